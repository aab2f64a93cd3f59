# SPDX-License-Identifier: GPL-2.0-only
"""The simulated adapter and the other chips on its bus, as BusyBox's I2C tools find them."""

import pytest

from rig.panel import boards, neighbours
from rig.panel.neighbours import Traffic
from rig.panel.tree import Panel

USUAL = Panel(board=boards.YWROBOT)
NO_QUICK_WRITE = Panel(board=boards.YWROBOT, adapter=boards.NO_QUICK_WRITE)


@pytest.fixture
def bus(guest, attach):
    if not guest.exists("/sys/class/i2c-dev"):
        guest.insmod("i2c-dev")
    return lambda panel: attach(panel, bind=False)


def test_neighbours_answer_and_all_traffic_is_counted(guest, bus):
    lcd = bus(USUAL)
    neighbours.add_relay_board(lcd)
    neighbours.add_sensor(lcd)
    with lcd.counting() as grown:
        said = guest.sh(f"for at in 0x20 0x38; do i2ctransfer -y {lcd.adapter} w2@$at 1 2 r1; done")
    assert said.split() == ["0x02", "0x18"]
    assert grown["bus_busy_ns"] == 2 * (5 * 9 + 2) * 10_000

    assert guest.sh(f"i2cget -y {lcd.adapter} 0x27").split() == ["0xf7"]
    guest.sh(f"i2cget -y {lcd.adapter} 0x3e", status=1)
    assert {at: seen for at, seen in enumerate(neighbours.traffic(lcd)) if any(seen)} == {
        0x20: Traffic(1, 1, 2, 2), 0x38: Traffic(1, 1, 2, 0x18), 0x27: Traffic(1, 0, 0, 0),
        0x3e: Traffic(1, 0, 0, 0)}


@pytest.mark.parametrize("panel,status", [(USUAL, 0), (NO_QUICK_WRITE, 1)])
def test_adapter_without_quick_write_sends_no_empty_message(guest, bus, panel, status):
    lcd = bus(panel)
    guest.sh(f"i2ctransfer -y {lcd.adapter} w0@0x27", status)
    assert (" 27 " in guest.sh(f"i2cdetect -y {lcd.adapter}")) == (not status)
    assert " 27 " in guest.sh(f"i2cdetect -y -r {lcd.adapter}")
