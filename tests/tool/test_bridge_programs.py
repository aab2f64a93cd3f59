# SPDX-License-Identifier: GPL-2.0-only
"""Debian's LCDd and lcd4linux, unpatched and with the shipped settings, on the glass."""

import re
import signal

import pytest

from rig.bench import time_show
from rig.guest import jobs
from rig.lcdctl.bridge import LCDD_FRAMES_S, LCDD_SCREEN, bridging, lcd4linux, lcdd, lcdd_client
from rig.panel import boards, dots
from rig.panel.tree import Panel

pytestmark = pytest.mark.deep

BIG = Panel(20, 4, light="gpio")
BACKPACK = Panel(20, 4, board=boards.YWROBOT)
ODD_SHAPES = [Panel(16, 4), Panel(16, 1, lines=2), Panel(16, 1, lines=1), Panel(40, 2)]
ARROW = (0x04, 0x0e, 0x15, 0x04, 0x04, 0x04, 0x04, 0x00)


def full_rows(panel):
    return [f"{y}abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLM"[:panel.width]
            for y in range(panel.height)]


def widgets(lcd, client, *specs):
    """Replace the client's screen with these: each a type, and what widget_set takes."""
    commands = "".join(f"widget_add s w{n} {kind}\nwidget_set s w{n} {values}\n"
                       for n, (kind, values) in enumerate(specs))
    client.send(f"screen_del s\n{LCDD_SCREEN}{commands}".encode("latin-1"), LCDD_FRAMES_S)
    return lcd.glass()


def layout(*specs):
    """For lcd4linux: each a row, a column and the body of a widget"""
    return "".join(f"Widget w{n} {{\n{body}\n}}\n" for n, (_, _, body) in enumerate(specs)) + (
        "Layout test {\n" + "".join(f"Row{row}.Col{column} 'w{n}'\n"
                                    for n, (row, column, _) in enumerate(specs))
        + "}\nLayout 'test'\n")


def text(words):
    return f"class 'Text'\nexpression '{words}'\nwidth {len(words)}"


@pytest.mark.parametrize("panel", [BIG, BACKPACK])
def test_lcdd_text_bars_icons_and_light(guest, attach, panel):
    lcd = attach(panel)
    with bridging(lcd), lcdd(lcd), lcdd_client(guest) as client:
        glass = widgets(lcd, client, ("string", "1 1 {Küche 21°C}"), ("hbar", "1 2 37"),
                        ("hbar", "1 3 1"), ("hbar", "3 4 89"))
        assert glass.rows()[0] == "Küche 21ﾟC".ljust(20)
        assert [dots.bar(glass, 1), dots.bar(glass, 2), dots.bar(glass, 3, 2)] == [37, 1, 89]

        glass = widgets(lcd, client, ("vbar", "1 4 19"))
        assert [line[:5] for row in range(4) for line in dots.lines(glass, row)] == (
            ["....."] * 13 + ["#####"] * 19)

        glass = widgets(lcd, client, ("icon", "1 1 ARROW_UP"), ("icon", "2 1 ARROW_LEFT"))
        assert (glass.dots(0), glass.char(1)) == (ARROW, "←")

        for state, level in ("off", 0), ("on", 100):
            client.send(f"screen_set s -backlight {state}\n", LCDD_FRAMES_S)
            assert lcd.counters()["light"] == level


def test_lcdd_big_numbers(guest, attach):
    def holes(picture):
        """Along the middle of the digit, the blank stretches with a stroke above and below"""
        return len(re.findall(r"#\.+(?=#)", "".join(line[6] for line in picture)))

    lcd = attach(BIG)
    with bridging(lcd), lcdd(lcd), lcdd_client(guest) as client:
        glass = widgets(lcd, client, ("num", "1 0"), ("num", "5 8"))
    zero, eight = ([line for row in range(4) for line in dots.lines(glass, row, x, x + 3)]
                   for x in (0, 4))
    assert (holes(zero), holes(eight)) == (1, 2)
    assert sum("#" in line for line in zero) > 24
    assert not "".join(row[7:] for row in glass.rows()).strip()


def test_lcdd_starts_again_and_serves_debians_client(guest, attach):
    lcd = attach(BIG)
    with bridging(lcd) as bridge:
        with lcdd(lcd) as server:
            assert "LCDproc Server" in lcd.glass().text
            server.stop(signal.SIGKILL)
        with lcdd(lcd), jobs.running(guest, "lcdproc -f -s 127.0.0.1 U"):
            guest.sleep(3)
            assert guest.sh("uname -r")[:4] in lcd.glass().text
        assert "Thanks for using" in lcd.show().text
        assert (bridge.status, bridge.said) == (None, "")


@pytest.mark.parametrize("panel", [BIG, BACKPACK])
def test_lcd4linux_text_bars_icons_and_light(attach, panel):
    def bar(columns):
        return f"class 'Bar'\nexpression {columns}\nmin 0\nmax 100\nlength 20\ndirection 'E'"

    icon = "class 'Icon'\nBitmap {\n" + "".join(
        f"Row{y + 1} '" + f"{row:05b}'\n".replace("0", ".").replace("1", "*")
        for y, row in enumerate(ARROW)) + "}"
    lcd = attach(panel)
    lcd.show("\x1b[L-")
    with bridging(lcd):
        with lcd4linux(lcd, layout((1, 1, text("Hello")), (1, 7, icon), (2, 1, bar(37)),
                                   (3, 1, bar(99)), (4, 17, text("last")))):
            glass = lcd.glass()
            assert lcd.counters()["light"] == 100
        assert (lcd.show().text, lcd.counters()["light"]) == ("|||", 0)
    assert (glass.rows()[0][:6], glass.dots(6), glass.rows()[3]) == (
        "Hello ", ARROW, "last".rjust(20))
    assert [dots.bar(glass, 1), dots.bar(glass, 2)] == [37, 99]


@pytest.mark.parametrize("panel", ODD_SHAPES)
def test_shapes_that_the_two_address_differently(guest, attach, panel):
    lcd, rows = attach(panel), full_rows(panel)
    with bridging(lcd):
        with lcd4linux(lcd, layout(*((y + 1, 1, text(row)) for y, row in enumerate(rows)))):
            assert lcd.glass().rows() == rows
        with lcdd(lcd), lcdd_client(guest) as client:
            assert widgets(lcd, client, *(("string", f"1 {y + 1} {row}")
                                          for y, row in enumerate(rows))).rows() == rows


def test_benchmark_runs(attach):
    lcd = attach(time_show.PANEL)
    for command in time_show.SHOW, time_show.BY_HAND:
        assert time_show.cpu_for_a_screen(lcd, command, 2) > 0
    assert time_show.bridge_delay(lcd, 1) > 0
