# SPDX-License-Identifier: GPL-2.0-only
"""Builds and runs host/fuzz.c. As a program, it fuzzes for the number of seconds given."""

import random
import subprocess
import sys
from pathlib import Path

from rig import build
from rig.fuzz import fuzz_bridge, fuzz_pages, fuzz_readers, libfuzzer, slowest, streams

SHAPES = ("1x1", "8x1", "80x1", "8+8", "4x2", "16x2", "20x4", "40x4")  # as in host/fuzz.c
MESSAGE, MARQUEE_OFF, MARQUEE_ON, ONE_STEP, MANY_STEPS = (
    bytes([0xfe, event]) for event in (0, 1, 5, 6, 0xff))
WRITES, CLOSES, PAUSES = ([bytes([0xfe, event]) for event in events]
                          for events in ((4, 8, 12), (16, 20, 24), range(28, 256, 32)))


def command(corpus: Path, *options: str) -> list[str]:
    target = libfuzzer.program(
        "fuzz", [build.TESTS / "host/fuzz.c", build.TESTS / "host/characters.c",
                 *build.PURE_DRIVER, *build.PANEL_MODEL],
        *libfuzzer.SANITIZERS,
        # Comparing whole glasses is most of the work, and nothing for the fuzzer to learn from.
        "-fno-sanitize-coverage=trace-cmp")
    return [*target, "-max_len=600", *options, str(corpus)]


def _other_program(rng: random.Random) -> bytes:
    file = rng.randrange(len(WRITES))
    opening = rng.choice([b"", *[CLOSES[file] + WRITES[file] + streams.opening(rng)] * 3])
    return (opening + WRITES[file] + streams.plain(rng) + rng.choice([b"", CLOSES[file]]) +
            rng.choice([ONE_STEP, *PAUSES]))


def _event(rng: random.Random) -> bytes:
    return rng.choice([MESSAGE + streams.message(rng) + ONE_STEP, MARQUEE_OFF, MARQUEE_ON,
                       MARQUEE_ON, ONE_STEP, ONE_STEP, MANY_STEPS,
                       bytes([0xfe, 9 + 16 * rng.randrange(16)])])  # another ROM


def sow(corpus: Path, shape: str, count: int) -> None:
    """Write seeded inputs for one shape of panel, over all ROMs, slots and modes."""
    rng = random.Random(shape)
    for number in range(count):
        header = bytes([SHAPES.index(shape) + 8 * rng.randrange(16), *rng.randbytes(2)])
        if number % 3 == 2:
            parts = (streams.anything(rng, 1) + rng.choice([b"", b"\f"]) + _other_program(rng)
                     for _ in range(6))
        else:
            parts = (streams.anything(rng, 6) + _event(rng) for _ in range(5))
        (corpus / f"{shape}-{number}").write_bytes(header + b"".join(parts))


def main() -> int:
    """Every target runs for as long, one after another."""
    with build.folder("corpus") as corpus, build.folder("corpus-slow") as slow_corpus:
        for shape in SHAPES:
            sow(corpus, shape, 20)
        slowest.sow(slow_corpus)
    with build.folder("corpus-bridge") as bridge_corpus:
        fuzz_bridge.sow(bridge_corpus)
    with build.folder("corpus-readers") as readers_corpus:
        fuzz_readers.sow(readers_corpus)
    with build.folder("corpus-pages") as pages_corpus:
        fuzz_pages.sow(pages_corpus)
    targets = [(command, corpus), (slowest.command, slow_corpus),
               (fuzz_bridge.command, bridge_corpus), (fuzz_readers.command, readers_corpus),
               (fuzz_pages.command, pages_corpus)]
    options = f"-max_total_time={max(int(sys.argv[1]) // len(targets), 1)}", "-print_final_stats=1"
    return int(any(subprocess.run(run(folder, *options)).returncode for run, folder in targets))


if __name__ == "__main__":
    sys.exit(main())
