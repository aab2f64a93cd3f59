# SPDX-License-Identifier: GPL-2.0-only
"""The pictures of one circuit each, with the header's pins on the left and a board on the right."""

from rig.drawing import boards, header, parts
from rig.drawing.leads import COLOURS, FIVE_VOLTS, LINK, Lead
from rig.drawing.sheet import Sheet
from rig.drawing.svg import Point

HEADER_X, BOARD_X = 174, 740


def _from_header(sheet: Sheet, lead: Lead, y: int, *corners: Point) -> None:
    sheet.add(header.lone_pin(Point(HEADER_X, y), lead))
    sheet.wire(lead.colour, Point(HEADER_X + header.RADIUS, y), *corners)


def _through_resistor(sheet: Sheet, lead: Lead, value: str, end: Point, remark: str = "") -> None:
    left, right = parts.resistor(sheet, Point(290, end.y), value, remark)
    _from_header(sheet, lead, end.y, left)
    sheet.wire(lead.colour, right, end)


def _to_ground(sheet: Sheet, ground: Lead, leg: Point) -> int:
    """Returns the lower edge of the drawing."""
    corner = leg.moved(down=30)
    _from_header(sheet, ground, corner.y, corner, leg)
    return corner.y + 30


def backlight(sheet: Sheet, leads: dict[str, Lead]) -> str:
    anode, cathode = Point(BOARD_X, 140), Point(BOARD_X, 200)
    sheet.add(boards.close_up("Display", anode.moved(down=-36), 132,
                              {anode.y: ("15", "A"), cathode.y: ("16", "K")},
                              "The light's LEDs are", "between these pins."))
    legs = parts.transistor_symbol(sheet, Point(480, 290), "BC337", "NPN")
    _through_resistor(sheet, leads["A"], "R", anode, "Its value depends on the light.")
    sheet.wire(LINK, legs.collector, Point(legs.collector.x, cathode.y), cathode)
    _through_resistor(sheet, leads["PWM"], "330 Ω", legs.base)
    return sheet.finish(_to_ground(sheet, leads["K"], legs.emitter))


def backpack_dimmer(sheet: Sheet, leads: dict[str, Lead]) -> str:
    supply, light = Point(BOARD_X, 130), Point(BOARD_X, 340)
    sheet.add(boards.close_up("Backpack", supply.moved(down=-36), 282,
                              {supply.y: ("5 V",), light.y: ("other",)},
                              "These are the two", "pins that its jumper", "was on."))
    pnp = parts.transistor_symbol(sheet, Point(560, 250), "BC327", "PNP")
    npn = parts.transistor_symbol(sheet, Point(434, 440), "BC547", "NPN")
    x = npn.collector.x
    pull_up = parts.resistor(sheet, Point(x, 188), "10 kΩ", upright=True)
    drive = parts.resistor(sheet, Point(x, 314), "470 Ω", upright=True)
    sheet.wire(COLOURS[FIVE_VOLTS], supply, Point(x, supply.y), pull_up[0])
    sheet.branch(COLOURS[FIVE_VOLTS], Point(pnp.emitter.x, supply.y), pnp.emitter)
    sheet.wire(LINK, pull_up[1], drive[0])
    sheet.branch(LINK, Point(x, pnp.base.y), pnp.base)
    sheet.wire(LINK, drive[1], npn.collector)
    sheet.wire(LINK, pnp.collector, Point(pnp.collector.x, light.y), light)
    _through_resistor(sheet, leads["PWM"], "4.7 kΩ", npn.base)
    return sheet.finish(_to_ground(sheet, leads["NPN"], npn.emitter))


def contrast(sheet: Sheet, leads: dict[str, Lead]) -> str:
    v0 = Point(BOARD_X, 140)
    sheet.add(boards.close_up("Display", v0.moved(down=-36), 72, {v0.y: ("3", "V0")}))
    _through_resistor(sheet, leads["V0"], "470 Ω", v0)
    plus, minus = parts.capacitor(sheet, Point(480, 226), "10 µF")
    sheet.branch(leads["V0"].colour, Point(plus.x, v0.y), plus)
    return sheet.finish(_to_ground(sheet, leads["CAP"], minus))
