# SPDX-License-Identifier: GPL-2.0-only
"""Whole frames for a panel, and the times that tests of many kinds wait for."""

from rig.panel.lcd import Lcd

US, MS = 10**3, 10**6  # in nanoseconds
# The default time between refreshes, the timer's slack, and the refresh itself
ONE_REFRESH_S = 5.8


def show_frames(lcd: Lcd, count: int) -> list[str]:
    """Shows frames in which every cell changes, checks each, and returns the last one's rows."""
    width, height = lcd.panel.width, lcd.panel.height
    for frame in range(count):
        rows = ["".join(chr(ord("A") + (frame + 3 * y + x) % 26) for x in range(width))
                for y in range(height)]
        shown = lcd.show("\x1b[H" + "\n".join(rows)).rows()
        if shown != rows:
            raise AssertionError(f"the glass shows {shown} in place of {rows}")
    return rows
