# SPDX-License-Identifier: GPL-2.0-only
"""Debian's Raspberry Pi device trees, with lines of config.txt applied."""

from . import build, overlay

BOARDS = {"pi3": "bcm2837-rpi-3-b", "pi4": "bcm2711-rpi-4-b"}


def stock(board: str) -> bytes:
    return (build.fetch("6.12") / f"dtbs/{BOARDS[board]}.dtb").read_bytes()


def configured(*lines: str, board: str = "pi4") -> bytes:
    """Each line is what follows "dtoverlay=", such as "splc780,pin_rw=5,read_back"."""
    tree = stock(board)
    for line in lines:
        tree = overlay.apply(tree, *overlay.parse_line(line))
    return tree
