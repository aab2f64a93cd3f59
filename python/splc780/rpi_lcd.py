# SPDX-License-Identifier: GPL-2.0-only
"""Stands for rpi_lcd."""

from __future__ import annotations

from . import constants as c
from . import display
from .cells import to_cells

CLEAR_DISPLAY = c.LCD_CLEARDISPLAY
ENABLE_BIT, LCD_BACKLIGHT, LCD_NOBACKLIGHT = 0x04, 0x08, 0
LINES = {line: c.LCD_SETDDRAMADDR | offset for line, offset in enumerate(c.LCD_ROW_OFFSETS, 1)}


class LCD:
    def __init__(self, address: int = 0x27, bus: int = 1, width: int = 20, rows: int = 4,
                 backlight: bool = True) -> None:
        self.address, self.width, self.rows = address, width, rows
        self.backlight_status = backlight
        self._display = display.find(address, bus)
        self._display.start(bool(backlight))

    def write(self, byte: int, mode: int = 0) -> None:
        """Send an instruction, or with the mode 1 a character's number."""
        step: display.Step = byte
        if mode & 1:
            step = to_cells(chr(byte)) if byte > 0xff else [byte]
        self._display.send(step, light=bool(self.backlight_status))

    def get_text_line(self, text: str) -> tuple[str, str]:
        """Splits off what fits in a row, at a space if there is one."""
        if len(text) <= self.width:
            return text, ""
        row, space, _ = text[:self.width + 1].rpartition(" ")
        row = row if space else text[:self.width]
        return row, text[len(row):].strip()

    def text(self, text: str, line: int, align: str = "left") -> None:
        """Fills the line, counted from 1, and further ones if the text is longer."""
        pad = {"right": str.rjust, "center": str.center}.get(align, str.ljust)
        steps: list[display.Step] = []
        for number in range(line, max(line, self.rows) + 1):
            row, text = self.get_text_line(text)
            # A character may take no cell, or several.
            padded = pad(row, self.width + len(row) - len(to_cells(row)))
            steps += LINES.get(number, LINES[1]), to_cells(padded)[:self.width]
            if not text:
                break
        self._display.send(*steps, light=bool(self.backlight_status))

    def backlight(self, turn_on: bool = True) -> None:
        self.backlight_status = turn_on
        self._display.switch_light(turn_on)

    def clear(self) -> None:
        self.write(CLEAR_DISPLAY)
