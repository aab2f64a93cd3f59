# SPDX-License-Identifier: GPL-2.0-only
"""With the terminfo entry, the real ncurses shows what it means to show."""

import json
import os
import re
import subprocess
import sys

import pytest

from rig.guest import terminfo
from rig.panel.tree import Panel

SMALL, BIG, WIDE = Panel(16, 2), Panel(20, 4, light="gpio"), Panel(40, 4)
ENTRY = terminfo.SOURCE.read_text()
# Without its paddings, curses also uses the sequences that it is meant to avoid.
EAGER = ENTRY.replace("$<99>", "")
FRAMES = 80

# What terminfo(5) says that the characters of acsc stand for
ACS = dict(zip("+,-.0`afghjklmnopqrstuvwxyz{|}~", "→←↑↓█◆▒°±░┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·"))


@pytest.fixture
def big(guest, attach, tmp_path):
    terminfo.install(guest, tmp_path)
    return attach(BIG)


def scribble(folder, entry, width, height, rows_move):
    """For each refresh: the bytes sent, the rows, and the cursor's column and row."""
    terminfo.compile_into(folder, entry)
    with open(folder / "output", "wb") as output:
        said = subprocess.run(
            [sys.executable, "-m", "rig.guest.curses_program", str(width), str(FRAMES),
             str(rows_move)],
            env={**os.environ, "TERM": "splc780", "TERMINFO": folder, "COLUMNS": str(width),
                 "LINES": str(height), "PYTHONPATH": os.pathsep.join(sys.path)},
            stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.PIPE, check=True).stderr
    stream, start = (folder / "output").read_bytes(), 0
    for end, *meant in map(json.loads, said.splitlines()):
        yield stream[start:end], *meant
        start = end


def follow(lcd, frames):
    """Compares the glass with each frame's top left corner. Returns all that was sent."""
    width, height = lcd.panel.width, lcd.panel.height
    looks = {ch: lcd.show(f"\f{ch}").look()[0] for ch in "┌┐└┘─│é"}
    assert len({*looks.values(), *b"+?"}) == len(looks) + 2

    sent = []
    with lcd.guest.opened(lcd.node, os.O_WRONLY | os.O_SYNC) as fd:
        for stream, rows, x, y in frames:
            sent.append(stream)
            lcd.guest.write(fd, stream)
            cells = [looks.get(ch, ord(ch)) for row in rows[:height] for ch in row[:width]]
            cursor = [(x, y, "line")] if x < width and y < height else []
            glass = lcd.glass()
            assert glass.look()[:len(cells)] == tuple(cells), (stream, rows[:height], glass)
            assert glass.cursors == cursor or not cursor, stream
    assert len(sent) == FRAMES
    return b"".join(sent)


@pytest.mark.parametrize("panel", [SMALL, BIG, WIDE])
def test_glass_is_what_curses_means_after_every_refresh(attach, tmp_path, panel):
    lcd = attach(panel)
    lcd.set("refresh_ms", 0)  # A look might fall into one, which hides the cursor.
    lcd.set("scroll", 1)
    sent = b"".join(follow(lcd, scribble(tmp_path, entry, panel.width, panel.height, True))
                    for entry in (ENTRY, EAGER))
    # It redraws rather than insert or repeat a character, or scroll two rows.
    used = {rb"\[\d*P", rb"\(0", *([b"D", b"M"] if panel.height > 2 else [])}
    assert {pattern for pattern in used if re.search(b"\x1b" + pattern, sent)} == used
    assert not set(sent) & set(b"\a\b\t\n\f")


def test_program_that_takes_it_for_80x24_shows_its_top_left_corner(big, tmp_path):
    big.set("refresh_ms", 0)
    follow(big, scribble(tmp_path, ENTRY, 80, 24, False))


# Each starts on "abc|defg|hi|jk", with the cursor on the "f", and is followed by "!".
CAPABILITIES = {
    "clear": "!|||", "rs1": "!|||", "ed": "abc|de!||", "el": "abc|de!|hi|jk",
    "el1": "abc|  !g|hi|jk", "cr": "abc|!efg|hi|jk", "home": "!bc|defg|hi|jk",
    "cup 3 19": f"abc|defg|hi|jk{'!':>18}", "hpa 5": "abc|defg !|hi|jk", "vpa 3": "abc|defg|hi|jk!",
    "cuu1": "ab!|defg|hi|jk", "cud1": "abc|defg|hi!|jk", "cuf1": "abc|def!|hi|jk",
    "cub1": "abc|d!fg|hi|jk", "cud 2\ncuu 3": "ab!|defg|hi|jk", "cuf 3\ncub 5": "abc|!efg|hi|jk",
    "sc\nhome\nrc": "abc|de!g|hi|jk", "ech 2": "abc|de!|hi|jk", "home\ndch1": "!c|defg|hi|jk",
    "cr\ndch 2": "abc|!g|hi|jk", "ich 2": "abc|de! fg|hi|jk", "dl1": "abc|hi!|jk|",
    "dl 2": "abc|jk!||", "il1": "abc|  !|defg|hi", "il 2": "abc|  !||defg",
    "nel": "abc|defg|!i|jk", "csr 1 2\ncup 2 0\nind": "abc|hi|!|jk", "home\nri": "!|abc|defg|hi",
    "indn 2": "hi|jk!||", "rin 2": "|  !|abc|defg", "rep 61 3": "abc|de===!|hi|jk",
    "smam\nrep 61 18": f"abc|de{'=' * 18}|!i|jk",
    "smam\nrmam\nrep 61 18": f"abc|de{'=' * 18}|hi|jk",
    "sgr 0 0 0 0 0 0 0 0 1\nrep 121 2\nsgr0\nrep 121 2": "abc|de≤≤yy!|hi|jk",
    "smacs\nrmacs\nrep 113 2": "abc|deqq!|hi|jk",
}


def test_tput_does_all_that_the_entry_claims(guest, big, tmp_path):
    host = {**os.environ, "TERMINFO": tmp_path}

    def shown(commands):
        sent = subprocess.check_output(["tput", "-T", "splc780", "-S"], env=host,
                                       input=f"{commands}\n".encode())
        return big.show(b"\x1bcabc\ndefg\nhi\njk\x1b[2;3H" + sent + b"!").text

    assert {commands: shown(commands) for commands in CAPABILITIES} == CAPABILITIES

    big.write("\f\x1b[L-")
    for name, cursors in ("cvvis", ["both"]), ("cnorm", ["line"]), ("civis", []), ("flash", []):
        guest.sh(f"tput -T splc780 {name} >/dev/lcd")
        assert [kind for _, _, kind in big.show().cursors] == cursors
    assert big.counters()["light"] == 100

    tried = {*" ".join(CAPABILITIES).split(), "cvvis", "cnorm", "civis", "flash", "acsc"}
    assert set(re.findall(r"(\w+)=", ENTRY)) <= tried


def test_each_line_drawing_character_has_a_picture_of_its_own(lcd):
    claimed = re.search(r"acsc=(.*),", ENTRY)[1].replace("\\", "")
    assert claimed[::2] == claimed[1::2] == "".join(ACS)
    looks = {key: lcd.show(f"\f\x1b(0{key}\x1b(B{ch}").look()[:2] for key, ch in ACS.items()}
    assert [key for key, (drawn, meant) in looks.items() if drawn != meant or drawn == 0x3f] == []
    assert len(set(looks.values())) == len(ACS)


# With no size from standard error, watch takes the panel for 80x24.
@pytest.mark.parametrize("redirect,rows", [
    ("", ["Thu Jan  1 00:00:09 ", "Sat Jan 10 06:13:20 ", ""]),
    ("2>&1", ["Thu Jan  1 00:00:09 ", "Sat Jan 10 06:13:20 ", "UTC 1970"]),
])
def test_watch(guest, big, redirect, rows):
    guest.sh("echo @9 >/tmp/time; TERM=splc780 /usr/bin/watch -t -n 1 '/usr/bin/date -uf /tmp/time'"
             f" >/dev/lcd 2>/dev/null {redirect} & echo $! >/tmp/pid; sleep 0.5")
    seen = [big.glass().text]
    guest.sh("echo @800000 >/tmp/time; sleep 1")
    seen.append(big.glass().text)
    guest.sh("kill -9 $(cat /tmp/pid)")
    assert seen == [f"{row.rstrip()}|{rows[2]}||" for row in rows[:2]]
