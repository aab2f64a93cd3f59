# SPDX-License-Identifier: GPL-2.0-only
"""A light that a second chip of the module runs: its levels, its faults and its address."""

from dataclasses import replace

import pytest

from rig.panel import neighbours
from rig.panel.boards import GROVE, LIGHT_CHIPS, WITH_COLORS, YWROBOT, Adapter
from rig.panel.frames import MS, ONE_REFRESH_S
from rig.panel.lcd import I2C
from rig.panel.sharing import light, notice
from rig.panel.tree import Panel

KINDS = {kind: Panel(board=GROVE, light_chip=kind) for kind in LIGHT_CHIPS}
EVERY_KIND = list(KINDS.values())
# At 400 kHz the write after a reset would come too soon.
ON_OTHER_BUSES = [replace(KINDS["sgm31323"], adapter=Adapter(khz=400)),
                  replace(KINDS["pca9633"], adapter=Adapter(can="smbus"), light_addr=0x60)]
ON_A_BACKPACK = Panel(board=YWROBOT, light_chip="pca9633")
PLAIN = Panel(board=GROVE)
# Its supply is a node that no regulator ever comes for.
WAITING = Panel(board=GROVE, light_chip="pca9633", extra="vdd-supply = <&never>; never: never { };")
# No change takes more.
MOST_MESSAGES = 6

pytestmark = pytest.mark.deep(but_first=1)


def dim_orange(lcd):
    """Gives the light a state that no chip starts in, and returns what it then shows."""
    lcd.set("backlight/brightness", 128)
    lcd.show(light("ff8000"))
    expected = "804100" if lcd.panel.light_chip in WITH_COLORS else "808080"
    assert all(abs(got - wanted) <= 1 for got, wanted in
               zip(bytes.fromhex(lcd.color()), bytes.fromhex(expected))), lcd.color()
    return lcd.color()


def messages(lcd):
    return neighbours.traffic(lcd)[lcd.panel.light_address].writes


@pytest.mark.parametrize("panel", [*EVERY_KIND, *ON_OTHER_BUSES, ON_A_BACKPACK])
def test_light_is_a_backlight_like_any_other(guest, attach, panel):
    lcd = attach(panel)
    assert (lcd.show("text").text, lcd.color()) == ("text|", "ffffff")
    assert [lcd.get(name) for name in ("backlight/max_brightness", "light_chip", "light_addr")] == [
        "255", panel.light_chip, f"{panel.light_address:#x}"]
    dim = dim_orange(lcd)

    lcd.set("flash_ms", 200)
    steps = "\x1b[L-", "\x1b[L+", light("off"), light("flash")
    assert [lcd.show(step) and lcd.color() for step in steps] == ["000000", dim, "000000", dim]
    guest.sleep(0.3)
    assert lcd.show(notice(200) + "ring") and lcd.color() == dim
    guest.sleep(0.3)
    assert lcd.color() == "000000"


@pytest.mark.parametrize("panel", EVERY_KIND)
def test_every_brightness_is_at_least_as_bright_as_the_one_below(guest, attach, panel):
    lcd = attach(panel)
    seen = []
    for brightness in 0, 1, 2, 127, 128, 254, 255:
        lcd.set("backlight/brightness", brightness)
        guest.sleep(0.01)
        seen.append(lcd.color())
    assert seen == sorted(seen) and "000000" == seen[0] != seen[1] and seen[-1] == "ffffff"


@pytest.mark.parametrize("panel", EVERY_KIND)
def test_light_is_right_again_after_a_replug_a_brown_out_and_a_resume(guest, attach, panel):
    lcd = attach(panel)
    good = dim_orange(lcd)
    lcd.show("text")
    for fault, seconds in ("unplug", 2 * ONE_REFRESH_S), ("brownout", 0.001):
        lcd.control(f"{fault} 0 {int(seconds * 1e9)}")
        guest.sleep(seconds + 0.001)
        assert lcd.color() != good
        guest.sleep(ONE_REFRESH_S)
        assert (lcd.glass().text, lcd.color()) == ("text|", good), fault

    lcd.set("refresh_ms", 0)
    lcd.control(f"brownout 0 {MS}")
    with lcd.counting() as meanwhile:
        guest.suspend()
        guest.sleep(0.2)
    assert (lcd.glass().text, lcd.color()) == ("text|", good) and meanwhile["color_changes"]
    lcd.control("forgive")


@pytest.mark.parametrize("panel", EVERY_KIND)
def test_light_that_is_off_stays_off_after_a_brown_out(guest, attach, panel):
    lcd = attach(panel)
    lcd.show(light("off"))
    lcd.control(f"brownout 0 {MS}")
    guest.sleep(ONE_REFRESH_S)
    assert lcd.color() == "000000"
    lcd.control("forgive")


@pytest.mark.parametrize("panel", EVERY_KIND)
def test_neither_a_refresh_nor_a_restart_of_the_text_makes_it_blink(guest, attach, panel):
    lcd = attach(panel)
    dim_orange(lcd)
    before = messages(lcd)
    with lcd.counting() as meanwhile:
        guest.sleep(2 * ONE_REFRESH_S)
        lcd.show("\x1b[LIagain")
        lcd.control("refuse 2 0")
        lcd.show("\fand again")
    assert messages(lcd) > before and not meanwhile["color_changes"]
    lcd.control("forgive")


@pytest.mark.parametrize("panel", EVERY_KIND)
def test_what_has_not_changed_sends_nothing(attach, panel):
    lcd = attach(panel)
    lcd.set("refresh_ms", 0)
    dim_orange(lcd)
    before = messages(lcd)
    dim_orange(lcd)
    lcd.show("text\x1b[L+")
    lcd.show(notice(100, "ff8000") + "ring")
    assert messages(lcd) == before


@pytest.mark.parametrize("panel", EVERY_KIND)
def test_one_message_that_is_refused_is_made_up_for_at_once(guest, attach, panel):
    lcd = attach(panel)
    good = dim_orange(lcd)
    for nth in range(1, MOST_MESSAGES + 1):
        lcd.control("light_refuse 0")
        lcd.show(light("off"))
        lcd.control(f"light_refuse {nth}")
        lcd.show(light("on"))
        assert lcd.color() == good, nth
    assert not any("does not answer" in line for line in guest.log())


@pytest.mark.parametrize("panel", EVERY_KIND)
def test_dip_before_any_message_never_gives_too_much_current(guest, attach, panel):
    """attach fails the test if it does."""
    lcd = attach(panel)
    good = dim_orange(lcd)
    for nth in range(1, MOST_MESSAGES + 1):
        lcd.show(light("off"))
        lcd.control(f"light_dip {nth}")
        lcd.show(light("on"))
        lcd.control("light_dip 0")
        guest.sleep(ONE_REFRESH_S)
        assert lcd.color() == good, nth


def test_what_another_program_has_left_in_the_chip_is_undone(guest, attach):
    lcd = attach(KINDS["sn3193"], bind=False)
    if not guest.exists("/sys/module/i2c_dev"):
        guest.insmod("i2c-dev")
    guest.sh(f"i2cset -y {lcd.adapter} 0x6b 0x1d 0")
    lcd.bind()
    assert lcd.show() and lcd.color() == "ffffff"


@pytest.mark.parametrize("panel", [KINDS["pca9633"], KINDS["sgm31323"]])
def test_chip_that_does_not_answer_costs_no_text(guest, attach, panel):
    lcd = attach(panel, bind=False)
    lcd.control("light_gone 1")
    lcd.bind()
    assert lcd.show("text").text == "text|"
    with lcd.counting() as meanwhile:
        for what in "off", "on", "ff0000":
            assert lcd.show(light(what)).text == "text|"
        guest.sleep(3 * ONE_REFRESH_S)
    assert (meanwhile["clears"], lcd.get("light_answers")) == (0, "0")
    said = [line for line in guest.log() if "does not answer" in line]
    assert len(said) == 1 and f"{panel.light_chip} at {panel.light_address:#x}" in said[0]

    before = messages(lcd)
    for count in range(20):
        lcd.write(f"\f{count}")
        guest.sleep(0.01)
    assert messages(lcd) - before <= 2

    lcd.control("light_gone 0")
    guest.sleep(ONE_REFRESH_S)
    assert (lcd.color(), lcd.get("light_answers")) == ("ff0000", "1")


def test_fsync_looks_for_a_chip_that_did_not_answer(attach):
    lcd = attach(KINDS["pca9633"])
    lcd.set("refresh_ms", 0)
    lcd.control("light_gone 1")
    lcd.show(light("00ff00"))
    lcd.control("light_gone 0")
    assert lcd.show() and lcd.color() == "00ff00"


def test_address_is_held_until_the_unbind_which_leaves_the_light_off(guest, attach):
    lcd = attach(KINDS["pca9633"])
    held = f"{I2C}/devices/{lcd.adapter}-0062"
    assert guest.exists(held)
    lcd.unbind()
    assert not guest.exists(held) and lcd.color() == "000000"


def test_probe_that_is_deferred_is_not_tried_again_for_ever(guest, attach):
    """The driver core would do that if the probe made a device. Each try sends events."""
    lcd = attach(WAITING, bind=False)
    guest.put(f"{I2C}/drivers_probe", lcd.device)
    guest.sleep(0.01)
    events = guest.get("/sys/kernel/uevent_seqnum")
    guest.sleep(0.01)
    assert guest.get("/sys/kernel/uevent_seqnum") == events
    assert lcd.device in guest.sh("cat /sys/kernel/debug/devices_deferred")


def test_without_light_chip_nothing_is_sent_to_it(guest, attach):
    lcd = attach(PLAIN, bind=False)
    neighbours.add_rgb_light(lcd)
    lcd.bind()
    lcd.show(light("ff0000"))
    guest.sleep(ONE_REFRESH_S)
    assert [address for address, sent in enumerate(neighbours.traffic(lcd)) if any(sent)] == [0x3e]
    assert not {"color", "light_chip", "light_addr", "light_answers"} & set(
        guest.sh("ls /sys/class/misc/lcd/").split())
