# SPDX-License-Identifier: GPL-2.0-only
"""Turns what has changed in a model into the bytes that tell the driver."""

from __future__ import annotations

from . import constants as c
from .cells import BLANK, IN_EVERY_ROM, Cell
from .chip import GLYPH_ROWS
from .model import Model

UTF8_ON, UTF8_OFF, NO_LINE_DRAWING = b"\033%G", b"\033%@", b"\033(B"
# These leave alone what a script has saved with ESC 7. An older driver takes them for ESC 7 and 8.
SAVE_CURSOR, RESTORE_CURSOR = b"\033[780s", b"\033[780u"
# The code 0x1B would start an escape sequence, so the character that it shows is sent instead.
ESCAPE, SHOWN_FOR_ESCAPE = 0x1b, {"a02": "←", "european": "∫", "st7032": "ϒ"}


def _move(x: int, y: int) -> bytes:
    return b"\033[Lx%dy%d;" % (x, y)


def _cell(cell: Cell, rom: str, utf8: bool) -> bytes:
    """A cell that needs the other mode switches to it and back again."""
    if cell == ESCAPE:
        cell = SHOWN_FOR_ESCAPE.get(rom, BLANK)
    if isinstance(cell, str):
        return cell.encode() if utf8 else UTF8_ON + cell.encode() + UTF8_OFF
    if cell < 16:
        # The codes 8 to 15 repeat the custom characters, but the driver acts on them.
        return bytes([cell % 8])
    if cell in IN_EVERY_ROM or not utf8:
        return bytes([cell])
    return UTF8_OFF + bytes([cell]) + UTF8_ON


def _text(model: Model, rom: str, utf8: bool) -> bytes:
    data, follows = bytearray(), None
    for place in model.places_to_draw():
        y, x = divmod(place, model.width)
        if place != follows or not x:
            data += _move(x, y)
        index, follows = model.indices[place], place + 1
        data += _cell(BLANK if index is None else model.text[index], rom, utf8)
    # The driver's cursor goes back, since another program may be in the middle of a row.
    return SAVE_CURSOR + NO_LINE_DRAWING + data + RESTORE_CURSOR if data else b""


def _cursor(model: Model) -> bytes:
    shapes, index = model.control & (c.LCD_CURSORON | c.LCD_BLINKON), model.cursor()
    if shapes and index is not None and index in model.indices:
        y, x = divmod(model.indices.index(index), model.width)
        return (_move(x, y) + (b"\033[LC" if shapes & c.LCD_CURSORON else b"\033[Lc")
                + (b"\033[LB" if shapes & c.LCD_BLINKON else b"\033[Lb"))
    return b"\033[Lc\033[Lb" if shapes or model.control_was_set else b""


def changes(model: Model, rom: str, utf8: bool) -> bytes:
    """At its longest this is under 4096 bytes, which the driver takes in one piece."""
    # After a clear the driver keeps the old screen up while the new one arrives.
    data = b"\f" if model.cleared else b""
    for glyph in sorted(model.written_glyphs):
        rows = model.dots[glyph * GLYPH_ROWS:][:GLYPH_ROWS]
        data += b"\033[LG%d%b;" % (glyph, rows.hex().encode())
    data += _text(model, rom, utf8) + _cursor(model)
    if model.control_was_set:
        data += b"\033[LD" if model.control & c.LCD_DISPLAYON else b"\033[Ld"
    return data
