# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl test, answered on a terminal from the simulated glass alone."""

import re
import signal
from dataclasses import replace

import pytest

from rig import build
from rig.guest import jobs
from rig.guest.console import CTRL_C, Console, converse
from rig.lcdctl import tool
from rig.lcdctl.setup_user import Owner
from rig.lcdctl.tool import lcdctl
from rig.panel import boards, treeless, unknown
from rig.panel.unknown import MODULE

USUAL = replace(MODULE, board=boards.YWROBOT)
CHIPS = [replace(MODULE, board=boards.GROVE, light_chip=chip) for chip in boards.LIGHT_CHIPS]
PANELS = [
    USUAL,
    replace(MODULE, board=boards.MJKDZ, width=20, height=4, rom="cyrillic"),
    replace(MODULE, board=boards.ELECFREAKS, height=4, rom="a02"),
    replace(MODULE, board=boards.AQM, width=8, rom="st7032"),
    replace(MODULE, width=20, height=4, rom="european", light="gpio", inverted=(boards.LIGHT,)),
    replace(MODULE, width=40, height=4, rom="cyrillic"),
]


@pytest.fixture(scope="module")
def guest():
    with unknown.booted(PANELS + CHIPS) as booted:
        yield booted


@pytest.fixture
def plug(guest):
    with unknown.plugging(guest) as plug_in:
        yield plug_in


@pytest.mark.parametrize("panel", PANELS)
def test_patterns_look_as_they_are_described(plug, panel):
    lcd = treeless.add(plug(panel))
    before = lcd.show("\033[LG00102040810080402;é\0\n5°C\033[L-").look()
    console = Owner(lcd).run("lcdctl test")
    assert console.status == 0, console.said
    assert f"/dev/lcd, {panel.width}x{panel.height}, ROM {panel.rom}" in console.said
    assert console.said.count(" right\n") >= 5
    assert lcd.glass().look() == before and not lcd.counters()["light"]


@pytest.mark.deep(but_first=1)
@pytest.mark.parametrize("panel", CHIPS)
def test_light_chip_shows_each_colour_that_it_has(plug, panel):
    lcd, lights = treeless.add(plug(panel)), []
    tool.show(lcd, "--color", "cyan", "mine")
    before = lcd.color()
    with Console(lcd.guest, "lcdctl test") as console:
        for question in console.questions():
            lights.append((*re.findall(r"backlight should now be (\w+)", question), lcd.color()))
            console.type("y\r")
    colors = [("red", "ff0000"), ("green", "00ff00"), ("blue", "0000ff")] * (
        panel.light_chip in boards.WITH_COLORS)
    assert lights == [("ffffff",)] * 5 + colors + [("off", "000000")]
    assert (console.status, console.said.count(" right\n")) == (0, len(lights))
    assert f"{panel.light_chip} at {panel.light_address:#x}, which answers" in console.said
    assert (lcd.show().text, lcd.color()) == ("mine|", before)


@pytest.mark.deep
def test_report_names_a_light_chip_that_does_not_answer(guest, plug):
    added = lcdctl(guest, "add", treeless.line(plug(CHIPS[0]), "light_addr=0x61"))
    assert (added.status, added.out) == (0, "The display is /dev/lcd.\n")
    assert "pca9633 at 0x61, which does not answer" in lcdctl(guest, "test").out


@pytest.mark.parametrize("before, after", [(None, "two|"), ("one\n", "one|two")])
def test_next_write_goes_where_it_would_have_without_the_patterns(plug, before, after):
    lcd = treeless.add(plug(USUAL))
    if before:
        lcd.show(before)
    assert Owner(lcd).run("lcdctl test").status == 0
    assert lcd.show("two").text == after


def test_moving_row_and_saved_cursor_are_as_before(plug):
    lcd = treeless.add(plug(USUAL))
    lcd.set("message", "Shine on you crazy diamond")
    lcd.show("\033[2;5H\0337\033[2;1H")
    assert Owner(lcd).run("lcdctl test").status == 0
    before = lcd.show("a\0338b").rows()
    lcd.guest.sleep(1)
    assert before[1].rstrip() == "a   b" and lcd.glass().rows()[0] != before[0]
    assert lcd.get("message") == "Shine on you crazy diamond"


def test_dark_light_stays_dark_although_a_notice_lights_it_meanwhile(plug):
    lcd = treeless.add(plug(USUAL))
    lcd.show("\x1b[L-")
    lcd.show("\x1b]780;notice;600000\aSmoke")
    Owner(lcd).run("lcdctl test")
    lcd.show("\x1b]780;notice;end\a")
    assert not lcd.counters()["light"]


def test_killed_test_leaves_the_screen_as_it_was(plug):
    lcd = treeless.add(plug(USUAL))
    lcd.show("mine")
    with jobs.running(lcd.guest, "lcdctl test") as job:
        lcd.guest.sleep(1)
        assert lcd.glass().text.startswith("<1 ")
        job.stop(signal.SIGKILL)
    assert lcd.show().text == "mine|"


def test_report_has_the_versions_the_lines_and_the_log_and_nothing_private(guest, plug):
    version = re.search("PACKAGE_VERSION=(.*)", (build.TOP / "dkms.conf").read_text())[1]
    lcd = treeless.add(plug(USUAL), "label=Smith family", save=True)
    guest.sh(f"""hostname smith-pi; lcdctl add {treeless.line(lcd, "addr=0x55")} 2>/dev/null || :
                 echo 'splc780-backpack,adapter=usb:SERIAL123,addr=0x3f' >>{treeless.SAVED}
                 echo 'splc780-backpack,lable=Smith' >>{treeless.SAVED}""")
    outcome = lcdctl(guest, "test")
    report = outcome.out[outcome.out.index("Report"):]
    for wanted in (f"lcdctl +{version}", f"Driver +{version} running", r"Board +\w",
                   f"Kernel +Linux {re.escape(guest.sh('uname -r').strip())}, aarch64",
                   r"Display +/dev/lcd, 16x2, ROM a00, at bus=\d+,addr=0x27",
                   "Line +splc780-backpack,.*addr=0x27,display_width=16", "Line .*addr=0x3f",
                   "Line +one that is not understood", r"Log +splc780 \d+-0055: "):
        assert re.search(wanted, report), report
    assert not re.search("(?i)smith|serial123", outcome.out + outcome.err)


def test_report_is_printed_with_no_panel_too(guest):
    outcome = lcdctl(guest, "test")
    assert outcome.status == 1 and "no display" in outcome.err and "Kernel" in outcome.out


@pytest.mark.parametrize("mistake, wrong", [
    ("display_width=20", {"Edges"}), ("rom=a02", {"Edges", "Alphabet"}),
    ("bl_active_low", {"Backlight"})])
def test_patterns_show_up_a_wrong_line(plug, mistake, wrong):
    console = Owner(treeless.add(plug(USUAL), mistake)).run("lcdctl test")
    assert (console.status, set(re.findall(r"(\w+) +WRONG", console.said))) == (1, wrong)


def test_patterns_with_no_terminal_are_not_judged_and_ctrl_c_puts_the_text_back(plug):
    lcd = treeless.add(plug(USUAL))
    lcd.show(b"\033%@raw \xe0")
    outcome = lcdctl(lcd.guest, "test", "lcd")
    assert outcome.status == 0 and outcome.out.count("shown, not judged") == 6
    assert converse(lcd.guest, "lcdctl test", *"yyyyy", CTRL_C).status == 1
    assert (lcd.glass().text, lcd.get("utf8"), lcd.counters()["light"]) == ("raw α|", "0", 100)

    lcd.control("unplug 0 100000000000")
    lcd.write("lost")
    outcome = lcdctl(lcd.guest, "test")
    assert outcome.status == 1 and "does not answer" in outcome.err
