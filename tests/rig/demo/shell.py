# SPDX-License-Identifier: GPL-2.0-only
"""The driver on a simulated panel in QEMU: a shell under a live picture, or one picture."""

import argparse
import contextlib
import os
import pty
import queue
import select
import shutil
import sys
import termios
import threading
import time
import tty
from collections.abc import Iterator
from dataclasses import replace

from rig.guest.qemu import Guest
from rig.host import charset
from rig.panel import boards, picture, tree, treeless, unknown
from rig.panel.lcd import Lcd

SIZES = ("8x1", "16x1", "8x2", "16x2", "20x2", "24x2", "40x2", "16x4", "20x4", "40x4")
WELCOME = r"""Try these, and leave with "exit":
  echo 21.5°C Łódź ▁▃▅▇ > /dev/lcd
  printf '\f\033[LC\033[LG0000a1f1f0e040000;I \000 Linux' > /dev/lcd
  echo 20 | tee /sys/class/backlight/*/brightness
  lcdctl show --big 12:48
"""
WELCOME_UNKNOWN = """The LCD above is new. Its contrast is right, and nothing else is known.
Set it up with this, and leave with "exit":
  sudo lcdctl setup
"""
STEP_S = 0.03
# Time that a busy guest has lost beyond this is not made up.
MOST_BEHIND_S = 0.5
# The shell is root's, and commands from the manual are to work as they are.
SUDO = '#!/bin/sh\nexec "$@"\n'


@contextlib.contextmanager
def booted(panel: tree.Panel, known: bool = True, terminal: int | None = None) -> Iterator[Lcd]:
    print("Building the driver and starting QEMU", file=sys.stderr)
    with Guest((tree if known else treeless).virt([panel]), userland=terminal is not None,
               terminal=terminal) as guest:
        guest.insmod("lcd-sim", "pwm_bl")
        if terminal is not None:
            unknown.equip(guest)
            guest.put("/tmp/sudo", SUDO)
            guest.sh("chmod 755 /tmp/sudo; mv /tmp/sudo /bin")
        if known:
            guest.insmod("splc780")
        lcd = Lcd(guest, panel)
        lcd.plug_in()
        if known:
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


def collect(console: int, output: queue.SimpleQueue[bytes]) -> None:
    """QEMU stops while its terminal is full, so this has a thread of its own."""
    while True:
        output.put(os.read(console, 65536))


def relay(lcd: Lcd, console: int, top: int) -> None:
    """
    Between the user and the guest's shell, until that ends. The guest's clock counts
    instructions, so that a slow host cannot stretch the pauses in a program's output.
    The guest runs only while it has a request, and so can be kept in step with our clock.
    """
    guest, output = lcd.guest, queue.SimpleQueue[bytes]()
    threading.Thread(target=collect, args=(console, output), daemon=True).start()
    booted_at = time.monotonic() - guest.now_ns() / 1e9
    drawn: list[str] = []
    while guest.exists("/tmp/welcome"):
        behind = time.monotonic() - booted_at - guest.now_ns() / 1e9
        booted_at += max(behind - MOST_BEHIND_S, 0)
        if select.select([0], [], [], max(-behind, 0))[0]:
            os.write(console, os.read(0, 256))
        guest.sleep(STEP_S)

        if not output.empty():
            emit(b"".join(output.get() for _ in range(output.qsize())))
            drawn = []  # It may have cleared the screen.
        elif (lines := look(lcd, styled=True)) != drawn:
            drawn = lines
            emit("\x1b7\x1b[H" + "".join(f"{line}\x1b[K\r\n" for line in (lines + [""] * top)[:top])
                 + "\x1b8")


def interact(panel: tree.Panel, known: bool) -> None:
    columns, rows = shutil.get_terminal_size()
    # The questions of setup need the room more than the glyphs' dots do.
    top = panel.height + 3 + (picture.GLYPH_LINES if known else 0)
    console, guests_end = pty.openpty()
    with booted(panel, known, guests_end) as lcd, split_screen(top, rows):
        lcd.guest.put("/tmp/welcome", WELCOME if known else WELCOME_UNKNOWN)
        lcd.guest.sh(f"""(exec <>/dev/ttyAMA0 >&0 2>&0; set +e; cat /tmp/welcome
            stty cols {columns} rows {max(rows - top, 1)} iutf8
            TERM=linux LANG=C.UTF-8 PS1='# ' setsid -c bash --norc; rm /tmp/welcome) &""")
        relay(lcd, console, top)


def main() -> None:
    parser = argparse.ArgumentParser(prog="make demo", description=__doc__)
    parser.add_argument("--size", choices=SIZES)
    parser.add_argument("--rom", choices=charset.ROMS)
    parser.add_argument("--text", help="what to write, with backslash escapes as for printf")
    parser.add_argument("--panel", choices=["unknown"], help="a random backpack, with no node")
    arguments = parser.parse_args()

    known = not arguments.panel
    shell = arguments.text is None and sys.stdin.isatty() and sys.stdout.isatty()
    if not known and not shell:
        parser.error("PANEL=unknown needs a terminal for the questions, and takes no TEXT")

    panel = tree.Panel(light="pwm", contrast=True) if known else unknown.any_backpack()
    panel = replace(panel, rom=arguments.rom or panel.rom)
    if arguments.size:
        width, height = map(int, arguments.size.split("x"))
        panel = replace(panel, width=width, height=height)
    if panel.board and panel.chips == 2:
        panel = replace(panel, board=boards.TWO_ENABLES)

    if shell:
        interact(panel, known)
    else:
        show_once(panel, arguments.text)


if __name__ == "__main__":
    main()
