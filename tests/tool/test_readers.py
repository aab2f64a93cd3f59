# SPDX-License-Identifier: GPL-2.0-only
"""What must hold for every LINE, config.txt and file of saved panels: host/readers.c has it."""

import pytest

from rig.fuzz import fuzz_readers, libfuzzer

pytestmark = pytest.mark.deep


def test_short_fuzzing_pass_finds_nothing(tmp_path):
    fuzz_readers.sow(tmp_path, 400)
    assert libfuzzer.runs(fuzz_readers.command(tmp_path, "-seed=1", "-runs=2000")) >= 2000
