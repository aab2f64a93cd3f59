# SPDX-License-Identifier: GPL-2.0-only
"""Tracepoints in the guest."""

import contextlib
import os
import re
from collections.abc import Iterator

from rig.guest.qemu import Guest

TRACING = "/sys/kernel/debug/tracing"


@contextlib.contextmanager
def tracing(guest: Guest, *events: str) -> Iterator[None]:
    """Record these events, named as "system:event", into an empty buffer."""
    guest.put(f"{TRACING}/trace_clock", "mono")
    guest.put(f"{TRACING}/trace", "")
    guest.sh(f"echo {' '.join(events)} >{TRACING}/set_event")
    try:
        yield
    finally:
        guest.put(f"{TRACING}/set_event", "")


def timed_events(guest: Guest) -> list[tuple[int, str]]:
    """Take what has been recorded: each event's time in ns, and "event: text"."""
    data = b""
    with guest.opened(f"{TRACING}/trace_pipe", os.O_RDONLY | os.O_NONBLOCK) as fd:
        with contextlib.suppress(BlockingIOError):
            while more := guest.read(fd):
                data += more
    if b"[LOST" in data:
        raise OverflowError("the trace buffer is too small")
    return [(int(seconds + microseconds) * 1000, text) for seconds, microseconds, text
            in re.findall(r" (\d+)\.(\d{6}): (.*)", data.decode())]


def events(guest: Guest) -> list[str]:
    return [text for _, text in timed_events(guest)]


def worker_runs(guest: Guest, seconds: float) -> int:
    """How often the driver's worker wakes in the time to come."""
    with tracing(guest, "workqueue:workqueue_execute_start"):
        guest.sleep(seconds)
    return sum("splc780" in event for event in events(guest))


def bytes_kept(guest: Guest, by: str = "") -> int:
    """What the recorded kmem events allocated and did not free; with `by`, in that module alone."""
    live = {}
    for event in events(guest):
        pointer = re.findall(r" ptr=(\S+)", event)[0]
        live[pointer] = sum(map(int, re.findall(r"bytes_alloc=(\d+)", event))) * (by in event)
    return sum(live.values())
