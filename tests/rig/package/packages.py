# SPDX-License-Identifier: GPL-2.0-only
"""The project's Debian packages, those of a release, and a system to install them in."""

import os
import re
import subprocess
from pathlib import Path

from rig import build
from rig.package import chroot
from rig.release import unpack

# Copies of the scripts that dpkg runs from each release's packages while it upgrades them
RELEASED_SCRIPTS = build.TESTS / "package/release"

OVERLAYS = [f"splc780{kind}.dtbo"
            for kind in ("-backpack", "-i2c-lcd1", "-i2c", "-keys", "-lcd1", "-plate", "")]
MODULES = ["splc780-configfs", "splc780"]
PI_OS = "mkdir -p /boot/firmware/overlays; touch /boot/firmware/{config.txt,overlays/stock.dtbo}"
AS_NOBODY = "setpriv --reuid=65534 --regid=65534 --clear-groups"

# A kernel package as far as modprobe can tell, with a stand-in for hd44780.ko.
KERNEL = r"""
mkdir -p /lib/modules/$release/kernel
cd /lib/modules/$release
touch modules.order modules.builtin modules.builtin.modinfo
echo '__attribute__((section(".modinfo"))) char alias[] = "alias=of:N*T*Chit,hd44780";' |
    gcc -xc -c -o kernel/hd44780.ko -
depmod $release
"""

EMPTY_MODULES = """
echo "$1" >>/mnt/built
{first}
for module in splc780 splc780-configfs; do
    echo '__attribute__((section(".modinfo"))) char version[] = "version=0";' |
        gcc -xc -c -o drivers/auxdisplay/$module/$module.ko -
done
"""


def build_debs(top: Path, into: Path, **variables: str) -> dict[str, Path]:
    """By package name"""
    paths = subprocess.run([top / "scripts/build-deb", into], check=True, stdout=subprocess.PIPE,
                           env=os.environ | variables, text=True, umask=0o077).stdout.splitlines()
    return {Path(path).name.partition("_")[0]: Path(path) for path in paths}


def released_debs(version: str, top: Path, scratch: Path) -> dict[str, Path]:
    """
    The packages of that release, from the history of the project at `top`. An export or a
    shallow clone has no history. There they are made of today's tree and RELEASED_SCRIPTS.
    """
    if not unpack(version, scratch, top):
        chroot.pack(top, scratch / "tree.tar")
        build.run("sh", "-ec", f"""tar -xf tree.tar
            sed -i '/^PACKAGE_VERSION=/s/=.*/={version}/' dkms.conf
            cp -r {RELEASED_SCRIPTS}/{version}/. packaging/debian""", cwd=scratch)
    return build_debs(scratch, scratch / "build", CFLAGS="-O0")


class System(chroot.Chroot):
    def add_kernel(self, release: str = "") -> str:
        """By default the kernel whose headers are in the system's archive."""
        release = release or self.run(
            r"sed -n 's/^Depends: linux-headers-\([^ ,]*\) (= [^,]*$/\1/p' /srv/archive/Packages"
        ).strip()
        self.run(f"release={release}\n{KERNEL}")
        self.add_package("linux-image-$(dpkg --print-architecture)")
        return release

    def add_copy_of_kernel(self, release: str, name: str, without: str = "") -> str:
        """With headers, in which one option may be off"""
        self.add_kernel(name)
        if without:
            self.run(f"""cp -aH /lib/modules/{release}/build /lib/modules/{name}/build
                         cd /lib/modules/{name}/build
                         ln -sfn $(realpath ../../{release}/build/scripts) scripts
                         ln -sfn $(realpath ../../{release}/build/tools) tools
                         sed -i /{without}/d .config include/config/auto.conf""")
        else:
            self.run(f"ln -s ../{release}/build /lib/modules/{name}/build")
        return name

    def add_package(self, name: str, folder: str = "") -> None:
        """A stand-in that owns nothing but the folder."""
        self.run(f"""
            cd $(mktemp -d); mkdir -p image/DEBIAN image/{folder}
            printf '%s\\n' "Package: {name}" 'Version: 1' 'Architecture: all' \\
                'Maintainer: none' 'Description: stand-in' >image/DEBIAN/control
            dpkg-deb -b image; dpkg -i image.deb""")

    def pretend(self, running: str, architecture: str = "", board: str | None = None) -> None:
        """To run that kernel, perhaps under another architecture's programs or on that Pi."""
        self.run(f"mkdir -p /lib/modules/{running}/kernel")
        for tool, option, answer in (("uname", "-r", running),
                                     ("dpkg", "--print-architecture", architecture)):
            if answer:
                self.run(f"""cat >/usr/sbin/{tool} <<'END'; chmod +x /usr/sbin/{tool}\n#!/bin/sh
                    [ "$1" = {option} ] && echo {answer} || exec /bin/{tool} "$@"\nEND""")
        if board:
            self.run(f"""mkdir -p /sys/firmware/devicetree/base; cd /sys/firmware/devicetree/base
                         printf 'raspberrypi,model\\0brcm,{board}\\0' >compatible""")

    def skip_compiling(self, first: str = "") -> None:
        """
        Have DKMS make empty modules, which takes no time. It notes each kernel for built_for(),
        and then runs the commands in `first`, which have the kernel in $1 and may fail the build.
        """
        self.run(f"""cat >/mnt/compile <<'END'\n{EMPTY_MODULES.format(first=first)}END
                     mkdir -p /etc/dkms; : >/mnt/built
                     echo 'MAKE[0]="sh -e /mnt/compile $kernelver" CLEAN=true' \\
                         >/etc/dkms/splc780.conf""")

    def built_for(self) -> list[str]:
        """The kernels for which a build has started since the last call, in order"""
        return self.run("cat /mnt/built; : >/mnt/built").split()

    def add_dkms(self, *more: str) -> None:
        self.run(f"apt-get update; apt-get install -y dkms {' '.join(more)}")

    def drivers_for(self, compatible: str, release: str) -> set[str]:
        """The modules that udev would load for a device tree node."""
        _, said = self.attempt(f"modprobe --dry-run --show-depends --use-blacklist -S {release} "
                               f"'of:NauxdisplayT(null)C{compatible}'")
        return {"splc780", "hd44780"} & set(re.findall(r"^insmod .*/(\w+)\.ko", said, re.M))

    def modules(self, release: str) -> list[str]:
        """Ours, as far as depmod knows"""
        return sorted(re.findall(r"(splc780[\w-]*)\.ko[.\w]*:",
                                 self.run(f"cat /lib/modules/{release}/modules.dep")), reverse=True)

    def driver_sum(self, root: str) -> list[str]:
        """Of each splc780.ko under that folder"""
        return self.run(f"find {root} -name 'splc780.ko*' -exec md5sum {{}} +").split()[::2]

    def driver_sum_in_initramfs(self, release: str) -> list[str]:
        self.run(f"rm -rf /tmp/image; unmkinitramfs /boot/initrd.img-{release} /tmp/image")
        return self.driver_sum("/tmp/image")

    def listing(self, folder: str) -> list[str]:
        return sorted(self.run(f"ls -A {folder}").split())

    def files(self) -> set[str]:
        """Every path, but for the records that apt, dpkg and DKMS keep for themselves."""
        paths = self.run("find /boot /etc /usr /var/lib/dkms /var/lib/dpkg/info").splitlines()
        return {path for path in paths if not path.startswith("/var/lib/dkms/mok.")}

    def traces(self) -> list[str]:
        return self.run("find / -xdev \\( -path /mnt -o -path /home -o -path /tmp \\) -prune "
                        "-o \\( -name '*splc780*' -o -name '*lcdctl*' \\) -print").split()
