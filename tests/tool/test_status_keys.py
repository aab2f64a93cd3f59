# SPDX-License-Identifier: GPL-2.0-only
"""Status pages on a front panel: its keys, its light and its alerts, from the pins to the glass."""

import contextlib
import signal
from dataclasses import replace

import pytest

from rig.guest import inputs, jobs
from rig.guest.inputs import KEY_DOWN, KEY_ENTER, KEY_UP
from rig.lcdctl import status, tool
from rig.panel import boards, keys
from rig.panel.lcd import violations

WITH_LIGHT = replace(keys.PINS, header=(*keys.PINS.header, (12, boards.LIGHT)))
THREE = "one", "two", "three"
DISK = "{alert} {file /tmp/disk} >= 90\nDisk full\n{file /tmp/disk}%"
HEAT = "{alert} {file /tmp/heat} > 70\nToo hot"
NIGHT = "--night 23:00-07:00"


@pytest.fixture(scope="module")
def booted():
    with keys.booted(WITH_LIGHT) as front:
        yield front
        assert not violations(front.lcd.counters())


@pytest.fixture(scope="module")
def guest(booted):
    return booted.guest


def at_noon(front):
    front.guest.sh("date -s '2026-06-01 12:00:00' >/dev/null; rm -f /tmp/log")
    measure(front, disk=50, heat=40, wait=0)
    front.lcd.show("\x1b]780;notice;end\a")
    front.lcd.show("\x1bc")
    return front


@pytest.fixture
def front(guest, booted):
    yield at_noon(booted)
    booted.bind()
    guest.log()


@contextlib.contextmanager
def showing(front, *pages, options="--seconds 0", said=""):
    for number, page in enumerate(pages):
        front.guest.put(f"/tmp/{number}.txt", page)
    files = " ".join(f"/tmp/{number}.txt" for number in range(len(pages)))
    with status.running(front.lcd, options=f"{options} {files}") as job:
        yield job
        assert job.status in (None, 0) and (said in job.said if said else not job.said)


def measure(front, wait=1.2, **values):
    for name, value in values.items():
        front.guest.sh(f"echo {value} >/tmp/new; mv /tmp/new /tmp/{name}")
    front.guest.sleep(wait)


def shown(front, after=0):
    front.guest.sleep(after)
    return front.lcd.glass().text.rstrip("|")


def lit(front, after=0):
    front.guest.sleep(after)
    return bool(front.lcd.counters()["light"])


def press(front, key):
    front.press(key)
    return shown(front)


def signalled(front, job):
    front.guest.call(jobs.KILL, job.pid, signal.SIGUSR1)
    return shown(front, 0.1)


def make_night(front):
    front.guest.sh("date -s '2026-06-01 03:00:00' >/dev/null")


def log(front):
    return front.guest.sh("cat /tmp/log 2>/dev/null || :").split()


def test_keys_turn_the_screens_both_ways_and_round(front):
    hidden = "{when} {file /tmp/disk} > 99\nnever"
    with showing(front, "one", "two\n2\nmore", hidden, "three") as job:
        assert shown(front, 6) == "one"
        assert [press(front, key) for key in ("next", "next", "next", "next", "back", "ok")] == [
            "two|2", "more", "three", "one", "one", "one"]
        assert [press(front, "prev") for _ in range(4)] == ["three", "more", "two|2", "one"]
        front.spin(7, per_second=200)
        assert (shown(front), signalled(front, job)) == ("three", "one")


@pytest.mark.deep
def test_a_page_that_is_turned_only_by_key_comes_back_after_a_gap(front):
    measure(front, song="Help")
    with showing(front, DISK, "{when} {file /tmp/song}\n{file /tmp/song}", "two", "three"):
        for turns in 0, 3:
            for _ in range(turns):
                front.press("next")
            assert shown(front) == "Help"
            measure(front, song="")
            assert shown(front) == "two"
            measure(front, song="Help")
            assert shown(front) == "Help"
        front.press("next")
        measure(front, song="")
        measure(front, song="Help", disk=95)
        assert press(front, "ok") == "two"
    with showing(front, DISK, "two"):
        assert [shown(front), press(front, "ok")] == ["Disk full|95%", "two"]


@pytest.mark.deep
def test_a_page_that_a_key_has_turned_to_stays_for_30_seconds(front):
    with showing(front, *THREE, options="--seconds 2") as job:
        assert [press(front, "prev"), shown(front, 29), shown(front, 1.2), shown(front, 2)] == [
            "three", "three", "one", "two"]
        assert [signalled(front, job), shown(front, 2.1)] == ["three", "one"]


@pytest.mark.deep
def test_keys_do_nothing_while_the_pages_are_hidden(front):
    with showing(front, *THREE, options="--seconds 0 --on-ok 'echo ran >>/tmp/log'"):
        front.lcd.show("Radio")
        assert [press(front, "next"), press(front, "ok")] == ["Radio", "Radio"]
        front.lcd.show("\f")
        assert (shown(front, 2.2), log(front)) == ("one", [])


@pytest.mark.deep
def test_keys_may_come_after_the_pages_and_go_before_them(front):
    front.unbind()
    with showing(front, *THREE, said='the keys "lcd-knob" have gone away'):
        front.bind()
        assert press(front, "next") == "two"
        front.unbind("lcd-knob")
        assert press(front, "next") == "three"


def test_ok_runs_one_command_at_a_time_beside_the_pages_and_that_can_ask(front):
    command = "echo start >>/tmp/log; lcdctl choose a b >>/tmp/log; sleep 15; echo end >>/tmp/log"
    with showing(front, *THREE, options=f"--seconds 0 --on-ok '{command}'"):
        assert [press(front, key) for key in ("ok", "next", "ok", "next", "ok")] == [
            ">a| b", " a|>b", "one", "two", "two"]
        assert log(front) == ["start", "b"]
        front.guest.sleep(15)
        assert press(front, "ok") == ">a| b" and log(front) == ["start", "b", "end", "start"]
    assert shown(front, 0.2) == "" and not status.processes(front.guest, "lcdctl.*")


@pytest.mark.deep
def test_a_number_pad_is_kept_from_the_console_and_lent_to_questions(front):
    guest = front.guest
    command = "cd /; lcdctl choose a b >>/tmp/log; sleep 2"
    options = f"--seconds 0 --keys /tmp/pad --on-ok '{command}'"
    with showing(front, *THREE, options=options, said="/tmp/pad: No such file"), \
            inputs.device(guest, "Pad", inputs.NUMBER_PAD) as pad, inputs.console(guest) as typed:
        guest.sh(f"ln -sf {pad.node} /tmp/pad; sleep 0.6")
        assert press(front, "prev") == "one"
        for code in KEY_DOWN, KEY_ENTER, KEY_DOWN, KEY_ENTER:
            pad.press(code)
        assert (shown(front), log(front), typed()) == ("two", ["b"], b"")
        pad.press(KEY_UP)
        assert (shown(front, 2), typed()) == ("one", b"\x1b[A")

        with jobs.running(guest, f"lcdctl confirm --keys {pad.node} Sure?") as question:
            assert shown(front, 0.1) == "Sure?|>No  Yes"
            question.stop(signal.SIGKILL)
        guest.sleep(0.6)
        pad.press(KEY_UP)
        assert (shown(front), typed()) == ("three", b"")
    guest.sh("rm /tmp/pad")


@pytest.mark.deep
def test_the_command_gets_the_display_of_its_pages(front):
    """No second display is there, so a name that leads nowhere shows that it is heeded."""
    options = "--seconds 0 --on-ok 'echo $LCDCTL_DISPLAY >/tmp/log'"
    with showing(front, "one", options=options):
        front.press("ok")
        assert log(front) == ["/dev/lcd"]
    said = front.guest.sh("LCDCTL_DISPLAY=/dev/lcd7 lcdctl confirm Sure? 2>&1 || :")
    assert 'there is no display "/dev/lcd7"' in said


def test_the_light_goes_off_and_a_key_only_lights_it(front):
    with showing(front, *THREE, options="--seconds 0 --light-for 3"):
        assert [lit(front, 2.4), lit(front, 0.5)] == [True, False]
        assert (press(front, "next"), lit(front, 2)) == ("one", True)
        assert (press(front, "next"), lit(front, 2.5), lit(front, 0.5)) == ("two", True, False)
    assert lit(front)


@pytest.mark.deep
def test_a_key_lights_what_another_program_has_switched_off(front):
    with showing(front, *THREE, options="--seconds 0 --light-for 60"):
        tool.show(front.lcd, "--light", "off")
        assert (lit(front, 1.2), press(front, "next"), lit(front)) == (False, "one", True)
    assert not lit(front)


@pytest.mark.deep
def test_the_lights_time_starts_when_a_question_ends(front):
    with showing(front, "one", options="--light-for 3 --on-ok 'lcdctl confirm Sure?'"):
        front.press("ok")
        front.guest.sleep(6)
        assert (press(front, "ok"), lit(front, 1.5), lit(front, 1.6)) == ("one", True, False)

        with jobs.running(front.guest, "lcdctl confirm 'In the dark?'"):
            front.guest.sleep(2)
            assert (press(front, "ok"), lit(front, 1.5), lit(front, 1.6)) == ("one", True, False)


@pytest.mark.deep
@pytest.mark.parametrize("option,seconds", [("", 10), ("--light-for 4", 4)])
def test_at_night_a_key_lights_the_display_for_a_while(front, option, seconds):
    make_night(front)
    with showing(front, *THREE, options=f"--seconds 0 {NIGHT} {option}"):
        assert (lit(front), press(front, "next"), lit(front)) == (False, "one", True)
        assert press(front, "next") == "two"
        assert [lit(front, seconds - 0.5), lit(front, 0.5)] == [True, False]


def test_an_alert_comes_forward_lit_at_night_while_pages_turn_only_by_key(front):
    make_night(front)
    with showing(front, "one", "two", DISK, options=f"--seconds 0 {NIGHT}"):
        assert (shown(front), lit(front)) == ("one", False)
        measure(front, disk=95)
        assert (shown(front), lit(front)) == ("Disk full|95%", True)
        tool.show(front.lcd, "--light", "off")
        assert (shown(front, 20), lit(front)) == ("Disk full|95%", True)
        assert (press(front, "next"), lit(front)) == ("one", False)
        front.press("next")
        assert [press(front, "next") for _ in range(3)] == ["two", "Disk full|95%", "one"]


def test_an_alert_covers_a_writer_for_ten_seconds_and_stays_up_to_date(front):
    with showing(front, "one", DISK):
        front.lcd.show("Radio")
        measure(front, disk=95)
        measure(front, disk=96)
        assert [shown(front), shown(front, 7.4), shown(front, 1.4)] == [
            "Disk full|96%", "Disk full|96%", "Radio"]
        front.lcd.show("\f")
        assert shown(front, 2.2) == "Disk full|96%"
        measure(front, disk=60)
        assert shown(front) == "one"


@pytest.mark.deep
def test_dismissing_ends_the_alerts_notice_and_no_other(front):
    with showing(front, *THREE, DISK, options="--seconds 0 --on-ok 'echo ran >/tmp/log'") as job:
        assert press(front, "next") == "two"
        tool.show(front.lcd, "--for", "5", "Doorbell")
        measure(front, disk=95)
        assert [shown(front), press(front, "ok"), shown(front, 5)] == [
            "Disk full|95%", "Doorbell", "two"]
        measure(front, disk=50, wait=62)
        measure(front, disk=97)
        assert [shown(front), signalled(front, job), log(front)] == ["Disk full|97%", "two", []]


@pytest.mark.deep(but_first=1)
@pytest.mark.parametrize("how", ["killed", "unanswered"])
def test_a_question_over_an_alert_is_no_and_the_alert_is_back(front, how):
    with showing(front, "one", DISK):
        front.lcd.show("Radio")
        measure(front, disk=95)
        with jobs.running(front.guest, "lcdctl confirm --timeout 3 'Shut down?'") as question:
            measure(front, disk=96)
            assert press(front, "next") == "Shut down?| No >Yes"
            if how == "unanswered":
                front.guest.sleep(3)
            assert question.stop(signal.SIGKILL) == {"killed": 137, "unanswered": 124}[how]
        assert shown(front, 0.1).startswith("Disk full|9") and shown(front, 1) == "Disk full|96%"


@pytest.mark.deep
def test_a_temperature_that_hovers_for_an_hour_gives_one_notice(front):
    """A writer covers the pages, so only a notice can change the glass."""
    front.guest.put("/tmp/hover", "for minute in $(seq 60); do echo 71 >/tmp/new; "
                    "mv /tmp/new /tmp/heat; sleep 12; echo 70 >/tmp/new; mv /tmp/new /tmp/heat; "
                    "sleep 48; done")
    with showing(front, "one", HEAT):
        front.lcd.show("Radio")
        with front.lcd.filming() as frames, jobs.running(front.guest, "sh /tmp/hover") as job:
            while job.status is None:
                front.guest.sleep(30)
        whole = [frame.text for frame in frames if frame.text in ("Radio|", "Too hot|")]
        assert [text for text, before in zip(whole, ["", *whole]) if text != before] == [
            "Radio|", "Too hot|", "Radio|"]
        measure(front, wait=14)
        measure(front, heat=71)
        assert shown(front) == "Too hot"


@pytest.mark.deep
def test_a_short_crossing_gets_the_whole_notice_which_a_key_still_ends(front):
    with showing(front, "one", "two", HEAT, DISK):
        front.lcd.show("Radio")
        measure(front, heat=71)
        measure(front, heat=70)
        measure(front, disk=95)
        assert [shown(front, 5), shown(front, 3)] == ["Too hot", "Disk full|95%"]
        measure(front, disk=50)
        assert [shown(front), press(front, "next")] == ["Disk full|95%", "Radio"]
        front.lcd.show("\f")
        assert shown(front, 2.2) == "one"


@pytest.mark.deep
def test_a_dismissed_alert_stays_so_through_a_short_calm_and_an_edit(front):
    with showing(front, "one", HEAT):
        measure(front, heat=80)
        assert [shown(front), press(front, "back")] == ["Too hot", "one"]
        measure(front, heat=40, wait=55)
        measure(front, heat=80)
        front.guest.put("/tmp/1.txt", HEAT + "!")
        assert [shown(front, 3), press(front, "next")] == ["one", "Too hot!"]


@pytest.mark.deep
def test_alerts_that_start_together_are_each_announced_and_then_take_turns(front):
    measure(front, disk=95, heat=80)
    with showing(front, "one", DISK, HEAT):
        front.lcd.show("Radio")
        assert status.watch(front.lcd, 21, 0.5) == ["Disk full|95%", "Too hot|", "Radio|"]
        front.lcd.show("\f")
        front.guest.sleep(2.2)
        assert set(status.watch(front.lcd, 11, 0.5)) == {"Disk full|95%", "Too hot|"}
        dismissed = shown(front)
        assert {dismissed, press(front, "ok")} == {"Disk full|95%", "Too hot"}
        assert press(front, "ok") == "one"


@pytest.mark.deep
def test_an_alert_waits_for_room_among_the_notices_and_a_blank_one_hides_nothing(front):
    with showing(front, "one", "{alert} {host}\n{run 60 true}", DISK, said="too many notices"):
        assert shown(front, 10) == "one"
        front.lcd.show("Radio")
        with contextlib.ExitStack() as others:
            for _ in range(8):
                front.guest.write(others.enter_context(front.guest.opened("/dev/lcd")),
                                  "\x1b]780;notice;0\aOther\n\n")
            measure(front, disk=95, wait=12)
        assert shown(front, 1.1) == "Disk full|95%"


@pytest.mark.deep
def test_an_alert_is_red_and_the_light_goes_back_to_how_it_was():
    with keys.booted(keys.PLATE) as plate:
        at_noon(plate)
        tool.show(plate.lcd, "--color", "cyan", "--light", "off")
        seen = []
        with showing(plate, "one", DISK) as job:
            for disk in 95, 50, 95:
                measure(plate, disk=disk, wait=6)
                seen.append(plate.lcd.leds())
            job.stop()
        seen.append(plate.lcd.leds())
        tool.show(plate.lcd, "--light", "on")
        assert [*seen, plate.lcd.leds()] == [["red"], [], ["red"], [], ["green", "blue"]]

        with showing(plate, "one", DISK):
            assert plate.lcd.leds() == ["red"]
            tool.show(plate.lcd, "--color", "blue")
            assert (press(plate, "select"), plate.lcd.leds()) == ("one", ["blue"])
