# SPDX-License-Identifier: GPL-2.0-only
"""The binding passes dt-schema, takes the overlays and the manual, and refuses bad nodes."""

import re
import shutil
import subprocess

import pytest

from rig import build, manual
from rig.pi import flat_tree, pi_trees
from rig.pi.flat_tree import Node, cells

BINDING = build.TOP / "dt-bindings/sunplus,splc780.yaml"

GOOD = [
    "splc780",
    "splc780-lcd1,pin_pwm",
    "splc780-i2c",
    "splc780-i2c-lcd1,pin_rw=none,pin_bl=none,rom=raw",
    "splc780,pin_d0=22,pin_d1=23,pin_d2=24,pin_d3=25,pin_rw=5,read_back,rom=a02",
    "splc780,display_width=40,display_height=4,pin_en2=16,pin_bl=12,bl_active_low",
    "splc780,display_width=20,display_height=4,buffer_width=20,label=front",
    "splc780,display_width=80,display_height=1,font_5x10",
    "splc780,display_width=4,lines=1,font_5x10",
    "splc780,display_height=1,lines=2,exec_us=10000,clear_us=100000",
    "splc780,pin_d5=5,pin_pwm=18,pin_contrast=13,pi5",
    "splc780,ws0010,refresh_ms=0,rom=cyrillic",
    "splc780-i2c,ws0010,refresh_ms=3600000,rom=european",
    "splc780-backpack,read_back,rom=ascii,display_width=20,display_height=4",
    "splc780-backpack,mcp23008,pin_rw=0,read_back,ws0010,bl_active_low",
    "splc780-backpack,aip31068,display_width=20,display_height=4,refresh_ms=0,lcd3",
    "splc780-backpack,st7032,supply=5,slots=0,display_width=40",
    "splc780-backpack,aip31068,light_chip=pca9633-mono,light_addr=0x62",
    "splc780-backpack,pin_pwm=18,pi5",
    "splc780-plate,read_back",
    "splc780-plate,clone",
    "splc780-keys,pin_prev=23,pin_next=24,pin_ok=3,pin_back=25,pin_a=17,pin_b=27,knob_steps=2",
    *manual.overlay_lines(manual.page("i2c")),
]
# The kernel's own bindings, which the keys are held against
FOR_KEYS = ("gpio-keys.yaml", "input.yaml", "rotary-encoder.yaml")

# A board with the labels that the manual's trees use
BOARD = """/dts-v1/; / {
    gpio: gpio { gpio-controller; #gpio-cells = <2>; };
    i2c1: i2c { };
    spi0: spi { };
};"""

# Parameters that make no panel, and the property that the complaint must name.
BAD = {
    "display_width=0": "display-width-chars",
    "display_width=41": "display-width-chars",
    "display_width=81,display_height=1": "display-width-chars",
    "display_height=0": "display-height-chars",
    "display_height=5": "display-height-chars",
    "display_width=21,display_height=3": "enable-gpios",
    "pin_en2=16": "enable-gpios",
    "buffer_width=65": "internal-buffer-width",
    "lines=3": "sunplus,controller-lines",
    "lines=1,display_height=4": "sunplus,controller-lines",
    "font_5x10": "sunplus,controller-lines",
    "font_5x10,display_height=1,lines=2": "sunplus,controller-lines",
    "read_back": "rw-gpios",
    "exec_us=0": "sunplus,exec-time-us",
    "exec_us=10001": "sunplus,exec-time-us",
    "clear_us=100001": "sunplus,clear-time-us",
    "refresh_ms=3600001": "sunplus,refresh-ms",
}
BAD_ON_I2C = {
    "pin_rs=8": "sunplus,rs-pin",
    "pin_rw=8": "sunplus,rw-pin",
    "pin_en=8": "sunplus,enable-pins",
    "pin_d7=8": "sunplus,data-pins",
    "pin_bl=8": "sunplus,backlight-pin",
    "pin_rw=none,pin_en2=1": "sunplus,enable-pins",
    "display_width=40,display_height=4": "sunplus,enable-pins",
    "display_width=40,display_height=4,pin_rw=none": "sunplus,enable-pins",
    "pin_rw=none,read_back": "sunplus,rw-pin",
    "mcp23008,read_back": "sunplus,rw-pin",
    "supply=5": "sitronix,supply-microvolt",
    "aip31068,slots=8": "sitronix,glyph-slots",
    "aip31068,read_back": "sunplus,read-back",
    "aip31068,pin_rs=0": "sunplus,rs-pin",
    "aip31068,bl_active_low": "sunplus,backlight-active-low",
    "aip31068,display_width=40,display_height=4": "sunplus,enable-pins",
    "aip31068,light_addr=0x62": "sunplus,light-chip",
    "aip31068,light_chip=sn3193,light_addr=3": "sunplus,light-address",
    "aip31068,light_chip=sn3193,pin_pwm": "sunplus,light-chip",
    "st7032,read_back": "sunplus,read-back",
    "st7032,ws0010": "sunplus,controller",
    "st7032,display_height=1,font_5x10": "sunplus,font-5x10",
    "st7032,display_height=4": "display-height-chars",
}
REFUSED = {f"{name},{given}": prop
           for name, cases in (("splc780", BAD), ("splc780-backpack", BAD_ON_I2C))
           for given, prop in cases.items()}

# Faults that no parameter can make: a good line, a property, and its new value or None
PINS, MAPPED, ST7032 = ("splc780,display_height=4,pin_pwm", "splc780-backpack,pin_rs=0",
                        "splc780-backpack,st7032")
GPIO, PWM = 1000, 1001
LINE = cells(GPIO, 1, 0)
DAMAGE = {
    "five data lines": (PINS, "data-gpios", LINE * 5),
    "three data lines": (PINS, "data-gpios", LINE * 3),
    "three enables": (PINS, "enable-gpios", LINE * 3),
    "no RS": (PINS, "rs-gpios", None),
    "two backlights": (PINS, "backlight-gpios", LINE),
    "colours beside a dimmer": (PINS, "sunplus,rgb-gpios", LINE * 3),
    "two colours": ("splc780", "sunplus,rgb-gpios", LINE * 2),
    "light chip on pins": ("splc780", "sunplus,light-chip", b"sn3193\0"),
    "unknown light chip": (ST7032, "sunplus,light-chip", b"pca9685\0"),
    "unknown ROM": (PINS, "sunplus,character-rom", b"raw\0"),
    "unknown controller": (PINS, "sunplus,controller", b"st7032\0"),
    "unknown property": (PINS, "sunplus,colour", cells(1)),
    "address on pins": (PINS, "reg", cells(0x27)),
    "port on pins": (PINS, "sunplus,rw-pin", cells(1)),
    "no address": (MAPPED, "reg", None),
    "line on a backpack": (MAPPED, "rs-gpios", LINE),
    "light's line on a backpack": (MAPPED, "backlight-gpios", LINE),
    "map without RS": (MAPPED, "sunplus,rs-pin", None),
    "map without E": (MAPPED, "sunplus,enable-pins", None),
    "map without data": (MAPPED, "sunplus,data-pins", None),
    "three data ports": (MAPPED, "sunplus,data-pins", cells(4, 5, 6)),
    "light's port alone": ("splc780-backpack", "sunplus,backlight-pin", cells(3)),
    "PWM on an ST7032": (ST7032, "pwms", cells(PWM, 0, 50000, 0)),
    "unknown supply": (ST7032, "sitronix,supply-microvolt", cells(1800000)),
    "seven slots": (ST7032, "sitronix,glyph-slots", cells(7)),
}
UNDAMAGED = sorted({line for line, _, _ in DAMAGE.values()} - set(GOOD))


def run(*command, **options):
    """All that a tool printed. Those of dt-schema exit with 0 whatever they find."""
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                          **options)
    assert done.returncode == 0, done.stdout
    return done.stdout


def panels_of(tree):
    return [node for _, node in tree.walk() if "display-width-chars" in node.props]


def keys_of(tree):
    return [node for node in tree.children if re.fullmatch("lcd-(keys|knob|plate)", node.name)]


def panel_of(tree):
    found, = panels_of(tree)
    return found


def trimmed(tree):
    """The panels, the keys and what they point at; the rest of a Pi's tree only takes time."""
    assert panels_of(tree) or keys_of(tree)
    providers = {GPIO: {"#gpio-cells": cells(2)}, PWM: {"#pwm-cells": cells(3)}}
    for _, node in tree.walk():
        if node.phandle and (counts := {"#gpio-cells", "#pwm-cells"} & set(node.props)):
            providers[node.phandle] = {prop: node.props[prop] for prop in counts}
    bus = Node("i2c", {"#address-cells": cells(1), "#size-cells": cells(0)},
               [Node(f"display{number or ''}", panel.props)
                for number, panel in enumerate(panels_of(tree))])
    return flat_tree.flatten(Node("", {"compatible": b"board\0", "model": b"board\0"}, [
        bus, *keys_of(tree), *(Node(f"provider{phandle}", {**props, "phandle": cells(phandle)})
                               for phandle, props in providers.items())]))


def configured(line):
    return flat_tree.parse(pi_trees.applied(pi_trees.small(), [line]))


def damaged(line, prop, value):
    tree = configured(line)
    panel_of(tree).props[prop] = value
    if value is None:
        del panel_of(tree).props[prop]
    return tree


@pytest.fixture(scope="module")
def schemas(tmp_path_factory):
    """The binding, placed as in a kernel tree: dt-schema holds its path against its $id."""
    folder = tmp_path_factory.mktemp("schemas")
    (folder / "auxdisplay").mkdir()
    shutil.copy(BINDING, folder / "auxdisplay")
    (folder / "input").mkdir()
    for name in FOR_KEYS:
        shutil.copy(build.fetch("source") / "Documentation/devicetree/bindings/input" / name,
                    folder / "input")
    return folder


@pytest.fixture(scope="module")
def complaints(schemas, tmp_path_factory):
    """What dt-validate says of each case. One run serves all, since it is slow to start."""
    folder = tmp_path_factory.mktemp("trees")
    trees = {line: configured(line) for line in (*GOOD, *UNDAMAGED, *REFUSED)}
    board = subprocess.check_output(["dtc", "-q", "-@"], input=BOARD.encode())
    trees.update((title, flat_tree.parse(manual.with_tree(board, title)))
                 for title in manual.trees())
    trees.update((name, damaged(*how)) for name, how in DAMAGE.items())
    trees["knob of three steps"] = knob = configured("splc780-keys,pin_a=17,pin_b=27")
    knob["lcd-knob"].props["rotary-encoder,steps-per-period"] = cells(3)
    trees["key without a code"] = button = configured("splc780-keys,pin_ok=22")
    del button["lcd-keys/key-ok"].props["linux,code"]
    files = {name: folder / f"case{number}.dtb" for number, name in enumerate(trees)}
    for name, tree in trees.items():
        files[name].write_bytes(trimmed(tree))

    files["examples"] = folder / "examples.dtb"
    run("dtc", "-q", "-o", files["examples"], input=run("dt-extract-example", BINDING))

    said = run("dt-validate", "-s", schemas, *files.values())
    reports = re.split(rf"^(?={re.escape(str(folder))})", said, flags=re.MULTILINE)
    assert reports[0] == ""
    return {name: "".join(report for report in reports
                          if re.match(rf"{re.escape(str(file))}: (display|lcd-)", report))
            for name, file in files.items()}


def blames(complaint, prop):
    """Debian 13's dt-schema gives only the value of a property that is forbidden outright."""
    return prop in complaint or "): False schema does not allow" in complaint


def test_binding_passes_the_meta_schema(schemas):
    assert run("dt-doc-validate", "-u", schemas, schemas / "auxdisplay" / BINDING.name) == ""


@pytest.mark.parametrize("case", ["examples", *GOOD, *UNDAMAGED, *manual.trees()])
def test_good_node_validates(complaints, case):
    assert complaints[case] == ""


@pytest.mark.parametrize("line", REFUSED)
def test_impossible_panel_is_refused(complaints, line):
    assert blames(complaints[line], REFUSED[line])


@pytest.mark.parametrize("fault", DAMAGE)
def test_damaged_node_is_refused(complaints, fault):
    assert blames(complaints[fault], DAMAGE[fault][1])


def test_keys_are_held_against_the_kernels_bindings(complaints):
    assert "steps-per-period" in complaints["knob of three steps"]
    assert "linux,code" in complaints["key without a code"]
