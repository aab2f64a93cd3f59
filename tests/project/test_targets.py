# SPDX-License-Identifier: GPL-2.0-only
"""Which tests each make target runs, and what the targets and CI say at the end."""

import os
import shutil
import subprocess
import sys

import pytest

from rig import build

SAMPLES = """
import pytest
from rig import build
from rig.tiers import Tier, need

def test_quick():
    pass

def test_with_a_guest():
    need(Tier.TEST, "Booting a guest")

def test_that_lacks_its_mark():
    build.fetch("debug")

@pytest.mark.deep
def test_slow():
    need(Tier.DEEP, "Installing Debian")

@pytest.mark.deep(but_first=2)
@pytest.mark.parametrize("tier", [Tier.CHECK, Tier.TEST, Tier.DEEP])
def test_with_many_cases(tier):
    need(tier, "This case")
"""


def last_line_and_status(command, **options):
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True, **options)
    return done.stdout.splitlines()[-1], done.returncode


@pytest.mark.parametrize("tier,tests,total,status", [
    pytest.param("check", SAMPLES, "2 passed, 0 failed", 0, id="check"),
    pytest.param("test", SAMPLES, "4 passed, 1 failed", 1, id="test"),
    pytest.param("deep", SAMPLES, "2 passed, 0 failed", 0, id="deep"),
    pytest.param("check", "import pytest\ndef test_it(): pytest.skip()", "0 passed, 1 failed", 1,
                 id="a skip is a failure")])
def test_each_tier_runs_its_own_tests(tmp_path, tier, tests, total, status):
    shutil.copy(build.TESTS / "conftest.py", tmp_path)
    (tmp_path / "test_samples.py").write_text(tests)
    environment = os.environ | {"PYTHONPATH": str(build.TESTS)}
    assert last_line_and_status([sys.executable, "-m", "pytest", f"--tier={tier}"], cwd=tmp_path,
                                env=environment) == (total, status)


@pytest.mark.parametrize("first,second,total", [
    ("echo 5 passed, 0 failed", "echo 2 passed, 0 failed", "7 passed, 0 failed"),
    ("echo 5 passed, 3 failed; exit 2", "echo 2 passed, 0 failed", "7 passed, 3 failed"),
    ("echo 5 passed, 0 failed", "echo no network; exit 2", "5 passed, 1 failed"),
    ("echo 5 passed, 0 failed; exit 2", "echo 0 passed, 0 failed", "5 passed, 2 failed")])
def test_ci_runs_both_halves_and_adds_them_up(tmp_path, first, second, total):
    make = tmp_path / "make"
    make.write_text(f"#!/bin/sh\ncase $2 in test) {first};; test-deep) {second};; esac\n")
    make.chmod(0o755)
    environment = os.environ | {"PATH": f"{tmp_path}:{os.environ['PATH']}"}
    assert last_line_and_status([build.TOP / ".ci/run"], env=environment) == (
        total, not total.endswith(" 0 failed"))
