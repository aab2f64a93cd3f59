# SPDX-License-Identifier: GPL-2.0-only
"""A LINE gives the driver the same properties through lcdctl and through the overlay."""

import random
import re

import pytest

from rig import build
from rig.guest.qemu import Guest
from rig.lcdctl.tool import for_host, lcdctl
from rig.panel import boards, treeless
from rig.panel.lcd import Lcd
from rig.panel.tree import Panel
from rig.pi import flat_tree, overlay, pi_trees

OVERLAYS = ["splc780", "splc780-lcd1", "splc780-backpack", "splc780-i2c", "splc780-i2c-lcd1"]
# Only the firmware can carry these out, so lcdctl makes no properties of them.
FOR_THE_BOOT = ["splc780-keys", "splc780-plate"]
RANDOM_LINES = {"splc780-backpack": 42, "splc780": 17}
# No line has this address, so no wrong pin map reaches the module.
HEADER = Panel(board=boards.Board("aside", "aip31068", 0x50), declared=False)
# The bus that i2c-path names: in the overlay's tree it is a Pi's I2C0, and in the guest this one's.
OTHER = Panel(20, board=HEADER.board, declared=False)
I2C0 = "/soc/i2c@7e205000"
FREE_PINS = [4, 5, 7, 8, 9, 10, 11, 12, 16, 18]

ON, OFF = ["", "=on", "=1", "=y", "=yes", "=true"], ["=off", "=0", "=n", "=no", "=false"]
SHAPES = [[], ["display_width=20", "display_height=4"], ["display_width=0x28"],
          ["display_height=1", "lines=2"], ["display_width=80", "display_height=1", "font_5x10"],
          ["display_width=4", "lines=1"], ["display_height=4", "buffer_width=020"]]
VALUES = {"rom": ["a00", "a02", "cyrillic", "european", "st7032", "ascii", "raw"],
          "exec_us": [1, 38, 10000], "clear_us": [1, 100000], "refresh_ms": [0, "off", 3600000],
          "label": ["front", "a b=c", r"a\x2cb", "Küche"], "addr": ["0x08", "0x3F", 32, "0x77"],
          "supply": ["3.3", "5"], "slots": [0, 6, 8], "i2c-path": [I2C0]}
ONLY_IN_A_TREE = {"pin_pwm", "pin_contrast", "pi5"}
# Each overlay is given the words that it knows. Together they have to reach all its parameters.
FIXED = ["display_height=1,lines=1,font_5x10,rom=a02,ws0010,exec_us=38,clear_us=1,refresh_ms=0,"
         f"label=front,addr=0x3f,i2c-path={I2C0},lcd0",
         "display_height=4,buffer_width=20,read_back,bl_active_low,pin_rs=7,pin_rw=6,pin_en=5,"
         "pin_bl=4,pin_d4=3,pin_d5=2,pin_d6=1,pin_d7=0,pin_d0=8,pin_d1=9,pin_d2=10,pin_d3=11,lcd1",
         "display_width=40,display_height=4,pin_en2=1,pin_rw=none,lcd2",
         "mcp23008,lcd3", "aip31068,light_chip=pca9633,light_addr=0x60,lcd4",
         "st7032,supply=5,slots=8,lcd5", "lcd6", "lcd7"]
FLAGS = {"sunplus,font-5x10", "sunplus,read-back", "sunplus,backlight-active-low"}
TEXTS = {"compatible", "label", "sunplus,character-rom", "sunplus,controller",
         "sunplus,light-chip"}
AS_PORTS = {"rs-gpios": "sunplus,rs-pin", "rw-gpios": "sunplus,rw-pin",
            "enable-gpios": "sunplus,enable-pins", "data-gpios": "sunplus,data-pins",
            "backlight-gpios": "sunplus,backlight-pin"}


@pytest.fixture(scope="module")
def guest():
    with Guest(treeless.pi(HEADER, OTHER), machine="raspi3b", cpus=4) as booted:
        booted.insmod("lcd-sim")
        treeless.equip(booted)
        Lcd(booted, HEADER).plug_in()
        Lcd(booted, OTHER).plug_in()
        yield booted


def parameters(name):
    return set(overlay.load(name)["__overrides__"].props)


def some(rng, choices):
    return [choice for choice in choices if rng.random() < 0.4]


def header_pins(rng, two_chips):
    names = some(rng, ["rs", "rw", "en", "d4", "d7", "bl"] if rng.random() < 0.5 else ["d5", "d6"])
    names += ["en2"] * two_chips + ["d0", "d1", "d2", "d3"] * (len(names) < 5 * rng.random())
    pins = dict(zip(names, rng.sample(FREE_PINS, len(names))))
    return [f"pin_{name}" + f"={pin}" * ((name, pin) != ("bl", 12)) for name, pin in pins.items()]


def ports(rng, board, two_chips):
    """Some of the board's ports change places."""
    wired = {treeless.PIN_NAMES[pin]: port for pin, port in board.ports().items()}
    moved = some(rng, wired) if rng.random() < 0.6 else []
    given = dict(zip(moved, rng.sample([wired[name] for name in moved], len(moved))))
    if two_chips or rng.random() < 0.3:
        spare = rng.choice([name for name in ("rw", "bl") if name in wired])
        given |= {"en2": given.get(spare, wired[spare])} if two_chips else {}
        given[spare] = "none"
    return [f"pin_{name}={port}" for name, port in given.items()]


def good_line(rng, name):
    known, words = parameters(name), []
    chip = rng.choice(["", "", "mcp23008", "aip31068", "st7032"]) if "st7032" in known else ""
    two_chips = chip in ("", "mcp23008") and rng.random() < 0.2
    if chip:
        words += [chip + rng.choice(ON)]
    if chip in ("", "mcp23008"):
        words += (ports(rng, boards.ADAFRUIT if chip else boards.YWROBOT, two_chips)
                  if "addr" in known else header_pins(rng, two_chips))
        pins = dict(word.partition("=")[::2] for word in words)
        has_rw = pins.get("pin_rw", "1" if "addr" in known and not chip else "none") != "none"
        words += [switch + rng.choice(ON + OFF)
                  for switch in some(rng, ["ws0010", "bl_active_low", *["read_back"] * has_rw])]
    words += ["display_width=40", "display_height=4"] if two_chips else [
        word for word in rng.choice(SHAPES) if (word, chip) != ("font_5x10", "st7032")]
    words += [f"{key}={rng.choice(VALUES[key])}" for key in some(rng, sorted(known & set(VALUES)))]
    words += some(rng, sorted(known & {f"lcd{rng.randrange(8)}"}) * 2)[:1]
    return ",".join([name, *rng.sample(words, len(words))])


def fixed_lines(name):
    """Each is a list of words. On the header, a pin that is not wired is left out."""
    known = parameters(name)
    kept = ([word for word in line.split(",") if word.partition("=")[0] in known
             and ("addr" in known or not word.endswith("=none"))] for line in FIXED)
    return [[name, *words] for words in kept if words]


def lines(name):
    rng = random.Random(name)
    return [name, *map(",".join, fixed_lines(name)),
            *(good_line(rng, name) for _ in range(RANDOM_LINES.get(name, 7)))]


def from_overlay(line):
    """
    The panel's node, as configfs would say it. There the polarity is a property, a number takes
    the place of an alias, and the panel of splc780-i2c is a backpack with the same wiring.
    """
    root = flat_tree.parse(pi_trees.applied(pi_trees.small(), [line]))
    path, node = next(found for found in root.walk() if "display-width-chars" in found[1].props)
    files = {"sunplus,device-number": alias[3:] for alias in root["aliases"].props
             if alias.startswith("lcd") and root["aliases"].strings(alias) == [path]}
    expander = "rs-gpios" in node.props and root.by_phandle(node.cells("rs-gpios")[0])
    expander = expander if expander and "nxp,pcf8574" in expander.strings("compatible") else None
    for name in node.props.keys() - {"phandle"}:
        if name in TEXTS or name in FLAGS:
            files[name] = node.strings(name)[0] if name in TEXTS else "1"
        elif name in AS_PORTS:
            files[AS_PORTS[name] if expander else name] = " ".join(map(str, node.cells(name)[1::3]))
        else:
            files[name] = " ".join(map(str, node.cells(name)))
    if "backlight-gpios" in node.props and node.cells("backlight-gpios")[2]:
        files["sunplus,backlight-active-low"] = "1"
    if expander:
        files |= {"compatible": "sunplus,splc780-pcf8574", "reg": str(expander.cells("reg")[0])}
    if "reg" in files:
        on_i2c0 = any((expander or node) is child for child in root[I2C0].children)
        files["adapter"] = "1" if on_i2c0 else "0"
    return files


def from_tool(guest, line):
    """restore does not wait for a module to answer."""
    guest.put("/tmp/line", line.replace(I2C0, f"/sim-{OTHER.name}/i2c"))
    said = guest.sh(f"""mkdir -p /etc/splc780; cp /tmp/line {treeless.SAVED}; lcdctl restore
                        cd {treeless.CONFIGFS}/*; grep . *; rmdir $PWD""")
    files = dict(row.split(":", 1) for row in said.splitlines())
    assert files.pop("live") == "1" and files.pop("dev_name")
    assert "adapter" in files or files.pop("gpiochip") == "pinctrl-bcm2835"
    return {name: value for name, value in files.items() if name not in FLAGS or value != "0"}


def without_idle_polarity(files):
    """With no light it means nothing, and a list of GPIOs has no place for it."""
    has_light = files.keys() & {"backlight-gpios", "sunplus,backlight-pin"} or not (
        files.keys() & {"rs-gpios", "sunplus,rs-pin"})
    return {name: value for name, value in files.items()
            if has_light or name != "sunplus,backlight-active-low"}


@pytest.mark.deep(but_first=1)
@pytest.mark.parametrize("name", OVERLAYS)
def test_line_gives_the_same_properties(guest, name):
    for line in lines(name):
        assert without_idle_polarity(from_tool(guest, line)) == without_idle_polarity(
            from_overlay(line)), line
    guest.log()


def test_every_overlay_is_tried():
    assert {*OVERLAYS, *FOR_THE_BOOT} == set(overlay.shipped())


@pytest.mark.parametrize("name", OVERLAYS)
def test_fixed_lines_reach_every_parameter(name):
    """A parameter is reached only by a line that would make another tree without it."""
    def tree(words):
        return pi_trees.applied(pi_trees.small(), [",".join(words)])

    reached = {word.partition("=")[0] for words in fixed_lines(name) for word in words[1:]
               if tree(words) != tree(other for other in words if other != word)}
    assert reached == parameters(name) - ONLY_IN_A_TREE


def test_help_names_every_parameter_that_add_takes():
    said = build.run(for_host(), "add", "--help")
    ranges = [f"{stem}{n}" for stem in re.findall(r"(\w+)0 to \w+7", said) for n in range(8)]
    every = set().union(*map(parameters, overlay.shipped()))
    assert every <= {*re.findall(r"[\w-]+", said), *ranges}


def test_tool_knows_the_parameters_of_each_overlay_and_no_others(guest):
    every = sorted(set().union(*map(parameters, overlay.shipped())))
    pairs = [(name, word) for name in overlay.shipped() for word in every]
    treeless.put(guest, treeless.SAVED, "".join(f"{name},{word},stop\n" for name, word in pairs))
    for (name, word), said in zip(pairs, lcdctl(guest, "restore").err.splitlines(), strict=True):
        foreign = f'no parameter "{word}"' in said or f"and not of {name}" in said
        assert foreign == (word not in parameters(name)), said
