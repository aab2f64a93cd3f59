# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl glyph: from a picture to dots on the simulated glass."""

import pytest

from rig.lcdctl import preview, tool
from rig.panel import boards
from rig.panel.tree import Panel

SIX_SLOTS = Panel(board=boards.AQM, rom="st7032")
RAW = Panel(rom=None)
BELL = "..#..\n.###.\n.###.\n.###.\n#####\n.....\n..#..\n"
DOTS = (0x04, 0x0e, 0x0e, 0x0e, 0x1f, 0, 0x04, 0)
SAVED = [BELL.replace(".", " "), "\n".join(row.rstrip(".") for row in BELL.split()),
         BELL.replace("\n", "  \t\r\n").encode("utf-8-sig"), BELL + "\n" * 5,
         BELL.encode("utf-16"), BELL.replace(".", "\u00a0")]


@pytest.mark.parametrize("panel", [Panel(), RAW])
def test_bell_in_a_centred_row(guest, attach, panel):
    lcd = attach(panel)
    tool.install(guest)
    guest.put("/tmp/bell.txt", BELL)
    assert guest.sh("""bell=$(lcdctl glyph 1 /tmp/bell.txt)
                       lcdctl show --align center "$bell Door" """) == ""
    assert (lcd.glass().rows()[0][6:].rstrip(), lcd.glass().dots(5)) == (" Door", DOTS)


def test_picture_as_people_save_it(guest, lcd):
    for number, saved in enumerate(SAVED):
        character = chr(0xe000 + number)
        assert tool.lcdctl(guest, "glyph", str(number), stdin=saved) == (0, f"{character}\n", "")
        for options in [], ["--row", "1"], ["--for", "1"]:
            assert tool.show(lcd, *options, character).dots(0) == DOTS, (saved, options)
        tool.show(lcd, "--for", "0", "")


def test_definition_leaves_the_text_and_the_cursor_alone(guest, lcd):
    lcd.show("one")
    assert tool.lcdctl(guest, "glyph", "0", "-", stdin=BELL).status == 0
    assert lcd.show("two").text == "onetwo|"


def test_chip_that_lacks_the_slot(guest, attach):
    attach(SIX_SLOTS)
    outcome = tool.lcdctl(guest, "glyph", "6", stdin=BELL)
    assert (outcome.status, outcome.out) == (1, "") and "room for 6" in outcome.err


def test_preview_shows_the_character():
    assert preview.picture("glyph", "--preview", "8x1", "3", stdin=BELL).text == "\ue003"


@pytest.mark.parametrize("arguments,picture,status,why", [
    ("1", "#\n######", 1, "line 2 is too long"), ("1", "#\n" * 9, 1, "line 9 is too many"),
    ("1", "\n\n.x.", 1, 'line 3 has "x"'), ("1", "\t#", 1, 'line 1 has "\\t"'),
    ("1", "█", 1, 'line 1 has "█"'), ("1", b"#\n\xb7", 1, "line 2 is not UTF-8"),
    ("1", "", 1, "no picture"), ("1 /dev/zero", "", 1, "too much"),
    ("1 /nowhere", "", 1, "/nowhere: No such file"), ("8", BELL, 2, 'from 0 to 7, not "8"'),
    ("bell.txt", "", 2, 'not "bell.txt"'), ("", BELL, 2, "takes a number"),
    ("-d lcd 1", BELL, 2, "-d and --preview")])
def test_mistake_is_named(arguments, picture, status, why):
    outcome = preview.run("glyph", "--preview", "16x2", *arguments.split(), stdin=picture)
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (status, "", 1)
    assert why in outcome.err
