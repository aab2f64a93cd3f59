# SPDX-License-Identifier: GPL-2.0-only
"""Which pictures there are, and the line of config.txt that each one shows."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from rig import build
from rig.drawing import circuits, leads, wirings
from rig.drawing.sheet import Sheet

FOLDER = build.TOP / "Documentation/pictures"
EIGHT_LINES = "splc780,pin_d0=22,pin_d1=23,pin_d2=24,pin_d3=25"
BY_POSITION = "The numbers on the Pi's header are positions, and not GPIO numbers."
LEGS = ("With its flat side to you and its legs down, each type named here has collector, base "
        "and emitter from left to right.")


class Picture(NamedTuple):
    line: str
    layout: Callable[[Sheet, dict[str, leads.Lead]], str]
    title: str
    subtitle: str = BY_POSITION

    def drawn(self) -> str:
        return self.layout(Sheet(self.title, self.subtitle), leads.of_line(self.line))


PICTURES = {
    "backpack.svg": Picture("splc780-backpack", wirings.backpack,
                            "A backpack and its level shifter"),
    "four-lines.svg": Picture("splc780", wirings.on_the_header,
                              "Four data lines, with the light always on"),
    "sound-card.svg": Picture("splc780,pin_rs=17,pin_en=27,pin_d6=5", wirings.on_the_header,
                              "Four data lines, beside a sound card"),
    "eight-lines.svg": Picture(EIGHT_LINES, wirings.on_the_header,
                               "Eight data lines, with the light always on"),
    "eight-lines-dimmed.svg": Picture(f"{EIGHT_LINES},pin_pwm=12",
                                      partial(wirings.on_the_header, columns=20, rows=4),
                                      "Eight data lines and a dimmed light"),
    "knob.svg": Picture("splc780-keys,pin_a=8,pin_b=7,pin_ok=9,pin_back=4", wirings.knob,
                        "A knob and a button"),
    "backlight-circuit.svg": Picture("splc780,pin_pwm=12", circuits.backlight,
                                     "Switching or dimming the backlight", LEGS),
    "backpack-dimmer-circuit.svg": Picture("splc780-backpack,pin_pwm=12", circuits.backpack_dimmer,
                                           "Dimming a backpack", LEGS),
    "contrast-circuit.svg": Picture("splc780,pin_d5=11,pin_contrast=13", circuits.contrast,
                                    "Setting the contrast from software",
                                    "This takes the place of the pot."),
}
