# SPDX-License-Identifier: GPL-2.0-only
"""The CPU time of "make install" in a throw-away system that has the headers of three kernels."""

import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import mean

from rig import build, release
from rig.package import chroot
from rig.package.packages import System

# This release built the modules for every kernel.
PEER = "1.3.0"
OLDER, NEWEST, OTHER_KIND = KERNELS = ("6.12.25+rpt-rpi-v6", "6.12.47+rpt-rpi-v6",
                                       "6.12.47+rpt-rpi-v7")

# This PATH leaves out ccache.
INSTALL = """
mkdir /home/clone; tar -xf {tree} -C /home/clone
PATH=/usr/sbin:/usr/bin:/sbin:/bin TIMEFORMAT='%U %S'
time make -C /home/clone install
"""


def _cpu_seconds(prepared: System, tree: Path, running: str, served: set[str]) -> float:
    with System(Path(tempfile.mkdtemp()), prepared) as system:
        system.pretend(running)
        said = system.run(INSTALL.format(tree=system.add(tree, "measured.tar")))
        if {kernel for kernel in KERNELS if system.modules(kernel)} != served:
            raise AssertionError(f"the modules were to be built for {served}:\n{said}")
        return sum(map(float, said.splitlines()[-1].split()))


def times() -> list[float]:
    """Seconds for the peer, for this tree, and for this tree while a newer kernel awaits a boot"""
    with System(Path(tempfile.mkdtemp()), chroot.base()) as system:
        ours = chroot.pack(build.TOP, system.folder / "ours.tar")
        peer = system.folder / "peer"
        peer.mkdir()
        if not release.unpack(PEER, peer):
            raise RuntimeError(f"the install cannot be measured without release {PEER}")

        # What apt has to fetch is the same for both, and is left out of the time.
        real = system.add_kernel()
        system.add_dkms("device-tree-compiler", "linux-headers-$(dpkg --print-architecture)")
        for kernel in KERNELS:
            system.add_copy_of_kernel(real, kernel)
        system.run(f"rm -r /lib/modules/{real}/kernel")

        # A host's speed may wander by a third within minutes, so the peer runs at the same time.
        # One install of the peer lasts about as long as our two together. Ours change their order
        # in the second round, so that each runs beside both the start and the end of the peer's.
        with ThreadPoolExecutor(1) as peers_lane, ThreadPoolExecutor(1) as our_lane:
            peers = [peers_lane.submit(_cpu_seconds, system, peer / "tree.tar", NEWEST,
                                       set(KERNELS)) for _ in range(2)]
            runs = [our_lane.submit(_cpu_seconds, system, ours, running, {running, NEWEST})
                    for running in (NEWEST, OLDER, OLDER, NEWEST)]
    return [mean(run.result() for run in pair) for pair in (peers, runs[::3], runs[1:3])]
