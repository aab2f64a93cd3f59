# SPDX-License-Identifier: GPL-2.0-only
"""What a user reads says "display". The code's own word, "panel", stays in released names only."""

import ast
import re

import pytest

from rig import build

RELEASED = (
    "panels.conf",
    "panel=%d",  # a field of the trace events
    "lcdctl bridge found the light of panel",  # a file that the next bridge reads
)
# Whatever else may hold a quote is matched too, so that it does not start a string.
C_TOKEN = re.compile(
    r'''/\*.*?\*/|//[^\n]*|#include[^\n]*|'(?:\\.|[^'\\])+'|("(?:\\.|[^"\\])*")''', re.S)


def c_strings(source):
    return C_TOKEN.findall(source)


def python_strings(source):
    """Without docstrings, since most of those are for developers"""
    nodes = list(ast.walk(ast.parse(source)))
    docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
    return [node.value for node in nodes if isinstance(node, ast.Constant)
            and isinstance(node.value, str) and node not in docstrings]


@pytest.mark.parametrize("pattern,texts_in", [
    ("tools/**/*.[ch]", c_strings),
    ("drivers/**/*.[ch]", c_strings),
    ("python/**/*.py", python_strings),
    ("tools/lcdctl.1", str.splitlines),
    ("drivers/**/Kconfig", str.splitlines),
    ("Documentation/ABI/*/*", str.splitlines),
    ("dt-bindings/*.yaml", str.splitlines)])
def test_users_read_display_and_not_panel(pattern, texts_in):
    released = re.compile("|".join(map(re.escape, RELEASED)))
    texts = [(path, text) for path in sorted(build.TOP.glob(pattern))
             for text in texts_in(path.read_text())]
    assert any("display" in text for _, text in texts)
    assert [f"{path.relative_to(build.TOP)}: {text}" for path, text in texts
            if "panel" in released.sub("", text).lower()] == []
