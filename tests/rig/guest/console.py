# SPDX-License-Identifier: GPL-2.0-only
"""A program in a guest, on a terminal there, that asks questions."""

import contextlib
import os
import re
import shlex
import struct
from collections.abc import Iterator
from typing import Self

from rig.guest.qemu import THE_BUFFER, Guest

IOCTL, TIOCGPTN, TIOCSPTLCK = 29, 0x80045430, 0x40045431
CTRL_C, CTRL_D = "\x03", "\x04"
PROMPT = re.compile(r"\[(y/n|\d+-\d+)\] \Z")
STATUS = "/tmp/console-status"
POLL_S, PATIENCE_S = 0.05, 60


class Console:
    """`said` has all that the terminal has shown, and `status` the exit code once there is one."""

    def __init__(self, guest: Guest, command: str) -> None:
        self.guest = guest
        self.status: int | None = None
        self._shown = b""
        if not guest.exists("/dev/pts/ptmx"):
            guest.sh("mkdir -p /dev/pts; mount -t devpts devpts /dev/pts")

        self._master = guest.open("/dev/ptmx", os.O_RDWR | os.O_NOCTTY | os.O_NONBLOCK)
        guest.call(IOCTL, self._master, TIOCSPTLCK, THE_BUFFER, data=bytes(4))
        number, = struct.unpack(
            "I", guest.call(IOCTL, self._master, TIOCGPTN, THE_BUFFER, size_out=4)[1])
        guest.sh(f"""rm -f {STATUS}
            (set +e; setsid -c sh -c {shlex.quote(f"exec {command}")}
             echo $? >{STATUS}.new; mv {STATUS}.new {STATUS}) <>/dev/pts/{number} >&0 2>&0 &""")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        """Hang up, which ends a program that still asks."""
        self.guest.close(self._master)
        for _ in self._polls():
            if self.guest.exists(STATUS):
                return

    @property
    def said(self) -> str:
        return self._shown.decode(errors="replace").replace("\r\n", "\n")

    def _polls(self) -> Iterator[None]:
        for _ in range(int(PATIENCE_S / POLL_S)):
            yield
            self.guest.sleep(POLL_S)
        raise TimeoutError(f"the program neither asks nor ends:\n{self.said}")

    def questions(self) -> Iterator[str]:
        """Gives each question with all since the one before. Type before taking the next."""
        while True:
            start = len(self.said)
            for _ in self._polls():
                ended = self.guest.exists(STATUS)
                # Reading fails when there is nothing more, for now or for good.
                with contextlib.suppress(OSError):
                    while data := self.guest.read(self._master, 4096):
                        self._shown += data
                if ended:
                    self.status = int(self.guest.get(STATUS))
                    return
                if PROMPT.search(self.said[start:]):
                    break
            yield self.said[start:]

    def type(self, keys: str) -> None:
        self.guest.write(self._master, keys)


def converse(guest: Guest, command: str, *keys: str) -> Console:
    """Answer each question with the next of `keys`, which must all be asked for."""
    with Console(guest, command) as console:
        left = list(keys)
        for _ in console.questions():
            if not left:
                raise AssertionError(f"one question too many:\n{console.said}")
            key = left.pop(0)
            console.type(key if key in (CTRL_C, CTRL_D) else f"{key}\r")
    if left:
        raise AssertionError(f"{left} were not asked for:\n{console.said}")
    return console


def words(console: Console) -> str:
    """All that a program has said, as one line, since a sentence may be broken anywhere"""
    return " ".join(console.said.split())
