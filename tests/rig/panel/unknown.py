# SPDX-License-Identifier: GPL-2.0-only
"""Modules as they come out of the box: wired up, and with no node that tells the driver."""

import contextlib
import random
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from rig.guest.qemu import Guest
from rig.host import charset
from rig.panel import boards, tree, treeless
from rig.panel.lcd import Lcd

ADDRESSES = {"pcf8574": [*range(0x20, 0x28), *range(0x38, 0x3e), 0x3f],
             "mcp23008": [*range(0x20, 0x28)]}
SIZES = ((8, 2), (16, 2), (20, 2), (24, 2), (40, 2), (16, 4), (20, 4))
# A start for replace()
MODULE = tree.Panel(declared=False)


def any_backpack() -> tree.Panel:
    board = random.choice(boards.BACKPACKS)
    width, height = random.choice(SIZES)
    return replace(MODULE, width=width, height=height,
                   board=replace(board, address=random.choice(ADDRESSES[board.chip])),
                   rom=random.choice([rom for rom in charset.ROMS if rom != "ascii"]))


def equip(guest: Guest) -> None:
    """Install lcdctl and all the modules that it may load."""
    guest.copy_module("i2c-dev")
    treeless.equip(guest)


@contextlib.contextmanager
def plugged_in(guest: Guest, panel: tree.Panel) -> Iterator[Lcd]:
    """
    The caller judges the model's violations, since a wrong guess at a pin map causes
    some. Afterwards the panel is gone, with whatever lcdctl has made and saved.
    """
    lcd = Lcd(guest, panel)
    lcd.plug_in()
    try:
        guest.sleep(0.6)  # Any chip has started by the time that someone types.
        yield lcd
    finally:
        treeless.forget(guest)
        guest.sh("rm -rf /etc/splc780")
        treeless.unplug(lcd)
        guest.log()


@contextlib.contextmanager
def booted(panels: Iterable[tree.Panel]) -> Iterator[Guest]:
    """A guest with lcdctl, in which these modules can be plugged in. The driver is not loaded."""
    with Guest(treeless.virt(panels)) as guest:
        equip(guest)
        guest.sh("modprobe lcd-sim")
        yield guest


@contextlib.contextmanager
def plugging(guest: Guest) -> Iterator[Callable[[tree.Panel], Lcd]]:
    """Gives a function that does what plugged_in() does. All goes at the end."""
    with contextlib.ExitStack() as cleanup:
        yield lambda panel: cleanup.enter_context(plugged_in(guest, panel))
