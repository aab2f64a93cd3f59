# SPDX-License-Identifier: GPL-2.0-only
"""Every glass and every wiring, on the slowest chip. Any violation fails a test as it ends."""

import pytest

from rig.panel import boards, tree
from rig.panel.tree import Panel

GLASSES = [
    *({"width": width, "height": 1} for width in (8, 16, 20, 24, 40, 80)),
    *({"width": width, "height": 2} for width in (8, 16, 20, 24, 40)),
    *({"width": width, "height": 4} for width in (16, 20, 40)),
    {"width": 16, "height": 1, "lines": 2},
    {"width": 4, "height": 2, "lines": 1},
]
WIRINGS = [
    Panel(20, 4, rw=True),
    Panel(20, 4, call_us=200),
    Panel(20, 4, call_us=200, read_back=True),
    Panel(20, 4, compatible="hit,hd44780", rom=None),
    Panel(40, 4, rw=True, inverted=(4, 6, tree.RS, tree.RW, tree.E2)),
    Panel(20, 4, bus=8, read_back=True, inverted=(0, 3, 7, tree.E1)),
    *(Panel(width, 4, bus, read_back=True) for width in (20, 40) for bus in (4, 8)),
    *(Panel(**glass, board=boards.YWROBOT) for glass in (*GLASSES[-2:], GLASSES[5], GLASSES[12])),
    *(Panel(**glass, board=board) for board in (boards.GROVE, boards.AQM)
      for glass in (GLASSES[0], GLASSES[6], GLASSES[10], GLASSES[-2])),
    Panel(40, 4, board=boards.TWO_ENABLES),
    Panel(16, 4, board=boards.ADAFRUIT),
    Panel(20, 4, board=boards.GROVE),
    *(Panel(20, 4, bus, controller="ws0010") for bus in (4, 8)),
]
SPLIT, WIDE, BIG = Panel(16, 1, lines=2), Panel(16, 4), Panel(20, 4)
TWO_CHIPS, FOLDED = Panel(40, 4), Panel(4, 2, lines=1)
TALL = [Panel(16, 1, bus, extra="sunplus,font-5x10;") for bus in (4, 8)]
TALL += [Panel(16, 1, board=boards.YWROBOT, extra="sunplus,font-5x10;")]
TUNED = [Panel(bus=bus, extra="sunplus,exec-time-us = <38>; sunplus,clear-time-us = <1520>;")
         for bus in (4, 8)]
ODD_STRIDE = Panel(16, 4, extra="internal-buffer-width = <20>;")


@pytest.mark.parametrize("panel", [*(Panel(**glass, bus=bus) for glass in GLASSES
                                     for bus in (4, 8)), *WIRINGS])
def test_every_cell_shows_its_own_code(attach, panel):
    lcd = attach(panel)
    for first in 0x21, 0x60:
        codes = bytes(range(first, first + panel.width * panel.height))
        rows = [codes[at:at + panel.width] for at in range(0, len(codes), panel.width)]
        assert bytes(lcd.show(b"\x1b%@\x1b[H" + b"\n".join(rows)).codes) == codes


@pytest.mark.parametrize("panel,text,shown", [
    (SPLIT, "0123456789abcdef", "0123456789abcdef"),
    (TWO_CHIPS, "a\nb\nc\nd", "a|b|c|d"),
    (WIDE, "a\nb\nc\nd", "a|b|c|d"),
    (BIG, "\n\nthird\x1b[H0123456789abcdefghijKLMNOPQR", "0123456789abcdefghij||third|"),
    (SPLIT, "0123456789abcdef\x1b[LL", "123456789abcdef"),
    (FOLDED, "abcd\nefgh\x1b[LL", "bcde|fgh"),
    (TWO_CHIPS, "ab\n\n\ncd\x1b[LL", f"b{'a':>39}|||d{'c':>39}"),
    (ODD_STRIDE, "a\nb\nc\nd", "a|b|    c|    d"),
])
def test_rows_land_where_they_belong(attach, panel, text, shown):
    assert attach(panel).show(text).text == shown


def test_two_chips_never_show_two_cursors(attach):
    lcd = attach(TWO_CHIPS)
    lcd.show("\x1b[LC")
    for x, y in (3, 3), (5, 0), (39, 2), (0, 1):
        with lcd.filming() as film:
            assert lcd.show(f"\x1b[Lx{x}y{y};").cursors == [(x, y, "line")]
        assert max(len(glass.cursors) for glass in film) == 1


def test_glyphs_reach_both_chips(attach):
    glass = attach(TWO_CHIPS).show("\x1b[LG30102030405060708;\3Ж\n\n\n\3Ж")
    assert glass.text == "③Ж|||③Ж"
    assert glass.dots(0) == glass.dots(120) == (1, 2, 3, 4, 5, 6, 7, 8)


@pytest.mark.parametrize("panel", TALL)
def test_tall_font_has_four_glyphs_of_eleven_rows(attach, panel):
    pictures = [tuple(range(first, first + 11)) for first in (1, 6, 11, 16)]
    glass = attach(panel).show("".join(f"\x1b[LG{2 * n}{bytes(rows).hex()};{chr(2 * n)}"
                                       for n, rows in enumerate(pictures)))
    assert glass.tall and [glass.dots(cell) for cell in range(4)] == pictures


def test_odd_slot_is_the_lower_part_of_a_tall_glyph(attach):
    glass = attach(TALL[0]).show("\x1b[LG00102030405060708;\x1b[LG1090a0b;\0")
    assert glass.dots(0) == tuple(range(1, 12))


@pytest.mark.parametrize("panel", TUNED)
@pytest.mark.parametrize("khz,fast_enough", [(270, True), (190, False)])
def test_short_waits_suit_a_typical_chip_from_its_start_up_on(guest, attach, panel, khz,
                                                              fast_enough):
    lcd = attach(panel, bind=False)
    lcd.control(f"oscillator {khz}")
    lcd.bind()
    lcd.show("quick\nwaits")
    guest.sleep(6)
    assert (lcd.glass().text == "quick|waits") == fast_enough
    lcd.unbind()
    if not fast_enough:
        lcd.control("forgive")


@pytest.mark.parametrize("half", range(16))
def test_start_is_clean_half_way_through_a_byte(guest, attach, half):
    lcd = attach(tree.STANDARD, bind=False)
    for nibble in 3, 3, 3, 2, half:
        guest.sleep(0.05)
        lcd.control(f"strobe 0 {nibble << 4}")
    lcd.bind()
    assert lcd.show("clean\nstart").text == "clean|start"
