# SPDX-License-Identifier: GPL-2.0-only
"""The bridge acts as a Pertelian X2040, and gives its panel back as it found it."""

import os
import re
import signal

import pytest

from rig import build
from rig.fuzz import fuzz_bridge, libfuzzer
from rig.guest import jobs
from rig.lcdctl import status, tool
from rig.lcdctl.bridge import PORT, bridging, prepare
from rig.panel import boards
from rig.panel.tree import Panel

BIG = Panel(20, 4, light="gpio")
DIMMED = Panel(light="pwm")
BACKPACK = Panel(20, 4, board=boards.YWROBOT)
GROVE = Panel(board=boards.GROVE)
A02 = Panel(rom="a02")
SIX_SLOTS = Panel(board=boards.AQM, rom="st7032")
NO_SLOTS = Panel(board=boards.AQM, rom="st7032", slots=0)
TWO_CHIPS = Panel(40, 4)
TALL = Panel(16, 1, lines=1, extra="sunplus,font-5x10;")
SHAPES = [Panel(8, 1), Panel(16, 1, lines=2), Panel(20, 1), Panel(8, 2), Panel(40, 2),
          Panel(16, 4), Panel(20, 4, bus=8), Panel(rom=None), TALL, BACKPACK, GROVE]

CLEAR, LIGHT_OFF, LIGHT_ON = b"\xfe\x01", b"\xfe\x02", b"\xfe\x03"
# Eight glyphs that are all unlike, and have no blank row
GLYPHS = [tuple(1 + (5 * glyph + 3 * y) % 31 for y in range(8)) for glyph in range(8)]
DEFINE = b"\xfe\x40" + bytes(row for glyph in GLYPHS for row in glyph)


def at(address):
    return bytes([0xfe, 0x80 | address])


def send(lcd, *pieces, port=PORT, wait=0.1):
    """Each piece comes from an open of its own."""
    for piece in pieces:
        with lcd.guest.opened(port, os.O_WRONLY | os.O_NOCTTY) as fd:
            lcd.guest.write(fd, piece)
        lcd.guest.sleep(wait)
    return lcd.glass()


def test_habits_of_a_real_chip(attach):
    lcd = attach(BIG)
    with bridging(lcd):
        assert send(lcd, b"The first row runs o" b"n into the third").text == (
            "The first row runs o||n into the third|")
        assert send(lcd, CLEAR + at(0x28) + b"0x28" + at(0x66) + b"ends").text == (
            "ds|0x28||" + "en".rjust(20))
        assert send(lcd, CLEAR + at(5) + b"\xfe\x04cba\xfe\x06\xfe\x18").text == "  abc|||"
        assert send(lcd, at(0x43) + b"\xfe\x0e").cursors == [(2, 1, "line")]
        assert send(lcd, b"\xfe\x14\xfe\x0d").cursors == [(3, 1, "blink")]
        assert send(lcd, b"\xfe\x08").dark
        assert send(lcd, b"\xfe\x0c").text == "  abc|||"


@pytest.mark.parametrize("panel", SHAPES)
def test_every_shape_and_bus(attach, panel):
    lcd, width = attach(panel), panel.width
    rows = ["".join(chr(ord("A") + (7 * y + x) % 26) for x in range(width - 1))
            for y in range(panel.height)]
    with bridging(lcd) as bridge:
        lcd.guest.sleep(0.1)
        glass = send(lcd, DEFINE + b"".join(
            at(y % 2 * 0x40 + y // 2 * width) + row.encode() + b"\5" for y, row in enumerate(rows)))
        assert bridge.said == ""
    assert [row[:-1] for row in glass.rows()] == rows
    assert glass.dots(width - 1) == GLYPHS[5]


def test_two_chips_show_the_rows_that_can_be_addressed(attach):
    lcd = attach(TWO_CHIPS)
    with bridging(lcd) as bridge:
        assert send(lcd, b"x" * 40 + b"second").text == "x" * 40 + "|second||"
        assert "give the program the size 40x2" in bridge.said


def test_no_data_is_a_control(attach):
    lcd = attach(A02)
    with bridging(lcd):
        glass = send(lcd, DEFINE + at(0) + bytes(range(16)),
                     at(0x40) + b"\x1bc\x18\x1a\x7f\xc3\xa4")
    assert [glass.dots(cell) for cell in range(16)] == 2 * GLYPHS
    assert bytes(glass.codes[16:24]) == b"\x1bc\x18\x1a\x7f\xc3\xa4 "


def test_bytes_may_be_cut_anywhere(attach):
    lcd = attach(BIG)
    stream = b"old" + CLEAR + b"\xfe\x48\1\2\3" + at(0x54) + b"new\1" + LIGHT_OFF
    with bridging(lcd):
        glass = send(lcd, *(bytes([byte]) for byte in stream), wait=0.07)
        assert lcd.counters()["light"] == 0
    assert (glass.text, glass.dots(63)) == ("|||new①", (1, 2, 3, 0, 0, 0, 0, 0))


def test_program_that_was_stopped_inside_an_instruction(lcd):
    with bridging(lcd):
        assert send(lcd, b"old\xfe", CLEAR + b"new").text == "new|"


def test_redrawing_the_same_screen_sends_nothing(lcd):
    lcd.set("refresh_ms", 0)
    with bridging(lcd):
        send(lcd, b"steady")
        with lcd.counting() as sent:
            send(lcd, CLEAR, b"steady", wait=0.001)
            lcd.guest.sleep(0.1)
    assert sent["strobes"] == 0


def test_glass_follows_a_port_that_never_falls_quiet(lcd):
    with bridging(lcd):
        assert send(lcd, *[at(0) + b"busy"] * 40, wait=0.002).text == "busy|"


def test_garbled_panel_is_repaired_while_the_bridge_sleeps(lcd):
    with bridging(lcd) as bridge:
        before = send(lcd, DEFINE + at(0) + b"kept \3")
        wakes = bridge.figure("voluntary_ctxt_switches")
        lcd.control("brownout 0 1000000")
        assert lcd.glass().look() != before.look()
        lcd.guest.sleep(60)
        assert lcd.glass().look() == before.look()
        lcd.control("forgive")
        assert bridge.figure("voluntary_ctxt_switches") == wakes
        assert bridge.figure("nonvoluntary_ctxt_switches") < 100


def test_glyphs_move_to_free_slots_and_then_show_stand_ins(attach):
    lcd = attach(SIX_SLOTS)
    with bridging(lcd) as bridge:
        glass = send(lcd, DEFINE + at(0) + b"\1\7\x0e")
        assert [glass.dots(cell) for cell in range(3)] == [GLYPHS[1], GLYPHS[7], GLYPHS[6]]
        glass = send(lcd, b"\xfe\x70" + bytes(7) + b"\x1f" * 9 + at(0) + bytes(range(8)))
        assert [glass.dots(cell) for cell in range(6)] == GLYPHS[:6]
        assert glass.rows()[0][6:8] == "_#"
        assert "has 6 of the 8 glyph slots" in bridge.said


def test_chip_with_no_slots(attach):
    lcd = attach(NO_SLOTS)
    with bridging(lcd) as bridge:
        assert send(lcd, b"\xfe\x40" + b"\x1f" * 8 + b"\x10" * 8 + at(0) + b"\0\0\1\2.").text == (
            "##! .|")
        assert "has 0 of the 8 glyph slots" in bridge.said


@pytest.mark.parametrize("panel,light,how", [
    (BIG, {}, signal.SIGTERM), (BACKPACK, {"bl_power": 4}, signal.SIGHUP),
    (BIG, {"brightness": 0}, signal.SIGINT), (DIMMED, {"brightness": 25}, signal.SIGTERM),
    (DIMMED, {"brightness": 25, "bl_power": 4}, signal.SIGTERM)], ids=str)
def test_panel_is_given_back_as_it_was_found(attach, panel, light, how):
    def state():
        return lcd.counters()["light"], lcd.guest.sh(f"""cd /sys/class/backlight/{lcd.light}
            cat brightness bl_power; cd /sys/class/misc/lcd; cat utf8 wrap scroll marquee rom""")

    lcd = attach(panel)
    for name, value in light.items():
        lcd.set_light(name, value)
    lcd.set("scroll", 1)
    lcd.show("\x1b%@\x1b[?7;780h")
    found = state()
    with bridging(lcd) as bridge:
        assert state()[0] == found[0]
        send(lcd, DEFINE + at(0) + bytes(range(8)) + b"\xfe\x0f" + (
            LIGHT_OFF if found[0] else LIGHT_ON))
        assert bool(state()[0]) != bool(found[0])
        assert (bridge.stop(how), bridge.said) == (0, "")
    glass = lcd.show()
    assert (glass.text.strip("|"), glass.cursors, state()) == ("", [], found)
    assert lcd.show("\x1b%Géèêåøçłš").text.strip("|") == "éèêåøçłš"
    assert "lcd" not in lcd.guest.sh("ls /run/splc780")


@pytest.mark.parametrize("lit", [True, False])
def test_killed_bridge_leaves_nothing_wrong_once_the_next_has_stopped(attach, lit):
    def modes():
        return [lcd.get(name) for name in ("utf8", "wrap", "scroll", "marquee")]

    lcd = attach(BIG)
    lcd.set("scroll", 1)
    lcd.show("\x1b[?7;780h\x1b[L" + "-+"[lit])
    found = modes(), lcd.counters()["light"]
    for _ in range(2):
        with bridging(lcd) as bridge:
            send(lcd, b"drawn" + (LIGHT_OFF if lit else LIGHT_ON))
            bridge.stop(signal.SIGKILL)
        assert modes() == found[0] and lcd.counters()["light"] != found[1]
    with bridging(lcd) as bridge:
        assert (bridge.stop(), bridge.said) == (0, "")
    assert (modes(), lcd.counters()["light"]) == found
    assert (lcd.show("é").text, lcd.guest.sh("ls /run/splc780")) == ("é|||", "")


@pytest.mark.parametrize("lights", ["\x1b]780;notice;3000\aBell", "\x1b[L*"])
def test_light_that_is_on_only_for_a_while_is_not_taken_for_the_setting(guest, attach, lights):
    lcd = attach(BIG)
    lcd.show("\x1b[L-")
    lcd.show(lights)
    with bridging(lcd):
        assert lcd.counters()["light"]
        guest.sleep(5)
        assert not lcd.counters()["light"]
    assert not lcd.counters()["light"]


def test_bridge_that_stops_under_a_notice_leaves_that_lit(guest, attach):
    lcd = attach(BIG)
    lcd.show("\x1b[L-")
    with bridging(lcd):
        lcd.show("\x1b]780;notice;3000\aBell")
    assert lcd.counters()["light"]
    guest.sleep(3.1)
    assert not lcd.counters()["light"]


def test_frames_are_right_under_the_modes_that_the_bridge_found(attach):
    lcd = attach(BIG)
    lcd.set("scroll", 1)
    for modes in "\x1b[?7h", "\x1b[?780h":
        lcd.show(modes)
        with bridging(lcd):
            assert send(lcd, b"a" * 20 + b"c" * 20 + b"b" * 20 + b"\xdf" * 20).rows() == [
                letter * 20 for letter in "abcﾟ"]


def test_file_of_the_users_beside_the_port_is_left_alone(guest, attach):
    lcd = attach(BIG)
    guest.put("/tmp/port.light", "precious")
    with bridging(lcd, "--port /tmp/port") as bridge:
        assert (bridge.stop(), guest.get("/tmp/port.light")) == (0, b"precious")


def test_bridge_under_nohup_outlives_its_terminal(guest, lcd):
    prepare(guest)
    with jobs.running(guest, "sh -c \"trap '' HUP; exec lcdctl bridge\"") as bridge:
        guest.sh(f"kill -HUP {bridge.pid}")
        assert (send(lcd, b"still here").text, bridge.status) == ("still here|", None)


def test_bridge_ends_when_its_panel_goes_away(lcd):
    with bridging(lcd) as bridge:
        lcd.unbind()
        lcd.guest.sleep(0.1)
        assert (bridge.status, bridge.said) == (1, "lcdctl: the display lcd has gone away\n")
    assert "lcd" not in lcd.guest.sh("ls /run/splc780")


def test_port_is_open_to_those_who_may_write_the_panel(guest, lcd):
    def writers():
        return [user for user in ("root", "member", "stranger") if guest.sh(
            jobs.as_user(user, f"sh -c ': <>{PORT}'") + " 2>/dev/null && echo yes || true")]

    with bridging(lcd):
        assert writers() == ["root"]
        jobs.share_with_video(guest, "lcd")
        assert writers() == ["root", "member"]
        guest.sh("chmod 644 /dev/lcd")
        assert writers() == ["root"]


def test_member_of_video_runs_it_on_a_port_of_their_own(guest, lcd):
    prepare(guest)
    jobs.share_with_video(guest, "lcd")
    guest.sh("chmod 666 /dev/ptmx; mkdir /run/mine; chown member /run/mine")
    assert "use sudo, or give another place" in guest.sh(jobs.as_user("member", "lcdctl bridge"), 1)
    command = jobs.as_user("member", "lcdctl bridge --port /run/mine/port")
    with jobs.running(guest, command) as bridge:
        assert send(lcd, b"mine", port="/run/mine/port").text == "mine|"
        assert guest.sh("stat -Lc '%U %G %a' /run/mine/port") == "member video 660\n"
        assert (bridge.stop(), bridge.said) == (0, "")


@pytest.mark.parametrize("lock", ["flock(node, fcntl.LOCK_EX)", "flock(node, fcntl.LOCK_SH)",
                                  "lockf(node, fcntl.LOCK_EX)"])
def test_a_lock_of_another_program_on_the_panel_keeps_no_bridge_out(guest, lcd, lock):
    script = f"import fcntl; node = open('/dev/lcd', 'w'); fcntl.{lock}; print(); input()"
    with jobs.running(guest, f'python3 -Suc "{script}"') as locker:
        status.wait_until(guest, lambda: locker.said == "\n", 10)
        with bridging(lcd) as bridge:
            assert (bridge.said, send(lcd, b"mine").text) == ("", "mine|")
            assert "has a bridge already" in guest.sh("timeout 2 lcdctl bridge --port /tmp/b", 1)


def test_the_bridge_does_not_hold_up_scripts_that_take_turns(guest, lcd):
    script = "; ".join(["from fcntl import *", "node = open('/dev/lcd', 'w')",
                        "flock(node, LOCK_EX | LOCK_NB)", "lockf(node, LOCK_EX | LOCK_NB)"])
    with bridging(lcd):
        assert guest.sh(f'python3 -Sc "{script}"') == ""


def test_port_replaces_only_the_link_of_a_killed_bridge(guest, attach):
    first, second = attach(BIG), attach(A02)
    guest.put("/tmp/mine", "precious")
    with bridging(first) as bridge:
        send(first, b"in use")
        for arguments, cause in ((["--port", "/tmp/other"], "has a bridge already"),
                                 (["-d", "lcd1", "--port", PORT], "exists already"),
                                 (["-d", "lcd1", "--port", "/tmp/mine"], "exists already")):
            outcome = tool.lcdctl(guest, "bridge", *arguments)
            assert outcome.status == 1 and cause in outcome.err
        assert (first.show().text, guest.get("/tmp/mine")) == ("in use|||", b"precious")
        bridge.stop(signal.SIGKILL)
    with bridging(second, f"-d lcd1 --port {PORT}"):
        assert send(second, b"again").text == "again|"


def test_unit_is_valid_and_hears_when_the_port_is_there(guest, lcd, tmp_path):
    unit = (build.TOP / "packaging/lcdctl-bridge@.service").read_text()
    (tmp_path / "bridge@lcd.service").write_text(unit.replace("/usr/bin/lcdctl", "/bin/true"))
    assert build.run("systemd-analyze", "verify", "--recursive-errors=no", "--man=no",
                     tmp_path / "bridge@lcd.service") == ""

    prepare(guest)
    command = re.search("ExecStart=/usr/bin/(.*)", unit)[1].replace("%i", "lcd")
    guest.put("/tmp/manager.py", "import _socket, os\n"
              "s = _socket.socket(_socket.AF_UNIX, _socket.SOCK_DGRAM); s.bind('/tmp/notify')\n"
              f"print(s.recv(99), os.path.exists('{PORT}'))")
    with jobs.running(guest, "python3 -IS /tmp/manager.py") as manager:
        guest.sleep(1)
        with jobs.running(guest, f"NOTIFY_SOCKET=/tmp/notify {command}"):
            guest.sleep(0.2)
            assert manager.said == "b'READY=1' True\n"


@pytest.mark.deep
def test_short_fuzzing_pass_finds_nothing(tmp_path):
    fuzz_bridge.sow(tmp_path, 500)
    assert libfuzzer.runs(fuzz_bridge.command(tmp_path, "-seed=1", "-runs=5000")) >= 5000
