# SPDX-License-Identifier: GPL-2.0-only
"""Programs with the habits of those that come with a kit, and a guest that runs them."""

import contextlib
import functools
import shlex
import textwrap
from collections.abc import Iterator
from pathlib import Path

from rig import build
from rig.guest import extras
from rig.guest.qemu import Guest
from rig.lcdctl import tool
from rig.panel.lcd import DRIVERS, Lcd
from rig.panel.tree import Panel
from rig.python import run

LIBRARY = "liblcdctl-run.so"
PYTHON_SITE = run.SITE.lstrip("/")

# A kit's driver file. It looks for its module with i2cdetect, and sleeps at each edge of E.
NIBBLES = """
import subprocess, sys, time
from smbus2 import SMBus
BUS, ADDRESS = int(sys.argv[1]), 0x27
bus = SMBus(BUS)
def find():
    table = subprocess.check_output(f"/usr/sbin/i2cdetect -y {BUS}", shell=True, text=True)
    if "27" not in table.split():
        sys.exit("I2C Address Error")
def send(byte, is_text=False):
    for half in byte & 0xf0, byte << 4 & 0xf0:
        bus.write_byte(ADDRESS, half | is_text | 0x0c)
        time.sleep(0.002)
        bus.write_byte(ADDRESS, half | is_text | 0x08)
def start():
    for instruction in 0x33, 0x32, 0x28, 0x0c, 0x06, 0x01:
        send(instruction)
        time.sleep(0.005)
def write(x, y, text):
    send(0x80 + 0x40 * y + x)
    for letter in text:
        send(ord(letter), True)
"""

# The function that tutorials have, with three bytes for each half and Debian's smbus
LCD_BYTE = """
import smbus, sys, time
bus = smbus.SMBus(int(sys.argv[1]))
PAUSE = 0.0005
def put(bits):
    bus.write_byte(0x27, bits)
def lcd_byte(byte, mode):
    for half in byte & 0xf0, byte << 4 & 0xf0:
        for enable in 0, 4, 0:
            put(half | mode | enable | 8)
            PAUSE and time.sleep(PAUSE)
def start():
    for instruction in 0x33, 0x32, 0x06, 0x0c, 0x28, 0x01:
        lcd_byte(instruction, 0)
        time.sleep(0.005)
def write(x, y, text):
    lcd_byte(0x80 + 0x40 * y + x, 0)
    for letter in text:
        lcd_byte(ord(letter), 1)
"""

# A Grove module's, which sleeps for 50 ms after a clear
GROVE = """
import smbus, sys, time
bus = smbus.SMBus(int(sys.argv[1]))
def color(red, green, blue):
    for register, value in (0, 0), (1, 0), (8, 0xaa), (4, red), (3, green), (2, blue):
        bus.write_byte_data(0x62, register, value)
def text(rows):
    for instruction in 0x01, 0x0c, 0x28:
        bus.write_byte_data(0x3e, 0x80, instruction)
        time.sleep(0.05 if instruction != 0x0c else 0)
    for start, row in zip((0x80, 0xc0), rows):
        bus.write_byte_data(0x3e, 0x80, start)
        bus.write_i2c_block_data(0x3e, 0x40, list(row.encode()))
"""


@functools.cache
def c_program() -> Path:
    return build.program("i2c-user", f"{build.ARM64.prefix}gcc",
                         [build.TESTS / "guest/dynamic/i2c-user.c"], "-D_FORTIFY_SOURCE=2",
                         "-pthread")


def install_run(guest: Guest) -> None:
    """lcdctl and what "run" needs, in the places where the package puts them"""
    tool.install(guest)
    if not guest.exists("/lib/lcdctl"):
        run.install(guest)
        folder = tool.for_guest().with_suffix(".lib")
        extras.copy(guest, {f"lib/lcdctl/{name}": folder / name
                            for name in (LIBRARY, "python/sitecustomize.py")})
        guest.sh(f"ln -s {run.SITE}/splc780 /lib/lcdctl/python")


def install_smbus(guest: Guest) -> None:
    """Debian's smbus and smbus2, for Python"""
    root = build.fetch(build.ARM64.userland)
    extras.install(guest, f"{PYTHON_SITE}/smbus.*.so", "usr/lib/python3.*/lib-dynload/_ctypes.*.so")
    extras.copy(guest, {str(path.relative_to(root)): path
                        for path in root.glob(f"{PYTHON_SITE}/smbus2/*.py")})


def install(guest: Guest) -> None:
    """All of that, and i2c-dev, Debian's i2c-tools and the program i2c-user"""
    install_run(guest)
    install_smbus(guest)
    extras.install(guest, *(f"usr/sbin/i2c{name}" for name in ("detect", "get", "set", "transfer")))
    extras.copy(guest, {"usr/bin/i2c-user": c_program()})
    if not guest.exists("/sys/class/i2c-dev"):
        guest.insmod("i2c-dev")


@contextlib.contextmanager
def without_driver(guest: Guest, panel: Panel) -> Iterator[Lcd]:
    """
    A module for a program to drive by itself. Such programs raise E together with RS, and break
    other rules that a real chip forgives. So the model's count of breaches is left to the caller.
    """
    lcd = Lcd(guest, panel)
    lcd.plug_in()
    try:
        guest.sleep(0.1)
        yield lcd
    finally:
        guest.put(f"{DRIVERS}/lcd-sim/unbind", lcd.sim)


def under_run(command: str, *options: str) -> str:
    """
    The shell's command that has Debian's dash run `command` under lcdctl run. It finds
    i2c-tools, and not BusyBox's commands of the same names.
    """
    return f"env PATH=/usr/sbin:$PATH lcdctl run {shlex.join([*options, 'dash', '-ec', command])}"


def python(guest: Guest, driver: str, program: str, bus: int) -> str:
    """Saves a program that starts with one of the drivers above. Returns its command."""
    guest.put("/tmp/kit.py", driver + textwrap.dedent(program))
    return f"python3 /tmp/kit.py {bus}"
