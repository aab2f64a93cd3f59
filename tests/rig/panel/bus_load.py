"""Ways to keep a panel's bus as busy as can be, and how busy it then is."""

import contextlib
from collections.abc import Iterator, Sequence

from rig.panel.lcd import Lcd

LONG_ROWS = "\n".join("".join(chr(65 + (7 * x + y) % 26) for x in range(60)) for y in range(4))
LOADS = ("marquee", "refresh", "flood")
WINDOW_S, LOOKS_IN_A_WINDOW = 2, 20


@contextlib.contextmanager
def loaded(lcds: Sequence[Lcd], load: str, step_ms: int = 1) -> Iterator[None]:
    guest = lcds[0].guest
    for lcd in lcds:
        lcd.set("scroll_step_ms", step_ms * (load == "marquee"))
        lcd.set("refresh_ms", 1 if load == "refresh" else 5000)
        lcd.set("message", LONG_ROWS)
    if load != "flood":
        yield
        return
    writer = guest.sh(f"flood {' '.join(lcd.node for lcd in lcds)} >/dev/null 2>&1 & echo $!")
    try:
        yield
    finally:
        guest.sh(f"kill {writer}")


def busy_ns(lcd: Lcd) -> int:
    """Of the I2C bus that this panel brought, or of its GPIO lines that sleep"""
    counters = lcd.counters()
    if lcd.panel.board:
        return counters["bus_busy_ns"]
    return counters["calls"] * lcd.panel.call_us * 1000


def worst_share(lcd: Lcd, seconds: int = 3) -> float:
    """The busiest two seconds of the time to come, in per cent"""
    looks = []
    for _ in range(seconds * LOOKS_IN_A_WINDOW // WINDOW_S + 1):
        looks.append((lcd.guest.now_ns(), busy_ns(lcd)))
        lcd.guest.sleep(WINDOW_S / LOOKS_IN_A_WINDOW)
    return max(100 * (busy - busy_before) / (now - before)
               for (before, busy_before), (now, busy) in zip(looks, looks[LOOKS_IN_A_WINDOW:]))
