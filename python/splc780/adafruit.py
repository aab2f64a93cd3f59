# SPDX-License-Identifier: GPL-2.0-only
"""
Stands for Adafruit_CharLCD. The pins that it is given are ignored. Its first interface, the single
file of 2012 to 2014, has the same name, so one class serves for both.
"""

from __future__ import annotations

import sys
from collections.abc import Sequence
from functools import partialmethod
from time import sleep
from typing import Any, NoReturn

from . import Unsupported, display
from . import constants as c
from . import gpio as no_gpio
from .cells import to_cells
from .chip import glyph_address
from .constants import *  # noqa: F401, F403
from .display import Display, Step
from .gpio import BCM
from .real_gpio import default_to_mode

SELECT, RIGHT, DOWN, UP, LEFT = range(5)
_WHITE = (1.0, 1.0, 1.0)


class Adafruit_CharLCD:
    _is_first = False

    def __init__(self, *positional: Any, **named: Any) -> None:
        """The first interface has at most four arguments, and none of them is the size."""
        if len(positional) <= 4 and not named.keys() & {"cols", "lines"}:
            self._init_first(*positional, **named)
        else:
            self._init_later(*positional, **named)

    def _init_first(self, pin_rs: int = 25, pin_e: int = 24,
                    pins_db: Sequence[int] = (23, 17, 21, 22), GPIO: object = None) -> None:
        self.pin_rs, self.pin_e, self.pins_db = pin_rs, pin_e, pins_db
        self.GPIO = GPIO or sys.modules.get("RPi.GPIO", no_gpio)
        self._is_first = True
        self._start(display.find(), cols=20, lines=4, light=None)

    def _init_later(self, rs: int, en: int, d4: int, d5: int, d6: int, d7: int, cols: int,
                    lines: int, backlight: int | None = None, invert_polarity: bool = True,
                    enable_pwm: bool = False, gpio: object = None, pwm: object = None,
                    initial_backlight: float = 1.0) -> None:
        self._start(display.find(), cols, lines, None if backlight is None else initial_backlight,
                    enable_pwm)

    def _start(self, found: Display, cols: int, lines: int, light: float | None,
               dims: bool = False) -> None:
        default_to_mode(BCM)
        self._display, self._cols, self._lines, self._dims = found, cols, lines, dims
        self._has_light = light is not None
        self.displaycontrol = c.LCD_DISPLAYON
        self.displayfunction = c.LCD_2LINE
        self.displaymode = c.LCD_ENTRYLEFT
        if dims and light:
            found.output.set_brightness(light)
        found.start(None if light is None else bool(light))

    def write8(self, value: int, char_mode: bool = False) -> None:
        """Send an instruction, or with char_mode a character's number."""
        if char_mode:
            self._display.send(to_cells(chr(value)) if value > 0xff else [value])
        else:
            self._display.send(value)

    def home(self) -> None:
        self.write8(c.LCD_RETURNHOME)

    def clear(self) -> None:
        self.write8(c.LCD_CLEARDISPLAY)

    def _position(self, col: int, row: int) -> int:
        """As in the library, the first row past the last one is not yet held back."""
        row = self._lines - 1 if row > self._lines else row
        return c.LCD_SETDDRAMADDR | c.LCD_ROW_OFFSETS[min(row, 3)] + col

    def set_cursor(self, col: int, row: int) -> None:
        self.write8(self._position(col, row))

    def message(self, text: str) -> None:
        """
        The first newline goes to the second row, in whichever row the text began. In the first
        interface, every newline does.
        """
        start = 0 if self.displaymode & c.LCD_ENTRYLEFT else self._cols - 1
        first, *others = map(to_cells, "".join(text).split("\n"))
        steps: list[Step] = [first]
        for row, cells in enumerate(others, 1):
            steps += self._position(0, 1) if self._is_first else self._position(start, row), cells
        self._display.send(*steps)

    def create_char(self, location: int, pattern: Sequence[int]) -> None:
        self._display.send(glyph_address(location), [pattern[row] for row in range(8)])

    def _set_control(self, flag: int, on: object) -> None:
        self.displaycontrol = self.displaycontrol & ~flag | (flag if on else 0)
        self.write8(c.LCD_DISPLAYCONTROL | self.displaycontrol)

    def _set_entry_mode(self, flag: int, on: object) -> None:
        self.displaymode = self.displaymode & ~flag | (flag if on else 0)
        self.write8(c.LCD_ENTRYMODESET | self.displaymode)

    def enable_display(self, enable: bool) -> None:
        self._set_control(c.LCD_DISPLAYON, enable)

    def show_cursor(self, show: bool) -> None:
        self._set_control(c.LCD_CURSORON, show)

    def blink(self, blink: bool = True) -> None:
        self._set_control(c.LCD_BLINKON, blink)

    def set_left_to_right(self) -> None:
        self._set_entry_mode(c.LCD_ENTRYLEFT, True)

    def set_right_to_left(self) -> None:
        self._set_entry_mode(c.LCD_ENTRYLEFT, False)

    def autoscroll(self, autoscroll: bool = True) -> None:
        self._set_entry_mode(c.LCD_ENTRYSHIFTINCREMENT, autoscroll)

    def move_left(self) -> None:
        self.write8(c.LCD_CURSORSHIFT | c.LCD_DISPLAYMOVE | c.LCD_MOVELEFT)

    def move_right(self) -> None:
        self.write8(c.LCD_CURSORSHIFT | c.LCD_DISPLAYMOVE | c.LCD_MOVERIGHT)

    def set_backlight(self, backlight: float) -> None:
        """On or off; or with enable_pwm, a brightness from 0 to 1"""
        if not self._has_light:
            return
        if self._dims:
            self._display.dim_light(backlight)
        else:
            self._display.switch_light(backlight)

    # The rest has the names of the first interface.

    def begin(self, cols: int, lines: int) -> None:
        if lines > 1:
            self.numlines = self._lines = lines

    def write4bits(self, bits: int, char_mode: bool = False) -> None:
        """Despite its name, this sends a whole byte."""
        self.write8(bits, char_mode)

    def delayMicroseconds(self, microseconds: float) -> None:
        sleep(microseconds / 1e6)

    setCursor, leftToRight, rightToLeft = set_cursor, set_left_to_right, set_right_to_left
    DisplayLeft, scrollDisplayLeft, scrollDisplayRight = move_left, move_left, move_right
    display, noDisplay = partialmethod(enable_display, True), partialmethod(enable_display, False)
    cursor, noCursor = partialmethod(show_cursor, True), partialmethod(show_cursor, False)
    noBlink, noAutoscroll = partialmethod(blink, False), partialmethod(autoscroll, False)


# In the first interface, the constants belong to the class.
for _name in dir(c):
    if _name.startswith("LCD_"):
        setattr(Adafruit_CharLCD, _name, getattr(c, _name))


class Adafruit_CharLCDBackpack(Adafruit_CharLCD):
    def __init__(self, address: int = 0x20, busnum: int | None = None, cols: int = 16,
                 lines: int = 2) -> None:
        self._start(display.find(address, busnum), cols, lines, light=False)

    def set_backlight(self, backlight: float) -> None:
        """The library drives this board's light the wrong way round, so 0 turns it on."""
        super().set_backlight(not backlight)


def _tint(found: Display, rgb: Sequence[float], dims: bool) -> float:
    """
    Give the light this colour at its brightest, and return the brightness that is to scale it. So
    a light that has no colours is as bright as the brightest of the three.
    """
    shares = [min(max(share, 0), 1) if dims else bool(share) for share in rgb]
    if brightness := max(shares):
        found.output.set_color(bytes(round(255 * share / brightness) for share in shares))
    return brightness


class Adafruit_RGBCharLCD(Adafruit_CharLCD):
    def __init__(self, rs: int, en: int, d4: int, d5: int, d6: int, d7: int, cols: int, lines: int,
                 red: int, green: int, blue: int, gpio: object = None, invert_polarity: bool = True,
                 enable_pwm: bool = False, pwm: object = None,
                 initial_color: Sequence[float] = _WHITE) -> None:
        found = display.find()
        self._start(found, cols, lines, _tint(found, initial_color, enable_pwm), enable_pwm)

    def set_color(self, red: float, green: float, blue: float) -> None:
        """Each is on or off; or with enable_pwm, from 0 to 1. With all at 0 the light is off."""
        super().set_backlight(_tint(self._display, (red, green, blue), self._dims))

    def set_backlight(self, backlight: float) -> None:
        """As in the library, this makes the light white."""
        self.set_color(backlight, backlight, backlight)


class Adafruit_CharLCDPlate(Adafruit_RGBCharLCD):
    def __init__(self, address: int = 0x20, busnum: int | None = None, cols: int = 16,
                 lines: int = 2) -> None:
        found = display.find(address, busnum)
        self._start(found, cols, lines, _tint(found, _WHITE, dims=False))

    def is_pressed(self, button: int) -> NoReturn:
        raise Unsupported("read the buttons of the plate")
