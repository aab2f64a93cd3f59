# SPDX-License-Identifier: GPL-2.0-only
"""Brings files into a running guest that too few tests need for them to be in its initramfs."""

import functools
import os
from pathlib import Path

from rig import build
from rig.guest import initramfs
from rig.guest.qemu import BUFFER_SIZE, Guest


@functools.cache
def _files(*patterns: str) -> dict[str, Path]:
    return initramfs.with_libraries(build.fetch(build.ARM64.userland), *patterns)


def copy(guest: Guest, files: dict[str, Path]) -> None:
    """Copy each file to its name in the guest, unless one is there. All may be run."""
    files = {f"/{name}": path for name, path in files.items() if not guest.exists(f"/{name}")}
    if files:
        guest.sh(f"mkdir -p {' '.join({os.path.dirname(name) for name in files})}")
        for name, path in files.items():
            with guest.opened(name, os.O_WRONLY | os.O_CREAT) as fd, path.open("rb") as source:
                while data := source.read(BUFFER_SIZE):
                    guest.write(fd, data)
        guest.sh(f"chmod 755 {' '.join(files)}")


def install(guest: Guest, *patterns: str) -> None:
    """The same for Debian's programs and their libraries"""
    copy(guest, _files(*patterns))
