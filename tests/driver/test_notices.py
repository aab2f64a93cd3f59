# SPDX-License-Identifier: GPL-2.0-only
"""Notices: text that covers the glass for a time, and then gives it back."""

import contextlib
import os
import signal

import pytest

from rig.guest import jobs, terminfo, trace
from rig.panel import boards
from rig.panel.frames import MS, ONE_REFRESH_S
from rig.panel.sharing import END_NOTICES, IDLE, field, notice, refusal, sleep_until
from rig.panel.tree import Panel

TITLE = "0123456789abcdefghijklmnopqrstuvwxyz"
BIG, ONE_LINE, TWO_CHIPS, LIT = Panel(20, 4), Panel(16, 1), Panel(40, 4), Panel(light="gpio")
SHAPES = [Panel(8, 1), Panel(16, 1, lines=2), Panel(80, 1), Panel(20, 4, 8, read_back=True),
          Panel(40, 4), Panel(20, 4, call_us=200), Panel(20, 4, controller="ws0010"),
          Panel(40, 4, board=boards.TWO_ENABLES), Panel(board=boards.ADAFRUIT),
          Panel(board=boards.GROVE), Panel(board=boards.AQM, rom="st7032")]
# How bright each starts, in per cent
LIGHTS = {Panel(light="gpio"): 100, Panel(light="pwm"): 60, Panel(board=boards.YWROBOT): 100}
SWITCHED = Panel(supply=True, contrast=True, light="pwm")
ON_SHUTDOWN = "/sys/module/splc780/parameters/on_shutdown"
BELL, BLOCK = (4, 14, 14, 14, 31, 0, 4, 0), (31,) * 8


def define(slot, dots):
    return f"\x1b[LG{slot}{bytes(dots).hex()};"


def after(lcd, seconds):
    lcd.guest.sleep(seconds)
    return lcd.glass().text


def light(lcd):
    lcd.show()
    return lcd.counters()["light"]


@pytest.fixture(params=LIGHTS)
def lit(attach, request):
    return attach(request.param)


@pytest.mark.parametrize("panel", SHAPES)
def test_all_three_screens_on_every_shape_and_bus(guest, attach, panel):
    lcd = attach(panel)

    def rows(letter):
        return [f"é{y}".ljust(panel.width, letter) for y in range(panel.height)]

    with guest.opened(lcd.node) as idle:
        guest.write(idle, IDLE + "\n".join(rows("i")))
        assert lcd.show().rows() == rows("i")
        lcd.write("\n".join(rows("s")))
        assert lcd.show(notice(2000) + "\n".join(rows("n"))).rows() == rows("n")
        lcd.write(field(panel.height, panel.width - 1, 0) + "ff")
        guest.sleep(3)
        assert "".join(lcd.glass().rows()) == "".join(rows("s"))[:-2] + "ff"


@pytest.mark.parametrize("command", [
    f"printf '\\f{TITLE}\\nnew' >/dev/lcd", f"printf '{TITLE}\\nnew' >/sys/class/misc/lcd/message"])
def test_new_screen_waits_beneath_a_notice_and_then_moves(guest, lcd, command):
    lcd.set("refresh_ms", 0)
    lcd.write("\x1b[?780hAn old title that is on the move")
    guest.sleep(1.2)
    began = guest.now_ns()
    assert lcd.show(notice(3000) + "Doorbell").text == "Doorbell|"
    with lcd.counting() as sent:
        guest.sh(command)
        sleep_until(guest, began + 2990 * MS)
    assert (sent["calls"], lcd.read().split(), lcd.get("showing")) == (0, [b"Doorbell"], "notice")
    assert after(lcd, 0.1) == "0123456789abcdef|new"
    assert (after(lcd, 1), lcd.get("showing")) == ("23456789abcdefgh|new", "shared")


def test_curses_program_goes_on_beneath_a_notice(guest, attach, tmp_path):
    terminfo.install(guest, tmp_path)
    lcd = attach(BIG)
    guest.put("/tmp/text", "first")
    watch = "TERM=splc780 exec /usr/bin/watch -t -n 1 cat /tmp/text >/dev/lcd 2>&1"
    with jobs.running(guest, f"sh -c '{watch}'"):
        assert after(lcd, 0.5) == "first|||"
        lcd.write(notice(3000) + "Doorbell")
        guest.put("/tmp/text", "first\nsecond")
        assert after(lcd, 2.5) == "Doorbell|||"
        assert after(lcd, 1) == "first|second||"


def test_older_notice_comes_back(guest, lcd):
    lcd.write("old screen")
    began = guest.now_ns()
    lcd.write(notice(60000) + "Smoke")
    for volume in range(20):
        assert lcd.show(notice(2000) + f"Volume {volume}").text == f"Volume {volume}|"
        guest.sleep(0.05)
    assert [after(lcd, 1.9), after(lcd, 0.1)] == ["Volume 19|", "Smoke|"]
    sleep_until(guest, began + 59990 * MS)
    assert [lcd.glass().text, after(lcd, 0.1)] == ["Smoke|", "old screen|"]


@pytest.mark.deep(but_first=2)
@pytest.mark.parametrize("ms", [1, 100, 4321, 3600000])
def test_notice_ends_on_time_however_long_it_is(guest, lcd, ms):
    """A plain kernel timer of an hour is up to some minutes late."""
    lcd.set("refresh_ms", 0)
    lcd.set("scroll_step_ms", 3599000)
    lcd.show("old")
    began = guest.now_ns()
    lcd.write(notice(ms) + TITLE)
    sleep_until(guest, began + (ms - 1) * MS)
    assert lcd.get("showing") == "notice"
    assert after(lcd, 0.05) == "old|"
    assert trace.worker_runs(guest, 60) == 0


def test_each_write_makes_a_notice_the_newest_and_starts_its_time_again(guest, lcd):
    with guest.opened(lcd.node) as fd:
        guest.write(fd, notice(1000))
        assert lcd.show("old").text == "old|"
        guest.write(fd, "one")
        guest.sleep(0.5)
        assert lcd.show(notice(2000) + "other").text == "other|"
        guest.write(fd, " two")
        assert [after(lcd, 0.9), after(lcd, 0.2), after(lcd, 1)] == ["one two|", "other|", "old|"]
        guest.write(fd, " three")
        assert after(lcd, 0.1) == "one two three|"


def test_end_takes_only_the_timed_notices(guest, lcd):
    lcd.write("old")
    with guest.opened(lcd.node) as lasting, guest.opened(lcd.node) as timed:
        guest.write(lasting, notice(0) + "lasting")
        guest.write(timed, notice(9000) + "open")
        lcd.write(notice(5000) + "closed")
        assert lcd.show(END_NOTICES, "ignored\n").text == "lasting|"
        assert after(lcd, 60) == "lasting|"
    assert after(lcd, 0.01) == "old|"


@pytest.mark.parametrize("ms,shown", [(0, "old|"), (2000, "killed|")])
def test_killed_program_leaves_no_notice_beyond_its_time(guest, lcd, ms, shown):
    lcd.write("old")
    with jobs.running(guest, "sh -c 'exec cat >/dev/lcd'") as job:
        job.send(notice(ms) + "killed")
        assert lcd.glass().text == "killed|"
        job.stop(signal.SIGKILL)
    assert [lcd.glass().text, after(lcd, 2)] == [shown, "old|"]


def test_ninth_notice_is_refused_until_there_is_room(guest, lcd):
    for number in range(8):
        lcd.write(notice(9000 - 1000 * number) + str(number))
    with guest.opened(lcd.node) as fd:
        guest.write(fd, notice(100))
        assert refusal(guest.write, fd, "ninth") == "ENOSPC"
        assert refusal(lcd.write, notice(0) + "ninth") == "ENOSPC"
        assert [after(lcd, 1.5), after(lcd, 0.6)] == ["7|", "6|"]
        guest.write(fd, "eighth")
        assert lcd.show().text == "eighth|"
    assert lcd.show(notice(5500) + "drops some").text == "drops some|"
    assert after(lcd, 5.6) == "1|"


def test_notices_of_open_files_keep_their_places(guest, lcd):
    with contextlib.ExitStack() as files:
        fds = [files.enter_context(guest.opened(lcd.node)) for _ in range(8)]
        for fd in fds:
            guest.write(fd, notice(1000) + "open")
        assert refusal(lcd.write, notice(5000) + "ninth") == "ENOSPC"
        guest.write(fds[0], " again")
        assert lcd.show().text == "open again|"


def test_memory_is_bounded_and_comes_back(guest, attach):
    lcd = attach(TWO_CHIPS)
    lcd.set("refresh_ms", 0)
    lcd.set("scroll_step_ms", 0)

    def kept(action):
        with trace.tracing(guest, "kmem:kmalloc", "kmem:kfree"):
            action()
        return trace.bytes_kept(guest, by="splc780")

    def flood():
        for number in range(40):
            refusal(lcd.write, notice(9000 - 100 * number) + ("x" * 999 + "\n") * 4)

    assert kept(lambda: (flood(), guest.sleep(10))) == 0
    assert kept(flood) == 8 * 8192
    with contextlib.ExitStack() as files:
        def open_a_field():
            guest.write(files.enter_context(guest.opened(lcd.node)), field(1, 1, 0) + "x" * 4095)

        assert 8192 < kept(open_a_field) <= 8192 + 256


def test_long_notice_moves(lcd):
    lcd.write(notice(5000) + f"Now playing\n{TITLE}")
    assert after(lcd, 1.1) == "Now playing|23456789abcdefgh"


def test_notice_has_no_shift_cursor_or_other_mode_of_the_shared_screen(guest, attach):
    lcd = attach(ONE_LINE)
    for modes in "\x1b[LL\x1b[LC\x1b[LB", "\x1b[LF", "\x1b[LN", "\x1b[Ld":
        before = lcd.show(f"\x1bcshared{modes}")
        glass = lcd.show(notice(1000) + "notice")
        assert (glass.text, glass.cursors, glass.tall) == ("notice", [], False)
        guest.sleep(1.2)
        assert (lcd.glass().look(), lcd.glass().tall) == (before.look(), before.tall)


def test_notice_borrows_the_slots_that_it_does_not_name(guest, lcd):
    before = lcd.show("".join(define(n, [n + 1] * 8) + chr(n) for n in range(8)).replace(
        define(1, [2] * 8), define(1, BELL)))
    with lcd.filming() as film:
        glass = lcd.show(notice(1000) + "\ue001éèêåøçł")
        guest.sleep(1.1)
    assert (glass.dots(0), glass.text[1:]) == (BELL, "éèêåøçł|")
    assert lcd.glass().look() == before.look()
    for frame in film:
        assert all(now in (old, new, 0x20) for now, old, new
                   in zip(frame.look(), before.look(), glass.look())), "no cell is ever wrong"


def test_glyph_that_is_defined_beneath_a_notice_shows_afterwards(guest, lcd):
    lcd.write(define(1, BELL))
    lcd.write(notice(1000) + "\ue001")
    assert lcd.show("\x1bc" + define(1, BLOCK) + "\1").dots(0) == BELL
    guest.sleep(1.1)
    assert lcd.glass().dots(0) == BLOCK


def test_notice_follows_the_rom(lcd):
    lcd.write(notice(1000) + "ä")
    lcd.set("rom", "a02")
    assert lcd.show().codes[0] == 0xe4


def test_initialising_waits_for_the_notice_to_end(guest, lcd):
    lcd.set("refresh_ms", 0)
    lcd.show(notice(1000) + "notice")
    with lcd.counting() as beneath:
        lcd.write("\x1b[LInew")
        guest.sleep(0.9)
    with lcd.counting() as afterwards:
        guest.sleep(0.3)
    assert (beneath["calls"], afterwards["clears"], lcd.glass().text) == (0, 1, "new|")


def test_notice_in_pieces_appears_whole(guest, attach):
    lcd = attach(BIG)
    lcd.set("refresh_ms", 0)
    lcd.show("old")
    with guest.opened(lcd.node) as fd:
        guest.write(fd, notice(5000) + "a\n")
        guest.sleep(0.02)
        guest.write(fd, "b\n")
        lcd.write("\fa clear beneath it")
        assert [after(lcd, 0.008), after(lcd, 0.005)] == ["old|||", "a|b||"]
        with lcd.counting() as sent:
            for piece in "\f", "a\n", "b\n":
                guest.write(fd, piece)
                guest.sleep(0.009)
        assert sent["calls"] == 0
        guest.write(fd, "\f1\n2\n3\n4")
        assert after(lcd, 0.002) == "1|2|3|4"
        guest.write(fd, "\fclosed")
    assert after(lcd, 0.003) == "closed|||"


def test_no_stream_of_notices_puts_the_glass_off(guest, lcd):
    with guest.opened(lcd.node) as fd:
        guest.write(fd, notice(1000))
        for number in range(10, 40):
            guest.write(fd, f"\f{number}")
            assert after(lcd, 0.008) in [f"{number - age}|" for age in range(2)] or number == 10


@pytest.mark.parametrize("before,beneath,stays_on", [
    ("+", "", True), ("-", "", False), ("-", "\x1b[L+", True), ("+", "\x1b[L-", False),
    ("-", "\x1bc", True)])
def test_notice_lights_the_panel_while_it_shows(guest, lit, before, beneath, stays_on):
    lit.write(f"\x1b[L{before}\x1b[Ld")
    lit.write(notice(2000) + "older")
    lit.write(notice(1000) + "newer")
    lit.write(beneath)
    assert (light(lit), lit.glass().text) == (LIGHTS[lit.panel], "newer|")
    with lit.counting() as grown:
        guest.sleep(1.5)
    guest.sleep(0.6)
    assert (grown["light_changes"], lit.counters()["light"]) == (0, LIGHTS[lit.panel] * stays_on)


@pytest.mark.parametrize("attribute,value", [("brightness", 0), ("bl_power", 4)])
def test_light_that_sysfs_turned_off_is_lit_too(guest, lit, attribute, value):
    lit.set_light(attribute, value)
    lit.write(notice(1000) + "notice")
    assert light(lit) > 0
    guest.sleep(1.1)
    assert light(lit) == 0


@pytest.mark.parametrize("ms,lit_for", [(1000, 4), (6000, 6)])
def test_light_stays_on_until_both_flash_and_notice_are_over(guest, lit, ms, lit_for):
    lit.write("\x1b[L-")
    lit.write(notice(ms) + "notice")
    lit.write("\x1b[L*")
    guest.sleep(lit_for - 0.1)
    assert light(lit) > 0
    guest.sleep(0.5)
    assert light(lit) == 0


@pytest.mark.parametrize("start", [notice(0), IDLE])
def test_screen_on_top_is_repaired_and_outlasts_suspend(guest, attach, start):
    lcd = attach(SWITCHED)
    lcd.write(define(0, BELL) + "\x1b[L-")
    with guest.opened(lcd.node) as fd:
        guest.write(fd, start + "éèêåøçłš\non top")
        good, was_lit = lcd.show().look(), light(lcd)
        lcd.control(f"brownout 0 {MS}")
        guest.sleep(ONE_REFRESH_S)
        assert (lcd.glass().look(), lcd.glass().text) == (good, "éèêåøçłš|on top")
        lcd.control("forgive")
        guest.suspend()
        assert (lcd.show().look(), light(lcd)) == (good, was_lit)
    assert (lcd.show("\0").dots(0), light(lcd)) == (BELL, 0)


def test_notice_still_ends_after_suspend(guest, attach):
    lcd = attach(SWITCHED)
    lcd.write("old")
    lcd.write(notice(3000) + "notice")
    guest.suspend()
    assert [after(lcd, 0.3), after(lcd, 3)] == ["notice|", "old|"]


@pytest.mark.parametrize("start", [notice(0), notice(9000), IDLE])
@pytest.mark.parametrize("choice,shown", [("message", "Driver unloaded|"), ("keep", "|")])
def test_unbind_leaves_no_notice_or_idle_screen(guest, attach, start, choice, shown):
    lcd = attach(LIT)
    lcd.write("\x1b[L-")
    with guest.opened(lcd.node, os.O_WRONLY | os.O_SYNC) as fd:
        guest.write(fd, start + TITLE)
        guest.put(ON_SHUTDOWN, choice)
        try:
            lcd.unbind()
        finally:
            guest.put(ON_SHUTDOWN, "message")
        assert refusal(guest.write, fd, "more") == "ENODEV"
    assert (after(lcd, 10), lcd.counters()["light"]) == (shown, 0)
