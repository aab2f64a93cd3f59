# SPDX-License-Identifier: GPL-2.0-only
"""The driver's pure code on the panel model, on the host: for tests that need many screens."""

import ctypes
import functools
import itertools
from dataclasses import replace

from rig import build
from rig.host import charset
from rig.panel import boards
from rig.panel.glass import LAYOUT, Glass
from rig.panel.tree import Panel


@functools.cache
def _library() -> ctypes.CDLL:
    sources = [build.TESTS / "host/bare.c", *build.PURE_DRIVER, *build.PANEL_MODEL]
    return ctypes.CDLL(str(build.host_program("bare.so", sources, "-shared", "-fPIC")))


class HostDriver:
    """A 20x4, or a 20x1 in the tall font. `writes` counts the bytes of the last update."""

    def __init__(self, rom: str = "a00", glyph_codes: int = 16, tall: bool = False) -> None:
        self.panel, self.writes = Panel(20, 1 if tall else 4, rom=rom, declared=False), 0
        if rom == "st7032" and glyph_codes < 16:  # Its glass has characters at the low codes.
            self.panel = replace(self.panel, board=boards.AQM, slots=glyph_codes)

        size = ctypes.c_size_t.in_dll(_library(), "bare_size").value
        self._state = ctypes.create_string_buffer(size)
        words = list(itertools.chain(*self.panel.segments()))
        _library().bare_start(self._state, (ctypes.c_uint32 * len(words))(*words),
                              self.panel.height, charset.number(rom), glyph_codes, tall)

    def show(self, text: str | bytes) -> Glass:
        data = text.encode() if isinstance(text, str) else text
        seen = ctypes.create_string_buffer(LAYOUT.size)
        self.writes = _library().bare_show(self._state, data, ctypes.c_size_t(len(data)), seen)
        return Glass(self.panel, seen.raw)
