# SPDX-License-Identifier: GPL-2.0-only
"""The smoke set: each kernel interface that the driver uses, on the other kernels."""

import os

import pytest

from rig import build
from rig.guest.qemu import Guest
from rig.lcdctl.tool import lcdctl
from rig.panel import boards, tree, treeless
from rig.panel.lcd import DRIVERS
from rig.panel.sharing import IDLE, field, notice
from rig.panel.tree import Panel

pytestmark = pytest.mark.deep

# The newest takes a long build, so "make test-newest" asks for it.
KERNELS = os.environ.get("SMOKE_KERNELS", "6.1 armhf").split()

ON_PINS = [Panel(light="pwm", contrast=True, supply=True),
           Panel(40, 4, 8, read_back=True, light="gpio", contrast=True, call_us=50)]
BACKPACK = Panel(20, 4, board=boards.YWROBOT, read_back=True, declared=False)
NEW_DEVICE = Panel(board=boards.YWROBOT, adapter=boards.Adapter(can="smbus", node=False),
                   declared=False)
WITH_LIGHT_CHIP = Panel(board=boards.GROVE, light_chip="pca9633", declared=False)
PANELS = [*ON_PINS, BACKPACK, NEW_DEVICE, WITH_LIGHT_CHIP]


@pytest.fixture(scope="module", params=KERNELS)
def guest(request):
    kernel = request.param
    with Guest(tree.virt([*PANELS, tree.STANDARD]), kernel, options="fw_devlink=off") as booted:
        release, machine = booted.sh("uname -rm").split()
        headers = build.fetch(kernel) / "build/include/generated/utsrelease.h"
        assert f'"{release}"' in headers.read_text()
        assert machine == ("armv7l" if kernel == "armhf" else "aarch64")
        booted.insmod("lcd-sim", "pwm_bl", "splc780")
        yield booted


@pytest.fixture(params=PANELS)
def lcd(attach, request):
    return attach(request.param)


def test_text_shows_and_reads_back(guest, lcd):
    guest.sh("echo 'Łódź 5€' >/dev/lcd")
    assert lcd.show().text.rstrip("|") == lcd.read().decode().strip() == "Łódź 5€"


def test_long_message_moves(guest, attach):
    lcd = attach(tree.STANDARD)
    lcd.set("message", "0123456789abcdefghijklmnopqrstuvwxyz")
    guest.sleep(0.1)
    assert lcd.glass().text == "0123456789abcdef|"
    guest.sleep(1)
    assert lcd.glass().text == "23456789abcdefgh|"


def test_notice_gives_way_to_a_field_and_that_to_the_idle_screen(guest, attach):
    lcd = attach(tree.STANDARD)
    with guest.opened(lcd.node) as idle:
        guest.write(idle, IDLE + "idle")
        lcd.write(notice(5000) + "notice")
        lcd.write(field(2, 3, 0) + "field")
        for seconds, shown in (4.9, "notice|"), (0.2, "|  field"):
            guest.sleep(seconds)
            assert lcd.glass().text == shown
        lcd.write("\f")
        guest.sleep(2.1)
        assert lcd.glass().text == "idle|"


def test_light_goes_out(lcd):
    assert lcd.counters()["light"] > 0
    lcd.show("\x1b[L-")
    assert lcd.counters()["light"] == 0


@pytest.mark.parametrize("lcd", ON_PINS, indirect=True)
def test_contrast(lcd):
    lcd.set("contrast", 70)
    assert lcd.counters()["v0"] == 30


def test_text_outlasts_a_fault_and_a_suspend(guest, lcd):
    good = lcd.show("é text").look()
    lcd.control("brownout 0 1000")
    guest.sleep(6)
    assert lcd.glass().look() == good
    lcd.control("forgive")
    guest.suspend()
    assert lcd.show().look() == good


def test_gpio_controller_that_goes_takes_the_panel_along(guest, attach):
    """Linux 6.1 would oops at the next use of a line."""
    lcd = attach(tree.STANDARD)
    guest.put(f"{DRIVERS}/lcd-sim/unbind", lcd.sim)
    guest.sleep(6)
    assert not lcd.bound


@pytest.mark.parametrize("panel", [ON_PINS[1], NEW_DEVICE])
def test_lcdctl_adds_saves_and_restores_a_panel(guest, panel):
    treeless.equip(guest)
    with treeless.plugging(guest) as plug:
        lcd = treeless.add(plug(panel), "label=door", save=True)
        treeless.unplug(lcd)
        lcd.plug_in()
        assert lcdctl(guest, "restore") == (0, "", "")
        assert lcd.show("back").text.rstrip("|") == "back" and lcd.counters()["light"] == 100
        assert lcdctl(guest, "remove", "door") == (0, "", "") and not guest.exists(lcd.node)
