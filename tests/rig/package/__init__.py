# SPDX-License-Identifier: GPL-2.0-only
"""The Debian packages, and the throw-away systems that they are installed in."""
