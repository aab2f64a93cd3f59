# SPDX-License-Identifier: GPL-2.0-only
"""The dots of a simulated glass. The model knows a ROM's characters only by name."""

from typing import Protocol

from rig.host import charset
from rig.panel.glass import Dots
from rig.panel.tree import Panel

BLANK = (0,) * 8
# Our own drawing of the few ROM characters that pictures need, as five bits a row
LETTERS = {
    "1": "040c040404040e", "2": "0e11010608101f", "5": "1f101e0101110e", "6": "0e10101e11110e",
    "8": "0e11110e11110e", ".": "00000000000c0c", "%": "19190204081313", "ﾟ": "1c141c00000000",
    "C": "0e11101010110e", "K": "11121418141211", "T": "1f040404040404", "a": "00000e010f110f",
    "c": "00000f1010100f", "e": "00000e111f100f", "h": "10101e11111111", "k": "101012141c1211",
    "n": "00001e11111111", "ü": "0a00111111110f",
}


class Cells(Protocol):
    """A simulated glass, or a picture of the preview"""

    panel: Panel

    def char(self, cell: int) -> str: ...

    def dots(self, cell: int) -> Dots | None: ...


def of_cell(glass: Cells, cell: int) -> Dots:
    char = glass.char(cell)
    if char in LETTERS and glass.dots(cell) is None:
        return (*bytes.fromhex(LETTERS[char]), 0)
    dots = glass.dots(cell) or (BLANK if char == " " else charset.glyph(char))
    if dots is None:
        raise LookupError(f"there is no drawing of the ROM's {char!r}")
    return dots


def lines(glass: Cells, row: int, first: int = 0, end: int | None = None) -> list[str]:
    """A row of cells from column `first` up to `end`, as lines of "#" and "." with no gaps"""
    width = glass.panel.width
    cells = [of_cell(glass, row * width + x) for x in range(width)[first:end]]
    return ["".join(f"{dots[y]:05b}" for dots in cells).replace("0", ".").replace("1", "#")
            for y in range(8)]


def bar(glass: Cells, row: int, first: int = 0, end: int | None = None) -> int:
    """The columns of dots in a bar that starts at cell `first`. Raises if it is no bar."""
    top, *others = lines(glass, row, first, end)
    if "#" in top.lstrip("#") or any(line != top for line in others):
        raise AssertionError("that is no bar:\n" + "\n".join([top, *others]))
    return top.count("#")
