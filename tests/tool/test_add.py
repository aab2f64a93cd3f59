# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl add, remove, list and restore on a BusyBox system whose tree has no panel."""

import contextlib
from dataclasses import replace

import pytest

from rig import boards, treeless
from rig.guest import Guest
from rig.lcd import Lcd
from rig.tool import lcdctl
from rig.tree import Panel

PINS = Panel(declared=False)
BACKPACK = replace(PINS, board=boards.YWROBOT)
BRIDGED = replace(BACKPACK, height=4, adapter=boards.Adapter(node=False))
EVERY_KIND = [
    *(replace(PINS, board=board, read_back=board.rw is not None) for board in boards.BACKPACKS),
    BRIDGED, PINS,
    replace(PINS, width=40, height=4, board=boards.TWO_ENABLES),
    replace(PINS, width=20, height=4, board=boards.GROVE, rom="a02"),
    replace(PINS, width=8, board=boards.AQM, rom="st7032", microvolt=5000000, slots=8),
    replace(BACKPACK, controller="ws0010", rom="cyrillic"),
    replace(PINS, height=1, lines=2, rom=None),
    replace(PINS, width=40, height=4, light="gpio"),
    replace(PINS, bus=8, read_back=True, light="gpio", inverted=(boards.LIGHT,), call_us=50),
]


@pytest.fixture(scope="module")
def guest():
    with Guest(treeless.virt([*EVERY_KIND, BACKPACK])) as booted:
        booted.insmod("lcd-sim")
        treeless.equip(booted)
        yield booted


@pytest.fixture
def plug(guest):
    with contextlib.ExitStack() as cleanup:
        def plug_in(panel):
            lcd = Lcd(guest, panel)
            lcd.plug_in()
            cleanup.callback(lcd.remove)
            cleanup.callback(treeless.forget, guest)
            return lcd

        cleanup.callback(guest.log)
        cleanup.callback(guest.sh, "rm -rf /etc/splc780")
        yield plug_in


@pytest.mark.parametrize("panel", EVERY_KIND)
def test_added_panel_shows_text_in_every_row(plug, panel):
    lcd = treeless.add(plug(panel))
    rows = [str(row).ljust(panel.width - 1, "-") + "x" for row in range(panel.height)]
    assert lcd.show("\n".join(rows)).rows() == rows
    if panel.light or panel.board and panel.board.light is not None:
        assert lcd.counters()["light"] == 100
        lcd.show("\x1b[L-")
        assert lcd.counters()["light"] == 0


@pytest.mark.parametrize("panel", [BRIDGED, PINS])
def test_saved_panel_is_listed_removed_and_restored(guest, plug, panel):
    lcd = treeless.add(plug(panel), "label=front door", save=True)
    place = f"bus={lcd.adapter},addr=0x27" if panel.board else f"gpiochip={lcd.sim}"
    row = ["/dev/lcd", f"16x{panel.height}", "a00", place, "front", "door"]
    assert lcdctl(guest, "list").out.split() == row
    assert lcdctl(guest, "remove", "front door") == (0, "", "")
    assert lcdctl(guest, "list") == (0, "", "") and not guest.exists("/dev/lcd")
    assert lcdctl(guest, "restore") == (0, "", "")
    assert lcd.show("back").text.rstrip("|") == "back"
