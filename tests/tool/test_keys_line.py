# SPDX-License-Identifier: GPL-2.0-only
"""The line of the keys on a simulated Pi: in add, wiring, setup, remove and doctor."""

import re

import pytest

from rig.guest import jobs, programs
from rig.guest.console import CTRL_C, converse, words
from rig.lcdctl import wiring
from rig.lcdctl.tool import lcdctl
from rig.panel import keys, treeless, unknown
from rig.panel.treeless import SAVED
from rig.pi import simulated
from rig.pi.simulated import CONFIG

pytestmark = pytest.mark.deep

KEYS = "splc780-keys,pin_ok=22,pin_a=17,pin_b=27"
BOOTED = f"dtoverlay=splc780\ndtoverlay={KEYS}\n"
SECOND = "splc780-lcd1,pin_rs=4,pin_en=5,pin_d4=7,pin_d5=8,pin_d6=9,pin_d7=10"
OVERLAY = "/boot/firmware/overlays/splc780-keys.dtbo"


@pytest.fixture(scope="module")
def front():
    with simulated.booted(keys.PINS, BOOTED) as lcd:
        jobs.share_with_video(lcd.guest, "lcd")
        lcd.guest.sh("cp /modules/*.ko /lib/modules/*/; depmod")
        yield keys.Keys(lcd, BOOTED)


@pytest.fixture
def guest(front):
    guest = front.guest
    treeless.put(guest, CONFIG, BOOTED)
    treeless.put(guest, OVERLAY, "")
    guest.sh("chgrp video /dev/input/*; chmod 640 /dev/input/*")
    yield guest
    treeless.forget(guest)
    guest.sh("rm -rf /etc/splc780")
    guest.log()


def config(guest):
    return guest.get(CONFIG).decode()


def refusal(guest, *arguments):
    """The one line that lcdctl says, having changed nothing"""
    state = f"ls /sys/class/misc; cat {CONFIG} {SAVED} || :"
    before = guest.sh(state)
    status, out, err = lcdctl(guest, *arguments)
    assert (status, out, err.count("\n"), guest.sh(state)) == (1, "", 1, before), err
    return err


def doctor(guest, user="root", start=""):
    """All that it says, and its problems, each as one line"""
    said = guest.sh(jobs.as_user(user, f"env USER={user} {start} lcdctl doctor") + " || :")
    parts = [" ".join(part.split()) for part in re.split(r"^(?=\S)", said, flags=re.M)]
    return " ".join(parts), [part for part in parts if part.startswith("PROBLEM")]


def problem(guest, *arguments):
    said, problems = doctor(guest, *arguments)
    assert len(problems) == 1, said
    return problems[0]


def test_new_line_takes_the_place_of_the_old_and_waits_for_the_boot(guest):
    assert "lcdctl add --save" in refusal(guest, "add", "splc780-keys,pin_next=4")
    status, out, err = lcdctl(guest, "add", "--save", "splc780-keys,pin_next=17")
    assert (status, err) == (0, "") and f"the place of {KEYS}." in out and "next boot" in out
    assert config(guest) == "dtoverlay=splc780\ndtoverlay=splc780-keys,pin_next=17\n"
    assert problem(guest).endswith("line 2, is not applied: the file has changed since the boot. "
                                   "To do: Reboot.")


@pytest.mark.parametrize("before,after", [
    ("", "{}"),
    ("[pi5]\ndtoverlay=splc780-keys,pin_ok=4\n",
     "[pi5]\ndtoverlay=splc780-keys,pin_ok=4\n[all]\n{}"),
    ("dtoverlay=splc780-keys,pin_a\ndtparam=pin_b=5,audio=on\ndtoverlay=splc780-keys,pin_ok=4\n",
     "{}dtparam=audio=on\n"),
    ("dtoverlay=splc780,no\ndtparam=pin_bl=12\n", "dtoverlay=splc780,no\ndtparam=pin_bl=12\n{}")],
    ids=["first", "another board's", "faulty and twice", "beside a faulty display"])
def test_saving_leaves_one_line_for_this_board(guest, before, after):
    treeless.put(guest, CONFIG, before)
    for _ in range(2):
        assert lcdctl(guest, "add", "--save", KEYS).status == 0
        assert config(guest) == after.format(f"dtoverlay={KEYS}\n")


def test_line_that_cannot_work_is_not_saved(guest):
    assert "pin_b is missing" in refusal(guest, "add", "--save", "splc780-keys,pin_a=4")
    assert "only GPIO 0 to 27" in refusal(guest, "add", "--save", "splc780-keys,pin_ok=40")
    assert "use sudo" in guest.sh(jobs.as_user("member", f"lcdctl add --save {KEYS}") + " || :")
    treeless.put(guest, SAVED, f"{KEYS}\nsplc780-plate\n")
    assert lcdctl(guest, "restore").err.count("works only from a Raspberry Pi's config.txt") == 2
    guest.sh(f"rm {CONFIG}")
    assert "mount the boot partition" in refusal(guest, "add", "--save", KEYS)


def test_pin_that_something_else_has_gets_a_warning(guest):
    with programs.holding_gpios(guest, 18):
        status, _, err = lcdctl(guest, "add", "--save", "splc780-keys,pin_ok=18,pin_back=22")
    assert status == 0 and re.findall(r"(\S+) is in use, by program", err) == ["pin_ok=18"]


def test_off_a_pi_the_line_leads_to_the_device_tree():
    with unknown.booted([]) as guest:
        for line in KEYS, "splc780-plate":
            assert "devicetree.rst" in refusal(guest, "add", "--save", line)
        assert not re.search("key|input", lcdctl(guest, "doctor").out)


@pytest.mark.parametrize("display,gpio,name", [
    ("splc780-lcd1,pin_pwm=12", 12, "pin_pwm=12"), ("splc780-lcd1", 17, "pin_rs=17 (the default)"),
    ("splc780-backpack", 3, "SCL"), ("splc780-plate", 2, "SDA"),
    ("splc780-backpack,i2c-path=i2c3,pin_pwm=18", 18, "pin_pwm=18")])
def test_keys_and_a_display_get_no_pin_of_each_other(guest, display, gpio, name):
    line = f"splc780-keys,pin_back={gpio}"
    for command in ["wiring"], ["add", "--save"]:
        treeless.put(guest, CONFIG, f"\ndtoverlay={display}\n")
        assert f"pin_back={gpio} is also {name} of the display in {CONFIG}, line 2" in refusal(
            guest, *command, line)
        treeless.put(guest, CONFIG, f"dtoverlay=splc780-keys\ndtparam=pin_back={gpio}\n")
        assert f"{name} is also pin_back={gpio} of the keys in {CONFIG}, line 1" in refusal(
            guest, *command, display)


def test_only_what_is_on_this_header_counts(guest):
    treeless.put(guest, CONFIG, "dtoverlay=splc780-backpack,i2c-path=i2c3\n[pi5]\n"
                                "dtoverlay=splc780-lcd1\ndtoverlay=splc780-keys,pin_ok=4\n")
    for line in "splc780-keys,pin_a=2,pin_b=17,pin_ok=5", SECOND:
        assert lcdctl(guest, "wiring", line).status == 0


def test_keys_get_no_pin_of_a_display_that_is_not_in_config_txt(guest):
    treeless.put(guest, CONFIG, "")
    assert "of the display /dev/lcd," in refusal(guest, "wiring", "splc780-keys,pin_ok=20")
    assert lcdctl(guest, "add", SECOND).status == 0
    assert "of the display /dev/lcd1," in refusal(guest, "wiring", "splc780-keys,pin_ok=4")
    treeless.put(guest, SAVED, f"{SECOND},pin_bl=16\n")
    assert f"of the display in {SAVED}" in refusal(guest, "wiring", "splc780-keys,pin_ok=16")


def test_display_is_saved_changed_and_removed_around_the_keys(guest):
    rows = "dtoverlay=splc780-keys,pin_a=17\ndtparam=pin_b=27,pin_ok=22 # the knob\n"
    treeless.put(guest, CONFIG, f"dtoverlay=splc780\n{rows}")
    assert lcdctl(guest, "add", "--save", SECOND).status == 0
    assert lcdctl(guest, "add", "--save", "--replace", "splc780,rom=a02").status == 0
    assert config(guest) == f"dtoverlay=splc780,rom=a02\n{rows}dtoverlay={SECOND}\n"
    for name in "lcd", "lcd1":
        assert lcdctl(guest, "remove", "--save", name).status == 0
    assert config(guest) == rows


def test_keys_parameter_below_a_display_is_not_the_displays(guest):
    treeless.put(guest, CONFIG, f"dtoverlay={KEYS}\ndtoverlay=splc780\ndtparam=pin_back=4\n")
    assert doctor(guest)[1] == [] and lcdctl(guest, "remove", "--save", "lcd").status == 0
    assert config(guest) == f"dtoverlay={KEYS}\ndtoverlay=\ndtparam=pin_back=4\n"


def test_wiring_and_the_report_have_the_keys_that_are_saved(guest):
    status, out, err = lcdctl(guest, "wiring")
    assert (status, err) == (0, "") and out.count("The header from above") == 2
    assert wiring.wires(out.partition(f"The keys in {CONFIG}, line 2")[2])["ok"] == (22, 15)
    assert re.search(f"Line +{KEYS}\n", lcdctl(guest, "test", "lcd9").out)
    treeless.put(guest, CONFIG, BOOTED.replace("22", "21"))
    assert "pin_ok=21 is also pin_en=21" in lcdctl(guest, "wiring").err


def test_setup_offers_and_takes_no_pin_of_keys_that_wait_for_the_boot(front, guest):
    treeless.put(guest, CONFIG, "dtoverlay=splc780\ndtoverlay=splc780-keys,pin_a=23,pin_b=24\n")
    front.unbind()
    try:
        console = converse(guest, "lcdctl setup", *"y 2 n n n y 23".split(), CTRL_C)
    finally:
        front.bind()
    assert re.findall(r"GPIO (\d+), header", console.said) == "17 27 22 25 5 12".split()
    assert "GPIO 23 belongs to the keys" in console.said and "all the same" not in words(console)


def test_doctor_lists_the_keys(front, guest):
    said, problems = doctor(guest, "member")
    assert f"{front.node('lcd-keys')} is lcd-keys, with ok." in said and not problems
    assert f"{front.node('lcd-knob')} is lcd-knob, with a knob." in said
    assert said.count("/dev/input") == 2 and "Note" not in said


def test_doctor_names_who_may_not_read_the_keys(front, guest):
    node = front.node("lcd-knob")
    guest.sh(f"chmod 666 /dev/lcd {front.node('lcd-keys')}")
    for user, start in ("stranger", ""), ("root", "SUDO_USER=stranger"):
        said = problem(guest, user, start)
        assert f"read the keys at {node}" in said and "usermod -aG video" in said

    # Without our rule, udev gives it to the group input.
    guest.sh(f"chgrp 101 {node}; chmod 660 {node} /dev/lcd")
    said = problem(guest, "member")
    assert "The udev rule" in said and "group input" not in said
    assert "neither may the status service" in doctor(guest)[0]


@pytest.mark.parametrize("old,new,named", [
    ("22", "21", "line 2: pin_ok=21 is also pin_en=21 (the default) of the display"),
    (",pin_b=27", "", "pin_b is missing"),
    ("27", "27,knob_steps=2", "To do: Reboot."),
    ("22,", "22\ndtoverlay=splc780-keys,", "line 3, is a second line for the keys")])
def test_doctor_names_what_is_wrong_with_the_line(guest, old, new, named):
    treeless.put(guest, CONFIG, BOOTED.replace(old, new))
    assert named in problem(guest)


def test_doctor_names_an_overlay_that_is_missing(guest):
    guest.sh(f"rm {OVERLAY}; sed -i s/22/4/ {CONFIG}")
    assert f"needs {OVERLAY}" in problem(guest)


def test_doctor_and_add_name_a_driver_that_the_kernel_lacks(front, guest):
    guest.sh("rmmod rotary_encoder")
    try:
        assert "no input device lcd-knob" in problem(guest)
        guest.sh("rm /lib/modules/*/rotary_encoder.ko; depmod")
        for said in problem(guest), lcdctl(guest, "add", "--save", KEYS).err:
            assert re.findall(r"(\S+) \(CONFIG_", said) == ["rotary-encoder"]
        guest.sh("cd /lib/modules/*; echo kernel/drivers/input/rotary_encoder.ko >modules.builtin")
        assert lcdctl(guest, "add", "--save", KEYS).err == ""
    finally:
        guest.insmod("rotary_encoder")
