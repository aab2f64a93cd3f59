# SPDX-License-Identifier: GPL-2.0-only
"""What a person would see on a simulated panel."""

import functools
import struct

from rig import build
from rig.host import charset
from rig.panel.tree import Panel

LAYOUT = struct.Struct("160H2H2H64s64s")  # struct sim_glass
NONE = 0xffff
CURSOR, BLINK, TALL = 1, 2, 4
# The nearest that we have to a WS0010's other three. Its first European table is like none of ours.
FONT_TABLES = {1: "ascii", 2: "cyrillic", 3: "european"}
GLYPH_MARKS = "⓪①②③④⑤⑥⑦"

Dots = tuple[int, ...]


@functools.cache
def rom(name: str) -> str:
    return (build.TESTS / f"sim/rom-{name}.txt").read_text().replace("\n", "")


class Glass:
    def __init__(self, panel: Panel, data: bytes) -> None:
        fields = LAYOUT.unpack(data)
        self.panel = panel
        self.codes: tuple[int, ...] = fields[:panel.width * panel.height]
        self._cursors: tuple[int, ...] = fields[160:160 + panel.chips]
        self._modes: tuple[int, ...] = fields[162:164]
        self._cgram: tuple[bytes, ...] = fields[164:]
        self._chips = [chip for chip, _, _, count in panel.segments() for _ in range(count)]

    @property
    def tall(self) -> bool:
        return bool(self._modes[0] & TALL)

    @property
    def font_table(self) -> int:
        """Which of its ROMs a WS0010 shows."""
        return self._modes[0] >> 3

    @property
    def rom_name(self) -> str:
        if self.panel.kind == "ws0010":
            return FONT_TABLES.get(self.font_table, "a00")
        return "st7032" if self.panel.kind == "st7032" else self.panel.rom or "a00"

    @property
    def dark(self) -> bool:
        return all(code == NONE for code in self.codes)

    @property
    def cursors(self) -> list[tuple[int, int, str]]:
        """Column, row and kind of each cursor that shows."""
        kinds = {CURSOR: "line", BLINK: "blink", CURSOR | BLINK: "both"}
        return [(cell % self.panel.width, cell // self.panel.width, kinds[mode & (CURSOR | BLINK)])
                for cell, mode in zip(self._cursors, self._modes) if cell != NONE]

    def dots(self, cell: int) -> Dots | None:
        """The rows of a cell that shows CGRAM."""
        code = self.codes[cell]
        if code >= self.panel.glyph_codes:
            return None
        start, rows = ((code & 6) * 8, 11) if self.tall else ((code & 7) * 8, 8)
        return tuple(row & 0x1f for row in self._cgram[self._chips[cell]][start:start + rows])

    def look(self) -> tuple[object, ...]:
        """Equal for two glasses that look the same."""
        cells = (self.dots(cell) or self.font_table << 16 | code
                 for cell, code in enumerate(self.codes))
        return (*cells, *self.cursors)

    def char(self, cell: int, name_glyphs: bool = True) -> str:
        code, dots = self.codes[cell], self.dots(cell)
        if dots is None:
            return " " if code == NONE else rom(self.rom_name)[code]
        known = name_glyphs and any(dots) and not any(dots[8:]) and charset.font().get(dots[:8])
        return known or GLYPH_MARKS[code % 8]

    def rows(self, name_glyphs: bool = True) -> list[str]:
        text = "".join(self.char(cell, name_glyphs) for cell in range(len(self.codes)))
        return [text[at:at + self.panel.width] for at in range(0, len(text), self.panel.width)]

    @property
    def text(self) -> str:
        """The rows without their trailing blanks, joined by "|"."""
        return "|".join(row.rstrip(" ") for row in self.rows())

    def __repr__(self) -> str:
        return f"<{self.text} {self.cursors}>"
