# SPDX-License-Identifier: GPL-2.0-only
"""Builds host/fuzz-pages.c, the fuzzer for status pages."""

import random
from pathlib import Path

from rig import build
from rig.fuzz import libfuzzer
from rig.lcdctl import tool

VALUE_FOLLOWS = b"\xfe"  # as in host/fuzz-pages.c
PIECES = ["{time}", "{date %a}", "{host:4}", "{ip eth0}", "{down:5}", "{up}", "{cpu:bar}", "{load}",
          "{ Temp:4.1 F }", "{mem used}", "{disk:bar /srv}", "{disk free a b}", "{uptime:256}",
          "{file:.9 a* /2.55}", "{file:bar a}", "{run 5 a '{b}'}", "\n{run:3 5 a}\n", "{right}",
          "\n{center}", "\n{big}", "\t", "{{", "}}", "\n", "\r\n", " ", "Größe ½℃", "\033[1m",
          "{temp 28-*/w1_slave F}", "{temp:bar=30..80}", "{down:bar=0..10M}", "{host:move}",
          "{file:bar=-.5..-90% a}", "{run:bar=1KiB..2g 5 a}", "\n{run:move 5 a}\n"]
CONDITIONS = ["{when} {file a}", "{alert} {disk} >= 90%", "{when}{run 5 a}!=--",
              "{when} {disk free} < 2G", "{alert} {temp:.1 a F} > -0.5", "{when} {time %H} <= 7",
              "{when} {host} = one {{two}}"]
WORDS = ["{when}", "{alert}", "<", "<=", ">", ">=", "=", "!=", "--", ":move", ":bar=", "..", "%",
         "K", "GiB", "{temp ", " F}", "{center}", "{right}", "{big}", "\u00a0"]
VALUES = ["", "42", "-0.04", "63,5%", "9" * 31, "one\ntwo\n\nthree", "e\u0301\t\033[2J½", "\ra\rb",
          "--", "1.5G", "> 5", "Miles Davis - So What " * 13]


def sow(corpus: Path, count: int = 200) -> None:
    rng = random.Random(24)
    pages = [path.read_text() for path in sorted(tool.TOOLS.glob("status/pages/*.txt"))]
    pages += ["".join(rng.choices(PIECES, k=rng.randrange(1, 12))) for _ in range(count)]
    pages += [f"{rng.choice(CONDITIONS)}\n{page}" for page in pages[::3]]
    for number, page in enumerate(pages):
        (corpus / f"seed-{number}").write_bytes(
            rng.randbytes(1) + page.encode() + VALUE_FOLLOWS + rng.choice(VALUES).encode())


def dictionary() -> Path:
    """In libFuzzer's format, where any byte may be written in hexadecimal"""
    path = build.BUILD / "fuzz-pages.dict"
    escaped = ("".join(f"\\x{byte:02x}" for byte in word.encode()) for word in WORDS)
    path.write_text("".join(f'"{word}"\n' for word in escaped))
    return path


def command(corpus: Path, *options: str) -> list[str]:
    patterns = ("status/template.c", "status/fill.c", "status/value.c", "status/reading.c",
                "status/amount.c", "status/condition.c", "status/moving.c", "status/log.c",
                "status/worker.c", "status/values/*.c", "layout/*.c", "cli/command.c", "util/*.c")
    sources = [path for pattern in patterns for path in sorted(tool.TOOLS.glob(pattern))]
    target = libfuzzer.program(
        "fuzz-pages", [build.TESTS / "host/fuzz-pages.c", *sources, *build.PURE_DRIVER],
        "-D_GNU_SOURCE", f"-I{tool.TOOLS}", "-O1", "-Wl,--wrap=fork", *libfuzzer.SANITIZERS)
    return [*target, "-max_len=5000", f"-dict={dictionary()}", *options, str(corpus)]
