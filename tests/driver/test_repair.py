# SPDX-License-Identifier: GPL-2.0-only
"""The refresh: unseen on a healthy panel, and the cure for any other."""

import errno
import random

import pytest

from rig.guest import trace
from rig.panel.boards import ADAFRUIT, AQM, GROVE, TWO_ENABLES, WIDE_HK, YWROBOT, Adapter
from rig.panel.frames import MS, ONE_REFRESH_S
from rig.panel.lcd import violations
from rig.panel.tree import Panel

READ_BACK = Panel(read_back=True)
ON_PINS = [Panel(rw=True), Panel(20, 4, 8), Panel(40, 4), Panel(16, 1), READ_BACK,
           Panel(20, 4, 8, read_back=True), Panel(40, 4, read_back=True)]
ON_I2C = [Panel(board=YWROBOT), Panel(board=ADAFRUIT), Panel(board=GROVE, adapter=Adapter(400)),
          Panel(board=AQM, rom="st7032"), Panel(40, 4, board=TWO_ENABLES, adapter=Adapter(400)),
          Panel(board=YWROBOT, read_back=True), Panel(board=WIDE_HK, read_back=True),
          Panel(board=YWROBOT, adapter=Adapter(can="smbus"))]
OLEDS = [Panel(controller="ws0010", **wiring)
         for wiring in ({}, {"bus": 8}, {"read_back": True}, {"board": YWROBOT})]
PANELS = ON_PINS + ON_I2C + OLEDS
SLOW = Panel(20, 4, call_us=200)

# How long a chip is deaf after its power returns
POWER_UP_MS = {"splc780": 40, "aip31068": 50, "st7032": 40, "ws0010": 500}
BUSY_SCREEN = "\x1b[LG10102030405060708;\1 é text\nmore\x1b[LR\x1b[LC\x1b[Lx3y0;"


def eio_from_fsync(lcd, text=""):
    with pytest.raises(OSError) as caught:
        lcd.show(text)
    return caught.value.errno == errno.EIO


@pytest.mark.deep(but_first=4)
@pytest.mark.parametrize("panel", PANELS)
def test_refresh_of_a_healthy_panel_cannot_be_seen(guest, attach, panel):
    lcd = attach(panel)
    good = lcd.show(BUSY_SCREEN)
    with lcd.filming() as film, lcd.counting() as sent:
        guest.sleep(2 * ONE_REFRESH_S)

    cells = panel.width * panel.height
    assert sent["instructions"] > 2 * cells and sent["clears"] == 0
    assert (sent["ram_writes"] == 0) == panel.read_back
    for glass in film:
        assert glass.look()[:cells] == good.look()[:cells] and glass.cursors in (good.cursors, [])
    assert film[-1].look() == good.look()
    assert not panel.read_back or lcd.get("repairs") == "0"


@pytest.mark.parametrize("panel", PANELS)
@pytest.mark.parametrize("fault,reset_works", [
    ("stray 0 0", 0), (f"brownout 0 {MS}", 0), (f"brownout 0 {MS}", 1)])
def test_panel_heals_with_nothing_written(guest, attach, panel, fault, reset_works):
    lcd = attach(panel)
    lcd.control(f"reset_works {reset_works}")
    good = lcd.show(BUSY_SCREEN)
    guest.sleep(0.01)
    lcd.control(fault)
    guest.sleep(ONE_REFRESH_S)
    assert lcd.glass().look() == good.look()

    lcd.control("forgive")
    assert lcd.show("\fnext").text.rstrip("|") == "next"


def test_without_refresh_a_stray_pulse_stays(guest, lcd):
    lcd.set("refresh_ms", 0)
    guest.sleep(0.01)
    lcd.control("stray 0 0")
    lcd.show("garbled")
    assert trace.worker_runs(guest, 60) == 0
    assert lcd.glass().text != "garbled|"

    lcd.set("refresh_ms", 100)
    guest.sleep(0.1)
    assert lcd.glass().text == "garbled|"
    assert trace.worker_runs(guest, 1) > 0
    lcd.control("forgive")


@pytest.mark.parametrize("cursor", ["", "\x1b[LC"])
def test_write_overtakes_a_refresh(guest, attach, cursor):
    lcd = attach(SLOW)
    lcd.show(cursor)
    lcd.set("refresh_ms", 0)
    guest.sleep(1)
    with lcd.counting() as sent:
        lcd.set("refresh_ms", 500)
        guest.sleep(0.02)
        assert lcd.show("\x1b[4;20H!").rows()[3][19] == "!"
    assert 5 < sent["ram_writes"] < 40


def test_text_that_comes_while_a_refresh_starts_replaces_what_was_being_drawn(guest, attach):
    """Otherwise the old text's cells would wait through both slow steps of the refresh."""
    lcd = attach(Panel(20, 4, 8))
    lcd.set("refresh_ms", 0)
    guest.sleep(1)
    with lcd.filming() as frames:
        lcd.write("\x1b[H" + "\n".join(["a" * 20] * 4))
        lcd.set("refresh_ms", 500)
        guest.sleep(0.004)
        lcd.write("\x1b[H" + "\n".join(["b" * 20] * 4))
        guest.sleep(0.1)
    assert 0 < max(glass.text.count("a") for glass in frames) <= 16  # one turn of the worker
    assert frames[-1].rows() == ["b" * 20] * 4


def test_flood_does_not_starve_the_refresh(guest, attach):
    lcd = attach(SLOW)
    lcd.show("\n\n\nstatic")
    lcd.set("refresh_ms", 200)
    lcd.control(f"brownout 0 {MS}")
    for number in range(1500):
        lcd.write("\x1b[H" + str(number % 10) * 20)
        guest.sleep(0.001)
    assert lcd.glass().rows()[3].startswith("static")
    lcd.control("forgive")


def test_same_text_sends_nothing_with_read_back_either(guest, attach):
    lcd, frame = attach(READ_BACK), "\fsame\ntext\x1b[LC\x1b[H"
    lcd.show(frame)
    with lcd.counting() as sent:
        lcd.write(frame)
        guest.sleep(0.1)
    assert sent["calls"] == 0


def test_read_back_rewrites_only_what_differs_and_counts_it(guest, attach):
    lcd = attach(READ_BACK)
    lcd.show("abc")
    for rs, nibble in (0, 8), (0, 1), (1, 5), (1, 8):
        guest.sleep(0.01)
        lcd.control(f"strobe {rs} {nibble << 4}")
    assert lcd.glass().text == "aXc|"
    with lcd.counting() as sent, trace.tracing(guest, "splc780:splc780_repair"):
        guest.sleep(2 * ONE_REFRESH_S)
    assert (lcd.glass().text, sent["ram_writes"], lcd.get("repairs")) == ("abc|", 1, "1")
    assert trace.events(guest) == ["splc780_repair: panel=0 rewritten repairs=1"]


@pytest.mark.deep(but_first=3)
@pytest.mark.parametrize("panel,fault", [
    *((panel, fault) for panel in ON_PINS[4:] for fault in ("unplug", "stuck", "brownout")),
    *((panel, "unplug") for panel in ON_I2C[:4] + ON_I2C[6:])])
def test_lost_panel_gets_one_log_line_and_comes_back(guest, attach, panel, fault):
    lcd = attach(panel)
    lcd.show("old")
    lcd.control(f"{fault} 0 {10**15}")
    assert eio_from_fsync(lcd, "\fnew é")
    with lcd.counting() as sent:
        for _ in range(300):
            lcd.write("\fnew é")
            guest.sleep(0.1)
    assert eio_from_fsync(lcd)
    assert ["does not answer" in line for line in guest.log()] == [True]
    assert sent["calls"] < 30 * 1000

    lcd.control("heal")
    guest.sleep(ONE_REFRESH_S)
    assert lcd.glass().text.rstrip("|") == lcd.show().text.rstrip("|") == "new é"
    assert not panel.read_back or lcd.get("repairs") == "1"
    lcd.control("forgive")


def test_read_back_follows_a_drifting_oscillator(guest, attach):
    lcd = attach(READ_BACK)
    for step, khz in enumerate([350, 270, 190, 100, 60, 350, 100]):
        guest.sleep(0.01)
        lcd.control(f"oscillator {khz}")
        rows = [str(step) * 16] * 2
        assert lcd.show("\x1b[H" + "\n".join(rows)).rows() == rows
    assert lcd.get("repairs") == "0"


def test_interrupt_while_the_chip_is_timed_does_no_harm(attach):
    lcd = attach(READ_BACK)
    lcd.control("oscillator 270")
    for call in range(1, 100):
        lcd.control(f"late {call}")
        assert lcd.show("\f" + str(call % 10) * 8).text == str(call % 10) * 8 + "|"
    assert lcd.get("repairs") == "0"


def test_expander_that_fails_is_noticed_without_read_back(guest, attach):
    """As on Linux 6.1, this controller reports no error when a level is set."""
    lcd = attach(SLOW)
    lcd.set("refresh_ms", 0)
    lcd.control("failing 1")
    start = guest.now_ns()
    assert eio_from_fsync(lcd, "x" * 20)
    assert guest.now_ns() - start < 20 * SLOW.call_us * 1000, "a dead bus may take 1 s a call"
    lcd.control("failing 0")
    assert lcd.show().text == "x" * 20 + "|||"


def test_tracepoint_shows_what_was_sent(guest, lcd):
    with trace.tracing(guest, "splc780:splc780_op"):
        lcd.show("\nA")
    assert trace.events(guest) == ["splc780_op: panel=0 chip=0 command 0xc0 error=0",
                                   "splc780_op: panel=0 chip=0 write 0x41 error=0"]


def random_screen(rng, panel):
    """A stream, and the rows, user's glyph and cursors that it must leave."""
    rows = ["".join(rng.choices("abcXYZ019 éЖ€", k=panel.width)) for _ in range(panel.height)]
    rows[-1] = rows[-1][:-1] + "⑤"
    dots = tuple([0x11, 0x1e, 0x15, *rng.choices(range(32), k=5)])
    x, y, shown = rng.randrange(panel.width), rng.randrange(panel.height), rng.random() < 0.5
    stream = (f"\x1b[LG5{bytes(dots).hex()};\x1b[H" + "\n".join(rows).replace("⑤", "\5") +
              f"\x1b[Lx{x}y{y};\x1b[L{'C' if shown else 'c'}")
    return stream, (rows, dots, [(x, y, "line")] * shown)


def random_fault(rng, panel):
    # Up to an update and a refresh away, and often in the first steps of either
    in_a_refresh = (panel.width * panel.height + 40) * 8 // panel.bus
    strobes = rng.randrange(rng.choice([20, 2 * in_a_refresh]))
    if panel.board and rng.random() < 0.3:
        return f"refuse {1 + 2 * strobes + rng.randrange(2)} {rng.randrange(2)}"
    lines = 8 if panel.board and not panel.board.expander else panel.bus
    kind, value = rng.choice([
        ("stray", rng.randrange(panel.chips)), ("lose", 0),
        ("flip", 1 << rng.randrange(8 - lines, 8)),
        (rng.choice(["brownout", "unplug", "stuck"]), rng.randrange(1, 10**rng.randint(4, 9)))])
    return f"{kind} {strobes} {value}"


def wait_for_first_whole_refresh(lcd, fault):
    """Polls more often than refreshes come, so it returns before the second begins."""
    events = []
    for _ in range(100):
        lcd.guest.sleep(0.25)
        counters = lcd.counters()
        events += trace.timed_events(lcd.guest)
        deaf = POWER_UP_MS[lcd.panel.kind] * MS * fault.startswith(("brownout", "unplug"))
        over = max(counters["fault_ends"] + deaf, counters["refused_at"])
        since = " ".join(text.split()[-1] for time, text in events if time >= over)
        if not counters["fault"] and not counters["refuse_in"] and "begin end" in since:
            assert since.count("begin end") == 1
            return
    raise AssertionError(f"no refresh follows {fault}")


@pytest.mark.parametrize("panel,faults", [
    *((panel, 4) for panel in PANELS),
    *(pytest.param(panel, 150 if panel in ON_PINS else 40, marks=pytest.mark.deep)
      for panel in PANELS)])
def test_campaign_of_faults(guest, attach, panel, faults):
    lcd, rng = attach(panel), random.Random(str(panel))
    lcd.set("refresh_ms", 300)
    with trace.tracing(guest, "splc780:splc780_refresh"):
        for number in range(faults):
            fault = random_fault(rng, panel)
            guest.sleep(rng.random() * 0.3)
            lcd.control(f"reset_works {number % 2}")
            lcd.control(fault)
            if not number or rng.random() < 0.6:
                stream, wanted = random_screen(rng, panel)
                lcd.write(stream)
            wait_for_first_whole_refresh(lcd, fault)
            if panel.board == AQM:
                # Its glass is dark until the supply that the refresh turned on has risen.
                lcd.set("refresh_ms", 0)
                guest.sleep(0.2)
                lcd.set("refresh_ms", 300)

            glass = lcd.glass()
            assert (glass.rows(), glass.dots(-1), glass.cursors) == wanted, (number, fault)
            lcd.control("forgive")
            # A later fault may excuse more than this one, so look now.
            assert violations(lcd.counters()) == {}, (number, fault)
