# SPDX-License-Identifier: GPL-2.0-only
"""The manual's pictures as PNG files. An image is a list of lines of indices into a palette."""

import itertools
import struct
import zlib
from collections.abc import Iterable, Sequence
from typing import NamedTuple

SIGNATURE = b"\x89PNG\r\n\x1a\n"
# The data of an acTL chunk: how many frames there are, and how often they play
ANIMATION = struct.Struct(">II")
ENDLESS = 0
# The data of an fcTL chunk: a sequence number, the frame's size and place, its time as a fraction
# of a second, and what becomes of the pixels after it and under it
FRAME_CONTROL = struct.Struct(">5I2H2B")
SEQUENCE_NUMBER = struct.Struct(">I")

Image = Sequence[bytearray]


class Frame(NamedTuple):
    image: Image
    ms: int


class Chunk(NamedTuple):
    kind: bytes
    data: bytes


def _file(first: Image, palette: bytes, chunks: Iterable[Chunk]) -> bytes:
    header = struct.pack(">IIBBBBB", len(first[0]), len(first), 8, 3, 0, 0, 0)
    return SIGNATURE + b"".join(
        struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        for kind, data in [(b"IHDR", header), (b"PLTE", palette), *chunks, (b"IEND", b"")])


def _compressed(image: Image) -> bytes:
    return zlib.compress(b"".join(b"\0" + line for line in image), 9)


def encode(image: Image, palette: bytes) -> bytes:
    return _file(image, palette, [Chunk(b"IDAT", _compressed(image))])


def animate(frames: Sequence[Frame], palette: bytes) -> bytes:
    """
    An endless loop, in which the palette's first colour is transparent. A viewer that knows no
    animation shows the first frame.
    """
    numbers = itertools.count()
    chunks = [Chunk(b"tRNS", b"\0"), Chunk(b"acTL", ANIMATION.pack(len(frames), ENDLESS))]
    for index, (image, ms) in enumerate(frames):
        chunks.append(Chunk(b"fcTL", FRAME_CONTROL.pack(
            next(numbers), len(image[0]), len(image), 0, 0, ms, 1000, 0, 0)))
        pixels = _compressed(image)
        chunks.append(Chunk(b"fdAT", SEQUENCE_NUMBER.pack(next(numbers)) + pixels) if index
                      else Chunk(b"IDAT", pixels))
    return _file(frames[0].image, palette, chunks)


def content(file: bytes) -> list[Chunk]:
    """
    What a file from this module shows: its chunks, with the pixels of each frame unpacked. The
    file's own bytes depend on the version of zlib as well.
    """
    chunks, at = [], len(SIGNATURE)
    while at < len(file):
        size, kind = struct.unpack_from(">I4s", file, at)
        data = file[at + 8:at + 8 + size]
        if kind in (b"IDAT", b"fdAT"):
            data = zlib.decompress(data[SEQUENCE_NUMBER.size:] if kind == b"fdAT" else data)
        chunks.append(Chunk(kind, data))
        at += size + 12
    return chunks
