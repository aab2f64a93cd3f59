# SPDX-License-Identifier: GPL-2.0-only
"""Saving one panel changes no line of another, in either file. The guest calls itself a Pi 4."""

import contextlib
import random
import re
from dataclasses import replace

import pytest

from rig.guest.console import CTRL_C, Console
from rig.guest.qemu import Guest
from rig.lcdctl.setup_user import Owner
from rig.lcdctl.tool import lcdctl
from rig.panel import boards, treeless, unknown
from rig.panel.treeless import SAVED
from rig.panel.unknown import MODULE

pytestmark = pytest.mark.deep

CONFIG = "/boot/firmware/config.txt"
# The first two are saved in config.txt, and the others in panels.conf.
HEADER = replace(MODULE, board=boards.YWROBOT)
IN_TREE = replace(HEADER, width=20)
ON_USB = replace(HEADER, adapter=boards.Adapter(node=False))
ALSO_ON_USB = replace(ON_USB, width=20)
PINS = MODULE
PANELS = [HEADER, IN_TREE, ON_USB, ALSO_ON_USB, PINS]
A_PI = f"""/ {{ compatible = "raspberrypi,4-model-b", "linux,dummy-virt"; }};
           i2c_arm: &i2c_{HEADER.name} {{ }};"""
STRANGERS = {
    CONFIG: ["# Mine", "dtparam=audio=on", "dtoverlay=splc780-backpack,addr=0x3f#kitchen",
             'dtoverlay=splc780-backpack,addr="0x3f"', "dtoverlay=splc780-backpack,adr=0x3f",
             "[pi5]\ndtoverlay=splc780-backpack\n[all]", "#dtoverlay=splc780-backpack", "",
             "dtoverlay=splc780-backpack,i2c-path=/gone,lcd3  # cellar"],
    SAVED: ["# Mine", "splc780-backpack,adapter=usb-unplugged,lcd1 # hall", "nonsense", "",
            "splc780-backpack,from_the_future", "splc780-backpack,addr=0x3f#kitchen",
            "splc780,gpiochip=other,pin_rs=8,pin_en=10,pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7"],
}


@pytest.fixture(scope="module")
def guest():
    with Guest(treeless.virt(PANELS, A_PI)) as booted:
        booted.insmod("lcd-sim")
        unknown.equip(booted)
        yield booted


@pytest.fixture
def plug(guest):
    treeless.put(guest, CONFIG, "")
    with contextlib.ExitStack() as cleanup:
        yield lambda panel: cleanup.enter_context(unknown.plugged_in(guest, panel))


def text(guest, path):
    return guest.get(path).decode()


def set_up(lcd):
    lcd.guest.sleep(0.6)
    owner = Owner(lcd)
    owner.wants_header_i2c = False
    console = owner.run()
    assert console.status == 0 and "Done" in console.said, console.said
    lcd.name = re.findall(r"/dev/(lcd\d*)", console.said.rpartition("Done")[2])[0]


@pytest.mark.parametrize("how", ["setup", "add", "restore"])
@pytest.mark.parametrize("panel,path", [(IN_TREE, CONFIG), (ON_USB, SAVED)], ids=[CONFIG, SAVED])
def test_new_panel_leaves_its_number_to_a_saved_one_that_is_unplugged(guest, plug, panel, path,
                                                                      how):
    treeless.add(plug(PINS))
    absent = treeless.add(plug(panel), "lcd1", save=True)
    before = text(guest, path)
    treeless.unplug(absent)

    new = plug(ALSO_ON_USB)
    if how == "setup":
        set_up(new)
    elif how == "add":
        treeless.add(new, save=True)
    else:
        treeless.put(guest, "/etc/splc780/new.conf", treeless.line(new))
        assert lcdctl(guest, "restore").status == 0
    new.name = "lcd2"
    assert new.show("\fnew").text == "new|" and text(guest, path).startswith(before)

    absent.plug_in()
    assert treeless.add(absent, "lcd1").show("back").text == "back|"


def test_number_that_the_user_types_replaces_that_numbers_line(guest, plug):
    treeless.put(guest, SAVED, "splc780-backpack,adapter=usb-unplugged,lcd1\n")
    treeless.add(plug(ON_USB), "lcd1", save=True)
    assert "unplugged" not in text(guest, SAVED) and text(guest, SAVED).count("lcd1") == 1


def test_line_that_shares_one_pin_is_neither_replaced_nor_deleted(guest, plug):
    lcd = plug(PINS)
    other = treeless.line(lcd, "pin_rs=9,pin_en=11,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=10") + "\n"
    treeless.put(guest, SAVED, other)
    status, _, err = lcdctl(guest, "add", "--save", treeless.line(lcd))
    assert status == 1 and f"{SAVED}, line 1, has one of these pins too" in err
    assert not treeless.folders(guest)

    treeless.add(lcd)
    assert lcdctl(guest, "remove", "--save", "lcd") == (0, "", "")
    assert text(guest, SAVED) == other


@pytest.mark.parametrize("command", ["add --save {line}", "remove --save lcd"])
def test_line_with_a_pin_that_does_not_exist_stays(guest, plug, command):
    lcd = treeless.add(plug(PINS))
    other = treeless.line(lcd, "pin_en=200,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3") + "\n"
    treeless.put(guest, SAVED, other)
    guest.sh("lcdctl " + command.format(line=treeless.line(lcd)))
    assert text(guest, SAVED).startswith(other)


def test_line_in_config_txt_keeps_off_the_number_of_a_panel_that_comes_later(guest, plug):
    """At boot the overlay's panel is there first, and would take any number that is free."""
    treeless.add(plug(ON_USB), "lcd0", save=True)
    treeless.add(plug(HEADER), save=True)
    assert "lcd1" in re.split(r"[,=\s]", text(guest, CONFIG))


def set_up_beside(lcd, at_the_last_picture):
    """Change the first panel into this one. The function may return keys in place of a yes."""
    owner = Owner(lcd)
    owner.wants_change = True
    with Console(lcd.guest, "lcdctl setup") as console:
        for question in console.questions():
            answer = owner.answer(question)
            if "exactly right" in " ".join(question.split()) and answer.startswith("y"):
                answer = at_the_last_picture() or answer
            console.type(answer)
    return console


@pytest.mark.parametrize("taken", [False, True])
def test_rewired_panel_takes_its_old_line_along_unless_another_has_those_pins(guest, plug, taken):
    def take_the_old_pins():
        guest.sh(f"lcdctl add --save {old},label=other" if taken else ":")

    lcd = plug(PINS)
    old = treeless.line(lcd, "pin_rs=9,pin_en=11,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3")
    guest.sh(f"lcdctl add --save {old},label=mine")
    assert set_up_beside(lcd, take_the_old_pins).status == 0
    assert sorted(re.findall(r"label=(\w+)", text(guest, SAVED))) == ["mine", "other"][:1 + taken]
    assert text(guest, SAVED).count("pin_rs=9") == taken


def test_panel_whose_change_is_abandoned_comes_back_though_its_name_is_taken(guest, plug):
    old, new = treeless.add(plug(ON_USB), "label=Hall", save=True), plug(ALSO_ON_USB)
    keys = iter(["n\r", "y\r", "n\r", "4\r"])
    with Console(guest, "lcdctl setup") as console:
        for _ in console.questions():
            if not (key := next(keys, "")):
                treeless.add(new)
            console.type(key or CTRL_C)
    assert new.name == "lcd" and "back as /dev/lcd1" in console.said
    old.name = "lcd1"
    assert (old.show("\fold").text, old.get("label")) == ("old|", "Hall")


def test_comments_of_replaced_lines_stay(guest, plug):
    lcd = plug(ON_USB)
    place = f"splc780-backpack,adapter=platform/{lcd.sim}"
    treeless.put(guest, SAVED, f"{place},rom=a02\t# hall, #2\r\n{place} # older\r\n{place}\r\n")
    assert lcdctl(guest, "add", "--save", f"{place},rom=ascii").status == 0
    assert text(guest, SAVED) == f"{place},rom=ascii\t# hall, #2\r\n # older\r\n"


def test_comment_stays_in_a_file_that_has_two_names(guest, plug):
    place = f"splc780-backpack,adapter=platform/{plug(ON_USB).sim}"
    treeless.put(guest, SAVED, f"{place} # hall\n{place} # older\n")
    guest.sh(f"ln -s {SAVED} /etc/splc780/link.conf")
    assert lcdctl(guest, "add", "--save", f"{place},rom=ascii").status == 0
    assert text(guest, SAVED) == f"{place},rom=ascii # hall\n # older\n"


@pytest.mark.parametrize("links", [
    f"ln -s /tmp/kept/mine {SAVED}", f"ln -s ../../tmp/kept/mine {SAVED}",
    f"ln -s mine /tmp/kept/link; ln -s /tmp/kept/link {SAVED}"],
    ids=["absolute", "relative", "two"])
def test_link_to_a_file_that_does_not_exist_yet_stays(guest, plug, links):
    guest.sh(f"rm -rf /tmp/kept; mkdir -p /tmp/kept /etc/splc780; {links}")
    lcd = treeless.add(plug(PINS), save=True)
    guest.sh(f"test -L {SAVED}")
    assert lcd.sim in text(guest, "/tmp/kept/mine")


@pytest.mark.parametrize("target,cause", [("/not/mounted", "No such file"), (SAVED, "Too many")])
def test_link_that_leads_nowhere_stays_too(guest, plug, target, cause):
    guest.sh(f"mkdir -p /etc/splc780; ln -s {target} {SAVED}")
    status, _, err = lcdctl(guest, "add", "--save", treeless.line(plug(PINS)))
    assert status == 1 and SAVED in err and cause in err
    assert guest.sh(f"readlink {SAVED}") == f"{target}\n"


def split_lines(guest, lcd):
    """The lines of both files that are this panel's, and all the others"""
    ours, others = [], []
    for path in STRANGERS:
        for line in re.split(r"(?<=\n)(?!dtparam=(?!audio))", text(guest, path)):
            on_header = re.match(r"dtoverlay=splc780-backpack,(addr=0x27|display_)", line)
            is_ours = re.search(rf"{lcd.sim}\b", line) or on_header and lcd.panel == HEADER
            (ours if is_ours else others).append((path, line))
    return ours, others


@pytest.mark.parametrize("seed,steps", [(0, 25), *((seed, 60) for seed in range(1, 6))])
def test_no_series_of_changes_touches_another_line(guest, plug, seed, steps):
    rng = random.Random(seed)
    ending = "\r\n" if seed % 2 else "\n"
    for path, lines in STRANGERS.items():
        treeless.put(guest, path, "\n".join([*rng.sample(lines, len(lines)), ""])
                     .replace("\n", ending))
    lcds = [plug(panel) for panel in PANELS]
    plugged, live, saved, done = set(lcds), set(), set(), set()

    def unplug(lcd):
        treeless.unplug(lcd)
        plugged.discard(lcd)
        live.discard(lcd)

    for _ in range(steps):
        lcd = rng.choice(lcds)
        if lcd not in plugged:
            lcd.plug_in()
            plugged.add(lcd)
        step = rng.choice(["remove", "unplug", "unplug"] if lcd in live else
                          ["add", "add", "setup" if lcd.panel.board else "add"])
        others = split_lines(guest, lcd)[1]
        if step == "unplug":
            unplug(lcd)
        elif step == "remove":
            assert lcdctl(guest, "remove", "--save", lcd.name).status == 0
            live.remove(lcd)
            saved.remove(lcd)
        else:
            if step == "setup":
                # The owner could not tell these from the new one.
                for idle in lcds:
                    if idle in plugged - live - {lcd}:
                        unplug(idle)
                set_up(lcd)
            else:
                treeless.add(lcd, f"exec_us={rng.randrange(100, 200)}", save=True)
            live.add(lcd)
            saved.add(lcd)
        done.add(step)
        ours, others_now = split_lines(guest, lcd)
        assert others_now == others and len(ours) == (lcd in saved), (step, lcd.panel)
    for lcd in set(lcds) - plugged:
        lcd.plug_in()
    assert done == {"add", "setup", "remove", "unplug"}
