# SPDX-License-Identifier: GPL-2.0-only
"""The packages and each way to install, in a throw-away Debian system.

Building the modules is slow, so one test follows each way from install to
removal. The other tests do without a build.
"""

import re
import shlex

import pytest

from rig import build, manual
from rig.package.packages import AS_NOBODY, MODULES, OVERLAYS, PI_OS

pytestmark = pytest.mark.deep

# Ubuntu boots from current/, and tries each new kernel once from new/.
UBUNTU = r"""
mkdir -p /boot/firmware/current/overlays /etc/flash-kernel/dtbs
touch /boot/firmware/current/overlays/README
printf '[all]\nos_prefix=current/\n\n[tryboot]\nos_prefix=new/\n' >/boot/firmware/config.txt
"""

# An imitation of Ubuntu's flash-kernel, which a trigger runs after the kernel's hooks
UBUNTU_KERNEL_UPDATE = r"""
run-parts --exit-on-error --regex=splc780 --arg=7.0.0-1 /etc/kernel/postinst.d
cd /boot/firmware
rm -rf old new
mkdir -p new/overlays
touch new/overlays/README
find /etc/flash-kernel/dtbs -name '*.dtbo' -exec cp -t new/overlays {} +
mv current old
mv new current
"""

# Two panels, one with each kind of backlight, and two strangers. The first panel is as an older
# driver shows it, with no link to its light.
SYSFS = r"""
cd /sys
mkdir -p bus/platform/drivers/{splc780,hd44780,pwm-backlight} class/{misc,backlight}
device() {
    mkdir -p devices/platform/$1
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
device dimmer pwm-backlight
light dimmer
ln -s ../../../dimmer/backlight/dimmer class/misc/lcd1/backlight
device screen pwm-backlight
light screen
panel other hd44780 lcd2 121
"""


def test_package_from_install_through_a_new_kernel_to_removal(system, release, dpkg_install):
    system.run(PI_OS)
    before = system.files()
    assert system.drivers_for("hit,hd44780", release) == {"hd44780"}

    said = system.run(dpkg_install)
    assert "/boot/firmware/config.txt" in said and "dtoverlay=splc780\n" in said
    assert said.endswith("can then write to /dev/lcd.\n") and "lcdctl" not in said
    assert system.run(f"modinfo -k {release} -F softdep splc780-configfs") == "pre: splc780\n"
    assert system.modules(release) == MODULES
    assert system.run(f"modinfo -k {release} -F vermagic splc780").startswith(f"{release} ")
    assert system.drivers_for("hit,hd44780", release) == {"splc780"}
    assert system.drivers_for("sunplus,splc780", release) == {"splc780"}
    assert system.listing("/boot/firmware/overlays") == [*OVERLAYS, "stock.dtbo"]
    system.run("grep -q message /usr/share/doc/splc780-dkms/ABI/testing/*")
    assert system.run("tput -T splc780 il1") == "\x1b[1L"
    system.run("""program=$(sed -n s/^ExecStart=//p /usr/share/splc780/examples/lcd-clock.service)
                  test "$(stat -c %a $program)" = 755""")

    # New kernels arrive, and their firmware hook replaces the overlays.
    newer = {system.add_copy_of_kernel(release, "6.99.0-new"): MODULES,
             system.add_copy_of_kernel(release, "6.99.1-new", "CONFIG_CONFIGFS_FS"): ["splc780"]}
    for kernel, modules in newer.items():
        system.run(f"""rm /boot/firmware/overlays/splc780*
                       run-parts --exit-on-error --arg={kernel} /etc/kernel/postinst.d""")
        assert system.drivers_for("hit,hd44780", kernel) == {"splc780"}
        assert system.modules(kernel) == modules
        assert system.listing("/boot/firmware/overlays") == [*OVERLAYS, "stock.dtbo"]

    # A kernel that will never have headers is booted, while the others have the module.
    system.pretend("6.18.2-v8+")
    said = system.run("/var/lib/dpkg/info/splc780-dkms.postinst configure")
    assert "the running kernel lacks the module" in said.rstrip().rpartition("\n\n")[2]
    system.run("rm -r /usr/sbin/uname /lib/modules/6.18.2-v8+")

    # Nothing stays behind in a kernel whose headers went first, either.
    system.run("rm /lib/modules/6.99.0-new/build; dpkg --remove splc780-dkms")
    assert system.traces() == []
    for kernel in release, *newer:
        assert system.drivers_for("hit,hd44780", kernel) == {"hd44780"}
    assert {path for path in system.files() ^ before if "-new" not in path} == set()


def test_the_readme_installs_on_a_system_without_git_and_make(system, release):
    commands, _, _ = manual.commands("README", "splc780")[0].partition("sudo lcdctl setup")
    assert re.sub(" +#.*", "", commands) in manual.commands("setup", "Setting up a display")[0]
    system.skip_compiling()
    # The script is not the reader's terminal, at which apt would ask.
    system.run(f"""dpkg --purge --force-depends git make; ! type git make || exit 1
                   echo 'APT::Get::Assume-Yes "true";' >/etc/apt/apt.conf.d/yes
                   sudo() {{ "$@"; }}; export CFLAGS=-O0; cd /root
                   {commands.replace("ADDRESS", "/home/origin")}""")
    assert system.modules(release) == MODULES
    assert system.run("lcdctl --version").split()[1] == build.VERSION


def test_make_install_twice_from_a_clone_then_uninstall(system, make):
    release = system.add_kernel()
    system.run(PI_OS)

    # The first time the system has no Python.
    for _ in range(2):
        assert "sudo lcdctl setup\n" in system.run(f"umask 077; {make} install CFLAGS=-O0")
        assert re.fullmatch(rf"splc780/[\d.]+, {re.escape(release)}, \w+: installed\n",
                            system.run("dkms status"))
        system.run("apt-get install -y python3")
    assert system.drivers_for("hit,hd44780", release) == {"splc780"}
    assert system.listing("/boot/firmware/overlays") == [*OVERLAYS, "stock.dtbo"]
    # Without this package the next kernel would come with no headers.
    system.run('dpkg --status "linux-headers-$(dpkg --print-architecture)"')
    assert system.run("git -C /home/clone status --short --ignored") == ""
    assert system.run(f"{AS_NOBODY} lcdctl --help").startswith("Usage: lcdctl")
    assert system.run(f"""lcdctl --version | cut -d' ' -f2
        modinfo -k {release} -F version splc780 splc780-configfs
        dpkg-query -Wf '${{Version}} ' splc780-dkms splc780-tools
        {AS_NOBODY} python3 -c 'import splc780; print(splc780.__version__)'
        """).split() == [build.VERSION] * 6

    system.run("ls /usr/lib/python3/dist-packages/splc780/__pycache__/rplcd.*.pyc")
    assert "│Hello   │" in system.run(f"""
        echo 'from RPLCD.i2c import CharLCD' >/tmp/hello.py
        echo 'CharLCD("PCF8574", 0x27, cols=8, rows=2).write_string("Hello")' >>/tmp/hello.py
        {AS_NOBODY} python3 -m splc780 --preview 8x2 /tmp/hello.py""")
    # As root, so that Python writes whatever caches it can, which must not outlast the package.
    assert system.run("""lcdctl run --preview 8x2 python3 /tmp/hello.py
                         lcdctl run grep -o /usr/lib/lcdctl/.* /proc/self/maps | uniq
                      """).splitlines()[1::3] == ["│Hello   │", "/usr/lib/lcdctl/liblcdctl-run.so"]
    assert "┌" in system.run(
        f"{AS_NOBODY} lcdctl status --preview 16x2 --once /usr/share/splc780/status/16x2.txt")

    system.run("""mkdir /etc/splc780; echo splc780-backpack,bus=1 >/etc/splc780/panels.conf
                  cd /etc/systemd/system
                  for wants in {dev-lcd.device,lcdctl-panel@lcd.target}.wants; do
                      mkdir -p $wants
                      for unit in lcdctl-bridge lcdctl-status; do
                          ln -s "$(ls /usr/lib/systemd/system/$unit@.service)" \\
                              $wants/$unit@lcd.service
                      done
                  done""")
    assert "/etc/splc780" in system.run(f"{make} uninstall")
    assert system.traces() == ["/etc/splc780"]
    assert system.run("cat /etc/splc780/panels.conf") == "splc780-backpack,bus=1\n"
    assert system.drivers_for("hit,hd44780", release) == {"hd44780"}
    assert "not installed" in system.run(f"{make} uninstall")


def test_dkms_takes_a_clone(system, release):
    system.run(f"""cd /home/clone; dkms add .
                   dkms install -k {release} "$(dkms status | cut -d: -f1)" """)
    assert system.modules(release) == MODULES


def test_yocto_builds_and_installs_with_its_two_calls(system, release, make):
    system.run(f"""export KERNEL_SRC=/lib/modules/{release}/build
                   {make} -j2 KERNEL_SRC=$KERNEL_SRC CC=gcc
                   {make} CC=gcc DEPMOD=echo MODLIB=/tmp/image modules_install""")
    assert sorted(re.findall(r"([\w-]+)\.ko", system.run("find /tmp/image")),
                  reverse=True) == MODULES
    assert system.modules(release) == []


def test_driver_installs_on_a_kernel_that_the_configfs_module_cannot_build_for(system, release,
                                                                               make):
    """Linux has dropped the I2C core's userspace_clients once, and means to do so again."""
    system.run("sed -i /userspace_clients/d /usr/src/linux-headers-*/include/linux/i2c.h")
    said = system.run(f"{make} install CFLAGS=-O0")
    assert f"the configfs module did not build for Linux {release}" in said
    assert system.drivers_for("sunplus,splc780", release) == {"splc780"}
    assert "did not build" in system.run(f"/etc/kernel/postinst.d/zz-splc780 {release}")
    system.run(f"{make} uninstall")
    assert system.traces() == []


def test_make_modules_outlives_any_fault_of_the_configfs_module_alone(system, release, make):
    headers = f"/lib/modules/{release}/build"
    make = f"{make} -j2 KDIR={headers} DEPMOD=echo MODLIB=/tmp/image"
    for fault, file in [("configfs_register_subsystem", f"{headers}/Module.symvers"),
                        ("userspace_clients", "/usr/src/linux-headers-*/include/linux/i2c.h")]:
        said = system.run(f"""sed -i /{fault}/d {file}; rm -rf /tmp/image
                              {make} modules; {make} modules_install""")
        assert fault in said and "the configfs module did not build" in said
        assert system.driver_sum("/tmp/image")

    status, said = system.attempt(f"""cd /home/clone/drivers/auxdisplay/splc780
                                      echo '#error broken' >>probe/module.c; {make} modules""")
    assert status and "the driver is built" not in said


def test_ordinary_user_with_only_a_compiler_and_make_sees_the_preview(system):
    said = system.run(f"""! command -v python3 dtc dkms || exit 1
        chown -R nobody /home/clone; cd /home/clone; rm -r .git
        PATH=/usr/bin:/bin {AS_NOBODY} sh -c \\
            'make tools && build/lcdctl show --preview 20x4 --big 12:48'""")
    top, *rows, bottom = said.splitlines()[-6:]
    assert (top, bottom) == (f"┌{'─' * 20}┐", f"└{'─' * 20}┘")
    assert all(row.strip("│ ") for row in rows) and "warning" not in said


def test_bare_make_prints_the_help(system, make):
    assert system.run(f"{make} -s").startswith("sudo make install ")
    assert system.run("git -C /home/clone status --short --ignored") == ""


@pytest.mark.parametrize("loss", ["/usr/bin/{cc,gcc*,*-gcc*}", "/usr/include/stdio.h"])
def test_make_deb_without_a_compiler_builds_the_drivers_package_and_says_so(system, make, loss):
    said = system.run(f"""apt-get update; apt-get install -y device-tree-compiler
                          rm {loss}; PATH=/usr/bin:/bin {make} deb""")
    assert "splc780-tools is left out" in said and "apt install gcc libc6-dev" in said
    [deb] = system.listing("/home/clone/build")
    assert deb.startswith("splc780-dkms_")


def test_make_deb_fails_when_the_tool_does_not_compile(system, make):
    status, said = system.attempt(f"""apt-get update; apt-get install -y device-tree-compiler
                                      cd /home/clone; echo '#error broken' >tools/a.c
                                      {make} deb CFLAGS=-fsyntax-only""")
    assert status and "#error broken" in said


def test_each_package_depends_on_no_more_than_it_needs(debs):
    needs = {name: build.run("dpkg-deb", "--field", path, "Depends").strip()
             for name, path in debs.items()}
    assert needs["splc780-dkms"] == "dkms"
    assert re.fullmatch(r"libc6 \(>= 2\.[3-9]\d\)", needs["splc780-tools"])


@pytest.mark.parametrize("running,advice", [
    ("5.15.84-v8+", "too old. Install 6.1 or newer"),
    ("6.0.19-v8+", "too old. Install 6.1 or newer"),
    ("6.1.21-v8+", "sudo apt install raspberrypi-kernel-headers"),
    ("6.18.2+rpt-rpi-2712", "sudo apt install linux-headers-6.18.2+rpt-rpi-2712")])
def test_make_install_says_what_the_kernel_needs(system, make, running, advice):
    system.add_package("raspberrypi-kernel", "lib/modules/6.1.21-v8+")
    system.pretend(running)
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
    status, said = system.attempt(f"{AS_NOBODY} {make} {target}")
    assert status and f"sudo make {target}" in said


@pytest.mark.parametrize("command,words", [
    ("{make} install PREFIX=/usr/local", ['PREFIX is "/usr/local"', "add DESTDIR="]),
    ("PREFIX=/opt/lcd {make} install DESTDIR=", ['PREFIX is "/opt/lcd"', "add DESTDIR="]),
    ("{make} install PREFIX=/usr/ LIBDIR=/usr/lib64", ['LIBDIR is "/usr/lib64"', "add DESTDIR="]),
    ("{make} uninstall DESTDIR=/tmp/stage", ['DESTDIR is "/tmp/stage"', "by hand"]),
    ("DESTDIR=/ {make} uninstall", ['DESTDIR is "/"', "by hand"]),
    ("{make} uninstall PREFIX=/opt/lcd", ['PREFIX is "/opt/lcd"', "by hand"])])
def test_the_packages_are_left_alone_when_another_folder_is_named(system, make, dpkg_install,
                                                                  command, words):
    system.run("dpkg -i /mnt/splc780-tools.deb")
    before = system.files()
    status, said = system.attempt(command.format(make=make))
    assert status and all(part in said for part in words), said
    assert system.files() == before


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


def test_overlays_reach_ubuntus_folder_also_after_a_kernel_update(system, dpkg_install):
    system.run(UBUNTU)
    before = system.run("find /etc/flash-kernel")
    system.run(dpkg_install)
    for _ in range(2):
        assert system.listing("/boot/firmware/current/overlays") == ["README", *OVERLAYS]
        system.run(UBUNTU_KERNEL_UPDATE)

    system.run("dpkg --remove splc780-dkms")
    assert system.traces() == []
    assert system.run("find /etc/flash-kernel") == before


@pytest.mark.parametrize("config,folders", [
    pytest.param(r"os_prefix=current/\n[tryboot]\nos_prefix=new/\n",
                 ["current/overlays", "new/overlays"], id="a kernel waits for its trial"),
    pytest.param(r"\xef\xbb\xbf os_prefix=a b/ \r\n#os_prefix=c/\r\n", ["a b/overlays"],
                 id="saved on Windows"),
    pytest.param(r"include more.txt\ninclude absent.txt", ["included/overlays"], id="include"),
    pytest.param(r"os_prefix=test-\noverlay_prefix=dt/", ["test-dt"], id="both prefixes")])
def test_overlays_follow_the_prefixes_in_config_txt(system, dpkg_install, config, folders):
    system.run(f"""mkdir /boot/firmware; cd /boot/firmware; printf '{config}' >config.txt
                   printf 'os_prefix=included/\\ninclude more.txt' >more.txt
                   for folder in c/overlays {shlex.join(folders)}; do
                       mkdir -p "$folder"; touch "$folder/README"
                   done""")
    before = system.run("find /boot | sort")
    system.run(dpkg_install)
    for folder in folders:
        assert system.listing(f"'/boot/firmware/{folder}'") == ["README", *OVERLAYS]
    assert system.listing("/boot/firmware/c/overlays") == ["README"]
    system.run("dpkg --remove splc780-dkms")
    assert system.run("find /boot | sort") == before


@pytest.mark.parametrize("package", ["splc780-dkms", "splc780-tools"])
def test_package_unpacks_nothing_into_fat_and_all_can_read_it(debs, package):
    rows = build.run("dpkg-deb", "--contents", debs[package]).splitlines()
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


def test_udev_asks_for_restore_when_an_adapter_or_a_gpio_chip_appears(system, dpkg_install):
    """tests/package/test_boot.py follows that request through systemd."""
    system.run("dpkg -i /mnt/splc780-tools.deb")
    unit = system.run("cat /usr/lib/systemd/system/paths.target.wants/lcdctl-restore.path")
    flag = re.search(r"^PathExists=(.*)", unit, re.M)[1]
    for bus, name, action, wanted in [
            ("i2c", "i2c-12", "add", True), ("gpio", "gpiochip3", "add", True),
            ("i2c", "i2c-12", "remove", False), ("i2c", "12-0027", "add", False)]:
        said = system.run(f"""mkdir -p /sys/bus/{bus} /sys/devices/{name}; cd /sys/devices/{name}
                              touch uevent; ln -sfn ../../bus/{bus} subsystem
                              SYSTEMD_DEVICE_VERIFY_SYSFS=0 udevadm test --action={action} $PWD""")
        assert (f"touch {flag}" in said) == wanted


@pytest.mark.parametrize("service", ["lcdctl-status@lcd", "lcdctl-bridge@lcd1"])
def test_a_service_is_enabled_without_a_warning_and_an_older_link_is_still_disabled(debs, tmp_path,
                                                                                    service):
    """tests/package/test_boot.py shows that the panel starts it."""
    build.run("dpkg-deb", "--extract", debs["splc780-tools"], tmp_path)
    (tmp_path / "usr/lib/systemd/system/multi-user.target").write_text("[Unit]\n")
    said = build.run("systemctl", f"--root={tmp_path}", "enable", service)
    assert said and all(line.startswith("Created symlink") for line in said.splitlines()), said

    name, panel = service.split("@")
    older = tmp_path / f"etc/systemd/system/dev-{panel}.device.wants/{service}.service"
    older.parent.mkdir()
    older.symlink_to(f"/usr/lib/systemd/system/{name}@.service")
    build.run("systemctl", f"--root={tmp_path}", "disable", service)
    assert list(tmp_path.glob("etc/systemd/system/*/*")) == []


def test_systemd_accepts_the_units_and_only_restore_is_on(debs, tmp_path):
    build.run("dpkg-deb", "--extract", debs["splc780-tools"], tmp_path)
    units = tmp_path / "usr/lib/systemd/system"
    assert sorted(str(link.relative_to(units)) for link in units.glob("*/*") if link.exists()) == [
        "multi-user.target.wants/lcdctl-restore.service", "paths.target.wants/lcdctl-restore.path"]
    assert "lcdctl restore --auto\n" in (units / "lcdctl-restore.service").read_text()
    for unit in units.glob("lcdctl*"):
        unit.write_text(unit.read_text().replace("/usr/bin/lcdctl", f"{tmp_path}/usr/bin/lcdctl"))
    assert build.run("systemd-analyze", "verify", "--man=no", *units.glob("lcdctl*")) == ""
