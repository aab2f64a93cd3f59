# SPDX-License-Identifier: GPL-2.0-only
"""Gives each wire between the header and the parts a level lane, so that few of them cross."""

from itertools import combinations
from typing import NamedTuple

# Two upright wires that are closer than this must not run side by side.
CLEARANCE = 18
FORBIDDEN = 1000


class Run(NamedTuple):
    """A wire comes down at `start`, goes along its lane, and goes on down at `end`."""
    start: int
    end: int

    def passes(self, x: int) -> bool:
        return min(self) < x < max(self)

    def is_clear_of(self, other: "Run") -> bool:
        return max(self) + CLEARANCE < min(other) or max(other) + CLEARANCE < min(self)


def _cost(order: list[Run]) -> int:
    return sum(upper.passes(lower.start) + lower.passes(upper.end)
               + FORBIDDEN * (abs(upper.end - lower.start) < CLEARANCE)
               for upper, lower in combinations(order, 2))


def _best_order(runs: list[Run]) -> list[Run]:
    """Moves one run at a time to its best place, until that no longer helps."""
    order = sorted(runs)
    while True:
        before = _cost(order)
        for run in runs:
            others = [other for other in order if other != run]
            order = min((others[:place] + [run] + others[place:] for place in range(len(runs))),
                        key=_cost)
        if _cost(order) == before:
            return order


def assign(runs: list[Run]) -> dict[Run, int]:
    """The lane of each, counted from the top. Runs that are clear of each other may share one."""
    lanes: dict[Run, int] = {}
    for run in _best_order(runs):
        lanes[run] = max((lane + 1 for above, lane in lanes.items() if not run.is_clear_of(above)),
                         default=0)
    return lanes
