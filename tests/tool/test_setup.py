# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl setup, answered on a terminal from the simulated glass alone."""

import contextlib
import re
from dataclasses import replace

import pytest

from rig.guest.console import CTRL_C, CTRL_D, Console, converse
from rig.guest.qemu import Guest
from rig.lcdctl.setup_user import Owner
from rig.lcdctl.tool import lcdctl
from rig.panel import boards, neighbours, picture, treeless, unknown
from rig.panel.lcd import violations
from rig.panel.unknown import MODULE


def module(board, width=16, height=2, rom="a00", **more):
    return replace(MODULE, board=board, width=width, height=height, rom=rom, **more)


USUAL = module(boards.YWROBOT)
MJKDZ = module(boards.MJKDZ, 20, 4, "cyrillic")
ELECFREAKS = module(boards.ELECFREAKS, 16, 4, "a02")
AQM = module(boards.AQM, 8, rom="st7032")
PINS = module(None, 20, 4, "european", light="gpio", inverted=(boards.LIGHT,))
NO_QUICK = module(boards.YWROBOT, adapter=boards.NO_QUICK_WRITE)
MODULES = [
    USUAL, MJKDZ, ELECFREAKS, AQM, PINS,
    module(replace(boards.YWROBOT, address=0x3f), 20, 4, "a02"),
    module(boards.LCM1602, 40, 2, "european"),
    module(boards.LCDXIO, 16, 1, "st7032", lines=2),
    module(boards.ADAFRUIT, 24, 2, "cyrillic"),
    module(boards.WIDE_HK, 20, 2, "european", adapter=boards.Adapter(can="smbus", node=False)),
    module(boards.GROVE, 20, 4),
    module(boards.GROVE, rom="a02", adapter=boards.NO_QUICK_WRITE),
    module(boards.AQM, rom="st7032", microvolt=5000000, slots=8),
    module(boards.AQM, rom="st7032", slots=0),
    module(boards.TWO_ENABLES, 40, 4),
    module(replace(boards.YWROBOT, name="fet", light_fet=True), 8, 1),
    module(replace(boards.MJKDZ, name="grounded", rw=None), 20, 1, lines=2),
    module(replace(boards.YWROBOT, name="at3e", address=0x3e), 4, 2, "a02", lines=1),
    module(boards.YWROBOT, controller="ws0010"),
    module(boards.ADAFRUIT, 20, 4, controller="ws0010"),
    module(None), module(None, 40, 4, "cyrillic"), module(None, 16, 1),
]
RELAYS, SENSOR = 0x20, 0x38
LOAD = ("modprobe -a splc780 splc780-configfs i2c-dev; "
        "mount -t configfs configfs /sys/kernel/config")
UNLOAD = "umount /sys/kernel/config; rmmod splc780_configfs splc780 configfs i2c_dev"
SAVED = "/etc/splc780/panels.conf"


@pytest.fixture(scope="module")
def guest():
    with Guest(treeless.virt([*MODULES, NO_QUICK])) as booted:
        unknown.equip(booted)
        booted.sh(f"modprobe lcd-sim; {LOAD}")
        yield booted


@pytest.fixture
def plug(guest):
    with contextlib.ExitStack() as cleanup:
        yield lambda panel: cleanup.enter_context(unknown.plugged_in(guest, panel))


def words(console):
    return " ".join(console.said.split())


def system(guest):
    return guest.sh("cut -d' ' -f1 /proc/modules; cat /proc/mounts /sys/kernel/debug/gpio; "
                    "ls -R /etc /sys/bus/i2c/devices /sys/class/misc 2>&1 || :")


def assert_shows_text(lcd):
    """The degree sign, ä and the backslash are in other places, or missing, in each ROM."""
    panel = lcd.panel
    start = "°ä" if panel.slots == 0 else "°ä\\"
    rows = [f"{start}{y}".ljust(panel.width, "abcd"[y]) for y in range(panel.height)]
    glass = lcd.show("\f" + "\n".join(rows))
    assert [row.translate(picture.LOOK_ALIKES) for row in glass.rows()] == rows
    assert [lcd.get(name) for name in ("width", "height", "rom")] == [
        str(panel.width), str(panel.height), panel.rom]


@pytest.mark.parametrize("panel", MODULES)
def test_setup_ends_with_right_text_now_and_after_a_power_cut(plug, panel):
    lcd = plug(panel)
    console = Owner(lcd).run()
    assert console.status == 0, console.said
    assert lcd.glass().text.startswith("Linu")
    assert lcd.show("21").text.rstrip("|") == "21"
    assert_shows_text(lcd)

    counters, saved = lcd.counters(), lcd.guest.get(SAVED).decode()
    assert not counters["read_over_i2c"]
    assert not counters["contention"] or panel.board.chip == "pcf8574"
    assert "read_back" not in saved and ("ws0010" in saved) == (panel.kind == "ws0010")

    treeless.unplug(lcd)
    lcd.plug_in()
    assert lcdctl(lcd.guest, "restore").status == 0
    assert_shows_text(lcd)
    assert not violations(lcd.counters())
    if not panel.controller:
        assert bool(lcd.counters()["light"]) == bool(
            panel.light or panel.board and panel.board.light is not None)


def test_usual_backpack_takes_seven_answers(plug):
    assert converse(plug(USUAL).guest, "lcdctl setup", *"y y y 2 16 1 y".split()).status == 0


def test_st7032_that_has_been_started_is_not_taken_for_an_aip31068(plug):
    lcd = treeless.add(plug(AQM))
    treeless.forget(lcd.guest)
    assert Owner(lcd).run().status == 0
    assert ",st7032," in lcd.guest.get(SAVED).decode()


@pytest.mark.parametrize("panel", [USUAL, ELECFREAKS, PINS])
def test_blank_glass_leads_to_the_contrast_screw_first(plug, panel):
    lcd = plug(panel)
    console = Owner(lcd, contrast_is_wrong=True).run()
    after_first_look = words(console).partition("Can you read")[2].partition("[y/n] n ")[2]
    assert after_first_look.startswith("A blank screen or solid boxes mostly mean")
    assert_shows_text(lcd)


@pytest.mark.parametrize("panel, answers, advice", [
    (USUAL, "y y n n", "most need 5 V"),
    (ELECFREAKS, "y y n n n n n 1 n", "SDA and SCL are not swapped"),
    (PINS, "2 y 2 8 10 4 5 6 7 n n n n", "check each wire"), (PINS, "2 n", "wire RW to ground")])
def test_glass_that_stays_blank_ends_in_advice(plug, panel, answers, advice):
    guest = plug(panel).guest
    before = system(guest)
    console = converse(guest, "lcdctl setup", *answers.split())
    assert console.status == 1 and advice in words(console)
    assert system(guest) == before


def test_wrong_answers_can_be_put_right(plug):
    lcd = plug(MJKDZ)
    console = converse(lcd.guest, "lcdctl setup", *"y y y", "", "four", "5", "4", "21",
                       *"2 16 1 n".split(), *" 4 |20|3|YES".split("|"))
    assert console.status == 0 and console.said.count("Please type a number from 1 to 4") == 3
    assert_shows_text(lcd)


def test_pin_that_is_given_twice_is_asked_for_again(plug):
    lcd = plug(MODULES[-3])
    console = converse(lcd.guest, "lcdctl setup", *"2 y 2  8 8 4 5 6 7 n  y  8 10 4 5 6 7 n "
                                                   "n y 2 16 1 y".split())
    assert "name the same pin" in words(console)
    assert_shows_text(lcd)


@pytest.mark.parametrize("panel, earlier, answers", [
    (USUAL, "", "y n n n n y 2 16 1 y"),
    (ELECFREAKS, "", "y y n n n y"), (ELECFREAKS, "n", "1 n"),
    (AQM, "", "y n n n n"), (AQM, "y n n n n y 2 8", "1"),
    (PINS, "", "2 y 2 8 8 4 5 6 7 y 12 y"), (PINS, "2 y 2 8 10 4 5 6 7 n n y 2 40", "y 11")])
def test_stopping_at_any_question_leaves_the_system_as_it_was(plug, panel, earlier, answers):
    guest = plug(panel).guest
    before = system(guest)
    for count in range(len(answers.split())):
        for key in CTRL_C, CTRL_D:
            keys = *earlier.split(), *answers.split()[:count], key
            console = converse(guest, "lcdctl setup", *keys)
            assert console.status == 1 and console.said.endswith("nothing was saved\n")
            assert system(guest) == before, console.said


@pytest.mark.parametrize("command", ["setup", "detect"])
def test_panel_that_is_added_during_a_question_outlasts_ctrl_c(plug, command):
    plug(USUAL)
    other = plug(PINS)
    other.guest.sh(UNLOAD)
    with Console(other.guest, f"lcdctl {command}") as console:
        for _ in console.questions():
            treeless.add(other, save=True).show("\fmine")
            console.type(CTRL_C)
    assert console.status == 1 and other.glass().text == "mine|||"
    assert lcdctl(other.guest, "remove", "lcd").status == 0
    assert other.guest.exists("/sys/module/i2c_dev")


def test_hang_up_leaves_the_system_as_it_was(plug):
    guest = plug(USUAL).guest
    before = system(guest)
    with Console(guest, "lcdctl setup") as console:
        for question in console.questions():
            if "How many rows" in question:
                break
            console.type("y\r")
        assert guest.exists("/dev/lcd")
    assert system(guest) == before


@pytest.mark.parametrize("answers, status", [
    ("\ufeffy\r\nYes \r\n y\r\n2\r\n16\r\n1\r\ny", 0), ("y\n" * 100, 1), ("", 1)])
def test_answers_from_a_file(plug, answers, status):
    lcd = plug(USUAL)
    assert lcdctl(lcd.guest, "setup", stdin=answers).status == status
    assert lcd.guest.exists(SAVED) == lcd.guest.exists("/dev/lcd") == (not status)


@pytest.mark.parametrize("panel", [USUAL, NO_QUICK])
def test_neighbours_get_no_byte(plug, panel):
    lcd = plug(panel)
    neighbours.add_relay_board(lcd, RELAYS)
    neighbours.add_sensor(lcd, SENSOR)
    for key in CTRL_C, CTRL_D:
        assert converse(lcd.guest, "lcdctl setup", key).status == 1
    assert Owner(lcd).run().status == 0
    assert_shows_text(lcd)
    traffic = neighbours.traffic(lcd)
    assert [address for address in range(128) if traffic[address].bytes_written] == [0x27]
    assert not traffic[0x3e].reads


@pytest.mark.parametrize("answers", [["n"], ["y", "y", "n"]])
def test_relay_board_that_is_picked_by_mistake_is_put_back(plug, answers):
    lcd = plug(USUAL)
    neighbours.add_relay_board(lcd, RELAYS, ports=0xa5)
    assert "so do relay boards" in words(converse(lcd.guest, "lcdctl setup", "2", *answers, CTRL_C))
    assert neighbours.traffic(lcd)[RELAYS].value == 0xa5


def test_mcp23008_that_may_have_relays_is_put_back(plug):
    lcd = plug(ELECFREAKS)
    with Console(lcd.guest, "lcdctl setup") as console:
        low_ports = []
        for _, keys in zip(console.questions(), ["y\r", "y\r", "n\r", CTRL_C]):
            low_ports.append(lcd.counters()["low_ports"])
            console.type(keys)
    assert low_ports[1] == lcd.counters()["low_ports"] == 0 != low_ports[3]


def test_second_panel_leaves_the_first_alone(plug):
    first, second = treeless.add(plug(USUAL), save=True), plug(MJKDZ)
    first.show("first")
    for answers, status in (["n"], 0), ([CTRL_C], 1), ([CTRL_D], 1), (["y", "y", CTRL_C], 1):
        assert converse(first.guest, "lcdctl setup", *answers).status == status
    assert "is /dev/lcd1" in Owner(second).run().said
    second.name = "lcd1"
    assert_shows_text(second)
    assert first.glass().text == "first|"

    # Each keeps its name, whichever comes first.
    treeless.forget(first.guest)
    first.guest.sh(f"tac {SAVED} >/tmp/reversed; mv /tmp/reversed {SAVED}; lcdctl restore")
    assert_shows_text(first)
    assert_shows_text(second)


def test_panel_that_cannot_be_saved_goes_on_working(plug):
    lcd = plug(USUAL)
    lcd.guest.sh("mkdir -p /etc; touch /etc/splc780")
    console = Owner(lcd).run()
    assert console.status == 1
    assert_shows_text(lcd)
    lcd.guest.sh("rm /etc/splc780; " + re.search("sudo (lcdctl add --save .*)", console.said)[1])
    assert lcd.guest.exists(SAVED)
