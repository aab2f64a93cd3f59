# SPDX-License-Identifier: GPL-2.0-only
"""Questions on front panels that lack some keys, on the plate, and on the largest display."""

import contextlib
import signal
from dataclasses import replace

import pytest

from rig.guest import inputs, jobs
from rig.lcdctl import tool
from rig.panel import keys

pytestmark = pytest.mark.deep

SURE = "confirm --default yes Sure?"


@contextlib.contextmanager
def started(front, command):
    with jobs.running(front.guest, f"lcdctl {command}") as job:
        front.guest.sleep(0.4)
        yield job


@pytest.fixture(scope="module")
def knob():
    """With its button, beside a backpack"""
    with keys.booted(keys.BACKPACK, "pin_a=17,pin_b=27,pin_ok=22") as front:
        yield front


@pytest.fixture(scope="module")
def button():
    with keys.booted(replace(keys.PINS, width=8, height=1), "pin_next=24") as front:
        yield front


@pytest.fixture(scope="module")
def plate():
    with keys.booted(keys.PLATE) as front:
        yield front


def test_ok_acts_when_it_is_let_go_and_is_back_after_a_second(knob):
    with started(knob, "keys") as job:
        knob.down("ok")
        knob.guest.sleep(0.6)
        assert job.said == ""
        knob.up("ok")
        knob.down("ok")
        knob.guest.sleep(0.9)
        assert job.said == "ok\nback\n"
        knob.guest.sleep(2)
        knob.up("ok")
        assert job.said == "ok\nback\n"


def test_a_late_reader_still_tells_a_short_press_from_a_long_one(knob):
    with started(knob, "keys") as job:
        knob.guest.call(jobs.KILL, job.pid, signal.SIGSTOP)
        knob.press("ok", ms=1200)
        knob.press("ok")
        knob.guest.sleep(2)
        knob.guest.call(jobs.KILL, job.pid, signal.SIGCONT)
        knob.guest.sleep(0.1)
        assert job.said == "back\nok\n"


def test_a_press_that_began_at_a_doorbell_is_no_answer_when_it_ends(knob):
    with started(knob, SURE) as job:
        tool.show(knob.lcd, "--for", "0.5", "Doorbell")
        knob.press("ok", ms=800)
        assert (job.status, knob.lcd.glass().text) == (None, "Sure?| No >Yes")


def test_the_release_that_the_kernel_makes_up_is_no_answer(knob):
    """It comes when a device goes or the machine sleeps, and also when a device is inhibited."""
    inhibited = f"/sys/class/input/{knob.node('lcd-keys').split('/')[-1]}/device/inhibited"
    with started(knob, SURE) as job:
        knob.down("ok")
        knob.guest.put(inhibited, "1")
        knob.up("ok")
        knob.guest.put(inhibited, "0")
        knob.guest.sleep(1.2)
        assert job.status is None
        knob.down("ok")
        knob.unbind("lcd-keys")
        knob.up("ok")
        assert job.status == 1 and "gone away" in job.said
    knob.bind()


def test_a_press_that_a_question_has_taken_over_is_not_held(knob):
    with started(knob, "keys") as listener:
        knob.down("ok")
        with started(knob, SURE) as question:
            knob.up("ok")
            knob.guest.sleep(1)
            assert (listener.said, question.status) == ("", None)


def test_a_display_that_does_not_answer_takes_no_answer(knob):
    with started(knob, SURE) as job:
        knob.lcd.control(f"unplug 0 {10**15}")
        knob.spin(1)
        knob.spin(1)
        knob.press("ok")
        knob.guest.sleep(2)
        assert job.status == 1 and "does not answer" in job.said
    knob.lcd.control("heal")
    knob.guest.sleep(6)


def test_one_button_works_every_question(button):
    with started(button, "choose --live --range 1..3") as job:
        for _ in range(4):
            button.press("next")
        assert button.lcd.glass().text == "2 ███"
        button.press("next", ms=2500)
        assert (job.status, job.said.split()) == (0, ["2", "3", "1", "2", "2"])


def test_a_question_that_shares_its_row_with_the_answer_moves(button):
    with started(button, "confirm 'Shut down?'") as job:
        assert button.lcd.glass().text == "Shut>No"
        button.guest.sleep(2.3)
        assert button.lcd.glass().text == "down>No"
        button.press("next")
        assert button.lcd.glass().text.endswith(">Yes")
        button.press("next", ms=1100)
        assert job.status == 0


def test_an_ok_that_comes_later_ends_the_stand_in(button):
    with started(button, "keys") as job, inputs.device(button.guest, "lcd-more", [inputs.KEY_OK]):
        button.guest.sleep(0.1)
        button.press("next", ms=1200)
        assert job.said == "next\n"


def test_the_plates_five_buttons(plate):
    with started(plate, "keys") as job:
        for name in "up", "down", "left", "select", "right":
            plate.press(name, ms=60)
        plate.press("select", ms=1500)
        assert job.said.split() == ["prev", "next", "back", "ok", "ok", "ok"]
    with started(plate, "choose Jazz News") as job:
        plate.press("down")
        assert plate.lcd.glass().text == " Jazz|>News"
        plate.press("right")
        assert (job.status, job.said) == (0, "News\n")


def test_a_plate_that_is_pulled_off_never_answers(plate):
    """Without a display that fails too, only the keys can tell, so "keys" is asked as well."""
    for command in SURE, "keys":
        with started(plate, command) as job:
            plate.unplug()
            plate.guest.sleep(0.5)
            said, status = job.said, job.status
        plate.plug_in()
        assert status == (1 if command == SURE else None)
        assert all("all seem to be pressed" in line for line in said.splitlines()) and said


def test_both_chips_of_a_40x4_show_the_list():
    with keys.booted(keys.PINS_40X4) as front, \
            started(front, "choose --title Station a b c d e") as job:
        front.spin(3)
        assert front.lcd.glass().text == "Station| b| c|>d"
        front.press("back")
        assert (job.status, job.said, front.lcd.glass().text) == (130, "", "|||")
