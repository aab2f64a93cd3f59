# SPDX-License-Identifier: GPL-2.0-only
"""Simulated panels: how they are described, plugged in and looked at."""
