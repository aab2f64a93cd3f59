# SPDX-License-Identifier: GPL-2.0-only
"""The panel model and the driver's pure code, built for the host and run with no kernel."""
