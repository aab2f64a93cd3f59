# SPDX-License-Identifier: GPL-2.0-only
"""Small parts. Each function draws one on a sheet, and returns where its wires end."""

from typing import NamedTuple

from rig.drawing import svg
from rig.drawing.sheet import Sheet
from rig.drawing.svg import Point


class Legs(NamedTuple):
    collector: Point
    base: Point
    emitter: Point


def _leg(end: Point) -> str:
    return svg.pin(end, width=2, height=2, rounding=1, fill=svg.FAINT_INK, outline=svg.FAINT_INK)


def resistor(sheet: Sheet, centre: Point, value: str, remark: str = "",
             upright: bool = False) -> tuple[Point, Point]:
    """The left or the upper leg comes first."""
    right, down = (0, 42) if upright else (42, 0)
    first, second = centre.moved(-right, -down), centre.moved(right, down)
    label = (svg.text(centre.moved(-18), value, 16, anchor="end", bold=True) if upright
             else svg.text(centre.moved(down=-24), value, 16, bold=True))
    sheet.add(svg.part(
        value, svg.path(f"M{first.x} {first.y} L{second.x} {second.y}", svg.FAINT_INK, 3),
        svg.box_around(centre, *((20, 56) if upright else (56, 20)), "#e9cf9b", 6, stroke=svg.INK,
                       stroke_width=2),
        _leg(first), _leg(second), label,
        svg.text(centre.moved(18, -24), remark, 14, anchor="start") if remark else ""))
    return first, second


def capacitor(sheet: Sheet, centre: Point, value: str) -> tuple[Point, Point]:
    """It stands upright, with its plus leg on top."""
    x, y = centre
    sheet.add(svg.part(
        value, svg.path(f"M{x} {y - 30} v23 m-22 0 h44 m0 14 h-44 m22 0 v23", width=3),
        svg.pin(centre.moved(down=-36), "+"), svg.pin(centre.moved(down=36), "−"),
        svg.caption(centre.moved(36, -10), value, "An electrolytic one has a stripe at −.",
                    anchor="start")))
    return centre.moved(down=-48), centre.moved(down=48)


def pot(sheet: Sheet, centre: Point) -> list[Point]:
    """Its three legs point to the right."""
    legs = [centre.moved(56, down) for down in (-24, 0, 24)]
    sheet.add(svg.part(
        "10 kΩ pot", *(svg.path(f"M{x} {y} h-24", svg.FAINT_INK, 3) for x, y in legs),
        svg.box_around(centre, 68, 68, "#2f6fc2", 8, stroke=svg.INK, stroke_width=2),
        svg.disc(centre, 23, svg.WHITE, stroke=svg.INK, stroke_width=2),
        svg.path(f"M{centre.x - 11} {centre.y + 11} l22 -22", width=5), *map(_leg, legs),
        svg.caption(centre.moved(down=50), "10 kΩ pot", "sets the contrast")))
    return legs


def button(sheet: Sheet, centre: Point, name: str) -> tuple[Point, Point]:
    """Opposite corners are apart until it is pressed, whichever way round the button lies."""
    corners = [centre.moved(right, down) for right in (-56, 56) for down in (-24, 24)]
    sheet.add(svg.part(
        name, *(svg.path(f"M{centre.x} {y} H{x}", svg.FAINT_INK, 4) for x, y in corners),
        svg.box_around(centre, 76, 76, svg.METAL, 8, stroke=svg.INK, stroke_width=2),
        svg.disc(centre, 24, svg.PLASTIC), _leg(corners[1]), _leg(corners[2]),
        svg.caption(centre.moved(down=60), name, "If it has four legs, take two",
                    "at opposite corners.")))
    return corners[1], corners[2]


def transistor(sheet: Sheet, collector: Point, name: str) -> Legs:
    """As it looks from its flat side, with the legs down"""
    pins = [collector.moved(32 * place, -12) for place in range(3)]
    x, y = pins[1]
    sheet.add(svg.part(
        name, *(svg.path(f"M{x + (leg.x - x) // 2} {y - 36} v10 L{leg.x} {y - 16} v6",
                         svg.FAINT_INK, 3) for leg in pins),
        svg.path(f"M{x - 34} {y - 34} v-34 q34 -16 68 0 v34 z", fill=svg.PLASTIC),
        svg.text(Point(x, y - 52), name, 14, svg.WHITE, bold=True),
        *(svg.pin(leg, letter) for leg, letter in zip(pins, "CBE")),
        *(svg.text(Point(x + 42, y - 68 + 17 * row), words, 13, anchor="start")
          for row, words in enumerate(("flat side", "to you")))))
    return Legs(*(leg.moved(down=12) for leg in pins))


def transistor_symbol(sheet: Sheet, centre: Point, name: str, kind: str) -> Legs:
    """The base is on the left. An NPN has its emitter at the bottom, and a PNP at the top."""
    x, y = centre
    side, arrow = {"NPN": (1, f"M{x + 14} {y + 22} l-14 -2 l6 -10 z"),
                   "PNP": (-1, f"M{x - 9} {y - 8} l14 -2 l-6 -10 z")}[kind]
    sheet.add(svg.part(
        name, svg.disc(centre, 32, svg.WHITE, stroke=svg.INK, stroke_width=2),
        svg.path(f"M{x - 44} {y} h32 m0 -18 v36 m0 -12 l28 17 v22 M{x - 12} {y - 6} l28 -17 v-22",
                 width=3), svg.path(arrow, fill=svg.INK),
        svg.pin(centre.moved(16, -52 * side), "C"), svg.pin(centre.moved(-54), "B"),
        svg.pin(centre.moved(16, 52 * side), "E"),
        svg.caption(centre.moved(44, -10), name, f"{kind} transistor", anchor="start")))
    return Legs(centre.moved(16, -64 * side), centre.moved(-66), centre.moved(16, 64 * side))
