# SPDX-License-Identifier: GPL-2.0-only
"""A simulated glass, drawn for a terminal."""

from rig.panel.glass import Dots, Glass

# Two rows of dots to a line of text, and a line for the glyphs' names
GLYPH_LINES = 7
# The degree sign of A00 is a Japanese mark, which terminals draw badly or not at all.
LOOK_ALIKES = str.maketrans("ﾟ･", "°·")
CURSOR_STYLES = {"line": "4", "blink": "5;7", "both": "4;5;7"}


def _glyph(name: str, dots: Dots) -> list[str]:
    pairs = zip(dots[::2], (*dots[1::2], 0))
    return [name.center(7), *(
        "│" + "".join(" ▀▄█"[(upper >> bit & 1) | (lower >> bit & 1) << 1]
                      for bit in range(4, -1, -1)) + "│" for upper, lower in pairs)]


def _light(percent: int | None, color: str | None, styled: bool) -> list[str]:
    words = ["backlight always on" if percent is None else f"backlight {percent}%"]
    if color:
        sample = " \x1b[38;2;{};{};{}m██\x1b[m".format(*bytes.fromhex(color))
        words.append(f"colour {color}{sample * styled}")
    return words


def draw(glass: Glass, light: int | None, styled: bool, color: str | None = None) -> list[str]:
    """
    The text in a frame, the state, and the dots of each glyph that is on the glass. `light` is in
    per cent, or None if nothing switches it. `color` is "rrggbb".
    """
    rows = [list(row.translate(LOOK_ALIKES)) for row in glass.rows()]
    state = [*_light(light, color, styled), *(["display off"] if glass.dark else [])]
    for x, y, kind in glass.cursors:
        state.append(f"cursor ({kind}) at column {x}, row {y}")
        if styled:
            rows[y][x] = f"\x1b[{CURSOR_STYLES[kind]}m{rows[y][x]}\x1b[m"

    glyphs = {dots: glass.char(cell) for cell in range(len(glass.codes))
              if (dots := glass.dots(cell))}
    edge = "─" * glass.panel.width
    return [f"┌{edge}┐", *(f"│{''.join(row)}│" for row in rows), f"└{edge}┘", ", ".join(state),
            *map(" ".join, zip(*(_glyph(name, dots) for dots, name in glyphs.items())))]
