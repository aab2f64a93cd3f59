# SPDX-License-Identifier: GPL-2.0-only
"""Runs a program with the package, on the guest's Python or on the host's."""

import os
import shlex
import subprocess
import sys
import textwrap
from pathlib import Path

from rig import build
from rig.guest.qemu import Guest
from rig.lcdctl import tool

SOURCE = build.TOP / "python"
RUNNER = "python3 -m splc780"
SITE = "/usr/lib/python3/dist-packages"


def install(guest: Guest) -> None:
    if not guest.exists(f"{SITE}/splc780"):
        guest.sh("mkdir -p /tmp/splc780")
        for path in SOURCE.glob("splc780/*.*"):
            guest.put(f"/tmp/splc780/{path.name}", path.read_bytes())
        guest.sh(f"mkdir -p {SITE}; mv /tmp/splc780 {SITE}")


def command(guest: Guest, program: str, *options: str, python: str = RUNNER) -> str:
    """Saves the program in the guest, and gives the shell's command that runs it."""
    install(guest)
    guest.put("/tmp/program.py", textwrap.dedent(program))
    return f"{python} {shlex.join([*options, '/tmp/program.py'])}"


def in_guest(guest: Guest, program: str, *options: str, python: str = RUNNER,
             status: int = 0) -> str:
    """All that the program prints"""
    return guest.sh(command(guest, program, *options, python=python), status)


def host_environment() -> dict[str, str]:
    """In this, "lcdctl" is the one that was built from this tree."""
    return {"PATH": f"{tool.for_host().parent}:{os.environ['PATH']}", "PYTHONPATH": str(SOURCE),
            "PYTHONPYCACHEPREFIX": str(build.BUILD / "pycache"), "TERM": "xterm",
            "LANG": "C.UTF-8"}


def save(folder: Path, files: dict[str, str]) -> None:
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(textwrap.dedent(text))


def host_command(folder: Path, program: str, *arguments: str, size: str = "16x2") -> list[str]:
    path = folder / "program.py"
    path.write_text(textwrap.dedent(program), encoding="utf-8")
    return [sys.executable, "-m", "splc780", "--preview", size, str(path), *arguments]


def previewed(folder: Path, program: str, *arguments: str,
              size: str = "16x2") -> subprocess.CompletedProcess[str]:
    """It runs in its own folder."""
    return subprocess.run(host_command(folder, program, *arguments, size=size), input="",
                          cwd=folder, env=host_environment(), capture_output=True, encoding="utf-8")


def shown(picture: str) -> str:
    """The rows of a preview's picture, in the form of Glass.text"""
    return "|".join(line[1:-1].rstrip(" ") for line in picture.splitlines() if line[:1] == "│")
