# SPDX-License-Identifier: GPL-2.0-only
"""The README's picture: each shot of a simulated glass, drawn dot by dot in a module's frame."""

import math
from collections.abc import Iterable

from rig import build
from rig.demo import lettering, png
from rig.demo.scenes import PANEL, Shot
from rig.panel.glass import Dots

FILE = build.TOP / "Documentation/panel.png"
BOARD_PRINT = "SIMULATED DISPLAY"

DOT = 6  # pixels from one dot of the glass to the next
CELL_WIDTH, CELL_HEIGHT = 6 * DOT, 9 * DOT
# From the edge of the board to the bezel, to the window in it, and to the first dot
BEZEL, WINDOW, TEXT = 36, 58, 76
PINS, PIN_PITCH = 16, 20
WIDTH = 2 * TEXT + PANEL.width * CELL_WIDTH - DOT
BOARD_HEIGHT = 2 * TEXT + PANEL.height * CELL_HEIGHT - DOT
CAPTION_TOP, CAPTION_MARGIN = BOARD_HEIGHT + 10, 14
HEIGHT = CAPTION_TOP + 42
# The pixels of one dot in the print on the board, and in the caption
PRINT_DOT, CAPTION_DOT = 3, 2

CLEAR, BOARD, COPPER, METAL, RIM, LIGHT, DOT_OFF, DOT_ON, INK = range(9)
PALETTE = bytes.fromhex("ffffff 17663f dcbb62 17191c 34383e 1b3fd6 1735b8 eef4ff f0f2ec")


def _text_width(text: str, dot: int) -> int:
    return (6 * len(text) - 1) * dot


class Canvas:
    def __init__(self) -> None:
        self.image = [bytearray([CLEAR]) * WIDTH for _ in range(HEIGHT)]

    def box(self, left: int, top: int, right: int, bottom: int, colour: int,
            radius: int = 0) -> None:
        for y in range(top, bottom):
            rise = max(radius - min(y - top, bottom - 1 - y) - 0.5, 0)
            inset = round(radius - math.sqrt(radius**2 - rise**2))
            self.image[y][left + inset:right - inset] = bytes([colour]) * (right - left - 2 * inset)

    def hole(self, x: int, y: int, radius: int) -> None:
        for size, colour in (radius + 4, COPPER), (radius, CLEAR):
            self.box(x - size, y - size, x + size, y + size, colour, size)

    def cell(self, left: int, top: int, dots: Dots) -> None:
        for y, row in enumerate(dots):
            line = b"".join(bytes([DOT_ON if row & 0x10 >> x else DOT_OFF] * (DOT - 1) + [LIGHT])
                            for x in range(5))
            for pixels in self.image[top + y * DOT:top + (y + 1) * DOT - 1]:
                pixels[left:left + len(line)] = line

    def text(self, left: int, top: int, text: str, dot: int, colour: int) -> None:
        for place, char in enumerate(text):
            for y, row in enumerate(lettering.of_char(char)):
                for x in range(5):
                    if row & 0x10 >> x:
                        at_x, at_y = left + (6 * place + x) * dot, top + y * dot
                        self.box(at_x, at_y, at_x + dot, at_y + dot, colour)


def _draw_module(canvas: Canvas) -> None:
    for inset, radius, colour in ((0, 8, BOARD), (BEZEL, 6, METAL), (WINDOW - 3, 12, RIM),
                                  (WINDOW, 10, LIGHT)):
        canvas.box(inset, inset, WIDTH - inset, BOARD_HEIGHT - inset, colour, radius)
    for x in 20, WIDTH - 20:
        for y in 20, BOARD_HEIGHT - 20:
            canvas.hole(x, y, 8)
    for pin in range(PINS):
        canvas.hole(TEXT + pin * PIN_PITCH, 17, 3)
    canvas.text(WIDTH - WINDOW - _text_width(BOARD_PRINT, PRINT_DOT), 8, BOARD_PRINT, PRINT_DOT,
                INK)


def _draw_caption(canvas: Canvas, command: str, printed: str) -> None:
    """It has a ground of its own, since the page behind the picture may be light or dark."""
    answer = f" → {printed}" if printed else ""
    if _text_width(f"$ {command}{answer}", CAPTION_DOT) > WIDTH - 2 * CAPTION_MARGIN:
        raise ValueError(f"the caption has no room for {command}{answer}")
    canvas.box(0, CAPTION_TOP, WIDTH, HEIGHT, RIM, 8)
    canvas.box(1, CAPTION_TOP + 1, WIDTH - 1, HEIGHT - 1, METAL, 7)
    left = CAPTION_MARGIN
    for text, colour in ("$ ", COPPER), (command, INK), (answer, COPPER):
        canvas.text(left, CAPTION_TOP + CAPTION_MARGIN, text, CAPTION_DOT, colour)
        left += 6 * CAPTION_DOT * len(text)


def _draw(shot: Shot) -> png.Frame:
    canvas = Canvas()
    _draw_module(canvas)
    for cell in range(len(shot.glass.codes)):
        row, column = divmod(cell, PANEL.width)
        canvas.cell(TEXT + column * CELL_WIDTH, TEXT + row * CELL_HEIGHT,
                    lettering.of_cell(shot.glass, cell))
    _draw_caption(canvas, shot.command, shot.printed)
    return png.Frame(canvas.image, shot.ms)


def animate(shots: Iterable[Shot]) -> bytes:
    return png.animate([_draw(shot) for shot in shots], PALETTE)
