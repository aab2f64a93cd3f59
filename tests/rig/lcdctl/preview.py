# SPDX-License-Identifier: GPL-2.0-only
"""Runs lcdctl's preview on this machine, and reads its pictures. No guest is needed."""

import fcntl
import os
import pty
import re
import select
import struct
import subprocess
import termios
import time
from collections.abc import Callable
from typing import Self

import pyte  # type: ignore

from rig.host import charset
from rig.lcdctl import tool
from rig.panel.glass import Dots
from rig.panel.tree import Panel

FIRST_CUSTOM = 0xe000
PATIENCE_S = 60


class Picture:
    """One picture. It has enough of a Glass for rig.panel.dots to read it."""

    def __init__(self, rows: list[str]) -> None:
        if len(set(map(len, rows))) != 1:
            raise AssertionError(f"the rows differ in length: {rows}")
        self._rows = rows
        self.panel = Panel(len(rows[0]), len(rows), declared=False)

    def rows(self) -> list[str]:
        return self._rows

    def char(self, cell: int) -> str:
        return "".join(self._rows)[cell]

    def dots(self, cell: int) -> Dots | None:
        return None if self.char(cell).isascii() else charset.glyph(self.char(cell))

    @property
    def text(self) -> str:
        """The rows without their trailing blanks, joined by "|"."""
        return "|".join(row.rstrip(" ") for row in self._rows)


def run(*arguments: str, stdin: str | bytes = b"") -> tool.Outcome:
    done = subprocess.run([tool.for_host(), *arguments], capture_output=True,
                          input=stdin.encode() if isinstance(stdin, str) else stdin)
    return tool.Outcome(done.returncode, done.stdout.decode(), done.stderr.decode())


def pictures(output: str) -> list[Picture]:
    """The output has to be pictures and nothing else."""
    framed = r"┌─+┐\n((?:│.*│\n)+)└─+┘\n"
    if re.sub(framed, "", output):
        raise AssertionError(f"that is not just pictures:\n{output}")
    return [Picture(re.findall("│(.*)│", rows)) for rows in re.findall(framed, output)]


def picture(*arguments: str, stdin: str | bytes = b"") -> Picture:
    """The one picture of a command that has to succeed and say nothing"""
    outcome = run(*arguments, stdin=stdin)
    if outcome.status or outcome.err:
        raise AssertionError(outcome)
    only, = pictures(outcome.out)
    return only


def show(size: str, *arguments: str, stdin: str | bytes = b"") -> Picture:
    return picture("show", "--preview", size, *arguments, stdin=stdin)


def of_stream(size: str, stream: str | bytes) -> Picture:
    return picture("preview", size, stdin=stream)


class OnTerminal:
    """A command whose output is a terminal, and whose input is a pipe. `screen` is what shows."""

    def __init__(self, *arguments: str, rows: int = 24, columns: int = 80,
                 before: str = "", **variables: str) -> None:
        self.screen = pyte.Screen(columns, rows)
        self._stream = pyte.ByteStream(self.screen)
        self._stream.feed(before.encode())
        self._master, self.terminal = pty.openpty()
        fcntl.ioctl(self._master, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))
        self._input_end, self._input = os.pipe()
        self.process = subprocess.Popen(
            [tool.for_host(), *arguments], stdin=self._input_end, stdout=self.terminal,
            stderr=self.terminal, env={"TERM": "xterm", **variables}, start_new_session=True)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.process.kill()
        self.process.wait()
        self.end_input()
        for fd in self._master, self.terminal, self._input_end:
            os.close(fd)

    def send(self, data: str) -> None:
        os.write(self._input, data.encode())

    def end_input(self) -> None:
        if self._input >= 0:
            os.close(self._input)
        self._input = -1

    @property
    def lines(self) -> list[str]:
        return [line.rstrip() for line in self.screen.display]

    def _read(self) -> None:
        while select.select([self._master], [], [], 0.02)[0]:
            self._stream.feed(os.read(self._master, 65536))

    def wait_until(self, is_so: Callable[[], object]) -> None:
        end = time.monotonic() + PATIENCE_S
        while not is_so():
            if time.monotonic() > end:
                raise TimeoutError("the terminal shows:\n" + "\n".join(self.lines))
            self._read()

    def wait_for(self, text: str) -> None:
        self.wait_until(lambda: any(text in line for line in self.lines))

    def wait_for_end(self) -> int:
        self.wait_until(lambda: self.process.poll() is not None)
        self._read()
        return self.process.returncode
