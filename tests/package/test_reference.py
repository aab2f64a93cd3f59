# SPDX-License-Identifier: GPL-2.0-only
"""The help, the man page and bash's completion work, and agree with the tool and the overlays."""

import functools
import os
import pty
import re
import select
import subprocess

import pytest

from rig import build
from rig.lcdctl import tool
from rig.panel import boards, tree

PAGE = tool.TOOLS / "lcdctl.1"
COMPLETION = tool.TOOLS / "lcdctl.bash"
OPTION = re.compile(r"(?<![\w-])(--[a-z][a-z-]+|-[a-z]\b)")
# Where a LINE names its place, which an overlay has no need to
PLACES = {"bus", "adapter", "gpiochip"}
ON_A_BUS = tree.Panel(board=boards.YWROBOT)


@functools.cache
def commands():
    return re.findall(r"^  (\w+) ", build.run(tool.for_host(), "--help"), re.M)


def options(command):
    """Those in its usage line, and those that its help explains"""
    usage, *rest = build.run(tool.for_host(), command, "--help").splitlines()
    explained = [re.split(r"  +", line.strip())[0] for line in rest if re.match(r" +-", line)]
    return set(OPTION.findall(" ".join([usage, *explained]))) - {"-h", "--help"}


@functools.cache
def overlay_parameters():
    """By the overlay's name"""
    with build.folder("overlays") as folder:
        build.run(build.TOP / "scripts/build-overlays", folder)
    return {path.stem: set(build.run("fdtget", "--properties", path, "/__overrides__").split())
            for path in folder.glob("*.dtbo")}


def page_section(heading):
    """Its source, with plain hyphens"""
    return re.search(rf"^\.(S[HS]) {heading}\n(.*?)(?=^\.(\1|SH) |\Z)",
                     PAGE.read_text().replace(r"\-", "-"), re.M | re.S)[2]


def tags(section):
    return " ".join(re.findall(r"^\.T[PQ].*\n\.\w+ (.*)", section, re.M))


@pytest.fixture(scope="module")
def press():
    """Types into a real bash, and gives the command line that results."""
    ours, theirs = pty.openpty()
    bash = subprocess.Popen(["bash", "--norc", "-i"], stdin=theirs, stdout=theirs, stderr=theirs,
                            env={"PATH": "/usr/bin", "TERM": "dumb", "INPUTRC": "/dev/null",
                                 "HISTFILE": "/dev/null"}, start_new_session=True)

    def keys(typed):
        os.write(ours, f"{typed}\x0f".encode())
        said = b""
        while not (line := re.search(rb"<<(.*)>>\r\n", said)):
            assert select.select([ours], [], [], 60)[0], said
            said += os.read(ours, 4096)
        assert b"bash:" not in said
        return line[1].decode()

    os.write(ours, f"""stty -iexten; . {COMPLETION}; bind 'set enable-bracketed-paste off'
        bind -x '"\\C-o": echo "<""<$READLINE_LINE>"">"; READLINE_LINE='\n""".encode())
    keys("")
    yield keys
    bash.kill()
    bash.wait()
    os.close(ours)
    os.close(theirs)


def choices(press, typed):
    """Meta-* puts all completions on the line."""
    return set(press(f"{typed}\x1b*").split()[typed.count(" "):])


def test_each_help_fits_a_screen():
    assert len(commands()) >= 12
    for command in [], *([name] for name in commands()):
        rows = build.run(tool.for_host(), *command, "--help").splitlines()
        assert len(rows) < 24 and max(map(len, rows)) < 80, command


def test_man_page_formats_without_a_warning():
    for device in "utf8", "ps":
        assert build.run("groff", "-k", "-t", "-man", "-ww", "-z", f"-T{device}", PAGE) == ""


def test_man_page_has_each_command_with_its_options():
    assert re.findall(r"^\.SS (.*)", page_section("COMMANDS"), re.M) == commands()
    for command in commands():
        assert set(OPTION.findall(tags(page_section(command)))) == options(command), command


def test_man_page_has_each_overlay_and_parameter():
    named = set(re.findall(r"[\w-]+", tags(page_section("LINE"))))
    for overlay, parameters in overlay_parameters().items():
        assert {overlay, *parameters, *PLACES} - named == set()


def test_man_page_has_the_ranges_and_choices_that_the_tool_asks_for(guest):
    def refusal(parameter):
        overlay = "keys" if parameter in overlay_parameters()["splc780-keys"] else "backpack"
        return tool.lcdctl(guest, "add", f"splc780-{overlay},{parameter}=-1").err

    ranges = re.findall(r"^\.BI (\w+)= \w\nFrom (\w+ to \w+)", page_section("LINE"), re.M)
    choices = re.findall(r"^\.TP\n\.BR (\w+)=(.*)", page_section("LINE"), re.M)
    assert len(ranges) >= 8 and len(choices) >= 3
    for parameter, span in ranges:
        assert refusal(parameter).endswith(f" from {span}\n")
    for parameter, values in choices:
        assert refusal(parameter).endswith(f" one of {values.replace(' | ', ', ')}\n")


def test_completion_has_each_command_with_its_options(press):
    assert choices(press, "lcdctl ") == {*commands(), "--help", "--version"}
    for command in commands():
        assert choices(press, f"lcdctl {command} -") == {*options(command), "--help"}, command


def test_completion_has_each_overlay_with_its_parameters(press):
    assert choices(press, "lcdctl add ") == set(overlay_parameters())
    for overlay, parameters in overlay_parameters().items():
        offered = {choice.removeprefix(f"{overlay},").rstrip("=")
                   for choice in choices(press, f"lcdctl add {overlay},")}
        assert offered - PLACES == parameters, overlay


@pytest.mark.parametrize("typed,result", [
    ("se", "setup "),
    ("show --al", "show --align "),
    ("show --align c", "show --align center "),
    ("show --align=r", "show --align=right "),
    ("show --big --light of", "show --big --light off "),
    ("show --row ", "show --row "),
    ("preview 20x4", "preview 20x4 "),
    ("glyph 1 /dev/nul", "glyph 1 /dev/null "),
    ("show -- --al", "show -- --al"),
    ("show M", "show M"),
    ("bridge --port /dev/nul", "bridge --port /dev/null "),
    ("run --preview 16x2 sha256s", "run --preview 16x2 sha256sum "),
    ("run cat sha256s", "run cat sha256s"),
    ("run cat /dev/nul", "run cat /dev/null "),
    ("add --s", "add --save "),
    ("add --save splc780-b", "add --save splc780-backpack"),
    ("add splc780-backpack,addr=0x3f,display_w", "add splc780-backpack,addr=0x3f,display_width="),
    ("add splc780,pin_rs=4,rom=cy", "add splc780,pin_rs=4,rom=cyrillic"),
    ("add splc780,rom=", "add splc780,rom="),
    ("add splc780,label=*", "add splc780,label=*")])
def test_tab(press, typed, result):
    assert press(f"lcdctl {typed}\t") == f"lcdctl {result}"


def test_completion_offers_the_panels_and_buses_that_are_there(attach):
    lcd = attach(ON_A_BUS)
    lcd.guest.put("/tmp/completion", COMPLETION.read_bytes())
    for words, wanted in [("test ''", lcd.name), ("remove --save ''", lcd.name),
                          ("show -d ''", lcd.name), ("detect --bus ''", f"{lcd.adapter}"),
                          ("add splc780-backpack,bus=", f"splc780-backpack,bus={lcd.adapter}")]:
        offered = lcd.guest.sh(f'bash -c ". /tmp/completion; _lcdctl_choices {words}"')
        assert offered == f"{wanted}\n"
