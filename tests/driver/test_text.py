# SPDX-License-Identifier: GPL-2.0-only
"""UTF-8, and the glyphs that the driver loads by itself."""

import random

import pytest

from rig.fuzz import streams
from rig.host import charset, legibility
from rig.panel import tree
from rig.panel.glass import rom
from rig.panel.tree import Panel

EUROPEAN, RAW = Panel(rom="a02"), Panel(rom=None)
TALL, TWO_CHIPS = Panel(16, 1, extra="sunplus,font-5x10;"), Panel(40, 4)
BIG = {name: Panel(20, 4, rom=name) for name in ("a00", "cyrillic", "european", "st7032", "ascii")}
NINE = "éèêåøçłšž"
LACKING = NINE + "ЖЯλ€↑▃\\"


def test_characters_in_the_rom_use_it(lcd):
    glass = lcd.show("21.5°C Grüße")
    assert bytes(glass.codes[:10]) == b"21.5\xdfC Gr\xf5"
    assert glass.char(10) in "ßβ" and glass.rows()[0][11:] == "e    "


@pytest.mark.parametrize("panel,text,codes", [
    (tree.STANDARD, "µμΩΩ", b"\xe4\xe4\xf4\xf4"),
    (tree.STANDARD, "a\u00a0‘b’“c”–—", b"a 'b'\"c\"--"),
    (tree.STANDARD, "АВСΑΒΕ", b"ABCABE"),
    (tree.STANDARD, "アｱガ¥→█", b"\xb1\xb1\xb6\xde\x5c\x7e\xff"),
    (tree.STANDARD, "\ufeffa\u200bb", b"ab"),
    (tree.STANDARD, "u\u0308n\u0303", b"\xf5\xee"),
    (tree.STANDARD, "a中😀b", b"a??b"),
    (tree.STANDARD, b"21\xdf", b"21\xdf"),
    (tree.STANDARD, b"\xdfC\xe2\x82!\xc0\xaf\xed\xa0\x80", b"\xdfC\xe2\x82!\xc0\xaf\xed\xa0\x80"),
    (tree.STANDARD, "\x1b%@°\\\x1b%G°", b"\xc2\xb0\\\xdf"),
    (EUROPEAN, "°éßñ\\~", b"\xb0\xe9\xdf\xf1\\~"),
    (tree.STANDARD, "19℃ CO₂ 412", b"19\xdfC CO2 412"),
    (tree.STANDARD, "1⅓ ⅓ a⅓", b"1 1/3 1/3 a1/3"),
    (tree.STANDARD, "こんにちは", b"\xba\xdd\xc6\xc1\xca"),
    (tree.STANDARD, "ぱか\u3099ヴ", b"\xca\xdf\xb6\xde\xb3\xde"),
    (BIG["cyrillic"], "Будет дождь", b"\xa0y\xe3e\xbf \xe3o\xb6\xe3\xc4"),
    (BIG["european"], "Çiçek 9°", b"\x80i\x87ek 9\xb2"),
    (BIG["st7032"], "Ç°Ωが", b"\x80\xdf\x1e\xb6\xde"),
    (RAW, "°\\~", b"\xc2\xb0\\~"),
])
def test_text_gives_these_rom_codes(attach, panel, text, codes):
    assert bytes(attach(panel).show(text).codes) == codes.ljust(panel.width * panel.height)


@pytest.mark.parametrize("text,shown", [
    ("C:\\tmp ~", "C:\\tmp ~|"),
    ("cafe\u0301 5€", "café 5€|"),
    ("Łódź\nЖЯ λξ ↑", "Łódź|ЖЯ λξ ↑"),
    ("┌─┬┐\n└┤├┘", "┌-┬┐|└┤├┘"),
    ("♪ Deﬁne™", "♪ DefineTM|"),
    ("⚠\ufe0f 5₽ 🌧 💚", "⚠ 5₽ 🌧 ♥|"),
    (NINE, "éèêåøçłšz|"),
])
def test_font_fills_in_for_the_rom(lcd, text, shown):
    assert lcd.show(text).text == shown
    assert lcd.show("\f", *(bytes([byte]) for byte in text.encode())).text == shown


def test_an_unknown_rom_is_trusted_with_ascii_alone(attach):
    glass = attach(BIG["ascii"]).show("z{|}~\\°äπ")
    assert glass.text == "z{|}~\\°äπ|||" and all(code < 8 for code in glass.codes[1:9])


@pytest.mark.parametrize("rows", [
    ["Температура воздуха", "Влажность в доме", "Давление падает", "Будет дождь"],
    ["Θερμοκρασία δωματίου", "Υγρασία υψηλή", "Βροχή το βράδυ"],
], ids=["russian", "greek"])
def test_every_letter_is_itself_or_a_look_alike(attach, rows):
    assert legibility.wrong_letters(attach(BIG["a00"]).show("\n".join(rows)), rows) == ""


def test_reading_gives_what_the_cells_hold(lcd):
    lcd.show("₂こ💚℃ﬁが\nпλ")
    assert lcd.read().decode().split() == ["₂こ💚°Cfiか゛", "пλ"]
    lcd.show("\x1b%@")
    assert lcd.read().split() == [b"2\xba*\xdfCfi\xb6\xde", b"nl"]


def test_backslash_is_drawn_as_one(lcd):
    assert [row for row in lcd.show("\\").dots(0) if row] == [0x10, 0x08, 0x04, 0x02, 0x01]


def test_block_elements_are_bars(lcd):
    glass = lcd.show("▁▃▅▇\n███▌")
    for cell, height in enumerate([1, 3, 5, 7]):
        assert glass.dots(cell) == (0,) * (8 - height) + (0x1f,) * height
    assert glass.codes[16:19] == (0xff,) * 3 and glass.dots(19) == (0x1c,) * 8


def test_ninth_character_gets_the_slot_that_comes_free(lcd):
    assert lcd.show(NINE, "\r-").text == "-èêåøçłšž|"


def test_users_glyphs_are_never_evicted(lcd):
    lcd.show("\x1b[LG11111111111111111;\x1b[LG61515151515151515;")
    assert lcd.show(NINE).text == "éèêåøçlsz|"
    glass = lcd.show("\n\1\6")
    assert (glass.dots(16), glass.dots(17)) == ((0x11,) * 8, (0x15,) * 8)
    assert lcd.show("\x1bc", NINE).text == "éèêåøçłšz|"


def test_tall_font_has_four_slots(attach):
    assert attach(TALL).show(NINE).text == "éèeåoçlsz"


@pytest.mark.parametrize("panel", [tree.STANDARD, TALL, TWO_CHIPS])
def test_no_cell_is_wrong_between_two_instructions(attach, panel):
    lcd, rng = attach(panel), random.Random(1)
    letters = LACKING.replace("▃", "")
    before = " " * (panel.width * panel.height)
    for _ in range(25):
        some = rng.sample(letters, 10)
        rows = ["".join(rng.choices([*some, " ", "x"], k=12)).ljust(panel.width)
                for _ in range(panel.height)]
        define = streams.glyph(rng) if rng.random() < 0.1 else ""
        with lcd.filming() as film:
            glass = lcd.show(define + "\x1b[H" + "\n".join(rows))

        after = "".join(glass.rows())
        assert all(seen in (ch, rom("a00")[charset.nearest_code("a00", ch)])
                   for seen, ch in zip(after, "".join(rows)))
        for frame in film:
            assert all(seen in (old, new, " ")
                       for seen, old, new in zip("".join(frame.rows()), before, after)), frame
        before = after


@pytest.mark.parametrize("panel", [tree.STANDARD, TWO_CHIPS])
def test_any_split_of_a_stream_gives_the_same_glass(attach, panel):
    lcd, rng = attach(panel), random.Random(2)
    for _ in range(20):
        stream = streams.anything(rng, 12)
        whole = lcd.show(b"\n\x1bc" + stream), lcd.read()
        pieces = lcd.show(b"\n\x1bc", *streams.split(rng, stream, 8)), lcd.read()
        assert pieces[1] == whole[1] and pieces[0].look() == whole[0].look()
