# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl show reads text as people save it, whole or as it comes."""

import codecs

import pytest

from rig.guest import jobs
from rig.lcdctl import tool
from rig.lcdctl.tool import show
from rig.panel.tree import Panel

BIG = Panel(20, 4)
TEXT = "Grüße 💙\n\n21.5°C\n"
LIMIT = 65536
SAVED = {
    "clean": TEXT.encode(),
    "no last newline": TEXT.strip().encode(),
    "byte-order mark": TEXT.encode("utf-8-sig"),
    "CRLF": TEXT.replace("\n", "\r\n").encode(),
    "CR": TEXT.replace("\n", "\r").encode(),
    "blank end": (TEXT + "\n \n\t\r\n\n\n\n").encode(),
    "stray blanks": TEXT.replace("\n", " \t\n").encode(),
    "UTF-16LE": codecs.BOM_UTF16_LE + TEXT.replace("\n", "\r\n").encode("utf-16-le"),
    "UTF-16BE": codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
}


@pytest.mark.parametrize("options", [[], ["--follow"], ["--row", "1"], ["--pages", "1"]],
                         ids=" ".join)
def test_text_as_people_save_it(attach, options):
    lcd = attach(BIG)
    clean = lcd.show("\f" + TEXT).look()
    for name, data in SAVED.items():
        lcd.show("\fold")
        assert show(lcd, *options, stdin=data).look() == clean, name


@pytest.mark.parametrize("data,why", [
    ("Grüße\n".encode("cp1252"), "line 1 is not UTF-8 (byte 0xfc)"),
    ("Café".encode("cp1252"), "line 1 is not UTF-8 (byte 0xe9)"),
    ("\n5 €\n".encode("cp1252"), "line 2 is not UTF-8 (byte 0x80)"),
    (b"\xc0\x9b2J", "not UTF-8"), (b"\xed\xa0\x80", "not UTF-8"),
    ("Hello".encode("utf-16-le"), "NUL byte; for UTF-16"),
    ("💙".encode("utf-16")[:-2], "half a character"), ("Hi".encode("utf-16")[:-1], "half a"),
])
def test_other_encodings_get_a_message_and_change_nothing(guest, lcd, data, why):
    lcd.show("old")
    for options in [], ["--follow"]:
        outcome = tool.lcdctl(guest, "show", *options, stdin=data)
        assert (outcome.status, outcome.err.count("\n"), lcd.show().text) == (1, 1, "old|")
        assert why in outcome.err


def test_limit_is_exact_and_endless_input_is_refused_at_once(guest, lcd):
    assert show(lcd, stdin="fits".ljust(LIMIT, "\n")).text == "fits|"
    assert "over 64 KiB" in tool.lcdctl(guest, "show", stdin="not".ljust(LIMIT + 1, "\n")).err
    assert "over 64 KiB" in guest.sh("yes | lcdctl show", 1)
    assert "over 64 KiB" in guest.sh("lcdctl show $(seq 20000)", 1)
    assert lcd.show().text == "fits|"


def test_largest_text_with_the_most_cells(guest, lcd):
    outcome = tool.lcdctl(guest, "show", "--wrap", stdin="㎯" * (LIMIT // 3))
    assert (outcome.status, lcd.glass().rows()[0]) == (0, "rad/s²rad/s²    ")


def test_empty_input_clears(lcd):
    lcd.show("old")
    assert show(lcd).text == "|"


@pytest.mark.parametrize("options,steps", [
    ("", [("one\n", "one|"), ("two\nthree\n", "two|three"), ("\n", "two|three"),
          ("four\n", "|four"), ("Wait...", "four|Wait..."), (" ok\n", "four|Wait... ok")]),
    ("--wrap", [("The washing machine is done\n", "The washing|machine is done"),
                ("Take it out of there\n", "Take it out of|there"), ("Now\n", "there|Now")]),
    ("--row 2", [("one\ntwo\n", "old|two"), ("10%\r", "old|10%"), ("5%\r", "old|5%")]),
    ("--row 1 --align right", [("one\ntwo\n", f"{'two':>16}|screen")]),
], ids=["plain", "wrap", "row", "align"])
def test_follow_shows_lines_as_they_come(guest, lcd, options, steps):
    lcd.show("old\nscreen")
    tool.install(guest)
    with jobs.running(guest, f"lcdctl show --follow {options}") as job:
        for data, shown in steps:
            job.send(data, 0.2)
            assert lcd.glass().text == shown
        job.end_input()
        assert (job.status, job.said) == (0, "")


def test_follow_takes_bytes_cut_anywhere(guest, attach):
    lcd = attach(BIG)
    tool.install(guest)
    clean = lcd.show("\f" + TEXT).look()
    for name in "byte-order mark", "UTF-16LE":
        lcd.show("\f")
        with jobs.running(guest, "lcdctl show --follow") as job:
            for byte in SAVED[name]:
                job.send(bytes([byte]), 0.01)
            assert (lcd.show().look(), job.said) == (clean, "")


def test_follow_goes_on_after_a_bad_line(guest, lcd):
    outcome = tool.lcdctl(guest, "show", "--follow", stdin=b"one\nCaf\xe9\n\xe9\ntwo\n")
    assert (outcome.status, outcome.err.count("\n"), lcd.glass().text) == (1, 1, "one|two")


def test_follow_under_a_flood_keeps_its_size_and_shows_the_newest(guest, lcd):
    tool.install(guest)
    with jobs.running(guest, "lcdctl show --follow") as job:
        sizes = []
        for flood in "seq 20000", "seq 60000", "head -c 500000 /dev/zero | tr '\\0' x; seq 3":
            guest.sh(f"({flood}) >/proc/{job.pid}/fd/0")
            guest.sleep(0.05)
            sizes.append((lcd.glass().text, job.figure("VmRSS")))
    assert [text for text, _ in sizes] == ["19999|20000", "59999|60000", "2|3"]
    # In KiB: room for the long line's start, and far less than either flood
    assert sizes[-1][1] < sizes[0][1] + 128
