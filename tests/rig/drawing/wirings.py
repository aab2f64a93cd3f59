# SPDX-License-Identifier: GPL-2.0-only
"""The pictures that show the whole header, with everything that is wired to it below."""

from collections.abc import Iterable

from rig.drawing import boards, header, lanes, parts
from rig.drawing.leads import COLOURS, LINK, Lead
from rig.drawing.sheet import Sheet
from rig.drawing.svg import Point

HEADER_TOP = 116
LANE_STEP = 22
# A wire's sleeve with its header pin is this far from the pin that it leads to.
SLEEVE = 22
LIGHT_SIGNALS = ("A", "K", "PWM")


class Harness:
    """Draws the header, and brings wires down from it, each to its own place above the parts."""

    def __init__(self, sheet: Sheet, leads: Iterable[Lead], ends: dict[Lead, int],
                 top: int = HEADER_TOP) -> None:
        self.sheet = sheet
        self.header = header.Header(top)
        sheet.add(header.whole_pi(Point(840, 16)), self.header.drawn(leads))
        self._runs = {lead: lanes.Run(self.header.way_down(lead.pin)[-1].x, end)
                      for lead, end in ends.items()}
        first_lane = self.header.bottom + 76
        self._lane_y = {run: first_lane + LANE_STEP * lane
                        for run, lane in lanes.assign(list(self._runs.values())).items()}
        self.bottom = max(self._lane_y.values())

    def lay(self, lead: Lead, y: int, *further: Point) -> None:
        """The wire goes down as far as y, and from there to any further corners."""
        run, way = self._runs[lead], self.header.way_down(lead.pin)
        lane = self._lane_y[run]
        self.sheet.wire(lead.colour, *way[:-1], Point(run.start, lane), Point(run.end, lane),
                        Point(run.end, y), *further)
        self.sheet.tag(way[-1], lead.name, lead.colour)
        self.sleeve(lead, Point(run.end, y))

    def sleeve(self, lead: Lead, end: Point) -> None:
        self.sheet.tag(end.moved(down=-SLEEVE), str(lead.pin), lead.colour)

    def way_round(self, lead: Lead, ring: int) -> list[Point]:
        """Over the header to its right, which spares a crossing with every data line"""
        y = self.header.top - 22 - 26 * ring
        way = self.header.way_up(lead.pin, y)
        corner = Point(924 + 24 * ring, y)
        self.sheet.tag(Point(890, y), lead.name, lead.colour)
        return [*way, corner]


def _contrast_pot(sheet: Sheet, leads: dict[str, Lead], xs: dict[str, int], top: int) -> None:
    """Its ends share the display's own supply wires, since the header has no 5 V pin to spare."""
    first, middle, last = parts.pot(sheet, Point(92, top - 92))
    for signal, leg in ("VDD", first), ("VSS", last):
        sheet.branch(leads[signal].colour, Point(xs[signal], leg.y), leg)
    sheet.wire(COLOURS["V0"], middle, Point(xs["V0"], middle.y), Point(xs["V0"], top))


def _anode(harness: Harness, lead: Lead, anode: Point, turn: int) -> None:
    start, above, corner = harness.way_round(lead, 0)
    left, right = parts.resistor(harness.sheet, Point(200, above.y), "R",
                                 "100 Ω to start with. See “Backlight” for full brightness.")
    harness.sheet.wire(lead.colour, start, above, left)
    harness.sheet.wire(lead.colour, right, corner, Point(corner.x, turn), Point(anode.x, turn),
                       anode)
    harness.sleeve(lead, anode)


def _steady_cathode(harness: Harness, leads: dict[str, Lead], cathode: Point) -> None:
    way, turn = harness.way_round(leads["K"], 1), cathode.y - 60
    harness.sheet.wire(leads["K"].colour, *way, Point(way[-1].x, turn), Point(cathode.x, turn),
                       cathode)
    harness.sleeve(leads["K"], cathode)


def _dimmed_cathode(harness: Harness, leads: dict[str, Lead], cathode: Point) -> None:
    sheet, ground, pwm = harness.sheet, leads["K"], leads["PWM"]
    legs = parts.transistor(sheet, cathode.moved(down=-62), "BC337")
    sheet.wire(LINK, legs.collector, cathode)

    def into(lead: Lead, way: list[Point], leg: Point, below: int) -> None:
        turn = leg.moved(down=below)
        sheet.wire(lead.colour, *way, Point(way[-1].x, turn.y), turn, leg)
        sheet.tag(Point(910, turn.y), str(lead.pin), lead.colour)

    into(ground, harness.way_round(ground, 1), legs.emitter, 16)
    start, above, corner = harness.way_round(pwm, 2)
    left, right = parts.resistor(sheet, above.moved(70), "330 Ω")
    sheet.wire(pwm.colour, start, above, left)
    into(pwm, [right, corner], legs.base, 42)


def on_the_header(sheet: Sheet, leads: dict[str, Lead], columns: int = 16, rows: int = 2) -> str:
    xs = {name: 200 + 40 * place for place, name in enumerate(boards.DISPLAY_PINS)}
    direct = [lead for lead in leads.values() if lead.signal not in LIGHT_SIGNALS]
    is_dimmed = "PWM" in leads
    harness = Harness(sheet, leads.values(), {lead: xs[lead.signal] for lead in direct},
                      HEADER_TOP + (86 if is_dimmed else 52))
    top = harness.bottom + (196 if is_dimmed else 150)
    data_lines = sum(signal.startswith("DB") for signal in leads)
    words = ["Hello, Pi!", f"{data_lines} data lines"]
    margin = [""] * (rows // 2 - 1)
    drawn, bottom = boards.display(xs, top, {*leads, "V0"}, columns, margin + words + margin)
    sheet.add(drawn)
    for lead in direct:
        harness.lay(lead, top)
    _contrast_pot(sheet, leads, xs, top)
    _anode(harness, leads["A"], Point(xs["A"], top), harness.bottom + 26)
    (_dimmed_cathode if is_dimmed else _steady_cathode)(harness, leads, Point(xs["K"], top))
    return sheet.finish(bottom)


def backpack(sheet: Sheet, leads: dict[str, Lead]) -> str:
    module = {"GND": 200, "VCC": 260, "SDA": 430, "SCL": 490}
    low = {"LV": 370, "LV1": module["SDA"], "LV2": module["SCL"], "GND": 550}
    high = {"HV": low["LV"], "HV1": low["LV1"], "HV2": low["LV2"]}
    to_module = {leads[name]: module[name] for name in ("GND", "VCC")}
    to_shifter = {leads[signal]: x
                  for signal, x in zip(("LV", "SDA", "SCL", "GND again"), low.values())}
    beside_shifter = 310
    harness = Harness(sheet, leads.values(),
                      {**to_module, **to_shifter, leads["HV"]: beside_shifter})
    shifter_top = harness.bottom + 56
    shifter_bottom = shifter_top + 110
    top = shifter_bottom + 70
    sheet.add(boards.level_shifter(low, high, shifter_top, shifter_bottom),
              boards.backpack(module, top))
    for group, y in (to_module, top), (to_shifter, shifter_top):
        for lead in group:
            harness.lay(lead, y)
    turn = shifter_bottom + 26
    harness.lay(leads["HV"], turn, Point(high["HV"], turn), Point(high["HV"], shifter_bottom))
    for signal in "SDA", "SCL":
        sheet.wire(leads[signal].colour, Point(module[signal], shifter_bottom),
                   Point(module[signal], top))
    return sheet.finish(top + 198)


def knob(sheet: Sheet, leads: dict[str, Lead]) -> str:
    marks = {"GND": "GND", "+": "+", "ok": "SW", "B": "DT", "A": "CLK"}
    xs = {signal: 480 + 60 * place for place, signal in enumerate(marks)}
    button_x = 240
    ends = {leads[signal]: x for signal, x in xs.items()}
    harness = Harness(sheet, leads.values(), {**ends, leads["back"]: button_x - 90})
    top = harness.bottom + 90
    sheet.add(boards.knob({marks[signal]: x for signal, x in xs.items()}, top))
    for lead in ends:
        harness.lay(lead, top)
    left, right = parts.button(sheet, Point(button_x, top + 60), "Button for back")
    harness.lay(leads["back"], left.y, left)
    joint, turn = Point(xs["GND"], top - 56), right.moved(34)
    sheet.branch(leads["GND"].colour, joint, Point(turn.x, joint.y), turn, right)
    return sheet.finish(top + 200)
