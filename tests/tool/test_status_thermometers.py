# SPDX-License-Identifier: GPL-2.0-only
"""{temp PATH}. No machine here has a 1-Wire bus, so files stand in for the kernel's."""

from pathlib import Path

import pytest

from rig.lcdctl import status

SCRATCHPAD = "58 01 4b 46 7f ff 08 10 f9"
DS18B20 = "28-0316a279f3ff/temperature"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def w1_slave(thousandths, checked="YES"):
    return f"{SCRATCHPAD} : crc=f9 {checked}\n{SCRATCHPAD} t={thousandths}\n"


def shown(path, text, page):
    Path(path).parent.mkdir(exist_ok=True)
    Path(path).write_text(text)
    outcome = status.on_host(page, size="40x1")
    return *status.texts(outcome), outcome.err.partition("}: ")[2].strip()


def test_units_and_formats():
    page = "{temp my room} {temp my room f} {temp my r* C} {temp:.0 my room} {temp:6.2 my room F}"
    assert shown("my room", "21562\n", page) == ("21.6 70.8 21.6 22  70.81", "")


@pytest.mark.parametrize("path,text,value,remark", [
    ("28-1/w1_slave", w1_slave(21500), "21.5", ""),
    ("28-1/w1_slave", w1_slave(-10125), "-10.1", ""),
    ("28-1/w1_slave", w1_slave(21500, "NO"), "--", "its checksum is wrong"),
    ("10-1/w1_slave", w1_slave(21500, "NO"), "--", "its checksum is wrong"),
    ("28-1/w1_slave", w1_slave(85000), "--", "it gave 85000"),
    ("28-1/w1_slave", w1_slave(0).splitlines()[0], "--", "it has no temperature"),
    (DS18B20, "85000\n", "--", "it gave 85000"), (DS18B20, "127937\n", "--", "it gave 127937"),
    (DS18B20, "85062\n", "85.1", ""), (DS18B20, "-31\n", "0.0", ""),
    (DS18B20, "", "--", "it has no temperature"), ("hwmon0/temp1_input", "85000\n", "85.0", "")])
def test_a_first_reading(path, text, value, remark):
    """The page does not say which kind of sensor it is, but the path that it leads to does."""
    got, said = shown(path, text, "{temp */*}")
    assert got == value and said.startswith(remark) and bool(said) == bool(remark)


def test_a_sensor_that_is_not_there_is_named():
    outcome = status.on_host("{temp 28-*/temperature}")
    assert (outcome.status, status.texts(outcome)) == (0, ["--|"])
    assert outcome.err == "lcdctl: {temp 28-*/temperature}: No such file or directory\n"


def measure(lcd, thousandths):
    lcd.guest.sh(f"mkdir -p /tmp/28-1; echo {thousandths} >/tmp/new; mv /tmp/new /tmp/28-1/t")


def test_a_ds18b20_that_gives_85000_once_stays_steady_in_fahrenheit(lcd):
    measure(lcd, 21500)
    with status.running(lcd, "{temp /tmp/28-*/t F}") as job:
        measure(lcd, 85000)
        assert status.watch(lcd, 1.5) == ["70.7|"]
        assert "it gave 85000" in job.said
        measure(lcd, 21562)
        status.wait_for(lcd, "70.8|", 1.3)


@pytest.mark.deep
@pytest.mark.parametrize("before,suspect,after", [
    (80000, 85000, "85.0"), (90000, 85000, "85.0"), (124000, 127937, "127.9"),
    (79937, 85000, "--"), (90062, 85000, "--")])
def test_a_boiler_may_really_be_that_hot(lcd, before, suspect, after):
    """A reading that was not believed does not make the next one believable."""
    measure(lcd, before)
    with status.running(lcd, "{temp /tmp/28-*/t}"):
        measure(lcd, suspect)
        status.wait_for(lcd, f"{after}|", 12)
        assert status.watch(lcd, 2.5) == [f"{after}|"]


@pytest.mark.deep
def test_a_thermometer_that_does_not_answer_holds_nothing_up(lcd):
    lcd.guest.sh("rm -f /tmp/mute; mkfifo /tmp/mute")
    with status.running(lcd, "{temp /tmp/mute}\n{time %T}"):
        assert len(status.watch(lcd, 3.5)) >= 3
