# SPDX-License-Identifier: GPL-2.0-only
"""The sequences that give an open /dev/lcd a purpose, and what their tests share."""

import contextlib
import errno
import shlex
from collections.abc import Callable, Iterator

from rig.guest.qemu import Guest

IDLE = "\x1b]780;idle\a"
END_NOTICES = "\x1b]780;notice;end\a"
EXCLUSIVE = "/sys/module/splc780/parameters/exclusive"


def field(row: int, column: int, width: int) -> str:
    return f"\x1b]780;field;{row};{column};{width}\a"


def notice(ms: int, color: str | None = None) -> str:
    return f"\x1b]780;notice;{ms}{'' if color is None else ';' + color}\a"


def light(what: str) -> str:
    return f"\x1b]780;light;{what}\a"


@contextlib.contextmanager
def kept_exclusive(guest: Guest, node: str) -> Iterator[None]:
    """Another program has the panel open, and the module lets no second writer in."""
    guest.put(EXCLUSIVE, "1")
    try:
        with guest.opened(node):
            yield
    finally:
        guest.put(EXCLUSIVE, "0")


def refusal(action: Callable[..., object], *arguments: object) -> str | None:
    """The name of the error that a call into the guest gets, or None if it works"""
    try:
        action(*arguments)
    except OSError as error:
        return errno.errorcode[error.errno or 0]
    return None


def in_each_language(opening: str, rows: list[str], node: str) -> dict[str, str]:
    """Commands that write the same text. Each cuts it into writes in a way of its own."""
    escaped = opening.replace("\x1b", "\\033").replace("\a", "\\a")
    lines = "".join(f"{row}\\n" for row in rows)
    echoes = "; ".join(f"echo '{row}'" for row in rows)
    bodies = {"printf": f"printf '{escaped}{lines}'", "echo": f"printf '{escaped}'; {echoes}"}
    script = shlex.quote(f"print({opening!r}, end='')\nfor row in {rows}: print(*row.split())")
    return {
        **{f"{shell} {name}": f"{shell} -c {shlex.quote(f'{{ {body}; }} >{node}')}"
           for shell in ("bash", "dash", "busybox sh") for name, body in bodies.items()},
        **{f"python {options}": f"LANG=C.UTF-8 python3 {options} {script} >{node}"
           for options in ("-Sc", "-Suc")}}


def sleep_until(guest: Guest, ns: float) -> None:
    guest.sleep(max(ns - guest.now_ns(), 0) / 1e9)
