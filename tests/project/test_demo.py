# SPDX-License-Identifier: GPL-2.0-only
"""`make demo`, in both its forms."""

import os
import pty
import select
import subprocess

from rig import build


def test_text_gives_a_picture_of_the_glass():
    said = build.run("make", "-s", "demo", r"TEXT=It's $5\n21°C \0000\e[LG01f1100;\e[LC\e[L-",
                     cwd=build.TOP)
    assert said.splitlines()[-10:] == [
        "┌────────────────┐",
        "│It's $5         │",
        "│21°C ⓪          │",
        "└────────────────┘",
        "backlight 0%, cursor (line) at column 6, row 1",
        "   ⓪   ",
        "│█▀▀▀█│",
        *["│     │"] * 3]


def test_shell_on_a_terminal_redraws_the_picture():
    ours, theirs = pty.openpty()

    def expect(text):
        said = b""
        while text.encode() not in said:
            assert select.select([ours], [], [], 300)[0], said
            said += os.read(ours, 4096)

    demo = subprocess.Popen(["make", "-s", "demo", "SIZE=8x2", "ROM=cyrillic"], cwd=build.TOP,
                            stdin=theirs, stdout=theirs, stderr=theirs, start_new_session=True)
    os.close(theirs)
    try:
        expect("# ")
        os.write(ours, "printf 'hi 5€ \\261 ' > /dev/lcd\r".encode())
        expect("│hi 5€ Я │")
        os.write(ours, b"echo 20 | tee /sys/class/backlight/*/brightness\r")
        expect("backlight 20%")
        os.write(ours, b"exit\r")
        expect("\x1b[r")
        assert demo.wait(60) == 0
    finally:
        if demo.poll() is None:
            os.killpg(demo.pid, 9)
        os.close(ours)
