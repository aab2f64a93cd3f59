# SPDX-License-Identifier: GPL-2.0-only
"""The packages keep Debian's rules, and are the same each time that they are built."""

import gzip
import os

import pytest

from rig import build
from rig.package import chroot, packages

pytestmark = pytest.mark.deep


def test_lintian_finds_no_error_and_no_warning(debs):
    build.run("lintian", "--no-cfg", "--fail-on", "error,warning", *debs.values())


def test_an_export_gives_the_same_package_twice_with_one_entry_in_its_changelog(tmp_path,
                                                                                monkeypatch):
    """The second build also has folders in its environment, which are not meant for it."""
    monkeypatch.delenv("SOURCE_DATE_EPOCH", raising=False)
    build.run("tar", "-xf", chroot.pack(build.TOP, tmp_path / "tree.tar"), cwd=tmp_path)
    os.utime(tmp_path / "dkms.conf", (1700000000, 1700000000))
    first, second = (
        packages.build_debs(tmp_path, tmp_path / "build" / name, CC="false", **more)["splc780-dkms"]
        for name, more in (("first", {}), ("second", {"TZ": "EST5", "PREFIX": "/opt/lcd",
                                                      "UDEVRULESDIR": "/etc/udev/rules.d"})))
    assert first.read_bytes() == second.read_bytes()

    build.run("dpkg-deb", "--extract", first, tmp_path / "root")
    changelog = tmp_path / "root/usr/share/doc/splc780-dkms/changelog.gz"
    rows = gzip.decompress(changelog.read_bytes()).decode().splitlines()
    assert rows[0].startswith(f"splc780-dkms ({build.VERSION}) ")
    assert [row.partition(">  ")[2] for row in rows if row.startswith(" -- ")] == [
        "Tue, 14 Nov 2023 22:13:20 +0000"]
