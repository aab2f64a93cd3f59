# SPDX-License-Identifier: GPL-2.0-only
"""An output for the package that keeps what it is sent, and shows it by the driver's own code."""

from rig.host.host_driver import HostDriver
from rig.panel.glass import Glass


class Recorder:
    """A 20x4"""

    width, height = 20, 4

    def __init__(self, rom: str = "a00") -> None:
        self.rom, self.utf8 = rom, True
        self.writes: list[bytes] = []
        self.color: str | None = None
        self._driver = HostDriver(rom)

    def is_there(self) -> bool:
        return True

    def takes_utf8(self) -> bool:
        return self.utf8

    def write(self, data: bytes) -> None:
        self.writes.append(data)
        self._driver.show(data)

    def switch_light(self, on: bool) -> None:
        self.write(b"\x1b[L+" if on else b"\x1b[L-")

    def set_brightness(self, share: float) -> None:
        raise AssertionError("only a panel in a guest has a brightness")

    def set_color(self, rgb: bytes) -> None:
        self.color = rgb.hex()

    def set_contrast(self, percent: int) -> None:
        raise AssertionError("only a panel in a guest has a contrast")

    def glass(self) -> Glass:
        return self._driver.show("")
