# SPDX-License-Identifier: GPL-2.0-only
"""Other chips on the I2C bus of a simulated module, and what was sent to each address."""

from typing import NamedTuple

from rig.panel.boards import LIGHT_CHIPS
from rig.panel.lcd import Lcd


class Traffic(NamedTuple):
    """All that was tried at one address since the bus was made, answered or not."""

    reads: int  # messages
    writes: int  # messages, with the empty ones of an SMBus quick write
    bytes_written: int
    value: int  # what a neighbour there would answer to a read


def _host(lcd: Lcd) -> Lcd:
    return Lcd(lcd.guest, lcd.panel.beside or lcd.panel)


def add_relay_board(lcd: Lcd, address: int = 0x20, ports: int = 0xff) -> None:
    """A PCF8574 with no panel. It reads back what was written, and goes when the bus does."""
    _host(lcd).control(f"latch {address} {ports}")


def add_sensor(lcd: Lcd, address: int = 0x38, reads_as: int = 0x18) -> None:
    """A chip that acknowledges every byte and always reads the same, like an idle AHT20."""
    _host(lcd).control(f"sensor {address} {reads_as}")


def add_rgb_light(lcd: Lcd, address: int = 0x62, kind: str = "pca9633") -> None:
    """Give the module a light chip. A PCA9633 also answers at 0x03 and 0x70."""
    lcd.control(f"light_chip {list(LIGHT_CHIPS).index(kind)} {address}")


def traffic(lcd: Lcd) -> list[Traffic]:
    """One entry for each of the 128 addresses on the module's bus."""
    lines = lcd.guest.get(f"{_host(lcd).debugfs}/traffic").splitlines()
    return [Traffic(*map(int, line.split())) for line in lines]
