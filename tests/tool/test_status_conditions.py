# SPDX-License-Identifier: GPL-2.0-only
"""The condition in the first row of a status page. Most tests read the preview."""

import os
import re
import subprocess
from pathlib import Path

import pytest

from rig.lcdctl import preview, status, tool

SIGNS = "<", "<=", ">", ">=", "=", "!="


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def holding(*conditions):
    """Those of them whose pages show"""
    outcome = status.on_host(*(f"{{when}} {condition}\n{number}"
                               for number, condition in enumerate(conditions)), size="8x1")
    assert outcome.status == 0, outcome.err
    return [conditions[int(text)] for text in status.texts(outcome)]


def signs_that_hold(value, limit):
    return " ".join(condition.split("} ")[1].split()[0]
                    for condition in holding(*(f"{value} {sign} {limit}" for sign in SIGNS)))


@pytest.mark.parametrize("line,limit,signs", [
    ("9", "10", "< <= !="), ("10", "10", "<= >= ="), ("-2", "-10", "> >= !="),
    (" 07 \r\nnext", "+7.0", "<= >= ="), ("89.96", "90", "< <= !="), ("95%", "90 %", "> >= !="),
    ("2147483648", "2G", "<= >= ="), ("1000", "1k", "< <= !="), ("1.5T", "1536 GiB", "<= >= ="),
    # None of these is a number.
    ("5m", "3", "!="), ("1,234", "3", "!="), ("12e4", "3", "!="), ("12 apples", "12", "!="),
    ("nan", "3", "!="), ("", "0", "!="), (None, "0", "!=")])
def test_a_line_beside_a_number(line, limit, signs):
    if line is not None:
        Path("value").write_text(line)
    assert signs_that_hold("{file value}", limit) == signs


def test_text_is_compared_whole_and_a_missing_value_is_two_dashes():
    Path("value").write_text("  not läuft \nsecond")
    right = ["{file value} = not läuft", "{file value}!=not", "{file value} != Not läuft",
             "{file none} = --", "{file none} != active", "{temp none} = --",
             "{run 9 echo '{a}'} = {{a}}", "{run 9 echo 5} != five"]
    wrong = ["{file value} != not läuft", "{file value} = not", "{file value} = second",
             "{file none} != --", "{file value} = --", "{temp none} < 1000"]
    assert holding(*right, *wrong) == right


def test_a_value_alone_holds_if_it_is_there_and_is_never_read_as_an_operator():
    right = ["{run 9 echo 0}", "{run 9 echo '1 > 2'}", "{run 9 echo '= x'}", "{load}",
             "{run 9 echo '1 > 2'} = 1 > 2", "{run 9 echo '<'} = <"]
    wrong = ["{run 9 true}", "{run 9 echo ' '}", "{run 9 false}", "{run 9 echo --}",
             "{run 9 echo; echo second}", "{run 9 echo '3 > 2'} > 1"]
    assert holding(*right, *wrong) == right


@pytest.mark.parametrize("value,limit,signs", [
    ("{file room /1000}", "22", "< <= !="), ("{file:.1 room /1000}", "21.5", "<= >= ="),
    ("{temp:.0 room F}", "70.7", "<= >= ="), ("{time 1%%}", "2", "< <= !=")])
def test_numbers_compare_before_they_are_rounded(value, limit, signs):
    Path("room").write_text("21500\n")
    assert signs_that_hold(value, limit) == signs


def test_what_the_message_for_uptime_suggests_works():
    suggested = re.search("{run.*}", status.on_host("{when} {uptime} > 5m\na").err)[0]
    assert signs_that_hold(suggested, "0") == "> >= !="


def test_a_size_compares_to_the_byte():
    disk = os.statvfs(".")
    total = disk.f_blocks * disk.f_frsize
    assert signs_that_hold("{disk total .}", f"{total // 1024}.5K") == "< <= !="
    assert signs_that_hold("{disk total .}", total) == "<= >= ="


def test_the_condition_does_not_show_and_counts_for_all_screens_of_its_page():
    outcome = status.on_host("{alert} {load} >= 0\na\nb\nc", "{alert} {load} < 0\nd\ne\nf",
                             "\ufeff { When }\u00a0{load}>=\u00a00\u00a0\r\n\r\ng")
    assert (outcome.status, status.texts(outcome)) == (0, ["a|b", "c|", "|g"])


def test_once_prints_nothing_if_no_page_holds():
    assert status.on_host("{when} {load} < 0\nnever") == (0, "", "")


def test_no_condition_holds_before_the_first_reading_has_ended():
    """The first picture comes while the file is still being waited for."""
    os.mkfifo("slow")
    pages = {"1.txt": "{when} {file slow} != a\none", "2.txt": "{when} {file slow} = --\ntwo",
             "3.txt": "{when} {file slow} = a\nthree", "4.txt": "four"}
    for name, page in pages.items():
        Path(name).write_text(page)
    with subprocess.Popen([tool.for_host(), "status", "--preview", "8x1", *pages],
                          stdout=subprocess.PIPE, text=True) as process:
        output = "".join(process.stdout.readline() for _ in range(3))
        process.terminate()
    assert [picture.text for picture in preview.pictures(output)] == ["four"]


MISTAKES = [
    ("{when}\na", 1, "starts with a value"), ("{when} disk > 5\na", 1, "starts with a value"),
    ("{when} 5 < {cpu}\na", 1, "starts with a value"),
    ("{when cpu}\na", 1, "nothing may follow when"), ("if {when} {cpu}\na", 1, "start of its row"),
    ("{when} {tmep} > 5\na", 1, 'no value "tmep"'),
    ("{when}{alert} {cpu}\na", 1, "one {when} or one {alert}"),
    ("{when} {cpu} > {mem}\na", 1, "only one value"),
    ("{when} {cpu} > 5 and {mem} > 5\na", 1, "only one value"),
    *((f"{{when}} {{cpu}} {rest}\na", 1, "only <, <=, >, >=, = or !=")
      for rest in ("== 5", "=> 5", "<> 5", "≥ 5", "% > 5", "5")),
    ("{when} {cpu} =\na", 1, "= needs something to compare with"),
    *((f"{{when}} {{temp}} > {limit}\na", 1, "> needs a number")
      for limit in ("hot", "70°C", "70,5", "= 70", "2X")),
    *((f"{{when}} {{cpu}} = {limit}\na", 1, "= needs a number")
      for limit in ("21.5°C", "21,5", "> 0", "90 and more")),
    ("{when} {uptime} < 300\na", 1, "uptime is a text"), ("{when} {temp} > 300K\na", 1, "no size"),
    ("{alert} {disk} < 2G\na", 1, "a percentage, not a size"),
    ("{alert} {disk free} < 10%\na", 1, "a size, not a percentage"),
    ("{when} {cpu:bar} > 5\na", 1, "does not show"), ("{when}{big}{cpu}\na", 1, "does not show"),
    ("{alert} {run 9 touch ran}\n \n", 1, "needs rows to show"),
    ("\n{when} {cpu}\na", 2, "first row"), ("{when} {cpu}\n{alert} {mem}\na", 2, "first row"),
    ("{when} {run 9 touch ran}\na\n{tmep}", 3, 'no value "tmep"')]


@pytest.mark.parametrize("half", [0, 1])
def test_a_mistake_is_named_with_its_file_its_line_and_its_cause(half):
    """All of them together would be more pages than status takes."""
    mistakes = MISTAKES[half::2]
    outcome = status.on_host(*(page for page, _, _ in mistakes), "last")
    assert (outcome.status, status.texts(outcome)) == (1, ["last|"])
    for number, (message, (_, line, cause)) in enumerate(
            zip(outcome.err.splitlines(), mistakes, strict=True), 1):
        assert message.startswith(f"lcdctl: {number}.txt:{line}: ") and cause in message
    assert not os.path.exists("ran")


def test_a_page_comes_and_goes_with_its_condition(lcd):
    lcd.guest.put("/tmp/level", "89.9")
    with status.running(lcd, "{when} {file /tmp/level} >= 90\nfull", "--seconds 100"):
        assert lcd.glass().text == "|"
        for level, text in ("90", "full|"), ("12", "|"):
            lcd.guest.put("/tmp/level", level)
            status.wait_for(lcd, text, 1.3)


def test_the_manuals_full_disk(guest):
    page = re.sub("({disk.*?)}", r"\1 /tmp/disk}", status.pages_in_manual("Conditions")[0])
    tool.install(guest)
    guest.sh("mkdir /tmp/disk; mount -t tmpfs -o size=400k none /tmp/disk")
    for kib, pictures in (356, []), (360, ["Disk almost full|40K left"]):
        guest.sh(f"head -c {kib * 1024} /dev/zero >/tmp/disk/file")
        assert status.once(guest, page, "16x2") == pictures
    guest.sh("umount /tmp/disk; rmdir /tmp/disk")


@pytest.mark.parametrize("degrees,pictures", [(70, []), (71, ["Too hot: 71°C|"])])
def test_the_manuals_alert(guest, degrees, pictures):
    page, = status.pages_in_manual("Alerts")
    sensor = {"thermal_zone0/type": "cpu-thermal", "thermal_zone0/temp": degrees * 1000}
    tool.install(guest)
    with status.made_up(guest, status.THERMAL, sensor):
        assert status.once(guest, page, "16x2") == pictures
