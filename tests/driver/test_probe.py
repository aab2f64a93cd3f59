# SPDX-License-Identifier: GPL-2.0-only
"""What probe claims, what it refuses, and providers that come late or go first."""

import contextlib
import errno
import re

import pytest

from rig.panel import tree
from rig.panel.boards import ADAFRUIT, AQM, GROVE, MJKDZ, YWROBOT, Adapter
from rig.panel.lcd import DRIVERS, Lcd
from rig.panel.tree import Panel

EVERY_LINE = Panel(40, 4, 8, read_back=True, light="gpio")
DIMMED, LATE = Panel(light="pwm"), Panel(light="pwm", copy=1)
NO_SUCH_PIN = Panel(extra="rs-gpios = <PINS 255 0>;")
PROBE, AUTOPROBE = "/sys/bus/platform/drivers_probe", "/sys/bus/platform/drivers_autoprobe"
RGB = "sunplus,rgb-gpios = <PINS 0 0>, <PINS 1 0>,"

IMPOSSIBLE = {
    Panel(bus=5): "data-gpios must have 4 or 8",
    Panel(extra="/delete-property/ data-gpios;"): "data-gpios",
    Panel(extra="/delete-property/ rs-gpios;"): "rs-gpios",
    Panel(extra="/delete-property/ enable-gpios;"): "enable-gpios",
    Panel(extra="rs-gpios = <PINS 4 0>;"): "data-gpios needs 4 free lines",
    Panel(40, 4, extra="enable-gpios = <PINS 10 0>;"): "enable-gpios must have two",
    Panel(extra="enable-gpios = <PINS 10 0>, <PINS 11 0>;"): "enable-gpios must have one",
    Panel(extra="display-width-chars = <0>;"): "display-width-chars",
    Panel(extra="display-width-chars = <41>;"): "display-width-chars",
    Panel(extra="/delete-property/ display-width-chars;"): "display-width-chars",
    Panel(extra="display-height-chars = <5>;"): "display-height-chars",
    Panel(extra="sunplus,font-5x10;"): "sunplus,font-5x10",
    Panel(extra="sunplus,controller-lines = <3>;"): "sunplus,controller-lines",
    Panel(20, 4, extra="sunplus,controller-lines = <1>;"): "sunplus,controller-lines",
    Panel(15, 1, lines=2): "sunplus,controller-lines",
    Panel(20, 4, extra="internal-buffer-width = <21>;"): "internal-buffer-width",
    Panel(rom="a01"): "sunplus,character-rom",
    Panel(extra="sunplus,read-back;"): "sunplus,read-back needs rw-gpios",
    Panel(extra="sunplus,exec-time-us = <0>;"): "sunplus,exec-time-us",
    Panel(extra="sunplus,refresh-ms = <3600001>;"): "sunplus,refresh-ms",
    Panel(extra="sunplus,refresh-ms;"): "sunplus,refresh-ms",
    Panel(extra="sunplus,clear-time-us;"): "sunplus,clear-time-us",
    Panel(light="pwm", extra="backlight-gpios = <PINS 12 0>;"): "only one of backlight, ",
    Panel(board=GROVE, light="pwm", light_chip="sn3193"): "only one of backlight, ",
    Panel(light="gpio", extra=f"{RGB} <PINS 2 0>;"): "only one of backlight, ",
    Panel(extra=f"{RGB} <PINS 8 0>;"): "sunplus,rgb-gpios needs three free lines",
    Panel(extra=f"{RGB} <PINS 2 0>, <PINS 3 0>;"): "sunplus,rgb-gpios needs three free lines",
    Panel(extra="sunplus,rgb-gpios = <PINS 0 0>;"): "sunplus,rgb-gpios needs three free lines",
    Panel(board=GROVE, extra='sunplus,light-chip = "pca9685";'): "sunplus,light-chip",
    Panel(board=GROVE, extra="sunplus,light-chip;"): "sunplus,light-chip",
    Panel(board=GROVE, light_addr=0x62): "sunplus,light-chip",
    Panel(board=GROVE, light_chip="sn3193", light_addr=0x3e): "sunplus,light-address",
    Panel(board=GROVE, light_chip="sn3193", light_addr=0x03): "sunplus,light-address",
    Panel(extra="backlight;"): "backlight must point",
    Panel(extra="backlight-gpios = <PINS 8 0>;"): "backlight-gpios",
    Panel(extra="pwms = <PINS 1 0 0>;"): "pwms",
    Panel(extra='sunplus,controller = "ws0011";'): "sunplus,controller",
    Panel(board=YWROBOT, extra="/delete-property/ display-height-chars;"): "display-height-chars",
    Panel(board=YWROBOT, extra="sunplus,rs-pin = <0>;"): "sunplus,enable-pins",
    Panel(board=YWROBOT, extra="sunplus,backlight-pin = <3>;"): "sunplus,rs-pin",
    Panel(board=MJKDZ, extra="/delete-property/ sunplus,data-pins;"): "sunplus,data-pins",
    Panel(board=MJKDZ, extra="sunplus,data-pins = <0 1 2>;"): "sunplus,data-pins",
    Panel(board=MJKDZ, extra="sunplus,data-pins = <0 1 2 2>;"): "sunplus,data-pins",
    Panel(board=MJKDZ, extra="sunplus,rs-pin = <8>;"): "sunplus,rs-pin",
    Panel(board=MJKDZ, extra="sunplus,rw-pin;"): "sunplus,rw-pin",
    Panel(board=MJKDZ, extra="sunplus,backlight-pin = <6>;"): "sunplus,backlight-pin",
    Panel(40, 4, board=YWROBOT): "sunplus,enable-pins",
    Panel(board=ADAFRUIT, read_back=True): "sunplus,read-back needs sunplus,rw-pin",
    Panel(board=GROVE, read_back=True): "sunplus,read-back",
    Panel(board=GROVE, controller="ws0010"): "sunplus,controller",
    Panel(40, 4, board=GROVE): "display-",
    Panel(board=AQM, read_back=True): "sunplus,read-back",
    Panel(board=AQM, contrast=True): "pwms",
    Panel(board=AQM, microvolt=1800000): "sitronix,supply-microvolt",
    Panel(board=AQM, slots=7): "sitronix,glyph-slots",
    Panel(16, 1, board=AQM, extra="sunplus,font-5x10;"): "sunplus,font-5x10",
    **{Panel(board=board, adapter=Adapter(can="useless")): "SMBus"
       for board in (YWROBOT, ADAFRUIT, GROVE)},
}


def claimed(lcd):
    """What libgpiod says of each line that is in use."""
    chip = re.search(rf"(\w+) \[{lcd.sim}\]", lcd.guest.sh("gpiodetect"))[1]
    return {int(line): (name, direction) for line, name, direction in re.findall(
        r'line +(\d+): +unnamed +"(.*)" +(\w+)', lcd.guest.sh(f"gpioinfo {chip}"))}


def test_lines_are_claimed_by_name_and_freed(attach):
    lcd = attach(EVERY_LINE)
    names = [*(f"DB{bit}" for bit in range(8)), "RS", "R/W", "E", "E2", "backlight"]
    assert claimed(lcd) == {line: (f"LCD {name}", "output") for line, name in enumerate(names)}
    lcd.unbind()
    assert claimed(lcd) == {}


@pytest.mark.deep(but_first=10)
@pytest.mark.parametrize("panel", IMPOSSIBLE, ids=IMPOSSIBLE.values())
def test_impossible_node_gets_one_message_that_names_the_property(guest, attach, panel):
    lcd = attach(panel, bind=False)
    with pytest.raises(OSError):
        lcd.bind()
    # The driver core adds a line of its own.
    ours = [line for line in guest.log() if line.startswith("splc780") and "probe " not in line]
    assert len(ours) == 1 and IMPOSSIBLE[panel] in ours[0]
    assert claimed(lcd) == {} and not guest.exists("/dev/lcd")


def test_probe_does_not_wait_for_the_chip(guest, attach):
    lcd = attach(tree.STANDARD, bind=False)
    lcd.bind()
    assert lcd.counters()["strobes"] == 0


def test_pin_that_no_controller_has_is_named_among_the_deferred(guest, attach):
    lcd = attach(NO_SUCH_PIN, bind=False)
    guest.put(PROBE, lcd.device)
    assert re.search(f"{lcd.device}.*rs-gpios", guest.sh("cat /sys/kernel/debug/devices_deferred"))


def test_probe_waits_for_providers_that_come_late(guest):
    lcd = Lcd(guest, LATE)
    # An error if the driver core defers it, and none if the driver does.
    with contextlib.suppress(OSError):
        guest.put(PROBE, lcd.device)
    guest.put(AUTOPROBE, "1")
    try:
        for provider, device in ("lcd-sim", lcd.sim), ("pwm-backlight", lcd.light):
            assert not lcd.bound
            guest.put(f"{DRIVERS}/{provider}/bind", device)
            guest.sleep(1)
        assert lcd.show("late").text == "late|"
    finally:
        guest.put(AUTOPROBE, "0")
        lcd.remove()


@pytest.mark.parametrize("panel,provider", [
    (EVERY_LINE, "lcd-sim"), (DIMMED, "lcd-sim"), (DIMMED, "pwm-backlight")])
def test_provider_that_goes_first_takes_the_panel_along(guest, attach, panel, provider):
    lcd = attach(panel)
    with guest.opened(lcd.node) as fd:
        guest.write(fd, "\x1b[L*")
        guest.put(f"{DRIVERS}/{provider}/unbind", lcd.sim if provider == "lcd-sim" else lcd.light)
        with pytest.raises(OSError) as caught:
            guest.write(fd, "\x1b[L-")
    guest.sleep(6)
    assert caught.value.errno == errno.ENODEV and not lcd.bound
