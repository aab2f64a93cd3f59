# SPDX-License-Identifier: GPL-2.0-only
"""What the README and the manual print: commands, lines of config.txt and device trees."""

import re
import tempfile
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from rig import build

CONFIG_COLUMNS = 98

README = "README"
PAGES = [README, *sorted(path.stem for path in (build.TOP / "Documentation").glob("*.rst"))]

RST_HEADING = re.compile(r"^(\S.*)\n(?:-+|=+|~+)\n", re.M)
MARKDOWN_HEADING = re.compile(r"^#+ (.+)\n", re.M)
# A block of code, and the picture of a display that follows it directly, if one does
RST_BLOCK = re.compile(r"""^(?P<indent>\ *)\.\.\ code::\ (?P<language>\w+)\n
                           (?:\ +:name:\ (?P<file>\S+)\n)?
                           (?P<code>(?:\n|(?P=indent)\ .*\n)+)
                           (?:\ *::\n\n(?P<picture>(?:\ +[┌│└].*\n)+))?""", re.M | re.X)
MARKDOWN_BLOCK = re.compile(r"^```(?P<language>\w*)\n(?P<code>.*?)^```", re.M | re.S)


class Block(NamedTuple):
    page: str
    section: str  # its title
    language: str
    code: str
    file: str | None  # the name under which the reader is told to save it
    picture: list[str]  # the rows of the display afterwards; empty if the page shows none


def path(name: str) -> Path:
    return build.TOP / ("README.md" if name == README else f"Documentation/{name}.rst")


def page(name: str) -> str:
    return path(name).read_text(encoding="utf-8")


def sections(name: str) -> dict[str, str]:
    """The text under each title of a page"""
    _, *parts = (MARKDOWN_HEADING if name == README else RST_HEADING).split(page(name))
    if len(set(parts[::2])) != len(parts[::2]):
        raise ValueError(f"two sections of {name} have the same title")
    return dict(zip(parts[::2], parts[1::2]))


def picture_rows(picture: str) -> list[str]:
    return re.findall("│(.*)│", picture)


def blocks(name: str) -> Iterator[Block]:
    for title, text in sections(name).items():
        for found in (MARKDOWN_BLOCK if name == README else RST_BLOCK).finditer(text):
            parts = found.groupdict()
            yield Block(name, title, parts["language"],
                        textwrap.dedent(parts["code"]).strip("\n") + "\n", parts.get("file"),
                        picture_rows(parts.get("picture") or ""))


def commands(name: str, section: str) -> list[str]:
    """The code of each block of shell commands in that section"""
    return [block.code for block in blocks(name)
            if (block.section, block.language) == (section, "sh")]


def overlay_lines(text: str) -> list[str]:
    """What follows each "dtoverlay=", with the parameters of any "dtparam=" lines below it"""
    examples = [found.split()
                for found in re.findall(r"dtoverlay=splc780[^\s`]*(?:\n +dtparam=.*)*", text)]
    if long := [row for rows in examples for row in rows if len(row) >= CONFIG_COLUMNS]:
        raise ValueError(f"too long for config.txt: {long}")
    return [",".join(row.partition("=")[2] for row in rows) for rows in examples]


def trees() -> dict[str, str]:
    """The source of each tree in the manual, by the title of its section"""
    return {block.section: block.code for name in ("devicetree", "i2c") for block in blocks(name)
            if block.language == "dts"}


def with_tree(base_dtb: bytes, title: str) -> bytes:
    """Compile that section's tree as an overlay, with the manual's command, and apply it."""
    command, = commands("devicetree", "Making an overlay")
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "base").write_bytes(base_dtb)
        Path(scratch, "my-lcd.dtsi").write_text(trees()[title])
        build.run("sh", "-ec", command, cwd=Path(scratch))
        build.run("fdtoverlay", "-i", "base", "-o", "both", "my-lcd.dtbo", cwd=Path(scratch))
        return Path(scratch, "both").read_bytes()
