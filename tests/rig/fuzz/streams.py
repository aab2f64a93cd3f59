# SPDX-License-Identifier: GPL-2.0-only
"""Seeded random streams, rich in what a driver can get wrong."""

import random
import string

# In a ROM, in the font, in neither; combining; zero-width; several cells; both cases
CHARACTERS = ("°µΩüß→ｱ\\~éèêåøçñŁščžЖЯжщλξ€↑▁▂▃▄▅▆▇█▌☃中😀\u0301\u0308\ufeff\u200bガ"
              "℃⅓が𝐁♪🔔{|┌©ÉДдЛлпΛή\ue001\ue007")


def text(rng: random.Random, most: int = 12) -> str:
    return "".join(rng.choices(string.ascii_letters + string.digits + " ;[",
                               k=rng.randint(1, most)))


def glyph(rng: random.Random, rows: int = 8) -> str:
    return f"\x1b[LG{rng.randrange(8)}{bytes(rng.choices(range(32), k=rows)).hex()};"


def _number(rng: random.Random) -> str:
    return str(rng.choice(["", 0, 1, 2, 3, 4, 7, 25, rng.randrange(90), 65535, 65536, 2**32]))


def _piece(rng: random.Random) -> bytes:
    if rng.random() < 0.1:
        return rng.randbytes(rng.randint(1, 4))
    piece: str = rng.choice([
        text(rng), text(rng, 45),
        *("".join(rng.choices(CHARACTERS, k=rng.randint(1, 10))) for _ in range(4)),
        *rng.choices("\n\n\r\b\t\f", k=2), chr(rng.randrange(16)),
        glyph(rng, rng.randint(0, 12)),
        "\x1b[L" + rng.choice("DDdCcBb+-*FfNnlrLRkI;"),
        f"\x1b[Lx{_number(rng)}y{_number(rng)};",
        f"\x1b[{_number(rng)};{_number(rng)}{rng.choice('HHr')}",
        f"\x1b[{_number(rng)}{rng.choice('ABCDEFGJKdmsu')}",
        *(f"\x1b[{_number(rng)}{final}" for final in rng.choices("XP@MLSTb", k=2)),
        f"\x1b[?{rng.choice([7, 25, 780])}{rng.choice('hl')}",
        "\x1b" + rng.choice([*"78cDEM[", "%G", "%G", "%@", "]0;title\a", "(0", "(B", ""]),
    ])
    return piece.encode()


def anything(rng: random.Random, pieces: int = 30) -> bytes:
    """Text, every kind of sequence, and junk."""
    return b"".join(_piece(rng) for _ in range(pieces))


def message(rng: random.Random) -> bytes:
    """Lines of any length with any end, some of them with sequences or junk."""
    return b"".join(_piece(rng) + text(rng, 50).encode() + rng.choice([b"\n", b"\r\n", b"\r"])
                    for _ in range(rng.randint(0, 4)))


def opening(rng: random.Random) -> bytes:
    """A sequence that gives a file a purpose. Some have a bad number."""
    field = f"field;{rng.choice('11124')};{rng.choice('11235')};{rng.choice('001239')}"
    color = rng.choice(["ff8000", "0000FF", "000000", "fff", "f1a5b00"])
    words = rng.choice([field, field, field, f"field;1;{_number(rng)};{_number(rng)}", "idle",
                        "notice;end", f"notice;{rng.choice([0, 20, 1000])}",
                        f"notice;{_number(rng)}", f"light;{rng.choice(['on', 'off', 'flash'])}",
                        f"light;{color}", f"notice;{rng.choice([0, 20])};{color}"])
    return f"\x1b]780;{words}\a".encode()


def plain(rng: random.Random) -> bytes:
    """Text for a file with a purpose. Little of it is junk."""
    return b"".join(rng.choice([_piece(rng), text(rng, 30).encode(), b"\n", b"\r\n", b"\f",
                                "".join(rng.choices(CHARACTERS, k=9)).encode()])
                    for _ in range(rng.randint(0, 4)))


def split(rng: random.Random, stream: bytes, most: int = 20) -> list[bytes]:
    """The stream as writes, cut at any byte."""
    writes = []
    while stream:
        count = rng.randint(1, most)
        writes.append(stream[:count])
        stream = stream[count:]
    return writes


def sequence(rng: random.Random) -> str:
    """One whole sequence, of any kind"""
    return rng.choice([
        glyph(rng), f"\x1b[Lx{_number(rng)}y{_number(rng)};", "\x1b[LD", "\x1b[?25l", "\x1b(B",
        f"\x1b[{_number(rng)};{_number(rng)}H", f"\x1b]0;{text(rng)}\a",
        f"\x1b{rng.choice(']PX^_')}0{text(rng)}\x1b\\"])
