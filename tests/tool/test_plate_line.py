# SPDX-License-Identifier: GPL-2.0-only
"""Adafruit's plate on a simulated Pi: how lcdctl finds and saves it, and treats it afterwards."""

import re
from dataclasses import replace

import pytest

from rig.guest.console import CTRL_C, converse, words
from rig.lcdctl import wiring
from rig.lcdctl.setup_user import Owner
from rig.lcdctl.tool import lcdctl
from rig.panel import keys, treeless
from rig.pi import simulated
from rig.pi.simulated import CONFIG

pytestmark = pytest.mark.deep

LINE = "dtoverlay=splc780-plate\n"
DRIVERS = "evdev", "pinctrl-mcp23s08_i2c", "gpio_keys_polled"
# IODIRA, IODIRB, OLATA and OLATB of a board whose relays are in use
RELAYS = {0x00: 0x00, 0x01: 0x0f, 0x14: 0xa5, 0x15: 0x50}


def config(guest):
    return guest.get(CONFIG).decode()


def doctor(guest):
    return " ".join(lcdctl(guest, "doctor").out.split())


class TestBeforeTheReboot:
    @pytest.fixture(scope="class")
    def pi(self):
        with simulated.booted(replace(keys.PLATE, as_gpio=False)) as lcd:
            treeless.put(lcd.guest, "/boot/firmware/overlays/splc780-plate.dtbo", "")
            lcd.guest.insmod("i2c-dev")
            yield lcd

    @pytest.fixture
    def guest(self, pi):
        treeless.put(pi.guest, CONFIG, "")
        yield pi.guest
        assert not pi.guest.exists("/dev/lcd")
        pi.guest.log()

    def registers(self, pi):
        return pi.guest.sh(f"for at in $(seq 0 21); do i2cget -y {pi.adapter} 0x20 $at; done")

    @pytest.mark.parametrize("plate,line", [("RGB", ""), ("one colour", ",mono"),
                                            ("separate colour LED", ",clone")])
    def test_setup_saves_the_line_and_moves_no_port(self, pi, guest, plate, line):
        before, owner = self.registers(pi), Owner(pi)
        owner.plate = plate
        console = owner.run()
        assert (console.status, config(guest)) == (0, f"dtoverlay=splc780-plate{line}\n")
        assert "starts with the next boot: sudo reboot" in words(console)
        assert self.registers(pi) == before and not pi.counters()["strobes"]

    def test_setup_keeps_the_rest_of_a_line_that_waits(self, pi, guest):
        treeless.put(guest, CONFIG, "dtoverlay=splc780-plate,clone,rom=a02\n")
        assert Owner(pi).run().status == 0
        assert config(guest) == "dtoverlay=splc780-plate,rom=a02\n"

    @pytest.mark.parametrize("answers", ["y n", "y y 1 n"])
    def test_setup_saves_nothing_without_the_owners_word(self, guest, answers):
        console = converse(guest, "lcdctl setup", *answers.split(), CTRL_C)
        assert "How is the display connected" in console.said and config(guest) == ""

    def test_script_is_asked_nothing_new_and_is_told_the_command(self, guest):
        """These are its answers to the address, to the kind of wiring, and to another search."""
        status, out, err = lcdctl(guest, "setup", stdin="y\n1\nn\n")
        assert (status, err, config(guest)) == (1, "lcdctl: no display was set up\n", "")
        assert '"sudo lcdctl add --save splc780-plate"' in " ".join(out.split())

    def test_detect_gives_no_line_but_the_command(self, pi, guest):
        status, out, err = lcdctl(guest, "detect", "--bus", str(pi.adapter), "--yes")
        assert (status, out) == (1, "") and '"sudo lcdctl add --save splc780-plate"' in err

    def test_add_saves_it_for_the_boot(self, guest):
        status, _, err = lcdctl(guest, "add", "splc780-plate")
        assert (status, config(guest)) == (1, "") and "lcdctl add --save" in err
        for _ in range(2):
            status, out, _ = lcdctl(guest, "add", "--save", "splc780-plate")
            assert (status, config(guest)) == (0, LINE) and "starts with the next boot" in out
        assert "--replace" in lcdctl(guest, "add", "--save", "splc780-plate,clone").err
        assert "cannot hold this label" in lcdctl(
            guest, "add", "--save", "--replace", "splc780-plate,label=a b").err
        assert lcdctl(guest, "restore") == (0, "", "") and config(guest) == LINE
        assert "has changed since the boot. To do: Reboot." in doctor(guest)

    def test_drivers_that_the_kernel_lacks_are_named(self, pi, guest):
        def named():
            return [re.findall(r"(\S+) \(CONFIG_", " ".join(said.split())) for said in (
                Owner(pi).run().said, lcdctl(guest, "add", "--save", "splc780-plate").err,
                doctor(guest))]

        assert named() == [["pinctrl-mcp23s08", "gpio-keys-polled", "evdev"]] * 3
        guest.sh(f"cp {' '.join(map(guest.copy_module, DRIVERS))} /lib/modules/*/; depmod")
        assert named() == [[]] * 3

    def test_relays_stay_as_they_are(self, pi, guest):
        for register, value in RELAYS.items():
            guest.sh(f"i2cset -y {pi.adapter} 0x20 {register} {value}")
        before = self.registers(pi), pi.counters()["low_ports"], pi.counters()["strobes"]
        assert "five buttons?" in converse(guest, "lcdctl setup", "y", "n", CTRL_C).said
        assert (self.registers(pi), pi.counters()["low_ports"], pi.counters()["strobes"]) == before
        pi.control("brownout 0 100000000")
        guest.sleep(0.7)


class TestAfterTheReboot:
    @pytest.fixture(scope="class")
    def pi(self):
        with simulated.booted(keys.PLATE, LINE) as lcd:
            yield lcd

    @pytest.fixture
    def guest(self, pi):
        treeless.put(pi.guest, CONFIG, LINE)
        yield pi.guest
        pi.guest.log()

    def test_list_wiring_doctor_and_test_know_it(self, pi, guest):
        place = f"bus={pi.adapter},addr=0x20"
        assert lcdctl(guest, "list").out.split() == ["/dev/lcd", "16x2", "a00", place]
        status, out, _ = lcdctl(guest, "wiring")
        assert status == 0 and wiring.config_rows(out) == [LINE.strip()]
        said = doctor(guest)
        assert "is lcd-plate, with prev, next, ok, back." in said and "PROBLEM" not in said
        out = lcdctl(guest, "test").out
        assert place in out and re.search(r"Line +splc780-plate\n", out)
        assert re.search("Green +shown", out)

    def test_doctor_names_buttons_that_have_not_started(self, pi, guest):
        front = keys.Keys(pi, LINE)
        guest.sh("cp /modules/*.ko /lib/modules/*/; depmod")
        front.unbind()
        said = doctor(guest)
        front.bind()
        assert "there is no input device lcd-plate" in said

    def test_it_is_removed_and_restored(self, pi, guest):
        assert "0x20 stays taken" in lcdctl(guest, "remove", "lcd").out
        assert '"sudo lcdctl restore" brings it back' in doctor(guest)
        assert lcdctl(guest, "restore") == (0, "", "") and pi.show("\fback").text == "back|"

    def test_remove_deletes_its_line_and_not_that_of_a_display_with_its_number(self, guest):
        treeless.put(guest, CONFIG, f"dtoverlay=splc780\n{LINE}dtparam=clone\n")
        assert "stays until the next boot" in lcdctl(guest, "remove", "--save", "lcd").out
        assert config(guest) == "dtoverlay=splc780\n"

    def test_add_changes_it_for_the_next_boot(self, guest):
        assert "The display is /dev/lcd" in lcdctl(guest, "add", "--save", "splc780-plate").out
        assert lcdctl(guest, "add", "--save", "splc780-plate,clone").status == 1
        assert "next boot" in lcdctl(guest, "add", "--save", "--replace", "splc780-plate,clone").out
        assert config(guest) == "dtoverlay=splc780-plate,clone\n"

    @pytest.mark.parametrize("saved", ["", ",clone"], ids=["as booted", "changed since"])
    @pytest.mark.parametrize("plate,line", [("RGB", ""), ("separate colour LED", ",clone")])
    def test_setup_changes_its_light(self, pi, guest, saved, plate, line):
        treeless.put(guest, CONFIG, f"dtoverlay=splc780-plate{saved}\n")
        owner = Owner(pi)
        owner.wants_change, owner.plate = True, plate
        console = owner.run()
        assert (console.status, config(guest)) == (0, f"dtoverlay=splc780-plate{line}\n")
        assert ("one reboot is needed" in words(console)) == bool(line)
        assert pi.show("\fstill").text == "still|"
