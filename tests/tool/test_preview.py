# SPDX-License-Identifier: GPL-2.0-only
"""The preview shows what the simulated glass does, and leaves its terminal as it found it."""

import os
import random
import signal
import termios

import pytest

from rig.fuzz import streams
from rig.host import charset
from rig.lcdctl import preview
from rig.lcdctl.preview import FIRST_CUSTOM, OnTerminal
from rig.panel import boards
from rig.panel.glass import NONE
from rig.panel.tree import STANDARD, Panel

PANELS = [STANDARD, Panel(20, 4, rom="a02"), Panel(8, 1, rom="cyrillic"), Panel(rom=None),
          Panel(40, 4, rom="european"), Panel(16, 4, rom="ascii"),
          Panel(board=boards.AQM, rom="st7032")]
OPENINGS = ["", "", "", "\x1b]780;field;1;3;4\a", "\x1b]780;field;1;2;0\a",
            "\x1b]780;notice;0\a"]
BELL = "\x1b[LG1040e0e0e1f000400;"
PROMPT = "".join(f"old {number}\r\n" for number in range(30)) + "$ lcdctl\r\n"


def test_picture_when_there_is_no_terminal():
    assert preview.run("preview", "16x2", stdin="Hello 21.5°C\n") == (
        0, "┌────────────────┐\n│Hello 21.5°C    │\n│                │\n└────────────────┘\n", "")


@pytest.mark.parametrize("size,stream,shown", [
    ("16x2", "", "|"),
    ("16x2", b"\x1b%@19\xdfC \xe0", "19°C α|"),
    ("16x2,a02", b"\x1b%@19\xdfC \xe0", "19ßC à|"),
    ("16x2,raw", "°", "ﾂｰ|"),
    ("16X2", f"{BELL}\1\ue001\2", "\ue001\ue001\ue002|"),
    ("16x2", "old\fnew", "new|"),
    ("16x2", "dark\x1b[Ld", "|"),
    ("16x2", "shift\x1b[LL\x1b[LL", "ift|"),
    ("8x1", "\x1b[?780hA row that is too long", "A row th"),
    ("16x2", "\x1b]780;notice;1\aDoor\nbell", "Door|bell"),
    ("16x2", "\x1b]780;notice;0\aDoor", "Door|"),
    ("16x2", "\x1b]780;idle\aold\fIdle", "Idle|"),
    ("16x2", "\x1b]780;field;2;12;5\a12:48", "|           12:48"),
])
def test_stream(size, stream, shown):
    assert preview.of_stream(size, stream).text == shown


def test_characters_beyond_the_slots_show_their_stand_ins():
    letters = "éèêåøçłšžčř"
    shown = preview.of_stream("16x2", letters).rows()[0]
    assert sum(ours == theirs for ours, theirs in zip(letters, shown)) == 8
    assert sum(char.isascii() for char in shown.strip()) == 3


def cell_is_drawn_right(glass, cell, char):
    code, dots = glass.codes[cell], glass.dots(cell)
    if dots is None:
        return char == (" " if code == NONE else charset.rom_char(glass.rom_name, code))
    if ord(char) in range(FIRST_CUSTOM, FIRST_CUSTOM + 8):
        return ord(char) == FIRST_CUSTOM + code % 8
    # In the tall font, blocks are stretched.
    return dots[:8] == charset.glyph(char) or (glass.tall and char in "▁▂▃▄▅▆▇█▌┌|")


@pytest.mark.parametrize("panel", PANELS)
@pytest.mark.parametrize("count", [12, pytest.param(150, marks=pytest.mark.deep)])
def test_picture_equals_the_simulated_glass(attach, panel, count):
    lcd, rng = attach(panel), random.Random(f"{panel} {count}")
    size, with_text = f"{panel.width}x{panel.height},{panel.rom or 'raw'}", 0
    lcd.set("scroll_step_ms", 0)
    for _ in range(count):
        opening = rng.choice(OPENINGS)
        stream = (opening + "\n".join("".join(rng.choices(streams.CHARACTERS, k=rng.randint(1, 24)))
                                      for _ in range(4))).encode()
        stream = stream if opening else streams.anything(rng)
        lcd.show("\x18\x1bc\f")
        with lcd.guest.opened(lcd.node) as fd:
            lcd.guest.write(fd, stream)
            lcd.guest.fsync(fd)
            glass = lcd.glass()
        picture = preview.of_stream(size, stream)
        assert picture.panel.width == panel.width
        for cell, char in enumerate("".join(picture.rows())):
            assert cell_is_drawn_right(glass, cell, char), (stream, cell, glass, picture.text)
        with_text += bool(picture.text.strip("|"))
    assert with_text > count / 3


@pytest.mark.parametrize("size,why", [
    ("", "columns and rows"), ("20", "columns and rows"), ("20x4x1", "columns and rows"),
    ("-1x2", "columns and rows"), ("0x2", "0x2"), ("16x0", "16x0"), ("16x5", "16x5"),
    ("41x2", "41x2"), ("81x1", "81x1"), ("4294967312x2", "4294967312x2"),
    ("16x2,a01", 'no ROM "a01"'), ("16x2,", 'no ROM ""')])
def test_size_or_rom_that_cannot_be_is_refused_by_name(size, why):
    for arguments in ["preview", "--", size], ["show", "--preview", size, "x"]:
        outcome = preview.run(*arguments)
        assert (outcome.status, outcome.out, outcome.err.count("\n")) == (2, "", 1)
        assert why in outcome.err


@pytest.mark.parametrize("stream,why", [
    (b"\x1b]780;field;3;1;0\ax", "number"), (b"\x1b]780;notice;3600001\ax", "number"),
    (b"\x1b]780;idle\aCaf\xe9 ", "UTF-8"), (b"\x1b]780;idle\a" + b"x" * 5000, "bytes")],
    ids=["row", "time", "encoding", "length"])
def test_what_the_driver_refuses_gets_a_message(stream, why):
    outcome = preview.run("preview", "16x2", stdin=stream)
    assert outcome.status == 1 and why in outcome.err


def test_random_bytes_give_a_picture():
    assert len(preview.of_stream("20x4", random.Random(1).randbytes(300000)).rows()) == 4


def test_one_call_on_a_terminal_prints_where_the_cursor_is():
    with OnTerminal("show", "--preview", "8x1", "Hello", before="$ lcdctl\r\n") as session:
        assert session.wait_for_end() == 0
        assert session.lines[:6] == ["$ lcdctl", "┌────────┐", "│Hello   │", "└────────┘",
                                     " backlight on", ""]


def test_terminal_shows_the_light_the_cursor_and_custom_characters():
    def cell(x):
        return session.screen.buffer[session.lines.index("┌────────┐") + 1][x + 1]

    with OnTerminal("preview", "8x2") as session:
        session.send("ab\x1b[LC")
        session.wait_for("│ab")
        lit = cell(0).bg
        assert [cell(x).underscore for x in range(4)] == [False, False, True, False]

        session.send(f"{BELL}\1\x1b[Lc\x1b[LB\x1b[L-")
        session.wait_for("backlight off")
        assert "default" != lit != cell(0).bg
        assert (cell(2).data, cell(3).reverse, cell(3).underscore) == ("\ue001", True, False)
        assert [line.strip() for line in session.lines[-9:]] == [
            "1", "..#..", ".###.", ".###.", ".###.", "#####", ".....", "..#..", "....."]


def test_long_row_moves_and_shows_its_end_before_the_preview_ends():
    with OnTerminal("show", "--preview", "8x1", "0123456789") as session:
        for window in "│12345678│", "│23456789│":
            session.wait_for(window)
        assert session.wait_for_end() == 0
        assert session.lines[1] == "│01234567│" and not any(session.lines[4:])


def test_notice_ends_in_its_time():
    with OnTerminal("show", "--preview", "8x1", "--follow", "--for", "1") as session:
        session.send("Door\n")
        session.wait_for("│Door    │")
        session.wait_for("│        │")


@pytest.mark.parametrize("how", [None, signal.SIGINT, signal.SIGTERM, signal.SIGHUP], ids=str)
def test_other_output_scrolls_above_the_picture_and_the_terminal_is_left_as_found(how):
    with OnTerminal("preview", "8x1", before=PROMPT) as session:
        modes, settings = set(session.screen.mode), termios.tcgetattr(session.terminal)
        session.send("one")
        session.wait_for("│one")
        assert "$ lcdctl" in session.lines
        os.write(session.terminal, "".join(f"said {n}\n" for n in range(40)).encode())
        session.send("\ftwo")
        session.wait_for("│two")
        if how:
            session.process.send_signal(how)
        else:
            session.end_input()

        assert session.wait_for_end() == -(how or 0)
        assert session.lines[-7:] == ["said 38", "said 39", "┌────────┐", "│two     │",
                                      "└────────┘", " backlight on", ""]
        screen = session.screen
        assert screen.margins in (None, (0, 23)) and screen.mode == modes
        assert (screen.cursor.x, screen.cursor.y, screen.cursor.attrs) == (
            0, 23, screen.default_char)
        assert termios.tcgetattr(session.terminal) == settings


def test_ctrl_z_gives_the_terminal_back_until_the_preview_goes_on():
    with OnTerminal("preview", "8x1") as session:
        session.send("one")
        session.wait_for("│one")
        session.process.send_signal(signal.SIGTSTP)
        os.waitpid(session.process.pid, os.WUNTRACED)
        session.wait_until(lambda: not any(session.lines))
        assert session.screen.margins in (None, (0, 23))
        session.process.send_signal(signal.SIGCONT)
        session.wait_for("│one")


def test_terminal_that_is_too_small_gets_the_corner_of_the_picture():
    with OnTerminal("preview", "40x4", rows=5, columns=20) as session:
        session.send("one\ntwo")
        session.wait_for("│two")
        assert [line[:4] for line in session.lines] == ["", "", "┌───", "│one", "│two"]
