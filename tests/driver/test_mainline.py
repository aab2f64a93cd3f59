# SPDX-License-Identifier: GPL-2.0-only
"""
Random streams leave the same glass as with mainline's hd44780, which also checks the
panel model against a driver that is known to work on real chips.
"""

import random
from dataclasses import replace

import pytest

from rig.fuzz import streams
from rig.panel.tree import Panel

PANELS = [Panel(width, height, bus, rom=None, light="gpio", compatible="hit,hd44780")
          for width, height, bus in ((16, 2, 4), (20, 4, 4), (16, 4, 8), (40, 2, 8), (20, 1, 4))]
TWINS = {panel: replace(panel, copy=1) for panel in PANELS}
CODES = [code for code in range(256) if chr(code) not in "\b\t\n\f\r\x1b"]
# Short, empty and broken forms that mainline takes whole, and that leave the cursor alone
ODD_FORMS = [
    *(f"\x1b[L{rest};" for rest in ("x", "y", "xy1", "x1y", "x1yy1", "x1z", "x-1", "x 1", "y1,",
                                    "G", "G3", "G8", "Gx1f", "G31", "G31f1", "G3 4 E 4", "G31F0a",
                                    "G30x1f0x0a", "G31f, 0a, 04", "G31z04", "G3" + "15" * 9)),
]
# Mainline drops these at a newline.
CUT_SHORT = ["\x1b", "\x1b[", "\x1b[2", "\x1b[L", "\x1b[Lx1", "\x1b[LG", "\x1b[LG31f"]


class Writer:
    """Follows the column, to stay clear of the differences in Documentation/mainline.rst."""

    def __init__(self, panel):
        self.panel, self.rng, self.x = panel, random.Random(str(panel)), 0

    def move(self):
        self.x, y = self.rng.randrange(self.panel.width), self.rng.randrange(self.panel.height)
        return self.rng.choice([f"\x1b[Lx{self.x}y{y};", f"\x1b[Ly{y:03}x{self.x:03};",
                                f"\x1b[Lx{self.x};", f"\x1b[Ly{y};\x1b[Lx{self.x};",
                                f"\x1b[Lx9y0x{self.x}y{y};"])

    def piece(self):
        rng, width, kind = self.rng, self.panel.width, self.rng.random()
        if kind < 0.4:
            text = "".join(map(chr, rng.choices([*CODES, *range(8), 9], k=rng.randint(1, width))))
            self.x = min(self.x + len(text), width)
            return text
        if kind < 0.5:
            return streams.glyph(rng, rng.randint(1, 8)) + (self.move() if self.x == width else "")
        if kind < 0.6:
            return self.move()

        columns = {"\n": 0, "\x1b[H": 0, "\r.": 1}
        columns.update((f"\x1b[L{mode}", self.x) for mode in "DCcBbLR+-")
        if self.panel.height == 1:
            columns.update({"\x1b[LF": self.x, "\x1b[Lf": self.x})
        if rng.random() < 0.2:
            columns.update({"\f": 0, "\x1b[2J": 0, "\x1b[Ld": self.x,
                            "\x1b[LI\x1b[H\x1b[L+": 0})
        if self.x < width:
            columns.update({"\b": max(self.x - 1, 0), "\x1b[Ll": max(self.x - 1, 0),
                            "\x1b[Lk": self.x})
        if self.x < width - 1:
            columns["\x1b[Lr"] = self.x + 1
        sequence = rng.choice([*columns, "\n", "\x1b[LD"])
        self.x = columns[sequence]
        return sequence


@pytest.fixture
def mainline(guest):
    guest.insmod("charlcd", "hd44780_common", "hd44780")
    yield
    guest.sh("rmmod hd44780 hd44780_common charlcd")


def test_mainline_swallows_the_text_after_an_empty_move(guest, mainline, attach):
    """Its comments call this a move to where the cursor is, as it is here."""
    lcd = attach(TWINS[PANELS[0]], bind=False)
    lcd.control("oscillator 270")
    guest.sleep(0.05)
    lcd.bind("hd44780")
    lcd.write("\fx\x1b[L;y")
    assert lcd.glass().text == "x|"
    lcd.unbind()


@pytest.mark.deep(but_first=1)
@pytest.mark.parametrize("panel", PANELS)
def test_random_streams_give_mainlines_glass(guest, mainline, attach, panel):
    writer = Writer(panel)
    glyphs = "".join(f"\x1b[LG{slot}{f'{slot + 1:02}' * 8};" for slot in range(8))
    script = [f"{glyphs}\x1b[L+\f", *("".join(writer.piece() for _ in range(4)) for _ in range(80))]
    if panel == PANELS[0]:
        script += [f"\x1b[LD\f\3a{form}b" for form in ODD_FORMS]
        script += [f"\fa{form}\nb" for form in CUT_SHORT]

    def play(lcd, driver):
        # Mainline's waits are too short for the slowest chip.
        lcd.control("oscillator 270")
        guest.sleep(0.05)
        lcd.bind(driver)
        if driver == "splc780":
            lcd.set("refresh_ms", 0)  # A look might fall into one, which hides the cursor.
        for stream in script:
            lcd.write(*streams.split(writer.rng, stream.encode("latin-1"), 60))
            # Of two restarts in quick succession, ours puts the second off.
            guest.sleep(0.7 if "\x1b[LI" in stream else 0.1)
            yield lcd.glass().look(), lcd.counters()["light"]
        lcd.unbind()

    theirs = list(play(attach(TWINS[panel], bind=False), "hd44780"))
    ours = list(play(attach(panel, bind=False), "splc780"))
    assert len(set(theirs)) > len(script) / 2
    for step, stream in enumerate(script):
        assert ours[step] == theirs[step], f"after {script[step - 1]!r} and {stream!r}"
