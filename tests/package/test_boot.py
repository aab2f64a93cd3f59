# SPDX-License-Identifier: GPL-2.0-only
"""
"make test-boot": Debian 13 gets the packages, its panels are set up, and it is rebooted.

The tests are the steps of one story, and run in order. rig/debian.py says which work the host
does for the guest. The device tree has the simulated modules, but no node for the driver.
"""

import pytest

from rig import boards, debian, tree
from rig.lcd import DRIVERS, Lcd, violations

UNKNOWN = tree.Panel(20, 4, board=boards.MJKDZ, rom="a02", declared=False)
ON_PINS = tree.Panel(40, 4, declared=False)
TREE = tree.virt([], f"/ {{ {UNKNOWN.sim_node()} {ON_PINS.sim_node()} }};")

# The simulated modules are the machine's hardware, so they are there at each boot.
INSTALL = r"""
cd /srv/built
install -Dm644 -t "/lib/modules/$(uname -r)/extra" lcd-sim.ko
echo lcd-sim >/etc/modules-load.d/hardware.conf
insmod lcd-sim.ko
printf '%s\n' 'MAKE[0]="cp -r /srv/built/drivers ."' >/etc/dkms/splc780.conf
useradd --groups video member
useradd stranger
apt-get install -y ./splc780-*.deb
"""

# Keeps lcdctl-restore.service running after it has looked at the adapters
LINGER = r"""
mkdir -p /run/systemd/system/lcdctl-restore.service.d
cat >/run/systemd/system/lcdctl-restore.service.d/linger.conf <<END
[Service]
ExecStartPost=sh -c 'touch /run/looked; while [ -e /run/linger ]; do sleep 0.2; done'
END
touch /run/linger
systemctl daemon-reload
systemctl start --no-block lcdctl-restore.service
"""


class Machine:
    def __init__(self, disk):
        self._disk = disk
        self._start()

    def _start(self):
        self.guest = debian.Debian(self._disk, TREE)
        assert self.run("systemctl is-system-running --wait || systemctl --failed") == "running\n"

    def reboot(self):
        """The panels lose power, and start with junk in their RAM."""
        self.guest.shut_down("systemctl reboot")
        self.guest.stop()
        self._start()

    def run(self, script, user="root"):
        return self.guest.slowly(script, user)

    def wait_for(self, condition):
        self.run(f"""for _ in $(seq 100); do {condition} && exit; sleep 0.2; done
                     journalctl -n 30 --no-pager; exit 1""")

    def glass(self, panel):
        self.guest.sleep(0.3)
        lcd = Lcd(self.guest, panel)
        assert violations(lcd.counters()) == {}
        return lcd.glass().text

    def plug(self, panel, verb="bind"):
        """As a USB bridge comes and goes, with its panel"""
        self.guest.put(f"{DRIVERS}/lcd-sim/{verb}", f"sim-{panel.name}")

    def device(self, size):
        return self.run(f"lcdctl list | awk '$2 == \"{size}\" {{ print $1 }}'").strip()


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    return debian.cross_build(tmp_path_factory.mktemp("builder"))


@pytest.fixture(scope="module")
def machine(tmp_path_factory, built):
    disk = debian.new_disk(tmp_path_factory.mktemp("debian") / "disk.img")
    booted = Machine(disk)
    yield booted
    booted.guest.stop()
    disk.unlink()


def test_apt_installs_both_packages(machine, built):
    assert "VERSION_ID=\"13\"" in machine.run("cat /etc/os-release")
    machine.guest.unpack(built, "/srv/built")
    assert "sudo lcdctl setup" in machine.run(INSTALL)
    assert machine.run("systemctl is-active lcdctl-restore.path") == "active\n"
