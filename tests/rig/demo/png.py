# SPDX-License-Identifier: GPL-2.0-only
"""The manual's pictures as PNG files. An image is a list of lines of indices into a palette."""

import struct
import zlib
from collections.abc import Sequence


def encode(image: Sequence[bytearray], palette: bytes) -> bytes:
    def chunk(kind: bytes, data: bytes) -> bytes:
        body = kind + data
        return struct.pack(">I", len(data)) + body + struct.pack(">I", zlib.crc32(body))

    return b"".join([
        b"\x89PNG\r\n\x1a\n",
        chunk(b"IHDR", struct.pack(">IIBBBBB", len(image[0]), len(image), 8, 3, 0, 0, 0)),
        chunk(b"PLTE", palette),
        chunk(b"IDAT", zlib.compress(b"".join(b"\0" + line for line in image), 9)),
        chunk(b"IEND", b""),
    ])


def content(data: bytes) -> tuple[bytes, bytes]:
    """What a file from encode() shows. Its bytes depend on the version of zlib as well."""
    head, _, rest = data.partition(b"IDAT")
    return head[:-4], zlib.decompressobj().decompress(rest)
