# SPDX-License-Identifier: GPL-2.0-only
"""On a Raspberry Pi, add --save also takes the lines that only the next boot can carry out."""

import contextlib
from dataclasses import replace

import pytest

from rig.guest import programs
from rig.guest.qemu import Guest
from rig.lcdctl.tool import lcdctl
from rig.panel import boards, treeless
from rig.panel.boards import LIGHT
from rig.panel.lcd import violations
from rig.panel.tree import Panel
from rig.panel.treeless import SAVED
from rig.pi import flat_tree
from rig.pi.simulated import CONFIG, LOW_WIRES, USUAL_WIRES, booted, device_tree, lines_in

WIDE = Panel(20, 4, bus=8, header=(*USUAL_WIRES, *LOW_WIRES, (12, LIGHT)), declared=False)
BACKPACK = Panel(board=boards.YWROBOT, declared=False)
LINE = ("splc780,display_width=20,display_height=4,pin_d0=22,pin_d1=23,pin_d2=24,pin_d3=25,"
        "pin_pwm=12")
FOLDED = f"dtoverlay={LINE}\n".replace(",pin_pwm", "\ndtparam=pin_pwm")
SECOND = "splc780-lcd1,pin_d4=7,pin_d5=8,pin_d6=9,pin_d7=10"
SOUND = "soundcore", "snd", "snd-timer", "snd-pcm", "vchiq"
IS_SAVED = f"The display is /dev/lcd.\nIt is saved in {CONFIG}.\n"
WAITS = f"The line is saved in {CONFIG}.\nThe change comes with the next boot"


def config(guest):
    return guest.get(CONFIG).decode()


def save(guest, *arguments):
    return lcdctl(guest, "add", "--save", *arguments)


def refusal(guest, *arguments):
    """The one line that add says, having changed nothing"""
    state = f"ls -i /sys/class/misc; cat {CONFIG} {SAVED} || :"
    before = guest.sh(state)
    status, out, err = lcdctl(guest, "add", *arguments)
    assert (status, out, err.count("\n"), guest.sh(state)) == (1, "", 1, before), err
    return err


@contextlib.contextmanager
def pretending(guest, path, value):
    """Only lcdctl is deceived, since the kernel does not read its tree through sysfs."""
    path = f"/sys/firmware/devicetree/base/{path}"
    guest.put("/tmp/pretended", value)
    guest.sh(f"mount --bind /tmp/pretended {path}")
    try:
        yield
    finally:
        guest.sh(f"umount {path}")


def posing_as(guest, model, chip):
    return pretending(guest, "compatible", f"raspberrypi,{model}\0brcm,{chip}\0")


class TestBeforeTheReboot:
    @pytest.fixture(scope="class")
    def pi(self):
        with booted(WIDE) as lcd:
            treeless.put(lcd.guest, "/boot/firmware/overlays/splc780.dtbo", "")
            yield lcd

    @pytest.fixture
    def guest(self, pi):
        treeless.put(pi.guest, CONFIG, "")
        yield pi.guest
        treeless.forget(pi.guest)
        pi.guest.sh("rm -rf /etc/splc780 /run/lcdctl-removed")
        pi.guest.log()

    def test_eight_data_lines_and_a_dimmer_work_at_once_and_are_saved_folded(self, pi, guest):
        for _ in range(2):
            assert save(guest, LINE) == (0, IS_SAVED + "Dimming starts with the next boot. "
                                         "Until then the light is either on or off.\n", "")
            assert config(guest) == FOLDED and len(f"dtoverlay={LINE}") > 98
        assert pi.show("\n\n\nnow").text == "|||now" and pi.counters()["light"] == 100
        assert not violations(pi.counters())
        status, out, _ = lcdctl(guest, "doctor")
        assert status == 0 and "takes over at the next boot" in out

    def test_removed_display_of_a_new_line_is_restored(self, pi, guest):
        save(guest, LINE)
        assert lcdctl(guest, "restore") == lcdctl(guest, "remove", "lcd") == (0, "", "")
        assert lcdctl(guest, "restore", "--auto") == (0, "", "") and not guest.exists("/dev/lcd")
        assert '"sudo lcdctl restore" brings it back' in lcdctl(guest, "doctor").out
        assert lcdctl(guest, "restore") == (0, "", "")
        assert pi.show("back").text == "back|||" and pi.counters()["light"] == 100

    def test_pwm_that_cannot_go_into_config_txt_is_refused(self, guest):
        assert lcdctl(guest, "add", "splc780").status == 0
        assert '"lcdctl add --save"' in refusal(guest, "--replace", LINE)
        assert "cannot hold this label" in refusal(
            guest, "--save", "--replace", f"{LINE},label=a b")
        guest.sh(f"rm {CONFIG}")
        assert "mount the boot partition" in refusal(guest, "--save", "--replace", LINE)

    @pytest.mark.deep
    def test_pwm_has_a_pin_and_a_channel_to_itself(self, guest):
        for other, shared in [(f"{SECOND},pin_bl=12", "one of these pins"),
                              ("splc780-backpack,pin_pwm=12", "one of these pins"),
                              (f"{SECOND},pin_contrast=19", "one of these pins"),
                              (f"{SECOND},pin_contrast=18", "this PWM channel")]:
            treeless.put(guest, CONFIG, f"dtoverlay={other}\n")
            assert f"line 1, has {shared} too" in refusal(guest, "--save", "splc780,pin_pwm=12")
        with posing_as(guest, "5-model-b", "bcm2712"):
            assert save(guest, "splc780,pin_pwm=12").status == 0

    @pytest.mark.deep
    def test_pwm_pin_that_a_program_has_is_refused(self, guest):
        with programs.holding_gpios(guest, 18):
            for name in "pin_pwm", "pin_contrast":
                assert f'{name}=18 is in use, by "program"' in refusal(
                    guest, "--save", f"splc780,{name}=18")

    @pytest.mark.deep
    def test_pi5_is_added_where_it_is_needed_and_questioned_where_it_harms(self, guest):
        both = "splc780,pin_pwm=12,pin_contrast=18"
        assert "share a PWM channel" in refusal(guest, "--save", both)
        with posing_as(guest, "500", "bcm2712"):
            assert "pi5" not in save(guest, "splc780,pin_pwm=12").out + config(guest)
            status, out, err = save(guest, both)
        assert (status, err, config(guest)) == (0, "", f"dtoverlay={both},pi5\n")
        assert "gets pi5" in out and "The contrast starts with the next boot" in out
        assert "pi5 is for a Pi 5" in save(guest, f"{both},pi5").err
        assert save(guest, "splc780,pin_pwm=12,pi5").err == ""

    @pytest.mark.deep
    def test_headphone_socket_is_named_on_the_boards_where_it_has_the_pwm(self, guest):
        def warned(model, line="splc780,pin_pwm=12"):
            with posing_as(guest, model, "bcm2837"):
                return "dtparam=audio=off" in save(guest, "--replace", line).err

        assert not warned("3-model-b")
        treeless.put(guest, CONFIG, "dtparam=audio=on\n")
        assert warned("3-model-b") and not warned("4-model-b")
        treeless.put(guest, CONFIG, "")
        guest.insmod(*SOUND, "snd-bcm2835 enable_headphones=0")
        assert not warned("3-model-b")
        guest.sh("rmmod snd_bcm2835")
        guest.insmod("snd-bcm2835 enable_headphones=1")
        try:
            with_socket = ["model-b-rev2", "model-a-plus", "2-model-b", "3-model-b-plus"]
            others = ["model-zero-2-w", "3-compute-module", "4-model-b", "400"]
            assert list(filter(warned, with_socket + others)) == with_socket
            assert not warned("3-model-b", "splc780,pin_bl=12")
            treeless.put(guest, CONFIG, "dtparam=audio=off\n")
            assert not warned("3-model-b")
        finally:
            guest.sh("rmmod snd_bcm2835")

    @pytest.mark.deep
    def test_read_line_on_the_header_gets_a_warning(self, guest):
        assert "pin_rw=16 is only for a 3.3 V display" in save(guest, "splc780,pin_rw=16").err


class TestAfterTheReboot:
    @pytest.fixture(scope="class")
    def pi(self):
        with booted(WIDE, FOLDED) as lcd:
            yield lcd
            assert not violations(lcd.counters())

    @pytest.fixture
    def guest(self, pi):
        treeless.put(pi.guest, CONFIG, FOLDED)
        yield pi.guest
        pi.guest.log()

    def test_light_dims(self, pi, guest):
        pi.set("backlight/brightness", 51)
        assert pi.show("\f\n\n\ndim").text == "|||dim" and pi.counters()["light"] == 20

    def test_the_same_line_is_no_error(self, guest):
        guest.sh(f"date -s @1000000; touch -d @0 {CONFIG}")  # It is older than the boot.
        assert save(guest, LINE) == save(guest, f"{LINE},pin_rs=0x14") == (0, IS_SAVED, "")
        assert config(guest) == FOLDED

    @pytest.mark.parametrize("line", [
        f"{LINE},rom=a02", "splc780,pin_rs=12,pin_en=5,pin_d4=7,pin_d5=8,pin_d6=9,pin_d7=10",
        "splc780-lcd1,pin_rs=20,pin_en=21,pin_d4=6,pin_d5=13,pin_d6=19,pin_d7=26"],
        ids=["a setting", "other pins", "another overlay"])
    @pytest.mark.deep(but_first=1)
    def test_another_line_needs_replace_and_waits_for_the_boot(self, pi, guest, line):
        pi.show("\fstays")
        assert '"lcdctl add --save --replace"' in refusal(guest, "--save", line)
        assert '"lcdctl add --save --replace"' in refusal(guest, "--replace", "splc780")
        status, out, err = save(guest, "--replace", line)
        assert (status, err) == (0, "") and out.startswith(WAITS)
        assert sorted(lines_in(config(guest))[0].split(",")) == sorted(line.split(","))
        assert config(guest).count("dtoverlay") == 1 and pi.glass().text == "stays|||"

        status, out, _ = save(guest, line)
        assert status == 0 and "comes with the next boot" in out

    @pytest.mark.deep
    def test_change_that_could_not_start_is_refused(self, guest):
        with programs.holding_gpios(guest, 5):
            assert "pin_rs=5 is in use" in refusal(guest, "--save", "--replace", f"{LINE},pin_rs=5")

    @pytest.mark.deep
    def test_display_of_a_stock_overlay_gets_no_second_line(self, guest):
        treeless.put(guest, CONFIG, "dtoverlay=hd44780-lcd\n")
        with pretending(guest, "auxdisplay/compatible", "hit,hd44780\0"):
            assert "such as hd44780-lcd" in refusal(guest, "--save", "--replace", LINE)

    @pytest.mark.deep
    def test_line_under_a_section_that_made_the_display_is_changed_there(self, guest):
        treeless.put(guest, CONFIG, f"[gpio4=1]\n{FOLDED}")
        assert save(guest, "--replace", "splc780").status == 0
        assert config(guest) == "[gpio4=1]\ndtoverlay=splc780\n"


@pytest.mark.deep
def test_backpack_gets_its_dimmer_with_the_reboot():
    line, dimmed = "splc780-backpack,pin_pwm=18", replace(BACKPACK, header=((18, LIGHT),))
    with booted(dimmed, model="5-model-b") as lcd:
        status, out, err = save(lcd.guest, line)
        assert (status, err) == (0, "") and "may stay dark" in out
        assert lcd.show("now").text == "now|"
        saved = config(lcd.guest)
    with booted(dimmed, saved, model="5-model-b") as lcd:
        lcd.set("backlight/brightness", 51)
        assert lcd.show("dim").text == "dim|" and lcd.counters()["light"] == 20
        status, _, err = save(lcd.guest, line)
        assert (status, err, config(lcd.guest)) == (0, "", saved)
        assert save(lcd.guest, "--replace", "splc780-backpack").out.startswith(WAITS)
        assert config(lcd.guest) == "dtoverlay=splc780-backpack\n"


@pytest.mark.deep
def test_new_line_for_a_removed_display_keeps_its_number():
    with booted(BACKPACK, "dtoverlay=splc780-backpack,lcd2\n") as lcd:
        assert lcdctl(lcd.guest, "remove", "lcd2").status == 0
        assert save(lcd.guest, "--replace", "splc780-backpack,rom=a02").status == 0
        assert config(lcd.guest) == "dtoverlay=splc780-backpack,rom=a02,lcd2\n"


@pytest.mark.deep
def test_line_that_the_driver_has_refused_can_be_corrected():
    with booted(WIDE, "dtoverlay=splc780,pin_rs=21\n") as lcd:
        assert not lcd.guest.exists("/dev/lcd")
        assert lcdctl(lcd.guest, "restore") == (0, "", "")
        assert save(lcd.guest, "--replace", LINE).out.startswith(WAITS)
        assert "did not start at this boot" in save(lcd.guest, LINE).out
        assert config(lcd.guest) == FOLDED


@pytest.fixture
def with_bus_off():
    root = flat_tree.parse(device_tree(WIDE))
    root.child("i2c@7e804000").props["status"] = b"disabled\0"
    root["__symbols__"].props["i2c_arm"] = b"/i2c@7e804000\0"
    with Guest(flat_tree.flatten(root)) as guest:
        treeless.equip(guest)
        treeless.put(guest, CONFIG, "")
        yield guest


@pytest.mark.deep
def test_module_on_a_bus_that_is_off_is_saved_once(with_bus_off):
    guest = with_bus_off
    line = "splc780-backpack,aip31068,light_chip=pca9633"
    assert "I2C bus is off" in refusal(guest, line)
    for _ in range(2):
        status, out, err = save(guest, line)
        assert (status, err, config(guest)) == (0, "", f"dtoverlay={line}\n")
        assert "The next boot turns that on" in out
    assert "--replace" in refusal(guest, "--save", f"{line},rom=a02")
    assert "cannot hold this label" in refusal(guest, "--save", "splc780-backpack,label=a b")
    assert "the address of this light_chip too" in refusal(
        guest, "--save", "splc780-backpack,light_chip=pca9633")
    assert "this address too" in refusal(guest, "--save", "splc780-backpack,addr=0x62")
