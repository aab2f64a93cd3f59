# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl wiring with no LINE, on a computer that has no header."""

import pytest

from rig.guest.qemu import Guest
from rig.lcdctl import wiring
from rig.lcdctl.tool import lcdctl
from rig.panel import boards, treeless
from rig.panel.tree import Panel

pytestmark = pytest.mark.deep

# Each display, and the GPIOs of some of its signals
WIRES = {Panel(40, 4, bus=8, rw=True, light="gpio", declared=False):
         {"DB0": 0, "DB7": 7, "RS": boards.RS, "R/W": boards.RW, "E2": boards.E2,
          "BL": boards.LIGHT},
         Panel(board=boards.AQM, rom="st7032", declared=False): {"SDA": None}}


@pytest.fixture(scope="module")
def guest():
    with Guest(treeless.virt(WIRES)) as booted:
        booted.insmod("lcd-sim")
        treeless.equip(booted)
        yield booted


def test_it_says_so_when_nothing_is_set_up(guest):
    status, out, err = lcdctl(guest, "wiring")
    assert (status, err) == (0, "") and out.startswith("No display is set up.")


@pytest.mark.parametrize("panel", WIRES)
def test_display_has_the_same_wires_before_and_after_it_is_saved(guest, panel):
    with treeless.plugging(guest) as plug:
        lcd = treeless.add(plug(panel))
        before = lcdctl(guest, "wiring")
        treeless.add(lcd, save=True)
        after = lcdctl(guest, "wiring")

    assert before.out.startswith("/dev/lcd, which is not saved")
    assert after.out.startswith(f"The display in {treeless.SAVED}") and "not saved" not in after.out
    assert before.out.partition("\n")[2] in after.out and before.err == after.err == ""
    wires = wiring.wires(after.out)
    assert {signal: wires[signal].gpio for signal in WIRES[panel]} == WIRES[panel]
    assert {wire.pin for wire in wires.values()} == {None}
