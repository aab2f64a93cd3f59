# SPDX-License-Identifier: GPL-2.0-only
"""Which of Debian's packages become the guest's kernel, and what follows a failed download."""

import subprocess

import pytest

from rig import build

# While a kernel waits for its signature, the metapackages name headers that are gone.
ARCHIVE = """
linux-headers-arm64 linux-headers-6.12-arm64 linux-image-arm64 linux-image-6.12-arm64
linux-headers-6.1.0-9-arm64 linux-image-6.1.0-9-arm64
linux-headers-6.1.0-59-arm64 linux-image-6.1.0-59-arm64 linux-image-6.1.0-59-arm64-unsigned
linux-headers-6.1.0-59-rt-arm64 linux-image-6.1.0-59-rt-arm64
linux-image-6.12.121+deb12-arm64
linux-headers-6.12.122+deb12-arm64 linux-image-6.12.122+deb12-arm64-unsigned
linux-headers-6.12.122+deb12-cloud-arm64 linux-headers-6.12.122+deb12-arm64-16k
linux-image-6.12.122+deb12-arm64-dbg
linux-headers-6.12.122+deb12-armmp linux-image-6.12.122+deb12-armmp
linux-headers-6.12.122+deb12-armmp-lpae linux-image-6.12.122+deb12-armmp-lpae
"""


def stock_kernel(series, flavour):
    script = (f"set -euo pipefail; . scripts/archive.sh; apt=(); "
              f"apt-cache() {{ printf '%s\\n' {' '.join(ARCHIVE.split())}; }}; "
              f'find_kernel {series} {flavour}; echo "$headers" "$image"')
    return build.run("bash", "-c", script, cwd=build.TOP).split()


@pytest.mark.parametrize("series, flavour, release, suffix", [
    ("6.1", "arm64", "6.1.0-59-arm64", "-unsigned"),
    ("6.12", "arm64", "6.12.122+deb12-arm64", "-unsigned"),
    ("6.12", "armmp", "6.12.122+deb12-armmp", "")])
def test_image_and_headers_are_of_one_release(series, flavour, release, suffix):
    assert stock_kernel(series, flavour) == [f"linux-headers-{release}",
                                             f"linux-image-{release}{suffix}"]


def test_a_kernel_that_the_archive_lacks_is_named():
    with pytest.raises(RuntimeError, match="archive has no linux-headers-6.6"):
        stock_kernel("6.6", "arm64")


def test_a_failed_download_is_not_tried_again(capfd, monkeypatch):
    monkeypatch.setattr(build, "QUICK_TO_FETCH", ["nothing"])
    for _ in range(2):
        with pytest.raises(subprocess.CalledProcessError):
            build.fetch("nothing")
    assert capfd.readouterr().err.count("usage: fetch") == 1
