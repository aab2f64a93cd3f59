# SPDX-License-Identifier: GPL-2.0-only
"""The formats that take the room which a row has left: a bar with ends, and a value that moves."""

import re
import subprocess
from pathlib import Path

import pytest

from rig.lcdctl import preview, status, tool

TITLE = "Miles Davis - So What"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in {"song": TITLE, "short": "Blue", "empty": "", "room": "42500"}.items():
        Path(name).write_text(text)


def rows(*pages, size="16x1"):
    outcome = status.on_host(*pages, size=size)
    assert outcome.status == 0, outcome.err
    return status.texts(outcome)


def test_a_bar_with_ends_is_the_plain_bar_of_its_share():
    shares = {"temp:bar=30..80 room": 25, "temp:BAR=100..117 room F": 50,
              "file:bar=42..42.625 room /1000": 80, "run:bar=-90..-30 9 echo -45": 75,
              "run:bar=-30..-90 9 echo -45": 25, "run:bar=0..10M 9 echo 1048576": 10,
              "run:bar=1K..2k 9 echo 1.5K": 50, "run:bar=0..50% 9 echo 20%": 40,
              "temp:bar=50..80 room": 0, "temp:bar=-.5..40 room": 100,
              "mem:bar=0..1M total": 100, "load:bar=-2..-1": 100, "run:bar=0..9 9 echo 5m": "none"}
    assert rows(*(f"a{{{value}}}b" for value in shares), size="22x1") == rows(
        *(f"a{{run:bar 9 echo {share}}}b" for share in shares.values()), size="22x1")


def test_a_mistake_in_these_formats_is_named():
    mistakes = {
        **{f"{{temp:bar={ends}}}": "a bar's ends are as in" for ends in (
            "", "30", "30-80", "30..", "..80", "0...5", "1..2..3", "30 .. 80", "0,5..2", "a..b")},
        "{temp:bar=5..5.0}": "two different ends", "{down:bar=1024..1K}": "two different ends",
        "{temp:bar}": "two ends as in bar=30..80", "{host:bar=0..5}": "this is text",
        "{disk:bar=0..2G}": "a percentage, not a size", "{up:bar=0..50%}": "a size, not a",
        "{cpu:move}": "only text can move", "{mem:move used}": "only text can move",
        "{host:move=3}": "a format is", "{host:move}{ip:move}": "one value that moves",
        "{host:move}{cpu:bar}": "one value that moves", "{cpu:bar}{ip:move}": "one bar or",
        "{big}{host:move}": "a big row for none"}
    outcome = status.on_host(*mistakes)
    assert (outcome.status, outcome.out) == (1, "")
    for number, (message, cause) in enumerate(
            zip(outcome.err.splitlines(), mistakes.values(), strict=True), 1):
        assert message.startswith(f"lcdctl: {number}.txt:1: {{") and cause in message


def test_a_value_that_moves_takes_the_room_that_is_left():
    pages = {"{file:move song} 18:05": "Miles Davi 18:05",
             "{file:move short} 18:05": "Blue       18:05",
             "[{file:Move song}]": "[Miles Davis - ]",
             "{file:move song}{right}{file:6 short}": "Miles Dav Blue",
             "{center}<{file:move short}>": "<     Blue     >",
             "{file:move none}|": "--             |",
             "{run:move 9 yes ab | tr -d '\\n' | head -c 4000}end": "ababababababaend",
             "Now on the air: {file:move short}": "Now on the air:"}
    assert rows(*pages, "{file:move empty}") == list(pages.values())


def test_the_room_is_counted_in_cells():
    assert rows("℃{run:move 9 echo ℃℃℃}e\u0301", size="8x1,ascii") == ["°C°C°C°é"]


def test_a_command_that_is_alone_in_its_row_still_gives_all_its_lines():
    assert rows("{run:move 9 cat song; echo; cat short}", size="8x2") == ["Miles Da|Blue"]


@pytest.mark.deep
def test_a_preview_into_a_pipe_prints_no_steps():
    """The page stays for longer than two steps would take."""
    Path("1.txt").write_text("{run:move 9 echo 1234}|\nnext")
    with subprocess.Popen([tool.for_host(), "status", "--preview", "4x1", "--seconds", "0.1",
                           "1.txt"], stdout=subprocess.PIPE, text=True) as process:
        seen = []
        while "next" not in seen or "123|" not in seen[:-1]:
            lines = "".join(process.stdout.readline() for _ in range(3))
            seen += [picture.text for picture in preview.pictures(lines)]
        process.terminate()
    assert set(seen) <= {"-- |", "123|", "next"}


def windows(text, width):
    """What shows of a text at each step of one round"""
    ring = text + "    "
    return [(ring * 2)[step:step + width] for step in range(len(ring))]


def set_step(lcd, ms):
    lcd.guest.sh(f"echo {ms} >/sys/class/misc/{lcd.name}/scroll_step_ms")


def play(lcd, title):
    lcd.guest.put("/tmp/new", title)
    lcd.guest.sh("mv /tmp/new /tmp/title")


def test_a_title_moves_to_its_end_while_the_clock_stands(lcd):
    play(lcd, TITLE)
    lcd.guest.sh("date -s '2026-12-24 18:05:00'")
    set_step(lcd, 300)
    row, = status.pages_in_manual("Formats")
    page = row.replace("mpc current", "cat /tmp/title") + "\nnext"
    with status.running(lcd, page, "--seconds 1"):
        seen = status.watch(lcd, 5.5, 0.1)
    moved = seen[:seen.index("next|")]
    assert moved == [f"{window} 18:05|" for window in windows(TITLE, 10)[:len(moved)]]
    assert " - So What 18:05|" in moved


@pytest.mark.deep
def test_a_running_time_does_not_make_a_title_jump_back_but_a_new_title_does(lcd):
    """The one page also comes round again several times."""
    play(lcd, f"9:59 {TITLE} (9%)")
    with status.running(lcd, "{file:move /tmp/title}|", "--seconds 1"):
        status.wait_for(lcd, "Miles Davis - S.|")
        play(lcd, f"9:58 {TITLE} (10%)")
        seen = status.watch(lcd, 12, 0.2)
        assert [text[:15] for text in seen[3:20]] == windows(f"9:58 {TITLE} (10%)", 15)[8:25]
        play(lcd, "0:00 John Coltrane - Naima (0%)")
        status.wait_for(lcd, "0:00 John Coltr.|", 1.3)


@pytest.mark.deep
def test_a_value_that_has_no_room_moves_with_its_row(lcd):
    play(lcd, "Blue")
    with status.running(lcd, "Now on the air: {file:move /tmp/title}"):
        status.wait_for(lcd, "on the air: Blue|")


@pytest.mark.deep
def test_status_wakes_for_steps_only_while_a_value_is_seen_to_move(lcd):
    def wakes():
        text = lcd.guest.get(f"/proc/{job.pid}/status").decode()
        return int(re.search(r"^voluntary_ctxt_switches:\s*(\d+)", text, re.M)[1])

    def wakes_each_second():
        lcd.guest.sleep(1.5)
        before = wakes()
        lcd.guest.sleep(4)
        return (wakes() - before) / 4

    play(lcd, "Blue")
    set_step(lcd, 100)
    with status.running(lcd, "{file:move /tmp/title}|", "--seconds 100") as job:
        at_rest = wakes_each_second()
        play(lcd, TITLE)
        assert wakes_each_second() > at_rest + 8
        lcd.show("\fcovered")
        assert wakes_each_second() < at_rest + 1
        set_step(lcd, 0)
        lcd.show("\f")
        status.wait_for(lcd, "Miles Davis - S.|")
        assert wakes_each_second() < at_rest + 1
        assert lcd.glass().text == "Miles Davis - S||"
