# SPDX-License-Identifier: GPL-2.0-only
"""Does in a guest what a program does that drives a display itself."""

import contextlib
import os
import struct
from collections.abc import Iterator

from rig.guest.qemu import THE_BUFFER, Guest

IOCTL = 29
I2C_SLAVE = 0x0703
GPIO_V2_GET_LINE_IOCTL = 0xc250b407
# struct gpio_v2_line_request: its lines, its consumer, how many lines there are, and the reply's fd
LINE_REQUEST = struct.Struct("64I32s272xI24xi")


@contextlib.contextmanager
def holding_gpios(guest: Guest, *gpios: int, chip: str = "") -> Iterator[None]:
    """Raises OSError if one is taken. `chip` is a device in /dev, by default the last chip's."""
    chip = chip or guest.sh("ls /dev/gpiochip*").split()[-1]
    request = LINE_REQUEST.pack(*gpios, *[0] * (64 - len(gpios)), b"program", len(gpios), 0)
    with guest.opened(chip, os.O_RDWR) as fd:
        reply = guest.call(IOCTL, fd, GPIO_V2_GET_LINE_IOCTL, THE_BUFFER, data=request,
                           size_out=LINE_REQUEST.size)[1]
    try:
        yield
    finally:
        guest.close(LINE_REQUEST.unpack(reply)[-1])


def select_address(guest: Guest, bus: int, address: int) -> None:
    """Raises OSError if a driver has that address."""
    with guest.opened(f"/dev/i2c-{bus}", os.O_RDWR) as fd:
        guest.call(IOCTL, fd, I2C_SLAVE, address)
