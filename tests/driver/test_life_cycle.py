# SPDX-License-Identifier: GPL-2.0-only
"""From the banner through suspend to unbind, module removal and shutdown."""

import os

import pytest

from rig.guest.qemu import Guest
from rig.panel import boards, tree
from rig.panel.lcd import Lcd, at_shutdown
from rig.panel.tree import Panel

LIT = Panel(light="gpio")
SWITCHED = [Panel(supply=True, contrast=True, light="pwm"),
            Panel(40, 4, supply=True, read_back=True, light="gpio")]
BACKPACK = Panel(board=boards.YWROBOT)
ON_I2C = [BACKPACK, Panel(board=boards.WIDE_HK, read_back=True, supply=True),
          Panel(board=boards.GROVE, light="gpio"),
          Panel(board=boards.AQM, rom="st7032", supply=True, light="pwm")]
NARROW = Panel(8, 1)
SLOW = Panel(light="gpio", call_us=200)
ON_SHUTDOWN = "/sys/module/splc780/parameters/on_shutdown"


@pytest.fixture
def reload(guest):
    def with_parameters(parameters=""):
        guest.sh("rmmod splc780")
        guest.insmod(f"splc780 {parameters}")

    yield with_parameters
    with_parameters()


@pytest.mark.parametrize("parameters,shown", [
    ("", None), ("""'banner="Grüß Gott"'""", "Grüß Gott|"), ("banner=", "|")])
def test_banner_stays_until_the_first_open_for_writing(guest, reload, attach, parameters, shown):
    reload(parameters)
    lcd = attach(tree.STANDARD, bind=False)
    lcd.bind()
    lcd.read()
    guest.sleep(0.1)
    assert lcd.glass().text.replace("β", "ß") == (
        shown or f"Linux {guest.sh('uname -r')}"[:16] + "|")
    guest.close(guest.open(lcd.node, os.O_WRONLY))
    guest.sleep(0.1)
    assert lcd.glass().text == "|"


@pytest.mark.parametrize("choice,shown,light", [
    ("message", "Driver unloaded|", 0), ("keep", "last words|", 100), ("blank", "|", 0)])
def test_module_removal_follows_on_shutdown(guest, reload, attach, choice, shown, light):
    reload(f"on_shutdown={choice}")
    lcd = attach(LIT)
    with guest.opened(lcd.node) as fd:
        guest.write(fd, "last words\x1b[L")
        guest.sh("rmmod splc780", status=1)
    reload()
    assert (lcd.glass().text, lcd.counters()["light"]) == (shown, light)


@pytest.mark.parametrize("panel", [BACKPACK, Panel(board=boards.MJKDZ), ON_I2C[2]])
@pytest.mark.parametrize("choice,light,shown,lit", [
    ("message", "+", "Driver unloaded|", 0), ("keep", "+", "last words|", 100),
    ("keep", "-", "last words|", 0), ("blank", "+", "|", 0)])
def test_i2c_module_is_left_as_on_shutdown_says(guest, attach, panel, choice, light, shown, lit):
    lcd = attach(panel)
    lcd.write(f"last words\x1b[L{light}")
    guest.put(ON_SHUTDOWN, choice)
    try:
        lcd.unbind()
    finally:
        guest.put(ON_SHUTDOWN, "message")
    assert (lcd.glass().text, lcd.counters()["light"]) == (shown, lit)


def test_narrow_panel_gets_a_short_message(attach):
    lcd = attach(NARROW)
    lcd.unbind()
    assert lcd.glass().text == "Unloaded"


def test_unknown_on_shutdown_is_refused_with_the_choices(guest):
    with pytest.raises(OSError):
        guest.put(ON_SHUTDOWN, "off")
    assert "message, keep or blank" in guest.log()[-1]
    assert guest.get(ON_SHUTDOWN) == b"message\n"


@pytest.mark.parametrize("panel", [LIT, *SWITCHED, *ON_I2C])
def test_everything_is_back_after_suspend(guest, attach, panel):
    lcd = attach(panel)
    lcd.set("refresh_ms", 0)
    good = lcd.show("\x1b[LG10102030405060708;\1 é\x1b[LR\x1b[LB\ntext")
    lcd.show("\b")
    if not panel.supply:
        lcd.control("brownout 0 1000")
        guest.sleep(0.001)
    lcd.write("t")
    with lcd.counting() as grown:
        guest.suspend()
        guest.sleep(0.4)
    assert lcd.glass().look() == good.look()
    assert (grown["light_changes"], grown["light"], grown["v0"]) == (2, 0, 0)
    if panel.supply:
        assert grown["power_ups"] == 1
    else:
        lcd.control("forgive")


def test_supply_is_on_only_while_bound(attach):
    lcd = attach(SWITCHED[0], bind=False)
    for change, powered in (lcd.bind, 1), (lcd.unbind, 0):
        change()
        assert lcd.counters()["powered"] == powered


@pytest.mark.deep(but_first=1)
@pytest.mark.parametrize("command,choice,shown,light", [
    ("halt", "message", "Halted|", 100),
    ("poweroff", "message", "Powered off|", 100),
    ("reboot", "message", "Rebooting|", 100),
    ("reboot", "keep", "Safe to unplug|", 100),
    ("poweroff", "blank", "|", 0)])
def test_glass_is_final_before_the_system_stops(command, choice, shown, light):
    panels = [SLOW, *ON_I2C[:3], Panel(board=boards.MJKDZ)]
    with Guest(tree.virt(panels)) as guest:
        guest.insmod("lcd-sim", f"splc780 on_shutdown={choice}")
        for lcd in (Lcd(guest, panel) for panel in panels):
            lcd.plug_in()
            lcd.bind()
            if choice != "keep":
                lcd.set("scroll_step_ms", 10)
                lcd.set("message", "\nThis row is on the move")
        console = guest.shut_down(
            f"for node in /dev/lcd*; do printf 'Safe to unplug' >$node; done; {command} -fn")
    for panel in panels:
        glass, lit = at_shutdown(panel, console)
        assert (glass.text, lit) == (shown, light), panel
