# SPDX-License-Identifier: GPL-2.0-only
"""
A model of the HD44780's memory and instructions.

The libraries talk to this as they would to the chip, so its habits come about by themselves:
a long row runs on into the third, and text beyond the edge can be shifted in.
"""

from __future__ import annotations

from collections.abc import Iterable

from . import constants as c
from .cells import BLANK, Cell

# The chip has one line of 80 cells, or two of 40.
CELLS, LINE_CELLS, SECOND_LINE = 80, 40, 0x40
GLYPH_ROWS = 8


def glyph_address(glyph: int) -> int:
    """The instruction after which the chip takes the rows of that custom character"""
    return c.LCD_SETCGRAMADDR | glyph % 8 * GLYPH_ROWS


class Chip:
    def __init__(self) -> None:
        self.text: list[Cell] = [BLANK] * CELLS
        self.dots = bytearray(8 * GLYPH_ROWS)
        self.address = 0
        self.addresses_dots = False
        self.step = 1
        self.shifts_on_write = False
        self.shift = 0
        self.two_lines = True
        self.control = c.LCD_DISPLAYON
        self.forget_changes()

    def forget_changes(self) -> None:
        """These four say what the program has done that the driver has not been told yet."""
        self.cleared = False
        self.control_was_set = False
        self.written_cells: set[int] = set()
        self.written_glyphs: set[int] = set()

    def cursor(self) -> int | None:
        """The index in `text` at which the cursor is, if there is one with that address"""
        # The address just past the end of a line counts as the start of the next.
        if not self.two_lines:
            return self.address % CELLS if self.address <= CELLS else None
        line, column = divmod(self.address, SECOND_LINE)
        return (line * LINE_CELLS + column) % CELLS if column <= LINE_CELLS else None

    def shown_at(self, line: int, column: int) -> int | None:
        """The index in `text` that a column of a line shows, unless that column is dark"""
        if not self.two_lines:
            return None if line else (column + self.shift) % CELLS
        if column >= LINE_CELLS:
            return None
        return line * LINE_CELLS + (column + self.shift) % LINE_CELLS

    def _move(self, step: int) -> None:
        index = self.cursor()
        if self.addresses_dots or index is None:
            self.address = (self.address + step) % (len(self.dots) if self.addresses_dots else 128)
            return
        self.address = (index + step) % CELLS
        if self.two_lines and self.address >= LINE_CELLS:
            self.address += SECOND_LINE - LINE_CELLS

    def write(self, cells: Iterable[Cell]) -> None:
        """Store text, or rows of a custom character. Only the low byte of a number counts."""
        for cell in cells:
            if self.addresses_dots:
                self.dots[self.address] = (cell if isinstance(cell, int) else ord(cell)) & 0x1f
                self.written_glyphs.add(self.address // GLYPH_ROWS)
            else:
                index = self.cursor()
                if index is not None:
                    self.text[index] = cell if isinstance(cell, str) else cell & 0xff
                    self.written_cells.add(index)
                if self.shifts_on_write:
                    self.shift = (self.shift + self.step) % CELLS
            self._move(self.step)

    def instruct(self, *instructions: int) -> None:
        for instruction in instructions:
            self._instruct(instruction & 0xff)

    def _instruct(self, code: int) -> None:
        """The highest bit that is set names the instruction."""
        if code & c.LCD_SETDDRAMADDR:
            self.address, self.addresses_dots = code - c.LCD_SETDDRAMADDR, False
        elif code & c.LCD_SETCGRAMADDR:
            self.address, self.addresses_dots = code - c.LCD_SETCGRAMADDR, True
        elif code & c.LCD_FUNCTIONSET:
            # The width of the bus and the font are the driver's to choose.
            self.two_lines = bool(code & c.LCD_2LINE)
        elif code & c.LCD_CURSORSHIFT:
            step = 1 if code & c.LCD_MOVERIGHT else -1
            if code & c.LCD_DISPLAYMOVE:
                self.shift = (self.shift - step) % CELLS
            else:
                self._move(step)
        elif code & c.LCD_DISPLAYCONTROL:
            self.control, self.control_was_set = code - c.LCD_DISPLAYCONTROL, True
        elif code & c.LCD_ENTRYMODESET:
            self.step = 1 if code & c.LCD_ENTRYLEFT else -1
            self.shifts_on_write = bool(code & c.LCD_ENTRYSHIFTINCREMENT)
        elif code:
            self.address, self.addresses_dots, self.shift = 0, False, 0
            if code == c.LCD_CLEARDISPLAY:
                self.text, self.step = [BLANK] * CELLS, 1
                self.cleared, self.written_cells = True, set()
