# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's memory for an open file counts against the limit of whoever opened it."""

import re

import pytest

from rig.panel.sharing import field, notice

pytestmark = pytest.mark.deep

GROUP = "/sys/fs/cgroup/container"
FILES = 1000


@pytest.fixture
def container(guest):
    """Runs a bash script in a control group of its own, and gives what it has printed."""
    def run(script, limit):
        guest.put("/tmp/script", f"echo $$ >{GROUP}/cgroup.procs; ulimit -n 40000\n{script}")
        return guest.sh(f"echo {limit} >{GROUP}/memory.max; bash /tmp/script || :")

    guest.sh(f"""mount -t cgroup2 none /sys/fs/cgroup
                 echo +memory >/sys/fs/cgroup/cgroup.subtree_control; mkdir {GROUP}""")
    yield run
    guest.sh(f"rmdir {GROUP}; umount /sys/fs/cgroup")


@pytest.mark.parametrize("opening", ["", field(1, 1, 0), notice(0)])
def test_what_open_files_take_is_charged(lcd, container, opening):
    """It is the growth that counts, and the kernel's figure for all of its slabs is the truth."""
    look = f"grep ^SUnreclaim: /proc/meminfo; grep ^slab_unreclaimable {GROUP}/memory.stat"
    said = container(f"""{look}
        for ((n = 0; n < {FILES * (1 if opening else 4)}; n++)); do
            exec {{fd}}>{lcd.node}; printf '{opening}' >&$fd
        done; sleep 3; {look}""", "max")
    slab_before, charged_before, slab, charged = map(int, re.findall(r"\d+", said))
    assert charged - charged_before > 0.85 * (slab - slab_before) * 1024 > 0


def test_a_container_cannot_open_fields_beyond_its_limit(guest, lcd, container):
    said = container(f"""for ((n = 1; n <= 30000; n++)); do
        exec {{fd}}>{lcd.node}; printf '{field(1, 1, 0)}' >&$fd; echo $n
    done""", "32M")
    with pytest.raises(AssertionError, match="Memory cgroup out of memory"):
        guest.log()
    # A field of a 16x2 has more than 4 KiB.
    assert "Killed" in said and 1000 < said.count("\n") < 32 * 1024 / 4
    assert lcd.show("alive").text == "alive|"
