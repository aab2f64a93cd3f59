# SPDX-License-Identifier: GPL-2.0-only
"""Each of lcdctl doctor's checks, by causing its fault. The guests call themselves a Pi 4."""

import re
from dataclasses import replace

import pytest

from rig.guest import jobs
from rig.guest.qemu import Guest
from rig.lcdctl.tool import lcdctl
from rig.panel import boards, neighbours, tree, treeless, unknown
from rig.panel.lcd import DRIVERS, Lcd
from rig.panel.unknown import MODULE
from rig.pi import pi_trees

BACKPACK = replace(MODULE, board=boards.YWROBOT)
ON_USB = replace(BACKPACK, adapter=boards.Adapter(node=False))
READ_BACK = replace(MODULE, read_back=True)
GROVE = replace(MODULE, board=boards.GROVE)
RGB = replace(GROVE, light_chip="pca9633")
CONFIG = "/boot/firmware/config.txt"
OVERLAY = "/boot/firmware/overlays/splc780-backpack.dtbo"
A_PI = f"""/ {{ compatible = "raspberrypi,4-model-b", "linux,dummy-virt"; }};
           i2c_arm: &i2c_{BACKPACK.name} {{ }};
           / {{ gpio: pwm: header {{ }}; }};"""
LOAD = "modprobe -a splc780 splc780-configfs i2c-dev"
UNLOAD = "rmmod splc780_configfs splc780 i2c_dev"


def doctor(guest, user="root", start=""):
    """Each problem, with what to do about it, as one line"""
    command = f"env USER={user} {start} lcdctl doctor"
    output = guest.sh(f"{jobs.as_user(user, command)} && echo 0 || echo $?")
    said, _, status = output.rstrip().rpartition("\n")
    parts = re.split(r"^(?=PROBLEM|ok  |\n)", said, flags=re.M)
    findings = [" ".join(part.split()) for part in parts if part.startswith("PROBLEM")]
    assert all("To do: " in finding for finding in findings)
    assert int(status) == bool(findings), said
    return findings


def assert_finds(findings, *parts):
    assert len(findings) == 1 and all(part in findings[0] for part in parts), findings


class TestWithNoNode:
    @pytest.fixture(scope="class")
    def guest(self):
        with Guest(treeless.virt([BACKPACK, ON_USB, READ_BACK, GROVE, RGB], A_PI)) as booted:
            unknown.equip(booted)
            jobs.add_users(booted)
            booted.sh(f"modprobe lcd-sim; {LOAD}; mkdir -p /boot/firmware/overlays")
            yield booted

    @pytest.fixture
    def plug(self, guest):
        guest.sh(f": >{CONFIG}; touch {OVERLAY}")
        with unknown.plugging(guest) as plug_in:
            yield plug_in

    def test_no_panel_and_then_a_good_one(self, guest, plug):
        lcd = plug(BACKPACK)
        assert_finds(doctor(guest), "No display has been set up", "sudo lcdctl setup")
        treeless.add(lcd, save=True).show("\fstays")
        assert doctor(guest) == []
        said = lcdctl(guest, "doctor").out
        assert "takes over at the next boot" in said and "contrast screw" in said
        assert "lcdctl run python3 PROGRAM" in said
        assert "backlight is off" not in said and lcd.glass().text == "stays|"
        lcd.show("\033[L-")
        assert "backlight is off" in lcdctl(guest, "doctor").out

    def test_a_program_has_switched_the_display_off(self, guest, plug):
        lcd = treeless.add(plug(ON_USB))
        lcd.show("\fmine\033[Ld")
        said = lcdctl(guest, "doctor").out
        assert "switched off" in said and "contrast screw" not in said
        guest.sh(re.findall(r"^ +(printf .*)", said, re.M)[0])
        assert lcd.show().text == "mine|" and "switched off" not in lcdctl(guest, "doctor").out

    def test_a_program_holds_a_notice_open(self, guest, plug):
        lcd = treeless.add(plug(ON_USB))
        with (jobs.running(guest, f"sh -c 'exec sleep 99 >{lcd.node}'"),
              jobs.running(guest, f"sh -c 'exec tee {lcd.node}'") as holder):
            holder.send("\033]780;notice;0\a ")
            said = " ".join(lcdctl(guest, "doctor").out.split())
            assert re.findall(r"[Pp]rocess (\d+) \((\w+)\)", said) == [(str(holder.pid), "tee")]
            assert "A notice covers" in said and "contrast screw" not in said
            said = guest.sh(f"{jobs.as_user('member', 'lcdctl doctor')} || :")
            assert "A notice covers" in said and '"sudo lcdctl doctor"' in said
        assert "notice" not in lcdctl(guest, "doctor").out

    def test_a_long_notice_has_outlasted_its_program(self, guest, plug):
        lcd = treeless.add(plug(ON_USB))
        lcd.show("\fmine")
        lcd.show("\033]780;notice;3600000\a ")
        said = lcdctl(guest, "doctor").out
        assert "A notice covers" in said and "rocess" not in said
        guest.sh(re.findall(r"^ +(lcdctl show .*)", said, re.M)[0])
        assert lcd.glass().text == "mine|"

    def test_other_text_hides_the_status_pages(self, guest, plug):
        lcd = treeless.add(plug(ON_USB))
        lcd.show("\fmine")
        assert "hides its pages" not in lcdctl(guest, "doctor").out
        with guest.opened(lcd.node) as idle:
            guest.write(idle, "\033]780;idle\apage")
            status, said, _ = lcdctl(guest, "doctor")
            assert status == 0 and "other text hides its pages" in " ".join(said.split())
            guest.sh(re.findall(r"^ +(lcdctl show .*)", said, re.M)[0])
            guest.sleep(2.5)
            assert lcd.glass().text == "page|" and "hides" not in lcdctl(guest, "doctor").out

    def test_module_is_built_for_another_kernel(self, guest, plug):
        ours = f"/lib/modules/{guest.sh('uname -r').strip()}"
        guest.sh(f"{UNLOAD}; mv {ours} /lib/modules/6.1.0")
        try:
            assert_finds(doctor(guest), "not built for this kernel", "headers are missing")
            guest.sh(f"mkdir -p {ours}/build; touch {ours}/build/Makefile")
            assert_finds(doctor(guest), "not built for this kernel", "dkms autoinstall")
            guest.sh("mkdir -p /run/splc780-build")
            assert_finds(doctor(guest), "not built for this kernel", "being built now")
        finally:
            guest.sh(f"rm -rf {ours} /run/splc780-build; mv /lib/modules/6.1.0 {ours}")
        assert_finds(doctor(guest), "No display has been set up")
        assert "splc780" in guest.get("/proc/modules").decode()
        guest.sh(LOAD)

    @pytest.mark.parametrize("module", ["splc780", "splc780-configfs", "i2c-dev"])
    def test_module_does_not_load(self, guest, plug, module):
        guest.sh(f"{UNLOAD}; cd /lib/modules/*; echo damaged >{module}.ko")
        try:
            assert_finds(doctor(guest), f"The module {module}, for", "does not load: modprobe:")
        finally:
            guest.sh(f"cp /modules/{module}.ko /lib/modules/*/; {LOAD}")

    @pytest.mark.parametrize("rows, then, parts", [
        ("dtoverlay=splc780-backpack", "", ["line 1, is not applied", "To do: Reboot"]),
        ("dtoverlay=splc780-backpack", f"touch -d @0 {CONFIG}", ["not applied by the firmware"]),
        ("dtoverlay=splc780-backpack", f"rm {OVERLAY}",
         [f"needs {OVERLAY}", "/usr/lib/splc780/boot-overlays add", "make install"]),
        ("[pi5]\ndtoverlay=splc780-backpack", "", ["line 2", "another board", "[all]"]),
        ("\ndtoverlay=splc780-backpack,adr=0x3f", "", ["line 2", '"adr"', "Correct"]),
        ("dtoverlay=splc780-backpack,i2c-path=/axi/pcie@120000/rp1/i2c@7c000", "",
         ["line 1", "/axi/pcie@120000/rp1/i2c@7c000, which", "alias"]),
        ("dtoverlay=splc780-backpak", "", ["misspelt"])])
    def test_overlay_is_not_applied(self, guest, plug, rows, then, parts):
        guest.put(CONFIG, f"{rows}\n")
        guest.sh(then or ":")
        assert_finds(doctor(guest), *parts)

    @pytest.mark.parametrize("panel,path", [(BACKPACK, CONFIG), (ON_USB, treeless.SAVED),
                                            (READ_BACK, treeless.SAVED)])
    def test_saved_line_differs_from_the_running_panel(self, guest, plug, panel, path):
        label = "it's$(reboot)" if path != CONFIG else "hall"
        lcd = treeless.add(plug(panel), f"display_width=8,label={label}", save=True)
        guest.sh(f"sed -i s/width=8/width=16/ {path}")
        findings = doctor(guest)
        assert_finds(findings, path, "differs from the settings that /dev/lcd is running with")
        guest.sh(findings[0].partition("sudo ")[2])
        assert doctor(guest) == [] and (lcd.get("width"), lcd.get("label")) == ("16", label)

    @pytest.mark.parametrize("loaded,said", [
        ("", "(before 1.3.0) is older"), ("1.2.10", "(1.2.10) is older"), ("1.10.0", None)])
    def test_loaded_driver_is_older_than_the_installed_one(self, guest, plug, loaded, said):
        """A folder is mounted over the module's, with no version for a driver that has none."""
        treeless.add(plug(ON_USB))
        version = guest.get("/sys/module/splc780/version").decode().strip()
        guest.sh("mount -t tmpfs none /sys/module/splc780")
        try:
            if loaded:
                guest.sh(f"echo {loaded} >/sys/module/splc780/version")
            findings = doctor(guest)
        finally:
            guest.sh("umount /sys/module/splc780")
        if said:
            assert_finds(findings, said, f"installed one ({version})", "To do: Reboot")
        else:
            assert findings == []

    def test_saved_panel_is_not_there(self, guest, plug):
        lcd = treeless.add(plug(ON_USB), save=True)
        assert doctor(guest) == []
        treeless.unplug(lcd)
        assert_finds(doctor(guest), "panels.conf, line", "Plug that adapter in")
        lcd.plug_in()
        assert_finds(doctor(guest), "has not been added", "sudo lcdctl restore")
        assert lcdctl(guest, "restore").status == 0
        guest.sh("echo splc780-backpack,rom=a03 >/etc/splc780/more.conf")
        assert_finds(doctor(guest), "more.conf, line 1", "rom=a03")

    @pytest.mark.parametrize("saved, parts", [
        ("splc780-backpack".encode("utf-16"), ["PROBLEM /etc/splc780/a.conf is in UTF-16", "file"]),
        (b"splc780-backpack,bus=0,i2c-path=x", ["line 1", "both name the bus", "Correct"]),
        (b"splc780-backpack,i2c-path=/gone", ["line 1", "i2c-path=/gone, which", "alias"]),
        (b"splc780-backpack,pin_rs=2", ["line 1", "pin_rs=2", "the same pin", "Correct"])])
    def test_saved_file_is_wrong(self, guest, plug, saved, parts):
        plug(BACKPACK)
        treeless.put(guest, "/etc/splc780/a.conf", saved)
        assert_finds(doctor(guest), *parts)

    @pytest.mark.parametrize("panel, where", [(BACKPACK, "address 0x27"), (READ_BACK, "its pins")])
    def test_panel_is_unplugged(self, guest, plug, panel, where):
        lcd = treeless.add(plug(panel))
        assert doctor(guest) == []
        lcd.control(f"unplug 0 {10**15}")
        guest.sleep(6)
        assert_finds(doctor(guest), "/dev/lcd does not answer", where, "Check its power")

    def test_module_is_at_another_address(self, guest, plug):
        lcd = plug(BACKPACK)
        guest.put(f"/sys/bus/i2c/devices/i2c-{lcd.adapter}/new_device", "lcd1602 0x3f")
        assert_finds(doctor(guest), "does not answer at address 0x3f", "Something answers at 0x27")

    def test_light_chip_does_not_answer_and_then_does(self, guest, plug):
        lcd = plug(GROVE)
        assert lcdctl(guest, "add", treeless.line(lcd, "light_chip=sgm31323")).status == 0
        assert_finds(doctor(guest), "light of /dev/lcd, sgm31323 at 0x30, does not answer",
                     "text does not depend", "light_addr", '"sudo lcdctl setup" looks')
        neighbours.add_rgb_light(lcd, 0x30, "sgm31323")
        assert doctor(guest) == [] and lcd.color() == "ffffff"

    @pytest.mark.deep
    def test_module_with_a_light_chip_is_unplugged(self, guest, plug):
        treeless.add(plug(RGB)).control(f"unplug 0 {10**15}")
        guest.sleep(6)
        assert_finds(doctor(guest), "/dev/lcd does not answer at address 0x3e")

    @pytest.mark.parametrize("panel,hinted", [(GROVE, True), (RGB, False), (BACKPACK, False)])
    def test_light_may_be_a_chip_that_the_line_does_not_name(self, guest, plug, panel, hinted):
        treeless.add(plug(panel))
        status, said, _ = lcdctl(guest, "doctor")
        said = " ".join(said.split())
        assert (status, "light_chip" in said, "lcdctl setup" in said) == (0, hinted, hinted)

    def test_a_colour_may_leave_the_light_dark(self, guest, plug):
        lcd = treeless.add(plug(RGB))
        lcd.set("color", "000001")
        guest.sh(re.findall(r"^ +(lcdctl show .*)", lcdctl(guest, "doctor").out, re.M)[0])
        assert lcd.color() == "ffffff" and "colour" not in lcdctl(guest, "doctor").out

    def test_no_permission(self, guest, plug):
        treeless.add(plug(BACKPACK))
        assert_finds(doctor(guest, "member"), "no permission", "udev rule")
        jobs.share_with_video(guest, "lcd")
        assert doctor(guest, "member") == doctor(guest, start="SUDO_USER=member") == []
        for findings in doctor(guest, "stranger"), doctor(guest, start="SUDO_USER=stranger"):
            assert_finds(findings, "no permission", "usermod -aG video")
        # As the shell of someone who has joined the group since logging in
        assert_finds(doctor(guest, "stranger", "USER=member"), "no permission", "Log out")
        for command in "detect", "setup", "test":
            assert "sudo" in guest.sh(jobs.as_user("stranger", f"lcdctl {command}"), status=1)

    def test_device_node_is_missing(self, guest, plug):
        treeless.add(plug(BACKPACK))
        guest.sh("rm /dev/lcd")
        assert_finds(doctor(guest), "/dev/lcd is missing", "devtmpfs")


@pytest.mark.deep
class TestWithNodes:
    """Every node is there from the boot, so a test looks at what is said of its own."""

    STOCK = replace(MODULE, compatible="hit,hd44780", contrast=True)
    MISTAKES = {
        replace(MODULE, extra="sunplus,read-back;"): ["refused", "needs rw-gpios", "Correct that"],
        replace(MODULE, extra=f"rs-gpios = <PINS {boards.E1} 0>;"): ["refused", "given twice"],
        replace(MODULE, extra="rs-gpios = <PINS 99 0>;"): ["waits for", "each GPIO number"],
    }

    @pytest.fixture(scope="class")
    def guest(self):
        dtb = tree.virt([self.STOCK, *self.MISTAKES], f"/ {{ {BACKPACK.sim_node()} }}; {A_PI}")
        with Guest(pi_trees.applied(dtb, ["splc780-backpack,addr=0x27"])) as booted:
            unknown.equip(booted)
            jobs.add_users(booted)
            booted.sh("modprobe -a lcd-sim splc780")
            yield booted

    def about(self, lcd, user="root"):
        return [finding for finding in doctor(lcd.guest, user) if lcd.device in finding]

    @pytest.mark.parametrize("panel, parts", MISTAKES.items(), ids=["property", "pin", "waits"])
    def test_probe_fails_or_waits(self, guest, panel, parts):
        lcd = Lcd(guest, panel)
        lcd.plug_in()
        guest.put("/sys/bus/platform/drivers_probe", lcd.device)
        assert_finds(self.about(lcd), *parts)
        assert_finds(self.about(lcd, "member"), "sudo lcdctl doctor")

    def test_driver_is_not_loaded_or_is_not_ours(self, guest, attach):
        lcd = attach(self.STOCK, bind=False)
        guest.sh("rmmod splc780")
        assert_finds(self.about(lcd), "not loaded", "sudo modprobe splc780")
        guest.insmod("splc780", "charlcd", "hd44780_common", "hd44780")

        lcd.bind("hd44780")
        assert_finds(self.about(lcd), "own driver, hd44780", "blacklists")
        lcd.unbind()
        lcd.control("forgive")
        guest.sh(self.about(lcd)[0].partition("once more: ")[2].replace("sudo ", ""))
        assert lcd.bound and self.about(lcd) == []

        assert "contrast is 0" not in lcdctl(guest, "doctor").out
        lcd.set("contrast", 0)
        assert "contrast is 0" in lcdctl(guest, "doctor").out

    def test_overlay_is_applied_and_its_bus_is_not_there(self, guest):
        guest.sh(f"mkdir -p /boot/firmware; echo dtoverlay=splc780-backpack >{CONFIG}")
        findings = [finding for finding in doctor(guest) if "display lcd-" not in finding]
        assert_finds(findings, "display@27, but its bus is not there")

        guest.put(f"{DRIVERS}/lcd-sim/bind", f"sim-{BACKPACK.name}")
        assert all("display lcd-" in finding for finding in doctor(guest))
        assert guest.exists("/dev/lcd")

        guest.sh(f"echo dtoverlay=splc780-backpack,display_width=20 >{CONFIG}")
        findings = [finding for finding in doctor(guest) if "display lcd-" not in finding]
        assert_finds(findings, "line 1, differs from the settings that /dev/lcd", "To do: Reboot")
