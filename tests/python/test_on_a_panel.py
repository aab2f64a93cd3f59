# SPDX-License-Identifier: GPL-2.0-only
"""What takes the real driver: finding a panel, its modes and its light, and other programs."""

import os
import signal
from dataclasses import replace

import pytest

from rig.bench import time_python
from rig.guest import jobs
from rig.lcdctl import kit
from rig.panel import boards
from rig.panel.sharing import EXCLUSIVE
from rig.panel.tree import Panel
from rig.python import run

BACKPACK = Panel(20, 4, board=boards.YWROBOT)
SECOND = Panel(board=boards.LCM1602, extra='label = "hall door";')
AS_GPIO = Panel(board=replace(boards.YWROBOT, name="at26", address=0x26), as_gpio=True)
TWINS = [replace(BACKPACK, copy=copy) for copy in (0, 1)]
DIMMED = Panel(light="pwm", contrast=True)
RGB = Panel(board=boards.GROVE, light_chip="pca9633")
DEEP = pytest.mark.deep
MODES = ("utf8", "wrap", "scroll", "marquee", "rom")

# It carries out each line of its input, and says "done" or what went wrong.
OBEDIENT = """
    import sys
    import Adafruit_CharLCD, lcddriver
    from RPLCD.i2c import CharLCD
    for line in sys.stdin:
        try:
            exec(line)
            print("done", flush=True)
        except Exception as error:
            print(error, flush=True)
"""


class Program(jobs.Job):
    def ask(self, line):
        """What the program has to say about that line"""
        before = self.said
        self.send(f"{line}\n", wait=0)
        for _ in range(400):
            if (answer := self.said[len(before):]).endswith("\n"):
                return answer.rstrip()
            self.guest.sleep(0.05)
        raise TimeoutError(self.said)

    def do(self, line):
        assert self.ask(line) == "done"


@pytest.fixture(scope="module")
def program(guest):
    """Python is slow to start in a guest, so most tests share one process."""
    shared = Program(guest, run.command(guest, OBEDIENT))
    shared.do("pass")
    yield shared
    shared.stop()


@pytest.fixture
def start(guest):
    programs = []

    def start_program(user=None, *options):
        command = run.command(guest, OBEDIENT, *options)
        programs.append(Program(guest, jobs.as_user(user, command) if user else command))
        return programs[-1]

    yield start_program
    for program in programs:
        program.stop()


def test_panel_is_found_by_its_address_and_else_is_the_first(guest, attach, program):
    if not guest.exists("/sys/module/gpio_pcf857x"):
        guest.insmod("gpio-pcf857x")
    lcds = [attach(panel) for panel in (BACKPACK, SECOND, AS_GPIO)]
    program.do("CharLCD('PCF8574', 0x3f).write_string('3f')")
    program.do("lcddriver.Lcd(0x26).lcd_display_string('26', 1)")
    program.do("CharLCD('PCF8574', 0x21).write_string('21')")
    assert [lcd.show().text.rstrip("|") for lcd in lcds] == ["21", "3f", "26"]


def test_bus_tells_panels_with_the_same_address_apart(attach, program):
    lcds = [attach(panel) for panel in TWINS]
    for lcd in lcds:
        program.do(f"CharLCD('PCF8574', 0x27, port={lcd.adapter}).write_string('{lcd.name}')")
    assert [lcd.show().text for lcd in lcds] == ["lcd|||", "lcd1|||"]


@pytest.mark.parametrize("name", ["lcd1", pytest.param("/dev/lcd1", marks=DEEP),
                                  pytest.param("hall door", marks=DEEP)])
def test_option_chooses_the_panel_whatever_the_address(guest, attach, name):
    lcds = [attach(BACKPACK), attach(SECOND)]
    run.in_guest(guest, "import rpi_lcd; rpi_lcd.LCD(0x27).text('here', 1)", "-d", name)
    assert [lcd.show().text for lcd in lcds] == ["|||", "here|"]


@pytest.mark.parametrize("socket,shown", [("any", ["|||", "here|"]),
                                          pytest.param("", ["here|||", "|"], marks=DEEP)])
def test_variable_chooses_the_panel_only_under_lcdctl_run(guest, attach, socket, shown):
    lcds = [attach(BACKPACK), attach(SECOND)]
    run.in_guest(guest, "from splc780 import rpi_lcd; rpi_lcd.LCD(0x27).text('here', 1)",
                 python=f"LCDCTL_RUN={socket} LCDCTL_DISPLAY='hall door' python3")
    assert [lcd.show().text for lcd in lcds] == shown


def test_unknown_panel_is_refused_before_the_program_runs(guest, lcd):
    assert run.in_guest(guest, "print('ran')", "-d", "lcd7", status=1) == (
        'splc780: there is no display "lcd7"; "lcdctl list" names each\n')


def test_with_no_panel_the_error_names_setup(program):
    assert 'run "sudo lcdctl setup"' in program.ask("lcddriver.lcd()")


@pytest.mark.parametrize("others,shown", [([], ["late|"]), ([BACKPACK], ["|||", "late|"])],
                         ids=["alone", "second"])
def test_panel_that_comes_late_is_waited_for(attach, start, others, shown):
    lcds, program = [attach(panel) for panel in others], start()
    late = attach(SECOND, bind=False)
    program.do("pass")
    program.send("lcddriver.lcd(0x3f).lcd_display_string('late', 1)\n", wait=1)
    late.bind()
    program.guest.sleep(0.5)
    assert [lcd.show().text for lcd in (*lcds, late)] == shown


def test_named_panel_and_its_permissions_are_waited_for(guest, attach):
    lcds = [attach(BACKPACK), attach(SECOND, bind=False)]
    jobs.add_users(guest)
    command = run.command(guest, "import rpi_lcd; rpi_lcd.LCD().text('late', 1)", "-d", "lcd1")
    with jobs.running(guest, jobs.as_user("member", command)) as job:
        guest.sleep(3)
        lcds[1].bind()
        guest.sleep(2)
        jobs.share_with_video(guest, "lcd1")
        guest.sleep(1)
        assert (job.said, [lcd.show().text for lcd in lcds]) == ("", ["|||", "late|"])


def test_address_that_no_panel_has_is_waited_for_once(lcd, start):
    program = start()
    program.do("import time; sleep, naps = time.sleep, []; "
               "time.sleep = lambda seconds: (naps.append(seconds), sleep(seconds))")
    program.do("lcddriver.lcd(0x21); assert 3 < sum(naps) <= 5.1, naps; naps.clear()")
    program.do("lcddriver.lcd(0x21).lcd_display_string('first', 1); assert not naps")
    assert lcd.show().text == "first|"


def test_program_may_close_all_files_and_use_their_numbers(guest, lcd, start):
    program = start()
    program.do("import os; lcd = lcddriver.lcd(); lcd.lcd_display_string('before', 1)")
    program.do("os.closerange(3, 99); lcd.lcd_display_string('closed', 1)")
    program.do("own = [open('/tmp/own', 'w') for _ in range(5)]; lcd.lcd_display_string('€', 2)")
    assert (lcd.show().text, guest.get("/tmp/own")) == ("closed|€", b"")


@pytest.mark.parametrize("options,replugs", [(("-d", "lcd"), 2), pytest.param((), 20, marks=DEEP)])
def test_new_object_after_each_replug_leaks_nothing(guest, lcd, start, options, replugs):
    program, counts = start(None, *options), set()
    program.do("pass")
    for count in range(replugs):
        lcd.unbind()
        lcd.bind()
        program.do(f"lcd = lcddriver.lcd(); lcd.lcd_display_string('{count}', 1)")
        assert lcd.show().text == f"{count}|"
        counts.add(len(guest.sh(f"ls /proc/{program.pid}/fd").split()))
    assert len(counts) == 1


@DEEP
def test_child_does_not_keep_an_exclusive_driver_from_its_parent_s_thread(guest, lcd):
    guest.put(EXCLUSIVE, "1")
    try:
        assert run.in_guest(guest, """
            import os, sys, threading, time, lcddriver
            lcd, done = lcddriver.lcd(), threading.Event()
            def draw():
                while not done.is_set():
                    lcd.lcd_display_string("thread", 1)
            sys.setswitchinterval(1e-5)
            (thread := threading.Thread(target=draw)).start()
            for count in range(100):
                time.sleep(0.003)
                if not (child := os.fork()):
                    try:
                        lcd.lcd_display_string(f"child {count}", 2)
                    except OSError as error:
                        print(error, flush=True)
                    os._exit(0)
                os.waitpid(child, 0)
            done.set()""") == ""
    finally:
        guest.put(EXCLUSIVE, "0")
    assert lcd.show().text == "thread|child 99"


def test_error_for_a_busy_address_names_lcdctl_run(guest, attach):
    kit.install(guest)
    bus = attach(BACKPACK).adapter
    said = run.in_guest(guest, f"""
        import fcntl, threading, smbus, smbus2
        def attempt(call, *arguments):
            try:
                print(call(*arguments))
            except OSError as error:
                print(error, flush=True)
        opened = smbus.SMBus()
        opened.open(bus={bus}); opened.pec = 0
        attempt(opened.write_byte, 0x21, opened.pec)
        try:
            smbus.SMBus({bus}).write_byte(0x27, 0)
        except OSError:
            print("its own words", flush=True)
        attempt(smbus.SMBus({bus}).write_byte_data, 0x27, 0, 0)
        attempt(fcntl.ioctl, open("/dev/i2c-{bus}"), 0x703, 0x27)
        threading.Thread(target=attempt, args=[smbus2.SMBus({bus}).read_byte, 0x27]).start()""")
    advice = 'start the program with "lcdctl run python3 /tmp/program.py"'
    absent, note, own, *errors = said.splitlines()
    assert "lcdctl" not in absent
    assert (note, own) == (f"splc780: the driver has the display at 0x27; {advice}",
                           "its own words")
    assert errors == [
        f"[Errno 16] Device or resource busy; if that is the display's address, {advice}"] * 3


def test_group_video_is_enough(guest, attach, start):
    lcd = attach(DIMMED)
    jobs.share_with_video(guest, lcd.name)
    assert "join the group video" in start("stranger").ask("lcddriver.lcd()")

    program = start("member")
    program.do("lcd = CharLCD(object(), pin_backlight=4, backlight_pwm=True, pin_contrast=5)")
    program.do("lcd.write_string('hi'); lcd.backlight_enabled = 0.2; lcd.contrast = 0.25")
    assert (lcd.show().text, lcd.counters()["light"], lcd.get("contrast")) == ("hi|", 20, "75")
    program.do("lcd.backlight_enabled = 0")
    lcd.show()
    assert lcd.counters()["light"] == 0


def test_contrast_is_refused_on_a_panel_that_has_none(lcd, program):
    assert "python.rst" in program.ask("CharLCD(object(), pin_contrast=5).contrast = 0.3")


@pytest.mark.parametrize("settings", [
    {}, {"utf8": 0, "wrap": 1, "scroll": 1},
    pytest.param({"rom": "raw", "marquee": 1}, marks=DEEP)], ids=str)
def test_modes_are_as_they_were_after_a_kill(guest, lcd, start, settings):
    for name, value in settings.items():
        lcd.set(name, value)
    before, program = [lcd.get(mode) for mode in MODES], start()
    program.do(r"lcddriver.lcd().lcd_display_string('\xe0€ and far beyond the edge', 2)")
    assert lcd.show().text == "|α€ and far beyon"
    program.stop(signal.SIGKILL)
    assert [lcd.get(mode) for mode in MODES] == before
    guest.sh("echo echo >/dev/lcd")
    assert lcd.show().text == "echo|α€ and far beyon"


def test_cursor_shows_where_the_chip_would_have_it(lcd, program):
    program.do("lcd = Adafruit_CharLCD.Adafruit_CharLCD(1, 2, 3, 4, 5, 6, 16, 2)")
    for call, cursors in (("show_cursor(True)", [(0, 0, "line")]),
                          (r"message('\nab')", [(2, 1, "line")]),
                          ("blink(True)", [(2, 1, "both")]), ("set_cursor(16, 0)", []),
                          ("move_left()", [(15, 0, "both")])):
        program.do(f"lcd.{call}")
        assert lcd.show().cursors == cursors, call


def test_cursor_of_adafruit_s_first_interface(lcd, program):
    program.do("lcd = Adafruit_CharLCD.Adafruit_CharLCD()")
    for call, shapes in (("cursor", ["line"]), ("blink", ["both"]), ("noCursor", ["blink"]),
                         ("noBlink", [])):
        program.do(f"lcd.{call}()")
        assert [shape for _, _, shape in lcd.show().cursors] == shapes, call


def test_clear_and_redraw_does_not_flicker(guest, attach, program):
    lcd = attach(BACKPACK)
    program.do("lcd = CharLCD('PCF8574', 0x27)")
    redraw = "; ".join(["lcd.clear()", *(
        f"lcd.cursor_pos = {y}, 0; lcd.write_string('row {y}: {{0}}')" for y in range(4))])
    program.do(redraw.format(1))
    lcd.show()
    with lcd.filming() as frames:
        program.do(redraw.format(2))
        lcd.show()
    assert frames[-1].text == "row 0: 2|row 1: 2|row 2: 2|row 3: 2"
    assert {frame.text.replace(": 1", ": 2") for frame in frames} == {frames[-1].text}


def test_two_programs_keep_a_row_each_under_a_notice(guest, lcd, program, start):
    programs = program, start()
    for each in programs:
        each.do("lcd = lcddriver.lcd()")
    with guest.opened(lcd.node) as notice:
        guest.write(notice, "\x1b]780;notice;0\aDoorbell")
        for line, each in enumerate(programs, 1):
            each.do(f"lcd.lcd_display_string('program {line}', {line})")
        assert lcd.show().text == "Doorbell|"
    assert lcd.show().text == "program 1|program 2"


def test_objects_for_one_panel_share_its_chip(lcd, program):
    program.do("a, b = lcddriver.lcd(), lcddriver.lcd(); a.lcd_display_string('ab', 2); "
               "b.lcd_write_char(99); b.lcd_write(0x1c)")
    assert lcd.show().text == "| abc"


def test_exclusive_driver_is_shared_by_turns(guest, lcd, program):
    guest.put(EXCLUSIVE, "1")
    try:
        program.do("lcd = lcddriver.lcd()")
        with guest.opened(lcd.node, os.O_WRONLY):
            assert "keeps /dev/lcd to itself" in program.ask("lcd.lcd_display_string('a', 1)")
            program.send("lcd.lcd_display_string('b', 2)\n", wait=0.5)
        guest.sleep(0.2)
        assert lcd.show().text == "a|b"
    finally:
        guest.put(EXCLUSIVE, "0")


def test_text_never_goes_to_a_panel_that_has_taken_the_name(attach, program):
    first = attach(BACKPACK)
    program.do("lcd = lcddriver.lcd()")
    first.unbind()
    second = attach(SECOND)
    assert "the display lcd has gone away" in program.ask("lcd.lcd_display_string('old', 1)")
    assert (second.name, second.show().text) == ("lcd", "|")
    program.do("lcddriver.lcd().lcd_display_string('new', 1)")
    assert second.show().text == "new|"


@DEEP
@pytest.mark.parametrize("name", time_python.PROGRAMS)
def test_contender_of_the_benchmark_shows_its_frames(guest, name):
    if not guest.exists("/sys/class/i2c-dev"):
        guest.insmod("i2c-dev")
    assert time_python.frame_ns(guest, name, rounds=2) > 0


def test_the_light_is_switched_without_a_byte_in_another_writers_text(guest, attach, program):
    lcd = attach(DIMMED)
    program.do("lcd = CharLCD('PCF8574', 0x27, cols=16, rows=2)")
    whole = lcd.show("21°C").text
    with guest.opened(lcd.node) as fd:
        guest.write(fd, b"\f21\xc2")
        program.do("lcd.backlight_enabled = False")
        guest.write(fd, b"\xb0C")
    assert (lcd.show().text, lcd.counters()["light"]) == (whole, 0)


@pytest.mark.parametrize("panel,reading,lights", [
    (RGB, "color", [0x0000ff, 0x330d00, 0, 0xff00ff, 0x666666]),
    (DIMMED, "light", [100, 20, 0, 100, 40])], ids=["colours", "none"])
def test_adafruit_s_colours_with_pwm(attach, program, panel, reading, lights):
    lcd = attach(panel)
    calls = ["lcd = Adafruit_CharLCD.Adafruit_RGBCharLCD(1, 2, 3, 4, 5, 6, 16, 2, 7, 8, 9, "
             "enable_pwm=True, initial_color=(0, 0, 1)); lcd.message('text')",
             "lcd.set_color(0.2, 0.05, 0)", "lcd.set_color(0, 0, 0)", "lcd.set_color(1, -1, 9)",
             "lcd.set_backlight(0.4)"]
    for call, light in zip(calls, lights):
        program.do(call)
        assert (lcd.show().text, lcd.counters()[reading]) == ("text|", light), call


def test_the_colour_is_set_without_a_byte_in_another_writers_text(guest, attach, program):
    lcd = attach(RGB)
    program.do("lcd = Adafruit_CharLCD.Adafruit_CharLCDPlate()")
    with guest.opened(lcd.node) as fd:
        guest.write(fd, "\f\x1b[2;")
        program.do("lcd.set_color(1, 1, 0)")
        guest.write(fd, "2Hx")
    assert (lcd.show().text, lcd.color()) == ("| x", "ffff00")
