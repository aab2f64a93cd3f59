# SPDX-License-Identifier: GPL-2.0-only
"""How long "lcdctl add" takes, up to a full screen on the glass."""

from rig.guest.qemu import Guest
from rig.panel import boards, treeless
from rig.panel.tree import Panel

PANELS = {"PCF8574, loading the modules": Panel(20, 4, board=boards.YWROBOT, declared=False),
          "40x4 on pins": Panel(40, 4, declared=False)}


def times() -> dict[str, int]:
    """Nanoseconds. The guest is a new one, so that the first panel finds nothing loaded."""
    found = {}
    with Guest(treeless.virt(PANELS.values())) as guest:
        guest.insmod("lcd-sim")
        treeless.equip(guest)
        for name, panel in PANELS.items():
            with treeless.plugging(guest) as plug:
                lcd = plug(panel)
                rows = [str(row) * panel.width for row in range(panel.height)]
                start = guest.now_ns()
                guest.sh(f"lcdctl add {treeless.line(lcd)}")
                glass = lcd.show("\n".join(rows))
                found[name] = guest.now_ns() - start
                if glass.rows() != rows:
                    raise AssertionError(f"{name} shows {glass.text}")
    return found
