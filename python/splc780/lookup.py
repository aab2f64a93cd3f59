# SPDX-License-Identifier: GPL-2.0-only
"""Finds the driver's displays in sysfs, and waits a little for one that is not there yet."""

from __future__ import annotations

import errno
import os
import time
from collections.abc import Callable

SYSFS = "/sys/class/misc"
MAX_PANELS = 64
# At boot, a service may start before its panel is there.
PATIENCE_S, PAUSE_S = 5, 0.1
# What a file in sysfs gives when its device is not there, or is just being removed
GONE = errno.ENOENT, errno.ENOTDIR, errno.ENODEV

# The addresses and names that have been waited for in vain
_missed: set[object] = set()


def read(path: str) -> bytes:
    """A file's contents, or nothing if there is no such file"""
    try:
        with open(path, "rb", buffering=0) as file:
            return file.read()
    except OSError as error:
        if error.errno not in GONE:
            raise
        return b""


def entries(folder: str) -> list[str]:
    try:
        return os.listdir(folder)
    except FileNotFoundError:
        return []


def setting(name: str, file: str) -> str:
    return os.fsdecode(read(f"{SYSFS}/{name}/{file}")).rstrip("\n")


def _names() -> list[str]:
    """In the order of their numbers. Mainline's /dev/lcd has no settings, and is left out."""
    names = ("lcd", *(f"lcd{number}" for number in range(1, MAX_PANELS)))
    present = entries(SYSFS)
    # A new panel gets its files one after another.
    return [name for name in names if name in present
            and all(setting(name, file) for file in ("width", "height", "rom", "utf8"))]


def _i2c_place(name: str) -> str:
    """For an I2C panel this ends in its bus and address, as in "/1-0027" or ":1-0027"."""
    device = os.path.realpath(f"{SYSFS}/{name}/device")
    # An expander that serves as a GPIO chip is a supplier of the panel, and not its device.
    return next((link for link in entries(device) if link.startswith("supplier:i2c:")), device)


def at_address(address: int, bus: int | None = None) -> list[str]:
    """The displays that have this address now, with the one on that bus first"""
    at, places = f"-{address:04x}", {name: _i2c_place(name) for name in _names()}
    return sorted((name for name, place in places.items() if place.endswith(at)),
                  key=lambda name: not places[name].endswith((f"/{bus}{at}", f":{bus}{at}")))


def _called(wanted: str) -> list[str]:
    names = _names()
    name = os.path.basename(os.path.realpath(wanted)) if "/" in wanted else wanted
    name = "lcd" if name == "lcd0" else name
    if name in names:
        return [name]
    return [name for name in names if wanted and setting(name, "label") == wanted]


def _wait_for(wanted: object, look: Callable[[], list[str]]) -> list[str]:
    """Some programs make an object for each screen, so nothing is waited for in vain twice."""
    deadline = time.monotonic() + PATIENCE_S
    while not (found := look()):
        if wanted in _missed or time.monotonic() > deadline:
            _missed.add(wanted)
            return []
        time.sleep(PAUSE_S)
    _missed.discard(wanted)
    return found


def by_address(address: int | None, bus: int | None) -> str:
    """The name of the display at that address, on that bus for choice, or else of the first"""
    if isinstance(address, int):
        number = address
        names = _wait_for(number, lambda: at_address(number, bus)) or _names()
    else:
        names = _wait_for(None, _names)
    if not names:
        raise OSError(errno.ENODEV, 'there is no display; run "sudo lcdctl setup"')
    return names[0]


def by_name(wanted: str) -> str:
    """As with lcdctl, `wanted` is a name such as lcd1, a path that leads to it, or a label."""
    names = _wait_for(wanted, lambda: _called(wanted))
    if len(names) == 1:
        return names[0]
    problem = f"{len(names)} displays have the label" if names else "there is no display"
    advice = '"lcdctl list" names each' if _names() else 'run "sudo lcdctl setup"'
    raise OSError(errno.ENODEV, f'{problem} "{wanted}"; {advice}')
