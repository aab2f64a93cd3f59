# SPDX-License-Identifier: GPL-2.0-only
"""The dots of a simulated glass. The model knows a ROM's characters only by name."""

from typing import Protocol

from rig.host import charset
from rig.panel.glass import Dots
from rig.panel.tree import Panel

BLANK = (0,) * 8


class Cells(Protocol):
    """A simulated glass, or a picture of the preview"""

    panel: Panel

    def char(self, cell: int) -> str: ...

    def dots(self, cell: int) -> Dots | None: ...


def of_cell(glass: Cells, cell: int) -> Dots:
    char = glass.char(cell)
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
