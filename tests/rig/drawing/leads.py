# SPDX-License-Identifier: GPL-2.0-only
"""The wires that "lcdctl wiring" lists for a line, each with a name and a colour."""

from typing import NamedTuple

from rig.lcdctl import wiring

GROUND, FIVE_VOLTS, THREE_VOLTS = "GND", "5V", "3V3"
SUPPLIES = {1: THREE_VOLTS, 17: THREE_VOLTS, 2: FIVE_VOLTS, 4: FIVE_VOLTS,
            **dict.fromkeys((6, 9, 14, 20, 25, 30, 34, 39), GROUND)}

BLUE, GREEN, PURPLE, GOLD, TEAL, PINK, BROWN = (
    "#1c64d8", "#23913c", "#8439c4", "#b88a00", "#0b929e", "#d63a94", "#8a5426")
COLOURS = {
    GROUND: "#1d232a", FIVE_VOLTS: "#d8232a", THREE_VOLTS: "#e8710a",
    "RS": PINK, "E": BROWN, "V0": TEAL, "PWM": TEAL, "SDA": BLUE, "SCL": GOLD,
    **{f"DB{bit}": (BLUE, GREEN, PURPLE, GOLD)[bit % 4] for bit in range(8)},
    "A": BLUE, "B": GREEN, "ok": PURPLE, "back": GOLD,
}
# This is for a wire between two small parts, which carries none of the signals above.
LINK = "#66707a"


class Lead(NamedTuple):
    signal: str
    pin: int
    gpio: int | None = None

    @property
    def name(self) -> str:
        return SUPPLIES.get(self.pin, self.signal)

    @property
    def colour(self) -> str:
        return COLOURS[self.name]


def of_line(line: str) -> dict[str, Lead]:
    """By their signals. A backpack has GND twice, and the second is called "GND again"."""
    leads: dict[str, Lead] = {}
    for signal, wire in wiring.rows(wiring.report(line)):
        if wire.pin:
            leads[f"{signal} again" if signal in leads else signal] = Lead(signal, wire.pin,
                                                                           wire.gpio)
    return leads
