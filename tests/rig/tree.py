# SPDX-License-Identifier: GPL-2.0-only
"""Descriptions of simulated panels, and the device tree that has them."""

import functools
import subprocess
import tempfile
import zlib
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

# As in sim/pins.h
RS, RW, E1, E2, LIGHT = range(8, 13)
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
    contrast: bool = False
    supply: bool = False
    inverted: tuple[int, ...] = ()  # pins behind an inverter
    call_us: int = 0
    posted: str | None = None  # one of POSTINGS
    low_bits_grounded: bool = False  # DB0-DB3
    compatible: str = "sunplus,splc780"
    alias: int | None = None
    extra: str = ""  # goes last in the node; PINS stands for the GPIO controller
    copy: int = 0  # tells apart panels that are otherwise alike

    def __post_init__(self) -> None:
        DECLARED[self] = None

    @property
    def name(self) -> str:
        return f"{zlib.crc32(repr(self).encode()):08x}"

    @property
    def chips(self) -> int:
        return 2 if self.width * self.height > 80 else 1

    def __str__(self) -> str:
        traits = {f"{self.lines}line": self.lines, "readback": self.read_back,
                  "slow": self.call_us, "supply": self.supply, str(self.light): self.light,
                  f"{self.posted}late": self.posted, "grounded": self.low_bits_grounded}
        return "-".join([f"{self.width}x{self.height}", f"{self.bus}bit",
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

    def _gpios(self, *pins: int) -> str:
        return ", ".join(f"<PINS {pin} {int(pin in self.inverted)}>" for pin in pins)

    def sim_node(self, children: str = "") -> str:
        grounded = (0 if self.rw or self.read_back else 1 << RW) | 0x0f * self.low_bits_grounded
        return f"""
            sim_{self.name}: sim-{self.name} {{
                compatible = "simulated-lcd";
                gpio-controller;
                #gpio-cells = <2>;
                #pwm-cells = <3>;
                segments = <{" ".join(str(n) for run in self.segments() for n in run)}>;
                inverted-pins = <{sum(1 << pin for pin in self.inverted)}>;
                call-us = <{self.call_us}>;
                posting = <{POSTINGS.index(self.posted)}>;
                grounded-pins = <{grounded}>;
                {f"switched-supply; vdd_{self.name}: vdd {{}};" if self.supply else ""}
                {children}
            }};"""

    def source(self) -> str:
        optional = {
            f"sunplus,controller-lines = <{self.lines}>;": self.lines,
            f'sunplus,character-rom = "{self.rom}";': self.rom,
            f"rw-gpios = {self._gpios(RW)};": self.rw or self.read_back,
            "sunplus,read-back;": self.read_back,
            f"backlight-gpios = {self._gpios(LIGHT)};": self.light == "gpio",
            f"backlight = <&light_{self.name}>;": self.light == "pwm",
            "pwms = <PINS 1 100000 0>;": self.contrast,
            f"vdd-supply = <&vdd_{self.name}>;": self.supply,
        }
        light = f"""
            light_{self.name}: light-{self.name} {{
                compatible = "pwm-backlight";
                pwms = <PINS 0 1000000 0>;
                brightness-levels = <0 100>;
                num-interpolated-steps = <100>;
                default-brightness-level = <60>;
            }};"""
        return f"""/ {{
            {self.sim_node()}
            {light if self.light == "pwm" else ""}
            {f"aliases {{ lcd{self.alias} = &lcd_{self.name}; }};" if self.alias else ""}
            lcd_{self.name}: lcd-{self.name} {{
                compatible = "{self.compatible}";
                data-gpios = {self._gpios(*range(8 - self.bus, 8))};
                enable-gpios = {self._gpios(*(E1, E2)[:self.chips])};
                rs-gpios = {self._gpios(RS)};
                display-width-chars = <{self.width}>;
                display-height-chars = <{self.height}>;
                {" ".join(text for text, there in optional.items() if there)}
            }};
        }};
        &lcd_{self.name} {{ {self.extra} }};
        """.replace("PINS", f"&sim_{self.name}")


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
