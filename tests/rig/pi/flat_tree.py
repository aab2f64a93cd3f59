# SPDX-License-Identifier: GPL-2.0-only
"""A flattened device tree as nested Python objects, and back."""

from __future__ import annotations

import struct
from collections.abc import Iterator
from dataclasses import dataclass, field

MAGIC = 0xD00DFEED
HEADER = struct.Struct(">10I")
BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9
NO_RESERVATIONS = bytes(16)


def cells(*values: int) -> bytes:
    return struct.pack(f">{len(values)}I", *values)


def string_at(data: bytes, start: int) -> str:
    return data[start:data.index(0, start)].decode()


@dataclass
class Node:
    name: str
    props: dict[str, bytes] = field(default_factory=dict)
    children: list[Node] = field(default_factory=list)

    def get(self, path: str) -> Node | None:
        first, _, rest = path.strip("/").partition("/")
        if not first:
            return self
        return next((child.get(rest) for child in self.children if child.name == first), None)

    def __getitem__(self, path: str) -> Node:
        node = self.get(path)
        if node is None:
            raise KeyError(f"the tree has no node {path}")
        return node

    def child(self, name: str) -> Node:
        """The child of that name, added if it is missing."""
        if self.get(name) is None:
            self.children.append(Node(name))
        return self[name]

    def walk(self, path: str = "") -> Iterator[tuple[str, Node]]:
        yield path or "/", self
        for child in self.children:
            yield from child.walk(f"{path}/{child.name}")

    def cells(self, prop: str) -> list[int]:
        return [value for value, in struct.iter_unpack(">I", self.props[prop])]

    def strings(self, prop: str) -> list[str]:
        return self.props[prop].decode().split("\0")[:-1]

    @property
    def phandle(self) -> int:
        return int.from_bytes(self.props.get("phandle", b""), "big")

    def by_phandle(self, phandle: int) -> Node | None:
        return next((node for _, node in self.walk() if node.phandle == phandle), None)


def parse(blob: bytes) -> Node:
    if len(blob) < HEADER.size or blob[:4] != cells(MAGIC):
        raise ValueError("not a flattened device tree")
    _, _, at, strings, *_ = HEADER.unpack_from(blob)
    stack = [Node("")]
    while True:
        token, = struct.unpack_from(">I", blob, at)
        at += 4
        if token == BEGIN_NODE:
            node = Node(string_at(blob, at))
            stack[-1].children.append(node)
            stack.append(node)
            at = blob.index(0, at) + 1
        elif token == END_NODE:
            stack.pop()
        elif token == PROPERTY:
            size, name = struct.unpack_from(">2I", blob, at)
            stack[-1].props[string_at(blob, strings + name)] = blob[at + 8:at + 8 + size]
            at += 8 + size
        elif token == END:
            return stack[0].children[0]
        at += -at % 4


def reservations(blob: bytes) -> bytes:
    """The /memreserve/ table with its closing entry."""
    start = end = HEADER.unpack_from(blob)[4]
    while any(blob[end:end + 16]):
        end += 16
    return blob[start:end + 16]


def flatten(root: Node, reserved: bytes = NO_RESERVATIONS) -> bytes:
    names = bytearray()
    offsets: dict[str, int] = {}

    def padded(data: bytes) -> bytes:
        return data + bytes(-len(data) % 4)

    def encode(node: Node) -> Iterator[bytes]:
        yield cells(BEGIN_NODE) + padded(node.name.encode() + b"\0")
        for name, value in node.props.items():
            if name not in offsets:
                offsets[name] = len(names)
                names.extend(name.encode() + b"\0")
            yield cells(PROPERTY, len(value), offsets[name]) + padded(value)
        for child in node.children:
            yield from encode(child)
        yield cells(END_NODE)

    body = b"".join(encode(root)) + cells(END)
    body_at = HEADER.size + len(reserved)
    names_at = body_at + len(body)
    header = HEADER.pack(MAGIC, names_at + len(names), body_at, names_at, HEADER.size,
                         17, 16, 0, len(names), len(body))
    return header + reserved + body + names
