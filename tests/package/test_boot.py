# SPDX-License-Identifier: GPL-2.0-only
"""
"make test-boot": Debian 13 gets the packages, its panels are set up, and it is rebooted.

The tests are the steps of one story, and run in order. rig/package/debian.py says which work the
host does for the guest. The device tree has the simulated modules, but no node for the driver.
It also has buttons, from the shipped overlay.
"""

import pytest

from rig import manual
from rig.guest import extras, inputs
from rig.lcdctl import kit, status
from rig.lcdctl.setup_user import Owner
from rig.package import debian
from rig.panel import boards, keys, tree, treeless
from rig.panel.lcd import DRIVERS, Lcd, violations

UNKNOWN = tree.Panel(20, 4, board=boards.MJKDZ, rom="a02", declared=False)
ON_PINS = tree.Panel(40, 4, declared=False)
# At the same address on another adapter. It is never saved, so nothing may write to it.
LOOK_ALIKE = tree.Panel(board=boards.MJKDZ, declared=False)
BUTTONS = "pin_prev=23,pin_next=24,pin_ok=22"
TREE = keys.beside([UNKNOWN, ON_PINS, LOOK_ALIKE], BUTTONS)
# The same with a node for the driver, as an overlay in config.txt makes one
IN_THE_TREE = tree.Panel(alias=2, declared=False)
TREE_WITH_A_NODE = treeless.virt([UNKNOWN, ON_PINS, LOOK_ALIKE], IN_THE_TREE.source())

# The simulated modules are the machine's hardware, so they are there at each boot.
INSTALL = r"""
cd /srv/built
install -Dm644 -t "/lib/modules/$(uname -r)/extra" lcd-sim.ko ./*.ko.xz
echo lcd-sim >/etc/modules-load.d/hardware.conf
insmod lcd-sim.ko
printf '%s\n' 'MAKE[0]="cp -r /srv/built/drivers ."' >/etc/dkms/splc780.conf
useradd --groups video member
useradd stranger
apt-get install -y ./splc780-*.deb
"""

# From the next boot on, the machine has an address, on an interface that leads nowhere.
ADDRESS = "192.168.178.102"
NETWORK = rf"""
cd /etc/systemd/network
printf '%s\n' [NetDev] Name=home Kind=dummy >home.netdev
printf '%s\n' [Match] Name=home [Network] Address={ADDRESS}/24 Gateway=192.168.178.1 >home.network
systemctl enable systemd-networkd
"""

# A user's own service. Its program clears and writes over I2C, and counts its signals.
KIT_SERVICE = r"""
cat >/usr/local/bin/kit <<'END'
#!/bin/bash
say() { printf '\002\200\001\012\100%-9s' "$1" | i2c-user play 1 0x3e; }
trap 'count=$((count + 1))' TERM
say running
until [ -n "$count" ]; do sleep 1; done
sleep 1
say "stopped $count"
END
chmod +x /usr/local/bin/kit
cat >/run/systemd/system/kit.service <<END
[Service]
User=member
ExecStart=lcdctl run -d lcd /usr/local/bin/kit
END
systemctl start kit
"""

# What "systemctl edit" makes, but only until the next boot
STATUS_OPTIONS = """
mkdir -p /run/systemd/system/lcdctl-status@lcd.service.d
cat >/run/systemd/system/lcdctl-status@lcd.service.d/override.conf <<END
[Service]
Environment="OPTIONS={}"
END
systemctl daemon-reload
systemctl restart lcdctl-status@lcd
"""
AS_THE_SERVICE = "setpriv --reuid lcdctl --regid lcdctl --groups video"
PAD_RULE, SUDOERS = (next(block.code for block in manual.blocks(page) if block.file == name)
                     for page, name in (("keys", "61-lcd-keys.rules"), ("front-panel", "shutdown")))

# The command for the key ok. It gives sudo the words that the test has left in /run/wish.
INSTALL_ON_OK = r"""
echo 127.0.1.1 debian >>/etc/hosts
dpkg -i /srv/built/sudo_*.deb
cat >/usr/local/bin/on-ok <<'END'
#!/bin/sh
lcdctl confirm "$(cat /run/wish)?" && sudo -n $(cat /run/wish)
echo "on-ok ended with $?"
END
chmod +x /usr/local/bin/on-ok
"""

# The card is in another board, with another kind of kernel, while the driver is installed again.
# From then on, a build lasts until the test lets it end.
INSTALL_ELSEWHERE = r"""
mkdir -p /lib/modules/6.12.0-other/kernel
ln -s "../$(uname -r)/build" /lib/modules/6.12.0-other
printf '%s\n' '#!/bin/sh' '[ "$1" = -r ] && echo 6.12.0-other || /bin/uname "$@"' >/usr/sbin/uname
chmod +x /usr/sbin/uname
PATH=/usr/sbin:/usr/bin dpkg -i /srv/built/splc780-dkms_*.deb
rm /usr/sbin/uname
echo 'MAKE[0]="touch /run/building; until [ -e /run/go ]; do sleep 1; done; ${MAKE[0]}"' \
    >>/etc/dkms/splc780.conf
"""

# Keeps lcdctl-restore.service running after it has looked at the adapters
LINGER = r"""
mkdir -p /run/systemd/system/lcdctl-restore.service.d
cat >/run/systemd/system/lcdctl-restore.service.d/linger.conf <<END
[Service]
ExecStartPost=sh -c 'touch /run/looked; while [ -e /run/linger ]; do sleep 0.2; done'
END
touch /run/linger
systemctl daemon-reload
systemctl start --no-block lcdctl-restore.service
"""


class Machine:
    def __init__(self, disk):
        self._disk = disk
        self._start(TREE, failing=[])

    def _start(self, dtb, failing):
        self.guest = debian.Debian(self._disk, dtb)
        self.keys = keys.Keys(Lcd(self.guest, keys.PINS), f"dtoverlay=splc780-keys,{BUTTONS}")
        state, *failed = self.run("""systemctl is-system-running --wait || true
            systemctl --failed --plain --no-legend | cut -d' ' -f1""").split()
        assert (state, failed) == ("degraded" if failing else "running", failing)

    def reboot(self, dtb=TREE, failing=()):
        """The panels lose power, and start with junk in their RAM."""
        # An agent that waited for its next request would stop the guest's CPU.
        self.guest.shut_down("systemctl reboot; sleep infinity")
        self.start_again(dtb, failing)

    def start_again(self, dtb=TREE, failing=()):
        self.guest.stop()
        self._start(dtb, list(failing))

    def run(self, script, user="root"):
        return self.guest.slowly(script, user)

    def wait_for(self, condition):
        self.run(f"""for _ in $(seq 100); do {condition} && exit; sleep 0.2; done
                     journalctl -n 30 --no-pager; exit 1""")

    def counters(self, panel):
        return Lcd(self.guest, panel).counters()

    def glass(self, panel):
        self.guest.sleep(0.5)
        return Lcd(self.guest, panel).glass().text

    def wait_for_glass(self, panel, pattern):
        status.wait_for(Lcd(self.guest, panel), pattern, 20)

    def plug(self, *panels):
        """As a USB bridge comes, with its panel"""
        for panel in panels:
            self.guest.put(f"{DRIVERS}/lcd-sim/bind", f"sim-{panel.name}")

    def unplug(self, *panels):
        for panel in panels:
            treeless.unplug(Lcd(self.guest, panel))
        self.run("udevadm settle")

    def wait_for_panel(self, name):
        """Until udev has given it to group video"""
        self.wait_for(f"systemctl is-active --quiet dev-{name}.device")

    def send_to_bridge(self, text):
        """Clear, and then text, as LCDd would send them"""
        self.wait_for("systemctl is-active --quiet lcdctl-bridge@lcd")
        self.run(rf"printf '\376\001{text}' >/run/splc780/lcd", "member")

    def service_may(self, node):
        """Which of "r" and "w" the user and the groups of the status service may do with it"""
        return self.run(f"""udevadm settle; test -c {node}
            for way in r w; do if {AS_THE_SERVICE} test -$way {node}; then printf $way; fi; done""")

    def move_to_yes(self, wish):
        """Have the service ask whether to run that as root. One more ok answers."""
        self.run(f"echo {wish} >/run/wish")
        self.wait_for_glass(UNKNOWN, f"{ADDRESS}|debian|.*")
        self.keys.press("ok")
        self.wait_for_glass(UNKNOWN, rf"{wish}\?|||>No  Yes")
        self.keys.press("next")
        self.wait_for_glass(UNKNOWN, rf"{wish}\?||| No >Yes")

    def said_to(self, wish):
        """What the service's command writes to the journal after a yes"""
        self.move_to_yes(wish)
        now = self.run("journalctl --sync; journalctl -qn0 --show-cursor").split()[-1]
        journal = f"journalctl -o cat -t lcdctl --after-cursor='{now}'"
        self.keys.press("ok")
        self.wait_for(f"{journal} | grep -q 'on-ok ended'")
        return self.run(journal).splitlines()


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    return debian.cross_build(tmp_path_factory.mktemp("builder"))


@pytest.fixture(scope="module")
def machine(tmp_path_factory, built):
    disk = debian.new_disk(tmp_path_factory.mktemp("debian") / "disk.img")
    booted = Machine(disk)
    yield booted
    booted.guest.stop()
    disk.unlink()


def test_apt_installs_both_packages(machine, built):
    assert "VERSION_ID=\"13\"" in machine.run("cat /etc/os-release")
    machine.guest.unpack(built, "/srv/built")
    assert "sudo lcdctl setup" in machine.run(INSTALL)
    assert machine.run("systemctl is-active lcdctl-restore.path") == "active\n"


def test_setup_leads_to_text_on_an_unknown_backpack(machine):
    machine.unplug(LOOK_ALIKE)
    owner = Owner(Lcd(machine.guest, UNKNOWN))
    owner.wants_status = True
    console = owner.run()
    assert console.status == 0 and "non-existent" not in console.said, console.said
    machine.wait_for_glass(UNKNOWN, "--|debian|.*")
    machine.run("lcdctl show --align right 'Grüße'")
    assert machine.glass(UNKNOWN) == f"{'Grüße':>20}|||"


def test_service_under_lcdctl_run_is_stopped_once_and_draws_its_last_words(machine):
    extras.copy(machine.guest, {"usr/local/bin/i2c-user": kit.c_program()})
    machine.run(KIT_SERVICE)
    machine.wait_for_glass(UNKNOWN, "running|||")
    machine.run("systemctl stop kit")
    assert machine.glass(UNKNOWN) == "stopped 1|||"
    assert machine.run("systemctl show -P Result kit") == "success\n"


def test_add_saves_a_second_panel_on_pins(machine):
    line = treeless.line(Lcd(machine.guest, ON_PINS)).replace("splc780,", "splc780-lcd1,")
    assert "/etc/splc780/" in machine.run(f"lcdctl add --save {line}")


def test_the_address_shows_after_a_reboot(machine):
    machine.run(NETWORK)
    machine.reboot()
    machine.wait_for_glass(UNKNOWN, f"{ADDRESS}|debian|.*")


def test_a_button_turns_the_page_of_the_service(machine):
    # This service has run since the boot, when udev loaded the driver of the buttons.
    node = inputs.node(machine.guest, "lcd-keys")
    machine.run(f"""cd /proc/$(systemctl show -P MainPID lcdctl-status@lcd)
                    test $(stat -c %U .) = lcdctl; readlink fd/* | grep -x {node}""")
    assert machine.run(f"stat -c '%U %G %a' {node}") == "root video 640\n"

    machine.run("for page in one two three; do echo $page >/run/$page; done")
    machine.run(STATUS_OPTIONS.format("--seconds 0 /run/one /run/two /run/three"))
    machine.wait_for_glass(UNKNOWN, "one|||")
    for key, page in ("next", "two"), ("next", "three"), ("prev", "two"):
        machine.keys.press(key)
        assert machine.glass(UNKNOWN) == f"{page}|||"


def test_the_service_may_read_no_keyboard_but_the_pad_that_the_manuals_rule_names(machine):
    def rights(name, codes):
        with inputs.device(machine.guest, name, codes) as device:
            return machine.service_may(device.node)

    machine.run("modprobe uinput")
    assert machine.service_may(inputs.node(machine.guest, "lcd-keys")) == "r"
    assert rights("My Number Pad", inputs.NUMBER_PAD) == ""
    treeless.put(machine.guest, "/etc/udev/rules.d/61-lcd-keys.rules", PAD_RULE)
    machine.run("udevadm control --reload")
    assert rights("My Number Pad", inputs.NUMBER_PAD) == "r"
    assert rights("USB Keyboard", range(inputs.KEY_ESC, inputs.KEY_DOWN + 1)) == ""


def test_the_services_command_asks_and_sudo_lets_it_shut_down_and_nothing_else(machine):
    refused = ["sudo: a password is required", "on-ok ended with 1"]
    machine.run(INSTALL_ON_OK)
    machine.run(STATUS_OPTIONS.format("--on-ok 'exec /usr/local/bin/on-ok'"))
    assert machine.said_to("systemctl poweroff") == refused

    treeless.put(machine.guest, "/etc/sudoers.d/lcdctl", SUDOERS)
    for wish in "true", "systemctl reboot":
        assert machine.said_to(wish) == refused
    machine.move_to_yes("systemctl poweroff")
    machine.keys.press("ok", wait=False)
    assert "reboot: Power down" in machine.guest.shut_down("sleep infinity")
    machine.start_again()


def test_the_guides_pages_alert_and_menu_work_under_systemd(machine):
    def follow(section, index=0):
        machine.run("cd /srv/guide\n" + manual.commands("front-panel", section)[index])

    for block in manual.blocks("front-panel"):
        if block.file:
            treeless.put(machine.guest, f"/srv/guide/{block.file}", block.code)
    machine.run("rm /etc/sudoers.d/lcdctl; systemctl disable --now lcdctl-status@lcd")
    follow("Write the pages")
    follow("Add the menu")
    machine.wait_for_glass(UNKNOWN, f"debian .*|{ADDRESS}|Up .*")

    follow("Try the alert")
    machine.wait_for_glass(UNKNOWN, " *Disk almost full|.* left||")
    machine.keys.press("next")
    follow("Try the alert", 1)
    machine.wait_for_glass(UNKNOWN, "Load .*")

    for key, shown in (("ok", ">Disks|.*"), ("prev", ".*>Shut down.*"), ("ok", ".*>No  Yes"),
                       ("next", ".*>Yes")):
        machine.keys.press(key)
        machine.wait_for_glass(UNKNOWN, shown)
    machine.keys.press("ok", wait=False)
    assert "reboot: Power down" in machine.guest.shut_down("sleep infinity")
    machine.start_again()
    machine.wait_for_glass(UNKNOWN, "Load .*")
    machine.run("rm -r /etc/splc780/status /etc/systemd/system/lcdctl-status@lcd.service.d")


def test_a_kernel_gets_the_driver_at_its_first_boot_which_does_not_wait_for_that(machine):
    assert "will get the driver when it first boots" in machine.run(INSTALL_ELSEWHERE)
    machine.reboot(TREE_WITH_A_NODE, failing=["lcdctl-restore.service"])
    machine.wait_for("test -e /run/building")
    assert "being built now" in machine.run("test ! -e /dev/lcd; lcdctl doctor || true")

    machine.run("touch /run/go; while systemctl is-active --quiet splc780-build; do sleep 1; done")
    machine.wait_for_glass(UNKNOWN, f"{ADDRESS}|debian|.*")
    for name, panel, rest in ("lcd1", ON_PINS, "|||"), ("lcd2", IN_THE_TREE, "|"):
        machine.wait_for_panel(name)
        machine.run(f"lcdctl show -d {name} built", "member")
        assert machine.glass(panel) == f"built{rest}"
    machine.wait_for("systemctl is-system-running")


def test_the_status_service_runs_as_no_root_and_obeys_the_manuals_commands(machine):
    def as_printed(section, start):
        command, = (code for code in manual.commands("status", section) if code.startswith(start))
        return command.removeprefix("sudo ")

    options, = (block.code for block in manual.blocks("status")
                if (block.section, block.language) == ("Options for the service", "ini"))
    machine.guest.put("/tmp/page.txt", "{run 60 id -un}\n{run 60 id -Gn}\n\n\nsecond")
    machine.run("cd /tmp; " + as_printed("Pages of your own", "sudo install"))
    machine.wait_for_glass(UNKNOWN, "lcdctl|lcdctl video||")

    # This file is what "systemctl edit" makes. With pages that stay, only the signal turns one.
    folder = "/run/systemd/system/lcdctl-status@lcd.service.d"
    options = options.replace("anna", "member").replace("10 --night 23:00-07:00", "1000")
    machine.run(f"systemctl disable --now lcdctl-status@lcd; mkdir -p {folder}\n"
                f"cat >{folder}/override.conf <<END\n{options}END\n")
    machine.run("systemctl daemon-reload")
    assert "non-existent" not in machine.run(as_printed("Status pages", "sudo systemctl enable"))
    machine.wait_for_glass(UNKNOWN, "member|member video||")
    machine.run(as_printed("Keys", "sudo systemctl kill"))
    machine.wait_for_glass(UNKNOWN, "second|||")


def test_both_are_back_after_that_reboot_and_group_video_needs_no_sudo(machine):
    for name, panel in ("lcd", UNKNOWN), ("lcd1", ON_PINS):
        machine.wait_for_panel(name)
        machine.run(rf"printf 'back\n\n\n{name}' | lcdctl show -d {name}", "member")
        assert machine.glass(panel) == f"back|||{name}"
        assert violations(machine.counters(panel)) == {}
    assert machine.counters(LOOK_ALIKE)["strobes"] == 0
    machine.run("lcdctl doctor", "member")


def test_group_video_may_use_a_row_and_the_light_and_others_may_not(machine):
    for state, text in ("off", "dark"), ("on", "lit"):
        machine.run(f"lcdctl show --light {state} --row 2 {text}", "member")
        assert machine.glass(UNKNOWN) == f"back|{text}||lcd"
        assert bool(machine.counters(UNKNOWN)["light"]) == (state == "on")
    assert "video" in machine.run("lcdctl show intruder && exit 1 || :", "stranger")
    assert machine.glass(UNKNOWN) == "back|lit||lcd"


def test_the_bridge_is_off_until_it_is_enabled_and_then_starts_at_boot(machine):
    machine.run("test ! -e /run/splc780")
    assert "non-existent" not in machine.run("systemctl enable --now lcdctl-bridge@lcd")
    machine.send_to_bridge("now")
    assert machine.glass(UNKNOWN) == "now|||"
    machine.reboot()
    machine.send_to_bridge("at boot")
    assert machine.glass(UNKNOWN) == "at boot|||"
    machine.run("test -c /run/splc780/lcd; test ! -w /run/splc780/lcd", "stranger")


def test_panel_and_bridge_follow_their_adapter_to_another_bus_number(machine):
    before = machine.counters(UNKNOWN)["adapter"]
    comes_first = before < machine.counters(LOOK_ALIKE)["adapter"]
    machine.unplug(UNKNOWN, LOOK_ALIKE)
    machine.wait_for("test ! -e /dev/lcd -a ! -L /run/splc780/lcd")

    machine.plug(*((LOOK_ALIKE, UNKNOWN) if comes_first else (UNKNOWN, LOOK_ALIKE)))
    assert machine.counters(LOOK_ALIKE)["adapter"] == before
    machine.send_to_bridge("plugged in")
    assert machine.glass(UNKNOWN) == "plugged in|||"
    machine.wait_for("systemctl is-active --quiet lcdctl-status@lcd")
    assert machine.counters(LOOK_ALIKE)["strobes"] == 0


def test_a_gpio_chip_that_comes_while_restore_runs_is_not_missed(machine):
    machine.unplug(ON_PINS)
    machine.run(LINGER)
    machine.wait_for("test -e /run/looked")
    machine.plug(ON_PINS)
    machine.run("udevadm settle; test ! -e /dev/lcd1; rm /run/linger")
    machine.wait_for_panel("lcd1")
    machine.run("lcdctl show -d lcd1 late", "member")
    assert machine.glass(ON_PINS) == "late|||"


def test_a_bad_entry_is_named_in_the_journal_and_stops_no_other(machine):
    machine.run("echo splc780-backpack,adr=1 >/etc/splc780/bad.conf")
    # The second time, the unit has failed before.
    for text in "once", "twice":
        machine.unplug(ON_PINS)
        machine.plug(ON_PINS)
        machine.wait_for_panel("lcd1")
        machine.run(f"lcdctl show -d lcd1 {text}", "member")
        assert machine.glass(ON_PINS) == f"{text}|||"
    machine.wait_for("journalctl -u lcdctl-restore | grep '/etc/splc780/bad.conf:1: .*adr'")


def test_purge_stops_the_units_and_leaves_the_saved_panels(machine):
    saved = machine.run("cat /etc/splc780/panels.conf")
    machine.run("dpkg --purge splc780-tools splc780-dkms")
    # A panel that is still there goes on naming its target, which is then "not-found".
    assert machine.run("systemctl list-units --no-legend --state=loaded,active,failed "
                       "'lcdctl*'") == ""
    assert machine.run("find /etc/systemd /lib/modules -name '*lcdctl*' -o -name 'splc780*'") == ""
    assert machine.run("cat /etc/splc780/panels.conf") == saved
    machine.guest.log()
