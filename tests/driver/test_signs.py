# SPDX-License-Identifier: GPL-2.0-only
"""Box lines, digits of other scripts, signs, Braille and sextants, as the glass shows them."""

import unicodedata

import pytest

from rig.host import charset
from rig.host.host_driver import HostDriver

LEFT, RIGHT = 0b11100, 0b00011
SEXTANTS = [chr(code) for code in range(0x1fb00, 0x1fb3c)]
BRAILLE = [chr(code) for code in range(0x2801, 0x2900)]
MOONS = "🌑🌒🌓🌔🌕🌖🌗🌘"
SIGNS = "🌫🌬📶🔌⏰💡🔥⏳✉⌛☽🌈🌊🌪🌅🌇🌱🛜🪫🔑🚪🪟☎🗑📅⚙☕♨"


def numbers(ch):
    """The parts that are lit, which Unicode lists at the end of the name"""
    return {int(digit) for digit in unicodedata.name(ch).rpartition("-")[2]}


def look(ch, rom="a00"):
    return HostDriver(rom).show(ch).look()[0]


def test_sextants_split_the_cell_where_the_half_blocks_do():
    assert (look("▌"), look("▐")) == ((LEFT,) * 8, (RIGHT,) * 8)
    for ch in SEXTANTS:
        lit = numbers(ch)
        top, middle, bottom = (LEFT * (n in lit) | RIGHT * (n + 1 in lit) for n in (1, 3, 5))
        assert look(ch) == (top,) * 3 + (middle,) * 2 + (bottom,) * 3, ch


def test_braille_has_the_dots_of_its_name():
    for ch in BRAILLE:
        lit = numbers(ch)
        rows = [0b11000 * (left in lit) | 0b00011 * (right in lit)
                for left, right in ((1, 4), (2, 5), (3, 6), (7, 8))]
        assert look(ch) == tuple(dots for row in rows for dots in (row, 0)), ch


def test_blank_braille_takes_no_slot():
    assert HostDriver().show("\u2800").codes[0] == ord(" ")


@pytest.mark.parametrize("text, shown", [("⠉⠛⠤⣀⠇⣿", "''..::"), ("🬂🬋🬭🬎🬰🬹🬕", '"-_"=o#')])
def test_patterns_with_no_slot_keep_their_height(text, shown):
    assert HostDriver("a00", 0).show(text).rows()[0].rstrip() == shown


def looks(text, rom="a00"):
    return [look(ch, rom) for ch in text]


def light_twin(ch):
    """By the arms that Unicode names. Half a line shows as a whole one."""
    name = unicodedata.name(ch).replace("VERTICAL", "UP DOWN").replace("HORIZONTAL", "LEFT RIGHT")
    arms = "".join(arm[0] for arm in ("UP", "DOWN", "LEFT", "RIGHT") if arm in name.split())
    return {"U": "│", "D": "│", "UD": "│", "L": "─", "R": "─", "LR": "─", "DR": "┌", "DL": "┐",
            "UR": "└", "UL": "┘", "UDR": "├", "UDL": "┤", "DLR": "┬", "ULR": "┴", "UDLR": "┼"}[arms]


@pytest.mark.parametrize("rom", charset.ROMS)
def test_every_box_line_shows_as_its_light_twin(rom):
    lines = [chr(code) for code in range(0x2500, 0x2580) if chr(code) not in "╱╲╳"]
    if rom == "european":
        lines.remove("━")  # It has its own.
    assert looks(lines, rom) == looks(map(light_twin, lines), rom)
    assert looks("╱╲╳", rom) == looks("/\\X", rom)


def test_a_double_box_with_no_slots_is_ascii():
    assert HostDriver("a00", 0).show("╔═╦╮\n┃╸╬╻").text == "+-++||-+|||"


def test_every_decimal_digit_shows_as_ascii():
    """But for N'Ko's, whose first byte the driver takes for the degree sign of ROM A00"""
    digits = [ch for ch in map(chr, range(0x20000))
              if unicodedata.category(ch) == "Nd" and ch.encode()[0] != 0xdf]
    assert len(digits) >= 650
    for at in range(0, len(digits), 10):
        assert HostDriver("ascii", 0).show("".join(digits[at:at + 10])).text == "0123456789|||"
    assert HostDriver().show("٢٤٫٥٪ ١٬٠٠٠").text == "24.5% 1,000|||"


@pytest.mark.parametrize("rom", charset.ROMS)
def test_each_sign_has_a_picture_of_its_own(rom):
    seen = looks(SIGNS + MOONS[1:4] + MOONS[5:], rom)
    assert all(isinstance(dots, tuple) and any(dots) for dots in seen)
    assert len(set(seen)) == len(seen)
    assert "?" not in HostDriver(rom, 0).show(SIGNS + MOONS).text


def test_the_moon_waxes_from_the_right_and_wanes_in_mirror_image():
    new, *phases = looks(MOONS)
    lit = [sum(row.bit_count() for row in dots) for dots in phases]
    assert new == look("○") and lit[0] < lit[1] < lit[2] < lit[3]
    assert not any(row & 0b10000 for dots in phases[:3] for row in dots)
    assert [tuple(int(f"{row:05b}"[::-1], 2) for row in dots) for dots in phases] == phases[::-1]


@pytest.mark.parametrize("kin, sign", [
    ("🌁", "🌫"), ("💨🍃", "🌬"), ("🌀", "🌪"), ("🌄", "🌅"), ("🌆", "🌇"), ("💦🚰🚿", "💧"),
    ("⌚⏱⏲🕐🕧🕰", "⏰"), ("📧📩📬🖂", "✉"), ("📡", "📶"), ("🔦", "💡"), ("🕯", "🔥"),
    ("📞📱☏", "☎"), ("🗝", "🔑"), ("📆🗓", "📅"), ("🌚", "🌑"), ("🌝", "🌕"), ("◑", "🌓")])
def test_near_kin_share_a_picture(kin, sign):
    assert isinstance(look(sign), tuple) and set(looks(kin)) == {look(sign)}


def test_signs_show_in_the_kernel(lcd):
    assert lcd.show("═╔╭╻╸ ٢٤ ⠋🬗").text == "-┌┌|- 24 ⠋🬗|"
    for signs in MOONS[1:4] + MOONS[5:], "🌫🌬📶🔌⏰", "💡🔥⏳✉":
        assert lcd.show("\f" + signs).text == signs + "|"
    assert lcd.show("\f🌑🌕").text == "○●|"
