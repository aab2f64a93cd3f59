# SPDX-License-Identifier: GPL-2.0-only
"""Winstar's WS0010, on pins and on backpacks."""

import pytest

from rig.panel import boards
from rig.panel.frames import ONE_REFRESH_S
from rig.panel.tree import Panel

OLEDS = [Panel(controller="ws0010", **wiring) for wiring in (
    {}, {"bus": 8}, {"read_back": True}, {"low_bits_grounded": True}, {"board": boards.YWROBOT},
    {"board": boards.ADAFRUIT, "adapter": boards.Adapter(400)})]
LONG = Panel(40, 2, controller="ws0010")
NOT_TOLD = Panel(controller="ws0010", extra="/delete-property/ sunplus,controller;")
# The bits FT1 and FT0, the ROM in use, and the cause that the log gives if that is another
FONT_TABLES = {Panel(controller="ws0010", bus=bus, rom=rom): result for bus, rom, result in (
    (8, "european", (3, "european", None)), (8, "a02", (0, "a00", "no font table for ROM a02")),
    (4, "cyrillic", (2, "cyrillic", None)), (4, "european", (0, "a00", "needs an 8-bit bus")),
    (4, "st7032", (0, "a00", "no font table for ROM st7032")), (4, "ascii", (0, "ascii", None)))}


def strobe(lcd, *nibbles):
    for nibble in nibbles:
        lcd.guest.sleep(0.01)
        lcd.control(f"strobe 0 {nibble << 4}")


@pytest.mark.parametrize("panel", OLEDS)
def test_warm_reboot_and_stray_strobe_leave_the_rows_in_order(guest, attach, panel):
    lcd = attach(panel)
    assert lcd.show("cold\nstart é").text == "cold|start é"
    lcd.unbind()
    lcd.bind()
    assert lcd.show("warm\nstart é").text == "warm|start é"

    guest.sleep(0.01)
    lcd.control("stray 0 0")
    guest.sleep(ONE_REFRESH_S)
    assert (lcd.glass().text, lcd.glass().font_table) == ("warm|start é", 0)
    lcd.control("forgive")


@pytest.mark.parametrize("left_behind", [
    *((half,) for half in range(16)),
    (1, 3), (1, 0xf), (2, 0xa), (0, 4), (3, 3, 3, 2, 2, 8)], ids=str)
def test_start_is_clean_whatever_ran_before(guest, attach, left_behind):
    """Half a byte, converter off, graphics, another ROM, writing leftwards, swapped rows"""
    lcd = attach(OLEDS[0], bind=False)
    guest.sleep(0.5)
    strobe(lcd, 2, 2, 8, *left_behind)
    lcd.control("forgive")
    lcd.bind()
    glass = lcd.show("clean\nstart")
    assert (glass.text, glass.font_table) == ("clean|start", 0)


def test_driver_that_is_not_told_gets_it_wrong(guest, attach):
    lcd = attach(NOT_TOLD)
    assert lcd.show("top\nbottom").text != "top|bottom"
    lcd.unbind()
    lcd.control("forgive")


def test_second_row_does_not_follow_column_40(guest, attach):
    lcd, rows = attach(LONG), ["a" * 40, "b" * 40]
    assert lcd.show("\n".join(rows)).rows() == rows
    assert lcd.show("\fab\ncd\x1b[LL").text == f"b{'a':>39}|d{'c':>39}"
    lcd.control("brownout 0 1000")
    guest.sleep(ONE_REFRESH_S)
    assert lcd.glass().text == f"b{'a':>39}|d{'c':>39}"
    lcd.control("forgive")


def font_table_messages(guest):
    return [line for line in guest.log() if "font table" in line]


@pytest.mark.parametrize("panel", FONT_TABLES)
def test_font_table_is_the_one_named_or_the_log_says_why(guest, attach, panel):
    lcd, (table, rom, cause) = attach(panel), FONT_TABLES[panel]
    lcd.show("é Ж ä")
    guest.sleep(ONE_REFRESH_S)
    assert (lcd.glass().text, lcd.glass().font_table, lcd.get("rom")) == ("é Ж ä|", table, rom)
    assert [cause in line for line in font_table_messages(guest)] == [True] * bool(cause)


@pytest.mark.parametrize("panel", OLEDS[:2])
def test_rom_in_sysfs_selects_the_font_table_by_the_same_rules(guest, attach, panel):
    lcd = attach(panel)
    lcd.show("é Ж ä")
    for named, (table, rom, cause) in FONT_TABLES.items():
        if named.bus == panel.bus:
            lcd.set("rom", named.rom)
            glass = lcd.show()
            assert (glass.text, glass.font_table, lcd.get("rom")) == ("é Ж ä|", table, rom)
            assert [cause in line for line in font_table_messages(guest)] == [True] * bool(cause)
