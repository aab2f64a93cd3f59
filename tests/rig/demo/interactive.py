# SPDX-License-Identifier: GPL-2.0-only
"""The demo on a terminal: a live picture of the panel at the top, and a shell below it."""

import contextlib
import os
import pty
import queue
import re
import shutil
import termios
import threading
import tty
from collections.abc import Iterator

from rig.demo.machine import Demo, Pace, booted, can_switch_light, emit, has_colored_plate, look
from rig.panel import boards, picture
from rig.panel.lcd import Lcd

WELCOME_UNKNOWN = """The LCD above is new. Its contrast is right, and nothing else is known.
Set it up with this, and leave with "exit":
  sudo lcdctl setup
"""

# The sequences that name a row, either to move the cursor or to pick the rows that scroll
NAMES_A_ROW = re.compile(rb"\x1b\[(\d{0,9})(?:;(\d{0,9}))?([Hfdr])")
UNFINISHED = re.compile(rb"\x1b(\[[\d;?]{0,30})?\Z")
RESET = b"\x1bc"


class Window:
    """
    The rows below the picture. The guest takes them for a whole terminal, so each row number
    that it sends is moved down by the height of the picture.
    """

    def __init__(self, top: int, rows: int) -> None:
        self.top, self.height = top, max(rows - top, 1)
        self._unfinished = b""

    def _move_down(self, match: re.Match[bytes]) -> bytes:
        first, second, letter = match.groups(b"")
        row = self.top + max(int(first or 0), 1)
        if letter == b"r":
            # This also sends the cursor to the terminal's corner, which is in the picture.
            last = self.top + (int(second or 0) or self.height)
            return b"\x1b[%d;%dr\x1b[%dH" % (row, last, self.top + 1)
        return b"\x1b[%d%s%s" % (row, second and b";" + second, letter)

    def translate(self, output: bytes) -> bytes:
        """A sequence that is cut off at the end is kept back until the rest of it comes."""
        output = self._unfinished + output
        end = match.start() if (match := UNFINISHED.search(output)) else len(output)
        self._unfinished = output[end:]
        return NAMES_A_ROW.sub(self._move_down, output[:end].replace(RESET, RESET + b"\x1b[r"))


@contextlib.contextmanager
def _split_screen(window: Window) -> Iterator[None]:
    """Keys go through as they are, and the picture's rows do not scroll."""
    saved = termios.tcgetattr(0)
    tty.setraw(0)
    emit(window.translate(b"\x1b[2J\x1b[r"))
    try:
        yield
    finally:
        emit(f"\x1b[r\x1b[{window.top + window.height}H\r\n")
        termios.tcsetattr(0, termios.TCSADRAIN, saved)


def _collect(console: int, output: queue.SimpleQueue[bytes]) -> None:
    """QEMU stops while its terminal is full, so this has a thread of its own."""
    while True:
        output.put(os.read(console, 65536))


def _relay(lcd: Lcd, console: int, window: Window) -> None:
    """Passes keys and output between the user and the guest's shell, until that ends."""
    output = queue.SimpleQueue[bytes]()
    threading.Thread(target=_collect, args=(console, output), daemon=True).start()
    pace = Pace(lcd.guest)
    drawn: list[str] = []
    while lcd.guest.exists("/tmp/welcome"):
        if pace.step([0]):
            os.write(console, os.read(0, 256))

        if not output.empty():
            emit(window.translate(b"".join(output.get() for _ in range(output.qsize()))))
            drawn = []  # It may have cleared the screen.
        elif (lines := look(lcd, styled=True)) != drawn:
            drawn = lines
            rows = (lines + [""] * window.top)[:window.top]
            emit("\x1b7\x1b[H" + "".join(f"{row}\x1b[K\r\n" for row in rows) + "\x1b8")


def welcome(demo: Demo, node: str) -> str:
    """It suggests only what this display can do."""
    if not demo.known:
        return WELCOME_UNKNOWN

    panel = demo.panel
    dims = panel.light == "pwm" or panel.light_chip or "pin_pwm" in demo.config
    commands = {
        f"echo 21.5°C Łódź ▁▃▅▇ > {node}": panel.rom,
        f"echo Hello > {node}": not panel.rom,
        rf"printf '\f\033[LG0000a1f1f0e040000;I \000 Linux' > {node}": panel.glyph_codes,
        f"lcdctl show --light {'20%' if dims else 'off'}": can_switch_light(panel),
        "lcdctl show --color orange": panel.light_chip in boards.WITH_COLORS,
        "lcdctl show --color cyan": has_colored_plate(panel),
        "lcdctl show --big 12:48": panel.height > 1 and panel.rom and panel.glyph_codes,
        "lcdctl show --for 3 Doorbell     # a notice, which covers the text for a while": True,
        "lcdctl choose Jazz News Rock     # answer with the arrow keys and Enter": True,
        "lcdctl show ''; lcdctl status &  # status pages, whenever the screen is blank": True,
        "lcdctl wiring                    # where this display's wires go": demo.config,
    }
    return 'Try these, and leave with "exit":\n' + "".join(
        f"  {command}\n" for command, fits in commands.items() if fits)


def run(demo: Demo) -> None:
    columns, rows = shutil.get_terminal_size()
    # The questions of setup need the room more than the glyphs' dots do.
    window = Window(demo.panel.height + 3 + (picture.GLYPH_LINES if demo.known else 0), rows)
    console, guests_end = pty.openpty()
    with booted(demo, shell=True, terminal=guests_end) as lcd, _split_screen(window):
        lcd.guest.put("/tmp/welcome", welcome(demo, lcd.node))
        # A job in the background starts with Ctrl-C ignored, and env undoes that.
        lcd.guest.sh(f"""(exec <>/dev/ttyAMA0 >&0 2>&0; set +e; cat /tmp/welcome
            stty cols {columns} rows {window.height} iutf8
            TERM=linux LANG=C.UTF-8 PS1='# ' setsid -c /usr/bin/env --default-signal bash --norc
            rm /tmp/welcome) &""")
        _relay(lcd, console, window)
