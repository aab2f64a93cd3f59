# SPDX-License-Identifier: GPL-2.0-only
"""Apply a shipped overlay to a running system, as Raspberry Pi's dtoverlay command does.

The firmware resolves phandles first and then sets parameters. The command sets the parameters
and leaves the phandles to the kernel, which is strict about what it is given.
"""

from dataclasses import dataclass, replace

from rig.pi import flat_tree, overlay
from rig.pi.flat_tree import Node
from rig.pi.overlay import OverlayError


@dataclass
class Reference:
    """A cell that holds a phandle: that of a label in the base tree, or else one of our own."""

    node: Node
    prop: str
    offset: int
    label: str | None = None


def _references(tree: Node) -> list[Reference]:
    found = [Reference(tree[path], prop, offset) for path, places in tree["__local_fixups__"].walk()
             for prop in places.props for offset in places.cells(prop)]
    for label in tree["__fixups__"].props:
        for place in tree["__fixups__"].strings(label):
            path, prop, offset = place.split(":")
            found.append(Reference(tree[path], prop, int(offset), label))
    return found


def _list_references(tree: Node, references: list[Reference]) -> None:
    paths = {id(node): path for path, node in tree.walk()}
    fixups, local = tree["__fixups__"], tree["__local_fixups__"]
    fixups.props = dict.fromkeys(fixups.props, b"")
    local.children.clear()
    for cell in references:
        path = paths[id(cell.node)]
        if cell.label:
            fixups.props[cell.label] += f"{path}:{cell.prop}:{cell.offset}\0".encode()
        else:
            places = local
            for name in path.split("/")[1:]:
                places = places.child(name)
            places.props.setdefault(cell.prop, b"")
            places.props[cell.prop] += flat_tree.cells(cell.offset)


def prepare(name: str, params: dict[str, str]) -> bytes:
    """What "dtoverlay name key=value ..." hands to the kernel."""
    tree = overlay.load(name)
    references = _references(tree)
    overlay.set_parameters(tree, params)
    # For a deleted property the command forgets a label in the first cell, and nothing else.
    references = [cell for cell in references
                  if cell.prop in cell.node.props or cell.offset or not cell.label]
    for body, target in overlay.inward_fragments(tree):
        overlay.merge(body, target)
        own = [cell for cell in references if cell.node is body and not cell.label]
        references = [
            replace(cell, node=target) if cell.label and cell.node is body else cell
            for cell in references
            if cell.label or cell.node is not target or all(cell.prop != new.prop for new in own)]
        references += (replace(cell, node=target) for cell in own)
    _list_references(tree, references)
    return flat_tree.flatten(tree)


def _changes(body: Node, target: Node | None, path: str) -> list[str]:
    """Each node and property that a fragment makes or sets."""
    for prop in "#address-cells", "#size-cells":
        if target and prop in target.props and body.props.get(prop) not in (None,
                                                                            target.props[prop]):
            raise OverlayError(f"changes {path}:{prop}")
    found = [f"{path}:{prop}" for prop in body.props if prop != "phandle"]
    for child in body.children:
        there = target.get(child.name) if target else None
        if there and there.phandle and child.phandle:
            raise OverlayError(f"gives {path}/{child.name} a second phandle")
        found += [] if there else [f"{path}/{child.name}"]
        found += _changes(child, there, f"{path}/{child.name}")
    return found


def apply(base_dtb: bytes, prepared: bytes) -> bytes:
    """The tree afterwards, by the rules of the kernel's drivers/of/resolver.c and overlay.c."""
    base, tree = flat_tree.parse(base_dtb), flat_tree.parse(prepared)
    for cell in _references(tree):
        if len(cell.node.props.get(cell.prop, b"")) < cell.offset + 4:
            raise OverlayError(f"a fixup lists {cell.prop} of {cell.node.name}, which is gone")
    overlay.resolve(tree, base)

    # Every target must be there beforehand, and no two fragments may set the same thing.
    pairs = [(body, overlay.find_target(fragment, base))
             for fragment, body in overlay.awake_fragments(tree)]
    paths = {id(node): path.rstrip("/") for path, node in base.walk()}
    changes = [change for body, target in pairs
               for change in _changes(body, target, paths[id(target)])]
    if twice := {change for change in changes if changes.count(change) > 1}:
        raise OverlayError(f"two fragments set {', '.join(sorted(twice))}")
    for body, target in pairs:
        overlay.merge(body, target)
    return flat_tree.flatten(base, flat_tree.reservations(base_dtb))
