# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl setup changes a display that a simulated Pi has made from config.txt."""

from dataclasses import replace

import pytest

from rig.guest.console import CTRL_C, CTRL_D, Console, converse, words
from rig.lcdctl.setup_user import Owner
from rig.lcdctl.tool import lcdctl
from rig.panel import boards, picture, treeless
from rig.panel.boards import LIGHT
from rig.panel.unknown import MODULE
from rig.pi import simulated
from rig.pi.simulated import CONFIG, LOW_WIRES, USUAL_WIRES

BARE = replace(MODULE, width=20, height=4, rom="a02", bus=8,
               header=(*USUAL_WIRES, *LOW_WIRES, (12, LIGHT)))
BACKPACK = replace(MODULE, width=20, height=4, rom="a02", board=boards.YWROBOT)
SIZE = "display_width=20,display_height=4"
UNASKED = "exec_us=120,refresh_ms=1234,label=Hall"
LOW_DATA = "pin_d0=22,pin_d1=23,pin_d2=24,pin_d3=25"
BARE_LINE = f"splc780,{SIZE},{LOW_DATA},pin_pwm=12,{UNASKED}"
BACKPACK_LINE = f"splc780-backpack,{SIZE},{UNASKED},lcd2"


def config_of(line):
    name, *parameters = line.split(",")
    return f"dtparam=audio=on\ndtoverlay={name}\n" + "".join(
        f"dtparam={parameter}\n" for parameter in parameters)


def saved(lcd):
    line, = simulated.lines_in(lcd.guest.get(CONFIG).decode())
    return set(line.split(","))


def change(lcd):
    owner = Owner(lcd)
    owner.wants_change = True
    console = owner.run(most_questions=40)
    assert console.status == 0, console.said
    assert lcd.guest.sh("ls /dev/lcd*").split() == [lcd.node] and not treeless.folders(lcd.guest)
    return console


def assert_shows_text(lcd):
    rows = [f"°ä\\{y}".ljust(lcd.panel.width, "abcd"[y]) for y in range(lcd.panel.height)]
    glass = lcd.show("\f" + "\n".join(rows))
    assert [row.translate(picture.LOOK_ALIKES) for row in glass.rows()] == rows
    assert lcd.counters()["light"] == 100 or not Owner(lcd).has_light()


@pytest.fixture(scope="module", ids=["pins", "backpack"], params=[
    (BARE, BARE_LINE), pytest.param((BACKPACK, BACKPACK_LINE), marks=pytest.mark.deep)])
def pi(request):
    panel, line = request.param
    with simulated.booted(panel, config_of(line)) as lcd:
        yield lcd, line


@pytest.fixture
def lcd(pi):
    """It has booted with the wrong alphabet, and with nothing else wrong."""
    yield pi[0]
    treeless.put(pi[0].guest, CONFIG, config_of(pi[1]))
    pi[0].set("rom", "a00")


def test_wrong_alphabet_is_mended_in_one_run_with_no_reboot(pi, lcd):
    console = change(lcd)
    assert "sudo reboot" not in console.said and f"The display is {lcd.node}," in words(console)
    assert saved(lcd) == {*pi[1].split(","), "rom=a02"}
    assert lcd.glass().text.startswith("Linux") and lcd.get("label") == "Hall"
    assert_shows_text(lcd)


def state(lcd):
    return lcd.get("rom"), lcd.counters()["light"], lcd.guest.sh(
        f"cat {CONFIG}; cut -d')' -f1 /sys/kernel/debug/gpio; ls /sys/class/misc; lcdctl list")


@pytest.mark.deep(but_first=1)
@pytest.mark.parametrize("answers, key", [("n 2 3 n 1", CTRL_C), ("", CTRL_D), ("n 3 n", CTRL_D),
                                          ("n 4", CTRL_C), ("n 5 y", CTRL_C)])
def test_stopping_leaves_the_display_and_config_txt_as_they_were(lcd, answers, key):
    lcd.set("rom", "european")
    before = state(lcd)
    assert converse(lcd.guest, "lcdctl setup", *f"n y {answers}".split(), key).status == 1
    assert state(lcd) == before and lcd.glass().text.startswith("Linux")


@pytest.mark.deep
def test_line_that_cannot_be_saved_leaves_the_display_as_it_was(lcd):
    before = state(lcd)
    lcd.guest.sh("mount --bind /boot /boot; mount -o remount,ro,bind /boot")
    try:
        console = converse(lcd.guest, "lcdctl setup", *"n y n 2 2 y".split())
    finally:
        lcd.guest.sh("umount /boot")
    assert console.status == 1 and "nothing was changed" in words(console)
    assert state(lcd) == before


@pytest.mark.deep
def test_second_run_goes_by_what_the_display_has_booted_with(pi, lcd):
    """The first run saves a size that is wrong, and the third goes back to the one that runs."""
    answers = "n y n 1 2 16 y"
    assert "one reboot" in words(converse(lcd.guest, "lcdctl setup", *answers.split()))
    assert "one reboot" in words(converse(lcd.guest, "lcdctl setup", *"n y y".split()))
    assert "display_width=20" not in saved(lcd)
    assert "sudo reboot" not in change(lcd).said
    assert saved(lcd) == {*pi[1].split(","), "rom=a02"}


@pytest.mark.deep
@pytest.mark.parametrize("config, advice", [
    ("dtoverlay=hd44780-lcd\n", "has no splc780 line for it"),
    ("dtoverlay=splc780,rom=greek\n", "line 1: rom=greek")])
def test_display_with_no_line_of_ours_is_left_alone(lcd, config, advice):
    treeless.put(lcd.guest, CONFIG, config)
    glass = lcd.show("\fmine")
    console = converse(lcd.guest, "lcdctl setup", "n", "y")
    assert console.status == 1 and advice in words(console)
    assert lcd.glass().text == glass.text and lcd.guest.get(CONFIG).decode() == config


@pytest.mark.deep
@pytest.mark.parametrize("cover, path, advice", [
    ("/tmp/board", "/sys/firmware/devicetree/base/compatible", "Change its node there"),
    ("/tmp/empty", "/boot", "Mount the boot partition")], ids=["another board", "not mounted"])
def test_display_with_no_config_txt_is_left_alone(lcd, cover, path, advice):
    glass = lcd.show("\fmine")
    lcd.guest.sh(f"echo acme,board >/tmp/board; mkdir -p /tmp/empty; mount --bind {cover} {path}")
    try:
        console = converse(lcd.guest, "lcdctl setup", "n", "y")
    finally:
        lcd.guest.sh(f"umount {path}")
    assert console.status == 1 and advice in words(console) and lcd.glass().text == glass.text


@pytest.mark.deep
def test_setup_that_is_killed_during_a_trial_says_next_time_how_to_go_on():
    with simulated.booted(BARE, config_of(BARE_LINE)) as lcd:
        keys = ["n", "y", "n", "1"]
        with Console(lcd.guest, "sh -c 'echo $$ >/tmp/pid; exec lcdctl setup'") as console:
            for _ in console.questions():
                if keys:
                    console.type(f"{keys.pop(0)}\r")
                else:
                    lcd.guest.sh("kill -9 $(cat /tmp/pid)")
        console = converse(lcd.guest, "lcdctl setup", "n", "y")
        assert console.status == 1 and "remove lcd1\n  sudo lcdctl restore\n" in console.said
        assert '"sudo lcdctl remove lcd1"' in lcdctl(lcd.guest, "restore").err
        assert lcdctl(lcd.guest, "remove", "lcd1").status == 0
        assert lcdctl(lcd.guest, "restore").status == 0
        change(lcd)
        assert_shows_text(lcd)


@pytest.mark.deep
def test_display_with_no_fixed_number_keeps_its_name_though_a_lower_one_is_free():
    config = config_of(f"splc780-backpack,{SIZE}") + "dtoverlay=splc780-backpack,addr=0x26\n"
    with simulated.booted(BACKPACK, config) as lcd:
        absent, present = (f"{lcd.adapter}-00{address}" for address in (26, 27))
        lcd.guest.sh(f"""cd /sys/bus/i2c/drivers/splc780
            echo {absent} >unbind; echo {present} >unbind
            echo {absent} >bind; echo {present} >bind; echo {absent} >unbind""")
        lcd.name = "lcd1"
        change(lcd)
        assert_shows_text(lcd)


@pytest.mark.deep
def test_backpack_that_cannot_be_read_and_shows_no_text_gets_advice():
    panel = replace(BACKPACK, board=boards.ELECFREAKS)
    with simulated.booted(panel, config_of("splc780-backpack,mcp23008,addr=0x27")) as lcd:
        console = converse(lcd.guest, "lcdctl setup", *"n y n 4 n n y".split(), CTRL_C)
        assert "  sudo lcdctl remove --save lcd\n" in console.said and lcd.guest.exists("/dev/lcd")


@pytest.mark.deep
@pytest.mark.parametrize("board, settings, answers", [
    (replace(boards.YWROBOT, light_fet=True), "rom=a02", "n n y"),
    (replace(boards.GROVE, address=0x3f), "aip31068,addr=0x3f", "n n")],
    ids=["backpack", "not to be read"])
def test_module_that_is_wired_as_its_line_says_is_not_blamed_for_no_text(board, settings, answers):
    with simulated.booted(replace(BACKPACK, board=board),
                          config_of(f"splc780-backpack,{SIZE},{settings}")) as lcd:
        said = words(converse(lcd.guest, "lcdctl setup", *f"n y n 4 {answers}".split(), CTRL_C))
        assert "another way" not in said and ("need 5 V" in said) == board.expander
        assert ("test data" in said) == board.expander and not lcd.counters()["read_over_i2c"]


@pytest.mark.deep
def test_script_that_gives_the_lights_gpio_again_keeps_it_dimmed():
    with simulated.booted(BARE, config_of(BARE_LINE)) as lcd:
        outcome = lcdctl(lcd.guest, "setup", stdin="\n".join("n y n 3 y 12 y y".split()))
        assert outcome.status == 0 and saved(lcd) == set(BARE_LINE.split(","))

        # The line of a display on other pins is not taken for that of this one.
        treeless.put(lcd.guest, CONFIG, "")
        treeless.put(lcd.guest, treeless.SAVED, "splc780,pin_rs=4,pin_en=5,pin_d4=7,pin_d5=8\n")
        assert "has no splc780 line" in words(converse(lcd.guest, "lcdctl setup", "n", "y"))


SECOND = replace(BARE, bus=4, header=((17, boards.RS), (27, boards.E1),
                                      *((22 + bit, 4 + bit) for bit in range(4))))


@pytest.mark.deep
@pytest.mark.parametrize("panel, line, is_tried", [
    (BARE, f"splc780,{LOW_DATA},pin_pwm=12,{UNASKED}", True),
    (BARE, f"splc780,{SIZE},pin_bl=12,{UNASKED}", True),
    (BARE, f"splc780,{SIZE},pin_rs=5,{LOW_DATA},pin_pwm=12,{UNASKED}", True),
    (BARE, f"splc780,{SIZE},{LOW_DATA},pin_pwm=12,bl_active_low", True),
    (SECOND, f"splc780-lcd1,{SIZE},pin_en=5,{UNASKED}", True),
    (replace(BARE, header=(*USUAL_WIRES, *LOW_WIRES)), f"splc780,{LOW_DATA},pin_contrast=18",
     False),
    (BACKPACK, f"splc780-backpack,{UNASKED},lcd2", False),
    (BACKPACK, f"splc780-backpack,{SIZE},bl_active_low", False),
    (BACKPACK, f"splc780-i2c,{UNASKED}", False),
    (replace(BACKPACK, header=((12, LIGHT),)), f"splc780-backpack,{SIZE}", False),
    (replace(BACKPACK, width=16, height=1, lines=2), "splc780-backpack", False),
    (replace(BACKPACK, rom="a00", board=boards.MJKDZ), f"splc780-backpack,addr=0x20,{SIZE}", False),
], ids=["size", "eight lines and dimming", "wire", "polarity", "lcd1", "contrast", "backpack size",
        "backpack polarity", "expander", "backpack dimming", "halved", "pin map"])
def test_any_other_change_takes_one_run_and_one_reboot(panel, line, is_tried):
    with simulated.booted(panel, config_of(line)) as lcd:
        if "pin_contrast" in line:
            lcd.set("contrast", 91)
        console = change(lcd)
        assert "pin_contrast" not in line or lcd.get("contrast") == "91"
        assert console.said.count("sudo reboot") == 1, console.said
        assert ("cannot be tried" not in words(console)) == is_tried
        assert lcd.get("rom") == panel.rom
        kept = {word for word in line.split(",")
                if word.startswith(("splc780", "lcd", "pin_contrast")) or word in UNASKED}
        assert kept <= saved(lcd)
        name, config = lcd.name, lcd.guest.get(CONFIG).decode()

    with simulated.booted(panel, config) as lcd:
        assert lcd.name == name
        assert_shows_text(lcd)
        # What the node says is read back as the very line that has made it.
        assert "sudo reboot" not in change(lcd).said
