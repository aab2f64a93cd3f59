# SPDX-License-Identifier: GPL-2.0-only
"""What the benchmark writes to a 20x4."""

from collections.abc import Sequence
from dataclasses import dataclass

from rig.host import legibility
from rig.host.host_driver import HostDriver

FRAMES = 50  # 15 s, so that three refreshes are paid for
NEWS = "Next train to Bletchley leaves at 12:40 from platform 3"


@dataclass
class Workload:
    """Frames, and the rows that each must leave on the glass."""

    frames: list[str]
    pictures: list[list[str]]
    setup: Sequence[str] = ("\f",)
    # For contenders without UTF-8: the characters that their glyphs 0, 1... stand for
    glyphs: str = ""


def full() -> Workload:
    screens = [["".join(chr(ord("A") + (n + 3 * y + x) % 26) for x in range(20)) for y in range(4)]
               for n in range(FRAMES)]
    return Workload(["\x1b[H" + "\n".join(rows) for rows in screens], screens)


def clock() -> Workload:
    screens = [[f"Mon 21 Dec  12:34:{n:02}", "eth0 192.168.178.104", "Load 0.42 0.37 0.31",
                "CPU 48.3C  Mem 61%"] for n in range(FRAMES + 1)]
    frames = ["\f" + "\n".join(rows) for rows in screens]
    return Workload(frames[1:], screens[1:], frames[:1])


def marquee() -> Workload:
    rows = [(2 * f"{NEWS} * ")[n:n + 20] for n in range(FRAMES)]
    return Workload([f"\x1b[H{row}" for row in rows], [[row, "", "", ""] for row in rows])


def shift() -> Workload:
    top, bottom = "Shifted by the chip,", "or by the driver?"
    rings = [2 * top.ljust(40), 2 * bottom.ljust(40)]
    screens = [[ring[n % 40 + start:][:20] for start in (0, 20) for ring in rings]
               for n in range(1, FRAMES + 1)]
    return Workload(["\x1b[LL"] * FRAMES, screens, [f"\f{top}\n{bottom}"])


def bars() -> Workload:
    blocks = "▁▂▃▄▅▆▇█"
    rows = ["".join(blocks[(n + x) ** 2 // 3 % 8] for x in range(20)) for n in range(FRAMES)]
    return Workload([f"\x1b[H{row}" for row in rows], [[row, "", "", ""] for row in rows],
                    glyphs=blocks)


def russian() -> Workload:
    frames = ["\f" + "\n".join(rows) for rows in legibility.screens("ru")[:FRAMES]]
    return Workload(frames, [HostDriver().show(frame).rows() for frame in frames])


def left_alone(setup: str) -> Workload:
    return Workload([""] * FRAMES, [], [setup])
