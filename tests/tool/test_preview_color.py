# SPDX-License-Identifier: GPL-2.0-only
"""The light's colour in the preview, and with that how lcdctl show reads --color."""

import pytest

from rig.lcdctl import preview
from rig.lcdctl.preview import OnTerminal

REOPEN = "\x1b]780;reopen\a"
RED = "\x1b]780;light;ff0000\a"


def seen(*arguments, stdin=""):
    """The text of the one picture, and what stands beneath it"""
    outcome = preview.run(*arguments, stdin=stdin)
    assert (outcome.status, outcome.err) == (0, "")
    picture, corner, caption = outcome.out.partition("┘\n")
    return preview.pictures(picture + corner)[0].text, caption.strip()


def shown(*arguments):
    return seen("show", "--preview", "8x2", *arguments, stdin="input\n")


@pytest.mark.parametrize("given,named", [
    ("red", "ff0000 (red)"), ("green", "00ff00 (green)"), ("blue", "0000ff (blue)"),
    ("yellow", "ffff00 (yellow)"), ("cyan", "00ffff (cyan)"), ("magenta", "ff00ff (magenta)"),
    ("Orange", "ff8000 (orange)"), ("#FF8000", "ff8000 (orange)"), ("000001", "000001"),
    (" 12abEF\r\n", "12abef")])
def test_each_way_to_give_a_colour(given, named):
    assert shown("--color", given, "x") == ("x|", f"backlight on, colour {named}")


@pytest.mark.parametrize("white", ["white", "ffffff"])
def test_white_is_not_named(white):
    assert shown("--color", white, "x") == ("x|", "")


@pytest.mark.parametrize("given,why", [
    *((black, "--light off") for black in ("000000", "#000000", "black", "off")),
    *((wrong, "magenta, orange, white, and RRGGBB") for wrong in (
        "", "#", "pink", "#red", "f00", "ff000", "ff00000", "0xff00", "-ff000", "##ff0000",
        "ff0000;", "ff 000", "red" + " " * 300 + "x"))], ids=lambda text: text[:10])
def test_wrong_colour_is_refused_with_what_to_do(given, why):
    outcome = preview.run("show", "--preview", "8x2", "--color", given, "x")
    assert (outcome.status, outcome.out) == (2, "") and why in outcome.err


@pytest.mark.parametrize("options,text,light", [
    ([], "|", "on"), (["--stdin"], "input|", "on"), (["--follow"], "input|", "on"),
    (["--follow", "--wake"], "input|", "on"), (["--for", "5"], "input|", "on"),
    (["--follow", "--for", "5"], "input|", "on"), (["--row", "2", "--col", "2", "x"], "| x", "on"),
    (["--bar", "100"], "████████|", "on"), (["--big", "x"], "|x", "on"),
    (["--light", "30%"], "|", "on"), (["--light", "off"], "|", "off")], ids=str)
def test_colour_goes_with_every_mode(options, text, light):
    assert shown("--color", "red", *options) == (text, f"backlight {light}, colour ff0000 (red)")


def test_every_page_has_the_colour():
    outcome = preview.run("show", "--preview", "8x1", "--color", "red", "--pages", "1", "a\nb")
    assert outcome.out.count("(red)") == outcome.out.count("┘") == 2


@pytest.mark.parametrize("seconds", ["0", "5"])
def test_colour_of_an_empty_notice_does_not_stay(seconds):
    assert shown("--for", seconds, "--color", "red", "") == ("|", "")


def test_layout_with_only_a_colour_asks_for_a_text():
    outcome = preview.run("show", "--preview", "8x2", "--color", "red", "--wrap")
    assert outcome.status == 2 and "with --color, add --stdin" in outcome.err


@pytest.mark.parametrize("option", ["--c", "--co", "--col"])
def test_short_forms_of_col_keep_their_meaning(option):
    assert shown(option, "3", "x") == ("  x|", "")


@pytest.mark.parametrize("stream,text,color", [
    (RED, "|", "red"), ("\x1b]780;notice;0;0000ff\aDoor", "Door|", "blue"),
    (f"a{RED}b", "ab|", None), (f"a{REOPEN}{RED}{REOPEN}{REOPEN}b", "ab|", "red"),
    (f"{RED}{REOPEN}\x1b]780;notice;0;0000ff\aDoor{REOPEN}a", "a|", "red"),
    ("\x1b]780;notice;0\aa\x1b]780", "a?]780|", None),
    # One read takes 4095 bytes, so here it ends inside the sequence.
    ("\r" * 4090 + f"a{REOPEN}{RED}", "a|", "red")], ids=lambda value: repr(value)[-30:])
def test_stream(stream, text, color):
    picture, caption = seen("preview", "8x2", stdin=stream)
    assert picture == text and (caption.endswith(f"({color})") if color else not caption)


@pytest.mark.parametrize("stream", [f"{RED}text", "\x1b]780;light;000000\a"])
def test_what_the_driver_refuses_gets_a_message(stream):
    outcome = preview.run("preview", "8x2", stdin=stream)
    assert outcome.status == 1 and "colour, or takes no text" in outcome.err


@pytest.mark.parametrize("color,variables,ink,paper", [
    ("ff8000", {"COLORTERM": "truecolor"}, "black", "ff8000"), ("ff8000", {}, "black", "ff8700"),
    ("1040e0", {}, "white", "005fd7"), ("ff8000", {"NO_COLOR": "1"}, "default", "default")],
    ids=str)
def test_terminal_has_the_colour_as_far_as_it_can(color, variables, ink, paper):
    with OnTerminal("show", "--preview", "8x1", "--color", color, "x", **variables) as session:
        assert session.wait_for_end() == 0
        row = session.screen.buffer[1]
        assert row[1].fg.removeprefix("bright") == ink
        assert (row[1].bg, row[8].bg, row[9].bg) == (paper, paper, "default")
        assert session.lines[3].startswith(f" backlight on, colour {color}")


def test_colour_of_a_notice_ends_with_it():
    with OnTerminal("show", "--preview", "8x1", "--follow", "--for", "1", "--color", "red") as live:
        live.send("Door\n")
        live.wait_for("(red)")
        live.wait_until(lambda: " backlight on" in live.lines)
