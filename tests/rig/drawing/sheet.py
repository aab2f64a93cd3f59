# SPDX-License-Identifier: GPL-2.0-only
"""A picture in the making. It puts the wires over the parts, and a bridge at every crossing."""

from itertools import pairwise
from typing import NamedTuple

from rig.drawing import svg
from rig.drawing.svg import Point

WIDTH = 1000
MARGIN = 24
BRIDGE_RADIUS = 7
# These two are equally wide, and wider than most, so a label that fits here fits in any browser.
FONTS = "Verdana, 'DejaVu Sans', sans-serif"
NOT_BUILT = "Worked out from data sheets. It has not been built."


class Wire(NamedTuple):
    colour: str
    corners: tuple[Point, ...]


def strand(steps: str, colour: str) -> str:
    """The pale edge sets a wire off from a dark board."""
    return svg.path(steps, svg.PAPER, 8) + svg.path(steps, colour, 4, class_="wire")


def bridge(over: Point, colour: str) -> str:
    """Its pale edge leaves a gap in the wire below."""
    foot = over.moved(-BRIDGE_RADIUS)
    return (svg.path(f"M{foot.x} {foot.y} {arc(over, 1)}", svg.PAPER, 8)
            + svg.path(f"M{foot.x - 5} {foot.y} h5 {arc(over, 1)} h5", colour, 4))


def arc(over: Point, direction: int) -> str:
    radius = BRIDGE_RADIUS
    return f"A{radius} {radius} 0 0 {int(direction > 0)} {over.x + direction * radius} {over.y}"


def tag(centre: Point, words: str, colour: str, kind: str | None = None) -> str:
    width = max(28, 8 + sum(12 if letter in "MW" else 8 for letter in words))
    return (svg.box_around(centre, width, 20, svg.WHITE, 5, stroke=colour, class_=kind)
            + svg.text(centre, words, 13 if words.isdigit() else 12, bold=words.isdigit()))


class Sheet:
    def __init__(self, title: str, subtitle: str) -> None:
        self._title = title
        self._parts = [svg.text(Point(MARGIN, 36), title, 24, anchor="start", bold=True),
                       svg.text(Point(MARGIN, 66), subtitle, 15, svg.FAINT_INK, "start")]
        self._wires: list[Wire] = []
        self._joints: list[str] = []
        self._tags: list[str] = []

    def add(self, *shapes: str) -> None:
        self._parts += shapes

    def wire(self, colour: str, *corners: Point) -> None:
        self._wires.append(Wire(colour, corners))

    def branch(self, colour: str, joint: Point, *corners: Point) -> None:
        """A wire that starts on another one"""
        self.wire(colour, joint, *corners)
        self._joints.append(svg.disc(joint, 8, colour, class_="joint"))

    def tag(self, centre: Point, words: str, colour: str) -> None:
        """A sleeve on the wire that passes there"""
        self._tags.append(tag(centre, words, colour, "tag"))

    def _crossings(self, start: Point, end: Point) -> list[Point]:
        """Of two wires that cross, the level one makes the bridge."""
        if start.y != end.y:
            return []
        return sorted((Point(one.x, start.y) for wire in self._wires
                       for one, other in pairwise(wire.corners)
                       if one.x == other.x and min(start.x, end.x) < one.x < max(start.x, end.x)
                       and min(one.y, other.y) < start.y < max(one.y, other.y)),
                      reverse=end.x < start.x)

    def _drawn_wires(self) -> list[str]:
        strands, bridges = [], []
        for colour, corners in self._wires:
            steps = [f"M{corners[0].x} {corners[0].y}"]
            for start, end in pairwise(corners):
                direction = 1 if end.x > start.x else -1
                for over in self._crossings(start, end):
                    steps += [f"L{over.x - direction * BRIDGE_RADIUS} {over.y}",
                              arc(over, direction)]
                    bridges.append(bridge(over, colour))
                if end != start:
                    steps.append(f"L{end.x} {end.y}")
            strands.append(strand(" ".join(steps), colour))
        # The bridges are drawn once more, since a later wire may have covered one.
        return strands + bridges + self._joints + self._tags

    def _legend(self, y: int) -> list[str]:
        """It explains only the signs that this picture has."""
        def crossing(at: Point) -> str:
            return (svg.path(f"M{at.x} {y - 16} v30 M{at.x - 18} {y} h11 m14 0 h11", svg.INK, 4)
                    + bridge(at, svg.INK))

        def joint(at: Point) -> str:
            return (svg.path(f"M{at.x} {y - 16} v30 M{at.x} {y} h18", svg.INK, 4)
                    + svg.disc(at, 8, svg.INK))

        def sleeve(at: Point) -> str:
            return svg.path(f"M{at.x} {y - 16} v32", svg.INK, 4) + tag(at, "n", svg.INK)

        crossed = any(self._crossings(*ends) for wire in self._wires
                      for ends in pairwise(wire.corners))
        signs = [(self._tags, sleeve, "From header pin n"),
                 (crossed, crossing, "Wires that cross, and do not touch"),
                 (self._joints, joint, "Wires that are joined, as in a breadboard's row")]
        shapes, at = [], Point(MARGIN + 18, y)
        for is_used, sign, meaning in signs:
            if is_used:
                shapes += [sign(at), svg.text(at.moved(26), meaning, 14, anchor="start")]
                at = at.moved(76 + 7 * len(meaning))
        return shapes

    def finish(self, bottom: int) -> str:
        """The whole file. Nothing has been drawn below `bottom`."""
        legend = self._legend(bottom + 40)
        height = bottom + (100 if legend else 56)
        shapes = [svg.element("title", self._title),
                  svg.box(Point(1, 1), WIDTH - 2, height - 2, svg.PAPER, 12, stroke=svg.METAL),
                  *self._parts, *self._drawn_wires(), *legend,
                  svg.text(Point(WIDTH - MARGIN, height - 22), NOT_BUILT, 13, svg.FAINT_INK, "end")]
        return ("<!-- SPDX-License-Identifier: GPL-2.0-only -->\n"
                "<!-- scripts/wiring-pictures draws this file. -->\n"
                + svg.element("svg", "\n" + "".join(shapes), xmlns="http://www.w3.org/2000/svg",
                              width=WIDTH, height=height, viewBox=f"0 0 {WIDTH} {height}",
                              font_family=FONTS, stroke_linejoin="round", role="img"))
