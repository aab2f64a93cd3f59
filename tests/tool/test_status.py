# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl status on the glass: its clock, its turns, its files, and the programs around it."""

import contextlib
import re
import signal
import struct
import time

import pytest

from rig.guest import jobs, qemu
from rig.lcdctl import preview, status, tool
from rig.panel import dots, tree

BIG = tree.Panel(20, 4)
WITH_LIGHT = tree.Panel(light="gpio")
SLOW_SENSOR = "sh -c 'while :; do (sleep 0.75; echo 21562) >/tmp/sensor; sleep 0.1; done'"
FREEZER = "/tmp/freezer"


@pytest.fixture(autouse=True)
def tidy(guest):
    guest.sh("mkdir -p /etc")
    yield
    guest.sh("rm -rf /etc/splc780/status /etc/localtime /tmp/sensor /tmp/runs /tmp/song")
    assert status.processes(guest, "lcdctl status.*|sleep 1000") == []


def set_clock(guest, when):
    guest.sh(f"date -s '2026-12-24 {when}'")


def zone_file(hours):
    """A time zone that is always that far ahead of UTC"""
    return struct.pack(">4s16x6IiBB4s", b"TZif", 0, 0, 0, 0, 1, 4, hours * 3600, 0, 0, b"ZZZ")


def wall_clock_ns(guest):
    seconds, nanoseconds = struct.unpack("2q", guest.call(
        qemu.CLOCK_GETTIME, time.CLOCK_REALTIME, qemu.THE_BUFFER, size_out=16)[1])
    return seconds * 10**9 + nanoseconds


def forks(guest):
    return int(re.search(rb"processes (\d+)", guest.get("/proc/stat"))[1])


def save(guest, name, text):
    """As vim and rsync do: a new file takes the old one's name."""
    guest.put("/tmp/saved", text)
    guest.sh(f"mkdir -p {status.FOLDER}; mv /tmp/saved '{status.FOLDER}/{name}'")


def assert_misses_no_second(lcd, seconds, each_second=lambda: None):
    """The first row has to be {time %T}. It is right 50 ms after each second."""
    for _ in range(seconds):
        now = wall_clock_ns(lcd.guest)
        lcd.guest.sleep(1.05 - now % 10**9 / 1e9)
        assert lcd.glass().rows()[0][:8] == time.strftime("%T", time.gmtime(now // 10**9 + 1))
        each_second()


def test_a_clock_changes_on_the_second_and_starts_no_process(lcd):
    page = "{time %T}\n{cpu}{mem}{disk}{temp}\n{ip}{up}{down}\n{host}{load}{uptime}{date}"
    with status.running(lcd, page, "--seconds 100"):
        before = forks(lcd.guest)
        assert_misses_no_second(lcd, 8)
        assert forks(lcd.guest) == before


@pytest.mark.deep
def test_nothing_slow_stalls_the_clock_or_piles_up(attach):
    def few_processes():
        assert len(status.processes(guest, "(sh -c )?sleep 1001")) <= 2
        assert len(status.processes(guest, "lcdctl status.*")) <= 5

    lcd = attach(BIG)
    guest = lcd.guest
    guest.sh("mkdir -p /tmp/server; mkfifo /tmp/sensor")
    page = ("{time %T}\n{run 5 sleep 1001}\n{file:.1 /tmp/sensor /1000}\n"
            "{disk /tmp/server} {file /tmp/server/a}")
    with (jobs.running(guest, status.dead_mount("/tmp/server")), jobs.running(guest, SLOW_SENSOR),
          status.running(lcd, page) as job):
        assert_misses_no_second(lcd, 32, few_processes)
        assert lcd.glass().text[8:] == "|--|21.6|-- --"
        assert sorted(job.said.splitlines()) == [
            f"lcdctl: {{{value}}}: it gave no result within 10 seconds"
            for value in ("disk /tmp/server", "file /tmp/server/a", "run 5 sleep 1001")]
        assert job.stop() == 0
        assert status.processes(guest, "lcdctl status.*|.*sleep 1001") == []
    guest.sh("umount /tmp/server")


@contextlib.contextmanager
def stuck(guest, pid):
    """The old kind of freezer puts a process into state D, where not even SIGKILL ends it."""
    guest.sh(f"""mkdir -p {FREEZER}; mount -t cgroup -o freezer none {FREEZER}; cd {FREEZER}
                 mkdir -p ice; echo {pid} >ice/tasks; echo FROZEN >ice/freezer.state""")
    try:
        yield
    finally:
        guest.sh(f"echo THAWED >{FREEZER}/ice/freezer.state; sleep 0.1; umount {FREEZER}")


def test_a_read_that_nothing_can_end_is_not_joined_by_another(lcd):
    guest = lcd.guest
    guest.put("/tmp/song", "So What")
    with status.running(lcd, "{time %T}\n{file /tmp/song}") as job:
        worker, = set(status.processes(guest, "lcdctl status.*")) - {job.pid}
        with stuck(guest, worker):
            assert 9 < status.wait_for(lcd, ".*|--", 13)
            guest.put(status.PAGE, "{time %T}\nnone")
            status.wait_for(lcd, ".*|none")
            guest.put(status.PAGE, "{time %T}\n{file /tmp/song}")
            assert_misses_no_second(lcd, 15)
            assert status.processes(guest, "lcdctl status.*") == [job.pid, worker]
        status.wait_for(lcd, ".*|So What")


def test_a_stuck_read_keeps_neither_status_nor_its_idle_screen(lcd):
    lcd.guest.put("/tmp/song", "So What")
    with status.running(lcd, "{file /tmp/song}") as job:
        worker, = set(status.processes(lcd.guest, "lcdctl status.*")) - {job.pid}
        with stuck(lcd.guest, worker):
            assert job.stop() == 0
            assert lcd.glass().text == "|"
            with status.running(lcd, "next"):
                assert lcd.glass().text == "next|"


def test_a_command_runs_as_often_as_it_says_and_complains_once(lcd):
    page = "{run 3 echo >>/tmp/runs; echo oops >&2; sleep 1; false}"
    with status.running(lcd, page) as job:
        lcd.guest.sleep(10)
        assert lcd.guest.get("/tmp/runs") == b"\n" * 4
        assert job.said == f"oops\nlcdctl: {page}: it ended with exit status 1\n"


@pytest.mark.parametrize("seconds,limit", [(1, 10), (20, 20)])
def test_the_last_value_stands_while_a_command_hangs_but_not_for_ever(lcd, seconds, limit):
    lcd.guest.put("/tmp/song", "So What")
    page = f"{{run {seconds} trap '' TERM; cat /tmp/song || sleep 1000}}"
    with status.running(lcd, page):
        lcd.guest.sh("rm /tmp/song")
        assert status.wait_for(lcd, "--|", 45) == pytest.approx(seconds + limit, abs=0.6)
        assert status.processes(lcd.guest, "sleep 1000") == []
        lcd.guest.put("/tmp/song", "Blue")
        status.wait_for(lcd, "Blue|", seconds + 2)


def test_a_slow_sensor_gets_a_rest(lcd):
    lcd.guest.sh("mkfifo /tmp/sensor")
    with (jobs.running(lcd.guest, SLOW_SENSOR.replace("; done", "; echo >>/tmp/runs; done")),
          status.running(lcd, "{file /tmp/sensor}")):
        lcd.guest.sleep(14)
        assert lcd.guest.get("/tmp/runs") == b"\n" * 4


def test_a_music_player_has_the_glass_until_it_clears_it(lcd):
    with status.running(lcd, "{time %T}\npages"):
        for title in "So What", "Blue in Green":
            lcd.show(f"\f{title}")
            assert status.watch(lcd, 6) == [f"{title}|"]
        lcd.show("\f")
        assert status.wait_for(lcd, ".*|pages") == pytest.approx(2, abs=0.3)
        assert_misses_no_second(lcd, 2)


def test_a_second_status_is_refused_and_the_first_goes_on(lcd):
    with status.running(lcd, "first") as job:
        outcome = tool.lcdctl(lcd.guest, "status", "-d", lcd.name)
        assert outcome.status == 1 and "another program has the idle screen" in outcome.err
        assert lcd.glass().text == "first|"
        assert job.stop() == 0
    assert lcd.glass().text == "|"


def test_status_ends_when_its_panel_goes(lcd):
    with status.running(lcd, "{run 9 sleep 1000}") as job:
        lcd.unbind()
        lcd.guest.sleep(1.5)
        assert job.status == 1 and "gone away" in job.said


def test_pages_turn_by_time_and_by_signal_and_blank_ones_are_skipped(lcd):
    lcd.guest.put("/tmp/song", "")
    with status.running(lcd, "a\n\n{file /tmp/song}\n\nc", "--seconds 3") as job:
        assert [status.wait_for(lcd, text) for text in ("c|", "a|")] == pytest.approx(
            [2.7, 3], abs=0.3)
        lcd.guest.put("/tmp/song", "b")
        lcd.guest.sleep(1.5)
        lcd.guest.call(jobs.KILL, job.pid, signal.SIGUSR1)
        assert [status.wait_for(lcd, text) for text in ("b|", "c|")] == pytest.approx(
            [0.1, 3], abs=0.3)


def test_a_page_that_was_blank_shows_as_soon_as_it_has_text(lcd):
    lcd.guest.put("/tmp/song", "")
    with status.running(lcd, "{file /tmp/song}", "--seconds 100"):
        for text in "So What", "", "Blue":
            lcd.guest.put("/tmp/song", text)
            status.wait_for(lcd, f"{text}|", 1.3)


def test_a_long_row_is_read_to_its_end_although_a_value_in_it_changes_length(lcd):
    lcd.guest.put("/tmp/song", "9")
    page = "{file /tmp/song} minutes until the washing is done\n\nnext"
    with status.running(lcd, page, "--seconds 2"):
        lcd.guest.sleep(4)
        lcd.guest.put("/tmp/song", "1000")
        seen = status.watch(lcd, 11, 0.2)
    assert seen.index(" washing is done|") < seen.index("next|")
    assert not any(text.startswith("1000") for text in seen)


def test_a_row_that_becomes_long_late_in_its_turn_is_read_to_its_end(lcd):
    lcd.guest.put("/tmp/song", "short")
    with status.running(lcd, "{file /tmp/song}\n\nnext", "--seconds 8"):
        lcd.guest.sleep(6)
        lcd.guest.put("/tmp/song", "Now the washing is quite done")
        seen = status.watch(lcd, 12, 0.2)
    assert seen.index("ng is quite done|") < seen.index("next|")


def test_a_clock_that_jumps_moves_the_time_and_not_the_turns(lcd):
    set_clock(lcd.guest, "12:00:00")
    with status.running(lcd, "a {time}\n\nb {time}"):
        set_clock(lcd.guest, "18:05:00")
        first = status.wait_for(lcd, "a 18:05|", 1.2)
        set_clock(lcd.guest, "03:00:00")
        assert first + status.wait_for(lcd, "b 03:00|") == pytest.approx(4.7, abs=0.3)


def test_a_new_time_zone_is_noticed(lcd):
    set_clock(lcd.guest, "12:00:00")
    with status.running(lcd, "{time}"):
        for hours in 1, 9:
            lcd.guest.put(f"/tmp/zone{hours}", zone_file(hours))
            lcd.guest.sh(f"ln -sf /tmp/zone{hours} /etc/localtime")
            status.wait_for(lcd, f"{12 + hours}:00|", 1.2)


@pytest.mark.parametrize("night,dusk,dawn", [("23:00-07:00", "22:59", "06:59"),
                                             ("1:00-24:00", "00:59", "23:59")])
def test_night_switches_the_light_at_its_times_and_not_between(attach, night, dusk, dawn):
    def light_after(seconds):
        lcd.guest.sleep(seconds)
        return bool(lcd.counters()["light"])

    lcd = attach(WITH_LIGHT)
    lcd.show("\033[L-")
    set_clock(lcd.guest, f"{dusk}:54")
    with status.running(lcd, "page", f"--night {night}"):
        assert [light_after(0), light_after(3.3), light_after(0.5)] == [True, True, False]
        assert lcd.glass().text == "page|"
        lcd.show("\033[L+")
        assert light_after(3)
        lcd.show("\033[L-")
        set_clock(lcd.guest, f"{dawn}:57")
        assert [light_after(2.7), light_after(0.5)] == [False, True]
        set_clock(lcd.guest, "03:00:00")
        assert not light_after(1.2)


def test_night_on_a_panel_with_no_light_is_remarked_once(lcd):
    with status.running(lcd, "page", "--night 23:00-07:00") as job:
        assert status.watch(lcd, 3) == ["page|"]
        assert re.fullmatch("lcdctl: .* has no backlight .*\n", job.said)


def test_without_night_the_light_is_left_alone(attach):
    lcd = attach(WITH_LIGHT)
    lcd.show("\033[L-")
    with status.running(lcd, "page"):
        assert lcd.glass().text == "page|" and not lcd.counters()["light"]


def test_pages_come_change_and_go_in_a_folder_that_was_not_there(lcd):
    guest = lcd.guest
    with status.running(lcd, options="--seconds 1") as job:
        status.wait_for(lcd, ".*|CPU .*")
        save(guest, "20-b.txt", "two")
        status.wait_for(lcd, "two|", 3)
        for name in "10-a.txt", "3.txt", "3.txt~", ".3.txt.swp", ".#3.txt", "3.txt.dpkg-old", "4":
            save(guest, name, name)
        status.wait_for(lcd, "10-a.txt|")
        assert status.watch(lcd, 4) == ["10-a.txt|", "two|", "3.txt|", "10-a.txt|"]

        save(guest, "20-b.txt", "TWO")
        guest.sh(f"cd {status.FOLDER}; rm 10-a.txt; printf three >3.txt")
        guest.sleep(3)
        assert set(status.watch(lcd, 4)) == {"TWO|", "three|"}
        guest.sh(f"rm -r {status.FOLDER}")
        status.wait_for(lcd, ".*|CPU .*", 7)
        assert job.said == ""


def test_each_panel_has_a_folder_of_its_own(lcd, attach):
    second = attach(BIG)
    save(lcd.guest, "a.txt", "first")
    lcd.guest.sh(f"mkdir {status.FOLDER}1; echo second >{status.FOLDER}1/a.txt")
    with status.running(lcd), status.running(second):
        assert (lcd.glass().text, second.glass().text) == ("first|", "second|||")


def test_a_bad_page_is_named_once_and_is_back_when_mended(lcd):
    save(lcd.guest, "a.txt", "{run 1000 echo >>/tmp/runs; echo good}")
    save(lcd.guest, "b.txt", "bad\n{tmep}")
    lcd.guest.sh(f"mkfifo {status.FOLDER}/pipe.txt")
    with status.running(lcd, options="--seconds 1") as job:
        assert status.watch(lcd, 8) == ["good|"]
        save(lcd.guest, "c.txt", "third")
        status.wait_for(lcd, "third|")
        assert re.fullmatch(f"lcdctl: {status.FOLDER}/b.txt:2: {{tmep}}: .*\n", job.said)
        save(lcd.guest, "b.txt", "mended\n{temp}")
        status.wait_for(lcd, "mended|--")
    assert lcd.guest.get("/tmp/runs") == b"\n"


def test_group_video_needs_no_root_and_is_told_what_it_cannot_read(lcd):
    jobs.share_with_video(lcd.guest, lcd.name)
    tool.install(lcd.guest)
    save(lcd.guest, "a.txt", "{run 9 id -un}")
    lcd.guest.sh(f"chmod -R a+rX /etc/splc780; chmod 700 {status.FOLDER}; chmod 666 /dev/null")
    with jobs.running(lcd.guest, jobs.as_user("member", f"lcdctl status -d {lcd.name}")) as job:
        lcd.guest.sleep(7)
        assert job.said == f"lcdctl: {status.FOLDER}: Permission denied\n"
        lcd.guest.sh(f"chmod 755 {status.FOLDER}")
        status.wait_for(lcd, "member|")
    outcome = lcd.guest.sh(jobs.as_user("stranger", f"lcdctl status -d {lcd.name}"), status=1)
    assert "video" in outcome


CLOCK, ROOM = status.pages_in_manual("Pages of your own")
MACHINE, LOAD, _ = status.pages_in_manual("Write the pages", "front-panel")


@pytest.mark.parametrize("panel", [tree.STANDARD, BIG])
def test_the_manuals_big_clock(attach, panel):
    lcd = attach(panel)
    set_clock(lcd.guest, "18:05:00")
    with status.running(lcd, CLOCK):
        glass = lcd.glass()
    wanted = preview.show(f"{panel.width}x{panel.height}", "--big", "--align", "center", "18:05")
    for row in range(panel.height):
        assert dots.lines(glass, row) == dots.lines(wanted, row)


def test_the_manuals_server(attach):
    lcd = attach(BIG)
    set_clock(lcd.guest, "18:05:00")
    lcd.guest.sh("hostname nas")
    with status.running(lcd, MACHINE):
        assert lcd.glass().rows()[0] == "nas            18:05"
    with status.running(lcd, LOAD):
        glass = lcd.glass()
    for y, label in enumerate(("CPU  ", "Mem  ", "Disk "), 1):
        percent = int(re.fullmatch(rf"{label}.{{10}} +(\d+)%", glass.rows()[y])[1])
        assert dots.bar(glass, y, 5, 15) == pytest.approx(percent / 2, abs=1)
    assert dots.bar(glass, 2, 5, 15) > 0


def test_the_manuals_room_and_song(lcd):
    """The guest has no 1-Wire bus and no MPD, so a file and a script stand in for them."""
    lcd.guest.put("/tmp/mpc", '#!/bin/sh\n[ "$1" = current ] && echo Miles Davis - So What\n')
    lcd.guest.sh("chmod +x /tmp/mpc; mv /tmp/mpc /bin")
    sensor = {"w1/devices/28-0316a279f3ff/temperature": "21562"}
    with status.made_up(lcd.guest, "/sys/bus", sensor), status.running(lcd, ROOM) as job:
        status.wait_for(lcd, "Room      21.6.C|Miles Davis - So")
        status.wait_for(lcd, "Room      21.6.C| Davis - So What")
        assert job.said == ""
    lcd.guest.sh("rm /bin/mpc")
