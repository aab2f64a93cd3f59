# SPDX-License-Identifier: GPL-2.0-only
"""choose and confirm in the preview: how they look, what they print, and what they refuse."""

import os
import re
import signal
import subprocess
import termios

import pytest

from rig.lcdctl import preview, tool
from rig.lcdctl.question import Asked

STATIONS = "Jazz\thttp://a\nRádio Três\thttp://b\nNews\thttp://c\nRock\thttp://d\n"
SIZES = ["8x1", "40x4", "8x2", "16x1", "16x2", "16x4", "20x2", "20x4", "40x2"]


def choose(size, *arguments, **how):
    return Asked("choose", "--preview", size, *arguments, **how)


def confirm(size, *arguments):
    return Asked("confirm", "--preview", size, *arguments)


def walk(asked, *keys):
    return [asked.look(), *map(asked.press, keys)]


def test_a_list_scrolls_wraps_round_and_prints_the_whole_line():
    with choose("16x2", stdin=STATIONS) as asked:
        assert walk(asked, "next", "next", "prev", "prev", "prev") == [
            ">Jazz| Rádio Três", " Jazz|>Rádio Três", " Rádio Três|>News", ">Rádio Três| News",
            ">Jazz| Rádio Três", " News|>Rock"]
        assert asked.end("next", "next", "ok") == (0, "Rádio Três\thttp://b\n", "")


@pytest.mark.deep(but_first=2)
@pytest.mark.parametrize("size", SIZES)
def test_each_kind_of_question_shows_what_ok_would_answer_on_each_size(size):
    width, height = map(int, size.split("x"))
    with choose(size, "--title", "Station", "--default", "Rock", stdin=STATIONS) as asked:
        rows = asked.look().split("|")
        assert rows[-1] == ">Rock" and (rows[0] == "Station") == (height > 1)
    with choose(size, "--title", "Volume", "--range", "0..100", "--default", "100") as asked:
        rows = asked.look().split("|")[height > 1:]
        assert rows[:2] == (["100", "█" * width] if height > 2 else ["100 " + "█" * (width - 4)])
    with confirm(size, "Off?") as asked:
        no, yes = walk(asked, "next")
        assert no.startswith("Off?") and re.search(r">No(  Yes)?$", no)
        assert yes.startswith("Off?") and yes.endswith(">Yes")


@pytest.mark.deep
@pytest.mark.parametrize("size", ["1x1", "2x2", "4x1", "5x4", "80x1"])
def test_a_display_that_nobody_makes_still_takes_an_answer(size):
    for arguments in ["choose", "a", "b"], ["choose", "--range=-100..100"], ["confirm", "Sure?"]:
        with Asked(arguments[0], "--preview", size, "--title", "T", *arguments[1:]) as asked:
            walk(asked, "next")
            assert asked.end("ok")[::2] == (0, "")


@pytest.mark.parametrize("size,question,pictures", [
    ("16x1", "Shut down?", ["Shut down?  >No", "Shut down?  >Yes"]),
    ("16x4", "Shut the whole server down now?",
     ["Shut the whole|server down now?||>No  Yes", "Shut the whole|server down now?|| No >Yes"])])
def test_how_confirm_looks(size, question, pictures):
    with confirm(size, question) as asked:
        assert walk(asked, "prev") == pictures


@pytest.mark.parametrize("options,keys,status,printed", [
    ([], ["ok"], 1, ""), ([], ["next", "ok"], 0, ""), (["--default", "yes"], ["ok"], 0, ""),
    (["--default", "yes"], ["back"], 130, ""),
    (["--default", "yes", "--timeout", "0.1"], [], 124, ""),
    (["--live"], ["next", "next", "ok"], 1, "yes\nno\n")])
def test_only_a_yes_gives_the_status_0(options, keys, status, printed):
    with confirm("16x2", "Shut down?", *options) as asked:
        asked.look()
        assert asked.end(*keys) == (status, printed, "")


@pytest.mark.parametrize("options,keys,printed", [
    ("--range 0..10 --step 4", "prev next next next next prev", "4 8 10 8 8"),
    ("--range 0..100 --step 5 --default 37", "next prev prev", "40 35 30 30"),
    ("--range -1..1 --step 0.5 --default -0,5", "next next", "0.0 0.5 0.5"),
    ("--range 5..30 --step 0.5 --default 21.5625", "", "21.6"),
    ("--range 0..100 --step 5 --default 37.00", "next", "40 40"),
    ("--range 0.1..0.3 --step 0.1", "next next next", "0.2 0.3 0.3"),
    ("--range 7..7", "next prev", "7"),
    ("--range -999999999..999999999 --step 0.001 --default 999999999", "prev",
     "999999998.999 999999998.999")])
def test_a_range_stops_at_its_ends_and_live_prints_each_step(options, keys, printed):
    with choose("16x2", "--live", *options.split()) as asked:
        asked.look()
        assert asked.end(*keys.split(), "ok") == (0, printed.replace(" ", "\n") + "\n", "")


def test_the_bar_does_not_jump_when_the_number_gets_a_digit():
    with choose("14x1", "--range", "0..100", "--step", "50") as asked:
        assert walk(asked, "next", "next") == ["  0", " 50 █████", "100 ██████████"]


def test_live_prints_before_the_answer():
    with choose("16x2", "--live", "a", "b") as asked:
        walk(asked, "next")
        assert asked.process.stdout.readline() == b"b\n"
        assert asked.process.poll() is None


@pytest.mark.parametrize("arguments,shown,warning", [
    (["--default", "", "a", "b"], ">a", ""),
    (["--default", "b", "b\t1", "b"], ">b", ""),
    (["--default", "gone", "a", "b"], ">a", 'no item "gone"'),
    (["--default", "105", "--range", "0..9"], "9 ██████", "outside 0..9")])
def test_a_default_that_does_not_fit_is_no_reason_not_to_ask(arguments, shown, warning):
    with choose("8x1", *arguments) as asked:
        assert asked.look() == shown
        status, printed, said = asked.end("ok")
        assert (status, printed) == (0, shown.strip(">█ ") + "\n")
        assert warning in said and bool(said) == bool(warning)


@pytest.mark.parametrize("item,shown", [
    ("\x1b[2J\x1b]780;notice;end\a$(id) %s", "$(id) %s"), ("a\fb\bc", "a?b?c"), ("-5", "-5"),
    ("two\nlines", "two lines"), (os.fsdecode(b"Caf\xe9.mp3"), "Caf?.mp3"), (" ", "")])
def test_an_item_is_only_text_and_is_printed_as_it_was_given(item, shown):
    with choose("20x2", item, "other") as asked:
        assert asked.look() == f">{shown}| other"
        assert asked.end("ok") == (0, item + "\n", "")


def test_an_item_is_never_an_option():
    with choose("16x2", "a", "--live") as asked:
        assert asked.look() == ">a| --live"
        assert asked.end("next", "ok") == (
            0, "--live\n", 'lcdctl: "--live" is shown as text, since options come first\n')
    with choose("16x2", "--", "--live") as asked:
        assert asked.look() == ">--live|"


@pytest.mark.parametrize("lines", [
    "é\n\nñ", "é\r\n\r\nñ\r\n", "\ufeffé\rñ\r", "é\r\nñ\r\n".encode("utf-16"),
    "\ufeffé\nñ".encode("utf-16-be")])
def test_a_file_from_any_system_gives_the_same_items(lines):
    with choose("8x4", "--live", stdin=lines) as asked:
        assert asked.look() == ">é| ñ||"
        assert asked.end("next", "next", "ok") == (0, "ñ\né\né\n", "")


def test_the_largest_list_is_taken():
    with choose("16x1", stdin="".join(f"{n}\n" for n in range(99999)) + "x" * 4096) as asked:
        assert walk(asked, "prev") == [">0", ">" + "x" * 15]
        assert asked.end("ok") == (0, "x" * 4096 + "\n", "")


@pytest.mark.parametrize("lines,cause", [
    pytest.param(b"a\n" * 100001, "there may be 100000 items at most", id="many"),
    pytest.param(b"a\n" + b"b" * 4097, 'item 2 ("bbbbbbbbbbbbbbbbbbbb...") has over 4096 bytes',
                 id="long"),
    (b"\n\r\n", "there are no items"), (b"a\0b\0", "NUL byte"),
    (b"\xff\xfea\0\n\0\0\xd8", "line 2 has half a character")])
def test_items_that_cannot_be_taken_are_refused_by_name(lines, cause):
    status, printed, said = preview.run("choose", "--preview", "16x2", stdin=lines)
    assert (status, printed) == (1, "") and cause in said


def test_input_without_an_end_is_refused():
    done = subprocess.run(["sh", "-c", f"yes | {tool.for_host()} choose"], capture_output=True)
    assert (done.returncode, done.stderr) == (1, b"lcdctl: the items may have 32 MiB at most\n")


@pytest.mark.parametrize("arguments,cause", [
    ("choose --range 5", "--range takes two numbers"), ("choose --range 1...5", "two numbers"),
    ("choose --range 0..1e3", "two numbers"), ("choose --range 0..0.0001", "3 decimals"),
    ("choose --range 0..1000000000", "9 digits"), ("choose --range 9..1", "smaller number first"),
    ("choose --range 1..9 --step 0", "above 0"), ("choose --range 1..9 --default x", "a number"),
    ("choose --range 1..9 a", "not both"), ("choose --step 2 a", "needs --range"),
    ("choose --timeout 0 a", "from 0.1 to 86400"), ("choose --keys= a", "path of a device"),
    ("choose " + "--keys k " * 17 + "a", "16 times"), ("choose -d lcd --preview 8x1 a", "together"),
    ("confirm", "give the question"), ("confirm Shut down?", "in quotes"),
    ("confirm -- Sure? --default=yes", "in quotes"), ("confirm --default ja Sure?", "yes or no"),
    ("confirm --range 1..2 Sure?", "lcdctl choose"), ("confirm " + "?" * 4097, "4096 bytes"),
    ("confirm -hidden?", "no option -hidden?"), ("choose -hello a", "no option -hello"),
    ("show -hello", "no option -hello"), ("keys /dev/input/event0", "needs --keys")])
def test_wrong_usage(arguments, cause):
    status, printed, said = preview.run(*arguments.split())
    assert (status, printed) == (2, "") and cause in said


def test_a_preview_without_a_terminal_fails_at_once():
    done = subprocess.run([tool.for_host(), "confirm", "--preview", "16x2", "Sure?"], input=b"\n",
                          capture_output=True, start_new_session=True)
    assert done.returncode == 1 and b"needs a terminal" in done.stderr and not done.stdout


def test_other_keys_of_a_terminal_do_nothing_and_each_form_of_an_arrow_counts():
    with choose("8x1", "--live", *"abcde") as asked:
        asked.look()
        others = "x", " ", "\x1b[3~", "\x1bOP", "\x1b[[C", "\x1bx", "é", "\x1a"
        assert asked.end(*others, "\x1bOB", "\x1b[1;5B", "\x1b[C") == (0, "b\nc\nc\n", "")
    with choose("8x1", "a") as asked:
        asked.look()
        assert asked.end("\x1b[D") == (130, "", "")


def test_what_was_typed_before_the_question_showed_is_no_answer():
    with confirm("16x2", "--default", "yes", "--timeout", "0.3", "Sure?") as asked:
        asked.type("ok")
        assert asked.end().status == 124


@pytest.mark.parametrize("key,status", [("ok", 0), ("\x03", -signal.SIGINT), ("", -signal.SIGTERM)])
def test_the_terminal_is_left_as_it_was(key, status):
    with choose("16x2", "a", term="xterm") as asked:
        asked.read_until(re.compile(b">a"))
        assert not termios.tcgetattr(asked.terminal)[3] & termios.ECHO
        if not key:
            asked.process.terminate()
        assert asked.end(key) == (status, "" if status else "a\n", "")
        assert termios.tcgetattr(asked.terminal)[3] & termios.ECHO
        asked.read_until(re.compile(rb"\x1b\[r"))


def test_a_terminal_that_hangs_up_never_answers():
    with confirm("16x2", "--default", "yes", "Sure?") as asked:
        asked.look()
        asked.hang_up()
        assert asked.end().status in (1, -signal.SIGHUP)


def test_a_long_item_moves_in_the_preview_and_the_marker_stands():
    with choose("8x1", "0123456789", term="xterm") as asked:
        asked.read_until(re.compile(b">0123456"))
        asked.read_until(re.compile(b">(1234567|2345678|3456789)"))
