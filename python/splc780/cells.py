# SPDX-License-Identifier: GPL-2.0-only
"""
Turns a program's text into cells, each of which takes one place on the screen.

The driver would spell out a character such as "℉" over several places by itself. It is
done here beforehand, because the model of the chip has to know where every cell is.
"""

from __future__ import annotations

import functools
import unicodedata
from collections.abc import Container, Iterable
from typing import Union

# A number is a code of the chip's ROM or of a custom character, and a string is Unicode.
Cell = Union[int, str]

BLANK = 0x20
# Every ROM has these ASCII characters at their own codes.
IN_EVERY_ROM = frozenset(range(0x20, 0x7b)) - {ord("\\")}
CUSTOM_CHARACTERS = range(0xe000, 0xe008)

# Unicode spells these with several characters, but the driver's font has them whole.
_IN_THE_FONT = "¼½¾ĲĳĿŀŉ…″︙"
_SOUND_MARKS = {"\u3099": "゛", "\u309a": "゜"}
_SKIN_TONES = range(0x1f3fb, 0x1f400)
# In UTF-8 this script starts with the byte 0xDF, which the driver takes for a ROM code.
_NKO = range(0x7c0, 0x800)


@functools.lru_cache(maxsize=1024)
def _spelled(char: str) -> str:
    """The characters, if any, of the cells that a Unicode character takes"""
    if char in _SOUND_MARKS:
        return _SOUND_MARKS[char]
    category = unicodedata.category(char)
    if category in ("Mn", "Me", "Cf") or ord(char) in _SKIN_TONES:
        return ""
    if category == "Cc":
        return " "
    if category in ("Cs", "Cn") or ord(char) in _NKO:
        return "?"

    parts = [chr(int(word, 16)) for word in unicodedata.decomposition(char).split()
             if not word.startswith("<")]
    spelling = "".join(map(_spelled, parts))
    is_whole = len(spelling) < 2 or spelling.startswith(" ") or char in _IN_THE_FONT
    return char if is_whole else spelling


def _joined(cell: Cell, mark: str) -> Cell:
    """The cell with a combining accent on it, if Unicode has such a letter"""
    letter = unicodedata.normalize("NFC", (chr(cell) if isinstance(cell, int) else cell) + mark)
    return letter if len(letter) == 1 else cell


def to_cells(text: Iterable[str], codes: Container[int] = range(256)) -> list[Cell]:
    """A character whose number is in `codes` is a code for the chip. Any other is Unicode."""
    cells: list[Cell] = []
    for char in text:
        number = ord(char)
        if number in codes or number in IN_EVERY_ROM:
            cells.append(number)
        elif number in CUSTOM_CHARACTERS:
            cells.append(number - CUSTOM_CHARACTERS.start)
        elif spelling := _spelled(char):
            # Keep a fraction apart from a digit before it: "1 1/3", and not "11/3".
            if spelling[1:2] == "⁄" and cells and cells[-1] in range(ord("0"), ord("9") + 1):
                cells.append(BLANK)
            cells += (ord(part) if ord(part) in IN_EVERY_ROM else part for part in spelling)
        elif cells:
            cells[-1] = _joined(cells[-1], char)
    return cells
