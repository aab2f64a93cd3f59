# SPDX-License-Identifier: GPL-2.0-only
"""
Keeps "make check" and "make test" quick.

Each slow part of the rig says here which make target can afford it. "make check" leaves out a test
that asks for more than that, so nobody has to keep a list of quick tests. "make test" fails such a
test, because it needs the mark that moves it to "make test-deep".
"""

import enum


class Tier(enum.IntEnum):
    CHECK = enum.auto()
    TEST = enum.auto()
    DEEP = enum.auto()


class LeftOut(Exception):
    """The test belongs to a slower make target than the one that is running."""


# tests/conftest.py lowers this. The demo, the benchmark and the fuzzers have no limit.
running = Tier.DEEP


def need(tier: Tier, what: str) -> None:
    if tier > running:
        raise LeftOut(f'{what} is too slow for "make {running.name.lower()}". '
                      "Give the test the mark @pytest.mark.deep.")
