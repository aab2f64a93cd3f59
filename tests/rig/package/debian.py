# SPDX-License-Identifier: GPL-2.0-only
"""
Debian 13 for arm64 in QEMU, with its own kernel and systemd, on a disk that outlives a boot.

An emulated CPU would need half an hour to compile, so the host does that, in a chroot of
Debian 13 with its cross compiler. It runs "make deb" there, and builds the modules from the
sources in the package. In the guest, DKMS is told to copy those in place of running make.
apt, dpkg, the packages' scripts, the rest of DKMS, udev and systemd all run in the guest.
"""

import fcntl
import lzma
import os
import subprocess
import zlib
from pathlib import Path

from rig import build
from rig.guest import initramfs
from rig.guest.qemu import BUFFER_SIZE, Guest
from rig.package import chroot
from rig.panel import tree

KERNEL = "debian13"
DISK_MODULES = ("virtio_mmio", "virtio_blk", "crc16", "crc32c_generic", "mbcache", "jbd2", "ext4")
CROSS_TOOLS = ("ccache,cpp,device-tree-compiler,dpkg-dev,gcc-aarch64-linux-gnu,"
               "libc6-dev-arm64-cross,libelf1t64,make")
# The builder has no network once it is made, and the guest never has one.
GET_SUDO = """
dpkg --add-architecture arm64
apt-get -qq update
cd /srv
apt-get -qq download sudo:arm64
"""

INIT = """#!/bin/busybox sh
/bin/busybox --install -s /bin
mkdir /disk
mount -t devtmpfs dev /dev
for module in /modules/*; do insmod $module; done
mount -t ext4 /dev/vda /disk
cp /bin/agent /disk/usr/bin
mount --move /dev /disk/dev
export PATH=/usr/sbin:/usr/bin
exec /bin/switch_root /disk {first_process}
"""

# What scripts/build-disk has left for the guest. The first two make /etc/passwd and /run.
FIRST_BOOT = r"""
export DEBIAN_FRONTEND=noninteractive
mkdir -p /proc /sys
mount -t proc proc /proc
mount -t sysfs sys /sys
ln -sf mawk /usr/bin/awk
cd /var/cache/pending
dpkg --force-depends --install base-passwd_*
dpkg --force-depends --install base-files_*
rm base-passwd_* base-files_*
dpkg --force-depends --unpack *.deb
rm *.deb
echo '/dev/vda / ext4 defaults 0 0' >/etc/fstab
dpkg --force-configure-any --configure --pending
test -z "$(dpkg --audit)"
echo debian >/etc/hostname
cat >/etc/systemd/system/agent.service <<END
[Service]
ExecStart=/usr/bin/agent
OOMScoreAdjust=-1000
[Install]
WantedBy=multi-user.target
END
systemctl enable agent.service
systemctl mask --quiet apt-daily.timer apt-daily-upgrade.timer dpkg-db-backup.timer
"""

CROSS_BUILD = r"""
mkdir /home/clone /mnt/out
tar -xf /mnt/tree.tar -C /home/clone
cd /home/clone
make -s deb CC=aarch64-linux-gnu-gcc
cp build/*.deb /mnt/out
dpkg-deb --extract build/splc780-dkms_*.deb /home/package
for folder in /home/package/usr/src/splc780-* /home/clone/tests/sim; do
    make -s -j2 -C "$kernel/build" M="$folder" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- \
        CONFIG_DEBUG_INFO_BTF_MODULES= CFLAGS_MODULE=-g0 modules
    (cd "$folder"; find . -name '*.ko' -exec cp --parents -t /mnt/out {} +)
done
cp /srv/sudo_*.deb "$kernel"/modules/drivers/input/{evdev,keyboard/gpio_keys,misc/uinput}.ko.xz \
    /mnt/out
"""


class Debian(Guest):
    """One boot. Debian's initramfs is not used: ours mounts the disk, and brings the agent."""

    def __init__(self, disk: Path, dtb: bytes, systemd: bool = True) -> None:
        self._disk = disk
        self._first_process = "/sbin/init" if systemd else "/usr/bin/agent"
        super().__init__(dtb, KERNEL, counted=systemd)

    def _storage(self, userland: bool) -> list[str]:
        files = {
            "init": INIT.format(first_process=self._first_process).encode(),
            "bin/busybox": (build.fetch("guest") / "bin/busybox").read_bytes(),
            "bin/agent": next(path for path in build.guest_programs(build.ARM64)
                              if path.name == "agent").read_bytes()}
        for place, name in enumerate(DISK_MODULES):
            for path in (build.fetch(KERNEL) / "modules").rglob(f"{name}.ko.xz"):
                files[f"modules/{place}.ko"] = lzma.decompress(path.read_bytes())
        (self._path / "initrd").write_bytes(initramfs.cpio(files))
        return ["-initrd", "initrd", "-device", "virtio-blk-device,drive=disk",
                "-drive", f"id=disk,if=none,format=raw,cache=unsafe,file={self._disk}"]

    def slowly(self, script: str, user: str = "root") -> str:
        """As sh(), but in bash, and for what may take longer than the host waits for a reply"""
        shell = "bash" if user == "root" else f"runuser -u {user} -- bash"
        self.put("/tmp/script", script)
        self.sh(f"rm -f /tmp/status; (set +e; {shell} -e /tmp/script; echo $? >/tmp/done; "
                "mv /tmp/done /tmp/status) </dev/null >/tmp/said 2>&1 &")
        while not self.exists("/tmp/status"):
            self.sleep(0.2)
        said = self.get("/tmp/said").decode(errors="replace")
        if status := int(self.get("/tmp/status")):
            raise AssertionError(f"exit status {status} from:\n{script}\n{said}")
        return said

    def unpack(self, archive: bytes, folder: str) -> None:
        with self.opened("/tmp/archive", os.O_WRONLY | os.O_CREAT | os.O_TRUNC) as fd:
            for at in range(0, len(archive), BUFFER_SIZE):
                self.write(fd, archive[at:at + BUFFER_SIZE])
        self.sh(f"mkdir -p {folder}; tar -xf /tmp/archive -C {folder}")


def _copy(disk: Path, to: Path) -> Path:
    subprocess.run(["cp", "--sparse=always", disk, to], check=True)
    return to


def new_disk(path: Path) -> Path:
    """A system that is installed, but has not seen systemd yet. The cache keeps the original."""
    folder = build.fetch(KERNEL)
    installed = folder / f"installed-{zlib.crc32(FIRST_BOOT.encode())}.img"
    with open(folder / "installing", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not installed.exists():
            partial = _copy(folder / "root.img", folder / "partial.img")
            with Debian(partial, tree.virt([]), systemd=False) as guest:
                guest.sh("mkdir -p /tmp")
                guest.slowly(FIRST_BOOT)
                guest.sh("rm /tmp/*; mount -o remount,ro /")
            partial.rename(installed)
    return _copy(installed, path)


def cross_build(scratch: Path) -> bytes:
    """
    A tar archive of both packages, their modules as make leaves them, and lcd-sim.ko. It also has
    what the disk lacks for a front panel: sudo's package, and the kernel's modules for keys.
    """
    kernel = build.fetch(KERNEL)
    system = chroot.system("trixie", CROSS_TOOLS, GET_SUDO)
    with chroot.Chroot(scratch, system, [kernel]) as builder:
        chroot.pack(build.TOP, scratch / "upper/mnt/tree.tar")
        builder.run(f"kernel={kernel}\n{CROSS_BUILD}\ntar -cf /mnt/out.tar -C /mnt/out .")
        return (scratch / "upper/mnt/out.tar").read_bytes()
