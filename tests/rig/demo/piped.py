# SPDX-License-Identifier: GPL-2.0-only
"""The demo without a terminal: it runs the commands on standard input, and prints pictures."""

import contextlib
import os
import select
import sys

from rig.demo.machine import Demo, Pace, booted, emit, look
from rig.guest.qemu import Guest
from rig.panel.lcd import Lcd

# A picture that lasts fewer steps than this is only a screen on its way, and is not printed.
SETTLED_STEPS = 4


class Shell:
    """bash in the guest, which reads its commands from a pipe as they come"""

    def __init__(self, guest: Guest, commands: int) -> None:
        self._guest, self._commands, self._unsent = guest, commands, b""
        guest.sh("mkfifo /tmp/.commands; : >/tmp/.output")
        self._pipe: int | None = guest.open("/tmp/.commands", os.O_RDWR | os.O_NONBLOCK)
        self._output = guest.open("/tmp/.output", os.O_RDONLY)
        guest.sh("""exec 3</tmp/.commands
            (set +e; LANG=C.UTF-8 bash; echo $? >/tmp/.ending; mv /tmp/.ending /tmp/.status) \
                <&3 3<&- >>/tmp/.output 2>&1 &""")

    def step(self, pace: Pace) -> None:
        """Let the guest run for a moment, and hand it what has come in meanwhile."""
        wants_more = self._pipe is not None and not self._unsent
        has_more = pace.step([self._commands] * wants_more)
        if self._pipe is None:
            return
        if has_more:
            self._unsent = os.read(self._commands, select.PIPE_BUF)
        if self._unsent:
            # A pipe takes this much either whole or not at all.
            with contextlib.suppress(BlockingIOError):
                self._guest.write(self._pipe, self._unsent)
                self._unsent = b""
        elif has_more:
            self._guest.close(self._pipe)
            self._pipe = None

    def output(self) -> bytes:
        return b"".join(iter(lambda: self._guest.read(self._output), b""))

    def status(self) -> int | None:
        ended = self._guest.exists("/tmp/.status")
        return int(self._guest.get("/tmp/.status")) if ended else None


def _follow(lcd: Lcd, shell: Shell) -> int:
    """Prints the output, and each new picture between it. The last thing printed is a picture."""
    pace, styled = Pace(lcd.guest), sys.stdout.isatty()
    last_output = b""  # since the last picture

    def print_output() -> None:
        nonlocal last_output
        emit(output := shell.output())
        last_output = output or last_output

    def print_picture(lines: list[str]) -> None:
        nonlocal last_output
        emit("\n" * (last_output[-1:] not in b"\n") + "".join(f"{line}\n" for line in lines))
        last_output = b""

    recent = [first := look(lcd, styled)]
    printed = None
    while (status := shell.status()) is None:
        shell.step(pace)
        print_output()
        recent = [*recent, look(lcd, styled)][-SETTLED_STEPS:]
        if recent == [recent[-1]] * SETTLED_STEPS and recent[-1] != (printed or first):
            print_picture(printed := recent[-1])

    lcd.guest.sleep(0.2)
    print_output()
    if (lines := look(lcd, styled)) != printed or last_output:
        print_picture(lines)
    return status


def run(demo: Demo) -> int:
    """Returns the shell's exit status."""
    # The programs that build and fetch inherit standard input, and must not eat the commands.
    commands = os.dup(0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    with booted(demo, shell=True) as lcd:
        lcd.guest.sleep(0.2)  # The panel starts up meanwhile.
        return _follow(lcd, Shell(lcd.guest, commands))
