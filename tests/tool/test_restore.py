# SPDX-License-Identifier: GPL-2.0-only
"""Panels in /etc/splc780/: how they are saved, and that they come back wherever their bus is."""

import re
from dataclasses import replace
from pathlib import Path

import pytest

from rig.guest import usb
from rig.guest.qemu import Guest
from rig.lcdctl.tool import lcdctl
from rig.panel import boards, treeless
from rig.panel.lcd import I2C
from rig.panel.tree import Panel
from rig.panel.treeless import SAVED

PINS = Panel(declared=False)
BIG = replace(PINS, width=40, height=4, light="gpio")
BACKPACK = replace(PINS, board=boards.YWROBOT)
BRIDGED = replace(BACKPACK, height=4, adapter=boards.Adapter(node=False))
MULTIPLEXED = replace(BACKPACK, adapter=boards.Adapter(channel_khz=100), channel=5)
TREE = [PINS, BIG, BACKPACK, BRIDGED, MULTIPLEXED]
# What the first release with lcdctl wrote and read. Add to it, but never change a row.
FIRST_FORMAT = Path(__file__).with_name("first-format.conf").read_text()

AS_SAVED = {
    "plain": lambda text: text,
    "CRLF and a byte-order mark": lambda text: "\ufeff" + text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "stray blanks": lambda text: re.sub("([,=])", r" \1\t", text).replace("\n", " \n\n "),
    "no last newline": lambda text: text.rstrip(),
}


def boot():
    guest = Guest(treeless.virt(TREE))
    guest.insmod("lcd-sim", "i2c-mux", "i2c-mux-pca954x")
    treeless.equip(guest)
    return guest


@pytest.fixture(scope="module")
def guest():
    with boot() as booted:
        yield booted


@pytest.fixture
def plug(guest):
    with treeless.plugging(guest) as plug_in:
        yield plug_in
    guest.sh("rm -rf /run/lcdctl-removed")


def rows(guest, path=SAVED):
    return [row for row in guest.get(path).decode().splitlines() if not row.startswith("#")]


def labelled(lcd, label):
    """Learn a panel's name from its label."""
    found = [row for row in lcdctl(lcd.guest, "list").out.splitlines() if row.endswith(label)]
    lcd.name = found[0].split()[0].removeprefix("/dev/")
    return lcd


def on_its_channel(lcd):
    lcd.guest.put(f"{I2C}/drivers_probe", f"{lcd.adapter}-0070")
    channel = f"{I2C}/devices/{lcd.adapter}-0070/channel-{lcd.panel.channel}"
    lcd.adapter = int(lcd.guest.sh(f"readlink {channel}").rpartition("-")[2])
    return lcd


@pytest.mark.deep
def test_16x4_on_usb_and_40x4_on_pins_are_back_after_a_reboot(guest, plug):
    small, big = plug(BRIDGED), plug(BIG)
    with usb.bridge(small, serial="A1"):
        old_bus = small.adapter
        for lcd, label in (small, "small"), (big, "big"):
            assert treeless.add(lcd, f"label={label}", save=True).show("\n\n\n4").text == "|||4"
        saved = guest.get(SAVED)
        treeless.forget(guest)
    assert b",adapter=usb-0403:c631-A1/interface-1.0," in saved

    with boot() as again, treeless.plugging(again) as plug_again:
        treeless.put(again, SAVED, saved)
        plug_again(BACKPACK)
        small, big = plug_again(BRIDGED), plug_again(BIG)
        status, out, err = lcdctl(again, "restore")
        assert (status, err) == (0, "") and out.startswith(f"Passed over {SAVED}:2: adapter=usb-")
        assert labelled(big, "big").show("\n\n\nbig").text == "|||big"

        with usb.bridge(small, second_socket=True, serial="A1"):
            assert small.adapter != old_bus
            assert lcdctl(again, "restore") == (0, "", "")
            assert labelled(small, "small").show("\n\n\nsmall").text == "|||small"


def test_bridge_with_no_serial_number_is_known_by_its_socket(guest, plug):
    lcd = plug(BRIDGED)
    with usb.bridge(lcd):
        treeless.add(lcd, save=True)
    assert "adapter=platform/dummy_hcd.0/usb/port-1-0403:c631/interface-1.0," in rows(guest)[0]
    with usb.bridge(lcd, second_socket=True):
        assert lcdctl(guest, "restore").out.startswith("Passed over")
        assert not guest.exists("/dev/lcd")
    with usb.bridge(lcd):
        assert lcdctl(guest, "restore") == (0, "", "")
        assert lcd.show("back").text == "back|||"


def test_channel_of_a_multiplexer_is_found_under_another_number(guest, plug):
    lcd = treeless.add(on_its_channel(plug(MULTIPLEXED)), save=True)
    old_bus = lcd.adapter
    treeless.unplug(lcd)
    other = plug(BACKPACK)
    lcd.plug_in()
    assert on_its_channel(lcd).adapter != old_bus
    assert lcdctl(guest, "restore") == (0, "", "")
    assert lcd.show("back").text == "back|" and other.counters()["strobes"] == 0


@pytest.mark.parametrize("panel", [BACKPACK, PINS])
def test_panel_comes_back_with_its_adapter_or_chip(guest, plug, panel):
    lcd = treeless.add(plug(panel), save=True)
    treeless.unplug(lcd)
    assert not guest.exists("/dev/lcd")
    lcd.plug_in()
    for _ in range(2):
        assert lcdctl(guest, "restore") == (0, "", "")
    assert lcd.show("back").text == "back|" and len(treeless.folders(guest)) == 1


@pytest.mark.parametrize("habit", AS_SAVED)
def test_first_format_is_read(guest, plug, habit):
    lcds = [plug(panel) for panel in (BIG, BACKPACK, BRIDGED, MULTIPLEXED)]
    on_its_channel(lcds[3])
    text = FIRST_FORMAT
    for number, lcd in enumerate(lcds):
        text = text.replace(f"SIM{number}", lcd.sim)
    treeless.put(guest, "/etc/splc780/by-hand.conf", AS_SAVED[habit](text))
    assert lcdctl(guest, "restore") == (0, "", "")

    # The last row has a fixed number, and so is served first.
    for lcd, name, label in zip(lcds, ["lcd1", "lcd2", "lcd3", "lcd"],
                                ["Rack #2, left ", "C:\\temp", "Küche", ""]):
        lcd.name, last = name, lcd.panel.height - 1
        assert lcd.show("\n" * last + name).text == "|" * last + name
        assert lcd.get("label") == label
    assert [lcd.get("rom") for lcd in lcds] == ["a00", "a02", "a00", "a00"]


def test_bad_entry_is_named_and_costs_no_other(guest, plug):
    pins, backpack = plug(PINS), plug(BACKPACK)
    treeless.put(guest, "/etc/splc780/a.conf", treeless.line(backpack).encode("utf-16"))
    treeless.put(guest, "/etc/splc780/b.conf", "\r\n".join([
        "# Hall", "", "splc780-backpack,colour=red", treeless.line(pins), "nonsense",
        treeless.line(pins, "label=twice"), treeless.line(backpack, "font_5x10"),
        treeless.line(backpack)]))
    treeless.put(guest, "/etc/splc780/b.conf.bak", "not read")
    status, _, err = lcdctl(guest, "restore")
    assert status == 1 and len(err.splitlines()) == 5
    for said, start in zip(err.splitlines(), [
            "a.conf is in UTF-16", 'b.conf:3: splc780-backpack has no parameter "colour"',
            'b.conf:5: there is no overlay "nonsense"', "b.conf:6: pin_rs=8 is in use",
            "b.conf:7: font_5x10 needs"]):
        assert said.startswith(f"lcdctl: /etc/splc780/{start}")
    backpack.name = "lcd1"
    assert [lcd.show(lcd.name).text for lcd in (pins, backpack)] == ["lcd|", "lcd1|"]


def test_saving_twice_gives_one_row(guest, plug):
    lcd = treeless.add(plug(BACKPACK))
    for _ in range(2):
        assert treeless.add(lcd, save=True).name == "lcd"
    assert rows(guest) == [f"splc780-backpack,adapter=platform/{lcd.sim},addr=0x27,"
                           "display_width=16,display_height=2,rom=a00"]


def test_only_the_row_of_this_panel_changes(guest, plug):
    lcd, path = plug(BACKPACK), "/etc/splc780/mine.conf"
    place = f"splc780-backpack,adapter=platform/{lcd.sim}"
    before = f"\ufeff# Mine\r\n {place},addr=0x3f # other\r\n{place},from_the_future\r\n"
    after = "\r\nsplc780-backpack,adapter=usb-unplugged"
    treeless.put(guest, path, f"{before}{place},rom=a02\r\n{after}")
    guest.sh(f"chmod 640 {path}")

    assert path in lcdctl(guest, "add", "--save", f"splc780-backpack,bus={lcd.adapter}").out
    assert guest.get(path).decode() == f"{before}{place}\r\n{after}"
    assert lcdctl(guest, "remove", "--save", "lcd") == (0, f"Its line is gone from {path}.\n", "")
    assert guest.get(path).decode() == before + after
    assert guest.sh(f"stat -c %a {path}") == "640\n" and not guest.exists(SAVED)


def test_edited_line_is_not_applied_in_silence(guest, plug):
    lcd = treeless.add(plug(BACKPACK), "display_width=8", save=True)
    guest.sh(f"sed -i s/width=8/width=16/ {SAVED}")
    status, _, err = lcdctl(guest, "restore")
    assert status == 1 and f"{SAVED}:2: " in err and '"lcdctl add --replace"' in err
    assert lcdctl(guest, "add", "--replace", rows(guest)[0]).status == 0
    assert lcdctl(guest, "restore") == (0, "", "")
    assert lcd.show("sixteen columns!").text == "sixteen columns!|"


def test_panel_that_cannot_be_saved_is_not_left_running(guest, plug):
    lcd = plug(PINS)
    guest.sh("mkdir -p /etc/splc780; mount -r -t tmpfs none /etc/splc780")
    outcome = lcdctl(guest, "add", "--save", treeless.line(lcd))
    guest.sh("umount /etc/splc780")
    assert outcome == (1, "", f"lcdctl: cannot write {SAVED}: Read-only file system\n")
    assert not treeless.folders(guest) and not guest.exists("/dev/lcd")


def test_removed_panel_stays_away_until_a_person_asks_for_it(guest, plug):
    lcd = plug(BRIDGED)
    with usb.bridge(lcd, serial="A1"):
        old_bus = treeless.add(lcd, save=True).adapter
        assert lcdctl(guest, "remove", "lcd") == (0, "", "")
    plug(BACKPACK)
    guest.sh(f"sed -i s/a00/a02/ {SAVED}")
    with usb.bridge(lcd, second_socket=True, serial="A1"):
        status, out, err = lcdctl(guest, "restore", "--auto")
        assert (status, err) == (0, "") and "its display was removed" in out
        assert lcd.adapter != old_bus and not guest.exists("/dev/lcd")
        assert '"sudo lcdctl restore" brings it back' in lcdctl(guest, "doctor").out
        assert lcdctl(guest, "restore") == (0, "", "")
        assert lcd.show("back").text == "back|||"


@pytest.mark.deep
@pytest.mark.parametrize("how", ["restore", "restore while it is away", "add"])
def test_removal_is_forgotten_once_the_panel_is_wanted_again(guest, plug, how):
    lcd, other = treeless.add(plug(BACKPACK), save=True), treeless.add(plug(PINS), save=True)
    for name in lcd.name, other.name:
        lcdctl(guest, "remove", name)
    if how == "add":
        treeless.add(lcd)
    elif how == "restore":
        lcdctl(guest, "restore")
    treeless.unplug(lcd)
    if how == "restore while it is away":
        lcdctl(guest, "restore")
    lcd.plug_in()
    assert lcdctl(guest, "restore", "--auto").status == 0
    assert len(treeless.folders(guest)) == (1 if how == "add" else 2)
    assert f"bus={lcd.adapter}," in lcdctl(guest, "list").out


@pytest.mark.deep
def test_panel_is_removed_even_if_that_cannot_be_noted(guest, plug):
    treeless.add(plug(PINS), save=True)
    guest.sh("mount -r -t tmpfs none /run")
    status, _, err = lcdctl(guest, "remove", "lcd")
    guest.sh("umount /run")
    assert status == 0 and "may come back" in err and not guest.exists("/dev/lcd")
