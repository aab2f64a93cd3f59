# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark runs, and gives no figure for a wrong run. Nothing here is timed."""

from dataclasses import replace

import pytest

from rig.bench import report, time_run, workloads
from rig.bench.measure import OURS, PROGRAM, measure
from rig.lcdctl import kit

TOO_HASTY = replace(report.PLAIN, extra="sunplus,exec-time-us = <20>;")


def short(work):
    return replace(work, frames=work.frames[:2], pictures=work.pictures[:2])


@pytest.mark.parametrize("contender", [OURS, PROGRAM])
@pytest.mark.parametrize("case", ["clock", "bars", "shift", "PCF8574 full, 400 kHz",
                                  "AiP31068 full"])
def test_contender_shows_the_workload(guest, contender, case):
    if not guest.exists("/sys/class/i2c-dev"):
        guest.insmod("i2c-dev")
    workload, panels = report.CASES[case]
    assert measure(guest, contender, short(workload()), panels[contender]).calls > 0


@pytest.mark.deep
def test_kit_s_clock_shows_its_time_by_itself_and_under_run(guest):
    kit.install(guest)
    for measure_clock in time_run.by_itself, time_run.under_run:
        assert all(measure_clock(guest, "clears first", seconds=2))


def test_wrong_picture_gives_no_figure(guest):
    work = replace(short(workloads.full()), pictures=workloads.clock().pictures)
    with pytest.raises(AssertionError, match="shows"):
        measure(guest, OURS, work, report.PLAIN)


def test_timing_violation_gives_no_figure(guest):
    with pytest.raises(AssertionError, match="while_busy"):
        measure(guest, OURS, short(workloads.full()), TOO_HASTY)
