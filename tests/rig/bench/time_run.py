# SPDX-License-Identifier: GPL-2.0-only
"""A kit's clock, which redraws a 16x2 on a backpack each second, alone and under lcdctl run."""

import statistics
from typing import NamedTuple

from rig.bench.measure import OURS, contending
from rig.guest import jobs
from rig.guest.qemu import Guest
from rig.lcdctl import kit
from rig.panel import boards, tree
from rig.panel.lcd import Lcd

PANEL = tree.Panel(board=boards.YWROBOT)
SECONDS = 60

# It redraws when it is sent a number, and says when it began and when its calls had returned.
CLOCK = """
    start()
    print(flush=True)
    for second in map(int, sys.stdin):
        began = time.monotonic_ns()
        {clear}
        write(0, 0, "CPU: 48.3 C".ljust(16))
        write(0, 1, f"    12:48:{{second:02}}".ljust(16))
        print(began, time.monotonic_ns(), flush=True)
"""
CLEARS = {"overwrites": "", "clears first": "send(0x01); time.sleep(0.005)"}


class Figures(NamedTuple):
    """For one redraw: the median nanoseconds, and the mean number of bytes on the bus"""

    calls: float
    glass: float
    bytes: float


def _redraws(lcd: Lcd, command: str, seconds: int) -> Figures:
    calls, glass = [], []
    with jobs.running(lcd.guest, command) as clock:
        lcd.guest.sleep(1)
        clock.send("59\n", wait=1)
        with lcd.counting() as grown:
            for second in range(seconds):
                clock.send(f"{second}\n", wait=1)
                began, returned = map(int, clock.said.splitlines()[-1].split())
                calls.append(returned - began)
                glass.append(lcd.counters()["changed_at"] - began)
                if lcd.glass().text != f"CPU: 48.3 C|    12:48:{second:02}":
                    raise AssertionError(f"the clock shows {lcd.glass()}: {clock.said}")
    return Figures(statistics.median(calls), statistics.median(glass), grown["bytes"] / seconds)


def _command(lcd: Lcd, habit: str) -> str:
    return kit.python(lcd.guest, kit.NIBBLES, CLOCK.format(clear=CLEARS[habit]), lcd.adapter)


def by_itself(guest: Guest, habit: str, seconds: int = SECONDS) -> Figures:
    with kit.without_driver(guest, PANEL) as lcd:
        lcd.control("oscillator 270")
        return _redraws(lcd, _command(lcd, habit), seconds)


def under_run(guest: Guest, habit: str, refresh_ms: int = 5000, seconds: int = SECONDS) -> Figures:
    with contending(guest, OURS, [PANEL]) as (lcd,):
        lcd.set("refresh_ms", refresh_ms)
        return _redraws(lcd, f"lcdctl run {_command(lcd, habit)}", seconds)


def machine() -> Guest:
    """The guest is one of its own, since the rest of the benchmark has no Python in it."""
    guest = Guest(tree.virt([PANEL]), userland=True)
    guest.insmod("lcd-sim", "splc780")
    kit.install(guest)
    return guest
