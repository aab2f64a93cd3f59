# SPDX-License-Identifier: GPL-2.0-only
"""The driver builds without a warning for every kernel, out of tree and in one."""

import shutil

import pytest

from rig import build

# These stop short of modpost: Debian's cannot cross to 32 bits, and the newest has no symbols.
OBJECT = "drivers/auxdisplay/splc780/splc780.o"


@pytest.mark.parametrize("kernel", ["6.1", "6.12"])
def test_module_builds_and_passes_sparse(kernel):
    folder, said = build.driver(kernel, "modules", "C=2")
    assert said == ""
    assert build.run("/sbin/modinfo", "--field=depends", folder / "splc780.ko").strip() == ""


def test_driver_compiles_for_the_newest_kernel():
    assert build.driver("newest", OBJECT)[1] == ""


def test_32_bit_kernel_has_every_symbol():
    """A 64-bit division would need one that it lacks."""
    folder, said = build.driver("armhf", OBJECT)
    needed = build.run("nm", "--undefined-only", "--just-symbols", folder / "splc780.o").split()
    exported = (build.fetch("armhf") / "build/Module.symvers").read_text().split()
    assert said == "" and set(needed) - set(exported) == {"__this_module"}


@pytest.fixture
def kernel_tree(tmp_path_factory):
    """A kernel tree with the driver dropped in as the manual says."""
    source, tree = build.fetch("source"), tmp_path_factory.mktemp("linux")
    for folder in ".", "drivers":
        (tree / folder).mkdir(exist_ok=True)
        build.link(tree / folder, [path for path in (source / folder).iterdir()
                                   if path.name not in ("Makefile", "drivers", "auxdisplay")])
        shutil.copy(source / folder / "Makefile", tree / folder)
    into = tree / "drivers/auxdisplay"
    shutil.copytree(source / "drivers/auxdisplay", into)
    build.link_sources(into / "splc780", build.DRIVER)
    with open(into / "Kconfig", "a") as file:
        file.write((build.TOP / "Kconfig").read_text())
    with open(into / "Makefile", "a") as file:
        file.write("obj-$(CONFIG_SPLC780) += splc780/\n")
    return tree


def test_driver_drops_into_a_kernel_tree(kernel_tree, tmp_path):
    make = ["make", "-s", "-j2", "-C", kernel_tree, f"O={tmp_path}", *build.ARM64.make]
    needs = [f"CONFIG_{name}=y"
             for name in ("MODULES", "AUXDISPLAY", "GPIOLIB", "BACKLIGHT_CLASS_DEVICE")]
    for choice in "CONFIG_SPLC780=m", "CONFIG_SPLC780=y":
        (tmp_path / "wishes").write_text("\n".join([*needs, choice]))
        build.run(*make, f"KCONFIG_ALLCONFIG={tmp_path}/wishes", "allnoconfig")
        assert choice in (tmp_path / ".config").read_text()

    # Built in, and without PM, PWM, regulators or tracing, which no other build covers
    assert build.run(*make, "W=1", "drivers/auxdisplay/") == ""
    assert "splc780_panel_probe" in build.run("nm", tmp_path / "drivers/auxdisplay/built-in.a")
