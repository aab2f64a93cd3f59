# SPDX-License-Identifier: GPL-2.0-only
"""GPIO controllers, PWMs, clones and wirings that are less kind than the data sheets' own."""

import pytest

from rig.guest import trace
from rig.panel.frames import MS, ONE_REFRESH_S, show_frames
from rig.panel.tree import Panel

POSTED = [Panel(width, 4, bus, posted=posted, **wiring) for posted in ("first", "any")
          for width, bus, wiring in ((20, 4, {}), (20, 8, {"rw": True}), (40, 4, {}),
                                     (20, 4, {"read_back": True}), (40, 8, {"read_back": True}))]
POSTED_AND_SWITCHED = Panel(posted="any", supply=True, read_back=True)
READ_BACK = [Panel(20, 4, bus, read_back=True) for bus in (4, 8)]
POSTED_CLONE = Panel(20, 4, posted="any", read_back=True)
GROUNDED = [Panel(low_bits_grounded=True), Panel(40, 4, low_bits_grounded=True),
            Panel(16, 1, low_bits_grounded=True), Panel(low_bits_grounded=True, read_back=True)]
CONTRAST = Panel(contrast=True)
NEVER_REFRESHED, OFTEN_REFRESHED = (Panel(extra=f"sunplus,refresh-ms = <{ms}>;") for ms in (0, 300))

# The GPIO calls that a full frame may take where each one sleeps
SLEEPING = {Panel(20, 4, call_us=200): 326, Panel(20, 4, 8, call_us=200): 164,
            Panel(20, 4, call_us=200, read_back=True): 450}


@pytest.mark.parametrize("panel", POSTED)
def test_times_count_from_when_a_posted_write_arrives(guest, attach, panel):
    lcd = attach(panel)
    show_frames(lcd, 3)
    good = lcd.show("\fé\x1b[LC").look()
    guest.sleep(ONE_REFRESH_S)
    assert lcd.glass().look() == good
    assert not panel.read_back or lcd.get("repairs") == "0"


def test_posted_writes_through_suspend_and_a_second_bind(guest, attach):
    lcd = attach(POSTED_AND_SWITCHED)
    rows = show_frames(lcd, 1)
    guest.suspend()
    assert lcd.show().rows() == rows
    lcd.unbind()
    lcd.bind()
    show_frames(lcd, 1)


@pytest.mark.parametrize("panel", SLEEPING)
def test_controller_that_sleeps_pays_nothing_for_posted_writes(attach, panel):
    lcd = attach(panel)
    with lcd.counting() as sent:
        show_frames(lcd, 1)
    assert sent["calls"] <= SLEEPING[panel]


@pytest.mark.deep(but_first=2)
@pytest.mark.parametrize("panel", [*READ_BACK, POSTED_CLONE])
@pytest.mark.parametrize("khz", [100, 350])
def test_busy_flag_that_rises_late_is_not_believed(guest, attach, panel, khz):
    lcd = attach(panel, bind=False)
    lcd.control(f"oscillator {khz}")
    for lag_us in 10, 1, 3, 6, 13, 15:
        lcd.control(f"flag_lag {lag_us * 1000}")
        lcd.bind()
        rows = show_frames(lcd, 2)
        lcd.set("refresh_ms", 100)
        guest.sleep(0.18)
        assert (lcd.show().rows(), lcd.get("repairs")) == (rows, "0"), lag_us
        lcd.unbind()


@pytest.mark.parametrize("panel", GROUNDED)
def test_grounded_low_bits_through_refreshes_and_resyncs(guest, attach, panel):
    lcd = attach(panel)
    good = lcd.show("é text\nmore\x1b[LC").look()
    with lcd.counting() as sent:
        guest.sleep(2 * ONE_REFRESH_S)
    assert lcd.glass().look() == good and sent["instructions"] and not sent["clears"]

    for fault, reset_works in ("stray 0 0", 0), (f"brownout 0 {MS}", 0), (f"brownout 0 {MS}", 1):
        lcd.control(f"reset_works {reset_works}")
        lcd.control(fault)
        guest.sleep(ONE_REFRESH_S)
        assert lcd.glass().look() == good, fault
    lcd.control("forgive")


@pytest.mark.parametrize("half", range(16))
def test_grounded_low_bits_start_half_way_through_a_byte(guest, attach, half):
    lcd = attach(GROUNDED[0], bind=False)
    for nibble in 3, 3, 3, 2, half:
        guest.sleep(0.05)
        lcd.control(f"strobe 0 {nibble << 4}")
    lcd.bind()
    assert lcd.show("clean\nstart").text == "clean|start"


@pytest.mark.parametrize("stops,v0", [(0, 20), (1, 0)])
def test_contrast_after_unbind_is_up_to_the_pwms_driver(attach, stops, v0):
    lcd = attach(CONTRAST)
    lcd.control(f"pwm_stops {stops}")
    lcd.unbind()
    assert (lcd.glass().text, lcd.counters()["v0"]) == ("Driver unloaded|", v0)


def test_refresh_can_be_off_from_boot(guest, attach):
    lcd = attach(NEVER_REFRESHED)
    lcd.show("still")
    with lcd.counting() as sent:
        assert trace.worker_runs(guest, 60) == 0
    assert (sent["strobes"], lcd.get("refresh_ms")) == (0, "0")


def test_first_refresh_time_comes_from_the_device_tree(guest, attach):
    lcd = attach(OFTEN_REFRESHED)
    lcd.show("text")
    lcd.control(f"brownout 0 {MS}")
    guest.sleep(0.4)
    assert lcd.glass().text == "text|"
    lcd.control("forgive")
