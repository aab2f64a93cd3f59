# SPDX-License-Identifier: GPL-2.0-only
"""
Stands in for RPi.GPIO where that cannot be imported. It is enough for a program that needs
the library only to tell an LCD library about its pins, and to clean up.
"""

from __future__ import annotations

from . import MANUAL

LOW, HIGH = 0, 1
OUT, IN = 0, 1
BOARD, BCM = 10, 11
PUD_OFF, PUD_DOWN, PUD_UP = 20, 21, 22
RISING, FALLING, BOTH = 31, 32, 33
RPI_REVISION = 3

_mode: int | None = None


def setmode(mode: int) -> None:
    global _mode
    _mode = mode


def getmode() -> int | None:
    return _mode


def setwarnings(state: object) -> None:
    """No pin is ever set up here, so there is nothing to warn of."""


def cleanup(channel: object = None) -> None:
    """No pin is ever set up here, so there is nothing to release."""


def __getattr__(name: str) -> object:
    raise AttributeError(f"GPIO.{name} needs the real RPi.GPIO, which is not installed or does "
                         f"not work on this machine; see {MANUAL}")
