# SPDX-License-Identifier: GPL-2.0-only
"""What the parameters of splc780-keys do to a Pi's tree, and the manual's trees for keys."""

import itertools

import pytest

from rig import manual
from rig.guest import inputs
from rig.pi import flat_tree, live_overlay, overlay, pi_trees
from rig.pi.flat_tree import cells
from rig.pi.pi_trees import described

GPIO = "/soc/gpio@7e200000"
CODES = {"prev": inputs.KEY_PREVIOUS, "next": inputs.KEY_NEXT, "ok": inputs.KEY_OK,
         "back": inputs.KEY_LAST}
PINS = {"prev": 23, "next": 24, "ok": 22, "back": 25, "a": 17, "b": 27}
ACTIVE_LOW, PULL_UP, NO_SUCH_PIN = 1, 0x10, 255


def added(dtb, base):
    """Each node that is new and not disabled"""
    tree, before = flat_tree.parse(dtb), flat_tree.parse(base)
    nodes = {path: described(tree, path) for path, _ in tree.walk() if not before.get(path)}
    return {path: props for path, props in nodes.items()
            if props.pop("status", None) != b"disabled\0"}


def added_by(line, base=None):
    base = base or pi_trees.small()
    return added(pi_trees.applied(base, [line]), base)


def line_of(pins):
    return ",".join(["splc780-keys", *(f"pin_{name}={gpio}" for name, gpio in pins.items())])


def expected(pins, steps=1):
    def contacts(*names):
        return [(GPIO, pins.get(name, NO_SUCH_PIN), ACTIVE_LOW | PULL_UP) for name in names]

    nodes = {f"/lcd-keys/key-{name}": {"gpios": contacts(name), "linux,code": cells(CODES[name]),
                                       "debounce-interval": cells(20)}
             for name in pins.keys() & CODES}
    if nodes:
        nodes["/lcd-keys"] = {"compatible": b"gpio-keys\0", "label": b"lcd-keys\0"}
    if pins.keys() & {"a", "b"}:
        nodes["/lcd-knob"] = {
            "compatible": b"rotary-encoder\0", "gpios": contacts("a", "b"),
            "linux,axis": cells(inputs.REL_X), "rotary-encoder,relative-axis": b"",
            "rotary-encoder,steps-per-period": cells(steps)}
    return nodes


def test_every_combination_of_pins_gives_just_those_keys():
    for count in range(len(PINS) + 1):
        for pins in map(dict, itertools.combinations(PINS.items(), count)):
            assert added_by(line_of(pins)) == expected(pins), pins


@pytest.mark.parametrize("board", pi_trees.BOARDS)
def test_whole_line_applies_to_a_real_tree_in_either_order(board):
    for pins in PINS, dict(reversed(PINS.items())):
        assert added_by(line_of(pins), pi_trees.stock(board)) == expected(PINS)


def test_knob_steps_are_those_that_the_kernel_takes():
    for steps in 1, 2, 4:
        nodes = expected({"a": 5, "b": 6}, steps)
        if steps == 4:
            nodes["/lcd-knob"]["gpios"][1] = (GPIO, 6, PULL_UP)
        assert added_by(f"splc780-keys,knob_steps={steps},pin_a=5,pin_b=6") == nodes
    assert added_by("splc780-keys,knob_steps=2") == {}
    with pytest.raises(overlay.OverlayError, match="knob_steps=3: not one of 1, 2, 4"):
        added_by("splc780-keys,knob_steps=3")


@pytest.mark.parametrize("name", PINS)
def test_key_on_a_pin_of_the_i2c_bus_asks_pinctrl_for_it(name):
    for gpio in 2, 3:
        pins, group = {**PINS, name: gpio}, f"{GPIO}/lcd-key-{name}"
        nodes = {**expected(pins), group: {"brcm,pins": cells(gpio), "brcm,function": cells(0)}}
        nodes["/lcd-keys" if name in CODES else "/lcd-knob"] |= {
            "pinctrl-names": b"default\0", "pinctrl-0": [group]}
        assert added_by(line_of(pins)) == nodes


@pytest.mark.parametrize("pins", [PINS, {"next": 4}, {"a": 2, "b": 3, "ok": 4}, {"ok": 3}], ids=str)
def test_running_kernel_gets_the_same_keys_as_at_boot(pins):
    base, line = pi_trees.small(), overlay.parse_line(line_of(pins))
    assert live_overlay.apply(base, live_overlay.prepare(*line)) == overlay.apply(base, *line)


def test_every_parameter_of_the_keys_is_tested():
    tested = {"knob_steps", *(f"pin_{name}" for name in PINS)}
    assert set(overlay.load("splc780-keys")["__overrides__"].props) == tested


@pytest.mark.parametrize("title,line", [
    ("Buttons and a knob", "splc780-keys,pin_a=17,pin_b=27,pin_ok=22,pin_back=25"),
    ("The Adafruit Pi plate", "splc780-plate")])
def test_the_manuals_tree_is_that_of_the_overlay(title, line):
    base = pi_trees.small()
    by_hand, shipped = added(manual.with_tree(base, title), base), added_by(line)
    assert by_hand == shipped
    assert [path for path in by_hand if path.startswith("/lcd-plate")] == [
        path for path in shipped if path.startswith("/lcd-plate")]
