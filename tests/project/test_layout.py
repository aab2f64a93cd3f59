# SPDX-License-Identifier: GPL-2.0-only
"""Tests take what they share from the rig, and never from one another."""

import ast
import re

from rig import build


def imported_names(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, (ast.Import, ast.ImportFrom)):
            yield from (getattr(node, "module", None) or "").split(".")
            yield from (part for alias in node.names for part in alias.name.split("."))


def test_no_file_imports_a_test_file():
    tests = {"conftest", *(path.stem for path in build.TESTS.rglob("test_*.py"))}
    assert "test_layout" in tests
    assert not [(path.name, name) for path in build.TESTS.rglob("*.py")
                for name in imported_names(path) if name in tests]


def test_the_map_of_the_rig_has_every_folder():
    section = (build.TOP / "Documentation/design.rst").read_text().partition("\nThe test rig\n")[2]
    assert sorted(re.findall(r"^``(\w+)/``  ", section, re.M)) == sorted(
        path.parent.name for path in build.TESTS.glob("rig/*/__init__.py"))
