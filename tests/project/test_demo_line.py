# SPDX-License-Identifier: GPL-2.0-only
"""`make demo LINE=`: the display that a line describes, and the lines that it refuses."""

import os
import subprocess
from dataclasses import replace

import pytest

from rig import build, manual
from rig.demo import interactive, line, machine
from rig.lcdctl import preview
from rig.panel import boards
from rig.panel.lcd import violations

# Each line, and the per cent that its light is set to. It is 0 for one that cannot be dimmed.
LINES = {
    "splc780-lcd1,display_height=1,lines=2,rom=cyrillic,pin_bl,bl_active_low": 0,
    "splc780,display_width=40,display_height=4,pin_en2=16,pin_pwm=18,pin_contrast=12,pi5": 20,
    "splc780-backpack,addr=0x3f,pin_pwm=13,bl_active_low,read_back": 20,
    "splc780-backpack,mcp23008,pin_rs=7,pin_en=6,pin_bl=1,pin_d4=5,pin_d5=4,pin_d6=3,pin_d7=2": 0,
    "splc780-i2c-lcd1,ws0010,rom=cyrillic": 0,
    "splc780-plate,clone,addr=0x27,rom=cyrillic": 0,
}


def refusal_of_make(*variables):
    """It has to come before the demo says that it is starting QEMU."""
    done = subprocess.run(["make", "-s", "demo", *variables], cwd=build.TOP, text=True,
                          stdin=subprocess.DEVNULL, capture_output=True,
                          env=os.environ | {"MAKEFLAGS": ""})
    assert done.returncode and "QEMU" not in done.stderr and not done.stdout
    return done.stderr


def test_line_that_cannot_be_is_refused_in_the_words_of_lcdctl_wiring():
    typed = "dtoverlay=splc780,pin_rs=$(error expanded) 'a\" `b`"
    refusal = preview.run("wiring", typed).err
    assert "$(error expanded) 'a\" `b`" in refusal
    assert refusal_of_make(f"LINE={typed}").startswith(refusal)


@pytest.mark.deep(but_first=1)
@pytest.mark.parametrize("other", ["SIZE=20x4", "ROM=a02", "PANEL=unknown"])
def test_line_describes_the_whole_display(other):
    assert "takes no SIZE, ROM or PANEL" in refusal_of_make("LINE=splc780", other)


@pytest.mark.parametrize("given,cause", [
    ("splc780-backpack,bus=9999", "no overlay takes bus"),
    ("splc780-keys,pin_ok=22", "no display"),
    ("splc780-backpack,i2c-path=i2c3", "i2c-path"),
    ("splc780,display_height=4,pin_en2=16", "pin_en2"),
    ("splc780,display_height=4,buffer_width=20", "buffer_width")])
def test_line_beyond_the_model_is_refused(given, cause):
    with pytest.raises(line.Refused, match=f"cannot be simulated: .*{cause}"):
        line.wired_as(given)


def test_the_manuals_pin_maps_give_the_boards_that_are_sold():
    def wires(board):
        return replace(board, name="", address=0, default_map=False)

    section = manual.sections("i2c")["Backpacks that are wired differently"]
    assert [wires(line.wired_as(given).panel.board) for given in manual.overlay_lines(section)] == [
        *map(wires, [boards.LCM1602, boards.MJKDZ, boards.LCDXIO, boards.WIDE_HK,
                     boards.ELECFREAKS, boards.TWO_ENABLES])]


def test_line_is_read_as_the_firmware_reads_it():
    demo = line.wired_as(" dtoverlay=splc780-lcd1, pin_rs = 010,pin_en=0x9,pin_bl=4,pin_pwm,pi5=no")
    assert dict(demo.panel.header) == {8: boards.RS, 9: boards.E1, 12: boards.LIGHT,
                                       22: 4, 23: 5, 24: 6, 25: 7}
    assert demo.model == "4-model-b"


@pytest.mark.parametrize("given,offers", [
    ("splc780", []), ("splc780,pin_bl", ["--light off"]), ("splc780,pin_pwm", ["--light 20%"]),
    ("splc780-plate", ["--light off", "--color cyan"]), ("splc780-plate,mono", ["--light off"]),
    ("splc780-backpack,aip31068,light_chip=sn3193", ["--light 20%"]),
    ("splc780-backpack,aip31068,light_chip=dfr0464", ["--light 20%", "--color orange"])])
def test_welcome_offers_what_the_light_can_do(given, offers):
    welcome = interactive.welcome(line.wired_as(given), "/dev/lcd")
    assert [row.removeprefix("  lcdctl show ") for row in welcome.splitlines()
            if "--light" in row or "--color" in row] == offers


@pytest.mark.deep
@pytest.mark.parametrize("given", LINES)
def test_shipped_overlay_drives_the_display_of_its_line(given):
    with machine.booted(line.wired_as(given)) as lcd:
        rows = ["5€ Я", "two", "three", "four"][:lcd.panel.height]
        rows[-1] = rows[-1].rjust(lcd.panel.width)
        assert lcd.show("\n".join(rows)).text == "|".join(rows)
        assert lcd.name == ("lcd1" if "lcd1" in given else "lcd")
        assert lcd.counters()["light"] == 100

        lcd.guest.sh(f"lcdctl show --light {'20%' if LINES[given] else 'off'}; sleep 0.1")
        assert f"backlight {LINES[given]}%" in machine.look(lcd, styled=False)
        assert bool(lcd.counters()["v0"]) == ("pin_contrast" in given)
        assert violations(lcd.counters()) == {}
