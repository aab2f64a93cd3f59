# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl setup on a simulated Pi, for eight data lines and for a light that is to dim."""

from dataclasses import replace

import pytest

from rig.guest.console import CTRL_C, converse, words
from rig.lcdctl.setup_user import ErringOwner, Owner
from rig.lcdctl.tool import lcdctl
from rig.panel import boards, treeless
from rig.panel.boards import LIGHT
from rig.panel.lcd import violations
from rig.panel.unknown import MODULE
from rig.pi import simulated
from rig.pi.simulated import CONFIG, LOW_WIRES, USUAL_WIRES

STOCK_CONFIG = "dtparam=audio=on\n"
BARE = replace(MODULE, width=20, height=4, bus=8, header=(*USUAL_WIRES, *LOW_WIRES, (12, LIGHT)))
BARE_LINE = ("splc780,display_width=20,display_height=4,"
             "pin_d0=22,pin_d1=23,pin_d2=24,pin_d3=25,pin_pwm=12")
BACKPACK = replace(MODULE, board=boards.YWROBOT)


@pytest.fixture(scope="module")
def pi():
    with simulated.booted(BARE, STOCK_CONFIG, "3-model-b") as lcd:
        yield lcd


@pytest.fixture
def bare(pi):
    yield pi
    forget(pi)


def forget(lcd):
    treeless.forget(lcd.guest)
    treeless.put(lcd.guest, CONFIG, STOCK_CONFIG)


def saved(lcd):
    return simulated.lines_in(lcd.guest.get(CONFIG).decode())


def assert_dims_after_a_reboot(before, model):
    with simulated.booted(before.panel, before.guest.get(CONFIG).decode(), model) as lcd:
        assert lcd.show("\f21°C\nlast").text.rstrip("|") == "21ﾟC|last"
        assert lcdctl(lcd.guest, "show", "--light", "20%").status == 0
        assert lcd.counters()["light"] == 20 and not violations(lcd.counters())


def test_eight_lines_and_a_transistor_work_at_once_and_dim_after_a_reboot(bare):
    console = Owner(bare).run()
    assert console.status == 0 and saved(bare) == [BARE_LINE], console.said
    assert "Dimming starts with the next boot" in words(console)
    assert "Which GPIO" not in console.said
    assert all(mark in console.said.partition("The header")[2] for mark in ("DB0", "DB7", "BL"))
    assert bare.show("\fnow").text == "now|||" and bare.counters()["light"] == 100
    assert not bare.counters()["rw_rises"]
    assert_dims_after_a_reboot(bare, "3-model-b")


@pytest.mark.deep
def test_headphone_socket_and_its_cure_are_named_before_the_choice_and_at_the_end(bare):
    before, _, after = Owner(bare).run().said.partition("able to dim it")
    assert all("headphone" in part and "  dtparam=audio=off\n" in part for part in (before, after))
    assert bare.guest.get(CONFIG).decode().startswith(STOCK_CONFIG)

    forget(bare)
    treeless.put(bare.guest, CONFIG, "dtparam=audio=off\n")
    assert "headphone" not in Owner(bare).run().said


def test_script_gets_no_new_question(bare):
    outcome = lcdctl(bare.guest, "setup", stdin="\n".join("2 y n y 4 20 1 y".split()))
    assert outcome.status == 0 and saved(bare) == ["splc780,display_width=20,display_height=4"]
    assert bare.show("\ffour lines").text == "four lines|||"

    forget(bare)
    answers = "2 n y 20 21 6 13 19 26 y 12  y y 4 20 1 y"
    assert lcdctl(bare.guest, "setup", stdin="\n".join(answers.split())).status == 0
    assert saved(bare)[0].endswith(",pin_bl=12")


def test_gpio_that_cannot_dim_is_said_to_switch(bare):
    console = converse(bare.guest, "lcdctl setup", *"2 n y n y 20 21 6 13 19 26 16".split(), CTRL_C)
    assert "GPIO 16 can only switch" in console.said and "able to dim" not in console.said
    assert "Only GPIO 12, 13, 18 and 19 can dim" in words(console)


@pytest.mark.deep
def test_second_run_before_the_reboot_keeps_dimming_and_can_end_it(bare):
    owner = Owner(bare)
    owner.run()
    owner.wants_change = True
    assert "Dimming starts" in owner.run().said and saved(bare) == [BARE_LINE]
    owner.wants_dimming = False
    assert "Dimming starts" not in owner.run().said
    assert saved(bare) == [BARE_LINE.replace("pin_pwm", "pin_bl")]


@pytest.mark.deep
@pytest.mark.parametrize("index", [1, 2, 3, 4], ids=["D0", "transistor", "wiring", "dimming"])
def test_wrong_answer_to_a_question_about_wires_is_put_right(bare, index):
    console = ErringOwner(bare, index).run(most_questions=40)
    assert console.status == 0, console.said
    assert set(BARE_LINE.split(",")) <= set(saved(bare)[0].split(","))


@pytest.mark.deep
@pytest.mark.parametrize("model, ending", [("4-model-b", "pin_pwm=18"),
                                           ("5-model-b", "pin_pwm=18,pi5")])
def test_setup_knows_a_pi_5(model, ending):
    panel = replace(MODULE, header=(*USUAL_WIRES, (18, LIGHT)), inverted=(LIGHT,))
    with simulated.booted(panel, model=model) as lcd:
        assert Owner(lcd).run().status == 0
        assert saved(lcd)[0].endswith(f",bl_active_low,{ending}")
        assert_dims_after_a_reboot(lcd, model)


@pytest.mark.deep
@pytest.mark.parametrize("board", [boards.YWROBOT, boards.ADAFRUIT], ids=lambda board: board.name)
def test_backpack_that_is_dark_without_its_dimmer_is_lit_and_dims_after_a_reboot(board):
    with simulated.booted(replace(BACKPACK, board=board, header=((13, LIGHT),))) as lcd:
        console = Owner(lcd).run()
        assert console.status == 0 and saved(lcd)[0].endswith(",pin_pwm=13"), console.said
        assert "Dimming starts with the next boot" in words(console)
        assert "Going on without" not in console.said
        assert "lcdctl" not in lcd.guest.sh("cat /sys/kernel/debug/gpio")
        assert_dims_after_a_reboot(lcd, "4-model-b")


@pytest.mark.deep
def test_usual_backpack_takes_seven_answers_and_the_last_picture_leads_to_dimming():
    with simulated.booted(BACKPACK) as lcd:
        console = converse(lcd.guest, "lcdctl setup", *"y y y 2 16 1 y".split())
        assert console.status == 0 and "a circuit to dim it" in words(console)

        forget(lcd)
        console = converse(lcd.guest, "lcdctl setup", *"y y y 2 16 1 n 3  y 17 y 12  y y".split())
        assert "GPIO 17 can only switch" in console.said
        assert saved(lcd)[0].endswith(",pin_pwm=12")

        # A script whose light stays dark is asked about an OLED next.
        forget(lcd)
        answers = "\n".join("y n n n y 2 16 1 y".split())
        assert lcdctl(lcd.guest, "setup", stdin=answers).status == 0
