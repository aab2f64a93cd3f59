# SPDX-License-Identifier: GPL-2.0-only
"""
Races and error paths under KASAN, UBSAN, lockdep, atomic-sleep checks and kmemleak, on
several CPUs and the host's clock. Any warning fails a test as it ends.
"""

import itertools
import os

import pytest

from rig.guest.qemu import Guest
from rig.lcdctl.tool import lcdctl
from rig.panel import boards, tree, treeless
from rig.panel.lcd import DRIVERS
from rig.panel.sharing import IDLE, field, notice, refusal
from rig.panel.tree import Panel

pytestmark = pytest.mark.deep

CPUS = 3
PANELS = [Panel(light="pwm", supply=True),
          Panel(8, 2, read_back=True, light="gpio", contrast=True, supply=True)]
ON_I2C = [Panel(8, 2, board=boards.WIDE_HK, read_back=True, supply=True),
          Panel(8, 2, board=boards.AQM, rom="st7032", light="gpio", supply=True)]
WITHOUT_NODE = [Panel(8, 2, light="gpio"),
                Panel(8, 2, board=boards.YWROBOT, adapter=boards.Adapter(node=False)),
                Panel(8, 2, board=boards.GROVE, light_chip="sgm31323",
                      adapter=boards.Adapter(node=False))]
KMEMLEAK = "/sys/kernel/debug/kmemleak"


@pytest.fixture(scope="module")
def guest():
    with Guest(tree.virt(PANELS + ON_I2C + WITHOUT_NODE, cpus=CPUS), "debug", cpus=CPUS,
               counted=False) as booted:
        assert booted.sh("nproc") == f"{CPUS}\n"
        booted.insmod("lcd-sim", "pwm_bl", "splc780")
        yield booted


@pytest.fixture
def nth(guest):
    """Writing N to this file fails the agent's Nth allocation; reading gives the count left."""
    guest.sh("cd /sys/kernel/debug/failslab; echo N >ignore-gfp-wait; echo 0 >verbose")
    with guest.opened("/proc/self/fail-nth", os.O_RDWR) as fd:
        yield fd


@pytest.mark.parametrize("panel", PANELS + ON_I2C)
def test_writers_against_bind_and_unbind(guest, attach, panel):
    """
    The rounds come in batches. On a busy host a round may take three seconds, and a hundred in
    one request would then look like a guest that hangs.
    """
    lcd, rounds = attach(panel, bind=False), 20
    driver = f"{lcd.bus}/drivers/splc780"
    for seed in range(1 if panel.board else 5):
        counts = guest.sh(f"SEED={seed} stress {rounds} {lcd.light} {driver}/bind {lcd.device} "
                          f"{driver}/unbind {lcd.device}").split()
        assert len(counts) == 5 and min(map(int, counts)) > rounds / 10
    lcd.bind()
    assert lcd.show("alive").text == "alive|"


@pytest.mark.parametrize("panel", PANELS + ON_I2C[:1])
def test_writers_against_suspend(guest, attach, panel):
    lcd = attach(panel)
    lcd.set("refresh_ms", 1)
    lcd.set("scroll_step_ms", 5)
    lcd.set("marquee", 1)
    guest.sh(r"""touch /tmp/go; for writer in 1 2 3 4 5 6 7 8; do
        while [ -e /tmp/go ]; do printf '\033[L*é%20s\n' $writer
        read -t 0.05 _ </dev/ttyAMA0 || :; done >/dev/lcd 2>&1 & done""")
    guest.sh(r"""for purpose in 'field;1;2;3' 'notice;20' 'notice;0' idle; do
        while [ -e /tmp/go ]; do
            { printf '\033]780;%s\aé is long enough to move' $purpose
              read -t 0.05 _ </dev/ttyAMA0; } >/dev/lcd || :
        done >/dev/null 2>&1 & done""")
    with lcd.counting() as grown:
        for _ in range(5):
            guest.suspend()
    guest.sh("rm /tmp/go; sleep 1")
    lcd.set("refresh_ms", 0)
    lcd.set("marquee", 0)
    lcd.set("scroll_step_ms", 0)
    assert grown["power_ups"] == 5 and "é" in lcd.show().text
    assert lcd.glass().rows() == lcd.read().decode().splitlines()


@pytest.mark.parametrize("panel", [PANELS[1], ON_I2C[0]])
def test_each_allocation_in_probe_may_fail(guest, attach, nth, panel):
    lcd, failed_probes = attach(panel, bind=False), 0
    with guest.opened(f"{lcd.bus}/drivers/splc780/bind") as bind:
        for number in itertools.count(1):
            guest.write(nth, str(number))
            try:
                guest.write(bind, lcd.device)
            except OSError:
                failed_probes += 1
            left = guest.pread(nth)
            guest.write(nth, "0")

            if lcd.bound:
                lcd.unbind()
            assert not lcd.counters()["powered"] and not guest.exists("/dev/lcd")
            if int(left):
                break
    assert failed_probes > 20
    lcd.bind()
    assert lcd.show("alive").text == "alive|"


def test_write_does_not_fail_for_want_of_memory(guest, attach, nth):
    lcd = attach(PANELS[1])
    with guest.opened(lcd.node) as fd:
        for number in itertools.count(1):
            guest.write(nth, str(number))
            guest.write(fd, f"room {number}".rjust(10000, "\r"))
            left = guest.pread(nth)
            guest.write(nth, "0")
            assert lcd.show().text == f"room {number}|"
            if int(left):
                break


@pytest.mark.parametrize("opening", [field(1, 1, 0), notice(0), IDLE])
def test_no_memory_for_a_purpose_leaves_the_glass_alone(guest, attach, nth, opening):
    lcd, errors = attach(PANELS[1]), set()
    for number in itertools.count(1):
        lcd.show("\fold")
        with guest.opened(lcd.node) as fd:
            guest.write(nth, str(number))
            error = refusal(guest.write, fd, opening + "new")
            left = guest.pread(nth)
            guest.write(nth, "0")
        errors.add(error)
        assert not error or (lcd.show().text, lcd.get("has_idle")) == ("old|", "0")
        if int(left):
            break
    assert errors == {"ENOMEM", None}


@pytest.fixture(params=WITHOUT_NODE)
def added(guest, request):
    """A panel that lcdctl has made, and its file "live" in configfs"""
    if not guest.exists(treeless.CONFIGFS):
        treeless.equip(guest)
    with treeless.plugging(guest) as plug:
        lcd = treeless.add(plug(request.param), "label=added")
        yield lcd, f"{treeless.CONFIGFS}/{treeless.folders(guest)[0]}/live"


def test_writers_against_add_and_remove(guest, added):
    lcd, live = added
    counts = guest.sh(f"stress 8 {lcd.light} {live} 1 {live} 0").split()
    assert len(counts) == 5 and min(map(int, counts)) > 0

    treeless.add(lcd)
    with guest.opened(lcd.node) as fd:
        assert lcdctl(guest, "remove", "lcd").status == 0
        assert treeless.add(lcd).show("alive").text == "alive|"
        with pytest.raises(OSError, match="No such device"):
            guest.write(fd, "gone")


def test_adapter_or_chip_goes_under_a_live_panel(guest, added):
    lcd, live = added
    with guest.opened(lcd.node) as fd:
        guest.write(fd, "busy\x1b[L*")
        treeless.unplug(lcd)
        with pytest.raises(OSError, match="No such device"):
            guest.write(fd, "gone")
    assert guest.get(live) == b"0\n"

    # Now it comes and goes while the panel is being made and deleted.
    lcd.plug_in()
    made = guest.sh(f"""cd {DRIVERS}/lcd-sim; touch /tmp/go
        while [ -e /tmp/go ]; do echo 1 >{live} && echo made; echo 0 >{live}; done 2>/dev/null &
        for round in $(seq 10); do
            sleep 0.$((round % 4)); echo {lcd.sim} >unbind; echo {lcd.sim} >bind
        done; rm /tmp/go; wait""")
    assert "made" in made
    assert treeless.add(lcd).show("alive").text == "alive|"
    lcd.control("forgive")


def test_allocations_in_adding_may_fail(guest, added, nth):
    (lcd, live), failures = added, 0
    with guest.opened(live) as fd:
        # The later ones are the kernel's, which miscounts a software node whose link fails.
        for number in range(1, 6):
            guest.write(fd, "0")
            guest.write(nth, str(number))
            try:
                guest.write(fd, "1")
            except OSError:
                failures += 1
            guest.write(nth, "0")
        guest.write(fd, "1")
    assert failures >= 3 and lcd.show("alive").text == "alive|"


def test_nothing_has_leaked_and_lockdep_is_still_watching(guest):
    # kmemleak reports an object once it is five seconds old and two scans have missed it.
    guest.sh("rmmod splc780_configfs || :")
    guest.sh(f"rmmod splc780; echo scan >{KMEMLEAK}; sleep 5; echo scan >{KMEMLEAK}")
    assert guest.get(KMEMLEAK).decode() == ""
    assert guest.sh("grep debug_locks: /proc/lockdep_stats").split()[1] == "1"
    guest.log()
