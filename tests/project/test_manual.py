# SPDX-License-Identifier: GPL-2.0-only
"""
The commands in the README and the manual work, and show what the pages say. They are taken from
the pages. Each runs in the guest, unless ELSEWHERE or OWN_TESTS names the test that runs it.
"""

import contextlib
import re
import shutil

import pytest

from rig import build, manual
from rig.guest import jobs, terminfo
from rig.guest.qemu import Guest
from rig.lcdctl import kit
from rig.panel import boards, picture, tree

FULLY_WIRED = tree.Panel(light="pwm", contrast=True, declared=False)
NO_TREE = tree.Panel(20, 4, board=boards.YWROBOT, adapter=boards.Adapter(node=False),
                     declared=False)

HOME = "/tmp/reader"
# How long an example may take, and how long one that ends with Ctrl-C is left to run
PATIENCE_S, ENDLESS_S = 30, 6
# Examples that have one of these must still be running then. Every other one must end.
ENDLESS = ("/trace_pipe", " watch -t ", " --pages ", "journalctl -f ",
           "while sleep ", "status --preview 20x4 page.txt")
# The guest has neither of these programs, and its only user is root.
STAND_INS = {"sudo": 'exec "$@"', "journalctl": "echo Started; echo Reached; exec sleep 1000"}

STATUS_SERVICE = "test_the_status_service_runs_as_no_root_and_obeys_the_manuals_commands"
FROM_NOTHING = "test_the_readme_installs_on_a_system_without_git_and_make"
# Commands that need more than the guest has, and the tests that run them
ELSEWHERE = {
    "sudo apt update && sudo apt install git make": FROM_NOTHING,
    "git clone ADDRESS splc780 && cd splc780": FROM_NOTHING,
    "sudo make install": "test_make_install_twice_from_a_clone_then_uninstall",
    "sudo lcdctl setup": "test_setup_leads_to_text_on_an_unknown_backpack",
    "sudo systemctl enable --now lcdctl-bridge@lcd":
        "test_the_bridge_is_off_until_it_is_enabled_and_then_starts_at_boot",
    # That one runs what scripts/fetch has unpacked from these two packages.
    "sudo apt install lcdproc lcdproc-extra-drivers": "test_lcdd_text_bars_icons_and_light",
    "sudo systemctl enable --now lcdctl-status@lcd": STATUS_SERVICE,
    "sudo systemctl kill --kill-whom=main -s USR1 lcdctl-status@lcd": STATUS_SERVICE,
    "make demo": "test_shell_on_a_terminal_redraws_the_picture",
    'make KERNEL_SRC="$KERNEL"': "test_yocto_builds_and_installs_with_its_two_calls",
    'make KERNEL_SRC="$KERNEL" modules_install':
        "test_yocto_builds_and_installs_with_its_two_calls",
    "PYTHONPATH=tests python3 -m rig.host.legibility":
        "test_the_manual_gives_the_share_of_right_screens",
    # Whoever runs this file has typed it.
    "make test": "test_example",
}
SETUP_BY_HAND = "test_the_manuals_commands_add_change_and_remove_a_display"
# Blocks that a test takes from the page and runs in its own way, by how they start
OWN_TESTS = {
    "make tools && ": "test_the_quickest_look_needs_only_a_clone",
    "build/lcdctl wiring ": "test_the_readmes_line_gives_a_dimmed_display_and_its_wiring",
    "sudo usermod ": "test_the_command_for_group_video_keeps_the_other_groups",
    "echo lcd2004 ": "test_a_backpack_comes_and_goes_without_lcdctl",
    "echo 0x27 ": "test_a_backpack_comes_and_goes_without_lcdctl",
    "printf '/dts-v1/": "test_backpack_on_another_board",
    "sudo lcdctl add --save splc780-backpack": SETUP_BY_HAND,
    "sudo lcdctl add --save splc780-keys": "test_the_knob_is_set_up_as_in_the_guide",
    "sudo lcdctl add --replace ": SETUP_BY_HAND,
    "sudo lcdctl remove ": SETUP_BY_HAND,
    "from RPLCD": "test_example_of_the_manual",
    "from smbus2": "test_example",
    "while station=": "test_the_manuals_questions",
    "lcdctl choose --title Volume ": "test_the_manuals_questions",
    "lcdctl confirm --timeout ": "test_the_manuals_questions",
    "mosquitto_sub ": "test_doorbell_from_mosquitto",
    "docker run ": "test_container_with_only_the_device",
    "make install DESTDIR=": "test_a_tree_that_a_user_has_staged_works_in_opt",
    "sudo cp -R --preserve=mode stage": "test_a_tree_that_a_user_has_staged_works_in_opt",
    "cp -r drivers/": "test_the_driver_is_copied_into_a_kernel_tree",
}
# Pages that are about the project's own work, and not how to use it
FOR_DEVELOPERS = ("design", "performance", "testing")
HOW_TO = [name for name in manual.PAGES if name not in FOR_DEVELOPERS]
# test_guide.py runs all of this page.
GUIDE = "front-panel"


def without_comment(line):
    return re.sub(r"\s+# .*", "", line)


def for_the_guest(block):
    """The lines of a block that no other test runs"""
    if block.language not in ("sh", "python") or block.code.startswith(tuple(OWN_TESTS)):
        return ""
    return "".join(f"{line}\n" for line in block.code.splitlines()
                   if without_comment(line) not in ELSEWHERE)


BLOCKS = [block for name in HOW_TO if name != GUIDE for block in manual.blocks(name)]
EXAMPLES = [block for block in BLOCKS if for_the_guest(block).strip()]


@pytest.fixture(scope="module")
def guest(tmp_path_factory):
    """A reader's system: the packages' files are there, and doctor finds no other display."""
    with Guest(tree.virt([FULLY_WIRED, NO_TREE]), userland=True) as booted:
        booted.insmod("lcd-sim", "pwm_bl", "splc780")
        kit.install_run(booted)
        kit.install_smbus(booted)
        terminfo.install(booted, tmp_path_factory.mktemp("terminfo"))
        booted.sh(f"mkdir -p {HOME}/bin {HOME}/examples /etc /usr/share/splc780")
        for name, script in STAND_INS.items():
            booted.put(f"{HOME}/bin/{name}", f"#!/bin/sh\n{script}\n")
        for program in (build.TOP / "examples").iterdir():
            booted.put(f"{HOME}/examples/{program.name}", program.read_bytes())
        booted.sh(f"""chmod +x {HOME}/*/*; mv {HOME}/examples /usr/share/splc780
                      echo 'The programs included with this system are free software.' >/etc/motd
                      mount -t tracefs none /sys/kernel/tracing""")
        yield booted


@contextlib.contextmanager
def typed(guest, code, language="sh"):
    """Starts the code as the reader would. Afterwards, undoes what outlasts a display."""
    guest.put(f"{HOME}/example", code)
    guest.put(f"{HOME}/run", f"""cd {HOME}; export PATH={HOME}/bin:$PATH LANG=C.UTF-8
        exec {"bash -e -o pipefail" if language == "sh" else "python3"} example >output""")
    with jobs.running(guest, f"setsid sh {HOME}/run") as job:
        try:
            yield job
        finally:
            guest.sh(f"""kill -TERM -{job.pid} 2>/dev/null || :
                         echo message >/sys/module/splc780/parameters/on_shutdown
                         echo >/sys/kernel/tracing/set_event; rm -rf /etc/splc780""")


def wait_for(job, seconds):
    end, pause = job.guest.now_ns() + seconds * 10**9, 0.05
    while job.status is None and job.guest.now_ns() < end:
        job.guest.sleep(pause)
        pause = min(2 * pause, 1)


def run(guest, code):
    with typed(guest, code) as job:
        wait_for(job, PATIENCE_S)
        assert (job.status, job.said) == (0, "")


def rows(lcd):
    return [row.translate(picture.LOOK_ALIKES) for row in lcd.show().rows()]


@pytest.mark.deep(but_first=2)
@pytest.mark.parametrize("block", EXAMPLES, ids=lambda block: f"{block.page}: {block.section}")
def test_example(guest, attach, block):
    lcd = attach(FULLY_WIRED)
    for other in BLOCKS:
        if other.page == block.page and other.file:
            guest.put(f"{HOME}/{other.file}", other.code)
    endless = any(part in block.code for part in ENDLESS)

    with typed(guest, for_the_guest(block), block.language) as job:
        wait_for(job, ENDLESS_S if endless else PATIENCE_S)
        shown, output = rows(lcd), guest.get(f"{HOME}/output").decode()
        assert job.said == ""
        assert job.status == (None if endless else 0), output
        if endless:
            assert "Ctrl-C" in manual.sections(block.page)[block.section]
            assert output or "".join(shown).strip()

    if block.picture:
        assert (manual.picture_rows(output) if "preview" in block.code else shown) == block.picture


def test_no_command_and_no_picture_escapes_these_tests():
    """Either would, in a block that is not marked as code, or that has no code before it."""
    for name in HOW_TO:
        blocks = list(manual.blocks(name))
        assert {block.language for block in blocks} <= {"sh", "python", "dts", "text", "ini"}
        rest = (manual.MARKDOWN_BLOCK if name == manual.README else manual.RST_BLOCK).sub(
            "", manual.page(name))
        assert re.findall(r"^ +(?:sudo|lcdctl|echo|printf|make|cat|python3|┌─+┐)(?: .*)?$", "".join(
            re.findall(r"::\n((?:\n| .*\n)+)", rest)), re.M) == [], name


def test_what_is_left_to_other_tests_is_in_the_manual_and_has_its_test():
    lines = {without_comment(line) for block in BLOCKS for line in block.code.splitlines()}
    assert set(ELSEWHERE) - lines == set()
    for start in OWN_TESTS:
        assert sum(block.code.startswith(start) for block in BLOCKS) == 1, start

    tests = {name for path in build.TESTS.rglob("test_*.py")
             for name in re.findall(r"^def (test_\w+)", path.read_text(), re.M)}
    assert {*ELSEWHERE.values(), *OWN_TESTS.values()} - tests == set()


def starting_with(start):
    return next(block.code for block in BLOCKS if block.code.startswith(start))


def test_the_readme_leads_to_dimmed_text_a_status_screen_and_a_notice(guest, attach):
    """The guest has no systemd, so the service's program is started by hand."""
    lcd = attach(FULLY_WIRED)
    *_, text, dim = map(without_comment, manual.commands("README", "splc780")[0].splitlines())
    clear, service, notice = map(without_comment, starting_with("lcdctl show ''  ").splitlines())
    assert service.endswith("lcdctl-status@lcd")
    guest.sh("hostname kitchen")
    run(guest, text)
    run(guest, dim)
    assert (rows(lcd)[0].strip(), lcd.counters()["light"]) == ("21.5°C", 80)
    run(guest, clear)

    with jobs.running(guest, "lcdctl status -d lcd --seconds 60"):
        guest.sleep(3)
        seen = [lcd.glass().text]
        run(guest, notice)
        for seconds in 4, 2:
            guest.sleep(seconds)
            seen.append(lcd.glass().text)
    assert "kitchen" in seen[0] and seen[1] == "Doorbell|" and "kitchen" in seen[2], seen


def test_the_light_is_switched_and_dimmed(guest, attach):
    lcd = attach(FULLY_WIRED)
    switch, dim, wake = manual.commands("show", "The backlight")
    off, on = switch.splitlines()
    levels = []
    for command in dim, off, on, wake, "sleep 5":
        run(guest, command)
        levels.append(lcd.counters()["light"])
    assert levels == [30, 0, 30, 30, 0]


def test_light_goes_out_30_s_after_the_last_alert_with_no_tool(guest, attach):
    lcd = attach(FULLY_WIRED)
    recipe, = manual.commands("examples", "A light that goes out by itself")
    brightness = lcd.counters()["light"]
    assert brightness and "lcdctl" not in recipe
    for _ in range(2):
        guest.sh(recipe)
        guest.sleep(29)
        assert lcd.counters()["light"] == brightness
    guest.sleep(4)
    assert (lcd.counters()["light"], lcd.glass().text) == (0, "Doorbell|")


def test_a_backpack_comes_and_goes_without_lcdctl(guest, attach):
    lcd = attach(NO_TREE, bind=False)
    run(guest, starting_with("echo lcd2004 ").replace("i2c-1", f"i2c-{lcd.adapter}"))
    assert lcd.show("\n\n\nŁódź").text == "|||Łódź"
    run(guest, starting_with("echo 0x27 ").replace("i2c-1", f"i2c-{lcd.adapter}"))
    assert not guest.exists("/dev/lcd")


@pytest.mark.deep
def test_the_quickest_look_needs_only_a_clone(tmp_path):
    for folder in "drivers", "tools":
        shutil.copytree(build.TOP / folder, tmp_path / folder)
    for file in "Makefile", "dkms.conf":
        shutil.copy(build.TOP / file, tmp_path)
    shown = manual.picture_rows(build.run("sh", "-ec", starting_with("make tools && "),
                                          cwd=tmp_path))
    assert len(shown) == 4 and all(len(row) == 20 and row.strip() for row in shown)


def test_the_command_for_group_video_keeps_the_other_groups(tmp_path):
    """With --prefix, usermod edits the files in that folder, and not the system's."""
    (tmp_path / "etc").mkdir()
    (tmp_path / "etc/passwd").write_text("maker:x:1000:1000::/:/bin/sh\n")
    (tmp_path / "etc/group").write_text("audio:x:29:maker\nvideo:x:44:\nmaker:x:1000:\n")
    build.run("sh", "-ec", f"""sudo() {{ "$@" --prefix '{tmp_path}'; }}; PATH=/usr/sbin; USER=maker
                               {starting_with("sudo usermod ")}""")
    assert (tmp_path / "etc/group").read_text().startswith("audio:x:29:maker\nvideo:x:44:maker\n")


def test_the_driver_is_copied_into_a_kernel_tree(tmp_path):
    """test_build.py builds a kernel from such a tree."""
    folder = tmp_path / "drivers/auxdisplay"
    folder.mkdir(parents=True)
    build.run("env", f"KERNEL={tmp_path}", "sh", "-ec", starting_with("cp -r drivers/"),
              cwd=build.TOP)
    assert (folder / "Kconfig").read_text() == (build.TOP / "Kconfig").read_text()
    modules = (folder / "Makefile").read_text().removeprefix("obj-$(CONFIG_SPLC780) += ").split()
    assert modules == [f"{build.DRIVER.name}/", f"{build.CONFIGFS.name}/"]
    assert all((folder / module / "Makefile").exists() for module in modules)
