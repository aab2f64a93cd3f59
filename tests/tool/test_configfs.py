# SPDX-License-Identifier: GPL-2.0-only
"""splc780-configfs without lcdctl, as Documentation/ABI/ describes it."""

import errno
import re
from dataclasses import replace

import pytest

from rig import build
from rig.guest.qemu import Guest
from rig.panel import boards, treeless
from rig.panel.lcd import I2C
from rig.panel.tree import Panel

PINS = Panel(declared=False)
BACKPACK = replace(PINS, board=boards.YWROBOT)
SIZE = {"display-width-chars": 16, "display-height-chars": 2}


@pytest.fixture(scope="module")
def guest():
    with Guest(treeless.virt([PINS, BACKPACK])) as booted:
        booted.insmod("lcd-sim", "configfs", "splc780", "splc780-configfs")
        booted.sh("mount -t configfs none /sys/kernel/config")
        yield booted


@pytest.fixture
def describe(guest):
    """Plugs a module in and fills a folder for it, with any changes. Gives both."""
    with treeless.plugging(guest) as plug:
        def describe_panel(panel, changes=None):
            lcd, folder = plug(panel), f"{treeless.CONFIGFS}/mine"
            place = {"compatible": "sunplus,splc780-pcf8574", "adapter": lcd.adapter,
                     "reg": "0x27"} if panel.board else {
                "compatible": "sunplus,splc780", "gpiochip": lcd.sim, "rs-gpios": 8,
                "enable-gpios": 10, "data-gpios": "4 5  6\t7"}
            guest.sh(f"mkdir {folder}")
            for name, value in (place | SIZE | (changes or {})).items():
                guest.put(f"{folder}/{name}", f"{value}\n")
            return lcd, folder

        yield describe_panel


def error_of(guest, path, text):
    with pytest.raises(OSError) as caught:
        guest.put(path, text)
    return caught.value.errno


def test_manual_names_every_file(guest, describe):
    page = (build.TOP / "Documentation/ABI/testing/configfs-splc780").read_text()
    files = guest.sh(f"ls {describe(PINS)[1]}").split()
    assert sorted(re.findall(r"^What:.*<name>/(.+)", page, re.M)) == sorted(files)


@pytest.mark.parametrize("panel,device", [(PINS, "splc780.0"), (BACKPACK, "0-0027")])
def test_live_makes_and_deletes_the_panel(guest, describe, panel, device):
    lcd, folder = describe(panel, {"sunplus,device-number": 5})
    lcd.name = "lcd5"
    for label in "one", "two":
        guest.put(f"{folder}/label", label)
        guest.put(f"{folder}/live", "1")
        assert guest.sh(f"cd {folder}; cat live dev_name label").split() == ["1", device, label]
        assert lcd.show(lcd.get("label")).text == f"{label}|"
        assert error_of(guest, f"{folder}/label", "three") == errno.EBUSY
        guest.put(f"{folder}/live", "0")
        assert guest.sh(f"cd {folder}; cat live dev_name") == "0\n\n" and not guest.exists(lcd.node)


@pytest.mark.parametrize("panel,name,value,error,logged", [
    (PINS, "compatible", "", errno.EINVAL, ""),
    (PINS, "gpiochip", "", errno.EINVAL, ""),
    (PINS, "gpiochip", "nowhere", errno.ENXIO, ""),
    (PINS, "rs-gpios", 4, errno.ENXIO, "data-gpios needs 4 free lines"),
    (PINS, "rs-gpios", 99, errno.ENXIO, "rs-gpios"),
    (PINS, "data-gpios", "0 4 5 6 7", errno.ENXIO, "data-gpios must have 4 or 8"),
    (PINS, "display-width-chars", 41, errno.ENXIO, "display-width-chars"),
    (PINS, "sunplus,character-rom", "a01", errno.ENXIO, "sunplus,character-rom"),
    (PINS, "sunplus,read-back", 1, errno.ENXIO, "sunplus,read-back needs rw-gpios"),
    (PINS, "sunplus,device-number", 64, errno.ENXIO, ""),
    (BACKPACK, "reg", "", errno.EINVAL, ""),
    (BACKPACK, "adapter", 99, errno.ENODEV, ""),
    (BACKPACK, "display-height-chars", "", errno.ENXIO, "display-height-chars"),
    (BACKPACK, "sunplus,rs-pin", 0, errno.ENXIO, "sunplus,enable-pins"),
    (BACKPACK, "compatible", "acme,nothing", errno.EINVAL, ""),
    (BACKPACK, "compatible", "atmel,24c02", errno.EINVAL, ""),
    (BACKPACK, "compatible", "linux,dummy", errno.EINVAL, ""),  # the I2C core's own driver
    (BACKPACK, "compatible", "sunplus,splc780-pcf8574x", errno.EINVAL, "")])
def test_mistake_leaves_no_device(guest, describe, panel, name, value, error, logged):
    _, folder = describe(panel, {name: value})
    devices = f"ls {I2C}/devices /sys/bus/platform/devices /sys/kernel/software_nodes"
    before = guest.sh(devices)
    assert error_of(guest, f"{folder}/live", "1") == error
    assert guest.sh(devices) == before and logged in "\n".join(guest.log())


def test_every_i2c_id_of_the_driver_reaches_its_probe(guest, describe):
    aliases = build.run("/sbin/modinfo", "--field=alias", build.modules(guest.kernel)[0])
    models = re.findall(r"^i2c:(.*)", aliases, re.M)
    assert len(models) >= 6
    _, folder = describe(BACKPACK, {"display-width-chars": 99})
    for model in models:
        guest.put(f"{folder}/compatible", f"sunplus,{model}")
        assert error_of(guest, f"{folder}/live", "1") == errno.ENXIO, model
        assert "display-width-chars" in "\n".join(guest.log()), model


def test_placeholder_refuses_to_load_and_says_why(guest):
    with build.folder("placeholder") as path:
        build.link_sources(path, build.CONFIGFS)
        build.kbuild(guest.kernel, path, "W=1", "KCFLAGS=-Werror", "CONFIG_SPLC780_CONFIGFS=m",
                     "SPLC780_CONFIGFS_PLACEHOLDER=y", "modules")
        guest.put("/tmp/placeholder.ko", (path / "splc780-configfs.ko").read_bytes())
    said = guest.sh("rmmod splc780_configfs; insmod /tmp/placeholder.ko || :")
    guest.insmod("splc780-configfs")
    assert "not supported" in said and "did not build for this kernel" in "\n".join(guest.log())


def test_bad_value_leaves_the_old_one(guest, describe):
    _, folder = describe(PINS)
    before = guest.sh(f"cat {folder}/*")
    for name, text, error in [
            ("reg", "0x80", errno.ERANGE), ("rs-gpios", "65535", errno.ERANGE),
            ("rs-gpios", "-1", errno.EINVAL), ("data-gpios", "1 " * 9, errno.EINVAL),
            ("display-width-chars", "20x4", errno.EINVAL), ("gpiochip", "x" * 256, errno.EINVAL),
            ("label", "a\0b", errno.EINVAL), ("sunplus,read-back", "?", errno.EINVAL),
            ("live", "?", errno.EINVAL)]:
        assert error_of(guest, f"{folder}/{name}", text) == error, name
    assert guest.sh(f"cat {folder}/*") == before


def test_delete_device_takes_the_panel_and_live_brings_it_back(guest, describe):
    lcd, folder = describe(BACKPACK)
    guest.put(f"{folder}/live", "1")
    guest.put(f"{I2C}/devices/i2c-{lcd.adapter}/delete_device", "0x27")
    assert guest.get(f"{folder}/live") == b"0\n"
    guest.put(f"{folder}/live", "1")
    assert lcd.show("back").text == "back|"
