# SPDX-License-Identifier: GPL-2.0-only
"""Builds and runs host/fuzz-bridge.c."""

import random
from pathlib import Path

from rig import build
from rig.fuzz import libfuzzer

SOURCES = [build.TESTS / "host/fuzz-bridge.c",
           *(build.TOP / f"tools/{name}.c"
             for name in ("bridge/x2040", "bridge/frame", "model/hd44780", "panel/bytes",
                          "panel/raw"))]


def command(corpus: Path, *options: str) -> list[str]:
    target = libfuzzer.program(
        "fuzz-bridge", [*SOURCES, *build.PURE_DRIVER, *build.PANEL_MODEL], f"-I{build.TOP}/tools",
        *libfuzzer.SANITIZERS)
    return [*target, "-max_len=400", *options, str(corpus)]


def _piece(rng: random.Random) -> bytes:
    """Each kind of instruction is as likely as any other, and then comes data."""
    kind = 1 << rng.randrange(8)
    codes = rng.choice([range(32), range(256)])
    return bytes([0xfe, kind | rng.randrange(kind), *rng.choices(codes, k=rng.randrange(24))])


def sow(corpus: Path, count: int = 100) -> None:
    rng = random.Random(2040)
    for number in range(count):
        (corpus / f"seed-{number}").write_bytes(
            rng.randbytes(3) + b"".join(_piece(rng) for _ in range(rng.randrange(1, 20))))
