# SPDX-License-Identifier: GPL-2.0-only
"""Backlight and contrast, as measured at the panel's pins."""

import pytest

from rig.panel import boards, tree
from rig.panel.tree import Panel

DIMMED = Panel(light="pwm")
# How bright each starts, in per cent
LIGHTS = {Panel(light="gpio"): 100, Panel(light="gpio", inverted=(tree.LIGHT,)): 100, DIMMED: 60,
          Panel(board=boards.LCM1602): 100, Panel(board=boards.ADAFRUIT): 100,
          Panel(board=boards.YWROBOT, light="pwm"): 60,
          Panel(board=boards.GROVE, light="gpio"): 100}
CONTRAST = Panel(contrast=True)


@pytest.fixture(params=LIGHTS)
def lit(attach, request):
    return attach(request.param)


def light(lcd, *writes):
    lcd.show(*writes)
    return lcd.counters()["light"]


def test_light_starts_on_and_follows_sequences(lit):
    on = LIGHTS[lit.panel]
    assert [light(lit), light(lit, "\x1b[L-"), light(lit, "\x1b[L+")] == [on, 0, on]


def test_light_follows_sysfs_after_a_sequence(lit):
    lit.show("\x1b[L-")
    lit.set_light("bl_power", 0)
    assert light(lit) == LIGHTS[lit.panel]
    lit.set_light("brightness", 0)
    assert light(lit) == 0
    assert light(lit, "\x1b[L+") == 100


def test_light_stays_off_through_text_initialising_and_refreshes(guest, lit):
    lit.show("\x1b[L-")
    with lit.counting() as grown:
        assert light(lit, "text", "\f\x1b[LI") == 0
        guest.sleep(12)
    assert grown["light_changes"] == 0


@pytest.mark.parametrize("before,during,stays_on", [
    ("-", "", False), ("+", "", True), ("-", "\x1b[L+", True), ("+", "\x1b[L-", False)])
def test_flash_lasts_four_seconds(guest, lit, before, during, stays_on):
    lit.show(f"\x1b[L{before}", "\x1b[L*", during)
    guest.sleep(3.9)
    assert light(lit) == LIGHTS[lit.panel]
    guest.sleep(0.5)
    assert light(lit) == LIGHTS[lit.panel] * stays_on


def test_each_flash_starts_flash_ms_again(guest, lit):
    lit.set("flash_ms", 500)
    lit.show("\x1b[L-")
    for _ in range(3):
        lit.show("\x1b[L*")
        guest.sleep(0.45)
        assert light(lit) == LIGHTS[lit.panel]
    guest.sleep(0.15)
    assert light(lit) == 0


def test_flash_of_no_time_leaves_the_light_alone(guest, lit):
    lit.set("flash_ms", 0)
    lit.show("\x1b[L-")
    with lit.counting() as grown:
        lit.show("\x1b[L*")
        guest.sleep(0.1)
    assert grown["light_changes"] == 0


def test_sysfs_change_during_a_flash_outlasts_it(guest, attach):
    lcd = attach(DIMMED)
    for before, attribute, value, after in (0, "brightness", 30, 30), (30, "bl_power", 4, 0):
        lcd.set_light("brightness", before)
        lcd.show("\x1b[L*")
        lcd.set_light(attribute, value)
        guest.sleep(5)
        assert light(lcd) == after


def test_flash_from_brightness_0_goes_back_to_it(guest, lit):
    lit.set_light("brightness", 0)
    assert light(lit, "\x1b[L*") == 100
    guest.sleep(5)
    assert light(lit) == 0


def test_dimmed_light_comes_back_at_its_brightness(attach):
    lcd = attach(DIMMED)
    lcd.set_light("brightness", 25)
    assert [light(lcd), light(lcd, "\x1b[L-"), light(lcd, "\x1b[L+")] == [25, 0, 25]


def test_light_sequences_are_harmless_without_a_light(lcd):
    assert lcd.show("a\x1b[L-b\x1b[L*c\x1b[L+d").text == "abcd|"


def test_more_contrast_is_a_lower_v0(attach):
    lcd = attach(CONTRAST)
    assert lcd.counters()["v0"] == 20
    for contrast in 0, 35, 100:
        lcd.set("contrast", contrast)
        assert lcd.counters()["v0"] == 100 - contrast
