# SPDX-License-Identifier: GPL-2.0-only
"""
Holds back the errors of the real RPi.GPIO until the program uses a pin.

On Raspberry Pi OS that library is rpi-lgpio. Its import makes a FIFO in the working folder, and its
setmode() needs the group gpio. A program that has it only for the display needs neither.
"""

from __future__ import annotations

import sys

TYPE_CHECKING = False  # A program that has no display must not have to load the module typing.
if TYPE_CHECKING:
    from collections.abc import Callable
    from types import ModuleType
    from typing import Any


def hold_back_import_error(stand_in: ModuleType, error: Exception) -> None:
    def missing(name: str) -> object:
        if name.startswith("_"):
            raise AttributeError(name)
        raise error

    setattr(stand_in, "__getattr__", missing)


class _Mode:
    """Remembers a mode that could not be set, and tries again when a pin needs it."""

    def __init__(self, library: ModuleType) -> None:
        self._set, self._get = library.setmode, library.getmode
        self._owed: int | None = None

    def setmode(self, new_mode: int) -> None:
        try:
            self._set(new_mode)
            self._owed = None
        except (TypeError, ValueError):
            raise
        except Exception:
            self._owed = new_mode

    def getmode(self) -> Any:
        return self._owed or self._get()

    def before(self, function: Callable[..., Any]) -> Callable[..., Any]:
        def with_mode(*arguments: object, **named: object) -> Any:
            if self._owed:
                self._set(self._owed)
                self._owed = None
            return function(*arguments, **named)

        return with_mode


def hold_back_mode_error(library: ModuleType) -> None:
    names = vars(library)
    if "_splc780_mode" in names or not names.keys() >= {"setmode", "getmode"}:
        return
    mode = _Mode(library)
    # Every other function needs a pin that has been set up.
    names.update({name: mode.before(names[name]) for name in ("setup", "gpio_function")
                  if name in names},
                 setmode=mode.setmode, getmode=mode.getmode, _splc780_mode=mode)


def default_to_mode(mode: int) -> None:
    """The LCD libraries set how pins are numbered, and a program's buttons may rely on that."""
    library = sys.modules.get("RPi.GPIO")
    if library and library.getmode() is None:
        hold_back_mode_error(library)
        library.setmode(mode)
