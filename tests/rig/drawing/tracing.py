# SPDX-License-Identifier: GPL-2.0-only
"""
Reads a picture as a person would: by where its wires lie, and what stands at their ends.

It shares no code with the drawing, so that a mistake there cannot cancel itself out here.
"""

import math
import re
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

Spot = tuple[float, float]
# How wide a letter of DejaVu Sans is at most, as a share of the font's size
LETTER_WIDTHS = {" .,:;!'/fijlrtIJ": 0.42, "mwMW%": 0.99, "ABCDGHKNOQRUVXΩ+−": 0.79}
USUAL_WIDTH, BOLD_WIDTH = 0.64, 1.1


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def between(cls, one: Spot, other: Spot) -> "Box":
        (left, right), (top, bottom) = (sorted(pair) for pair in zip(one, other))
        return cls(left, top, right, bottom)

    @property
    def centre(self) -> Spot:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.top - by, self.right + by, self.bottom + by)

    def holds(self, spot: Spot) -> bool:
        return self.left <= spot[0] <= self.right and self.top <= spot[1] <= self.bottom

    def overlaps(self, other: "Box") -> bool:
        return (self.left < other.right and other.left < self.right
                and self.top < other.bottom and other.top < self.bottom)


class Label(NamedTuple):
    words: str
    box: Box


class Pin(NamedTuple):
    part: str
    words: str
    box: Box

    @property
    def name(self) -> str:
        return f"{self.part} {self.words}".strip()


class Wire(NamedTuple):
    corners: tuple[Spot, ...]
    bridges: tuple[Spot, ...]

    @property
    def ends(self) -> tuple[Spot, Spot]:
        return self.corners[0], self.corners[-1]

    @property
    def stretches(self) -> list[Box]:
        """A bridge counts as straight, and a slanting stretch as the box round it."""
        return [Box.between(*ends) for ends in pairwise(self.corners)]

    def passes(self, spot: Spot) -> bool:
        return any(stretch.holds(spot) for stretch in self.stretches)


def _numbers(element: Element, *names: str) -> list[float]:
    return [float(element.attrib[name]) for name in names]


def _box(element: Element) -> Box:
    x, y, width, height = _numbers(element, "x", "y", "width", "height")
    return Box(x, y, x + width, y + height)


def _label(element: Element) -> Label:
    words = element.text or ""
    x, y, size = _numbers(element, "x", "y", "font-size")
    width = size * (BOLD_WIDTH if element.get("font-weight") else 1) * sum(
        next((share for letters, share in LETTER_WIDTHS.items() if letter in letters), USUAL_WIDTH)
        for letter in words)
    left = x - width * {"start": 0, "middle": 0.5, "end": 1}[element.get("text-anchor", "start")]
    return Label(words, Box(left, y - 0.76 * size, left + width, y + 0.2 * size))


def _wire(element: Element) -> Wire:
    corners: list[Spot] = []
    bridges = []
    for command, numbers in re.findall(r"([A-Za-z])([^A-Za-z]*)", element.attrib["d"]):
        if command not in ("LA" if corners else "M"):
            raise ValueError(f"cannot follow the wire {element.attrib['d']}")
        *_, x, y = map(float, numbers.split())
        if command == "A":
            bridges.append(((corners[-1][0] + x) / 2, y))
        corners.append((x, y))
    return Wire(tuple(corners), tuple(bridges))


class Picture:
    def __init__(self, path: Path) -> None:
        self.root = ElementTree.parse(path).getroot()
        self.frame = Box(0, 0, *_numbers(self.root, "width", "height"))
        self.labels = [_label(text) for text in self.root.iterfind(".//{*}text")]
        self.wires = [_wire(wire) for wire in self._all("wire")]
        self.joints = [(x, y) for x, y in (_numbers(dot, "cx", "cy") for dot in self._all("joint"))]
        self.tags = [Label(self._words_in(box), box) for box in map(_box, self._all("tag"))]
        self.pins = [pin for part in self._all("part") for pin in self._pins_of(part)]

    def _all(self, kind: str) -> list[Element]:
        return self.root.findall(f".//*[@class='{kind}']")

    def _words_in(self, box: Box) -> str:
        return " ".join(label.words for label in self.labels if box.holds(label.box.centre))

    def _pins_of(self, part: Element) -> Iterator[Pin]:
        """Of three legs without names, the one in the middle is told from the two ends."""
        name = part.findtext("{*}title", "")
        boxes = sorted(map(_box, part.findall("*[@class='pin']")))
        unnamed = ("end", "middle", "end") if len(boxes) == 3 else ("",) * len(boxes)
        for box, place in zip(boxes, unnamed):
            yield Pin(name, self._words_in(box) or place, box)

    def pins_at(self, spot: Spot) -> list[Pin]:
        return [pin for pin in self.pins if pin.box.holds(spot)]

    def joined_to(self, wire: Wire) -> frozenset[Wire]:
        """Itself, and every wire that it reaches through dots"""
        found = [wire]
        for reached in found:
            for joint in filter(reached.passes, self.joints):
                found += [other for other in self.wires
                          if other.passes(joint) and other not in found]
        return frozenset(found)

    def pins_on(self, wire: Wire) -> list[Pin]:
        return [pin for joined in self.joined_to(wire) for end in joined.ends
                for pin in self.pins_at(end)]

    def nets(self) -> list[list[str]]:
        """The names of each set of pins that wires connect, in order"""
        return sorted(sorted(pin.name for pin in pins)
                      for pins in {frozenset(self.pins_on(wire)) for wire in self.wires})

    def header_pins_behind(self, wire: Wire) -> set[str]:
        """Those that it comes from, directly or else through one resistor"""
        pins = self.pins_on(wire)
        is_direct = any(pin.part == "Header" for pin in pins)
        for leg in [] if is_direct else [pin for pin in pins if not pin.words]:
            pins += [pin for other in self.wires for end in other.ends
                     if any(far.part == leg.part for far in self.pins_at(end))
                     for pin in self.pins_on(other)]
        return {pin.words for pin in pins if pin.part == "Header"}

    def distance_to_a_joint(self, spot: Spot) -> float:
        return min((math.dist(spot, joint) for joint in self.joints), default=math.inf)
