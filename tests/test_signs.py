# SPDX-License-Identifier: GPL-2.0-only
"""Box lines, digits of other scripts, signs, Braille and sextants, as the glass shows them."""

import unicodedata

import pytest

from rig.bare import Bare

LEFT, RIGHT = 0b11100, 0b00011
SEXTANTS = [chr(code) for code in range(0x1fb00, 0x1fb3c)]
BRAILLE = [chr(code) for code in range(0x2801, 0x2900)]


def numbers(ch):
    """The parts that are lit, which Unicode lists at the end of the name"""
    return {int(digit) for digit in unicodedata.name(ch).rpartition("-")[2]}


def look(ch, rom="a00"):
    return Bare(rom).show(ch).look()[0]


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
    assert Bare().show("\u2800").codes[0] == ord(" ")


@pytest.mark.parametrize("text, shown", [("⠉⠛⠤⣀⠇⣿", "''..::"), ("🬂🬋🬭🬎🬰🬹🬕", '"-_"=o#')])
def test_patterns_with_no_slot_keep_their_height(text, shown):
    assert Bare("a00", 0).show(text).rows()[0].rstrip() == shown
