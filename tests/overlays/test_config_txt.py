# SPDX-License-Identifier: GPL-2.0-only
"""The manual's lines for config.txt and its device trees, booted with simulated I2C modules."""

import os
from dataclasses import replace
from functools import partial

import pytest

from rig import manual
from rig.guest.qemu import Guest
from rig.panel import boards, tree
from rig.pi import flat_tree, pi_trees

Panel = partial(tree.Panel, declared=False)


def three_backpacks(copy):
    first = Panel(board=boards.YWROBOT, copy=copy)
    return [first, *(Panel(board=replace(boards.YWROBOT, address=address), beside=first)
                     for address in (0x3f, 0x26))]


NUMBERED, UNNUMBERED = three_backpacks(1), three_backpacks(2)
ON_PINS = Panel(alias=4)
LINES = {
    "mcp23008": Panel(board=boards.ADAFRUIT),
    "aip31068": Panel(board=boards.GROVE),
    "aip31068,light_chip=pca9633,light_addr=0x60":
        Panel(board=boards.GROVE, light_chip="pca9633", light_addr=0x60),
    "st7032": Panel(board=boards.AQM, rom="st7032"),
    "st7032,supply=5,slots=8": Panel(board=boards.AQM, rom="st7032", microvolt=5000000, slots=8),
    "ws0010": Panel(board=boards.YWROBOT, controller="ws0010"),
    "addr=0x27,pin_d4=5,pin_d5=4,pin_d6=3,pin_d7=2,pin_rs=7,pin_en=6,pin_bl=1,mcp23008":
        Panel(board=boards.ELECFREAKS),
    "display_width=40,display_height=4,pin_rw=none,pin_en2=1":
        Panel(40, 4, board=boards.TWO_ENABLES),
}
BACKPACK = Panel(20, 4, board=boards.YWROBOT)


def bus(panel):
    return f"/sim-{(panel.beside or panel).name}/i2c"


def device_tree():
    """The overlays and the manual write every node of ours but that of ON_PINS."""
    modules = [*NUMBERED[1:], *UNNUMBERED, *LINES.values(), BACKPACK]
    dtb = tree.virt([ON_PINS], "/ { gpio: pwm: " + NUMBERED[0].sim_node("i2c_arm") +
                    "".join(panel.sim_node() for panel in modules) + "};")
    dtb = pi_trees.applied(dtb, [
        *manual.overlay_lines(manual.page("i2c").partition("Several modules")[2]),
        *(f"splc780-backpack,addr={panel.board.address:#x},i2c-path={bus(panel)}"
          for panel in UNNUMBERED),
        *(f"splc780-backpack,{given},i2c-path={bus(panel)}" for given, panel in LINES.items())])
    root = flat_tree.parse(dtb)
    root["__symbols__"].props["i2c1"] = f"{bus(BACKPACK)}\0".encode()
    return manual.with_tree(flat_tree.flatten(root), "A backpack")


@pytest.fixture(scope="module")
def guest():
    with Guest(device_tree()) as booted:
        booted.insmod("lcd-sim", "splc780")
        yield booted


@pytest.mark.parametrize("panels,names", [
    (NUMBERED, ["lcd", "lcd1", "lcd2"]),
    # Last line first, and round the numbers that other panels are to have
    (UNNUMBERED, ["lcd6", "lcd5", "lcd3"])], ids=["numbered", "unnumbered"])
def test_three_lines_give_three_panels(guest, attach, panels, names):
    guest.sh("rmmod splc780")
    lcds = [attach(panel, bind=False) for panel in panels]
    guest.insmod("splc780")
    for name in names:
        with guest.opened(f"/dev/{name}", os.O_WRONLY | os.O_SYNC) as fd:
            guest.write(fd, f"This is\n{name}")
    assert [lcd.glass().text for lcd in lcds] == [f"This is|{name}" for name in names]


@pytest.mark.parametrize("given", LINES)
def test_line_drives_its_module(attach, given):
    lcd = attach(LINES[given])
    rows = ["Łódź 5€", "two", "three", "four"][:lcd.panel.height]
    assert lcd.show("\n".join(rows)).text == "|".join(rows)
    if lcd.panel.board.expander or lcd.panel.light_chip:
        assert lcd.counters()["light"] == 100
        lcd.show("\x1b[L-")
        assert lcd.counters()["light"] == 0


def test_backpack_on_another_board(attach):
    assert attach(BACKPACK).show("\n\n\nŁódź").text == "|||Łódź"
