# SPDX-License-Identifier: GPL-2.0-only
"""
Between an upgrade and the next boot, the running driver is older than lcdctl.

The tool knows such a driver by the lack of the file "slots", so these tests cover that file.
"""

import pytest

from rig.lcdctl import tool
from rig.lcdctl.bridge import PORT, bridging, prepare
from rig.panel import boards
from rig.panel.tree import Panel

LIT = Panel(light="gpio")
ST7032 = Panel(board=boards.AQM, rom="st7032")


@pytest.fixture
def older(guest, attach):
    def attach_older(panel):
        lcd = attach(panel)
        guest.sh("mount --bind /dev/null /sys/class/misc/lcd/slots")
        return lcd

    yield attach_older
    guest.sh("umount /sys/class/misc/lcd/slots")


@pytest.mark.parametrize("command", ["show --row 2 x", "show --col 2 x", "show --for 5 x",
                                     "glyph 1", "test", "status"])
def test_what_needs_the_new_driver_says_reboot_and_shows_nothing(guest, older, command):
    lcd = older(LIT)
    lcd.show("old")
    outcome = tool.lcdctl(guest, *command.split(), stdin="#")
    assert (outcome.status, lcd.show().text) == (1, "old|") and "reboot" in outcome.err


def test_whole_screens_the_light_and_the_bridge_go_on_working(guest, older):
    lcd = older(LIT)
    assert tool.show(lcd, "--light", "off", "--align", "right", "a").text == f"{'a':>16}|"
    assert lcd.counters()["light"] == 0
    with bridging(lcd) as bridge:
        guest.put(PORT, "bridged")
        guest.sleep(0.1)
        assert (lcd.glass().text, bridge.said) == ("bridged|", "")


def test_bridge_does_not_guess_the_slots_of_an_st7032(guest, older):
    older(ST7032)
    prepare(guest)
    outcome = tool.lcdctl(guest, "bridge")
    assert outcome.status == 1 and "reboot" in outcome.err
