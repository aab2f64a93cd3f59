# SPDX-License-Identifier: GPL-2.0-only
"""
Which kernels get the modules, and when. DKMS is the real one, but it makes empty modules here, and
CC=false leaves lcdctl out. test_install.py has real builds, and test_boot.py a real first boot.
"""

import re

import pytest

from rig import build
from rig.release import COMMITS, unpack

pytestmark = pytest.mark.deep

OLD_V6, V6, V7, V8 = CARD = ("6.1.0-rpi7-rpi-v6", "6.12.47+rpt-rpi-v6", "6.12.47+rpt-rpi-v7",
                             "6.12.47+rpt-rpi-v8")
MODULES = ["splc780-configfs", "splc780"]
FIRST_BOOT = "will get the driver when it first boots"

# What the package's service runs. No module may be loaded here, so modprobe only says its task.
BOOT = r"""
modprobe() { echo "modprobe $*"; }; export -f modprobe
$(sed -n s/^ExecStart=//p /usr/lib/systemd/system/multi-user.target.wants/splc780-build.service)
"""

# The scripts of a kernel's two packages run its hooks like this.
KERNEL_PACKAGE = r"""
cd $(mktemp -d); mkdir -p package/DEBIAN package/usr/lib/modules/$kernel
printf '%s\n' "Package: linux-$part-$kernel" 'Version: 1' 'Architecture: all' \
    'Maintainer: none' 'Description: stand-in' >package/DEBIAN/control
if [ $part = image ]; then
    hooks=postinst.d
    (cd package/usr/lib/modules/$kernel; mkdir kernel; touch modules.{order,builtin{,.modinfo}})
else
    hooks=header_postinst.d
    ln -s ../$release/build package/usr/lib/modules/$kernel/build
fi
printf '#!/bin/sh\nrun-parts --report --exit-on-error --arg=%s /etc/kernel/%s\n' $kernel $hooks \
    >package/DEBIAN/postinst
chmod +x package/DEBIAN/postinst
dpkg-deb -b package; dpkg -i package.deb
"""


@pytest.fixture
def card(system, release):
    """A Pi Zero's card, one upgrade old, whose kernels all have headers"""
    for kernel in CARD:
        system.add_copy_of_kernel(release, kernel)
    system.run(f"rm -r /lib/modules/{release}/kernel")
    system.skip_compiling()
    system.pretend(V6)
    return system


def served(system):
    """The kernels that have any file of the driver"""
    return set(system.run("find /lib/modules -name 'splc780*' | cut -d/ -f4").split())


def last_words(said):
    return said.rstrip().rpartition("\n\n")[2]


def test_running_kernel_comes_first_then_the_newest_of_its_kind_and_no_other(card, make):
    card.pretend(OLD_V6)
    card.skip_compiling("tail -n 20 /tmp/said >/tmp/before-$1")
    said = card.run(f"""touch /boot/initrd.img-{V7}
                        {make} install CC=false 2>&1 | tee /tmp/said""")
    assert card.built_for() == [OLD_V6, V6]
    assert served(card) == {OLD_V6, V6} and card.modules(OLD_V6) == card.modules(V6) == MODULES
    assert re.findall(rf"Linux (\S+) {FIRST_BOOT}", said) == [V7, V8]

    for kernel in OLD_V6, V6:
        assert f"building the driver for Linux {kernel}." in card.run(f"cat /tmp/before-{kernel}")
    assert re.search("asking apt for .*Setting up device-tree-compiler.*compiling lcdctl.*"
                     f"Unpacking splc780.*looking for a former driver in /boot/initrd.img-{V7}"
                     .replace("+", r"\+"), said, re.S)


@pytest.mark.parametrize("running,same,other", [
    ("6.1.21+", "6.1.77+", "6.1.77-v7+"),
    ("6.1.21-v7+", "6.1.77-v7+", "6.1.77-v7l+"),
    ("6.12.9+rpt-rpi-2712", "6.12.10+rpt-rpi-2712", "6.12.10+rpt-rpi-v8"),
    ("6.12.25+rpt-rpi-v8", "6.18.2+rpt-rpi-v8", "6.18.2+rpt-rpi-v8-rt"),
    ("6.1.0-28-amd64", "6.12.48+deb13-amd64", "6.12.48+deb13-cloud-amd64"),
    ("6.8.0-1018-raspi", "6.8.0-1020-raspi", "6.8.0-2020-raspi-realtime"),
    ("6.6.63-current-sunxi", "6.12.8-current-sunxi", "6.13.1-edge-sunxi")])
def test_kinds_are_told_apart_in_the_names_of_each_system(running, same, other):
    assert build.run("bash", "-ec", f""". packaging/kernels.sh
                     printf '%s\\n' {same} {other} | of_the_kind_of {running}""",
                     cwd=build.TOP) == f"{same}\n"


def test_only_a_failure_for_the_running_kernel_stops_the_install(card, dpkg_install):
    card.pretend(OLD_V6)
    card.skip_compiling(f"[ $1 = {OLD_V6} ]")
    said = last_words(card.run(dpkg_install))
    assert f"the build for Linux {V6} has failed" in said and served(card) == {OLD_V6}

    card.skip_compiling(f"[ $1 != {OLD_V6} ]")
    card.run(re.search("sudo (dkms .*)", said)[1])
    assert card.modules(V6) == MODULES
    status, said = card.attempt(dpkg_install)
    assert status and "make.log" in said


@pytest.mark.parametrize("running,change,built", [
    pytest.param("6.8.0-1-generic", f"rm /lib/modules/{V8}/build", [V7], id="a chroot"),
    pytest.param("6.6.20+rpt-rpi-v6", "", [V6], id="an upgrade has removed it")])
def test_one_kernel_stands_in_for_a_running_one_that_is_not_installed(card, dpkg_install, running,
                                                                      change, built):
    card.pretend(running)
    card.run(f"rm -r /lib/modules/{running}; {change}\n{dpkg_install}")
    assert card.built_for() == built


def test_running_kernel_without_headers_leaves_the_newest_of_its_kind(card, dpkg_install):
    card.pretend(OLD_V6)
    said = card.run(f"rm /lib/modules/{OLD_V6}/build; {dpkg_install}")
    assert card.built_for() == [V6] and "the running kernel lacks the module" in last_words(said)
    said = card.run(BOOT)
    assert f"apt install linux-headers-{OLD_V6}" in said and "modprobe" not in said


def test_another_init_than_systemd_gets_every_kernel_at_once(card, dpkg_install):
    card.run(f"touch /sbin/init; {dpkg_install}")
    assert card.built_for() == [V6, OLD_V6, V7, V8]


def test_first_boot_in_another_pi_builds_and_loads_and_the_second_does_nothing(card, dpkg_install):
    card.run(dpkg_install)
    card.pretend(V7)
    assert card.run(BOOT).endswith("modprobe splc780\n")
    assert card.run(BOOT) == ""
    assert card.built_for() == [V6, V7] and card.modules(V7) == MODULES

    # The power was cut before the file had reached the card.
    card.run(f"truncate -s0 /lib/modules/{V7}/updates/dkms/splc780-configfs.ko*\n{BOOT}")
    assert card.built_for() == [V7]
    card.run(f"modinfo -k {V7} splc780-configfs")


@pytest.mark.parametrize("parts", ["image headers", "headers image"])
def test_upgrade_that_brings_three_kinds_builds_for_this_boards(card, release, dpkg_install, parts):
    def upgrade(version, kinds):
        return card.run(f"""release={release}
            for part in {parts}; do for kernel in {version}+rpt-rpi-{kinds}; do
                {KERNEL_PACKAGE}
            done; done""")

    card.run(f"{dpkg_install}; : >/mnt/built")
    assert f"Linux 6.18.2+rpt-rpi-v7 {FIRST_BOOT}" in upgrade("6.18.2", "{v8,v7,v6}")
    assert card.built_for() == ["6.18.2+rpt-rpi-v6"]
    assert card.modules("6.18.2+rpt-rpi-v6") == MODULES

    card.run("dkms autoinstall -k 6.18.2+rpt-rpi-v7")
    assert card.modules("6.18.2+rpt-rpi-v7") == MODULES

    card.skip_compiling("false")
    assert "the build for Linux 7.0.1+rpt-rpi-v6 has failed" in upgrade("7.0.1", "v6")


def test_install_waits_for_the_build_of_a_first_boot(card, dpkg_install):
    card.run(dpkg_install)
    card.pretend(V7)
    card.skip_compiling("mkdir /tmp/building; until [ -e /tmp/go ]; do sleep 0.1; done; "
                        "rmdir /tmp/building")
    card.run(f"""({BOOT}) & boot=$!
        until [ -e /tmp/building ]; do kill -0 $boot; sleep 0.1; done
        {dpkg_install} 2>&1 | while read -r line; do
            [[ $line != *'waiting for another build'* ]] || touch /tmp/go
        done
        test -e /tmp/go; wait $boot""")
    assert card.modules(V7) == MODULES


# Each stands in for a program that DKMS runs, and kills the whole install.
@pytest.mark.parametrize("program,arguments", [
    pytest.param("mv", "*make.log*", id="while the modules are stored"),
    pytest.param("ln", "*kernel-*", id="before they are recorded"),
    pytest.param("depmod", "*", id="before depmod")])
@pytest.mark.parametrize("target", ["install CC=false", "uninstall"])
def test_killed_install_can_be_repeated_or_removed(card, dpkg_install, make, program, arguments,
                                                   target):
    # Without the "||", the shell would replace itself with setsid. As process 1 of the chroot,
    # setsid would take the end of any orphan for an error and exit, which ends the install early.
    said = card.run(f"""
        {program}() {{
            [[ "$*" != {arguments} ]] || {{ echo "killed in {program}" >/tmp/end; kill -KILL 0; }}
            command {program} "$@"
        }}
        export -f {program}
        setsid --fork --wait {dpkg_install} || cat /tmp/end""")
    assert said.endswith(f"killed in {program}\n") and card.built_for() == [V6]
    assert "half configured" in card.run("dpkg --audit")

    said = card.run(f"{make} {target}")
    if target == "uninstall":
        assert card.traces() == ["/etc/dkms/splc780.conf"], "only the test's own file may stay"
    else:
        assert "was interrupted" in said and card.modules(V6) == MODULES
        assert re.fullmatch(rf"splc780/\S+ {re.escape(V6)}, \w+: installed\n",
                            card.run("dkms status"))


@pytest.mark.parametrize("version", COMMITS)
def test_upgrade_leaves_no_former_module_in_another_kernel(card, dpkg_install, version,
                                                           tmp_path_factory):
    old = tmp_path_factory.mktemp("release")
    if unpack(version, old):
        card.add(old / "tree.tar", "tree.tar")
    card.run(f"""mkdir /tmp/old; cd /tmp/old; tar -xf /mnt/tree.tar
                 apt-get install -y device-tree-compiler
                 CC=false scripts/build-deb; dpkg -i build/*.deb
                 for kernel in {" ".join(CARD)}; do dkms autoinstall -k $kernel; done""")
    assert served(card) == set(card.built_for()) == set(CARD)

    card.run(f"rm /lib/modules/{OLD_V6}/build; {dpkg_install}")
    assert card.built_for() == [V6] and served(card) == {V6}
    assert [kernel for kernel in CARD if card.modules(kernel)] == [V6]
