# SPDX-License-Identifier: GPL-2.0-only
"""
A seeded curses program. It draws to its standard output, which must be a file, and after
each refresh prints to standard error how much it has written and what it means to show.
"""

import curses
import json
import locale
import os
import random
import sys

LINES = dict(zip("lkmjqx", "┌┐└┘─│"))


def _text(rng: random.Random, most: int) -> str:
    return "".join(rng.choice("abcdefgh  é") * rng.choice([1, 1, 1, 1, 9])
                   for _ in range(rng.randint(1, most)))[:most]


def _edit(screen: "curses._CursesWindow", rng: random.Random, rows_move: bool) -> None:
    height, width = screen.getmaxyx()
    y, x, count = rng.randrange(min(height, 4)), rng.randrange(min(width, 40)), rng.randint(1, 3)
    screen.move(y, x)

    def box() -> None:
        screen.derwin(rng.randint(1, height - y), rng.randint(1, width - x), y, x).box()
        screen.touchwin()

    def scroll() -> None:
        top = rng.randrange(height - 1)
        screen.setscrreg(top, rng.randint(top + 1, height - 1))
        screen.scrollok(True)
        screen.scroll(rng.choice([1, 1, -1, -1, count, -count]))
        screen.scrollok(False)

    edits = [
        lambda: screen.addstr(_text(rng, width)), lambda: screen.addstr(y, 0, _text(rng, width)),
        lambda: screen.addstr(y, 0, "".join(rng.choices("ABCDEFGH", k=width))),
        lambda: screen.addch(height - 1, width - 1, rng.choice("XYZ")),
        lambda: screen.addch(y, width - 1, rng.choice("XYZ")),
        lambda: screen.insstr("+" * count), screen.delch, lambda: screen.hline(" ", 14),
        rng.choice([box, screen.clrtoeol, screen.clrtobot]),
    ]
    if rows_move:
        edits += [scroll, scroll, lambda: screen.insdelln(rng.choice([1, -1, count, -count]))]
    try:
        rng.choice(edits)()
    except curses.error:
        pass  # Text that reaches the last cell is shown, but the cursor has nowhere to go.


def _cell(screen: "curses._CursesWindow", y: int, x: int) -> str:
    cell = screen.inch(y, x)
    return LINES[chr(cell & 0xff)] if cell & curses.A_ALTCHARSET else chr(cell & 0xff)


def main(seed: str, frames: str, rows_move: str) -> None:
    locale.setlocale(locale.LC_ALL, "C.UTF-8")
    rng, screen = random.Random(seed), curses.initscr()
    curses.curs_set(0)
    curses.curs_set(1)
    screen.idlok(True)
    height, width = screen.getmaxyx()

    for _ in range(int(frames)):
        for _ in range(rng.choice([1, 1, 2, 4])):
            _edit(screen, rng, rows_move == "True")
        rows = ["".join(_cell(screen, y, x) for x in range(width)) for y in range(height)]
        y, x = rng.randrange(height), rng.choice([width - 1, rng.randrange(width)])
        screen.move(y, x)
        screen.refresh()
        print(json.dumps([os.fstat(1).st_size, rows, x, y]), file=sys.stderr)


if __name__ == "__main__":
    main(*sys.argv[1:])
