# SPDX-License-Identifier: GPL-2.0-only
"""The sequences that give a file a purpose, and the plain text that follows them."""

import re

import pytest

from rig import build
from rig.panel import boards
from rig.panel.sharing import (END_NOTICES, EXCLUSIVE, IDLE, field, in_each_language, notice,
                               refusal)
from rig.panel.tree import Panel

RAW = Panel(rom=None)
FEW_SLOTS = {Panel(): 8, **{Panel(board=boards.AQM, rom="st7032", slots=n): n for n in (0, 6, 8)}}
PURPOSES = {"field": field(1, 1, 0), "notice": notice(0), "idle": IDLE}
BELL = (4, 14, 14, 14, 31, 0, 4, 0)


@pytest.fixture(params=PURPOSES)
def opening(request):
    return PURPOSES[request.param]


def test_opening_and_text_may_be_split_anywhere(guest, lcd, opening):
    data = f"{opening}é\x1b\r\n€".encode()
    for writes in [*([data[:at], data[at:]] for at in range(len(data))),
                   [bytes([byte]) for byte in data]]:
        with guest.opened(lcd.node) as fd:
            for piece in writes:
                assert guest.write(fd, piece) == len(piece)
            assert lcd.show().text == "é?|€", writes
        assert lcd.show("\f").text == "|"
        guest.sleep(2.1)


def test_half_an_opening_swallows_nothing_of_another_writer(guest, lcd):
    with guest.opened(lcd.node) as fd:
        guest.write(fd, "\x1b]780;fie")
        assert lcd.show("other").text == "other|"
        guest.write(fd, "ld;2;3;0\amine")
    lcd.write("\x1b]780;notice;5")
    assert lcd.show(" more").text == "other more|  mine"


@pytest.mark.parametrize("writes", [
    ["a", notice(5000), "b"], ["\r" + IDLE + "ab"], ["\x1b]0;title\a", field(2, 1, 0), "ab"],
    ["\x1b]780;other\a", "ab"], ["\x1b]78", "01;idle\aab"], ["\x1b", "[Hab"],
    ["\x1b]", "7", "8", "0", ";", "i", "\aab"]])
def test_any_other_start_makes_an_ordinary_file(guest, lcd, writes):
    lcd.write(*writes)
    assert lcd.show("c").text == "abc|"


def test_next_file_may_finish_an_ordinary_sequence(lcd):
    lcd.write("\x1b")
    assert lcd.show("[2;3Hx").text == "|  x"


@pytest.mark.parametrize("words", [
    "field", "field;", "field;1;1", "field;1;1;1;1", "field;0;1;1", "field;3;1;1", "field;1;0;1",
    "field;1;17;0", "field;1;12;6", "field;1;1;257", "field;1;;1", "field;-1;1;1", "field;1;1;x",
    f"field;{2**32 + 1};1;1", "notice", "notice;", "notice;3600001", "notice;1.5", "notice; 5",
    f"notice;{2**32 + 5}", f"notice;{'0' * 60}5", "notice;ends", "notice;5\n", "idle;1"])
def test_bad_opening_is_refused_and_so_is_the_text_after_it(guest, lcd, words):
    lcd.show("old")
    with guest.opened(lcd.node) as fd:
        assert refusal(guest.write, fd, f"\x1b]780;{words}\anew") == "EINVAL"
        assert refusal(guest.write, fd, "newer") == "EINVAL"
    assert lcd.show("er").text == "older|"


def test_largest_numbers_are_taken(lcd):
    assert lcd.show(field(2, 16, 1) + "x").text == f"|{'x':>16}"
    assert lcd.show(field("01", "012", "005") + "12345").text == f"{'12345':>16}|{'x':>16}"
    assert lcd.show(notice(3600000) + "an hour").text == "an hour|"


@pytest.mark.parametrize("text,shown", [
    ("a\x1b[2Jb\a\tc", "a?[2Jb? c|"), ("a\r\nb", "a|b"), ("a\rb\nc", "a|b"), ("\ufeffa", "a|"),
    ("e\u0301", "é|"), ("old\nrows\fnew", "new|"), (notice(9), "?]780;notice;9?|"),
    ("x" + " " * 40, "x|")])
def test_nothing_in_the_text_is_a_command(guest, lcd, opening, text, shown):
    with guest.opened(lcd.node) as fd:
        guest.write(fd, opening + text)
        guest.sleep(1.2)
        assert lcd.glass().text == shown


def test_text_is_utf8_whatever_the_modes_say(guest, attach, opening):
    lcd = attach(RAW)
    lcd.show("\x1b(0\x1b[?7h")
    with guest.opened(lcd.node) as fd:
        guest.write(fd, opening + "é0123456789abcdefgh")
        assert lcd.show().text == "é0123456789abcde|"


@pytest.mark.parametrize("bad,error", [
    (b"\xff", "EILSEQ"), (b"new\0", "EILSEQ"), (b"\f21\xdfC", "EILSEQ"), (b"\xc3(", "EILSEQ"),
    (b"x" * 4093, "EFBIG"), (b"\f" + b"x" * 4096, "EFBIG"), (b"\f" + b"x" * 9000, "EFBIG")])
def test_bad_text_changes_nothing_and_the_file_goes_on(guest, lcd, opening, bad, error):
    with guest.opened(lcd.node) as fd:
        guest.write(fd, opening + "old")
        assert refusal(guest.write, fd, bad) == error
        assert lcd.show().text == "old|"
        guest.write(fd, "er")
        assert lcd.show().text == "older|"


def test_opening_and_longest_text_in_one_write_are_taken_or_refused_whole(guest, lcd, opening):
    with guest.opened(lcd.node) as fd:
        assert refusal(guest.write, fd, opening + "x".ljust(4096)) == "EFBIG"
        assert (lcd.show().text, lcd.get("showing")) == ("|", "shared")
    with guest.opened(lcd.node) as fd:
        assert guest.write(fd, opening + "x".ljust(4095)) == len(opening) + 4095
        assert lcd.show().text == "x|"
        for _ in range(3):
            guest.write(fd, "\f" + "y".ljust(4095))
        assert lcd.show().text == "y|"


def test_refused_field_blanks_nothing_when_it_is_closed(guest, lcd):
    lcd.show("old")
    assert refusal(lcd.write, field(1, 1, 0).encode() + b"\xff") == "EILSEQ"
    with guest.opened(lcd.node) as fd:
        guest.write(fd, field(1, 1, 0))
        assert refusal(guest.write, fd, b"\xff") == "EILSEQ"
    assert lcd.show().text == "old|"


def test_file_with_a_purpose_moves_no_cursor_and_changes_no_mode(guest, lcd, opening):
    lcd.write("\x1b[LC\x1b[2;3H\x1b(0\x1b[2")
    lcd.write(opening + "text\x1b%@\x1b(B\x1b[?7h\n")
    glass = lcd.show(";5H\x1b(Bé")
    assert (glass.rows()[1].rstrip(), glass.cursors) == ("    é", [(5, 1, "line")])
    assert (lcd.get("utf8"), lcd.get("wrap")) == ("1", "0")


@pytest.mark.parametrize("start", [field(1, 1, 0), notice(50)])
def test_real_programs(guest, lcd, start):
    for name, command in in_each_language(start, ["Łódź 21€", "two"], lcd.node).items():
        lcd.show("\f")
        with lcd.filming() as film:
            guest.sh(command)
            guest.sleep(0.1)
        assert "Łódź 21€|two" in [glass.text for glass in film], name


def test_file_with_a_purpose_keeps_nobody_out(guest, lcd):
    guest.put(EXCLUSIVE, "1")
    try:
        for opening in *PURPOSES.values(), END_NOTICES:
            with guest.opened(lcd.node) as fd:
                guest.write(fd, opening[:-1])
                assert refusal(lcd.write, "early") == "EBUSY"
                guest.write(fd, opening[-1])
                with guest.opened(lcd.node):
                    assert refusal(lcd.write, notice(5) + "second") == "EBUSY"
        assert lcd.show("free").text == "free|"
    finally:
        guest.put(EXCLUSIVE, "0")


@pytest.mark.parametrize("start", ["", *PURPOSES.values(), None])
def test_private_characters_are_the_custom_glyphs(guest, lcd, start):
    """With no start, the text goes to the file "message"."""
    lcd.show(f"\x1b[LG1{bytes(BELL).hex()};\x1b[LG7{'1f' * 8};")
    with guest.opened("/sys/class/misc/lcd/message" if start is None else lcd.node) as fd:
        guest.write(fd, f"{start or ''}     \ue001 \ue007\ue008")
        glass = lcd.show()
        assert lcd.read().startswith(b"     \1 \7")
    assert (glass.dots(5), glass.dots(7), glass.char(8)) == (BELL, (31,) * 8, "?")


@pytest.mark.parametrize("panel", FEW_SLOTS)
def test_slots_tells_which_custom_glyphs_the_chip_has(attach, panel):
    lcd, slots = attach(panel), FEW_SLOTS[panel]
    assert lcd.get("slots") == str(slots)
    glass = lcd.show("".join(chr(0xe000 + n) for n in range(8)))
    assert glass.codes[:8] == (*range(slots), *b"?" * (8 - slots))


def test_module_has_the_version_of_the_package(guest):
    version = re.findall("PACKAGE_VERSION=(.*\n)", (build.TOP / "dkms.conf").read_text())
    assert [guest.get("/sys/module/splc780/version").decode()] == version
