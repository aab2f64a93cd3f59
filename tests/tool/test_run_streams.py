# SPDX-License-Identifier: GPL-2.0-only
"""
Seeded streams go to one simulated module directly, and to another under lcdctl run. The two share
no code, and must end with the same glass, the same light and the same answers to reads.
"""

import random
from dataclasses import replace

import pytest

from rig.guest.qemu import Guest
from rig.lcdctl import kit
from rig.panel import boards, treeless
from rig.panel.glass import NONE
from rig.panel.tree import Panel

SHAPES = [(20, 4), (16, 2), (40, 2), (16, 4), (8, 2)]
PANELS = [
    *(Panel(*SHAPES[number % len(SHAPES)], board=board)
      for number, board in enumerate(boards.BACKPACKS)),
    Panel(board=boards.GROVE), Panel(8, 2, board=boards.AQM, rom="st7032"),
    Panel(40, 4, board=boards.TWO_ENABLES), Panel(board=boards.YWROBOT, rom=None),
    Panel(board=boards.YWROBOT, adapter=boards.Adapter(node=False)),
    Panel(board=boards.MJKDZ, as_gpio=True), Panel(board=boards.WIDE_HK, as_gpio=True),
]
DIRECT = {panel: replace(panel, as_gpio=False, copy=1) for panel in PANELS}
GPIO_DRIVERS = {"pcf8574": ["gpio-pcf857x"],
                "mcp23008": ["pinctrl-mcp23s08", "pinctrl-mcp23s08_i2c"]}
READ = b""


class Stream:
    """The messages of a program that does all that the data sheets allow, in several styles"""

    def __init__(self, panel, seed):
        self.panel, self.board, self.rng = panel, panel.board, random.Random(seed)
        self.messages, self.light, self.is_running = [], True, False
        self.enable = self.board.enables[0] if self.board.expander else None
        if self.board.chip == "mcp23008":
            self.messages += [b"\x05\x20", b"\x0a\x00", b"\x00\x00"]

    def ports(self, *levels):
        """Each is the levels of all ports. They go out one at a time, or in one message."""
        register = bytes([self.rng.choice([9, 10])]) if self.board.chip == "mcp23008" else b""
        together = self.is_running and self.rng.random() < 0.5
        for group in [levels] if together else zip(levels):
            self.messages.append(register + bytes(group))

    def levels(self, nibble, is_data):
        board = self.board
        lit = 0 if board.light is None else (self.light != board.light_low) << board.light
        return lit | is_data << board.rs | sum(
            (nibble >> line & 1) << port for line, port in enumerate(board.data))

    def half(self, nibble, is_data=False):
        levels, enable = self.levels(nibble, is_data), 1 << self.enable
        stray = self.levels(self.rng.randrange(16), self.rng.randrange(2))
        self.ports(*self.rng.choice([
            (levels, levels | enable, levels), (levels | enable, levels),
            (stray, levels | enable, stray), (stray | enable, levels | enable, levels)]))

    def send(self, byte, is_data=False):
        if self.board.expander:
            self.half(byte >> 4, is_data)
            self.half(byte & 15, is_data)
        else:
            self.messages.append(bytes([self.rng.choice([0, 0x80]) | is_data << 6, byte]))

    def data(self, codes):
        if self.board.expander or self.rng.random() < 0.5:
            for code in codes:
                self.send(code, True)
        else:
            self.messages.append(bytes([0x40, *codes]))

    def read(self, is_data):
        board = self.board
        if board.rw is None:
            return
        is_mcp, data_ports = board.chip == "mcp23008", sum(1 << port for port in board.data)
        levels = self.levels(15, is_data) | 1 << board.rw
        self.messages += [bytes([0, data_ports])] * is_mcp
        for _ in range(2):
            self.ports(levels, levels | 1 << self.enable)
            self.messages += [*[b"\x09"] * is_mcp, READ]
            self.ports(levels)
        self.messages += [b"\0\0"] * is_mcp

    def start(self):
        self.is_running = False
        for nibble in (3, 3, 3, 2) * self.board.expander:
            self.half(nibble)
        if self.board.chip == "st7032":
            for code in 0x38, 0x39, 0x14, 0x70, 0x56, 0x6c, *[0x39] * 45:
                self.send(code)
        for code in 0x28 if self.board.expander else 0x38, 0x0c, 0x06, 0x80:
            self.send(code)
        self.is_running = True

    def go_to_text(self):
        self.send(0x80 | self.rng.choice([0, 0x40]) | self.rng.randrange(self.rng.choice([8, 40])))

    def set_icon(self):
        self.send(0x39)
        self.send(0x40 | self.rng.randrange(16))
        self.data(b"\x1f")
        self.send(0x38)
        self.go_to_text()

    def step(self):
        rng = self.rng
        codes = rng.choice([range(32, 127), range(256), range(32)])
        match rng.choice(["text"] * 8 + ["move"] * 3 + ["mode", "mode", "read", "glyph", "light",
                                                        "home", "killed"]):
            case "text":
                self.data(rng.choices(codes, k=rng.randint(1, 12)))
            case "move":
                self.go_to_text()
            case "mode":
                self.send(rng.choice([*range(0x04, 0x08), *range(0x0c, 0x20)]))
            case "read":
                self.go_to_text()
                self.read(True)
                self.read(False)
            case "glyph":
                self.send(0x40 | rng.randrange(8, 40))
                self.data(rng.choices(range(32), k=rng.randint(1, 8)))
                self.go_to_text()
            case "light" | "killed" if self.board.chip == "st7032":
                self.set_icon()
            case "light":
                self.light = not self.light
            case "home":
                self.send(rng.choice([1, 2, 3]))
            case "killed" if self.board.expander:
                # The first 3 of the new start makes a harmless instruction of this half.
                self.half(rng.choice([8, 12]))
                self.start()

    def whole(self, steps):
        for self.enable in self.board.enables or [None]:
            self.start()
            self.send(0x01)
            self.send(0x40)
            self.data([row * 7 % 31 + 1 for row in range(8 * min(self.panel.glyph_codes, 8))])
            self.send(0x80)
        for self.enable in self.board.enables or [None]:
            for _ in range(steps):
                self.step()
        self.go_to_text()
        return b"".join(bytes([len(message)]) + message for message in self.messages)


def seen(lcd, answers):
    """
    A cell that nothing drives looks like a blank one, and a light's transistor may load its port.
    The two chips of a 40x4 have glyphs and a cursor each, where the driver has them once.
    """
    glass, board = lcd.glass(), lcd.panel.board
    with_glyphs = lcd.panel.chips == 1
    cells = [" " if code == NONE else with_glyphs and glass.dots(cell) or glass.char(cell, False)
             for cell, code in enumerate(glass.codes)]
    return (cells, glass.cursors * with_glyphs, lcd.counters()["port_light"],
            [int(answer, 16) | board.loaded_ports() for answer in answers.split()])


def compare(direct, ours, seeds):
    guest, panel = ours.guest, ours.panel
    for seed in seeds:
        guest.put("/tmp/stream", Stream(panel, seed).whole(steps=25))
        play = f"i2c-user play {{}} {panel.board.address} </tmp/stream"
        expected = seen(direct, guest.sh(play.format(direct.adapter)))
        assert seen(ours, guest.sh(f"lcdctl run {play.format(ours.adapter)}")) == expected, seed


def attach_with_its_expander(attach, guest, panel):
    for module in GPIO_DRIVERS[panel.board.chip] if panel.as_gpio else []:
        if not guest.exists(f"/sys/module/{module.replace('-', '_')}"):
            guest.insmod(module)
    return attach(panel)


@pytest.mark.deep(but_first=1)
@pytest.mark.parametrize("panel", PANELS)
def test_glass_is_that_of_a_display_that_gets_the_bytes_directly(guest, attach, panel):
    kit.install(guest)
    first = 4 * PANELS.index(panel)
    seeds = range(first, first + 4) if first else [0]
    with kit.without_driver(guest, DIRECT[panel]) as direct:
        compare(direct, attach_with_its_expander(attach, guest, panel), seeds)


ADDED = [replace(PANELS[2], declared=False), Panel(board=boards.LCM1602, declared=False),
         Panel(board=boards.ELECFREAKS, declared=False), replace(PANELS[9], declared=False)]


@pytest.mark.deep
def test_same_for_a_display_that_lcdctl_has_added():
    with Guest(treeless.virt([*ADDED, *(replace(panel, copy=1) for panel in ADDED)]),
               userland=True) as guest:
        guest.insmod("lcd-sim")
        treeless.equip(guest)
        kit.install(guest)
        for panel in ADDED:
            with (kit.without_driver(guest, replace(panel, copy=1)) as direct,
                  treeless.plugging(guest) as plug):
                compare(direct, treeless.add(plug(panel)), range(1, 3))
