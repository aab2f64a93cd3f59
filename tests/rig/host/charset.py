# SPDX-License-Identifier: GPL-2.0-only
"""The driver's character tables and font, built for the host and called through ctypes."""

import ctypes
import functools

from rig import build

ROMS = ("a00", "a02", "cyrillic", "european", "st7032", "ascii")
FONT_ROWS = 8
CHAR_CELLS = 6


@functools.cache
def library() -> ctypes.CDLL:
    """The C functions themselves, for values that are not characters."""
    u8, u32, enum = ctypes.c_uint8, ctypes.c_uint32, ctypes.c_int
    lib = ctypes.CDLL(str(build.host_program("charset.so", build.CHARSET, "-shared", "-fPIC")))

    def declare(name: str, result: type, *arguments: type) -> None:
        function = getattr(lib, f"splc780_{name}")
        function.restype, function.argtypes = result, arguments

    declare("rom_name", ctypes.c_char_p, enum)
    declare("rom_by_name", ctypes.c_int, ctypes.c_char_p)
    declare("rom_code", ctypes.c_int, enum, u32)
    declare("rom_char", u32, enum, u8)
    declare("font_glyph", ctypes.c_bool, u32, ctypes.POINTER(u8))
    declare("nearest_code", u8, enum, u32)
    declare("char_twin", u32, u32)
    declare("char_small", u32, u32)
    declare("char_capital", u32, u32)
    declare("char_compose", u32, u32, u32)
    declare("char_cells", ctypes.c_uint, enum, u32, ctypes.POINTER(u32))
    return lib


@functools.cache
def number(rom: str) -> int:
    found: int = library().splc780_rom_by_name(rom.encode())
    if found < 0:
        raise ValueError(f"the driver has no ROM {rom!r}")
    return found


def rom_code(rom: str, ch: str) -> int | None:
    """The code that shows the character or a look-alike of it."""
    code: int = library().splc780_rom_code(number(rom), ord(ch))
    return None if code == -1 else code


def rom_char(rom: str, code: int) -> str:
    """The driver's name for a code."""
    return chr(library().splc780_rom_char(number(rom), code))


def glyph(ch: str) -> tuple[int, ...] | None:
    """The font's eight rows, top first, with the left dot in bit 4."""
    rows = (ctypes.c_uint8 * FONT_ROWS)()
    return tuple(rows) if library().splc780_font_glyph(ord(ch), rows) else None


def nearest_code(rom: str, ch: str) -> int:
    """What is shown when there is no slot."""
    code: int = library().splc780_nearest_code(number(rom), ord(ch))
    return code


@functools.cache
def drawn() -> list[str]:
    """The characters of the font, without Braille and those that borrow another's glyph"""
    return [chr(code) for code in (*range(0x2800), *range(0x1f300, 0x1fb3c))
            if library().splc780_char_twin(code) == code and glyph(chr(code))]


@functools.cache
def font() -> dict[tuple[int, ...] | None, str]:
    """A name for each picture in the font: the first character that has it."""
    return {glyph(ch): ch for ch in reversed([*drawn(), *map(chr, range(0x2801, 0x2900))])}


def compose(base: str, mark: str) -> str | None:
    """The letter and its combining mark as one character."""
    code = library().splc780_char_compose(ord(base), ord(mark))
    return chr(code) if code else None


def cells(rom: str, ch: str) -> str:
    """The characters of the cells that a character takes."""
    out = (ctypes.c_uint32 * CHAR_CELLS)()
    count = library().splc780_char_cells(number(rom), ord(ch), out)
    return "".join(map(chr, out[:count]))
