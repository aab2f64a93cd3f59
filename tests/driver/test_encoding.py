# SPDX-License-Identifier: GPL-2.0-only
"""Bytes that are not UTF-8, and a ROM that is named while the panel runs."""

import errno

import pytest

from rig.panel.tree import Panel

RAW = Panel(rom=None)


def warnings(guest):
    return [line for line in guest.log() if "UTF-8" in line]


def test_degree_code_never_starts_a_character(lcd):
    assert bytes(lcd.show(b"21\xdf\xa5").codes[:5]) == b"21\xdf\xa5 "


@pytest.mark.parametrize("latin1", [b"Caf\xe9", b"Caf\xe9 noir", b"\xfcber"])
def test_latin1_shows_as_codes_and_each_panel_logs_one_line(guest, attach, lcd, latin1):
    for panel in lcd, attach(Panel(20, 4)):
        assert bytes(panel.show(latin1).codes[:len(latin1)]) == latin1
        [line] = warnings(guest)
        assert panel.device in line and "Latin-1" in line and "ROM codes" in line
        panel.show(b"\x1bc\xff\xe9")
        assert warnings(guest) == []


def test_nothing_is_logged_for_utf8_in_pieces_or_for_codes_that_are_meant(guest, lcd):
    lcd.show(*(bytes([byte]) for byte in "é€😀".encode()), b"\x1b%@\xdf\xe9")
    assert warnings(guest) == []


def test_nothing_is_logged_when_another_writer_leaves_in_mid_character(guest, lcd):
    with guest.opened(lcd.node) as fd:
        guest.write(fd, b"\xc3")
        lcd.write()
        guest.write(fd, b"\xa9")
    assert (lcd.show().text, warnings(guest)) == ("é|", [])


def test_naming_a_rom_redraws_at_once_and_outlasts_a_reset(guest, lcd):
    assert lcd.show("°ä").codes[:2] == (0xdf, 0xe1)
    lcd.set("rom", "a02")
    guest.sleep(0.1)
    assert lcd.glass().codes[:2] == (0xb0, 0xe4)
    assert (lcd.show("\x1bcä").codes[0], lcd.get("rom")) == (0xe4, "a02")


def test_naming_a_rom_turns_utf8_on_and_raw_turns_it_off(attach):
    lcd = attach(RAW)
    for rom, utf8, codes in ("cyrillic", "1", b"\xa0 "), ("raw", "0", "Б".encode()):
        lcd.set("rom", rom)
        assert (lcd.get("rom"), lcd.get("utf8")) == (rom, utf8)
        assert bytes(lcd.show("\x1bcБ").codes[:2]) == codes


@pytest.mark.parametrize("name", ["", "a0", "A02", "a02 a00"])
def test_unknown_rom_is_refused(lcd, name):
    with pytest.raises(OSError) as raised:
        lcd.set("rom", name)
    assert (raised.value.errno, lcd.get("rom")) == (errno.EINVAL, "a00")
