# SPDX-License-Identifier: GPL-2.0-only
"""Apply a shipped overlay and its parameters as a Raspberry Pi's firmware does.

Debian has no tool that reads __overrides__. This one knows the forms that our
overlays use, and refuses any other instead of guessing. live_overlay.py has the
other way in, through a running kernel.
"""

import functools
import re
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from rig import build
from rig.pi import flat_tree
from rig.pi.flat_tree import Node

WORDS = {"y": 1, "yes": 1, "on": 1, "true": 1, "n": 0, "no": 0, "off": 0, "false": 0}
TARGET = re.compile(r"(?P<prop>[\w,-]+)(?::(?P<offset>\d+)|(?P<flag>\?))?"
                    r"(?:=(?P<literal>.+)|\{(?P<table>.+)\})?")
STRING = r"""([^\\]|\\([abfnrtv\\'"]|x[0-9a-fA-F]{2}|(?![4-7][0-7]{2})[0-7]))*"""


class OverlayError(Exception):
    """The firmware would refuse this overlay or parameter."""


@functools.cache
def shipped() -> dict[str, bytes]:
    """Every overlay by name. Each process builds its own, so workers cannot collide."""
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([build.TOP / "scripts/build-overlays", folder], check=True)
        return {file.stem: file.read_bytes() for file in Path(folder).glob("*.dtbo")}


def load(name: str) -> Node:
    if name not in shipped():
        raise OverlayError(f"no overlay {name}; there are {', '.join(sorted(shipped()))}")
    return flat_tree.parse(shipped()[name])


def parse_line(line: str) -> tuple[str, dict[str, str]]:
    """The name and parameters in what follows "dtoverlay=", such as "splc780,read_back"."""
    name, *words = line.split(",")
    pairs = (word.partition("=") for word in words)
    return name, {key: value if given else "on" for key, given, value in pairs}


def apply(base_dtb: bytes, name: str, params: dict[str, str]) -> bytes:
    """The tree after "dtoverlay=name,key=value,...". Give a bare flag as "on"."""
    base, overlay = flat_tree.parse(base_dtb), load(name)
    resolve(overlay, base)
    set_parameters(overlay, params)
    for body, target in inward_fragments(overlay):
        merge(body, target)
    for fragment, body in awake_fragments(overlay):
        target = find_target(fragment, base)
        if target.name == "aliases":
            _rebase_paths(body, overlay, base)
        merge(body, target)
    return flat_tree.flatten(base, flat_tree.reservations(base_dtb))


def resolve(overlay: Node, base: Node) -> None:
    _renumber(overlay, max(node.phandle for _, node in base.walk()))
    _link(overlay, base)


def _put_cell(node: Node, prop: str, offset: int, value: int) -> None:
    old = node.props.get(prop, b"").ljust(offset + 4, b"\0")
    node.props[prop] = old[:offset] + flat_tree.cells(value) + old[offset + 4:]


def _renumber(overlay: Node, shift: int) -> None:
    """Move the overlay's own phandles above those of the base tree."""
    for _, node in overlay.walk():
        if node.phandle:
            _put_cell(node, "phandle", 0, node.phandle + shift)
    for path, places in overlay["__local_fixups__"].walk():
        node = overlay[path]
        for prop in places.props:
            for at in places.cells(prop):
                _put_cell(node, prop, at,
                          int.from_bytes(node.props[prop][at:at + 4], "big") + shift)


def _link(overlay: Node, base: Node) -> None:
    """Fill in the base tree's labels. The firmware wants those of dormant fragments too."""
    fixups = overlay["__fixups__"]
    symbols = base.get("__symbols__") or Node("")
    for label in fixups.props:
        # Only Raspberry Pi's own trees name the header's bus i2c_arm.
        known = "i2c1" if label == "i2c_arm" and label not in symbols.props else label
        if known not in symbols.props:
            raise OverlayError(f"the base tree has no label {label} (compile it with dtc -@)")
        target = base[symbols.strings(known)[0]]
        if not target.phandle:
            raise OverlayError(f"the base tree's {label} has no phandle")
        for place in fixups.strings(label):
            path, prop, at = place.split(":")
            _put_cell(overlay[path], prop, int(at), target.phandle)


def _targets(data: bytes) -> Iterator[tuple[int, str]]:
    while data:
        phandle, spec = int.from_bytes(data[:4], "big"), flat_tree.string_at(data, 4)
        data = data[data.index(0, 4) + 1:]
        # A number's value, or that of an entry in its table, may stand in the next cell.
        while ":" in spec and spec.endswith("="):
            spec, data = f"{spec}{int.from_bytes(data[:4], 'big')}", data[4:]
            if "{" in spec:
                spec, data = f"{spec},{flat_tree.string_at(data, 0)}", data[data.index(0) + 1:]
        yield phandle, spec


def set_parameters(overlay: Node, params: dict[str, str]) -> None:
    for key, value in params.items():
        _set_parameter(overlay, key, value)


def _set_parameter(overlay: Node, key: str, value: str) -> None:
    known = overlay["__overrides__"].props
    if key not in known:
        raise OverlayError(f"unknown parameter {key}")
    try:
        for phandle, spec in _targets(known[key]):
            node = overlay.by_phandle(phandle) if phandle else None
            if node:
                _set_property(node, spec, value)
            else:
                _switch_fragments(overlay, spec, value)
    except OverlayError as error:
        raise OverlayError(f"{key}={value}: {error}") from None


def _number(value: str) -> int:
    if value in WORDS:
        return WORDS[value]
    # C's rules: a leading zero means octal, and nothing at all means 0.
    for pattern, radix in ("0[xX][0-9a-fA-F]+", 16), ("0[0-7]*|", 8), ("[1-9][0-9]*", 10):
        if re.fullmatch(pattern, value):
            return int(value or "0", radix) & 0xFFFFFFFF
    raise OverlayError("not a number")


def _unescape(value: str) -> bytes:
    """A string has C's escapes, with exactly two digits after an x."""
    if not re.fullmatch(STRING, value):
        raise OverlayError("a backslash that is not an escape")
    return value.encode().decode("unicode_escape").encode("latin-1")


def _look_up(table: str, value: str) -> str:
    """An entry is "key=result", or "key" for itself. The empty key matches anything."""
    entries = [entry.partition("=") for entry in table.removesuffix(",").split(",")]
    for wanted in value, "":
        for key, has_result, result in entries:
            if key == wanted:
                return result if has_result else value
    raise OverlayError(f"not one of {', '.join(key for key, _, _ in entries)}")


def _set_property(node: Node, spec: str, value: str) -> None:
    match = TARGET.fullmatch(spec)
    if not match or match["prop"] in ("status", "bootargs") and spec != "status=okay":
        raise NotImplementedError(f"override {spec!r}")
    prop = match["prop"]
    if match["table"]:
        value = _look_up(match["table"], value)
    value = match["literal"] or value

    if match["flag"]:
        node.props.pop(prop, None)
        if _number(value):
            node.props[prop] = b""
    elif match["offset"]:
        _put_cell(node, prop, int(match["offset"]), _number(value))
        if prop == "reg" and "@" in node.name:
            node.name = f"{node.name.partition('@')[0]}@{node.cells('reg')[0]:x}"
    elif prop == "name":
        node.name = value
    else:
        node.props[prop] = _unescape(value) + b"\0"


def _switch_fragments(overlay: Node, spec: str, value: str) -> None:
    if not re.fullmatch(r"([-+=!]\d+)+", spec):
        raise NotImplementedError(f"override {spec!r}")
    on = bool(_number(value))  # older firmware wants a number even for + and -
    for action, number in re.findall(r"(.)(\d+)", spec):
        awake = {"+": True, "-": False, "=": on, "!": not on}[action]
        body, = overlay[f"fragment@{number}"].children
        body.name = "__overlay__" if awake else "__dormant__"


def merge(source: Node, target: Node, top: bool = True) -> None:
    target.props.update((prop, value) for prop, value in source.props.items()
                        if not (top and prop == "phandle"))
    for child in source.children:
        # A new node goes before its siblings, and so is probed before them.
        if target.get(child.name) is None:
            target.children.insert(0, Node(child.name))
        merge(child, target[child.name], top=False)


def find_target(fragment: Node, base: Node) -> Node:
    if "target-path" in fragment.props:
        path = fragment.strings("target-path")[0]
        alias, _, rest = path.partition("/")
        aliases = base.get("aliases") or Node("")
        if alias in aliases.props:
            path = f"{aliases.strings(alias)[0]}/{rest}"
        target = base.get(path) if path.startswith("/") else None
    else:
        path = f"with phandle {fragment.cells('target')[0]}"
        target = base.by_phandle(fragment.cells("target")[0])
    if target is None:
        raise OverlayError(f"the base tree has no node {path}")
    return target


def awake_fragments(overlay: Node) -> Iterator[tuple[Node, Node]]:
    """Each with its body"""
    for fragment in overlay.children:
        if body := fragment.get("__overlay__"):
            yield fragment, body


def inward_fragments(overlay: Node) -> Iterator[tuple[Node, Node]]:
    """Body and target of those that aim at the overlay's own nodes. Each then falls dormant."""
    for fragment, body in awake_fragments(overlay):
        if own := "target" in fragment.props and overlay.by_phandle(fragment.cells("target")[0]):
            yield body, own
            body.name = "__dormant__"


def _rebase_paths(aliases: Node, overlay: Node, base: Node) -> None:
    """A path into a fragment becomes the path at which that fragment lands."""
    for alias in aliases.props:
        fragment, inside, rest = aliases.strings(alias)[0].partition("/__overlay__")
        if inside:
            target = find_target(overlay[fragment], base)
            path = next(path for path, node in base.walk() if node is target)
            aliases.props[alias] = f"{path.rstrip('/')}{rest}\0".encode()
