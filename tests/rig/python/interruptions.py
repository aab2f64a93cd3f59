# SPDX-License-Identifier: GPL-2.0-only
"""
Breaks into the package's calls: at each bytecode in turn, or at moments that a seed chooses.
Each seeded try has a process of its own, so that one that hangs can be ended.
"""

import os
import random
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable
from types import FrameType
from typing import Any

from rig.python.recorder import Recorder
from splc780 import display, lcddriver

HANG_S = 5


def at_bytecode(number: int, call: Callable[[], object], handler: Callable[[], object]) -> bool:
    """Runs the handler as if its signal came there. Returns False if the call has fewer."""
    left = number + 1

    def trace(frame: FrameType, event: str, argument: object) -> Any:
        nonlocal left
        if not frame.f_globals.get("__name__", "").startswith("splc780."):
            return None
        frame.f_trace_opcodes, frame.f_trace_lines = True, False
        if event == "opcode":
            left -= 1
            if not left:
                sys.settrace(None)
                handler()
        return trace

    sys.settrace(trace)
    try:
        call()
    finally:
        sys.settrace(None)
    return left <= 0


def in_a_child(work: Callable[[], bool]) -> str:
    """Gives "right", "wrong" or "hung". The child's own watchdog ends it."""
    if not (child := os.fork()):
        try:
            watchdog = threading.Timer(HANG_S, os._exit, [2])
            watchdog.start()
            os._exit(0 if work() else 1)
        except BaseException:
            traceback.print_exc()
        finally:
            os._exit(1)
    return ("right", "wrong", "hung")[os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])]


class Try:
    """Each method without an underscore is a way to break in, and says whether all went well."""

    def __init__(self, seed: int) -> None:
        self._delay = random.Random(seed).uniform(0.0002, 0.003)
        self._out = Recorder()
        display.choose(self._out)
        self._lcd = lcddriver.lcd()
        self._done = False

    def _count(self) -> None:
        count = 0
        while not self._done:
            self._lcd.lcd_display_string(f"{count % 10}" * 20, 1)
            count += 1

    def _count_until_signal(self, handler: Callable[[], object]) -> None:
        def handle(number: int, frame: object) -> None:
            self._done = True
            handler()

        signal.signal(signal.SIGALRM, handle)
        signal.setitimer(signal.ITIMER_REAL, self._delay)
        self._count()

    def _last(self) -> None:
        self._lcd.lcd_display_string("last", 2)

    def _last_by_a_thread(self) -> None:
        thread = threading.Thread(target=self._last)
        thread.start()
        thread.join()

    def _shows_last(self) -> bool:
        """The first row is whole, if it has been drawn."""
        first, *others = self._out.glass().rows()
        return len(set(first)) == 1 and [row.rstrip() for row in others] == ["last", "", ""]

    def fork(self) -> bool:
        def draw() -> bool:
            self._last()
            # The thread may have been half way through the recorder, so a new one shows this.
            last, self._out = self._out.writes[-1], Recorder()
            self._out.write(last)
            return self._out.glass().text == "|last||"

        sys.setswitchinterval(1e-5)
        threading.Thread(target=self._count).start()
        time.sleep(self._delay)
        outcome = in_a_child(draw)
        if outcome == "hung":
            os._exit(2)
        return outcome == "right"

    def ctrl_c(self) -> bool:
        try:
            self._count_until_signal(lambda: signal.default_int_handler(signal.SIGINT, None))
        except KeyboardInterrupt:
            self._last_by_a_thread()
        return self._shows_last()

    def handler_draws(self) -> bool:
        self._count_until_signal(self._last)
        return self._shows_last()

    def handler_waits_for_a_thread(self) -> bool:
        self._count_until_signal(self._last_by_a_thread)
        return self._shows_last()


def seeded(way: str, seed: int) -> str:
    return in_a_child(lambda: bool(getattr(Try(seed), way)()))
