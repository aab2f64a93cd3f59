# SPDX-License-Identifier: GPL-2.0-only
"""The panel model on the host, with no kernel and no driver around it."""

import ctypes
import functools
import itertools

from . import build
from .glass import LAYOUT, Glass
from .tree import POSTINGS, Panel

COUNTERS = 20  # SIM_COUNTERS


@functools.cache
def _library() -> ctypes.CDLL:
    sources = [*build.PANEL_MODEL, build.TESTS / "sim/posted.c"]
    return ctypes.CDLL(str(build.host_program("model.so", sources, "-shared", "-fPIC")))


class Link:
    """The way to a GPIO controller. Each call gives the time at which the access arrives."""

    def __init__(self, posted: str | None) -> None:
        self._state = (ctypes.c_uint32 * 4)(POSTINGS.index(posted))

    def write(self, now: int) -> int:
        return int(_library().sim_link_write(self._state, ctypes.c_uint64(now)))

    def read(self, now: int) -> int:
        return int(_library().sim_link_read(self._state, ctypes.c_uint64(now)))


class Model:
    """It gets power at time 0. Times are in ns, and pins are bits as in sim/pins.h."""

    def __init__(self, panel: Panel, reset_works: bool = True) -> None:
        self.panel, self.now = panel, 0
        self._lib, self._state = _library(), ctypes.create_string_buffer(4096)
        words = list(itertools.chain(*panel.segments()))
        self._lib.sim_panel_init(self._state, (ctypes.c_uint32 * len(words))(*words),
                                 len(words) // 4, reset_works)
        self.power(True)

    def _call(self, name: str, *arguments: object) -> int:
        function = getattr(self._lib, f"sim_panel_{name}")
        return int(function(self._state, ctypes.c_uint64(self.now), *arguments))

    def power(self, on: bool) -> None:
        self._call("power", on)

    def set_oscillator(self, khz: int) -> None:
        self._lib.sim_panel_set_oscillator(self._state, khz)

    def set_flag_lag(self, ns: int) -> None:
        self._lib.sim_panel_set_flag_lag(self._state, ns)

    def ground(self, pins: int) -> None:
        self._lib.sim_panel_ground(self._state, pins)

    def drive(self, driven: int, levels: int, then_wait: int = 0) -> None:
        self._call("drive", driven, levels)
        self.now += then_wait

    def sense(self, pins: int) -> int:
        return self._call("sense", pins) & 0xffff

    def glass(self) -> Glass:
        data = ctypes.create_string_buffer(LAYOUT.size)
        self._call("look", data)
        return Glass(self.panel, data.raw)

    def counters(self) -> dict[str, int]:
        names = (ctypes.c_char_p * COUNTERS).in_dll(self._lib, "sim_counter_names")
        values = (ctypes.c_uint64 * COUNTERS).from_buffer(self._state)
        return {name.decode(): value for name, value in zip(names, values)}
