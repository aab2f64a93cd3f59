# SPDX-License-Identifier: GPL-2.0-only
"""
A reader follows front-panel.rst from its first command to its last, on a simulated Pi that is wired
as the guide's pictures show. test_boot.py gives its files to the real systemd and sudo.
"""

import pytest

from rig import build, manual
from rig.guest import jobs
from rig.lcdctl.setup_user import Owner
from rig.panel import keys, picture, treeless
from rig.panel.boards import LIGHT
from rig.panel.lcd import violations
from rig.panel.tree import Panel
from rig.pi import simulated

DISPLAY = Panel(20, 4, bus=8, header=(*simulated.USUAL_WIRES, *simulated.LOW_WIRES, (12, LIGHT)),
                declared=False)
KNOB = "dtoverlay=splc780-keys,pin_a=8,pin_b=7,pin_ok=9,pin_back=4"
BLOCKS = list(manual.blocks("front-panel"))

HOME = "/home/reader"
# The guest has none of these programs. Its systemctl takes the command from the shipped unit.
STAND_INS = {
    "sudo": '[ "$1" != -n ] || shift; exec "$@"',
    "visudo": 'test -s "$2"',
    "systemctl": r"""
        case $* in
        poweroff) touch /tmp/off ;;
        'restart lcdctl-status@lcd')
            eval "export $(sed -n 's/^Environment=//p' /etc/systemd/system/$2.service.d/*.conf)"
            setsid sh -c "exec $(sed -n 's/%i/lcd/; s,^ExecStart=.*/,,p' /tmp/unit)" \
                >/tmp/journal 2>&1 & ;;
        esac""",
}
SHIPPED = {"/usr/share/splc780/examples/front-panel": "examples/front-panel",
           "/tmp/unit": "packaging/lcdctl-status@.service"}


class Reader:
    """Types the guide's blocks of commands in their order."""

    def __init__(self, front, blocks):
        self.lcd, self.guest, self.blocks = front.lcd, front.guest, blocks
        files = {**{f"/usr/bin/{name}": f"#!/bin/sh\n{script}\n"
                    for name, script in STAND_INS.items()},
                 **{path: (build.TOP / source).read_text() for path, source in SHIPPED.items()},
                 **{f"{HOME}/{block.file}": block.code for block in BLOCKS if block.file}}
        for path, text in files.items():
            treeless.put(self.guest, path, text)
        self.guest.sh(f"chmod +x {' '.join(files)}; mkdir -p /etc/sudoers.d; hostname nas")

    def start(self):
        self.block = self.blocks.pop(0)
        self.guest.put("/tmp/typed", f"cd {HOME}\n{self.block.code}")
        return jobs.running(self.guest, "env LANG=C.UTF-8 bash -e /tmp/typed")

    def finish(self, job):
        for _ in range(100):
            if job.status is None:
                self.guest.sleep(0.1)
        assert job.status == 0, job.said
        return job.said

    def type(self):
        with self.start() as job:
            return self.finish(job)

    def rows(self, after=0.3):
        self.guest.sleep(after)
        return [row.translate(picture.LOOK_ALIKES) for row in self.lcd.glass().rows()]

    def light(self):
        return self.lcd.counters()["light"]


def set_up(block):
    """Gives config.txt as the reboot finds it."""
    setup, add, reboot = (line.removeprefix("sudo ") for line in block.code.splitlines())
    with simulated.booted(DISPLAY) as lcd:
        console = Owner(lcd).run(setup)
        assert console.status == 0, console.said
        lcd.guest.sh(add)
        assert reboot == "reboot"
        return lcd.guest.get(simulated.CONFIG).decode()


@pytest.mark.deep
def test_the_guide_leads_from_the_wires_to_an_alert():
    first, *blocks = (block for block in BLOCKS if block.language == "sh")
    with simulated.booted(DISPLAY, set_up(first), userland=True) as lcd:
        # The contacts are where the wiring page puts them, whatever the guide has saved.
        assert KNOB in manual.sections("wiring")["Buttons and a knob"]
        front = keys.Keys(lcd, KNOB)
        reader = Reader(front, blocks)

        reader.type()
        assert (reader.rows(), reader.light()) == (reader.block.picture, 30)

        with reader.start() as job:
            lcd.guest.sleep(1)
            for clicks in 1, -1:
                front.spin(clicks)
            for key in "ok", "back":
                front.press(key)
            assert reader.finish(job).split() == ["next", "prev", "ok", "back"]

        assert reader.type().count("┌") == 2
        reader.type()
        assert reader.rows(after=3)[0].startswith("nas ")
        assert reader.rows(after=5)[0].startswith("Load ")
        front.spin(1)
        assert reader.rows()[0].startswith("nas ")

        front.press("ok")
        assert reader.rows(after=1)[0].strip() == ">Disks"
        front.press("back")
        assert not reader.rows(after=1)[0].startswith(">")
        assert reader.light() == 30
        lcd.guest.sleep(305)
        assert reader.light() == 0

        reader.type()
        for seconds in 6, 30:
            assert (reader.rows(after=seconds)[0].strip(), reader.light()) == (
                "Disk almost full", 30)
        front.press("back")
        reader.type()
        assert reader.rows(after=6)[0].split()[0] in ("nas", "Load")
        assert reader.blocks == []

        for clicks in 0, 2, 1:
            if clicks:
                front.spin(clicks)
            assert not lcd.guest.exists("/tmp/off")
            front.press("ok")
            lcd.guest.sleep(1)
        assert lcd.guest.exists("/tmp/off")
        assert violations(lcd.counters()) == {}


def test_the_knob_is_set_up_as_in_the_guide():
    commands, = manual.commands("setup", "Adding buttons or a knob")
    assert manual.commands("front-panel", "Set it up")[0].endswith(commands)


@pytest.mark.deep
def test_the_readmes_line_and_commands_dim_a_display_on_pins():
    first_screen = manual.sections("README")["splc780"]
    *_, text, dim = manual.commands("README", "splc780")[0].splitlines()
    _, on_pins = manual.overlay_lines(first_screen)
    four_lines = Panel(header=(*simulated.USUAL_WIRES, (12, LIGHT)), declared=False)
    with simulated.booted(four_lines, f"dtoverlay={on_pins}\n") as lcd:
        jobs.share_with_video(lcd.guest, "lcd")
        lcd.guest.put("/tmp/typed", f"{text}\n{dim}\n")
        lcd.guest.sh(jobs.as_user("member", "sh -e /tmp/typed"))
        assert lcd.show().text.translate(picture.LOOK_ALIKES) == "21.5°C|"
        assert lcd.counters()["light"] == round(100 * 80 / 255)
