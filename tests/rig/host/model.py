# SPDX-License-Identifier: GPL-2.0-only
"""The panel model on the host, with no kernel and no driver around it."""

import ctypes
import functools
import itertools

from rig import build
from rig.panel.glass import LAYOUT, Glass
from rig.panel.tree import POSTINGS, RW, Panel

COUNTERS = 29  # SIM_COUNTERS
PURE_FILES = ("controller", "kinds", "mcp230xx", "pcf8574", "pins", "posted", "serial", "target")


@functools.cache
def _library() -> ctypes.CDLL:
    sources = [build.TESTS / f"sim/{name}.c" for name in PURE_FILES]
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
        self._lib.sim_panel_fit(self._state, panel.kind.encode(), min(panel.glyph_codes, 8),
                                panel.microvolt == 5000000)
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


class Module(Model):
    """A panel with an I2C chip. A message's bytes come at the pace of its adapter."""

    def __init__(self, panel: Panel, reset_works: bool = True) -> None:
        super().__init__(panel, reset_works)
        self.byte_ns = 9 * 10**6 // panel.adapter.khz
        self._target = ctypes.create_string_buffer(256)
        self.ground(0 if panel.rw_wired else 1 << RW)
        self._lib.sim_target_init(self._target, self._state, panel.i2c_chip().encode(),
                                  (ctypes.c_uint32 * 16)(*panel.port_pins()), panel.inverted_pins())
        self._lib.sim_target_load(self._target, panel.board.loaded_ports() if panel.board else 0)
        self._byte("answers")

    def _byte(self, name: str, *arguments: object) -> int:
        self.now += self.byte_ns
        function = getattr(self._lib, f"sim_target_{name}")
        return int(function(self._target, ctypes.c_uint64(self.now), *arguments)) & 0xff

    def write(self, *data: int) -> bool:
        """Returns whether all was acknowledged."""
        return bool(self._byte("start", False)) and all(self._byte("write", byte) for byte in data)

    def read(self, count: int = 1) -> list[int] | None:
        return [self._byte("read") for _ in range(count)] if self._byte("start", True) else None

    def press(self, ports: int) -> None:
        self._lib.sim_target_press(self._target, ports)
