# SPDX-License-Identifier: GPL-2.0-only
"""The I2C modules that are sold, and the adapters that they are plugged into."""

import errno
from dataclasses import dataclass, replace

# As in sim/pins.h
RS, RW, E1, E2, LIGHT, NO_PIN, V0 = range(8, 15)

COMPATIBLES = {"pcf8574": "sunplus,splc780-pcf8574", "mcp23008": "sunplus,splc780-mcp23008",
               "aip31068": "i-core,aip31068", "st7032": "sitronix,st7032"}
GPIO_COMPATIBLES = {"pcf8574": "nxp,pcf8574", "mcp23008": "microchip,mcp23008",
                    "mcp23017": "microchip,mcp23017"}


def cells(*numbers: int) -> str:
    return f"<{' '.join(map(str, numbers))}>"


@dataclass(frozen=True)
class Board:
    """The chip that answers on the bus and, for an expander, the port of each signal."""

    name: str
    chip: str
    address: int
    rs: int | None = None
    rw: int | None = None
    enables: tuple[int, ...] = ()
    data: tuple[int, ...] = ()
    light: int | None = None
    light_low: bool = False
    light_fet: bool = False  # switched by a FET, whose gate does not load the port
    default_map: bool = False  # its node gives no ports

    @property
    def expander(self) -> bool:
        return bool(self.data)

    def ports(self) -> dict[int, int]:
        """The port of each of the panel's pins that has one."""
        wired = {RS: self.rs, RW: self.rw, LIGHT: self.light, **dict(zip((E1, E2), self.enables)),
                 **dict(enumerate(self.data, 4))}
        return {pin: port for pin, port in wired.items() if port is not None}

    def loaded_ports(self) -> int:
        """The base of the NPN transistor in a light that is lit when high makes its port low."""
        return 0 if self.light is None or self.light_low or self.light_fet else 1 << self.light

    def properties(self) -> str:
        pins = {"rs-pin": [self.rs], "rw-pin": [self.rw], "enable-pins": self.enables,
                "data-pins": self.data, "backlight-pin": [self.light]}
        given = {name: [port for port in ports if port is not None] for name, ports in pins.items()}
        return "sunplus,backlight-active-low;" * self.light_low + "".join(
            f"sunplus,{name} = {cells(*ports)};" for name, ports in given.items()
            if ports and not self.default_map)


YWROBOT = Board("ywrobot", "pcf8574", 0x27, 0, 1, (2,), (4, 5, 6, 7), 3, default_map=True)
LCM1602 = replace(YWROBOT, name="lcm1602", address=0x3f, light_low=True)
MJKDZ = Board("mjkdz", "pcf8574", 0x20, 6, 5, (4,), (0, 1, 2, 3), 7, light_low=True)
LCDXIO = Board("lcdxio", "pcf8574", 0x20, 4, 5, (6,), (0, 1, 2, 3))
# For a 40x4: the usual board, with the second E where R/W was
TWO_ENABLES = Board("twoenables", "pcf8574", 0x27, 0, None, (2, 1), (4, 5, 6, 7), 3)
ADAFRUIT = Board("adafruit", "mcp23008", 0x20, 1, None, (2,), (3, 4, 5, 6), 7, default_map=True)
WIDE_HK = Board("widehk", "mcp23008", 0x20, 4, 5, (7,), (0, 1, 2, 3), 6)
ELECFREAKS = Board("elecfreaks", "mcp23008", 0x27, 7, None, (6,), (5, 4, 3, 2), 1)
BACKPACKS = (YWROBOT, LCM1602, MJKDZ, LCDXIO, ADAFRUIT, WIDE_HK, ELECFREAKS)

GROVE = Board("aip31068", "aip31068", 0x3e)
AQM = Board("st7032", "st7032", 0x3e)
# The usual address of each, in the order of sim/light-kinds.c
LIGHT_CHIPS = {"pca9633": 0x62, "pca9633-mono": 0x60, "sgm31323": 0x30, "sn3193": 0x6b,
               "dfr0464": 0x2d}
WITH_COLORS = ("pca9633", "sgm31323", "dfr0464")

PI_PLATE = Board("plate", "mcp23017", 0x20, 15, 14, (13,), (12, 11, 10, 9))
MONO_PLATE = replace(PI_PLATE, name="monoplate", light=6, light_low=True)
# Its three colour ports run a separate LED.
PLATE_CLONE = replace(PI_PLATE, name="plateclone", light=5, light_low=True)
PLATE_BUTTONS = {"select": 0, "right": 1, "down": 2, "up": 3, "left": 4}
PLATE_LEDS = {"red": 6, "green": 7, "blue": 8}

# From the kernel's i2c.h: I2C_FUNC_* and I2C_AQ_*
_QUICK, _READ_BYTE, _UP_TO_WORDS, _WRITE_BLOCK, _I2C_BLOCKS = (
    0x10000, 0x20000, 0x7f0000, 0x2000000, 0xc000000)
FUNCTIONALITY = {
    "i2c": 1 | _UP_TO_WORDS | _WRITE_BLOCK | _I2C_BLOCKS,
    "noquick": 1 | _UP_TO_WORDS & ~_QUICK | _WRITE_BLOCK | _I2C_BLOCKS,
    "smbusblocks": _UP_TO_WORDS | _WRITE_BLOCK | _I2C_BLOCKS,  # as in Intel's PCs
    "smbus": _UP_TO_WORDS | _WRITE_BLOCK,  # as in AMD's
    "useless": _QUICK | _READ_BYTE,
}
NO_EMPTY_MESSAGES = 3 << 5
NO_REPEATED_START = 1 << 7
MULTIPLEXER = 0x70  # the address of a PCA9548


@dataclass(frozen=True)
class Adapter:
    khz: int = 100
    can: str = "i2c"  # one of FUNCTIONALITY
    max_write: int = 0
    max_messages: int = 0
    quirks: int = 0
    tells_clock: bool = True
    node: bool = True  # without one, a client comes from new_device
    breaks_after: int = 0  # bytes, after which it ends a message with EIO; no quirk says so
    no_answer: int = errno.ENXIO  # its error for an address that is not acknowledged
    channel_khz: int = 0  # it has a PCA9548, whose channels claim this clock
    skips_empty: bool = False  # it reports success for a message of no bytes, and sends nothing

    def __str__(self) -> str:
        traits = {self.can: self.can != "i2c", f"write{self.max_write}": self.max_write,
                  f"messages{self.max_messages}": self.max_messages, "quirks": self.quirks,
                  "untold": not self.tells_clock, "nodeless": not self.node,
                  f"breaks{self.breaks_after}": self.breaks_after, "mux": self.channel_khz,
                  "skipsempty": self.skips_empty,
                  errno.errorcode[self.no_answer]: self.no_answer != errno.ENXIO}
        return "-".join([f"{self.khz}kHz", *(word for word, there in traits.items() if there)])

    def _multiplexer(self, label: str) -> str:
        channels = "".join(f"""{label}_{channel}: i2c@{channel} {{
            reg = <{channel}>; #address-cells = <1>; #size-cells = <0>;
            clock-frequency = <{self.channel_khz * 1000}>; }};""" for channel in range(8))
        return bool(self.channel_khz) * f"""i2c-mux@{MULTIPLEXER:x} {{
            compatible = "nxp,pca9548"; reg = <{MULTIPLEXER}>;
            #address-cells = <1>; #size-cells = <0>; {channels} }};"""

    def source(self, label: str) -> str:
        """The end of a simulated module's properties, and its first child."""
        clock = f"clock-frequency = <{self.khz * 1000}>;" * self.tells_clock
        return f"""
            bus-khz = <{self.khz}>;
            bus-functionality = <{FUNCTIONALITY[self.can]}>;
            bus-max-write = <{self.max_write}>;
            bus-max-messages = <{self.max_messages}>;
            bus-quirks = <{self.quirks}>;
            bus-breaks-after = <{self.breaks_after}>;
            bus-no-answer = <{self.no_answer}>;
            bus-skips-empty = <{self.skips_empty:d}>;
            bus-multiplexer = <{MULTIPLEXER if self.channel_khz else 0}>;
            """ + self.node * f"""{label}: i2c {{
                #address-cells = <1>; #size-cells = <0>; {clock} {self._multiplexer(label)} }};"""


# As omap, tegra and rcar. There `i2cdetect -y` skips every address that a module can have.
NO_QUICK_WRITE = Adapter(can="noquick", quirks=NO_EMPTY_MESSAGES)
# As i2c-brcmstb, which serves the HDMI ports of a Raspberry Pi 4 or 5
HDMI = Adapter(skips_empty=True)
