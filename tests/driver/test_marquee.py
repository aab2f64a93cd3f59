# SPDX-License-Identifier: GPL-2.0-only
"""Rows that are longer than the glass."""

import errno
import itertools

import pytest

from rig.guest import trace
from rig.panel import boards
from rig.panel.tree import Panel

# No two windows on it are alike.
TITLE = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWX"
OTHER = TITLE[::-1][:30]
GAP, STEP = 4, 0.5
BIG, CHECKED, SLOW = Panel(20, 4), Panel(20, 4, read_back=True), Panel(20, 4, call_us=1000)
OTHER_BUSES = [Panel(40, 4), Panel(board=boards.YWROBOT), Panel(board=boards.ADAFRUIT),
               Panel(board=boards.GROVE), Panel(board=boards.AQM, rom="st7032")]


def window(text, offset, width=20):
    ring = text + " " * GAP
    return (2 * ring)[offset % len(ring):][:width]


def position(lcd, text=TITLE, row=0):
    return [window(text, n) for n in range(len(text) + GAP)].index(lcd.glass().rows()[row])


def start(lcd, stream):
    """Returns half way to the first step, when the glass is at rest."""
    lcd.set("refresh_ms", 0)
    lcd.set("marquee", 1)
    lcd.write(stream)
    lcd.guest.sleep(STEP / 2)
    return lcd


@pytest.fixture
def big(attach):
    return attach(BIG)


def test_each_long_row_comes_round_by_itself(guest, big):
    start(big, f"{TITLE}\nstill\n{OTHER}\n{'padded':40}")
    for step in range(len(TITLE) + GAP + 2):
        assert big.glass().rows() == [window(TITLE, step), "still".ljust(20), window(OTHER, step),
                                      "padded".ljust(20)]
        guest.sleep(STEP)


@pytest.mark.parametrize("panel", OTHER_BUSES)
def test_last_row_moves_on_every_bus(guest, attach, panel):
    lcd = start(attach(panel), f"\x1b[4H{TITLE}")
    for step in range(5):
        assert lcd.glass().rows()[-1] == window(TITLE, step, panel.width)
        guest.sleep(STEP)


def test_row_that_is_redrawn_beside_a_clock_moves_steadily_to_its_end(guest, big):
    """Steps fall between the writes of a frame, too."""
    start(big, TITLE)
    began, seen = guest.now_ns(), []
    guest.sleep(STEP)
    for number in range(110):
        frame = f"\f{TITLE}\n12:00:{number // 5:02}"
        cuts = [(0, 99), (0, 1, 99), (0, 1, 9, 40, 99)][number % 3]
        with guest.opened(big.node) as fd:
            for cut, end in itertools.pairwise(cuts):
                guest.write(fd, frame[cut:end])
                guest.sleep(0.197 / (len(cuts) - 1))
        steps = (guest.now_ns() - began) / 1e9 / STEP + 0.5
        # A look might fall into a step.
        if 0.2 < steps % 1 < 0.9:
            seen.append(position(big))
            assert seen[-1] == int(steps)
    assert seen[-1] > len(TITLE) - 20


@pytest.mark.parametrize("between", ["short", OTHER, TITLE[:9] + OTHER])
def test_other_text_starts_from_its_beginning(guest, big, between):
    start(big, TITLE)
    guest.sleep(5 * STEP)
    assert big.show(f"\f{between}").rows()[0] == between[:20].ljust(20)
    assert big.show(f"\f{TITLE}").rows()[0] == TITLE[:20]


def test_text_that_gains_a_cell_beyond_the_glass_keeps_its_place(guest, big):
    start(big, TITLE)
    guest.sleep(5 * STEP)
    big.show("!")
    assert position(big, TITLE + "!") == 5


def test_other_text_beyond_the_glass_starts_again(guest, big):
    other = TITLE[:20] + TITLE[20:].swapcase()
    start(big, TITLE)
    guest.sleep(5 * STEP)
    assert big.show(f"\f{other}").rows()[0] == TITLE[:20]
    guest.sleep(3 * STEP)
    assert position(big, other) == 2


def test_title_that_was_away_for_a_while_starts_again(guest, big):
    start(big, TITLE)
    guest.sleep(5 * STEP)
    big.write("\f")
    guest.sleep(2 * STEP)
    assert big.show(TITLE).rows()[0] == TITLE[:20]


def test_row_keeps_256_cells(guest, big):
    start(big, "-" * 254 + "ABlost")
    big.set("scroll_step_ms", 1)
    guest.sleep(0.253)
    big.set("scroll_step_ms", 0)
    assert "AB    -" in big.show().rows()[0]


def test_sequence_switches_it_and_it_wins_over_wrap(guest, big):
    assert big.show(f"\x1b[?7h\x1b[?780h{TITLE}").text == f"{TITLE[:20]}|||"
    guest.sleep(3.5 * STEP)
    assert (position(big), big.get("marquee")) == (3, "1")
    assert big.show("\x1b[?780l").text == f"{TITLE[:20]}|||"
    guest.sleep(3 * STEP)
    assert (position(big), big.get("marquee")) == (0, "0")
    assert big.show(f"\f{OTHER}").text == f"{OTHER[:20]}|{OTHER[20:]}||"
    big.write("\x1b[?780h\x1bc")
    assert big.get("marquee") == "0"


@pytest.mark.parametrize("edit,text", [
    ("\b\b!", TITLE[:-2] + "!"),
    ("\x1b[3D\x1b[K", TITLE[:-3]),
    ("\x1b[H\x1b[5P", TITLE[5:]),
    ("\x1b[2G\x1b[2@", TITLE[0] + "  " + TITLE[1:]),
    ("\x1b[30G!", TITLE[:19] + "!" + TITLE[20:]),
    ("\x1b[Lx18;\x1b[4X", TITLE[:18] + "    " + TITLE[22:]),
    ("\x1b[Lx64;e\u0301", TITLE + "    é"),
])
def test_edits_reach_beyond_the_glass(guest, big, edit, text):
    start(big, TITLE + edit)
    for step in range(0, 60, 15):
        assert big.glass().rows()[0] == window(text, step)
        guest.sleep(15 * STEP)


def test_row_keeps_its_place_when_rows_scroll_and_the_cursor_goes_along(guest, big):
    start(big, TITLE)
    guest.sleep(4 * STEP)
    glass = big.show("\x1b[T\x1b[2;7H\x1b[?25h")
    assert (glass.text, glass.cursors) == (f"|{window(TITLE, 4)}||", [(2, 1, "line")])


def test_step_time_is_set_and_zero_stands_still(guest, big):
    assert big.get("scroll_step_ms") == "500"
    start(big, TITLE).set("scroll_step_ms", 100)
    guest.sleep(1.05)
    big.set("scroll_step_ms", 0)
    assert trace.worker_runs(guest, 5) == 0
    big.write("\x1bc")
    assert big.get("scroll_step_ms") == "0"


@pytest.mark.parametrize("name,value,error", [
    ("marquee", 2, errno.ERANGE), ("marquee", "on", errno.EINVAL),
    ("scroll_step_ms", 3600001, errno.ERANGE), ("scroll_step_ms", -1, errno.EINVAL),
])
def test_bad_setting_is_refused(lcd, name, value, error):
    with pytest.raises(OSError) as raised:
        lcd.set(name, value)
    assert raised.value.errno == error


@pytest.mark.parametrize("stop", ["\fshort", "\f", "\x1b[?780l", "\x1b[Ld", "\x1bc"])
def test_no_timer_runs_and_nothing_is_sent_while_nothing_moves(guest, big, stop):
    start(big, TITLE)
    assert trace.worker_runs(guest, 2 * STEP) > 0
    big.write(stop)
    guest.sleep(2 * STEP)
    with big.counting() as sent:
        assert trace.worker_runs(guest, 60) == 0
    assert sent["calls"] == 0


def test_slow_bus_skips_and_never_lags(guest, attach):
    lcd = start(attach(SLOW), TITLE)
    lcd.set("scroll_step_ms", 10)
    began = guest.now_ns()
    with lcd.counting() as sent:
        guest.sleep(3.005)
        lcd.set("scroll_step_ms", 0)
        steps = (guest.now_ns() - began) // 10**7
        guest.sleep(0.4)  # one frame, on lines that sleep and so rest half of the time
    assert sent["instructions"] < steps * 20 / 4
    assert (steps - position(lcd)) % (len(TITLE) + GAP) in (0, 1)


def test_glyphs_come_and_go_and_no_cell_is_ever_wrong(guest, big):
    text = "     ".join("éèêåøçłšžř€") + " end"
    start(big, text)
    for step in range(len(text) + GAP):
        with big.filming() as film:
            guest.sleep(STEP)
        old, new = window(text, step), window(text, step + 1)
        assert film[-1].rows()[0] == new
        for glass, x in itertools.product(film, range(20)):
            assert glass.char(x) in (old[x], new[x], " ")


def test_moves_on_through_a_repair(guest, attach):
    lcd = start(attach(CHECKED), f"{TITLE}\nstill")
    lcd.control("brownout 0 1000000")
    guest.sleep(6 * STEP)
    assert (lcd.glass().text, lcd.get("repairs")) == (f"{window(TITLE, 6)}|still||", "1")
    lcd.control("forgive")


def test_moves_on_after_suspend(guest, big):
    start(big, TITLE)
    guest.sleep(2 * STEP)
    guest.suspend()
    big.set("scroll_step_ms", 1000)
    guest.sleep(0.5)
    before = position(big)
    guest.sleep(3)
    assert 2 <= before == position(big) - 3


def test_unbind_stops_it_and_a_kept_row_shows_its_start(guest, big):
    start(big, TITLE)
    guest.sleep(5 * STEP)
    guest.put("/sys/module/splc780/parameters/on_shutdown", "keep")
    try:
        big.unbind()
    finally:
        guest.put("/sys/module/splc780/parameters/on_shutdown", "message")
    assert (trace.worker_runs(guest, 5), position(big)) == (0, 0)
