# SPDX-License-Identifier: GPL-2.0-only
"""
Stands for the file that tutorials copy as lcddriver.py, I2C_LCD_driver.py or drivers/.
The copies differ, so the class has the methods of all the common ones.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from time import sleep  # noqa: F401 (programs get it from the copies by "import *")

from . import constants as c
from . import display
from .cells import Cell, to_cells
from .chip import glyph_address
from .constants import *  # noqa: F401, F403

ADDRESS = 0x27
# The bits of a byte to the backpack. The upper four are half of a byte for the chip.
Rs, Rw, En, LCD_BACKLIGHT = 0x01, 0x02, 0x04, 0x08
LCD_NOBACKLIGHT = 0


class _Backpack:
    """For programs that send a byte straight to the backpack, mostly to switch the light"""

    def __init__(self, behind: display.Display) -> None:
        self._display = behind
        self._pins = 0
        self._upper_half: int | None = None

    def write_cmd(self, cmd: int) -> None:
        before, self._pins = self._pins, cmd
        step: display.Step = []
        # The chip takes half a byte each time that the pin En falls.
        if before & En and not cmd & En:
            upper, self._upper_half = self._upper_half, None
            if upper is None:
                self._upper_half = before & 0xf0
            else:
                byte = upper | before >> 4 & 0x0f
                step = [byte] if before & Rs else byte
        self._display.send(step, light=cmd & LCD_BACKLIGHT)


class lcd:
    def __init__(self, addr: int | None = None, port: int | None = None, *,
                 address: int | None = None, bus: int | None = None) -> None:
        self.addr = addr or address
        self._display = display.find(self.addr, bus if port is None else port)
        self.lcd_device = self.lcd = self.device = _Backpack(self._display)
        self._display.start(light=not self._display.is_kept_dark)

    def _send(self, *steps: display.Step) -> None:
        self._display.send(*steps, light=not self._display.is_kept_dark)

    def _show(self, cells: list[Cell], line: int, pos: int) -> None:
        """With a line that does not exist, the text goes on where the last one ended."""
        if line in (1, 2, 3, 4):
            self._send(c.LCD_SETDDRAMADDR + c.LCD_ROW_OFFSETS[line - 1] + pos, cells)
        elif cells:
            self._send(cells)

    def lcd_display_string(self, string: str, line: int = 1, pos: int = 0) -> None:
        self._show(to_cells(string), line, pos)

    def lcd_display_string_pos(self, string: str, line: int, pos: int) -> None:
        self.lcd_display_string(string, line, pos)

    def lcd_display_extended_string(self, string: str, line: int = 1) -> None:
        """In this text, {0xDF} stands for the code 0xDF."""
        text = re.sub(r"\{0[xX]([0-9a-fA-F]{2})\}", lambda code: chr(int(code[1], 16)), string)
        self._show(to_cells(text), line, 0)

    def lcd_write(self, cmd: int, mode: int = 0) -> None:
        """Send an instruction, or with the mode Rs a character's number."""
        if not mode & Rs:
            self._send(cmd)
        else:
            self._send(to_cells(chr(cmd)) if cmd > 0xff else [cmd])

    def lcd_write_char(self, charvalue: int, mode: int = Rs) -> None:
        self.lcd_write(charvalue, mode)

    def lcd_strobe(self, data: int) -> None:
        light = LCD_NOBACKLIGHT if self._display.is_kept_dark else LCD_BACKLIGHT
        self.lcd_device.write_cmd(data | light | En)
        self.lcd_device.write_cmd((data | light) & ~En)

    def lcd_clear(self) -> None:
        self._send(c.LCD_CLEARDISPLAY)

    def lcd_load_custom_chars(self, fontdata: Iterable[Iterable[int]]) -> None:
        self._send(c.LCD_SETCGRAMADDR, [row for rows in fontdata for row in rows])

    def backlight(self, state: int) -> None:
        """1 for on, or 0 for off until the next text"""
        if state == 1:
            self._display.is_kept_dark = False
        if state in (0, 1):
            self._display.switch_light(state)

    def lcd_backlight(self, state: int | str) -> None:
        """1 or "on"; 0 for off until it is turned on; or "off" for off until the next text"""
        if isinstance(state, str):
            state = {"on": 1, "off": 0}.get(state.lower(), -1)
        elif state == 0:
            self._display.is_kept_dark = True
        self.backlight(state)

    def backlight_on(self) -> None:
        self.backlight(1)

    def backlight_off(self) -> None:
        self.backlight(0)

    def backlightOff(self) -> None:
        self.lcd_backlight(0)

    def display_on(self) -> None:
        self._send(c.LCD_DISPLAYCONTROL | c.LCD_DISPLAYON)

    def display_off(self) -> None:
        self._send(c.LCD_DISPLAYCONTROL | c.LCD_DISPLAYOFF)

    display_string = printlcd = lcd_display_string
    lcd_write_four_bits = lcd_strobe
    backlightOn = backlight_on
    clear = lcd_clear


Lcd = lcd


class CustomCharacters:
    """char_1_data to char_8_data each hold eight rows such as "10001". At first they are boxes."""

    def __init__(self, lcd: Lcd) -> None:
        self.lcd = lcd
        for number in range(1, 9):
            setattr(self, f"char_{number}_data", ["11111", *["10001"] * 6, "11111"])

    def load_custom_characters_data(self) -> None:
        pictures = [getattr(self, f"char_{number}_data") for number in range(1, 9)]
        steps: list[display.Step] = []
        for glyph, rows in enumerate(pictures):
            steps += glyph_address(glyph), [int(f"0{rows[y]}", 2) for y in range(8)]
        self.lcd._send(*steps)
