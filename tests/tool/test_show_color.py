# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl on a light that is a chip of its own: colours, levels, notices and the night."""

import pytest

from rig.guest import jobs
from rig.lcdctl import status, tool
from rig.lcdctl.tool import show
from rig.panel import boards
from rig.panel.tree import STANDARD, Panel

CHIPS = [Panel(board=boards.GROVE, light_chip=chip) for chip in boards.LIGHT_CHIPS]
RGB = CHIPS[0]
SWITCHED = Panel(light="gpio")


def has(lcd, color, share=1.0):
    """One chip has only 191 levels, and the driver rounds up, so a lit colour is not exact."""
    wanted = bytes.fromhex(color if lcd.panel.light_chip in boards.WITH_COLORS else "ffffff")
    return all(abs(real - share * full) < 3 and bool(real) == bool(share * full)
               for real, full in zip(bytes.fromhex(lcd.color()), wanted))


@pytest.mark.deep(but_first=3)
@pytest.mark.parametrize("panel", CHIPS)
def test_colour_level_and_notice(guest, attach, panel):
    lcd = attach(panel)
    show(lcd, "text")
    for options, text, color, share in (("--color orange", "text|", "ff8000", 1),
                                        ("--light 30%", "text|", "ff8000", 0.3),
                                        ("--light off", "text|", "ff8000", 0),
                                        ("--color blue", "text|", "0000ff", 0),
                                        ("--for 2 --color red Door", "Door|", "ff0000", 0.3)):
        assert show(lcd, *options.split(), stdin="not read").text == text
        assert has(lcd, color, share), (options, lcd.color())
    guest.sleep(2.1)
    assert (lcd.glass().text, lcd.color()) == ("text|", "000000")
    show(lcd, "--light", "on")
    assert has(lcd, "0000ff", 0.3)
    show(lcd, "--light", "0.1%")
    assert has(lcd, "0000ff", 0.001)


@pytest.mark.deep(but_first=1)
@pytest.mark.parametrize("panel", CHIPS)
def test_night_gives_the_light_back_with_its_colour_and_level(guest, attach, panel):
    lcd = attach(panel)
    show(lcd, "--color", "cyan", "--light", "50%")
    hour = int(guest.sh("date +%H"))
    with status.running(lcd, "page", f"--night {hour:02}:00-{(hour + 2) % 24:02}:00") as job:
        assert (lcd.glass().text, lcd.color(), job.said) == ("page|", "000000", "")
    assert has(lcd, "00ffff", 0.5)


@pytest.mark.parametrize("panel,light", [(STANDARD, None), (SWITCHED, 100)])
def test_other_displays_ignore_a_colour_silently(attach, panel, light):
    lcd = attach(panel)
    for options, text in ("text", "text|"), ("", "text|"), ("--for 9 Door", "Door|"):
        assert show(lcd, "--color", "red", *options.split()).text == text
        assert light in (None, lcd.counters()["light"])


def test_follow_colours_the_light_once_and_each_notice(guest, attach):
    lcd = attach(RGB)
    tool.install(guest)
    with jobs.running(guest, "lcdctl show --follow --color green") as job:
        assert lcd.color() == "00ff00"
        lcd.set("color", "0000ff")
        job.send("line\n")
        assert (lcd.glass().text, lcd.color()) == ("line|", "0000ff")
    with jobs.running(guest, "lcdctl show --follow --for 1 --color red") as job:
        for _ in range(2):
            assert lcd.color() == "0000ff"
            job.send("Door\n")
            assert (lcd.glass().text, lcd.color()) == ("Door|", "ff0000")
            guest.sleep(1.1)


def test_refused_text_leaves_the_colour(guest, attach):
    lcd = attach(RGB)
    assert tool.lcdctl(guest, "show", "--color", "red", "--stdin", stdin=b"Caf\xe9 ").status == 1
    lcd.show()
    assert lcd.color() == "ffffff"


def test_colour_needs_only_the_device_and_disturbs_no_writer(guest, attach):
    lcd = attach(RGB)
    tool.install(guest)
    with guest.opened(lcd.node) as fd:
        guest.write(fd, "\f\x1b[2;")
        assert guest.sh("unshare -m sh -c 'umount -l /sys; lcdctl show --color red'") == ""
        guest.write(fd, "2Hx")
    assert (lcd.show().text, lcd.color()) == ("| x", "ff0000")


def test_group_video_may_set_the_colour_and_the_level(guest, attach):
    lcd = attach(RGB)
    tool.install(guest)
    jobs.share_with_video(guest, "lcd")
    guest.sh(jobs.as_user("member", "echo 00ff00 >/sys/class/misc/lcd/color"))
    assert guest.sh(jobs.as_user("member", "lcdctl show --light 20%")) == ""
    assert "group video" in guest.sh(jobs.as_user("stranger", "lcdctl show --color red"), 1)
    assert lcd.color() == "003300"
