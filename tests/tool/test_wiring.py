# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl wiring with a LINE. It runs on this machine, which has no driver and is no Pi."""

import re

import pytest

from rig import manual
from rig.lcdctl import preview, wiring
from rig.pi import flat_tree, pi_trees

EIGHT_LINES = "pin_d0=22,pin_d1=23,pin_d2=24,pin_d3=25"
# The header, as its pins are numbered: the odd ones, and the even ones
ODD = "3.3 2 3 4 G 17 27 22 3.3 10 9 11 G 0 5 6 13 19 26 G".split()
EVEN = "5 5 G 14 15 18 G 23 24 G 25 8 7 1 G 12 G 16 20 21".split()
SUPPLIES = {1: "3V", 17: "3V", 2: "5V", 4: "5V"}

POWER = {"VSS": (None, 6), "VDD": (None, 2), "V0": (None, None), "R/W": (None, 39),
         "A": (None, 4), "K": (None, 34)}
USUAL = POWER | {"RS": (20, 38), "E": (21, 40), "DB4": (6, 31), "DB5": (13, 33), "DB6": (19, 35),
                 "DB7": (26, 37)}
LOW_BITS = {"DB0": (22, 15), "DB1": (23, 16), "DB2": (24, 18), "DB3": (25, 22)}
MODULE = {"GND": (None, 6), "VCC": (None, 1), "SDA": (2, 3), "SCL": (3, 5), "R/W": (None, None)}
SHIFTED = MODULE | {"VCC": (None, 2), "LV": (None, 1), "HV": (None, 4)}
WIRES = {
    "splc780": USUAL,
    "dtoverlay=splc780,pin_bl": USUAL | {"BL": (12, 32)},
    "splc780,gpiochip=pinctrl-rp1,pin_bl=4": USUAL | {"BL": (4, 7)},
    "splc780,pin_bl=4,pin_pwm=18,pin_contrast=12,pi5":
        USUAL | {"PWM": (18, 12), "V0": (12, 32), "CAP": (None, 30)},
    f"splc780,{EIGHT_LINES},pin_rw=5,pin_pwm=12":
        USUAL | LOW_BITS | {"R/W": (5, 29), "VDD": (None, 1), "PWM": (12, 32)},
    "splc780,display_width=40,display_height=4,pin_en2=16":
        {"E1" if name == "E" else name: wire for name, wire in USUAL.items()} | {"E2": (16, 36)},
    "splc780-lcd1": POWER | {"RS": (17, 11), "E": (27, 13), "DB4": (22, 15), "DB5": (23, 16),
                             "DB6": (24, 18), "DB7": (25, 22)},
    "splc780-backpack,pin_rw=1,read_back": SHIFTED,
    "splc780-backpack,pin_pwm=13": SHIFTED | {"PWM": (13, 33), "NPN": (None, 34)},
    "splc780-backpack,aip31068,light_chip=pca9633,i2c-path=i2c1": SHIFTED,
    "splc780-backpack,st7032": MODULE,
    "splc780-backpack,st7032,supply=5": SHIFTED,
    "splc780-i2c-lcd1": SHIFTED,
    "splc780-backpack,st7032,i2c-path=i2c3": MODULE | dict.fromkeys(["SDA", "SCL"], (None, None)),
}
ELSEWHERE = "splc780,gpiochip=other,pin_rs=100,pin_en=1,pin_d4=2,pin_d5=3,pin_d6=4,pin_d7=5"


def at_pin(pin):
    return (ODD if pin % 2 else EVEN)[(pin - 1) // 2]


@pytest.mark.parametrize("line", WIRES)
@pytest.mark.deep(but_first=4)
def test_each_wire_has_a_row_and_a_mark(line):
    report = wiring.report(line)
    assert wiring.wires(report) == WIRES[line]
    assert max(map(len, report.partition("In config.txt")[0].splitlines())) <= 78

    on_header = [(signal, wire) for signal, wire in wiring.rows(report) if wire.pin]
    assert wiring.marks(report) == {
        wire.pin: signal if wire.gpio else SUPPLIES.get(wire.pin, "GND")
        for signal, wire in on_header}
    for _, wire in on_header:
        assert wire.pin in SUPPLIES or at_pin(wire.pin) == str(wire.gpio or "G")


@pytest.mark.parametrize("first", [0, 10, 18])
def test_every_gpio_is_at_its_pin(first):
    names = ["rs", "en", *(f"d{bit}" for bit in range(8))]
    report = wiring.report("splc780," + ",".join(
        f"pin_{name}={gpio}" for gpio, name in enumerate(names, first)))
    assert [at_pin(wire.pin) for _, wire in wiring.rows(report) if wire.gpio is not None] == [
        str(gpio) for gpio in range(first, first + 10)]


def test_long_line_is_folded_and_still_means_the_same():
    line = f"splc780,display_width=20,display_height=4,{EIGHT_LINES},pin_rw=5,pin_pwm=12"
    rows = wiring.config_rows(wiring.report(line))
    assert [row.partition("=")[0] for row in rows] == ["dtoverlay", "dtparam"]
    folded, = manual.overlay_lines("\n ".join(rows))
    assert sorted(folded.split(",")) == sorted(line.split(","))
    assert flat_tree.parse(pi_trees.applied(pi_trees.small(), [folded]))["auxdisplay"].props


@pytest.mark.parametrize("between", ["\n", "\r\n", "\n  ", " "])
def test_folded_line_can_be_given_back(between):
    report = wiring.report(f"splc780,display_width=20,display_height=4,{EIGHT_LINES},pin_pwm=12")
    assert wiring.report(between.join(wiring.config_rows(report))) == report


def test_name_of_the_headers_chip_is_left_out_of_config_txt():
    assert wiring.config_rows(wiring.report("splc780,gpiochip=pinctrl-bcm2711,pin_rs=5")) == [
        "dtoverlay=splc780,pin_rs=5"]


@pytest.mark.parametrize("line", [ELSEWHERE, "splc780-backpack,bus=9999"])
def test_place_that_is_not_the_header_gets_no_header_pins(line):
    report = wiring.report(line)
    assert {wire.pin for wire in wiring.wires(report).values()} == {None}
    assert "pinout" in report and "add --save" in " ".join(report.split())
    assert not re.search("from above|dtoverlay=|lose their pins", report)


@pytest.mark.parametrize("line,lost", [
    ("splc780-backpack", {}),
    ("splc780-lcd1,pin_rs=5", {}),
    ("splc780", {"SPI1": "19, 20, 21", "I2S sound": "19, 20, 21"}),
    ("splc780-backpack,pin_pwm=18", {"SPI1": "18", "I2S sound": "18"}),
    ("splc780-lcd1,pin_rs=0,pin_en=3,pin_d4=4,pin_d5=7,pin_d6=11,pin_d7=15,pin_bl=16",
     {"The HAT EEPROM": "0", "I2C": "3", "1-Wire": "4", "SPI0": "7, 11", "The serial port": "15",
      "A second or third device on SPI1": "16"})])
def test_functions_that_lose_their_pins_are_named(line, lost):
    assert dict(re.findall(r"^  (.*): GPIO (.*)", wiring.report(line), re.M)) == lost


@pytest.mark.parametrize("line,notes", [
    ("splc780,pin_bl=18", []),
    ("splc780,pin_pwm=12", ["headphone"]),
    ("splc780,pin_contrast=18", ["headphone", "add pi5"]),
    ("splc780-backpack,pin_pwm=19", ["headphone", "add pi5"]),
    ("splc780,pin_pwm=18,pi5", ["take pi5 out"])])
def test_what_pwm_needs_is_said(line, notes):
    assert re.findall("headphone|add pi5|take pi5 out",
                      " ".join(wiring.report(line).split())) == notes


@pytest.mark.parametrize("line,warns", [
    ("splc780,pin_rw=5", True), ("splc780-lcd1,gpiochip=pinctrl-rp1,pin_rw=5", True),
    ("splc780", False), ("splc780-backpack,pin_rw=1", False), (f"{ELSEWHERE},pin_rw=6", False)])
def test_rw_on_the_header_gets_a_warning(line, warns):
    outcome = preview.run("wiring", line)
    assert outcome.status == 0
    assert "pin_rw=5 is only for a 3.3 V display" in outcome.err if warns else outcome.err == ""


@pytest.mark.parametrize("line,cause", [
    ("splc780,pin_rs=21", "pin_rs=21 and pin_en=21 (the default) name the same pin"),
    ("splc780,pin_pwm=13", "pin_d5=13"),
    ("splc780,pin_pwm=5", "pin_pwm=5"),
    ("splc780,pin_pwm=12,pin_contrast=18", "pin_contrast=18"),
    ("splc780,pin_d0=22", "pin_d1 is missing"),
    ("splc780,pin_rs=28", "pin_rs=28: the header has only GPIO 0 to 27"),
    ("splc780,label=two words", "config.txt cannot hold this label"),
    (f"splc780,label={'x' * 90}", "past column 97"),
    ("splc780,gpiochip=other,pin_rs=1", "pin_en needs a number"),
    ("splc780-backpack,bus=1,i2c-path=i2c1", "both name the bus"),
    ("splc780-backpack,addr=0x3e", "name the chip too"),
    ("hd44780-lcd", 'no overlay "hd44780-lcd"')])
def test_line_that_cannot_work_is_refused(line, cause):
    status, out, err = preview.run("wiring", line)
    assert (status, out) == (1, "") and cause in err and err.count("\n") == 1


def test_spaces_in_place_of_commas_are_wrong_usage():
    status, out, err = preview.run("wiring", "splc780", "pin_rs=5")
    assert (status, out) == (2, "") and "with commas" in err
