# SPDX-License-Identifier: GPL-2.0-only
"""The measurements of "make bench"."""
