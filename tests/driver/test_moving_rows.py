# SPDX-License-Identifier: GPL-2.0-only
"""Long rows whose text changes, and the rows that stand still beside them."""

import pytest

from rig.panel.tree import Panel

BIG = Panel(20, 4)
PATH = "/sys/class/misc/lcd/message"
STEP = 0.5


@pytest.fixture
def lcd(attach):
    lcd = attach(BIG)
    lcd.set("refresh_ms", 0)
    return lcd


def offset(lcd, text):
    ring = text.replace("°", "ﾟ") + "    "  # One code of the ROM is both.
    return (2 * ring).index(lcd.glass().rows()[0])


@pytest.mark.parametrize("pattern", [
    "Out {0}°C Wind 3 km/h Rain 0 mm 1013 hPa", "{0} new mails, the last from the bank",
    "Wind 3 km/h Rain 0 mm 1013 hPa Out {0}", "In {0}°C Wind 3 km/h Rain 0 mm Out {0}°C"])
@pytest.mark.parametrize("way", ["message", "print", "node"])
def test_row_in_which_a_value_ticks_moves_steadily_to_its_end(guest, lcd, pattern, way):
    lcd.set("marquee", int(way == "node"))
    for second, value in enumerate([7, 8, 9, 10, 11, 99, 100, -5, 0, 1234, 1, 2]):
        text = pattern.format(value)
        with guest.opened(lcd.node if way == "node" else PATH) as fd:
            for write in {"message": [f"{text}\n"], "print": [text, "\n", "still", "\n"],
                          "node": ["\f", text]}[way]:
                guest.write(fd, write)
                guest.sleep(0.001)
        guest.sleep(STEP / 2)
        assert offset(lcd, text) == 2 * second
        guest.sleep(1.5 * STEP - 0.003)
    assert 2 * second > len(text) - 20


@pytest.mark.parametrize("other", [
    "Now playing: Miles Davis - Blue in Green", "Now playing: Queen - Radio Ga Ga",
    "Now playing: Queen - Bohemian Rhapsody (Live at Wembley, 1986)"])
def test_other_text_starts_from_the_beginning(guest, lcd, other):
    lcd.set("message", "Now playing: Queen - Bohemian Rhapsody")
    guest.sleep(8.5 * STEP)
    lcd.set("message", other)
    guest.sleep(0.1)
    assert offset(lcd, other) == 0


@pytest.mark.parametrize("still_row", [0, 1])
def test_row_that_stands_still_keeps_its_picture(guest, lcd, still_row):
    rows = ["Съешь же ещё этих мягких французских булок, да выпей чаю"]
    rows.insert(still_row, "Привет, мой друг Юля")
    cells = slice(20 * still_row, 20 * still_row + 20)
    alone = lcd.show("\n" * still_row + rows[still_row]).look()[cells]
    lcd.set("message", "\n".join(rows))
    moving = set()
    for _ in range(60):
        with lcd.filming() as film:
            guest.sleep(STEP)
        assert {glass.look()[cells] for glass in film} == {alone}
        moving.add(film[-1].rows()[1 - still_row])
    assert len(moving) > 50
