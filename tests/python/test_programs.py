# SPDX-License-Identifier: GPL-2.0-only
"""Whole programs, unchanged, on the simulated glass and through the preview."""

import pytest

from rig import manual
from rig.panel import boards, picture
from rig.panel.tree import Panel
from rig.python import run

SMALL = Panel(board=boards.YWROBOT)
BIG = Panel(20, 4, board=boards.YWROBOT)
SPLIT = Panel(16, 1, lines=2)

RPLCD = "from RPLCD.i2c import CharLCD\nlcd = CharLCD('PCF8574', 0x27, cols=16, rows=2)\n"
LCDDRIVER = "import lcddriver\nlcd = lcddriver.lcd()\n"
ADAFRUIT = "import Adafruit_CharLCD as LCD\nlcd = LCD.Adafruit_CharLCD(1, 2, 3, 4, 5, 6, 16, 2)\n"

CASES = {
    "rplcd on i2c": (SMALL, RPLCD + "lcd.write_string('Łódź 21.5°C')", "Łódź 21.5°C|"),
    "newline keeps the column": (SMALL, RPLCD + r"lcd.write_string('ab\ncd')", "ab|  cd"),
    "full row and a line break": (
        SMALL, RPLCD + r"lcd.write_string('ab\ncd'); lcd.clear(); "
        r"lcd.write_string('abcdefghijklmnop\r\nnext')", "abcdefghijklmnop|next"),
    "long row runs into the third": (
        BIG, LCDDRIVER + "lcd.lcd_display_string('abcdefghijklmnopqrstuvw', 1)",
        "abcdefghijklmnopqrst||uvw|"),
    "rom code and raw instruction": (
        SMALL, LCDDRIVER + "lcd.lcd_display_string('19' + chr(223) + 'C', 1); "
        "lcd.lcd_write(0xC3); lcd.lcd_write_char(0)", "19°C|   \ue000"),
    "text is shifted in": (
        SMALL, ADAFRUIT + "lcd.message('abcdefghijklmnopqrstuv')\n" + "lcd.move_left()\n" * 3,
        "defghijklmnopqrs|"),
}
FURTHER = {
    "rpi_lcd": (
        BIG, "from rpi_lcd import LCD\nLCD().text('€5', 4, 'right')", f"|||{' ' * 18}€5"),
    "rplcd on pins": (
        SMALL, "import RPi.GPIO as GPIO\nfrom RPLCD import CharLCD\n"
        "CharLCD(numbering_mode=GPIO.BOARD, cols=16, rows=2, pin_rs=37, pin_e=35, "
        "pins_data=[33, 31, 29, 23]).write_string('pins')\nGPIO.cleanup()", "pins|"),
    "program believes in a larger panel": (
        SMALL, "from RPLCD.i2c import CharLCD\n"
        "CharLCD('PCF8574', 0x27).write_string('abcdefghijklmnopqrstuvw\\r\\nlost')",
        "abcdefghijklmnop|uvw"),
    "one row as two lines of eight": (
        SPLIT, LCDDRIVER + "lcd.lcd_display_string('left    hidden', 1); "
        "lcd.lcd_display_string('right', 2)", "left    right"),
}
PROGRAMS = CASES | FURTHER
EXAMPLES = [block for block in manual.blocks("python") if block.language == "python"]
# The simulated glass has its own names for these.
AS_IN_THE_PREVIEW = picture.LOOK_ALIKES | {ord("⓪"): "\ue000"}


@pytest.mark.parametrize("name", [*CASES, *(pytest.param(name, marks=pytest.mark.deep)
                                            for name in FURTHER)])
def test_on_the_glass(guest, attach, name):
    panel, program, shown = PROGRAMS[name]
    lcd = attach(panel)
    assert run.in_guest(guest, program) == ""
    assert lcd.show().text.translate(AS_IN_THE_PREVIEW) == shown


@pytest.mark.parametrize("name", PROGRAMS)
def test_in_the_preview(tmp_path, name):
    panel, program, shown = PROGRAMS[name]
    done = run.previewed(tmp_path, program, size=f"{panel.width}x{panel.height}")
    assert (done.returncode, done.stderr, run.shown(done.stdout)) == (0, "", shown)


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda block: block.section)
def test_example_of_the_manual(guest, lcd, example):
    run.in_guest(guest, example.code, python=run.RUNNER if example.file else "python3")
    assert [row.translate(AS_IN_THE_PREVIEW) for row in lcd.show().rows()] == example.picture
