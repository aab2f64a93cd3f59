# SPDX-License-Identifier: GPL-2.0-only
"""Two commands that change the system run at once, and one of them may be killed."""

import contextlib
import fcntl
import itertools
import os
import random
import re
import signal
from dataclasses import replace

import pytest

from rig.guest import jobs
from rig.guest.console import Console
from rig.guest.qemu import Guest
from rig.lcdctl.setup_user import Owner
from rig.lcdctl.tool import lcdctl
from rig.panel import boards, treeless, unknown
from rig.panel.treeless import SAVED
from rig.panel.unknown import MODULE

pytestmark = pytest.mark.deep

RUNNING = replace(MODULE, board=boards.YWROBOT)
NEW = replace(RUNNING, width=20)
WAITING = MODULE
SPARE = replace(MODULE, width=20)
FLOCK = 32  # arm64's system call
LOCK = "/run/lcdctl.lock"
STRANGER = "splc780-backpack,adapter=usb-unplugged,lcd2 # hall\n"

COMMANDS = {
    "add": "add {new}",
    "add --save": "add --save {new},rom=a02",
    "add --replace": "add --replace --save {running},rom=a02",
    "remove": "remove running",
    "remove --save": "remove --save running",
    "restore": "restore",
    "detect": "detect --yes --bus {bus}",
    "doctor": "doctor",
}


@pytest.fixture(scope="module")
def guest():
    with Guest(treeless.virt([RUNNING, NEW, WAITING, SPARE])) as booted:
        booted.insmod("lcd-sim")
        unknown.equip(booted)
        jobs.add_users(booted)
        yield booted


class World:
    """One panel runs and is saved, one is only saved, and two are neither."""

    def __init__(self, guest, lcds):
        self.guest, self.lcds = guest, lcds
        self.running, self.new, self.waiting, self.spare = lcds
        self.lines = {"running": treeless.line(self.running, "label=running"),
                      "new": treeless.line(self.new, "label=new"), "bus": self.new.adapter}
        self.waiting_line = treeless.line(self.waiting, "label=waiting") + "\n"

    def reset(self):
        treeless.forget(self.guest)
        treeless.put(self.guest, SAVED, STRANGER + self.waiting_line)
        self.guest.sh(f"lcdctl add --save {self.lines['running']}")

    def command(self, name):
        return f"lcdctl {COMMANDS[name].format(**self.lines)}"

    def script(self, name, tag, start=""):
        """A line of shell that runs a command, and keeps its output and its exit code"""
        return f"({start} set +e; {self.command(name)} >/tmp/said{tag} 2>&1; echo $? >/tmp/{tag})"

    def state(self):
        return self.guest.sh(f"lcdctl list; cat {SAVED}; ls {treeless.CONFIGFS}")

    def outcome(self, script):
        self.reset()
        self.guest.sh(script)
        return self.guest.sh("cat /tmp/1 /tmp/said1 /tmp/2 /tmp/said2") + self.state()

    def duration_us(self, name):
        self.reset()
        start = self.guest.now_ns()
        # doctor rightly fails, since saved panels are missing.
        self.guest.sh(self.command(name), status=name == "doctor")
        return (self.guest.now_ns() - start) // 1000

    def assert_listed_panels_work(self):
        for row in lcdctl(self.guest, "list").out.splitlines():
            lcd, = (lcd for lcd in self.lcds if re.search(
                f"bus={lcd.adapter}," if lcd.panel.board else rf"{lcd.sim}\b", row))
            lcd.name = row.split()[0].removeprefix("/dev/")
            assert lcd.show("\fworks").text == "works|"

    def assert_recovers(self):
        """The file is whole, and ordinary commands clear away what a killed one has left."""
        saved = self.guest.get(SAVED).decode()
        assert saved.startswith(STRANGER + self.waiting_line) and saved.endswith("\n")
        for lcd, line in (self.running, self.lines["running"]), (self.new, self.lines["new"]):
            assert saved.count(lcd.sim + ",") <= 1
            self.guest.sh(f"lcdctl add --replace --save {line},rom=ascii")
        self.guest.sh("lcdctl restore")
        assert len(treeless.folders(self.guest)) == 3
        assert self.guest.sh("ls /etc/splc780").split() == ["panels.conf", "panels.conf.lcdctl-old"]
        self.assert_listed_panels_work()


@pytest.fixture
def world(guest):
    with contextlib.ExitStack() as cleanup:
        yield World(guest, [cleanup.enter_context(unknown.plugged_in(guest, panel))
                            for panel in (RUNNING, NEW, WAITING, SPARE)])


@pytest.mark.parametrize("one,other", list(itertools.combinations_with_replacement(COMMANDS, 2)))
def test_two_at_once_end_as_if_one_had_run_after_the_other(world, one, other):
    world.guest.sh("modprobe i2c-dev")
    first, second = world.script(one, 1), world.script(other, 2)
    in_turn = [world.outcome(f"{first}; {second}"), world.outcome(f"{second}; {first}")]

    for early, late, tags in (one, other, (1, 2)), (other, one, (2, 1)):
        duration = world.duration_us(early)
        for part in 0, 0.2, 0.6:
            delay = f"usleep {int(part * duration)};"
            assert world.outcome(f"{world.script(early, tags[0])} & "
                                 f"{world.script(late, tags[1], delay)}; wait") in in_turn
            world.assert_listed_panels_work()


@pytest.mark.parametrize("killed,other", list(itertools.product(COMMANDS, repeat=2)))
def test_killed_command_is_no_obstacle_to_the_one_beside_it(world, killed, other):
    rng, duration = random.Random(f"{killed} {other}"), world.duration_us(killed)
    for third in range(3):
        world.reset()
        world.guest.sh(f"""{world.command(killed)} >/dev/null 2>&1 & victim=$!
                           {world.script(other, 2, "usleep 1000;")} &
                           usleep {int((third + rng.random()) * duration / 3)}
                           kill -9 $victim || :; wait""")
        assert world.guest.get("/tmp/2") in (b"0\n", b"1\n")
        assert b"waiting for another" not in world.guest.get("/tmp/said2")
        world.assert_recovers()


def without_numbers(state):
    """Which panel gets which number depends on the order, and setup spreads over time."""
    return sorted(re.sub(r"^/dev/\S+ +|,lcd\d", "", row) for row in state.splitlines())


def setup_beside(world, script, questions):
    """Start a script as each of these questions is answered. Returns how many were asked."""
    owner, count = Owner(world.new), 0
    with Console(world.guest, "lcdctl setup") as console:
        for count, text in enumerate(console.questions(), 1):
            answer = owner.answer(text)
            if count in questions:
                world.guest.sh(f"rm -f /tmp/2; {script} </dev/null >/dev/null 2>&1 &")
            console.type(answer)
            while count in questions and not world.guest.exists("/tmp/2"):
                world.guest.sleep(0.05)
    assert console.status == 0, console.said
    return count


@pytest.mark.parametrize("other", COMMANDS)
def test_setup_and_another_command_both_get_what_they_came_for(world, other):
    world.lines["new"] = treeless.line(world.spare)
    script = world.script(other, 2)
    world.reset()
    last = setup_beside(world, script, [])
    world.guest.sh(script)
    in_turn = without_numbers(world.state())

    for question in 2, last // 2, last:
        world.reset()
        setup_beside(world, script, [question])
        assert without_numbers(world.state()) == in_turn
        numbers = re.findall(rb",(lcd\d)", world.guest.get(SAVED))
        assert len(numbers) == len(set(numbers)) and b"lcd2" in numbers
        world.assert_listed_panels_work()


def test_second_setup_that_gives_up_takes_nothing_from_the_first(world):
    world.reset()
    last = setup_beside(world, "", [])
    alone = world.state()
    world.reset()
    setup_beside(world, "(set +e; lcdctl setup; echo $? >/tmp/2)", range(1, last + 1))
    assert world.state() == alone


@pytest.mark.parametrize("other", [*COMMANDS, "setup"])
def test_killed_setup_is_no_obstacle_to_the_command_beside_it(world, other):
    script = ("(set +e; lcdctl setup </dev/null >/tmp/said2 2>&1; echo $? >/tmp/2)"
              if other == "setup" else world.script(other, 2))
    for question in 2, 4:
        world.reset()
        owner = Owner(world.new)
        with Console(world.guest, "sh -c 'echo $$ >/tmp/pid; exec lcdctl setup'") as console:
            for text in itertools.islice(console.questions(), question):
                console.type(owner.answer(text))
            world.guest.sh(f"{script} & usleep 30000; kill -9 $(cat /tmp/pid); wait")
        assert world.guest.get("/tmp/2") in (b"0\n", b"1\n")
        world.assert_recovers()


@pytest.mark.parametrize("killed", COMMANDS)
def test_setup_finishes_beside_a_command_that_is_killed(world, killed):
    world.lines["new"] = treeless.line(world.spare)
    script = f"""({world.command(killed)} & usleep {world.duration_us(killed) // 2}
                  kill -9 $! || :; wait; echo >/tmp/2)"""
    world.reset()
    setup_beside(world, script, [2, 4])
    saved = world.guest.get(SAVED).decode()
    assert saved.startswith(STRANGER + world.waiting_line) and f"{world.new.sim}," in saved
    world.assert_listed_panels_work()


@pytest.mark.parametrize("delay_ms", [0, 5, 20])
def test_doctor_unloads_nothing_under_restore(world, delay_ms):
    guest = world.guest
    world.reset()
    treeless.forget(guest)
    guest.sh(f"""rmmod splc780_configfs splc780; umount /sys/kernel/config
                 lcdctl doctor & usleep {delay_ms}000; lcdctl restore; wait""")
    assert len(treeless.folders(guest)) == 2
    world.assert_listed_panels_work()
    assert lcdctl(guest, "remove", "running") == (0, "", "")


@contextlib.contextmanager
def locked(guest, path):
    with guest.opened(path, os.O_RDONLY) as fd:
        guest.call(FLOCK, fd, fcntl.LOCK_EX)
        yield


@pytest.mark.parametrize("path", ["/etc", "/run", treeless.CONFIGFS])
def test_lock_on_a_file_that_anyone_can_open_keeps_nobody_waiting(world, path):
    world.reset()
    world.guest.sh("mkdir -p /run")
    for name in "add --save", "restore", "remove --save":
        with contextlib.ExitStack() as cleanup, locked(world.guest, path):
            job = cleanup.enter_context(jobs.running(world.guest, world.command(name)))
            world.guest.sleep(3)
            assert job.status == 0, name


def test_only_root_can_open_the_lock(world):
    world.guest.sh(f"rm -f {LOCK}; umask 0; lcdctl restore")
    for attempt in f"cat {LOCK}", f"rm {LOCK}":
        said = world.guest.sh(jobs.as_user("member", f"{attempt} </dev/null"), status=1)
        assert "Permission denied" in said


@pytest.mark.parametrize("name", COMMANDS)
def test_command_that_waits_says_so_and_can_be_stopped(world, name):
    world.reset()
    before = world.state()
    with locked(world.guest, LOCK), jobs.running(world.guest, world.command(name)) as job:
        world.guest.sleep(3)
        assert job.said == f"lcdctl: waiting for another lcdctl, which has locked {LOCK}\n"
        # A command that asks questions catches the signal.
        assert job.stop() == (1 if name == "detect" else 128 + signal.SIGTERM)
    assert world.state() == before


def test_command_that_waits_goes_on_when_its_turn_comes(world):
    world.reset()
    with contextlib.ExitStack() as cleanup:
        with locked(world.guest, LOCK):
            job = cleanup.enter_context(jobs.running(world.guest, world.command("add")))
            world.guest.sleep(1)
            assert (job.status, job.said) == (None, "")
        world.guest.sleep(1)
        assert (job.status, job.said) == (0, "The display is /dev/lcd1.\n")
