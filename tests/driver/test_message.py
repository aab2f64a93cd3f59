# SPDX-License-Identifier: GPL-2.0-only
"""The file "message": plain text from anywhere, for the whole screen."""

import errno

import pytest

from rig.panel.tree import Panel

LIT, RAW = Panel(20, 4, light="gpio"), Panel(rom=None)
PATH = "/sys/class/misc/lcd/message"
NOTE, SHOWN = "Café 21±2\n\n€5\n", "Café 21±2||€5|"


@pytest.fixture
def lcd(attach):
    return attach(LIT)


def look(lcd):
    lcd.guest.sleep(0.1)
    return lcd.glass().text


def send(lcd, data):
    lcd.guest.put(PATH, data)
    return look(lcd)


def test_nothing_in_it_is_a_command(lcd):
    assert send(lcd, "a\x1b[L-b\nc\f\bd\te\1\x7f\x9b2J") == "a?[L-b|c??d e???2J||"
    assert lcd.counters()["light"] == 100


def test_file_as_people_save_it_shows_and_reads_back_as_the_clean_one(lcd):
    for saved in (NOTE, "\ufeff" + NOTE, NOTE.replace("\n", "\r\n"), NOTE.replace("\n", "\r"),
                  NOTE + "\n" * 5, NOTE.rstrip(), NOTE.replace("é", "e\u0301"),
                  NOTE.replace("\n", " " * 30 + "\n"), NOTE + "\npast the last row\n"):
        lcd.write("\fold\ntext on\nevery\nrow")
        assert send(lcd, saved) == SHOWN, saved
        lcd.guest.sleep(2)
        assert lcd.glass().text == SHOWN, saved
        assert lcd.get("message") == saved.lstrip("\ufeff").rstrip("\r\n")


@pytest.mark.parametrize("data,error", [
    *((NOTE.encode(code), errno.EILSEQ) for code in ("utf-16", "utf-16-be", "cp1252")),
    ("plain".encode("utf-16-le"), errno.EILSEQ), (b"Caf\xc3", errno.EILSEQ),
    (b"1\n2\n3\n4\n\xff", errno.EILSEQ), (b"\xed\xa0\x80", errno.EILSEQ),
    (b"21\xdf\xa5", errno.EILSEQ), (b"x" * 4096, errno.EFBIG), (b"x\n" * 9000, errno.EFBIG),
])
def test_what_is_not_utf8_or_too_long_is_refused_and_the_screen_stays(lcd, data, error):
    send(lcd, NOTE)
    with pytest.raises(OSError) as raised:
        send(lcd, data)
    assert (raised.value.errno, look(lcd), lcd.get("message")) == (error, SHOWN, NOTE.rstrip())


def test_longest_and_shortest(lcd):
    assert lcd.guest.get(PATH) == b"\n"
    assert send(lcd, "x" * 4095) == "x" * 20 + "|||"
    assert lcd.guest.get(PATH) == b"x" * 4095 + b"\n"
    assert send(lcd, "\n") == "|||"


def test_long_row_moves_whatever_marquee_says_and_repeats_do_not_restart_it(guest, lcd):
    title = "0123456789abcdefghijklmnopqrstuvwxyz"
    for _ in range(16):
        send(lcd, f"{title}\nstill\n")
        lcd.set("marquee", 0)
    assert look(lcd) == f"{title[3:23]}|still||"
    assert lcd.show(f"\f{title}").text == f"{title[:20]}|||"
    guest.sleep(2)
    assert look(lcd) == f"{title[:20]}|||"


def test_modes_and_half_received_input_have_no_say(attach):
    lcd = attach(RAW)
    lcd.write("\x1b[?7h\x1b(0\x1b[LL\x1b[2;5H\x1b[")
    assert send(lcd, "é\\lqk\n" + "x" * 17) == "é\\lqk|" + "x" * 16
    lcd.write("H\x1b%G", b"\xe2\x82")
    assert send(lcd, "ok") == "ok|"


def test_it_replaces_the_banner_for_good(attach):
    lcd = attach(LIT, bind=False)
    lcd.bind()
    send(lcd, "first")
    assert lcd.show("\x1b[2;1Hsecond").text == "first|second||"


def test_lines_written_one_by_one_as_by_bash_are_one_message(guest, lcd):
    with guest.opened(PATH) as fd:
        for line in NOTE.splitlines(keepends=True):
            guest.write(fd, line)
    assert (look(lcd), lcd.get("message")) == (SHOWN, NOTE.rstrip())


def test_any_other_write_replaces_the_screen(guest, lcd):
    guest.put(PATH, "closed\n")
    with guest.opened(PATH) as fd:
        for title in "first\n", "later\n":
            guest.write(fd, title)
            guest.sleep(0.05)
            assert look(lcd) == f"{title.strip()}|||"
        guest.write(fd, "no newline")
        guest.write(fd, "last")
    assert look(lcd) == "last|||"


def test_screen_in_one_write_replaces_the_one_just_before(guest, lcd):
    with guest.opened(PATH) as fd:
        guest.write(fd, "Artist\nOld song\n")
        guest.write(fd, "Artist\nNew song\n")
    assert look(lcd) == "Artist|New song||"


@pytest.mark.parametrize("edit,shown", [
    ("CPU 12%".ljust(20), "CPU 12%"), ("\x1b[2P", "23456789abcdefghij"),
    ("\x1b[2@", "  0123456789abcdefgh"), ("\x1b[2X", "  23456789abcdefghij")])
def test_long_row_that_a_program_edits_is_cut_to_the_glass(guest, lcd, edit, shown):
    title = "0123456789abcdefghijklmnopqrstuvwxyz"
    send(lcd, f"{title}\n{title}")
    lcd.write(edit)
    guest.sleep(2)
    assert look(lcd) == f"{shown}|{title[4:24]}||"
