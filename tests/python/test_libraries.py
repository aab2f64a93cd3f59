# SPDX-License-Identifier: GPL-2.0-only
"""
Each library's calls and habits, through the driver's own text and drawing code on the host.
The screens are those that the real libraries left on the model of the chip.
"""

import random
import sys
import threading
import time
from types import SimpleNamespace

import pytest

import splc780
from rig.host import charset
from rig.host.pins_by_hand import PinsByHand
from rig.python.recorder import Recorder
from splc780 import adafruit, cells, display, lcddriver, rpi_i2c_driver, rpi_lcd, rplcd

PINS = (25, 24, 23, 17, 21, 22)
BELL = (4, 14, 14, 14, 31, 0, 4, 0)
LETTERS = "abcdefghijklmnopqrstuvwxyz"
LIGHT_ON, LIGHT_OFF = b"\x1b[L+", b"\x1b[L-"


@pytest.fixture
def connect(monkeypatch):
    def connect_recorder(rom="a00"):
        recorder = Recorder(rom)
        monkeypatch.setattr(display, "_chosen", display.Display(recorder))
        return recorder

    return connect_recorder


@pytest.fixture
def out(connect):
    return connect()


def is_lit(out):
    sent = b"".join(out.writes)
    return sent.rfind(LIGHT_ON) > sent.rfind(LIGHT_OFF)


STARTS = {"rplcd": lambda: rplcd.CharLCD("PCF8574", 0x27), "lcddriver": lcddriver.lcd,
          "arduino": rpi_i2c_driver.lcd, "rpi_lcd": rpi_lcd.LCD,
          "adafruit": lambda: adafruit.Adafruit_CharLCD(*PINS, 20, 4, backlight=4),
          "first": adafruit.Adafruit_CharLCD}

SCREENS = [
    ("rplcd", r"lcd.write_string('ab\rc\n\rd')", "cb|d||"),
    ("rplcd", "lcd.write_string(LETTERS)", "abcdefghijklmnopqrst|uvwxyz||"),
    ("rplcd", "lcd.auto_linebreaks = False; lcd.write_string(LETTERS)",
     "abcdefghijklmnopqrst||uvwxyz|"),
    ("rplcd", "lcd.cursor_pos = (3, 18); lcd.write_string('abcd')", f"cd|||{' ' * 18}ab"),
    ("rplcd", r"lcd.write_string('x' * 20); lcd.crlf(); lcd.write_string('\ny')",
     f"{'x' * 20}||y|"),
    ("rplcd", r"lcd.text_align_mode = 'right'; lcd.write_string('\rabc')", f"{' ' * 17}cba|||"),
    ("rplcd", "lcd.write_string('abc'); lcd.shift_display(2)", "  abc|||"),
    ("rplcd", "lcd.write_string('abc'); lcd.shift_display(-1)", f"bc||{' ' * 19}a|"),
    ("rplcd", "lcd.write_string('abc'); lcd.shift_display(-1); lcd.home(); lcd.write(65)",
     "Abc|||"),
    ("rplcd", "lcd.cursor_pos = (0, 5); lcd.write_shift_mode = 'display'; lcd.write_string('ab')",
     "   ab|||"),
    ("rplcd", "lcd.write_string('a'); lcd.display_enabled = False", "|||"),
    ("rplcd", "lcd.write_string('a'); lcd.close()", "a|||"),
    ("rplcd", "lcd.write_string('a'); lcd.close(clear=True)", "|||"),
    # The library takes a blank to be there already, and moves to where it believes the cursor is.
    ("rplcd", "lcd.command(0xc0); lcd.write_string('a b')", "  b|a||"),
    # Without automatic line breaks, the library takes row -1 for the last one.
    ("rplcd", "lcd.auto_linebreaks = False; lcd.cursor_pos = (-1, 0); lcd.write_string('ab'); "
     "lcd.cursor_pos = (3, 0); lcd.write_string(' ')", "||| b"),
    ("rplcd", "with rplcd.cursor(lcd, 1, 2): lcd.write_string('a')", "|  a||"),
    ("rplcd", r"lcd.write_string('a\tb\x1b[2Jc\x0cd')", "a b [2Jc d|||"),
    ("lcddriver", "lcd.lcd_display_string('a', 4, 3)", "|||   a"),
    ("lcddriver", "lcd.lcd_display_string('a', 2); lcd.lcd_display_string('b', 9)", "|ab||"),
    ("lcddriver", "lcd.lcd_display_string_pos('a', 2, 1)", "| a||"),
    ("lcddriver", "lcd.lcd_display_string(LETTERS, 3)", "|uvwxyz|abcdefghijklmnopqrst|"),
    ("lcddriver", "lcd.lcd_display_extended_string('{0x41}{0X7e}{0x4}', 1)", "A→{0x4}|||"),
    ("lcddriver", r"lcd.lcd_display_string('\\~\xe4', 1)", "¥→μ|||"),
    ("lcddriver", r"lcd.lcd_display_string('a\x1b[2Jb', 1)", "a [2Jb|||"),
    ("lcddriver", "lcd.lcd_write_four_bits(0x41); lcd.lcd_write_four_bits(0x21)", "B|||"),
    ("lcddriver", "lcd.lcd_display_string('a', 1); lcd.lcd_display_string('b', 2); "
     "lcd.lcd_write(0x20)", "a|||"),
    ("lcddriver", "lcd.display_string('a', 1); lcd.display_off(); lcd.display_on()", "a|||"),
    ("arduino", "lcd.setCursor(2, 1); lcd.print(12); lcd.write(65); lcd.write('b')", "|  12Ab||"),
    ("arduino", "lcd.setCursor(3, 0); lcd.rightToLeft(); lcd.print('ab'); lcd.scrollDisplayLeft()",
     " ba|||"),
    # Unless it is told otherwise, this copy takes a row to have 16 cells.
    ("arduino", "lcd.setCursor(1, 2); lcd.print('a')", f"{' ' * 17}a|||"),
    ("arduino", "lcd = rpi_i2c_driver.lcd(0x27, 20, 4); lcd.setCursor(1, 2); lcd.print('a')",
     "|| a|"),
    ("arduino", "lcd.setRowOffsets(0, 0x40, 0x15, 0x56); lcd.setCursor(0, 2); lcd.print('a'); "
     "lcd.lcd_display_string_pos('b', 4, 1)", "|| a|   b"),
    # The plain copies have this method too, and count on 20.
    ("arduino", "lcd.lcd_display_string_pos('a', 3, 1)", "|| a|"),
    ("adafruit", r"lcd.set_cursor(1, 2); lcd.message('a\nb')", "|b| a|"),
    ("adafruit", r"lcd.set_right_to_left(); lcd.message('\nab')", f"|{' ' * 18}ba||"),
    ("adafruit", "lcd.set_cursor(4, 0); lcd.autoscroll(True); lcd.message('abc')", " abc|||"),
    ("adafruit", "lcd.message('a'); lcd.move_right(); lcd.write8(66, True)", " aB|||"),
    ("adafruit", "lcd.message('a'); lcd.enable_display(False)", "|||"),
    ("first", r"lcd.begin(16, 2); lcd.message('Shed\nopen')", "Shed|open||"),
    # In Adafruit's first interface, every newline goes to the start of the second row.
    ("first", r"lcd.message('a\nbb\nc')", "a|cb||"),
    ("first", "lcd.begin(20, 4); lcd.setCursor(1, 3); lcd.write4bits(65, True)", "||| A"),
    ("first", "lcd.begin(16, 2); lcd.setCursor(1, 3); lcd.message('a')", "| a||"),
    ("first", "lcd.message('a'); lcd.noDisplay()", "|||"),
    ("first", "lcd.message('a'); lcd.noDisplay(); lcd.display(); lcd.scrollDisplayRight()",
     " a|||"),
    ("first", "lcd.write4bits(lcd.LCD_SETDDRAMADDR | 3); lcd.rightToLeft(); lcd.message('ab'); "
     "lcd.leftToRight(); lcd.DisplayLeft(); lcd.delayMicroseconds(1)", " ba|||"),
    ("first", "lcd.setCursor(4, 0); lcd.autoscroll(); lcd.message('ab'); lcd.noAutoscroll(); "
     "lcd.message('c'); lcd.GPIO.cleanup()", "  abc|||"),
    ("rpi_lcd", "lcd.text('long', 1); lcd.text('a', 1)", "a|||"),
    ("rpi_lcd", "lcd.text('abc', 1, 'center'); lcd.text('d', 2, 'right')",
     f"{' ' * 8}abc|{' ' * 19}d||"),
    ("rpi_lcd", "lcd.text('one two three four fifteen six', 2)",
     "|one two three four|fifteen six|"),
    ("rpi_lcd", "lcd.text(LETTERS * 2, 3)", "||abcdefghijklmnopqrst|uvwxyzabcdefghijklmn"),
]


@pytest.mark.parametrize("library,calls,shown", SCREENS)
def test_screen_is_the_real_library_s(out, library, calls, shown):
    exec(calls, globals(), {"lcd": STARTS[library]()})
    assert out.glass().text == shown


@pytest.mark.parametrize("library,calls", [
    ("rplcd", r"lcd.create_char(2, BELL); lcd.write_string('\2')"),
    ("rplcd", r"lcd.create_char(2, BELL); lcd.write_string('\ue002')"),
    ("lcddriver", "lcd.lcd_load_custom_chars([[0] * 8, [0] * 8, BELL]); lcd.lcd_write(0x80); "
     "lcd.lcd_write_char(2)"),
    ("lcddriver", "custom = lcddriver.CustomCharacters(lcd); "
     "custom.char_3_data = [f'{row:05b}' for row in BELL]; custom.load_custom_characters_data(); "
     "lcd.lcd_display_extended_string('{0x02}', 1)"),
    ("arduino", "lcd.createChar(2, BELL); lcd.home(); lcd.write(2)"),
    ("adafruit", r"lcd.create_char(2, BELL); lcd.clear(); lcd.message('\2')"),
    # A newline is the code 10, which the chip takes for custom character 2.
    ("rpi_lcd", r"lcd.write(0x50); [lcd.write(row, 1) for row in BELL]; lcd.text('\n', 1)"),
])
def test_custom_character(out, library, calls):
    exec(calls, globals() | {"lcd": STARTS[library]()})
    assert out.glass().dots(0) == BELL


@pytest.mark.parametrize("seed", range(20))
def test_any_instructions_leave_what_they_leave_on_the_simulated_chip(out, seed):
    """Left out are the width of the bus, the tall font, and the code that is ESC."""
    rng, chip, lcd = random.Random(seed), PinsByHand(4, width=20), lcddriver.lcd()
    chip.send(0x38, 0x0c, 0x06, 0x40, "\0" * 64, 0x01)
    lcd.lcd_load_custom_chars([[0] * 64])
    lcd.lcd_clear()
    for _ in range(150):
        if rng.random() < 0.5:
            text = "".join(chr(rng.randrange(256)) for _ in range(rng.choice([1, 5, 30])))
            chip.send(text := text.replace("\x1b", "e"))
            lcd.lcd_display_string(text, 0)
        else:
            code = rng.choice([rng.randrange(8), rng.randrange(0x0b, 0x20), rng.randrange(64, 256),
                               rng.randrange(128, 256), rng.choice([0x30, 0x38, 0x38])])
            chip.send(code)
            lcd.lcd_write(code)
        ours, theirs = out.glass(), chip.glass()
        assert [ours.dots(at) or ours.char(at) for at in range(80)] == [
            theirs.dots(at) or theirs.char(at) for at in range(80)]


@pytest.mark.parametrize("library,calls,shown", [
    ("rplcd", r"lcd.write_string('é€Ж\\~' + chr(255))", "é€Ж\\~█"),
    ("rplcd", r"lcd.write_string('e\u0301\ufeff!')", "é!"),
    ("rplcd", "lcd.write_string('70℉ 1⅓ が'); lcd.write(33)", "70ﾟF 1 1/3 ｶﾞ!"),
    ("rplcd", r"lcd.write_string('a\udc80\u07c1b')", "a??b"),
    ("rplcd", "lcd.write_string('é'.encode())", "é"),
    ("lcddriver", "lcd.lcd_display_string('€Ж\xe1', 1); lcd.lcd_write_char(ord('ł'))", "€Жäł"),
    ("adafruit", r"lcd.message('€\xe1e\u0301')", "€äé"),
    ("rpi_lcd", "lcd.text('7℉', 1, 'right')", f"{' ' * 17}7ﾟF"),
])
def test_unicode(out, library, calls, shown):
    exec(calls, {"lcd": STARTS[library]()})
    assert out.glass().text == f"{shown}|||"


@pytest.mark.parametrize("rom,charmap,shown", [
    ("a00", "A02", "ﾟ█é"), ("a00", "A00", "ßÿé"), ("a02", "A02", "ßÿé"),
    ("european", "ST0B", "ßÿé")])
def test_223_and_255_are_codes_only_with_the_default_charmap(connect, rom, charmap, shown):
    out = connect(rom)
    rplcd.CharLCD("PCF8574", 0x27, charmap=charmap).write_string("ßÿé")
    assert out.glass().text == f"{shown}|||"


@pytest.mark.parametrize("rom", ["a00", "a02", "cyrillic", "european"])
@pytest.mark.parametrize("utf8", [True, False])
def test_every_code_reaches_the_chip(connect, rom, utf8):
    out = connect(rom)
    out.utf8 = utf8
    out.write(b"\x1b%G" if utf8 else b"\x1b%@")
    lcd = lcddriver.lcd()
    for first in range(16, 256, 16):
        codes = list(range(first, first + 16))
        lcd.lcd_display_string("".join(map(chr, codes)), 1)
        blank_escape = rom in ("a00", "cyrillic")
        assert list(out.glass().codes[:16]) == [
            0x20 if code == 0x1b and blank_escape else code for code in codes]


def test_each_cell_is_one_cell_to_the_driver():
    """Otherwise a character would spill into its neighbour, or leave a gap."""
    text = [chr(code) for code in (*range(0x20000), *range(0xe0000, 0xe0200))]
    sent = {cell for char in text for cell in cells.to_cells(char, ()) if isinstance(cell, str)}
    assert not [(rom, char) for rom in charset.ROMS for char in sent
                if len(charset.cells(rom, char)) != 1]
    assert not [char for char in charset.drawn() if len(cells.to_cells(char, ())) != 1]


def test_rplcd_remembers_a_fifth_row_although_it_fails(out):
    lcd = rplcd.CharLCD("PCF8574", 0x27, auto_linebreaks=False)
    with pytest.raises(IndexError):
        lcd.cursor_pos = (4, 2)
    lcd.write_string("a\nb")
    assert out.glass().text == "a  b|||"


def test_call_is_one_write_that_the_driver_takes_whole(out):
    out.width, out.height, out.utf8 = 40, 2, False
    lcd = rplcd.CharLCD("PCF8574", 0x27, cols=40, rows=2)
    lcd.write_string("🔔" * 5000)
    lcd.shift_display(1001)
    lcd.create_char(0, BELL)
    assert len([write for write in out.writes if write != LIGHT_ON]) == 4
    assert max(map(len, out.writes)) <= 4096


def test_text_mends_its_own_cells_and_leaves_the_others(out):
    lcd = STARTS["rplcd"]()
    lcd.write_string("mine")
    out.write(b"\fXXXXX\nother")
    lcd.home()
    lcd.write_string("mine")
    assert out.glass().text == "mineX|other||"


def test_call_leaves_another_writer_s_place(out):
    lcd = lcddriver.lcd()
    out.write(b"Temp ")
    lcd.lcd_display_string("other", 2)
    out.write(b"21.5")
    assert out.glass().text == "Temp 21.5|other||"


@pytest.mark.parametrize("call,shown", [("lcd_display_string('other', 3)", "Temp 21||other|"),
                                        ("lcd_write(0x1c)", "     21|||")])
def test_call_leaves_the_cursor_that_a_script_has_saved(out, call, shown):
    lcd = lcddriver.lcd()
    out.write(b"Temp \x1b7--\n")
    exec(f"lcd.{call}", {"lcd": lcd})
    out.write(b"\x1b821")
    assert out.glass().text == shown


def test_line_drawing_that_a_script_has_left_on_stays_the_script_s(out):
    lcd = lcddriver.lcd()
    out.write(b"\x1b(0\n")
    lcd.lcd_display_string("quick", 1)
    out.write(b"+")
    assert out.glass().text == "quick|→||"


def test_failed_write_is_made_up_for_by_the_next_call(out, monkeypatch):
    def refuse(data):
        raise OSError

    lcd = lcddriver.lcd()
    with monkeypatch.context() as patch, pytest.raises(OSError):
        patch.setattr(out, "write", refuse)
        lcd.lcd_display_string("one", 1)
    lcd.lcd_display_string("two", 2)
    assert out.glass().text == "one|two||"


def test_calls_of_threads_do_not_mix(out):
    lcd, interval = lcddriver.lcd(), sys.getswitchinterval()

    def draw(line):
        for count in range(30):
            lcd.lcd_display_string(f"{line}" * 18 + f"{count:02}", line)

    threads = [threading.Thread(target=draw, args=[line]) for line in (1, 2, 3, 4)]
    sys.setswitchinterval(1e-6)
    try:
        for step in threading.Thread.start, threading.Thread.join:
            for thread in threads:
                step(thread)
    finally:
        sys.setswitchinterval(interval)
    assert out.glass().rows() == [f"{line}" * 18 + "29" for line in (1, 2, 3, 4)]
    assert all(write.count(b"\x1b[Lx") == 1 for write in out.writes[2:])


@pytest.mark.parametrize("pause,slowed_calls", [(1 / 64, 171), (1 / 32, 0)])
def test_only_a_loop_without_a_break_is_slowed(out, monkeypatch, pause, slowed_calls):
    now, sleeps = 100, []
    monkeypatch.setattr(display, "time", SimpleNamespace(monotonic=lambda: now,
                                                         sleep=sleeps.append))
    lcd = lcddriver.lcd()
    for count in range(300):
        lcd.lcd_display_string(f"{count:9}", 1)
        now += pause
    assert sleeps == [0.005] * slowed_calls


@pytest.mark.parametrize("library,off,stays_off", [
    ("rplcd", "lcd.backlight_enabled = False", True),
    ("lcddriver", "lcd.lcd_backlight(0)", True), ("lcddriver", "lcd.backlightOff()", True),
    ("lcddriver", "lcd.backlight(0)", False), ("lcddriver", "lcd.lcd_backlight('Off')", False),
    ("lcddriver", "lcd.lcd_device.write_cmd(0)", False),
    ("adafruit", "lcd.set_backlight(0)", True), ("rpi_lcd", "lcd.backlight(False)", True)])
def test_light_after_more_calls(out, library, off, stays_off):
    out.write(LIGHT_ON)
    lcd = STARTS[library]()
    assert is_lit(out)
    exec(off, {"lcd": lcd})
    assert not is_lit(out)
    lcd.clear()
    assert is_lit(out) != stays_off


def test_star_import_of_rpi_i2c_driver_brings_the_functions_of_time():
    names = {}
    exec("from splc780.rpi_i2c_driver import *", names)
    assert (names["time"], names["strftime"]) == (time.time, time.strftime)


def test_call_that_sends_nothing_leaves_the_light_off(out):
    lcd = lcddriver.lcd()
    lcd.backlight(0)
    lcd.lcd_display_string("", 0)
    assert not is_lit(out)


def test_text_leaves_a_light_that_another_program_has_switched_off(out):
    lcd = lcddriver.lcd()
    out.write(LIGHT_OFF)
    lcd.lcd_display_string("night", 1)
    assert not is_lit(out)


@pytest.mark.parametrize("arguments,named,shown", [
    ((25, 24, [23, 17, 27, 22]), {}, "a|c||"),
    ((), dict(pin_rs=0, pin_e=2, pins_db=[4, 5, 6, 7], GPIO=object()), "a|c||"),
    (PINS[:2], dict(d4=1, d5=2, d6=3, d7=4, cols=20, lines=4), "a|b|c|"),
    ((), dict(rs=5, en=6, d4=1, d5=2, d6=3, d7=4, cols=20, lines=4), "a|b|c|")])
def test_arguments_tell_adafruit_s_two_interfaces_apart(out, arguments, named, shown):
    adafruit.Adafruit_CharLCD(*arguments, **named).message("a\nb\nc")
    assert out.glass().text == shown


def test_adafruit_leaves_the_light_alone_without_a_pin_for_it(out):
    out.write(LIGHT_ON)
    adafruit.Adafruit_CharLCD(*PINS, 20, 4).set_backlight(0)
    assert is_lit(out)


RGB_STARTS = {"pins": lambda **more: adafruit.Adafruit_RGBCharLCD(*PINS, 20, 4, 4, 5, 6, **more),
              "plate": adafruit.Adafruit_CharLCDPlate}


@pytest.mark.parametrize("start", RGB_STARTS)
def test_adafruit_s_colours_are_on_or_off_without_pwm(out, start):
    lcd = RGB_STARTS[start]()
    assert (out.color, is_lit(out)) == ("ffffff", True)
    for call, color, lit in (("set_color(1.0, 0.0, 0.0)", "ff0000", True),
                             ("set_color(0, 0, 0)", "ff0000", False),
                             ("set_color(0, 0.1, 255)", "00ffff", True),
                             ("set_backlight(0)", "00ffff", False),
                             ("set_backlight(True)", "ffffff", True)):
        exec(f"lcd.{call}", {"lcd": lcd})
        assert (out.color, is_lit(out)) == (color, lit), call


@pytest.mark.parametrize("given,color,lit", [((0, 1, 0), "00ff00", True), ((0, 0, 0), None, False)])
def test_adafruit_s_first_colour(out, given, color, lit):
    out.write(LIGHT_OFF if lit else LIGHT_ON)
    RGB_STARTS["pins"](initial_color=given)
    assert (out.color, is_lit(out)) == (color, lit)


def test_light_of_adafruit_s_backpack_is_inverted_as_in_the_library(out):
    lcd = adafruit.Adafruit_CharLCDBackpack()
    assert not is_lit(out)
    lcd.set_backlight(0)
    assert is_lit(out)


@pytest.mark.parametrize("arguments,named", [
    (("PCF8574", 0x27, None, 1, 8, 2), {}),
    ((), dict(i2c_expander="MCP23008", address=0x20, cols=8, rows=2)),
    ((11, 1, None, 2, [3, 4, 5, 6], None, "active_low", True, 8, 2), {}),
    ((), dict(pin_rs=37, pin_e=35, pins_data=[33, 31, 29, 23], cols=8, rows=2)),
    ((object(), 1, None, 2, None, [3, 4, 5, 6], None, "active_low", False, True, None,
      "active_high", None, 0.5, 8, 2), {})])
def test_one_class_takes_the_arguments_of_rplcd_s_three(out, arguments, named):
    rplcd.CharLCD(*arguments, **named).write_string(LETTERS[:10])
    assert out.glass().text == "abcdefgh|ij||"


@pytest.mark.parametrize("call,error,words", [
    ("lcd.cursor_pos = (4, 0)", ValueError, "outside of 4 rows"),
    ("lcd.cursor_pos = 3", ValueError, "a row and a column"),
    ("lcd.cursor_mode = 'bar'", ValueError, "hide, line, blink"),
    ("lcd.create_char(8, BELL)", AssertionError, "0 to 7"),
    ("lcd.write_string(21)", TypeError, None),
    ("rplcd.CharLCD('PCF8574', 0x27, colls=16)", TypeError, "colls"),
    ("rplcd.CharLCD('PCF8574', 0x27, charmap='a00')", ValueError, "A00"),
    ("adafruit.Adafruit_CharLCDPlate().is_pressed(adafruit.UP)", splc780.Unsupported,
     "buttons.*python.rst")])
def test_error_names_its_cause_and_does_no_harm(out, call, error, words):
    lcd = STARTS["rplcd"]()
    with pytest.raises(error, match=words):
        exec(call, globals(), {"lcd": lcd})
    lcd.write_string("fine")
    assert out.glass().text == "fine|||"
