# SPDX-License-Identifier: GPL-2.0-only
"""Reads what lcdctl wiring prints."""

import re
from typing import NamedTuple

from rig.lcdctl import preview


class Wire(NamedTuple):
    gpio: int | None
    pin: int | None


def report(line: str) -> str:
    """What it prints for a line that it has to accept. It runs on this machine."""
    outcome = preview.run("wiring", line)
    if outcome.status:
        raise AssertionError(f"{line}: {outcome.err}")
    return outcome.out


def rows(output: str) -> list[tuple[str, Wire]]:
    return [(signal, Wire(*(None if number == "-" else int(number) for number in numbers)))
            for signal, *numbers in re.findall(r"^(\S+) +(\d+|-) +(\d+|-)(?:  \S.*)?$",
                                               output.partition("\n\nThe header")[0], re.M)]


def wires(output: str) -> dict[str, Wire]:
    """By their signals. Of two rows with one name, the first counts."""
    return dict(reversed(rows(output)))


def marks(output: str) -> dict[int, str]:
    """The name at each marked pin of the header. A pin is known by where it is drawn."""
    above, even, odd, below = output.partition("The header from above")[2].split("\n")[1:5]
    found = {}
    for first, pins, names in (2, even, above), (1, odd, below):
        name_ending_at = {name.end(): name[0] for name in re.finditer(r"\S+", names)}
        for pin, drawn in zip(range(first, 41, 2), re.finditer(r"\S+", pins), strict=True):
            if drawn[0] == str(pin):
                found[pin] = name_ending_at.pop(drawn.end())
            elif drawn[0] != ".":
                raise AssertionError(f"pin {pin} is drawn as {drawn[0]}")
        if name_ending_at:
            raise AssertionError(f"names at no pin: {name_ending_at}")
    return found


def config_rows(output: str) -> list[str]:
    return output.partition("\nIn config.txt:\n")[2].splitlines()
