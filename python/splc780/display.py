# SPDX-License-Identifier: GPL-2.0-only
"""
Joins the model of a chip to a panel. After each call of a library, one write tells the driver
what that call has done to the text. Cells that it has not written are left to other programs.
"""

from __future__ import annotations

import contextlib
import threading
import time
from collections.abc import Iterator

from . import constants as c
from . import panel
from .cells import BLANK, IN_EVERY_ROM, Cell
from .chip import GLYPH_ROWS, LINE_CELLS, Chip

UTF8_ON, UTF8_OFF = b"\033%G", b"\033%@"
# These leave alone what a script has saved with ESC 7. An older driver takes them for ESC 7 and 8.
SAVE_CURSOR, RESTORE_CURSOR = b"\033[780s", b"\033[780u"
# The code 0x1B would start an escape sequence, so the character that it shows is sent instead.
ESCAPE, SHOWN_FOR_ESCAPE = 0x1b, {"a02": "←", "european": "∫", "st7032": "ϒ"}

# Many programs redraw in an endless loop, and count on the library to be slow. After a sprint
# with no break between calls, each call takes about as long as it would on the bus.
SPRINT_S, BREAK_S, CELL_S = 2, 0.02, 0.0005


def _move(x: int, y: int) -> bytes:
    return b"\033[Lx%dy%d;" % (x, y)


class Display:
    def __init__(self, output: panel.Output) -> None:
        self.output = output
        self.chip = Chip()
        # Threads take turns, and a signal handler may call in the middle of a call.
        self._lock = threading.RLock()
        self._light: bool | None = None
        self._new_light: bool | None = None
        self._is_split = False
        self._view: tuple[int, bool, bool] | None = None
        self._indices: list[int | None] = []
        self._cursor_shows = False
        self._sprint_began = self._last_call_ended = 0.0

    @contextlib.contextmanager
    def call(self) -> Iterator[Chip]:
        """Lends the chip for one call of a library, and then shows what was done to it."""
        began = time.monotonic()
        if began - self._last_call_ended > BREAK_S:
            self._sprint_began = began
        with self._lock:
            try:
                yield self.chip
            finally:
                cells = len(self.chip.written_cells)
                self._send()
        if began - self._sprint_began > SPRINT_S:
            time.sleep((1 + cells) * CELL_S)
        self._last_call_ended = time.monotonic()

    def instruct(self, *instructions: int) -> None:
        with self.call() as chip:
            chip.instruct(*instructions)

    def start(self, light: bool | None, two_lines: bool = True) -> None:
        """Do what each library does first. With None for `light`, it is left as it is."""
        with self.call() as chip:
            chip.instruct(c.LCD_FUNCTIONSET | (c.LCD_2LINE if two_lines else c.LCD_1LINE),
                          c.LCD_DISPLAYCONTROL | c.LCD_DISPLAYON, c.LCD_CLEARDISPLAY,
                          c.LCD_ENTRYMODESET | c.LCD_ENTRYLEFT)
            self._new_light = light

    def switch_light(self, on: object) -> None:
        with self.call():
            self._new_light = bool(on)

    def dim_light(self, share: float) -> None:
        if share > 0:
            self.output.set_brightness(share)
        self.switch_light(share > 0)

    def carry_light(self, on: object) -> None:
        """
        For use inside a call. Each byte to a backpack carries the state of the light. Only a
        change is passed on, so that text does not undo what another program did to the light.
        """
        if bool(on) != self._light:
            self._new_light = bool(on)

    def _index_at(self, x: int, y: int) -> int | None:
        """Which of the chip's cells a place on the screen shows"""
        width = self.output.width
        if self._is_split:
            return self.chip.shown_at(*divmod(x, width // 2))
        # The third and fourth rows are the rest of the first two lines.
        return self.chip.shown_at(y % 2, y // 2 * width + x)

    def _places_to_draw(self) -> list[int]:
        """Places on the screen are counted in reading order."""
        chip, width, height = self.chip, self.output.width, self.output.height
        # Most 16x1 are wired as two lines of eight. The driver does not tell, but the program does.
        if (width, height) == (16, 1) and chip.two_lines:
            self._is_split |= not chip.written_cells.isdisjoint(range(LINE_CELLS, LINE_CELLS + 8))

        view = (chip.shift, chip.two_lines, self._is_split)
        if view != self._view:
            self._view = None
            self._indices = [self._index_at(x, y) for y in range(height) for x in range(width)]
            # After a clear there are only the written cells to draw, wherever they have moved.
            if not chip.cleared:
                return list(range(len(self._indices)))
        return [place for place, index in enumerate(self._indices) if index in chip.written_cells]

    def _encode(self, cell: Cell, utf8: bool) -> bytes:
        """A cell that needs the other mode switches to it and back again."""
        if cell == ESCAPE:
            cell = SHOWN_FOR_ESCAPE.get(self.output.rom, BLANK)
        if isinstance(cell, str):
            return cell.encode() if utf8 else UTF8_ON + cell.encode() + UTF8_OFF
        if cell < 16:
            # The codes 8 to 15 repeat the custom characters, but the driver acts on them.
            return bytes([cell % 8])
        if cell in IN_EVERY_ROM or not utf8:
            return bytes([cell])
        return UTF8_OFF + bytes([cell]) + UTF8_ON

    def _text(self, utf8: bool) -> bytes:
        data, follows = bytearray(), None
        for place in self._places_to_draw():
            y, x = divmod(place, self.output.width)
            if place != follows or not x:
                data += _move(x, y)
            index, follows = self._indices[place], place + 1
            data += self._encode(BLANK if index is None else self.chip.text[index], utf8)
        # The driver's cursor goes back, since another program may be in the middle of a row.
        return SAVE_CURSOR + data + RESTORE_CURSOR if data else b""

    def _cursor(self) -> tuple[bytes, bool]:
        """The sequences for the cursor, and whether it shows"""
        control, index = self.chip.control, self.chip.cursor()
        if control & (c.LCD_CURSORON | c.LCD_BLINKON) and index is not None \
                and index in self._indices:
            y, x = divmod(self._indices.index(index), self.output.width)
            return (_move(x, y) + (b"\033[LC" if control & c.LCD_CURSORON else b"\033[Lc")
                    + (b"\033[LB" if control & c.LCD_BLINKON else b"\033[Lb")), True
        return b"\033[Lc\033[Lb" if self._cursor_shows or self.chip.control_was_set else b"", False

    def _send(self) -> None:
        """At its longest this is under 4096 bytes, which the driver takes in one piece."""
        chip = self.chip
        # After a clear the driver keeps the old screen up while the new one arrives.
        data = b"\f" if chip.cleared else b""
        for glyph in sorted(chip.written_glyphs):
            rows = chip.dots[glyph * GLYPH_ROWS:][:GLYPH_ROWS]
            data += b"\033[LG%d%b;" % (glyph, rows.hex().encode())
        data += self._text(self.output.takes_utf8())
        cursor, cursor_shows = self._cursor()
        data += cursor
        if chip.control_was_set:
            data += b"\033[LD" if chip.control & c.LCD_DISPLAYON else b"\033[Ld"
        if data:
            self.output.write(data)
        if self._new_light is not None:
            self.output.switch_light(self._new_light)

        # If a write has failed, this is not reached, and the next call sends all of it again.
        chip.forget_changes()
        self._view = (chip.shift, chip.two_lines, self._is_split)
        self._cursor_shows = cursor_shows
        if self._new_light is not None:
            self._light, self._new_light = self._new_light, None


# Objects for the same panel share one model, as they would share the chip.
_displays: dict[str, Display] = {}
_chosen: Display | None = None


def choose(output: panel.Output) -> None:
    """From now on every object uses this output, whatever address it is given."""
    global _chosen
    _chosen = Display(output)


def find(address: int | None = None, bus: int | None = None) -> Display:
    if _chosen:
        return _chosen
    name = panel.find_by_address(address, bus)
    if name not in _displays or not _displays[name].output.is_there():
        _displays[name] = Display(panel.Panel(name))
    return _displays[name]
