# SPDX-License-Identifier: GPL-2.0-only
"""Programs that send a screen a line or a word at a time, or start the chip before each."""

import itertools
import random
import shlex

import pytest

from rig.panel import boards
from rig.panel.tree import Panel

PINS, BACKPACK = Panel(20, 4), Panel(20, 4, board=boards.YWROBOT)
MESSAGE = "/sys/class/misc/lcd/message"
ROWS = ["one", "Łódź 21€", "three", "four"]
CLEARS = ["\f", "\x1b[2J", "\x1b[H\x1b[J", "\x1b[H\x1b[2J\x1b[3J", "\x1bc", "\x1bc\f"]


def quiet(attach, panel):
    lcd = attach(panel)
    lcd.set("refresh_ms", 0)
    return lcd


def text_of(rows):
    return "|".join([*rows, "", "", ""][:4])


def commands(rows, clear, path):
    """Each draws the screen several times, some with a pause and some without."""
    words, lines = shlex.join(rows), "".join(f"{row}\\n" for row in rows)
    echoes = "; ".join(f"echo '{row}'" for row in rows)
    bodies = {"printf": f"printf '{clear}{lines}'", "echo": f"printf '{clear}'; {echoes}"}
    for shell, (name, body) in itertools.product(("bash", "dash", "busybox sh"), bodies.items()):
        loop = f"for n in 0 0 .05 .01 .01 .01 .01 .01; do {{ {body}; }} >{path}; sleep $n; done"
        yield f"{shell} {name}", f"{shell} -c {shlex.quote(loop)}"
    if path != MESSAGE:
        yield "musl", f"for n in 1 2 3; do musl-rows \"$(printf '{clear}')\"{words} >{path}; done"
    # The second row has two words, so that print() cuts it too.
    script = f"""
import os, time
for pause in 0, .05, .01, .01, .01, .01:
    os.dup2(os.open('{path}', os.O_WRONLY), 1)
    print('{clear}', end='')
    for row in {rows}:
        print(*row.split(), flush=True)
    time.sleep(pause)"""
    for options in "-Sc", "-Suc":
        yield f"python {options}", f"LANG=C.UTF-8 python3 {options} {shlex.quote(script)}"


@pytest.mark.deep(but_first=1)
@pytest.mark.parametrize("panel,count,clear,path", [
    (PINS, 3, "\\f", "/dev/lcd"), (PINS, 4, "", MESSAGE),
    (BACKPACK, 4, "\\f", "/dev/lcd"), (BACKPACK, 3, "", MESSAGE)])
def test_real_programs_send_nothing_for_the_same_screen(guest, attach, panel, count, clear, path):
    lcd, rows, sent = quiet(attach, panel), ROWS[:count], {}
    for name, command in commands(rows, clear, path):
        lcd.show("\f" + "\n".join(rows))
        with lcd.counting() as growth:
            guest.sh(command)
            guest.sleep(0.1)
        sent[name] = growth["calls"], lcd.glass().text
    assert sent == dict.fromkeys(sent, (0, text_of(rows)))


@pytest.mark.parametrize("rows,shown", [("one two", "one|two||"), ("one two three", "two|three||")])
def test_musl_sends_its_first_line_and_then_the_rest(guest, attach, rows, shown):
    """A write of several lines replaces a message, since programs send whole screens that way."""
    lcd = quiet(attach, PINS)
    guest.sh(f"musl-rows {rows} >{MESSAGE}; sleep .1")
    assert lcd.glass().text == shown


def send_in_time(guest, rng, path, pieces):
    with guest.opened(path) as fd:
        for piece in pieces:
            guest.write(fd, piece)
            guest.sleep(rng.uniform(0, 0.028 / len(pieces)))


@pytest.mark.parametrize("panel", [PINS, BACKPACK])
def test_screen_cut_anywhere_before_its_last_row_is_drawn_once(guest, attach, panel):
    lcd, rng = quiet(attach, panel), random.Random(59)
    for _ in range(10):
        rows = rng.sample([*ROWS, "x" * 20, "é 5€"], rng.randint(1, 4))
        lines = [f"{row}\n" for row in rows]
        lcd.show("\f" + "".join(lines))
        with lcd.counting() as sent:
            for _ in range(6):
                clear = rng.choice(CLEARS)
                data, last = ((clear + "".join(part)).encode() for part in (lines, lines[:3]))
                cuts = [0, *sorted(rng.sample(range(1, len(last) + 1), 4)), None]
                send_in_time(guest, rng, lcd.node, [data[a:b] for a, b in itertools.pairwise(cuts)])
                guest.sleep(rng.choice([0, 0.005, 0.05]))
                send_in_time(guest, rng, MESSAGE, lines)
                guest.sleep(rng.choice([0, 0.005, 0.05]))
        assert (sent["calls"], lcd.glass().text) == (0, text_of(rows))


@pytest.mark.parametrize("path,clear", [("/dev/lcd", "\f"), (MESSAGE, "")])
def test_glass_waits_for_the_last_row_for_30_ms_and_no_longer(guest, attach, path, clear):
    lcd = quiet(attach, PINS)
    lcd.show("old")
    with guest.opened(path) as fd:
        guest.write(fd, f"{clear}a\n")
        guest.sleep(0.02)
        guest.write(fd, "b\n")
        guest.sleep(0.009)
        assert lcd.glass().text == "old|||"
        guest.sleep(0.003)
        assert lcd.glass().text == "a|b||"


@pytest.mark.parametrize("path,data,shown", [
    ("/dev/lcd", "\fa\n\n\nd", "a|||d"), ("/dev/lcd", "\fa\n\n\n\n", "a|||"),
    ("/dev/lcd", "\f\x1b[4Hd", "|||d"), ("/dev/lcd", "\rnew", "new|||"),
    (MESSAGE, "a\n\n\nd", "a|||d"), (MESSAGE, "a\n\n\n\n", "a|||")])
def test_glass_does_not_wait_once_the_last_row_is_there(guest, attach, path, data, shown):
    lcd = quiet(attach, PINS)
    lcd.show("old")
    guest.put(path, data)
    guest.sleep(0.002)
    assert lcd.glass().text == shown


def test_fsync_ends_the_wait_and_read_never_waits(guest, attach):
    lcd = quiet(attach, PINS)
    began = guest.now_ns()
    lcd.write("\fnew")
    assert lcd.read().split() == [b"new"]
    assert lcd.show().text == "new|||"
    assert guest.now_ns() - began < 0.03e9


@pytest.mark.parametrize("frame,shown", [("\f{}", "{}|||"), ("\f", "|||"), ("\r{}", "{}|||")])
def test_no_stream_of_writes_puts_the_glass_off(guest, attach, frame, shown):
    lcd = quiet(attach, PINS)
    lcd.show("old")
    lcd.write("\f")
    for number in range(10, 40):
        lcd.write(frame.format(number))
        guest.sleep(0.008)
        if number > 13:
            assert lcd.glass().text in [shown.format(number - age) for age in range(4)]


@pytest.mark.parametrize("panel", [PINS, BACKPACK])
@pytest.mark.parametrize("pieces", [1, 2])
def test_initialising_before_every_frame_gives_whole_screens(guest, attach, panel, pieces):
    lcd, rows, whole = quiet(attach, panel), [letter * 20 for letter in "abcd"], 0
    frame = ["\x1b[LI", "\n".join(rows)]
    for _ in range(60):
        lcd.write(*(frame if pieces == 2 else ["".join(frame)]))
        guest.sleep(0.03)
        whole += lcd.glass().rows() == rows
    assert whole > 40


@pytest.mark.parametrize("wait", [False, True])
def test_initialising_that_was_put_off_still_mends_the_chip(guest, attach, wait):
    lcd = quiet(attach, PINS)
    lcd.show("\x1b[LI")
    lcd.control("strobe 0 8")  # display off
    lcd.write("\x1b[LIright")
    if wait:
        lcd.show()
    else:
        guest.sleep(0.7)
    assert lcd.glass().text == "right|||"
    lcd.control("forgive")
