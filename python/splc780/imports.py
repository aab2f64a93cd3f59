# SPDX-License-Identifier: GPL-2.0-only
"""
Makes a program's "import RPLCD", and the like, give our modules.

Under "lcdctl run" every Python loads this as it starts. So it imports only what Python has loaded
anyway, which costs no time and hides no file beside the program.
"""

from __future__ import annotations

import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from importlib.abc import Loader
    from importlib.machinery import ModuleSpec, PathFinder
    from importlib.util import module_from_spec
    from types import ModuleType
else:
    from _frozen_importlib import ModuleSpec, module_from_spec
    from _frozen_importlib_external import PathFinder
    Loader = object

LIBRARIES = {"RPLCD": "rplcd", "RPLCD.i2c": "rplcd", "RPLCD.lcd": "rplcd", "RPLCD.common": "rplcd",
             "RPLCD.contextmanagers": "rplcd", "rpi_lcd": "rpi_lcd"}
# Programs carry these files with them, also in a folder, as in "from lib import lcddriver".
COPIES = {"lcddriver": "lcddriver", "I2C_LCD_driver": "lcddriver",
          "RPi_I2C_driver": "rpi_i2c_driver", "drivers.i2c_dev": "lcddriver",
          "Adafruit_CharLCD": "adafruit", "RPLCD.gpio": "rplcd", "RPLCD.pigpio": "rplcd"}
# "lcdctl run" stands in for the bus, but not for the pins that these drive.
ON_PINS = (".Adafruit_CharLCD", ".RPLCD.gpio", ".RPLCD.pigpio")
INSTALLED = {"site-packages", "dist-packages"}


def _ours(name: str) -> ModuleType:
    __import__(f"{__package__}.{name}")
    return sys.modules[f"{__package__}.{name}"]


class _Loader(Loader):
    """Makes an empty module, and has a function fill it or put another in its place."""

    def __init__(self, load: Callable[[ModuleType], object]) -> None:
        self._load = load

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        self._load(module)


def _fill(module: ModuleType, ours: str) -> None:
    vars(module).update((name, value) for name, value in vars(_ours(ours)).items()
                        if not name.startswith("_") or name == "__getattr__")
    if ours == "adafruit":
        # The inner module has the name of the class, and loading it would hide the class.
        sys.modules[f"{module.__name__}.Adafruit_CharLCD"] = module


def _load_real(spec: ModuleSpec) -> ModuleType:
    module = sys.modules[spec.name] = module_from_spec(spec)
    if spec.loader:
        spec.loader.exec_module(module)
    return sys.modules[spec.name]


def _load_gpio(stand_in: ModuleType, real: ModuleSpec | None) -> None:
    """Where the real RPi.GPIO is missing, or cannot be imported, ours takes over."""
    _fill(stand_in, "gpio")
    if not real:
        return
    try:
        library = _load_real(real)
    except Exception as error:
        sys.modules[real.name] = stand_in
        # With these two it refuses the machine, which the stand-in says in its own words.
        if not isinstance(error, (ImportError, RuntimeError)):
            _ours("real_gpio").hold_back_import_error(stand_in, error)
    else:
        _ours("real_gpio").hold_back_mode_error(library)


def _is_copy_for_the_bus(name: str, path: Sequence[str] | None) -> bool:
    """Whether the library's own file lies with the program, and reaches the display over I2C"""
    real = PathFinder.find_spec(name, path)
    if not real or not real.origin or f".{name}".endswith(ON_PINS):
        return False
    # The first releases of RPLCD knew only pins.
    if name == "RPLCD" and not os.path.exists(f"{os.path.dirname(real.origin)}/i2c.py"):
        return False
    # On a laptop there may be no smbus, and then ours is better than an error.
    return INSTALLED.isdisjoint(real.origin.split(os.sep)) \
        and any(map(PathFinder.find_spec, ("smbus", "smbus2")))


class Finder:
    def __init__(self, runs_copies: bool = False,
                 amendments: dict[str, Callable[[ModuleType], None]] | None = None) -> None:
        """`amendments` says what to do to other modules after their import."""
        self._runs_copies, self._amendments = runs_copies, amendments or {}

    def find_spec(self, name: str, path: Sequence[str] | None = None,
                  target: ModuleType | None = None) -> ModuleSpec | None:
        if name.startswith(f"{__package__}."):
            return None
        if name == "RPi" and not PathFinder.find_spec(name):
            return ModuleSpec(name, None, is_package=True)
        if name == "RPi.GPIO":
            gpio = PathFinder.find_spec(name, path)
            return ModuleSpec(name, _Loader(lambda module: _load_gpio(module, gpio)))
        if name in self._amendments and (found := PathFinder.find_spec(name, path)):
            real = found
            return ModuleSpec(name, _Loader(lambda _: self._amendments[name](_load_real(real))))

        ours = next((module for copy, module in COPIES.items() if f".{name}".endswith(f".{copy}")),
                    LIBRARIES.get(name, ""))
        # Many a program has a folder "drivers" of its own. That of the tutorials gets all that
        # it has from drivers.i2c_dev, so the folder itself is only made up where it is missing.
        if name == "drivers" and not PathFinder.find_spec(name):
            ours = "lcddriver"
        if not ours or self._runs_copies and _is_copy_for_the_bus(name, path):
            return None
        return ModuleSpec(name, _Loader(lambda module: _fill(module, ours)), is_package=True)


def install_for_lcdctl_run() -> None:
    """Its owner may have edited a copy, and here that can run itself. Runs may be nested."""
    if not any(isinstance(finder, Finder) for finder in sys.meta_path):
        sys.meta_path.insert(0, Finder(runs_copies=True))
