# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark's measurements of lcdctl show and lcdctl bridge, on a 20x4 on pins."""

import shlex

from rig.bench.measure import busy_ns
from rig.guest import trace
from rig.lcdctl import bridge, tool
from rig.panel import tree
from rig.panel.lcd import Lcd

PANEL = tree.Panel(20, 4, compatible="hit,hd44780")
ROUNDS = 10
SHOW = "lcdctl show {}"
# The least that a program can do for the same screen, which also waits for the glass
BY_HAND = "echo {} >/sys/class/misc/lcd/message; sync /dev/lcd"
WRITES = "syscalls/sys_enter_write"


def _rows(number: int) -> list[str]:
    """A screen of which every cell differs from that of the number before"""
    return ["".join(chr(ord("a") + (number + 5 * y + x) % 26) for x in range(20)) for y in range(4)]


def _check(lcd: Lcd, rows: list[str]) -> None:
    if lcd.glass().rows() != rows:
        raise AssertionError(f"the glass shows {lcd.glass()} for {rows}")


def cpu_for_a_screen(lcd: Lcd, command: str, rounds: int = ROUNDS) -> float:
    """All that the machine does for one call: the shell's fork, the program and the driver"""
    guest = lcd.guest
    tool.install(guest)
    calls = "".join(command.format(shlex.quote("\n".join(_rows(number)))) + "\n"
                    for number in range(rounds))
    before = busy_ns(guest)
    guest.sh(calls)
    spent = busy_ns(guest) - before
    _check(lcd, _rows(rounds - 1))
    return spent / rounds


def bridge_delay(lcd: Lcd, rounds: int = ROUNDS) -> int:
    """The longest time from LCDd's last byte of a full screen to the last cell on the glass"""
    guest, delays = lcd.guest, []
    with bridge.bridging(lcd), bridge.lcdd(lcd) as server, bridge.lcdd_client(guest) as client:
        client.send("".join(f"widget_add s row{y} string\n" for y in range(4)))
        # LCDd writes to its port a byte at a time, and to its clients in lines.
        guest.put(f"{trace.TRACING}/events/{WRITES}/filter",
                  f"common_pid == {server.pid} && count == 1")
        for rows in map(_rows, range(rounds)):
            with trace.tracing(guest, WRITES.replace("/", ":")):
                client.send("".join(f"widget_set s row{y} 1 {y + 1} {row}\n"
                                    for y, row in enumerate(rows)), bridge.LCDD_FRAMES_S)
            _check(lcd, rows)
            delays.append(lcd.counters()["changed_at"] - trace.timed_events(guest)[-1][0])
        guest.put(f"{trace.TRACING}/events/{WRITES}/filter", "0")
    return max(delays)
