# SPDX-License-Identifier: GPL-2.0-only
"""The ROM maps, the font and the character tables, against Unicode and the simulated glass."""

import ctypes
import re
import shutil
import subprocess
import unicodedata

import pytest

from rig import build, charset


def span(first, last):
    return "".join(ch for ch in map(chr, range(first, last + 1))
                   if unicodedata.category(ch) not in ("Cn", "Cs"))


ASCII = span(0x20, 0x7e)
LATIN = span(0xa0, 0x17f).replace("\xad", "") + "ȘșȚț"
GREEK = span(0x384, 0x3ce)
CYRILLIC = span(0x400, 0x45f) + "Ґґ"
PROMISED = ASCII + LATIN + GREEK + CYRILLIC + "€…" + span(0x2190, 0x2199) + span(0x2580, 0x259f)
EVERYTHING = span(0, 0x1ffff)

both_roms = pytest.mark.parametrize("rom", charset.ROMS)


def glass(rom):
    lines = (build.TOP / f"tests/sim/rom-{rom}.txt").read_text(encoding="utf-8").splitlines()
    assert [len(line) for line in lines] == [16] * 16
    return "".join(lines)


def looks(rom, ch):
    """A ROM code, a bitmap or None."""
    return charset.rom_code(rom, ch) or charset.glyph(ch)


def from_rom(rom, text):
    codes = [charset.rom_code(rom, cell) for ch in text for cell in charset.cells(rom, ch)]
    shown = glass(rom)
    return "".join("\ufffd" if code is None else shown[code] for code in codes)


@both_roms
def test_every_character_of_the_rom_is_found(rom):
    shown = glass(rom)
    missed = [ch for ch in shown if from_rom(rom, ch) != ch]
    assert missed == {"a00": ["⁻", "ẋ"], "a02": []}[rom]


@both_roms
def test_ascii_keeps_its_codes(rom):
    moved = [ch for ch in ASCII if charset.rom_code(rom, ch) != ord(ch)]
    assert moved == {"a00": ["\\", "~"], "a02": []}[rom]


@both_roms
def test_codes_are_named_as_the_glass_shows_them(rom):
    expected = ["?"] * 16 + list(glass(rom)[16:])
    if rom == "a00":
        for code, name in {0xa5: "·", 0xdf: "°", 0xe4: "µ", 0xe9: "?", 0xf8: "?"}.items():
            expected[code] = name
    assert [charset.rom_char(rom, code) for code in range(256)] == expected


@both_roms
def test_only_spaces_are_blank(rom):
    shown = glass(rom)
    codes = {ch: code for ch in EVERYTHING if (code := charset.rom_code(rom, ch)) is not None}
    spaces = {ch: 0x20 for ch in EVERYTHING if unicodedata.category(ch) == "Zs" and ch != "\u1680"}
    assert {ch: code for ch, code in codes.items() if shown[code] == " "} == spaces


@pytest.mark.parametrize("rom, text, expected", [
    ("a00", "21°\xb5\u03bc\u2126ü·", "21ﾟμμΩü･"),
    ("a00", "‘a’ “b” ‐–—−", "'a' \"b\" ----"),
    ("a00", "АВЕКМНОРСТХаеорсухіј", "ABEKMHOPCTXaeopcyxij"),
    ("a00", "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "ABEZHIKMNOPTYXo"),
    ("a00", "「データ・パン」、。￥", "｢ﾃﾞｰﾀ･ﾊﾟﾝ｣､｡¥"),
    ("a00", "カ\u3099ハ\u309a", "ｶﾞﾊﾟ"),
    ("a00", "ÄÖÜÑß\\~＼～", "\ufffd" * 9),
    ("a02", "\xb5\u03bc\u2126ГΠФЁёЇĐ＼～", "µµΩΓПΦËëÏÐ\\~"),
    ("a02", "Ø¬¯¨´¸█đθβ", "\ufffd" * 10),
])
def test_look_alikes(rom, text, expected):
    assert from_rom(rom, text) == expected


@both_roms
def test_full_width_ascii(rom):
    for ch in span(0xff01, 0xff5e):
        assert looks(rom, ch) == looks(rom, unicodedata.normalize("NFKC", ch))


def test_katakana_means_the_same_in_half_width():
    for ch in set(span(0x30a1, 0x30fc)) - set("ヮヰヱヵヶヸヹ"):
        assert unicodedata.normalize("NFKC", from_rom("a00", ch)) == ch
        assert charset.cells("a02", ch) == ch


@both_roms
def test_the_promised_characters_are_shown(rom):
    assert [ch for ch in PROMISED if not looks(rom, ch)] == []
    assert [ch for ch in PROMISED if charset.cells(rom, ch) != ch] == []


@both_roms
@pytest.mark.parametrize("script", [ASCII + LATIN, GREEK, CYRILLIC],
                         ids=["latin", "greek", "cyrillic"])
def test_letters_of_one_script_differ(rom, script):
    seen = {}
    # No language has both Eth and D with a stroke.
    for ch in filter(str.isalpha, script.replace("Đ", "")):
        assert seen.setdefault(looks(rom, ch), ch) == ch


def test_every_picture_can_be_reached():
    """A column out of order would hide from the binary search."""
    source = (build.DRIVER / "text/font-data.h").read_text(encoding="utf-8")
    strips = re.findall(r"\{ \{ (0x.*) \},\n((?:.*[X_]{5}.*\n){8})", source.split("pictures[]")[1])
    assert strips
    for codes, picture in strips:
        lines = picture.replace("X", "1").replace("_", "0").splitlines()
        columns = zip(*(re.findall("[01]{5}", line) for line in lines), strict=True)
        for code, rows in zip(codes.split(","), columns, strict=True):
            assert charset.glyph(chr(int(code, 16))) == tuple(int(row, 2) for row in rows), code


def test_a_mark_sits_on_its_body():
    assert charset.glyph("é") == (0b00010, 0b00100, 0b01110, 0b10001, 0b11111, 0b10000, 0b01110, 0)
    assert charset.glyph("ō") == (0, 0b01110, 0, 0b01110, 0b10001, 0b10001, 0b01110, 0)


def test_bars_grow():
    for height, ch in enumerate("▁▂▃▄▅▆▇█", 1):
        assert charset.glyph(ch) == (0,) * (8 - height) + (0x1f,) * height
    for width, ch in zip([1, 1, 2, 3, 3, 4, 4, 5], "▏▎▍▌▋▊▉█"):
        assert charset.glyph(ch) == (0x1f << 5 - width & 0x1f,) * 8


def test_the_fall_back_is_in_both_roms():
    safe = set(ASCII) - set("\\~")
    assert set(map(charset.nearest_ascii, EVERYTHING)) == safe
    assert [ch for ch in safe if charset.nearest_ascii(ch) != ch] == []


def test_what_the_font_has_falls_back_to_more_than_a_question_mark():
    lost = [ch for ch in EVERYTHING if charset.glyph(ch) and charset.nearest_ascii(ch) == "?"]
    assert "".join(lost) == "¼½¾¿"


def test_latin_letters_fall_back_to_their_base():
    for ch in span(0xc0, 0x24f) + span(0x1e00, 0x1eff):
        base = unicodedata.normalize("NFD", ch)[0]
        if base.isascii():
            assert charset.nearest_ascii(ch) == base, ch


def test_other_fall_backs():
    assert "".join(map(charset.nearest_ascii, "ßłЖяλώ€█▁→\\~～“漢\x07")) == 'slZaloE#_>/--"??'


@both_roms
def test_what_can_be_shown_can_be_composed(rom):
    for ch in EVERYTHING:
        base, *marks = unicodedata.normalize("NFD", ch)
        if marks and all(looks(rom, cell) for cell in charset.cells(rom, ch) or "\0"):
            for mark in marks:
                base = charset.compose(base, mark) or "?"
            assert base == unicodedata.normalize("NFC", ch)


def test_composing_agrees_with_unicode():
    for base in PROMISED + span(0x30a1, 0x30fa):
        for mark in span(0x300, 0x36f) + "\u200d\u3099\u309a\ufe0f":
            if ch := charset.compose(base, mark):
                assert ch == unicodedata.normalize("NFC", base + mark)
    assert charset.compose("ι", "\u0344") == "ΐ"


@both_roms
def test_zero_width(rom):
    marks = "".join(ch for ch in span(0x300, 0x52f) + span(0x1ab0, 0x1aff) + span(0x1dc0, 0x2bff)
                    if unicodedata.category(ch) in ("Mn", "Me", "Cf"))
    others = (span(0x80, 0x9f) + span(0xfe00, 0xfe0f) + span(0x1f3fb, 0x1f3ff)
              + span(0xe0000, 0xe01ef) + "\xad\u061c\ufeff")
    assert [ch for ch in marks + others if charset.cells(rom, ch)] == []
    assert charset.cells(rom, "\u3099") == {"a00": "\u309b", "a02": ""}[rom]
    hidden = {unicodedata.category(ch) for ch in EVERYTHING if not charset.cells(rom, ch)}
    assert hidden == {"Cc", "Cf", "Me", "Mn", "Sk"}


@pytest.mark.parametrize("value", [0, 0xd800, 0x10041, 0x100e9, 0x130ac, 0x110000, 0x800000e9,
                                   0xffffffff])
def test_values_beyond_the_tables(value):
    lib = charset.library()
    cells = (ctypes.c_uint32 * 2)()
    for rom in range(len(charset.ROMS)):
        assert lib.splc780_rom_code(rom, value) == -1
        assert (lib.splc780_char_cells(rom, value, cells), cells[0]) == (1, value)
    assert not lib.splc780_font_glyph(value, (ctypes.c_uint8 * 8)())
    assert lib.splc780_char_ascii(value) == ord("?")
    assert lib.splc780_char_compose(value, 0x301) == lib.splc780_char_compose(0x65, value) == 0


def font_sheet(*arguments):
    return subprocess.run([build.TOP / "scripts/font-sheet", *arguments],
                          capture_output=True, text=True)


def test_the_manual_is_up_to_date():
    result = font_sheet("--check")
    assert result.returncode == 0, result.stderr


def test_a_stale_manual_is_noticed_and_mended(tmp_path):
    original = build.TOP / "Documentation/characters.rst"
    page = tmp_path / original.name
    page.write_bytes(original.read_bytes().replace(b"A B C", b"A C B"))
    sheet = shutil.copy(original.with_name("font.png"), tmp_path)
    with open(sheet, "r+b") as file:
        file.seek(20)  # the height
        file.write(bytes(4))

    result = font_sheet("--check", tmp_path)
    assert result.returncode == 1 and "font.png characters.rst" in result.stderr
    assert font_sheet(tmp_path).returncode == 0
    assert font_sheet("--check", tmp_path).returncode == 0
    assert page.read_bytes() == original.read_bytes()
