# SPDX-License-Identifier: GPL-2.0-only
"""The lines of config.txt and the device trees that the manual prints."""

import re
import subprocess
import tempfile
from pathlib import Path

from rig import build

CONFIG_COLUMNS = 98


def page(name: str) -> str:
    return (build.TOP / f"Documentation/{name}.rst").read_text()


def overlay_lines(text: str) -> list[str]:
    """What follows each "dtoverlay=", with the parameters of any "dtparam=" lines below it"""
    examples = [found.split()
                for found in re.findall(r"dtoverlay=splc780[^\s`]*(?:\n +dtparam=.*)*", text)]
    if long := [row for rows in examples for row in rows if len(row) >= CONFIG_COLUMNS]:
        raise ValueError(f"too long for config.txt: {long}")
    return [",".join(row.partition("=")[2] for row in rows) for rows in examples]


def trees() -> dict[str, str]:
    """The source of each tree in the manual, by the title of its section"""
    pages = page("devicetree") + page("i2c")
    _, *parts = re.split(r"^(.+)\n(?:-+|=+)\n", pages, flags=re.MULTILINE)
    return {title: source for title, text in zip(parts[::2], parts[1::2])
            for source in re.findall(r"^\.\. code:: dts\n((?:\n|   .*\n)+)", text, re.MULTILINE)}


def with_tree(base_dtb: bytes, title: str) -> bytes:
    """Compile that section's tree as an overlay, as the page says, and apply it."""
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "base").write_bytes(base_dtb)
        subprocess.run(["dtc", "-q", "-@", "-O", "dtb", "-o", "ours"], cwd=scratch, check=True,
                       input=f"/dts-v1/; /plugin/;{trees()[title]}".encode())
        build.run("fdtoverlay", "-i", "base", "-o", "both", "ours", cwd=Path(scratch))
        return Path(scratch, "both").read_bytes()
