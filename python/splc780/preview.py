# SPDX-License-Identifier: GPL-2.0-only
"""An output that is drawn on the terminal, by "lcdctl preview"."""

from __future__ import annotations

import contextlib
import errno
import os
import shutil
import signal
import subprocess
import sys
from collections.abc import Callable

from .panel import COLOR_OPENING, LIGHT_SEQUENCES, Picture
from .turns import in_turn

# For the preview, this closes the device and opens it again.
REOPEN = b"\033]780;reopen\a"


def _outlive_the_program() -> None:
    """
    Ctrl-C and timeout(1) signal both processes. The preview ends with its input instead, so it
    still shows the program's last screen.
    """
    for number in signal.SIGINT, signal.SIGTERM:
        signal.signal(number, signal.SIG_IGN)


def _identity(fd: int) -> tuple[int, int] | None:
    try:
        status = os.fstat(fd)
    except OSError as error:
        if error.errno != errno.EBADF:
            raise
        return None
    return status.st_dev, status.st_ino


class Preview(Picture):
    """A program that closes all its files ends the picture. Its next call begins another."""

    def __init__(self, size: str, draw_all: Callable[[], None]) -> None:
        """Raises ValueError with lcdctl's own words if it refuses the size."""
        # "make install" leaves a link to lcdctl in this package, for a PREFIX that PATH lacks.
        tool = shutil.which("lcdctl") or shutil.which("lcdctl", path=os.path.dirname(__file__))
        command = [os.path.abspath(tool) if tool else "lcdctl", "preview", "--", size]
        trial = subprocess.run(command, input="", capture_output=True, encoding="utf-8",
                               errors="replace")
        if trial.returncode:
            raise ValueError(trial.stderr.partition("\n")[0])
        _, *rows, _ = trial.stdout.splitlines()
        self.width, self.height = len(rows[0]) - len("││"), len(rows)
        self.rom = size.partition(",")[2] or "a00"

        self._command, self._environment, self._draw_all = command, dict(os.environ), draw_all
        self._color, self._is_closed = b"", False
        self._begin()

    def _begin(self) -> None:
        theirs, self._pipe = os.pipe()
        self._identity = _identity(self._pipe)
        self._process = subprocess.Popen(self._command, stdin=theirs, env=self._environment,
                                         preexec_fn=_outlive_the_program)
        os.close(theirs)

    def _end(self) -> None:
        self._is_closed = True
        if _identity(self._pipe) == self._identity:
            os.close(self._pipe)

    def close(self) -> None:
        """Wait for the last picture. What a thread of the program writes later is dropped."""
        # What the program has printed goes first, unless it has closed or lost its output.
        with contextlib.suppress(OSError, ValueError, AttributeError):
            sys.stdout.flush()
        in_turn(self._end)
        self._process.wait()

    def _write(self, data: bytes) -> None:
        if self._is_closed:
            return
        if _identity(self._pipe) != self._identity:
            # The old picture comes first, unless another process of the program still has it.
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._process.wait(timeout=1)
            self._begin()
            os.write(self._pipe, self._color)
            self._draw_all()
        os.write(self._pipe, data)

    def write(self, data: bytes) -> None:
        in_turn(lambda: self._write(data))

    def switch_light(self, on: bool) -> None:
        self.write(LIGHT_SEQUENCES[on])

    def set_color(self, rgb: bytes) -> None:
        self._color = REOPEN + COLOR_OPENING % rgb.hex().encode() + REOPEN
        self.write(self._color)
