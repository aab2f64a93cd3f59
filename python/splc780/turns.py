# SPDX-License-Identifier: GPL-2.0-only
"""
Lets threads take turns, but never makes one wait for long.

No lock is sure to be released: a signal handler can raise just after it was taken, or can wait for
the very thread that wants it. So a turn is only a courtesy. What is done in one must still come
out right if another thread goes ahead.
"""

from __future__ import annotations

import contextlib
import os
from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from threading import RLock
else:
    from _thread import RLock  # A program may have a threading.py of its own beside it.

PATIENCE_S = 0.25

_Result = TypeVar("_Result")
_lock = RLock()


def _renew() -> None:
    global _lock
    _lock = RLock()


def _take() -> RLock:
    while not (lock := _lock).acquire(timeout=PATIENCE_S):
        if lock is _lock:
            _renew()
    return lock


def in_turn(work: Callable[[], _Result]) -> _Result:
    lock = _take()
    try:
        return work()
    finally:
        lock.release()


def _release() -> None:
    """The lock is no longer ours if another thread has lost patience."""
    with contextlib.suppress(RuntimeError):
        _lock.release()


# A fork takes a turn too. Its child would otherwise keep the device open, and repeat an old call.
os.register_at_fork(before=_take, after_in_parent=_release, after_in_child=_renew)
