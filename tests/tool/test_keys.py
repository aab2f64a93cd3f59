# SPDX-License-Identifier: GPL-2.0-only
"""Questions and "lcdctl keys", from the contacts through the kernel's drivers to the glass."""

import contextlib
import signal

import pytest

from rig.guest import inputs, jobs
from rig.guest.inputs import KEY_DOWN, KEY_ENTER, KEY_UP
from rig.lcdctl import tool
from rig.panel import keys
from rig.panel.lcd import violations

EVIOCGRAB = 0x40044590
SURE = "confirm --default yes Sure?"
SURE_SHOWN = "Sure?| No >Yes"


@pytest.fixture(scope="module")
def booted():
    with keys.booted() as front:
        jobs.share_with_video(front.guest, "lcd")
        yield front
        assert not violations(front.lcd.counters())


@pytest.fixture(scope="module")
def guest(booted):
    return booted.guest


@pytest.fixture
def front(guest, booted):
    booted.lcd.show("\x1b]780;notice;end\a")
    booted.lcd.show("\fRadio")
    yield booted
    booted.bind()
    guest.log()


@contextlib.contextmanager
def started(front, command):
    with jobs.running(front.guest, f"lcdctl {command}") as job:
        front.guest.sleep(0.2)
        yield job


def shown(front):
    return front.lcd.glass().text


def test_each_key_and_each_click_is_one_line_however_it_bounces(front):
    with started(front, "keys") as job:
        for key in "prev", "next", "ok", "back":
            front.press(key, bounce=15)
        front.spin(2)
        front.spin(-1)
        front.press("next", ms=1500)
        assert job.said.split() == ["prev", "next", "ok", "back", "next", "next", "prev", "next"]


def test_a_question_covers_a_writer_and_leaves_nothing_behind(front):
    with started(front, "choose --title Station Jazz 'Rádio Três' News") as job:
        assert shown(front) == "Station|>Jazz"
        front.lcd.show(" on")
        front.spin(1)
        assert shown(front) == "Station|>Rádio Três"
        front.press("ok")
        assert (job.status, job.said, shown(front)) == (0, "Rádio Três\n", "Radio on|")


@pytest.mark.deep
def test_a_fast_knob_loses_no_click_and_the_glass_is_right_when_it_stops(front):
    with started(front, "choose --live $(seq 0 600)") as job:
        front.spin(500, per_second=200, wait=False)
        front.finish(0.01)
        assert shown(front) == " 499|>500"
        assert job.said.split() == [str(n) for n in range(1, 501)]


def test_clicks_and_presses_keep_their_order_when_the_reader_is_late(front):
    with started(front, "choose $(seq 0 99)") as job:
        front.guest.call(jobs.KILL, job.pid, signal.SIGSTOP)
        front.spin(60, per_second=200)  # as many as the manual says that the kernel keeps
        front.press("ok")
        front.spin(1)
        front.guest.call(jobs.KILL, job.pid, signal.SIGCONT)
        front.guest.sleep(0.2)
        assert (job.status, job.said) == (0, "60\n")


def test_a_button_that_is_still_held_is_no_answer(front):
    front.down("ok")
    with started(front, SURE) as job:
        front.guest.sleep(1.2)
        front.up("ok", bounce=15)
        assert (job.status, shown(front)) == (None, SURE_SHOWN)
        front.press("ok")
        assert job.status == 0


@pytest.mark.deep(but_first=1)
@pytest.mark.parametrize("key", ["ok", "back", "next"])
def test_a_key_at_a_doorbell_only_brings_the_question_back(front, key):
    with started(front, SURE) as job:
        tool.show(front.lcd, "--for", "60", "Doorbell")
        front.press(key)
        assert (job.status, shown(front)) == (None, SURE_SHOWN)
        front.press("ok")
        assert (job.status, shown(front)) == (0, "Doorbell|")


@pytest.mark.deep
def test_a_long_item_moves_behind_its_marker_but_not_over_a_doorbell(front):
    with started(front, "choose 0123456789abcdefghij 0123456789ABCDEFGHIJ"):
        assert shown(front) == ">0123456789abcde| 0123456789ABCDE"
        front.guest.sleep(1)
        assert shown(front) == ">23456789abcdefg| 0123456789ABCDE"
        tool.show(front.lcd, "--for", "2", "Doorbell")
        front.guest.sleep(1.5)
        assert shown(front) == "Doorbell|"
        front.guest.sleep(1.2)
        after = shown(front)
        front.guest.sleep(0.5)
        assert after[0] == shown(front)[0] == ">" and after != shown(front)
        front.spin(1)
        assert shown(front) == " 0123456789abcde|>0123456789ABCDE"


def test_a_question_that_nobody_touches_never_wakes(front):
    with started(front, "choose --title 'A title that the driver moves' a b") as job:
        before = job.figure("voluntary_ctxt_switches")
        front.guest.sleep(6)
        assert job.figure("voluntary_ctxt_switches") == before


@pytest.mark.deep
def test_the_time_out_counts_from_the_last_key(front):
    with started(front, "choose --timeout 2 a b") as job:
        front.guest.sleep(1.3)
        front.spin(1)
        front.guest.sleep(1.5)
        assert job.status is None
        front.guest.sleep(0.5)
        assert (job.status, job.said, shown(front)) == (124, "", "Radio|")


def test_a_question_has_the_keys_to_itself_and_a_second_one_waits(front):
    with started(front, "keys") as listener, started(front, "choose a b") as first, \
            started(front, "choose --timeout 1 c d") as second:
        front.guest.sleep(4)
        front.press("next")
        assert shown(front) == " a|>b"
        front.press("ok")
        assert (first.said, second.status, shown(front)) == ("b\n", None, ">c| d")
        second.stop(signal.SIGKILL)
        front.press("back")
        assert (listener.said, shown(front)) == ("back\n", "Radio|")


@pytest.mark.deep
def test_a_question_waits_for_one_on_another_display_that_has_the_keys(front):
    """A preview stands in for that display. /dev/tty2 is its terminal."""
    node = front.node("lcd-keys")
    other = f"setsid sh -c 'exec lcdctl choose --preview 8x1 --keys {node} a b <>/dev/tty2'"
    with jobs.running(front.guest, other) as first:
        front.guest.sleep(0.3)
        with started(front, SURE) as second:
            front.guest.sleep(5)
            assert (second.status, shown(front)) == (None, "Radio|")
            front.press("ok")
            assert (first.said, second.status, shown(front)) == ("a\n", None, SURE_SHOWN)


@pytest.mark.deep
def test_keys_that_a_stranger_has_grabbed_are_named(front):
    with front.guest.opened(front.node("lcd-knob"), 0) as fd:
        front.guest.call(inputs.IOCTL, fd, EVIOCGRAB, 1)
        assert tool.lcdctl(front.guest, "confirm", "Sure?") == (
            1, "", 'lcdctl: another program keeps the keys "lcd-knob" to itself\n')


def test_with_no_key_and_no_terminal_a_question_fails_at_once(front):
    front.unbind()
    with jobs.running(front.guest, f"setsid lcdctl {SURE}") as job:
        front.guest.sleep(0.1)
        assert job.status == 1 and "there are no keys and no terminal" in job.said


@pytest.mark.deep(but_first=1)
@pytest.mark.parametrize("device", ["lcd-keys", "lcd-knob"])
def test_keys_that_go_away_fail_the_question(front, device):
    with started(front, SURE) as job:
        front.unbind(device)
        front.guest.sleep(0.2)
        assert (job.status, job.said) == (1, f'lcdctl: the keys "{device}" have gone away\n')


@pytest.mark.deep
def test_a_display_that_goes_away_fails_the_question(front):
    with started(front, SURE) as job:
        front.lcd.unbind()
        front.guest.sleep(1)
        outcome = job.status, job.said
    front.lcd.bind()
    jobs.share_with_video(front.guest, "lcd")
    assert outcome == (1, "lcdctl: the display lcd has gone away\n")


@pytest.mark.deep
def test_keys_may_come_late_and_come_again(front):
    front.unbind()
    with jobs.running(front.guest, "setsid lcdctl keys") as job:
        for key in "prev", "back":
            front.bind()
            front.guest.sleep(0.1)
            front.press(key)
            front.unbind()
        assert [line for line in job.said.splitlines() if "lcdctl" not in line] == ["prev", "back"]
        assert job.status is None and "waits for keys" in job.said


def test_keys_ends_when_its_reader_has_had_enough(front):
    with jobs.running(front.guest, "sh -c 'lcdctl keys | head -n 1'") as job:
        front.guest.sleep(0.2)
        front.press("ok")
        assert (job.status, job.said) == (0, "ok\n")


def test_a_user_who_may_not_read_the_keys_is_told(front):
    with jobs.running(front.guest, jobs.as_user("member", f"lcdctl {SURE}")) as job:
        front.guest.sleep(0.2)
        assert job.status == 1 and "no permission to read the keys" in job.said


@pytest.mark.deep
@pytest.mark.parametrize("udev_runs", [False, True])
def test_keys_that_come_late_are_named_once_if_they_stay_unreadable(front, udev_runs):
    front.unbind()
    with jobs.running(front.guest, jobs.as_user("member", "setsid lcdctl keys")) as job:
        front.bind("lcd-keys")
        front.guest.sh(f"sleep 1; {'chmod 644' if udev_runs else ':'} {front.node('lcd-keys')}")
        front.guest.sleep(8)
        front.press("ok")
        assert (job.said.count("no permission"), job.said.count("ok\n")) == (
            not udev_runs, udev_runs)
    front.unbind()


@pytest.mark.deep
def test_a_knob_without_its_button_is_named_and_that_may_still_come(front):
    front.unbind("lcd-keys")
    with started(front, "choose --live --timeout 1 --range 1..9") as job:
        front.spin(1)
        assert job.said == "2\n"
    with started(front, SURE) as job:
        assert "no key can answer" in job.said
        front.bind()
        front.press("ok")
        assert job.status == 0


@pytest.mark.deep
def test_an_enter_that_is_held_does_not_repeat_to_the_console(front):
    with inputs.device(front.guest, "Pad", inputs.NUMBER_PAD, repeats=True) as pad, \
            inputs.console(front.guest) as typed:
        with started(front, f"choose --keys {pad.node} a b") as job:
            pad.press(KEY_ENTER, ms=900)
            assert (job.said, typed()) == ("a\n", b"")
        with started(front, f"choose --keys {pad.node} a b") as job:
            pad.down(KEY_ENTER)
            front.guest.sleep(2.1)
            assert job.said == "a\n"


@pytest.mark.deep
def test_a_device_that_cannot_serve_is_refused_by_name(front):
    with inputs.device(front.guest, "lcd-power", [inputs.KEY_POWER]) as button:
        for path, cause in [("/dev/nothing", "No such file"), ("/dev/null", "is no input device"),
                            ("/tmp", "is no input device"), (button.node, "has no key")]:
            for command in ["keys", "--keys", path], ["choose", "--keys", path, "a"]:
                status, _, said = tool.lcdctl(front.guest, *command)
                assert status == 1 and path in said and cause in said
        with started(front, SURE) as job:
            front.press("ok")
            assert job.status == 0


def test_a_number_pad_works_a_question_and_the_console_gets_nothing(front):
    guest = front.guest
    with inputs.device(guest, "Pad", inputs.NUMBER_PAD, [inputs.REL_WHEEL]) as pad, \
            inputs.console(guest) as typed:
        with started(front, f"choose --keys {pad.node} --keys {pad.node} a b c d") as job:
            front.press("ok")
            pad.press(KEY_UP)
            pad.turn(2)
            pad.press(KEY_ENTER)
            assert (job.said, typed()) == ("b\n", b"")
        pad.press(KEY_UP)
        assert typed() == b"\x1b[A"


@pytest.mark.deep
def test_a_mouse_gives_only_its_wheel_and_only_an_arrow_repeats(front):
    axes = [inputs.REL_X, inputs.REL_Y, inputs.REL_WHEEL]
    with inputs.device(front.guest, "Combo", inputs.NUMBER_PAD, axes, repeats=True) as combo, \
            started(front, f"keys --keys {combo.node}") as job:
        combo.turn(5, inputs.REL_X)
        combo.turn(-1)
        combo.press(KEY_ENTER, ms=600)
        combo.report((inputs.EV_KEY, KEY_UP, 1), (inputs.EV_KEY, KEY_ENTER, 1))
        combo.report((inputs.EV_KEY, KEY_UP, 0), (inputs.EV_KEY, KEY_ENTER, 0))
        assert job.said.split() == ["next", "ok"]
        combo.press(KEY_DOWN, ms=600)
        assert job.said.split()[2:].count("next") > 3


@pytest.mark.deep
def test_keys_lets_a_question_have_its_number_pad_and_then_takes_it_back(front):
    with inputs.device(front.guest, "Pad", inputs.NUMBER_PAD) as pad, \
            inputs.console(front.guest) as typed, started(front, f"keys --keys {pad.node}") as job:
        with started(front, f"choose --keys {pad.node} a b") as question:
            pad.press(KEY_DOWN)
            pad.press(KEY_ENTER)
            assert question.said == "b\n"
        pad.press(KEY_UP)
        assert (job.said, typed()) == ("prev\n", b"")
