# SPDX-License-Identifier: GPL-2.0-only
"""What all libFuzzer targets share: how they are built, and how they are run."""

import re
from collections.abc import Sequence
from pathlib import Path

from rig import build

SANITIZERS = "-fsanitize=address,undefined", "-fno-sanitize-recover=all"


def program(name: str, sources: Sequence[Path], *flags: str) -> list[str]:
    """The start of its command. An input that fails is saved in build/."""
    target = build.host_program(name, sources, "-fsanitize=fuzzer", *flags,
                                "-Dtest_one_input=LLVMFuzzerTestOneInput", compiler="clang")
    # Reading the corpus again each second would make the number of runs depend on the clock.
    return [str(target), f"-artifact_prefix={build.BUILD}/", "-timeout=20", "-reload=0"]


def runs(command: Sequence[str]) -> int:
    """How many inputs it tried. Raises if one fails."""
    return int(re.findall(r"^Done (\d+) runs", build.run(*command), re.M)[-1])
