# SPDX-License-Identifier: GPL-2.0-only
"""Which characters get a slot, on the panel model with the driver's pure code in front of it."""

import random
import re

import pytest

from rig import build
from rig.host import charset, legibility
from rig.host.host_driver import HostDriver
from rig.panel.glass import rom

USERS_TWO = "\x1b[LG11111111111111111;\x1b[LG41515151515151515;"
CROWD = "ДдЖжЛлбвгийпфцыюяδλξηήωΦéÉłŁßø«€♪▁▃▅\\"
# The codes that show CGRAM, the tall font, what the user has defined, and the glyphs that then fit
CHIPS = [(16, False, "", 8), (8, False, "", 8), (6, False, "", 6), (0, False, "", 0),
         (16, True, "", 4), (6, True, "", 3), (16, False, USERS_TWO, 6), (6, False, USERS_TWO, 4),
         (16, True, USERS_TWO, 2)]

all_chips = pytest.mark.parametrize("glyph_codes, tall, defined, room", CHIPS)


def first_row(lcd, text):
    return lcd.show("\f" + text).rows()[0].rstrip()


@all_chips
def test_as_many_as_fit_get_their_own_glyph(glyph_codes, tall, defined, room):
    lcd = HostDriver("a00", glyph_codes, tall)
    lcd.show(defined)
    text = "Ддéб€Ééл♪"[:room + (room > 6)]
    assert first_row(lcd, text) == text
    assert len({code for code in lcd.show("\f" + CROWD[:20]).codes if code < 16}) == room


@pytest.mark.parametrize("text, shown", [
    # A capital shares before a letter goes without, and no more of them than must.
    ("Дджлфцшыю", "дджлфцшыю"),
    ("ДдЖжЛлфыю", "ДдЖжллфыю"),
    ("ŁłÓóąćęńś", "łłÓóąćęńś"),
    # A capital alone keeps its shape.
    ("бвгДЖЛФЦШЫЮ", "6BrДЖЛΦЦШЫЮ"),
    # The worst stand-ins go first, wherever they stand.
    ("éèêåøçłš▁▃", "éèêåøçls▁▃"),
    ("┌┐éèêåøçłš", "++éèêåøçłš"),
    ("пиéдлфыюяжш", "nueдлфыюяжш"),
    ("♪€длфыюяжш", "dEдлфыюяжш"),
    ("эъщшцжядлфыю", "3bwwцжядлфыю"),
    ("зкьмтнвчбгпи", "3kbMтнвчбгпи"),
    ("άέόδλξφψηγω", "αεoδλξφψηγω"),
    # Two characters with one picture count once.
    ("ΦФëёΓГéèêåø", "ΦΦëëΓΓéèêåø"),
])
def test_slots_go_where_they_are_missed_most(text, shown):
    assert first_row(HostDriver(), text) == shown


def test_a_doubtful_code_serves_when_slots_run_out():
    lcd = HostDriver("european")
    assert lcd.show("£").dots(0) == charset.glyph("£")
    assert lcd.show("ąćęłńśźż").codes[0] == 0xa5


@pytest.mark.parametrize("glyph_codes", [8, 6, 0])
def test_low_codes_of_an_st7032_are_characters(glyph_codes):
    assert HostDriver("st7032", glyph_codes).show("┌┘®©").codes[:4] == (0x09, 0x0c, 0x0e, 0x0f)


@all_chips
def test_a_screen_has_one_picture(glyph_codes, tall, defined, room):
    rng, used = random.Random(room), HostDriver("a00", glyph_codes, tall)
    used.show(defined)
    for _ in range(60):
        letters = rng.choices(CROWD, k=rng.randint(1, 20))
        text = "\f" + "".join(letters)
        seen = used.show(text).look()
        assert seen == HostDriver("a00", glyph_codes, tall).show(defined + text).look()

        backwards = used.show("\f" + "".join(reversed(letters))).look()
        assert backwards[:len(letters)] == seen[:len(letters)][::-1]


@all_chips
def test_one_changed_cell_reloads_only_what_must_change(glyph_codes, tall, defined, room):
    rng, lcd = random.Random(room), HostDriver("a00", glyph_codes, tall)
    text = rng.choices(CROWD, k=20)
    before = lcd.show(defined + "".join(text))
    for _ in range(200):
        at, characters = rng.randrange(20), set(text)
        text[at] = rng.choice([*CROWD, *text])
        after = lcd.show(f"\x1b[1;{at + 1}H{text[at]}")

        old, new = ({glass.dots(cell): glass.codes[cell] for cell in range(20) if glass.dots(cell)}
                    for glass in (before, after))
        assert all(old[dots] == new[dots] for dots in old.keys() & new.keys())
        assert set(text) != characters or lcd.writes <= 1
        before = after


@pytest.mark.parametrize("language", legibility.LANGUAGES)
@pytest.mark.parametrize("name, glyph_codes", [("a00", 16), ("a02", 16), ("european", 16),
                                               ("a00", 6)])
def test_screens_that_can_be_served_have_no_wrong_letter(language, name, glyph_codes):
    right = [right for right, rows in zip(legibility.right_screens(language, name, glyph_codes),
                                          legibility.screens(language))
             if legibility.can_be_served(name, rows, min(glyph_codes, 8))]
    assert len(right) >= 100 and all(right)


def test_the_reader_notices_wrong_letters():
    assert legibility.wrong_letters(HostDriver().show("pдnlЛжE"), ["пдплдЖЭ"]) == "плдЭ"
    assert not legibility.can_be_served("a00", ["джлфцшщыю"])


def manual():
    return (build.TOP / "Documentation/characters.rst").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", charset.ROMS)
def test_the_manual_gives_the_share_of_right_screens(name):
    """To within what a corrected translation could change"""
    row = re.search(rf"^``{name}`` +(\d+)% +(\d+)% +(\d+)% +(\d+)%", manual(), re.M)
    assert list(map(int, row.groups())) == pytest.approx(legibility.shares(name), abs=4)


def test_the_manuals_printf_tells_the_roms_apart():
    codes = [int(octal, 8) for octal in re.findall(r"\\([23]\d\d)", manual())]
    shown = {name: " ".join(rom(name)[code] for code in codes) for name in charset.ROMS[:-1]}
    assert len(set(shown.values())) == len(shown)
    for name, text in shown.items():
        assert re.search(rf"^``{text}`` +``{name}``", manual(), re.M), name
