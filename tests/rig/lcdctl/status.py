# SPDX-License-Identifier: GPL-2.0-only
"""Runs lcdctl status in a guest, and gives the guest the sensor and the network to show."""

import contextlib
import re
import shlex
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

from rig import manual
from rig.guest import extras, jobs
from rig.guest.qemu import Guest
from rig.lcdctl import preview, tool
from rig.panel.lcd import Lcd

PAGE = "/tmp/page.txt"
FOLDER = "/etc/splc780/status/lcd"
THERMAL = "/sys/class/thermal"


class NetworkedGuest(Guest):
    """It has two network cards, which are wired to each other and to nothing else."""

    def _storage(self, userland: bool) -> list[str]:
        cards = [word for name in ("a", "b") for word in (
            "-netdev", f"hubport,id={name},hubid=0", "-device", f"virtio-net-device,netdev={name}")]
        return [*super()._storage(userland), *cards]

    def find_cards(self) -> None:
        self.insmod("virtio_mmio", "failover", "net_failover", "virtio_net")
        self.sh("cd /sys/bus/platform; for device in devices/*virtio*; do "
                "basename $device >drivers_probe; done")


def install_debian_programs(guest: Guest) -> None:
    """In place of BusyBox's programs of the same names, which count in other ways"""
    guest.sh("rm /bin/df /bin/free /bin/ip /bin/uptime /bin/unshare")
    extras.install(guest, "bin/df", "usr/bin/free", "bin/ip", "usr/bin/uptime", "usr/bin/unshare")


def in_dash(guest: Guest, script: str) -> str:
    """BusyBox's shell would run its own programs, whatever the PATH has."""
    return guest.sh(f"dash -ec {shlex.quote(script)}")


def once(guest: Guest, page: str, size: str = "40x1") -> list[str]:
    """The pictures of a page, about which status must have nothing to say"""
    guest.put(PAGE, page)
    outcome = tool.lcdctl(guest, "status", "--once", "--preview", size, PAGE)
    if outcome.status or outcome.err:
        raise AssertionError(outcome)
    return [picture.text for picture in preview.pictures(outcome.out)]


def pages_in_manual(section: str, name: str = "status") -> list[str]:
    return [block.code for block in manual.blocks(name)
            if (block.section, block.language) == (section, "text")]


def on_host(*pages: str | bytes, size: str = "16x2") -> tool.Outcome:
    """Saves the pages as 1.txt and so on in the working directory, and previews them once."""
    names = [f"{number}.txt" for number in range(1, len(pages) + 1)]
    for name, page in zip(names, pages):
        Path(name).write_bytes(page.encode() if isinstance(page, str) else page)
    return preview.run("status", "--once", "--preview", size, *names)


def texts(outcome: tool.Outcome) -> list[str]:
    return [picture.text for picture in preview.pictures(outcome.out)]


@contextlib.contextmanager
def running(lcd: Lcd, page: str | None = None, options: str = "") -> Iterator[jobs.Job]:
    """Inside the block, the idle screen has had the time to show."""
    tool.install(lcd.guest)
    if page is not None:
        lcd.guest.put(PAGE, page)
        options += f" {PAGE}"
    lcd.guest.sleep(2.1)
    with jobs.running(lcd.guest, f"lcdctl status -d {lcd.name} {options}") as job:
        lcd.guest.sleep(0.3)
        yield job


def watch(lcd: Lcd, seconds: float, step: float = 0.25) -> list[str]:
    """The texts that the glass shows one after another. Those that last for one look are left out,
    since the glass was then between two texts."""
    looks = []
    for _ in range(round(seconds / step)):
        looks.append(lcd.glass().text)
        lcd.guest.sleep(step)
    lasting = [text for text, after in zip(looks, looks[1:]) if text == after]
    return [text for text, before in zip(lasting, ["\n", *lasting]) if text != before]


def wait_until(guest: Guest, is_so: Callable[[], object], seconds: float) -> float:
    """Returns how long that took on the guest's clock."""
    start = guest.now_ns()
    while not is_so():
        if guest.now_ns() - start > seconds * 1e9:
            raise TimeoutError(f"still not so after {seconds} s")
        guest.sleep(0.1)
    return (guest.now_ns() - start) / 1e9


def wait_for(lcd: Lcd, pattern: str, seconds: float = 5) -> float:
    """Until the glass's text fits the pattern, in which "|" is the end of a row"""
    try:
        return wait_until(lcd.guest, lambda: re.fullmatch(pattern.replace("|", r"\|"),
                                                          lcd.glass().text), seconds)
    except TimeoutError:
        raise AssertionError(f"the glass shows {lcd.glass().text!r}, not {pattern!r}") from None


def make_files(guest: Guest, folder: str, files: Mapping[str, object]) -> None:
    for name, text in files.items():
        guest.sh(f"mkdir -p {Path(folder, name).parent}; echo '{text}' >{folder}/{name}")


@contextlib.contextmanager
def made_up(guest: Guest, folder: str, files: dict[str, str]) -> Iterator[None]:
    """Cover a folder with these files. QEMU has no sensors, so tests make up their sysfs."""
    guest.sh(f"mount -t tmpfs none {folder}")
    try:
        make_files(guest, folder, files)
        yield
    finally:
        guest.sh(f"umount -l {folder}")


@contextlib.contextmanager
def sensors(guest: Guest, files: Mapping[str, object]) -> Iterator[None]:
    """The names of the files start with thermal/ or hwmon/."""
    with made_up(guest, THERMAL, {}), made_up(guest, "/sys/class/hwmon", {}):
        make_files(guest, "/sys/class", files)
        yield


def pi_sensor(guest: Guest) -> contextlib.AbstractContextManager[None]:
    """At 48.312 degrees"""
    return made_up(guest, THERMAL, {"thermal_zone0/type": "cpu-thermal",
                                    "thermal_zone0/temp": "48312"})


def dead_mount(folder: str) -> str:
    """A command that mounts a file system there, and never answers for it"""
    return ("sh -c 'exec 3<>/dev/fuse; mount -t fuse -o fd=3,rootmode=40000,user_id=0,group_id=0 "
            f"server {folder}; exec sleep 1000'")


def processes(guest: Guest, pattern: str) -> list[int]:
    """Those whose command line fits"""
    lines = guest.sh("ps -o pid,args").splitlines()[1:]
    return [int(pid) for pid, command in (line.split(None, 1) for line in lines)
            if re.fullmatch(pattern, command)]
