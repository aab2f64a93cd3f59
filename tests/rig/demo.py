# SPDX-License-Identifier: GPL-2.0-only
"""The driver on a simulated panel in QEMU: a shell under a live picture, or one picture."""

import argparse
import contextlib
import os
import pty
import select
import shutil
import sys
import termios
import tty
from collections.abc import Iterator

from . import charset, picture, tree
from .guest import Guest
from .lcd import Lcd

SIZES = ("8x1", "16x1", "8x2", "16x2", "20x2", "24x2", "40x2", "16x4", "20x4", "40x4")
WELCOME = r"""Try these, and leave with "exit":
  echo 21.5°C Łódź ▁▃▅▇ > /dev/lcd
  printf '\f\033[LC\033[LG0000a1f1f0e040000;I \000 Linux' > /dev/lcd
  echo 20 | tee /sys/class/backlight/*/brightness
"""


@contextlib.contextmanager
def booted(panel: tree.Panel, terminal: int | None = None) -> Iterator[Lcd]:
    print("Building the driver and starting QEMU", file=sys.stderr)
    with Guest(tree.virt([panel]), counted=terminal is None, userland=terminal is not None,
               terminal=terminal) as guest:
        guest.insmod("lcd-sim", "pwm_bl", "splc780")
        lcd = Lcd(guest, panel)
        lcd.plug_in()
        lcd.bind()
        yield lcd


def look(lcd: Lcd, styled: bool) -> list[str]:
    return picture.draw(lcd.glass(), lcd.counters()["light"], styled)


def show_once(panel: tree.Panel, text: str | None) -> None:
    with booted(panel) as lcd:
        if text is not None:
            lcd.guest.put("/tmp/text", os.fsencode(text))
            lcd.guest.sh('printf %b "$(cat /tmp/text)" >/dev/lcd')
        lcd.guest.sleep(0.2)
        print("\n".join(look(lcd, sys.stdout.isatty())))


def emit(data: str | bytes) -> None:
    sys.stdout.buffer.write(data.encode() if isinstance(data, str) else data)
    sys.stdout.flush()


@contextlib.contextmanager
def split_screen(top: int, rows: int) -> Iterator[None]:
    """Keys go through as they are, and the top rows do not scroll."""
    saved = termios.tcgetattr(0)
    tty.setraw(0)
    emit(f"\x1b[2J\x1b[{top + 1};{rows}r\x1b[{top + 1}H")
    try:
        yield
    finally:
        emit(f"\x1b[r\x1b[{rows}H\r\n")
        termios.tcsetattr(0, termios.TCSADRAIN, saved)


def relay(lcd: Lcd, console: int, top: int) -> None:
    """Between the user and the guest's shell, until that ends"""
    drawn: list[str] = []
    while lcd.guest.exists("/tmp/welcome"):
        # The guest runs only while it has a request.
        lcd.guest.sleep(0.03)
        ready = select.select([0, console], [], [], 0)[0]
        if 0 in ready:
            os.write(console, os.read(0, 256))
        if console in ready:
            emit(os.read(console, 65536))
            drawn = []  # It may have cleared the screen.
        elif (lines := look(lcd, styled=True)) != drawn:
            drawn = lines
            emit("\x1b7\x1b[H" + "".join(f"{line}\x1b[K\r\n" for line in (lines + [""] * top)[:top])
                 + "\x1b8")


def interact(panel: tree.Panel) -> None:
    columns, rows = shutil.get_terminal_size()
    top = panel.height + 3 + picture.GLYPH_LINES
    console, guests_end = pty.openpty()
    with booted(panel, guests_end) as lcd, split_screen(top, rows):
        lcd.guest.put("/tmp/welcome", WELCOME)
        lcd.guest.sh(f"""(exec <>/dev/ttyAMA0 >&0 2>&0; set +e; cat /tmp/welcome
            stty cols {columns} rows {max(rows - top, 1)} iutf8
            TERM=linux LANG=C.UTF-8 setsid -c sh; rm /tmp/welcome) &""")
        relay(lcd, console, top)


def main() -> None:
    parser = argparse.ArgumentParser(prog="make demo", description=__doc__)
    parser.add_argument("--size", choices=SIZES, default="16x2")
    parser.add_argument("--rom", choices=charset.ROMS, default="a00")
    parser.add_argument("--text", help="what to write, with backslash escapes as for printf")
    arguments = parser.parse_args()

    width, height = map(int, arguments.size.split("x"))
    panel = tree.Panel(width, height, rom=arguments.rom, light="pwm", contrast=True)
    if arguments.text is None and sys.stdin.isatty() and sys.stdout.isatty():
        interact(panel)
    else:
        show_once(panel, arguments.text)


if __name__ == "__main__":
    main()
