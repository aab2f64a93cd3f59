# SPDX-License-Identifier: GPL-2.0-only
"""The demo's guest: what is installed in it, and how it keeps time with the user's clock."""

import contextlib
import select
import sys
import time
from collections.abc import Iterator
from typing import NamedTuple

from rig.guest.qemu import Guest
from rig.lcdctl import kit
from rig.panel import boards, keys, picture, tree, treeless, unknown
from rig.panel.lcd import Lcd
from rig.pi import simulated

STEP_S = 0.03
# A busy guest falls behind the user's clock. It makes up no more lost time than this.
MOST_BEHIND_S = 0.5
# The shell is root's already, but commands from the manual should work as they are written.
SUDO = '#!/bin/sh\nexec "$@"\n'


class Demo(NamedTuple):
    panel: tree.Panel
    known: bool = True  # if not, the panel is only wired up, and is left to "lcdctl setup"
    config: str = ""  # the config.txt of a simulated Pi that has the panel, if it is on one
    model: str = ""  # that Pi, as its tree names it


def has_colored_plate(panel: tree.Panel) -> bool:
    return bool(panel.board and panel.board.name == boards.PI_PLATE.name)


def can_switch_light(panel: tree.Panel) -> bool:
    return bool(panel.light or panel.light_chip or boards.LIGHT in dict(panel.header).values()
                or panel.board and panel.board.light is not None or has_colored_plate(panel))


def _equip_for_a_shell(guest: Guest) -> None:
    treeless.put(guest, "/bin/sudo", SUDO)
    kit.install_run(guest)
    kit.install_smbus(guest)
    # The status pages show an address. This interface leads nowhere.
    guest.insmod("dummy")
    guest.sh("ip link add lan type dummy; ip link set lan up; ip address add 192.0.2.7/24 dev lan; "
             "ip route add default dev lan")
    # The guest has no time zones, so its clock is set to the user's local time.
    guest.sh(f"chmod 755 /bin/sudo; hostname demo; date -s '{time.strftime('%F %T')}'")


@contextlib.contextmanager
def _plain_board(demo: Demo, shell: bool, terminal: int | None) -> Iterator[Lcd]:
    with Guest((tree if demo.known else treeless).virt([demo.panel]), userland=shell,
               terminal=terminal) as guest:
        guest.insmod("lcd-sim", "pwm_bl")
        if shell:
            unknown.equip(guest)
        if demo.known:
            guest.insmod("splc780")
        lcd = Lcd(guest, demo.panel)
        lcd.plug_in()
        if demo.known:
            lcd.bind()
        yield lcd


@contextlib.contextmanager
def booted(demo: Demo, shell: bool = False, terminal: int | None = None) -> Iterator[Lcd]:
    print("Building the driver and starting QEMU", file=sys.stderr)
    with (simulated.booted(demo.panel, demo.config, demo.model, shell, terminal) if demo.config
          else _plain_board(demo, shell, terminal)) as lcd:
        if demo.known and not lcd.guest.exists(lcd.node):
            sys.exit("\n".join(["The driver has made no display. The kernel says:",
                                *lcd.guest.log()]))
        if shell:
            _equip_for_a_shell(lcd.guest)
            # Nobody can press a plate's buttons here. Without them, a question asks the terminal.
            keys.Keys(lcd, demo.config).unbind()
        yield lcd


def look(lcd: Lcd, styled: bool) -> list[str]:
    if has_colored_plate(lcd.panel):
        lit = lcd.leds()
        mixed = "".join("ff" if name in lit else "00" for name in boards.PLATE_LEDS)
        return picture.draw(lcd.glass(), 100 * bool(lit), styled, mixed if lit else None)

    light = lcd.counters()["light"] if can_switch_light(lcd.panel) else None
    color = lcd.color() if light and lcd.panel.light_chip in boards.WITH_COLORS else None
    return picture.draw(lcd.glass(), light, styled, color)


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
