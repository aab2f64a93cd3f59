# SPDX-License-Identifier: GPL-2.0-only
"""The programs in examples/ show what they say they do."""

import re

from rig import build, manual
from rig.guest import terminfo
from rig.panel import picture

PROGRAMS = build.TOP / "examples"


def start(guest, name, arguments=""):
    """Runs a program of examples/ in the background, with a pipe for its input."""
    guest.put(f"/tmp/{name}", (PROGRAMS / name).read_bytes())
    guest.sh(f"""cd /tmp; chmod +x {name}; rm -f keys; mkfifo keys
                 PATH=/tmp:$PATH ./{name} {arguments} <>keys >said 2>&1 & echo $! >pid""")


def shown(lcd, after=0.5):
    lcd.guest.sleep(after)
    return lcd.glass().text.translate(picture.LOOK_ALIKES)


def test_every_program_is_in_the_manual():
    assert {path.name for path in PROGRAMS.iterdir()} == set(
        re.findall(r"<\.\./examples/(.*?)>", manual.page("examples")))


def test_clock(guest, lcd):
    start(guest, "clock")
    try:
        first = shown(lcd)
        guest.sh("""mount -t tmpfs none /sys/class/thermal; cd /sys/class/thermal
                    mkdir thermal_zone0; echo 48312 >thermal_zone0/temp
                    ip address add 192.0.2.7/32 dev lo scope global""")
        second = shown(lcd, 1)
    finally:
        guest.sh("kill $(cat /tmp/pid); sleep 1; umount /sys/class/thermal; ip address flush lo")
    assert re.fullmatch(r"\d\d:\d\d:\d\d\|No network", first)
    assert re.fullmatch(r"\d\d:\d\d:\d\d  48°C\|192.0.2.7", second) and second[:8] != first[:8]


def test_now_playing(guest, lcd):
    # In place of mpc: a file is the song, and a line of input says that it has changed.
    guest.put("/tmp/mpc", '#!/bin/sh\nif [ "$1" = idle ]; then read -r _; else cat /tmp/song; fi')
    guest.sh("chmod +x /tmp/mpc; : >/tmp/song")
    start(guest, "now-playing")
    seen = [shown(lcd)]
    for song in b"Caf\xe9\n", "Björk\n100% \x1b[2J, and a long title\n":
        guest.put("/tmp/song", song)
        guest.put("/tmp/keys", "\n")
        seen.append(shown(lcd, 0.25))
    seen.append(shown(lcd, 3))
    guest.sh("kill $(cat /tmp/pid); echo >/tmp/keys")
    assert seen == ["Stopped|", "Unreadable title|", "Björk|100% ?[2J, and a",
                    "Björk|[2J, and a long"]


def test_bar_graph(guest, lcd):
    start(guest, "bar-graph")
    guest.put("/tmp/keys", "6\n25\n50\n62.5\n100\n250\n-3\n19\nmany\n")
    assert shown(lcd, 2) == f"{'▂██':>14}|{'▁▄████ ▃':>16}"
    assert guest.get("/tmp/said") == b"bar-graph: not a number: 'many'\n"


def test_menu(guest, lcd, tmp_path):
    terminfo.install(guest, tmp_path)
    start(guest, "menu", "Play 'Café au lait, no sugar' Quit")
    assert shown(lcd, 2) == "→Play| Café au lait, n"
    guest.put("/tmp/keys", "\x1b[Bj")
    assert shown(lcd) == " Café au lait, n|→Quit"
    guest.put("/tmp/keys", "\x1b[A\n")
    assert shown(lcd) == "→Café au lait, n| Quit"
    assert guest.get("/tmp/said").decode() == "Café au lait, no sugar\n"


def test_systemd_takes_the_clocks_unit(tmp_path):
    unit = (build.TOP / "examples/lcd-clock.service").read_text()
    (tmp_path / "clock.service").write_text(unit.replace("/usr/share/splc780", str(build.TOP)))
    assert build.run("systemd-analyze", "verify", "--recursive-errors=no",
                     tmp_path / "clock.service") == ""
