# SPDX-License-Identifier: GPL-2.0-only
"""Every linter, on every file of its kind. "make check" lints only the files that have changed."""

import contextlib
import functools
import sys

import pytest

from rig import build, tiers

FOLDERS = (".ci", "Documentation", "drivers", "examples", "packaging", "python", "scripts",
           "tests", "tools")
FILES = [path for folder in FOLDERS for path in sorted((build.TOP / folder).rglob("*"))
         if path.is_file() and not path.name.endswith(".mod.c")]


def changed_files(top):
    """Those that are new, edited, or in commits that have not been pushed. None without git."""
    git = functools.partial(build.run, "git", cwd=top)
    try:
        base = git("rev-parse", "HEAD")
    except RuntimeError:
        return None
    with contextlib.suppress(RuntimeError):
        base = git("merge-base", "HEAD", "@{upstream}")
    names = (git("diff", "-z", "--name-only", "--relative", base.strip())
             + git("ls-files", "-z", "--others", "--exclude-standard"))
    return {top / name for name in names.split("\0") if name}


def files(*suffixes, interpreter=None, under=".", leaving=()):
    found = [path for path in FILES
             if build.TOP / under in path.parents and not path.name.startswith(leaving)
             and (path.suffix in suffixes or interpreter and path.read_bytes().startswith(b"#!")
                  and interpreter in path.open().readline())]
    assert found
    if tiers.running == tiers.Tier.CHECK and (changed := changed_files(build.TOP)) is not None:
        found = sorted(changed.intersection(found))
        if not found:
            raise tiers.LeftOut("No file of this kind has changed.")
    return found


def test_changed_files_are_the_new_the_edited_and_the_unpushed(tmp_path):
    assert changed_files(tmp_path) is None
    build.run("sh", "-ec", """
        commit() { git add -A; git -c user.name=t -c user.email=t@example.invalid commit -qm t; }
        git init -q origin; cd origin; touch same edited committed; echo ignored >.gitignore; commit
        git clone -q . ../clone; cd ../clone
        echo 1 >committed; commit; echo 1 >edited; touch 'new one' ignored""", cwd=tmp_path)
    assert {path.name for path in changed_files(tmp_path / "clone")} == {
        "committed", "edited", "new one"}


@pytest.mark.parametrize("folder", ["drivers", "tests", "tools"])
def test_checkpatch(folder, tmp_path):
    sources = files(".c", ".h", under=folder)
    assert build.run(build.fetch("source") / "scripts/checkpatch.pl", "--strict", "--no-tree",
                     "--quiet", "--terse", "--no-summary", "--file", *sources, cwd=tmp_path) == ""


def test_kernel_doc():
    sources = files(".c", ".h", under="drivers")
    assert build.run(build.fetch("source") / "scripts/kernel-doc", "-none", "-Wall", "-Werror",
                     *sources) == ""


def test_shellcheck():
    assert build.run("shellcheck", "--external-sources", *files(".sh", ".bash", interpreter="sh"),
                     cwd=build.TOP) == ""


def test_flake8():
    assert build.run(sys.executable, "-m", "flake8", *files(".py", interpreter="python"),
                     cwd=build.TOP) == ""


def test_mypy():
    typed = files(".py", interpreter="python", leaving=("test_", "conftest."))
    assert "Success" in build.run(sys.executable, "-m", "mypy", *typed, cwd=build.TOP)


def test_manual_is_valid_rest():
    for page in files(".rst"):
        assert build.run("rst2pseudoxml", "--strict", "--syntax-highlight=none", page,
                         "/dev/null") == ""
