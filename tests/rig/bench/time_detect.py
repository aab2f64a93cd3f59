# SPDX-License-Identifier: GPL-2.0-only
"""How long "lcdctl detect" takes on a 100 kHz bus, from its start to its end."""

from dataclasses import replace

from rig.guest.qemu import Guest
from rig.panel import boards, treeless, unknown

# Its pin map is the last that is tried.
SLOWEST = replace(unknown.MODULE, board=boards.LCDXIO)


def time() -> int:
    """Nanoseconds. The guest is a new one, so that detect has to load i2c-dev."""
    with Guest(treeless.virt([SLOWEST])) as guest:
        guest.insmod("lcd-sim")
        unknown.equip(guest)
        with unknown.plugged_in(guest, SLOWEST) as lcd:
            start = guest.now_ns()
            said = guest.sh(f"lcdctl detect --bus {lcd.adapter} --yes")
            spent = guest.now_ns() - start
    if "pin_en=6" not in said:
        raise AssertionError(f"detect has not found the backpack:\n{said}")
    return spent
