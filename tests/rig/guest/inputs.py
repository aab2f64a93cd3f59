# SPDX-License-Identifier: GPL-2.0-only
"""
A guest's input devices: those that a test makes up, what one reports, and what the console gets.

    with inputs.device(guest, "Number Pad", inputs.NUMBER_PAD) as pad:
        with inputs.console(guest) as typed:
            pad.press(inputs.KEY_UP)
            assert typed() == b"\\x1b[A"
"""

import contextlib
import os
import struct
from collections.abc import Callable, Iterable, Iterator

from rig.guest.qemu import Guest

# From the kernel's input-event-codes.h
EV_SYN, EV_KEY, EV_REL, EV_REP = 0, 1, 2, 0x14
REL_X, REL_Y, REL_HWHEEL, REL_DIAL, REL_WHEEL = 0, 1, 6, 7, 8
KEY_ESC, KEY_ENTER, KEY_A, KEY_KPENTER, KEY_POWER = 1, 28, 30, 96, 116
KEY_UP, KEY_LEFT, KEY_RIGHT, KEY_DOWN = 103, 105, 106, 108
KEY_OK, KEY_SELECT, KEY_LAST, KEY_NEXT, KEY_PREVIOUS = 0x160, 0x161, 0x195, 0x197, 0x19c
NUMBER_PAD = (KEY_UP, KEY_DOWN, KEY_LEFT, KEY_RIGHT, KEY_ENTER, KEY_KPENTER, KEY_ESC)

IOCTL = 29  # arm64's system call
UI_DEV_CREATE, UI_SET_EVBIT, UI_SET_KEYBIT, UI_SET_RELBIT = (
    0x5501, 0x40045564, 0x40045565, 0x40045566)
EVENT = struct.Struct("16xHHi")  # struct input_event
DESCRIPTION = struct.Struct("80s1036x")  # struct uinput_user_dev
SETTLE_S = 0.1

# Type, code and value
Event = tuple[int, int, int]


def nodes(guest: Guest) -> dict[str, str]:
    """The path of every input device, by its name"""
    found = guest.sh("cd /sys/class/input; grep -s '' event*/device/name /dev/null || :")
    return {row.partition(":")[2]: f"/dev/input/{row.partition('/')[0]}"
            for row in found.splitlines()}


def node(guest: Guest, name: str) -> str:
    return nodes(guest)[name]


class Device:
    """Made through uinput. With `repeats`, a key that is held repeats as on a keyboard."""

    def __init__(self, guest: Guest, name: str, keys: Iterable[int] = (), axes: Iterable[int] = (),
                 repeats: bool = False) -> None:
        guest.insmod(*(module for module in ("evdev", "uinput")
                       if not guest.exists(f"/sys/module/{module}")))
        self.guest = guest
        self._fd: int | None = guest.open("/dev/uinput", os.O_WRONLY)
        for kind, request, codes in (EV_KEY, UI_SET_KEYBIT, keys), (EV_REL, UI_SET_RELBIT, axes):
            for code in codes:
                guest.call(IOCTL, self._fd, UI_SET_EVBIT, kind)
                guest.call(IOCTL, self._fd, request, code)
        if repeats:
            guest.call(IOCTL, self._fd, UI_SET_EVBIT, EV_REP)
        guest.write(self._fd, DESCRIPTION.pack(name.encode()))
        guest.call(IOCTL, self._fd, UI_DEV_CREATE)
        self.node = node(guest, name)

    def report(self, *events: Event, wait: float = SETTLE_S) -> None:
        """Send these as one report."""
        if self._fd is None:
            raise EOFError("the device is gone")
        self.guest.write(self._fd, b"".join(EVENT.pack(*event)
                                            for event in (*events, (EV_SYN, 0, 0))))
        self.guest.sleep(wait)

    def down(self, code: int) -> None:
        self.report((EV_KEY, code, 1))

    def up(self, code: int) -> None:
        self.report((EV_KEY, code, 0))

    def press(self, code: int, ms: float = 100) -> None:
        self.report((EV_KEY, code, 1), wait=ms / 1000)
        self.up(code)

    def turn(self, clicks: int, axis: int = REL_WHEEL) -> None:
        self.report((EV_REL, axis, clicks))

    def remove(self) -> None:
        if self._fd is not None:
            self.guest.close(self._fd)
            self.guest.sleep(SETTLE_S)
        self._fd = None


@contextlib.contextmanager
def device(guest: Guest, name: str, keys: Iterable[int] = (), axes: Iterable[int] = (),
           repeats: bool = False) -> Iterator[Device]:
    made = Device(guest, name, keys, axes, repeats)
    try:
        yield made
    finally:
        made.remove()


def _drain(guest: Guest, fd: int) -> bytes:
    data = b""
    with contextlib.suppress(BlockingIOError):
        while more := guest.read(fd, EVENT.size * 1024):
            data += more
    return data


@contextlib.contextmanager
def listening(guest: Guest, name: str) -> Iterator[Callable[[], list[Event]]]:
    """
    Gives a function for what that device has reported since the last call, without EV_SYN. The
    kernel keeps some 30 reports, and none while another reader has grabbed the device.
    """
    with guest.opened(node(guest, name), os.O_RDONLY | os.O_NONBLOCK) as fd:
        yield lambda: [(kind, code, value) for kind, code, value
                       in EVENT.iter_unpack(_drain(guest, fd)) if kind != EV_SYN]


@contextlib.contextmanager
def console(guest: Guest) -> Iterator[Callable[[], bytes]]:
    """Gives a function for what has been typed on the virtual console since the last call."""
    with guest.opened("/dev/tty1", os.O_RDONLY | os.O_NONBLOCK | os.O_NOCTTY) as fd:
        guest.sh("stty -F /dev/tty1 raw -echo")
        yield lambda: _drain(guest, fd)
