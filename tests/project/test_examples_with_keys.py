# SPDX-License-Identifier: GPL-2.0-only
"""The examples and the manual's commands that ask questions, worked with a knob that is pressed."""

import contextlib

import pytest

from rig import build, manual
from rig.guest import jobs
from rig.lcdctl import status
from rig.panel import keys, picture

pytestmark = pytest.mark.deep

STATIONS = "Jazz\thttp://a\nNews; reboot\t-b $(c)\n"
LOG = 'echo "${0##*/} $*" >>/tmp/log'
# The guest has none of these programs, and no disk for df to list.
STAND_INS = {
    "play": LOG,
    "mpc": f'if [ "$*" = volume ]; then echo "volume: 37%"; else {LOG}; fi',
    "sudo": f"{LOG}; [ -e /tmp/allowed ]",
    "df": "echo 'tmpfs 8 1 7 13% /run'; echo '/dev/sda1 100 91 9 91% /srv'",
    "systemctl": "[ -e /tmp/allowed ] || echo 'backup.service loaded failed failed Backup'"}


@pytest.fixture(scope="module")
def knob():
    with keys.booted(keys.PINS, "pin_a=17,pin_b=27,pin_ok=22", userland=True) as front:
        files = {**{name: f"#!/bin/sh\n{script}\n" for name, script in STAND_INS.items()},
                 **{name: (build.TOP / "examples" / name).read_text()
                    for name in ("radio", "front-panel")}, "stations": STATIONS}
        for name, text in files.items():
            front.guest.put(f"/tmp/{name}", text)
        front.guest.sh("chmod +x /tmp/*")
        yield front


@contextlib.contextmanager
def typed(front, code):
    """In Debian's own sh, as the examples run there"""
    front.guest.put("/tmp/typed", f": >/tmp/log; cd /tmp; PATH=/tmp:$PATH\n{code}")
    with jobs.running(front.guest, "setsid dash /tmp/typed") as job:
        front.guest.sleep(0.5)
        try:
            yield job
            assert job.said == ""
        finally:
            front.guest.sh(f"kill -TERM -{job.pid} 2>/dev/null || :")


def log(front):
    return front.guest.get("/tmp/log").decode().splitlines()


def shown(front, after=0.2):
    front.guest.sleep(after)
    return front.lcd.glass().text.translate(picture.LOOK_ALIKES)


@pytest.mark.parametrize("start,done", [
    ("while station=", ["play News; reboot\t-b $(c)"]),
    ("lcdctl choose --title Volume", ["mpc -q volume 55"] * 2),
    ("lcdctl confirm --timeout", ["sudo systemctl poweroff"])])
def test_the_manuals_questions(knob, start, done):
    block, = (block for block in manual.blocks("keys") if block.code.startswith(start))
    with typed(knob, block.code):
        assert shown(knob) == "|".join(row.rstrip() for row in block.picture)
        knob.spin(1)
        knob.press("ok")
        assert log(knob) == done


def test_radio(knob):
    with status.running(knob.lcd, "Song"), typed(knob, "dash radio stations"):
        assert shown(knob) == "Song|"
        knob.press("ok")
        assert shown(knob) == "Station|>Jazz"
        knob.spin(1)
        knob.press("ok")
        assert shown(knob) == "Song|"
        assert log(knob) == ["mpc -q clear", "mpc -q add -- -b $(c)", "mpc -q play"]

        knob.spin(1)
        assert shown(knob).startswith("Volume| 37 ")
        knob.spin(2)
        assert (shown(knob, 3.2), log(knob)[3:]) == (
            "Song|", ["mpc -q volume 40", "mpc -q volume 45"])

        knob.press("ok")
        assert shown(knob) == "Station|>News; reboot"
        assert (shown(knob, 10), len(log(knob))) == ("Song|", 5)


def test_the_radio_fails_if_it_cannot_read_its_keys(knob):
    said = knob.guest.sh("LCDCTL_KEYS=/dev/none dash /tmp/radio /tmp/stations 2>&1 || echo $?")
    assert "/dev/none" in said and said.endswith("\n1\n")


def test_front_panel(knob):
    def choose(clicks):
        if clicks:
            knob.spin(clicks)
        knob.press("ok")
        return shown(knob)

    knob.guest.put("/tmp/page", "Page")
    with typed(knob, "exec lcdctl status --on-ok 'dash /tmp/front-panel' /tmp/page"):
        assert shown(knob, 2) == "Page|"
        assert choose(0) == ">Disks| Failed units"
        assert choose(0) == "Disks|>91% /srv"
        knob.press("ok", ms=1100)
        assert choose(1) == "Failed units|>backup.service"
        assert choose(0) == " Disks|>Failed units"
        assert choose(1) == "Shut down?|>No  Yes"
        assert (shown(knob, 10), log(knob)) == (" Failed units|>Shut down", [])
        choose(0)
        assert (choose(1), log(knob)) == ("Not allowed|", ["sudo -n systemctl poweroff"])

        knob.guest.sh("touch /tmp/allowed; sleep 5")
        assert [choose(0), choose(1)][-1] == "Failed units|>None"
        assert [choose(0), choose(1), choose(1)][-1] == "Page|" and len(log(knob)) == 2
