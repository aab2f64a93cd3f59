# SPDX-License-Identifier: GPL-2.0-only
"""What each overlay parameter does to a Raspberry Pi's device tree.

Whole nodes are compared, so a parameter that writes to the wrong offset fails.
"""

import functools
import itertools
import re
import subprocess

import pytest

from rig import build, flat_tree, live_overlay, overlay, pi_trees
from rig.flat_tree import cells

GPIO = "/soc/gpio@7e200000"
PWM = "/soc/pwm@7e20c000"
I2C0 = "/soc/i2c@7e205000"
I2C1 = "/soc/i2c@7e804000"
EXPANDER = f"{I2C1}/gpio@27"


def lines(chip, *pins, flags=0):
    return [(chip, pin, flags) for pin in pins]


def panel(chip, data, enable, rs):
    return {
        "compatible": b"sunplus,splc780\0",
        "data-gpios": lines(chip, *data),
        "enable-gpios": lines(chip, enable),
        "rs-gpios": lines(chip, rs),
        "display-width-chars": cells(16),
        "display-height-chars": cells(2),
        "sunplus,character-rom": b"a00\0",
    }


def backpack(chip):
    return {**panel(chip, (4, 5, 6, 7), 2, 0),
            "rw-gpios": lines(chip, 1), "backlight-gpios": lines(chip, 3)}


DEFAULTS = {
    "splc780": ("/auxdisplay", panel(GPIO, (6, 13, 19, 26), 21, 20)),
    "splc780-i2c": ("/auxdisplay", backpack(EXPANDER)),
    "splc780-lcd1": ("/auxdisplay1", panel(GPIO, (22, 23, 24, 25), 27, 17)),
    "splc780-i2c-lcd1": ("/auxdisplay1", backpack(f"{I2C1}/gpio@26")),
}

# Parameters, and how the panel's node then differs from the default; None is absent.
COMMON = {
    "display_width=20": {"display-width-chars": cells(20)},
    "display_height=4": {"display-height-chars": cells(4)},
    "buffer_width=20": {"internal-buffer-width": cells(20)},
    "lines=2": {"sunplus,controller-lines": cells(2)},
    "font_5x10": {"sunplus,font-5x10": b""},
    "font_5x10=off": {},
    "rom=a00": {},
    "rom=a02": {"sunplus,character-rom": b"a02\0"},
    "rom=raw": {"sunplus,character-rom": None},
    "read_back": {"sunplus,read-back": b""},
    "read_back=off": {},
    "exec_us=53": {"sunplus,exec-time-us": cells(53)},
    "clear_us=2160": {"sunplus,clear-time-us": cells(2160)},
    "label=front": {"label": b"front\0"},
}
DIMMED = {"backlight": ["/auxdisplay-backlight"]}
ON_PINS = {
    **COMMON,
    "pin_d4=1,pin_d5=2,pin_d6=3,pin_d7=4": {"data-gpios": lines(GPIO, 1, 2, 3, 4)},
    "pin_d0=1,pin_d1=2,pin_d2=3,pin_d3=4": {"data-gpios": lines(GPIO, 1, 2, 3, 4, 6, 13, 19, 26)},
    "pin_d0=1,pin_d4=2,pin_d5=3,pin_d6=4,pin_d7=5":
        {"data-gpios": lines(GPIO, 1, 255, 255, 255, 2, 3, 4, 5)},
    "pin_rs=7": {"rs-gpios": lines(GPIO, 7)},
    "pin_en=7": {"enable-gpios": lines(GPIO, 7)},
    "pin_en2=16": {"enable-gpios": lines(GPIO, 21, 16)},
    "pin_en=7,pin_en2=16": {"enable-gpios": lines(GPIO, 7, 16)},
    "pin_rw=5": {"rw-gpios": lines(GPIO, 5)},
    "pin_bl": {"backlight-gpios": lines(GPIO, 12)},
    "pin_bl=true": {"backlight-gpios": lines(GPIO, 12)},
    "pin_bl=18": {"backlight-gpios": lines(GPIO, 18)},
    "pin_bl=18,bl_active_low": {"backlight-gpios": lines(GPIO, 18, flags=1)},
    "pin_bl=18,bl_active_low=off": {"backlight-gpios": lines(GPIO, 18)},
    "bl_active_low,pi5": {},
    "pin_pwm": DIMMED,
    "pin_pwm=12,pin_bl=12,bl_active_low": DIMMED,
    "pin_pwm=18,pin_contrast=12,pi5": {
        **DIMMED, "pwms": [(PWM, 0, 50000, 0)],
        "pinctrl-names": b"default\0", "pinctrl-0": [f"{GPIO}/auxdisplay-contrast"]},
}
ON_BACKPACK = {
    **COMMON,
    "pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3": {"data-gpios": lines(EXPANDER, 0, 1, 2, 3)},
    "pin_rs=6,pin_rw=5,pin_en=4,pin_bl=7,bl_active_low": {
        "rs-gpios": lines(EXPANDER, 6), "rw-gpios": lines(EXPANDER, 5),
        "enable-gpios": lines(EXPANDER, 4), "backlight-gpios": lines(EXPANDER, 7, flags=1)},
    "bl_active_low": {"backlight-gpios": lines(EXPANDER, 3, flags=1)},
    "pin_bl=none,bl_active_low": {"backlight-gpios": None},
    "pin_rw=none,pin_en2=1": {"rw-gpios": None, "enable-gpios": lines(EXPANDER, 2, 1)},
    "addr=0x3f": backpack(f"{I2C1}/gpio@3f"),
    f"addr=32,i2c-path={I2C0}": backpack(f"{I2C0}/gpio@20"),
}
CHANGES = {"splc780": ON_PINS, "splc780-i2c": ON_BACKPACK}


def tree_with(*config, board="pi4"):
    return flat_tree.parse(pi_trees.configured(*config, board=board))


@functools.cache
def small_tree():
    """Only what the overlays use of a Pi 4's tree, for tests that merge hundreds of times"""
    tree = tree_with()
    tree.children = [tree[name] for name in ("aliases", "soc", "__symbols__")]
    tree["soc"].children = [tree[path] for path in (GPIO, PWM, I2C0, I2C1)]
    tree[GPIO].children.clear()
    tree["__symbols__"].props = {label: tree["__symbols__"].props[label]
                                 for label in ("gpio", "pwm", "i2c1")}
    return flat_tree.flatten(tree)


def described(tree, path):
    """A node's properties, with paths in place of phandles."""
    paths = {node.phandle: where for where, node in tree.walk() if node.phandle}
    node = tree[path]
    result = {prop: value for prop, value in node.props.items() if prop != "phandle"}
    for prop in result:
        if prop in ("backlight", "pinctrl-0"):
            result[prop] = [paths[phandle] for phandle in node.cells(prop)]
        elif prop == "pwms" or prop.endswith("-gpios"):
            values, step = node.cells(prop), 4 if prop == "pwms" else 3
            result[prop] = [(paths[values[at]], *values[at + 1:at + step])
                            for at in range(0, len(values), step)]
    return result


def parameters(name):
    return set(flat_tree.parse(overlay.shipped()[name])["__overrides__"].props)


@pytest.mark.parametrize("board", pi_trees.BOARDS)
@pytest.mark.parametrize("name", DEFAULTS)
def test_defaults(name, board):
    path, expected = DEFAULTS[name]
    assert described(tree_with(name, board=board), path) == expected


@pytest.mark.parametrize("name", DEFAULTS)
def test_plain_fdtoverlay_gives_the_same_defaults(name, tmp_path):
    base = flat_tree.parse(pi_trees.stock("pi4"))
    base["__symbols__"].props["i2c_arm"] = base["__symbols__"].props["i2c1"]
    (tmp_path / "base").write_bytes(flat_tree.flatten(base))
    (tmp_path / "ours").write_bytes(overlay.shipped()[name])
    subprocess.run(["fdtoverlay", "-i", "base", "-o", "out", "ours"], cwd=tmp_path, check=True)
    path, expected = DEFAULTS[name]
    assert described(flat_tree.parse((tmp_path / "out").read_bytes()), path) == expected


@pytest.mark.parametrize("name,given", [(name, given) for name in CHANGES
                                        for given in CHANGES[name]])
def test_parameters_in_every_order(name, given):
    path, default = DEFAULTS[name]
    expected = {prop: value for prop, value in {**default, **CHANGES[name][given]}.items()
                if value is not None}
    for order in itertools.permutations(given.split(",")):
        merged = overlay.apply(small_tree(), *overlay.parse_line(",".join((name, *order))))
        assert described(flat_tree.parse(merged), path) == expected, order


@pytest.mark.parametrize("name", DEFAULTS)
def test_running_kernel_gets_the_same_tree_as_at_boot(name):
    base = small_tree()
    for given in CHANGES[name.removesuffix("-lcd1")]:
        for words in {given, *given.split(",")}:
            line = overlay.parse_line(f"{name},{words}")
            assert (live_overlay.apply(base, live_overlay.prepare(*line))
                    == overlay.apply(base, *line)), words


@pytest.mark.parametrize("pin", ["pin_d0", "pin_d1", "pin_d2", "pin_d3"])
def test_any_low_data_pin_widens_the_bus(pin):
    assert len(described(tree_with(f"splc780,{pin}=4"), "/auxdisplay")["data-gpios"]) == 8


@pytest.mark.parametrize("name", DEFAULTS)
def test_every_parameter_is_tested_and_in_the_manual(name):
    tested = {word.partition("=")[0] for given in CHANGES[name.removesuffix("-lcd1")]
              for word in given.split(",")}
    assert parameters(name) == tested
    manual = (build.TOP / "Documentation/raspberry-pi.rst").read_text()
    assert parameters(name) <= set(re.findall(r"``([\w-]+)``", manual))


@pytest.mark.parametrize("board", pi_trees.BOARDS)
@pytest.mark.parametrize("parameter,consumer,period", [
    ("pin_pwm", "/auxdisplay-backlight", 1000000), ("pin_contrast", "/auxdisplay", 50000)])
@pytest.mark.parametrize("value,pin,function,channel", [
    ("", 12, 4, 0), ("=true", 12, 4, 0), ("=12", 12, 4, 0), ("=13", 13, 4, 1),
    ("=18", 18, 2, 0), ("=19", 19, 2, 1), ("=18,pi5=off", 18, 2, 0),
    ("=12,pi5", 12, 4, 0), ("=13,pi5", 13, 4, 1), ("=18,pi5", 18, 2, 2), ("=19,pi5", 19, 2, 3)])
def test_pwm_pin_function_and_channel(board, parameter, consumer, period,
                                      value, pin, function, channel):
    for order in itertools.permutations(f"{parameter}{value}".split(",")):
        tree = tree_with(",".join(("splc780", *order)), board=board)
        node = described(tree, consumer)
        assert node["pwms"] == [(PWM, channel, period, 0)]
        group, = node["pinctrl-0"]
        assert described(tree, group) == {"brcm,pins": cells(pin),
                                          "brcm,function": cells(function)}
        assert tree[PWM].strings("status") == ["okay"]


@pytest.mark.parametrize("given,channel", [("pin_pwm=18", 0), ("pin_pwm=18,pi5", 2)])
def test_active_low_inverts_the_backlight_but_not_the_contrast(given, channel):
    tree = tree_with(f"splc780,bl_active_low,pin_contrast=13,{given}")
    assert described(tree, "/auxdisplay-backlight")["pwms"] == [(PWM, channel, 1000000, 1)]
    assert described(tree, "/auxdisplay")["pwms"] == [(PWM, 1, 50000, 0)]


def test_pwm_takes_three_cells_on_a_tree_that_had_two():
    base = flat_tree.parse(pi_trees.stock("pi3"))
    base[PWM].props["#pwm-cells"] = cells(2)
    merged = overlay.apply(flat_tree.flatten(base), "splc780", {"pin_pwm": "12"})
    assert flat_tree.parse(merged)[PWM].cells("#pwm-cells") == [3]


def test_default_overlay_touches_only_the_panel_and_its_alias():
    before, after = ({path: node.props for path, node in tree.walk()}
                     for tree in (tree_with(), tree_with("splc780")))
    assert {path for path in after if after[path] != before.get(path)} == {
        "/auxdisplay", "/aliases"}


def test_backpack_turns_its_bus_on_and_sits_at_its_address():
    base = flat_tree.parse(pi_trees.stock("pi4"))
    base[I2C1].props["status"] = b"disabled\0"
    tree = flat_tree.parse(overlay.apply(flat_tree.flatten(base), "splc780-i2c", {"addr": "0x3f"}))
    assert tree[I2C1].strings("status") == ["okay"]
    assert described(tree, f"{I2C1}/gpio@3f") == {
        "compatible": b"nxp,pcf8574\0", "reg": cells(0x3f),
        "gpio-controller": b"", "#gpio-cells": cells(2)}


@pytest.mark.parametrize("first", ["splc780", "splc780-i2c"])
@pytest.mark.parametrize("second", ["splc780-lcd1", "splc780-i2c-lcd1"])
def test_two_panels_keep_their_numbers_in_either_order(first, second):
    for order in (first, second), (second, first):
        tree = tree_with(*order)
        for alias, name in ("lcd0", first), ("lcd1", second):
            path, expected = DEFAULTS[name]
            assert tree["aliases"].strings(alias) == [path]
            assert described(tree, path) == expected


def test_two_panels_dim_apart():
    tree = tree_with("splc780,pin_d5=5,pin_pwm=12", "splc780-lcd1,pin_pwm=13")
    for path, pin, channel in ("/auxdisplay", 12, 0), ("/auxdisplay1", 13, 1):
        light = described(tree, *described(tree, path)["backlight"])
        assert light["pwms"] == [(PWM, channel, 1000000, 0)]
        assert tree[light["pinctrl-0"][0]].cells("brcm,pins") == [pin]


@pytest.mark.parametrize("line,complaint", [
    ("splc780,rom=a01", "rom=a01: not one of a00, a02, raw"),
    ("splc780,pin_pwm=17", "pin_pwm=17: not one of 12, 13, 18, 19"),
    ("splc780,pin_contrast=17", "pin_contrast=17: not one of 12, 13, 18, 19"),
    ("splc780-i2c,pin_rw=left", "pin_rw=left: not a number"),
    ("splc780,addr=0x27", "unknown parameter addr"),
    ("splc780-i2c,i2c-path=/nowhere", "no node /nowhere")])
def test_bad_parameter_is_refused(line, complaint):
    with pytest.raises(overlay.OverlayError, match=complaint):
        pi_trees.configured(line)


@pytest.mark.parametrize("page", ["raspberry-pi", "wiring", "troubleshooting"])
def test_the_manuals_lines_fit_config_txt_and_apply(page):
    text = (build.TOP / f"Documentation/{page}.rst").read_text()
    examples = re.findall(r"^ +dtoverlay=splc780.*(?:\n +dtparam=.*)*", text, re.MULTILINE)
    assert examples
    for example in examples:
        rows = example.split()
        assert max(map(len, rows)) < 98
        tree = tree_with(",".join(row.partition("=")[2] for row in rows))
        path, _ = DEFAULTS[rows[0].partition("=")[2].partition(",")[0]]
        pins = [pin for prop, value in described(tree, path).items() if prop.endswith("-gpios")
                for _, pin, _ in value]
        pins += [node.cells("brcm,pins")[0] for node in tree[GPIO].children
                 if node.name.startswith("auxdisplay")]
        assert len(set(pins)) == len(pins) and max(pins) <= 27, example
