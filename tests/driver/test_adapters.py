# SPDX-License-Identifier: GPL-2.0-only
"""Adapters that break long messages off, and modules behind a multiplexer."""

import errno

import pytest

from rig.panel import boards
from rig.panel.boards import ADAFRUIT, GROVE, MULTIPLEXER, WIDE_HK, YWROBOT, Adapter
from rig.panel.frames import ONE_REFRESH_S, show_frames
from rig.panel.lcd import I2C
from rig.panel.tree import Panel

# As an MCP2221 on USB, which names neither its limit nor its clock
BREAKS_OFF = Adapter(tells_clock=False, breaks_after=60)
BROKEN_OFF = [Panel(20, 4, board=YWROBOT, adapter=BREAKS_OFF),
              Panel(20, 4, board=ADAFRUIT, adapter=BREAKS_OFF),
              Panel(20, 4, board=WIDE_HK, read_back=True, adapter=BREAKS_OFF),
              Panel(40, 4, board=boards.TWO_ENABLES, adapter=Adapter(400, breaks_after=32)),
              Panel(40, 2, board=GROVE, adapter=Adapter(breaks_after=32))]
# A missing acknowledge on most adapters, and on a Raspberry Pi's
UNPLUGGED = [Panel(20, 4, board=YWROBOT, adapter=Adapter(no_answer=error))
             for error in (errno.ENXIO, errno.EREMOTEIO)]

FAST_ROOT = Adapter(400, channel_khz=100)
ON_FAST_ROOT = [Panel(board=GROVE, adapter=FAST_ROOT, channel=0),
                Panel(board=YWROBOT, adapter=FAST_ROOT, channel=0),
                Panel(board=GROVE, adapter=Adapter(400, channel_khz=100, tells_clock=False),
                      channel=0)]
TWIN = Panel(board=YWROBOT, beside=ON_FAST_ROOT[1], channel=7)


@pytest.mark.parametrize("panel", BROKEN_OFF)
def test_adapter_that_breaks_long_messages_off(guest, attach, panel):
    lcd = attach(panel)
    show_frames(lcd, 1)
    assert lcd.counters()["broken_off"] == 1
    lcd.control("forgive")
    with lcd.counting() as sent:
        rows = show_frames(lcd, 2)
        guest.sleep(ONE_REFRESH_S)
    assert lcd.glass().rows() == rows and not sent["clears"] and not sent["broken_off"]
    assert not any("does not answer" in line for line in guest.log())

    lcd.control(f"unplug 0 {10**15}")
    with pytest.raises(OSError) as caught:
        lcd.show("gone")
    assert caught.value.errno == errno.EIO
    assert any("does not answer (-ENXIO)" in line for line in guest.log())
    lcd.control("forgive")


@pytest.mark.parametrize("panel", UNPLUGGED)
def test_module_that_was_unplugged_still_gets_long_messages(guest, attach, panel):
    lcd = attach(panel)
    lcd.control(f"unplug 0 {10**15}")
    with pytest.raises(OSError):
        show_frames(lcd, 1)
    lcd.control("heal")
    guest.sleep(ONE_REFRESH_S)
    lcd.show("\f")
    with lcd.counting() as sent:
        show_frames(lcd, 1)
    assert sent["bytes"] / sent["calls"] > 50
    lcd.control("forgive")


@pytest.fixture
def attach_to_channels(guest, attach):
    """Plugs in a bus with the kernel's own PCA9548 driver, and panels on its channels."""
    if not guest.exists(f"{I2C}/drivers/pca954x"):
        guest.insmod("i2c-mux", "i2c-mux-pca954x")

    def attach_panels(*panels):
        lcds = [attach(panel, bind=False) for panel in panels]
        multiplexer = f"{lcds[0].adapter}-{MULTIPLEXER:04x}"
        guest.put(f"{I2C}/drivers_probe", multiplexer)
        for lcd in lcds:
            channel = f"{I2C}/devices/{multiplexer}/channel-{lcd.panel.channel}"
            lcd.device = guest.sh(f"cd {channel}; echo *-{lcd.panel.board.address:04x}").strip()
            lcd.name = guest.sh(f"ls {lcd.path}/misc").strip()
        return lcds

    return attach_panels


@pytest.mark.parametrize("panel", ON_FAST_ROOT)
def test_root_adapters_clock_sets_the_waits(attach_to_channels, panel):
    show_frames(*attach_to_channels(panel), 2)


def test_two_panels_at_one_address_behind_a_multiplexer(guest, attach_to_channels):
    lcds = attach_to_channels(TWIN.beside, TWIN)
    texts = [f"channel {lcd.panel.channel}|{lcd.node}" for lcd in lcds]
    for lcd, text in zip(lcds, texts):
        lcd.write(text.replace("|", "\n"))
    guest.sleep(ONE_REFRESH_S)
    assert [lcd.glass().text for lcd in lcds] == texts and lcds[0].node != lcds[1].node
