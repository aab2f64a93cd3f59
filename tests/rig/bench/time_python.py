# SPDX-License-Identifier: GPL-2.0-only
"""How long a Python program is kept by the calls that draw a full 20x4 on a backpack."""

import statistics
from collections.abc import Iterator

from rig.bench.measure import OURS, PROGRAM, contending
from rig.guest.qemu import Guest
from rig.panel import boards, tree
from rig.python import run

PANEL = tree.Panel(20, 4, board=boards.YWROBOT)
ROUNDS = 10
PLAIN = "a byte at a time"

# Each defines draw(rows), which clears the screen and fills it.
PROGRAMS = {
    "RPLCD": """
from splc780.rplcd import CharLCD
lcd = CharLCD("PCF8574", 0x27)
def draw(rows):
    lcd.clear()
    for y, row in enumerate(rows):
        lcd.cursor_pos = (y, 0)
        lcd.write_string(row)
""",
    "lcddriver": """
from splc780 import lcddriver
lcd = lcddriver.lcd()
def draw(rows):
    lcd.lcd_clear()
    for line, row in enumerate(rows, 1):
        lcd.lcd_display_string(row, line)
""",
    "Adafruit_CharLCD": """
from splc780.adafruit import Adafruit_CharLCDBackpack
lcd = Adafruit_CharLCDBackpack(0x27, cols=20, lines=4)
def draw(rows):
    lcd.clear()
    lcd.message("\\n".join(rows))
""",
    "rpi_lcd": """
from splc780.rpi_lcd import LCD
lcd = LCD()
def draw(rows):
    lcd.clear()
    for line, row in enumerate(rows, 1):
        lcd.text(row, line)
""",
    # The libraries' way: three transfers of one byte for each half of a character. They also
    # sleep between transfers. This program does not, so it is quicker than any of them.
    PLAIN: """
import fcntl, os, sys, time
I2C_SLAVE, ENABLE, LIGHT = 0x703, 4, 8
bus = os.open(f"/dev/i2c-{sys.argv[1]}", os.O_WRONLY)
fcntl.ioctl(bus, I2C_SLAVE, 0x27)
def half(bits):
    for enable in 0, ENABLE, 0:
        os.write(bus, bytes([bits | enable | LIGHT]))
def send(byte, is_text=False):
    half(byte & 0xf0 | is_text)
    half(byte << 4 & 0xf0 | is_text)
for bits in 0x30, 0x30, 0x30, 0x20:
    half(bits)
    time.sleep(0.005)
for instruction in 0x28, 0x0c, 0x06:
    send(instruction)
def draw(rows):
    send(0x01)
    time.sleep(0.002)
    for start, row in zip((0x80, 0xc0, 0x94, 0xd4), rows):
        send(start)
        for byte in row.encode():
            send(byte, True)
""",
}
TIMING = """
import time
for rows in {frames}:
    began = time.monotonic_ns()
    draw(rows)
    print(time.monotonic_ns() - began)
    time.sleep(0.3)
"""


def _rows(number: int) -> list[str]:
    """A screen of which every cell differs from that of the number before"""
    return ["".join(chr(ord("a") + (number + 5 * y + x) % 26) for x in range(20)) for y in range(4)]


def frame_ns(guest: Guest, name: str, rounds: int = ROUNDS) -> float:
    """The median time from the first call of a frame until the last one has returned"""
    frames = [_rows(number) for number in range(rounds)]
    command = run.command(guest, PROGRAMS[name] + TIMING.format(frames=frames), python="python3")
    with contending(guest, PROGRAM if name == PLAIN else OURS, [PANEL]) as (lcd,):
        said = guest.sh(f"{command} {lcd.adapter}")
        if lcd.glass().rows() != frames[-1]:
            raise AssertionError(f"{name} shows {lcd.glass()} for {frames[-1]}")
    return statistics.median(map(int, said.split()))


def times() -> Iterator[tuple[str, float]]:
    """The guest is one of its own, since the rest of the benchmark has no Python in it."""
    with Guest(tree.virt([PANEL]), userland=True) as guest:
        guest.insmod("lcd-sim", "splc780", "i2c-dev")
        yield from ((name, frame_ns(guest, name)) for name in PROGRAMS)
