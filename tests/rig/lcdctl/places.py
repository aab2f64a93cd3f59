# SPDX-License-Identifier: GPL-2.0-only
"""The two places that a command under lcdctl run can draw on, for tests that try both."""

import re

from rig.guest.qemu import Guest
from rig.lcdctl import kit
from rig.panel.lcd import Lcd
from rig.python.run import shown


class Glass:
    def __init__(self, lcd: Lcd) -> None:
        self.lcd, self.guest, self.bus = lcd, lcd.guest, lcd.adapter

    def run(self, command: str) -> tuple[str, str]:
        """What the display shows afterwards, and what the program has said"""
        said = self.guest.sh(kit.under_run(command))
        return self.lcd.glass().text, said

    def color(self) -> str:
        return self.lcd.color()


class Preview:
    bus = 1

    def __init__(self, guest: Guest) -> None:
        self.guest, self._said = guest, ""

    def run(self, command: str) -> tuple[str, str]:
        self._said = self.guest.sh(kit.under_run(command, "--preview", "16x2"))
        return shown(self._said), self._said.partition("┌")[0]

    def color(self) -> str:
        return "".join(re.findall(r"backlight on, colour (\w+)", self._said))
