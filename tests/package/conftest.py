# SPDX-License-Identifier: GPL-2.0-only
"""The throw-away systems of the install tests, each a layer on the one before."""

import pytest

from rig import build
from rig.package import chroot, packages
from rig.package.packages import System


@pytest.fixture(scope="session")
def debs(tmp_path_factory):
    return packages.build_debs(build.TOP, tmp_path_factory.mktemp("debs"), CFLAGS="-O0")


@pytest.fixture(scope="session")
def with_clone(tmp_path_factory):
    with System(tmp_path_factory.mktemp("clone"), chroot.base()) as made:
        chroot.pack(build.TOP, made.folder / "upper/mnt/tree.tar")
        made.run("""
            git init -q /home/origin; cd /home/origin
            tar -xf /mnt/tree.tar --no-same-owner
            git add -A; git -c user.name=test -c user.email=test@example.invalid commit -qm test
            git clone -q file:///home/origin /home/clone""")
        yield made


@pytest.fixture(scope="session")
def with_dkms(tmp_path_factory, with_clone, debs):
    with System(tmp_path_factory.mktemp("dkms"), with_clone) as made:
        made.add_dkms()
        for name, path in debs.items():
            made.add(path, f"{name}.deb")
        yield made


@pytest.fixture(scope="session")
def with_headers(tmp_path_factory, with_dkms):
    with System(tmp_path_factory.mktemp("headers"), with_dkms) as made:
        made.release = made.add_kernel()
        made.add_dkms(f"linux-headers-{made.release}")
        yield made


@pytest.fixture
def system(request, tmp_path):
    """Over what the test's other fixtures need, which is prepared only once."""
    below = ("with_headers" if "release" in request.fixturenames else
             "with_dkms" if "dpkg_install" in request.fixturenames else "with_clone")
    with System(tmp_path, request.getfixturevalue(below)) as made:
        yield made


@pytest.fixture
def release(with_headers):
    """A kernel that is installed with its headers, and with DKMS."""
    return with_headers.release


@pytest.fixture
def make():
    """The command that runs make in a clone."""
    return "make -C /home/clone"


@pytest.fixture
def dpkg_install():
    """The command that installs the driver's package alone, with DKMS in place."""
    return "dpkg -i /mnt/splc780-dkms.deb"
