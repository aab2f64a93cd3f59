# SPDX-License-Identifier: GPL-2.0-only
"""The project's terminfo entry, for programs on the host and in a guest."""

from pathlib import Path

from rig import build
from rig.guest.qemu import Guest

SOURCE = build.TOP / "packaging/splc780.ti"


def compile_into(folder: Path, source: str) -> Path:
    """Any remark of tic's is an error."""
    (folder / "source").write_text(source)
    if said := build.run("tic", "-o", folder, folder / "source"):
        raise AssertionError(said)
    return folder / "s/splc780"


def install(guest: Guest, scratch: Path) -> None:
    guest.put("/tmp/splc780", compile_into(scratch, SOURCE.read_text()).read_bytes())
    guest.sh("mkdir -p /usr/share/terminfo/s; mv /tmp/splc780 /usr/share/terminfo/s")
