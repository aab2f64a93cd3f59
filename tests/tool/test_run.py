# SPDX-License-Identifier: GPL-2.0-only
"""Programs that drive a display themselves, under lcdctl run: on the glass and in the preview."""

import re
import signal
from dataclasses import replace

import pytest

from rig import manual
from rig.guest import jobs
from rig.lcdctl import kit
from rig.lcdctl.places import Glass, Preview
from rig.panel import boards, frames, neighbours, sharing
from rig.panel.tree import Panel

DEEP = pytest.mark.deep
BACKPACK = Panel(board=boards.YWROBOT)
GROVE = Panel(board=boards.GROVE, light_chip="pca9633")
ELSEWHERE = Panel(20, 4, board=replace(boards.YWROBOT, name="at26", address=0x26))
LIGHTS = {kind: replace(GROVE, light_chip=kind) for kind in boards.LIGHT_CHIPS}
MODES = ("utf8", "wrap", "scroll", "marquee")
# The bytes of a backpack for "start in four-line mode and clear", and for the letter K
START = " ".join(f"{half << 4 | enable | 8}" for half in (3, 3, 3, 2, 2, 8, 0, 12, 0, 1)
                 for enable in (4, 0))
LETTER_K = "0x4d 0x49 0xbd 0xb9"


@pytest.fixture(autouse=True, scope="module")
def installed(guest):
    kit.install(guest)


@pytest.fixture(params=["glass", "preview"])
def place(request, guest, attach):
    """Gives a function that takes the panel which the program expects."""
    return lambda panel: Glass(attach(panel)) if request.param == "glass" else Preview(guest)


def run_python(place, driver, program):
    return place.run(kit.python(place.guest, driver, program, place.bus))


def send(bus, address, data):
    return f"i2ctransfer -y {bus} w{len(data.split())}@{address:#x} {data}"


@DEEP(but_first=1)
def test_kit_s_file_finds_its_module_with_i2cdetect(place):
    program = "find(); start(); write(0, 0, 'Greetings!'); write(1, 1, 'from the kit')"
    assert run_python(place(BACKPACK), kit.NIBBLES, program) == ("Greetings!| from the kit", "")


@DEEP
def test_without_run_the_kit_s_file_fails(attach):
    lcd = attach(BACKPACK)
    command = kit.python(lcd.guest, kit.NIBBLES, "find()", lcd.adapter)
    assert "I2C Address Error" in lcd.guest.sh(f"PATH=/usr/sbin:$PATH {command}", status=1)


@pytest.mark.parametrize("language", ["C", pytest.param("Python", marks=DEEP)])
def test_display_and_a_sensor_on_the_same_bus_both_work(attach, language):
    lcd = attach(BACKPACK)
    lcd.set("refresh_ms", 0)
    neighbours.add_sensor(lcd, 0x38, reads_as=0x5a)
    program = "start(); write(0, 0, f'sensor {bus.read_byte_data(0x38, 0x71):x}')"
    command = (f"i2c-user kit {lcd.adapter}" if language == "C" else
               kit.python(lcd.guest, kit.LCD_BYTE, program, lcd.adapter))
    with lcd.counting() as grown:
        assert Glass(lcd).run(command) == ("sensor 5a|", "")
    assert neighbours.traffic(lcd)[0x38].reads == 1
    # The program itself has sent 90 messages of two bytes, and a Clear.
    assert grown["bytes"] < 70 and grown["clears"] == 0


@DEEP
def test_script_with_its_own_driver_in_the_preview_has_no_sensor(guest):
    shown, said = run_python(Preview(guest), kit.LCD_BYTE, """
        start(); write(0, 0, "no sensor:")
        try:
            bus.read_byte(0x38)
        except OSError as error:
            write(0, 1, error.strerror)""")
    assert (shown, said) == ("no sensor:|No such device o", "")
    assert "I2C_SMBUS: No such device" in guest.sh(
        kit.under_run("i2c-user kit 1", "--preview", "16x2"), status=1)


@DEEP
def test_stray_byte_before_each_real_one_does_no_harm(place):
    program = """
        put = lambda bits: bus.write_byte_data(0x27, 0x09, bits)
        start(); write(2, 1, "stray")"""
    assert run_python(place(BACKPACK), kit.LCD_BYTE, program) == ("|  stray", "")


@DEEP(but_first=1)
def test_grove_program_sets_text_and_colour(place):
    where = place(GROVE)
    program = "text(['Hello', 'Grove']); color(0, 128, 64)"
    assert run_python(where, kit.GROVE, program) == ("Hello|Grove", "")
    assert where.color() == "008040"


def test_script_of_i2cset_needs_no_start_up_on_a_display_that_runs(place):
    where = place(BACKPACK)
    assert where.run(f"for byte in {LETTER_K}; do i2cset -y {where.bus} 0x27 $byte; done") == (
        "K|", "")


def test_program_that_counts_on_a_chip_that_has_just_got_power(guest):
    """The data sheet's own example switches to four lines with a single strobe."""
    halves = " ".join(f"{half << 4 | enable}" for half in (2, 2, 8, 0, 12) for enable in (4, 0))
    assert Preview(guest).run(send(1, 0x27, f"{halves} {LETTER_K}")) == ("K|", "")


def detected(table):
    return [word for row in table.splitlines()[1:9] for word in row.split()[1:] if word != "--"]


def test_i2cdetect_lists_the_preview_s_modules_and_no_real_bus_is_opened(attach):
    first, second = attach(BACKPACK), attach(ELSEWHERE)
    on_bus_1 = next(lcd for lcd in (first, second) if lcd.adapter == 1)
    on_bus_1.set("refresh_ms", 0)
    neighbours.add_sensor(on_bus_1, 0x48)
    before = neighbours.traffic(on_bus_1)
    preview = Preview(first.guest)
    assert detected(preview.run("i2cdetect -y 1")[1]) == ["20", "27", "3e", "3f", "60", "62"]
    assert "No such file" in preview.run("i2cdetect -y 0 || true")[1]
    assert neighbours.traffic(on_bus_1) == before


def test_preview_takes_the_writes_of_waveshare_s_library_to_its_light(guest):
    """That library sets its light up before it shows any text."""
    said = Preview(guest).run("i2cset -y 1 0x6b 0 0x20; i2cset -y 1 0x6b 0 || echo no")[1]
    assert said == "Error: Write failed\nno\n"


def test_bus_that_only_we_have_seems_to_exist(guest):
    """Some libraries look for the file before they open it."""
    script = "for n in 0 1; do test -e /dev/i2c-$n && echo $n; done; true"
    assert not guest.exists("/dev/i2c-1") and Preview(guest).run(script)[1] == "1\n"
    assert Preview(guest).run("""python3 -Sc 'import os; print(
        os.path.exists("/dev/i2c-1"), os.access("/dev/i2c-1", os.W_OK))'""")[1] == "True True\n"


def test_i2cdetect_lists_the_module_its_light_and_the_real_chips(attach):
    lcd = attach(GROVE)
    neighbours.add_sensor(lcd, 0x48)
    command = f"i2cdetect -y {lcd.adapter}"
    assert detected(lcd.guest.sh(f"/usr/sbin/{command}")) == ["UU", "48", "UU", "68"]
    assert detected(Glass(lcd).run(command)[1]) == ["3e", "48", "62", "68"]
    assert lcd.glass().text == "|"


def test_address_of_another_driver_stays_busy(attach):
    lcd = attach(BACKPACK)
    lcd.guest.put(f"/sys/bus/i2c/devices/i2c-{lcd.adapter}/new_device", "dummy 0x50")
    assert "busy" in Glass(lcd).run(f"i2cget -y {lcd.adapter} 0x50 || true")[1]


def test_one_transfer_may_mix_the_display_with_other_chips(attach):
    lcd = attach(BACKPACK)
    neighbours.add_relay_board(lcd, 0x20)
    assert Glass(lcd).run(
        f"i2ctransfer -y {lcd.adapter} w1@0x20 0x42 w4@0x27 {LETTER_K} r1 r2@0x20") == (
        "K|", "0xb9\n0x42 0x42\n")


def test_reads_answer_as_the_chips_would(guest):
    script = {
        "i2cget -y 1 0x3f": "0xff",
        # The busy flag and the address, in two halves, after the cursor has gone to 0x45
        send(1, 0x27, "0xc4 0xc0 0x54 0x50 0xf2 0xf6") + " r1 w2 0xf2 0xf6 r1": "0x46 0x56",
        "i2ctransfer -y 1 w1@0x20 0 r12": "0xff" + " 0x00" * 8 + " 0x7a 0x00 0xff",
        "i2cset -y 1 0x20 0 0; i2cset -y 1 0x20 9 0x81; i2cget -y 1 0x20 9 w": "0x8181",
        "i2cset -y 1 0x20 5 0xff; i2cget -y 1 0x20 5 i 2": "0x3e 0x3e",
        "i2cset -y 1 0x60 0x82 1 2 3 i; i2cget -y 1 0x60 0x83 w": "0x0302",
        "i2cget -y 1 0x3e || true": "Error: Read failed",
        "i2cset -y 1 0x26 0 || true": "Error: Write failed",
        "i2ctransfer -y 1 w8192@0x3f 0= w1 0 || true":
            "Error: Sending messages failed: Operation not supported",
    }
    said = Preview(guest).run("\n".join(f"echo $({{ {command}; }} 2>&1)" for command in script))[1]
    assert dict(zip(script, said.splitlines())) == script


# For each chip: what a maker's library sends, and the light that has to come of it
LIGHT_PROGRAMS = {
    "pca9633": [("0 0, 1 0x20, 8 0xff, 4 255, 3 64, 2 0", "ff4000"), ("1 0, 6 128", "802000"),
                ("8 0x01", "0000ff"), ("8 0", "000000")],
    "pca9633-mono": [("0 0, 8 0xaa, 2 51", "333333"), ("2 0", "000000")],
    "sgm31323": [("0 7, 4 0x15, 6 255, 7 0, 8 191", "ff00ff"), ("4 0x10", "0000ff"),
                 ("0 7", "000000")],
    "sn3193": [("0x2f 0, 0 0x20, 3 0, 4 51, 7 0", "333333"), ("4 51, 7 0, 4 255", "333333"),
               ("0 1", "000000")],
    "dfr0464": [("1 16, 2 32, 3 48", "102030"), ("1 0, 2 0, 3 0", "000000")],
}


@DEEP(but_first=1)
@pytest.mark.parametrize("kind", LIGHT_PROGRAMS)
def test_light_chip(attach, kind):
    """Each try starts with the writes of those before it, since a chip lasts for one run."""
    lcd, writes = attach(LIGHTS[kind]), []
    for more, color in LIGHT_PROGRAMS[kind]:
        writes += more.split(", ")
        Glass(lcd).run("; ".join(f"i2cset -y {lcd.adapter} {lcd.panel.light_address} {write}"
                                 for write in writes))
        assert lcd.color() == color


def test_every_way_to_get_and_share_a_file_of_the_bus(guest):
    assert Preview(guest).run("i2c-user ways 2") == ("abcdefghijklm|", "")


def test_bus_that_is_handed_to_another_program_still_works(attach):
    """The second program makes no ioctl, and the first has used a link to the bus."""
    lcd = attach(BACKPACK)
    lcd.guest.sh(f"ln -sf /dev/i2c-{lcd.adapter} /tmp/i2c-of-the-display")
    assert Glass(lcd).run(r"""
        cd /tmp; exec 3<>i2c-of-the-display
        python3 -Sc 'import fcntl; fcntl.ioctl(3, 0x703, 0x27)'
        dash -c 'printf "\115\111\275\271" >&3'
        bash -c 'read -n 1 -u 3 ports; printf "%x" "\"$ports"'""") == ("K|", "b9")


@pytest.mark.parametrize("rounds", [40, pytest.param(1500, marks=DEEP)])
def test_threads_children_and_a_signal_handler_each_get_their_own_answer(guest, rounds):
    assert Preview(guest).run(f"i2c-user crowd {rounds}")[1] == ""


def test_other_processes_reach_the_real_bus(attach):
    lcd = attach(BACKPACK)
    with jobs.running(lcd.guest, kit.under_run(f"exec 3<>/dev/i2c-{lcd.adapter}; read line")):
        assert "busy" in lcd.guest.sh(f"/usr/sbin/i2cget -y {lcd.adapter} 0x27", status=1)


@pytest.mark.parametrize("address,data", [(0x27, LETTER_K), (0x3f, LETTER_K), (0x3e, "0x40 75")])
def test_usual_modules_lead_to_a_display_on_pins(lcd, address, data):
    assert Glass(lcd).run(send(1, address, data)) == ("K|", "")


def test_usual_modules_answer_beside_a_display_on_i2c_only_if_one_is_named(attach):
    first, named = attach(ELSEWHERE), attach(Panel())
    assert "rror" in first.guest.sh(kit.under_run(send(1, 0x3f, LETTER_K)), status=1)
    first.guest.sh(kit.under_run(f"""{send(1, 0x3f, LETTER_K)}
                                     {send(first.adapter, 0x26, f"0xcc 0xc8 0x0c 8 {LETTER_K}")}
                                     lcdctl show --col 5 --width 3 too""", "-d", named.name))
    assert (first.glass().text, named.glass().text) == ("|||", "K   too|K")


def test_each_display_gets_what_is_sent_to_its_address(attach):
    first, second = attach(BACKPACK), attach(ELSEWHERE)
    Glass(first).run(f"""{send(second.adapter, 0x26, f"{LETTER_K} {LETTER_K}")}
                         {send(first.adapter, 0x27, LETTER_K)}""")
    assert (first.glass().text, second.glass().text) == ("K|", "KK|||")


def as_user(user, command):
    return jobs.as_user(user, kit.under_run(command))


def test_group_video_is_enough_and_gives_no_other_chip(attach):
    lcd = attach(BACKPACK)
    jobs.share_with_video(lcd.guest, lcd.name)
    neighbours.add_sensor(lcd, 0x48)
    said = lcd.guest.sh(as_user("member", f"""{send(lcd.adapter, 0x27, LETTER_K)}
                                              i2cdetect -y {lcd.adapter}"""))
    assert (lcd.glass().text, detected(said)) == ("K|", ["27"])


def test_user_who_may_not_write_is_told_so(attach):
    lcd = attach(BACKPACK)
    jobs.share_with_video(lcd.guest, lcd.name)
    said = lcd.guest.sh(as_user("stranger", send(lcd.adapter, 0x27, LETTER_K)), status=1)
    assert "join the group video" in said and "Permission denied" in said
    assert lcd.glass().text == "|"


def test_program_that_gives_up_root_keeps_the_display_but_not_the_bus(attach):
    lcd = attach(BACKPACK)
    jobs.add_users(lcd.guest)
    neighbours.add_sensor(lcd, 0x48)
    inner = f"/usr/sbin/{send(lcd.adapter, 0x27, LETTER_K)}; /usr/sbin/i2cdetect -y {lcd.adapter}"
    shown, said = Glass(lcd).run(f"su nobody -c '{inner}'")
    assert (shown, detected(said)) == ("K|", ["27"])


def test_another_user_cannot_use_the_socket(attach):
    lcd = attach(BACKPACK)
    jobs.add_users(lcd.guest)
    with jobs.running(lcd.guest, kit.under_run("env | grep -e ^LD_ -e ^LCDCTL; read line")) as job:
        lcd.guest.sleep(0.2)
        command = f"env {' '.join(job.said.split())} /usr/sbin/{send(lcd.adapter, 0x27, LETTER_K)}"
        assert "Input/output error" in lcd.guest.sh(jobs.as_user("stranger", command), status=1)
        lcd.guest.sh(command)
        assert lcd.show().text == "K|"


def obedient(lcd, *options):
    """A shell under lcdctl run that carries out what the job is sent"""
    return jobs.running(lcd.guest, kit.under_run("exec dash", *options))


def test_only_the_written_cells_change_and_the_modes_and_cursors_stay(attach):
    lcd = attach(BACKPACK)
    lcd.show("\x1b[?7h\x1b[LG10e0e0e0e0e0e0e0e;\x01 Łódź\n\x1b7to\x1b(0")
    modes = [lcd.get(name) for name in MODES]
    # To column 15, and there the code of a degree sign and a letter that line drawing has too
    Glass(lcd).run(send(lcd.adapter, 0x27, "0x8c 0x88 0xec 0xe8 0xdd 0xd9 0xfd 0xf9 "
                                           "0x7d 0x79 0x1d 0x19"))
    assert [lcd.get(name) for name in MODES] == modes
    glass = lcd.show("q\x1b(B\x1b8T")
    assert (glass.text, glass.dots(0)) == ("① Łódź        ﾟq|To-", (14,) * 8)


def test_notice_stays_on_top_and_the_text_is_there_afterwards(attach):
    lcd = attach(BACKPACK)
    with lcd.guest.opened(lcd.node) as fd:
        lcd.guest.write(fd, sharing.notice(0) + "Door\n")
        assert Glass(lcd).run(send(lcd.adapter, 0x27, f"{START} {LETTER_K}"))[0] == "Door|"
    assert lcd.show().text == "K|"


def test_text_is_repaired(attach):
    lcd = attach(BACKPACK)
    Glass(lcd).run(send(lcd.adapter, 0x27, LETTER_K))
    lcd.control("brownout 0 1000000")
    lcd.guest.sleep(0.1)
    assert lcd.glass().text != "K|"
    lcd.guest.sleep(frames.ONE_REFRESH_S)
    lcd.control("forgive")
    assert lcd.glass().text == "K|"


def test_port_switches_the_light_but_text_does_not_undo_another_s_choice(attach):
    lcd = attach(BACKPACK)
    with obedient(lcd) as shell:
        def light_after(data):
            shell.send(send(lcd.adapter, 0x27, data) + "\n", wait=0.2)
            return lcd.counters()["port_light"]

        assert [light_after("0"), light_after(LETTER_K)] == [0, 1]
        lcd.show(sharing.light("off"))
        assert [light_after(LETTER_K), light_after("0"), light_after("8")] == [0, 0, 1]


REDRAWS = {
    "clock": (BACKPACK, kit.NIBBLES, "start()",
              "send(1); time.sleep(0.005); write(0, 0, top); write(0, 1, bottom); time.sleep(0.3)"),
    "no pause": (BACKPACK, kit.LCD_BYTE, "start(); PAUSE = 0",
                 "lcd_byte(1, 0); write(0, 1, bottom); write(0, 0, top)"),
    "starts afresh": (BACKPACK, kit.LCD_BYTE, "",
                      "lcd_byte(8, 0); start(); write(0, 0, top); write(0, 1, bottom)"),
    "Grove": (GROVE, kit.GROVE, "", "text([top, bottom]); time.sleep(0.3)"),
}


@DEEP(but_first=1)
@pytest.mark.parametrize("habit", REDRAWS)
def test_clearing_and_redrawing_does_not_flicker(attach, habit):
    panel, driver, start, redraw = REDRAWS[habit]
    lcd = attach(panel)
    lcd.set("refresh_ms", 0)
    with lcd.filming() as film:
        run_python(Glass(lcd), driver, f"""
            {start}
            for second in range({60 if habit == "no pause" else 12}, 7, -1):
                top, bottom = "The time is now", f"12:48 and {{second}}"
                {redraw}""")
    rows = [frame.rows() for frame in film]
    whole = [top.startswith("The time is now") and bottom.startswith("12:48 and ")
             for top, bottom in rows]
    assert all(whole[whole.index(True):]) and len(set(map(tuple, rows))) > 5
    assert lcd.glass().text == "The time is now|12:48 and 8"


def test_clear_shows_when_no_text_follows_while_the_program_goes_on(attach):
    lcd = attach(BACKPACK)
    lcd.show("old text")
    with obedient(lcd) as shell:
        shell.send(send(lcd.adapter, 0x27, START) + "\n", wait=0.3)
        assert lcd.glass().text == "|"


CLEAR = "0x0c 0x08 0x1c 0x18"


@pytest.mark.parametrize("old,command,shown", [
    ("old text\nold too", "lcdctl show old fox", "old fox|"),
    ("old text\nold too", f"lcdctl show --row 2 other; {send('BUS', 0x27, LETTER_K)}", "K|other"),
    ("", "echo after >/dev/lcd", "after|")])
def test_clear_does_not_erase_what_others_write_after_it(attach, old, command, shown):
    lcd = attach(BACKPACK)
    lcd.show(old)
    script = f"{send('BUS', 0x27, CLEAR)}; {command}".replace("BUS", str(lcd.adapter))
    assert Glass(lcd).run(script) == (shown, "")


def test_clear_ends_a_row_that_moves(attach):
    lcd = attach(BACKPACK)
    lcd.set("scroll_step_ms", 20)
    lcd.set("message", "still\nThis text is far too long for its row")
    with obedient(lcd) as shell:
        shell.send(send(lcd.adapter, 0x27, CLEAR) + "\n", wait=0.5)
        assert lcd.glass().text == "|"


def test_program_that_is_run_again_does_not_flicker(attach):
    lcd = attach(BACKPACK)
    neighbours.add_sensor(lcd, 0x38, reads_as=0x5a)
    lcd.show("sensor 59 °C\nłódź")
    with lcd.filming() as film:
        assert Glass(lcd).run(f"i2c-user kit {lcd.adapter}")[0] == "sensor 5a|"
    assert all(frame.text.startswith("sensor 5") for frame in film)


@DEEP
def test_endless_loop_takes_a_small_share_of_the_processor(attach):
    lcd = attach(BACKPACK)
    program = "start(); PAUSE = 0\nwhile True: write(0, 0, str(time.monotonic_ns()))"
    command = kit.python(lcd.guest, kit.LCD_BYTE, program, lcd.adapter)
    with jobs.running(lcd.guest, kit.under_run(f"exec {command}")):
        lcd.guest.sleep(2)
        before, shown = lcd.guest.get("/proc/uptime").split(), lcd.glass().text
        lcd.guest.sleep(2)
        passed, idle = (float(now) - float(then)
                        for now, then in zip(lcd.guest.get("/proc/uptime").split(), before))
        assert idle / passed > 0.6 and lcd.glass().text != shown


@pytest.mark.parametrize("victim", ["lcdctl", "splc780-run"])
def test_program_gets_an_error_when_lcdctl_is_killed(attach, victim):
    lcd = attach(BACKPACK)
    script = f"""exec 3<>/dev/i2c-{lcd.adapter}; echo $PPID; read line; set +e
                 bash -c 'read -n 1 -u 3 byte'; {send(lcd.adapter, 0x27, LETTER_K)}; echo ended"""
    with jobs.running(lcd.guest, kit.under_run(script)) as job:
        lcd.guest.sleep(0.2)
        lcd.guest.call(jobs.KILL, job.pid if victim == "lcdctl" else int(job.said), signal.SIGKILL)
        lcd.guest.sleep(0.1)
        job.send("\n", wait=0.5)
        assert job.said.count("Input/output error") == 2 and job.said.endswith("ended\n")
        assert job.status == (137 if victim == "lcdctl" else 125)
    assert lcd.glass().text == "|"


def test_program_that_is_inside_a_call_gets_the_error_too(attach):
    lcd = attach(BACKPACK)
    script = f"echo $PPID; read line; {send(lcd.adapter, 0x27, LETTER_K)}"
    with jobs.running(lcd.guest, kit.under_run(script)) as job:
        lcd.guest.sleep(0.2)
        server = int(job.said)
        lcd.guest.call(jobs.KILL, server, signal.SIGSTOP)
        job.send("\n", wait=0.5)
        lcd.guest.call(jobs.KILL, server, signal.SIGKILL)
        lcd.guest.sleep(0.2)
        assert "Input/output error" in job.said


@DEEP
def test_call_fails_though_another_process_holds_the_socket_for_its_answer(guest):
    """A fork in another thread can leave a child with that. This Python stands for both."""
    guest.put("/tmp/server.py", f"""
import socket, subprocess
listener = socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET)
listener.bind("\\0lcdctl-run-0-1")
listener.listen()
program = subprocess.Popen(["/usr/sbin/i2cget", "-y", "1", "0x27"], env={{
    "LD_PRELOAD": "/lib/lcdctl/{kit.LIBRARY}", "LCDCTL_RUN": "lcdctl-run-0-1"}})
with listener.accept()[0] as connection:
    socket.recv_fds(connection, 4096, 2)
program.wait(5)""")
    assert "Input/output error" in guest.sh("python3 /tmp/server.py")


def test_signal_to_each_process_in_the_order_of_systemd_comes_once(lcd):
    script = "trap 'echo once' TERM; echo $PPID $$; sleep 0.5 & until wait; do :; done"
    with jobs.running(lcd.guest, kit.under_run(script)) as job:
        lcd.guest.sleep(0.11)
        for pid in job.pid, *map(int, job.said.split()):
            lcd.guest.call(jobs.KILL, pid, signal.SIGTERM)
            lcd.guest.sleep(0.005)
        lcd.guest.sleep(1)
        assert (job.status, job.said.split()[2:]) == (0, ["once"])


def test_daemon_keeps_the_display_after_run_has_returned(attach):
    lcd = attach(BACKPACK)
    assert Glass(lcd).run(
        f"(sleep 1; {send(lcd.adapter, 0x27, LETTER_K)}) >/dev/null 2>&1 &") == ("|", "")
    lcd.guest.sleep(1.5)
    assert lcd.glass().text == "K|"
    assert not [line for line in lcd.guest.sh("ps -o stat,comm").splitlines()
                if "splc780-run" in line and not line.startswith("Z")]


@pytest.mark.parametrize("options", [[], ["-d", "lcd"]])
def test_program_waits_for_a_display_that_comes_late(attach, options):
    lcd = attach(BACKPACK, bind=False)
    with jobs.running(lcd.guest, kit.under_run(send(lcd.adapter, 0x27, LETTER_K), *options)) as job:
        lcd.guest.sleep(3)
        lcd.bind()
        lcd.guest.sleep(1)
        assert (job.status, job.said, lcd.glass().text) == (0, "", "K|")


@pytest.mark.parametrize("other", [Panel(), ELSEWHERE])
def test_program_waits_for_its_own_display_while_only_another_is_there(attach, other):
    wrong, own = attach(other), attach(BACKPACK, bind=False)
    with jobs.running(own.guest, kit.under_run(send(own.adapter, 0x27, LETTER_K))) as job:
        own.guest.sleep(3)
        own.bind()
        own.guest.sleep(1)
        assert (job.status, own.glass().text, wrong.glass().text.strip("|")) == (0, "K|", "")


def test_text_that_is_lost_in_the_end_gives_a_failure(attach):
    lcd = attach(BACKPACK)
    with sharing.kept_exclusive(lcd.guest, lcd.node):
        said = lcd.guest.sh(kit.under_run(send(lcd.adapter, 0x27, LETTER_K)), status=125)
    assert "keeps the display lcd to itself" in said


def test_run_inside_a_preview_draws_there_too(lcd):
    inner = f"lcdctl run -d {lcd.name} {send(1, 0x27, LETTER_K)}"
    assert Preview(lcd.guest).run(inner) == ("K|", "") and lcd.show().text == "|"


def test_library_that_takes_the_first_address_of_the_preview_finds_a_backpack(guest):
    script = f"for byte in {START} {LETTER_K}; do i2cset -y 1 0x20 $byte; done"
    assert Preview(guest).run(script) == ("K|", "")


def test_with_no_display_the_program_gets_the_real_bus_and_a_hint(attach):
    lcd = attach(BACKPACK, bind=False)
    said = lcd.guest.sh(kit.under_run(f"i2cget -y {lcd.adapter} 0x27"))
    assert "sudo lcdctl setup" in said and said.endswith("\n0xf7\n")
    assert 'no display "hall"' in lcd.guest.sh(kit.under_run("true", "-d", "hall"), status=125)


def test_display_that_goes_and_comes_back_gets_what_was_sent_meanwhile(attach):
    lcd = attach(BACKPACK)
    with obedient(lcd) as shell:
        shell.send(send(lcd.adapter, 0x27, LETTER_K) + "\n", wait=0.2)
        lcd.unbind()
        with lcd.counting() as grown:
            shell.send(send(lcd.adapter, 0x27, LETTER_K) + "\n", wait=3)
        lcd.bind()
        lcd.guest.sleep(0.5)
        assert (grown["bytes"], lcd.glass().text) == (0, "KK|")
        assert shell.said == "lcdctl: the display lcd has gone away (lcdctl keeps the text)\n"


def test_text_waits_for_a_program_that_keeps_the_display_to_itself(attach):
    lcd = attach(BACKPACK)
    with obedient(lcd) as shell:
        with sharing.kept_exclusive(lcd.guest, lcd.node):
            shell.send(send(lcd.adapter, 0x27, LETTER_K) + "\n", wait=3)
        lcd.guest.sleep(1.5)
        assert (lcd.glass().text, shell.said.count("to itself")) == ("K|", 1)


def test_static_program_is_named_and_run(attach):
    lcd = attach(BACKPACK)
    said = lcd.guest.sh(f"lcdctl run busybox i2cget -y {lcd.adapter} 0x27", status=1)
    assert re.search(r'busybox is linked statically.*"sudo lcdctl remove".*"sudo lcdctl restore"\n'
                     r".*busy", said)
    assert "linked statically" in lcd.guest.sh("lcdctl run --preview 16x2 busybox true")


def test_manual_says_to_lend_the_display_to_what_run_cannot_reach():
    section = " ".join(manual.sections("run")["What it cannot reach"].split())
    assert re.search("GPIO pins.*linked statically.*lcdctl remove.*lcdctl restore", section)
