# SPDX-License-Identifier: GPL-2.0-only
"""
A Raspberry Pi on QEMU's fast machine, with a simulated display wired to its header.

The display is a Panel whose `header` says where its wires go, or which is an I2C module and so
has the header's bus. A Pi whose display is not on I2C has no such bus.

    WIRED = Panel(20, 4, bus=8, header=(*USUAL_WIRES, *LOW_WIRES, (12, LIGHT)), declared=False)

    with booted(WIRED, "dtoverlay=splc780,pin_pwm=12\\n") as lcd:
        lcd.set("backlight/brightness", 51)
        assert lcd.counters()["light"] == 20

To reboot it, boot another with the text of CONFIG.
"""

import contextlib
from collections.abc import Iterator

from rig.guest.qemu import Guest
from rig.panel import tree, treeless, unknown
from rig.panel.boards import E1, RS
from rig.panel.lcd import Lcd
from rig.panel.tree import Panel
from rig.pi import overlay, pi_trees

CONFIG = "/boot/firmware/config.txt"
# Each is a GPIO and a pin of the display.
USUAL_WIRES = ((20, RS), (21, E1), (6, 4), (13, 5), (19, 6), (26, 7))
LOW_WIRES = ((22, 0), (23, 1), (24, 2), (25, 3))
# What udev would load for a config.txt that has this word
MODULES = {
    "splc780-i2c": ("gpio-pcf857x",),
    "splc780-keys": ("evdev", "gpio_keys"),
    "pin_a=": ("rotary_encoder",),
    "splc780-plate": ("evdev", "pinctrl-mcp23s08", "pinctrl-mcp23s08_i2c", "gpio_keys_polled"),
}


def lines_in(config: str) -> list[str]:
    """The line of each of our overlays, with those of the dtparam rows below that it knows"""
    lines: list[str] = []
    known: set[str] = set()
    for row in config.splitlines():
        key, _, value = row[:98].partition("=")
        name = value.partition(",")[0]
        if key == "dtoverlay":
            known = set(overlay.load(name)["__overrides__"].props
                        if name in overlay.shipped() else ())
            lines += [value] * bool(known)
        elif key == "dtparam" and known:
            lines[-1] += "".join(f",{word}" for word in value.split(",")
                                 if word.partition("=")[0] in known)
    return lines


def device_tree(panel: Panel, config: str = "", model: str = "4-model-b", extra: str = "") -> bytes:
    """
    `model` is the board as its tree names it, such as "3-model-b" or "5-model-b". `extra` is more
    source for the board's own tree.
    """
    chip = {"3": "bcm2837", "5": "bcm2712"}.get(model[0], "bcm2711")
    base = tree.virt([], f"""
        / {{
            compatible = "raspberrypi,{model}", "brcm,{chip}";
            aliases {{ }};
            gpio: pwm: {panel.sim_node("i2c_arm")}
        }};
        &gpio {{
            header-wires = {panel.header_wires()};
            {"pi5;" * (chip == "bcm2712")}
        }};
        {extra}""")
    return pi_trees.applied(base, lines_in(config))


@contextlib.contextmanager
def booted(panel: Panel, config: str = "", model: str = "4-model-b", userland: bool = False,
           terminal: int | None = None, extra: str = "") -> Iterator[Lcd]:
    """
    With `config` as its config.txt, lcdctl installed and the driver loaded. The Lcd has the name
    of the first display that the tree has made. The caller judges the model's violations.
    """
    dtb = device_tree(panel, config, model, extra)
    with Guest(dtb, userland=userland, terminal=terminal) as guest:
        unknown.equip(guest)
        treeless.put(guest, CONFIG, config)
        guest.put("/sys/bus/platform/drivers_autoprobe", "1")
        needed = dict.fromkeys(name for word in MODULES if word in config for name in MODULES[word])
        guest.insmod("lcd-sim", "pwm_bl", *needed, "splc780")
        guest.sleep(0.6)  # Any chip has started by the time that someone logs in.

        lcd = Lcd(guest, panel)
        lcd.adapter = lcd.counters()["adapter"]
        if names := guest.sh("ls /sys/class/misc | grep ^lcd || :").split():
            lcd.name = names[0]
            lcd.device = guest.sh(f"basename $(readlink /sys/class/misc/{lcd.name}/device)").strip()
        yield lcd
