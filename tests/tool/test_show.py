# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl show: each option on the simulated glass, and how it gets on with other writers."""

import itertools

import pytest

from rig.guest import jobs
from rig.guest.qemu import Guest
from rig.lcdctl import tool
from rig.lcdctl.tool import show
from rig.panel import boards, dots
from rig.panel.lcd import Lcd
from rig.panel.tree import STANDARD, Panel, virt

BIG = Panel(20, 4, light="gpio")
DIMMED = Panel(light="pwm")
BACKPACK = Panel(20, 4, board=boards.YWROBOT)
RAW = Panel(rom=None)
CHECKED = Panel(read_back=True)
LABELLED = Panel(extra='label = "hall door";')
SHAPES = [Panel(8, 1), Panel(16, 1, lines=2), Panel(8, 2), Panel(40, 2), Panel(16, 4),
          Panel(40, 4), RAW, BACKPACK]


def light(lcd):
    return lcd.counters()["light"]


@pytest.mark.parametrize("arguments,shown", [
    (["one\ntwo"], "one|two"),
    ([""], "|"),
    (["In\t21.5℃\n\tout"], "In        21.5ﾟC|             out"),
    (["--row", "2", "under"], "old|under"),
    (["--row", "1", ""], "|screen"),
    (["--row", "1", "--align", "right", "a\nb"], "               a|               b"),
    (["--row", "1", "--wrap", "The washing machine"], "The washing|machine"),
    (["--row", "1", "A row that is too long"], "A row that is to|screen"),
], ids=str)
def test_text_over_an_old_screen(lcd, arguments, shown):
    lcd.show("old\nscreen")
    assert show(lcd, *arguments).text == shown


@pytest.mark.parametrize("panel", SHAPES)
def test_every_shape(attach, panel):
    lcd, width, height = attach(panel), panel.width, panel.height
    words = [letter * (width - 3) for letter in "abcd"[:height]]
    for side, pad in ("left", str.ljust), ("right", str.rjust):
        assert show(lcd, "--wrap", "--align", side, *words).rows() == [
            pad(word, width) for word in words]

    glass = show(lcd, "--row", str(height), "--bar", "50", "é")
    assert glass.rows()[:-1] == [word.rjust(width) for word in words[:-1]]
    assert glass.rows()[-1][0] == "é"
    assert dots.bar(glass, height - 1, 1) == (5 * (width - 1) + 1) // 2

    with jobs.running(lcd.guest, "lcdctl show --follow --align center") as job:
        job.send("".join(f"{number}{number}\n" for number in range(10)), 0.2)
        assert lcd.glass().rows() == [f"{n}{n}".center(width) for n in range(10 - height, 10)]
    with jobs.running(lcd.guest, "lcdctl show --pages 1 '" + "x\n" * height + "last'"):
        lcd.guest.sleep(1.5)
        assert lcd.glass().text == "last" + "|" * (height - 1)


def test_long_row_moves_and_with_row_only_under_the_marquee(guest, lcd):
    title = "Shine on you crazy diamond"
    show(lcd, "--align", "center", f"Floyd\n{title}")
    guest.sleep(3.2)
    assert lcd.glass().text == "     Floyd|on you crazy dia"

    lcd.set("marquee", 1)
    show(lcd, "--row", "1", title)
    for _ in range(3):
        guest.sleep(1.04)
        show(lcd, "--row", "1", title)
    assert "on you crazy di" in lcd.glass().rows()[0]


@pytest.mark.parametrize("arguments,shown,said", [
    (["1\n2\n3"], "1|2", "1 row does not fit and is left out"),
    (["--row", "2", "1\n2\n3"], "|1", "2 rows do not fit and are left out"),
    (["x" * 257], "x" * 16 + "|", "cut after 256 cells"),
], ids=["rows", "row", "cells"])
def test_what_is_left_out_is_said(guest, lcd, arguments, shown, said):
    outcome = tool.lcdctl(guest, "show", *arguments)
    assert (outcome.status, lcd.glass().text, outcome.err.count("\n")) == (0, shown, 1)
    assert said in outcome.err


@pytest.mark.parametrize("options,pages", [
    ("'one\ntwo\nthree\nfour'", ["one|two", "three|four"]),
    ("--wrap The washing machine is done, take it out",
     ["The washing|machine is done,", "take it out|"]),
    ("--row 2 --align right 'a\nb\nc'", [f"title|{letter:>16}" for letter in "abc"]),
    ("--row 1 'a\nb\nc'", ["a|b", "c|"]),
    ("--bar 100 'a\nb\nfull '", ["a|b", "full " + "█" * 11 + "|"]),
], ids=["plain", "wrap", "row", "short page", "bar"])
def test_pages_go_round(guest, lcd, options, pages):
    lcd.show("title")
    tool.install(guest)
    with jobs.running(guest, f"lcdctl show --pages 3 {options}") as job:
        for page in 2 * pages:
            for seconds in 0.2, 2.5:
                guest.sleep(seconds)
                assert lcd.glass().text == page
            guest.sleep(0.3)
        assert (job.status, job.said) == (None, "")


def test_page_stays_until_its_long_row_has_shown_its_end(guest, lcd):
    tool.install(guest)
    with (lcd.filming() as frames,
          jobs.running(guest, "lcdctl show --pages 3 'Washing machine is done\nb\nc'")):
        guest.sleep(7)
    seen = [frame.text for frame in frames]
    assert seen.index(" machine is done|b") < seen.index("c|")


def test_bar_has_every_column_of_dots(lcd):
    glasses = tool.show_each(lcd, [["--bar", f"{columns * 1.25}"] for columns in range(81)])
    assert [dots.bar(glass, 0) for glass in glasses] == list(range(81))


@pytest.mark.parametrize("options", [
    [], ["--row", "1"], ["--wrap"], ["--align", "right"], ["--pages", "1"], ["--follow"],
    ["--follow", "--row", "1"], ["--bar", "0"], ["--row", "1", "--bar", "0"], ["--col", "2"],
    ["--for", "9"], ["--follow", "--for", "9"]], ids=" ".join)
def test_text_is_only_text(attach, options):
    lcd = attach(BIG)
    for text, shown in (("a\x1b[L-\x1b[Ld\x1bcb", "ab"),
                        ("\x1b]780;notice;0\aa\x1b\x1b[L-b\x1b[2", "ab"),
                        ("a\f\b\x01\x0e\x18\x7f\x9b2J\u07c1", "a???????2J?"),
                        ("%s%n 100% $x", "%s%n 100% $x")):
        glass = show(lcd, *options, *[text] * ("--bar" in options), stdin=text)
        assert (glass.rows()[0].strip(), light(lcd)) == (shown, 100)


@pytest.mark.parametrize("modes", ["", "\x1b%@", "\x1b(0", "\x1b%@\x1b(0", "\x1b[?7h\x1b[?25h",
                                   "\x1b[?780h", "\x1b[2;3r"])
@pytest.mark.parametrize("options", [[], ["--row", "1"], ["--col", "1"]], ids=" ".join)
def test_modes_do_not_matter_and_stay(attach, modes, options):
    def probe():
        """A text that comes out differently under each of the modes"""
        return lcd.show("\flqk é, and a row that is too long\n2\n3\n4\n5").look(), lcd.read()

    lcd = attach(BIG)
    lcd.set("scroll", 1)
    lcd.show(modes)
    before = probe()
    rows = ["quick 10.5 é, {~} -+", "a", "b", "all of the last row."]
    assert [row.rstrip() for row in show(lcd, *options, "\n".join(rows)).rows()] == rows
    assert probe() == before


def test_rows_read_back_as_they_were_given(lcd):
    show(lcd, "--row", "2", "é, 10.5 quick")
    assert lcd.read().decode().splitlines()[1] == "é, 10.5 quick   "


def test_no_slot_is_kept_and_a_users_glyph_stays(lcd):
    for arguments in ["--big", "12:48"], ["--row", "1", "--bar", "33"]:
        show(lcd, *arguments)
    assert lcd.show("\féèêåøçłš").text == "éèêåøçłš|"

    lcd.show("\f\x1b[LG3" + "15" * 8 + ";\3")
    assert show(lcd, "--row", "2", "--bar", "33").dots(0) == (0x15,) * 8


@pytest.mark.parametrize("options", [[], ["--align", "center"], ["--row", "2"], ["--big"]],
                         ids=" ".join)
def test_clock_never_blinks_and_sends_only_what_changed(attach, options):
    lcd = attach(BIG)
    lcd.set("refresh_ms", 0)
    old = show(lcd, *options, "12:48")
    with lcd.counting() as sent:
        show(lcd, *options, "12:48")
    assert sent["strobes"] == 0

    with lcd.filming() as frames, lcd.counting() as sent:
        new = show(lcd, *options, "12:49")
    changed = sum(a != b for a, b in zip(old.look(), new.look()))
    # Two strobes a byte, and at most an address for each cell
    assert 0 < sent["strobes"] <= 4 * changed
    for frame in frames:
        assert all(cell in ends for cell, *ends in zip(frame.look(), old.look(), new.look()))


def test_two_programs_each_own_a_row(guest, lcd):
    show(lcd, "top 0\nbottom 0")
    with lcd.filming() as frames:
        guest.sh("""count() { for n in $(seq 9); do lcdctl show --row $1 $2 $n; done; }
                    count 1 top & count 2 bottom; wait""")
    seen = [frame.text.split("|") for frame in frames]
    for row, word in enumerate(["top", "bottom"]):
        assert [text for text, _ in itertools.groupby(rows[row] for rows in seen)] == [
            f"{word} {number}" for number in range(10)]


@pytest.mark.parametrize("panel", [BIG, DIMMED, BACKPACK])
def test_light_goes_out_after_the_last_alert(guest, attach, panel):
    lcd = attach(panel)
    lit = light(lcd)
    lcd.set("flash_ms", 30000)
    for arguments in ["alert"], []:
        assert show(lcd, "--wake", *arguments, stdin="not read").text.startswith("alert")
        guest.sleep(29)
        assert light(lcd) == lit > 0
    guest.sleep(4)
    assert light(lcd) == 0

    lcd.set("flash_ms", 0)
    for state, level in ("on", lit), ("off", 0):
        assert show(lcd, "--light", state, stdin="not read").text.startswith("alert")
        show(lcd, "--wake")
        assert light(lcd) == level
    assert (show(lcd, "--light", "on", "day").text[:4], light(lcd)) == ("day|", lit)


@pytest.mark.parametrize("panel,levels", [
    (DIMMED, {"100%": 100, "40%": 40, "0,1 %": 1, "0%": 0}), (BIG, {"1%": 100, "0%": 0}),
    (BACKPACK, {"0%": 0, "30%": 100})], ids=["pwm", "gpio", "backpack"])
def test_brightness(attach, panel, levels):
    lcd = attach(panel)
    show(lcd, "--light", "off", "text")
    for percent, level in levels.items():
        assert (show(lcd, "--light", percent).text[:5], light(lcd)) == ("text|", level)
    show(lcd, "--light", "on")
    assert light(lcd) == 100


def test_follow_wakes_for_each_line_but_switches_the_light_once(guest, attach):
    lcd = attach(BIG)
    tool.install(guest)
    with jobs.running(guest, "lcdctl show --follow --wake") as job:
        for _ in range(2):
            job.send("alert\n")
            assert light(lcd) == 100
            guest.sleep(5)
            assert light(lcd) == 0
    with jobs.running(guest, "lcdctl show --follow --light on") as job:
        assert light(lcd) == 100
        lcd.show("\x1b[L-")
        job.send("night\n")
        assert (lcd.glass().text, light(lcd)) == ("night|||", 0)


@pytest.mark.deep
def test_light_is_found_by_a_phandle_that_ends_like_a_line():
    with Guest(virt([DIMMED], f"&light_{DIMMED.name} {{ phandle = <0x0a>; }};")) as guest:
        guest.insmod("lcd-sim", "pwm_bl", "splc780")
        lcd = Lcd(guest, DIMMED)
        lcd.plug_in()
        lcd.bind()
        show(lcd, "--light", "off")
        assert light(lcd) == 0


def test_panel_with_no_light_still_shows_the_text(guest, lcd):
    for arguments, status in ((["--wake", "alert"], 0), (["--light", "off"], 1),
                              (["--light", "5%"], 1)):
        outcome = tool.lcdctl(guest, "show", *arguments)
        assert outcome.status == status and "no backlight" in outcome.err
    assert lcd.glass().text == "alert|"


def test_panel_by_name_path_and_label(guest, attach):
    first, second = attach(STANDARD), attach(LABELLED)
    for name in "lcd1", "/dev/lcd1", "hall door":
        assert tool.lcdctl(guest, "show", "-d", name, name).status == 0
        assert (first.glass().text, second.glass().text) == ("|", f"{name}|")
    assert tool.lcdctl(guest, "show", "-d", "attic", "x").status == 1
    assert tool.lcdctl(guest, "show", "--row", "3", "x")[::2] == (
        2, 'lcdctl: there is no row 3: the display lcd is 16x2 (see "lcdctl show --help")\n')


def test_member_of_video_needs_no_sudo_and_others_hear_why(guest, attach):
    lcd = attach(BIG)
    tool.install(guest)
    jobs.share_with_video(guest, "lcd")
    for arguments in "one", "--row 2 two", "--light off":
        assert guest.sh(jobs.as_user("member", f"lcdctl show {arguments}")) == ""
    for arguments in "x", "--row 2 x", "--light on":
        assert "group video" in guest.sh(jobs.as_user("stranger", f"lcdctl show {arguments}"), 1)
    assert (lcd.glass().text, light(lcd)) == ("one|two||", 0)


def test_panel_that_does_not_answer_or_goes_away(guest, attach):
    lcd = attach(CHECKED)
    lcd.control(f"unplug 0 {10**15}")
    outcome = tool.lcdctl(guest, "show", "hello")
    assert outcome.status == 1 and "does not answer" in outcome.err

    with (jobs.running(guest, "lcdctl show --pages 1 --row 2 'a\nb'") as pages,
          jobs.running(guest, "lcdctl show --follow") as follow):
        lcd.unbind()
        follow.send("line\n", 2)
        for job in pages, follow:
            assert (job.status, job.said) == (1, "lcdctl: the display lcd has gone away\n")
    lcd.control("forgive")


def test_command_that_runs_for_long_keeps_to_its_panel(guest, attach):
    """The two panels come back in the other order, and so with each other's names."""
    hall, other = attach(LABELLED), attach(STANDARD)
    tool.install(guest)
    with (jobs.running(guest, "lcdctl show -d 'hall door' --follow") as follow,
          jobs.running(guest, "lcdctl show -d 'hall door' --follow --row 2") as silent,
          jobs.running(guest, "lcdctl show -d 'hall door' --pages 2 'a\nb\nc'") as pages):
        guest.sh(f"kill -STOP {follow.pid} {silent.pid} {pages.pid}")
        for step in hall.unbind, other.unbind, other.bind, hall.bind:
            step()
        other.show("\fmine")
        follow.send("for the hall\n")
        guest.sh(f"kill -CONT {follow.pid} {silent.pid} {pages.pid}")
        guest.sleep(3)
        assert (other.name, other.glass().text) == ("lcd", "mine|")
        for job in follow, silent, pages:
            assert (job.status, job.said) == (1, "lcdctl: the display lcd has gone away\n")
