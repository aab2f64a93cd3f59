# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark: this driver, mainline's and a plain program on the same simulated 20x4."""

import argparse
import functools
import itertools
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from rig import build
from rig.bench import (time_add, time_detect, time_install, time_keys, time_light, time_notice,
                       time_python, time_run, time_show, time_status)
from rig.bench.measure import (CONTENDERS, MAINLINE, OURS, PROGRAM, Result, bus_percent,
                               bytes_for_a_panel, contending, fastest_marquee_percent, flood,
                               idle_percent, marquee_step, measure, write_ns)
from rig.bench.workloads import NEWS, Workload, bars, clock, full, marquee, russian, shift
from rig.fuzz import slowest
from rig.guest import trace
from rig.guest.qemu import Guest
from rig.panel import boards, bus_load, tree
from rig.panel import keys as fronts
from rig.panel.lcd import DRIVERS

NAMES = ("splc780", "mainline", "program")

PLAIN = tree.Panel(20, 4, compatible="hit,hd44780")
RAW = replace(PLAIN, rom=None)
READ_BACK = replace(PLAIN, read_back=True)
TEN = [replace(PLAIN, copy=number) for number in range(10)]
BACKPACK = replace(PLAIN, board=boards.YWROBOT)
GROVE = replace(PLAIN, board=boards.GROVE)
SHARING = {
    "PCF8574": [BACKPACK],
    "three modules on one bus": [BACKPACK, replace(GROVE, beside=BACKPACK),
                                 replace(PLAIN, board=boards.ADAFRUIT, beside=BACKPACK)],
    "PCF8574 as a GPIO chip": [replace(BACKPACK, as_gpio=True)],
}
LIT_BY_A_CHIP = [replace(GROVE, light_chip=kind) for kind in boards.LIGHT_CHIPS]
BY_WIDTH = {width: replace(PLAIN, width=width) for width in slowest.WIDTHS}
SEARCH_RUNS = 10000

Field = dict[str, tree.Panel]


def everyone(panel: tree.Panel) -> Field:
    """Mainline reaches a backpack through gpio-pcf857x."""
    return {OURS: panel, MAINLINE: replace(panel, as_gpio=bool(panel.board)), PROGRAM: panel}


def tuned(panel: tree.Panel, exec_us: int) -> Field:
    return {OURS: replace(panel, extra=f"sunplus,exec-time-us = <{exec_us}>;")}


CASES: dict[str, tuple[Callable[[], Workload], Field]] = {
    **{work.__name__: (work, everyone(PLAIN)) for work in (full, clock, marquee, bars, shift)},
    "russian": (russian, {OURS: PLAIN}),
    "full, 38 us": (full, tuned(PLAIN, 38)),
    "full, read-back": (full, {OURS: READ_BACK}),
    "full, posted writes": (full, {OURS: replace(PLAIN, posted="first")}),
    "expander full": (full, everyone(replace(PLAIN, call_us=200))),
    "expander clock": (clock, everyone(replace(PLAIN, call_us=200))),
    "PCF8574 full": (full, everyone(BACKPACK)),
    "PCF8574 clock": (clock, everyone(BACKPACK)),
    "PCF8574 full, 53 us": (full, tuned(BACKPACK, 53)),
    "PCF8574 full, 400 kHz": (full, everyone(replace(BACKPACK, adapter=boards.Adapter(400)))),
    "PCF8574 full, GPIO chip": (full, {OURS: replace(BACKPACK, as_gpio=True)}),
    "AiP31068 full": (full, {OURS: GROVE, PROGRAM: GROVE}),
}
MEASURES = {"write": "in write(), ms", "glass": "to the glass, ms", "cpu": "CPU, ms",
            "calls": "bus calls"}

TIMES_MAINLINE: dict[str, dict[str, float]] = {
    "full": {"glass": 1.6, "cpu": 12, "write": 200}, "clock": {"glass": 40, "cpu": 50},
    "expander full": {"glass": 1.5}, "expander clock": {"glass": 30},
}
MILLISECONDS: dict[str, dict[str, float]] = {
    # 51 us a cell
    "full, 38 us": {"glass": 4.08}, "full, read-back": {"glass": 4.08},
    "PCF8574 full": {"glass": 38, "cpu": 0.6}, "PCF8574 clock": {"glass": 1.4},
    "PCF8574 full, 53 us": {"glass": 31}, "PCF8574 full, 400 kHz": {"glass": 16},
    "AiP31068 full": {"glass": 9},
}


def table(title: str, rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows)]
    rule = ["=" * width for width in widths]
    print(f"\n{title}\n")
    for row in [rule, rows[0], rule, *rows[1:], rule]:
        print("  ".join(cell.ljust(width) for cell, width in zip(row, widths)).rstrip())


def figure(value: float) -> str:
    """Three significant digits, with no exponent."""
    return f"{float(f'{value:.3g}'):g}"


def ms(ns: float) -> str:
    return figure(ns / 1e6)


def times(peer: float, ours: float) -> str:
    return f"{figure(peer / ours)}x"


def at_most(goal: str, value: float, target: float | None, unit: str) -> list[str]:
    measured = f"{figure(value)} {unit}".rstrip()
    if target is None:
        return [goal, "none", measured, ""]
    return [goal, f"<= {target} {unit}".rstrip(), measured, "yes" if value <= target else "NO"]


def comparison(name: str, results: dict[str, Result]) -> Iterator[list[str]]:
    for field, title in MEASURES.items():
        values = {who: getattr(result, field) for who, result in results.items()}
        show = figure if field == "calls" else ms
        yield [name, title, *(show(values[who]) if who in values else "" for who in CONTENDERS),
               *(times(values[who], values[OURS]) if who in values else ""
                 for who in CONTENDERS[1:])]


def goals_of_a_case(name: str, results: dict[str, Result]) -> Iterator[list[str]]:
    for field, target in TIMES_MAINLINE.get(name, {}).items():
        ratio = getattr(results[MAINLINE], field) / getattr(results[OURS], field)
        yield [f"{name}, {field}, against mainline", f">= {target}x", f"{figure(ratio)}x",
               "yes" if ratio >= target else "NO"]
    for field, target in MILLISECONDS.get(name, {}).items():
        yield at_most(f"{name}, {field}", getattr(results[OURS], field) / 1e6, target, "ms")


def load(guest: Guest) -> Iterator[list[str]]:
    frame = measure(guest, OURS, full(), PLAIN).glass
    yield at_most("ten panels against one", measure(guest, OURS, full(), *TEN).glass / frame, 2,
                  "frames")
    for contender, name in zip(CONTENDERS, NAMES):
        writes, lag = flood(guest, contender, RAW)
        if contender == OURS:
            yield at_most("behind in a flood", lag / frame, 2, "frames")
        yield at_most(f"writes a second in a flood, {name}", writes, None, "")


def idle(guest: Guest) -> Iterator[list[str]]:
    for name, panel, target in (("write-only", PLAIN, 0.05), ("read-back", READ_BACK, 0.05),
                                ("PCF8574", BACKPACK, None)):
        share = functools.partial(idle_percent, guest, panel)
        yield at_most(f"idle CPU, {name}", share(), target, "%")
        yield at_most("the same with eight glyphs", share("éèêåøçłš"), None, "%")
    yield at_most("CPU for a step of the driver's marquee", marquee_step(guest, PLAIN) / 1e6,
                  None, "ms")


def sharing(guest: Guest) -> Iterator[list[str]]:
    for (name, panels), work in itertools.product(SHARING.items(), bus_load.LOADS):
        yield at_most(f"share of the bus, {name}, {work}", bus_percent(guest, work, *panels), 60,
                      "%")


def notices(guest: Guest) -> Iterator[list[str]]:
    for name, panel in ("pins", PLAIN), ("PCF8574", BACKPACK):
        with contending(guest, OURS, [panel]) as (lcd,):
            by_message = time_notice.arrival(lcd, as_notice=False)
            yield at_most(f"a notice to the glass, against message, {name}",
                          time_notice.arrival(lcd, as_notice=True) / by_message, 1.02, "times")
            yield at_most(f"a notice's end to the glass, {name}", time_notice.leaving(lcd) / 1e6,
                          50, "ms")
            yield at_most(f"bus calls for an unchanged field, {name}",
                          time_notice.unchanged_field(lcd), 0, "")


def lights(guest: Guest) -> Iterator[list[str]]:
    for panel in LIT_BY_A_CHIP:
        with contending(guest, OURS, [panel]) as (lcd,):
            for name, changes in time_light.changes(lcd).items():
                yield at_most(f"a {name} to its chip, {panel.light_chip}",
                              time_light.arrival(lcd, changes) / 1e6, 5, "ms")
            yield at_most(f"messages for an unchanged light, {panel.light_chip}",
                          time_light.unchanged(lcd), 0, "")


def worst(guest: Guest) -> Iterator[list[str]]:
    for name, panel, rows in (("one row", PLAIN, NEWS), ("20x4", PLAIN, bus_load.LONG_ROWS),
                              ("40x4", BY_WIDTH[40], bus_load.LONG_ROWS),
                              ("read-back", READ_BACK, bus_load.LONG_ROWS)):
        yield at_most(f"CPU under the fastest marquee, {name}",
                      fastest_marquee_percent(guest, panel, rows), 5, "%")

    with build.folder("corpus-slow") as corpus:
        found = slowest.search(corpus, SEARCH_RUNS)[-3:]
    for name, inputs in ("marquee and repeat", slowest.suspects()[:1]), \
            ("the worst that is known", slowest.suspects()), ("the fuzzer's worst", found):
        yield at_most(f"CPU for 4 KB, {name}", max(
            write_ns(guest, BY_WIDTH[each.width], each.rom, each.stream) for each in inputs) / 1e6,
            20, "ms")


def footprint(guest: Guest) -> Iterator[list[str]]:
    with contending(guest, PROGRAM, TEN[:3]) as (first, second, third):
        first.bind()
        first.set("refresh_ms", 0)
        first.show()
        yield at_most("wake-ups a minute, refresh_ms 0", trace.worker_runs(guest, 60), 0, "")
        start = guest.now_ns()
        guest.put(f"{DRIVERS}/splc780/bind", second.device)
        yield at_most("probe", (guest.now_ns() - start) / 1e6, 5, "ms")
        guest.sleep(1)
        yield at_most("memory for a panel", bytes_for_a_panel(third) / 1024, 24, "KiB")


def show_and_bridge(guest: Guest) -> Iterator[list[str]]:
    with contending(guest, OURS, [time_show.PANEL]) as (lcd,):
        lcd.show()
        for name, command, target in (("CPU for lcdctl show, a full screen", time_show.SHOW, 5),
                                      ("the same with echo and sync", time_show.BY_HAND, None)):
            yield at_most(name, time_show.cpu_for_a_screen(lcd, command) / 1e6, target, "ms")
        yield at_most("from LCDd's last byte to the glass", time_show.bridge_delay(lcd) / 1e6, 20,
                      "ms")


def detecting(guest: Guest) -> Iterator[list[str]]:
    yield at_most("lcdctl detect, 100 kHz", time_detect.time() / 1e9, 3, "s")


def adding(_: Guest) -> Iterator[list[str]]:
    for name, ns in time_add.times().items():
        yield at_most(f"lcdctl add to text on the glass, {name}", ns / 1e6, 1000, "ms")


def python(_: Guest) -> Iterator[list[str]]:
    for name, ns in time_python.times():
        yield at_most(f"Python's calls for a full frame, PCF8574, {name}", ns / 1e6,
                      None if name == time_python.PLAIN else 5, "ms")


def run(_: Guest) -> Iterator[list[str]]:
    with time_run.machine() as guest:
        for habit in time_run.CLEARS:
            alone = time_run.by_itself(guest, habit)
            ours = time_run.under_run(guest, habit)
            unrefreshed = time_run.under_run(guest, habit, refresh_ms=0)
            for field, title in ("calls", "its calls"), ("glass", "to the glass"):
                peer = getattr(alone, field) / 1e6
                yield at_most(f"a kit's clock that {habit}, {title}", peer, None, "ms")
                yield at_most("the same under lcdctl run", getattr(ours, field) / 1e6,
                              round(peer, 1), "ms")
            yield at_most("its bytes on the bus in a second", alone.bytes, None, "")
            yield at_most("the same under lcdctl run", unrefreshed.bytes,
                          round(alone.bytes / 10, 1), "")
            yield at_most("the same with the driver's refresh added", ours.bytes, None, "")


def status(_: Guest) -> Iterator[list[str]]:
    with time_status.machine() as lcd:
        ours = time_status.cpu_percent(lcd, time_status.ours)
        loop = time_status.cpu_percent(lcd, time_status.shell_loop)
        yield at_most("CPU for lcdctl status", ours, None, "%")
        yield at_most("the same with a shell loop", loop, None, "%")
        yield at_most("the same with lcd4linux",
                      time_status.cpu_percent(lcd, time_status.lcd4linux), None, "%")
        yield at_most("lcdctl status against the shell loop", ours / loop, 0.1, "times")
        first, last = time_status.memory_kib(lcd)
        yield at_most("memory of lcdctl status, with two workers", first, 1000, "KiB")
        yield at_most("its growth in a day", last - first, 0, "KiB")


def keys(_: Guest) -> Iterator[list[str]]:
    for name, panel, target in ("pins", fronts.PINS, 10), ("PCF8574", fronts.BACKPACK, 25):
        with time_keys.booted(panel) as front:
            for count in 10, 10000:
                yield at_most(f"a key to the glass, {count} items, {name}",
                              time_keys.delay(front, count) / 1e6, target, "ms")
            yield at_most("the same at the worst moment of a refresh",
                          time_keys.delay_in_a_refresh(front, 10000) / 1e6, None, "ms")
            own_ns, wake_ups = time_keys.untouched(front)
            yield at_most(f"CPU for a minute of an untouched question, {name}", own_ns / 1e6, 0,
                          "ms")
            yield at_most("the driver's wake-ups meanwhile, refresh_ms 0", wake_ups, 0, "")
            yield at_most(f"CPU for a question whose item moves, {name}",
                          time_keys.added_percent(front, NEWS), None, "%")
    with time_keys.booted(fronts.PLATE) as front:
        yield at_most("CPU for an untouched question, with the plate's polled keys",
                      time_keys.added_percent(front, "Jazz"), None, "%")

    with time_keys.status_machine() as (lcd, front):
        ours = time_status.cpu_percent(lcd, functools.partial(time_keys.status_with, front))
        loop = time_status.cpu_percent(lcd, time_status.shell_loop)
    yield at_most("CPU for lcdctl status with keys", ours, None, "%")
    yield at_most("the same with a shell loop", loop, None, "%")
    yield at_most("lcdctl status with keys against the shell loop", ours / loop, 0.1, "times")


def installing(_: Guest) -> Iterator[list[str]]:
    peer, ours, before_a_reboot = time_install.times()
    yield at_most("CPU for make install, three kernels", ours, None, "s")
    yield at_most(f"the same with release {time_install.PEER}", peer, None, "s")
    yield at_most("make install against that release", ours / peer, 0.5, "times")
    yield at_most("the same while a newer kernel awaits a reboot", before_a_reboot / peer, None,
                  "times")


GROUPS = (load, idle, sharing, notices, lights, worst, footprint, detecting, adding,
          show_and_bridge, python, run, status, keys, installing)


def main() -> int:
    parser = argparse.ArgumentParser(prog="make bench", description=__doc__)
    parser.add_argument("--only", default="", help="part of the name of a case or of a group")
    only = parser.parse_args().only
    cases = {name: case for name, case in CASES.items() if only in name}
    groups = [group for group in GROUPS if only in group.__name__]
    if not cases and not groups:
        names = [*CASES, *(group.__name__ for group in GROUPS)]
        parser.error(f"ONLY must be part of one of: {'; '.join(names)}")

    rows = [["Case", "Measure", *NAMES, "vs mainline", "vs program"]]
    goals = [["Goal", "Target", "Measured", "Met"]]
    with Guest(tree.virt(tree.DECLARED)) as guest:
        guest.insmod("lcd-sim", "splc780", "charlcd", "hd44780_common", "hd44780", "gpio-pcf857x",
                     "i2c-dev")
        print(f"Linux {guest.sh('uname -r').strip()} in QEMU, one instruction a nanosecond")
        for name, (work, field) in cases.items():
            results = {who: measure(guest, who, work(), panel) for who, panel in field.items()}
            rows += comparison(name, results)
            goals += goals_of_a_case(name, results)
        if cases:
            table("One frame", rows)
        for group in groups:
            goals += group(guest)

    table("Goals", goals)
    return int(any(row[-1] == "NO" for row in goals))


if __name__ == "__main__":
    sys.exit(main())
