# SPDX-License-Identifier: GPL-2.0-only
"""Whatever breaks into a call, nothing hangs and the last text shows."""

import collections
import contextlib
import gc
import itertools
import threading

import pytest

from rig.python import interruptions
from rig.python.recorder import Recorder
from splc780 import adafruit, display, lcddriver, rpi_lcd, rplcd, turns

DEEP = pytest.mark.deep

# How an object is made, the call that is broken into, and the calls of whoever breaks in
SCENES = {
    "rplcd": (lambda: rplcd.CharLCD("PCF8574", 0x27), "lcd.write_string('ab')",
              "lcd.cursor_pos = (0, 0); lcd.write_string('a c')"),
    "clear": (lcddriver.lcd, "lcd.lcd_clear()",
              "lcd.lcd_display_string('x', 1); lcd.lcd_display_string('y', 2)"),
    "rplcd clears": (lambda: rplcd.CharLCD("PCF8574", 0x27), "lcd.clear()",
                     "lcd.home(); lcd.write_string(' l ')"),
    "handler clears": (lcddriver.lcd, "lcd.lcd_display_string('one', 1)",
                       "lcd.lcd_clear(); lcd.lcd_display_string('bye', 2)"),
    "shift": (lambda: adafruit.Adafruit_CharLCD(1, 2, 3, 4, 5, 6, 20, 4), "lcd.move_right()",
              "lcd.move_left(); lcd.message('z')"),
    "handler shifts": (lambda: adafruit.Adafruit_CharLCD(1, 2, 3, 4, 5, 6, 20, 4),
                       "lcd.message('ab')", "lcd.move_right()"),
    "glyph": (lambda: rplcd.CharLCD("PCF8574", 0x27), "lcd.create_char(0, [1] * 8)",
              "lcd.create_char(0, [2] * 8); lcd.write(0)"),
    "light": (lcddriver.lcd, "lcd.backlight(0)", "lcd.backlight(1)"),
    "rows": (lambda: rpi_lcd.LCD(width=4), "lcd.text('one two', 1)", "lcd.text('bye', 2)"),
}


@pytest.fixture(autouse=True)
def own_turns(monkeypatch):
    monkeypatch.setattr(display, "_chosen", None)
    monkeypatch.setattr(display, "SPRINT_S", float("inf"))
    monkeypatch.setattr(turns, "_lock", threading.RLock())


class Stage:
    def __init__(self, scene):
        start, *codes = SCENES[scene]
        self.out = Recorder()
        display.choose(self.out)
        names = {"lcd": (lcd := start())}
        if isinstance(lcd, rplcd.CharLCD):
            lcd.write_string("old")
            lcd.home()
        else:
            lcddriver.lcd().lcd_display_string("old", 1)
        self.call, self.other = (lambda code=code: exec(code, names) for code in codes)

    def in_a_thread(self):
        thread = threading.Thread(target=self.other, daemon=True)
        thread.start()
        thread.join(interruptions.HANG_S)
        assert not thread.is_alive()

    def seen(self):
        glass, sent = self.out.glass(), b"".join(self.out.writes)
        return (glass.text, [glass.dots(at) for at in range(4)],
                sent.rfind(b"\x1b[L+") > sent.rfind(b"\x1b[L-"))


def after(scene, *steps):
    stage = Stage(scene)
    for step in steps:
        getattr(stage, step)()
    return stage.seen()


def ctrl_c():
    raise KeyboardInterrupt


def bytecodes(scene):
    """A call that shifts runs the same few lines for every cell, so it gets a sample."""
    return itertools.count(step=7 if scene == "shift" else 1)


@DEEP(but_first=1)
@pytest.mark.parametrize("scene", SCENES)
def test_handler_s_calls_come_before_or_after_the_call_at_any_bytecode(scene):
    whole = after(scene, "call", "other"), after(scene, "other", "call")
    for number in bytecodes(scene):
        stage, meanwhile = Stage(scene), []

        def handler():
            stage.other()
            meanwhile.append(stage.seen())

        if not interruptions.at_bytecode(number, stage.call, handler):
            break
        assert stage.seen() in whole, number
        assert meanwhile[0] in (whole[0], after(scene, "other")), number
    assert number > 100


@DEEP(but_first=1)
@pytest.mark.parametrize("scene", SCENES)
def test_call_is_done_whole_or_not_at_all_after_ctrl_c_at_any_bytecode(monkeypatch, scene):
    monkeypatch.setattr(turns, "PATIENCE_S", 0.001)
    whole = after(scene, "call", "other"), after(scene, "other")
    for number in bytecodes(scene):
        stage = Stage(scene)
        try:
            assert not interruptions.at_bytecode(number, stage.call, ctrl_c)
            break
        except KeyboardInterrupt:
            stage.in_a_thread()
        assert stage.seen() in whole, number
    assert number > 100


@DEEP
@pytest.mark.parametrize("scene", ["rplcd", "clear"])
def test_handler_may_wait_for_a_thread_that_draws_at_any_bytecode(monkeypatch, scene):
    monkeypatch.setattr(turns, "PATIENCE_S", 0.001)
    whole = after(scene, "call", "other"), after(scene, "other", "call")
    for number in bytecodes(scene):
        stage = Stage(scene)
        if not interruptions.at_bytecode(number, stage.call, stage.in_a_thread):
            break
        assert stage.seen() in whole, number
    assert number > 100


@pytest.mark.parametrize("tries", [15, pytest.param(500, marks=DEEP)])
@pytest.mark.parametrize("way", ["fork", "ctrl_c", "handler_draws", "handler_waits_for_a_thread"])
def test_seeded_tries(monkeypatch, way, tries):
    if way == "handler_waits_for_a_thread":
        monkeypatch.setattr(turns, "PATIENCE_S", 0.005)
    Recorder()  # This builds what it needs, which no try has time for.
    outcomes = collections.Counter(interruptions.seeded(way, seed) for seed in range(tries))
    assert outcomes == {"right": tries}


def test_objects_that_are_gone_leave_nothing_behind():
    def make_and_count():
        for _ in range(200):
            with contextlib.closing(rplcd.CharLCD("PCF8574", 0x27)) as lcd:
                lcd.write_string("text")
        gc.collect()
        return len(gc.get_objects())

    display.choose(Recorder())
    assert -make_and_count() + make_and_count() < 100
