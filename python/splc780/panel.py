# SPDX-License-Identifier: GPL-2.0-only
"""Finds the driver's panels, and sends bytes to one."""

from __future__ import annotations

import errno
import glob
import os
import time
from typing import Protocol

from . import Unsupported

SYSFS = "/sys/class/misc"
MAX_PANELS = 64
# While the module's parameter "exclusive" is on, a second writer gets EBUSY.
BUSY_PATIENCE_S, BUSY_PAUSE_S = 2, 0.02
LIGHT_OPENINGS = {True: b"\033]780;light;on\a", False: b"\033]780;light;off\a"}
LIGHT_SEQUENCES = {True: b"\033[L+", False: b"\033[L-"}
COLOR_OPENING = b"\033]780;light;%b\a"


class Output(Protocol):
    """A panel, or the preview of one"""

    name: str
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


def _read(path: str) -> bytes:
    """A file's contents, or nothing if there is no such file"""
    try:
        with open(path, "rb") as file:
            return file.read()
    except (FileNotFoundError, NotADirectoryError):
        return b""


def _setting(name: str, file: str) -> str:
    return os.fsdecode(_read(f"{SYSFS}/{name}/{file}")).rstrip("\n")


def _names() -> list[str]:
    """In the order of their numbers. Mainline's /dev/lcd has no width, and is left out."""
    names = ("lcd", *(f"lcd{number}" for number in range(1, MAX_PANELS)))
    present = os.listdir(SYSFS) if os.path.isdir(SYSFS) else []
    return [name for name in names if name in present and _setting(name, "width")]


def _i2c_place(name: str) -> str:
    """For an I2C panel this ends in its bus and address, as in "/1-0027" or ":1-0027"."""
    device = os.path.realpath(f"{SYSFS}/{name}/device")
    # An expander that serves as a GPIO chip is a supplier of the panel, and not its device.
    return next(glob.iglob(f"{glob.escape(device)}/supplier:i2c:*"), device)


def find_by_address(address: int | None, bus: int | None) -> str:
    """The name of the panel at that address, on that bus for choice, or else of the first"""
    names = _names()
    if not names:
        raise OSError(errno.ENODEV, 'there is no panel; run "sudo lcdctl setup"')
    if isinstance(address, int):
        at = f"-{address:04x}"
        for endings in (f"/{bus}{at}", f":{bus}{at}"), (at,):
            for name in names:
                if _i2c_place(name).endswith(endings):
                    return name
    return names[0]


def find_by_name(wanted: str) -> str:
    """As with lcdctl, `wanted` is a name such as lcd1, a path that leads to it, or a label."""
    names = _names()
    name = os.path.basename(os.path.realpath(wanted)) if "/" in wanted else wanted
    name = "lcd" if name == "lcd0" else name
    if name in names:
        return name
    labelled = [name for name in names if wanted and _setting(name, "label") == wanted]
    if len(labelled) == 1:
        return labelled[0]
    problem = f"{len(labelled)} panels have the label" if labelled else "there is no panel"
    advice = '"lcdctl list" names each' if names else 'run "sudo lcdctl setup"'
    raise OSError(errno.ENODEV, f'{problem} "{wanted}"; {advice}')


def _write(path: str, *writes: bytes) -> None:
    """The file is open only for these writes, so that it keeps no other writer out."""
    deadline = time.monotonic() + BUSY_PATIENCE_S
    while True:
        try:
            fd = os.open(path, os.O_WRONLY)
            break
        except PermissionError:
            raise PermissionError(
                errno.EACCES, f"no permission to write {path}: join the group video") from None
        except OSError as error:
            if error.errno != errno.EBUSY:
                raise
            if time.monotonic() > deadline:
                raise OSError(errno.EBUSY, f"another program keeps {path} to itself") from None
        time.sleep(BUSY_PAUSE_S)
    try:
        for data in writes:
            os.write(fd, data)
    finally:
        os.close(fd)


class Panel:
    def __init__(self, name: str) -> None:
        self.name = name
        # Reading this open file fails once the panel is gone, even if another has taken its name.
        self._utf8 = os.open(f"{SYSFS}/{name}/utf8", os.O_RDONLY)
        self.width, self.height = int(_setting(name, "width")), int(_setting(name, "height"))
        self.rom = _setting(name, "rom")

    def is_there(self) -> bool:
        try:
            self.takes_utf8()
        except OSError:
            return False
        return True

    def takes_utf8(self) -> bool:
        try:
            return os.pread(self._utf8, 1, 0) == b"1"
        except OSError as error:
            raise OSError(error.errno, f"the panel {self.name} has gone away") from None

    def write(self, data: bytes) -> None:
        _write(f"/dev/{self.name}", data)

    def switch_light(self, on: bool) -> None:
        """
        The opening disturbs no other writer, and the driver refuses what follows it. An older
        driver ignores the opening instead, and acts on what follows.
        """
        try:
            _write(f"/dev/{self.name}", LIGHT_OPENINGS[on], LIGHT_SEQUENCES[on])
        except OSError as error:
            if error.errno != errno.EINVAL:
                raise

    def _light(self) -> str | None:
        if os.path.exists(link := f"{SYSFS}/{self.name}/backlight"):
            return link
        # An older driver has no link. Its light is its device's child, or named by a phandle.
        device = f"{SYSFS}/{self.name}/device"
        phandle = _read(f"{device}/of_node/backlight")
        if not phandle:
            return next(glob.iglob(f"{device}/backlight/*"), None)
        return next((light for light in glob.iglob("/sys/class/backlight/*")
                     if _read(f"{light}/device/of_node/phandle") == phandle), None)

    def set_brightness(self, share: float) -> None:
        light = self._light()
        if light and (levels := int(_read(f"{light}/max_brightness"))) > 1:
            _write(f"{light}/brightness", b"%d" % max(1, round(min(share, 1) * levels)))

    def set_color(self, rgb: bytes) -> None:
        """In an older driver, which has no colours, the opening could break another's sequence."""
        if _setting(self.name, "color"):
            self.write(COLOR_OPENING % rgb.hex().encode())

    def set_contrast(self, percent: int) -> None:
        if not _setting(self.name, "contrast"):
            raise Unsupported(f"set the contrast of {self.name}, which has no PWM for it")
        _write(f"{SYSFS}/{self.name}/contrast", b"%d" % percent)
