# SPDX-License-Identifier: GPL-2.0-only
"""The light beside other writers: its opening sequence, its link, and a bus that hangs."""

import os

import pytest

from rig.guest import jobs
from rig.panel import boards
from rig.panel.sharing import light, notice, refusal
from rig.panel.tree import Panel

ON_A_PIN = Panel(light="gpio")
LIGHTS = [ON_A_PIN, Panel(light="pwm"), Panel(board=boards.LCM1602)]
# Only the light of this panel on pins is on a port of an expander, which is a module of its own.
EXPANDER = Panel(board=boards.YWROBOT, as_gpio=True)
LIT_BY_EXPANDER = Panel(extra=f"backlight-gpios = <&ports_{EXPANDER.name} 3 0>;")
HANG_S = 1


def is_lit(lcd):
    return bool(lcd.counters()["light"])


@pytest.mark.parametrize("panel", LIGHTS)
def test_opening_switches_and_flashes(guest, attach, panel):
    lcd = attach(panel)
    lcd.set("flash_ms", 200)
    lcd.show("text")
    seen = [(lcd.show(light(what)).text, is_lit(lcd)) for what in ("off", "on", "off", "flash")]
    guest.sleep(0.3)
    assert seen == [("text|", lit) for lit in (False, True, False, True)] and not is_lit(lcd)


@pytest.mark.parametrize("what", ["on", "off", "flash"])
def test_opening_disturbs_no_other_writer_at_any_byte(guest, attach, what):
    lcd = attach(ON_A_PIN)
    data = "\f21°C\x1b[LG1040e0e0e1f000400;\x01".encode()
    whole = lcd.show(data)
    assert whole.dots(4) == (4, 14, 14, 14, 31, 0, 4, 0)
    for cut in range(1, len(data)):
        lcd.show("\x1b[LG10000000000000000;")
        with guest.opened(lcd.node) as fd:
            guest.write(fd, data[:cut])
            lcd.write(light(what))
            guest.write(fd, data[cut:])
        glass = lcd.show()
        assert (glass.text, glass.dots(4)) == (whole.text, whole.dots(4)), cut


def test_opening_may_be_split_anywhere(attach):
    lcd = attach(ON_A_PIN)
    for cut in range(1, len(light("off"))):
        lcd.show("\x1b[L+")
        lcd.write(light("off")[:cut], light("off")[cut:])
        assert (lcd.show().text, is_lit(lcd)) == ("|", False)


@pytest.mark.parametrize("data", [light("off") + "x", light("off") + "\n", light("dim"), light(""),
                                  light("off") + light("off"), "\x1b]780;light\a"])
def test_a_wrong_opening_or_text_after_it_is_refused_and_changes_nothing(attach, data):
    lcd = attach(ON_A_PIN)
    assert refusal(lcd.write, data) == "EINVAL"
    assert (lcd.show().text, is_lit(lcd)) == ("|", True)


def test_a_later_write_is_refused_and_the_light_stays_switched(attach):
    lcd = attach(ON_A_PIN)
    assert refusal(lcd.write, light("off"), "\x1b[L+x") == "EINVAL"
    assert (lcd.show().text, is_lit(lcd)) == ("|", False)


def test_opening_says_what_comes_after_a_notice(guest, attach):
    lcd = attach(ON_A_PIN)
    lcd.write(notice(200) + "ring")
    assert (lcd.show(light("off")).text, is_lit(lcd)) == ("ring|", True)
    guest.sleep(0.3)
    assert not is_lit(lcd)


@pytest.mark.parametrize("panel", LIGHTS)
def test_link_leads_to_the_light(guest, attach, panel):
    lcd = attach(panel)
    lcd.set("backlight/brightness", 0)
    assert (lcd.show().text, is_lit(lcd)) == ("|", False)
    link, folder = guest.sh(f"realpath /sys/class/misc/lcd/backlight "
                            f"/sys/class/backlight/{lcd.light}").split()
    assert link == folder


def test_without_a_light_there_is_no_link_and_the_opening_is_harmless(guest, lcd):
    assert "backlight" not in guest.sh("ls /sys/class/misc/lcd/").split()
    assert lcd.show(light("off")).text == "|"


@pytest.mark.deep
class TestOnABusThatHangs:
    @pytest.fixture
    def panels(self, guest, attach):
        if not guest.exists("/sys/module/gpio_pcf857x"):
            guest.insmod("gpio-pcf857x")
        expander = attach(EXPANDER, bind=False)
        lcd = attach(LIT_BY_EXPANDER)
        assert is_lit(expander)
        expander.control(f"hang {HANG_S * 1000}")
        yield lcd, expander
        expander.control("hang 0")

    @pytest.mark.parametrize("data,text", [("\x1b[L-", "new|"), (light("off"), "new|"),
                                           ("\x1b[L*", "new|"), (notice(5000) + "ring", "ring|")])
    @pytest.mark.parametrize("sysfs", ["true", "echo 4 >/sys/class/backlight/lcd-*/bl_power"],
                             ids=["alone", "beside a write to sysfs"])
    def test_nobody_waits_for_it_and_text_goes_on(self, guest, panels, data, text, sysfs):
        """The guest's clock counts instructions, so a wait for the bus cannot be missed."""
        lcd, _ = panels
        with jobs.running(guest, f"bash -c '{sysfs}'"):
            began = guest.now_ns()
            lcd.write(data)
            lcd.write("new")
            lcd.read(), lcd.get("dark")
            guest.sleep(0.05)
            assert (lcd.glass().text, guest.now_ns() - began < HANG_S * 1e9 / 2) == (text, True)

    def test_fsync_waits_for_the_light(self, guest, panels):
        lcd, _ = panels
        began = guest.now_ns()
        with guest.opened(lcd.node, os.O_RDONLY) as reader:
            lcd.write(light("off"))
            guest.fsync(reader)
        assert guest.now_ns() - began >= HANG_S * 1e9

    def test_a_signal_ends_that_wait(self, guest, panels):
        lcd, _ = panels
        lcd.write(light("off"))
        began = guest.now_ns()
        with jobs.running(guest, f"sync {lcd.node}") as waiting:
            assert waiting.status is None
        assert guest.now_ns() - began < HANG_S * 1e9 / 2

    def test_sysfs_has_the_new_state_at_once_and_a_later_write_there_wins(self, guest, panels):
        lcd, expander = panels
        lcd.write(light("off"))
        assert (lcd.get("backlight/bl_power"), lcd.get("dark")) == ("4", "1")
        expander.control("hang 0")
        lcd.set("backlight/bl_power", 0)
        guest.sleep(3 * HANG_S)
        assert is_lit(expander)

    def test_the_light_is_right_when_the_bus_is_back_and_the_log_has_one_line(self, guest, panels):
        lcd, expander = panels
        lcd.write(light("off"))
        guest.sleep(10 * HANG_S)
        assert is_lit(expander)
        expander.control("hang 0")
        guest.sleep(3 * HANG_S)
        assert not is_lit(expander)
        assert sum("cannot switch the backlight" in line for line in guest.log()) == 1
