# SPDX-License-Identifier: GPL-2.0-only
"""Sends bytes to one of the driver's displays."""

from __future__ import annotations

import errno
import io
import os
import time
from typing import Protocol

from . import Unsupported, lookup
from .lookup import SYSFS, entries, read, setting
from .turns import in_turn

LIGHTS = "/sys/class/backlight"
# While the module's parameter "exclusive" is on, a second writer gets EBUSY.
BUSY_PATIENCE_S, BUSY_PAUSE_S = 2, 0.02
LIGHT_OPENINGS = {True: b"\033]780;light;on\a", False: b"\033]780;light;off\a"}
LIGHT_SEQUENCES = {True: b"\033[L+", False: b"\033[L-"}
COLOR_OPENING = b"\033]780;light;%b\a"


class Output(Protocol):
    """A display, or the preview of one"""

    width: int
    height: int
    rom: str

    def is_there(self) -> bool: ...
    def takes_utf8(self) -> bool: ...
    def write(self, data: bytes) -> None: ...
    def switch_light(self, on: bool) -> None: ...
    def set_brightness(self, share: float) -> None: ...
    def set_color(self, rgb: bytes) -> None: ...
    def set_contrast(self, percent: int) -> None: ...


class Picture:
    """What all previews have in common"""

    def is_there(self) -> bool:
        return True

    def takes_utf8(self) -> bool:
        return True

    def set_brightness(self, share: float) -> None:
        """A picture has no brightness."""

    def set_contrast(self, percent: int) -> None:
        """A picture has no contrast."""


def _write_once(path: str, writes: tuple[bytes, ...]) -> None:
    """The file is open only for these writes, so that it keeps no other writer out."""
    # map() wraps the descriptor before Ctrl-C can come and leak it. open() would create the file.
    with next(map(io.FileIO, map(os.open, [path], [os.O_WRONLY]), ["w"])) as file:
        for data in writes:
            file.write(data)


class Panel:
    """It keeps no file open, since a program may close them all and then use their numbers."""

    def __init__(self, name: str) -> None:
        self.name = name
        # A panel that takes this one's name has other inodes.
        self._inode = os.stat(f"{SYSFS}/{name}").st_ino
        self.width, self.height = int(setting(name, "width")), int(setting(name, "height"))
        self.rom = setting(name, "rom")
        # udev gives a new panel's files to the group video a little after they appear.
        self._settled = time.monotonic() + lookup.PATIENCE_S

    def is_there(self) -> bool:
        try:
            return os.stat(f"{SYSFS}/{self.name}").st_ino == self._inode
        except FileNotFoundError:
            return False

    def takes_utf8(self) -> bool:
        mode = setting(self.name, "utf8")
        if not mode or not self.is_there():
            raise OSError(errno.ENODEV, f"the display {self.name} has gone away")
        return mode == "1"

    def _write(self, path: str, *writes: bytes) -> None:
        deadline = time.monotonic() + BUSY_PATIENCE_S
        while True:
            try:
                return in_turn(lambda: _write_once(path, writes))
            except FileNotFoundError:
                if time.monotonic() > self._settled or not self.is_there():
                    raise
            except PermissionError:
                if time.monotonic() > self._settled:
                    raise PermissionError(errno.EACCES, f"no permission to write {path}: "
                                          "join the group video") from None
            except OSError as error:
                if error.errno != errno.EBUSY:
                    raise
                if time.monotonic() > deadline:
                    raise OSError(errno.EBUSY, f"another program keeps {path} to itself") from None
            time.sleep(BUSY_PAUSE_S)

    def write(self, data: bytes) -> None:
        self._write(f"/dev/{self.name}", data)

    def switch_light(self, on: bool) -> None:
        """
        The opening disturbs no other writer, and the driver refuses what follows it. An older
        driver ignores the opening instead, and acts on what follows.
        """
        try:
            self._write(f"/dev/{self.name}", LIGHT_OPENINGS[on], LIGHT_SEQUENCES[on])
        except OSError as error:
            if error.errno != errno.EINVAL:
                raise

    def _light(self) -> str | None:
        if os.path.exists(link := f"{SYSFS}/{self.name}/backlight"):
            return link
        # An older driver has no link. Its light is its device's child, or named by a phandle.
        device = f"{SYSFS}/{self.name}/device"
        phandle = read(f"{device}/of_node/backlight")
        if not phandle:
            return next((f"{device}/backlight/{light}"
                         for light in entries(f"{device}/backlight")), None)
        return next((f"{LIGHTS}/{light}" for light in entries(LIGHTS)
                     if read(f"{LIGHTS}/{light}/device/of_node/phandle") == phandle), None)

    def set_brightness(self, share: float) -> None:
        light = self._light()
        if light and (levels := int(read(f"{light}/max_brightness"))) > 1:
            self._write(f"{light}/brightness", b"%d" % max(1, round(min(share, 1) * levels)))

    def set_color(self, rgb: bytes) -> None:
        """In an older driver, which has no colours, the opening could break another's sequence."""
        if setting(self.name, "color"):
            self.write(COLOR_OPENING % rgb.hex().encode())

    def set_contrast(self, percent: int) -> None:
        if not setting(self.name, "contrast"):
            raise Unsupported(f"set the contrast of {self.name}, which has no PWM for it")
        self._write(f"{SYSFS}/{self.name}/contrast", b"%d" % percent)
