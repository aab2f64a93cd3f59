# SPDX-License-Identifier: GPL-2.0-only
"""Between an upgrade and the next boot, today's lcdctl and Python package meet an older driver."""

import pytest

from rig import release
from rig.guest.qemu import Guest
from rig.lcdctl import status, tool
from rig.lcdctl.bridge import PORT, bridging, prepare
from rig.panel import boards, tree
from rig.panel.tree import Panel
from rig.python import run

pytestmark = pytest.mark.deep

LIT = Panel(light="gpio", declared=False)
DIMMED = Panel(light="pwm", declared=False)
ST7032 = Panel(board=boards.AQM, rom="st7032", declared=False)


@pytest.fixture(scope="class")
def guest(request):
    module = release.driver(request.cls.VERSION, "6.12")
    with Guest(tree.virt([LIT, DIMMED, ST7032]), userland=True) as booted:
        if module:
            booted.put("/modules/splc780.ko", module.read_bytes())
        booted.insmod("lcd-sim", "pwm_bl", "splc780")
        yield booted


class AnyRelease:
    def test_whole_screens_the_light_and_the_bridge_go_on_working(self, guest, attach):
        lcd = attach(LIT)
        assert tool.show(lcd, "--light", "off", "--align", "right", "a").text == f"{'a':>16}|"
        assert lcd.counters()["light"] == 0
        with bridging(lcd) as bridge:
            guest.put(PORT, "bridged")
            guest.sleep(0.1)
            assert (lcd.glass().text, bridge.said) == ("bridged|", "")

    @pytest.mark.parametrize("panel,dimmed", [(LIT, 100), (DIMMED, 30)])
    def test_the_light_is_found_without_its_link(self, guest, attach, panel, dimmed):
        lcd = attach(panel)
        lcd.show("text")
        levels = []
        for options in "--light 30%", "--light off", "--light on", "--wake":
            assert tool.show(lcd, *options.split()).text == "text|"
            levels.append(lcd.counters()["light"])
        guest.sleep(4.5)
        assert [*levels, lcd.counters()["light"]] == [dimmed, 0, dimmed, dimmed, 0]

    def test_python_dims_and_switches_the_light(self, guest, attach):
        lcd = attach(DIMMED)
        start = """import Adafruit_CharLCD
lcd = Adafruit_CharLCD.Adafruit_CharLCD(1, 2, 3, 4, 5, 6, 16, 2, 7, enable_pwm=True)
lcd.message("text")
"""
        for share, level in (0.3, 30), (0, 0):
            run.in_guest(guest, f"{start}lcd.set_backlight({share})")
            assert (lcd.show().text, lcd.counters()["light"]) == ("text|", level)


class TestBeforeFields(AnyRelease):
    VERSION = "1.2.0"

    @pytest.fixture
    def older(self, guest, attach):
        """If today's driver stands in, this hides the file by whose lack lcdctl knows the old."""
        def attach_older(panel):
            lcd = attach(panel)
            if not release.driver(self.VERSION, guest.kernel):
                guest.sh("mount --bind /dev/null /sys/class/misc/lcd/slots")
            return lcd

        yield attach_older
        guest.sh("umount /sys/class/misc/lcd/slots || :")

    @pytest.mark.parametrize("command", ["show --row 2 x", "show --col 2 x", "show --for 5 x",
                                         "glyph 1", "test", "status"])
    def test_what_needs_the_new_driver_says_reboot_and_shows_nothing(self, guest, older, command):
        lcd = older(LIT)
        lcd.show("old")
        outcome = tool.lcdctl(guest, *command.split(), stdin="#")
        assert (outcome.status, lcd.show().text) == (1, "old|") and "reboot" in outcome.err

    def test_bridge_does_not_guess_the_slots_of_an_st7032(self, guest, older):
        older(ST7032)
        prepare(guest)
        outcome = tool.lcdctl(guest, "bridge")
        assert outcome.status == 1 and "reboot" in outcome.err


class TestBeforeTheOpeningForTheLight(AnyRelease):
    VERSION = "1.3.0"

    def test_the_night_comes_and_its_light_is_given_back(self, guest, attach):
        lcd = attach(DIMMED)
        guest.sh("date -s 03:00:00")
        with status.running(lcd, "page", "--night 23:00-07:00") as job:
            assert (lcd.glass().text, lcd.counters()["light"], job.said) == ("page|", 0, "")
        assert lcd.counters()["light"] == 60

    def test_a_colour_is_ignored_and_its_notice_still_shows(self, guest, attach):
        lcd = attach(LIT)
        assert tool.show(lcd, "--color", "red", "text").text == "text|"
        assert tool.show(lcd, "--for", "1", "--color", "red", "Door").text == "Door|"
        guest.sleep(1.2)
        assert lcd.glass().text == "text|"

    def test_a_colour_does_not_land_inside_another_writers_sequence(self, guest, attach):
        lcd = attach(LIT)
        with guest.opened(lcd.node) as fd:
            guest.write(fd, "\f\033[2;")
            tool.show(lcd, "--color", "red")
            guest.write(fd, "2Hx")
        assert lcd.show().text == "| x"

    def test_python_s_colours_switch_the_light(self, guest, attach):
        lcd = attach(LIT)
        start = "import Adafruit_CharLCD as a; lcd = a.Adafruit_CharLCDPlate(); lcd.message('text')"
        for calls, level in ("0, 0, 0", 0), ("0, 0, 0); lcd.set_color(0, 0, 1", 100):
            run.in_guest(guest, f"{start}; lcd.set_color({calls})")
            assert (lcd.show().text, lcd.counters()["light"]) == ("text|", level)

    def test_doctor_says_what_it_can_of_a_notice(self, guest, attach):
        lcd = attach(LIT)
        with guest.opened(lcd.node) as fd:
            guest.write(fd, "\033]780;notice;0\a ")
            said = tool.lcdctl(guest, "doctor").out
        assert "A notice covers" in said and "switched off" not in said
