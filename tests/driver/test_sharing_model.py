# SPDX-License-Identifier: GPL-2.0-only
"""Seeded programs of every kind share a panel, and the glass follows a plain model of the rules."""

import collections
import contextlib
import math
import os
import random
import signal
from dataclasses import dataclass

import pytest

from rig.fuzz import streams
from rig.guest import jobs
from rig.panel import boards
from rig.panel.frames import MS
from rig.panel.sharing import END_NOTICES, IDLE, field, light, notice, refusal, sleep_until
from rig.panel.tree import Panel

PINS = Panel(light="gpio")
OTHERS = [Panel(40, 4, light="gpio", read_back=True), Panel(20, 4, board=boards.YWROBOT,
                                                            adapter=boards.Adapter(400))]
# One thing happens at the start of each tick, and the glass is looked at a little later. All times
# run out later still in their ticks, so no look falls on a change.
TICK_MS, LOOK_MS, IDLE_MS = 750, 400, 2000
NOTICE_MS = [0, 0, *(ticks * TICK_MS + 500 for ticks in (0, 1, 2, 4, 8))]


@dataclass(eq=False)
class File:
    purpose: str
    numbers: tuple = ()
    text: str = ""
    rows: int = 0
    ends: float = 0
    is_open: bool = True


class Model:
    def __init__(self, panel):
        self.width, self.height = panel.width, panel.height
        self.shared, self.notices, self.idle = self.rows_of(""), [], None
        self.now, self.blank_since, self.display, self.light = 0, -math.inf, True, True

    def rows_of(self, text):
        lines = [*text.split("\n"), *[""] * self.height][:self.height]
        return [line[:self.width].ljust(self.width) for line in lines]

    def put(self, x, y, text):
        if y < self.height:
            row = self.shared[y]
            self.shared[y] = (row[:x] + text + row[x + len(text):])[:self.width]

    def fill(self, file):
        row, column, width = file.numbers
        width = width or self.width - column + 1
        file.rows = max(file.rows, len(file.text.splitlines()), 1)
        for y, line in enumerate(self.rows_of(file.text)[:file.rows]):
            self.put(column - 1, row - 1 + y, line[:width])

    def write(self, file, text):
        """Returns the name of the error, if there is one."""
        if file.purpose == "notice":
            ms, = file.numbers
            ends = self.now + ms if ms else math.inf
            others = [other for other in self.notices if other is not file and
                      (other.is_open or not ms or other.ends > ends)]
            if len(others) == 8:
                return "ENOSPC"
            file.ends, self.notices = ends, [*others, file]
        file.text = (file.text + text).rpartition("\f")[2]
        if file.purpose == "field":
            self.fill(file)
        return None

    def close(self, file):
        file.is_open = False
        if file.purpose == "field" and not file.rows:
            self.fill(file)
        if file.ends == math.inf:
            file.ends = 0
        if file is self.idle:
            self.idle = None

    def pass_time(self, ms):
        blank = self.display and not "".join(self.shared).strip()
        self.blank_since = min(self.blank_since, self.now) if blank else math.inf
        self.now += ms
        self.notices = [each for each in self.notices if each.ends > self.now]

    def top(self):
        """Which screen shows, its rows, and whether it is lit"""
        if self.notices:
            return "notice", self.rows_of(self.notices[-1].text), True
        if self.idle and self.now >= self.blank_since + IDLE_MS:
            return "idle", self.rows_of(self.idle.text), self.light
        return "shared", self.shared if self.display else self.rows_of(""), self.light


class Programs:
    """Each method does one thing both to the panel and to the model."""

    def __init__(self, lcd, rng, cleanup):
        self.lcd, self.guest, self.rng, self.cleanup = lcd, lcd.guest, rng, cleanup
        self.model, self.open_files, self.kills = Model(lcd.panel), {}, 0

    def words(self):
        return "".join(self.rng.choices("abcdefgh  é€Ж", k=self.rng.randint(1, 24)))

    def lines(self):
        """Each starts with a letter, since the model knows nothing of text beyond a field's end."""
        return self.rng.choice(["", "", "\f"]) + "".join(
            "x" + self.words() + self.rng.choice(["", "\n"]) for _ in range(self.rng.randint(1, 2)))

    def ordinary(self):
        x, y, text = (self.rng.randrange(self.model.width), self.rng.randrange(self.model.height),
                      self.words())
        self.lcd.write(*streams.split(self.rng, f"\x1b[{y + 1};{x + 1}H{text}".encode()))
        self.model.put(x, y, text)

    def clear(self):
        self.lcd.write("\f")
        self.model.shared = self.model.rows_of("")

    def message(self):
        text = f"{self.words()}\n{self.words()}"
        self.lcd.set("message", text)
        self.model.shared = self.model.rows_of(text)

    def switch(self):
        self.model.light, self.model.display = self.rng.random() < 0.5, self.rng.random() < 0.8
        self.lcd.write(self.rng.choice([f"\x1b[L{'-+'[self.model.light]}",
                                        light("on" if self.model.light else "off")]))
        self.lcd.write(f"\x1b[L{'dD'[self.model.display]}")

    def end_notices(self):
        self.lcd.write(END_NOTICES)
        self.model.notices = [each for each in self.model.notices if each.ends == math.inf]

    def open(self):
        rng, model = self.rng, self.model
        column = rng.randint(1, model.width)
        file, opening = rng.choice([
            (File("field", place := (rng.randint(1, model.height), column,
                                     rng.randint(0, model.width - column + 1))), field(*place)),
            (File("notice", (ms := rng.choice(NOTICE_MS),)), notice(ms)), (File("idle"), IDLE)])
        if file.purpose == "idle" and model.idle:
            assert refusal(self.lcd.write, opening) == "EBUSY"
            return
        if file.purpose == "idle":
            model.idle = file

        if rng.random() < 0.3:
            handle = self.cleanup.enter_context(jobs.running(self.guest,
                                                             "sh -c 'exec cat >/dev/lcd'"))
            handle.send(opening, wait=0.02)
        else:
            handle = self.guest.open(self.lcd.node, os.O_WRONLY)
            self.cleanup.callback(lambda: file in self.open_files and self.close(file))
            for piece in streams.split(rng, opening.encode()):
                self.guest.write(handle, piece)
        self.open_files[file] = handle
        if rng.random() < 0.9:
            self.write(file)
        if file.purpose != "idle" and rng.random() < 0.6:
            self.close(file)

    def write(self, file=None):
        if not (file := file or self.pick()):
            return
        text, handle = self.lines(), self.open_files[file]
        if error := self.model.write(file, text):
            assert isinstance(handle, jobs.Job) or refusal(self.guest.write, handle, text) == error
        elif isinstance(handle, jobs.Job):
            handle.send(text, wait=0.02)
        else:
            for piece in streams.split(self.rng, text.encode()):
                self.guest.write(handle, piece)

    def close(self, file=None):
        if not (file := file or self.pick()):
            return
        handle = self.open_files.pop(file)
        if isinstance(handle, jobs.Job):
            self.guest.call(jobs.KILL, handle.pid, signal.SIGKILL)
            self.kills += 1
        else:
            self.guest.close(handle)
        self.model.close(file)

    def pick(self):
        return self.rng.choice(list(self.open_files) or [None])

    def rest(self):
        pass

    def act(self):
        weights = {self.ordinary: 1, self.message: 1, self.clear: 6, self.switch: 1,
                   self.end_notices: 1, self.open: 6, self.write: 3, self.close: 3, self.rest: 4}
        self.rng.choices(list(weights), list(weights.values()))[0]()


@pytest.mark.parametrize("panel,ticks", [
    (PINS, 200), *(pytest.param(panel, 1500, marks=pytest.mark.deep) for panel in (PINS, *OTHERS))])
def test_glass_follows_the_model(guest, attach, panel, ticks):
    lcd, seen = attach(panel), collections.Counter()
    lcd.set("scroll_step_ms", 0)
    lcd.write("\f")
    guest.sleep(IDLE_MS / 1000)

    with contextlib.ExitStack() as cleanup:
        programs = Programs(lcd, random.Random(f"{panel} {ticks}"), cleanup)
        model, began = programs.model, guest.now_ns()
        for tick in range(ticks):
            programs.act()
            model.pass_time(LOOK_MS)
            sleep_until(guest, began + model.now * MS)
            assert (lcd.get("showing"), lcd.glass().rows(),
                    lcd.counters()["light"] > 0) == model.top(), tick
            seen[model.top()[0]] += 1
            model.pass_time(TICK_MS - LOOK_MS)
            sleep_until(guest, began + model.now * MS)

    assert min(seen["notice"], seen["shared"], seen["idle"], programs.kills) > ticks / 50
