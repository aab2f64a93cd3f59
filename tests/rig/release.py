# SPDX-License-Identifier: GPL-2.0-only
"""The project as it was released, from its history."""

import functools
import warnings
from pathlib import Path

from rig import build

COMMITS = {"1.2.0": "dcadb006c533e1318d925b5265e0741aa58759df",
           "1.3.0": "f3fb3721b716c585af3db1e670a6a55cce7c1721"}


def unpack(version: str, into: Path, top: Path = build.TOP) -> bool:
    """An export or a shallow clone has no history. There this warns, and returns False."""
    try:
        build.run("git", "archive", f"--output={into}/tree.tar", COMMITS[version], cwd=top)
    except RuntimeError:
        warnings.warn(f"this checkout lacks commit {COMMITS[version][:7]}, so today's tree stands "
                      f'in for {version}. "git fetch --unshallow" gets the real release.')
        return False
    build.run("tar", "-xf", "tree.tar", cwd=into)
    return True


@functools.cache
def driver(version: str, kernel: str) -> Path | None:
    """The release's splc780.ko, or None without the history"""
    with build.folder(f"release-{version}-{kernel}") as path:
        if not unpack(version, path):
            return None
        build.kbuild(kernel, path, "modules")
    return path / build.DRIVER.relative_to(build.TOP) / "splc780.ko"
