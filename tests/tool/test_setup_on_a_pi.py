# SPDX-License-Identifier: GPL-2.0-only
"""
lcdctl setup on an emulated Pi 3, whose header's I2C bus is the simulated one.

Debian has no dtparam, so a script stands in for it. It turns the bus on by plugging that in.
"""

import re
from dataclasses import replace

import pytest

from rig import build
from rig.guest.console import CTRL_C, CTRL_D, converse
from rig.guest.qemu import Guest
from rig.lcdctl.setup_user import Owner
from rig.panel import boards, treeless, unknown
from rig.panel.lcd import DRIVERS, Lcd
from rig.pi import flat_tree, pi_trees

MJKDZ = replace(unknown.MODULE, width=20, height=4, board=boards.MJKDZ)
SIM = f"sim-{MJKDZ.name}"
CONFIG = "/boot/firmware/config.txt"
STOCK_CONFIG = "dtparam=audio=on\n#dtparam=i2c_arm=on\n"
DTPARAM = f"""#!/bin/sh
case $* in
i2c_arm=on) echo {SIM} >{DRIVERS}/lcd-sim/bind;;
-r) echo {SIM} >{DRIVERS}/lcd-sim/unbind;;
*) exit 1;;
esac
"""


@pytest.fixture(scope="module")
def guest():
    with Guest(treeless.pi(MJKDZ), machine="raspi3b", cpus=4) as booted:
        unknown.equip(booted)
        booted.sh("modprobe -a lcd-sim splc780 splc780-configfs i2c-dev; mkdir -p /boot/firmware")
        yield booted


@pytest.fixture
def lcd(guest):
    """With I2C off"""
    guest.put("/tmp/config", STOCK_CONFIG)
    guest.put("/tmp/dtparam", DTPARAM)
    guest.sh(f"cp /tmp/config {CONFIG}; chmod 755 /tmp/dtparam; cp /tmp/dtparam /bin")
    yield Lcd(guest, MJKDZ)
    treeless.forget(guest)
    if i2c_is_on(guest):
        guest.sh("/tmp/dtparam -r")
    guest.log()


def i2c_is_on(guest):
    return guest.exists(f"{DRIVERS}/lcd-sim/{SIM}")


def added(guest):
    config = guest.get(CONFIG).decode()
    assert config.startswith(STOCK_CONFIG)
    return [row for row in config[len(STOCK_CONFIG):].splitlines() if row.startswith("dt")]


def test_i2c_is_turned_on_and_the_panel_saved_in_config_txt(lcd):
    console = Owner(lcd).run()
    assert console.status == 0 and "has I2C turned off" in console.said
    assert lcd.show("\f21°C\n\n\nlast").text == "21ﾟC|||last"

    line = ",".join(row.partition("=")[2] for row in added(lcd.guest))
    tree = flat_tree.parse(pi_trees.configured(line))
    bus = tree[tree["__symbols__"].strings("i2c1")[0]]
    assert bus.strings("status") == ["okay"]
    assert bus["display@20"].props["sunplus,data-pins"] == flat_tree.cells(0, 1, 2, 3)


def test_without_dtparam_i2c_takes_a_reboot(lcd):
    lcd.guest.sh("rm /bin/dtparam")
    for _ in range(2):
        console = converse(lcd.guest, "lcdctl setup", "1", "y")
        assert console.status == 0 and "sudo reboot" in console.said
        assert added(lcd.guest) == ["dtparam=i2c_arm=on"]


@pytest.mark.parametrize("keys", [["1", CTRL_C], ["1", CTRL_D], ["1", "n", "n"],
                                  ["1", "y", CTRL_D], ["1", "y", "y", "y", CTRL_C],
                                  ["2", CTRL_C], ["2", CTRL_D]])
def test_stopping_leaves_i2c_off(lcd, keys):
    assert converse(lcd.guest, "lcdctl setup", *keys).status == 1
    assert not i2c_is_on(lcd.guest) and not added(lcd.guest)


def test_pins_that_are_shown_are_the_pins_that_are_driven(lcd):
    guest = lcd.guest
    console = converse(guest, "lcdctl setup", *"2 y n y 2 16 1 y".split())
    assert added(guest) == ["dtoverlay=splc780"]
    shown = re.findall(r"^ +(\d+) (\w+) +GPIO (\d+), header pin (\d+)$", console.said, re.M)
    driven = guest.sh("cat /sys/kernel/debug/gpio")
    for _, name, gpio, _ in shown:
        assert re.search(rf"\(GPIO{gpio} *\|LCD {name.replace('D', 'DB')} *\) out", driven), driven

    manual = (build.TOP / "Documentation/wiring.rst").read_text()
    assert len(shown) == 6
    for pin, _, gpio, header in shown:
        assert re.search(rf"^{pin} +\w+ +{gpio} +{header}$", manual, re.M)

    # The second panel cannot have the same pins.
    console = converse(guest, "lcdctl setup", *"y 2 y  y 17 27 22 23 24 25 n  n y 2 16 1 y".split())
    assert "is in use" in console.said and "is /dev/lcd1" in console.said
    assert added(guest)[1].startswith("dtoverlay=splc780-lcd1,pin_rs=17,pin_en=27")
