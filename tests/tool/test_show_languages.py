# SPDX-License-Identifier: GPL-2.0-only
"""
Seeded texts in several languages are laid out right on each ROM. The tool's count of cells is
not trusted: each word is measured on a simulated glass, and the rows are made from that.
"""

import functools
import random
import re
import unicodedata

import pytest

from rig.host import charset, legibility
from rig.host.host_driver import HostDriver
from rig.lcdctl import preview, tool
from rig.panel.tree import Panel

PANEL = Panel(20, 4)
WIDTH, HEIGHT = 20, 4
LANGUAGES = ("de", "fr", "pl", "vi", "ru", "el", "ja")
# These take no cell, or several, and not as many on each ROM.
SIGNS = ["21.5℃", "1⅓", "5㎏", "oﬃce", "Ⅻ", "™", "№7", "½", "❤️", "👍🏽", "co\u00adop", "…"]
LAYOUTS = [(side, wrap) for side in ("left", "center", "right") for wrap in (True, False)]


@functools.cache
def words(language):
    """Real ones, each with a letter beyond ASCII"""
    text = " ".join(legibility.messages(language))
    pattern = r"[\u3041-\u30fc]{2,5}" if language == "ja" else r"\b[^\W\d_]{2,9}\b"
    return sorted({word for word in re.findall(pattern, text) if not word.isascii()})


@functools.cache
def cells(rom, text):
    return HostDriver(rom).show(f"\f{text}@").rows()[0].rindex("@")


def case(rng, rom, language, side, wrap):
    """The tool's arguments, and the rows that should show"""
    def word():
        chosen = rng.choice(SIGNS if rng.random() < 0.25 else words(language))
        return unicodedata.normalize(rng.choice(["NFC", "NFD"]), chosen)

    def width(row):
        return sum(cells(rom, each) for each in row) + len(row) - 1

    rows = [[word()]]
    while len(rows) <= HEIGHT:
        new = word()
        if width([*rows[-1], new]) <= WIDTH:
            rows[-1].append(new)
        else:
            rows.append([new])

    given, shown = [], []
    for row in rows[:HEIGHT]:
        free = WIDTH - width(row)
        if not wrap and row[1:] and rng.random() < 0.5:
            given.append(f"{row[0]}\t{' '.join(row[1:])}")
            shown.append(given[-1].replace("\t", " " * (free + 1)))
        else:
            given.append(" ".join(row))
            shown.append(" " * {"left": 0, "center": free // 2, "right": free}[side] + given[-1])
    options = ["--align", side, *["--wrap"] * wrap, *rng.choice([[], ["--row", "1"]])]
    return [*options, (" " if wrap else "\n").join(given)], "\n".join(shown)


def seeded_cases(rom):
    rng = random.Random(rom)
    return [case(rng, rom, language, *layout)
            for language in LANGUAGES for layout in rng.sample(LAYOUTS, 4)]


@pytest.mark.deep(but_first=1)
@pytest.mark.parametrize("rom", charset.ROMS)
def test_seeded_texts(rom):
    size = f"{WIDTH}x{HEIGHT},{rom}"
    for arguments, shown in seeded_cases(rom):
        assert preview.show(size, *arguments).text == preview.of_stream(size, shown).text, arguments


def test_seeded_texts_on_the_glass(attach):
    lcd, cases = attach(PANEL), seeded_cases(PANEL.rom)
    glasses = tool.show_each(lcd, [arguments for arguments, _ in cases])
    for (arguments, shown), glass in zip(cases, glasses, strict=True):
        assert glass.look() == lcd.show(f"\f{shown}").look(), (arguments, glass)


def test_roms_differ_in_the_cells_that_a_text_takes():
    assert (cells("a00", "がぎ"), cells("a02", "がぎ")) == (4, 2)
