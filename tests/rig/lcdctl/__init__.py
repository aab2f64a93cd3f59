# SPDX-License-Identifier: GPL-2.0-only
"""Builds lcdctl, runs it, and plays the person who answers its questions."""
