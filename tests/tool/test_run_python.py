# SPDX-License-Identifier: GPL-2.0-only
"""Programs for the Python libraries under lcdctl run, on the glass and in the preview."""

import textwrap

import pytest

from rig import manual
from rig.guest import jobs
from rig.lcdctl import kit
from rig.lcdctl.places import Glass, Preview
from rig.panel import boards, treeless
from rig.panel.tree import Panel
from rig.python import run

pytestmark = pytest.mark.deep

BACKPACK = Panel(board=boards.YWROBOT)
ON_PINS = Panel(20, 4)
RPLCD = "from RPLCD.i2c import CharLCD; lcd = CharLCD('PCF8574', 0x27, cols=16, rows=2)"

# The files of each program, and what it has to show
PROGRAMS = {
    "RPLCD": ({"main.py": f"{RPLCD}; lcd.write_string('Łódź')"}, "Łódź|"),
    "edited copy": ({
        "lcddriver.py": kit.LCD_BYTE + textwrap.dedent("""
            class lcd:
                def __init__(self, i2c_port):
                    start()
                def lcd_display_string(self, text, line):
                    write(0, line - 1, text)"""),
        "main.py": "import lcddriver; lcddriver.lcd(i2c_port=1).lcd_display_string('edited', 2)"},
        "|edited"),
    "Adafruit's first": ({"main.py": """
        from Adafruit_CharLCD import Adafruit_CharLCD
        lcd = Adafruit_CharLCD(); lcd.begin(16, 2); lcd.message("Shed\\nopen")"""}, "Shed|open"),
    "daemon": ({"random.py": "raise SystemExit('mine')", "main.py": f"""
        import os; {RPLCD}
        lcd.write_string("before ")
        os.closerange(3, 1000)
        lcd.write_string("after")"""}, "before after|"),
    "rpi-lgpio": (run.RPI_LGPIO | {"main.py": """
        import os; os.chdir("/proc")
        import RPi.GPIO as GPIO, RPLCD
        RPLCD.CharLCD(numbering_mode=GPIO.BCM, cols=16, rows=2).write_string("no pins")
        GPIO.cleanup()"""}, "no pins|"),
    "thread, children and a handler": ({"main.py": """
        import os, signal, threading, lcddriver
        lcd = lcddriver.lcd()
        def count():
            for number in range(100):
                lcd.lcd_display_string(f"{number:2}", 1)
        signal.signal(signal.SIGALRM, lambda *_: lcd.lcd_display_string("alarm", 2, 8))
        signal.setitimer(signal.ITIMER_REAL, 0.0031, 0.0031)
        thread = threading.Thread(target=count)
        thread.start()
        for number in range(20):
            if not os.fork():
                lcd.lcd_display_string(f"{number:2}", 2)
                os._exit(0)
            os.wait()
        thread.join()
        signal.setitimer(signal.ITIMER_REAL, 0)
        lcd.lcd_display_string("99 done", 1)"""}, "99 done|19      alarm"),
}


@pytest.fixture(autouse=True, scope="module")
def installed(guest):
    kit.install(guest)


@pytest.mark.parametrize("name", PROGRAMS)
@pytest.mark.parametrize("on_glass", [True, False])
def test_program_that_a_launcher_starts(guest, attach, name, on_glass):
    place = Glass(attach(BACKPACK)) if on_glass else Preview(guest)
    files, shown = PROGRAMS[name]
    guest.sh("rm -rf /tmp/program")
    for path, text in files.items():
        treeless.put(guest, f"/tmp/program/{path}", textwrap.dedent(text))
    # The package does not wait for the glass.
    assert place.run(f"cd /tmp/program; python3 main.py {place.bus}; sleep 0.1") == (shown, "")


def test_virtual_environment_that_lacks_the_package(attach):
    place = Glass(attach(BACKPACK))
    place.guest.sh("python3 -m venv --without-pip /tmp/venv")
    assert "No module named" in place.guest.sh("/tmp/venv/bin/python -m splc780", status=1)
    assert place.run(f"""/tmp/venv/bin/python -c "{RPLCD}; lcd.write_string('venv')"
                         sleep 0.1""") == ("venv|", "")


def test_modules_draw_on_the_named_display(attach):
    first, named = attach(BACKPACK), attach(ON_PINS)
    first.guest.sh(kit.under_run(
        "python3 -c \"import rpi_lcd; rpi_lcd.LCD(0x27).text('named', 3)\"", "-d", named.name))
    assert (first.show().text, named.show().text) == ("|", "||named|")


def test_script_goes_on_where_it_has_saved_its_cursor(attach):
    program = f"{RPLCD}; input(); lcd.cursor_pos = 1, 8; lcd.write_string('other')"
    assert Glass(attach(BACKPACK)).run(rf"""
        {{ sleep 1; printf 'Temp \0337--\n' >/dev/lcd; echo; }} | python3 -c "{program}"
        printf '\033821' >/dev/lcd; sleep 0.1""") == ("Temp 21|        other", "")


def test_the_manuals_line_for_cron_waits_for_a_display_of_another_kind(guest, attach):
    """It runs as cron runs it: in sh, with no input and next to no environment."""
    program, line = (block.code for block in manual.blocks("run")
                     if block.file == "kit.py" or block.code.startswith("@reboot"))
    treeless.put(guest, "/home/anna/kit/kit.py", program)
    guest.put("/tmp/cron", line.removeprefix("@reboot"))
    lcd = attach(BACKPACK, bind=False)
    with jobs.running(guest, "env -i PATH=/usr/bin:/bin sh /tmp/cron </dev/null") as job:
        guest.sleep(2)
        lcd.bind()
        guest.sleep(3)
        assert (job.status, job.said, lcd.glass().text) == (0, "", "Hello from a kit|")
