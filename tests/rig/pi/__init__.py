# SPDX-License-Identifier: GPL-2.0-only
"""A Raspberry Pi's device trees, and an imitation of the firmware that applies overlays."""
