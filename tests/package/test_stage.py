# SPDX-License-Identifier: GPL-2.0-only
"""
"make install DESTDIR=...". Most tests take a copy of the tree whose lcdctl is a few lines, which
compile at once. The last takes the real tree, in a throw-away system.
"""

import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from rig import build, manual
from rig.package.packages import AS_NOBODY, MODULES, OVERLAYS, PI_OS

NEVER_RUN = ("apt-get", "dpkg", "dpkg-deb", "dkms", "udevadm", "systemctl", "depmod", "sudo", "git")
PREFIX = "/opt/lcd-1.x"
BUILT_AGAIN = r"install: .* built again, with CC=(.*)\.\n"

SMALL_TOOL = r"""
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include "run/reach.h"
#include "system/backpack.h"
#include "system/tree.h"

int main(void)
{
    struct fault fault;

    assert(!reach_programs(&fault));
    printf("%s\n%s\n%s\n", I2C_MANUAL, TREE_MANUAL, getenv("PYTHONPATH"));
}
"""


@pytest.fixture(scope="module")
def top(tmp_path_factory):
    """It lacks the script that installs packages, so no fault can make a test install them."""
    top = tmp_path_factory.mktemp("checkout") / "splc780"
    shutil.copytree(build.TOP, top, symlinks=True, ignore=shutil.ignore_patterns(
        ".git", "build", "tests", "install", "*.o"))
    borrowed_from_the_driver = [source for folder in ("charset", "chip", "render", "text")
                                for source in top.glob(f"drivers/*/*/{folder}/*.c")]
    for source in [*top.glob("tools/**/*.c"), *borrowed_from_the_driver]:
        if source.name not in ("reach.c", "fault.c", "files.c", "strings.c"):
            source.unlink()
    for name, text in {"tools/main.c": SMALL_TOOL, "tools/run/wire.c": "int wire;\n",
                       "Documentation/new/deep/a b.svg": "", "Documentation/.a.rst.swp": "",
                       "examples/clock~": "", "drivers/auxdisplay/a.mod.c": ""}.items():
        (top / name).parent.mkdir(parents=True, exist_ok=True)
        (top / name).write_text(text)
    (top / "traps").mkdir()
    for name in NEVER_RUN:
        (top / "traps" / name).write_text(f"#!/bin/sh\necho {name} >>{top}/traps/sprung\n")
        (top / "traps" / name).chmod(0o755)
    return top


def install(top, *arguments, umask=0o022, whole=False, **environment):
    clean = {"PATH": f"{top}/traps:{os.environ['PATH']}", "CFLAGS": "-O0"}
    done = subprocess.run(["make", "-s", "install", *arguments], cwd=top, env=clean | environment,
                          umask=umask, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert not (top / "traps/sprung").exists()
    return done.returncode, done.stdout if whole else re.sub(BUILT_AGAIN, "", done.stdout)


def contents(root):
    return {str(path.relative_to(root)): os.readlink(path).encode() if path.is_symlink()
            else path.read_bytes()
            for path in root.rglob("*") if path.is_symlink() or path.is_file()}


def tool_says(path):
    return build.run("env", "-i", path).splitlines()


@pytest.fixture(scope="module")
def staged(top, tmp_path_factory):
    """An install for another PREFIX comes first, to show that its lcdctl is not used again."""
    assert install(top, f"DESTDIR={tmp_path_factory.mktemp('first')}", "PART=tool") == (0, "")
    root = tmp_path_factory.mktemp("staged") / "root"
    assert install(top, f"DESTDIR={root}", f"PREFIX={PREFIX}", umask=0o077) == (0, "")
    return root


def test_all_lies_under_prefix_and_all_may_read_it(staged):
    assert {path.partition(PREFIX[1:])[0] for path in contents(staged)} == {""}
    modes = {path.name: path.stat().st_mode & 0o7777 for path in staged.rglob("*")}
    assert set(modes.values()) == {0o644, 0o755}
    assert [modes[name] for name in ("share-settings", "clock", "lcd-clock.service")] == [
        0o755, 0o755, 0o644]


def test_the_manual_comes_whole_and_nothing_that_an_editor_or_a_build_has_left(staged):
    names = contents(staged / PREFIX[1:])
    assert "share/doc/splc780-dkms/new/deep/a b.svg" in names
    assert [name for name in names if name.endswith((".swp", "~", ".mod.c"))] == []


def test_every_path_follows_prefix_and_leads_to_a_file(staged):
    """The manual and the notice of copyright describe the usual /usr, and are left as they are."""
    texts = {name: data.decode(errors="replace").replace("\\-", "-")
             for name, data in contents(staged).items()
             if not re.search("/share/(doc|licenses)/", name)}
    assert {(name, path) for name, text in texts.items() if not name.endswith((".so", "/lcdctl"))
            for path in re.findall(r"/usr/[\w/.-]*", text) if path != "/usr/bin/python3"} == set()
    named = {path.rstrip(".") for text in texts.values()
             for path in re.findall(rf"{PREFIX}/[\w/.-]*", text)}
    # dkms.conf looks for this one to tell whether Debian's hooks are there.
    assert {path for path in named if not (staged / path[1:]).exists()} == {
        f"{PREFIX}/lib/splc780/build-hook"}
    assert tool_says(staged / PREFIX[1:] / "bin/lcdctl")[:2] == [
        f"{PREFIX}/share/doc/splc780-dkms/{page}.rst" for page in ("i2c", "devicetree")]
    assert r"/opt/lcd\-1.x/share/" in (staged / PREFIX[1:] / "share/man/man1/lcdctl.1").read_text()


def test_no_file_names_destdir_or_the_checkout(top, staged):
    assert [name for name, data in contents(staged).items()
            if bytes(top) in data or bytes(staged) in data] == []


def test_nothing_is_staged_that_needs_dpkg(staged):
    assert [name for name, data in contents(staged).items() if "/share/doc/" not in name
            and re.search(rb"dpkg-query|dpkg --|kernels\.sh|splc780/modules", data)] == []


def test_destdir_is_taken_as_typed_and_a_second_install_changes_nothing(top, staged):
    odd = "a b/'c\" $d {} & #e;*\\%,:é/"
    assert install(top, DESTDIR=odd, PREFIX=f"/{PREFIX}/./") == (0, "")
    (top / odd / PREFIX[1:] / "share/splc780/examples/clock").write_text("stale")
    assert install(top, f"DESTDIR={odd}", f"PREFIX={PREFIX}") == (0, "")
    assert contents(top / odd) == contents(staged)


def test_another_distribution_has_its_own_folders_and_flags(top, tmp_path):
    assert install(top, f"DESTDIR={tmp_path}", "LIBDIR=/usr/lib64/", "PART=tool",
                   "PYTHONDIR=/usr/lib/python3.13/site-packages", "UDEVRULESDIR=/etc/udev/rules.d",
                   "SYSTEMDUNITDIR=/lib/systemd/system", "CC=gcc -Dwire=by_cc",
                   "CPPFLAGS=-Dby_cc=by_cpp", "CFLAGS=-Dby_cpp=by_c",
                   "LDFLAGS=-Wl,--defsym=by_ld=by_c") == (0, "")
    assert " by_ld\n" in build.run("nm", tmp_path / "usr/bin/lcdctl")
    modules = tool_says(tmp_path / "usr/bin/lcdctl")[2]
    assert modules == f"{tmp_path}/usr/lib64/lcdctl/python"
    assert os.path.samefile(f"{modules}/splc780",
                            tmp_path / "usr/lib/python3.13/site-packages/splc780")
    assert (tmp_path / "lib/systemd/system/paths.target.wants/lcdctl-restore.path").exists()
    assert os.listdir(tmp_path / "etc/udev/rules.d") == ["60-lcdctl.rules"]


def test_each_part_has_the_licence(staged):
    for part in "dkms", "tools":
        assert contents(staged / PREFIX[1:] / f"share/licenses/splc780-{part}")["LICENSE"] == (
            build.TOP / "LICENSE").read_bytes()


def test_two_installs_at_once_each_get_their_own_prefix(top, tmp_path):
    """The second is named as GNU's makefiles name it."""
    settings = {"a": "PREFIX", "b": "prefix"}
    with ThreadPoolExecutor() as pool:
        assert list(pool.map(lambda name: install(
            top, f"DESTDIR={tmp_path}", f"{settings[name]}=/{name}", "PART=tool",
            f"CC=sleep {0.1 if name == 'a' else 0.02}; cc"), settings)) == [(0, "")] * 2
    for name in settings:
        assert tool_says(tmp_path / name / "bin/lcdctl")[0].startswith(f"/{name}/share/")


def test_what_make_tools_has_built_is_used_or_else_the_install_says_so(top, tmp_path):
    build.run("make", "-s", "tools", "CC=gcc", "CFLAGS=-O0", cwd=top)
    assert install(top, f"DESTDIR={tmp_path}", "PART=tool", "CC=gcc", whole=True) == (0, "")
    _, said = install(top, f"DESTDIR={tmp_path}", "PART=tool", whole=True)
    assert re.fullmatch(BUILT_AGAIN, said)[1] == "cc"


def test_sources_need_no_room_for_a_build(top, tmp_path):
    """Root may write to any folder, so a file is in the way instead."""
    copy = shutil.copytree(top, tmp_path / "copy", symlinks=True,
                           ignore=shutil.ignore_patterns("build"))
    (copy / "build").touch()
    assert install(copy, f"DESTDIR={tmp_path}", "PART=tool") == (0, "")
    assert tool_says(tmp_path / "usr/bin/lcdctl")[0].startswith("/usr/share/")


def test_python_finds_the_staged_lcdctl_for_its_preview(staged, tmp_path):
    shutil.copytree(staged / PREFIX[1:], tmp_path / "moved", symlinks=True)
    (tmp_path / "moved/bin/lcdctl").write_text("#!/bin/sh\necho found >&2; exit 1\n")
    with pytest.raises(RuntimeError, match="splc780: found"):
        build.run("env", "PATH=/nowhere", f"PYTHONPATH={tmp_path}/moved/lib/python3/dist-packages",
                  sys.executable, "-m", "splc780", "--preview", "16x2", "/dev/null", cwd=tmp_path)


@pytest.mark.parametrize("argument,cause", [
    ("PREFIX=opt/lcd", "start with a slash"), ("PYTHONDIR=~/lib", "start with a slash"),
    *((f"PREFIX=/opt/a{sign}b", "only ASCII letters") for sign in " \n%$&,'\"\\:é"),
    ("PREFIX=/$(shell touch run)", "only ASCII letters"), ("LIBDIR=/a b", "only ASCII letters"),
    ("SYSTEMDUNITDIR=/a b", "only ASCII letters"), ("UDEVRULESDIR=rules", "start with a slash"),
    ("DESTDIR=~/stage", "as it is typed"), ("DESTDIR=$(PWD)/stage", "as it is typed"),
    ("PART=tools", "driver or tool")])
def test_what_could_be_misread_is_refused_by_name(top, tmp_path, argument, cause):
    name, _, value = argument.partition("=")
    status, said = install(top, f"DESTDIR={tmp_path}/root", argument)
    assert status and f"install: {name} " in said and f'"{value}"' in said and cause in said
    assert os.listdir(tmp_path) == [] and not (top / "run").exists()


@pytest.mark.parametrize("setting,named", [
    ("PREFIX=", ""), ("PREFIX=/usr/", ""), ("PREFIX=/usr/local", "PREFIX"), ("PART=tool", "PART")])
def test_the_debian_packages_take_no_other_layout(setting, named):
    """Only the check itself. test_install.py runs the targets, in a throw-away system."""
    said = build.run("env", "-i", setting, "bash", "-c", """die() { echo "$1"; exit; }
                     . scripts/folders.sh; refuse_other_layouts advice""", cwd=build.TOP)
    assert said.partition(" is ")[0] == named


def test_without_a_compiler_nothing_is_copied_unless_the_driver_is_enough(top, tmp_path):
    status, said = install(top, f"DESTDIR={tmp_path}", "CC=false")
    assert status and "PART=driver" in said and os.listdir(tmp_path) == []
    assert install(top, f"DESTDIR={tmp_path}", "CC=false", "PART=driver") == (0, "")
    assert (tmp_path / f"usr/src/splc780-{build.VERSION}/dkms.conf").exists()


def test_the_manual_has_every_variable():
    used = re.findall(r"\$\{([A-Z]+)-|folder ([A-Z]+)", (build.TOP / "scripts/stage").read_text())
    names = {"".join(pair) for pair in used}
    assert names >= {"DESTDIR", "PREFIX"}
    assert names <= set(re.findall(r"``([A-Z]+)", manual.page("install")))


RPLCD_PROGRAM = """from RPLCD.i2c import CharLCD
CharLCD("PCF8574", 0x27, cols=8, rows=1).write_string("RPLCD")"""


@pytest.mark.deep
def test_a_tree_that_a_user_has_staged_works_in_opt(system, release):
    """The commands are the manual's. The system has no network, and apt is gone before they run."""
    stage, *afterwards = manual.commands("install", "Other distributions")
    system.pretend(release)
    system.skip_compiling()
    system.run(f"""{PI_OS}; apt-get install -y device-tree-compiler python3
        rm /usr/bin/{{apt,dpkg}}*; chown -R nobody /home/clone; cd /home/clone
        PATH=/usr/bin:/bin CFLAGS=-O0 {AS_NOBODY} sh -ec '{stage}'
        ! grep -r /home/clone stage || exit 1
        sudo() {{ "$@"; }}; systemd-sysusers() {{ grep -q '^u lcdctl ' "$1"; }}
        {"".join(afterwards)}
        cd /; rm -r /home/clone; echo '{RPLCD_PROGRAM}' >/tmp/hello.py""")

    assert manual.picture_rows(system.run(f"""{AS_NOBODY} sh -ec '
        /opt/lcd/bin/lcdctl show --preview 8x1 Grüße
        echo "{{run 60 id -un}}" >/tmp/page
        /opt/lcd/bin/lcdctl status --preview 8x1 --once /tmp/page
        /opt/lcd/bin/lcdctl run --preview 8x1 python3 /tmp/hello.py
        PYTHONPATH=/opt/lcd/lib/python3/dist-packages python3 -m splc780 --preview 8x1 /tmp/hello.py
        '""")) == ["Grüße   ", "nobody  ", "RPLCD   ", "RPLCD   "]
    assert system.modules(release) == MODULES
    assert system.listing("/boot/firmware/overlays") == [*OVERLAYS, "stock.dtbo"]
    assert "hd44780" not in system.drivers_for("hit,hd44780", release)
    assert system.run("""stat -c %U /opt/lcd/bin/lcdctl; test -f /etc/udev/rules.d/60-splc780.rules
        grep ^ExecStart= /etc/systemd/system/multi-user.target.wants/lcdctl-restore.service
        """) == "root\nExecStart=/opt/lcd/bin/lcdctl restore --auto\n"
