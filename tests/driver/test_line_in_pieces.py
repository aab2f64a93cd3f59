# SPDX-License-Identifier: GPL-2.0-only
"""Which writes to "message" make one line, and which replace it."""

import errno
import os
import shlex

import pytest

from rig.guest.qemu import LSEEK
from rig.panel.tree import Panel

BIG = Panel(20, 4)
PATH = "/sys/class/misc/lcd/message"


@pytest.fixture
def lcd(attach):
    return attach(BIG)


def look(lcd):
    lcd.guest.sleep(0.1)
    return lcd.glass().text.rstrip("|")


@pytest.mark.parametrize("command,shown", [
    ("python3 -Suc 'print(\"Ready\")'", "Ready"),
    ("python3 -Suc 'print(\"Fan\", 900, sep=\":\"); print(\"a\", 1); print(); print(\"z\")'",
     "Fan:900|a 1||z"),
    *((f"{shell} -c " + shlex.quote("printf 'Fan: '; echo 900"), "Fan: 900")
      for shell in ("bash", "dash", "busybox sh")),
])
def test_real_programs_print_whole_lines(guest, lcd, command, shown):
    guest.sh(f"{command} >{PATH}")
    assert (look(lcd), lcd.get("message")) == (shown, shown.replace("|", "\n"))


@pytest.mark.parametrize("writes,shown", [
    (["a", "b", "\r\n"], "ab"), (["a", "b\t", "c\n"], "ab c"), (["a\nb", "\n"], "a|b"),
    (["one\n", "t: ", "2\n", "three\n"], "one|t: 2|three"),
    (["one\n", 0.15, "t: ", "2\n"], "t: 2"),
    (["Loading", "Done\n"], "Done"), (["one\n", "Loading", "Done\n"], "Done"),
    (["a ", "b"], "b"), (["one\n", "two"], "two"), (["a ", "b\nc\n"], "b|c"),
    (["a ", 0.15, "b\n"], "b"), (["a", 0.06, "b", 0.06, "c", "\n"], "c"),
    (["x" * 4000, "y" * 4000, "last"], "last"),
])
def test_pieces_in_one_open_file(guest, lcd, writes, shown):
    """A number is a pause."""
    with guest.opened(PATH) as fd:
        for write in writes:
            if isinstance(write, str):
                guest.write(fd, write)
            else:
                guest.sleep(write)
    assert (look(lcd), lcd.get("message").replace("\t", " ")) == (shown, shown.replace("|", "\n"))


@pytest.mark.parametrize("piece,error", [(b"\xc3", errno.EILSEQ),
                                         (b"x" * 4090 + b"\n", errno.EFBIG)])
def test_refused_piece_changes_nothing(guest, lcd, piece, error):
    with guest.opened(PATH) as fd:
        guest.write(fd, "Fan: ")
        with pytest.raises(OSError) as raised:
            guest.write(fd, piece)
        guest.write(fd, "900\n")
    assert (raised.value.errno, look(lcd)) == (error, "Fan: 900")


def test_write_at_position_0_starts_a_new_message(guest, lcd):
    with guest.opened(PATH) as fd:
        for write in "a\n", "b ", "c\n":
            guest.call(LSEEK, fd, 0, os.SEEK_SET)
            guest.write(fd, write)
    assert look(lcd) == "c"


@pytest.mark.parametrize("other", ["other\n", "other "])
def test_lines_of_two_programs_are_never_joined(guest, lcd, other):
    with guest.opened(PATH) as fd:
        guest.write(fd, "hello\n")
        guest.sleep(1)
        guest.put(PATH, other)
        guest.write(fd, "world\n")
    assert look(lcd) == "world"


# A child that takes the CPU whenever it can writes a message while the long write is under way.
RACE = f"""
import os, time
lcd = os.open('/dev/lcd', os.O_WRONLY)
for delay in range(1, 12):
    started, start = os.pipe()
    if not os.fork():
        os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(1))
        message = os.open('{PATH}', os.O_WRONLY)
        os.write(start, b'.')
        time.sleep(delay / 5000)
        os.write(message, b'message')
        os._exit(0)
    os.read(started, 1)
    os.write(lcd, (b'\\x1b[Hx\\x1b[19b' * 200).ljust(4085, b'\\r') + b'\\x1b[2Hthe end')
    os.wait()
    os.fsync(lcd)
    os.write(1, open('GLASS', 'rb').read())
"""


def test_message_comes_before_or_after_a_long_write_and_never_inside(guest, lcd):
    """The write's first part draws row 1, and its last bytes row 2."""
    script = RACE.replace("GLASS", f"{lcd.debugfs}/glass")
    guest.sh(f"python3 -Sc {shlex.quote(script)} >/tmp/film")
    seen = {glass.text for glass in lcd.frames(guest.get("/tmp/film"))}
    assert seen and seen <= {"message|||", "x" * 20 + "|the end||"}
