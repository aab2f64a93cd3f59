# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl setup, answered on a terminal from the simulated glass alone."""

import contextlib
import itertools
import re
import unicodedata
from dataclasses import replace

import pytest

from rig import manual
from rig.guest import jobs
from rig.guest.console import CTRL_C, CTRL_D, Console, converse, words
from rig.guest.qemu import Guest
from rig.lcdctl.setup_user import ErringOwner, Owner
from rig.lcdctl.tool import lcdctl
from rig.panel import boards, neighbours, picture, treeless, unknown
from rig.panel.glass import rom
from rig.panel.lcd import violations
from rig.panel.unknown import MODULE


def module(board, width=16, height=2, rom="a00", **more):
    return replace(MODULE, board=board, width=width, height=height, rom=rom, **more)


USUAL = module(boards.YWROBOT)
MJKDZ = module(boards.MJKDZ, 20, 4, "cyrillic")
ELECFREAKS = module(boards.ELECFREAKS, 16, 4, "a02")
AQM = module(boards.AQM, 8, rom="st7032")
PINS = module(None, 20, 4, "european", light="gpio", inverted=(boards.LIGHT,))
EIGHT = module(None, 20, 2, "a02", bus=8)
WIDE = module(boards.LCM1602, 40, 2, "european")
TINY = module(replace(boards.YWROBOT, name="at3e", address=0x3e), 4, 2, "a02", lines=1)
LARGE = module(boards.YWROBOT, 20, 4, "a02")
NO_QUICK = module(boards.YWROBOT, adapter=boards.NO_QUICK_WRITE)
MODULES = [
    USUAL, MJKDZ, ELECFREAKS, AQM, PINS, WIDE, TINY,
    module(replace(boards.YWROBOT, address=0x3f), 20, 4, "a02"),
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
    module(boards.YWROBOT, controller="ws0010"),
    module(boards.ADAFRUIT, 20, 4, controller="ws0010"),
    EIGHT, module(None), module(None, 40, 4, "cyrillic"), module(None, 16, 1),
]
RELAYS, SENSOR = 0x20, 0x38
LOAD = ("modprobe -a splc780 splc780-configfs i2c-dev; "
        "mount -t configfs configfs /sys/kernel/config")
UNLOAD = "umount /sys/kernel/config; rmmod splc780_configfs splc780 configfs i2c_dev"
SAVED = "/etc/splc780/panels.conf"


@pytest.fixture(scope="module")
def guest():
    with Guest(treeless.virt([*MODULES, LARGE, NO_QUICK])) as booted:
        unknown.equip(booted)
        booted.sh(f"modprobe lcd-sim; {LOAD}")
        yield booted


@pytest.fixture
def plug(guest):
    with contextlib.ExitStack() as cleanup:
        yield lambda panel: cleanup.enter_context(unknown.plugged_in(guest, panel))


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


@pytest.mark.deep(but_first=6)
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


def test_script_for_pins_gets_only_the_questions_that_it_knows(plug):
    """It mends E, the light and the chip by their numbers in the list of wires."""
    lcd = plug(PINS)
    answers = "2 y 2 8 8 4 5 6 7 n  2 10 7 y 12 8 2 0  n y y 4 20 4 y"
    outcome = lcdctl(lcd.guest, "setup", stdin="\n".join(answers.split()))
    assert outcome.status == 0, outcome
    assert_shows_text(lcd)
    assert lcd.counters()["light"]


@pytest.mark.parametrize("answers, last", [
    ("y n y 2 8 10 4 5 6 7 1 0 2 3", "Which line is wrong"),
    ("n n y 2 8 10 4 5 6 7", "What is wrong")], ids=["swapped", "left out"])
def test_wrong_d0_to_d3_are_put_right(plug, answers, last):
    lcd = plug(EIGHT)
    owner, keys = Owner(lcd), ["2", *answers.split()]
    with Console(lcd.guest, "lcdctl setup") as console:
        for question in itertools.islice(console.questions(), 40):
            console.type(f"{keys.pop(0)}\r" if keys else owner.answer(question))
    assert console.status == 0 and last in console.said, console.said
    assert ",pin_d0=0,pin_d1=1,pin_d2=2,pin_d3=3," in lcd.guest.get(SAVED).decode()
    assert_shows_text(lcd)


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
    (USUAL, "y y n n n", "most need 5 V"),
    (ELECFREAKS, "y y n n n n n 1 n", "SDA and SCL are not swapped"),
    (PINS, "2 n n y 2 8 10 4 5 6 7 n n n 0 n", "check each wire"),
    (PINS, "2 n n n n", "wire RW to ground")])
def test_glass_that_stays_blank_ends_in_advice(plug, panel, answers, advice):
    guest = plug(panel).guest
    before = system(guest)
    console = converse(guest, "lcdctl setup", *answers.split())
    assert console.status == 1 and advice in words(console)
    assert system(guest) == before


def test_wrong_answers_can_be_put_right(plug):
    lcd = plug(MJKDZ)
    console = converse(lcd.guest, "lcdctl setup", *"y y y", "", "four", "5", "4", "21",
                       *"2 16 3 n".split(), *"1| 4 |20|YES".split("|"))
    assert console.status == 0 and console.said.count("Please type a number from 0 to 4") == 3
    assert_shows_text(lcd)


def power_cut(lcd):
    treeless.forget(lcd.guest)
    lcd.guest.sh("rm -rf /etc/splc780")
    treeless.unplug(lcd)
    lcd.plug_in()
    lcd.guest.sleep(0.6)


def assert_each_wrong_answer_is_put_right(lcd, prepare=lambda: None, indexes=None):
    prepare()
    questions = len(re.findall(r"\[(y/n|\d+-\d+)\] ", Owner(lcd).run().said))
    right = lcd.guest.get(SAVED)
    assert questions >= 6
    for index in indexes or range(questions):
        power_cut(lcd)
        prepare()
        console = ErringOwner(lcd, index).run(most_questions=40)
        assert console.status == 0 and lcd.guest.get(SAVED) == right, console.said
        assert_shows_text(lcd)


@pytest.mark.deep
@pytest.mark.parametrize("panel", MODULES)
def test_wrong_answer_to_each_question_is_put_right(plug, panel):
    assert_each_wrong_answer_is_put_right(plug(panel))


def test_wrong_address_is_put_right(plug):
    lcd = plug(USUAL)
    assert_each_wrong_answer_is_put_right(
        lcd, lambda: neighbours.add_relay_board(lcd, RELAYS, ports=0xa5), [0])
    assert neighbours.traffic(lcd)[RELAYS].value == 0xa5


def test_lcd_that_is_called_an_oled_leads_back_to_that_question(plug):
    lcd = plug(ELECFREAKS)
    console = ErringOwner(lcd, 2).run()
    assert console.status == 0 and console.said.count("sold as an OLED") == 2
    assert "ws0010" not in lcd.guest.get(SAVED).decode()
    assert_shows_text(lcd)


@pytest.mark.parametrize("panel, answers", [(TINY, "y y y y 2 4"), (USUAL, "y y y 2 16")])
def test_last_picture_is_wrong_in_every_other_rom(plug, panel, answers):
    """The codes that were sent for each ROM in turn are looked up in all the others."""
    lcd, names, seen = plug(panel), ["a00", "a02", "cyrillic", "european", "st7032"], []
    keys = [*answers.split(), *"1 n 2 2 n 2 3 n 2 4 n 2 5".split(), CTRL_C]
    with Console(lcd.guest, "lcdctl setup") as console:
        for question, key in zip(console.questions(), keys):
            if "from its left edge" in " ".join(question.split()):
                seen.append((lcd.glass(), re.search("<.*", question)[0]))
            console.type(f"{key}\r")

    def letters(row):
        """Two letters that differ only in their accents are easily taken for the same."""
        row = unicodedata.normalize("NFD", row.translate(picture.LOOK_ALIKES))
        return "".join(letter for letter in row if not unicodedata.combining(letter))

    def top_row(glass, name):
        return "".join(glass.char(cell) if glass.dots(cell) else rom(name)[glass.codes[cell]]
                       for cell in range(panel.width))

    assert len(seen) == len(names)
    for name, (glass, drawn) in zip(names, seen):
        assert [one for one in names if letters(top_row(glass, one)) == letters(drawn)] == [name]


def test_pin_that_is_given_twice_is_asked_for_again(plug):
    lcd = plug(MODULES[-3])
    console = converse(lcd.guest, "lcdctl setup", *"2 n n y 2  8 8 4 5 6 7  2 10 0 "
                                                   "n y 2 16 1 y".split())
    assert "name the same pin" in words(console)
    assert_shows_text(lcd)


@pytest.mark.deep(but_first=1)
@pytest.mark.parametrize("panel, earlier, answers", [
    (USUAL, "", "y n n n n y 2 16 1 y"),
    (ELECFREAKS, "", "y y n n n y"), (ELECFREAKS, "n", "1 n"),
    (AQM, "", "y n n n n"), (AQM, "y n n n n y 2 8", "1"),
    (PINS, "", "2 n y y 2 8 8 4 5 6 7 12 2"), (PINS, "2 n n y 2 8 10 4 5 6 7 n y 2 40", "y 11")])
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
    for answers, status in (["n", "n"], 0), ([CTRL_C], 1), ([CTRL_D], 1), (["y", "y", CTRL_C], 1):
        assert converse(first.guest, "lcdctl setup", *answers).status == status
    assert lcdctl(first.guest, "setup", stdin="n\n").status == 0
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


def test_number_of_a_saved_panel_that_is_unplugged_is_left_to_it(plug):
    treeless.add(plug(USUAL), save=True)
    unplugged = treeless.add(plug(WIDE), "lcd1", save=True)
    saved = unplugged.guest.get(SAVED)
    treeless.unplug(unplugged)
    try:
        lcd = plug(MJKDZ)
        assert "is /dev/lcd2" in Owner(lcd).run().said
        assert lcd.guest.get(SAVED).startswith(saved) and b",lcd2" in lcd.guest.get(SAVED)
    finally:
        unplugged.plug_in()


def change(lcd):
    owner = Owner(lcd)
    owner.wants_change = True
    console = owner.run()
    assert console.status == 0, console.said
    assert_shows_text(lcd)


@pytest.mark.deep(but_first=2)
@pytest.mark.parametrize("save", [True, False], ids=["saved", "not saved"])
@pytest.mark.parametrize("panel, mistake", [
    (MJKDZ, "rom=a00"), (MJKDZ, "display_width=16"), (MJKDZ, "pin_d4=1,pin_d5=0"),
    (PINS, "bl_active_low=off"), (PINS, "pin_rs=0,pin_en=1,pin_d4=2,pin_d5=3")])
def test_panel_that_is_set_up_can_be_changed(plug, panel, mistake, save):
    lcd = treeless.add(plug(panel), mistake, "label=Hall", save=save)
    change(lcd)
    assert lcd.counters()["light"] and lcd.get("label") == "Hall"

    assert lcd.guest.get(SAVED).count(b"\nsplc780") == 1
    treeless.forget(lcd.guest)
    assert lcdctl(lcd.guest, "restore").status == 0
    assert_shows_text(lcd)


def test_changed_panel_keeps_its_number_and_what_setup_does_not_ask(plug):
    lcd = treeless.add(plug(MJKDZ), "lcd3,rom=a02,refresh_ms=1234", save=True)
    change(lcd)
    assert {"lcd3", "refresh_ms=1234", "rom=cyrillic"} < set(
        lcd.guest.get(SAVED).decode().split()[-1].split(","))


@pytest.mark.deep(but_first=2)
@pytest.mark.parametrize("answers", ["", "n", "n 1 2", "n 4", "n 4 y n n", "n 2 1"])
def test_change_that_is_abandoned_brings_the_old_panel_back(plug, answers):
    first = treeless.add(plug(USUAL), save=True)
    lcd = treeless.add(plug(MJKDZ), "label=Hall", save=True)
    first.show("first")
    before = system(lcd.guest), lcd.guest.get(SAVED)
    assert converse(lcd.guest, "lcdctl setup", *f"n y 2 {answers}".split(), CTRL_C).status == 1
    assert (system(lcd.guest), lcd.guest.get(SAVED)) == before
    assert_shows_text(lcd)
    assert (lcd.get("label"), first.glass().text) == ("Hall", "first|")


def test_the_manuals_commands_add_change_and_remove_a_display(plug):
    lcd = plug(LARGE)
    add, replace_it, remove = (
        block.replace("sudo ", "").replace("bus=1", f"bus={lcd.adapter}")
        for title in ("Adding a display by hand", "Changing a display")
        for block in manual.commands("setup", title))
    assert "20x4" in lcd.guest.sh(add) and lcd.get("rom") == "a00"
    lcd.guest.sh(replace_it)
    assert_shows_text(lcd)
    assert b"rom=a02" in lcd.guest.get(SAVED)
    lcd.guest.sh(remove)
    assert not lcd.guest.exists("/dev/lcd") and b"rom=a02" not in lcd.guest.get(SAVED)


def test_panel_that_lcdctl_did_not_make_is_not_changed(plug):
    lcd = plug(USUAL)
    lcd.guest.put(f"/sys/bus/i2c/devices/i2c-{lcd.adapter}/new_device", "lcd1602 0x27")
    lcd.show("\fmine")
    console = converse(lcd.guest, "lcdctl setup", "n", "y")
    assert console.status == 1 and "made by another program" in words(console)
    assert lcd.glass().text == "mine|"


def test_no_question_keeps_another_command_waiting(plug, systemd):
    lcd, other = plug(USUAL), plug(PINS)
    owner = Owner(lcd)
    with Console(lcd.guest, "lcdctl setup") as console:
        for question in console.questions():
            lcd.guest.sh(f"timeout 10 lcdctl add --save {treeless.line(other, 'label=other')}; "
                         "timeout 10 lcdctl restore; timeout 10 lcdctl remove --save other")
            console.type(owner.answer(question))
    assert console.status == 0 and "the time from now on" in words(console)
    assert_shows_text(lcd)


def test_panel_that_takes_the_place_of_the_one_on_trial_is_left_alone(plug):
    lcd = plug(USUAL)
    with Console(lcd.guest, "lcdctl setup") as console:
        for question in console.questions():
            if "How many rows" in question:
                lcd.guest.sh(f"lcdctl add --replace {treeless.line(lcd)}; echo mine >/dev/lcd")
            console.type("2\r" if "How many rows" in question else "y\r")
    assert console.status == 1 and "has gone away" in console.said
    assert lcd.show().text == "mine|"


@pytest.fixture
def systemd(guest):
    """A systemctl that notes its arguments. The real one is in the test of the boot."""
    treeless.put(guest, "/bin/systemctl", '#!/bin/sh\necho "$@" >>/tmp/calls; ! [ -e /tmp/fail ]\n')
    guest.sh("chmod 755 /bin/systemctl; mkdir -p /run/systemd/system; : >/tmp/calls")
    yield lambda: guest.get("/tmp/calls").decode()
    guest.sh("rm -rf /bin/systemctl /run/systemd /tmp/fail")


def test_yes_starts_the_status_pages_and_nothing_hides_them(plug, systemd):
    treeless.add(plug(PINS))
    lcd = plug(USUAL)
    lcd.name, owner = "lcd1", Owner(lcd)
    owner.wants_status = True
    console = owner.run()
    assert (console.status, systemd()) == (0, "enable --now lcdctl-status@lcd1\n")
    assert re.findall("lcdctl show.*", console.said) == [
        "lcdctl show --for 5 -d lcd1 'Good morning'"]
    with lcd.guest.opened(lcd.node) as idle:
        lcd.guest.write(idle, "\033]780;idle\a192.168.1.2")
        lcd.guest.sleep(0.5)
        assert lcd.glass().text == "192.168.1.2|"


@pytest.mark.parametrize("more", ["", "\n", "n\n", "echo next\n"])
def test_script_for_the_seven_answers_says_no_to_the_status_pages(plug, systemd, more):
    outcome = lcdctl(plug(USUAL).guest, "setup", stdin=f"y\ny\ny\n2\n16\n1\ny\n{more}")
    assert (outcome.status, outcome.err, systemd()) == (0, "", "")
    assert "sudo systemctl enable --now lcdctl-status@lcd\n" in outcome.out


@pytest.mark.parametrize("key", [CTRL_C, CTRL_D, "y"])
def test_panel_stays_saved_if_the_status_pages_do_not_start(plug, systemd, key):
    lcd = plug(USUAL)
    lcd.guest.sh("touch /tmp/fail")
    console = converse(lcd.guest, "lcdctl setup", *"y y y 2 16 1 y".split(), key)
    assert console.status == 0 and "--for" not in console.said
    assert "sudo systemctl enable --now lcdctl-status@lcd\n" in console.said
    assert lcd.guest.exists(SAVED) and lcd.guest.exists("/dev/lcd")


def test_last_words_name_the_status_command_and_the_way_for_other_programs(plug):
    said = words(Owner(plug(USUAL)).run())
    assert "sudo lcdctl status -d lcd &" in said and "lcdctl run python3 PROGRAM" in said
    assert "RPLCD" in said and "linked statically" in said


@pytest.mark.parametrize("user, name", [("stranger", "stranger"), ("a;b", '"$USER"'),
                                        ("member", None), ("root", None)])
def test_user_who_is_not_in_group_video_is_told_how_to_join(plug, user, name):
    lcd = plug(USUAL)
    jobs.add_users(lcd.guest)
    said = Owner(lcd).run(f"env 'SUDO_USER={user}' lcdctl setup").said
    assert said.endswith(f"  sudo usermod -aG video {name}\n") if name else "usermod" not in said
