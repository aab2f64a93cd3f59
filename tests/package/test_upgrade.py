# SPDX-License-Identifier: GPL-2.0-only
"""Upgrades from the real packages of each release, in a throw-away Debian system."""

import base64
import functools
import re
import shlex

import pytest

from rig import build
from rig.package import chroot, packages
from rig.package.packages import MODULES, OVERLAYS, PI_OS
from rig.pi import overlay, pi_trees
from rig.release import COMMITS

pytestmark = pytest.mark.deep

SAVED_ON_A_PI = ["dtoverlay=splc780-backpack,addr=0x3f,display_width=20,display_height=4,rom=a02",
                 "dtoverlay=splc780-lcd1,pin_rs=7,pin_en=8"]
SERVICES = {"1.2.0": ["lcdctl-bridge@lcd"],
            "1.3.0": ["lcdctl-bridge@lcd", "lcdctl-status@lcd", "lcdctl-status@lcd1"]}

USERS_FILES = rf"""
printf '%s\n' {shlex.join(SAVED_ON_A_PI)} >/boot/firmware/config.txt
install -D /mnt/panels.conf /etc/splc780/panels.conf
echo splc780-backpack,bus=3,addr=0x26 | install -m600 /dev/stdin /etc/splc780/more.conf
cd /etc/splc780; mkdir -p status/lcd status/lcd1
echo 'Cellar{{right}}{{run 60 echo 9}}' >status/lcd/1.txt
echo Attic | tee status/lcd/2.txt >status/lcd1/1.txt
tar -xf /mnt/enabled.tar -C /etc/systemd/system
cd /etc/systemd/system; mkdir lcdctl-status@lcd.service.d
printf '[Service]\nEnvironment="OPTIONS=--seconds 9"\n' >lcdctl-status@lcd.service.d/override.conf
"""
# With -L, a link whose unit is gone makes this fail.
KEPT = """
find /etc/splc780 /etc/systemd/system /boot/firmware/config.txt /usr/lib/systemd/system/*.wants \
    -path '*splc780/*' -o -path '*lcdctl*' -o -name config.txt | sort | xargs stat -Lc '%a %U %n'
find /etc/splc780 /etc/systemd/system /boot/firmware/config.txt -type f | sort | xargs md5sum
"""


@pytest.fixture(scope="module")
def released_debs(tmp_path_factory):
    return functools.cache(lambda version: packages.released_debs(
        version, build.TOP, tmp_path_factory.mktemp("release")))


def links_that_enable(services, deb, root):
    """The system has no systemd, so the host's makes them, as that package's units ask for."""
    build.run("dpkg-deb", "--extract", deb, root)
    build.run("systemctl", f"--root={root}", "enable", *services)
    build.run("tar", "-cf", root / "enabled.tar", "-C", root / "etc/systemd/system", ".")
    return root / "enabled.tar"


@pytest.mark.parametrize("version", COMMITS)
def test_upgrade_keeps_every_display_page_and_service(system, release, dpkg_install, released_debs,
                                                      version, tmp_path_factory):
    """tests/tool/test_restore.py shows that first-format.conf still makes the same displays."""
    debs, services = released_debs(version), SERVICES[version]
    old = " ".join(system.add(path, f"old-{name}.deb") for name, path in debs.items())
    system.add(build.TESTS / "tool/first-format.conf", "panels.conf")
    system.add(links_that_enable(services, debs["splc780-tools"], tmp_path_factory.mktemp("root")),
               "enabled.tar")
    system.pretend(release, board="bcm2711")
    # The old modules are empty, which saves time. The new ones are really compiled.
    system.skip_compiling()
    system.run(f"{PI_OS}; dpkg -i {old}; rm /etc/dkms/splc780.conf\n{USERS_FILES}")
    built = rf"splc780/(\S+), {re.escape(release)}, \w+: installed\n"
    assert re.fullmatch(built, system.run("dkms status"))[1] == version
    before = system.run(KEPT)

    system.run(f"{dpkg_install} /mnt/splc780-tools.deb")
    assert system.run(KEPT) == before
    assert re.fullmatch(built, system.run("dkms status"))[1] == build.VERSION
    assert system.run(f"""dpkg-query -Wf '${{Version}} ' splc780-dkms splc780-tools
                          modinfo -k {release} -F version splc780 splc780-configfs
                       """).split() == [build.VERSION] * 4
    assert [path for path in system.files() if version in path and "splc780" in path] == []

    read = re.findall(r"^The display in \S+/(\S+), line (\d)", system.run("lcdctl wiring"), re.M)
    assert read == [("config.txt", "1"), ("config.txt", "2"), ("more.conf", "1"),
                    *(("panels.conf", row) for row in "3456")]
    assert re.findall("│(.+)│", system.run("lcdctl status --preview 8x1 --once")) == [
        "Cellar 9", "Attic   "]
    assert build.run("systemctl", f"--root={system.folder}/upper", "is-enabled",
                     *services).split() == ["enabled"] * len(services)
    for line in SAVED_ON_A_PI:
        name, parameters = overlay.parse_line(line.removeprefix("dtoverlay="))
        installed = system.run(f"base64 /boot/firmware/overlays/{name}.dtbo")
        assert base64.b64decode(installed) == overlay.shipped()[name]
        assert b"sunplus,splc780" in overlay.apply(pi_trees.stock("pi4"), name, parameters)


def test_upgrade_from_the_release_and_removal_rebuild_the_initramfs(
        system, release, dpkg_install, released_debs):
    system.add(released_debs("1.2.0")["splc780-dkms"], "released.deb")
    system.add_dkms("initramfs-tools")
    bystander = system.add_kernel("6.2.0-other")
    system.run(f"""{PI_OS}; dpkg -i /mnt/released.deb
                   cp /lib/modules/{release}/build/.config /boot/config-{release}
                   printf '%s\\n' MODULES=list COMPRESS=gzip COMPRESSLEVEL=1 \\
                       >/etc/initramfs-tools/conf.d/quick
                   echo splc780 >>/etc/initramfs-tools/modules
                   update-initramfs -c -k {release}
                   echo /etc/hostname | cpio -o -H newc | tee /boot/initrd.img-{bystander} >/tmp/was
                   mkdir -p /sys/module/splc780""")
    released = system.driver_sum(f"/lib/modules/{release}")
    assert released and system.driver_sum_in_initramfs(release) == released

    said = system.run(f"{dpkg_install} /mnt/splc780-tools.deb")
    assert "still loaded" in said
    version = system.run("dpkg-query -Wf '${Version}' splc780-dkms")
    assert re.fullmatch(rf"splc780/{version}, {re.escape(release)}, \w+: installed\n",
                        system.run("dkms status"))
    assert system.run("echo /usr/src/splc780*") == f"/usr/src/splc780-{version}\n"
    assert system.modules(release) == MODULES
    assert system.listing("/boot/firmware/overlays") == [*OVERLAYS, "stock.dtbo"]
    assert (released != system.driver_sum_in_initramfs(release)
            == system.driver_sum(f"/lib/modules/{release}"))

    system.run("rm -r /sys/module; dpkg --purge splc780-tools splc780-dkms")
    assert system.driver_sum_in_initramfs(release) == []
    assert system.traces() == []
    system.run(f"cmp /tmp/was /boot/initrd.img-{bystander}")


@pytest.mark.parametrize("version", COMMITS)
def test_an_export_gets_a_stand_in_for_the_release_and_is_told_so(tmp_path_factory, released_debs,
                                                                  version):
    export = tmp_path_factory.mktemp("export")
    build.run("tar", "-xf", chroot.pack(build.TOP, export / "tree.tar"), cwd=export)
    with pytest.warns(UserWarning, match=f"lacks commit {COMMITS[version][:7]}"):
        debs = packages.released_debs(version, export, tmp_path_factory.mktemp("release"))
    for name, deb in debs.items():
        assert build.run("dpkg-deb", "--field", deb, "Version") == f"{version}\n"
        assert build.run("dpkg-deb", "--info", deb, "prerm") == build.run(
            "dpkg-deb", "--info", released_debs(version)[name], "prerm")
    assert len(debs) == 2
