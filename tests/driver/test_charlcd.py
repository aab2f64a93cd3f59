# SPDX-License-Identifier: GPL-2.0-only
"""The charlcd protocol, as the glass shows it."""

import pytest

from rig.panel.tree import Panel

FULL = "0123456789abcdef"
HEART = "\x1b[LG2000a1f1f0e040000;"
ONE_ROW, BIG = Panel(16, 1), Panel(20, 4)

STREAMS = {
    "long line\x1b[H\nb": "|b",
    "a\nb\nc": "c|b",
    "abc\rX": "Xbc|",
    "abc\b": "ab|",
    "\bx": "x|",
    "a\tb": "a b|",
    f"{FULL}XYZ\b!": "0123456789abcde!|",
    "a\nb\fc": "c|",
    "a\nb\x1b[2Jc": "c|",
    "abc\nd\x1b[HX": "Xbc|d",
    "abc\x1b[Ll\x1b[LlX": "aXc|",
    "\x1b[Lla\x1b[Lrb": "a b|",
    "abcdef\x1b[Lx2;\x1b[LkX": "abX|",
    "\x1b[Lx3y1;a\x1b[Ly0x5;b\x1b[Ly1;c\x1b[Lx000;d": "     b|d  a  c",
    "\x1b[Lx16;lost\nb": "|b",
    "\x1b[Ly2;lost\x1b[Ha": "a|",
    "a\x1b[Lx1z2;b\x1b[Lx;c": "abc|",
    "x\x1b[L;y": "xy|",
    "ab\ncd\x1b[LL": "b|d",
    "ab\ncd\x1b[LR\x1b[LR": "  ab|  cd",
    "ab" + "\x1b[LL" * 39: " ab|",
    "ab\x1b[LR\fc": "c|",
    "ab\x1b[LR\x1b[Hc": " cb|",
    "ab\x1b[Ldc\x1b[LD": "abc|",
    "a\nb\x1b[Ln": "a|",
    "a\nb\x1b[Ln\x1b[LN": "a|b",
    f"a{HEART}\2b": "a♥b|",
    "a\x1b[LG91f;b": "ab|",
}


@pytest.mark.parametrize("stream", STREAMS)
def test_stream_shows_the_same_whole_and_a_byte_at_a_time(lcd, stream):
    assert lcd.show(stream).text == STREAMS[stream]
    assert lcd.show("\x1bc", *stream).text == STREAMS[stream]


@pytest.mark.parametrize("stream,cursors", [
    ("ab", []),
    ("ab\x1b[LC", [(2, 0, "line")]),
    ("\x1b[LB\nb", [(1, 1, "blink")]),
    ("\x1b[LB\x1b[LC", [(0, 0, "both")]),
    ("\x1b[LB\x1b[LC\x1b[Lb", [(0, 0, "line")]),
    ("\x1b[LB\x1b[LC\x1b[Lc", [(0, 0, "blink")]),
    (f"\x1b[LC{FULL}", [(15, 0, "line")]),
    ("\x1b[LCab\x1b[LL", [(1, 0, "line")]),
    ("\x1b[LC\x1b[Lx20;", []),
])
def test_cursor(lcd, stream, cursors):
    assert lcd.show(stream).cursors == cursors


def test_display_off_is_dark(lcd):
    assert lcd.show("text\x1b[Ld").dark


def test_font_changes_in_one_line_mode_only(attach, lcd):
    one_row = attach(ONE_ROW)
    glass = one_row.show("kept", "\x1b[LF")
    assert glass.tall and glass.text == "kept"
    assert not one_row.show("\x1b[Lf").tall
    assert not lcd.show("\x1b[LF").tall


def test_initialise_clears_and_keeps_glyphs(lcd):
    lcd.show(f"{HEART}old\x1b[LL\x1b[Ld")
    with lcd.counting() as sent:
        glass = lcd.show("\x1b[LI\2")
    assert (glass.text, glass.cursors, sent["clears"]) == ("♥|", [(1, 0, "both")], 1)
    assert glass.dots(0) == (0, 0x0a, 0x1f, 0x1f, 0x0e, 0x04, 0, 0)


def test_glyph_in_ten_writes_and_then_text(lcd):
    glass = lcd.show("ab", "\x1b[LG5", *(f"{row:02X}" for row in range(10, 18)), ";", "c\5")
    assert glass.text == "abc⑤|" and glass.dots(3) == tuple(range(10, 18))


def test_glyph_rows_not_given_stay_and_the_glass_follows(lcd):
    assert lcd.show(f"{HEART}\2", "\x1b[LG2ff11;").dots(0) == (31, 17, 31, 31, 14, 4, 0, 0)


def test_cursor_and_half_a_sequence_outlast_a_close(lcd):
    lcd.write("\x1b[Lx000y001;")
    assert lcd.show("x").text == "|x"
    lcd.write("\x1b[Lx")
    assert lcd.show("5;y").text == "|x    y"


def test_clear_and_the_same_text_sends_nothing(lcd):
    lcd.show("same €\ntext")
    with lcd.counting() as sent:
        assert lcd.show("\fsame €\ntext").text == "same €|text"
    assert sent["calls"] == 0


def test_one_changed_cell_costs_two_instructions(lcd):
    lcd.show("12:00:00\nrest")
    with lcd.counting() as sent:
        assert lcd.show("\f12:00:01\nrest").text == "12:00:01|rest"
    assert sent["instructions"] == 2


def test_full_rows_with_newlines_stay_steady(guest, attach):
    lcd = attach(BIG)
    rows = [letter * 20 for letter in "abcd"]
    frame = "\x1b[H" + "".join(f"{row}\n" for row in rows)
    lcd.show(frame)
    with lcd.filming() as film:
        for _ in range(16):
            lcd.write(frame)
            guest.sleep(1 / 8)
    assert [glass.rows() for glass in film] == [rows]
