# SPDX-License-Identifier: GPL-2.0-only
"""The make targets that call apt or dpkg, while another program is using those."""

import pytest

pytestmark = pytest.mark.deep

# hold() starts the real apt-get, and has one of its hooks keep it running until release(). Which
# locks it holds meanwhile depends on what it was told to do. waits() ends when a log says so.
UPDATER = r"""
until_true() {
    for _ in $(seq 3000); do eval "$1" && return; sleep 0.1; done
    return 1
}
hold() {
    rm -f /tmp/holding
    stay='touch /tmp/holding; while [ -e /tmp/holding ]; do sleep 0.1; done'
    apt-get -o DPkg::Pre-Invoke::="$stay" -o APT::Update::Pre-Invoke::="$stay" "$@" >/dev/null &
    until_true '[ -e /tmp/holding ]'
}
release() {
    rm /tmp/holding
}
start() {
    ("$@" && echo 'It succeeded.' || echo 'It failed.') >/tmp/said 2>&1 &
}
waits() {
    until_true "grep -Eq '^(Waiting for|It (succeeded|failed))' /tmp/said"
}
apt-get update >/dev/null
"""
UPGRADING, READING_LISTS = "install -y --reinstall dkms", "update"
# Without a compiler, lcdctl is left out, and its build takes no time.
INSTALL = "install CC=false"
WAITING = "Waiting for apt-get (process "

# The updater starts while this compiler is at work. It then fails, and so saves time as well.
SLOW_COMPILER = r"""
cat >/tmp/cc <<'END'; chmod +x /tmp/cc
#!/bin/sh
touch /tmp/compiling
until [ -e /tmp/holding ]; do sleep 0.1; done
exit 1
END
"""


def beside_updater(system, script):
    """What the command that the script starts has said"""
    return system.run(f"{UPDATER}\n{script}\nwait; cat /tmp/said")


@pytest.mark.parametrize("updater", [UPGRADING, READING_LISTS])
def test_make_install_says_that_it_waits_and_then_installs(system, release, make, updater):
    system.skip_compiling()
    said = beside_updater(system, f"hold {updater}; start {make} {INSTALL}; waits; release")
    assert said.count(WAITING) == 1 and "old lists" not in said
    assert said.endswith("It succeeded.\n") and system.modules(release)


def test_make_install_waits_for_an_updater_that_starts_during_the_build(system, release, make):
    system.skip_compiling()
    said = beside_updater(system, f"""{SLOW_COMPILER}
        start {make} install CC=/tmp/cc
        until_true '[ -e /tmp/compiling ]'; hold {UPGRADING}; waits; release""")
    assert WAITING in said and said.endswith("It succeeded.\n") and system.modules(release)


def test_make_uninstall_waits(system, dpkg_install, make):
    system.run(dpkg_install)
    said = beside_updater(system, f"hold {UPGRADING}; start {make} uninstall; waits; release")
    assert WAITING in said and said.endswith("It succeeded.\n") and system.traces() == []


def test_the_tools_for_the_tests_are_installed_after_the_wait(system, dpkg_install):
    """This system's archive has only one of those tools, so the others get stand-ins."""
    for package in "clang", "libclang-rt-dev":
        system.add_package(package)
    said = beside_updater(
        system, f"hold {UPGRADING}; start /home/clone/scripts/setup fuzz; waits; release")
    assert WAITING in said and said.endswith("It succeeded.\n")
    system.run("python3 --version")


def test_a_command_that_loses_the_race_for_the_lock_is_run_again(system, dpkg_install):
    said = beside_updater(system, f"""
        export -f hold until_true
        start /home/clone/scripts/wait-for-apt bash -c \\
            '! mkdir /tmp/once 2>/dev/null || hold {UPGRADING}; {dpkg_install}'
        waits; release""")
    assert "locked by" in said and WAITING in said and said.endswith("It succeeded.\n")


def test_the_second_of_two_installs_waits_for_the_first(system, release, make):
    system.skip_compiling("touch /tmp/building; while [ -e /tmp/holding ]; do sleep 0.1; done")
    said = beside_updater(system, f"""
        touch /tmp/holding; {make} {INSTALL} >/dev/null 2>&1 & first=$!
        until_true '[ -e /tmp/building ]'
        start {make} {INSTALL}; waits; release; wait $first""")
    assert "Waiting for dpkg" in said and said.endswith("It succeeded.\n")
    assert system.modules(release) and system.run("dpkg --audit") == ""
