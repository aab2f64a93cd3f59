# SPDX-License-Identifier: GPL-2.0-only
"""The fuzzers of "make fuzz", and their seeded inputs."""
