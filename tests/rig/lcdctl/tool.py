# SPDX-License-Identifier: GPL-2.0-only
"""Builds lcdctl as its users do, and runs it in a guest."""

import functools
import os
import shlex
from pathlib import Path
from typing import NamedTuple

from rig import build
from rig.guest.qemu import Guest
from rig.panel.glass import Glass
from rig.panel.lcd import Lcd

TOOLS = build.TOP / "tools"
WARNINGS = "-Wall -Wextra -Werror"


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


def _make(name: str, *variables: str) -> Path:
    with build.folder(f"tool-{name}") as path:
        build.run("make", "-s", "-j2", "-C", TOOLS, f"OUTPUT={path}/lcdctl", *variables)
    return path / "lcdctl"


@functools.cache
def for_guest(machine: build.Machine = build.ARM64) -> Path:
    return _make(machine.arch, f"CC={machine.prefix}gcc", f"CFLAGS=-O1 {WARNINGS}",
                 "LDFLAGS=-static -s")


def analyzed() -> Path:
    return _make("analyzed", "CC=gcc", f"CFLAGS=-O2 -fanalyzer {WARNINGS}")


@functools.cache
def for_host() -> Path:
    """Only for what touches no module and no bus, such as --help"""
    return _make("host", "CC=gcc", f"CFLAGS=-O1 -g -fsanitize=address,undefined {WARNINGS}")


def install(guest: Guest) -> None:
    if not guest.exists("/bin/lcdctl"):
        with guest.opened("/bin/lcdctl", os.O_WRONLY | os.O_CREAT) as fd:
            guest.write(fd, for_guest(build.machine(guest.kernel)).read_bytes())
        guest.sh("chmod 755 /bin/lcdctl")


def lcdctl(guest: Guest, *arguments: str, stdin: str | bytes = b"") -> Outcome:
    install(guest)
    guest.put("/tmp/stdin", stdin)
    status = guest.sh(f"lcdctl {shlex.join(arguments)} </tmp/stdin >/tmp/stdout 2>/tmp/stderr "
                      "&& echo 0 || echo $?")
    return Outcome(int(status), *(guest.get(f"/tmp/{name}").decode(errors="replace")
                                  for name in ("stdout", "stderr")))


def show(lcd: Lcd, *arguments: str, stdin: str | bytes = b"") -> Glass:
    """The glass after "lcdctl show", which has to succeed and say nothing"""
    outcome = lcdctl(lcd.guest, "show", "-d", lcd.name, *arguments, stdin=stdin)
    if any(outcome):
        raise AssertionError(outcome)
    return lcd.glass()


def show_each(lcd: Lcd, calls: list[list[str]]) -> list[Glass]:
    """The same for many calls, in one go"""
    install(lcd.guest)
    said = lcd.guest.sh(": >/tmp/looks\n" + "".join(
        f"lcdctl show -d {lcd.name} {shlex.join(call)}; cat {lcd.debugfs}/glass >>/tmp/looks\n"
        for call in calls))
    if said:
        raise AssertionError(said)
    return lcd.frames(lcd.guest.get("/tmp/looks"))
