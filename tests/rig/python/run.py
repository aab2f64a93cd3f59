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

# The habits of rpi-lgpio, which is what Raspberry Pi OS has under the name RPi.GPIO
RPI_LGPIO = {
    "lgpio.py": """
        import os
        class error(Exception): pass
        def error_text(number): return {-78: "can not open gpiochip", -79: "GPIO busy"}[number]
        def gpiochip_open(chip):
            if os.environ.get("GROUP") != "gpio":
                raise error(error_text(-78))
        def gpio_claim_input(chip, pin):
            if pin == 25:
                raise error(error_text(-79))
        try:
            os.mkfifo(".lgd-nfy0")
        except OSError:
            pass
        os.stat(".lgd-nfy0")""",
    "RPi/__init__.py": "",
    "RPi/GPIO/__init__.py": """
        import lgpio
        BOARD, BCM, IN, _mode = 10, 11, 1, None
        def getmode(): return _mode
        def setmode(mode):
            global _mode
            if mode not in (BOARD, BCM):
                raise ValueError("invalid mode")
            lgpio.gpiochip_open(0)
            _mode = mode
        def setup(pin, direction):
            if _mode is None:
                raise RuntimeError("Please set pin numbering mode")
            lgpio.gpio_claim_input(0, pin)
        def cleanup(): pass"""}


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
