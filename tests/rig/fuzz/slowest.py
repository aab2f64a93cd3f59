"""Builds and runs host/slow.c, which looks for the input that costs the parser most."""

import re
from pathlib import Path
from typing import NamedTuple

from rig import build
from rig.fuzz import libfuzzer
from rig.host import charset

SIZE, WIDTHS = 4096, (8, 20, 40)  # as in host/slow.c
MARQUEE, WRAP = "\x1b[?780h", "\x1b[?7h"
LONG_ROWS = MARQUEE + "x\x1b[255b\n" * 3 + "x\x1b[255b\x1b[H"
# An opening, and what is repeated after it
SUSPECTS = [
    ("", f"{MARQUEE}が\x1b[999b"), (f"{WRAP}⅓", "\x1b[999b"), (f"{WRAP}x", "\x1b[160b"),
    (MARQUEE, "\fx\x1b[255b\fy\x1b[255b"), (LONG_ROWS, "\x1b[@"), (LONG_ROWS, "\x1b[P\x1b[@"),
    (f"{MARQUEE}⅓", "\f\x1b[64b"), (f"{MARQUEE} ", "\f\x1b[256b"),
    (MARQUEE, "\f⅓\x1b[64b\f㎯\x1b[42b"), (f"{WRAP}㎯", "\x1b[27b"), (f"{MARQUEE}㎯", "\r\x1b[43b"),
    (LONG_ROWS, "\x1b[T\x1b[S"), (MARQUEE, "\f\x1b[Lx255;x"), ("", "x\f"), ("", "x\x1bc"),
    (WRAP, "ザ"), (WRAP, "e\u0301\u3099"), ("", "㎯\r"), ("", "\x1b[2J\x1b[L"),
]


class Input(NamedTuple):
    width: int
    rom: str
    stream: bytes


def _read(data: bytes) -> Input:
    choice, length, *rest = data
    rom, shape = divmod(choice, len(WIDTHS))
    return Input(WIDTHS[shape], charset.ROMS[rom % len(charset.ROMS)],
                 bytes(rest[:length] + rest[length:] * SIZE)[:SIZE])


def _seeds() -> list[bytes]:
    return [bytes([shape, len(opening.encode())]) + (opening + piece).encode()
            for opening, piece in SUSPECTS for shape in (1, 0, 2)]


def suspects() -> list[Input]:
    return [_read(seed) for seed in _seeds()]


def sow(corpus: Path) -> None:
    for number, seed in enumerate(_seeds()):
        (corpus / f"suspect-{number}").write_bytes(seed)


def command(corpus: Path, *options: str) -> list[str]:
    """An input that is too slow is saved in build/."""
    source = build.TESTS / "host/slow.c"
    with build.folder("programs") as path:
        (path / "slow.ignore").write_text(f"src:{source}\n")
    target = libfuzzer.program(
        "slow", [source, *build.PURE_DRIVER],
        "-fno-sanitize-coverage=trace-cmp", "-fsanitize-coverage=trace-pc,no-prune",
        f"-fsanitize-coverage-ignorelist={path}/slow.ignore",
        "-fno-vectorize", "-fno-unroll-loops",  # as in the kernel
        "-Wl,--wrap=__sanitizer_cov_trace_pc", "-Dcount_block=__wrap___sanitizer_cov_trace_pc",
        '-DEXTRA_COUNTERS=__attribute__((section("__libfuzzer_extra_counters")))')
    return [*target, "-max_len=96", *options, str(corpus)]


def search(corpus: Path, runs: int) -> list[Input]:
    """Each input that was the worst so far, in the order of finding. Raises for one too slow."""
    sow(corpus)
    said = build.run(*command(corpus, "-seed=1", f"-runs={runs}"))
    return [_read(bytes.fromhex(digits)) for digits in re.findall(r"COST \d+ (\w+)", said)]
