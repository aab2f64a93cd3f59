# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark's measurements of notices and fields, on a 20x4."""

from rig.panel.frames import MS
from rig.panel.lcd import Lcd
from rig.panel.sharing import field, notice, sleep_until

OLD, NEW = (["".join(chr(ord(first) + (5 * y + x) % 26) for x in range(20)) for y in range(4)]
            for first in "aA")
# A kernel timer is late in proportion to its length, and by where its end falls between two ticks.
NOTICE_MS = (501, 1002, 5003, 60001, 3600000)


def _check(lcd: Lcd, rows: list[str]) -> None:
    if lcd.glass().rows() != rows:
        raise AssertionError(f"the glass shows {lcd.glass()} for {rows}")


def _start(lcd: Lcd) -> None:
    lcd.set("refresh_ms", 0)
    lcd.show("\f" + "\n".join(OLD))
    lcd.guest.sleep(1)


def arrival(lcd: Lcd, as_notice: bool) -> int:
    """From a write of a full screen, as a notice or to "message", to its last cell on the glass"""
    guest = lcd.guest
    _start(lcd)
    with guest.opened(lcd.node if as_notice else f"/sys/class/misc/{lcd.name}/message") as fd:
        began = guest.now_ns()
        guest.write(fd, notice(0) * as_notice + "\n".join(NEW))
        guest.sleep(0.3)
        _check(lcd, NEW)
        return lcd.counters()["changed_at"] - began


def leaving(lcd: Lcd) -> int:
    """The longest time from the end of a notice to the glass without it. One cell differs."""
    guest, delays = lcd.guest, []
    _start(lcd)
    covered = ["!" + OLD[0][1:], *OLD[1:]]
    for ms in NOTICE_MS:
        due = guest.now_ns() + ms * MS
        lcd.write(notice(ms) + "\n".join(covered))
        sleep_until(guest, due - MS)
        _check(lcd, covered)
        guest.sleep(1)
        _check(lcd, OLD)
        delays.append(lcd.counters()["changed_at"] - due)
    return max(delays)


def unchanged_field(lcd: Lcd) -> int:
    """The bus calls for ten writes of the text that a field has already, each in two pieces"""
    _start(lcd)
    with lcd.counting() as sent:
        for _ in range(10):
            lcd.write(field(2, 3, 10), OLD[1][2:7], OLD[1][7:12])
            lcd.guest.sleep(0.1)
    _check(lcd, OLD)
    return sent["calls"]
