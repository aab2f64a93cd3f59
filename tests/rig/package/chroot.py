# SPDX-License-Identifier: GPL-2.0-only
"""A throw-away Debian system for the install tests.

Each command gets mount, PID and network namespaces of its own, so no mount
outlives it or is ever visible to whatever deletes the files. It has no real
/sys and may not load modules, which keeps it away from the host's kernel.
"""

import fcntl
import os
import platform
import shutil
import subprocess
import tarfile
import tempfile
import zlib
from collections.abc import Sequence
from pathlib import Path
from typing import Self

from rig import build
from rig.tiers import Tier, need

CACHE = Path(os.environ.get("SPLC780_CACHE") or
             Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "splc780"))
# DKMS compiles the same sources again and again.
COMPILER_CACHE = (CACHE / "ccache").resolve()
PACKAGES = "ccache,dpkg-dev,gcc,git,kmod,libc6-dev,lsb-release,make,patch,udev"

# The system has no network. What "make install" or a test installs later waits in an archive
# inside it. The headers are those of the point release, because a later update's headers cannot
# be installed until its kernel has been signed.
STOCK_ARCHIVE = r"""
apt-get install -qq --download-only --no-install-recommends \
    dkms device-tree-compiler initramfs-tools python3 \
    "linux-headers-$(dpkg --print-architecture)/$(lsb_release -cs)"
apt-get install -qq --download-only --reinstall git make
mkdir /srv/archive
cd /srv/archive
for deb in /var/cache/apt/archives/*.deb; do
    # Stored plain, since every test would otherwise spend seconds in xz.
    dpkg-deb -R "$deb" unpacked
    dpkg-deb -Znone -b unpacked . >/dev/null
    rm -r unpacked "$deb"
done
dpkg-scanpackages . >Packages
echo 'deb [trusted=yes] file:/srv/archive ./' >/etc/apt/sources.list
"""

ENTER = r"""
set -e
cd "$1"
mount -t overlay overlay -o "lowerdir=$3,upperdir=upper,workdir=work" root
mount -t proc -o ro proc root/proc
mkdir -p root/var/cache/ccache
mount --bind "$4" root/var/cache/ccache
for folder in "${@:5}"; do
    mkdir -p "root$folder"
    mount --bind "$folder" "root$folder"
done
exec setpriv --bounding-set=-sys_module,-sys_admin chroot root bash -euo pipefail -c "$2"
"""

ENVIRONMENT = ["PATH=/usr/lib/ccache:/usr/sbin:/usr/bin:/sbin:/bin", "HOME=/root", "LC_ALL=C",
               "DEBIAN_FRONTEND=noninteractive"]
AS_ROOT = [] if os.geteuid() == 0 else ["sudo"]


def _sources(release: str) -> str:
    """A sources.list for that release, from the host's own mirrors"""
    rows = build.run("apt-get", "indextargets", "--format", "$(LABEL)|$(REPO_URI)").splitlines()
    mirrors = dict(row.split("|") for row in rows if "|" in row)
    if "Debian" not in mirrors:
        raise RuntimeError("apt knows no Debian archive; run apt-get update")
    suites = {"Debian": release, "Debian-Security": f"{release}-security"}
    return "".join(f"deb {mirrors[label]} {suite} main\n" for label, suite in suites.items()
                   if label in mirrors)


def _bootstrap(target: Path, release: str, packages: str, script: str) -> None:
    subprocess.run(
        [*AS_ROOT, "env", f"SCRIPT={script}",
         "unshare", "--mount", "--pid", "--fork", "--kill-child", "--mount-proc",
         "setpriv", "--bounding-set=-sys_module",
         "mmdebstrap", "--mode=root", "--variant=apt", f"--include={packages}",
         "--skip=chroot/mount/sys", '--aptopt=Acquire::Retries "3"',
         '--aptopt=Acquire::Check-Valid-Until "false"', "--dpkgopt=force-unsafe-io",
         '--customize-hook=rm -f "$1"/var/cache/apt/archives/*.deb',
         '--customize-hook=chroot "$1" sh -ec "$SCRIPT"', "", target, "-"],
        input=_sources(release), text=True, check=True)


def system(release: str, packages: str, script: str) -> Path:
    """A minimal Debian with these packages, in which the script has run. Kept in the cache."""
    need(Tier.DEEP, "Installing Debian")
    CACHE.mkdir(parents=True, exist_ok=True)
    name = f"chroot-{release}-{zlib.crc32((packages + script).encode())}"
    with open(CACHE / f"{name}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (CACHE / name).exists():
            partial = CACHE / f"{name}.work"
            delete(partial)
            _bootstrap(partial, release, packages, script)
            partial.rename(CACHE / name)
    return (CACHE / name).resolve()


def base() -> Path:
    """What every install test starts from: the host's release, with its kernel and DKMS"""
    return system(platform.freedesktop_os_release()["VERSION_CODENAME"], PACKAGES, STOCK_ARCHIVE)


def delete(*folders: Path) -> None:
    subprocess.run([*AS_ROOT, "rm", "-rf", "--one-file-system", *folders], check=True)


def pack(top: Path, path: Path) -> Path:
    """The tree as it is now, less what .gitignore names. It need not be a clone."""
    with tempfile.TemporaryDirectory() as empty:
        build.run("git", "init", "-q", "--bare", empty)
        names = build.run("git", f"--git-dir={empty}", "--work-tree=.", "ls-files", "-z",
                          "--others", "--exclude-standard", cwd=top)
    with tarfile.open(path, "w") as archive:
        for name in names.split("\0"):
            if (top / name).is_file():
                archive.add(top / name, name)
    return path


class Chroot:
    """
    A writable layer in `folder`, over a system() or over another layer, which is left alone.
    The host's folders in `shared` have the same paths inside.
    """

    def __init__(self, folder: Path, below: "Chroot | Path", shared: Sequence[Path] = ()) -> None:
        self.folder, self._shared = folder, shared
        self._lower: str = (f"{below.folder}/upper:{below._lower}" if isinstance(below, Chroot)
                            else str(below))
        for name in "upper", "work", "root":
            (folder / name).mkdir(mode=0o755)
        (folder / "upper/mnt").mkdir(mode=0o755)

    def attempt(self, script: str) -> tuple[int, str]:
        """Run shell commands inside; give their exit status and all that they printed."""
        COMPILER_CACHE.mkdir(exist_ok=True)
        done = subprocess.run(
            [*AS_ROOT, "env", "-i", *ENVIRONMENT, "CCACHE_DIR=/var/cache/ccache",
             "unshare", "--mount", "--pid", "--net", "--fork", "--kill-child",
             "bash", "-c", ENTER, "bash", self.folder, script, self._lower, COMPILER_CACHE,
             *self._shared],
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT, text=True, timeout=1200, umask=0o022)
        return done.returncode, done.stdout

    def run(self, script: str) -> str:
        status, output = self.attempt(script)
        if status:
            raise AssertionError(f"exit status {status} from:\n{script}\n{output}")
        return output

    def add(self, source: Path, name: str) -> str:
        """Copy a file in, and give its path there."""
        shutil.copy(source, self.folder / "upper/mnt" / name)
        return f"/mnt/{name}"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        delete(self.folder)
