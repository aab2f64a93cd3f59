# SPDX-License-Identifier: GPL-2.0-only
"""Debian's Raspberry Pi device trees, with lines of config.txt applied."""

import functools
from collections.abc import Iterable

from rig import build
from rig.pi import flat_tree, overlay
from rig.pi.flat_tree import Node

BOARDS = {"pi3": "bcm2837-rpi-3-b", "pi4": "bcm2711-rpi-4-b"}


def stock(board: str) -> bytes:
    return (build.fetch("6.12") / f"dtbs/{BOARDS[board]}.dtb").read_bytes()


@functools.cache
def small() -> bytes:
    """Only what the overlays use of a Pi 4's tree, for tests that merge hundreds of times"""
    tree = flat_tree.parse(stock("pi4"))
    symbols, soc = tree["__symbols__"], tree["soc"]
    symbols.props = {label: symbols.props[label] for label in ("gpio", "pwm", "i2c0", "i2c1")}
    soc.children = [tree[symbols.strings(label)[0]] for label in symbols.props]
    for node in soc.children:
        node.children.clear()
        node.props.pop("pinctrl-0", None)
    tree.children = [tree["aliases"], soc, symbols]
    return flat_tree.flatten(tree)


def applied(tree: bytes, lines: Iterable[str]) -> bytes:
    """Each line is what follows "dtoverlay=", such as "splc780,pin_rw=5,read_back"."""
    for line in lines:
        tree = overlay.apply(tree, *overlay.parse_line(line))
    return tree


def configured(*lines: str, board: str = "pi4") -> bytes:
    return applied(stock(board), lines)


def described(tree: Node, path: str) -> dict[str, object]:
    """A node's properties, with paths in place of phandles"""
    paths = {node.phandle: where for where, node in tree.walk() if node.phandle}
    node = tree[path]
    result: dict[str, object] = {prop: node.props[prop] for prop in node.props if prop != "phandle"}
    for prop in result:
        if prop in ("backlight", "pinctrl-0"):
            result[prop] = [paths[phandle] for phandle in node.cells(prop)]
        elif prop == "pwms" or prop.endswith("gpios"):
            values, step = node.cells(prop), 4 if prop == "pwms" else 3
            result[prop] = [(paths[values[at]], *values[at + 1:at + step])
                            for at in range(0, len(values), step)]
    return result
