# SPDX-License-Identifier: GPL-2.0-only
"""The VT100 subset, wrap and scroll, the limits, and what real programs write."""

import errno
import random
import termios

import pytest

from rig import build
from rig.guest.qemu import THE_BUFFER
from rig.panel.tree import Panel

FULL = "0123456789abcdef"
BIG = Panel(20, 4)
IOCTL = 29

STREAMS = {
    "one\r\ntwo\r\n": "one|two",
    "one\r\r\ntwo": "one|two",
    "longer\x1b[Hab\r\n": "ab|",
    "\x1b[1mbold\x1b[0m and more text": "bold and more te|",
    "junk\x1b[H\x1b[2J\x1b[3Jafter clear": "after clear|",
    "\x1b[2;3Ha\x1b[;5fb\x1b[9;99Hc": "    b|  a            c",
    "\x1b[Ba\x1b[Ab\x1b[3Cc\x1b[2Dd\x1b[9Ge": " b  dc  e|a",
    "\x1b[9A\x1b[9Da": "a|",
    "abcde\x1b[3G\x1b[K": "ab|",
    "abcde\x1b[3G\x1b[1K": "   de|",
    "abcde\x1b[3G\x1b[2Kx": "  x|",
    "abc\ndef\x1b[1;2H\x1b[J": "a|",
    "abc\ndef\x1b[2;2H\x1b[1J": "|  f",
    f"{FULL}\x1b[K": f"{FULL}|",
    "a\x1b7\nb\x1b8c": "ac|b",
    "a\x1b7bc\x1b[780s\x1b[2Hx\x1b[780ud\x1b8B": "aBcd|x",
    "\x1b[780s\x1b%@\x1b(0\x1b[780uqä": "qä|",
    "\x1b[780s\x1b[780ua\x1b[780uä": "aä|",
    f"\x1b[?7h{FULL}more": f"{FULL}|more",
    f"\x1b[?7h\x1b[?7l{FULL}more": f"{FULL}|",
    f"\x1b[?7h\x1b%@\x1b[LL\x1b[Ldold\x1bcé{FULL}": f"é{FULL[:15]}|",
    "a\x1b[38;2;255;128;0mb\x1b[38:5:1mc\x1b[?1049hd\x1b[>0;1 qe": "abcde|",
    "a\x1b]0;title\ab\x1b]8;;file:///é\x1b\\c\x1bPq#0\x1b\\d": "abcd|",
    "a\x1b(Bb\x1b=c\x1b#8d\x1b[m\x0fe\x1b[L f": "abcde f|",
    # Unterminated
    "a\x1b[12\nb": "a|b",
    "a\x1b]0;title\nb": "a|b",
    "a\x1b[LG01f\x1b[2Cb": "a  b|",
    # The longest sequence and the largest number, and one more of each
    "\x1b[" + "2C".rjust(62, "0") + "a": "  a|",
    "\x1b[" + "2C".rjust(63, "0") + "a": "a|",
    "\x1b[Lx" + "0" * 500 + "2;a": "a|",
    "\x1b[65535Ca": "               a|",
    "\x1b[65536Ca\x1b[4294967298Cb\x1b[Lx4294967296;c": "abc|",
}


# Each starts on these rows, with the cursor on the "f".
ROWS = "abc\ndefg\nhi\njk\x1b[2;3H"
EDITS = {
    "\x1b[4d!\x1b[d?": "abc?|defg|hi|jk!",
    "\x1b[2E!\x1b[9F?": "?bc|defg|hi|!k",
    "\x1b[s\x1b[H\x1b[u!": "abc|de!g|hi|jk",
    "\x1b[X\x1b[H\x1b[2X!": "! c|de g|hi|jk",
    "\x1b[P\x1b[H\x1b[65535P": "|deg|hi|jk",
    "\x1b[2@!\x1b[1;2H\x1b[65535@": "a|de! fg|hi|jk",
    "\x1b[17@": f"abc|de{' ' * 17}f|hi|jk",
    "\x1b[19G12\x1b[P": f"abc|defg{' ' * 14}1|hi|jk",
    "\x1b[Lx20;\x1b[P\x1b[@\x1b[X\x1b[Lx0y4;\x1b[P\x1b[M\x1b[1L": "abc|defg|hi|jk",
    "\x1b[M!": "abc|hi!|jk|",
    "\x1b[2L!": "abc|  !||defg",
    "\x1b[65535M": "abc|||",
    "\x1b[65535L": "abc|||",
    "\x1b[S!": "defg|hi!|jk|",
    "\x1b[2T": "||abc|defg",
    "\x1b[65535S": "|||",
    "\x1bD1\x1bD2\x1bD3": "defg|hi1|jk 2|    3",
    "\x1bE1\x1bE2\x1bE3": "defg|1i|2k|3",
    "\x1bM1\x1bM2": "   2|ab1|defg|hi",
    "€\x1b[3be\u0301\x1b[b": "abc|de€€€€éé|hi|jk",
    "\x1bc\x1b[5bx": "x|||",
    # A count stops after a screenful.
    "\x1b[?7h.\x1b[65535b!": "|".join(["." * 20, "...!" + "." * 16, "." * 20, "." * 20]),
    "\x1b(0y}\x1b(By\x1b(0.A\x1bcy": "y|||",
    "\x1b(0y+A\x1b(By": "abc|de≤→Ay|hi|jk",
    # Regions
    "\x1b[2;3r!\x1b[S": "!bc|hi||jk",
    "\x1b[2;3r\x1b[T": "abc||defg|jk",
    "\x1b[2;3r\x1b[3H\x1bD!\x1b[4H\x1bD?": "abc|hi|!|?k",
    "\x1b[2;3r\x1bM!\x1b[2H\x1bM?": "!bc|?|defg|jk",
    "\x1b[;3r\x1b[M\x1b[4H\x1b[M": "defg|hi||jk",
    "\x1b[2;99r\x1b[S": "abc|hi|jk|",
    "\x1b[3;3r\x1b[4;2r!\x1b[S": "de!g|hi|jk|",
    "\x1b[2;3r\x1b[r\x1b[S": "defg|hi|jk|",
    "\x1b[1;2r\x1b[2;5H\n\n\n!": "!bc|defg||",
}


@pytest.mark.parametrize("stream", STREAMS)
def test_stream_shows_the_same_whole_and_a_byte_at_a_time(lcd, stream):
    assert lcd.show(stream).text == STREAMS[stream]
    lcd.write("\x1bc", *(bytes([byte]) for byte in stream.encode()))
    assert lcd.show().text == STREAMS[stream]


def test_edits_of_cells_and_rows(attach):
    lcd = attach(BIG)
    assert {edit: lcd.show(f"\x1bc{ROWS}{edit}").text for edit in EDITS} == EDITS


def test_log_scrolls_in_a_region_under_a_heading(attach):
    lcd = attach(BIG)
    lcd.set("scroll", 1)
    assert lcd.show("head\x1b[4Hfoot\x1b[2;3r\x1b[2H1\n2\n3\n4\n").text == "head|3|4|foot"
    assert lcd.show("\x1bE5").text == "head||5|foot"


@pytest.mark.parametrize("erase,shown", [("1J", "|||foot"), ("J", "head|1|2|")])
def test_erasing_while_a_regions_scroll_waits(attach, erase, shown):
    lcd = attach(BIG)
    lcd.set("scroll", 1)
    assert lcd.show(f"head\x1b[4Hfoot\x1b[2;3r\x1b[2H1\n2\n\x1b[{erase}").text == shown


def test_last_message_comes_out_whatever_a_program_left(attach):
    lcd = attach(BIG)
    lcd.set("scroll", 1)
    lcd.show("\x1b[?7;25;780h", "x" * 99, "\x1b[2;3r\x1b(0\x1b[Ln\x1b[LF\x1b[LL\x1b[Ld\x1b]0;")
    lcd.guest.sleep(2)
    lcd.unbind()
    glass = lcd.glass()
    assert (glass.text, glass.cursors, glass.tall) == ("Driver unloaded|||", [], False)


@pytest.mark.deep
def test_size_is_told_to_programs_of_32_bits(guest, attach):
    attach(BIG)
    program = build.program("winsize.arm", f"{build.ARM32.prefix}gcc",
                            [build.TESTS / "guest/arm32/winsize.c"], "-static", "-s")
    guest.put("/tmp/winsize", program.read_bytes())
    assert guest.sh("chmod +x /tmp/winsize; /tmp/winsize </dev/lcd") == "20x4\n"


def test_size_is_told_to_programs_of_64_bits(guest, attach):
    lcd = attach(BIG)
    with guest.opened(lcd.node) as fd:
        def error(request, argument):
            with pytest.raises(OSError) as raised:
                guest.call(IOCTL, fd, request, argument)
            return raised.value.errno

        size = guest.call(IOCTL, fd, termios.TIOCGWINSZ, THE_BUFFER, data=b"junk" * 2, size_out=8)
        assert size == (0, bytes([4, 0, 20, 0, 0, 0, 0, 0]))
        assert error(termios.TIOCGWINSZ, 0) == errno.EFAULT
        assert error(termios.TCGETS, THE_BUFFER) == errno.ENOTTY
        lcd.unbind()
        assert error(termios.TIOCGWINSZ, THE_BUFFER) == errno.ENODEV


def test_cursor_shows_and_hides(lcd):
    assert lcd.show("a\x1b[?25h").cursors == [(1, 0, "line")]
    assert lcd.show("\x1b[LB\x1b[?25l").cursors == []


def test_newline_after_a_full_row_wraps_only_once(attach):
    lcd = attach(BIG)
    lcd.set("wrap", 1)
    assert lcd.show("x" * 20 + "\nnext").text == "x" * 20 + "|next||"


def test_scroll_keeps_the_last_line_on_the_last_row(lcd):
    lcd.set("scroll", 1)
    assert lcd.show("1\n2\n").text == "1|2"
    assert lcd.show("3\r\n").text == "2|3"
    assert lcd.show("\n").text == "3|"
    assert lcd.show(f"\x1b[?7h{FULL}more\n").text == f"{FULL}|more"


def test_cursor_saved_below_the_last_row_scrolls_only_once(lcd):
    lcd.set("scroll", 1)
    assert lcd.show("1\n2\n\x1b7", "\x1b810%", "\x1b820%").text == "2|20%"


# By path, since BusyBox's shell prefers its own applets.
@pytest.mark.parametrize("command,shown", [
    ("echo junk; TERM=linux /usr/bin/clear; echo fresh", "fresh|||"),
    ("echo junk; TERM=xterm /usr/bin/clear; echo fresh", "fresh|||"),
    ("echo 'an error here' | /usr/bin/grep --color=always error", "an error here|||"),
    ("mkdir -p /tmp/ls/a /tmp/ls/b; TERM=xterm /usr/bin/ls --color=always /tmp/ls", "a|b||"),
    ("/usr/bin/date -u -d @86399 '+%a %d %b %Y%n%T'", "Thu 01 Jan 1970|23:59:59||"),
    ("export TERM=linux; tput cup 2 3; tput bold; printf a; tput sgr0; printf b", "||   ab|"),
])
def test_real_program(guest, attach, command, shown):
    lcd = attach(BIG)
    guest.sh(f"({command}) >/dev/lcd")
    assert lcd.show().text == shown


def test_tail_follows_a_log(guest, attach):
    lcd = attach(BIG)
    lcd.set("scroll", 1)
    guest.sh("seq 10 >/tmp/log; /usr/bin/tail -f /tmp/log >/dev/lcd 2>&1 & echo $! >/tmp/pid")
    guest.sleep(1)
    assert lcd.glass().text == "7|8|9|10"
    guest.sh("echo 'disk 98% füll' >>/tmp/log; sleep 2; kill $(cat /tmp/pid)")
    assert lcd.glass().text == "8|9|10|disk 98% füll"


@pytest.mark.parametrize("megabytes", [2, pytest.param(100, marks=pytest.mark.deep)])
def test_panel_is_usable_after_random_bytes(guest, lcd, megabytes):
    rng = random.Random(3)
    with guest.opened(lcd.node) as fd:
        for _ in range(megabytes // 2):
            assert guest.write(fd, rng.randbytes(2_000_000)) == 2_000_000
    glass = lcd.show("\n\x1bcstill é\nhere")
    assert (glass.text, glass.cursors) == ("still é|here", [])


def test_signal_cuts_a_huge_write_short(guest, lcd):
    written = guest.sh("""python3 -c '
import os, signal
signal.signal(signal.SIGALRM, lambda *_: None)
zeros = bytes(1 << 28)
signal.setitimer(signal.ITIMER_REAL, 0.01)
print(os.write(os.open("/dev/lcd", os.O_WRONLY), zeros))'""")
    assert 0 < int(written) < 1 << 24
    assert lcd.show("\fok").text == "ok|"
