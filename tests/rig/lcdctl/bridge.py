# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl bridge in a guest, and Debian's LCDd and lcd4linux with the shipped settings."""

import contextlib
from collections.abc import Iterator

from rig import build
from rig.guest import extras, jobs
from rig.guest.qemu import Guest
from rig.lcdctl import tool
from rig.panel.lcd import Lcd

PORT = "/run/splc780/lcd"
LCDD_DRIVERS = "usr/lib/aarch64-linux-gnu/lcdproc"
# LCDd shows its driver's name for two seconds, and then draws eight times a second.
LCDD_START_S, LCDD_FRAMES_S = 3, 0.5
LCDD_SCREEN = "screen_add s\nscreen_set s -priority foreground -heartbeat off\n"


def prepare(guest: Guest) -> None:
    """What any real system has: pseudo-terminals as Debian mounts them, /run and users"""
    tool.install(guest)
    if not guest.exists("/var/lock"):
        guest.sh("mkdir -p /dev/pts /run /var/lock /var/run; chmod 755 /run; "
                 "mount -t devpts -o gid=5,mode=620 devpts /dev/pts")
        jobs.add_users(guest)


def bridging(lcd: Lcd, options: str = "") -> contextlib.AbstractContextManager[jobs.Job]:
    prepare(lcd.guest)
    return jobs.running(lcd.guest, f"lcdctl bridge {options}")


def _settings(lcd: Lcd, name: str) -> str:
    """The shipped lines. The size is the one thing that a user has to change."""
    shipped = (build.TOP / "packaging" / name).read_text()
    return shipped.replace("20x4", f"{lcd.panel.width}x{lcd.panel.height}")


@contextlib.contextmanager
def lcdd(lcd: Lcd) -> Iterator[jobs.Job]:
    """It listens on the guest's loopback."""
    guest = lcd.guest
    extras.install(guest, "usr/sbin/LCDd", "usr/bin/lcdproc", f"{LCDD_DRIVERS}/hd44780.so")
    guest.put("/tmp/LCDd.conf", f"[server]\nDriverPath=/{LCDD_DRIVERS}/\nBind=127.0.0.1\n"
                                + _settings(lcd, "LCDd.conf"))
    guest.sh("ip link set lo up; ip address replace 127.0.0.1/8 dev lo")
    with jobs.running(guest, "/usr/sbin/LCDd -f -s 0 -c /tmp/LCDd.conf") as server:
        guest.sleep(LCDD_START_S)
        if server.status is not None:
            raise RuntimeError(f"LCDd has ended:\n{server.said}")
        yield server


@contextlib.contextmanager
def lcdd_client(guest: Guest) -> Iterator[jobs.Job]:
    """A client whose screen "s" is in front. Send it LCDproc's commands."""
    with jobs.running(guest, "nc 127.0.0.1 13666") as client:
        client.send(f"hello\n{LCDD_SCREEN}", LCDD_FRAMES_S)
        yield client
        if "huh?" in client.said:
            raise AssertionError(f"LCDd refuses a command:\n{client.said}")


@contextlib.contextmanager
def lcd4linux(lcd: Lcd, layout: str) -> Iterator[jobs.Job]:
    guest = lcd.guest
    extras.install(guest, "usr/sbin/lcd4linux")
    guest.put("/tmp/lcd4linux.conf", _settings(lcd, "lcd4linux.conf") + layout)
    guest.sh("chmod 600 /tmp/lcd4linux.conf")
    with jobs.running(guest, "/usr/sbin/lcd4linux -F -q -f /tmp/lcd4linux.conf") as program:
        guest.sleep(1)
        if program.status is not None:
            raise RuntimeError(f"lcd4linux has ended:\n{program.said}")
        yield program
