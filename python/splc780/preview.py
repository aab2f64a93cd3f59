# SPDX-License-Identifier: GPL-2.0-only
"""An output that is drawn on the terminal, by "lcdctl preview"."""

from __future__ import annotations

import contextlib
import os
import signal
import subprocess
import sys

from .panel import COLOR_OPENING, LIGHT_SEQUENCES

# For the preview, this closes the device and opens it again.
REOPEN = b"\033]780;reopen\a"


def _outlive_the_program() -> None:
    """
    Ctrl-C and timeout(1) signal both processes. The preview ends with its input instead, so it
    still shows the program's last screen.
    """
    for number in signal.SIGINT, signal.SIGTERM:
        signal.signal(number, signal.SIG_IGN)


class Preview:
    name = "preview"

    def __init__(self, size: str) -> None:
        """Raises ValueError with lcdctl's own words if it refuses the size."""
        command = ["lcdctl", "preview", "--", size]
        trial = subprocess.run(command, input="", capture_output=True, encoding="utf-8",
                               errors="replace")
        if trial.returncode:
            raise ValueError(trial.stderr.partition("\n")[0])
        _, *rows, _ = trial.stdout.splitlines()
        self.width, self.height = len(rows[0]) - len("││"), len(rows)
        self.rom = size.partition(",")[2] or "a00"

        theirs, self._pipe = os.pipe()
        self._process = subprocess.Popen(command, stdin=theirs, preexec_fn=_outlive_the_program)
        os.close(theirs)

    def close(self) -> None:
        """Wait for the last picture. What a thread of the program writes later is dropped."""
        # What the program has printed goes first, unless it has closed or lost its output.
        with contextlib.suppress(OSError, ValueError, AttributeError):
            sys.stdout.flush()
        with open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), self._pipe, inheritable=False)
        self._process.wait()

    def is_there(self) -> bool:
        return True

    def takes_utf8(self) -> bool:
        return True

    def write(self, data: bytes) -> None:
        os.write(self._pipe, data)

    def switch_light(self, on: bool) -> None:
        self.write(LIGHT_SEQUENCES[on])

    def set_brightness(self, share: float) -> None:
        """The picture has no brightness."""

    def set_color(self, rgb: bytes) -> None:
        self.write(REOPEN + COLOR_OPENING % rgb.hex().encode() + REOPEN)

    def set_contrast(self, percent: int) -> None:
        """The picture has no contrast."""
