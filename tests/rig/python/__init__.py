# SPDX-License-Identifier: GPL-2.0-only
"""The Python package splc780, and programs that use it: in a guest, and under the preview."""
