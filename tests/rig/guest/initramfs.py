# SPDX-License-Identifier: GPL-2.0-only
"""The guest's whole file system, as a cpio archive."""

import functools
import re
import stat
from collections.abc import Iterable, Iterator
from pathlib import Path

from rig import build

# Debian's own programs, for tests of what they write. The rest is BusyBox.
DEBIAN_PROGRAMS = ("bash", "clear", "dash", "date", "env", "gpiodetect", "gpioinfo", "grep",
                   "install", "ls", "python3", "tail", "tput", "watch")
DEBIAN_DATA = ("lib/terminfo/[lvx]/*", "usr/lib/locale/C.*/**/*", "usr/lib/python3.*/**/*.py",
               "usr/lib/python3.*/lib-dynload/_curses.*", "usr/lib/python3.*/lib-dynload/termios.*")


def _find(root: Path, name: str, *folders: str) -> Path:
    for folder in folders:
        for path in root.glob(f"{folder}/{name}"):
            return path
    raise FileNotFoundError(f"no guest package in scripts/fetch has {name}")


def _libraries(root: Path, users: Iterable[Path]) -> dict[str, Path]:
    """Those that these files need, directly or not"""
    found: dict[str, Path] = {}
    while users:
        names = re.findall(r"\(NEEDED\).*\[(.*)\]", build.run("readelf", "--dynamic", *users))
        new = {name: _find(root, name, "lib/*", "usr/lib/*") for name in names if name not in found}
        found |= new
        users = list(new.values())
    return found


@functools.cache
def _userland(root: Path) -> dict[str, Path]:
    programs = {f"usr/bin/{name}": _find(root, name, "bin", "usr/bin") for name in DEBIAN_PROGRAMS}
    data = {str(path.relative_to(root)): path for pattern in DEBIAN_DATA
            for path in root.glob(pattern) if path.is_file()}
    users = [*programs.values(), *(path for path in data.values() if path.suffix == ".so")]
    return programs | data | {f"lib/{name}": path for name, path in _libraries(root, users).items()}


def _files(kernel: str, userland: bool) -> Iterator[tuple[str, Path]]:
    machine = build.machine(kernel)
    root = build.fetch(machine.userland)
    yield "init", build.TESTS / "guest/init"
    yield "bin/busybox", _find(root, "busybox", "bin", "usr/bin")
    yield from ((f"bin/{path.stem}", path) for path in build.guest_programs(machine))
    yield from ((f"modules/{path.name}", path) for path in build.modules(kernel))
    if userland:
        yield from _userland(root).items()


def _entry(name: str, mode: int, data: bytes = b"") -> bytes:
    fields = (0, mode, 0, 0, 1, 0, len(data), 0, 0, 0, 0, len(name) + 1, 0)
    header = f"070701{''.join(f'{field:08x}' for field in fields)}{name}\0".encode()
    return header + bytes(-len(header) % 4) + data + bytes(-len(data) % 4)


def cpio(files: dict[str, bytes]) -> bytes:
    folders = {str(parent) for name in files for parent in Path(name).parents[:-1]}
    return b"".join([
        *(_entry(name, stat.S_IFDIR | 0o755) for name in sorted(folders)),
        *(_entry(name, stat.S_IFREG | 0o755, data) for name, data in files.items()),
        _entry("TRAILER!!!", 0),
    ])


def archive(kernel: str, userland: bool) -> bytes:
    return cpio({name: path.read_bytes() for name, path in _files(kernel, userland)})


def with_libraries(root: Path, *patterns: str) -> dict[str, Path]:
    """Files of Debian's that few tests need, and their libraries, by their names in the guest"""
    paths = [_find(root, Path(pattern).name, str(Path(pattern).parent)) for pattern in patterns]
    return {str(path.relative_to(root)): path for path in paths} | {
        f"lib/{name}": path for name, path in _libraries(root, paths).items()}
