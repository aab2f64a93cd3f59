# SPDX-License-Identifier: GPL-2.0-only
"""The README's picture: what lcdctl show puts on a simulated glass, drawn dot by dot."""

import math

from rig import build
from rig.demo import png
from rig.lcdctl import tool
from rig.panel import dots
from rig.panel.glass import Glass
from rig.panel.lcd import Lcd
from rig.panel.tree import Panel

FILE = build.TOP / "Documentation/panel.png"
PANEL = Panel(20, 4)
COMMANDS = [
    ["--bar", "68", "Tank \t 68%"],
    ["--row", "2", "Küche ☀\t21.5°C"],
    ["--row", "3", "--align", "center", "--big", "12:48"],
]

DOT = 6  # pixels from one dot to the next
CELL_WIDTH, CELL_HEIGHT = 6 * DOT, 9 * DOT
# From the edge of the picture to the bezel, to the window in it, and to the first dot
BEZEL, WINDOW, TEXT = 36, 58, 76
PINS, PIN_PITCH = 16, 20
PAPER, BOARD, COPPER, METAL, RIM, LIGHT, DOT_OFF, DOT_ON = range(8)
PALETTE = bytes.fromhex("ffffff 17663f dcbb62 17191c 34383e 1b3fd6 1735b8 eef4ff")


def draw(glass: Glass) -> bytes:
    """A PNG file of a module that shows this glass"""
    width = 2 * TEXT + glass.panel.width * CELL_WIDTH - DOT
    height = 2 * TEXT + glass.panel.height * CELL_HEIGHT - DOT
    image = [bytearray([PAPER]) * width for _ in range(height)]

    def box(left: int, top: int, right: int, bottom: int, radius: int, colour: int) -> None:
        for y in range(top, bottom):
            rise = max(radius - min(y - top, bottom - 1 - y) - 0.5, 0)
            inset = round(radius - math.sqrt(radius**2 - rise**2))
            image[y][left + inset:right - inset] = bytes([colour]) * (right - left - 2 * inset)

    def hole(x: int, y: int, radius: int) -> None:
        for size, colour in (radius + 4, COPPER), (radius, PAPER):
            box(x - size, y - size, x + size, y + size, size, colour)

    for inset, radius, colour in ((0, 8, BOARD), (BEZEL, 6, METAL), (WINDOW - 3, 12, RIM),
                                  (WINDOW, 10, LIGHT)):
        box(inset, inset, width - inset, height - inset, radius, colour)
    for x in 20, width - 20:
        for y in 20, height - 20:
            hole(x, y, 8)
    for pin in range(PINS):
        hole(TEXT + pin * PIN_PITCH, 17, 3)

    for row in range(glass.panel.height):
        for y, line in enumerate(dots.lines(glass, row)):
            for x, dot in enumerate(line):
                left, top = TEXT + (x + x // 5) * DOT, TEXT + row * CELL_HEIGHT + y * DOT
                box(left, top, left + DOT - 1, top + DOT - 1, 0, DOT_ON if dot == "#" else DOT_OFF)
    return png.encode(image, PALETTE)


def take(lcd: Lcd) -> bytes:
    for arguments in COMMANDS:
        outcome = tool.lcdctl(lcd.guest, "show", *arguments)
        if outcome.status or outcome.err:
            raise RuntimeError(outcome.err)
    return draw(lcd.glass())
