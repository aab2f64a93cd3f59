# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl show beside other writers: its fields and notices, on the simulated glass."""

import pytest

from rig.guest import jobs
from rig.lcdctl import tool
from rig.lcdctl.tool import show
from rig.panel.tree import STANDARD, Panel

LIT = Panel(light="gpio")
BIG = Panel(20, 4, light="gpio")
TITLE = "Shine on you crazy diamond"
# Ways to hide sysfs from a command, in a mount namespace of its own
CONTAINERS = {"read-only": "mount -o remount,bind,ro /sys", "none": "mount -t tmpfs none /sys"}


def in_container(guest, preparation, command, status=0):
    tool.install(guest)
    guest.put("/tmp/container", f"set -e; {preparation}; {command}")
    return guest.sh("unshare -m sh /tmp/container", status)


def test_two_fields_in_one_row(lcd):
    show(lcd, "--width", "10", "In 21.5°C")
    assert show(lcd, "--col", "12", "12:48").text == "In 21.5ﾟC  12:48|"
    assert show(lcd, "--width", "10", "In 9°C").text == "In 9ﾟC     12:48|"
    assert show(lcd, "--width", "10", "").text == "           12:48|"


def test_title_moves_beside_what_stands(guest, lcd):
    lcd.show("07:")
    assert show(lcd, "--col", "5", TITLE).text == "07: Shine on you|"
    guest.sleep(3.2)
    assert lcd.glass().text == "07: on you crazy|"


def test_row_leaves_another_writers_cursor_alone(lcd):
    lcd.show("Temp ")
    show(lcd, "--row", "2", "other")
    assert lcd.show("21.5").text == "Temp 21.5|other"


def test_notice_covers_what_is_written_meanwhile(guest, lcd):
    show(lcd, "An old title that moves")
    assert show(lcd, "--for", "3", "Doorbell").text == "Doorbell|"
    assert show(lcd, TITLE).text == "Doorbell|"
    guest.sleep(2.5)
    assert lcd.glass().text == "Doorbell|"
    guest.sleep(1)
    first = lcd.glass().rows()[0]
    guest.sleep(1)
    assert first in TITLE and first != lcd.glass().rows()[0] in TITLE


def test_long_notice_comes_back_after_short_ones(guest, lcd):
    lcd.show("old")
    show(lcd, "--for", "60", "Smoke")
    guest.sh("for n in $(seq 20); do lcdctl show --for 2 Volume $n; done")
    for seconds, shown in (0, "Volume 20|"), (2.1, "Smoke|"), (58, "old|"):
        guest.sleep(seconds)
        assert lcd.glass().text == shown


@pytest.mark.parametrize("state,level", [("on", 100), ("off", 0)])
def test_notice_is_lit_and_leaves_the_light_as_it_was(guest, attach, state, level):
    lcd = attach(LIT)
    show(lcd, "--light", state)
    show(lcd, "--for", "2", "Door")
    assert lcd.counters()["light"] == 100
    guest.sleep(2.1)
    assert lcd.counters()["light"] == level


@pytest.mark.parametrize("level", ["off", "0%"])
def test_light_goes_off_only_after_the_notice(guest, attach, level):
    lcd = attach(LIT)
    show(lcd, "--for", "2", "Smoke")
    show(lcd, "--light", level)
    assert lcd.counters()["light"] == 100
    guest.sleep(2.1)
    assert lcd.counters()["light"] == 0


def test_empty_text_ends_notices_but_empty_input_does_nothing(lcd):
    lcd.show("old")
    assert show(lcd, "--for", "60", stdin="\n").text == "old|"
    show(lcd, "--for", "60", "Smoke")
    assert show(lcd, "--for", "5", stdin="").text == "Smoke|"
    assert show(lcd, "--for", "5", "").text == "old|"


def test_notice_too_many_is_explained(guest, lcd):
    for number in range(8):
        show(lcd, "--for", str(100 - 10 * number), f"No. {number + 1}")
    outcome = tool.lcdctl(guest, "show", "--for", "1", "No. 9")
    assert (outcome.status, lcd.glass().text) == (1, "No. 8|")
    assert "too many notices" in outcome.err


def test_each_line_is_a_notice_which_outlives_a_kill_only_by_its_time(guest, lcd):
    lcd.show("old")
    tool.install(guest)
    with jobs.running(guest, "lcdctl show --follow --for 2") as job:
        for line, seconds, shown in [("one\ntwo\n", 1.5, "two|"), ("\n", 0.7, "old|"),
                                     ("three\n", 0.1, "three|")]:
            job.send(line, seconds)
            assert lcd.glass().text == shown
        guest.sh(f"kill -KILL {job.pid}")
    guest.sleep(2)
    assert lcd.glass().text == "old|"


def test_message_reads_back_a_whole_screen(lcd):
    show(lcd, "\n\tab")
    assert lcd.get("message") == f"\n{'ab':>16}"


@pytest.mark.deep
@pytest.mark.parametrize("sysfs", CONTAINERS)
def test_container_needs_only_the_device(guest, attach, sysfs):
    lcd = attach(BIG)
    guest.put("/tmp/lines", "one\ntwo\n")
    for arguments in ["--align center 'a\n\nb'", "--big 12:48", "--wrap " + TITLE, "--bar 50 x",
                      "--row 2 x", "--col 3 --width 4 x", "--follow </tmp/lines", "''",
                      "--light off x", "--light on", "--wake x", "--for 1 x", TITLE]:
        looks = []
        for preparation in ":", CONTAINERS[sysfs]:
            guest.sleep(5)
            lcd.show("\x1b[L" + "+-"["off" not in arguments] + "\fold\nold\nold\nold")
            lcd.show("\x1b[LL")
            assert in_container(guest, preparation, f"lcdctl show {arguments}") == ""
            looks.append((lcd.glass().look(), lcd.counters()["light"]))
        assert looks[0] == looks[1], arguments
    guest.sleep(3.2)
    assert lcd.glass().rows()[0].startswith("on you crazy")

    said = in_container(guest, CONTAINERS[sysfs], "lcdctl show --light 50%", 1)
    assert "Read-only" in said or "needs /sys" in said


def test_container_that_has_the_second_panel_as_its_first(guest, attach):
    first, second = attach(STANDARD), attach(BIG)
    major, minor = second.get("dev").split(":")
    in_container(guest, f"{CONTAINERS['read-only']}; mount -t tmpfs none /dev; "
                        f"mknod /dev/lcd c {major} {minor}", "lcdctl show --align right x")
    assert (first.glass().text, second.glass().text) == ("|", f"{'x':>20}|||")
