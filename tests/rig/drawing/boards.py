# SPDX-License-Identifier: GPL-2.0-only
"""The display, and the other things that come on a board of their own."""

from collections.abc import Collection, Mapping

from rig.drawing import svg
from rig.drawing.svg import Point

DISPLAY_PINS = ("VSS", "VDD", "V0", "RS", "R/W", "E", *(f"DB{bit}" for bit in range(8)), "A", "K")
GREEN, BLUE, GLASS, CELL = "#2e7d4f", "#24569e", "#c2dc55", "#b0cb45"
PIN_WIDTH = 48


def _board(corner: Point, width: int, height: int, colour: str) -> str:
    """It has a hole for a screw in each corner."""
    return svg.box(corner, width, height, colour, 10) + "".join(
        svg.disc(corner.moved(right, down), 7, svg.PAPER, stroke="#d9b44a", stroke_width=3)
        for right in (16, width - 16) for down in (16, height - 16))


def _pins(xs: Mapping[str, int], y: int) -> str:
    return "".join(svg.pin(Point(x, y), name, width=PIN_WIDTH) for name, x in xs.items())


def _glass(centre: Point, columns: int, words: list[str]) -> str:
    step, row_step = 600 // columns, 36 if len(words) > 2 else 52
    width, height = step * columns, row_step * len(words)
    shapes = [svg.box_around(centre, width + 52, height + 44, svg.PLASTIC, 8),
              svg.box_around(centre, width + 20, height + 14, GLASS, 4)]
    for row, line in enumerate(words):
        for column, character in enumerate(line.center(columns)):
            cell = centre.moved(step * column + (step - width) // 2,
                                row_step * row + (row_step - height) // 2)
            shapes.append(svg.box_around(cell, step - 4, row_step - 4, CELL))
            if character != " ":
                shapes.append(svg.text(cell, character, row_step * 5 // 8, "#22330c"))
    return "".join(shapes)


def display(xs: Mapping[str, int], top: int, wired: Collection[str], columns: int,
            words: list[str]) -> tuple[str, int]:
    """From the front, with its pins along the top. The number is where its lower edge is."""
    left, right = xs["VSS"] - 60, xs["K"] + 60
    height = 262 if len(words) > 2 else 222
    pins = [svg.pin(Point(xs[name], top + 22), str(number), name, width=36, height=44,
                    fill=svg.WHITE if name in wired else "#9cc2a9")
            for number, name in enumerate(DISPLAY_PINS, 1)]
    return svg.part("Display", _board(Point(left, top), right - left, height, GREEN), *pins,
                    _glass(Point((left + right) // 2, top + 24 + height // 2), columns, words),
                    svg.caption(Point(left - 12, top + height - 34), "Display", "from the front",
                                anchor="end")), top + height


def backpack(xs: Mapping[str, int], top: int) -> str:
    """On the back of its display"""
    left = min(xs.values()) - 50
    screw, jumper = Point(left + 400, top + 56), Point(left + 530, top + 56)
    return svg.part(
        "Backpack", _board(Point(left - 50, top + 8), 720, 190, GREEN),
        svg.box(Point(left, top), 610, 140, svg.PLASTIC, 8), _pins(xs, top + 12),
        svg.caption(Point(left + 26, top + 84), "Backpack", "with a PCF8574 or the like",
                    anchor="start", colour=svg.WHITE),
        svg.box_around(screw, 48, 48, "#2f6fc2", 5), svg.disc(screw, 15, svg.METAL),
        svg.path(f"M{screw.x - 9} {screw.y} h18 m-9 -9 v18", width=3),
        svg.text(screw.moved(down=48), "contrast screw", 14, svg.WHITE),
        svg.box_around(jumper, 24, 44, svg.FAINT_INK, 3, stroke=svg.METAL),
        svg.text(jumper.moved(down=48), "light's jumper", 14, svg.WHITE),
        svg.text(Point(left + 305, top + 170), "The display, from the back", 15, svg.WHITE))


def level_shifter(low: Mapping[str, int], high: Mapping[str, int], top: int, bottom: int) -> str:
    left, right = min(low.values()) - 36, max(low.values()) + 36
    middle = (top + bottom) // 2
    return svg.part(
        "Level shifter", svg.box(Point(left, top), right - left, bottom - top, BLUE, 8),
        _pins(low, top + 12), _pins(high, bottom - 12),
        svg.text(Point((left + right) // 2, middle - 12), "3.3 V side", 14, svg.WHITE),
        svg.text(Point((left + right) // 2, middle + 12), "5 V side", 14, svg.WHITE),
        svg.caption(Point(right + 18, middle - 28), "Level shifter",
                    "The order of its pins varies, so go by their marks.",
                    "If it has a second pin marked GND, join the two.", anchor="start"))


def knob(xs: Mapping[str, int], top: int) -> str:
    left, right = min(xs.values()) - 60, max(xs.values()) + 60
    shaft = Point((left + right) // 2, top + 116)
    return svg.part(
        "KY-040", _board(Point(left, top), right - left, 200, svg.PLASTIC), _pins(xs, top + 12),
        svg.box_around(shaft, 124, 124, svg.METAL, 10),
        svg.disc(shaft, 50, svg.FAINT_INK, stroke=svg.INK, stroke_width=8, stroke_dasharray="7 6"),
        svg.disc(shaft, 38, "#e6e9ec"), svg.path(f"M{shaft.x} {shaft.y - 34} v22", width=5),
        svg.caption(Point(right + 16, top + 80), "KY-040 knob", "Turn it for prev and",
                    "next. Push it for ok.", "Its + goes to 3.3 V,", "and never to 5 V.",
                    anchor="start"))


def close_up(name: str, corner: Point, height: int, pins: Mapping[int, tuple[str, ...]],
             *remarks: str) -> str:
    """Only the pins that a circuit needs, by their heights, on the left edge of their board"""
    return svg.part(
        name, svg.box(corner, 236, height, GREEN, 10),
        *(svg.pin(Point(corner.x + 28, y), *names, width=56, height=44)
          for y, names in pins.items()),
        svg.caption(corner.moved(72, height // 2 - 9 * len(remarks)), name, *remarks,
                    anchor="start", colour=svg.WHITE))
