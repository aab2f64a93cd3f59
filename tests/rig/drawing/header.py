# SPDX-License-Identifier: GPL-2.0-only
"""The Pi's header, lying as "lcdctl wiring" prints it, and the ways by which wires leave it."""

from collections.abc import Iterable

from rig.drawing import svg
from rig.drawing.leads import FIVE_VOLTS, GROUND, Lead
from rig.drawing.svg import Point

PITCH = 40
RADIUS = 13
BOARD, BOARD_EDGE = "#2e7d4f", "#1c5535"
SPOKEN = {GROUND: "ground", FIVE_VOLTS: "5 V"}


def _pin(centre: Point, number: int, lead: Lead | None) -> str:
    """The first pin is square, as its pad is on the underside of the board."""
    fill, outline, ink = ((svg.WHITE, lead.colour, svg.INK) if lead
                          else ("#484e56", "#484e56", "#c9ced4"))
    return svg.pin(centre, str(number), width=2 * RADIUS, height=2 * RADIUS, fill=fill,
                   rounding=3 if number == 1 else RADIUS, outline=outline, ink=ink)


def lone_pin(centre: Point, lead: Lead) -> str:
    """One pin, for a circuit that does not show the whole header"""
    use = f"GPIO{lead.gpio}" if lead.gpio is not None else SPOKEN[lead.name]
    return svg.part("Header", svg.box(centre.moved(-150, -30), 176, 60, BOARD, 10),
                    svg.caption(centre.moved(-24, -10), use, "Header pin", anchor="end",
                                colour=svg.WHITE), _pin(centre, lead.pin, lead))


def whole_pi(corner: Point) -> str:
    """A small Pi that lies the same way, to show at which end pin 1 is"""
    first = corner.moved(14, 15)
    return "".join([
        svg.box(corner, 128, 80, BOARD, 7), svg.box(corner.moved(9, 4), 84, 15, svg.PLASTIC, 2),
        *(svg.disc(first.moved(4 * column, -7 * row), 1, svg.METAL)
          for column in range(20) for row in range(2)),
        svg.box(corner.moved(38, 36), 24, 24, svg.METAL, 2),
        *(svg.box(corner.moved(100, 6 + 24 * row), 36, 20, svg.METAL, 2, stroke=svg.FAINT_INK)
          for row in range(3)),
        svg.text(corner.moved(118, 40), "USB", 13),
        svg.path(f"M{first.x} {first.y} h-26", svg.INK),
        svg.box_around(first, 8, 8, svg.WHITE, stroke=svg.INK),
        svg.text(first.moved(-30), "pin 1", 14, anchor="end", bold=True)])


class Header:
    def __init__(self, top: int) -> None:
        self.top = top
        self.bottom = top + 108

    def centre(self, pin: int) -> Point:
        return Point(100 + (pin - 1) // 2 * PITCH, self.top + 30 + pin % 2 * PITCH)

    def drawn(self, leads: Iterable[Lead]) -> str:
        used = {lead.pin: lead for lead in leads}
        return svg.part(
            "Header",
            svg.box(Point(24, self.top), 882, self.bottom - self.top, BOARD, 14, stroke=BOARD_EDGE),
            svg.box(self.centre(2).moved(-20, -20), 20 * PITCH, 2 * PITCH, svg.PLASTIC, 5),
            *(_pin(self.centre(pin), pin, used.get(pin)) for pin in range(1, 41)),
            svg.text(self.centre(1).moved(-48), "pin 1", 15, svg.WHITE, bold=True))

    def way_down(self, pin: int) -> list[Point]:
        """A wire from the far row slips between two pins of the near one."""
        centre = self.centre(pin)
        if pin % 2:
            return [centre.moved(down=RADIUS), Point(centre.x, self.bottom + 20)]
        gap = centre.moved(PITCH // 2, PITCH // 2)
        return [centre.moved(9, 9), gap, Point(gap.x, self.bottom + 46)]

    def way_up(self, pin: int, y: int) -> list[Point]:
        if pin % 2:
            raise ValueError(f"header pin {pin} is in the near row, and its wire cannot go up")
        centre = self.centre(pin)
        return [centre.moved(down=-RADIUS), Point(centre.x, y)]
