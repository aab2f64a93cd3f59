# SPDX-License-Identifier: GPL-2.0-only
"""Big digits, read from their dots as a seven-segment display would be."""

import itertools
import re

import pytest

from rig.guest import jobs
from rig.lcdctl import preview, tool
from rig.lcdctl.tool import show
from rig.panel import dots
from rig.panel.tree import STANDARD, Panel

# This ROM has no full block, so every piece takes a slot.
WIDE = [Panel(40, 2, rom="ascii"), Panel(40, 4, rom="ascii")]
FOUR_ROWS = Panel(20, 4)
SIGNS = "0123456789:.-°%CF"
# Eleven digits are too wide for the bold face on 40 columns.
NARROW = "8" * 11
# Top, middle and bottom; then upper left, upper right, lower left and lower right
SEGMENTS = {"1011111": "0", "1110110": "2", "1110101": "3", "0101101": "4", "1111001": "5",
            "1111011": "6", "1000101": "7", "1010100": "7", "1111111": "8", "1111101": "9"}


def read_sign(columns):
    height = len(columns[0])
    strokes = [run.span() for run in re.finditer("#+", columns[len(columns) // 2])]
    if strokes == [(0, height)]:
        return "1"
    if len(strokes) == 2 and len(columns) <= 5:
        return ":"
    segments = [strokes[0][0] == 0, any(top and end < height for top, end in strokes),
                strokes[-1][1] == height,
                *(columns[x][y] == "#" for y in (height // 4, 5 * height // 8) for x in (0, -1))]
    return SEGMENTS.get("".join(str(int(lit)) for lit in segments), "?")


def read(glass, first_row=0):
    """Blank columns of dots part the signs. Each has to be as tall as the rows that are read."""
    lines = [line for row in range(first_row, glass.panel.height)
             for line in dots.lines(glass, row)]
    runs = itertools.groupby(map("".join, zip(*lines)), lambda column: "#" in column)
    return "".join(read_sign(list(columns)) for lit, columns in runs if lit)


@pytest.mark.parametrize("panel", [STANDARD, FOUR_ROWS, Panel(16, 4)])
def test_clock_fills_the_height(attach, panel):
    assert read(show(attach(panel), "--big", "12:48")) == "12:48"


@pytest.mark.parametrize("size", ["40x2,ascii", "40x4,ascii"])
def test_every_digit_of_both_faces_can_be_read(size):
    for text in "0123456789", "01234:56789:0":
        assert read(preview.show(size, "--big", text)) == text


@pytest.mark.parametrize("panel", WIDE)
@pytest.mark.parametrize("after", ["", NARROW], ids=["bold", "narrow"])
def test_all_signs_differ_and_together_fit_the_slots(attach, panel, after):
    glasses = tool.show_each(attach(panel), [["--big", "--", sign + after] for sign in SIGNS])
    pieces = {glass.dots(cell) for glass in glasses for cell, code in enumerate(glass.codes)
              if code != ord(" ")}
    assert None not in pieces and len(pieces) <= 8
    assert len({glass.look() for glass in glasses}) == len(SIGNS)


@pytest.mark.parametrize("rom", ["a00", "european"])
def test_other_spellings_of_the_signs(rom):
    assert (preview.show(f"20x4,{rom}", "--big", "\u22125℃").text ==
            preview.show(f"20x4,{rom}", "--big", "-5°C").text)


@pytest.mark.parametrize("size", ["16x2", "20x4"])
@pytest.mark.parametrize("text,small", [
    ("9:05 PM", "PM"), ("21,5°C", ","), ("5 km", "km"), ("Fri 13", "Fri"), ("4 CO", "CO"),
    ("1\x7f", "?")])
def test_what_has_no_big_form_stands_in_the_bottom_row(size, text, small):
    *upper, bottom = preview.show(size, "--big", text).rows()
    at = bottom.index(small)
    assert not any(row[at:at + len(small)].strip() for row in upper)
    assert "".join(char for char in "".join(upper) + bottom if char.isascii()).split() == [small]


def test_digits_beside_small_letters_can_be_read():
    picture = preview.show("16x2", "--big", "9:05 PM")
    assert read(preview.Picture([row[:-2] for row in picture.rows()])) == "9:05"


def test_with_the_other_options(guest, attach):
    def margins(glass):
        used = [x for x in range(20) if any(row[x] != " " for row in glass.rows())]
        return used[0], 19 - used[-1]

    lcd = attach(FOUR_ROWS)
    assert margins(show(lcd, "--big", "--align", "center", "08:00")) == (2, 2)
    assert margins(show(lcd, "--big", "--align", "right", "8")) == (17, 0)
    assert margins(show(lcd, "--big", "8\t8")) == (0, 0)

    show(lcd, "Wake\nup")
    glass = show(lcd, "--big", "--row", "3", "06:30")
    assert (glass.text[:8], read(glass, 2)) == ("Wake|up|", "06:30")

    with jobs.running(guest, "lcdctl show --big --follow") as job:
        job.send("1\n22\n12:48:07\n", 0.2)
        assert read(lcd.glass()) == "12:48:07"
    with jobs.running(guest, "lcdctl show --big --pages 1 '20\n35'"):
        for page in "20", "35", "20":
            guest.sleep(0.5)
            assert read(lcd.glass()) == page
            guest.sleep(0.5)


def test_on_one_row_the_digits_are_ordinary():
    assert preview.show("16x1", "--big", "--align", "right", "12:48").text == "12:48".rjust(16)


@pytest.mark.parametrize("text,why", [
    ("12:48:07", "takes 20 columns, and there are 16"), ("8" * 300, "too wide"),
    ("5 kilometres a day", "too wide")])
def test_what_is_too_wide_gets_a_message(guest, lcd, text, why):
    lcd.show("old")
    outcome = tool.lcdctl(guest, "show", "--big", text)
    assert (outcome.status, lcd.show().text) == (1, "old|") and why in outcome.err
