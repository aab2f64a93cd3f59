# SPDX-License-Identifier: GPL-2.0-only
"""python3 -m splc780 runs a program as Python itself would, but for the libraries' names."""

import contextlib
import os
import pty
import re
import signal
import subprocess
import sys

import pytest

from rig.python import run

HELLO = "lcd.lcd_display_string('hello', 1)"
POISON = "raise SystemExit('the copy was imported')"


def splc780(*arguments, **environment):
    return subprocess.run([sys.executable, "-m", "splc780", *arguments], capture_output=True,
                          env=run.host_environment() | environment, encoding="utf-8")


def test_program_sees_what_it_would_under_python_itself(tmp_path):
    arguments = ["--preview", "-d", "--", "two words", "--help"]
    run.save(tmp_path, {"neighbour.py": "NAME = 'beside it'"})
    ours = run.previewed(tmp_path, """
        import pickle, sys, neighbour
        class Mine: pass
        print(__name__, __file__, __package__, sys.argv, sys.path[0], neighbour.NAME)
        print(type(pickle.loads(pickle.dumps(Mine()))), (lambda a: 0).__annotations__)
        def typed(a: int): pass
        print(typed.__annotations__)""", *arguments)
    plain = subprocess.run([sys.executable, tmp_path / "program.py", *arguments], check=True,
                           capture_output=True, encoding="utf-8")
    assert ours.stdout.partition("┌")[0] == plain.stdout


def test_files_named_like_python_s_own_modules_are_the_program_s_alone(tmp_path):
    names = "argparse", "glob", "locale", "random", "select", "signal", "socket", "threading"
    run.save(tmp_path, {f"{name}.py": f"print('own {name}')" for name in names})
    done = run.previewed(tmp_path, f"import RPLCD, lcddriver; lcd = lcddriver.lcd(); {HELLO}\n"
                                   "print('drawn'); import random, signal")
    assert (done.stderr, run.shown(done.stdout)) == ("", "hello|")
    assert done.stdout.startswith("drawn\nown random\nown signal\n┌")


def test_preview_has_the_colour_and_the_text_around_it(tmp_path):
    done = run.previewed(tmp_path, """
        import Adafruit_CharLCD
        lcd = Adafruit_CharLCD.Adafruit_RGBCharLCD(1, 2, 3, 4, 5, 6, 16, 2, 7, 8, 9,
                                                   enable_pwm=True)
        lcd.message("one ")
        lcd.set_color(0.5, 0.25, -1)
        lcd.message("two")""")
    assert (run.shown(done.stdout), done.stderr) == ("one two|", "")
    assert done.stdout.endswith("┘\n backlight on, colour ff8000 (orange)\n")


@pytest.mark.parametrize("ending,status,words", [
    ("", 0, ""), ("raise SystemExit(7)", 7, ""), ("1 / 0", 1, "ZeroDivisionError"),
    ("import os; os._exit(5)", 5, ""), ("import os; os.kill(os.getpid(), 9)", -signal.SIGKILL, "")])
def test_status_is_the_program_s_and_the_picture_comes_anyway(tmp_path, ending, status, words):
    done = run.previewed(tmp_path, f"import lcddriver; lcd = lcddriver.lcd(); {HELLO}; {ending}")
    assert (done.returncode, run.shown(done.stdout)) == (status, "hello|")
    assert words in done.stderr


def test_picture_waits_for_threads_and_exit_handlers(tmp_path):
    done = run.previewed(tmp_path, """
        import atexit, threading, lcddriver
        lcd = lcddriver.lcd()
        atexit.register(lcd.lcd_display_string, "handler", 2)
        def late():
            threading.main_thread().join()
            lcd.lcd_display_string("thread", 1)
        threading.Thread(target=late).start()""")
    assert (done.stderr, run.shown(done.stdout)) == ("", "thread|handler")


@pytest.mark.parametrize("more,shown", [("", "before|"),
                                        ("lcd.message(' after')", "before after|")])
def test_preview_goes_on_and_spares_the_files_of_a_program_that_has_closed_all(
        tmp_path, more, shown):
    done = run.previewed(tmp_path, f"""
        import os, Adafruit_CharLCD
        lcd = Adafruit_CharLCD.Adafruit_RGBCharLCD(1, 2, 3, 4, 5, 6, 16, 2, 7, 8, 9)
        lcd.set_color(1, 0, 0)
        lcd.message("before")
        os.closerange(3, 99); os.chdir("/"); os.environ.clear()
        own = [open("{tmp_path}/own", "a") for _ in range(9)]
        {more}
        for file in own:
            file.write("x")""")
    last = done.stdout.rpartition("┌")[2]
    assert (done.returncode, done.stderr, run.shown(last)) == (0, "", shown)
    assert "ff0000" in last and (tmp_path / "own").read_text() == "x" * 9


@pytest.mark.parametrize("how,ending,shown,status", [
    (signal.SIGINT, "pass", "bye|", 0), (signal.SIGINT, "raise", "bye|", -signal.SIGINT),
    (signal.SIGTERM, "pass", "hi|", -signal.SIGTERM)])
def test_signal_to_both_processes_is_the_program_s_alone(tmp_path, how, ending, shown, status):
    command = run.host_command(tmp_path, f"""
        import signal, time, lcddriver
        signal.signal(signal.SIGINT, signal.default_int_handler)
        lcd = lcddriver.lcd()
        lcd.lcd_display_string("hi", 1)
        try:
            print("ready", flush=True)
            while True:
                time.sleep(0.05)
        except KeyboardInterrupt:
            lcd.lcd_display_string("bye", 1)
            {ending}""")
    with subprocess.Popen(command, env=run.host_environment(), stdout=subprocess.PIPE,
                          encoding="utf-8", start_new_session=True) as program:
        assert program.stdout.readline() == "ready\n"
        os.killpg(program.pid, how)
        assert (run.shown(program.stdout.read()), program.wait()) == (shown, status)


def test_on_a_terminal_the_picture_is_live_while_the_program_prints_and_asks(tmp_path):
    command = run.host_command(tmp_path, f"""
        import sys, lcddriver
        lcd = lcddriver.lcd(); {HELLO}
        print("terminal:", sys.stdin.isatty(), sys.stdout.isatty())
        lcd.lcd_display_string(input().upper(), 2)""")
    ours, theirs = pty.openpty()
    with subprocess.Popen(command, env=run.host_environment(), stdin=theirs, stdout=theirs,
                          stderr=theirs) as program:
        os.close(theirs)
        seen = b""
        while b"hello" not in seen or b"terminal: True True" not in seen:
            seen += os.read(ours, 4096)
        os.write(ours, b"typed\n")
        with contextlib.suppress(OSError):  # The end of a terminal's output is an error.
            while more := os.read(ours, 4096):
                seen += more
    os.close(ours)
    assert program.returncode == 0
    assert b"TYPED" in seen


@pytest.mark.parametrize("files,start", [
    ({}, "import lcddriver; lcd = lcddriver.lcd()"),
    ({"lcddriver.py": POISON}, "from lcddriver import *; lcd = lcd(ADDRESS); sleep(0)"),
    ({"I2C_LCD_driver.py": POISON}, "import I2C_LCD_driver; lcd = I2C_LCD_driver.lcd()"),
    ({"RPi_I2C_driver.py": POISON}, "import RPi_I2C_driver as m; lcd = m.lcd(); lcd.noBlink()"),
    ({"lib/lcddriver.py": POISON}, "from lib import lcddriver; lcd = lcddriver.lcd()"),
    ({}, "import drivers; lcd = drivers.Lcd()"),
    ({"drivers/__init__.py": "from .i2c_dev import Lcd", "drivers/i2c_dev.py": POISON},
     "import drivers; lcd = drivers.Lcd()"),
    ({"drivers/__init__.py": "", "drivers/sensor.py": "", "mylcddriver.py": "MINE = 1"},
     "import drivers.sensor, lcddriver; from mylcddriver import MINE; lcd = lcddriver.lcd()"),
])
def test_copy_is_passed_over_and_the_program_s_own_files_are_not(tmp_path, files, start):
    run.save(tmp_path, files)
    done = run.previewed(tmp_path, f"{start}; {HELLO}")
    assert (done.stderr, run.shown(done.stdout)) == ("", "hello|")


def test_every_name_of_rplcd_gives_ours_though_it_is_installed(tmp_path):
    run.save(tmp_path, {"RPLCD/__init__.py": POISON})
    done = run.previewed(tmp_path, """
        import RPLCD.lcd, splc780.rplcd
        from RPLCD import CharLCD, cleared, common, gpio, i2c, pigpio
        print({CharLCD, gpio.CharLCD, i2c.CharLCD, pigpio.CharLCD, RPLCD.lcd.BaseCharLCD}
              == {splc780.rplcd.CharLCD}, common.LCD_SETDDRAMADDR)""")
    assert done.stdout.startswith("True 128\n")


@pytest.mark.parametrize("program", [
    "from Adafruit_CharLCD.Adafruit_CharLCD import Adafruit_CharLCDPlate as Plate; "
    "from Adafruit_CharLCD import Adafruit_CharLCD; assert issubclass(Plate, Adafruit_CharLCD)",
    "import os; os.mkdir('lib'); from lib.Adafruit_CharLCD import Adafruit_CharLCD as Lcd; Lcd()",
    "from RPLCD.common import LCD_MOVERIGHT, Alignment, CursorMode, ShiftMode"])
def test_import_from_a_library_s_inner_module(tmp_path, program):
    done = run.previewed(tmp_path, program)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize("files", [
    {"RPi/__init__.py": ""},
    {"RPi/GPIO/__init__.py": "raise RuntimeError('This can only be run on a Raspberry Pi!')"}])
def test_constants_and_cleanup_need_no_gpio_library_but_buttons_do(tmp_path, files):
    run.save(tmp_path, files)
    done = run.previewed(tmp_path, """
        from RPi import GPIO
        GPIO.setwarnings(False); GPIO.setmode(GPIO.BCM); GPIO.cleanup()
        print(GPIO.getmode())
        GPIO.setup(17, GPIO.IN)""")
    assert done.stdout.startswith("11\n")
    assert "GPIO.setup needs the real RPi.GPIO" in done.stderr


@pytest.mark.parametrize("start,mode", [
    ("from RPLCD import CharLCD; CharLCD(numbering_mode=10)", 10),
    ("import Adafruit_CharLCD as m; m.Adafruit_CharLCD(1, 2, 3, 4, 5, 6, 16, 2)", 11)])
def test_buttons_get_the_real_gpio_library_with_its_pins_numbered(tmp_path, start, mode):
    run.save(tmp_path, {
        "RPi/__init__.py": "", "RPi/GPIO/__init__.py": "from .inner import *",
        "RPi/GPIO/inner.py": "modes = [None]; setmode = modes.append\n"
                             "getmode = lambda: modes[-1]; input = lambda pin: 'real'"})
    done = run.previewed(tmp_path, f"from RPi import GPIO; {start}; "
                                   "print(GPIO.input(17), GPIO.getmode())")
    assert done.stdout.startswith(f"real {mode}\n")


# Not even root can make a file in /proc.
READ_ONLY, IN_THE_GROUP = "os.chdir('/proc')", "os.environ['GROUP'] = 'gpio'"


@pytest.mark.parametrize("mode", ["GPIO.setmode(GPIO.BCM)", "pass"])
@pytest.mark.parametrize("place,error", [
    (READ_ONLY, "FileNotFoundError"), ("pass", "error can not open gpiochip"), (IN_THE_GROUP, "")])
def test_rpi_lgpio_s_errors_come_only_when_a_pin_is_used(tmp_path, place, error, mode):
    run.save(tmp_path, run.RPI_LGPIO)
    done = run.previewed(tmp_path, f"""
        import os; {place}
        import RPi.GPIO as GPIO, RPLCD
        {mode}
        RPLCD.CharLCD(numbering_mode=GPIO.BCM).write_string(f"mode {{GPIO.getmode()}}")
        try:
            GPIO.setup(17, GPIO.IN)
        except Exception as error:
            print(type(error).__name__, error)
        GPIO.cleanup()""")
    assert (done.stderr, run.shown(done.stdout)) == ("", "mode 11|")
    assert done.stdout.startswith(error or "┌")


def test_wrong_mode_is_still_an_error_at_once(tmp_path):
    run.save(tmp_path, run.RPI_LGPIO)
    assert "invalid mode" in run.previewed(tmp_path, "from RPi import GPIO; GPIO.setmode(3)").stderr


def test_error_for_a_busy_pin_says_how_to_get_it(tmp_path):
    run.save(tmp_path, run.RPI_LGPIO)
    done = run.previewed(tmp_path, f"import os; {IN_THE_GROUP}; import RPi.GPIO as GPIO; "
                                   "GPIO.setmode(GPIO.BCM); GPIO.setup(25, GPIO.IN)")
    assert re.search("lgpio.error: GPIO busy.*sudo lcdctl remove.*sudo lcdctl restore", done.stderr)


def test_preview_takes_the_rom(tmp_path):
    done = run.previewed(tmp_path, r"import rpi_lcd; rpi_lcd.LCD().text('\xe4\x1b\x80', 1)",
                         size="8x2,a02")
    assert run.shown(done.stdout) == "ä←Б|"


@pytest.mark.parametrize("source", [
    "\ufeffprint('é')\r\n".encode(), "# coding: latin-1\nprint('é')".encode("latin-1")])
def test_program_is_read_as_python_reads_it(tmp_path, source):
    (tmp_path / "saved.py").write_bytes(source)
    assert splc780(tmp_path / "saved.py").stdout == "é\n"


@pytest.mark.parametrize("arguments,environment,status,words", [
    ([], {}, 2, "name the program"),
    (["-d", "lcd", "--preview", "16x2", __file__], {}, 2, "not allowed with"),
    (["missing.py"], {}, 1, "missing.py: No such file"),
    (["--preview", "wide", __file__], {}, 1, "wide"),
    (["--preview", "16x2", __file__], {"PATH": "/nowhere"}, 1, "needs lcdctl")])
def test_mistake_is_named_without_a_traceback(arguments, environment, status, words):
    done = splc780(*arguments, **environment)
    assert (done.returncode, done.stdout) == (status, "")
    assert words in done.stderr and "Traceback" not in done.stderr
