# SPDX-License-Identifier: GPL-2.0-only
"""The demo's guest: what is installed in it, and how it keeps time with the user's clock."""

import contextlib
import select
import sys
import time
from collections.abc import Iterator

from rig.guest.qemu import Guest
from rig.panel import picture, tree, treeless, unknown
from rig.panel.lcd import Lcd
from rig.python import run as python

STEP_S = 0.03
# A busy guest falls behind the user's clock. It makes up no more lost time than this.
MOST_BEHIND_S = 0.5
# The shell is root's already, but commands from the manual should work as they are written.
SUDO = '#!/bin/sh\nexec "$@"\n'


def _equip_for_a_shell(guest: Guest) -> None:
    unknown.equip(guest)
    treeless.put(guest, "/bin/sudo", SUDO)
    python.install(guest)
    # The status pages show an address. This interface leads nowhere.
    guest.insmod("dummy")
    guest.sh("ip link add lan type dummy; ip link set lan up; ip address add 192.0.2.7/24 dev lan; "
             "ip route add default dev lan")
    # The guest has no time zones, so its clock is set to the user's local time.
    guest.sh(f"chmod 755 /bin/sudo; hostname demo; date -s '{time.strftime('%F %T')}'")


@contextlib.contextmanager
def booted(panel: tree.Panel, known: bool = True, shell: bool = False,
           terminal: int | None = None) -> Iterator[Lcd]:
    """A panel that is not `known` is only wired up, and is left to "lcdctl setup"."""
    print("Building the driver and starting QEMU", file=sys.stderr)
    with Guest((tree if known else treeless).virt([panel]), userland=shell,
               terminal=terminal) as guest:
        guest.insmod("lcd-sim", "pwm_bl")
        if shell:
            _equip_for_a_shell(guest)
        if known:
            guest.insmod("splc780")
        lcd = Lcd(guest, panel)
        lcd.plug_in()
        if known:
            lcd.bind()
        yield lcd


def look(lcd: Lcd, styled: bool) -> list[str]:
    return picture.draw(lcd.glass(), lcd.counters()["light"], styled)


def emit(data: str | bytes) -> None:
    sys.stdout.buffer.write(data.encode() if isinstance(data, str) else data)
    sys.stdout.flush()


class Pace:
    """
    The guest's clock counts instructions, so that a slow host cannot stretch the pauses in a
    program's output. The guest runs only while we have a request in it. Letting it run in short
    steps, and waiting between them, keeps its clock level with ours.
    """

    def __init__(self, guest: Guest) -> None:
        self._guest = guest
        self._booted_at = time.monotonic() - guest.now_ns() / 1e9

    def step(self, inputs: list[int]) -> bool:
        """Tells whether one of the `inputs` can be read, which also cuts the wait short."""
        behind = time.monotonic() - self._booted_at - self._guest.now_ns() / 1e9
        self._booted_at += max(behind - MOST_BEHIND_S, 0)
        ready = select.select(inputs, [], [], max(-behind, 0))[0]
        self._guest.sleep(STEP_S)
        return bool(ready)
