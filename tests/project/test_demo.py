# SPDX-License-Identifier: GPL-2.0-only
"""`make demo`, with TEXT=, on a terminal, and with piped commands."""

import contextlib
import itertools
import os
import pty
import re
import select
import subprocess
import time

import pyte
import pytest

from rig import build, manual
from rig.demo import interactive
from rig.guest.console import PROMPT
from rig.lcdctl.setup_user import Owner
from rig.panel import unknown
from rig.panel.lcd import Lcd

DRAWING = re.compile(rb"\x1b7.*?(?:\x1b8|\Z)", re.S)
PASTE_MODE = re.compile(r"\x1b\[\?2004[hl]")
UP, DOWN, ENTER, ESCAPE = "\x1b[A", "\x1b[B", "\r", "\x1b"


@pytest.fixture(scope="module", autouse=True)
def modules():
    """Asking for the modules makes "make check" leave out these tests, which boot guests."""
    build.modules("6.12")


def test_text_gives_a_picture_of_the_glass():
    said = build.run("make", "-s", "demo", r"TEXT=It's $5\n21°C \0000\e[LG01f1100;\e[LC\e[L-",
                     cwd=build.TOP)
    assert said.splitlines()[-10:] == [
        "┌────────────────┐",
        "│It's $5         │",
        "│21°C ⓪          │",
        "└────────────────┘",
        "backlight 0%, cursor (line) at column 6, row 1",
        "   ⓪   ",
        "│█▀▀▀█│",
        *["│     │"] * 3]


class Terminal:
    """What `make demo` draws, and its keyboard"""

    def __init__(self, fd):
        self.fd, self.raw = fd, b""

    @property
    def pictures(self):
        """The rows of each picture so far"""
        return [re.findall("│(.*)│", drawing.decode(errors="replace").partition("└")[0])
                for drawing in DRAWING.findall(self.raw)]

    @property
    def said(self):
        return DRAWING.sub(b"", self.raw).decode(errors="replace").replace("\r", "")

    def screen(self):
        """The rows that a user would see now"""
        screen = pyte.Screen(80, 24)
        pyte.ByteStream(screen).feed(self.raw)
        return [row.rstrip() for row in screen.display]

    def wait(self, condition):
        deadline = time.monotonic() + 300
        while not condition():
            left = deadline - time.monotonic()
            assert left > 0 and select.select([self.fd], [], [], left)[0], (
                self.said, self.pictures[-1:])
            self.raw += os.read(self.fd, 65536)

    def enter(self, line, until=r"# \Z"):
        """Returns what is said in reply, once the picture has been drawn after it."""
        start = len(self.said)
        os.write(self.fd, f"{line}\r".encode())
        self.wait(lambda: re.search(f"(?s)\n.*{until}", self.said[start:])
                  and self.raw.endswith(b"\x1b8"))
        return self.said[start:]


@contextlib.contextmanager
def demo(*variables):
    ours, theirs = pty.openpty()
    make = subprocess.Popen(["make", "-s", "demo", *variables], cwd=build.TOP, stdin=theirs,
                            stdout=theirs, stderr=theirs, start_new_session=True,
                            env=os.environ | {"COLUMNS": "80", "LINES": "24"})
    os.close(theirs)
    try:
        terminal = Terminal(ours)
        terminal.wait(lambda: terminal.said.endswith("# "))
        yield terminal
        os.write(ours, b"exit\r")
        terminal.wait(lambda: b"\x1b[r" in terminal.raw)
        assert make.wait(60) == 0
    finally:
        if make.poll() is None:
            os.killpg(make.pid, 9)
        os.close(ours)


@pytest.fixture(scope="module")
def shell():
    with demo("SIZE=8x2", "ROM=cyrillic") as terminal:
        yield terminal


def pictures_of(shell, command):
    """Each one that follows a blank screen, without repeats"""
    shell.enter("lcdctl show ''")
    start = len(shell.pictures) - 1
    shell.enter(f"{command}; sleep 0.2")
    texts = ("|".join(row.rstrip() for row in rows) for rows in shell.pictures[start:])
    return [text for text, _ in itertools.groupby(texts)][1:]


def answered(terminal, command, *keys):
    """The lines that a command prints, whose question has "Jazz" in it and gets these keys"""
    start, first = len(terminal.said), len(terminal.pictures)
    os.write(terminal.fd, f"{command}\r".encode())
    terminal.wait(lambda: any("Jazz" in "".join(rows) for rows in terminal.pictures[first:]))
    for key in keys:
        os.write(terminal.fd, key.encode())
        time.sleep(0.1)
    terminal.wait(lambda: terminal.said.endswith("# "))
    return PASTE_MODE.sub("", terminal.said[start:]).splitlines()[1:-1]


@pytest.mark.deep
def test_arrows_enter_and_escape_work_a_question(shell):
    """An arrow begins with the byte of Escape, so it must reach the guest in one piece."""
    question = "lcdctl choose Jazz News Rock; echo $?"
    assert answered(shell, question, *[DOWN] * 21, UP, ENTER) == ["Rock", "0"]
    assert answered(shell, question, DOWN * 100 + ENTER) == ["News", "0"]
    assert answered(shell, question, DOWN, ESCAPE) == ["130"]


@pytest.mark.deep
def test_plate_has_its_colours_and_takes_the_terminals_keys():
    with demo("LINE=splc780-plate") as terminal:
        assert terminal.screen()[12].startswith("Try these")
        suggested = re.findall("^  (.*)", terminal.said, re.M)
        color, question = (next(line for line in suggested if word in line)
                           for word in ("--color", "choose"))
        terminal.enter(f"{color}; sleep 0.2")
        assert b"backlight 100%, colour 00ffff" in DRAWING.findall(terminal.raw)[-1]
        assert answered(terminal, question, UP, ENTER) == ["Rock"]


@pytest.mark.deep
def test_shell_on_a_terminal_redraws_the_picture(shell):
    assert pictures_of(shell, r"printf 'hi 5€ \261 ' >/dev/lcd") == ["hi 5€ Я|"]
    shell.enter("echo 20 | tee /sys/class/backlight/*/brightness")
    assert b"backlight 20%" in shell.raw


@pytest.mark.deep
def test_ctrl_c_stops_a_command(shell):
    os.write(shell.fd, b"echo $((6 * 7)); sleep 1000\r")
    shell.wait(lambda: shell.said.endswith("42\n"))
    os.write(shell.fd, b"\x03")
    shell.wait(lambda: shell.said.endswith("# "))
    shell.enter("echo status $?")
    assert "status 130" in shell.said


@pytest.mark.deep
@pytest.mark.parametrize("command", ["clear", r"printf '\033c'", "tput csr 0 5; tput clear",
                                     "tput cup 0 0; tput ed", r"printf '\033[r\033[J'"])
def test_prompt_and_output_stay_below_the_picture(shell, command):
    shell.enter(f"lcdctl show here; {command}; echo first; echo second; sleep 0.2")
    screen = shell.screen()
    assert screen[:3] == ["┌────────┐", "│here    │", "│        │"]
    assert screen[12:16] == ["first", "second", "#", ""]

    shell.enter(r"printf '\033[r'; seq 40")
    assert shell.screen()[12:] == [*map(str, range(30, 41)), "#"]


def test_sequence_that_comes_in_pieces_is_moved_too():
    window = interactive.Window(top=10, rows=24)
    assert b"".join(window.translate(bytes([byte])) for byte in b"a\x1b[2;15Hb\x1b[1m") == (
        b"a\x1b[12;15Hb\x1b[1m")


@pytest.mark.deep
def test_python_prints_its_lines_in_pieces(shell):
    program = """python3 -uc 'print("Fan:", 900); print("Ready")'"""
    assert pictures_of(shell, f"{program} >/sys/class/misc/lcd/message")[-1] == "Fan: 900|Ready"
    assert pictures_of(shell, f"{program} >/dev/lcd")[-1] == "Fan: 900|Ready"


@pytest.mark.deep
def test_clock_in_a_shell_loop_never_blinks(shell):
    loop = r"for s in {10..19}; do printf '\f'; echo Time; echo 12:00:$s; sleep 0.2; done >/dev/lcd"
    assert pictures_of(shell, loop) == [f"Time|12:00:{second}" for second in range(10, 20)]


def piped(commands, *variables):
    done = subprocess.run(["make", "-s", "demo", *variables], cwd=build.TOP, input=commands,
                          text=True, stdout=subprocess.PIPE, timeout=1200)
    lines = [line.strip("│ ") for line in done.stdout.splitlines()]
    return done.returncode, [line for line in lines if not re.match(r"[┌└]|backlight|$", line)]


@pytest.mark.deep
def test_piped_commands_are_run_and_each_picture_follows():
    more_than_a_pipe_holds = f"# {'x' * 999}\n" * 80
    assert piped(f"""echo one >/dev/lcd; sleep 0.5
                     read -r line
                     the next line
                     {more_than_a_pipe_holds}
                     printf %s "$line"; lcdctl show 2°; sleep 0.5
                     echo last >&2""") == (0, ["one", "the next line", "2°", "last", "2°"])


@pytest.mark.deep
def test_piped_command_that_fails_last_fails_the_demo():
    status, lines = piped("lcdctl detect; false", "PANEL=unknown")
    assert status and "0x" in " ".join(lines)


@pytest.mark.deep
def test_every_line_of_the_welcome_does_what_it_says():
    with demo() as terminal:
        def rows_become(pattern):
            terminal.wait(lambda: re.match(pattern, "|".join(terminal.pictures[-1])))

        text, glyph, dim, big, notice, question, status = re.findall("^  (.*)", terminal.said, re.M)
        assert terminal.screen()[12].startswith("Try these")
        for line, pattern in (text, "21.5°C "), (glyph, "I . Linux"), (dim, "I . Linux"):
            assert terminal.enter(line).count("\n") == 1
            rows_become(pattern)
        terminal.enter(f"{big}; sleep 0.2")
        digits = "|".join(terminal.pictures[-1])
        assert "Linux" not in digits and b"backlight 20%" in DRAWING.findall(terminal.raw)[-1]

        terminal.enter(notice)
        rows_become("Doorbell")
        rows_become(re.escape(digits))
        assert answered(terminal, question, DOWN + ENTER) == ["News"]
        rows_become(re.escape(digits))
        terminal.enter(status)
        rows_become(r"192\.0\.2\.7 *\|demo")


@pytest.mark.deep
def test_the_readmes_line_gives_a_dimmed_display_and_its_wiring():
    block, = (code for code in manual.commands("README", "Without a display") if "LINE=" in code)
    wiring, make = (command.split() for command in block.splitlines())
    assert make == ["make", "demo", f"LINE={wiring[-1]}"]

    with demo(make[-1]) as terminal:
        assert terminal.screen()[12].startswith("Try these")
        text, glyph, dim, *_, wires = re.findall("^  (.*)", terminal.said, re.M)
        for line, start in (text, "21.5°C "), (glyph, "I ♥ Linux"), (dim, "I ♥ Linux"):
            terminal.enter(f"{line}; sleep 0.2")
            assert terminal.pictures[-1][0].startswith(start)
        assert b"backlight 20%" in DRAWING.findall(terminal.raw)[-1]
        assert f"dtoverlay={wiring[-1]}\n" in terminal.enter(wires)


@pytest.mark.deep
def test_line_with_eight_data_lines_rw_and_pwm_takes_piped_commands():
    line = ("dtoverlay=splc780,display_width=20,display_height=4,pin_rw=10,"
            "pin_d0=22,pin_d1=23,pin_d2=24,pin_d3=25,pin_pwm=12")
    said = subprocess.run(["make", "-s", "demo", f"LINE={line}"], cwd=build.TOP, input=r"""
        echo 'Hello, 21°C' > /dev/lcd
        printf '\033[LG01f1100;\n\nMine: \000' > /dev/lcd
        echo 51 > /sys/class/backlight/*/brightness
        """, text=True, stdout=subprocess.PIPE, timeout=1200, check=True).stdout
    assert said.splitlines()[-12:-3] == [
        "┌────────────────────┐",
        "│Hello, 21°C         │",
        "│                    │",
        "│                    │",
        "│Mine: ⓪             │",
        "└────────────────────┘",
        "backlight 20%",
        "   ⓪   ",
        "│█▀▀▀█│"]


@pytest.mark.deep
def test_picture_has_the_colour_of_the_light():
    said = build.run("make", "-s", "demo", r"TEXT=\e]780;light;ff8000\a",
                     "LINE=splc780-backpack,aip31068,light_chip=pca9633,lcd2", cwd=build.TOP)
    assert said.splitlines()[-1] == "backlight 100%, colour ff8000"


@pytest.mark.deep
def test_python_program_and_status_pages_run_in_the_shell(shell):
    shell.enter("""printf '%s\\n' 'from RPLCD.i2c import CharLCD' """
                """'CharLCD("PCF8574", 0x27, cols=8, rows=2).write_string("RPLCD")' """
                ">/tmp/old.py")
    assert pictures_of(shell, "lcdctl run python3 /tmp/old.py")[-1] == "RPLCD|"
    shell.enter("echo '{host} {run 9 echo up}' >/tmp/page.txt")
    assert "demo up|" in pictures_of(shell, "timeout 3 lcdctl status /tmp/page.txt")


class Onlooker(Owner):
    """Has the picture alone, and knows only that it is some LCD on a backpack"""

    def __init__(self, terminal):
        super().__init__(Lcd(None, unknown.any_backpack()))
        self.terminal = terminal

    def rows(self):
        return [row.replace("μ", "µ") for row in self.terminal.pictures[-1]]

    def has_light(self):
        return self.is_lit()

    def is_lit(self):
        return b"backlight 100%" in DRAWING.findall(self.terminal.raw)[-1]


@pytest.mark.deep
def test_unknown_panel_is_set_up_from_the_picture_alone():
    with demo("PANEL=unknown") as terminal:
        line = re.search("  (sudo .*)", terminal.said)[1]
        while PROMPT.search(said := terminal.enter(line, until=rf"(# \Z|{PROMPT.pattern})")):
            line = Onlooker(terminal).answer(said).strip()
            assert terminal.said.count("How many rows") <= 1, (terminal.said, terminal.pictures[-1])
        assert "Done." in said, terminal.said

        terminal.enter(r"""python3 -c 'print("5°C ä\\")' >/dev/lcd; sleep 0.2""")
        picture = terminal.pictures[-1]
        assert picture[0].rstrip() == "5°C ä\\", terminal.said
        assert f" {len(picture[0])}x{len(picture)} " in terminal.enter("lcdctl list")
