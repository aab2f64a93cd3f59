# SPDX-License-Identifier: GPL-2.0-only
"""A kernel running in QEMU, and system calls made in it through guest/agent.c."""

import contextlib
import os
import re
import select
import struct
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Self

from rig import build
from rig.guest import initramfs
from rig.tiers import Tier, need

# arm64's system calls; on 32 bits the agent translates these
OPENAT, CLOSE, LSEEK, READ, WRITE, PREAD, FSYNC, NANOSLEEP, CLOCK_GETTIME = (
    56, 57, 62, 63, 64, 67, 82, 101, 113)
RUN_SHELL, THE_BUFFER, BUFFER_SIZE = -1, -0x5b0ffe7, 1 << 21

PATIENCE_S = 300
KERNEL_TROUBLE = re.compile(r"WARNING:|BUG:|Oops|UBSAN|KASAN|INFO: |Call trace|Kernel panic")


class Guest:
    """
    With `counted`, the guest's clock advances a nanosecond for each instruction and skips idle
    time, so timing is the same in every run. A test for races turns that off, and asks for
    several CPUs.
    """

    def __init__(self, dtb: bytes, kernel: str = "6.12", *, machine: str = "virt", cpus: int = 1,
                 counted: bool = True, userland: bool = False, terminal: int | None = None,
                 options: str = "") -> None:
        need(Tier.TEST, "Booting a guest")
        self.kernel = kernel
        self._scratch = tempfile.TemporaryDirectory(prefix="splc780-")
        path = self._path = Path(self._scratch.name)
        (path / "dtb").write_bytes(dtb)
        os.mkfifo(path / "requests")
        os.mkfifo(path / "replies")
        self._requests = os.open(path / "requests", os.O_RDWR)
        self._replies = os.open(path / "replies", os.O_RDWR)

        with open(path / "console", "wb") as console:
            self._qemu = subprocess.Popen([
                "qemu-system-aarch64", "-M", machine, "-cpu", build.machine(kernel).cpu,
                "-smp", str(cpus), "-m", "1024", "-nodefaults", "-display", "none",
                "-chardev", "stdio,id=console,signal=off", "-serial", "chardev:console",
                "-no-reboot", "-semihosting-config", "enable=on,userspace=on",
                *(["-icount", "shift=0,sleep=off"] if counted else []),
                "-kernel", str(build.fetch(kernel) / "Image"), "-dtb", "dtb",
                *self._storage(userland),
                "-append", "console=ttyAMA0 quiet panic=-1 oops=panic nokaslr cryptomgr.notests "
                           f"printk.devkmsg=on {options}",
            ], cwd=path, stdin=subprocess.DEVNULL if terminal is None else terminal,
                stdout=console if terminal is None else terminal, stderr=console)
        try:
            self._log = self.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
            self.call(LSEEK, self._log, 0, os.SEEK_END)
        except BaseException:
            self.stop()
            raise

    def _storage(self, userland: bool) -> list[str]:
        """QEMU's arguments for the files that the guest starts from"""
        (self._path / "initrd").write_bytes(initramfs.archive(self.kernel, userland))
        return ["-initrd", "initrd"]

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.stop()

    def stop(self) -> None:
        self._qemu.kill()
        self._qemu.wait()
        os.close(self._requests)
        os.close(self._replies)
        self._scratch.cleanup()

    def console(self) -> str:
        return (self._path / "console").read_text(errors="replace")

    def _receive(self, size: int) -> bytes:
        data, deadline = b"", time.monotonic() + PATIENCE_S
        while len(data) < size:
            if select.select([self._replies], [], [], 0.2)[0]:
                data += os.read(self._replies, size - len(data))
            elif self._qemu.poll() is not None or time.monotonic() > deadline:
                self._qemu.kill()
                raise EOFError(f"the guest has stopped answering:\n{self.console()[-6000:]}")
        return data

    def _send(self, number: int, args: tuple[int, ...], data: bytes, size_out: int) -> None:
        if self._qemu.poll() is not None:
            raise EOFError("the guest is gone")
        request = struct.pack("7q", number, *(*args, 0, 0, 0, 0)[:4], len(data), size_out)
        os.write(self._requests, request + data)

    def _ask(self, number: int, args: tuple[int, ...], data: bytes,
             size_out: int) -> tuple[int, bytes]:
        self._send(number, args, data, size_out)
        result, size = struct.unpack("2q", self._receive(16))
        return result, self._receive(size)

    def call(self, number: int, *args: int, data: bytes = b"",
             size_out: int = 0) -> tuple[int, bytes]:
        """A system call. THE_BUFFER among the arguments holds `data`, and then the reply."""
        result, reply = self._ask(number, args, data, size_out)
        if result < 0:
            raise OSError(-result, os.strerror(-result), data[:80])
        return result, reply

    def sh(self, command: str, status: int = 0) -> str:
        script = f"exec 2>&1; set -e; {command}\n\0"
        result, output = self._ask(RUN_SHELL, (), script.encode(), 0)
        if result != status:
            raise RuntimeError(f"{command!r} gave {result}: {output.decode(errors='replace')}")
        return output.decode(errors="replace")

    def shut_down(self, command: str) -> str:
        """Run a command that stops the system. Returns all that the console has shown."""
        self._send(RUN_SHELL, (), f"{command}\0".encode(), 0)
        deadline = time.monotonic() + PATIENCE_S
        while "reboot: " not in self.console():
            if time.monotonic() > deadline or KERNEL_TROUBLE.search(self.console()):
                raise AssertionError(f"the guest does not stop cleanly:\n{self.console()}")
            time.sleep(0.05)
        return self.console()

    def suspend(self) -> None:
        """Suspend every device, and resume at once."""
        self.sh("echo 0 >/sys/module/suspend/parameters/pm_test_delay; "
                "echo devices >/sys/power/pm_test; echo freeze >/sys/power/state")

    def open(self, path: str, flags: int) -> int:
        return self.call(OPENAT, 0, THE_BUFFER, flags | os.O_CLOEXEC, 0o644,
                         data=f"{path}\0".encode())[0]

    def close(self, fd: int) -> None:
        self.call(CLOSE, fd)

    @contextlib.contextmanager
    def opened(self, path: str, flags: int = os.O_WRONLY) -> Iterator[int]:
        fd = self.open(path, flags)
        try:
            yield fd
        finally:
            self.close(fd)

    def write(self, fd: int, data: str | bytes) -> int:
        data = data.encode() if isinstance(data, str) else data
        return self.call(WRITE, fd, THE_BUFFER, len(data), data=data)[0]

    def read(self, fd: int, size: int = BUFFER_SIZE) -> bytes:
        return self.call(READ, fd, THE_BUFFER, size, size_out=-1)[1]

    def pread(self, fd: int) -> bytes:
        return self.call(PREAD, fd, THE_BUFFER, BUFFER_SIZE, 0, size_out=-1)[1]

    def fsync(self, fd: int) -> None:
        self.call(FSYNC, fd)

    def put(self, path: str, data: str | bytes) -> None:
        create = os.O_CREAT if path.startswith("/tmp") else 0
        with self.opened(path, os.O_WRONLY | os.O_TRUNC | create) as fd:
            self.write(fd, data)

    def get(self, path: str) -> bytes:
        with self.opened(path, os.O_RDONLY) as fd:
            return b"".join(iter(lambda: self.read(fd), b""))

    def exists(self, path: str) -> bool:
        try:
            self.close(self.open(path, os.O_PATH))
        except FileNotFoundError:
            return False
        return True

    def sleep(self, seconds: float) -> None:
        self.call(NANOSLEEP, THE_BUFFER, data=struct.pack("2q", *divmod(int(seconds * 1e9), 10**9)))

    def now_ns(self) -> int:
        seconds, nanoseconds = struct.unpack(
            "2q", self.call(CLOCK_GETTIME, time.CLOCK_MONOTONIC, THE_BUFFER, size_out=16)[1])
        return int(seconds * 10**9 + nanoseconds)

    def copy_module(self, name: str) -> str:
        """Put a module into the guest, unless it is there. Returns its path."""
        if not self.exists(path := f"/modules/{name}.ko"):
            module = build.other_module(self.kernel, name)
            with self.opened(path, os.O_WRONLY | os.O_CREAT) as fd:
                self.write(fd, module)
        return path

    def insmod(self, *modules: str) -> None:
        """Each is a name, perhaps followed by parameters. Name what it depends on before it."""
        for name, _, parameters in (module.partition(" ") for module in modules):
            self.sh(f"insmod {self.copy_module(name)} {parameters}")

    def log(self) -> list[str]:
        """The kernel's messages since the last call. Raises if they show a fault of its own."""
        lines = []
        with contextlib.suppress(BlockingIOError):
            while True:
                record = self.read(self._log, 8192).decode(errors="replace")
                lines.append(record.partition(";")[2].partition("\n")[0])
        if any(KERNEL_TROUBLE.search(line) for line in lines):
            raise AssertionError("the kernel complains:\n" + "\n".join(lines))
        return lines
