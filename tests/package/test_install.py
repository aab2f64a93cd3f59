# SPDX-License-Identifier: GPL-2.0-only
"""The package and "make install", each in a throw-away Debian system.

Building the module is slow, so one test follows each of them from install to
removal. The other tests do without a build.
"""

import re
import subprocess

import pytest

from rig import build, chroot

OVERLAYS = [f"splc780{kind}.dtbo" for kind in ("-backpack", "-i2c-lcd1", "-i2c", "-lcd1", "")]
PI_OS = "mkdir -p /boot/firmware/overlays; touch /boot/firmware/{config.txt,overlays/stock.dtbo}"

# A kernel package as far as modprobe can tell, with a stand-in for hd44780.ko.
KERNEL = r"""
mkdir -p /lib/modules/$release/kernel
cd /lib/modules/$release
touch modules.order modules.builtin modules.builtin.modinfo
echo '__attribute__((section(".modinfo"))) char alias[] = "alias=of:N*T*Chit,hd44780";' |
    gcc -xc -c -o kernel/hd44780.ko -
depmod $release
"""

# Two panels as the driver shows them, one with each kind of backlight, and two strangers.
SYSFS = r"""
cd /sys
mkdir -p bus/platform/drivers/{splc780,hd44780,pwm-backlight} class/{misc,backlight}
device() {
    mkdir -p devices/platform/$1/of_node
    touch devices/platform/$1/uevent
    ln -s ../../../bus/platform devices/platform/$1/subsystem
    ln -s ../../../bus/platform/drivers/$2 devices/platform/$1/driver
}
child() {
    local at=devices/platform/$1/$2/$3
    mkdir -p $at
    ln -s ../../../../../class/$2 $at/subsystem
    ln -s ../../../$1 $at/device
    ln -s ../../$at class/$2/$3
    (cd $at; touch uevent "${@:4}")
}
panel() {
    device $1 $2
    child $1 misc $3 width $settings "${@:5}"
    chmod a-w class/misc/$3/width
    printf 'MAJOR=10\nMINOR=%s\nDEVNAME=%s\n' $4 $3 >class/misc/$3/uevent
    mknod -m 600 /dev/$3 c 10 $4
}
light() {
    child $1 backlight $1 brightness bl_power max_brightness
}
panel first splc780 lcd 156
light first
panel second splc780 lcd1 120 contrast
printf '\0\0\0\7' >devices/platform/second/of_node/backlight
device dimmer pwm-backlight
light dimmer
printf '\0\0\0\7' >devices/platform/dimmer/of_node/phandle
device screen pwm-backlight
light screen
printf '\0\0\0\6' >devices/platform/screen/of_node/phandle
panel other hd44780 lcd2 121
"""


class System(chroot.Chroot):
    def add_kernel(self, release=None):
        """By default the kernel whose headers are in the system's archive."""
        release = release or self.run(
            r"sed -n 's/^Depends: linux-headers-\([^ ,]*\) (= [^,]*$/\1/p' /srv/archive/Packages"
        ).strip()
        self.run(f"release={release}\n{KERNEL}")
        self.add_package("linux-image-$(dpkg --print-architecture)")
        return release

    def add_package(self, name, folder=""):
        """A stand-in that owns nothing but the folder."""
        self.run(f"""
            cd $(mktemp -d); mkdir -p image/DEBIAN image/{folder}
            printf '%s\\n' "Package: {name}" 'Version: 1' 'Architecture: all' \\
                'Maintainer: none' 'Description: stand-in' >image/DEBIAN/control
            dpkg-deb -b image; dpkg -i image.deb""")

    def pretend(self, running, architecture=None, board=None):
        """To run that kernel, perhaps under another architecture's programs or on that Pi."""
        self.run(f"mkdir -p /lib/modules/{running}/kernel")
        for tool, option, answer in (("uname", "-r", running),
                                     ("dpkg", "--print-architecture", architecture)):
            if answer:
                self.run(f"""cat >/usr/sbin/{tool} <<'END'; chmod +x /usr/sbin/{tool}\n#!/bin/sh
                    [ "$1" = {option} ] && echo {answer} || exec /bin/{tool} "$@"\nEND""")
        if board:
            self.run(f"""mkdir -p /sys/firmware/devicetree/base; cd /sys/firmware/devicetree/base
                         printf 'raspberrypi,model\\0brcm,{board}\\0' >compatible""")

    def add_dkms(self, *more):
        self.run(f"apt-get update; apt-get install -y dkms {' '.join(more)}")

    def drivers_for(self, compatible, release):
        """The modules that udev would load for a device tree node."""
        _, said = self.attempt(f"modprobe --dry-run --show-depends --use-blacklist -S {release} "
                               f"'of:NauxdisplayT(null)C{compatible}'")
        return {"splc780", "hd44780"} & set(re.findall(r"^insmod .*/(\w+)\.ko", said, re.M))

    def listing(self, folder):
        return sorted(self.run(f"ls -A {folder}").split())

    def files(self):
        """Every path, but for the records that apt, dpkg and DKMS keep for themselves."""
        paths = self.run("find /boot /etc /usr /var/lib/dkms /var/lib/dpkg/info").splitlines()
        return {path for path in paths if not path.startswith("/var/lib/dkms/mok.")}

    def traces(self):
        return self.run("find / -xdev \\( -path /mnt -o -path /home \\) -prune "
                        "-o -name '*splc780*' -print").split()


@pytest.fixture(scope="module")
def deb(tmp_path_factory):
    return subprocess.run([build.TOP / "scripts/build-deb", tmp_path_factory.mktemp("deb")],
                          check=True, stdout=subprocess.PIPE, text=True, umask=0o077).stdout.strip()


@pytest.fixture(scope="module")
def with_clone(tmp_path_factory):
    made = System(tmp_path_factory.mktemp("clone"))
    chroot.pack(build.TOP, made.folder / "upper/mnt/tree.tar")
    made.run("""
        git init -q /home/origin; cd /home/origin
        tar -xf /mnt/tree.tar --no-same-owner
        git add -A; git -c user.name=test -c user.email=test@example.invalid commit -qm test
        git clone -q file:///home/origin /home/clone""")
    yield made
    made.discard()


@pytest.fixture(scope="module")
def with_dkms(tmp_path_factory, deb):
    made = System(tmp_path_factory.mktemp("dkms"))
    made.add_dkms()
    made.add(deb, "splc780.deb")
    yield made
    made.discard()


@pytest.fixture
def system(request, tmp_path):
    """Over what the test's command needs, which is prepared only once."""
    below = "with_clone" if "make" in request.fixturenames else "with_dkms"
    made = System(tmp_path, request.getfixturevalue(below))
    yield made
    made.discard()


@pytest.fixture
def make():
    """The command that runs make in a clone."""
    return "make -C /home/clone"


@pytest.fixture
def dpkg_install():
    """The command that installs the package, with DKMS in place."""
    return "dpkg -i /mnt/splc780.deb"


def test_package_from_install_through_a_new_kernel_to_removal(system, dpkg_install):
    release = system.add_kernel()
    system.add_dkms(f"linux-headers-{release}")
    system.run(PI_OS)
    before = system.files()
    assert system.drivers_for("hit,hd44780", release) == {"hd44780"}

    said = system.run(dpkg_install)
    assert "/boot/firmware/config.txt" in said and "dtoverlay=splc780\n" in said
    assert said.endswith("can then write to /dev/lcd.\n")
    assert system.run(f"modinfo -k {release} -F vermagic splc780").startswith(f"{release} ")
    assert system.drivers_for("hit,hd44780", release) == {"splc780"}
    assert system.drivers_for("sunplus,splc780", release) == {"splc780"}
    assert system.listing("/boot/firmware/overlays") == [*OVERLAYS, "stock.dtbo"]
    system.run("grep -q message /usr/share/doc/splc780-dkms/ABI/testing/*")
    assert system.run("tput -T splc780 il1") == "\x1b[1L"
    system.run("""program=$(sed -n s/^ExecStart=//p /usr/share/splc780/examples/lcd-clock.service)
                  test "$(stat -c %a $program)" = 755""")

    # A new kernel arrives, and its firmware hook replaces the overlays.
    newer = system.add_kernel("6.99.0-new")
    system.run(f"""ln -s ../{release}/build /lib/modules/{newer}/build
                   rm /boot/firmware/overlays/splc780*
                   run-parts --exit-on-error --arg={newer} /etc/kernel/postinst.d""")
    assert system.drivers_for("hit,hd44780", newer) == {"splc780"}
    assert system.listing("/boot/firmware/overlays") == [*OVERLAYS, "stock.dtbo"]

    # A kernel that will never have headers is booted, while the others have the module.
    system.pretend("6.18.2-v8+")
    said = system.run("/var/lib/dpkg/info/splc780-dkms.postinst configure")
    assert "the running kernel lacks the module" in said.rstrip().rpartition("\n\n")[2]
    system.run("rm -r /usr/sbin/uname /lib/modules/6.18.2-v8+")

    system.run("dpkg --remove splc780-dkms")
    assert system.traces() == []
    for kernel in release, newer:
        assert system.drivers_for("hit,hd44780", kernel) == {"hd44780"}
    assert {path for path in system.files() ^ before if newer not in path} == set()


def test_make_install_twice_from_a_clone_then_uninstall(system, make):
    release = system.add_kernel()
    system.run(PI_OS)

    for _ in range(2):
        assert "dtoverlay=splc780-backpack\n" in system.run(f"umask 077; {make} install")
        assert re.fullmatch(rf"splc780/[\d.]+, {re.escape(release)}, \w+: installed\n",
                            system.run("dkms status"))
    assert system.drivers_for("hit,hd44780", release) == {"splc780"}
    assert system.listing("/boot/firmware/overlays") == [*OVERLAYS, "stock.dtbo"]
    # Without this package the next kernel would come with no headers.
    system.run('dpkg --status "linux-headers-$(dpkg --print-architecture)"')
    assert system.run("git -C /home/clone status --short --ignored") == ""

    system.run(f"{make} uninstall")
    assert system.traces() == []
    assert system.drivers_for("hit,hd44780", release) == {"hd44780"}
    assert "not installed" in system.run(f"{make} uninstall")


@pytest.mark.parametrize("release,advice", [
    ("5.15.84-v8+", "too old. Install 6.1 or newer"),
    ("6.0.19-v8+", "too old. Install 6.1 or newer"),
    ("6.1.21-v8+", "sudo apt install raspberrypi-kernel-headers"),
    ("6.18.2+rpt-rpi-2712", "sudo apt install linux-headers-6.18.2+rpt-rpi-2712")])
def test_make_install_says_what_the_kernel_needs(system, make, release, advice):
    system.add_package("raspberrypi-kernel", "lib/modules/6.1.21-v8+")
    system.pretend(release)
    status, said = system.attempt(f"{make} install")
    assert status and advice in said
    assert system.traces() == []


def refusal(system, make):
    """What "make install" says when no package could help. It must install none."""
    status, said = system.attempt(f"{make} install")
    assert status and "full-upgrade" not in said and "apt install linux-headers" not in said
    assert system.attempt("dpkg --status dkms")[0] and system.traces() == []
    return " ".join(said.split())


@pytest.mark.parametrize("running,board,others,can_switch", [
    ("6.1.21-v8+", "bcm2711", "6.1.21-v7l+", True),
    ("6.12.25+rpt-rpi-v8", "bcm2711", "6.12.25+rpt-rpi-{v6,v7,v7l}", True),
    ("6.12.25+rpt-rpi-v8", "bcm2837", "6.12.25+rpt-rpi-{v6,v7}", True),
    ("6.12.47+rpt-rpi-v8", "bcm2711", "6.12.47+rpt-rpi-{v6,v7}", False),
    ("6.12.25+rpt-rpi-v8", "bcm2712", "6.12.25+rpt-rpi-{v6,v7,v7l}", False),
    ("6.12.25+rpt-rpi-2712", None, "6.12.25+rpt-rpi-{v6,v7,v7l}", False)])
def test_32_bit_system_under_a_64_bit_kernel_is_told_the_way_out(system, make, running, board,
                                                                 others, can_switch):
    system.run(f"mkdir -p /lib/modules/{others}/kernel")
    system.pretend(running, "armhf", board)
    said = refusal(system, make)
    assert f"Linux {running} is a 64-bit kernel on a 32-bit system" in said
    assert "the 64-bit Raspberry Pi OS" in said
    assert ("arm_64bit=0" in said) == can_switch


@pytest.mark.parametrize("running,architecture,package", [
    ("6.18.2-v8-16k+", "arm64", "raspi-firmware"),
    ("6.12.58-v7+", "armhf", "raspi-firmware"),
    ("6.6.20-v8+", "arm64", "raspberrypi-kernel")])
def test_kernel_from_rpi_update_is_told_the_way_back(system, make, running, architecture, package):
    system.add_package(package, "lib/modules/6.1.21-v8+")
    system.pretend(running, architecture)
    said = refusal(system, make)
    assert "rpi-update" in said and f"sudo apt install --reinstall {package}" in said
    assert "kernel-headers" not in said


@pytest.mark.parametrize("target", ["install", "uninstall"])
def test_make_asks_for_root(system, make, target):
    status, said = system.attempt(f"setpriv --reuid=65534 --regid=65534 --clear-groups "
                                  f"{make} {target}")
    assert status and f"sudo make {target}" in said


def test_package_installs_and_explains_kernels_that_it_cannot_serve(system, dpkg_install):
    system.run("""mkdir -p /lib/modules/{5.10.0-1,6.6.0-1,7.0.0-1}/kernel /lib/modules/6.2.0-gone
                  cd /lib/modules/7.0.0-1; mkdir build; touch build/Makefile
                  echo CONFIG_GPIOLIB=y >build/.config""")
    system.run(PI_OS)
    system.pretend("6.6.0-1")
    said = system.run(dpkg_install)
    assert "5.10.0-1 is too old" in said
    assert "sudo apt install linux-headers-6.6.0-1" in said
    assert "7.0.0-1 lacks CONFIG_BACKLIGHT_CLASS_DEVICE" in said
    assert "6.2.0-gone" not in said
    last_words = said.rstrip().rpartition("\n\n")[2]
    assert last_words.startswith("splc780: no kernel has the module")
    assert "sudo apt install linux-headers-6.6.0-1" in last_words


def test_package_says_last_that_it_found_no_kernel(system, dpkg_install):
    last_words = system.run(dpkg_install).rstrip().rpartition("\n\n")[2]
    assert last_words.startswith("splc780: no kernel has the module")
    assert "linux-image" in last_words


@pytest.mark.parametrize("layout,folder,advice", [
    pytest.param("mkdir /boot/overlays; touch /boot/config.txt",
                 "/boot/overlays", "to /boot/config.txt", id="old Pi OS"),
    pytest.param(f"{PI_OS}; touch /boot/config.txt; ln -s firmware/overlays /boot",
                 "/boot/firmware/overlays", "to /boot/firmware/config.txt", id="Pi OS"),
    pytest.param("mkdir /boot/firmware; "
                 "echo '# See /etc/default/raspi-firmware-custom' >/boot/firmware/config.txt",
                 "/boot/firmware/overlays", "to /etc/default/raspi-firmware-custom", id="Debian"),
    pytest.param("mkdir /boot/firmware; touch /boot/config.txt; ln -s firmware/overlays /boot",
                 None, "no Raspberry Pi boot folder", id="not mounted")])
def test_overlays_go_to_the_boot_folder_and_leave_again(system, dpkg_install,
                                                        layout, folder, advice):
    system.run(layout)
    before = system.run("find /boot | sort")
    assert advice in system.run(dpkg_install)
    assert system.run("find /boot -name 'splc780*' | sort").split() == [
        f"{folder}/{name}" for name in OVERLAYS if folder]
    system.run("dpkg --remove splc780-dkms")
    assert system.run("find /boot | sort") == before


def test_package_unpacks_nothing_into_fat_and_all_can_read_it(deb):
    rows = subprocess.run(["dpkg-deb", "--contents", deb], check=True, stdout=subprocess.PIPE,
                          text=True).stdout.splitlines()
    assert rows
    for row in rows:
        assert " ./boot" not in row
        assert re.match(r"(-rw-r--r--|[-d]rwxr-xr-x|lrwxrwxrwx) root/root ", row)


def test_udev_opens_our_panels_and_their_backlights_to_group_video(system, dpkg_install):
    system.run(dpkg_install)
    abi = (build.TOP / "Documentation/ABI/testing/sysfs-class-misc-splc780").read_text()
    settings = set(re.findall(r"/(\w+)\nDate:.*\nDescription:\s+\(RW\)", abi)) - {"contrast"}
    assert {"message", "rom", "wrap"} <= settings
    system.run(f"settings='{' '.join(settings)}'\n{SYSFS}")
    # "udevadm test" only says what it would do, and each release in its own words.
    said = system.run("""for panel in /sys/class/misc/*; do
        SYSTEMD_DEVICE_VERIFY_SYSFS=0 udevadm test --action=add $(realpath $panel); done""")
    video = system.run("getent group video").split(":")[2]
    assert re.findall(r"^(\w+): \S+ ((?:GROUP|MODE) \d+)$", said, re.M) == [
        (node, key) for node in ("lcd", "lcd1") for key in (f"GROUP {video}", "MODE 0660")]

    system.run("\n".join(re.findall(r"^(?:run: '| +RUN\S* : )(.*splc780[^'\n]*)", said, re.M)))
    shared = system.run("find /sys ! -type l -group video -perm -g+w").split()
    assert {path.removeprefix("/sys/devices/platform/") for path in shared} == {
        *(f"first/misc/lcd/{name}" for name in settings),
        *(f"second/misc/lcd1/{name}" for name in ["contrast", *settings]),
        *(f"{light}/backlight/{light}/{name}" for light in ("first", "dimmer")
          for name in ("brightness", "bl_power"))}
