# SPDX-License-Identifier: GPL-2.0-only
"""The models of expanders, I2C controllers and the OLED, driven as Arduino's libraries do."""

from dataclasses import replace

import pytest

from rig.host.model import Module
from rig.host.pins_by_hand import PinsByHand
from rig.panel import boards
from rig.panel.frames import MS, US
from rig.panel.lcd import violations
from rig.panel.tree import E1, LIGHT, RS, RW, Panel

IODIR, IPOL, IOCON, GPPU, GPIO, OLAT = 0, 1, 5, 6, 9, 10
SEQOP = 0x20


def panel(*shape, **traits):
    """For the host alone, so no guest's tree needs it."""
    return Panel(*shape, declared=False, **traits)


class Backpack(Module):
    def __init__(self, board, **traits):
        super().__init__(panel(board=board, **traits))
        self.board, self.prefix = board, [GPIO] * (board.chip == "mcp23008")
        self.now = 50 * MS
        if self.prefix:
            assert self.write(IOCON, SEQOP) and self.write(IODIR, 0)
        self.stream(0)

    def ports(self, pins):
        return sum(1 << port for pin, port in self.board.ports().items() if pins >> pin & 1)

    def stream(self, *pins):
        return self.write(*self.prefix, *map(self.ports, pins))

    def send(self, *items, enable=1 << E1):
        for item in items:
            rs, data = (0, [item]) if isinstance(item, int) else (1 << RS, item.encode())
            # The last of each five is idle: the next rise of E has to wait for 100 us.
            self.stream(rs, *(rs | byte << shift & 0xf0 | e for byte in data for shift, e in (
                (0, enable), (0, 0), (4, enable), (4, 0), (4, 0))))
            self.now += 5 * MS

    def start(self, enable=1 << E1):
        for nibble in 0x30, 0x30, 0x30, 0x20:
            self.stream(nibble | enable, nibble)
            self.now += 5 * MS
        self.send(0x28, 0x0c, 0x01, 0x06, enable=enable)
        return self


@pytest.mark.parametrize("board", boards.BACKPACKS, ids=lambda board: board.name)
def test_every_pin_map_shows_text_and_works_its_light(board):
    module = Backpack(board).start()
    module.send("Hello", 0xc1, "world")
    assert module.glass().text == "Hello| world" and not violations(module.counters())
    for high in False, True:
        module.stream(high << LIGHT)
        lit = board.light is not None and high != board.light_low
        assert module.counters()["port_light"] == lit


def test_second_enable_reaches_the_second_chip():
    module = Backpack(boards.TWO_ENABLES, width=40, height=4).start(3 << E1)
    module.send("one")
    module.send("two", enable=2 << E1)
    assert module.glass().text == "one||two|" and not violations(module.counters())


def test_stream_that_suits_100_khz_is_too_fast_at_400():
    module = Backpack(boards.YWROBOT).start()
    module.byte_ns //= 4
    module.send("ab")
    assert "while_busy" in violations(module.counters())


def test_rs_needs_a_byte_of_its_own():
    module = Backpack(boards.YWROBOT).start()
    module.stream(1 << RS | 1 << E1, 0)
    assert violations(module.counters()) == {"control_setup": 1, "control_hold": 1}


def test_pcf8574_starts_high_and_lit():
    module = Module(panel(board=replace(boards.YWROBOT, light_fet=True)))
    assert module.read() == [0xff] and module.counters()["port_light"] == 1


@pytest.mark.parametrize("board,ports,lit", [(boards.YWROBOT, 0xf7, 1), (boards.LCM1602, 0xff, 0)],
                         ids=["npn", "pnp"])
def test_port_of_a_light_that_is_lit_when_high_reads_low(board, ports, lit):
    module = Module(panel(board=board))
    assert module.read() == [ports] and module.counters()["port_light"] == lit


@pytest.mark.parametrize("board", [boards.YWROBOT, boards.WIDE_HK], ids=lambda board: board.name)
@pytest.mark.parametrize("let_go", [True, False])
def test_read_needs_the_data_ports_let_go(board, let_go):
    module, nibbles = Backpack(board).start(), []
    module.send(0xc5)
    if let_go and module.prefix:
        module.write(IODIR, module.ports(0xf0))
    for _ in range(2):
        module.stream(*(1 << RW | 0xf0 * let_go | enable for enable in (0, 1 << E1)))
        nibbles.append(module.read()[0] & module.ports(0xf0))
    assert list(violations(module.counters())) == ["contention"] * (not let_go)
    assert nibbles == [module.ports(byte * let_go) for byte in (0x40, 0x50)]


def test_mcp23008_after_a_reset_takes_a_stream_into_every_register():
    module = Module(panel(board=boards.ADAFRUIT))
    assert module.write(0) and module.read(9) == [0xff, *[0] * 8]
    module.write(GPIO, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11)
    assert module.write(0) and module.read(9) == [3, 4, 5, 6, 7, 8, 9, 0, 0]
    assert module.write(OLAT) and module.read(2) == [2, 3]


def test_mcp23008_keeps_its_pointer_with_seqop_and_forgets_it_without_power():
    module = Backpack(boards.ADAFRUIT)
    assert module.write(IPOL, 1, 2, 3) and module.read(2) == [3, 3]
    module.power(False)
    assert not module.write(IOCON)
    module.power(True)
    assert module.write(IODIR) and module.read(6) == [0xff, 0, 0, 0, 0, 0]
    assert not violations(module.counters())
    module.write(OLAT + 1, 0)
    assert violations(module.counters()) == {"no_such_address": 1}


def test_plates_buttons_need_pull_ups_and_its_leds_outputs():
    plate = Module(panel(board=boards.PI_PLATE))

    def buttons():
        plate.write(2 * GPIO)
        return plate.read()[0] & 0x1f

    assert buttons() == 0
    plate.write(2 * GPPU, 0x1f)
    plate.press(1 << boards.PLATE_BUTTONS["up"])
    assert buttons() == 0x17
    plate.write(2 * IPOL, 0x1f)
    assert buttons() == 0x08
    plate.write(2 * OLAT, 0x80, 0x00)
    assert plate.counters()["low_ports"] == 0
    plate.write(2 * IODIR, 0x3f, 0xfe)
    assert plate.counters()["low_ports"] == 0x140


@pytest.mark.parametrize("iocon,start,read", [
    (0, 2 * OLAT, [0x11, 0x22, 0xff, 0xff]), (SEQOP, 2 * OLAT, [0x11, 0x22, 0x11, 0x22]),
    (0x80, OLAT, [0x11, 0xff]), (0x80, 0x10 + OLAT, [0x22, 0xff])])
def test_mcp23017_moves_its_pointer_as_iocon_says(iocon, start, read):
    plate = Module(panel(board=boards.PI_PLATE))
    plate.write(2 * OLAT, 0x11, 0x22)
    plate.write(2 * IOCON + 1, iocon)
    assert plate.write(start) and plate.read(len(read)) == read


class Serial(Module):
    def __init__(self, board, **traits):
        super().__init__(panel(board=board, **traits), False)
        self.now = 50 * MS

    def send(self, *items, wait=5 * MS):
        for item in items:
            assert self.write(*([0x80, item] if isinstance(item, int) else [0x40, *item.encode()]))
            self.now += wait
        return self


def grove():
    """Its library leaves the width bit clear."""
    return Serial(boards.GROVE).send(0x28, 0x28, 0x28, 0x0c, 0x01, 0x06)


def aqm(power=0x56, follower=0x6c, settle=200 * MS, **traits):
    module = Serial(boards.AQM, rom="st7032", **traits).send(0x38, 0x39, 0x14, 0x73, power)
    module.send(follower, wait=settle - 3 * module.byte_ns)
    return module.send(0x38, 0x0c, 0x01, 0x06)


@pytest.mark.parametrize("make", [grove, aqm])
def test_control_bytes(make):
    module = make()
    module.write(0x00, 0x81, 0x82)
    module.write(0xc0, ord("a"), 0x80, 0xc0, 0x40, ord("b"), 0xc0, ord("c"))
    assert module.glass().codes[2] == ord("a") and module.glass().codes[16:19] == (*b"b\xc0c",)
    assert not violations(module.counters())
    module.write(0x41)
    assert violations(module.counters()) == {"forbidden": 1}


@pytest.mark.parametrize("make,code,us", [
    (grove, 0x0c, 62), (grove, 0x01, 2180), (grove, 0x02, 2180),
    (aqm, 0x0c, 29), (aqm, 0x01, 1180), (aqm, 0x02, 1180)])
def test_waits_of_the_i2c_controllers(make, code, us):
    for early, found in (0, {}), (1, {"while_busy": 1}):
        module = make()
        module.byte_ns = 0
        module.send(code, 0x0c, wait=us * US - early)
        assert violations(module.counters()) == found


@pytest.mark.parametrize("board,controller,ms", [
    (boards.GROVE, None, 50), (boards.AQM, None, 40), (None, "ws0010", 500)])
def test_waits_after_power(board, controller, ms):
    for early, found in (0, {}), (1, {"while_busy": 1}):
        chip = PinsByHand(board=board, controller=controller)
        chip.now = ms * MS - 60 - early
        chip.strobe(0x0c)
        assert violations(chip.counters()) == found


@pytest.mark.parametrize("make", [grove, aqm])
def test_read_hangs_an_i2c_controller_until_its_power_is_cycled(make):
    module = make()
    assert module.read() is None and not module.write()
    assert violations(module.counters()) == {"read_over_i2c": 1}
    module.power(False)
    module.power(True)
    assert module.write()


@pytest.mark.parametrize("traits,lit", [
    ({}, True), ({"follower": 0x64}, False), ({"power": 0x52}, False),
    ({"power": 0x51, "microvolt": 5000000}, True)])
def test_st7032_is_dark_without_its_voltage(traits, lit):
    module = aqm(**traits).send("text")
    assert module.glass().text == "text" * lit + "|" and not violations(module.counters())


def test_st7032_needs_200_ms_only_when_its_follower_goes_on():
    assert violations(aqm(settle=200 * MS - 1).counters()) == {"follower_unsettled": 1}
    module = aqm().send("text", 0x39, 0x6c, 0x7a, 0x55, 0x38)
    assert module.glass().text == "text|" and not violations(module.counters())
    assert module.counters()["contrast"] == 0x1a
    assert module.send(0x39, 0x64, 0x6c).glass().dark


def test_st7032s_second_table_hides_shift_and_cgram():
    module = aqm().send(0x40, "\1", 0x80, "\0", 0x39, 0x18, 0x40, "\2")
    assert module.glass().dots(0)[0] == 1 and module.counters()["bias"] == 8
    assert violations(module.counters()) == {"no_such_address": 1}


@pytest.mark.parametrize("code", [0x3a, 0x3c])
def test_st7032s_forbidden_function_sets(code):
    assert violations(aqm().send(code).counters()) == {"forbidden": 1}


@pytest.mark.parametrize("slots", [0, 6, 8])
def test_st7032_has_the_slots_of_its_glass(slots):
    module = aqm(slots=slots).send(0x40, "\1" * 64, 0x80, "".join(map(chr, range(16))))
    assert [module.glass().dots(code) for code in range(16)] == (
        [(1,) * 8] * slots + [None] * (16 - slots))
    assert module.counters()["no_such_address"] == 64 - 8 * slots


class Oled(PinsByHand):
    """On four data lines"""

    def __init__(self):
        super().__init__(height=2, reset_works=False, controller="ws0010")
        self.now = 500 * MS

    def nibbles(self, *nibbles):
        for nibble in nibbles:
            self.strobe(nibble << 4 | 0x0f, wait=6200 * US)

    def start(self, sync=(0, 0, 0, 0, 0, 2), function=8, mode=0x17):
        self.nibbles(*sync, 2, function, 0, 0xc, 0, 1, 0, 6, *divmod(mode, 16))
        self.send("one", 0xc0, "two", nibbles=True)
        return self.glass()


@pytest.mark.parametrize("half", [(), *((nibble,) for nibble in range(16))], ids=str)
def test_ws0010_comes_in_step_by_five_zeros(half):
    oled = Oled()
    assert oled.start().text == "one|two"
    oled.nibbles(*half)
    assert oled.start().text == "one|two" and not violations(oled.counters())


def test_ws0010_takes_the_hd44780s_start_only_when_cold():
    oled = Oled()
    assert oled.start((3, 3, 3, 2)).text == "one|two" and not violations(oled.counters())
    assert oled.start((3, 3, 3, 2)).text == "two|one"
    assert violations(oled.counters()) == {"forbidden": 1}
    assert oled.start().text == "one|two"


@pytest.mark.parametrize("mode", [0x13, 0x1f, 0x00])
def test_ws0010_is_dark_without_0x17(mode):
    assert Oled().start(mode=mode).dark


@pytest.mark.parametrize("table", range(4))
def test_ws0010s_font_tables(table):
    oled = Oled()
    assert oled.start(function=8 | table).font_table == table
    assert oled.counters()["forbidden"] == table % 2


def test_ws0010_has_lines_of_64_cells_and_a_clear_of_its_own():
    oled = Oled()
    oled.start()
    oled.send(0x80 + 39, "a" * 25 + "b", nibbles=True)
    assert oled.glass().text == "one|bwo"
    oled.nibbles(0, 4, 0, 1)
    oled.send(0x81, "ba", nibbles=True)
    assert oled.glass().text == "ab|" and not violations(oled.counters())
    oled.nibbles(0)
    oled.strobe(0x10, wait=6200 * US - 61)
    oled.strobe(0)
    assert violations(oled.counters()) == {"while_busy": 1}
