# SPDX-License-Identifier: GPL-2.0-only
"""A display from the device tree makes way for a program, and lcdctl restore brings it back."""

import errno

import pytest

from rig.guest import jobs, programs
from rig.lcdctl.tool import lcdctl
from rig.panel import boards, treeless
from rig.panel.boards import LIGHT
from rig.panel.lcd import DRIVERS, violations
from rig.panel.tree import Panel
from rig.pi.simulated import CONFIG, USUAL_WIRES, booted

ON_PINS = Panel(header=(*USUAL_WIRES, (12, LIGHT)), declared=False)
BACKPACK = Panel(board=boards.YWROBOT, declared=False)
LINE = "splc780,pin_pwm=12"
GPIOS = [gpio for gpio, _ in USUAL_WIRES]
GONE = '/dev/lcd is gone until "lcdctl restore", or until the next boot.\n'
DONE = (0, "", "")


@pytest.fixture(scope="module")
def pi():
    with booted(ON_PINS, f"dtoverlay={LINE}\n") as lcd:
        yield lcd
        assert not violations(lcd.counters())


@pytest.fixture
def guest(pi):
    """Each test has to leave the display so that restore brings it back."""
    yield pi.guest
    treeless.forget(pi.guest)
    assert lcdctl(pi.guest, "restore") == DONE
    assert pi.show("\fback").text == "back|" and pi.counters()["light"] == 100
    assert pi.guest.get(CONFIG).decode() == f"dtoverlay={LINE}\n"
    pi.guest.log()


def is_busy(action):
    try:
        action()
    except OSError as error:
        assert error.errno == errno.EBUSY
        return True
    return False


def are_taken(guest, *gpios):
    def take():
        with programs.holding_gpios(guest, *gpios):
            pass

    return is_busy(take)


def test_program_gets_the_pins_and_restore_waits_for_them(guest):
    assert are_taken(guest, *GPIOS)
    assert lcdctl(guest, "remove", "lcd") == (
        0, f"{GONE}GPIO 12 stays taken, by the driver that dims the light.\n", "")
    with programs.holding_gpios(guest, *GPIOS):
        assert lcdctl(guest, "restore") == (
            1, "", 'lcdctl: /dev/lcd cannot come back: GPIO 20 is in use, by "program"\n')


def test_display_stays_away_when_an_adapter_appears_and_doctor_says_why(guest):
    lcdctl(guest, "remove", "lcd")
    assert lcdctl(guest, "restore", "--auto") == DONE and not guest.exists("/dev/lcd")
    status, out, _ = lcdctl(guest, "doctor")
    assert (status, out.count("PROBLEM")) == (1, 1)
    assert '"sudo lcdctl restore" brings it back' in out


@pytest.mark.deep
def test_only_root_removes_but_anybody_learns_of_it(guest):
    jobs.add_users(guest)
    assert "use sudo" in guest.sh(jobs.as_user("stranger", "lcdctl remove lcd"), status=1)
    guest.sh("umask 077; lcdctl remove lcd")
    assert "brings it back" in guest.sh(jobs.as_user("stranger", "lcdctl doctor"), status=1)


@pytest.mark.deep
def test_saving_the_same_line_brings_the_display_back(guest):
    lcdctl(guest, "remove", "lcd")
    assert "keeps for a display that was removed" in lcdctl(guest, "add", "splc780").err
    status, out, err = lcdctl(guest, "add", "--save", LINE)
    assert (status, err) == (0, "") and out.startswith("The display is /dev/lcd.")
    assert guest.exists("/dev/lcd")


@pytest.mark.deep
def test_another_display_may_have_the_pins_meanwhile(guest):
    lcdctl(guest, "remove", "lcd")
    pins = "pin_rs=20,pin_en=21,pin_d4=6,pin_d5=13,pin_d6=19,pin_d7=26"
    assert lcdctl(guest, "add", f"splc780-lcd1,{pins}").status == 0
    assert "/dev/lcd1 is in its place" in lcdctl(guest, "restore").err
    assert lcdctl(guest, "remove", "lcd1") == DONE


@pytest.mark.deep
def test_display_is_not_removed_if_nothing_could_bring_it_back(guest):
    guest.sh("mount -r -t tmpfs none /run")
    status, _, err = lcdctl(guest, "remove", "lcd")
    guest.sh("umount /run")
    assert status == 1 and "Read-only file system" in err and guest.exists("/dev/lcd")
    guest.sh("rm -r /run")
    assert lcdctl(guest, "remove", "lcd").status == 0


@pytest.mark.deep
def test_note_on_a_display_that_is_there_means_nothing(guest):
    """That is also what an lcdctl leaves that is killed between its two steps."""
    lcdctl(guest, "remove", "lcd")
    guest.put(f"{DRIVERS}/splc780/bind", "auxdisplay")
    assert "removed" not in lcdctl(guest, "doctor").out
    assert lcdctl(guest, "restore") == DONE
    assert lcdctl(guest, "remove", "lcd").status == 0


@pytest.mark.deep
def test_program_gets_the_address_and_the_display_keeps_its_name():
    with booted(BACKPACK, "dtoverlay=splc780-backpack\n") as lcd:
        guest = lcd.guest
        guest.insmod("i2c-dev")
        assert is_busy(lambda: programs.select_address(guest, lcd.adapter, 0x27))
        assert lcdctl(guest, "remove", "lcd") == (0, GONE, "")
        programs.select_address(guest, lcd.adapter, 0x27)

        status, _, err = lcdctl(guest, "add", "splc780-backpack")
        assert status == 1 and "the device tree keeps addr=0x27" in err and "restore" in err
        treeless.put(guest, treeless.SAVED, "splc780-backpack,addr=0x26\n")
        assert lcdctl(guest, "restore", "--auto") == DONE and not guest.exists("/dev/lcd")
        assert lcdctl(guest, "restore") == DONE
        assert lcd.show("back").text == "back|" and guest.exists("/dev/lcd1")


@pytest.mark.deep
def test_expander_keeps_its_address_and_frees_its_gpios():
    with booted(BACKPACK, "dtoverlay=splc780-i2c\n") as lcd:
        guest = lcd.guest
        assert are_taken(guest, 0, 2)
        status, out, _ = lcdctl(guest, "remove", "lcd")
        assert status == 0 and "The address 0x27 stays taken" in out
        assert not are_taken(guest, *range(8))
        assert lcdctl(guest, "restore") == DONE and lcd.show("back").text == "back|"

        assert lcdctl(guest, "add", "--save", "splc780-i2c").status == 0
        assert lcdctl(guest, "add", "--save", "--replace", "splc780-backpack").status == 0
        assert guest.get(CONFIG) == b"dtoverlay=splc780-backpack,lcd0\n"
