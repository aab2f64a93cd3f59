# SPDX-License-Identifier: GPL-2.0-only
"""The README's picture is small, moves, says that it is simulated, and shows what lcdctl does."""

import itertools
import re

import pytest

from rig.demo import lettering, png, readme_picture, scenes
from rig.panel import picture

LARGEST_BYTES = 300_000


def chunks(*kinds):
    return [data for kind, data in png.content(readme_picture.FILE.read_bytes()) if kind in kinds]


def frames():
    """Each line of a frame starts with a byte that names its filter."""
    step = 1 + readme_picture.WIDTH
    return [[data[at + 1:at + step] for at in range(0, len(data), step)]
            for data in chunks(b"IDAT", b"fdAT")]


def test_it_is_a_small_endless_loop():
    assert readme_picture.FILE.stat().st_size < LARGEST_BYTES
    controls = list(map(png.FRAME_CONTROL.unpack, chunks(b"fcTL")))
    assert list(map(png.ANIMATION.unpack, chunks(b"acTL"))) == [(len(controls), 0)]
    assert len(controls) == len(frames()) and len(set(map(tuple, frames()))) > 10
    assert 15 <= sum(count / per_second for *_, count, per_second, _, _ in controls) <= 20


def test_the_page_shows_through_its_corners_and_holes():
    assert chunks(b"tRNS") == [b"\0"]
    assert {frame[y][x] for frame in frames()
            for x, y in ((0, 0), (-1, 0), (0, -1), (-1, -1), (20, 20), (-20, 20))} == {0}


def test_every_frame_says_that_it_is_simulated():
    dot = readme_picture.PRINT_DOT
    word = ["0".join(f"{lettering.of_char(char)[y]:05b}" for char in "SIMULATED") for y in range(7)]
    for frame in frames():
        lines = ["".join("01"[pixel == readme_picture.INK] for pixel in line[::dot])
                 for line in frame[:readme_picture.BEZEL:dot]]
        assert any(all(map(str.__contains__, lines[top:top + 7], word))
                   for top in range(len(lines) - 6))


@pytest.fixture(scope="module")
def shots():
    return scenes.film()


@pytest.mark.deep
def test_it_has_the_pages_a_notice_and_a_menu(shots):
    pages, notice, pages_again, menu = (
        [shot.glass.text.translate(picture.LOOK_ALIKES) for shot in scene]
        for _, scene in itertools.groupby(shots, lambda shot: shot.command))
    home = pages[0]
    assert re.match(r"Küche ☀ +21.5°C\|Tank █+▍ +68%\|.*█.*\|.*█", home)
    assert re.match(r"pantry +192.0.2.7\|CPU +█.*15%\|Mem +█.*41%\|Disk █.*73%", pages[1])
    assert re.match(r"Fri 09 Oct +12:48:08\|Zürich +☂ 14°C\|Tromsø", pages[-1])
    assert notice == ["|     🔔 Doorbell|     Front door|"]
    assert pages_again == [home]
    assert menu[0] == "♪ Radio|>Jazz| News| Rock"
    assert re.findall(r">(\w+)", "|".join(menu)) == "Jazz News Rock Fado Salsa Fado".split()
    assert (menu[-1], shots[-1].printed) == (home, "Fado")
    assert not any(shot.printed for shot in shots[:-1])


@pytest.mark.deep
def test_it_is_up_to_date(shots):
    fresh = readme_picture.animate(shots)
    assert len(fresh) < LARGEST_BYTES
    pairs = itertools.zip_longest(png.content(fresh), png.content(readme_picture.FILE.read_bytes()))
    assert not [(new or old).kind for new, old in pairs if new != old], "run scripts/panel-picture"
