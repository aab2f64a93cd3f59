# SPDX-License-Identifier: GPL-2.0-only
"""
A whole module as a call of a library has left it: the chip, its glass and its light.

A call changes a draft, which then takes the model's place in one step. So nobody ever sees half a
call, and one that is interrupted leaves nothing behind.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .chip import CELLS, GLYPH_ROWS, LINE_CELLS, Chip


class Model(Chip):
    def __init__(self, width: int, height: int) -> None:
        super().__init__()
        self.width, self.height = width, height
        self.light: bool | None = None
        # What objects believe about the chip, each under a weak reference. Replace a note whole.
        self.notes: dict[Callable[[], object], Any] = {}
        self.was_sent = False
        self._is_split = False
        self.indices = self._lay_out()

    def forget_changes(self) -> None:
        super().forget_changes()
        self.light_was_set = False
        self.has_moved = False

    def after(self, work: Work) -> Model:
        """A new model. It keeps this one's changes too, until those have been sent."""
        draft = object.__new__(Model)
        vars(draft).update(vars(self), text=self.text[:], dots=self.dots[:], was_sent=False,
                           written_cells=set(self.written_cells),
                           written_glyphs=set(self.written_glyphs),
                           notes={owner: note for owner, note in self.notes.items() if owner()})
        if self.was_sent:
            draft.forget_changes()
        work(draft)

        # Most 16x1 are wired as two lines of eight. The driver does not tell, but the program does.
        if (self.width, self.height) == (16, 1) and draft.two_lines:
            second_half = range(LINE_CELLS, LINE_CELLS + 8)
            draft._is_split |= not draft.written_cells.isdisjoint(second_half)
        if draft._view() != self._view():
            draft.indices, draft.has_moved = draft._lay_out(), True
        return draft

    def _view(self) -> tuple[int, bool, bool]:
        return self.shift, self.two_lines, self._is_split

    def _lay_out(self) -> list[int | None]:
        """Which of the chip's cells each place on the screen shows, in reading order"""
        if self._is_split:
            return [self.shown_at(*divmod(x, self.width // 2)) for x in range(self.width)]
        # The third and fourth rows are the rest of the first two lines.
        return [self.shown_at(y % 2, y // 2 * self.width + x)
                for y in range(self.height) for x in range(self.width)]

    def places_to_draw(self) -> list[int]:
        # After a clear there are only the written cells to draw, wherever they have moved.
        if self.has_moved and not self.cleared:
            return list(range(len(self.indices)))
        return [place for place, index in enumerate(self.indices) if index in self.written_cells]

    def switch_light(self, on: object) -> None:
        self.light, self.light_was_set = bool(on), True

    def carry_light(self, on: object) -> None:
        """
        Each byte to a backpack carries the state of the light. Only a change is passed on, so
        that text does not undo what another program did to the light.
        """
        if bool(on) != self.light:
            self.switch_light(on)

    def send_all_again(self) -> None:
        self.written_cells, self.has_moved, self.control_was_set = set(range(CELLS)), True, True
        self.written_glyphs = {at // GLYPH_ROWS for at, row in enumerate(self.dots) if row}
        self.light_was_set = self.light is not None

    def mend(self, older: Model) -> None:
        """Have all sent again that an older model's changes may have overwritten."""
        if older.cleared or older.has_moved or older.indices != self.indices:
            self.written_cells, self.has_moved = set(range(CELLS)), True
        self.written_cells |= older.written_cells
        self.written_glyphs |= older.written_glyphs
        self.control_was_set |= older.control_was_set or older.control != self.control
        self.light_was_set |= older.light_was_set


Work = Callable[[Model], object]
