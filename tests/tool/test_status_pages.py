# SPDX-License-Identifier: GPL-2.0-only
"""The format of status pages, and their limits. These tests read the preview, and need no guest."""

import os
import re
import signal
import subprocess
import time

import pytest

from rig import build
from rig.fuzz import fuzz_pages, libfuzzer
from rig.lcdctl import preview, tool
from rig.lcdctl.status import on_host as once, texts

STORED = re.findall(r"^== (\S+) (.*)\n((?:(?!┌|== ).*\n)*)((?:[┌│└].*\n)*)",
                    (build.TESTS / "tool/first-pages.txt").read_text(), re.M)
FILES = {"room": "21562\n", "cold": "-40\r\n", "my song": "So What\nMiles Davis\n", "empty": "",
         "28-a": "1\n", "28-b": "2\n", "model": "Pi 5\0"}
HINT = 'if that is no failure, add "|| true"'


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)


def is_running(pid):
    try:
        with open(f"/proc/{pid}/stat") as stat:
            return stat.read().rpartition(") ")[2][0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def wait_until(is_so):
    end = time.monotonic() + preview.PATIENCE_S
    while not is_so():
        assert time.monotonic() < end
        time.sleep(0.02)


@pytest.mark.parametrize("size,title,page,pictures", STORED, ids=[case[1] for case in STORED])
def test_pages_of_the_first_release_look_the_same(size, title, page, pictures):
    assert once(page, size=size)[:2] == (0, pictures)


def test_every_stored_page_is_tried():
    assert len(STORED) == (build.TESTS / "tool/first-pages.txt").read_text().count("\n== ") >= 20


@pytest.mark.parametrize("size,page,arguments", [
    ("20x4", "{big}{center}{run 9 echo 12:48}", ["--big", "--align", "center", "12:48"]),
    ("16x2", "{big}{file:.1 room /1000}°C", ["--big", "21.6°C"]),
    ("16x2", "Tank {run:bar 9 echo 68}", ["--bar", "68", "Tank "]),
    ("16x2,a02", "Größe{right}½ ℃\n{run 9 echo Жук}", ["Größe\t½ ℃\nЖук"])])
def test_the_layout_is_that_of_show(size, page, arguments):
    assert texts(once(page, size=size)) == [preview.show(size, *arguments).text]


@pytest.mark.parametrize("mistake,cause", [
    ("{tmep}", '{tmep}: there is no value "tmep"; there are time, date, host,'),
    ("{temp", "a { is never closed"),
    ("{run 5 awk '{print}}'}", "a } closes nothing"),
    ("{run 5 awk '{print'}", "a { is never closed"),
    ("temp}", "a } closes nothing"),
    ("{}", 'there is no value ""'),
    ("{time:%H}", "a format is 3, .1, 4.1, bar"),
    ("{time HH:MM}", "the format has no %"),
    ("{cpu:}", "a format is"), ("{cpu:0}", "a format is"), ("{cpu:03}", "a format is"),
    ("{cpu:-3}", "a format is"), ("{cpu:3.}", "a format is"), ("{cpu:.10}", "a format is"),
    ("{cpu:3:bar}", "a format is"), ("{disk:bar/srv}", "a blank comes before"),
    ("{cpu:257}", "256 cells"), ("{cpu:4294967299}", "256 cells"),
    ("{host:.1}", "only a plain number"), ("{mem:.1 used}", "only a plain number"),
    ("{host:bar}", "a bar needs a percentage"), ("{mem:bar used}", "a bar needs a percentage"),
    ("{cpu:bar}{mem:bar}", "room for one bar"), ("{big}{cpu:bar}", "a big row for none"),
    ("{cpu 1}", "nothing may follow cpu"), ("{cpu :3}", "nothing may follow cpu"),
    ("{right:3}", "nothing may follow right"), ("{big 2}", "nothing may follow big"),
    ("a{center}", "start of its row"), ("{time}{big}", "start of its row"),
    ("{temp K}", "only C or F"), ("{mem swap}", "only used, free or total"),
    ("{mem used /}", "only used, free or total"), ("{ip eth0 v6}", "one interface"),
    ("{down ../../x}", "one interface"), ("{file}", "file needs a path"),
    ("{file room /0}", "the divisor"), ("{file room /1,000}", "the divisor"),
    ("{file room /1 000}", "the divisor"), ("{run date}", "whole seconds"),
    ("{run 0 date}", "whole seconds"), ("{run 0.5 date}", "whole seconds"),
    ("{run 5s date}", "whole seconds"), ("{run 86401 date}", "whole seconds"),
    ("{run 5}", "and a command")])
def test_a_bad_page_is_named_and_the_others_go_on(mistake, cause):
    outcome = once("first", f"{{run 9 touch ran}}\n{mistake}\n", "last")
    assert (outcome.status, texts(outcome)) == (1, ["first|", "last|"])
    assert outcome.err.startswith("lcdctl: 2.txt:2: ") and outcome.err.count("\n") == 1
    assert cause in outcome.err
    assert not os.path.exists("ran")


CLEAN = "Größe{right}{file:.1 room /1000}°C\n{run 9 echo ok}\n"


@pytest.mark.parametrize("saved", [
    CLEAN.replace("\n", "\r\n"), CLEAN.replace("\n", "\r"), "\ufeff" + CLEAN, CLEAN.rstrip(),
    CLEAN + "\n \n\t\r\n\n", CLEAN.replace("\n", " \t\n"), CLEAN.replace("{right}", "\t"),
    CLEAN.replace("ö", "o\u0308"), CLEAN.replace("\n", "\r\n").encode("utf-16"),
    "Größe{ Right }{\u00a0FILE:.1\troom  /1000 }°C\n{ Run  9  echo ok\u00a0}"])
def test_a_page_as_an_editor_saves_it(saved):
    outcome = once(saved)
    assert (outcome.status, outcome.err, texts(outcome)) == (0, "", ["Größe     21.6°C|ok"])


def test_a_page_in_a_code_page_is_refused_with_its_line():
    outcome = once("ok\n21°C".encode("cp1252"))
    assert outcome.status == 1 and "1.txt: line 2 is not UTF-8" in outcome.err


@pytest.mark.parametrize("language,charset,month", [
    ("fr_FR", "ISO-8859-1", "décembre"), ("ru_RU", "KOI8-R", "декабря"),
    pytest.param("fr_FR", "UTF-8", "décembre", marks=pytest.mark.deep),
    pytest.param("ja_JP", "EUC-JP", "12月", marks=pytest.mark.deep)])
def test_dates_commands_and_files_in_the_locales_character_set(
        tmp_path, monkeypatch, language, charset, month):
    """A file in UTF-8 has to stay right, even if it is cut in the middle of a character."""
    build.run("localedef", "-i", language, "-f", charset, tmp_path / "mine")
    monkeypatch.setenv("LOCPATH", str(tmp_path))
    monkeypatch.setenv("LC_ALL", "mine")
    (tmp_path / "local").write_text(month, charset)
    (tmp_path / "unicode").write_text("21°C\n " + "°" * 3000)
    this_month = subprocess.check_output(["date", "+%A %B"], encoding=charset).strip()

    page = "{date %A %B °}\n{run 9 date -d 2026-12-24 +%B}\n{file local}\n{file unicode}"
    wanted = f"{this_month} °\n{month}\n{month}\n21°C"
    assert texts(once(page, size="40x4")) == texts(once(wanted, size="40x4"))


def test_a_missing_page_is_named_and_a_pipe_is_a_page():
    outcome = preview.run("status", "--once", "--preview", "8x1", "none.txt", ".", "/dev/stdin",
                          stdin="{file 28-a}")
    assert (outcome.status, texts(outcome)) == (1, ["1"])
    assert outcome.err == "lcdctl: none.txt: No such file or directory\nlcdctl: .: Is a directory\n"


def test_a_page_may_have_4096_bytes():
    outcome = once("a".ljust(4096), "b".ljust(4097))
    assert (outcome.status, texts(outcome)) == (1, ["a|"])
    assert outcome.err == "lcdctl: 2.txt: a page may have 4096 bytes at most\n"


def test_there_may_be_32_pages():
    outcome = once(*map(str, range(1, 35)), size="8x1")
    assert (outcome.status, texts(outcome)) == (1, [str(number) for number in range(1, 33)])
    assert outcome.err == "lcdctl: 33.txt: only the first 32 pages are shown\n"


def test_there_may_be_32_commands():
    outcome = once("".join(f"{{run 60 echo {number}}}\n" for number in range(33)), size="8x1")
    assert texts(outcome) == [*map(str, range(32)), "--"]
    assert re.fullmatch("lcdctl: {run 60 echo 32}: .* more than 32 commands.*\n", outcome.err)


def test_a_command_that_prints_without_end_is_cut():
    outcome = once("{run 60 yes}!")
    assert (outcome.status, texts(outcome)) == (0, ["y!|"])
    assert outcome.err == "lcdctl: {run 60 yes}: its output is cut after 4096 bytes\n"


@pytest.mark.parametrize("value,remark", [
    ("file nothing", "No such file or directory"), ("file .", "Is a directory"),
    ("file my song /10", "its first line is not a number"),
    ("disk nothing", "No such file or directory"),
    ("run 60 echo half; exit 3", f"it ended with exit status 3; {HINT}"),
    ("run 60 kill -KILL $$", "it ended with signal 9")])
def test_the_user_is_told_why_a_value_is_missing(value, remark):
    outcome = once(f"{{{value}}}")
    assert (outcome.status, texts(outcome)) == (0, ["--|"])
    assert outcome.err == f"lcdctl: {{{value}}}: {remark}\n"


def test_a_grep_that_finds_nothing_gets_a_hint_which_works():
    outcome = once("{run 5 grep -c ERROR room}\n{run 5 grep -c ERROR room || true}")
    assert texts(outcome) == ["--|0"]
    assert outcome.err == ("lcdctl: {run 5 grep -c ERROR room}: it ended with exit status 1; "
                           f"{HINT}\n")


@pytest.mark.parametrize("ending,shown", [("echo fine", "fine|"), ("false", "--|")])
def test_the_end_of_a_long_complaint_is_passed_on(ending, shown):
    outcome = once(f"{{run 5 seq 100000 >&2; printf 'the\\0cause' >&2; {ending}}}")
    errors = outcome.err.partition("lcdctl: ")[0]
    assert texts(outcome) == [shown] and len(errors) == 1024 + len("\n")
    assert errors.startswith("...") and errors.endswith("\n100000\nthe?cause\n")


def test_a_command_runs_once_for_all_pages_that_have_it():
    command = "60 echo >>runs; wc -l <runs"
    assert texts(once(f"{{run {command}}}", f"{{run:3 {command}}}")) == ["1|", "  1|"]


def test_a_command_has_no_input_and_no_other_file_of_ours():
    with open("1.txt", "w") as page:
        page.write("[{run 60 cat}]\n{run 60 ls /proc/self/fd | xargs}")
    picture = preview.picture("status", "--once", "--preview", "16x2", "1.txt", stdin="typed\n")
    # The fourth is the folder that ls reads.
    assert picture.text == "[]|0 1 2 3"


LEAVES_CHILDREN = ("trap '' TERM; sleep 100 & echo $! >>pids; setsid sleep 100 & echo $! >>pids; "
                   "timeout 100 sleep 100 & echo $! >>pids")


def children():
    with open("pids") as file:
        return file.read().split()


def test_what_a_command_leaves_in_the_background_is_ended_with_it():
    assert texts(once(f"{{run 60 {LEAVES_CHILDREN}; echo done}}")) == ["done|"]
    assert len(children()) == 3 and not any(map(is_running, children()))


@pytest.mark.parametrize("how,status", [(signal.SIGTERM, 0), (signal.SIGINT, 0),
                                        (signal.SIGKILL, -signal.SIGKILL)])
def test_no_command_outlives_status(how, status):
    with open("1.txt", "w") as page:
        page.write(f"{{run 60 {LEAVES_CHILDREN}; echo $$ $PPID >>pids; touch ready; wait}}")
    with subprocess.Popen([tool.for_host(), "status", "--preview", "8x1", "1.txt"],
                          stdout=subprocess.DEVNULL) as process:
        wait_until(lambda: os.path.exists("ready"))
        assert len(children()) == 5 and all(map(is_running, children()))
        process.send_signal(how)
        assert process.wait() == status
    wait_until(lambda: not any(map(is_running, children())))


def test_sigusr1_does_nothing_while_the_pages_load():
    os.mkfifo("1.txt")
    with subprocess.Popen([tool.for_host(), "status", "--preview", "8x1", "--seconds", "1000",
                           "1.txt"], stdout=subprocess.PIPE, text=True) as process:
        with open("1.txt", "w") as page:
            page.write("one\ntwo\nthree")
            process.send_signal(signal.SIGUSR1)
        first = "".join(process.stdout.readline() for _ in range(3))
        process.send_signal(signal.SIGUSR1)
        second = "".join(process.stdout.readline() for _ in range(3))
        process.terminate()
    assert [picture.text for picture in preview.pictures(first + second)] == ["one", "two"]


def test_a_command_does_not_inherit_that_sigusr1_is_ignored():
    assert once("{run 9 kill -USR1 $$}").err.endswith(f"signal {signal.SIGUSR1:d}\n")


def test_a_preview_into_a_pipe_prints_a_picture_for_each_change():
    with open("1.txt", "w") as page:
        page.write("one\ntwo")
    with subprocess.Popen([tool.for_host(), "status", "--preview", "8x1", "--seconds", "0.1",
                           "1.txt"], stdout=subprocess.PIPE, text=True) as process:
        output = "".join(process.stdout.readline() for _ in range(9))
        process.terminate()
    assert [picture.text for picture in preview.pictures(output)] == ["one", "two", "one"]


def test_a_preview_on_a_terminal_shows_this_machine():
    with preview.OnTerminal("status", "--preview", "20x4", "--seconds", "1000") as terminal:
        terminal.wait_for("│Up ")
        terminal.process.send_signal(signal.SIGUSR1)
        terminal.wait_for("│Mem  ")
        terminal.process.send_signal(signal.SIGINT)
        assert terminal.wait_for_end() == 0
        assert sum(line.startswith("┌") for line in terminal.lines) == 1


def test_once_on_a_terminal_leaves_every_picture():
    with open("1.txt", "w") as page:
        page.write("one\ntwo")
    with preview.OnTerminal("status", "--preview", "3x1", "--once", "1.txt") as terminal:
        assert terminal.wait_for_end() == 0
        assert [line for line in terminal.lines if "│" in line] == ["│one│", "│two│"]


@pytest.mark.parametrize("arguments,cause", [
    ("--once", "--once needs --preview"), ("-d lcd --preview 16x2", "do not go together"),
    ("--preview 16", "16"), ("--seconds 0.01", "takes 0, or"), ("--seconds x", "--seconds takes"),
    ("--light-for 0", "--light-for takes"), ("--keys=", "path of a device"),
    ("--o", "--once needs"), ("--on", "--once needs"),
    *((f"--night {times}", "as in 23:00-07:00") for times in (
        "23-7", "23:00", "23:00-23:00", "0:00-24:00", "25:00-07:00", "23:60-07:00", "23:0-07:00",
        "23:00-07:000", "23:00--7:00", "23:+1-07:00", "11:00pm-7:00am"))])
def test_wrong_options(arguments, cause):
    outcome = preview.run("status", *arguments.split())
    assert (outcome.status, outcome.out) == (2, "") and cause in outcome.err


@pytest.mark.deep
def test_short_fuzzing_pass_finds_nothing(tmp_path_factory):
    corpus = tmp_path_factory.mktemp("corpus")
    fuzz_pages.sow(corpus)
    assert libfuzzer.runs(fuzz_pages.command(corpus, "-seed=1", "-runs=2000")) >= 2000
