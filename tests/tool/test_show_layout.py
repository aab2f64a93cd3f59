# SPDX-License-Identifier: GPL-2.0-only
"""How lcdctl show reads its options and lays text out, seen in the preview."""

import pytest

from rig.lcdctl import preview
from rig.lcdctl.preview import show
from rig.panel import dots


@pytest.mark.parametrize("arguments,shown", [
    (["two", "words"], "two words|"),
    (["one\ntwo"], "one|two"),
    ([""], "|"),
    (["-5°C"], "-5°C|"),
    (["--:--"], "--:--|"),
    (["--", "--wrap"], "--wrap|"),
    (["see", "--help"], "see --help|"),
    (["--align", "right", "21.5℃"], "          21.5°C|"),
    (["--align", "center", "Oven\nodd"], "      Oven|      odd"),
    (["--align", "right", "Cafe\u0301 1⅓  "], "      Café 1 1/3|"),
    (["In\t21.5℃\n\tout"], "In        21.5°C|             out"),
    (["--align", "center", "a\tb\tc"], "a            b c|"),
    (["--wrap", "The", "washing", "machine", "is", "done"], "The washing|machine is done"),
    (["--wrap", "--align", "right", "The washing machine"], "     The washing|         machine"),
    (["--wrap", "Sixteen  letters   more"], "Sixteen  letters|more"),
    (["--wrap", "Donaudampfschiffahrt"], "Donaudampfschiff|ahrt"),
    (["--wrap", "123456789012345℃"], "123456789012345|°C"),
    (["--wrap", "It weighs just 5\u00a0kg"], "It weighs just|5 kg"),
    (["--wrap", "Living room lamp\ton"], "Living room lamp|              on"),
    (["--pages", "1", "all\nfits"], "all|fits"),
    (["--col", "5", "a\nb"], "    a|    b"),
    (["--row", "2", "--col", "12", "12:48"], "|           12:48"),
    (["--width", "4", "--align", "right", "ab"], "  ab|"),
    (["--col", "5", "--width", "8", "--align", "center", "ab"], "       ab|"),
    (["--col", "3", "--width", "6", "a\tb"], "  a    b|"),
    (["--col", "9", "--wrap", "The washing"], "        The|        washing"),
    (["--col", "3", "--width", "4", "Too long"], "  Too|"),
    (["--for", "3", "--align", "center", "Door\nbell"], "      Door|      bell"),
    (["--for", "3", ""], "|"),
    (["--light", "40%", "dim"], "dim|"),
], ids=str)
def test_layout(arguments, shown):
    assert show("16x2", *arguments).text == shown


@pytest.mark.parametrize("text,shown", [
    ("Platform 12\t3 min", "Platform 12 3 mi"), ("Platform 1\t3 min", "Platform 1 3 min"),
    ("Platform 123\t3 min", "Platform 123 3 m"), ("\tSixteen  letters", "Sixteen  letters")])
def test_tab_always_leaves_a_blank_between_words(text, shown):
    assert show("16x1", text).text == shown


def test_pages_are_printed_once_each():
    outcome = preview.run("show", "--preview", "16x2", "--pages", "60", "1\n2\n3\n4\n5")
    assert [picture.text for picture in preview.pictures(outcome.out)] == ["1|2", "3|4", "5|"]


def test_shortened_options_keep_their_meaning():
    assert show("16x2", "--fo", "--a", "right", stdin="1\n2\n3\n").text == f"{2:16}|{3:16}"
    assert show("16x2", "--p", "1", "--r", "2", "--wr", "x").text == "|x"


def test_bar_takes_what_the_text_leaves():
    picture = show("16x2", "--bar", "42%", "Disk\nCPU ℃ ", stdin="not read")
    assert (picture.text[:12], dots.bar(picture, 1, 7)) == ("Disk|CPU °C ", 19)
    picture = show("16x2", "--bar", "50", "Vol \t 50%")
    assert (picture.rows()[0][12:], dots.bar(picture, 0, 4, 12)) == (" 50%", 20)
    picture = show("16x2", "--wrap", "--bar", "10", "Sixteen  letters")
    assert (picture.rows()[0], dots.bar(picture, 1)) == ("Sixteen  letters", 8)
    picture = show("16x2", "--col", "5", "--width", "6", "--bar", "100", "V ")
    assert picture.text == "    V ████|"
    picture = show("16x2", "--stdin", "--bar", "50", stdin="Disk\n")
    assert (picture.text[:4], dots.bar(picture, 0, 4)) == ("Disk", 30)

    outcome = preview.run("show", "--preview", "16x2", "--bar", "10", "Sixteen  letters")
    assert outcome.status == 1 and "no room for the bar" in outcome.err


@pytest.mark.parametrize("percent,columns", [
    (" 63%", 126), ("63,5", 127), ("63.5 %\n", 127), ("+63", 126), ("100.4", 200), ("-1", 0),
    ("1e-05", 0)])
def test_bar_takes_numbers_as_commands_print_them(percent, columns):
    assert dots.bar(show("40x1", "--bar", percent), 0) == columns


@pytest.mark.parametrize("options", [["--wake"], ["--light", "on"]], ids=" ".join)
def test_stdin_is_read_on_request(options):
    assert show("16x2", *options, stdin="text\n").text == "|"
    assert show("16x2", *options, "--stdin", stdin="text\n").text == "text|"


@pytest.mark.parametrize("late", ["--row 2", "--row=2", "-d lcd1"])
def test_option_after_the_text_is_text_and_gets_a_hint(late):
    outcome = preview.run("show", "--preview", "16x2", "Hello", *late.split())
    assert (outcome.status, preview.pictures(outcome.out)[0].text) == (0, f"Hello {late}|")
    assert "options come first" in outcome.err
    assert show("16x2", "--", "Hello", *late.split()).text == f"Hello {late}|"


@pytest.mark.parametrize("arguments,why", [
    ("--big --wrap 1", "no row to wrap to"), ("--big --bar 5 1", "no row for a bar"),
    ("--follow --pages 1", "newest lines"), ("--follow --bar 5", "never change"),
    ("--follow text", "takes no text"), ("--wake --light on", "for good"),
    ("--bar 5 --align right x", "nothing to move"), ("--row 1 --wake", "--row needs a text"),
    ("--align middle x", 'left, center or right, not "middle"'), ("--light 1", "on or off"),
    ("--row 0 x", "from 1 to 4"), ("--row 5 x", "from 1 to 4"), ("--pages 0 x", "from 0.1"),
    ("--pages 2m x", '"2m"'), ("--bar inf", '"inf"'), ("--bar 5px", '"5px"'),
    ("--bar nan", '"nan"'), ("--bar 4,5,6", '"4,5,6"'), ("--bar 0x10", '"0x10"'),
    ("--for 3 --row 1 x", "--for and --row"), ("--for 3 --col 1 x", "--for and --col"),
    ("--for 3 --width 1 x", "--for and --width"), ("--for 3 --pages 1 x", "--for and --pages"),
    ("--for 0 x", "from 0.1 to 3600"), ("--for 3601 x", "from 0.1 to 3600"),
    ("--for -1 x", '"-1"'), ("--for 3 --light on", "--for needs a text"),
    ("--col 0 x", "from 1 to 80"), ("--width 0 x", "from 1 to 80"), ("--stdin x", "takes no text"),
    ("--light 101%", "0% to 100%"), ("--light 50", "0% to 100%"),
    ("-d lcd --preview 16x2 x", "-d and --preview"), ("--preview 16x2 --row 3 x", "no row 3"),
    ("--preview 16x2 --col 17 x", "no column 17"),
    ("--preview 16x2 --col 12 --width 6 x", "no column 17"),
    ("--bar", "needs a value"), ("--centre x", "no option --centre"), ("-x", "no option -x"),
])
def test_wrong_usage_says_why(arguments, why):
    """These end before a real panel is looked for."""
    outcome = preview.run("show", *arguments.split())
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert why in outcome.err
