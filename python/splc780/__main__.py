# SPDX-License-Identifier: GPL-2.0-only
"""python3 -m splc780. The code is elsewhere, since the user's program becomes __main__."""

import sys

# Python has put the working folder first, and a file there could pass for a module that we need.
if has_folder := not sys.flags.isolated and not getattr(sys.flags, "safe_path", False):
    del sys.path[0]
loaded = set(sys.modules)

from .runner import main  # noqa: E402

main(has_folder, loaded)
