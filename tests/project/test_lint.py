# SPDX-License-Identifier: GPL-2.0-only
"""Every linter, on every file of its kind."""

import sys

import pytest

from rig import build

FOLDERS = (".ci", "Documentation", "drivers", "examples", "packaging", "python", "scripts",
           "tests", "tools")
FILES = [path for folder in FOLDERS for path in sorted((build.TOP / folder).rglob("*"))
         if path.is_file() and not path.name.endswith(".mod.c")]


def files(*suffixes, interpreter=None):
    found = [path for path in FILES if path.suffix in suffixes or interpreter
             and path.read_bytes().startswith(b"#!") and interpreter in path.open().readline()]
    assert found
    return found


@pytest.mark.parametrize("folder", ["drivers", "tests", "tools"])
def test_checkpatch(folder, tmp_path):
    sources = [path for path in files(".c", ".h") if build.TOP / folder in path.parents]
    assert build.run(build.fetch("source") / "scripts/checkpatch.pl", "--strict", "--no-tree",
                     "--quiet", "--terse", "--no-summary", "--file", *sources, cwd=tmp_path) == ""


def test_kernel_doc():
    sources = [path for path in files(".c", ".h") if build.TOP / "drivers" in path.parents]
    assert build.run(build.fetch("source") / "scripts/kernel-doc", "-none", "-Wall", "-Werror",
                     *sources) == ""


def test_shellcheck():
    assert build.run("shellcheck", "--external-sources", *files(".sh", ".bash", interpreter="sh"),
                     cwd=build.TOP) == ""


def test_flake8():
    assert build.run(sys.executable, "-m", "flake8", *files(".py", interpreter="python"),
                     cwd=build.TOP) == ""


def test_mypy():
    typed = [path for path in files(".py", interpreter="python")
             if not path.name.startswith(("test_", "conftest."))]
    assert "Success" in build.run(sys.executable, "-m", "mypy", *typed, cwd=build.TOP)


def test_manual_is_valid_rest():
    for page in files(".rst"):
        assert build.run("rst2pseudoxml", "--strict", "--syntax-highlight=none", page,
                         "/dev/null") == ""
