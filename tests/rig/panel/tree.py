# SPDX-License-Identifier: GPL-2.0-only
"""Descriptions of simulated panels, and the device tree that has them."""

import functools
import subprocess
import tempfile
import zlib
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from rig.panel import boards
from rig.panel.boards import COMPATIBLES, GPIO_COMPATIBLES, NO_PIN, Adapter, Board, cells

RS, RW, E1, E2, LIGHT = boards.RS, boards.RW, boards.E1, boards.E2, boards.LIGHT
# As in sim/posted.h: which GPIO writes arrive late
POSTINGS = (None, "first", "any")

Segment = tuple[int, int, int, int]


@dataclass(frozen=True)
class Panel:
    """A simulated module, how it is wired, and the node that tells the driver."""

    width: int = 16
    height: int = 2
    bus: int = 4
    lines: int | None = None
    rom: str | None = "a00"
    rw: bool = False
    read_back: bool = False
    light: str | None = None  # "gpio" or "pwm"
    light_chip: str | None = None  # one of boards.LIGHT_CHIPS, on an I2C module
    light_addr: int | None = None
    contrast: bool = False
    header: tuple[tuple[int, int], ...] = ()  # each GPIO and its pin, for rig/pi/simulated.py
    supply: bool = False
    inverted: tuple[int, ...] = ()  # pins behind an inverter
    call_us: int = 0
    posted: str | None = None  # one of POSTINGS
    low_bits_grounded: bool = False  # DB0-DB3
    controller: str | None = None  # "ws0010"
    board: Board | None = None  # an I2C module
    adapter: Adapter = Adapter()
    beside: "Panel | None" = None  # on that one's bus, which has to be plugged in first
    channel: int | None = None  # of the multiplexer on that bus
    as_gpio: bool = False  # through the kernel's GPIO driver for the expander
    microvolt: int | None = None  # an ST7032's supply
    slots: int | None = None  # an ST7032's CGRAM
    compatible: str = "sunplus,splc780"
    alias: int | None = None
    extra: str = ""  # goes last in the node; PINS stands for the GPIO controller
    copy: int = 0  # tells apart panels that are otherwise alike
    declared: bool = True  # whether the shared guest is to have it

    def __post_init__(self) -> None:
        if self.declared:
            DECLARED[self] = None

    @functools.cached_property
    def name(self) -> str:
        return f"{zlib.crc32(repr(self).encode()):08x}"

    @property
    def chips(self) -> int:
        return 2 if self.width * self.height > 80 else 1

    @property
    def kind(self) -> str:
        """The controller behind the glass."""
        if self.board and not self.board.expander:
            return self.board.chip
        return self.controller or "splc780"

    @property
    def glyph_codes(self) -> int:
        """Codes below this show CGRAM."""
        return 16 if self.kind != "st7032" else 6 if self.slots is None else self.slots

    @property
    def rw_wired(self) -> bool:
        return self.board.rw is not None if self.board else self.rw or self.read_back

    @property
    def is_client(self) -> bool:
        """Whether the driver binds to an I2C client, and not to a platform device."""
        return bool(self.board) and not self.as_gpio

    @property
    def light_address(self) -> int:
        return self.light_addr or boards.LIGHT_CHIPS[str(self.light_chip)]

    def __str__(self) -> str:
        traits = {f"{self.lines}line": self.lines, "readback": self.read_back,
                  "slow": self.call_us, "supply": self.supply, str(self.light): self.light,
                  f"{self.posted}late": self.posted, "grounded": self.low_bits_grounded,
                  str(self.controller): self.controller, "gpiochip": self.as_gpio,
                  f"{self.microvolt}uV": self.microvolt, str(self.light_chip): self.light_chip,
                  f"{self.slots}slots": self.slots is not None}
        return "-".join([f"{self.width}x{self.height}",
                         f"{self.board.name}-{self.adapter}" if self.board else f"{self.bus}bit",
                         *(word for word, there in traits.items() if there)])

    def segments(self) -> list[Segment]:
        """Chip, line, first column and length of each run of cells, in reading order."""
        width, rows = self.width, range(self.height)
        if self.height == 1 and self.lines == 2:
            return [(0, 0, 0, width // 2), (0, 1, 0, width // 2)]
        if self.lines == 1:
            return [(0, 0, row * width, width) for row in rows]
        if self.chips == 2:
            return [(row // 2, row % 2, 0, width) for row in rows]
        return [(0, row % 2, row // 2 * width, width) for row in rows]

    def _ports(self) -> dict[int, int]:
        """The expander's port for each pin. Another light takes the place of the board's."""
        ports = self.board.ports() if self.board else {}
        return {pin: port for pin, port in ports.items() if pin != LIGHT or not self.light}

    def port_pins(self) -> list[int]:
        pins = {port: pin for pin, port in self._ports().items()}
        return [pins.get(port, NO_PIN) for port in range(16)]

    def header_wires(self) -> str:
        return cells(*(dict(self.header).get(gpio, NO_PIN) for gpio in range(28)))

    def inverted_pins(self) -> int:
        light_low = bool(self.board and self.board.light_low)
        return sum(1 << pin for pin in self.inverted) | light_low << LIGHT

    def i2c_chip(self) -> str:
        """As sim/target.c names it."""
        return self.board.chip if self.board and self.board.expander else "serial"

    def _gpios(self, *pins: int) -> str:
        ports = self._ports()
        lines = {pin: f"&ports_{self.name} {ports[pin]}" if pin in ports else f"PINS {pin}"
                 for pin in pins}
        return ", ".join(f"<{lines[pin]} {self.inverted_pins() >> pin & 1}>" for pin in pins)

    def _sim_i2c(self, bus_label: str) -> str:
        if not self.board:
            return ""
        light_chip = "" if not self.light_chip else f"""light-chip =
            {cells(list(boards.LIGHT_CHIPS).index(self.light_chip), self.light_address)};"""
        return f"""
            {light_chip}
            i2c-chip = "{self.i2c_chip()}";
            i2c-address = <{self.board.address}>;
            i2c-channels = <{0 if self.channel is None else 1 << self.channel}>;
            loaded-ports = <{self.board.loaded_ports()}>;
            port-pins = {cells(*self.port_pins())};
            """ + (f"beside = <&sim_{self.beside.name}>;" if self.beside else
                   self.adapter.source(bus_label))

    def sim_node(self, bus_label: str | None = None) -> str:
        """The module alone. Its I2C bus is the child "i2c", with no client yet."""
        grounded = (0 if self.rw_wired else 1 << RW) | 0x0f * self.low_bits_grounded
        return f"""
            sim_{self.name}: sim-{self.name} {{
                compatible = "simulated-lcd";
                gpio-controller;
                #gpio-cells = <2>;
                #pwm-cells = <3>;
                segments = <{" ".join(str(n) for run in self.segments() for n in run)}>;
                controller = "{self.kind}";
                glyph-slots = <{min(self.glyph_codes, 8)}>;
                inverted-pins = <{self.inverted_pins()}>;
                call-us = <{self.call_us}>;
                posting = <{POSTINGS.index(self.posted)}>;
                grounded-pins = <{grounded}>;
                {"five-volts;" * (self.microvolt == 5000000)}
                {"switched-supply;" * self.supply}
                {self._sim_i2c(bus_label or f"i2c_{self.name}")}
                {f"vdd_{self.name}: vdd {{}};" * self.supply}
            }};"""

    def _properties(self) -> str:
        """Those that do not depend on the bus."""
        optional = {
            f"sunplus,controller-lines = <{self.lines}>;": self.lines,
            f'sunplus,character-rom = "{self.rom}";': self.rom,
            f'sunplus,controller = "{self.controller}";': self.controller,
            f"sitronix,supply-microvolt = <{self.microvolt}>;": self.microvolt,
            f"sitronix,glyph-slots = <{self.slots}>;": self.slots is not None,
            f'sunplus,light-chip = "{self.light_chip}";': self.light_chip,
            f"sunplus,light-address = <{self.light_addr}>;": self.light_addr,
            "sunplus,read-back;": self.read_back,
            f"backlight-gpios = {self._gpios(LIGHT)};":
                self.light == "gpio" or (self.as_gpio and LIGHT in self._ports()),
            f"backlight = <&light_{self.name}>;": self.light == "pwm",
            "pwms = <PINS 1 100000 0>;": self.contrast,
            f"vdd-supply = <&vdd_{self.name}>;": self.supply,
        }
        return f"""
            display-width-chars = <{self.width}>;
            display-height-chars = <{self.height}>;
            {" ".join(text for text, there in optional.items() if there)}"""

    def _platform_node(self) -> str:
        return f"""/ {{ lcd_{self.name}: lcd-{self.name} {{
            compatible = "{self.compatible}";
            data-gpios = {self._gpios(*range(8 - self.bus, 8))};
            enable-gpios = {self._gpios(*(E1, E2)[:self.chips])};
            rs-gpios = {self._gpios(RS)};
            {f"rw-gpios = {self._gpios(RW)};" * self.rw_wired}
            {self._properties()}
        }}; }};"""

    def _client_node(self, board: Board) -> str:
        if self.as_gpio:
            label, body = "ports", f"""compatible = "{GPIO_COMPATIBLES[board.chip]}";
                                       gpio-controller; #gpio-cells = <2>;"""
        else:
            label, body = "lcd", f"""compatible = "{COMPATIBLES[board.chip]}";
                                     {board.properties()} {self._properties()}"""
        channel = "" if self.channel is None else f"_{self.channel}"
        return f"""&i2c_{(self.beside or self).name}{channel} {{
            {label}_{self.name}: {label}@{board.address:x} {{ reg = <{board.address}>; {body} }};
        }};"""

    def source(self) -> str:
        light = f"""
            light_{self.name}: light-{self.name} {{
                compatible = "pwm-backlight";
                pwms = <PINS 0 1000000 0>;
                brightness-levels = <0 100>;
                num-interpolated-steps = <100>;
                default-brightness-level = <60>;
            }};"""
        source = f"/ {{ {self.sim_node()} {light * (self.light == 'pwm')} }};"
        if self.adapter.node:
            source += f"""
                {self._client_node(self.board) if self.board else ""}
                {"" if self.is_client else self._platform_node()}
                {f"/ {{ aliases {{ lcd{self.alias} = &lcd_{self.name}; }}; }};" * bool(self.alias)}
                &lcd_{self.name} {{ {self.extra} }};
                """
        return source.replace("PINS", f"&sim_{self.name}")


# Every panel made so far. A boot is slow, so tests make theirs on import and share a guest.
DECLARED: dict[Panel, None] = {}
STANDARD = Panel()


def _dtc(source: bytes, *options: str) -> bytes:
    return subprocess.run(["dtc", "-q", *options, "-"], input=source, check=True,
                          stdout=subprocess.PIPE).stdout


@functools.cache
def _virt_source(cpus: int) -> bytes:
    with tempfile.TemporaryDirectory() as scratch:
        dtb = Path(scratch, "virt.dtb")
        subprocess.run(["qemu-system-aarch64", "-M", f"virt,dumpdtb={dtb}", "-cpu", "cortex-a53",
                        "-smp", str(cpus), "-m", "1024", "-nodefaults", "-display", "none"],
                       check=True, capture_output=True)
        return _dtc(dtb.read_bytes(), "-I", "dtb", "-O", "dts")


def virt(panels: Iterable[Panel], extra: str = "", cpus: int = 1) -> bytes:
    """QEMU's tree for its virt machine, with these panels and further source text."""
    source = "".join(panel.source() for panel in panels) + extra
    return _dtc(_virt_source(cpus) + source.encode(), "-@", "-I", "dts", "-O", "dtb")
