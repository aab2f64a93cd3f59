# SPDX-License-Identifier: GPL-2.0-only
"""The driver on a simulated display in QEMU: a shell under a live picture, or one picture."""

import argparse
import os
import sys
from dataclasses import replace

from rig.demo import interactive, line, piped
from rig.demo.machine import Demo, booted, look
from rig.host import charset
from rig.panel import boards, tree, unknown

SIZES = ("8x1", "16x1", "8x2", "16x2", "20x2", "24x2", "40x2", "16x4", "20x4", "40x4")


def show_once(demo: Demo, text: str | None) -> None:
    with booted(demo) as lcd:
        if text is not None:
            lcd.guest.put("/tmp/text", os.fsencode(text))
            lcd.guest.sh(f'printf %b "$(cat /tmp/text)" >{lcd.node}')
        lcd.guest.sleep(0.2)
        print("\n".join(look(lcd, sys.stdout.isatty())))


def without_line(known: bool, size: str | None, rom: str | None) -> Demo:
    panel = tree.Panel(light="pwm", contrast=True) if known else unknown.any_backpack()
    panel = replace(panel, rom=rom or panel.rom)
    if size:
        width, height = map(int, size.split("x"))
        panel = replace(panel, width=width, height=height)
    if panel.board and panel.chips == 2:
        panel = replace(panel, board=boards.TWO_ENABLES)
    return Demo(panel, known)


def main() -> None:
    parser = argparse.ArgumentParser(prog="make demo", description=__doc__)
    parser.add_argument("--size", choices=SIZES)
    parser.add_argument("--rom", choices=charset.ROMS)
    parser.add_argument("--text", help="what to write, with backslash escapes as for printf")
    parser.add_argument("--panel", choices=["unknown"], help="a random backpack, with no node")
    parser.add_argument("--line", help="what follows dtoverlay= in config.txt")
    arguments = parser.parse_args()

    if arguments.line and (arguments.size or arguments.rom or arguments.panel):
        parser.error("LINE describes the whole display, so it takes no SIZE, ROM or PANEL; "
                     "put display_width, display_height or rom into it")
    known = not arguments.panel
    # With a keyboard but no screen, as in "make demo >file", nobody could see a prompt.
    one_picture = arguments.text is not None or not sys.stdin or os.isatty(0) and not os.isatty(1)
    if not known and one_picture:
        parser.error("PANEL=unknown needs a terminal or piped commands, and takes no TEXT")

    try:
        demo = (line.wired_as(arguments.line) if arguments.line else
                without_line(known, arguments.size, arguments.rom))
    except line.Refused as refusal:
        sys.exit(str(refusal))

    if one_picture:
        show_once(demo, arguments.text)
    elif os.isatty(0):
        interactive.run(demo)
    else:
        sys.exit(piped.run(demo))


if __name__ == "__main__":
    main()
