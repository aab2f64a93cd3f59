# SPDX-License-Identifier: GPL-2.0-only
"""Stands for RPLCD. One CharLCD serves for those of RPLCD.i2c, RPLCD.gpio and RPLCD.pigpio."""

from __future__ import annotations

import contextlib
import re
from _weakref import ref
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from . import constants as c
from . import display
from .cells import BLANK, Cell, to_cells
from .chip import glyph_address
from .constants import *  # noqa: F401, F403
from .gpio import BCM, BOARD
from .model import Model
from .real_gpio import default_to_mode

# The arguments of the library's three classes, in their order
_SIZE = "cols rows dotsize charmap auto_linebreaks"
_I2C = f"i2c_expander address expander_params port {_SIZE} backlight_enabled".split()
_GPIO = ("numbering_mode pin_rs pin_rw pin_e pins_data pin_backlight backlight_mode "
         f"backlight_enabled {_SIZE} compat_mode").split()
_PIGPIO = ("pi pin_rs pin_rw pin_e pin_e2 pins_data pin_backlight backlight_mode backlight_pwm "
           f"backlight_enabled pin_contrast contrast_mode contrast_pwm contrast {_SIZE}").split()

# The characters that are codes for the chip, by charmap. The default one, A02, sends 223 and
# 255 as they are, and programs use that to get the degree sign and the block of the usual ROM.
_CODES = {"A00": range(8), "ST0B": range(8), "A02": frozenset([*range(8), 223, 255])}
# The ROM A00 has these two signs, for which Unicode has no single character.
_A00_PAIRS = {"x\u0304": 0xf8, "⁻¹": 0xe9}

_ALIGNMENTS = {"left": c.LCD_ENTRYLEFT, "right": c.LCD_ENTRYRIGHT}
_SHIFT_MODES = {"cursor": c.LCD_ENTRYSHIFTDECREMENT, "display": c.LCD_ENTRYSHIFTINCREMENT}
_CURSOR_MODES = {"hide": c.LCD_CURSOROFF, "line": c.LCD_CURSORON, "blink": c.LCD_BLINKON}


# Programs for releases before 1.0 name the modes like this.
class Alignment:
    left, right = _ALIGNMENTS


class ShiftMode:
    cursor, display = _SHIFT_MODES


class CursorMode:
    hide, line, blink = _CURSOR_MODES


class BacklightMode:
    active_high, active_low = "active_high", "active_low"


class LCDConfig(NamedTuple):
    rows: int
    cols: int
    dotsize: int


def _arguments(positional: Sequence[Any], named: dict[str, Any]) -> dict[str, Any]:
    """The first argument tells which class is meant: an expander's name, a number, or a pi."""
    first = positional[0] if positional else None
    order = _I2C if isinstance(first, str) else _GPIO if isinstance(first, int) else _PIGPIO
    if len(positional) > len(order):
        raise TypeError(f"CharLCD() takes at most {len(order)} arguments")
    given = dict(zip(order, positional))
    for name in named:
        if name in given or name not in _I2C + _GPIO + _PIGPIO:
            raise TypeError(f"CharLCD() got an unexpected or repeated argument {name!r}")
    return given | named


def _checked(name: str, value: str, choices: dict[str, Any]) -> str:
    if value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(choices)}, and not {value!r}")
    return value


class _Key:
    """The model keeps an object's belief for as long as this is alive."""


class _Belief:
    """Where one object takes the cursor to be, and what it takes the chip to have"""

    def __init__(self, before: _Belief | None = None) -> None:
        self.position: tuple[int, int] = before.position if before else (0, 0)
        self.known: dict[tuple[int, int], Cell] = dict(before.known) if before else {}
        self.has_wrapped: bool = before.has_wrapped if before else False


class CharLCD:
    """Takes the arguments of any of RPLCD's classes. Those about the wiring are ignored."""

    def __init__(self, *positional: Any, **named: Any) -> None:
        given = _arguments(positional, named)
        self.lcd = LCDConfig(given.get("rows", 4), given.get("cols", 20), given.get("dotsize", 8))
        self.auto_linebreaks: bool = given.get("auto_linebreaks", True)
        self._charmap = _checked("charmap", given.get("charmap", "A02"), _CODES)
        self._align, self._shift_mode, self._cursor_mode = "left", "cursor", "hide"
        self._enabled = True
        self._light: float = given.get("backlight_enabled", True)
        self._dims = bool(given.get("backlight_pwm"))
        self._contrast: float = given.get("contrast", 0.5)
        self._contrast_is_inverted = given.get("contrast_mode") == "active_low"
        self._key = _Key()

        if given.get("numbering_mode") in (BOARD, BCM):
            default_to_mode(given["numbering_mode"])
        self._display = display.find(given.get("address"), given.get("port", 1))
        has_light = "address" in given or given.get("pin_backlight") is not None
        if has_light and self._dims and self._light:
            self._display.output.set_brightness(self._light)
        self._display.start(bool(self._light) if has_light else None, self.lcd.rows in (2, 4))

    def close(self, clear: bool = False) -> None:
        if clear:
            self.clear()

    def _belief(self) -> _Belief:
        return self._display.model.notes.get(ref(self._key)) or _Belief()

    def _call(self, work: Callable[[Model, _Belief], object]) -> None:
        """The belief is part of the model, so that an interrupted call cannot set them apart."""
        def with_belief(model: Model) -> None:
            key = ref(self._key)
            belief = model.notes[key] = _Belief(model.notes.get(key))
            work(model, belief)

        self._display.call(with_belief)

    @property
    def recent_auto_linebreak(self) -> bool:
        return self._belief().has_wrapped

    @recent_auto_linebreak.setter
    def recent_auto_linebreak(self, value: bool) -> None:
        self._call(lambda _, belief: setattr(belief, "has_wrapped", value))

    @property
    def cursor_pos(self) -> tuple[int, int]:
        """The row and the column, counted from 0"""
        return self._belief().position

    @cursor_pos.setter
    def cursor_pos(self, value: tuple[int, int]) -> None:
        if not hasattr(value, "__getitem__") or len(value) != 2:
            raise ValueError(f"cursor_pos must be a row and a column, and not {value!r}")
        row, column = value[0], value[1]
        try:
            self._call(lambda model, belief: self._go(model, belief, row, column))
        except IndexError:
            # RPLCD fails on a fifth row only after it has noted the position.
            self._call(lambda _, belief: setattr(belief, "position", (row, column)))
            raise

    @property
    def text_align_mode(self) -> str:
        return self._align

    @text_align_mode.setter
    def text_align_mode(self, value: str) -> None:
        self._align = _checked("text_align_mode", value, _ALIGNMENTS)
        self._send_entry_mode()

    @property
    def write_shift_mode(self) -> str:
        return self._shift_mode

    @write_shift_mode.setter
    def write_shift_mode(self, value: str) -> None:
        self._shift_mode = _checked("write_shift_mode", value, _SHIFT_MODES)
        self._send_entry_mode()

    @property
    def cursor_mode(self) -> str:
        return self._cursor_mode

    @cursor_mode.setter
    def cursor_mode(self, value: str) -> None:
        self._cursor_mode = _checked("cursor_mode", value, _CURSOR_MODES)
        self._send_control()

    @property
    def display_enabled(self) -> bool:
        return self._enabled

    @display_enabled.setter
    def display_enabled(self, value: bool) -> None:
        self._enabled = bool(value)
        self._send_control()

    @property
    def backlight_enabled(self) -> float:
        """True or False; or with backlight_pwm, a brightness from 0 to 1"""
        return self._light if self._dims else bool(self._light)

    @backlight_enabled.setter
    def backlight_enabled(self, value: float) -> None:
        self._light = value
        if self._dims:
            self._display.dim_light(value)
        else:
            self._display.switch_light(value)

    @property
    def contrast(self) -> float:
        """The share of the time for which the contrast pin is high, from 0 to 1"""
        return self._contrast

    @contrast.setter
    def contrast(self, value: float) -> None:
        if not 0 <= value <= 1:
            raise ValueError(f"contrast must be from 0 to 1, and not {value!r}")
        low = value if self._contrast_is_inverted else 1 - value
        self._display.output.set_contrast(round(100 * low))
        self._contrast = value

    def _send_entry_mode(self) -> None:
        self.command(c.LCD_ENTRYMODESET | _ALIGNMENTS[self._align] | _SHIFT_MODES[self._shift_mode])

    def _send_control(self) -> None:
        self.command(c.LCD_DISPLAYCONTROL | _CURSOR_MODES[self._cursor_mode]
                     | (c.LCD_DISPLAYON if self._enabled else c.LCD_DISPLAYOFF))

    def _go(self, model: Model, belief: _Belief, row: int, column: int) -> None:
        rows, columns = self.lcd.rows, self.lcd.cols
        if self.auto_linebreaks and not (0 <= row < rows and 0 <= column < columns):
            raise ValueError(f"the position {(row, column)} is outside of {rows} rows "
                             f"and {columns} columns")
        belief.position = (row, column)
        model.instruct(c.LCD_SETDDRAMADDR | (0, 0x40, columns, 0x40 + columns)[row] + column)

    def _line_edges(self) -> tuple[int, int]:
        """The columns in which text begins and ends"""
        last = self.lcd.cols - 1
        return (0, last) if self._align == "left" else (last, 0)

    def _put(self, model: Model, belief: _Belief, cell: Cell) -> None:
        """
        RPLCD skips a cell that it believes the chip to have. That shows after a raw instruction
        and while the display shifts, so the model skips it too. The driver is sent the cell
        all the same, as another program may have written over it.
        """
        row, column = belief.position
        rows, columns = self.lcd.rows, self.lcd.cols
        place = (row % rows, column % columns)
        is_inside = -rows <= row < rows and -columns <= column < columns
        is_known = is_inside and belief.known.get(place, BLANK) == cell
        if not is_known:
            model.write([cell])
            if is_inside:
                belief.known[place] = cell
        elif (index := model.cursor()) is not None:
            model.written_cells.add(index)

        first, last = self._line_edges()
        step = 1 if self._align == "left" else -1
        belief.has_wrapped = bool(self.auto_linebreaks) and (column - last) * step >= 0
        if belief.has_wrapped:
            self._go(model, belief, self._row_after(row), first)
        elif is_known:
            self._go(model, belief, row, column + step)
        else:
            belief.position = (row, column + step)

    def _row_after(self, row: int) -> int:
        return row + 1 if row + 1 < self.lcd.rows else 0

    def _cells(self, text: str) -> Sequence[Cell]:
        if text in _A00_PAIRS and self._charmap == "A00":
            return [_A00_PAIRS[text]]
        return to_cells(text, _CODES[self._charmap])

    def write_string(self, value: str | bytes) -> None:
        """A newline goes down a row and keeps the column; a carriage return goes to its start."""
        text = value.decode(errors="replace") if isinstance(value, bytes) else "".join(value)

        def work(model: Model, belief: _Belief) -> None:
            for piece in re.split(f"(\r\n|\n\r|\r|\n|{'|'.join(_A00_PAIRS)})", text):
                if not piece.startswith(("\r", "\n")):
                    for cell in self._cells(piece):
                        self._put(model, belief, cell)
                # A full row has already gone on to the next, so a pair after it adds nothing.
                elif len(piece) == 1 or not belief.has_wrapped:
                    row, column = belief.position
                    self._go(model, belief, self._row_after(row) if "\n" in piece else row,
                             self._line_edges()[0] if "\r" in piece else column)

        self._call(work)

    def write(self, value: int) -> None:
        """Write one code of the ROM or of a custom character."""
        self._call(lambda model, belief: self._put(model, belief, value))

    def command(self, value: int) -> None:
        self._display.send(value)

    def cr(self) -> None:
        self.write_string("\r")

    def lf(self) -> None:
        self.write_string("\n")

    def crlf(self) -> None:
        self.write_string("\r\n")

    def clear(self) -> None:
        def work(model: Model, belief: _Belief) -> None:
            belief.position, belief.known = (0, 0), {}
            model.instruct(c.LCD_CLEARDISPLAY)

        self._call(work)

    def home(self) -> None:
        def work(model: Model, belief: _Belief) -> None:
            belief.position = (0, 0)
            model.instruct(c.LCD_RETURNHOME)

        self._call(work)

    def shift_display(self, amount: int) -> None:
        """To the right, or to the left if the amount is negative"""
        direction = c.LCD_MOVERIGHT if amount > 0 else c.LCD_MOVELEFT
        self._display.send(*[c.LCD_CURSORSHIFT | c.LCD_DISPLAYMOVE | direction] * abs(amount))

    def create_char(self, location: int, bitmap: Sequence[int]) -> None:
        # Programs expect this kind of error from RPLCD.
        if not 0 <= location <= 7 or len(bitmap) != 8:
            raise AssertionError("a custom character has a number from 0 to 7, and eight rows")

        def work(model: Model, belief: _Belief) -> None:
            model.instruct(glyph_address(location))
            model.write(bitmap)
            self._go(model, belief, *belief.position)

        self._call(work)


BaseCharLCD = CharLCD


@contextlib.contextmanager
def cursor(lcd: CharLCD, row: int, col: int) -> Iterator[None]:
    lcd.cursor_pos = (row, col)
    yield


@contextlib.contextmanager
def cleared(lcd: CharLCD) -> Iterator[None]:
    lcd.clear()
    yield
