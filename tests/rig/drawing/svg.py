# SPDX-License-Identifier: GPL-2.0-only
"""The few SVG elements that the pictures are made of. Each function returns its markup."""

from typing import NamedTuple
from xml.sax.saxutils import escape

PAPER, WHITE, INK, FAINT_INK = "#fbfaf5", "#ffffff", "#1d232a", "#535c66"
METAL, PLASTIC = "#c3c9cf", "#2a2e33"


class Point(NamedTuple):
    x: int
    y: int

    def moved(self, right: int = 0, down: int = 0) -> "Point":
        return Point(self.x + right, self.y + down)


def element(name: str, content: str = "", **attributes: object) -> str:
    """stroke_width stands for stroke-width, and class_ for class. None leaves an attribute out."""
    listed = "".join(f' {key.rstrip("_").replace("_", "-")}="{value}"'
                     for key, value in attributes.items() if value is not None)
    return f"<{name}{listed}>{content}</{name}>\n" if content else f"<{name}{listed}/>\n"


def box(corner: Point, width: int, height: int, fill: str, rounding: int = 0,
        **more: object) -> str:
    return element("rect", "", x=corner.x, y=corner.y, width=width, height=height,
                   rx=rounding or None, fill=fill, **more)


def box_around(centre: Point, width: int, height: int, fill: str, rounding: int = 0,
               **more: object) -> str:
    return box(centre.moved(-width // 2, -height // 2), width, height, fill, rounding, **more)


def disc(centre: Point, radius: int, fill: str, **more: object) -> str:
    return element("circle", "", cx=centre.x, cy=centre.y, r=radius, fill=fill, **more)


def path(steps: str, colour: str = INK, width: int = 2, fill: str = "none", **more: object) -> str:
    return element("path", "", d=steps, stroke=colour, stroke_width=width, fill=fill, **more)


def text(at: Point, words: str, size: int = 15, colour: str = INK, anchor: str = "middle",
         bold: bool = False) -> str:
    """`at` is half way up the capitals. Renderers disagree about dominant-baseline."""
    return element("text", escape(words), x=at.x, y=at.y + round(size * 0.36), font_size=size,
                   fill=colour, text_anchor=anchor, font_weight="bold" if bold else None)


def caption(at: Point, name: str, *remarks: str, anchor: str = "middle", colour: str = INK) -> str:
    """A name in bold, with smaller lines below it"""
    return text(at, name, 16, colour, anchor, bold=True) + "".join(
        text(at.moved(down=20 + 18 * row), remark, 14, colour, anchor)
        for row, remark in enumerate(remarks))


def pin(centre: Point, *names: str, width: int = 24, height: int = 24, rounding: int = 5,
        fill: str = WHITE, outline: str = INK, ink: str = INK, size: int = 13) -> str:
    """A place where a wire may end, with its names inside it, one below the other"""
    top = centre.moved(down=-9 * (len(names) - 1))
    return box_around(centre, width, height, fill, rounding, stroke=outline, stroke_width=2,
                      class_="pin") + "".join(
        text(top.moved(down=18 * row), name, size, ink, bold=row == 0)
        for row, name in enumerate(names))


def part(name: str, *shapes: str) -> str:
    return element("g", "\n" + element("title", escape(name)) + "".join(shapes), class_="part")
