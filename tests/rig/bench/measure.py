# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark's measurements, each of one contender on simulated panels."""

import contextlib
import re
import statistics
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from rig.bench import workloads
from rig.bench.workloads import Workload
from rig.guest import trace
from rig.guest.qemu import Guest
from rig.panel import bus_load, tree
from rig.panel.glass import LAYOUT, Glass
from rig.panel.lcd import DRIVERS, Lcd
from rig.panel.sharing import field

# Two drivers, and a program that uses libgpiod or i2c-dev
OURS, MAINLINE, PROGRAM = CONTENDERS = ("splc780", "hd44780", "program")


@dataclass
class Result:
    """Nanoseconds, and GPIO calls or I2C transfers, for one frame; and the rows that showed."""

    write: float
    glass: float
    cpu: float
    calls: float
    seen: list[list[str]]


@contextlib.contextmanager
def contending(guest: Guest, contender: str, panels: Sequence[tree.Panel]) -> Iterator[list[Lcd]]:
    """Panels with typical chips. A timing violation raises at the end, and so gives no figure."""
    with contextlib.ExitStack() as cleanup:
        lcds = [Lcd(guest, panel) for panel in panels]
        for lcd in lcds:
            lcd.plug_in()
            cleanup.callback(lcd.remove)
            lcd.control("oscillator 270")
            lcd.control("read_ns 1000")  # where writes are posted
            guest.sleep(0.05)
            if contender != PROGRAM:
                lcd.bind(contender)
        yield lcds
    guest.log()


def _way_to(lcd: Lcd, contender: str) -> str:
    if contender != PROGRAM:
        return lcd.node
    if board := lcd.panel.board:
        return f"i2c-dev:{lcd.adapter}:{board.address}:{lcd.panel.adapter.khz}"
    return "gpiod"


def _run(mode: str, contender: str, lcds: Sequence[Lcd]) -> dict[str, list[list[int]]]:
    targets = [f"{lcd.sim} {_way_to(lcd, contender)}" for lcd in lcds]
    lines: dict[str, list[list[int]]] = {}
    for line in lcds[0].guest.sh(f"bench {mode} {' '.join(targets)}").splitlines():
        name, *numbers = line.split()
        lines.setdefault(name, []).append([int(number) for number in numbers])
    return lines


def _pack(frames: Sequence[str]) -> bytes:
    return b"".join(bytes([len(frame.encode())]) + frame.encode() for frame in frames)


def measure(guest: Guest, contender: str, work: Workload, *panels: tree.Panel) -> Result:
    frames, setup = work.frames, list(work.setup)
    if contender != OURS:
        frames = [frame.translate({ord(ch): n for n, ch in enumerate(work.glyphs)})
                  for frame in frames]
        setup += [f"\x1b[LG{n}{'00' * (7 - n)}{'1f' * (n + 1)};" for n in range(len(work.glyphs))]
    guest.put("/tmp/setup", _pack(setup))
    guest.put("/tmp/frames", _pack(frames))

    with contending(guest, contender, panels) as lcds:
        lines = _run("frames", contender, lcds)

    pictures = guest.get("/tmp/pictures")
    seen = [Glass(panels[0], pictures[at:at + LAYOUT.size]).rows()
            for at in range(0, len(pictures), LAYOUT.size)]
    for index, rows in enumerate(rows for rows in work.pictures for _ in panels):
        if seen[index] != [row.ljust(20) for row in rows]:
            raise AssertionError(f"{contender} shows {seen[index]} for {rows}")

    write, glass = (statistics.median(column) for column in zip(*lines["frame"]))
    return Result(write, glass, lines["cpu"][0][0] / len(frames),
                  lines["calls"][0][0] / len(frames), seen)


def flood(guest: Guest, contender: str, panel: tree.Panel) -> tuple[int, int]:
    """Writes a second, and the age of the oldest cell that was ever on the glass."""
    with contending(guest, contender, [panel]) as lcds:
        lines = _run("flood", contender, lcds)
    return lines["writes_per_s"][0][0], lines["lag"][0][0]


def idle_percent(guest: Guest, panel: tree.Panel, glyphs: str = "") -> float:
    """The CPU share that a full screen adds to that of a machine whose panel is left alone."""
    work = workloads.left_alone(f"{workloads.full().frames[0]}\r{glyphs}")
    grounded = replace(panel, read_back=False)  # The program does not drive R/W.
    ours, nothing = measure(guest, OURS, work, panel), measure(guest, PROGRAM, work, grounded)
    return (ours.cpu - nothing.cpu) / 3e6


def marquee_step(guest: Guest, panel: tree.Panel) -> float:
    """The CPU time, refreshes included, for each step of a row that moves by itself"""
    result = measure(guest, OURS, workloads.left_alone(f"\x1b[?780h\f{workloads.NEWS}"), panel)
    steps = len({rows[0] for rows in result.seen})
    if steps < len(result.seen) / 2:
        raise AssertionError(f"the marquee shows {result.seen}")
    return result.cpu * len(result.seen) / steps


def bus_percent(guest: Guest, load: str, *panels: tree.Panel) -> float:
    with contending(guest, OURS, panels) as lcds, bus_load.loaded(lcds, load):
        return bus_load.worst_share(lcds[0], seconds=6)


def busy_ns(guest: Guest) -> int:
    idle = re.findall(r"\.idle_sleeptime *: (\d+)", guest.get("/proc/timer_list").decode())
    return guest.now_ns() - int(idle[0])


def busy_percent(guest: Guest, seconds: int) -> float:
    began, busy = guest.now_ns(), busy_ns(guest)
    guest.sleep(seconds)
    return 100 * (busy_ns(guest) - busy) / (guest.now_ns() - began)


def fastest_marquee_percent(guest: Guest, panel: tree.Panel, rows: str) -> float:
    with contending(guest, OURS, [panel]) as (lcd,):
        lcd.set("scroll_step_ms", 1)
        lcd.set("message", rows)
        guest.sleep(1)
        return busy_percent(guest, 5)


def write_ns(guest: Guest, panel: tree.Panel, rom: str, stream: bytes) -> int:
    """The longest that one write takes: as it is, to a field or to message. Nothing else runs."""
    times = []
    with contending(guest, OURS, [panel]) as (lcd,):
        lcd.set("rom", rom)
        lcd.set("scroll", 1)
        for path, data in ((lcd.node, stream), (lcd.node, field(1, 1, 0).encode() + stream[:-1]),
                           (f"/sys/class/misc/{lcd.name}/message", stream[:-1])):
            lcd.show()
            with guest.opened(path) as fd:
                began = guest.now_ns()
                with contextlib.suppress(OSError):  # It need not be UTF-8.
                    guest.write(fd, data)
                times.append(guest.now_ns() - began)
    return max(times)


def bytes_for_a_panel(lcd: Lcd) -> int:
    """All that binding leaves allocated, the kernel's sysfs and device nodes included."""
    guest = lcd.guest
    with trace.tracing(guest, "kmem:kmalloc", "kmem:kfree", "kmem:kmem_cache_alloc",
                       "kmem:kmem_cache_free"), \
            guest.opened(f"{trace.TRACING}/tracing_on") as switch, \
            guest.opened(f"{DRIVERS}/splc780/bind") as bind:
        guest.write(switch, "0")
        trace.events(guest)
        guest.write(switch, "1")
        guest.write(bind, lcd.device)
        guest.sleep(1)
        guest.write(switch, "0")
    guest.put(f"{trace.TRACING}/tracing_on", "1")
    return trace.bytes_kept(guest)
