# SPDX-License-Identifier: GPL-2.0-only
"""
Stands for RPi_I2C_driver.py. That is one more copy of lcddriver, but a widespread form of it
adds the methods of Arduino's LiquidCrystal, whose write() sends a character.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partialmethod
from time import *  # noqa: F401, F403 (programs get these from the copies by "import *")
from time import sleep

from . import constants as c
from . import lcddriver
from .cells import to_cells
from .chip import glyph_address
from .lcddriver import *  # noqa: F401, F403

_DEFAULT_COLUMNS = 16
_SHIFT = c.LCD_CURSORSHIFT | c.LCD_DISPLAYMOVE
_CONTROL, _ENTRY = c.LCD_DISPLAYCONTROL, c.LCD_ENTRYMODESET


class lcd(lcddriver.lcd):  # type: ignore[no-redef]
    def __init__(self, I2C_addr: int | None = None, cols: int | None = None, lines: int = 2,
                 dotsize: int = c.LCD_5x8DOTS) -> None:
        super().__init__(I2C_addr)
        third = cols or _DEFAULT_COLUMNS
        self.setRowOffsets(0, 0x40, third, 0x40 + third)
        if not cols:
            # The program may be for a plain copy, whose lines are those of a 20x4.
            self._line_offsets: Sequence[int] = c.LCD_ROW_OFFSETS
        self._flags = {_CONTROL: c.LCD_DISPLAYON, _ENTRY: c.LCD_ENTRYLEFT}
        if lines < 2:
            self.command(c.LCD_FUNCTIONSET | c.LCD_1LINE)

    def command(self, data: int) -> None:
        self.lcd_write(data)

    def setRowOffsets(self, row0: int, row1: int, row2: int, row3: int) -> None:
        self._line_offsets = (row0, row1, row2, row3)
        self._row_offsets = dict(enumerate(self._line_offsets))

    def setCursor(self, col: int, row: int) -> None:
        self.command(c.LCD_SETDDRAMADDR | self._row_offsets.get(row, 0) + col)

    def lcd_display_string_pos(self, string: str, line: int, pos: int) -> None:
        self._send(c.LCD_SETDDRAMADDR + self._line_offsets[line - 1] + pos, to_cells(string))

    def print(self, string: object, delay: float = 0) -> None:
        """With a delay, the characters appear that many seconds apart."""
        cells = to_cells(str(string))
        for piece in [[cell] for cell in cells] if delay else [cells]:
            self._send(piece)
            sleep(delay)

    def write(self, data: int | str, delay: float = 0) -> None:
        self.print(chr(data) if isinstance(data, int) else data, delay)

    def createChar(self, location: int, charmap: Sequence[int]) -> None:
        self._send(glyph_address(location), list(charmap[:8]))

    def _switch(self, instruction: int, flag: int, on: bool) -> None:
        self._flags[instruction] = self._flags[instruction] & ~flag | (flag if on else 0)
        self.command(instruction | self._flags[instruction])

    home = partialmethod(command, c.LCD_RETURNHOME)
    scrollDisplayLeft = partialmethod(command, _SHIFT | c.LCD_MOVELEFT)
    scrollDisplayRight = partialmethod(command, _SHIFT | c.LCD_MOVERIGHT)
    display = partialmethod(_switch, _CONTROL, c.LCD_DISPLAYON, True)
    noDisplay = partialmethod(_switch, _CONTROL, c.LCD_DISPLAYON, False)
    cursor = partialmethod(_switch, _CONTROL, c.LCD_CURSORON, True)
    noCursor = partialmethod(_switch, _CONTROL, c.LCD_CURSORON, False)
    blink = partialmethod(_switch, _CONTROL, c.LCD_BLINKON, True)
    noBlink = partialmethod(_switch, _CONTROL, c.LCD_BLINKON, False)
    leftToRight = partialmethod(_switch, _ENTRY, c.LCD_ENTRYLEFT, True)
    rightToLeft = partialmethod(_switch, _ENTRY, c.LCD_ENTRYLEFT, False)
    autoscroll = partialmethod(_switch, _ENTRY, c.LCD_ENTRYSHIFTINCREMENT, True)
    noAutoscroll = partialmethod(_switch, _ENTRY, c.LCD_ENTRYSHIFTINCREMENT, False)
