# SPDX-License-Identifier: GPL-2.0-only
"""
The usual Python libraries for character LCDs, on top of the splc780 driver.

rplcd, lcddriver, adafruit and rpi_lcd each stand for one library, and
"python3 -m splc780 PROGRAM" runs a program with them in the libraries' place.
"""

import os

MANUAL = "Documentation/python.rst in the manual of splc780"


class Unsupported(NotImplementedError):
    """The program asks for something that the driver cannot do."""

    def __init__(self, what: str) -> None:
        super().__init__(f"splc780 cannot {what}; see {MANUAL}")


def __getattr__(name: str) -> str:
    """Gives __version__. In the source tree, dkms.conf is a link to the driver's file."""
    if name != "__version__":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    with open(os.path.join(os.path.dirname(__file__), "dkms.conf"), encoding="utf-8") as settings:
        return settings.read().partition("\nPACKAGE_VERSION=")[2].split()[0]
