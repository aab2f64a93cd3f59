# SPDX-License-Identifier: GPL-2.0-only
"""What lcdctl status shows, and what it logs, when commands and files fail."""

import itertools
import re

import pytest

from rig.guest import jobs
from rig.lcdctl import status, tool

NOTE_TIME = "cut -d ' ' -f 1 /proc/uptime >>/tmp/runs"
# As sudo does, it takes root's real user ID too, so that its caller may not signal it.
BECOME_ROOT = "/tmp/root-python -c 'import os, time; os.setuid(0); time.sleep(1002)'"


@pytest.fixture(autouse=True)
def tidy(guest):
    guest.sh("rm -f /tmp/runs /tmp/value /tmp/pipe")
    yield
    assert status.processes(guest, "lcdctl status.*") == []


def pauses(guest):
    times = map(float, guest.get("/tmp/runs").split())
    return [round(later - earlier) for earlier, later in itertools.pairwise(times)]


def causes(job):
    return re.findall(r"^lcdctl: {.*}: (.*)", job.said, re.M)


def test_a_command_whose_file_comes_late_is_soon_tried_again(lcd):
    with status.running(lcd, "{run 1800 cat /tmp/value}"):
        lcd.guest.sleep(1.7)
        assert lcd.glass().text == "--|"
        lcd.guest.put("/tmp/value", "Sunny")
        assert status.wait_for(lcd, "Sunny|") == pytest.approx(3, abs=0.3)


def test_the_pause_doubles_up_to_the_seconds_and_starts_anew_after_a_success(lcd):
    with status.running(lcd, f"{{run 30 {NOTE_TIME}; [ $(wc -l </tmp/runs) = 6 ]}}"):
        lcd.guest.sleep(143)
    assert pauses(lcd.guest) == [5, 10, 20, 30, 30, 30, 5, 10]


@pytest.mark.deep
def test_a_command_that_hangs_is_soon_tried_again_and_its_errors_are_heard(lcd):
    with status.running(lcd, f"{{run 1800 {NOTE_TIME}; echo waiting >&2; sleep 99}}") as job:
        lcd.guest.sleep(137)
        assert re.fullmatch("waiting\nlcdctl: .*: it gave no result within 60 seconds\n", job.said)
    assert pauses(lcd.guest) == [60 + 5, 60 + 10]


@pytest.mark.deep(but_first=1)
@pytest.mark.parametrize("value,good", [("file:.1 /tmp/value /1000", "21300"),
                                        ("file /tmp/value", "21.3"),
                                        ("run 1 cat /tmp/value", "21.3")])
def test_the_last_good_value_stands_for_10_seconds_of_failures(lcd, value, good):
    """Reading a process's memory at the address 0 gives EIO, as a sensor does."""
    def lead_to(target):
        lcd.guest.sh(f"ln -s {target} /tmp/new; mv /tmp/new /tmp/value")

    lcd.guest.put("/tmp/good", good)
    lead_to("good")
    with status.running(lcd, f"{{{value}}}") as job:
        with lcd.filming() as frames:
            for seconds in 1, 1, 8, 1:
                lead_to("/proc/self/mem")
                lcd.guest.sleep(seconds)
                lead_to("good")
                lcd.guest.sleep(3)
        assert {frame.text for frame in [*frames, lcd.glass()]} == {"21.3|"}
        assert job.said.count("Input/output error") == 1

        lead_to("/proc/self/mem")
        assert 10 <= status.wait_for(lcd, "--|", 13)
        lcd.guest.sleep(3)
        assert job.said.count("Input/output error") == 2
        lead_to("good")
        status.wait_for(lcd, "21.3|", 1.3)


def test_a_value_that_is_seldom_read_stands_no_longer(lcd):
    lcd.guest.put("/tmp/value", "Sunny")
    with status.running(lcd, "{run 20 cat /tmp/value}"):
        lcd.guest.sh("rm /tmp/value")
        lcd.guest.sleep(29)
        assert lcd.glass().text == "Sunny|"
        status.wait_for(lcd, "--|", 2)


def test_a_slow_sensor_is_read_again_before_its_failure_shows(lcd):
    sensor = "for x in 213 none 213; do (sleep 3; echo $x) >/tmp/pipe; sleep 0.1; done"
    lcd.guest.sh("mkfifo /tmp/pipe")
    with (jobs.running(lcd.guest, f"sh -c '{sensor}'"),
          status.running(lcd, "{file:.1 /tmp/pipe /10}") as job):
        status.wait_for(lcd, "21.3|")
        assert status.watch(lcd, 32, 1) == ["21.3|"]
        assert causes(job) == ["its first line is not a number"]


def test_each_new_cause_is_logged(lcd):
    with status.running(lcd, "{file /tmp/value /10}") as job:
        lcd.guest.put("/tmp/value", "70")
        status.wait_for(lcd, "7|")
        lcd.guest.put("/tmp/value", "YES")
        lcd.guest.sleep(30)
        assert lcd.glass().text == "--|"
        assert causes(job) == ["No such file or directory", "its first line is not a number"]


def test_a_command_that_fails_later_is_heard_then(lcd):
    lcd.guest.put("/tmp/value", "Sunny")
    with status.running(lcd, "{run 1 cat /tmp/value}") as job:
        for change in "rm", "mkdir", "rmdir":
            lcd.guest.sh(f"{change} /tmp/value; sleep 3")
        assert re.findall("cat: .*: (.*)", job.said) == [
            "No such file or directory", "Is a directory", "No such file or directory"]


@pytest.mark.deep
def test_causes_that_keep_changing_come_once_a_minute(lcd):
    with status.running(lcd, "{run 1 read now </proc/uptime; echo $now >&2; false}") as job:
        lcd.guest.sleep(50)
        assert len(causes(job)) == 10
        lcd.guest.sleep(80)
        assert len(causes(job)) == 12


@pytest.mark.deep
def test_errors_without_end_fill_neither_the_log_nor_the_memory(lcd):
    """The pauses only spare the emulator."""
    page = "{run 5 while sleep 0.2; do dd if=/dev/zero bs=100k count=1; done >&2}"
    with status.running(lcd, page) as job:
        lcd.guest.sleep(8)
        worker, = set(status.processes(lcd.guest, "lcdctl status.*")) - {job.pid}
        kib = int(re.search(rb"RssAnon:\s*(\d+)", lcd.guest.get(f"/proc/{worker}/status"))[1])
        assert kib < 400
        lcd.guest.sleep(20)
        assert len(job.said) < 1200 and causes(job) == ["it gave no result within 10 seconds"]


@pytest.mark.deep
def test_a_command_that_hangs_as_root_neither_stays_missing_nor_piles_up(lcd):
    def hanging():
        return status.processes(guest, "/tmp/root-python .*")

    guest = lcd.guest
    jobs.share_with_video(guest, lcd.name)
    tool.install(guest)
    guest.put(status.PAGE, f"{{run 1 cat /tmp/value 2>/dev/null || {BECOME_ROOT}}}")
    guest.sh("cp /usr/bin/python3 /tmp/root-python; chmod 4755 /tmp/root-python; "
             "chmod 666 /dev/null")
    command = f"lcdctl status -d {lcd.name} {status.PAGE}"
    try:
        with jobs.running(guest, jobs.as_user("member", command)) as job:
            guest.sleep(11)
            guest.put("/tmp/value", "back")
            status.wait_for(lcd, "back|", 3)
            guest.put("/tmp/value", "on time")
            status.wait_for(lcd, "on time|", 1.3)
            assert len(hanging()) == 1 and "runs on as another user" in job.said

            guest.sh("rm /tmp/value; sleep 300")
            assert len(hanging()) == 7
    finally:
        guest.sh(f"kill {' '.join(map(str, hanging()))}; rm /tmp/root-python")


@pytest.mark.deep
@pytest.mark.parametrize("command", ["echo a; yes '' | head -n 4000; echo z",
                                     "yes | head -n 2000"], ids=["blank", "full"])
def test_ten_rows_of_a_long_command_cost_ten_times_one(guest, command):
    """The guest's clock counts instructions, so this is the same in every run."""
    def cost(rows):
        guest.put(status.PAGE, f"{{run 9 {command}}}\n" * rows)
        began = guest.now_ns()
        guest.sh(f"lcdctl status --once --preview 8x4 {status.PAGE} >/dev/null")
        return guest.now_ns() - began

    tool.install(guest)
    assert cost(10) < 11 * cost(1)


def test_output_that_comes_just_after_the_shell_has_ended_is_not_lost(guest):
    """A filter that a script has put on its own output ends after that script."""
    assert status.once(guest, "{run 5 (sleep 0.05; echo late) &}") == ["late"]
