# SPDX-License-Identifier: GPL-2.0-only
"""What ordinary commands print for a terminal shows right, and none of it acts."""

import os
import re
import subprocess

import pytest

from rig.lcdctl import preview, tool
from rig.lcdctl.preview import OnTerminal, show

BOTH_WAYS = pytest.mark.parametrize("options", [[], ["--follow"]], ids=" ".join)


def printed(*command, **more):
    """All that a real program prints, with its colours forced on"""
    return subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=True,
                          env={"PATH": "/usr/bin", "TERM": "xterm", "LC_ALL": "C.UTF-8",
                               "SYSTEMD_COLORS": "1", "SYSTEMD_URLIFY": "1"}, **more).stdout


@BOTH_WAYS
@pytest.mark.parametrize("text,shown", [
    ("\x1b[32mOK\x1b[0m 230 V", "OK 230 V|"),
    ("OK 230 V\r\x1b[K\nnext\r\x1b[K", "OK 230 V|next"),
    ("\x1b[1mbold\x1b(B\x1b[m \x1b[m\x0fplain", "bold plain|"),
    ("\x1b[38;2;255;128;0;48;2;10;20;30mlong", "long|"),
    ("\x1b]8;;file://" + "é/" * 200 + "\x1b\\link\x1b]8;;\a.", "link.|"),
    ("\x1b[0;1;32m●\x1b[0m ssh\n \x1b[0;38;5;245m└─12 sshd\x1b[0m", "● ssh| └-12 sshd"),
    ("\x1b[H\x1b[2J\x1b[3J\x1b[?25lclear", "clear|"),
    ("a\x1b[LG01f1f;\x1b[Lx3y1;\x1b[L-b", "ab|"),
    ("cut \x1b[3\noff\x1b]0;title", "cut|off"),
    ("head\n\r 10%\r 55% soon\r\x1b[K100%\n", "head|100%"),
    ("\r1\r2\r\nnext\r\n", "2|next"),
    ("old\rMac\r", "old|Mac"),
])
def test_sequences_are_dropped_whole(options, text, shown):
    assert show("16x2", *options, stdin=text).text == shown


@BOTH_WAYS
def test_ls_with_colours_and_links(tmp_path, options):
    (tmp_path / "folder").mkdir()
    (tmp_path / "run me").touch(0o755)
    output = printed("ls", "--color=always", "--hyperlink=always", tmp_path)
    assert b"\x1b[" in output and b"\x1b]" in output
    assert show("16x2", *options, stdin=output).text == "folder|run me"


def test_systemd_with_colours_and_links(tmp_path):
    unit = tmp_path / "etc/systemd/system/door.service"
    unit.parent.mkdir(parents=True)
    unit.write_text("[Service]\nExecStart=/bin/true\n[Install]\nWantedBy=default.target\n")
    output = printed("systemctl", "--no-pager", f"--root={tmp_path}", "list-unit-files")
    assert b"\x1b[" in output
    assert show("40x4", stdin=output).rows()[1].split() == ["door.service", "disabled", "enabled"]


def test_df_keeps_its_columns():
    output = printed("df", "--output=size,pcent", "-h", "/")
    assert show("20x2", stdin=output).text.split("|") == output.decode().splitlines()


@BOTH_WAYS
def test_progress_of_curl_and_rsync_ends_as_one_line(tmp_path, options):
    source = tmp_path / "source"
    source.write_bytes(bytes(2**20))
    output = printed("rsync", "--progress", source, tmp_path / "copy")
    assert output.count(b"\r") > 1
    shown = show("40x4", *options, stdin=output).text
    assert re.fullmatch(r"source\| +1,048,576 100% .*\|\|", shown)
    output = printed("curl", "-o", tmp_path / "copy", f"file://{source}")
    assert output.count(b"\r") > 1
    rows = show("40x4", *options, stdin=output).rows()
    assert (rows[0][:9], rows[2][:9], rows[3].strip()) == ("  % Total", "100 1024k", "")


def test_progress_that_never_pauses_is_shown_as_it_goes():
    with OnTerminal("show", "--preview", "16x2", "--follow") as session:
        session.send("head\n")
        session.wait_until(lambda: session.send("\rbusy") or
                           session.lines[-4:-2] == [f"│{'head':16}│", f"│{'busy':16}│"])


@BOTH_WAYS
def test_pipe_that_does_not_block_is_waited_for(options):
    theirs, ours = os.pipe2(os.O_NONBLOCK | os.O_CLOEXEC)
    with subprocess.Popen([tool.for_host(), "show", "--preview", "16x2", *options], stdin=theirs,
                          stdout=subprocess.PIPE, text=True) as process:
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(0.5)
        os.write(ours, b"late\n")
        os.close(ours)
        os.close(theirs)
        assert preview.pictures(process.stdout.read())[0].text == "late|"
