# SPDX-License-Identifier: GPL-2.0-only
"""The shipped I2C overlays, through the kernel's gpio-pcf857x, to a simulated PCF8574."""

import pytest

from rig.guest.qemu import Guest
from rig.panel import boards, tree
from rig.panel.tree import Panel
from rig.pi import overlay

USUAL = Panel(board=boards.YWROBOT, as_gpio=True)
OTHER = Panel(20, 4, read_back=True, board=boards.MJKDZ, as_gpio=True)
DEVICES = {USUAL: "auxdisplay", OTHER: "auxdisplay1"}
OTHER_PARAMETERS = {
    "pin_rs": "6", "pin_rw": "5", "pin_en": "4", "pin_bl": "7", "bl_active_low": "on",
    "pin_d4": "0", "pin_d5": "1", "pin_d6": "2", "pin_d7": "3", "read_back": "on",
    "display_width": "20", "display_height": "4", "addr": "0x20",
    "i2c-path": f"/sim-{OTHER.name}/i2c",
}


@pytest.fixture(scope="module")
def guest():
    dtb = tree.virt([], f"/ {{ {USUAL.sim_node('i2c_arm')} {OTHER.sim_node()} }};")
    dtb = overlay.apply(overlay.apply(dtb, "splc780-i2c", {}), "splc780-i2c-lcd1", OTHER_PARAMETERS)
    with Guest(dtb) as booted:
        booted.insmod("lcd-sim", "gpio-pcf857x", "splc780")
        yield booted


@pytest.fixture(params=DEVICES)
def lcd(attach, request):
    return attach(request.param, device=DEVICES[request.param])


def test_text_and_light(lcd):
    assert lcd.name == ("lcd" if lcd.panel == USUAL else "lcd1")
    assert lcd.show("Łódź 5€\nbackpack").text.rstrip("|") == "Łódź 5€|backpack"
    assert lcd.counters()["light"] == 100
    lcd.show("\x1b[L-text")
    assert lcd.counters()["light"] == 0


def test_text_comes_back_after_the_bus_has_failed(guest, lcd):
    lcd.control("failing 1")
    lcd.write("kept")
    guest.sleep(1)
    lcd.control("failing 0")
    guest.sleep(6)
    assert lcd.glass().text.rstrip("|") == "kept"
