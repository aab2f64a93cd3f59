# SPDX-License-Identifier: GPL-2.0-only
"""What --save does to config.txt, on an emulated Pi 3 with a FAT boot partition."""

import contextlib
import itertools

import pytest

from rig.guest.qemu import Guest
from rig.lcdctl.tool import lcdctl
from rig.panel import boards, treeless
from rig.panel.lcd import DRIVERS, Lcd
from rig.panel.tree import Panel
from rig.panel.treeless import SAVED
from rig.pi import flat_tree, pi_trees

pytestmark = pytest.mark.deep

HEADER = Panel(20, 4, board=boards.MJKDZ, declared=False)
USUAL = Panel(20, 4, board=boards.YWROBOT, beside=HEADER, declared=False)
ELSEWHERE = Panel(board=boards.YWROBOT, declared=False)
BRIDGED = Panel(board=boards.YWROBOT, adapter=boards.Adapter(node=False), declared=False)
ALIASED = Panel(20, board=boards.YWROBOT, declared=False)
PANELS = [HEADER, USUAL, ELSEWHERE, BRIDGED, ALIASED]
I2S = "3f203000.i2s"

BOOT = "/boot/firmware"
CONFIG, CUSTOM = f"{BOOT}/config.txt", "/etc/default/raspi-firmware-custom"
LINE = "splc780-backpack,display_width=20,display_height=4"
NEW, OLD = f"dtoverlay={LINE}\n", "dtoverlay=splc780-backpack,rom=a02\n"
# config.txt before "add --save LINE", and after
FILES = {
    "empty": ("", NEW),
    "plain": ("# Mine\narm_64bit=1\n\n", f"# Mine\narm_64bit=1\n\n{NEW}"),
    "CRLF": ("a=1\r\n[pi5]\r\n", f"a=1\r\n[pi5]\r\n[all]\r\n{NEW[:-1]}\r\n"),
    "no last newline": ("a=1\n# end", f"a=1\n# end\n{NEW}"),
    "ends in [pi5]": ("[pi5]\na=1\n", f"[pi5]\na=1\n[all]\n{NEW}"),
    "ends in [all]": ("[pi5]\na=1\n [All] \n", f"[pi5]\na=1\n [All] \n{NEW}"),
    "older line": (f"a=1\n{OLD}b=2\n", f"a=1\n{NEW}b=2\n"),
    "older line, twice": (f"{OLD}a=1\n{OLD[:-1]}", f"{NEW}a=1\n"),
    "older line, after a byte-order mark": (f"\ufeff{OLD}", f"\ufeff{NEW}"),
    "older line, with blanks": (" dtoverlay = splc780-backpack, addr=39 # hall \n",
                                f"{NEW[:-1]} # hall \n"),
    "older line, with comments": (f"{OLD[:-1]}\t#1\ndtparam=lcd2 #2\n{OLD[:-1]} #3\n",
                                  f"{NEW[:-1]}\t#1\n #2\n #3\n"),
    "older line of another overlay": ("dtoverlay=splc780-i2c\ndtparam=lines=2\n", NEW),
    "older line for this board": (f"[pi3]\n{OLD}[pi5]\n", f"[pi3]\n{NEW}[pi5]\n"),
    "older line that goes on": (f"{OLD}dtparam=lcd2\ndtparam=label=x,audio=on,lines=2\n",
                                f"{NEW}dtparam=audio=on\n"),
    **{name: (text, text + NEW) for name, text in {
        "line for another board": f"[pi4]\n{OLD}[all]\n",
        "line for a monitor": f"[EDID=X]\n{OLD}[all]\n",
        "line with a comment and no blank": "dtoverlay=splc780-backpack,addr=0x3f#kitchen\n",
        "line with quotes": 'dtoverlay=splc780-backpack,addr="0x3f"\n',
        "line that goes on with quotes": f'{OLD}dtparam=addr="0x3f"\n',
        "line that is misspelt": "dtoverlay=splc780-backpack,display_widht=20\n",
        "line that is too long": f"{OLD[:-1]},label={'x' * 60}\n",
        "line with a parameter of another overlay": "dtoverlay=splc780-i2c\ndtparam=lcd1\n",
        "line in a comment": f"#{OLD}",
        "another panel": f"{OLD}dtparam=addr=0x3f\ndtoverlay=splc780\n",
        "another overlay": "dtoverlay=splc780-backpack2\ndtparam=rom=a02\n",
        "include that is missing": "include none.txt\n",
    }.items()},
}

TREE, SERIAL = "/sys/firmware/devicetree/base", "10000000abcd1234"
# A board's name in its tree, its revision code, and the sections for models that it heeds
MODELS = [
    ("model-b-rev2", 0x000e, "pi1"), ("model-a-plus", 0x900021, "pi1"),
    ("compute-module", 0x0014, "pi1 cm1"), ("2-model-b-rev2", 0xa02042, "pi2"),
    ("model-zero", 0x900093, "pi0"), ("model-zero-w", 0x9000c1, "pi0 pi0w"),
    ("model-zero-2-w", 0x902120, "pi0 pi0w pi02"),
    ("0-compute-module", 0x9021b0, "pi0 pi0w pi02 cm0"),
    ("3-model-b", 0xa02082, "pi3"), ("3-model-b-plus", 0xa020d3, "pi3 pi3+"),
    ("3-model-a-plus", None, "pi3 pi3+"), ("3-compute-module-lite", None, "pi3 cm3"),
    ("3-compute-module", 0xa020a0, "pi3 cm3"), ("3-compute-module", 0xa02100, "pi3 pi3+ cm3+"),
    ("4-model-b", 0xc03114, "pi4"), ("400", 0xc03130, "pi4 pi400"),
    ("4-compute-module", 0xb03140, "pi4 cm4"), ("4-compute-module-s", None, "pi4 cm4s"),
    ("5-model-b", 0xd04171, "pi5"), ("500", 0xe04190, "pi5 pi500"),
    ("5-compute-module", 0xb041a0, "pi5 cm5")]
SECTIONS = sorted({section for _, _, sections in MODELS for section in sections.split()})
# On a Pi 3B with that serial number: whether the firmware heeds a row after these sections.
# None stands for what only the next boot can tell.
FILTERS = {
    "[cm3+]": False, "[cm0]": False, "[pi6]": False, "[cm3+] [pi3]": True, "[pi3] [cm0]": False,
    "[board-type=0x8]": True, "[board-type=8]": True, "[board-type=0x14]": False,
    "[pi4] [board-type=0x08]": True, "[board-type=0x14] [pi3]": True,
    "[0xABCD1234]": True, "[0x12345678]": False, "[0x12345678] [0xabcd1234]": True,
    "[0x12345678] [pi3]": False, "[pi4] [0xabcd1234]": False, "[0x12345678] [all]": True,
    "[none] [pi3]": False, "[none] [all]": True, "[gpio4=1] [pi4]": False, "[gpio4=1] [pi3]": None,
    **dict.fromkeys(["[EDID=DEL-DELL_U2422H]", "[HDMI:1]", "[tryboot]", "[partition=62]",
                     "[boot_partition=2]", "[boot_arg1&0x10=0]", "[boot_count>3]"])}
# On arm64
CALLS = {"renameat": 38, "fsync": 82, "syncfs": 267}


def board(bus="i2c"):
    """A Pi with I2S on GPIO 18 to 21, and with the alias i2c3 for a node of this name"""
    root = flat_tree.parse(treeless.pi(*PANELS))
    root[f"sim-{ALIASED.name}/i2c"].name = bus
    root["aliases"].props["i2c0"] = root["__symbols__"].props["i2c_arm"]
    for alias in "camera_bus", "i2c3":
        root["aliases"].props[alias] = f"/sim-{ALIASED.name}/{bus}\0".encode()
    root.child("system").props["linux,revision"] = flat_tree.cells(0xa02082)
    root.props["serial-number"] = f"{SERIAL}\0".encode()
    pins = root["soc/gpio@7e200000/pcm-gpio18"].props["phandle"]
    root["soc/i2s@7e203000"].props.update(
        {"status": b"okay\0", "pinctrl-names": b"default\0", "pinctrl-0": pins})
    return flat_tree.flatten(root)


def start(dtb):
    guest = Guest(dtb, machine="raspi3b", cpus=4)
    guest.insmod("lcd-sim", "brd rd_nr=1 rd_size=1024", "fat", "vfat", "nls_cp437", "nls_ascii")
    treeless.equip(guest)
    guest.sh(f"mkdosfs /dev/ram0; mkdir -p {BOOT}; mount -t vfat /dev/ram0 {BOOT}")
    return guest


@pytest.fixture(scope="module")
def guest():
    with start(board()) as booted:
        yield booted


@pytest.fixture
def plug(guest):
    """The header's bus is there from the start, with a module at 0x20 and one at 0x27."""
    guest.sh(f"rm -rf {BOOT}/* {CUSTOM}; touch {CONFIG}")
    with treeless.plugging(guest) as plug_in:
        plug_in(HEADER)
        plug_in(USUAL)
        yield plug_in


def save(guest, line=LINE):
    """Returns the file that lcdctl names."""
    status, out, err = lcdctl(guest, "add", "--save", line)
    assert (status, err) == (0, "")
    return out.split()[-1].removesuffix(".")


def text(guest, path=CONFIG):
    return guest.get(path).decode()


def test_one_line_takes_effect_and_no_other_byte_changes(guest, plug):
    for name, (before, after) in FILES.items():
        treeless.put(guest, CONFIG, before)
        for _ in range(2):
            assert save(guest) == CONFIG
            assert (text(guest), text(guest, f"{CONFIG}.lcdctl-old")) == (after, before), name
    assert guest.sh(f"ls {BOOT}").split() == ["config.txt", "config.txt.lcdctl-old"]
    assert not guest.exists("/etc/splc780")


@pytest.mark.parametrize("included,after,added", [
    (f"a=1\r\n{OLD[:-1]}\r\n", f"a=1\r\n{NEW[:-1]}\r\n", ""),
    ("[pi5]\n", "[pi5]\n", f"[all]\n{NEW}")], ids=["has the older line", "ends in a section"])
def test_included_file_counts_as_if_it_stood_there(guest, plug, included, after, added):
    treeless.put(guest, CONFIG, "include user.txt\n")
    treeless.put(guest, f"{BOOT}/user.txt", included)
    save(guest)
    assert (text(guest), text(guest, f"{BOOT}/user.txt")) == (f"include user.txt\n{added}", after)


@pytest.mark.parametrize("config,included", [
    ("include user.txt\ndtparam=addr=0x3f\ninclude user.txt\n", OLD),
    (f"dtoverlay=splc780\ninclude user.txt\n{OLD}include ./user.txt\n", "dtparam=a,rom=a02\n")],
    ids=["the overlay", "a parameter"])
def test_line_that_two_panels_share_is_left_alone(guest, plug, config, included):
    treeless.put(guest, CONFIG, config)
    treeless.put(guest, f"{BOOT}/user.txt", included)
    status, _, err = lcdctl(guest, "add", "--save", LINE)
    assert (status, err.count("\n")) == (1, 1)
    assert f"{BOOT}/user.txt is included twice" in err and "line 1" in err
    assert (text(guest), text(guest, f"{BOOT}/user.txt")) == (config, included)
    assert not treeless.folders(guest)


def test_file_that_is_included_twice_but_needs_no_change_is_no_obstacle(guest, plug):
    treeless.put(guest, CONFIG, f"include user.txt\n{OLD}include user.txt\n")
    treeless.put(guest, f"{BOOT}/user.txt", "dtparam=audio=on\n")
    save(guest)
    assert text(guest) == f"include user.txt\n{NEW}include user.txt\n"


def test_debian_gets_the_line_now_and_in_the_file_that_lasts(guest, plug):
    generated = f"# Do not modify this file!\n# See {CUSTOM}\n"
    treeless.put(guest, CONFIG, generated)
    guest.sh("mkdir -p /etc/default")
    assert save(guest) == CUSTOM
    assert (text(guest), text(guest, CUSTOM)) == (generated + NEW, NEW)
    assert lcdctl(guest, "remove", "--save", "lcd").status == 0
    assert (text(guest), text(guest, CUSTOM)) == (generated, "")


def test_comments_stay_in_a_file_that_both_of_debians_configurations_include(guest, plug):
    treeless.put(guest, CONFIG, f"# See {CUSTOM}\ninclude user.txt\n")
    treeless.put(guest, CUSTOM, "include user.txt\n")
    treeless.put(guest, f"{BOOT}/user.txt", f"{OLD[:-1]} # kitchen\ndtparam=lcd2\t# left\n")
    save(guest)
    assert text(guest, f"{BOOT}/user.txt") == f"{NEW[:-1]} # kitchen\n\t# left\n"


def test_file_in_which_debians_configurations_heed_different_lines_is_left_alone(guest, plug):
    included = f"{OLD[:-1]} # kitchen\n[all]\n{OLD[:-1]} # hall\n"
    treeless.put(guest, CONFIG, f"# See {CUSTOM}\ninclude user.txt\n")
    treeless.put(guest, CUSTOM, "[gpio4=1]\ninclude user.txt\n")
    treeless.put(guest, f"{BOOT}/user.txt", included)
    status, _, err = lcdctl(guest, "add", "--save", LINE)
    assert status == 1 and f"{BOOT}/user.txt is included under different sections" in err
    assert text(guest, f"{BOOT}/user.txt") == included


@contextlib.contextmanager
def posing_as(guest, model, revision):
    """Only lcdctl is deceived, since the kernel does not read its tree through sysfs."""
    files = {"compatible": f"raspberrypi,{model}\0brcm,bcm2837\0",
             "system/linux,revision": flat_tree.cells(revision) if revision else b""}
    with contextlib.ExitStack() as cleanup:
        for number, (name, data) in enumerate(files.items()):
            guest.put(f"/tmp/posed{number}", data)
            guest.sh(f"mount --bind /tmp/posed{number} {TREE}/{name}")
            cleanup.callback(guest.sh, f"umount {TREE}/{name}")
        yield


def test_each_model_heeds_its_own_sections(guest, plug):
    for model, revision, heeded in MODELS:
        treeless.put(guest, CONFIG, "".join(f"[{section}]\n{OLD}" for section in SECTIONS))
        with posing_as(guest, model, revision):
            save(guest)
        changed = [section for section in SECTIONS if f"[{section}]\n{OLD}" not in text(guest)]
        assert changed == sorted(heeded.split()), (model, revision)


def test_every_kind_of_section_is_understood(guest, plug):
    rows = {sections: "\n".join(["[all]", *sections.split(), OLD]) for sections in FILTERS}
    treeless.put(guest, CONFIG, "".join(rows.values()))
    said = " ".join(lcdctl(guest, "doctor").out.split())
    ends = itertools.accumulate(row.count("\n") for row in rows.values())
    never = {sections for sections, number in zip(rows, ends)
             if f"line {number}, is under a [section] for another board" in said}
    save(guest)
    saved = text(guest)
    assert {sections: False if sections in never else None if row in saved else True
            for sections, row in rows.items()} == FILTERS


def test_line_in_quotes_is_reported_and_takes_no_number(guest, plug):
    quoted = 'dtoverlay="splc780,pin_rs=4"\n'
    treeless.put(guest, CONFIG, quoted)
    said = " ".join(lcdctl(guest, "doctor").out.split())
    assert f"{CONFIG}, line 1" in said and "a line in quotes" in said
    assert lcdctl(guest, "add", "--save", LINE).out.startswith("The display is /dev/lcd.")
    assert text(guest) == quoted + NEW


def test_all_can_read_what_saving_creates_whatever_the_umask(guest, plug):
    treeless.put(guest, CONFIG, f"# See {CUSTOM}\n")
    guest.sh(f"""mkdir -p /etc/default; umask 077; lcdctl add --save {LINE}
                 lcdctl add --save splc780-backpack,bus={plug(BRIDGED).adapter}
                 lcdctl add --save splc780-backpack,bus={plug(ELSEWHERE).adapter},label='a b'""")
    assert guest.sh(f"stat -c %a /etc/splc780 {SAVED} {SAVED}.lcdctl-old {CUSTOM}").split() == [
        "755", "644", "644", "644"]


@pytest.mark.parametrize("call", ["renameat", "syncfs"])
def test_save_that_may_not_last_is_an_error_and_changes_nothing(guest, plug, call):
    """The second line moves from config.txt into a folder that is not there yet."""
    treeless.put(guest, CONFIG, OLD)
    for line, path in (LINE, CONFIG), (f"{LINE},label='a b'", SAVED):
        said = guest.sh(f"without {CALLS[call]} lcdctl add --save {line}", status=1)
        assert said == f"lcdctl: cannot write {path}: Input/output error\n"
        assert text(guest) == OLD and not guest.exists("/etc/splc780")
        assert guest.sh(f"ls {BOOT}") == "config.txt\n" and not treeless.folders(guest)


@pytest.mark.parametrize("call", CALLS)
def test_removal_that_may_not_last_is_an_error_too(guest, plug, call):
    save(guest)
    said = guest.sh(f"without {CALLS[call]} lcdctl remove --save lcd", status=1)
    assert said == f"lcdctl: cannot write {CONFIG}: Input/output error\n"
    assert text(guest) == NEW and treeless.folders(guest)


def test_line_that_is_there_already_is_flushed_before_it_is_called_saved(guest, plug):
    """An lcdctl that was killed may have left it in the cache alone."""
    treeless.put(guest, CONFIG, NEW)
    said = guest.sh(f"without {CALLS['syncfs']} lcdctl add --save {LINE}", status=1)
    assert (said, text(guest)) == (f"lcdctl: cannot write {CONFIG}: Input/output error\n", NEW)


@contextlib.contextmanager
def spoilt(guest, how):
    """With one cluster free, the new file fits and the copy of the old one does not."""
    fill = f"echo >{BOOT}/spare; dd if=/dev/zero of={BOOT}/ballast || :"
    guest.sh({"read-only": f"mount -o remount,ro {BOOT}", "full": fill,
              "nearly full": f"{fill}; rm {BOOT}/spare",
              "loop": f"echo include config.txt >>{CONFIG}",
              "not text": f"printf '\\0' >>{CONFIG}"}[how])
    try:
        yield
    finally:
        guest.sh(f"mount -o remount,rw {BOOT}")


@pytest.mark.parametrize("how,cause", [
    ("read-only", "Read-only file system"), ("full", "No space left"),
    ("nearly full", "No space left"), ("loop", "includes itself"), ("not text", "is not text")])
def test_failure_leaves_every_file_as_it_was(guest, plug, how, cause):
    treeless.put(guest, CONFIG, f"a=1\n{OLD}")
    with spoilt(guest, how):
        before = guest.sh(f"md5sum {BOOT}/*")
        status, _, err = lcdctl(guest, "add", "--save", LINE)
    assert (status, err.count("\n")) == (1, 1) and CONFIG in err and cause in err
    assert guest.sh(f"md5sum {BOOT}/*") == before and not treeless.folders(guest)


def test_remove_leaves_the_boards_parameters_with_the_board(guest, plug):
    treeless.put(guest, CONFIG, f"dtoverlay=other\n{NEW}dtparam=audio=on\n")
    save(guest)
    assert lcdctl(guest, "remove", "--save", "lcd") == (0, f"Its line is gone from {CONFIG}.\n", "")
    assert text(guest) == "dtoverlay=other\ndtoverlay=\ndtparam=audio=on\n"


def test_place_is_said_as_an_overlay_says_it(guest, plug):
    other = plug(ELSEWHERE)
    for line in ("splc780,gpiochip=pinctrl-bcm2835", f"{LINE},bus=0",
                 f"splc780-backpack,bus={other.adapter}"):
        save(guest, line)
    assert text(guest) == (f"dtoverlay=splc780\n{NEW}"
                           f"dtoverlay=splc780-backpack,i2c-path=/{other.sim}/i2c\n")


@pytest.mark.parametrize("place", ["bus={bus}", "i2c-path=/{sim}/i2c", "i2c-path=i2c3"])
def test_bus_is_saved_by_its_alias_and_found_when_its_path_has_changed(guest, plug, place):
    lcd = plug(ALIASED)
    line = f"splc780-backpack,{place.format(bus=lcd.adapter, sim=lcd.sim)}"
    save(guest, line)
    assert text(guest) == "dtoverlay=splc780-backpack,i2c-path=i2c3\n"
    newer = pi_trees.applied(board("i2c@1000"), [text(guest).strip().removeprefix("dtoverlay=")])
    assert flat_tree.parse(newer).get(f"{lcd.sim}/i2c@1000/display@27")

    assert lcdctl(guest, "add", "--save", "--replace", f"{line},label=a b").status == 0
    assert text(guest, SAVED).endswith("\nsplc780-backpack,i2c-path=i2c3,label=a b\n")


def test_line_with_a_path_is_still_that_panels(guest, plug):
    lcd = plug(ALIASED)
    older = f"dtoverlay=splc780-backpack,i2c-path=/{lcd.sim}/i2c\n"
    treeless.put(guest, CONFIG, older)
    save(guest, f"splc780-backpack,bus={lcd.adapter}")
    assert text(guest) == "dtoverlay=splc780-backpack,i2c-path=i2c3\n"
    treeless.put(guest, CONFIG, older)
    assert lcdctl(guest, "remove", "--save", "lcd").status == 0 and text(guest) == ""


def test_add_names_the_owner_of_a_pin(guest, plug):
    """The kernel gives a device its pins when any driver binds it, even one that does nothing."""
    guest.put(f"/sys/bus/platform/devices/{I2S}/driver_override", "simple-pm-bus")
    guest.put(f"{DRIVERS}/simple-pm-bus/bind", I2S)
    try:
        status, _, err = lcdctl(guest, "add", "splc780,pin_d4=32")
        assert lcdctl(guest, "add", "splc780-lcd1") == (0, "The display is /dev/lcd1.\n", "")
    finally:
        treeless.forget(guest)
        guest.put(f"{DRIVERS}/simple-pm-bus/unbind", I2S)
    assert status == 0 and [line.partition(", which stops")[0] for line in err.splitlines()] == [
        f"lcdctl: pin_rs=20 (the default) belongs to I2S sound ({I2S})",
        f"lcdctl: pin_en=21 (the default) belongs to I2S sound ({I2S})",
        "lcdctl: pin_d4=32 belongs to the serial port (3f201000.serial)",
        f"lcdctl: pin_d6=19 (the default) belongs to I2S sound ({I2S})"]


def test_overlay_that_makes_lcd0_unasked_replaces_only_its_own_line(guest, plug):
    other = "splc780-backpack,adapter=usb-unplugged,lcd0\n"
    treeless.put(guest, SAVED, other)
    status, _, err = lcdctl(guest, "add", "--save", "splc780")
    assert status == 1 and f"{SAVED}, line 1, has the name /dev/lcd too" in err
    assert (text(guest), text(guest, SAVED)) == ("", other)

    treeless.put(guest, SAVED, "")
    treeless.put(guest, CONFIG, "dtoverlay=splc780,pin_rs=4,pin_en=5,pin_d4=7,pin_d5=8\n")
    save(guest, "splc780")
    assert text(guest) == "dtoverlay=splc780\n"


def test_what_no_overlay_can_say_goes_to_etc(guest, plug):
    treeless.put(guest, CONFIG, OLD)
    assert save(guest, f"{LINE},label=a#b\nkernel=none") == SAVED
    assert save(guest, f"splc780-backpack,bus={plug(BRIDGED).adapter}") == SAVED
    assert text(guest) == "dtparam=i2c_arm=on\n"

    assert lcdctl(guest, "remove", "lcd").status == 0
    assert save(guest) == CONFIG and "label" not in text(guest, SAVED)


def test_pwm_where_no_overlay_reaches_is_refused_and_does_not_go_to_etc(guest, plug):
    lcd = plug(BRIDGED)
    for line, what in [(f"splc780-backpack,bus={lcd.adapter}", "bus"),
                       (f"splc780,gpiochip={lcd.sim},pin_rs=8,pin_en=10,pin_d4=4,pin_d5=5,"
                        "pin_d6=6,pin_d7=7", "GPIO chip")]:
        assert lcdctl(guest, "add", "--save", f"{line},pin_pwm=12") == (
            1, "", f"lcdctl: a PWM needs a line in config.txt, but that cannot name this {what}\n")
    assert text(guest) == "" and not guest.exists(SAVED) and not treeless.folders(guest)


def test_long_line_is_folded_and_gives_text_after_a_reboot(guest, plug):
    lcd = Lcd(guest, HEADER)
    save(guest, treeless.line(lcd, "label=front"))
    save(guest, "splc780-lcd1")
    saved = text(guest)
    assert max(map(len, saved.splitlines())) <= 98 and "\ndtparam=" in saved

    lines = saved.replace("\ndtparam=", ",").replace("dtoverlay=", "").split()
    with start(pi_trees.applied(treeless.pi(*PANELS), lines)) as again:
        again.insmod("splc780")
        again.put(f"{DRIVERS}/splc780/bind", "auxdisplay1")
        lcd = Lcd(again, HEADER)
        lcd.plug_in()
        lcd.bind()
        assert lcd.show("\n\n\nagain").text == "|||again"

        other = "splc780-backpack,adapter=usb-unplugged,lcd1\n"
        treeless.put(again, SAVED, other)
        treeless.put(again, CONFIG, f"a=1\n{saved}")
        for panel in "front", "lcd1":
            assert "stays until the next boot" in lcdctl(again, "remove", "--save", panel).out
        assert (text(again), text(again, SAVED)) == ("a=1\n", other)
        lcd.remove()
