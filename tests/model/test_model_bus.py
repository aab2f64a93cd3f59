# SPDX-License-Identifier: GPL-2.0-only
"""The simulated I2C bus, through i2c-dev and with no driver."""

import contextlib
import errno
import os

import pytest

from rig.panel import boards
from rig.panel.boards import Adapter
from rig.panel.tree import Panel

IOCTL, I2C_SLAVE = 29, 0x703

SLOW, FAST = (Panel(board=boards.LCDXIO, adapter=Adapter(khz)) for khz in (100, 400))
BESIDE = Panel(board=boards.GROVE, beside=SLOW)
SHORT = Panel(board=boards.LCDXIO, adapter=Adapter(max_write=4))
SMBUS = {can: Panel(board=boards.ADAFRUIT, adapter=Adapter(can=can, node=False))
         for can in boards.FUNCTIONALITY}


@pytest.fixture
def plug(guest, attach):
    if not guest.exists("/sys/module/i2c_dev"):
        guest.insmod("i2c-dev")
    return lambda panel: attach(panel, bind=False)


@contextlib.contextmanager
def talking_to(lcd, address=None):
    with lcd.guest.opened(f"/dev/i2c-{lcd.adapter}", os.O_RDWR) as fd:
        lcd.guest.call(IOCTL, fd, I2C_SLAVE, address or lcd.panel.board.address)
        yield fd


def write(lcd, data, address=None):
    """Returns the error, or 0."""
    with talking_to(lcd, address) as fd:
        try:
            lcd.guest.write(fd, bytes(data))
        except OSError as error:
            return error.errno
    return 0


def ports(lcd):
    return lcd.counters()["low_ports"] ^ 0xff


@pytest.mark.parametrize("panel,ns", [(SLOW, 9010000), (FAST, 2252500)])
def test_transfer_takes_nine_clocks_a_byte(guest, plug, panel, ns):
    lcd = plug(panel)
    start = guest.now_ns()
    assert write(lcd, [0] * 99) == 0
    assert guest.now_ns() - start > lcd.counters()["longest_transfer"] == ns


def test_bytes_act_while_their_transfer_is_under_way(guest, plug):
    lcd = plug(SLOW)
    seen = guest.sh(f"""i2ctransfer -y {lcd.adapter} w100@0x20 0= & while [ -d /proc/$! ]; do
        while read name value; do [ $name != bytes ] || echo $value; done <{lcd.debugfs}/counters
        usleep 1000; done""")
    assert any(0 < int(count) < 101 for count in seen.split())


def test_bystander_waits_for_the_transfer_before_it(guest, plug):
    lcd = plug(SLOW)
    lcd.control("bystander 1")
    guest.sleep(0.002)
    assert lcd.counters()["bystander_wait"] < 50000
    write(lcd, [0] * 99)
    guest.sleep(0.002)
    assert 8800000 < lcd.counters()["bystander_wait"] < 9100000


def test_transfer_of_more_than_10_ms_fails_a_test(plug):
    lcd = plug(SLOW)
    write(lcd, [0] * 111)
    with pytest.raises(AssertionError, match="a transfer of"):
        lcd.remove()


@pytest.mark.parametrize("refusal,error,left", [
    ("1 0", errno.ENXIO, 0), ("3 0", errno.EREMOTEIO, 1), ("3 1", errno.EREMOTEIO, 2),
    ("5 0", 0, 3)])
def test_refused_byte_ends_a_transfer(plug, refusal, error, left):
    lcd = plug(SLOW)
    write(lcd, [0])
    lcd.control(f"refuse {refusal}")
    assert (write(lcd, [1, 2, 3]), ports(lcd)) == (error, left)
    assert write(lcd, [4]) == (0 if error else errno.ENXIO)


def test_unplugged_module_comes_back_reset(guest, plug):
    lcd = plug(SLOW)
    write(lcd, [0])
    lcd.control(f"unplug 0 {10**15}")
    assert write(lcd, [0]) == errno.ENXIO
    lcd.control("heal")
    with talking_to(lcd) as fd:
        assert guest.read(fd, 2) == b"\xff\xff"


def test_modules_share_a_bus(plug):
    first, second = plug(SLOW), plug(BESIDE)
    assert [write(first, [0], address) for address in (0x20, 0x3e, 0x21)] == [0, 0, errno.ENXIO]
    assert first.counters()["bytes"] == second.counters()["bytes"] == 2


def test_longest_message_is_enforced(plug):
    lcd = plug(SHORT)
    assert [write(lcd, [0] * count) for count in (4, 5)] == [0, errno.EOPNOTSUPP]


@pytest.mark.parametrize("can,sizes", [
    ("i2c", "bwis"), ("smbusblocks", "bwis"), ("smbus", "bws"), ("useless", "")])
def test_adapter_does_what_it_says_and_no_more(guest, plug, can, sizes):
    lcd = plug(SMBUS[can])
    assert write(lcd, [0]) == (0 if can == "i2c" else errno.EOPNOTSUPP)
    for size, data, stored in (("b", "7", "0x0007"), ("w", "0x0605", "0x0605"),
                               ("i", "3 4", "0x0403"), ("s", "9", "0x0901")):
        chip = f"-y {lcd.adapter} 0x20 2"
        said = guest.sh(f"i2cset {chip} {data} {size} && i2cget {chip} w || echo refused")
        assert said.split()[-1] == (stored if size in sizes else "refused")
