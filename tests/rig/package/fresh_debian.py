# SPDX-License-Identifier: GPL-2.0-only
"""Runs the README's commands as an ordinary user of a fresh Debian 13, in a chroot."""

import argparse
import fcntl
import shlex
import subprocess
import sys
from pathlib import Path

from rig import build
from rig.package import chroot

RELEASE = "trixie"
PACKAGES = "git,make,passwd,sudo"
ADD_USER = """
useradd --create-home user
mkdir -p /home/user/.cache
echo 'user ALL=(ALL) NOPASSWD: ALL' >/etc/sudoers.d/user
"""

# Unlike the install tests, this needs the network and mounts of its own. Those tests' layers
# cannot lie on an overlay, so /tmp and the cache are plain folders.
ENTER = r"""
cd "$1"
mkdir -p upper work root tmp cache
chmod 1777 tmp
mount -t overlay overlay -o "lowerdir=$2,upperdir=upper,workdir=work" root
mount -t proc proc root/proc
mount -t devpts -o newinstance,ptmxmode=666 devpts root/dev/pts
mount -t tmpfs tmpfs root/dev/shm
mount --bind tmp root/tmp
mount --bind cache root/home/user/.cache
cp /etc/hosts /etc/resolv.conf root/etc
echo "127.0.0.1 $(uname -n)" >>root/etc/hosts
chroot root chown user: /home/user/.cache
setpriv --bounding-set=-sys_module chroot root runuser --login user -c "$3" <tree.tar
"""

# git clean spares ignored files, so a system that is kept with KEEP=1 keeps build/ too.
CLONE = """
set -e
export LANG=C.UTF-8
git init -q -b main splc780
cd splc780
git clean -qfd
tar -x
exec </dev/null
"""

DEMO = "make -s demo TEXT=hi | tee /tmp/demo; grep -q '^│hi  *│$' /tmp/demo"


def run(top: Path, commands: str, keep: bool) -> int:
    """In a copy of the project at `top`. What scripts/fetch gets is kept in any case."""
    lower = chroot.system(RELEASE, PACKAGES, ADD_USER)
    folder = chroot.CACHE / f"fresh-{RELEASE}"
    folder.mkdir(exist_ok=True)
    with open(folder / "lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not keep:
            chroot.delete(folder / "upper", folder / "work", folder / "tmp")
        chroot.pack(top, folder / "tree.tar")
        return subprocess.run(
            [*chroot.AS_ROOT, "env", "-i", *chroot.ENVIRONMENT,
             "unshare", "--mount", "--pid", "--fork", "--kill-child",
             "sh", "-ec", ENTER, "sh", folder, lower, CLONE + commands], umask=0o022).returncode


def main() -> None:
    parser = argparse.ArgumentParser(prog="make test-debian13", description=__doc__)
    parser.add_argument("--only", default="", help="which tests, as for make test")
    parser.add_argument("--keep", action="store_true", help="go on in the last run's system")
    arguments = parser.parse_args()
    tests = f"test ONLY={shlex.quote(arguments.only)}" if arguments.only else "-k test test-deep"
    sys.exit(run(build.TOP, f"{DEMO}; make -s {tests}", arguments.keep))


if __name__ == "__main__":
    main()
