# SPDX-License-Identifier: GPL-2.0-only
"""The version stands in dkms.conf alone. test_install.py asks the installed packages for it."""

import re
import sys

from rig import build
from rig.lcdctl import tool


def test_tool_gives_the_version():
    assert build.run(tool.for_host(), "--version") == f"lcdctl {build.VERSION}\n"


def test_both_modules_give_the_version():
    driver, configfs, _ = build.modules("6.12")
    said = build.run("/sbin/modinfo", "--field=version", driver, configfs)
    assert said.split() == [build.VERSION] * 2


def test_python_package_gives_the_version():
    assert build.run(sys.executable, "-c", "import splc780; print(splc780.__version__)",
                     cwd=build.TOP / "python") == f"{build.VERSION}\n"


def test_no_other_source_has_the_number():
    """A message may still say since when something exists, which does not change with a release."""
    number = rf"(?<!before |older than )\b{re.escape(build.VERSION)}\b"
    assert build.run("grep", "-rIlP", number, "--exclude=*.mod.c", "--exclude=.*.cmd",
                     "dkms.conf", "Kbuild", "Makefile", "drivers", "packaging", "python", "scripts",
                     "tools", cwd=build.TOP).split() == ["dkms.conf"]
