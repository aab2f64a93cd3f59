# SPDX-License-Identifier: GPL-2.0-only
"""The models of the light chips, given by hand what their makers' libraries send."""

import pytest

from rig.panel import neighbours, treeless
from rig.panel.boards import GROVE, LIGHT_CHIPS, Adapter
from rig.panel.lcd import Lcd, violations
from rig.panel.tree import Panel

MODULE = Panel(board=GROVE, adapter=Adapter(khz=400))
PCA9633_START = "00=00 01=00 08=aa"
SN3193_START = "2f=00 00=20 03=04"


@pytest.fixture
def fit(guest):
    """Gives a function that fits a chip to the module, and returns one that writes to that chip."""
    if not guest.exists("/sys/module/i2c_dev"):
        guest.insmod("i2c-dev")
    lcd = Lcd(guest, MODULE)
    lcd.plug_in()

    def fit_chip(kind):
        neighbours.add_rgb_light(lcd, LIGHT_CHIPS[kind], kind)
        return lambda writes: send(lcd, LIGHT_CHIPS[kind], writes)

    yield lcd, fit_chip
    treeless.unplug(lcd)


def send(lcd, address, writes):
    """Each write is register=value in hexadecimal. Returns the light's colour."""
    for write in writes.split():
        lcd.guest.sh(f"i2cset -y {lcd.adapter} {address:#x} 0x{write.replace('=', ' 0x')} || :")
    return lcd.color()


@pytest.mark.parametrize("kind,steps", [
    ("pca9633", {"04=ff 03=80 02=01": "000000", "08=aa": "000000", PCA9633_START: "ff8001"}),
    ("pca9633-mono", {f"{PCA9633_START} 04=ff": "000000", "02=80": "808080"}),
    ("sgm31323", {"06=bf 07=00 08=00": "000000", "04=15": "ff0101", "04=01": "ff0000",
                  "00=07": "000000"}),
    ("sn3193", {f"{SN3193_START} 04=80": "000000", "07=00": "808080", "04=ff": "808080",
                "2f=00": "000000"}),
    ("dfr0464", {"": "112233", "01=ff 02=80 03=00": "ff8000"})], ids=list(LIGHT_CHIPS))
def test_chip_gives_light_only_once_it_is_started(fit, kind, steps):
    lcd, fit_chip = fit
    write = fit_chip(kind)
    assert {writes: write(writes) for writes in steps} == steps
    assert violations(lcd.counters()) == {}


@pytest.mark.parametrize("kind,writes", [("sgm31323", "06=c0"), ("sn3193", "00=20 04=01 07=00"),
                                         ("sn3193", f"{SN3193_START} 04=01 07=00 03=00")])
def test_too_much_current_is_a_breach(fit, kind, writes):
    lcd, fit_chip = fit
    fit_chip(kind)(writes)
    assert list(violations(lcd.counters())) == ["light_current"]


@pytest.mark.parametrize("kind", LIGHT_CHIPS)
def test_only_a_pca9633_may_be_read(guest, fit, kind):
    lcd, fit_chip = fit
    fit_chip(kind)
    guest.sh(f"i2cget -y {lcd.adapter} {LIGHT_CHIPS[kind]:#x} || :")
    assert violations(lcd.counters()) == ({} if kind.startswith("pca9633") else {"light_read": 1})
