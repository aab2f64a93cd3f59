# SPDX-License-Identifier: GPL-2.0-only
"""
lcdctl setup on an emulated Pi 3, whose header's I2C bus is the simulated one.

Debian has no dtparam, so a script stands in for it. It turns the bus on by plugging that in.
"""

import re
from dataclasses import replace

import pytest

from rig import build
from rig.guest.console import CTRL_C, CTRL_D, Console, converse
from rig.guest.qemu import Guest
from rig.lcdctl.setup_user import Owner
from rig.panel import boards, treeless, unknown
from rig.panel.lcd import DRIVERS, Lcd
from rig.pi import flat_tree, pi_trees

pytestmark = pytest.mark.deep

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
I2S, I2S_DRIVER = "3f203000.i2s", f"{DRIVERS}/simple-pm-bus"


def tree_with_i2s():
    """Any driver that binds to a node claims its pins, so no sound driver is needed."""
    root = flat_tree.parse(treeless.pi(MJKDZ))
    i2s, gpio = root["soc/i2s@7e203000"], root["soc/gpio@7e200000"]
    gpio["pcm-gpio28"].props["brcm,pins"] = flat_tree.cells(18, 19, 20, 21)
    i2s.props = {"reg": i2s.props["reg"], "compatible": b"simple-bus\0",
                 "pinctrl-names": b"default\0", "pinctrl-0": gpio["pcm-gpio28"].props["phandle"]}
    return flat_tree.flatten(root)


@pytest.fixture(scope="module")
def guest():
    with Guest(tree_with_i2s(), machine="raspi3b", cpus=4) as booted:
        booted.put(f"{I2S_DRIVER}/unbind", I2S)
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
def test_stopping_saves_nothing(lcd, keys):
    assert converse(lcd.guest, "lcdctl setup", *keys).status == 1
    assert i2c_is_on(lcd.guest) == (keys[:2] == ["1", "y"])
    assert not added(lcd.guest) and not treeless.folders(lcd.guest)


def test_stopping_leaves_the_bus_to_a_panel_that_has_come_meanwhile(lcd):
    keys = iter(["1\r", "y\r"])
    with Console(lcd.guest, "lcdctl setup") as console:
        for _ in console.questions():
            if not (key := next(keys, "")):
                lcd.adapter = lcd.counters()["adapter"]
                treeless.add(lcd)
            console.type(key or CTRL_C)
    assert console.status == 1 and lcd.show("\fstays").text == "stays|||"


def test_pins_that_are_shown_are_the_pins_that_are_driven(lcd):
    guest = lcd.guest
    console = converse(guest, "lcdctl setup", *"2 n n y n y 2 16 1 y".split())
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
    console = converse(guest, "lcdctl setup", *"y 2 n n y n y 2 16 1 y".split())
    assert "is in use" in console.said and "is /dev/lcd1" in console.said
    assert added(guest)[1].startswith("dtoverlay=splc780-lcd1,pin_rs=17,pin_en=27")

    # There is no overlay for a third.
    console = converse(guest, "lcdctl setup", *"y 2 n n y 5 12 16 4 7 8".split(), CTRL_C)
    assert "has to be lcd or lcd1" in " ".join(console.said.split()) and len(added(guest)) == 2


@pytest.fixture
def i2s(guest):
    guest.put(f"{I2S_DRIVER}/bind", I2S)
    yield
    guest.put(f"{I2S_DRIVER}/unbind", I2S)


def test_pins_that_i2s_has_are_named_and_others_are_offered(lcd, i2s):
    console = converse(lcd.guest, "lcdctl setup", *"2 n n y n y 2 16 1 y".split())
    first = console.said.partition("wired exactly")[0]
    assert re.findall(r"GPIO (\d+) belongs to I2S", first) == ["20", "21", "19"]
    assert re.findall(r"GPIO (\d+), header", first) == ["17", "27", "6", "13", "22", "26"]
    assert added(lcd.guest) == ["dtoverlay=splc780,pin_rs=17,pin_en=27,pin_d6=22"]


def test_stand_ins_for_the_pins_of_i2s_leave_d0_to_d3_theirs(lcd, i2s):
    console = converse(lcd.guest, "lcdctl setup", "2", "y", "y", CTRL_C)
    assert re.findall(r"GPIO (\d+), header", console.said) == (
        "17 27  22 23 24 25  6 13 5 26  12".split())


@pytest.mark.parametrize("answers, pin", [("n 5", 5), ("y", 18)])
def test_pin_that_i2s_has_is_taken_only_if_the_user_insists(lcd, i2s, answers, pin):
    console = converse(lcd.guest, "lcdctl setup",
                       *f"2 n n n y 18 {answers} 27 22 23 24 25  n y 2 16 1 y".split())
    assert "GPIO 18 belongs to I2S" in console.said
    assert ("such as GPIO 17, 27" in console.said) == (pin != 18)
    assert added(lcd.guest)[0].startswith(f"dtoverlay=splc780,pin_rs={pin},")


def test_panel_in_config_txt_is_changed_in_its_line(lcd):
    lcd.guest.sh("/tmp/dtparam i2c_arm=on")
    lcd.adapter = lcd.counters()["adapter"]
    treeless.add(lcd, "display_width=16", save=True)
    owner = Owner(lcd)
    owner.wants_change = True
    assert owner.run().status == 0
    lines = ",".join(added(lcd.guest))
    assert lines.count("dtoverlay") == 1 and "display_width=20" in lines and "=16" not in lines
