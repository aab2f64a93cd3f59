# SPDX-License-Identifier: GPL-2.0-only
"""The device node and its sysfs files."""

import errno
import os
import re
import select

import pytest

from rig import build
from rig.guest import jobs, qemu as calls
from rig.panel.glass import Glass
from rig.panel.sharing import EXCLUSIVE
from rig.panel.tree import Panel

SEVERAL = [Panel(copy=number) for number in range(1, 5)]
PINNED = Panel(alias=3)
LABELLED = Panel(20, 4, rom="a02", contrast=True, read_back=True, extra='label = "front";')
RAW, SLOW = Panel(rom=None), Panel(20, 4, call_us=200)


def error_of(action, *arguments):
    with pytest.raises(OSError) as caught:
        action(*arguments)
    return caught.value.errno


def test_echo_shows_with_no_further_call(guest, lcd):
    guest.sh("echo hello >/dev/lcd; sleep 0.1")
    assert lcd.glass().text == "hello|"
    assert guest.get("/sys/class/misc/lcd/dev") == b"10:156\n"


def test_second_writer_while_a_daemon_holds_the_device(guest, lcd):
    with guest.opened(lcd.node) as daemon:
        guest.write(daemon, "daemon ")
        guest.sh("echo visitor >/dev/lcd")
        guest.write(daemon, "again")
    assert lcd.show().text == "daemon visitor|again"


def test_writes_of_4096_bytes_are_never_mixed(guest, lcd):
    screens = guest.sh(r"""python3 -c '
import os, time
end = time.monotonic() + 0.2
for letter in b"a", b"b", b"c":
    if not os.fork():
        frame = (b"\033[H" + letter * 16).ljust(4079, b"\r") + b"\n" + letter * 16
        lcd = os.open("/dev/lcd", os.O_WRONLY)
        while time.monotonic() < end:
            os.write(lcd, frame)
        os._exit(0)
while time.monotonic() < end:
    time.sleep(0.001)
    print("".join(sorted(set(open("/dev/lcd").read()) - {"\n"})))'""")
    assert set(screens.split()) == {"a", "b", "c"}


def test_panels_are_numbered_around_aliases(attach):
    lcds = [attach(panel) for panel in (*SEVERAL, PINNED)]
    assert [lcd.name for lcd in lcds] == ["lcd", "lcd1", "lcd2", "lcd4", "lcd3"]
    for lcd in lcds:
        lcd.write(lcd.node)
    assert [lcd.show().text for lcd in lcds] == [f"{lcd.node}|" for lcd in lcds]


def test_write_returns_early_and_fsync_waits(guest, attach):
    lcd, rows = attach(SLOW), ["x" * 20] * 4
    with guest.opened(lcd.node) as fd:
        guest.write(fd, "\n".join(rows))
        assert lcd.glass().rows() != rows
        guest.fsync(fd)
        assert lcd.glass().rows() == rows


def test_signal_does_not_end_a_synchronous_write_early(guest, attach):
    lcd = attach(SLOW)
    guest.sh(f"""python3 -c '
import os, signal
signal.signal(signal.SIGALRM, lambda *_: None)
signal.setitimer(signal.ITIMER_REAL, 0.005)
os.write(os.open("/dev/lcd", os.O_WRONLY | os.O_SYNC), b"xxxxxxxxxxxxxxxxxxxx\\n" * 4)
open("/tmp/glass", "wb").write(open("{lcd.debugfs}/glass", "rb").read())'""")
    assert Glass(SLOW, guest.get("/tmp/glass")).rows() == ["x" * 20] * 4


def test_open_file_gets_enodev_after_unbind(guest, lcd):
    with guest.opened(lcd.node, os.O_RDWR) as fd:
        lcd.unbind()
        lcd.bind()
        assert error_of(guest.write, fd, "stale") == errno.ENODEV
        assert error_of(guest.read, fd) == errno.ENODEV
        assert error_of(guest.fsync, fd) == errno.ENODEV
    assert lcd.show("new").text == "new|"


def test_poll_sleeps_until_the_unbind_and_then_hangs_up(guest, lcd):
    guest.put("/tmp/poll.py", f"""import os, select
waiting, fd = select.poll(), os.open("{lcd.node}", os.O_RDWR)
waiting.register(fd, select.POLLIN | select.POLLOUT)
print(waiting.poll()[0][1], flush=True)
waiting.modify(fd, 0)
print(waiting.poll()[0][1])""")
    with jobs.running(guest, "python3 /tmp/poll.py") as job:
        guest.sleep(2)
        assert job.said == f"{select.POLLIN | select.POLLOUT}\n"
        lcd.unbind()
        guest.sleep(0.2)
        assert job.said.split()[1:] == [f"{select.POLLHUP}"]


def test_bad_pointer_gets_efault(guest, lcd):
    with guest.opened(lcd.node) as fd:
        assert error_of(guest.call, calls.WRITE, fd, 8, 1) == errno.EFAULT


def test_read_gives_the_screen_as_full_lines(attach, lcd):
    lcd.write("21°C é\2\n", b"\xf4")
    assert lcd.read().decode() == f"{'21°C é' + chr(2):16}\n{'Ω':16}\n"
    raw = attach(RAW)
    raw.write(b"21\xdf")
    assert raw.read() == b"21\xdf".ljust(16) + b"\n" + b" " * 16 + b"\n"


def test_small_reads_see_one_screen_and_a_rewind_the_next(guest, lcd):
    lcd.write("first")
    with guest.opened(lcd.node, os.O_RDONLY) as fd:
        assert guest.read(fd, 2) == b"fi"
        lcd.write("\fsecond")
        assert guest.read(fd, 3) == b"rst"
        guest.call(calls.LSEEK, fd, 0, os.SEEK_SET)
        assert guest.read(fd, 6) == b"second"


def test_python_can_append(guest, lcd):
    guest.sh("""python3 -c 'print("more", file=open("/dev/lcd", "a"))'""")
    assert lcd.show().text == "more|"


@pytest.mark.parametrize("copy", [
    "shutil.copyfile(note.name, '/dev/lcd')",
    "os.sendfile(lcd, note.fileno(), 0, 99999)",
    "out, into = os.pipe(); os.write(into, note.read()); os.splice(out, lcd, 99999)"])
def test_file_can_be_spliced_in(guest, lcd, copy):
    guest.put("/tmp/note", "\r" * 4095 + "é note\nto self")
    guest.sh(f"""python3 -c "import os, shutil
note, lcd = open('/tmp/note', 'rb'), os.open('/dev/lcd', os.O_WRONLY)
{copy}" """)
    assert lcd.show().text == "é note|to self"


def test_exclusive_turns_a_second_writer_away(guest, attach):
    lcd, other = attach(SEVERAL[0]), attach(SEVERAL[1])
    with guest.opened(lcd.node, os.O_RDONLY), guest.opened(lcd.node) as daemon:
        guest.put(EXCLUSIVE, "1")
        try:
            guest.write(daemon, "mine")
            for flags in os.O_WRONLY, os.O_RDWR:
                assert error_of(guest.open, lcd.node, flags) == errno.EBUSY
            assert lcd.read().startswith(b"mine") and other.show("free").text == "free|"
        finally:
            guest.put(EXCLUSIVE, "0")
        assert lcd.show(", ours").text == "mine, ours|"


def test_exclusive_lets_the_next_writer_in_after_a_close(guest, lcd):
    guest.put(EXCLUSIVE, "1")
    try:
        with guest.opened(lcd.node, os.O_RDONLY):
            with guest.opened(lcd.node):
                assert error_of(lcd.write, "refused") == errno.EBUSY
            lcd.write("one ")
            assert lcd.show("two").text == "one two|"
    finally:
        guest.put(EXCLUSIVE, "0")


def test_sysfs_describes_the_panel(guest, attach):
    def files(lcd):
        said = guest.sh(f"cd /sys/class/misc/{lcd.name}; grep -s '' * || true")
        return {name: value for name, value in re.findall("^(.*):(.*)$", said, re.M)
                if not name.startswith(("dev", "uevent"))}

    both = {"wrap": "0", "scroll": "0", "refresh_ms": "5000", "flash_ms": "4000",
            "marquee": "0", "scroll_step_ms": "500", "message": "", "slots": "8",
            "showing": "shared", "has_idle": "0", "dark": "0", "display_on": "1"}
    assert files(attach(RAW)) == {
        **both, "width": "16", "height": "2", "label": "", "rom": "raw", "utf8": "0"}
    described = files(attach(LABELLED))
    assert described == {**both, "width": "20", "height": "4", "label": "front", "rom": "a02",
                         "utf8": "1", "contrast": "80", "repairs": "0"}

    abi = (build.TOP / "Documentation/ABI/testing/sysfs-class-misc-splc780").read_text()
    of_a_light = "backlight", "color", "light_chip", "light_addr", "light_answers"
    assert set(re.findall(r"^What:.*/(\w+)$", abi, re.M)) == {*described, *of_a_light}


def test_sysfs_and_sequences_share_the_modes(lcd):
    lcd.set("utf8", 0)
    assert lcd.show("°").codes[:2] == (0xc2, 0xb0)
    lcd.set("scroll", 1)
    lcd.write("\x1b%G\x1b[?7h")
    assert [lcd.get(name) for name in ("utf8", "wrap", "scroll")] == ["1", "1", "1"]
    lcd.write("\x1bc")
    assert [lcd.get(name) for name in ("utf8", "wrap", "scroll")] == ["1", "0", "0"]


@pytest.mark.parametrize("name,value,error", [
    ("utf8", 2, errno.ERANGE), ("wrap", "yes", errno.EINVAL), ("scroll", "", errno.EINVAL),
    ("contrast", 101, errno.ERANGE), ("contrast", -1, errno.EINVAL),
    ("refresh_ms", 3600001, errno.ERANGE), ("flash_ms", 3600001, errno.ERANGE),
    ("width", 8, errno.EACCES)])
def test_bad_value_changes_nothing(attach, name, value, error):
    lcd = attach(LABELLED)
    before = lcd.get(name)
    assert error_of(lcd.set, name, value) == error
    assert lcd.get(name) == before
