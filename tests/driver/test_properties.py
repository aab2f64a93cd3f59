# SPDX-License-Identifier: GPL-2.0-only
"""
What must hold for every stream, checked by host/fuzz.c under ASan and UBSan: any split
gives the same screen, the glass equals the screen, no cell is wrong between two
instructions, a refresh is invisible, nothing is written outside the screen, a moving row
is a window on its text, nothing in a message is a command, a field writes only in its own
columns, no notice outlasts its time, and a refused write changes nothing.
"""

import pytest

from rig.fuzz import fuzz_driver, libfuzzer, slowest


@pytest.mark.deep(but_first=2)
@pytest.mark.parametrize("shape", fuzz_driver.SHAPES)
def test_properties_hold_for_seeded_streams(shape, tmp_path):
    fuzz_driver.sow(tmp_path, shape, 300)
    assert libfuzzer.runs(fuzz_driver.command(tmp_path, "-runs=0")) >= 300


@pytest.mark.deep
def test_short_fuzzing_pass_finds_nothing(tmp_path):
    for shape in fuzz_driver.SHAPES:
        fuzz_driver.sow(tmp_path, shape, 5)
    assert libfuzzer.runs(fuzz_driver.command(tmp_path, "-seed=1", "-runs=3000")) >= 3000


@pytest.mark.deep
def test_short_search_finds_no_slow_input(tmp_path):
    """The cost is a count of basic blocks, and host/slow.c has the limit."""
    assert slowest.search(tmp_path, 500)
