# SPDX-License-Identifier: GPL-2.0-only
"""The ROM maps, the font and the character tables, against Unicode and the simulated glass."""

import ctypes
import functools
import re
import shutil
import subprocess
import unicodedata

import pytest

from rig import build
from rig.host import charset


def span(first, last):
    return "".join(ch for ch in map(chr, range(first, last + 1))
                   if unicodedata.category(ch) not in ("Cn", "Cs"))


ASCII = span(0x20, 0x7e)
LATIN = span(0xa0, 0x17f).replace("\xad", "") + "ȘșȚț"
GREEK = span(0x384, 0x3ce)
CYRILLIC = span(0x400, 0x45f) + "Ґґ"
PROMISED = ASCII + LATIN + GREEK + CYRILLIC + "€…" + span(0x2190, 0x2199) + span(0x2580, 0x259f)
SIGNS = "♩♪♫♬▶⏸⏹⏺⏏⏩⏪⏭⏮⏯★☆♥♡✓✗⚠⚡☀☁☂🌧❄🔔🔒🔓"
CURRENCIES = "$¢£¥ƒ֏؋৳฿៛₡₦₩₪₫€₭₮₱₲₴₵₸₹₺₼₽₾₿\u20c0"
# All but the ideographs, Yi, Hangul and private use, of which a few stand for the rest
EVERYTHING = span(0, 0x33ff) + "万円千漢가\ue000" + span(0xa640, 0xabff) + span(0xfb00, 0x1ffff)
KANA_ROMS = ("a00", "st7032")

all_roms = pytest.mark.parametrize("rom", charset.ROMS)


@functools.cache
def glass(rom):
    lines = (build.TOP / f"tests/sim/rom-{rom}.txt").read_text(encoding="utf-8").splitlines()
    assert [len(line) for line in lines] == [16] * 16
    return "".join(lines)


def looks(rom, ch):
    """A ROM code, a bitmap or None."""
    return charset.rom_code(rom, ch) or charset.glyph(ch)


def from_rom(rom, text):
    codes = [charset.rom_code(rom, cell) for ch in text for cell in charset.cells(rom, ch)]
    return "".join("\ufffd" if code is None else glass(rom)[code] for code in codes)


def nearest(rom, text):
    return "".join(glass(rom)[charset.nearest_code(rom, ch)] for ch in text)


def test_every_rom_has_its_name():
    lib = charset.library()
    assert sorted(charset.ROMS) == sorted(path.stem[4:] for path in build.TESTS.glob("sim/rom-*"))
    assert tuple(lib.splc780_rom_name(rom).decode() for rom in range(6)) == charset.ROMS
    assert lib.splc780_rom_by_name(b"ascii\n") == charset.number("ascii")
    for name in b"", b"\n", b"a0", b"a000", b"A00", b"a00\nx", b"a00\n\n", b"raw":
        assert lib.splc780_rom_by_name(name) == -1, name


@all_roms
def test_every_character_of_the_rom_is_found(rom):
    """But for those with no code point, doubtful ones, and those that a twin's code serves"""
    missed = "".join(ch for ch in glass(rom)[16:] if from_rom(rom, ch) != ch)
    assert missed == {"a00": "⁻ẋ", "cyrillic": "¢„×´é○", "european": "∼åÅ¢£¯•",
                      "st7032": "Ö°«»"}.get(rom, "")


@all_roms
def test_ascii_keeps_its_codes(rom):
    moved = [ch for ch in ASCII if charset.rom_code(rom, ch) != ord(ch)]
    lacking = {"a00": "\\~", "st7032": "\\~", "cyrillic": "\\{|}~", "ascii": "\\{|}~"}
    assert "".join(moved) == lacking.get(rom, "")


@all_roms
def test_codes_are_named_as_the_glass_shows_them(rom):
    expected = glass(rom)[:16].replace(" ", "?") + glass(rom)[16:]
    renamed = {"\ufffd": "?", "･": "·", "ﾟ": "°", "⁻": "?", "ẋ": "?"}
    if rom == "a00":
        renamed["μ"] = "µ"
    assert [charset.rom_char(rom, code) for code in range(256)] == [
        renamed.get(ch, ch) for ch in expected]


@all_roms
def test_only_spaces_are_blank(rom):
    shown = glass(rom)
    codes = {ch: code for ch in EVERYTHING if (code := charset.rom_code(rom, ch)) is not None}
    spaces = {ch: 0x20 for ch in EVERYTHING if unicodedata.category(ch) == "Zs" and ch != "\u1680"}
    spaces["\u2800"] = 0x20  # Braille with no dots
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
    ("cyrillic", "ËëΓΦΠκ~", "ЁёГФПк~"),
    ("european", "Пк\xb5\u2126↵", "ΠκμΩ↲"),
    ("st7032", "П°·¥こが", "Πﾟ･¥ｺｶﾞ"),
])
def test_look_alikes(rom, text, expected):
    assert from_rom(rom, text) == expected


@all_roms
def test_full_width_ascii(rom):
    for ch in span(0xff01, 0xff5e):
        assert looks(rom, ch) == looks(rom, unicodedata.normalize("NFKC", ch))


@all_roms
def test_kana_mean_the_same_in_half_width(rom):
    # Half-width has no small or old forms of these.
    plainer = str.maketrans("ヮヰヱヵヶ", "ワイエカケ")
    for ch in span(0x3041, 0x3096) + span(0x30a1, 0x30fc):
        katakana = chr(ord(ch) + 0x60) if ch < "\u30a0" else ch
        if rom in KANA_ROMS:
            assert (unicodedata.normalize("NFKD", from_rom(rom, ch))
                    == unicodedata.normalize("NFD", katakana).translate(plainer))
        else:
            assert charset.cells(rom, ch) == ch


@all_roms
def test_what_unicode_spells_with_ascii_is_shown(rom):
    for ch in EVERYTHING:
        text = unicodedata.normalize("NFKC", ch)
        if text != ch and text.isascii() and unicodedata.ucd_3_2_0.category(ch) != "Cn":
            own = glass(rom).count(ch) or charset.glyph(ch) and charset.cells(rom, ch) == ch
            shown = unicodedata.normalize("NFKC", nearest(rom, charset.cells(rom, ch)))
            assert own or shown == nearest(rom, text), ch


@pytest.mark.parametrize("rom, text, expected", [
    ("a00", "℉ ﬃ № Ⅻ ㎏ ⑳ ⒜ ™ ‼", "°F ffi No XII kg 20 (a) TM !!"),
    ("a00", "㎡ ㎛ ㎯ ⅓ Ǆ ㌫", "m² μm rad∕s² 1⁄3 DŽ ハ゜ーセント"),
    ("a00", "¼…Ĳ″ ≮↚ ㋀ ﷺ", "¼…Ĳ″ ≮↚ ㋀ ﷺ"),
    ("a02", "㌫が", "㌫が"),
    ("cyrillic", "№‼Ⅱ⅓Ⅲ", "№‼Ⅱ⅓III"),
    ("european", "™", "™"),
])
def test_spellings_of_several_cells(rom, text, expected):
    assert "".join(charset.cells(rom, ch) for ch in text) == expected


@pytest.mark.parametrize("text, expected", [
    ("𝐀𝐳𝟗ⒶⓩⅤ①₀₉ⁿℝ𝛌", "Az9AzV109nRλ"),
    ("ἄῆὠӂ", "άηωж"),
    ("🎵🎶⏵⏹⭐🌟❤💙🖤✅✔❌✖", "♬♪▶■★★♥♥♥✓✓✗✗"),
    ("🌩🌞🌤☔🌦🌨⛄🛎🔐💶💲", "⚡☀⛅☂🌧❄❄🔔🔒€$"),
])
def test_characters_that_show_as_one_other(text, expected):
    assert all(looks("a00", ch) for ch in expected)
    assert [looks("a00", ch) for ch in text] == [looks("a00", ch) for ch in expected]


def test_every_twin_can_be_shown():
    """A twin of a twin, or one out of order, would be a question mark."""
    source = (build.DRIVER / "charset/unicode-data.h").read_text(encoding="utf-8")
    listed = source[source.index("twins[]"):source.index("case_ranges[]")]
    codes = [int(code, 16) for code in re.findall(r"0x\w+", listed)]
    for first, count in re.findall(r"(0x\w+), (\d+),", listed):
        codes += range(int(first, 16), int(first, 16) + int(count))
    assert len(codes) > 1000
    assert [chr(code) for code in codes if not looks("a00", chr(code))] == []


def test_case_agrees_with_unicode():
    lib = charset.library()
    for ch in set(LATIN + GREEK + CYRILLIC) - set("İŸ"):
        assert chr(lib.splc780_char_small(ord(ch))) == ch.lower()
        if ch.lower() != ch:
            assert chr(lib.splc780_char_capital(ord(ch.lower()))) == ch
    for ch in "ßςÿ×÷ıĸſ€":
        assert chr(lib.splc780_char_capital(ord(ch))) == ch


def spellings(*arguments):
    return subprocess.run([build.TOP / "scripts/spellings", "--check", *arguments],
                          capture_output=True, text=True)


def test_the_table_of_spellings_is_current(tmp_path):
    result = spellings()
    assert result.returncode == 0, result.stderr

    stale = tmp_path / "stale.h"
    stale.write_text((build.DRIVER / "charset/spelling-data.h").read_text().replace("2103", "2104"))
    assert "out of date" in spellings(stale).stderr


@all_roms
def test_the_promised_characters_are_shown(rom):
    assert [ch for ch in PROMISED + SIGNS + CURRENCIES if not looks(rom, ch)] == []
    assert [ch for ch in PROMISED if charset.cells(rom, ch) != ch] == []


@all_roms
@pytest.mark.parametrize("script", [ASCII + LATIN, GREEK, CYRILLIC],
                         ids=["latin", "greek", "cyrillic"])
def test_letters_of_one_script_differ(rom, script):
    seen = {}
    # No language has both Eth and D with a stroke.
    for ch in filter(str.isalpha, script.replace("Đ", "")):
        assert seen.setdefault(looks(rom, ch), ch) == ch


def test_signs_differ():
    signs = set(SIGNS + CURRENCIES) - set("♫$")
    assert len(set(map(charset.glyph, signs))) == len(signs)


def test_accented_capitals_are_taller_than_small_letters():
    for ch in "ÁĆČÉÍÑÓŚŠÚŹŻŽΌΏ":
        assert all(charset.glyph(ch)[2:]) and not charset.glyph(ch.lower())[7], ch


def test_every_picture_can_be_reached():
    """A column out of order would hide from the binary search."""
    source = (build.DRIVER / "charset/font-data.h").read_text(encoding="utf-8")
    strips = re.findall(r"\{ \{ (0x.*) \},\n((?:.*[X_]{5}.*\n){8})", source.split("pictures[]")[1])
    emoji = source.split("emoji[]")[1]
    assert strips
    for codes, picture in strips:
        plane = 0x10000 if codes in emoji else 0
        lines = picture.replace("X", "1").replace("_", "0").splitlines()
        columns = zip(*(re.findall("[01]{5}", line) for line in lines), strict=True)
        for code, rows in zip(codes.split(","), columns, strict=True):
            ch = chr(plane + int(code, 16))
            assert charset.glyph(ch) == tuple(int(row, 2) for row in rows), code


def test_a_mark_sits_on_its_body():
    assert charset.glyph("é") == (0b00010, 0b00100, 0b01110, 0b10001, 0b11111, 0b10000, 0b01110, 0)
    assert charset.glyph("ō") == (0, 0b01110, 0, 0b01110, 0b10001, 0b10001, 0b01110, 0)


def test_bars_grow():
    for height, ch in enumerate("▁▂▃▄▅▆▇█", 1):
        assert charset.glyph(ch) == (0,) * (8 - height) + (0x1f,) * height
    for halves, ch in zip([2, 3, 4, 6, 7, 8, 9, 10], "▏▎▍▌▋▊▉█"):
        wide, narrow = (0x1f << 5 - width & 0x1f for width in ((halves + 1) // 2, halves // 2))
        assert charset.glyph(ch) == (wide, narrow) * 4


@all_roms
def test_a_stand_in_is_a_character_of_the_rom(rom):
    codes = {charset.nearest_code(rom, ch) for ch in EVERYTHING}
    assert min(codes) >= 16 and "\ufffd" not in {glass(rom)[code] for code in codes}


def test_what_the_font_has_falls_back_to_more_than_a_question_mark():
    assert "".join(ch for ch in charset.drawn() if nearest("ascii", ch) == "?") == "¼½¾¿"


def test_latin_letters_fall_back_to_their_base():
    for ch in span(0xc0, 0x24f) + span(0x1e00, 0x1eff):
        base = unicodedata.normalize("NFD", ch)[0]
        if base.isascii():
            assert nearest("ascii", ch) == base, ch


@pytest.mark.parametrize("rom, text, expected", [
    ("a00", "абвгґеёєзийіїкмнопрстухчь", "a6Brreeε3uuiikMHonpcTyx4b"),
    ("a00", "БГҐЄЗИЙПУЧЬЁЇ", "6rrε3uuny4bEI"),
    ("a00", "αάβγεέζηήθιίϊΐκμνοόπρσςτυύϋχωώ", "ααβyεεZnnθiiiikμvooπρσσtuuuxww"),
    ("a00", "ΓΘΠΆΏ", "yθπAΩ"),
    ("a00", "жшщъэяЯШ", "*wwb3RRW"),
    ("a00", "длфыюδλξφψ", "dlfyudlxfp"),
    ("a00", "ßł€█▁≠\\~～“漢\x07", 'βlE█_#/--"??'),
    ("a02", "джлфцшщъыэюяΔ", "ДЖЛΦЦШЩЪЫЭЮЯδ"),
    ("european", "ήώφ£å", "ηωΦ£å"),
    ("ascii", "αεσςρπμβθєß{|}▌│", "aeocpnuB0es(I)II"),
    # What is left in one cell when the ROM changes
    ("a00", "ガが™⅓", "ｶｶ??"),
])
def test_stand_ins(rom, text, expected):
    assert nearest(rom, text) == expected


def test_what_can_be_shown_can_be_composed():
    for ch in EVERYTHING:
        base, *marks = unicodedata.normalize("NFD", ch)
        if marks and (ch in PROMISED or "ァ" <= ch <= "ヺ" or ch == "≠"):
            for mark in marks:
                base = charset.compose(base, mark) or "?"
            assert base == unicodedata.normalize("NFC", ch)


def test_composing_agrees_with_unicode():
    for base in PROMISED + span(0x30a1, 0x30fa):
        for mark in span(0x300, 0x36f) + "\u200d\u3099\u309a\ufe0f":
            if ch := charset.compose(base, mark):
                assert ch == unicodedata.normalize("NFC", base + mark)
    assert charset.compose("ι", "\u0344") == "ΐ"


@all_roms
def test_zero_width(rom):
    marks = "".join(ch for ch in span(0x300, 0x52f) + span(0x1ab0, 0x1aff) + span(0x1dc0, 0x2bff)
                    if unicodedata.category(ch) in ("Mn", "Me", "Cf"))
    others = (span(0x80, 0x9f) + span(0xfe00, 0xfe0f) + span(0x1f3fb, 0x1f3ff)
              + span(0xe0000, 0xe01ef) + "\xad\u061c\ufeff")
    assert [ch for ch in marks + others if charset.cells(rom, ch)] == []
    assert charset.cells(rom, "\u3099") == ("\u309b" if rom in KANA_ROMS else "")
    hidden = {unicodedata.category(ch) for ch in EVERYTHING if not charset.cells(rom, ch)}
    assert hidden == {"Cc", "Cf", "Me", "Mn", "Sk"}


@pytest.mark.parametrize("value", [0, 0xd800, 0x10041, 0x100e9, 0x130ac, 0x110000, 0x800000e9,
                                   0xffffffff])
def test_values_beyond_the_tables(value):
    lib = charset.library()
    cells = (ctypes.c_uint32 * charset.CHAR_CELLS)()
    for rom in range(len(charset.ROMS)):
        assert lib.splc780_rom_code(rom, value) == -1
        assert (lib.splc780_char_cells(rom, value, cells), cells[0]) == (1, value)
    assert not lib.splc780_font_glyph(value, (ctypes.c_uint8 * 8)())
    assert lib.splc780_nearest_code(0, value) == ord("?")
    assert lib.splc780_char_compose(value, 0x301) == lib.splc780_char_compose(0x65, value) == 0


def font_sheet(*arguments):
    return subprocess.run([build.TOP / "scripts/font-sheet", *arguments],
                          capture_output=True, text=True)


def test_the_manual_is_up_to_date():
    result = font_sheet("--check")
    assert result.returncode == 0, result.stderr


def test_a_stale_manual_is_noticed_and_mended(tmp_path):
    original = build.TOP / "Documentation/roms.rst"
    page = tmp_path / original.name
    page.write_bytes(original.read_bytes().replace(b"A B C", b"A C B"))
    sheet = shutil.copy(original.with_name("font.png"), tmp_path)
    with open(sheet, "r+b") as file:
        file.seek(20)  # the height
        file.write(bytes(4))

    result = font_sheet("--check", tmp_path)
    assert result.returncode == 1 and "font.png roms.rst" in result.stderr
    assert font_sheet(tmp_path).returncode == 0
    assert font_sheet("--check", tmp_path).returncode == 0
    assert page.read_bytes() == original.read_bytes()
