# SPDX-License-Identifier: GPL-2.0-only
"""A kernel in QEMU, and the programs that run in it."""
