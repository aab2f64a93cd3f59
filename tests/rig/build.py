# SPDX-License-Identifier: GPL-2.0-only
"""Builds what runs in the guest, and the host's C programs, under build/."""

import contextlib
import fcntl
import functools
import lzma
import os
import subprocess
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from rig.tiers import Tier, need

TOP = Path(__file__).resolve().parents[2]
BUILD = TOP / "build"
DRIVER = TOP / "drivers/auxdisplay/splc780"
CONFIGFS = TOP / "drivers/auxdisplay/splc780-configfs"
TESTS = TOP / "tests"
VERSION = (TOP / "dkms.conf").read_text().partition("\nPACKAGE_VERSION=")[2].split()[0]


class Machine(NamedTuple):
    arch: str
    prefix: str
    cpu: str  # QEMU's name
    userland: str  # for scripts/fetch

    @property
    def make(self) -> tuple[str, ...]:
        """Debian's headers would ask for the compiler of their own release."""
        return f"ARCH={self.arch}", f"CROSS_COMPILE={self.prefix}", f"CC={self.prefix}gcc"


ARM64 = Machine("arm64", "aarch64-linux-gnu-", "cortex-a53", "guest")
ARM32 = Machine("arm", "arm-linux-gnueabihf-", "cortex-a15", "guest-armhf")
WARNINGS = ("-std=gnu11", "-O2", "-g", "-Wall", "-Werror")

HOST_INCLUDE = TOP / "tools/include"
CHARSET = sorted(DRIVER.glob("charset/*.c"))
PURE_DRIVER = [path for layer in ("render", "text", "charset", "chip")
               for path in sorted(DRIVER.glob(f"{layer}/*.c"))]
PANEL_MODEL = [TESTS / "sim/controller.c", TESTS / "sim/pins.c"]

# All that "make test" may download. The other kernels take minutes to fetch or to compile.
QUICK_TO_FETCH = ("6.12", "guest", "source")

# What Debian's kernels lack, such as the peer to compare with. Each row is built together.
MAINLINE = (
    ("auxdisplay/charlcd", "auxdisplay/hd44780_common", "auxdisplay/hd44780"),
    ("gpio/gpio-pcf857x",),
    ("input/misc/rotary_encoder",),
    ("pinctrl/pinctrl-mcp23s08", "pinctrl/pinctrl-mcp23s08_i2c"),
)


def machine(kernel: str) -> Machine:
    return ARM32 if kernel == "armhf" else ARM64


def run(*command: str | Path, cwd: Path | None = None) -> str:
    """Returns all that the command printed; raises with that if it fails."""
    environment = {name: value for name, value in os.environ.items() if name != "MAKEFLAGS"}
    done = subprocess.run(command, cwd=cwd, env=environment, text=True, errors="replace",
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if done.returncode:
        raise RuntimeError(f"{' '.join(map(str, command))} failed:\n{done.stdout}")
    return done.stdout


@functools.cache
def _fetch_once(what: str) -> subprocess.CompletedProcess[str]:
    """A failure is kept too, or every test would start the download again."""
    return subprocess.run([TOP / "scripts/fetch", what], text=True, stdout=subprocess.PIPE)


def fetch(what: str) -> Path:
    if what not in QUICK_TO_FETCH:
        need(Tier.DEEP, f"Fetching {what}")
    done = _fetch_once(what)
    done.check_returncode()
    return Path(done.stdout.strip())


@contextlib.contextmanager
def folder(name: str) -> Iterator[Path]:
    """A folder under build/, which is locked against other processes while the block runs."""
    path = BUILD / name
    path.mkdir(parents=True, exist_ok=True)
    with open(path / ".lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield path


def link(into: Path, sources: Iterable[Path]) -> None:
    """Kbuild writes beside the sources, so it gets links to them."""
    into.mkdir(parents=True, exist_ok=True)
    for source in sources:
        (into / source.name).unlink(missing_ok=True)
        (into / source.name).symlink_to(source)


def link_sources(into: Path, top: Path) -> None:
    """The same for a module's folder and those below it"""
    for pattern in "*.[ch]", "Makefile", "Kbuild", "Kconfig":
        for file in top.rglob(pattern):
            if not file.name.endswith(".mod.c"):
                link(into / file.parent.relative_to(top), [file])


def link_modules(into: Path) -> None:
    """Both of ours, laid out as in the project's root"""
    link(into, [TOP / "Kbuild", TOP / "dkms.conf"])
    for module in DRIVER, CONFIGFS:
        link_sources(into / module.relative_to(TOP), module)


def kbuild(kernel: str, path: Path, *arguments: str) -> str:
    need(Tier.TEST, "Building a module")
    return run("make", "-s", "-j2", "-C", fetch(kernel) / "build", f"M={path}",
               *machine(kernel).make, "CONFIG_DEBUG_INFO_BTF_MODULES=", "CFLAGS_MODULE=-g0",
               "DEBIAN_KERNEL_NO_CC_VERSION_CHECK=y", *arguments)


def driver(kernel: str, target: str = "modules", *options: str) -> tuple[Path, str]:
    """Any warning is an error. Returns the driver's folder and what make said."""
    with folder(f"driver-{kernel}") as path:
        link_modules(path)
        said = kbuild(kernel, path, "W=1", "KCFLAGS=-Werror", *options, target)
    return path / DRIVER.relative_to(TOP), said


@functools.cache
def modules(kernel: str) -> list[Path]:
    """The project's own, which every guest has from the start"""
    with folder(f"modules-{kernel}") as path:
        link_sources(path / "sim", TESTS / "sim")
        kbuild(kernel, path / "sim", "modules")
    built = driver(kernel)[0]
    return [built / "splc780.ko", *built.parent.glob(f"{CONFIGFS.name}/*.ko"),
            path / "sim/lcd-sim.ko"]


@functools.cache
def _mainline(kernel: str, row: tuple[str, ...]) -> Path:
    stems = [fetch("source") / "drivers" / name for name in row]
    with folder(f"modules-{kernel}/{stems[0].name}") as path:
        link(path, [file for stem in stems for file in stem.parent.glob(f"{stem.name}.[ch]")])
        (path / "Kbuild").write_text("".join(f"obj-m += {stem.name}.o\n" for stem in stems))
        kbuild(kernel, path, "modules")
    return path


@functools.cache
def other_module(kernel: str, name: str) -> bytes:
    """Any module that came with the kernel, or else one of MAINLINE"""
    for file in (fetch(kernel) / "modules").rglob(f"{name}.ko*"):
        return lzma.decompress(file.read_bytes()) if file.suffix == ".xz" else file.read_bytes()
    for row in MAINLINE:
        if name in (Path(stem).name for stem in row):
            return (_mainline(kernel, row) / f"{name}.ko").read_bytes()
    raise LookupError(f"neither kernel {kernel} nor build.MAINLINE has the module {name}")


def program(name: str, compiler: str, sources: Sequence[Path], *flags: str) -> Path:
    """Compile and link in one go, unless the result is newer than all it may depend on."""
    inputs = [*sources, Path(__file__), *DRIVER.rglob("*.h"), *TESTS.rglob("*.h"),
              *(TOP / "tools").rglob("*.h")]
    with folder("programs") as path:
        target = path / name
        if not target.exists() or any(file.stat().st_mtime > target.stat().st_mtime
                                      for file in inputs):
            run(compiler, *WARNINGS, "-o", target, *sources, *flags)
    return target


def host_program(name: str, sources: Sequence[Path], *flags: str, compiler: str = "gcc") -> Path:
    return program(name, compiler, sources, f"-I{HOST_INCLUDE}", f"-I{DRIVER}",
                   f"-I{TESTS}/sim", *flags)


@functools.cache
def guest_programs(target: Machine) -> list[Path]:
    """The few tests that run on 32-bit ARM need only the agent."""
    compiler, root = f"{target.prefix}gcc", fetch(target.userland)
    if target == ARM32:
        return [program("agent.arm", compiler, [TESTS / "guest/agent.c"], "-static", "-marm")]
    musl = root / "usr/lib/aarch64-linux-musl"
    return [*(program(source.stem, compiler, [source], "-static", "-pthread",
                      f"-idirafter{root}/usr/include",
                      f"{root}/usr/lib/aarch64-linux-gnu/libgpiod.a")
              for source in sorted((TESTS / "guest").glob("*.c"))),
            program("musl-rows", compiler, [TESTS / "guest/musl/rows.c"], "-static", "-nostdinc",
                    f"-I{root}/usr/include/aarch64-linux-musl", "-nostdlib", f"{musl}/crt1.o",
                    f"{musl}/libc.a", "-lgcc", f"{musl}/libc.a")]
