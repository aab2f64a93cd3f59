# SPDX-License-Identifier: GPL-2.0-only
"""
Joins the model of a chip to a panel. After each call of a library, one write tells the driver
what that call has done to the text. Cells that it has not written are left to other programs.
"""

from __future__ import annotations

import os
import time
from typing import Union

from . import constants as c
from . import encoding, lookup, panel
from .cells import Cell
from .model import Model, Work
from .shared_preview import SharedPreview
from .turns import in_turn

# Many programs redraw in an endless loop, and count on the library to be slow. After a sprint
# with no break between calls, each call takes about as long as it would on the bus.
SPRINT_S, BREAK_S, CELL_S = 2, 0.02, 0.0005

# An instruction, or cells to write
Step = Union[int, list[Cell]]


class Display:
    def __init__(self, output: panel.Output) -> None:
        self.output = output
        # After lcddriver's lcd_backlight(0), its text does not turn the light on again.
        self.is_kept_dark = False
        self._models = [Model(output.width, output.height)]
        self._sprint_began = self._last_call_ended = 0.0

    @property
    def model(self) -> Model:
        return self._models[0]

    def _replace(self, old: Model, new: Model) -> bool:
        """Does nothing, and returns False, if `old` has been replaced already."""
        swap = {old: new}
        # This compares and stores within one bytecode, so no signal handler can come in between.
        self._models[:] = map(swap.pop, self._models, self._models)
        return not swap

    def _send(self, model: Model) -> None:
        if data := encoding.changes(model, self.output.rom, self.output.takes_utf8()):
            self.output.write(data)
        if model.light_was_set:
            self.output.switch_light(bool(model.light))
        # If a write has failed, this is not reached, and the next call sends all of it again.
        model.was_sent = True

    def _try(self, work: Work) -> Work | None:
        """Returns what is left to do if another call, such as a signal handler's, has broken in."""
        old = self.model
        new = old.after(work)
        if not self._replace(old, new):
            return work
        self._send(new)
        # The other call's bytes are newer, but ours may have reached the driver last.
        return None if self.model is new else lambda model: model.mend(new)

    def call(self, work: Work) -> None:
        """
        Do one call of a library, and show it. `work` may be run more than once, so it must change
        nothing but the model that it is given.
        """
        began = time.monotonic()
        if began - self._last_call_ended > BREAK_S:
            self._sprint_began = began
        while left := in_turn(lambda: self._try(work)):
            work = left
        if began - self._sprint_began > SPRINT_S:
            time.sleep((1 + len(self.model.written_cells)) * CELL_S)
        self._last_call_ended = time.monotonic()

    def send(self, *steps: Step, light: object = None) -> None:
        """Do a call that needs no look at the model. The bytes to a backpack carry `light`."""
        def work(model: Model) -> None:
            if light is not None:
                model.carry_light(light)
            for step in steps:
                if isinstance(step, list):
                    model.write(step)
                else:
                    model.instruct(step)

        self.call(work)

    def start(self, light: bool | None, two_lines: bool = True) -> None:
        """Do what each library does first. With None for `light`, it is left as it is."""
        def work(model: Model) -> None:
            model.instruct(c.LCD_FUNCTIONSET | (c.LCD_2LINE if two_lines else c.LCD_1LINE),
                           c.LCD_DISPLAYCONTROL | c.LCD_DISPLAYON, c.LCD_CLEARDISPLAY,
                           c.LCD_ENTRYMODESET | c.LCD_ENTRYLEFT)
            if light is not None:
                model.switch_light(light)

        self.call(work)

    def switch_light(self, on: object) -> None:
        self.call(lambda model: model.switch_light(on))

    def dim_light(self, share: float) -> None:
        if share > 0:
            self.output.set_brightness(share)
        self.switch_light(share > 0)


# Objects for the same panel share one model, as they would share the chip.
_displays: dict[str, Display] = {}
_chosen: Display | str | None = None


def choose(output: panel.Output | str) -> None:
    """From now on every object uses this output or this display, whatever address it is given."""
    global _chosen
    _chosen = output if isinstance(output, str) else Display(output)


def _choose_as_lcdctl_run_says() -> None:
    if _chosen is not None or not (socket_name := os.environ.get("LCDCTL_RUN")):
        return
    if size := os.environ.get("LCDCTL_PREVIEW"):
        choose(SharedPreview(socket_name, size))
    elif name := os.environ.get("LCDCTL_DISPLAY"):
        choose(name)


def _of_panel(name: str) -> Display:
    if name not in _displays or not _displays[name].output.is_there():
        _displays[name] = Display(panel.Panel(name))
    return _displays[name]


def find(address: int | None = None, bus: int | None = None) -> Display:
    in_turn(_choose_as_lcdctl_run_says)
    if isinstance(_chosen, Display):
        return _chosen
    name = lookup.by_address(address, bus) if _chosen is None else lookup.by_name(_chosen)
    return in_turn(lambda: _of_panel(name))
