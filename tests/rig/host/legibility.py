# SPDX-License-Identifier: GPL-2.0-only
"""
Real sentences as full screens, and which of their letters a reader would take wrongly.
As a program, it prints the table of characters.rst.
"""

import functools
import gettext
import random
import re
import textwrap
import unicodedata

from rig import build
from rig.host import charset
from rig.host.host_driver import HostDriver
from rig.panel import glass

LANGUAGES = {"ru": "Russian", "uk": "Ukrainian", "bg": "Bulgarian", "el": "Greek"}
SCREENS = 200


def _pairs(text: str) -> dict[str, str]:
    return {pair[0]: pair[1] for pair in text.split()}


# Letters that have one shape in two alphabets, as the simulated ROMs name them
SAME_SHAPE = _pairs("""АA ВB ЕE КK МM НH ОO РP СC ТT ХX ІI аa еe оo рp сc уy хx іi ЁË ёë ЇÏ їï ГΓ
    ΓГ ПΠ ΠП ФΦ ΦФ кκ κк ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΥY ΧX ΪÏ οo όó νv μµ""")
# The stand-ins that readers accept. A capital may use its small letter's.
ACCEPTED = _pairs("""аa б6 вB гr ґr еe ёe єε з3 иu йu іi їi кk мM нH оo пn рp сc тT уy хx ч4 ьb
    αα ββ γy εε ζZ ηn θθ ιi κk μμ νv οo ππ ρρ σσ ςσ τt υu χx ωw""")


def messages(language: str) -> list[str]:
    """The message catalog of the guest's coreutils"""
    path = build.fetch("guest") / f"usr/share/locale/{language}/LC_MESSAGES/coreutils.mo"
    with path.open("rb") as file:
        return list(vars(gettext.GNUTranslations(file))["_catalog"].values())


@functools.cache
def screens(language: str) -> list[list[str]]:
    """Sentences from those messages, wrapped to fill a 20x4."""
    # Four words or more in a row, with no format or option among them
    prose = re.compile(r"(?:[\u0386-\u0491]+[,.]?\s+){3,}[\u0386-\u0491]+")
    sentences = sorted({" ".join(found.split()) for text in messages(language)
                        for found in prose.findall(text)})
    rng = random.Random(language)
    return [textwrap.wrap(" ".join(f"{one[0].upper()}{one[1:]}."
                                   for one in rng.sample(sentences, 8)), 20)[:4]
            for _ in range(SCREENS)]


@functools.cache
def _in_rom(rom: str, letter: str) -> set[str]:
    """The characters of the ROM that will do for a letter"""
    forms = {letter}
    if "GREEK" in unicodedata.name(letter) or letter.lower() in "ёї":
        forms.add(unicodedata.normalize("NFD", letter)[0])
    forms |= {ACCEPTED.get(form.lower(), form) for form in forms}
    return (forms | {SAME_SHAPE.get(form, form) for form in forms}) & set(glass.rom(rom))


def can_be_served(rom: str, rows: list[str], slots: int = 8) -> bool:
    letters = filter(str.isalpha, "".join(rows))
    return len({ch.lower() for ch in letters if not _in_rom(rom, ch)}) <= slots


def wrong_letters(seen: glass.Glass, rows: list[str]) -> str:
    """Those that show neither their own shape, in either case, nor an accepted stand-in"""
    def is_right(cell: int, letter: str) -> bool:
        cases = {letter, letter.lower(), letter.upper()[0]}
        if dots := seen.dots(cell):
            return dots in map(charset.glyph, cases)
        shown = seen.char(cell)
        return shown in cases | _in_rom(seen.rom_name, letter) or (
            not shown.isascii() and SAME_SHAPE.get(shown) in cases)

    text = "".join(row.ljust(seen.panel.width) for row in rows)
    return "".join(ch for cell, ch in enumerate(text) if ch.isalpha() and not is_right(cell, ch))


def right_screens(language: str, rom: str, glyph_codes: int = 16) -> list[bool]:
    lcd = HostDriver(rom, glyph_codes)
    return [not wrong_letters(lcd.show("\f" + "\n".join(rows)), rows) for rows in screens(language)]


def shares(rom: str) -> list[int]:
    """Per cent of all screens with no wrong letter, by language. An ST7032 has six slots."""
    return [round(100 * sum(right_screens(language, rom, 6 if rom == "st7032" else 16)) / SCREENS)
            for language in LANGUAGES]


if __name__ == "__main__":
    print(" " * 12, *(f"{name:>10}" for name in LANGUAGES.values()))
    for name in charset.ROMS:
        print(f"{name:12}", *(f"{share:9}%" for share in shares(name)))
