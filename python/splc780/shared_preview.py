# SPDX-License-Identifier: GPL-2.0-only
"""The output under "lcdctl run --preview": one picture, which all processes below it share."""

from __future__ import annotations

import _socket  # Many a program has a socket.py or a select.py of its own beside it.
import errno

from .panel import COLOR_OPENING, LIGHT_OPENINGS, Picture
from .turns import in_turn


class SharedPreview(Picture):
    def __init__(self, socket_name: str, size: str) -> None:
        """The size has its full form, as in 16x2,a00."""
        cells, _, self.rom = size.partition(",")
        self.width, self.height = map(int, cells.split("x"))
        self._address = f"\0{socket_name}"

    def _send(self, data: bytes) -> None:
        connection = _socket.socket(_socket.AF_UNIX, _socket.SOCK_SEQPACKET)
        try:
            # The program may have set a time-out for all new sockets.
            connection.settimeout(None)
            connection.connect(self._address)
            connection.send(data, _socket.MSG_NOSIGNAL)
            while connection.recv(1):
                pass
        except ConnectionError:
            raise OSError(errno.EIO, 'the preview is gone, since "lcdctl run" has ended') from None
        finally:
            connection.close()

    def write(self, data: bytes) -> None:
        """For the preview this opens the device, writes to it and closes it."""
        in_turn(lambda: self._send(data))

    def switch_light(self, on: bool) -> None:
        self.write(LIGHT_OPENINGS[on])

    def set_color(self, rgb: bytes) -> None:
        self.write(COLOR_OPENING % rgb.hex().encode())
