# SPDX-License-Identifier: GPL-2.0-only
"""Runs a program that was written for RPLCD, lcddriver, Adafruit_CharLCD or rpi_lcd, unchanged."""

from __future__ import annotations

import argparse
import atexit
import builtins
import os
import sys
import types
from importlib.machinery import PathFinder

from . import MANUAL, busy, display, imports, lookup
from .model import Model


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python3 -m splc780", description=__doc__, epilog=f"See {MANUAL}.",
        usage="%(prog)s [-d DISPLAY | --preview SIZE] PROGRAM [ARGUMENT...]", allow_abbrev=False)
    where = parser.add_mutually_exclusive_group()
    where.add_argument("-d", "--device", metavar="DISPLAY",
                       help="use this display, whatever address the program gives")
    where.add_argument("--preview", metavar="SIZE",
                       help="draw on the terminal, as in 20x4 or 16x2,a02, and touch no display")
    parser.add_argument("--version", action="version",
                        version=f"splc780 {sys.modules[__package__].__version__}")
    parser.add_argument("command", nargs=argparse.REMAINDER, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.command[:1] == ["--"]:
        del options.command[0]
    if not options.command:
        parser.error("name the program to run")
    return options


def _start_preview(size: str) -> None:
    # Only a preview needs the module subprocess, which is slow to load on a small Pi.
    from .preview import Preview

    try:
        preview = Preview(size, lambda: display.find().call(Model.send_all_again))
    except FileNotFoundError:
        sys.exit('splc780: --preview needs lcdctl in the PATH; "make tools" builds it')
    except ValueError as error:
        sys.exit(f"splc780: {error}")
    # The first to be registered runs last, after those of the program.
    atexit.register(preview.close)
    display.choose(preview)


def _put_first(folder: str, loaded: set[str]) -> None:
    """A module that only we have loaded must not hide a file of the same name in the folder."""
    sys.path.insert(0, folder)
    for name in list(sys.modules):
        package = name.partition(".")[0]
        if package not in loaded and (own := PathFinder.find_spec(package, [folder])) \
                and own.origin:
            del sys.modules[name]


def main(has_folder: bool, loaded: set[str]) -> None:
    """It is told whether Python would look beside the program, and what Python has loaded."""
    options = _options()
    path = os.path.abspath(options.command[0])
    try:
        with open(path, "rb") as file:
            source = file.read()
        if options.device is not None:
            lookup.by_name(options.device)
            display.choose(options.device)
    except OSError as error:
        sys.exit(f"splc780: {error.filename + ': ' if error.filename else ''}{error.strerror}")
    code = compile(source, path, "exec", dont_inherit=True)
    if options.preview is not None:
        _start_preview(options.preview)

    # The rest is what Python does for a script. runpy would undo it while threads still run.
    sys.meta_path.insert(0, imports.Finder(amendments=busy.Adviser(options.command[0]).install()))
    sys.argv = options.command
    if has_folder:
        _put_first(os.path.dirname(os.path.realpath(path)), loaded)
    program = sys.modules["__main__"] = types.ModuleType("__main__")
    vars(program).update(__file__=path, __builtins__=builtins)
    exec(code, vars(program))
