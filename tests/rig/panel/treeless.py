# SPDX-License-Identifier: GPL-2.0-only
"""Simulated modules that no node describes to the driver, and the LINE that does."""

import contextlib
from collections.abc import Callable, Iterable, Iterator

from rig.guest.qemu import Guest
from rig.lcdctl import tool
from rig.panel import tree
from rig.panel.boards import E1, E2, LIGHT, RS, RW
from rig.panel.lcd import DRIVERS, Lcd
from rig.panel.tree import Panel
from rig.pi import flat_tree, pi_trees

CONFIGFS = "/sys/kernel/config/splc780"
SAVED = "/etc/splc780/panels.conf"
PIN_NAMES = {RS: "rs", RW: "rw", E1: "en", E2: "en2", LIGHT: "bl",
             **{pin: f"d{pin}" for pin in range(8)}}


def virt(panels: Iterable[Panel], extra: str = "", cpus: int = 1) -> bytes:
    return tree.virt([], "".join(f"/ {{ {panel.sim_node()} }};" for panel in panels) + extra, cpus)


def pi(header: Panel, *others: Panel) -> bytes:
    """Debian's tree for QEMU's raspi3b. The bus of the first module stands for the header's."""
    root = flat_tree.parse(pi_trees.stock("pi3"))
    root["soc/serial@7e201000"].children.clear()  # Bluetooth, where QEMU has the console
    sims = flat_tree.parse(virt([header, *others]))
    for panel in header, *others:
        root.children.append(sim := sims[f"sim-{panel.name}"])
        for _, node in sim.walk():
            for name in node.props.keys() & {"phandle", "beside"}:
                node.props[name] = flat_tree.cells(node.cells(name)[0] + 0x10000)
    root["__symbols__"].props["i2c_arm"] = f"/sim-{header.name}/i2c\0".encode()
    return flat_tree.flatten(root)


def equip(guest: Guest) -> None:
    """Install lcdctl, and put the modules where BusyBox's modprobe finds them. None is loaded."""
    tool.install(guest)
    if "configfs" not in guest.get("/proc/filesystems").decode():
        guest.copy_module("configfs")
    guest.sh("mkdir -p /lib/modules/$(uname -r); cp /modules/*.ko /lib/modules/*/; depmod")


def _pins(panel: Panel) -> dict[int, object]:
    """What a LINE says of each of the panel's pins"""
    if panel.board and (panel.board.default_map or not panel.board.expander):
        return {}
    if panel.board:
        return {RW: "none", LIGHT: "none", **panel.board.ports()}
    return {pin: pin for pin in (RS, *(E1, E2)[:panel.chips], *range(8 - panel.bus, 8),
                                 *[RW] * panel.rw_wired, *[LIGHT] * bool(panel.light))}


def line(lcd: Lcd, *more: str) -> str:
    """The LINE for a module that is plugged in"""
    panel, board = lcd.panel, lcd.panel.board
    if board:
        words = ["splc780-backpack", *[board.chip] * (board.chip != "pcf8574"),
                 f"bus={lcd.adapter}", f"addr={board.address:#x}"]
    else:
        words = ["splc780", f"gpiochip={lcd.sim}"]
    optional = {f"lines={panel.lines}": panel.lines, "read_back": panel.read_back,
                "bl_active_low": panel.inverted_pins(), "ws0010": panel.controller,
                "supply=5": panel.microvolt == 5000000,
                f"slots={panel.slots}": panel.slots is not None,
                f"light_chip={panel.light_chip}": panel.light_chip,
                f"light_addr={panel.light_addr}": panel.light_addr}
    return ",".join([*words, f"display_width={panel.width}", f"display_height={panel.height}",
                     f"rom={panel.rom or 'raw'}",
                     *(f"pin_{PIN_NAMES[pin]}={where}" for pin, where in _pins(panel).items()),
                     *(word for word, there in optional.items() if there), *more])


def add(lcd: Lcd, *more: str, save: bool = False) -> Lcd:
    """Run lcdctl add, which must succeed, and learn the panel's name from it."""
    outcome = tool.lcdctl(lcd.guest, "add", *["--save"] * save, line(lcd, *more))
    if outcome.status or outcome.err:
        raise AssertionError(f"{line(lcd, *more)}: {outcome}")
    lcd.name = outcome.out.partition("/dev/")[2].partition(".")[0]
    lcd.device = lcd.guest.sh(f"basename $(readlink /sys/class/misc/{lcd.name}/device)").strip()
    return lcd


@contextlib.contextmanager
def plugging(guest: Guest) -> Iterator[Callable[[Panel], Lcd]]:
    """Gives a function that plugs a module in. All goes at the end, and any violation raises."""
    with contextlib.ExitStack() as cleanup:
        def plug(panel: Panel) -> Lcd:
            lcd = Lcd(guest, panel)
            lcd.plug_in()
            cleanup.callback(lcd.remove)
            cleanup.callback(forget, guest)
            return lcd

        cleanup.callback(guest.log)
        cleanup.callback(guest.sh, "rm -rf /etc/splc780")
        cleanup.callback(forget, guest)
        yield plug


def put(guest: Guest, path: str, data: str | bytes) -> None:
    """Make a file, and its folder"""
    guest.put("/tmp/file", data)
    guest.sh(f"mkdir -p $(dirname {path}); cp /tmp/file {path}")


def folders(guest: Guest) -> list[str]:
    return guest.sh(f"ls {CONFIGFS} 2>/dev/null || :").split()


def unplug(lcd: Lcd) -> None:
    """Take the module away, and its adapter or GPIO chip with it."""
    lcd.guest.put(f"{DRIVERS}/lcd-sim/unbind", lcd.sim)


def forget(guest: Guest) -> None:
    """Remove every panel that configfs has."""
    guest.sh(f"rmdir {CONFIGFS}/*/ 2>/dev/null || :")
