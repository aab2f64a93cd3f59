# SPDX-License-Identifier: GPL-2.0-only
"""
The simulated display that a LINE describes. Its wires follow the line's words and the defaults in
the man page. They never follow what the overlay makes of the line, so a wrong overlay shows.
"""

import subprocess
from dataclasses import replace

from rig import build
from rig.demo.machine import Demo
from rig.panel import boards
from rig.panel.boards import E1, E2, LIGHT, RS, RW, V0, Board
from rig.panel.tree import Panel
from rig.pi import overlay

PINS = {"pin_rs": RS, "pin_rw": RW, "pin_en": E1, "pin_en2": E2, "pin_bl": LIGHT,
        **{f"pin_d{bit}": bit for bit in range(8)}}
PWM_PINS = {"pin_pwm": LIGHT, "pin_contrast": V0}
DEFAULT_GPIOS = {"splc780": {RS: 20, E1: 21, 4: 6, 5: 13, 6: 19, 7: 26},
                 "splc780-lcd1": {RS: 17, E1: 27, 4: 22, 5: 23, 6: 24, 7: 25}}
# What pin_bl, pin_pwm and pin_contrast mean with no number
BARE_GPIO = 12
MODULES = {"mcp23008": boards.ADAFRUIT, "aip31068": boards.GROVE, "st7032": boards.AQM}
PLATES = {"clone": boards.PLATE_CLONE, "mono": boards.MONO_PLATE}


class Refused(Exception):
    """Its text is for the user."""


class Words(dict[str, str]):
    """A line's parameters. One without a value has "on"."""

    def number(self, name: str) -> int | None:
        if (value := self.get(name)) is None:
            return None
        if value in overlay.WORDS:
            return overlay.WORDS[value]
        return int(value, 8 if value.isdigit() and value.startswith("0") else 0)

    def is_on(self, name: str) -> bool:
        return bool(self.number(name))

    def pins(self, names: dict[str, int], defaults: dict[int, int]) -> dict[int, int]:
        """The GPIO or the port of each of the display's pins that is wired"""
        wired: dict[int, int | None] = dict(defaults)
        for name in names.keys() & self.keys():
            wired[names[name]] = (None if self[name] == "none" else
                                  BARE_GPIO if self[name] in ("on", "true") else self.number(name))
        return {pin: place for pin, place in wired.items() if place is not None}


def _config_rows(line: str) -> list[str]:
    """lcdctl judges the line. It is built without optimisation, since the user is waiting."""
    with build.folder("tool-demo") as folder:
        build.run("make", "-s", "-j2", "-C", build.TOP / "tools", f"OUTPUT={folder}/lcdctl",
                  "CC=gcc", "CFLAGS=-O0")
        done = subprocess.run([str(folder / "lcdctl"), "wiring", "--", line], text=True,
                              errors="replace", stdin=subprocess.DEVNULL, capture_output=True)
    if done.returncode:
        raise Refused(done.stderr.rstrip())
    return done.stdout.partition("\nIn config.txt:\n")[2].splitlines()


def _module(name: str, words: Words) -> Board:
    board = next((board for chip, board in MODULES.items() if words.is_on(chip)), boards.YWROBOT)
    usual_address = 0x26 if name == "splc780-i2c-lcd1" else board.address
    board = replace(board, address=words.number("addr") or usual_address)
    if not board.expander:
        return board

    ports = words.pins(PINS, board.ports())
    return replace(board, rs=ports[RS], rw=ports.get(RW), light=ports.get(LIGHT),
                   enables=tuple(ports[pin] for pin in (E1, E2) if pin in ports),
                   data=tuple(ports[bit] for bit in range(4, 8)),
                   light_low=words.is_on("bl_active_low"), default_map=False)


def _panel(name: str, words: Words) -> Panel:
    rom = words.get("rom", "a00")
    panel = Panel(words.number("display_width") or 16, words.number("display_height") or 2,
                  lines=words.number("lines"), rom=None if rom == "raw" else rom,
                  controller="ws0010" if words.is_on("ws0010") else None,
                  read_back=words.is_on("read_back"), declared=False)
    if name in DEFAULT_GPIOS:
        gpios = words.pins(PINS, DEFAULT_GPIOS[name]) | words.pins(PWM_PINS, {})
        panel = replace(panel, bus=8 if "pin_d0" in words else 4, rw="pin_rw" in words,
                        inverted=(LIGHT,) * words.is_on("bl_active_low"))
    elif name == "splc780-plate":
        plate = next((PLATES[word] for word in PLATES if words.is_on(word)), boards.PI_PLATE)
        return replace(panel, as_gpio=True,
                       board=replace(plate, address=words.number("addr") or plate.address))
    else:
        gpios = words.pins(PWM_PINS, {})
        panel = replace(panel, board=_module(name, words), slots=words.number("slots"),
                        microvolt=5000000 if words.get("supply") == "5" else None,
                        light_chip=words.get("light_chip"), light_addr=words.number("light_addr"))
    return replace(panel, header=tuple(sorted((gpio, pin) for pin, gpio in gpios.items())))


def _beyond_the_model(panel: Panel, words: Words) -> str | None:
    if "i2c-path" in words:
        return "the simulated Pi has only the header's I2C bus, so leave i2c-path out"
    if "pin_en2" in words and panel.chips == 1:
        return "only a simulated display of more than 80 cells has a second chip for pin_en2"
    if panel.height > 2 and panel.chips == 1 and words.number("buffer_width") not in (
            None, panel.width):
        return "its rows 3 and 4 start where rows 1 and 2 end, so leave buffer_width out"
    return None


def wired_as(line: str) -> Demo:
    rows = _config_rows(line)
    if not rows:
        raise Refused("This line cannot be simulated: the demo applies an overlay, and no overlay "
                      "takes bus, adapter or gpiochip.")

    name, parameters = overlay.parse_line(",".join(row.partition("=")[2] for row in rows))
    if name == "splc780-keys":
        raise Refused("This line cannot be simulated: it has no display. The demo needs no line "
                      "for keys, since the arrows, Enter and Escape of your terminal stand in.")

    words = Words(parameters)
    panel = _panel(name, words)
    if reason := _beyond_the_model(panel, words):
        raise Refused(f"This line cannot be simulated: {reason}.")
    return Demo(panel, config="".join(f"{row}\n" for row in rows),
                model="5-model-b" if words.is_on("pi5") else "4-model-b")
