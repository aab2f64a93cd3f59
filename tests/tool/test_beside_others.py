# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl while another program is in the middle of its text, or keeps the panel to itself."""

import re
import signal

import pytest

from rig.guest import jobs
from rig.lcdctl import bridge, status, tool
from rig.panel.sharing import END_NOTICES, kept_exclusive, notice
from rig.panel.tree import Panel

DIMMED = Panel(light="pwm")
NIGHT = "--night 23:00-07:00"
TO_ITSELF = "lcdctl: another program keeps the display lcd to itself.*\n"


@pytest.fixture
def lcd(guest, attach):
    tool.install(guest)
    return attach(DIMMED)


def level(lcd):
    return lcd.counters()["light"]


@pytest.mark.parametrize("command,after", [("show --light off", 0), ("show --light 30%", 30),
                                           ("show --wake", 60), (f"status {NIGHT}", 0)])
@pytest.mark.parametrize("first,rest", [(b"21\xc2", b"\xb0C"),
                                        (b"\x1b[LG1040e", "0e0e1f000400;21°C".encode())])
def test_the_light_is_switched_between_two_pieces_of_anothers_text(guest, lcd, command, after,
                                                                   first, rest):
    whole = lcd.show(first + rest).text
    guest.sh("date -s 03:00:00")
    with guest.opened(lcd.node) as fd:
        guest.write(fd, b"\f" + first)
        with jobs.running(guest, f"lcdctl {command}") as job:
            guest.sleep(0.3)
            guest.write(fd, rest)
            assert (lcd.show().text, level(lcd), job.said) == (whole, after, "")


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGHUP])
@pytest.mark.parametrize("time,found,during", [("03:00", 60, 0), ("03:00", 0, 0), ("12:00", 0, 60),
                                               ("12:00", 60, 60)])
def test_status_leaves_the_light_as_it_found_it(guest, lcd, how, time, found, during):
    lcd.show("" if found else "\033[L-")
    guest.sh(f"date -s {time}:00")
    with status.running(lcd, "page", NIGHT) as job:
        assert level(lcd) == during
        job.stop(how)
    assert level(lcd) == found


def test_status_leaves_a_light_alone_that_somebody_has_switched_since(guest, lcd):
    guest.sh("date -s 22:59:55")
    with status.running(lcd, "page", NIGHT):
        lcd.show("\033[L-")
        guest.sleep(4)
    assert level(lcd) == 0


def test_status_does_not_take_the_light_of_a_notice_for_the_owners(guest, lcd):
    lcd.show("\033[L-")
    lcd.write(notice(3000) + "ring")
    guest.sh("date -s 03:00:00")
    with status.running(lcd, "page", NIGHT):
        guest.sleep(1)
    assert level(lcd) == 0


def test_follow_goes_on_after_one_notice_too_many(guest, lcd):
    with jobs.running(guest, "lcdctl show --follow --for 5") as job:
        for seconds in range(80, 0, -10):
            lcd.write(notice(seconds * 1000) + "other")
        job.send("lost\n")
        job.send("lost too\n")
        assert re.fullmatch("lcdctl: .* too many notices.*\n", job.said)
        lcd.write(END_NOTICES)
        job.send("ring\n")
        assert lcd.glass().text == "ring|"
        job.end_input()
        assert job.status == 1


@pytest.mark.parametrize("options", ["--for 5", "--row 1", "--wake", "--light off"])
def test_follow_goes_on_after_an_exclusive_writer(guest, lcd, options):
    with kept_exclusive(guest, lcd.node):
        job = jobs.Job(guest, f"lcdctl show --follow {options}")
        job.send("one\n", wait=3)
    try:
        assert re.fullmatch(TO_ITSELF, job.said)
        job.send("two\n")
        assert "two" in lcd.glass().text
        assert bool(level(lcd)) == ("off" not in options)
    finally:
        job.stop()


def test_a_field_gets_the_line_that_was_refused_as_soon_as_it_can(guest, lcd):
    with jobs.running(guest, "lcdctl show --follow --row 2") as job:
        with kept_exclusive(guest, lcd.node):
            job.send("21.5\n", wait=3)
        status.wait_for(lcd, "|21.5", 2)
        job.end_input()
        assert job.status == 0


@pytest.mark.parametrize("command,text", [("show --row 2 --wrap --pages 1 first-of-the-two second",
                                           "|second"), (f"status {status.PAGE}", "page|")])
def test_pages_come_once_the_exclusive_writer_is_gone(guest, lcd, command, text):
    guest.put(status.PAGE, "page")
    with kept_exclusive(guest, lcd.node):
        job = jobs.Job(guest, f"lcdctl {command}")
        guest.sleep(3)
    try:
        status.wait_for(lcd, text)
        assert re.fullmatch(TO_ITSELF, job.said)
    finally:
        job.stop()


def test_the_bridge_waits_for_an_exclusive_writer(guest, lcd):
    bridge.prepare(guest)
    with kept_exclusive(guest, lcd.node):
        job = jobs.Job(guest, "lcdctl bridge")
        guest.sleep(3)
    try:
        status.wait_until(guest, lambda: guest.exists(bridge.PORT), 2)
        guest.put(bridge.PORT, "bridged")
        status.wait_for(lcd, "bridged|")
        assert re.fullmatch(TO_ITSELF, job.said)
    finally:
        job.stop()


def test_a_command_that_ends_by_itself_fails_and_says_why(guest, lcd):
    with kept_exclusive(guest, lcd.node):
        outcome = tool.lcdctl(guest, "show", "--row", "1", "x")
    assert outcome.status == 1 and re.fullmatch(TO_ITSELF, outcome.err)
