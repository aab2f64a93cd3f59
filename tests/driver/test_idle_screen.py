# SPDX-License-Identifier: GPL-2.0-only
"""The idle screen: text that shows while nobody else has anything to say."""

import signal

import pytest

from rig.guest import jobs, trace
from rig.panel import tree
from rig.panel.sharing import IDLE, field, notice, refusal
from rig.panel.tree import Panel

LIT = Panel(light="gpio")
TITLE = "0123456789abcdefghijklmnopqrstuvwxyz"


@pytest.fixture
def idle(guest, lcd):
    with guest.opened(lcd.node) as fd:
        guest.write(fd, IDLE + "idle")
        assert lcd.show().text == "idle|"
        yield fd


def after(lcd, seconds):
    lcd.guest.sleep(seconds)
    return lcd.glass().text


def state(lcd):
    return lcd.get("showing"), lcd.get("has_idle")


def test_it_replaces_the_banner_at_once(guest, attach):
    lcd = attach(tree.STANDARD, bind=False)
    lcd.bind()
    assert after(lcd, 0.2).startswith("Linux") and state(lcd) == ("shared", "0")
    with guest.opened(lcd.node) as fd:
        guest.write(fd, IDLE + "idle")
        assert after(lcd, 0.05) == "idle|" and state(lcd) == ("idle", "1")
        assert lcd.read().split() == [b"idle"]


@pytest.mark.parametrize("text,blank", [
    ("song", "\f"), ("song", "\r    "), ("song", "\x1bc"),
    (field(2, 3, 0) + "song", field(2, 3, 0))])
def test_it_comes_back_two_seconds_after_the_shared_screen_is_blank(lcd, idle, text, blank):
    lcd.write(text)
    assert after(lcd, 60).strip("| ") == "song" and state(lcd) == ("shared", "1")
    lcd.write(blank)
    assert after(lcd, 1) == "|"
    lcd.write("\f")
    assert [after(lcd, 0.98), after(lcd, 0.07)] == ["|", "idle|"]


def test_time_before_it_was_opened_counts(guest, lcd):
    lcd.write("song", "\f")
    guest.sleep(1.5)
    with guest.opened(lcd.node) as fd:
        guest.write(fd, IDLE + "idle")
        assert [after(lcd, 0.4), after(lcd, 0.2)] == ["|", "idle|"]


def test_program_that_clears_before_each_frame_never_lets_it_through(guest, lcd, idle):
    lcd.show("frame")
    with lcd.filming() as film:
        for _ in range(4):
            lcd.write("\f")
            guest.sleep(1.5)
            lcd.write("frame")
            guest.sleep(0.1)
    assert not [glass for glass in film if "i" in glass.text]


def test_it_stays_until_the_screen_that_replaces_it_is_whole(lcd, idle):
    lcd.write("\fone\n")
    assert after(lcd, 0.02) == "idle|"
    lcd.write("two")
    assert after(lcd, 0.003) == "one|two"


def test_long_field_whose_start_is_blank_hides_it(lcd, idle):
    lcd.write(field(1, 1, 4) + "    late")
    assert after(lcd, 2.1) == "late|"


def test_display_that_is_off_stays_off(guest, lcd, idle):
    lcd.write("\x1b[Ld")
    guest.sleep(10)
    assert lcd.glass().dark
    lcd.write("\x1b[LD")
    assert [after(lcd, 1.9), after(lcd, 0.2)] == ["|", "idle|"]


def test_it_is_back_at_once_after_a_notice_with_what_was_written_meanwhile(guest, lcd, idle):
    lcd.write(notice(500) + "notice")
    guest.write(idle, "\fnewer")
    assert [after(lcd, 0.4), after(lcd, 0.15)] == ["notice|", "newer|"]


def test_second_idle_screen_is_refused(guest, lcd, idle):
    with guest.opened(lcd.node) as fd:
        assert [refusal(guest.write, fd, data) for data in (IDLE, "second")] == ["EBUSY"] * 2
    assert lcd.show().text == "idle|" and state(lcd) == ("idle", "1")


def test_killed_program_leaves_no_idle_screen(guest, lcd):
    for text in "first", "second":
        with jobs.running(guest, "sh -c 'exec cat >/dev/lcd'") as job:
            job.send(IDLE + text)
            assert lcd.glass().text == f"{text}|"
            job.stop(signal.SIGKILL)
        assert lcd.glass().text == "|" and state(lcd) == ("shared", "0")


def test_it_leaves_the_light_alone(guest, attach):
    lcd = attach(LIT)
    lcd.show("\x1b[L-")
    with guest.opened(lcd.node) as fd:
        guest.write(fd, IDLE + "idle")
        assert (lcd.show().text, lcd.counters()["light"]) == ("idle|", 0)
        assert (lcd.show("\x1b[L+").text, lcd.counters()["light"]) == ("idle|", 100)


def test_it_has_no_cursor_or_shift_and_follows_the_custom_glyphs(guest, lcd, idle):
    guest.write(idle, "\f\ue003éèêåøçł")
    glass = lcd.show("".join(f"\x1b[LG{n}{f'0{n}' * 8};" for n in range(8)) + "\x1b[LC\x1b[LR")
    assert (glass.dots(0), glass.text[1:], glass.cursors) == ((3,) * 8, "éèêåøçł|", [])


def test_long_row_keeps_moving_while_the_page_is_rewritten(guest, lcd, idle):
    for second in range(3):
        for piece in "\f", f"12:00:0{second}\n", TITLE:
            guest.write(idle, piece)
        guest.sleep(1.03)
    assert lcd.glass().text == "12:00:02|6789abcdefghijkl"


def test_hidden_idle_screen_costs_nothing(guest, lcd, idle):
    lcd.set("refresh_ms", 0)
    guest.write(idle, TITLE)
    lcd.show("shared")
    assert trace.worker_runs(guest, 60) == 0
