# SPDX-License-Identifier: GPL-2.0-only
"""pip installs the package into a virtual environment, with Debian's setuptools and no network."""

import ast
import re
import shutil
import sys

import pytest

from rig import build
from rig.python import run

VERSION, = re.findall("^PACKAGE_VERSION=(.*)", (build.TOP / "dkms.conf").read_text(), re.M)
MODULES = sorted(run.SOURCE.glob("splc780/*.py"))


@pytest.fixture
def clone(tmp_path):
    """pip builds in the folder that it is given, so it gets a copy."""
    top = tmp_path / "clone"
    shutil.copytree(run.SOURCE, top / "python", symlinks=True,
                    ignore=shutil.ignore_patterns("__pycache__", "build", "*.egg-info"))
    shutil.copy(build.TOP / "dkms.conf", top)
    build.run("sh", "-ec", "git init -q; git add -A; "
              "git -c user.name=t -c user.email=t@example.invalid commit -qm t", cwd=top)
    return top


@pytest.mark.parametrize("source", [
    "{}/python", pytest.param("git+file://{}#subdirectory=python", marks=pytest.mark.deep)])
@pytest.mark.deep
def test_pip_install(clone, tmp_path, source):
    """The environment borrows pip, setuptools and wheel from the system."""
    python = tmp_path / "venv/bin/python"
    build.run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip",
              tmp_path / "venv")
    build.run(python, "-m", "pip", "--isolated", "install", "--no-index", "--no-build-isolation",
              "--no-cache-dir", "--ignore-installed", source.format(clone))
    shutil.rmtree(clone)

    installed, = tmp_path.glob("venv/lib/*/site-packages/splc780")
    assert {"py.typed", *(path.name for path in MODULES)} <= {
        path.name for path in installed.iterdir()}
    assert installed.with_name(f"splc780-{VERSION}.dist-info").is_dir()
    assert build.run(python, "-I", "-m", "splc780", "--version") == f"splc780 {VERSION}\n"


def test_package_is_written_for_python_3_9_and_its_standard_library():
    """mypy knows which names each version has. It does not know when syntax came."""
    trees = [ast.parse(path.read_text(), feature_version=(3, 9)) for path in MODULES]
    nodes = [node for tree in trees for node in ast.walk(tree)]
    imported = {node.module for node in nodes
                if isinstance(node, ast.ImportFrom) and not node.level}
    imported |= {name.name for node in nodes if isinstance(node, ast.Import) for name in node.names}
    assert {name.partition(".")[0] for name in imported} <= sys.stdlib_module_names
    assert "Success" in build.run(sys.executable, "-m", "mypy", "--python-version=3.9", *MODULES,
                                  cwd=build.TOP)
