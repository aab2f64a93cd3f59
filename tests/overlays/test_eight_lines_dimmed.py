# SPDX-License-Identifier: GPL-2.0-only
"""
The display that this project was made for, from config.txt to the glass: eight data lines, R/W
and a dimmed light. The same Pi then shows what lcdctl wiring finds on a system that is set up.
"""

import pytest

from rig.guest import jobs
from rig.lcdctl import wiring
from rig.lcdctl.tool import lcdctl
from rig.panel import treeless
from rig.panel.boards import LIGHT, RW
from rig.panel.lcd import violations
from rig.panel.tree import Panel
from rig.pi import simulated

pytestmark = pytest.mark.deep

WIRED = Panel(20, 4, bus=8, rw=True, declared=False,
              header=(*simulated.USUAL_WIRES, *simulated.LOW_WIRES, (10, RW), (12, LIGHT)))
ROWS = [
    "dtoverlay=splc780,display_width=20,display_height=4,pin_rw=10,pin_d0=22,pin_d1=23,pin_d2=24",
    "dtparam=pin_d3=25,pin_pwm=12"]
CONFIG = "".join(f"{row}\n" for row in ROWS)
# No character of our font has these dots.
DOTS = (0x1f, 0x01, 0x02, 0x04, 0x08, 0x10, 0x15, 0x0a)


@pytest.fixture(scope="module")
def pi():
    with simulated.booted(WIRED, CONFIG, userland=True) as lcd:
        jobs.add_users(lcd.guest)
        yield lcd


@pytest.fixture
def guest(pi):
    yield pi.guest
    treeless.forget(pi.guest)
    treeless.put(pi.guest, simulated.CONFIG, CONFIG)
    pi.guest.sh("rm -rf /etc/splc780")


def as_stranger(guest, command):
    return guest.sh(jobs.as_user("stranger", command))


def test_text_a_custom_character_and_brightness_from_a_shell(pi, guest):
    assert pi.counters()["light"] == 100
    guest.put("/tmp/session", rf"""
        echo 'Hello, 21°C' > /dev/lcd
        printf '\033[LG0{bytes(DOTS).hex()};\n\nMine: \000' > /dev/lcd
        echo 51 > /sys/class/backlight/*/brightness
        sleep 0.2""")
    assert guest.sh("bash -e /tmp/session") == ""

    glass, counters = pi.glass(), pi.counters()
    assert glass.text == "Hello, 21°C|||Mine: ⓪".replace("°", "ﾟ")
    assert glass.dots(3 * 20 + len("Mine: ")) == DOTS
    assert counters["light"] == 20
    assert (violations(counters), counters["rw_rises"]) == ({}, 0)
    guest.log()


def test_wiring_gives_any_user_the_saved_display_once(guest):
    said = as_stranger(guest, "lcdctl wiring 2>/dev/null")
    assert said.startswith(f"The display in {simulated.CONFIG}, line 1:\n")
    assert said.partition("\n\n")[2] == wiring.report(simulated.lines_in(CONFIG)[0])
    assert wiring.config_rows(said) == ROWS


def test_wiring_names_a_faulty_line_and_goes_on(guest):
    treeless.put(guest, simulated.CONFIG, f"dtoverlay=splc780-lcd1,pin_rs=27\n{CONFIG}"
                 "[pi5]\ndtoverlay=splc780-backpack\n")
    treeless.put(guest, treeless.SAVED, "splc780-backpack,adapter=gone,label=a\\x2cb\nnonsense\n")
    status, out, err = lcdctl(guest, "wiring")
    assert [row for row in out.splitlines() if row.startswith(("The display", "splc780", "/"))] == [
        f"The display in {simulated.CONFIG}, line 2:", f"The display in {treeless.SAVED}, line 1:",
        "splc780-backpack,adapter=gone,label=a\\x2cb"]
    assert status == 1
    assert f"{simulated.CONFIG}, line 1: pin_rs=27 and pin_en=27" in err
    assert f"{treeless.SAVED}, line 2: there is no overlay" in err


def test_wiring_names_a_display_whose_line_has_gone(guest):
    treeless.put(guest, simulated.CONFIG, "")
    assert lcdctl(guest, "wiring").out.startswith("/dev/lcd is running, but no saved line")


def test_wiring_reads_an_unsaved_display_from_the_kernel(guest):
    """Its GPIOs lead nowhere, which the driver cannot tell."""
    line = "splc780-lcd1,pin_rs=17,pin_en=27,pin_d4=4,pin_d5=5,pin_d6=7,pin_d7=8,pin_bl=16"
    assert lcdctl(guest, "add", line).status == 0
    unsaved = lcdctl(guest, "wiring").out.partition("/dev/lcd1, which is not saved")[2]
    assert wiring.wires(unsaved) == wiring.wires(wiring.report(line))

    for saved, is_the_same in (line, True), (line.replace("d7=8", "d7=9"), False):
        treeless.put(guest, simulated.CONFIG, f"{CONFIG}dtoverlay={saved}\n")
        assert ("not saved" not in as_stranger(guest, "lcdctl wiring")) == is_the_same
