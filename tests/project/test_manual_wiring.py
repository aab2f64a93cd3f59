# SPDX-License-Identifier: GPL-2.0-only
"""The manual's sections on wiring can be combined, and its tables agree with lcdctl wiring."""

import itertools
import re
import textwrap

import pytest

from rig import build, manual
from rig.lcdctl import tool, wiring

SECTIONS = manual.sections("wiring")
SOUND = "With a sound card or SPI1"
# The sections that each change the basic wiring, and that a reader may all want at once
ADDITIONS = [SOUND, "All eight data lines", "A 40x4 display", "Contrast", "Backlight",
             "Reading from the display"]


def choices(title, overlay="splc780"):
    """The parameters of each line of that overlay that a section offers"""
    found = [parameters for name, *parameters in
             (line.split(",") for line in manual.overlay_lines(SECTIONS[title]))
             if name == overlay]
    assert found, title
    return found


def tables(text):
    """Each one as its rows, with the cells by the headings of their columns"""
    for rule, headings, body in re.findall(r"^(=+(?:  =+)+)\n(.*)\n\1\n((?:.+\n)+?)\1$", text,
                                           re.M):
        spans = [column.span() for column in re.finditer("=+", rule)]
        yield [{headings[start:end].strip(): row[start:end].strip() for start, end in spans}
               for row in body.splitlines()]


def header_pin(gpio):
    spare = [pin for pin in range(28) if pin != gpio]
    line = "splc780,pin_rs={},pin_en={},pin_d4={},pin_d5={},pin_d6={},pin_d7={}".format(
        gpio, *spare)
    return wiring.wires(wiring.report(line))["RS"].pin


@pytest.mark.parametrize("titles", [*itertools.combinations(ADDITIONS, 2), ADDITIONS],
                         ids=" + ".join)
def test_sections_can_be_combined(titles):
    for picked in itertools.product(*map(choices, titles)):
        parameters = sorted({*itertools.chain(*picked)})
        names = [parameter.partition("=")[0] for parameter in parameters]
        assert len(set(names)) == len(names), f"one wire goes to two places: {parameters}"

        report = wiring.report(",".join(["splc780", *parameters]))
        assert ("I2S sound:" in report, "  SPI1:" in report) == (SOUND not in titles,) * 2


def test_keys_take_no_gpio_of_another_section():
    def gpios(line):
        return {wire.gpio for _, wire in wiring.rows(wiring.report(line))} - {None}

    displays = set().union(*(gpios(line) for line in {*manual.overlay_lines(manual.page("wiring"))}
                             if "-keys" not in line))
    for parameters in choices("Buttons and a knob", "splc780-keys"):
        line = ",".join(["splc780-keys", *parameters])
        assert len(gpios(line)) == 4 and not gpios(line) & displays
        assert "I2S sound:" not in wiring.report(line)


@pytest.mark.parametrize("title", [title for title, text in SECTIONS.items()
                                   if re.search(r"(Signal|Module) .*GPIO +Header pin", text)])
def test_table_has_the_wires_of_its_line(title):
    line, *_ = manual.overlay_lines(SECTIONS[title]) or ["splc780-backpack"]
    wires = wiring.wires(wiring.report(line))
    rows = [row for table in tables(SECTIONS[title]) for row in table
            if re.match(r"\d", row.get("Header pin", ""))]
    assert rows
    for row in rows:
        signal = (row.get("Signal") or row["Module"]).partition(",")[0].lstrip("\\")
        assert wires[signal] == (int(row["GPIO"]) if row["GPIO"] else None,
                                 int(re.match(r"\d+", row["Header pin"])[0])), row


def test_each_gpio_in_the_text_has_its_header_pin():
    pairs = re.findall(r"GPIO ?(\d+)\s+\((?:header\s+)?pin\s+(\d+)\)", manual.page("wiring"))
    pairs += [(row["GPIO"], row["Header pin"]) for table in tables(manual.page("raspberry-pi"))
              for row in table if "GPIO" in row]
    assert len(pairs) >= 8
    assert [(gpio, str(header_pin(int(gpio)))) for gpio, _ in pairs] == pairs


def test_the_folded_line_is_that_of_its_command():
    title = "Several sections at once"
    command, = manual.commands("wiring", title)
    shown = textwrap.dedent(re.search(r"::\n\n((?:  .*\n)+)", SECTIONS[title])[1])
    assert f"\n{shown}" in build.run("env", f"PATH={tool.for_host().parent}", "/bin/sh", "-ec",
                                     command)


def test_each_resistor_for_the_light_is_the_smallest_usual_one_that_is_safe():
    usual = [step * decade / 10 for decade in (1, 10, 100)
             for step in (10, 12, 15, 18, 22, 27, 33, 39, 47, 56, 68, 82)]
    table, = tables(SECTIONS["Backlight"])
    for row in table:
        volts, milliamps = map(float, re.findall(r"[\d.]+", row["LED"]))
        for column, lost in ("With the transistor", 0.2), ("Always on", 0):
            left = 5 - volts - lost
            ohms = next(ohms for ohms in usual if 1000 * left / ohms <= milliamps)
            assert row[column] == f"{ohms:g} Ω" and left ** 2 / ohms < 0.25


@pytest.mark.parametrize("page", ["raspberry-pi", "i2c", "wiring"])
def test_every_line_is_accepted(page):
    for line in manual.overlay_lines(manual.page(page)):
        assert wiring.config_rows(wiring.report(line))
