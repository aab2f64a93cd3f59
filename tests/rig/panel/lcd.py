# SPDX-License-Identifier: GPL-2.0-only
"""One simulated panel in a guest, with a driver bound to it."""

import contextlib
import os
import re
from collections.abc import Iterator

from rig.guest.qemu import Guest
from rig.panel.boards import PLATE_BUTTONS, PLATE_LEDS
from rig.panel.glass import LAYOUT, Glass
from rig.panel.tree import Panel

DRIVERS = "/sys/bus/platform/drivers"
I2C = "/sys/bus/i2c"
# No transfer may keep the bus from others for longer.
LONGEST_TRANSFER_NS = 10**7


def violations(counters: dict[str, int]) -> dict[str, int]:
    """The model lists its violations first, and its statistics from "strobes" on."""
    names = list(counters)
    return {name: counters[name] for name in names[:names.index("strobes")] if counters[name]}


def at_shutdown(panel: Panel, console: str) -> tuple[Glass, int]:
    """The glass and the light that a panel was left with, from what the guest said last."""
    dump, light = re.findall(rf"sim-{panel.name} at shutdown(.*?)light: (\d+)", console, re.S)[0]
    return Glass(panel, bytes.fromhex("".join(re.findall(r"glass: (.*)", dump)))), int(light)


class Lcd:
    def __init__(self, guest: Guest, panel: Panel, device: str | None = None) -> None:
        self.guest, self.panel = guest, panel
        self.device = device or f"lcd-{panel.name}"
        self.sim = f"sim-{panel.name}"
        self.bus = I2C if panel.is_client else "/sys/bus/platform"
        self.adapter = 0  # the number of its I2C bus, once it is plugged in
        self.debugfs = f"/sys/kernel/debug/{self.sim}"
        self.name = "lcd"

    @property
    def node(self) -> str:
        return f"/dev/{self.name}"

    @property
    def light(self) -> str:
        return f"light-{self.panel.name}" if self.panel.light == "pwm" else self.device

    @property
    def path(self) -> str:
        return f"{self.bus}/devices/{self.device}"

    def plug_in(self) -> None:
        """Make the panel, which has just got power, its bus and its backlight's device."""
        board = self.panel.board
        if self.panel.is_client:
            self.guest.put(f"{I2C}/drivers_autoprobe", "0")
        self.guest.put(f"{DRIVERS}/lcd-sim/bind", self.sim)
        if board:
            self.guest.put(f"{I2C}/drivers_autoprobe", "1")
            self.adapter = Lcd(self.guest, self.panel.beside or self.panel).counters()["adapter"]
            if self.panel.is_client:
                self.device = f"{self.adapter}-{board.address:04x}"
        if self.panel.light == "pwm":
            self.guest.put(f"{DRIVERS}/pwm-backlight/bind", self.light)

    def bind(self, driver: str = "splc780") -> None:
        if self.panel.board and not self.panel.adapter.node:
            name = f"lcd{self.panel.width}{self.panel.height:02}"
            self.guest.put(f"{I2C}/devices/i2c-{self.adapter}/new_device",
                           f"{name} {self.panel.board.address:#x}")
        else:
            self.guest.put(f"{self.bus}/drivers/{driver}/bind", self.device)
        if driver == "splc780":
            self.name = next(name for name in ("lcd", *(f"lcd{n}" for n in range(1, 16))) if
                             self.guest.exists(f"{self.path}/misc/{name}"))

    @property
    def bound(self) -> bool:
        return self.guest.exists(f"{self.path}/driver")

    def unbind(self) -> None:
        if self.panel.board and not self.panel.adapter.node:
            self.guest.put(f"{I2C}/devices/i2c-{self.adapter}/delete_device",
                           f"{self.panel.board.address:#x}")
        else:
            self.guest.put(f"{self.path}/driver/unbind", self.device)

    def remove(self) -> None:
        """Take it all apart. Raises if the chip was ever wronged."""
        if self.bound:
            self.unbind()
        if not self.guest.exists(self.debugfs):
            return
        counters = self.counters()
        self.guest.put(f"{DRIVERS}/lcd-sim/unbind", self.sim)
        if violations(counters):
            raise AssertionError(f"{self.panel}: {violations(counters)}")
        if counters["rw_rises"] and not self.panel.read_back:
            raise AssertionError(f"{self.panel}: R/W went high without read-back")
        if counters["longest_transfer"] > LONGEST_TRANSFER_NS:
            raise AssertionError(f"{self.panel}: a transfer of {counters['longest_transfer']} ns")

    def write(self, *writes: str | bytes) -> None:
        with self.guest.opened(self.node) as fd:
            for data in writes:
                self.guest.write(fd, data)

    def show(self, *writes: str | bytes) -> Glass:
        """Write, and wait for the glass after each write."""
        with self.guest.opened(self.node, os.O_WRONLY | os.O_SYNC) as fd:
            for data in writes or [""]:
                self.guest.write(fd, data)
        return self.glass()

    def read(self) -> bytes:
        return self.guest.get(self.node)

    def get(self, attribute: str) -> str:
        return self.guest.get(f"/sys/class/misc/{self.name}/{attribute}").decode().rstrip("\n")

    def set(self, attribute: str, value: object) -> None:
        self.guest.put(f"/sys/class/misc/{self.name}/{attribute}", f"{value}\n")

    def set_light(self, attribute: str, value: int) -> None:
        self.guest.put(f"/sys/class/backlight/{self.light}/{attribute}", str(value))

    def glass(self) -> Glass:
        return Glass(self.panel, self.guest.get(f"{self.debugfs}/glass"))

    def counters(self) -> dict[str, int]:
        words = self.guest.get(f"{self.debugfs}/counters").decode().split()
        return dict(zip(words[::2], map(int, words[1::2])))

    def color(self) -> str:
        """What a light chip gives, as "rrggbb". A light without colours is white."""
        return f"{self.counters()['color']:06x}"

    @contextlib.contextmanager
    def counting(self) -> Iterator[dict[str, int]]:
        """Gives a dict that holds, after the block, by how much each counter grew in it."""
        before, growth = self.counters(), dict[str, int]()
        yield growth
        growth.update((name, value - before[name]) for name, value in self.counters().items())

    def control(self, command: str) -> None:
        self.guest.put(f"{self.debugfs}/control", command)

    def press(self, *buttons: str) -> None:
        """Hold these buttons of a Pi plate, and let go of the others."""
        self.control(f"press {sum(1 << PLATE_BUTTONS[button] for button in buttons)}")

    def leds(self) -> list[str]:
        """The colours of a Pi plate's backlight that are lit."""
        low = self.counters()["low_ports"]
        return [colour for colour, port in PLATE_LEDS.items() if low >> port & 1]

    @contextlib.contextmanager
    def filming(self) -> Iterator[list[Glass]]:
        """Gives a list that holds, after the block, the glass before and after each change."""
        frames: list[Glass] = []
        self.control("film 1")
        yield frames
        self.control("film 0")
        frames += self.frames(self.guest.get(f"{self.debugfs}/film"))

    def frames(self, data: bytes) -> list[Glass]:
        """Looks at the glass that were saved one after another"""
        return [Glass(self.panel, data[at:at + LAYOUT.size])
                for at in range(0, len(data), LAYOUT.size)]
