# SPDX-License-Identifier: GPL-2.0-only
"""Makes a program's "import RPLCD", and the like, give our modules."""

from __future__ import annotations

import importlib
import importlib.util
import sys
from collections.abc import Sequence
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType

LIBRARIES = {
    "RPLCD": "rplcd", "RPLCD.i2c": "rplcd", "RPLCD.gpio": "rplcd", "RPLCD.pigpio": "rplcd",
    "RPLCD.lcd": "rplcd", "RPLCD.contextmanagers": "rplcd", "RPLCD.common": "rplcd",
    "Adafruit_CharLCD": "adafruit", "rpi_lcd": "rpi_lcd",
}
# Programs carry these files with them, also in a folder, as in "from lib import lcddriver".
COPIES = {"lcddriver": "lcddriver", "I2C_LCD_driver": "lcddriver",
          "RPi_I2C_driver": "rpi_i2c_driver", "drivers.i2c_dev": "lcddriver"}


class _Alias(Loader):
    """Fills a new package with the names of one of our modules."""

    def __init__(self, ours: str) -> None:
        self._ours = ours

    def exec_module(self, module: ModuleType) -> None:
        names = vars(importlib.import_module(f"{__package__}.{self._ours}"))
        vars(module).update((name, value) for name, value in names.items()
                            if not name.startswith("_") or name == "__getattr__")
        if module.__name__ == "Adafruit_CharLCD":
            # The inner module has the name of the class, and loading it would hide the class.
            sys.modules["Adafruit_CharLCD.Adafruit_CharLCD"] = module


class _Gpio(Loader):
    """Loads the real RPi.GPIO. Where it is missing, or refuses the machine, ours takes over."""

    def __init__(self, real: ModuleSpec | None) -> None:
        self._real = real

    def exec_module(self, module: ModuleType) -> None:
        if self._real and self._real.loader:
            try:
                real = sys.modules[module.__name__] = importlib.util.module_from_spec(self._real)
                self._real.loader.exec_module(real)
                return
            except (ImportError, RuntimeError):
                sys.modules[module.__name__] = module
        _Alias("gpio").exec_module(module)


class Finder(MetaPathFinder):
    def find_spec(self, name: str, path: Sequence[str] | None,
                  target: ModuleType | None = None) -> ModuleSpec | None:
        if name.startswith(f"{__package__}."):
            return None
        ours = LIBRARIES.get(name) or next(
            (module for copy, module in COPIES.items() if f".{name}".endswith(f".{copy}")), None)
        # Many a program has a folder "drivers" of its own. That of the tutorials gets all that
        # it has from drivers.i2c_dev, so the folder itself is only made up where it is missing.
        if name == "drivers" and not PathFinder.find_spec(name):
            ours = "lcddriver"
        if ours:
            return ModuleSpec(name, _Alias(ours), is_package=True)
        if name == "RPi" and not PathFinder.find_spec(name):
            return ModuleSpec(name, None, is_package=True)
        if name == "RPi.GPIO":
            return ModuleSpec(name, _Gpio(PathFinder.find_spec(name, path)))
        return None
