# SPDX-License-Identifier: GPL-2.0-only
"""The recipes at the top of the manual's page on sharing work as they are printed there."""

import re

import pytest

from rig import manual
from rig.guest import extras, jobs
from rig.lcdctl import tool
from rig.panel.tree import Panel

LIT = Panel(light="gpio")
# The guest has no Docker. This does what "docker run" does to the program's view of the system:
# it has a root of its own, with a read-only /sys and only the device and the file that are named.
DOCKER = """#!/bin/sh -e
[ "$1 $2 $3 $5 $7" = "run --rm --device -v debian" ]
device=$4 file=${6%%:*} root=/tmp/container
shift 7
mkdir -p $root/dev $root/sys $root/usr/bin
cp -a $device $root/dev
cp $file $root$file
mount --bind /sys $root/sys
trap 'umount $root/sys; rm -r $root' EXIT
mount -o remount,bind,ro $root/sys
if echo 1 2>/dev/null >$root/sys/class/misc/lcd/wrap; then exit 1; fi
PATH=/usr/bin $(command -v chroot) $root "$@"
"""


@pytest.fixture
def lcd(guest, attach):
    tool.install(guest)
    return attach(LIT)


def recipe(title):
    block, = (block for block in manual.blocks("sharing") if block.section == title)
    return block.code


def look(lcd):
    return lcd.glass().text, lcd.counters()["light"]


def wait_until(guest, condition):
    for _ in range(100):
        if condition():
            return
        guest.sleep(0.05)
    raise TimeoutError("five seconds have passed")


def test_doorbell_from_mosquitto(guest, lcd):
    jobs.add_users(guest)
    extras.install(guest, "usr/sbin/mosquitto", "usr/bin/mosquitto_sub", "usr/bin/mosquitto_pub")
    guest.put("/tmp/broker.conf", "listener 1883 127.0.0.1\nallow_anonymous true\nlog_type all\n")
    guest.put("/tmp/doorbell", recipe("A doorbell"))
    guest.sh("ip link set lo up; echo 127.0.0.1 localhost >/etc/hosts")
    lcd.show("Radio 4\x1b[L-")

    with jobs.running(guest, "/usr/sbin/mosquitto -c /tmp/broker.conf") as broker:
        wait_until(guest, lambda: "running" in broker.said)
        with jobs.running(guest, "setsid sh /tmp/doorbell") as doorbell:
            try:
                wait_until(guest, lambda: "SUBACK" in broker.said)
                assert look(lcd) == ("Radio 4|", 0)
                for door, station in ("Front door", "Radio 3"), ("Tür 2", "Radio 2"):
                    guest.sh(f"mosquitto_pub -t home/doorbell -m '{door}'")
                    wait_until(guest, lambda: look(lcd) == (f"{door}|", 100))
                    lcd.write(f"\f{station}")
                    guest.sleep(4.5)
                    assert look(lcd) == (f"{door}|", 100)
                    guest.sleep(0.7)
                    assert look(lcd) == (f"{station}|", 0)
                assert (doorbell.status, doorbell.said) == (None, "")
            finally:
                guest.sh(f"kill -TERM -{doorbell.pid}")


def test_two_cron_jobs_in_one_row(guest, lcd):
    """Each line runs as cron runs it: in sh, with no input, no locale, and "\\%" as "%"."""
    lines = recipe("Two jobs in one row").splitlines()
    assert not any(re.search(r"(?<!\\)%", line) for line in lines), "cron would cut the command"
    for number, line in enumerate(lines):
        guest.put(f"/tmp/cron{number}", line.split(None, 5)[5].replace("\\%", "%"))
    load, clock = (f"env -i PATH=/usr/bin:/bin sh /tmp/cron{n} </dev/null" for n in (0, 1))

    for order in f"{load}; {clock}", f"{clock}; {load}", f"{load} & {clock} & wait":
        lcd.show("\f\nsecond row")
        assert guest.sh(order) == ""
        assert re.fullmatch(r"Load \d\.\d\d  \d\d:\d\d\|second row", lcd.glass().text)


def test_container_with_only_the_device(guest, lcd):
    guest.put("/tmp/docker", DOCKER)
    guest.sh("mkdir -p /tmp/path; mv /tmp/docker /tmp/path; chmod +x /tmp/path/docker")
    lcd.show("Radio 4\x1b[L-")
    said = guest.sh(f"""[ -e /usr/bin/lcdctl ] || ln /bin/lcdctl /usr/bin/lcdctl
                        PATH=/tmp/path:$PATH; {recipe("From a container")}""")
    assert (said, look(lcd)) == ("", ("Backup done|", 100))
    guest.sleep(10.1)
    assert look(lcd) == ("Radio 4|", 0)
