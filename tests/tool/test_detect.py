# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl detect finds each module, and writes to nothing unless the user agrees."""

import re
from dataclasses import replace

import pytest

from rig import build
from rig.guest.console import CTRL_C, CTRL_D, converse
from rig.guest.qemu import Guest
from rig.lcdctl.tool import lcdctl
from rig.panel import boards, neighbours, treeless, unknown
from rig.panel.boards import Adapter
from rig.panel.lcd import violations
from rig.panel.unknown import MODULE

LOW_NIBBLE = "pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3"
LINES = {
    boards.YWROBOT: "addr=0x27",
    boards.LCM1602: "addr=0x3f,bl_active_low",
    boards.MJKDZ: f"addr=0x20,pin_rs=6,pin_rw=5,pin_en=4,{LOW_NIBBLE},pin_bl=7,bl_active_low",
    boards.LCDXIO: f"addr=0x20,pin_rs=4,pin_rw=5,pin_en=6,{LOW_NIBBLE},pin_bl=none",
}
ADAPTERS = (Adapter(), boards.NO_QUICK_WRITE, Adapter(can="smbus", node=False))
PCF8574S = [replace(MODULE, board=board, adapter=adapter) for board in LINES
            for adapter in ADAPTERS]
MCP23008S = [replace(MODULE, board=board) for board in boards.BACKPACKS if board not in LINES]
USUAL, NO_QUICK = PCF8574S[:2]
CONTROLLERS = [replace(MODULE, board=board, adapter=adapter) for adapter in ADAPTERS[:2]
               for board in (boards.GROVE, boards.AQM)]
AT_3E = replace(MODULE, board=replace(boards.MJKDZ, address=0x3e))
GROUNDED_RW = replace(MODULE, board=replace(boards.YWROBOT, rw=None))
PLATE = replace(MODULE, board=boards.PI_PLATE)
BEFORE_MUX = replace(USUAL, adapter=Adapter(channel_khz=100))
BEHIND_MUX = replace(BEFORE_MUX, channel=7)
EACH_CHIP = [USUAL, MCP23008S[0], *CONTROLLERS[:2], PLATE]
EACH_ON_HDMI = [replace(panel, adapter=boards.HDMI) for panel in EACH_CHIP]
ON_HDMI, GROVE = EACH_ON_HDMI[0], CONTROLLERS[0]
BESIDE_GROVE = [replace(panel, beside=GROVE) for panel in EACH_CHIP[:2]]
RELAYS, SENSOR, MONITOR, RGB_LIGHT = 0x20, 0x38, 0x3a, 0x62
GENERAL_CALL, RESET_CALL, ALL_CALL = 0x00, 0x03, 0x70


@pytest.fixture(scope="module")
def guest():
    with Guest(treeless.virt([*PCF8574S, *MCP23008S, *CONTROLLERS, AT_3E, GROUNDED_RW, PLATE,
                              BEFORE_MUX, BEHIND_MUX, *EACH_ON_HDMI, *BESIDE_GROVE])) as booted:
        unknown.equip(booted)
        booted.insmod("lcd-sim", "i2c-dev", "i2c-mux", "i2c-mux-pca954x")
        yield booted


@pytest.fixture
def plug(guest):
    with unknown.plugging(guest) as plug_in:
        yield plug_in


def detect(lcd, *options):
    return lcdctl(lcd.guest, "detect", "--bus", str(lcd.adapter), *options)


def written(lcd):
    return {address for address, traffic in enumerate(neighbours.traffic(lcd))
            if traffic.bytes_written}


def crowded(lcd):
    neighbours.add_relay_board(lcd, RELAYS, ports=0xa5)
    neighbours.add_sensor(lcd, SENSOR)
    return lcd


def names_section(said, title):
    manual = (build.TOP / "Documentation/i2c.rst").read_text().splitlines()
    return f'"{title}" in /usr/share/doc/splc780-dkms/i2c.rst' in said and title in manual


def add_and_show(lcd, line):
    assert lcdctl(lcd.guest, "add", line.strip()).status == 0
    return lcd.show("\fFound\n21°C").text


@pytest.mark.deep(but_first=3)
@pytest.mark.parametrize("panel", PCF8574S)
def test_pcf8574_gives_a_line_that_works(plug, panel):
    lcd = plug(panel)
    found = detect(lcd, "--yes")
    assert found[:2] == (0, f"splc780-backpack,bus={lcd.adapter},{LINES[panel.board]}\n")
    assert ("polarity is a guess" in " ".join(found.err.split())) == (panel.board.light is not None)
    assert add_and_show(lcd, found.out) == "Found|21ﾟC"
    assert lcd.counters()["light"] or panel.board.light is None
    assert not neighbours.traffic(lcd)[0x3e].reads


@pytest.mark.parametrize("panel", [USUAL, PCF8574S[6], MCP23008S[0]])
def test_module_that_has_been_in_use_is_found_the_same(plug, panel):
    lcd = plug(panel)
    first = detect(lcd, "--yes")
    assert add_and_show(lcd, first.out) == "Found|21ﾟC"
    treeless.forget(lcd.guest)
    assert detect(lcd, "--yes") == first


@pytest.mark.parametrize("panel", MCP23008S)
def test_mcp23008_gets_the_default_map_and_no_pin_moves(plug, panel):
    lcd = plug(panel)
    found = detect(lcd, "--yes")
    assert found[:2] == (0, f"splc780-backpack,mcp23008,bus={lcd.adapter},"
                            f"addr={panel.board.address:#x}\n")
    assert "left at the default" in " ".join(found.err.split())
    counters = lcd.counters()
    assert (violations(counters), counters["strobes"], counters["low_ports"]) == ({}, 0, 0)


def test_pin_map_that_cannot_be_read_is_left_at_the_default(plug):
    lcd = plug(GROUNDED_RW)
    found = detect(lcd, "--yes")
    assert found.out == f"splc780-backpack,bus={lcd.adapter},addr=0x27\n"
    assert "R/W is grounded" in " ".join(found.err.split())


@pytest.mark.parametrize("port_b_inputs", [0xff, 0], ids=["new", "after Adafruit's library"])
@pytest.mark.parametrize("command, keys", [("detect", []), ("setup", [CTRL_C])])
def test_adafruits_plate_is_named_with_its_place_in_the_manual(plug, port_b_inputs, command, keys):
    lcd = plug(PLATE)
    lcd.guest.sh(f"i2cset -y {lcd.adapter} 0x20 1 {port_b_inputs}")
    console = converse(lcd.guest, f"lcdctl {command}", "y", *keys)
    said = " ".join(console.said.split())
    assert console.status == 1 and "is an MCP23017" in said and "needs a device tree" in said
    assert names_section(said, "Adafruit's plate")


@pytest.mark.deep
@pytest.mark.parametrize("panel", [*PCF8574S[::3], *MCP23008S, *CONTROLLERS[:2], GROUNDED_RW],
                         ids=lambda panel: panel.name)
def test_no_other_module_is_taken_for_an_mcp23017(plug, panel):
    lcd = plug(panel)
    found = detect(lcd, "--yes")
    assert found.status == 0 and "MCP23017" not in found.err
    if panel in MCP23008S:
        # With inverted inputs, its second register reads as that of an MCP23017 does.
        lcd.guest.sh(f"i2cset -y {lcd.adapter} {panel.board.address:#x} 1 0xff")
        assert "neither a PCF8574 nor an MCP23008" in detect(lcd, "--yes").err
        assert not lcd.counters()["low_ports"]


@pytest.mark.deep
def test_no_neighbour_is_taken_for_an_mcp23017(plug):
    """Each is at an address that such a chip can have, and the light chips at their own too."""
    lcd = plug(GROVE)
    neighbours.add_relay_board(lcd, 0x20, ports=0xa5)
    for address, reads_as in (0x21, 0), (0x22, 0x18), (0x23, 0xff):
        neighbours.add_sensor(lcd, address, reads_as)
    said = {address: detect(lcd, "--yes", "--addr", str(address)).err
            for address in range(0x20, 0x24)}
    assert "is a PCF8574" in said.pop(0x20) and neighbours.traffic(lcd)[0x20].value == 0xa5
    for kind in boards.LIGHT_CHIPS:
        for address in 0x24, RGB_LIGHT:
            neighbours.add_rgb_light(lcd, address, kind)
            said[kind, address] = detect(lcd, "--yes", "--addr", str(address)).err
    assert [which for which, text in said.items()
            if "on I2C bus" not in text or "MCP23017" in text] == []


@pytest.mark.parametrize("command, keys", [("detect", []), ("setup", [CTRL_C])])
def test_light_on_another_chip_is_named_before_anyone_has_to_read(plug, command, keys):
    said = converse(plug(CONTROLLERS[0]).guest, f"lcdctl {command}", "y", "n", *keys).said
    assert names_section(" ".join(said.split()), "Lights that are another chip")


@pytest.mark.parametrize("panel", CONTROLLERS)
def test_0x3e_is_never_read(plug, panel):
    lcd = plug(panel)
    assert detect(lcd)[:2] == (1, "") and not written(lcd)
    line = f"splc780-backpack,aip31068,bus={lcd.adapter},addr=0x3e\n"
    assert detect(lcd, "--yes")[:2] == (0, line)
    assert line in converse(lcd.guest, "lcdctl detect", "y", "n").said
    assert not neighbours.traffic(lcd)[0x3e].reads and not violations(lcd.counters())


def test_0x3e_is_read_once_the_user_has_named_the_chip(plug):
    lcd = plug(AT_3E)
    assert converse(lcd.guest, "sh -c 'lcdctl detect >/tmp/line'", "y", "y").status == 0
    assert add_and_show(lcd, lcd.guest.get("/tmp/line").decode()) == "Found|21ﾟC"


@pytest.mark.parametrize("panel", [USUAL, NO_QUICK])
def test_neighbours_get_no_byte_unless_the_user_agrees(plug, panel):
    lcd = crowded(plug(panel))
    for options in (), ("--yes",):
        refused = detect(lcd, *options)
        assert refused[:2] == (1, "") and "nothing was written" in refused.err
        assert all(f"{address} on I2C bus {lcd.adapter} (lcd-sim) answers" in refused.err
                   for address in ("0x20", "0x27", "0x38"))
    for keys in ("n", "no", "N"), ("", "maybe", CTRL_C), ("n", CTRL_D):
        assert converse(lcd.guest, "lcdctl detect", *keys).status == 1
    assert not written(lcd)

    assert detect(lcd, "--yes", "--addr", "0x27").status == 0
    assert converse(lcd.guest, "lcdctl detect", "y", "n", "n").status == 0
    assert written(lcd) == {0x27} and not neighbours.traffic(lcd)[0x3e].reads


def test_neighbours_that_the_user_agrees_to_are_not_called_displays(plug):
    lcd = crowded(plug(USUAL))
    relays, sensor = (detect(lcd, "--yes", "--addr", hex(address)) for address in (RELAYS, SENSOR))
    assert "no display answers through it" in " ".join(relays.err.split())
    assert neighbours.traffic(lcd)[RELAYS].value == 0xa5
    assert sensor[:2] == (1, "") and "neither a PCF8574 nor an MCP23008" in sensor.err


def test_bus_on_which_everything_answers_is_left_out(plug):
    lcd = plug(USUAL)
    for address in (*range(0x20, 0x27), *range(0x38, 0x40)):
        neighbours.add_sensor(lcd, address, reads_as=0)
    console = converse(lcd.guest, "lcdctl detect")
    assert console.status == 1 and "every address answers" in console.said


@pytest.mark.parametrize("command, keys", [("detect", ["y"]), ("detect --addr 0x27", ["y"]),
                                           ("setup", [CTRL_C])])
def test_hdmi_bus_is_passed_over_in_silence(plug, command, keys):
    hdmi, lcd = plug(ON_HDMI), plug(USUAL)
    neighbours.add_sensor(hdmi, MONITOR)
    said = converse(lcd.guest, f"lcdctl {command}", *keys).said
    assert f"0x27 on I2C bus {lcd.adapter} " in said and f"bus {hdmi.adapter} " not in said
    assert not written(hdmi)


def test_hdmi_bus_is_searched_for_a_user_who_names_it(plug):
    lcd = plug(ON_HDMI)
    assert detect(lcd, "--yes")[:2] == (0, f"splc780-backpack,bus={lcd.adapter},addr=0x27\n")
    assert not neighbours.traffic(lcd)[0x3e].reads


def answering(outcome):
    return [int(address, 16) for address in re.findall(r"(0x..) on I2C .* answers", outcome.err)]


def test_model_of_the_rgb_light_answers_as_a_pca9633_does(plug):
    lcd = plug(GROVE)
    neighbours.add_rgb_light(lcd, RGB_LIGHT)

    def acknowledges(how, address):
        table = lcd.guest.sh(f"i2cdetect -y -a {how} {lcd.adapter} {address:#x} {address:#x}")
        return f"{address:02x}" in table.split()

    assert acknowledges("-q", RESET_CALL) and not acknowledges("-r", RESET_CALL)
    assert acknowledges("-q", ALL_CALL) and not acknowledges("-q", RGB_LIGHT + 1)
    assert lcd.guest.sh(f"i2cget -y {lcd.adapter} {RGB_LIGHT:#x} 0") == "0x11\n"
    lcd.guest.sh(f"i2cset -y {lcd.adapter} {RGB_LIGHT:#x} 0 0")
    assert acknowledges("-q", RESET_CALL) and not acknowledges("-q", ALL_CALL)
    lcd.guest.sh(f"i2cset -y {lcd.adapter} {RESET_CALL:#x} 0xa5 0x5a")
    assert acknowledges("-q", ALL_CALL)


@pytest.mark.parametrize("command, keys", [("detect", "nnn"), ("setup", [CTRL_C])])
def test_every_display_beside_an_rgb_light_is_found(plug, command, keys):
    lcd, *_ = map(plug, [GROVE, *BESIDE_GROVE])
    neighbours.add_rgb_light(lcd, RGB_LIGHT)
    said = " ".join(converse(lcd.guest, f"lcdctl {command}", *keys).said.split())
    assert re.findall(r"(0x..) on I2C bus", said) == ["0x27", "0x3e", "0x20"]


@pytest.mark.parametrize("panel", [*EACH_CHIP, PCF8574S[2], *EACH_ON_HDMI])
def test_no_chip_is_taken_for_an_hdmi_bus_or_disturbed_by_the_check(plug, panel):
    lcd = plug(panel)
    neighbours.add_rgb_light(lcd, RGB_LIGHT)
    address, is_hdmi = panel.board.address, panel.adapter == boards.HDMI
    assert answering(lcdctl(lcd.guest, "detect")) == ([] if is_hdmi else [address])
    assert answering(detect(lcd)) == ([] if is_hdmi and address == 0x3e else [address])

    traffic, counters = neighbours.traffic(lcd), lcd.counters()
    assert not any(traffic[at].reads or traffic[at].writes
                   for at in (GENERAL_CALL, RESET_CALL, RGB_LIGHT, ALL_CALL))
    assert not (written(lcd) or traffic[0x3e].reads or violations(counters) or counters["strobes"])


@pytest.mark.parametrize("kind,address", boards.LIGHT_CHIPS.items())
def test_light_chip_is_neither_written_to_nor_read(plug, kind, address):
    lcd = plug(GROVE)
    neighbours.add_rgb_light(lcd, address, kind)
    status, out, err = detect(lcd, "--yes")
    assert status == 0 and "light_chip" not in out and "lcdctl setup" in " ".join(err.split())
    assert not any(neighbours.traffic(lcd)[address])


@pytest.mark.parametrize("panel", [USUAL, ON_HDMI])
@pytest.mark.parametrize("address", [0x01, 0x7f])
def test_chip_at_a_reserved_address_does_not_change_what_a_bus_is_taken_for(plug, panel, address):
    lcd = plug(panel)
    neighbours.add_sensor(lcd, address)
    outcome = lcdctl(lcd.guest, "detect")
    assert answering(outcome) == ([] if panel == ON_HDMI else [0x27])
    assert "left out" not in outcome.err


def test_address_that_a_driver_has_is_left_alone(plug):
    lcd = treeless.add(plug(USUAL), "refresh_ms=0")
    before = neighbours.traffic(lcd)[0x27]
    found = detect(lcd, "--yes")
    assert found[:2] == (1, "") and "0x27 on I2C bus" in found.err and "in use" in found.err
    assert neighbours.traffic(lcd)[0x27] == before


@pytest.mark.parametrize("panel, offset", [(BEFORE_MUX, 0), (BEHIND_MUX, 8)])
def test_module_near_a_multiplexer_is_found_once(plug, panel, offset):
    lcd = plug(panel)
    lcd.guest.put("/sys/bus/i2c/drivers_probe", f"{lcd.adapter}-0070")
    # The first run leaves the last channel selected.
    for _ in range(2):
        said = converse(lcd.guest, "lcdctl detect", "y").said
        assert said.endswith(f"\nsplc780-backpack,bus={lcd.adapter + offset},addr=0x27\n")


@pytest.mark.parametrize("arguments, status, cause", [
    ("", 1, "there is no I2C bus"), ("--bus 99", 1, "there is no I2C bus 99"),
    ("--yes", 2, "--yes needs --bus"), ("--bus one", 2, 'not "one"'),
    ("--addr 0x80", 2, 'not "0x80"'), ("0x27", 2, 'such as "0x27"')])
def test_mistake_gets_one_line(guest, arguments, status, cause):
    outcome = lcdctl(guest, "detect", *arguments.split())
    assert outcome[:2] == (status, "") and cause in outcome.err and outcome.err.count("\n") == 1
