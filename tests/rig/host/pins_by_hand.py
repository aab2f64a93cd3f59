# SPDX-License-Identifier: GPL-2.0-only
"""The panel model with its pins worked by hand, one edge at a time."""

from typing import Any

from rig.host.model import Model
from rig.panel import tree
from rig.panel.frames import MS, US

DATA, RS, RW, E = 0xff, 1 << tree.RS, 1 << tree.RW, 1 << tree.E1
ALL = DATA | RS | RW | E


class PinsByHand(Model):
    """Works the pins with every time at the data sheets' limit, unless told otherwise."""

    def __init__(self, height: int = 1, reset_works: bool = True, width: int = 8,
                 **traits: Any) -> None:
        super().__init__(tree.Panel(width, height, declared=False, **traits), reset_works)
        self.now = 39 * MS
        self.drive(ALL, 0, MS)

    def strobe(self, levels: int, setup: int = 60, high: int = 450, wait: int = 100 * US) -> None:
        self.drive(ALL, levels, setup)
        self.drive(ALL, levels | E, high)
        self.drive(ALL, levels, wait)

    def send(self, *items: int | str, nibbles: bool = False) -> None:
        """A number is an instruction, and a string is data."""
        for item in items:
            for rs, byte in [(0, item)] if isinstance(item, int) else [(RS, ord(c)) for c in item]:
                if nibbles:
                    self.strobe(rs | byte & 0xf0, wait=490)
                self.strobe(rs | (byte << 4 & 0xf0 if nibbles else byte),
                            wait=4100 * US if not rs and byte < 4 else 100 * US)

    def read(self, rs: int = 0, delay: int = 360, wait: int = 100 * US) -> int:
        self.drive(ALL & ~DATA, rs | RW, 60)
        self.drive(ALL & ~DATA, rs | RW | E, delay)
        byte = self.sense(DATA)
        self.now += 450 - delay
        self.drive(ALL & ~DATA, rs | RW, wait)
        return byte
