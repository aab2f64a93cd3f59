# SPDX-License-Identifier: GPL-2.0-only
"""
A program that drives the display itself finds its address or its pins busy. This puts the remedy
into the error itself, so that it shows in any thread and wherever the program prints the error.
"""

from __future__ import annotations

import contextlib
import errno
import fcntl
import shlex
import sys
from collections.abc import Callable
from types import ModuleType
from typing import Any

from . import lookup

I2C_SLAVE, GPIO_REQUESTS = 0x703, 0xb4
FOR_A_PIN = ('; if the display is on that pin, free it with "sudo lcdctl remove", '
             'and later give it back with "sudo lcdctl restore"')


def _add(error: OSError, advice: str) -> None:
    error.strerror = f"{error.strerror}{advice}"
    error.args = error.errno, error.strerror


class _Bus:
    """Wraps an smbus.SMBus, whose class can be neither changed nor derived from."""

    _make: Callable[..., object]
    _real: Any = None

    def __init__(self, *arguments: object, **named: object) -> None:
        self._real = type(self)._make(*arguments, **named)

    @property
    def pec(self) -> Any:
        return self._real.pec

    @pec.setter
    def pec(self, value: object) -> None:
        self._real.pec = value


class Adviser:
    def __init__(self, program: str) -> None:
        self._remedy = f'start the program with "lcdctl run python3 {shlex.quote(program)}"'
        self._has_spoken = False
        self._real_ioctl: Callable[..., Any] = fcntl.ioctl

    def install(self) -> dict[str, Callable[[ModuleType], None]]:
        """Returns what is to be done to further modules once the program imports them."""
        setattr(fcntl, "ioctl", self._ioctl)
        return {"smbus": self._amend_smbus, "lgpio": _amend_lgpio}

    def _about_address(self, error: OSError, address: object) -> None:
        _add(error, f"; if that is the display's address, {self._remedy}")
        # Many a program catches the error, and says only that it has found no display.
        if not self._has_spoken and isinstance(address, int) and lookup.at_address(address):
            self._has_spoken = True
            with contextlib.suppress(OSError, ValueError, AttributeError):
                sys.stderr.write(
                    f"splc780: the driver has the display at {address:#04x}; {self._remedy}\n")

    def _ioctl(self, fd: object, request: int, /, *arguments: object) -> Any:
        try:
            return self._real_ioctl(fd, request, *arguments)
        except OSError as error:
            if error.errno == errno.EBUSY and request == I2C_SLAVE:
                self._about_address(error, arguments[0] if arguments else None)
            elif error.errno == errno.EBUSY and request >> 8 & 0xff == GPIO_REQUESTS:
                _add(error, FOR_A_PIN)
            raise

    def _advising(self, name: str) -> Callable[..., Any]:
        def method(bus: _Bus, /, *arguments: object, **named: object) -> Any:
            try:
                return getattr(bus._real, name)(*arguments, **named)
            except OSError as error:
                if error.errno == errno.EBUSY:
                    self._about_address(error, arguments[0] if arguments else None)
                raise

        return method

    def _amend_smbus(self, smbus: ModuleType) -> None:
        """The usual one is written in C, and so does not come through fcntl."""
        if str(smbus.__file__).endswith(".so"):
            real = smbus.SMBus
            methods = {name: self._advising(name) for name, value in vars(real).items()
                       if callable(value) and not hasattr(object, name)}
            setattr(smbus, "SMBus", type("SMBus", (_Bus,), {"_make": real, **methods}))


def _amend_lgpio(lgpio: ModuleType) -> None:
    """On Raspberry Pi OS, RPi.GPIO and gpiozero both have their errors' words from here."""
    def error_text(number: int) -> str:
        text: str = real(number)
        return text + FOR_A_PIN if text == "GPIO busy" else text

    if hasattr(lgpio, "error_text"):
        real = lgpio.error_text
        setattr(lgpio, "error_text", error_text)
