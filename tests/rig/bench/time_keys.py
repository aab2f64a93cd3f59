# SPDX-License-Identifier: GPL-2.0-only
"""
What keys cost: how soon lcdctl choose follows one on a 16x2, and the CPU time of waiting for one.
They come from the simulated contacts, through the shipped overlays and the kernel's drivers.
"""

import contextlib
import functools
from collections.abc import Callable, Iterable, Iterator

from rig.bench import time_status
from rig.bench.measure import busy_percent
from rig.guest import jobs, trace
from rig.lcdctl import status
from rig.panel import keys
from rig.panel.frames import MS
from rig.panel.keys import Keys
from rig.panel.lcd import Lcd, violations
from rig.panel.sharing import sleep_until
from rig.panel.tree import Panel

TITLE = "Station"
ITEM_CELLS = 15
# The overlay has gpio-keys wait so long after a button's edge. A knob's driver does not wait.
DEBOUNCE_NS = 20 * MS
# Round the start of the list and back, so that its first and its last items show
STEPS = (-1, -1, -1, 1, 1, 1, 1, 1)
# A click has four edges, and the last comes after three quarters of this time.
CLICK_NS = 40 * MS
REFRESH_MS = 500
# The worst moment is only about a tenth of a millisecond long.
LEADS_NS = range(-8 * MS, 8 * MS, MS // 20)
SECONDS = 60

# Goes one item on, or back for -1, and returns the time of the event
Move = Callable[[Keys, int], int]


@contextlib.contextmanager
def booted(panel: Panel) -> Iterator[Keys]:
    """With a typical chip and no refresh. A timing violation raises, and so gives no figure."""
    with keys.booted(panel) as front:
        front.lcd.control("oscillator 270")
        front.lcd.set("refresh_ms", 0)
        yield front
        if broken := violations(front.lcd.counters()):
            raise AssertionError(f"{panel}: {broken}")
        front.guest.log()


def items(count: int) -> list[str]:
    """Each fills its row, and differs from the next in every cell."""
    return ["".join(chr(ord("Aa"[number % 2]) + (number + x) % 26) for x in range(ITEM_CELLS))
            for number in range(count)]


def _check(lcd: Lcd, rows: list[str]) -> None:
    if lcd.glass().rows() != [row.ljust(lcd.panel.width) for row in rows]:
        raise AssertionError(f"the glass shows {lcd.glass()} for {rows}")


@contextlib.contextmanager
def _asking(front: Keys, offered: list[str], options: str) -> Iterator[jobs.Job]:
    front.guest.put("/tmp/items", "\n".join(offered))
    with jobs.running(front.guest, f"sh -c 'exec lcdctl choose {options} </tmp/items'") as job:
        front.guest.sleep(1)
        yield job


def _click(front: Keys, step: int) -> int:
    """Returns when the last contact moved, which is just before the kernel's event."""
    front.spin(step, bounce=False)
    return front.lcd.counters()["contacts_moved_at"]


def _press(front: Keys, step: int) -> int:
    """Returns the earliest time at which the kernel can have sent the event."""
    key = "next" if step > 0 else "prev"
    front.down(key, bounce=0)
    closed_at = front.lcd.counters()["contacts_moved_at"]
    front.up(key, bounce=0)
    return closed_at + DEBOUNCE_NS


def _click_in_a_refresh(lead_ns: int, front: Keys, step: int) -> int:
    """As _click(), but a refresh starts so long before the click, or after it if negative"""
    lcd, guest = front.lcd, front.guest
    # A refresh that is overdue starts as soon as refreshes are turned on.
    guest.sleep(2 * REFRESH_MS / 1000)
    with trace.tracing(guest, "splc780:splc780_refresh"):
        front.spin(step, per_second=1e9 / CLICK_NS, bounce=False, wait=False)
        sleep_until(guest, guest.now_ns() + CLICK_NS * 3 // 4 - lead_ns)
        lcd.set("refresh_ms", REFRESH_MS)
        front.finish()
    if not trace.events(guest):
        raise AssertionError("no refresh has started")
    lcd.set("refresh_ms", 0)
    return lcd.counters()["contacts_moved_at"]


def _delays(front: Keys, offered: list[str], heading: list[str],
            moves: Iterable[tuple[Move, int]]) -> Iterator[int]:
    room, at, top = front.lcd.panel.height - len(heading), 0, 0
    with _asking(front, offered, "".join(f"--title {title}" for title in heading)) as job:
        for move, step in moves:
            event_at = move(front, step)
            at = (at + step) % len(offered)
            top = min(max(top, at - room + 1), at)
            _check(front.lcd, heading + [" >"[index == at] + offered[index]
                                         for index in range(top, top + room)])
            yield front.lcd.counters()["changed_at"] - event_at
        front.press("ok")
        if (job.status, job.said) != (0, f"{offered[at]}\n"):
            raise AssertionError(f"choose says {job.said!r} for {offered[at]}")


def _longest(front: Keys, count: int, moves: list[tuple[Move, int]]) -> int:
    offered = items(count)
    return max(*_delays(front, offered, [], moves), *_delays(front, offered, [TITLE], moves))


def delay(front: Keys, count: int) -> int:
    """The longest time from a key's event to the last cell on the glass, with a title or without"""
    return _longest(front, count, [(move, step) for move in (_click, _press) for step in STEPS])


def delay_in_a_refresh(front: Keys, count: int) -> int:
    """The same for a key that meets a refresh at the worst moment"""
    return _longest(front, count, [(functools.partial(_click_in_a_refresh, lead_ns), 1)
                                   for lead_ns in LEADS_NS])


def _own_ns(job: jobs.Job) -> int:
    return int(job.guest.get(f"/proc/{job.pid}/schedstat").split()[0])


def untouched(front: Keys) -> tuple[int, int]:
    """The CPU time of a question in a minute, and how often the driver wakes meanwhile"""
    offered = items(10000)
    with _asking(front, offered, f"--title {TITLE} --timeout {10 * SECONDS}") as job:
        front.press("next")
        before = _own_ns(job)
        wake_ups = trace.worker_runs(front.guest, SECONDS)
        _check(front.lcd, [TITLE, f">{offered[1]}"])
        return _own_ns(job) - before, wake_ups


def added_percent(front: Keys, item: str) -> float:
    """What a question with this one item adds to all that the machine does"""
    at_rest = busy_percent(front.guest, SECONDS)
    with _asking(front, [item], f"--title {TITLE}"):
        busy = busy_percent(front.guest, SECONDS)
        status.wait_for(front.lcd, f"{TITLE}|>.+")
    return busy - at_rest


@contextlib.contextmanager
def status_machine() -> Iterator[tuple[Lcd, Keys]]:
    """That of time_status, with every key"""
    with time_status.machine(keys.beside([], extra=time_status.PANEL.source())) as lcd:
        guest, header = lcd.guest, Lcd(lcd.guest, keys.PINS)
        guest.insmod("evdev", "gpio_keys", "rotary_encoder")
        header.plug_in()
        front = Keys(header, keys.config_for(keys.PINS))
        front.bind()
        yield lcd, front


@contextlib.contextmanager
def status_with(front: Keys, lcd: Lcd) -> Iterator[None]:
    """The page of time_status. A key turns it at the end, which shows that keys were read."""
    with status.running(lcd, f"{time_status.PAGE}\nturned", "--seconds 0 --on-ok true"):
        yield
        front.press("next")
        status.wait_for(lcd, "turned|", 0.5)
