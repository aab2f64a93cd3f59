# SPDX-License-Identifier: GPL-2.0-only
"""The light's colour: from sysfs, from an opening sequence, and for a notice."""

import pytest

from rig.panel.boards import GROVE
from rig.panel.sharing import END_NOTICES, light, notice, refusal
from rig.panel.tree import Panel

RGB = Panel(board=GROVE, light_chip="pca9633")
WITHOUT_COLORS = [Panel(board=GROVE, light_chip="pca9633-mono"), Panel(light="gpio"),
                  Panel(light="pwm"), Panel()]
# Three data pins of a second module, which no driver has, stand for the three LEDs.
LEDS = Panel(copy=3)
ON_THREE_LINES = Panel(extra="sunplus,rgb-gpios = " + ", ".join(
    f"<&sim_{LEDS.name} {line} 0>" for line in range(3)) + ";")
NO_COLORS = ["000000", "ff000", "ff00000", "#ff0000", "0xff00", "gg0000", "-f0000", " ff000", "red"]


@pytest.fixture
def lcd(attach):
    return attach(RGB)


def color_after(lcd, *writes):
    lcd.show(*writes)
    return lcd.color()


def test_sysfs_and_the_opening_set_the_same_color(lcd):
    assert (lcd.get("color"), lcd.color()) == ("ffffff", "ffffff")
    lcd.set("color", "00A0ff")
    assert (lcd.get("color"), color_after(lcd)) == ("00a0ff", "00a0ff")
    assert (color_after(lcd, light("010203")), lcd.get("color")) == ("010203", "010203")
    assert color_after(lcd, "\x1bc") == "010203"


def test_color_neither_switches_the_light_on_nor_off(lcd):
    lcd.show(light("off"))
    assert [color_after(lcd, light(what)) for what in ("ff0000", "on")] == ["000000", "ff0000"]
    lcd.set("backlight/brightness", 1)
    assert color_after(lcd, light("000001")) == "000001"


def test_what_is_no_color_is_refused_and_changes_nothing(lcd):
    lcd.show(light("123456"))
    for text in NO_COLORS:
        assert [refusal(lcd.set, "color", text), refusal(lcd.write, light(text)),
                refusal(lcd.write, notice(100, text) + "ring")] == ["EINVAL"] * 3, text
    assert refusal(lcd.write, light("ff0000") + "x") == "EINVAL"
    assert (lcd.show().text, lcd.color()) == ("|", "123456")


def test_openings_may_be_split_anywhere(lcd):
    """The first starts like the opening for a flash."""
    for data in light("f1a5b0"), notice(5000, "f1a5b0") + "ring":
        for cut in range(1, len(data)):
            lcd.write(END_NOTICES)
            lcd.write(light("ffffff"))
            lcd.write(data[:cut], data[cut:])
            assert color_after(lcd) == "f1a5b0", cut


def test_opening_disturbs_no_other_writer(guest, lcd):
    with guest.opened(lcd.node) as fd:
        guest.write(fd, b"21\xc2")
        lcd.write(light("ff0000"))
        guest.write(fd, b"\xb0C")
    assert (lcd.show().text, lcd.color()) == ("21ﾟC|", "ff0000")


def test_light_has_the_color_of_the_notice_on_top(guest, lcd):
    lcd.show(light("0000ff"))
    lcd.show(light("off"))
    with guest.opened(lcd.node) as alarm:
        guest.write(alarm, notice(0, "ff0000"))
        assert color_after(lcd) == "000000"
        guest.write(alarm, "alarm")
        assert (color_after(lcd), lcd.get("color")) == ("ff0000", "0000ff")

        for cover, seen in (notice(200, "00ff00"), "00ff00"), (notice(200), "0000ff"):
            assert color_after(lcd, cover + "ring") == seen
            guest.sleep(0.3)
            assert lcd.color() == "ff0000"
        assert color_after(lcd, light("ffff00")) == "ff0000"
    assert [color_after(lcd), color_after(lcd, light("on"))] == ["000000", "ffff00"]


@pytest.mark.parametrize("panel", WITHOUT_COLORS)
def test_light_without_colors_ignores_them(guest, attach, panel):
    lcd = attach(panel)
    with lcd.counting() as meanwhile:
        lcd.show(light("ff0000"))
        assert lcd.show(notice(100, "00ff00") + "ring").text == "ring|"
    assert not meanwhile["light_changes"] and not guest.exists("/sys/class/misc/lcd/color")


def test_each_of_three_lines_is_on_from_80_up_and_a_dim_color_still_gives_light(attach):
    leds, lcd = attach(LEDS, bind=False), attach(ON_THREE_LINES)

    def lit(*writes):
        lcd.show(*writes)
        return "".join(name for line, name in enumerate("rgb")
                       if leds.counters()["levels"] >> line & 1)

    assert (lit(), lcd.get("backlight/max_brightness")) == ("rgb", "1")
    expected = {"ff8000": "rg", "ff7f00": "r", "0080ff": "gb", "400040": "rb", "102030": "b",
                "off": "", "00ff00": "", "on": "g"}
    assert {what: lit(light(what)) for what in expected} == expected
