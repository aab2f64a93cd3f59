# SPDX-License-Identifier: GPL-2.0-only
"""A program that dies inside a sequence costs the text up to the next control character."""

import random

import pytest

from rig.fuzz import streams
from rig.panel.tree import Panel

BIG = Panel(20, 4)
UNFINISHED = ["\x1b", "\x1b[", "\x1b[12;", "\x1b[L", "\x1b[Lx1", "\x1b[LG0040e", "\x1b]0;title",
              "\x1bPower", "\x1bX", "\x1b^", "\x1b_", "\x1b(", "\x1b[Lx" + "1" * 99]


@pytest.fixture
def lcd(attach):
    return attach(BIG)


@pytest.mark.parametrize("start", UNFINISHED)
def test_next_frame_shows(lcd, start):
    lcd.show(f"old{start}")
    assert lcd.show("\f12:00").text == "12:00|||"


@pytest.mark.parametrize("control", [*map(chr, range(0x20)), "\x7f"])
def test_control_character_ends_it_and_acts_as_usual(lcd, control):
    for start in "\x1b[Lx1", "\x1b[1", "\x1b]0;t", "\x1bPq":
        silent = control in "\x18\x1a" or (control, start[1]) == ("\a", "]")
        usual = lcd.show(f"\n\x1bcab{control * (not silent)}cd").codes
        assert lcd.show(f"\n\x1bcab{start}{control}cd").codes == usual, start


def test_can_and_sub_are_rom_codes_outside_a_sequence(lcd):
    assert lcd.show("\x1b[1\x18\x18\x1aa").codes[:3] == (0x18, 0x1a, ord("a"))


def test_sequence_outlasts_an_open_and_a_message(guest, lcd):
    lcd.write("\x1b[Lx3")
    lcd.set("message", "note")
    assert lcd.show("y1;here").text == "note|   here||"


def test_any_sequence_may_lose_its_tail(lcd):
    rng = random.Random(58)
    for number in range(300):
        whole = streams.sequence(rng)
        cut, lost = whole[:rng.randrange(1, len(whole))], streams.text(rng).replace(";", "")
        # Text may finish the sequence as another one, so only strings get any.
        lost *= cut[1:2] in ("]", "P") and len(cut) > 2
        assert lcd.show(cut, f"{lost}\fframe {number}").text == f"frame {number}|||", repr(cut)
