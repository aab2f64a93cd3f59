# SPDX-License-Identifier: GPL-2.0-only
"""python3 -m splc780. The code is elsewhere, since the user's program becomes __main__."""

from .runner import main

main()
