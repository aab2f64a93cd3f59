# SPDX-License-Identifier: GPL-2.0-only
"""Fields: some columns of the shared screen, which one program fills without touching the rest."""

import pytest

from rig.panel import boards
from rig.panel.sharing import field, in_each_language
from rig.panel.tree import Panel

BIG, BACKPACK = Panel(20, 4), Panel(20, 4, board=boards.YWROBOT)
TITLE = "0123456789abcdefghijklmnopqrstuvwxyz"
FULL = "\n".join(["." * 20] * 4)
# A little more than a step, so that a few of these in a row each see one more. The kernel's timer
# for a step may be up to 36 ms late, depending on when the test begins.
STEP_S = 0.55


def window(steps, width, text=TITLE):
    return (2 * f"{text}    ")[steps:steps + width]


def test_two_programs_share_a_row(lcd):
    lcd.write(field(1, 1, 10) + "In 21.5°C")
    assert lcd.show(field(1, 12, 0) + "12:48").text == "In 21.5ﾟC  12:48|"
    assert lcd.show(field(1, 1, 10) + "In 9°C").text == "In 9ﾟC     12:48|"


@pytest.mark.parametrize("start", ["", field(1, 1, 0)])
def test_field_does_not_disturb_a_program_in_the_middle_of_a_line(guest, lcd, start):
    with guest.opened(lcd.node) as fd:
        guest.write(fd, start + "Temp ")
        lcd.write(field(2, 1, 0) + "other")
        guest.write(fd, "21.5")
    assert lcd.show().text == "Temp 21.5|other"


@pytest.mark.parametrize("writes,rows", [
    (["ab"], ["ab  "]), (["ab\n"], ["ab  "]), (["ab\r\n"], ["ab  "]), ([], ["    "]),
    (["\n"], ["    "]), (["a\n", "b\n"], ["a   ", "b   "]), (["a\n\n"], ["a   ", "    "]),
    (["a\nb", "\fc"], ["c   ", "    "]), (["a\nb\nc\nd\ne"], ["a   ", "b   ", "c   "]),
    (["abcdefg"], ["abcd"]), (["a", "b"], ["ab  "])])
def test_field_has_the_rows_that_its_text_has_reached(attach, writes, rows):
    lcd = attach(BIG)
    lcd.write(FULL)
    lcd.write(field(2, 3, 4), *writes)
    assert lcd.show().rows() == [f"..{row}".ljust(20, ".") for row in ["", *rows, "", ""][:4]]


def test_sequence_alone_changes_nothing_until_the_file_is_closed(guest, lcd):
    lcd.write("old text")
    with guest.opened(lcd.node) as fd:
        guest.write(fd, field(1, 1, 3))
        assert lcd.show().text == "old text|"
    assert lcd.show().text == "    text|"


@pytest.mark.parametrize("modes", ["", "\x1b[?780h", "\x1b[?7h"])
def test_long_text_moves_inside_its_field(guest, lcd, modes):
    lcd.set("scroll_step_ms", 100)
    lcd.write(f"{modes}07:{'<':>13}")
    lcd.write(field(1, 5, 10) + TITLE)
    guest.sleep(0.05)
    seen = []
    for _ in range(len(TITLE) + 8):
        seen.append(lcd.glass().text)
        guest.sleep(0.1)
    assert seen == [f"07: {window(steps, 10)} <|" for steps in range(len(seen))]


def test_read_gives_the_field_as_it_shows(guest, lcd):
    lcd.write(field(2, 5, 0) + TITLE)
    guest.sleep(3 * STEP_S)
    assert lcd.read().decode().splitlines() == [" " * 16, "    " + window(3, 12)]


def test_last_long_field_of_a_row_moves_and_the_others_are_cut(guest, lcd):
    lcd.write(field(1, 1, 5) + TITLE.upper()[10:])
    lcd.write(field(2, 1, 5) + TITLE)
    guest.sleep(STEP_S)
    lcd.write(field(1, 7, 5) + TITLE)
    lcd.write(field(1, 13, 0) + "end")
    guest.sleep(3 * STEP_S)  # Text that comes while another moves stays put for one step.
    assert lcd.glass().text == f"ABCDE {window(2, 5)} end|{window(3, 5)}"


@pytest.mark.parametrize("write,shown", [
    ("\x1b[1;8HX", "    012X45"), ("\x1b[Habcdef", "abcdef2345"), ("\x1b[1;10H\x1b[K", "    01234"),
    ("\x1b[1;5H0", "    012345"), ("\f    012345", "    012345"), ("\x1b[H\x1b[P", "   012345"),
    ("\x1b[H\x1b[@", "     012345"), ("\x1bc", ""), ("\x1b[Hab\n", "ab"),
    (field(1, 10, 2) + "XY", "    01234XY"), (field(1, 5, 6) + "short", "    short")])
def test_writing_over_a_field_stops_it(guest, lcd, write, shown):
    lcd.write(field(1, 5, 6) + TITLE)
    guest.sleep(2 * STEP_S)
    lcd.write(write)
    for _ in range(2):
        guest.sleep(STEP_S)
        assert lcd.glass().text == f"{shown}|"


def test_program_that_was_writing_where_a_field_came_stops_it_too(guest, lcd):
    with guest.opened(lcd.node) as fd:
        guest.write(fd, "abcd")
        lcd.write(field(1, 5, 6) + TITLE)
        guest.write(fd, "e")
    guest.sleep(2 * STEP_S)
    assert lcd.glass().text == "abcde12345|"


def test_writing_beside_a_field_leaves_it_moving(guest, lcd):
    lcd.write(field(1, 5, 6) + TITLE)
    guest.sleep(STEP_S)
    lcd.write("\x1b[Habcd\x1b[1;11Hefg\n\x1b[LC\x1b[1;2H")
    lcd.set("marquee", 0)
    guest.sleep(STEP_S)
    glass = lcd.glass()
    assert (glass.text, glass.cursors) == (f"abcd{window(2, 6)}efg|", [(1, 0, "line")])


def test_field_scrolls_and_shifts_as_any_text(guest, lcd):
    lcd.write(field(2, 5, 6) + TITLE)
    guest.sleep(STEP_S)
    lcd.write("\x1b[S\x1b[LL")
    guest.sleep(19 * 0.5)
    assert lcd.glass().text == f"   {window(20, 6)}|"


@pytest.mark.parametrize("marquee", [0, 1])
def test_field_stands_still_in_a_row_that_was_moving(guest, lcd, marquee):
    lcd.set("marquee", marquee)
    lcd.set("message", TITLE)
    guest.sleep(2 * STEP_S)
    lcd.write(field(1, 12, 0) + "12:48")
    guest.sleep(2 * STEP_S)
    assert lcd.glass().text == "0123456789a12:48|"


def test_same_long_text_keeps_its_place(guest, lcd):
    for second in range(4):
        lcd.write(field(1, 5, 6), TITLE[:3], f"{TITLE[3:]} {second}")
        guest.sleep(STEP_S)
    assert lcd.glass().text == f"    {window(4, 6)}|"


def test_text_beside_a_moving_field_keeps_its_glyphs(guest, lcd):
    lcd.write(field(1, 1, 8) + "éèêåøçłš")
    lcd.write(field(1, 9, 0) + "ЖЯДЛПФЦЧШЩЮЭ")
    for _ in range(4):
        guest.sleep(STEP_S)
        assert lcd.glass().rows()[0][:8] == "éèêåøçłš"


@pytest.mark.parametrize("panel", [BIG, BACKPACK])
def test_unchanged_field_sends_nothing(guest, attach, panel):
    lcd, rows, sent = attach(panel), ["Łódź 21€", "two words"], {}
    lcd.set("refresh_ms", 0)
    lcd.show(field(2, 3, 12) + "\n".join(rows))
    for name, command in in_each_language(field(2, 3, 12), rows, lcd.node).items():
        with lcd.counting() as growth:
            guest.sh(command)
            guest.sleep(0.1)
        sent[name] = growth["calls"], lcd.glass().text
    assert sent == dict.fromkeys(sent, (0, "|  Łódź 21€|  two words|"))


def test_glass_waits_for_the_rest_of_a_field_for_30_ms_and_no_longer(guest, lcd):
    lcd.set("refresh_ms", 0)
    lcd.show("old")
    with guest.opened(lcd.node) as fd:
        guest.write(fd, field(1, 1, 0) + "n")
        guest.sleep(0.028)
        assert lcd.glass().text == "old|"
        guest.sleep(0.005)
        assert lcd.glass().text == "n|"
        guest.write(fd, "e")
        guest.write(fd, "w\n")
        guest.sleep(0.002)
        assert lcd.glass().text == "new|"
        guest.write(fd, "\fend")
    guest.sleep(0.002)
    assert lcd.glass().text == "end|"


def test_field_does_not_show_half_of_another_programs_screen(guest, lcd):
    lcd.show("old")
    lcd.write("\fhalf")
    lcd.write(field(1, 12, 0) + "12:48")
    guest.sleep(0.01)
    assert lcd.glass().text == "old|"
