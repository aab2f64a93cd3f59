# SPDX-License-Identifier: GPL-2.0-only
"""The folders of tools/ are layers: each uses only those below it, and keeps to its own job."""

import graphlib
import os
import re
from pathlib import Path

import pytest

from rig import build
from rig.lcdctl import tool

COMMANDS = ["lcdctl.c", "cmd", "setup", "doctor", "bridge", "status", "question", "run"]
LAYERS = ["preload", *COMMANDS, "cli", "saved", "system", "keys", "panel", "overlay", "layout",
          "model", "util", "include"]
SOURCES = {path.relative_to(tool.TOOLS): path.read_text()
           for path in sorted(tool.TOOLS.rglob("*.[ch]"))}

# The preview's panel is the terminal, so this file writes to it as others write to the device.
PREVIEW_OUTPUT = "panel/terminal.c"
# _exit() is not among these, because it only ever ends a child that has failed to start.
PRINTS_OR_EXITS = re.compile(r"stdout|stderr|(__)?v?printf(_chk)?|puts|putchar|perror|exit|"
                             r"v?(err|warn)x?|error")
# A comment or a character is matched too, so that a quote inside one does not start a string.
TOKEN = re.compile(r'''/\*.*?\*/|//[^\n]*|'(?:\\.|[^'\\])+'|("(?:\\.|[^"\\])*")''', re.S)


def layer(path):
    return path.parts[0]


def points_up(user, used):
    return LAYERS.index(layer(used)) < LAYERS.index(layer(user))


@pytest.fixture(scope="module")
def symbols():
    """For each C file of lcdctl itself, the names that its object defines and that it needs"""
    objects = tool.for_host().with_suffix(".objects") / "tools"
    tables = {path: build.run("nm", objects / path.with_suffix(".o"))
              for path in SOURCES if path.suffix == ".c" and layer(path) != "preload"}
    return {path: (re.findall(r" [TDRB] (\w+)", table), re.findall(r" U (\w+)", table))
            for path, table in tables.items()}


def test_every_source_is_in_a_layer():
    assert {layer(path) for path in SOURCES} <= set(LAYERS)


def test_no_include_points_up():
    arrows = [(path, other) for path, text in SOURCES.items()
              for name in re.findall(r'^#\s*include ["<](.*)[">]', text, re.M)
              for other in {Path(name), Path(os.path.normpath(path.parent / name))}
              if other in SOURCES]
    assert len(arrows) > len(SOURCES)
    assert [f"{path} includes {other}" for path, other in arrows if points_up(path, other)] == []


def test_no_call_points_up_and_no_files_call_each_other(symbols):
    homes = {name: path for path, (defined, _) in symbols.items() for name in defined}
    calls = {path: {homes[name] for name in needed if name in homes}
             for path, (_, needed) in symbols.items()}
    assert sum(map(len, calls.values())) > len(calls)
    assert [f"{path} calls {other}" for path, others in calls.items() for other in others
            if points_up(path, other)] == []
    graphlib.TopologicalSorter(calls).prepare()


def test_only_the_commands_and_cli_print_or_exit(symbols):
    uses = [(path, name) for path, (_, needed) in symbols.items() for name in needed
            if PRINTS_OR_EXITS.fullmatch(name)]
    uses += [(path, name) for path, text in SOURCES.items()
             for name in re.findall(r"(?:write|printf)\w*\(STD(?:OUT|ERR)_FILENO", text)]
    assert {name for path, name in uses if layer(path) == "cli"} >= {"stderr", "exit"}
    assert [f"{path} uses {name}" for path, name in uses
            if layer(path) not in (*COMMANDS, "cli") and str(path) != PREVIEW_OUTPUT] == []


def test_only_panel_opens_the_device():
    opens = re.compile(r'\b(?:f?open(?:at)?|(?:read|write)_\w+)\([^;]*(?:[.>]node\b|"/dev/lcd)')
    assert [str(path) for path, text in SOURCES.items()
            if layer(path) != "panel" and opens.search(text)] == []
    assert any(opens.search(text) for text in SOURCES.values())


def test_only_panel_has_escape_sequences():
    """The terminal's own count too, since the preview that draws with them is in panel/."""
    senders = [path for path, text in SOURCES.items() for string in TOKEN.findall(text)
               if re.search(r"\\(e|0?33|x1[bB])", string.replace("\\\\", ""))]
    assert senders
    assert sorted({str(path) for path in senders if layer(path) != "panel"}) == []
