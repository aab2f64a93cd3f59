# SPDX-License-Identifier: GPL-2.0-only
"""{disk} gives the figures of the disk that was asked for, and never those of its parent."""

import pytest

from rig.guest import jobs
from rig.guest.qemu import Guest
from rig.lcdctl import preview, status, tool
from rig.panel import tree

pytestmark = pytest.mark.deep

PARENT = "/tmp/parent"
BACKUP = f"{PARENT}/backup"
MOUNT_BACKUP = f"mount -t tmpfs -o size=2m none {BACKUP}; mkdir {BACKUP}/daily"
NULL_DISK = "/sys/kernel/config/nullb/usb"


@pytest.fixture(scope="module")
def guest():
    with Guest(tree.virt([tree.STANDARD]), userland=True) as booted:
        booted.insmod("lcd-sim", "splc780", "loop", "crc16", "crc32c_generic", "mbcache", "jbd2",
                      "ext4", "configfs", "null_blk nr_devices=0")
        status.install_debian_programs(booted)
        yield booted


@pytest.fixture(autouse=True)
def parent(guest):
    """A disk of 9 MiB, which has the folders that a disk leaves behind when it goes"""
    guest.sh(f"""mkdir -p /etc {PARENT}; mount -t tmpfs -o size=9m none {PARENT}; cd {PARENT}
                 mkdir -p backup/daily backup2 "Bob's disk"; ln -s backup link""")
    yield
    guest.sh(f"umount -l {PARENT}; rm -f /etc/fstab")


def write_fstab(guest, text):
    guest.put("/tmp/fstab", text)
    guest.sh("cp /tmp/fstab /etc")


def size_and_cause(guest, path):
    guest.put(status.PAGE, f"{{disk total {path}}}")
    outcome = tool.lcdctl(guest, "status", "--once", "--preview", "8x1", status.PAGE)
    return preview.pictures(outcome.out)[0].text, outcome.err.rpartition("}: ")[2].strip()


@pytest.mark.parametrize("entry,path,folder", [
    ("backup", "backup", "backup"), ("backup", "backup/daily/", "backup"),
    ("backup", "link/daily", "backup"), ("link", "backup", "backup"),
    ("/backup//", "backup2/../backup", "backup"),
    (r"Bob\047s\040disk", "Bob's disk", "Bob's disk")])
def test_a_disk_in_fstab_that_was_never_mounted(guest, entry, path, folder):
    write_fstab(guest, f"# Disks\n/dev/sda2 none swap sw 0 0\n/dev/sda1 / ext4 defaults 0 1\n"
                       f"LABEL=b\t{PARENT}/{entry}  ext4 nofail 0 2\n")
    assert size_and_cause(guest, f"{PARENT}/{path}") == (
        "--", f"{PARENT}/{folder} is in /etc/fstab, but is not mounted")


def test_a_folder_that_fstab_wants_no_disk_for_is_on_its_parent(guest):
    write_fstab(guest, f"#LABEL=a {PARENT}/backup2 ext4\nLABEL=b {BACKUP} ext4\n"
                       f"LABEL=c {PARENT}/backup2/deeper ext4\nnone {PARENT} tmpfs\n")
    assert size_and_cause(guest, f"{PARENT}/backup2") == ("9.0M", "")


def test_a_bind_mount_counts_although_it_has_its_parents_device(guest):
    write_fstab(guest, f"{PARENT}/backup2 {BACKUP} none bind\n")
    guest.sh(f"mkdir {PARENT}/backup2/daily; mount --bind {PARENT}/backup2 {BACKUP}")
    for path in BACKUP, f"{BACKUP}/daily":
        assert size_and_cause(guest, path) == ("9.0M", "")


def test_a_dead_server_in_fstab_does_not_hold_another_disk_up(guest):
    write_fstab(guest, f"server:/ {BACKUP}/ nfs\nserver:/more {BACKUP}/more nfs\n")
    with jobs.running(guest, status.dead_mount(BACKUP)):
        assert size_and_cause(guest, f"{PARENT}/backup2") == ("9.0M", "")


@pytest.mark.parametrize("path", ["backup", "link/daily"])
def test_a_disk_that_is_not_in_fstab_drops_off_and_returns(lcd, path):
    lcd.guest.sh(MOUNT_BACKUP)
    with status.running(lcd, f"{{disk total {PARENT}/{path}}}") as job:
        assert lcd.glass().text == "2.0M|"
        lcd.guest.sh(f"umount {BACKUP}")
        status.wait_for(lcd, "--|", 2.5)
        assert job.said.endswith(f": {BACKUP} is no longer mounted\n")
        lcd.guest.sh(MOUNT_BACKUP)
        status.wait_for(lcd, "2.0M|", 2.5)


def test_a_server_that_hangs_and_is_then_unmounted_is_still_missed(lcd):
    """The process that reads the value is ended meanwhile, and its successor has to know."""
    lcd.guest.sh(MOUNT_BACKUP)
    with status.running(lcd, f"{{disk total {BACKUP}}}"):
        with jobs.running(lcd.guest, status.dead_mount(BACKUP)):
            lcd.guest.sleep(13)
            lcd.guest.sh(f"umount -l {BACKUP}; umount {BACKUP}")
        assert status.watch(lcd, 6, 1) == ["--|"]


def test_a_disk_that_is_unplugged_while_it_is_mounted(guest):
    guest.sh(f"""mount -t configfs none /sys/kernel/config
                 mkdir {NULL_DISK}; cd {NULL_DISK}; echo 8 >size; echo 1 >memory_backed
                 echo 1 >power; mke2fs /dev/usb >/dev/null; mount -t ext2 -r /dev/usb {BACKUP}""")
    before = size_and_cause(guest, BACKUP)
    guest.sh(f"echo 0 >{NULL_DISK}/power")
    after = size_and_cause(guest, BACKUP)
    guest.sh(f"umount {BACKUP}; rmdir {NULL_DISK}")
    assert (before, after) == (("7.8M", ""), ("--", "its device has gone"))


def test_a_device_gives_its_file_system_as_df_does(guest):
    guest.sh(f"""cd {PARENT}; truncate -s 8M image; mke2fs -F image >/dev/null
                 losetup /dev/loop0 image; ln -s /dev/loop0 by-label""")
    assert size_and_cause(guest, "/dev/loop0") == ("--", "this device is not mounted")

    guest.sh(f"mount -t ext2 /dev/loop0 {BACKUP}; head -c 2000000 /dev/zero >{BACKUP}/a; sync")
    said = status.in_dash(guest, "df -h --output=pcent,size /dev/loop0").split()[2:]
    assert status.once(guest, f"{{disk /dev/loop0}}%\n{{disk total {PARENT}/by-label}}") == said

    guest.sh(MOUNT_BACKUP)
    assert size_and_cause(guest, "/dev/loop0")[0] == "--"
