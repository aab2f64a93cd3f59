# SPDX-License-Identifier: GPL-2.0-only
"""An emulated Pi 3 with the shipped overlay, its pins replayed through the panel model."""

import re

from rig.guest import trace
from rig.guest.qemu import Guest
from rig.host.model import Model
from rig.panel import tree
from rig.panel.lcd import DRIVERS, violations
from rig.pi import flat_tree, pi_trees

# As in Documentation/wiring.rst
WIRES = {6: 4, 13: 5, 19: 6, 26: 7, 20: tree.RS, 21: tree.E1}


def pi_tree():
    root = flat_tree.parse(pi_trees.configured("splc780", board="pi3"))
    # QEMU's console is the UART that a real board gives to Bluetooth.
    uart = root["soc/serial@7e201000"]
    uart.children.clear()
    return flat_tree.flatten(root)


def pin_changes(guest):
    """Nanosecond, GPIO and level. Only the raw format has the one, and only the usual the rest."""
    controllers = guest.sh("cat /sys/kernel/debug/gpio")
    base = int(re.search(r"GPIOs (\d+)-.*pinctrl-bcm2835", controllers)[1])
    calls = re.findall(r"gpio_value: (\d+) (.et) (\d)", guest.sh(f"cat {trace.TRACING}/trace"))
    guest.put(f"{trace.TRACING}/options/raw", "1")
    times = re.findall(r"^\d+ \d+ (\d+) ", guest.sh(f"cat {trace.TRACING}/trace"), re.M)
    return [(int(time), int(gpio) - base, int(level))
            for time, (gpio, call, level) in zip(times, calls, strict=True) if call == "set"]


def test_echo_reaches_the_pins_of_a_pi_3():
    with Guest(pi_tree(), machine="raspi3b", cpus=4) as guest:
        guest.insmod("splc780")
        with trace.tracing(guest, "gpio:gpio_value"):
            guest.put(f"{DRIVERS}/splc780/bind", "auxdisplay")
            guest.sh("echo 21.5°C >/dev/lcd; echo 'C:\\ 5€' >/dev/lcd; sleep 1")
        width = guest.get("/sys/devices/platform/auxdisplay/of_node/display-width-chars")
        changes = pin_changes(guest)
        guest.log()

    model, levels = Model(tree.STANDARD, reset_works=False), 0
    driven = sum(1 << pin for pin in (*WIRES.values(), tree.RW))
    for model.now, gpio, level in changes:
        levels = levels & ~(1 << WIRES[gpio]) | level << WIRES[gpio]
        model.drive(driven, levels)
    assert model.glass().text == "21.5ﾟC|C:\\ 5€"
    assert not violations(model.counters())
    assert width == flat_tree.cells(16)
