# SPDX-License-Identifier: GPL-2.0-only
"""
"lcdctl run" puts this file and the package in a folder at the front of PYTHONPATH, so that each
Python below it gets our modules in place of its LCD library. Any version may read it, even 2.7.
"""

import os
import sys

try:
    if os.environ.get("LCDCTL_RUN") and sys.version_info >= (3, 9):
        from splc780 import imports
        imports.install_for_lcdctl_run()
finally:
    # With the folder out of the way, the next file of this name is found and takes our place. If
    # there is none, Python ignores the error, as it does without us.
    folder = os.path.dirname(os.path.abspath(__file__))
    sys.path[:] = [entry for entry in sys.path if os.path.abspath(entry) != folder]
    # Python 2 would empty this module as soon as nothing refers to it.
    ours = sys.modules.pop("sitecustomize")
    __import__("sitecustomize")
