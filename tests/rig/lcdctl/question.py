# SPDX-License-Identifier: GPL-2.0-only
"""Answers the preview of a question on this machine, as a person at a terminal would."""

import os
import pty
import re
import select
import subprocess
import tempfile
from typing import Self

from rig.lcdctl import preview, tool

TYPED = {"prev": "\x1b[A", "next": "\x1b[B", "ok": "\r", "back": "\x1b"}
FRAME = re.compile("┌.*┐\n(?:│.*│\n)+└.*┘\n".encode())


class Asked:
    """
    A command that has a terminal as /dev/tty, and files or pipes for its input and output. That
    terminal is a dumb one, so a preview prints a picture for each change, and no time passes in it.
    """

    def __init__(self, *arguments: str | bytes, stdin: str | bytes = b"",
                 term: str = "dumb") -> None:
        self.master, self.terminal = pty.openpty()
        self._unread = b""
        with tempfile.TemporaryFile() as items:
            items.write(stdin.encode() if isinstance(stdin, str) else stdin)
            items.seek(0)
            self.process = subprocess.Popen(
                [tool.for_host(), *arguments], stdin=items, stdout=subprocess.PIPE,
                stderr=subprocess.PIPE, env={"TERM": term}, start_new_session=True,
                preexec_fn=lambda: os.close(os.open(os.ttyname(self.terminal), os.O_RDWR)))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.process.kill()
        self.process.communicate()
        for fd in self.master, self.terminal:
            if fd >= 0:
                os.close(fd)

    def read_until(self, pattern: re.Pattern[bytes]) -> str:
        while not (found := pattern.search(self._unread)):
            if not select.select([self.master], [], [], preview.PATIENCE_S)[0]:
                raise TimeoutError(f"the terminal has got only {self._unread!r}")
            self._unread += os.read(self.master, 65536).replace(b"\r", b"")
        self._unread = self._unread[found.end():]
        return found[0].decode()

    def look(self) -> str:
        """The next picture"""
        return preview.pictures(self.read_until(FRAME))[0].text

    def type(self, *keys: str) -> None:
        """Each is the name of a key, or what a terminal sends."""
        os.write(self.master, "".join(TYPED.get(key, key) for key in keys).encode())

    def press(self, key: str) -> str:
        """For a key that changes the picture"""
        self.type(key)
        return self.look()

    def hang_up(self) -> None:
        os.close(self.master)
        self.master = -1

    def end(self, *keys: str) -> tool.Outcome:
        """Output that is not UTF-8 has surrogates, as the name of such a file has."""
        if keys:
            self.type(*keys)
        out, err = self.process.communicate(timeout=preview.PATIENCE_S)
        return tool.Outcome(self.process.returncode, os.fsdecode(out), os.fsdecode(err))
