# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl wiring with the line of the keys or of the plate. It runs on this machine."""

import re

import pytest

from rig.lcdctl import preview, wiring

GROUND = {"GND": (None, 20)}
KNOB = {"A": (17, 11), "B": (27, 13), "+": (None, 17)}


@pytest.mark.parametrize("line,wires,marks", [
    ("splc780-keys,pin_ok=22,pin_a=17,pin_b=27,knob_steps=2", GROUND | KNOB | {"ok": (22, 15)},
     {11: "A", 13: "B", 15: "OK", 17: "3V", 20: "GND"}),
    ("splc780-keys,pin_prev=0,pin_next=5,pin_back=26",
     GROUND | {"prev": (0, 27), "next": (5, 29), "back": (26, 37)},
     {27: "PRV", 29: "NXT", 37: "BCK", 20: "GND"}),
    ("splc780-plate,clone", {"GND": (None, 6), "VCC": (None, 2), "SDA": (2, 3), "SCL": (3, 5)},
     {2: "5V", 3: "SDA", 5: "SCL", 6: "GND"})], ids=["knob", "buttons", "plate"])
def test_each_wire_has_a_row_and_a_mark(line, wires, marks):
    report = wiring.report(line)
    assert (wiring.wires(report), wiring.marks(report)) == (wires, marks)
    assert wiring.config_rows(report) == [f"dtoverlay={line}"]
    assert ("3.3 V, never 5 V" in report) == ("+" in wires) and "shifter" not in report
    assert max(map(len, report.splitlines())) <= 78


@pytest.mark.parametrize("pins,lack", [
    ("pin_a=17,pin_b=27", "answer"), ("pin_prev=5,pin_back=6", "answer"), ("pin_ok=22", "move"),
    ("pin_next=22", ""), ("pin_prev=5,pin_ok=22", ""), ("pin_a=17,pin_b=27,pin_ok=22", "")])
def test_keys_that_are_too_few_for_a_question_are_named(pins, lack):
    report = wiring.report(f"splc780-keys,{pins}")
    assert "".join(re.findall(r"These keys cannot (\w+)", report)) == lack


def test_functions_that_lose_their_pins_are_named():
    report = wiring.report("splc780-keys,pin_a=2,pin_b=4,pin_ok=14")
    assert dict(re.findall(r"^  (.*): GPIO (.*)", report, re.M)) == {
        "I2C": "2", "1-Wire": "4", "The serial port": "14"}


@pytest.mark.parametrize("line,cause", [
    ("splc780-keys,pin_prev=5,pin_a=6,pin_b=5", "pin_prev=5 and pin_b=5 name the same pin"),
    ("splc780-keys,pin_a=17,pin_ok=22", "pin_b is missing"),
    ("splc780-keys", "names no pin"),
    ("splc780-keys,pin_a=17,pin_b=27,knob_steps=3", "knob_steps must be one of 1, 2, 4"),
    ("splc780-keys,pin_b=17", "pin_a is missing"),
    ("splc780-keys,pin_ok=22,knob_steps=2", "knob_steps=2 needs a knob"),
    ("splc780-keys,pin_ok", "pin_ok must be a pin's number"),
    ("splc780-keys,pin_ok=40", "pin_ok=40: the header has only GPIO 0 to 27"),
    ("splc780-keys,pin_rs=5", "pin_rs is a parameter of splc780, and not of splc780-keys"),
    ("splc780,pin_ok=5", "pin_ok is a parameter of splc780-keys, and not of splc780"),
    ("splc780-plate,pin_bl=5", "and not of splc780-plate")])
@pytest.mark.deep(but_first=4)
def test_line_that_cannot_work_is_refused(line, cause):
    status, out, err = preview.run("wiring", line)
    assert (status, out) == (1, "") and cause in err and err.count("\n") == 1
