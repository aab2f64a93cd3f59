# SPDX-License-Identifier: GPL-2.0-only
"""Panels leave two fifths of a bus to others. The bus is the simulated one, and so is its clock."""

from dataclasses import replace

import pytest

from rig.panel import boards, bus_load
from rig.panel.tree import Panel

BACKPACK = Panel(20, 4, board=boards.YWROBOT)
BESIDE = [Panel(20, 4, board=board, beside=BACKPACK) for board in (boards.ADAFRUIT, boards.GROVE)]
ALONE = [BACKPACK, replace(BACKPACK, as_gpio=True), replace(BACKPACK, read_back=True),
         Panel(20, 4, call_us=1000)]
FULL = ["\x1b[H" + "\n".join([letter * 20] * 4) for letter in "yz"]


@pytest.mark.deep(but_first=3)
@pytest.mark.parametrize("load", bus_load.LOADS)
@pytest.mark.parametrize("panels", [*([panel] for panel in ALONE), [BACKPACK, *BESIDE]],
                         ids=lambda panels: "+".join(map(str, panels)))
def test_bus_is_busy_for_60_per_cent_at_most(guest, attach, panels, load):
    if panels[0].as_gpio and not guest.exists("/sys/module/gpio_pcf857x"):
        guest.insmod("gpio-pcf857x")
    lcds = [attach(panel) for panel in panels]
    with bus_load.loaded(lcds, load, step_ms=20):
        assert 30 < bus_load.worst_share(lcds[0]) <= 60
    for lcd in lcds:
        assert lcd.show(FULL[0]).rows() == ["y" * 20] * 4


def test_nothing_is_held_back_while_fsync_waits(attach):
    lcd = attach(BACKPACK)
    lcd.set("refresh_ms", 0)
    began, busy = lcd.guest.now_ns(), bus_load.busy_ns(lcd)
    lcd.show(*FULL * 15)
    assert bus_load.busy_ns(lcd) - busy > 0.9 * (lcd.guest.now_ns() - began)


@pytest.mark.parametrize("own", [True, False])
def test_update_after_a_pause_is_not_held_back_by_a_refresh_that_never_ends(guest, attach, own):
    """It has the bus, or shares it turn by turn with the neighbour, until it is on the glass."""
    lcd, neighbour = attach(BACKPACK), attach(BESIDE[0])
    with bus_load.loaded([lcd if own else neighbour], "refresh"):
        guest.sleep(1)
        lcd.write(FULL[0])
        began, busy = guest.now_ns(), bus_load.busy_ns(lcd)
        while lcd.glass().rows() != ["y" * 20] * 4 and guest.now_ns() < began + 10**9:
            guest.sleep(0.002)
        assert bus_load.busy_ns(lcd) - busy > 0.8 * (guest.now_ns() - began)
