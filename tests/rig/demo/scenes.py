# SPDX-License-Identifier: GPL-2.0-only
"""What happens in the README's picture: lcdctl runs on a simulated Pi, and the glass is filmed."""

import itertools
from dataclasses import replace
from typing import NamedTuple

from rig.guest import jobs
from rig.guest.qemu import Guest
from rig.lcdctl import status
from rig.panel import keys, treeless
from rig.panel.glass import Glass
from rig.panel.lcd import Lcd, violations

PANEL = replace(keys.PINS, width=20, height=4, rom="a00")
KNOB = "pin_a=17,pin_b=27,pin_ok=22"

STATUS = "lcdctl status --seconds 3"
NOTICE = r"lcdctl show --for 2 --align center $'\n🔔 Doorbell\nFront door'"
MENU = "lcdctl choose --title '♪ Radio' Jazz News Rock Fado Salsa"

THERMOMETER = "/tmp/kitchen/temperature"
PAGES = [
    f"Küche ☀\t{{temp {THERMOMETER}}}°C\n"
    "Tank {file:bar /tmp/tank} {file /tmp/tank}%\n"
    "{big}{center}{time}",

    "{host}\t{ip}\n"
    "CPU  {cpu:bar} {cpu:3}%\n"
    "Mem  {mem:bar} {mem:3}%\n"
    "Disk {disk:bar /srv} {disk:3 /srv}%",

    "{date %a %d %b}\t{time %T}\n"
    "Zürich\t{file /tmp/zurich}°C\n"
    "Tromsø\t{file /tmp/tromso}°C\n"
    "Київ\t{file /tmp/kyiv}°C",
]
FILES = {THERMOMETER: "21500", "/tmp/tank": "68",
         "/tmp/zurich": "☂ 14", "/tmp/tromso": "❄ -2", "/tmp/kyiv": "☀ 17",
         "/tmp/meminfo": "MemTotal: 4000000 kB\nMemAvailable: 2360000 kB"}
# How busy the processor is in one second after another, in per cent
CPU_LOADS = (12, 18, 15, 23, 57, 86, 40)

STEP_MS = 500


class Shot(NamedTuple):
    """The glass for a while, with the scene's command and what that has printed so far"""

    glass: Glass
    command: str
    printed: str
    ms: int


class Camera:
    """
    Cuts the guest's time into steps, from now on. Whatever changes the glass comes at the start of
    a step, and the camera looks in the middle. So no look finds the glass half written, and a
    driver or a tool that gets a little faster or slower leaves the film as it is.
    """

    def __init__(self, lcd: Lcd) -> None:
        self.lcd = lcd
        self.shots: list[Shot] = []
        self._start_ns = lcd.guest.now_ns()
        self._filmed_ms = 0

    def _sleep_until(self, ms: int) -> None:
        self.lcd.guest.sleep((self._start_ns + ms * 10**6 - self.lcd.guest.now_ns()) / 1e9)

    def film(self, seconds: float, command: str, job: jobs.Job) -> None:
        for _ in range(round(seconds * 1000 / STEP_MS)):
            self._sleep_until(self._filmed_ms + STEP_MS // 2)
            self.shots.append(Shot(self.lcd.glass(), command, job.said.strip(), STEP_MS))
            self._filmed_ms += STEP_MS
            # Here this is far from the moment at which the pages read it.
            _count_cpu_time(self.lcd.guest, self._filmed_ms // 1000)
            self._sleep_until(self._filmed_ms)


def _count_cpu_time(guest: Guest, seconds: int) -> None:
    """Let /proc/stat say what the processor has done in so many seconds of CPU_LOADS."""
    busy = sum(itertools.islice(itertools.cycle(CPU_LOADS), seconds))
    guest.put("/tmp/stat", f"cpu {busy} 0 0 {100 * seconds - busy} 0 0 0 0\n")


def _set_the_stage(guest: Guest) -> None:
    """Give every value a fixed source, in the place where lcdctl looks for it."""
    for number, page in enumerate(PAGES):
        treeless.put(guest, f"{status.FOLDER}/{number}.txt", page)
    for path, text in FILES.items():
        treeless.put(guest, path, f"{text}\n")
    _count_cpu_time(guest, 0)
    guest.insmod("dummy")
    guest.sh("""hostname pantry
                ip link add lan type dummy; ip link set lan up
                ip address add 192.0.2.7/24 dev lan; ip route add default dev lan
                mount --bind /tmp/stat /proc/stat; mount --bind /tmp/meminfo /proc/meminfo
                mkdir -p /srv; mount -t tmpfs -o size=400k none /srv
                head -c $((292 * 1024)) /dev/zero >/srv/data""")
    # The pages show only on a display that has been blank for two seconds.
    guest.sleep(2.1)
    guest.sh("date -s '2026-10-09 12:48:00'")


def _joined(shots: list[Shot]) -> list[Shot]:
    """Shots that look the same become a longer one."""
    runs = (list(run) for _, run in itertools.groupby(
        shots, lambda shot: (shot.glass.look(), shot.command, shot.printed)))
    return [run[0]._replace(ms=sum(shot.ms for shot in run)) for run in runs]


def film() -> list[Shot]:
    with keys.booted(PANEL, KNOB) as front:
        guest = front.guest
        _set_the_stage(guest)
        camera = Camera(front.lcd)
        # The pages go on turning while they are covered. These times let the notice and the menu
        # each leave on the first page, with which the loop starts again.
        pages = jobs.Job(guest, STATUS)
        camera.film(8.5, STATUS, pages)
        camera.film(2, NOTICE, jobs.Job(guest, NOTICE))
        camera.film(1.5, STATUS, pages)
        menu = jobs.Job(guest, MENU)
        camera.film(2, MENU, menu)
        for clicks, seconds in (1, 0.5), (1, 0.5), (1, 0.5), (1, 1), (-1, 1.5):
            front.spin(clicks, wait=False)
            camera.film(seconds, MENU, menu)
        # The press is short, so that the answer has been printed well before the next look.
        front.press("ok", ms=40, wait=False)
        camera.film(1.5, MENU, menu)

        guest.log()
        if broken_rules := violations(front.lcd.counters()):
            raise AssertionError(broken_rules)
    return _joined(camera.shots)
