# SPDX-License-Identifier: GPL-2.0-only
"""Draws the pictures of Documentation/wiring.rst, and reads them back for the tests."""
