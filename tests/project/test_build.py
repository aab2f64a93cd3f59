# SPDX-License-Identifier: GPL-2.0-only
"""The modules build without a warning for every kernel, out of tree and in one. So does lcdctl."""

import re
import shutil

import pytest

from rig import build
from rig.lcdctl import tool

# This stops short of modpost, which needs the symbols of a kernel that has been built.
OBJECT = "drivers/auxdisplay/splc780/splc780.o"
CONFIGFS_OBJECT = "drivers/auxdisplay/splc780-configfs/splc780-configfs.o"
# Bytes of code and data, for arm64 and Debian's 6.12
MAX_SIZE = 126000


@pytest.mark.deep
@pytest.mark.parametrize("kernel", ["6.1", "6.12", "armhf"])
def test_module_builds_and_passes_sparse(kernel):
    """On 32 bits, a 64-bit division would need a symbol that the kernel lacks."""
    folder, said = build.driver(kernel, "modules", "C=2")
    assert said == ""
    assert build.run("/sbin/modinfo", "--field=depends", folder / "splc780.ko").strip() == ""
    assert (folder.parent / "splc780-configfs/splc780-configfs.ko").exists()


@pytest.mark.deep
def test_kernel_without_configfs_still_gets_the_driver():
    with build.folder("no-configfs") as path:
        build.link_modules(path)
        build.kbuild("6.12", path, "CONFIG_CONFIGFS_FS=", "modules")
        assert (path / "modules.order").read_text().split() == [str(path / OBJECT)]


def test_module_is_within_its_size():
    """The kernel part is big enough. New code is paid for by making old code simpler."""
    total = build.run("size", build.driver("6.12")[0] / "splc780.ko").splitlines()[1].split()[3]
    assert int(total) <= MAX_SIZE


@pytest.mark.deep
def test_driver_compiles_for_the_newest_kernel():
    assert build.driver("newest", OBJECT, CONFIGFS_OBJECT)[1] == ""


@pytest.mark.deep
def test_tool_passes_the_analyzer_and_needs_only_libc():
    needs = re.findall(r"NEEDED.*\[(.*)\]", build.run("readelf", "--dynamic", tool.analyzed()))
    assert needs == ["libc.so.6"]


@pytest.mark.deep
def test_tool_needs_nothing_that_only_glibc_has():
    """Alpine and OpenWrt have musl. The kernel's headers lie among glibc's, so they go last."""
    compiler = f"{build.ARM64.prefix}gcc"
    own = build.run(compiler, "-print-file-name=include").strip()
    assert build.run(compiler, "-fsyntax-only", "-std=gnu11", "-D_GNU_SOURCE", "-nostdinc",
                     '-DSPLC780_VERSION=""', f"-I{tool.TOOLS}", f"-I{build.HOST_INCLUDE}",
                     f"-I{build.DRIVER}", f"-isystem{own}",
                     f"-isystem{build.fetch('guest')}/usr/include/aarch64-linux-musl",
                     "-idirafter/usr/aarch64-linux-gnu/include", *tool.TOOLS.rglob("*.c")) == ""


def test_make_tools_compiles_only_what_has_changed(tmp_path):
    """On a tree of two small files, with a compiler that we can replace"""
    for folder in "tools/status/pages", "tools/run":
        (tmp_path / folder).mkdir(parents=True)
    for name in "dkms.conf", "tools/Makefile":
        shutil.copy(build.TOP / name, tmp_path / name)
    for name, text in {"tools/main.c": '#include "main.h"\nint main(void) { return 0; }\n',
                       "tools/status/built-in.c": "int pages;\n", "tools/main.h": "",
                       "tools/status/pages/a.txt": "", "tools/run/wire.c": "", "release": "1",
                       "cc": f'[ "$1" = --version ] && exec cat {tmp_path}/release; gcc "$@"'
                       }.items():
        (tmp_path / name).write_text(text)

    def compiled_after(change, *variables):
        build.run("sh", "-ec", f"find . -exec touch -hd 2020-01-01 {{}} +; {change}", cwd=tmp_path)
        said = build.run("make", "-C", tmp_path / "tools", f"CC=sh {tmp_path}/cc", *variables)
        return sorted(re.findall(r"^  CC  .*?([\w-]+)\.c$", said, re.M))

    every = ["built-in", "main", "wire"]
    assert compiled_after("") == every
    assert compiled_after("") == []
    assert compiled_after("touch tools/main.h") == ["main"]
    assert compiled_after("touch tools/status/pages/a.txt") == ["built-in"]
    assert compiled_after("echo 2 >release") == every
    assert compiled_after("sed -i s/^PACKAGE_VERSION=/\\&9/ dkms.conf") == every
    assert compiled_after("", "CFLAGS=-O1") == every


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
    for module in build.DRIVER, build.CONFIGFS:
        build.link_sources(into / module.name, module)
    with open(into / "Kconfig", "a") as file:
        file.write((build.TOP / "Kconfig").read_text())
    with open(into / "Makefile", "a") as file:
        file.write("obj-$(CONFIG_SPLC780) += splc780/ splc780-configfs/\n")
    return tree


def configure(kernel_tree, folder, machine, *wishes):
    """allnoconfig plus the driver's needs and the wishes. Returns make's command and the result."""
    make = ["make", "-s", "-j2", "-C", kernel_tree, f"O={folder}", *machine]
    wanted = {f"CONFIG_{wish}" for wish in
              ("MODULES=y", "AUXDISPLAY=y", "GPIOLIB=y", "BACKLIGHT_CLASS_DEVICE=y", *wishes)}
    (folder / "wishes").write_text("\n".join(wanted))
    build.run(*make, f"KCONFIG_ALLCONFIG={folder}/wishes", "allnoconfig")
    config = set((folder / ".config").read_text().splitlines())
    assert wanted <= config
    return make, config


@pytest.mark.deep
def test_the_drivers_folder_alone_is_enough(kernel_tree, tmp_path):
    """Recipes that were written before there was a second module copy only this one."""
    shutil.rmtree(kernel_tree / "drivers/auxdisplay" / build.CONFIGFS.name)
    assert "CONFIG_SPLC780=m" in configure(kernel_tree, tmp_path, ["ARCH=i386"], "SPLC780=m")[1]


@pytest.mark.deep
def test_driver_is_built_in_without_i2c(kernel_tree, tmp_path):
    """Also without PM, PWM, regulators or tracing"""
    make, config = configure(kernel_tree, tmp_path, build.ARM64.make, "SPLC780=y", "I2C=m")
    assert not config & {"CONFIG_SPLC780_I2C=y", "CONFIG_SPLC780_CONFIGFS=y"}
    make, config = configure(kernel_tree, tmp_path, build.ARM64.make, "SPLC780=y",
                             "CONFIGFS_FS=y", "SPLC780_CONFIGFS=y")
    assert "# CONFIG_I2C is not set" in config
    assert build.run(*make, "W=1", "drivers/auxdisplay/") == ""
    symbols = build.run("nm", tmp_path / "drivers/auxdisplay/built-in.a")
    assert "splc780_panel_probe" in symbols and "splc780_device_create" in symbols
    assert "i2c" not in symbols


@pytest.mark.deep
def test_driver_is_a_module_with_i2c_and_no_device_tree(kernel_tree, tmp_path):
    make, config = configure(kernel_tree, tmp_path, ["ARCH=i386"],
                             "SPLC780=m", "I2C=m", "SPLC780_I2C=y", "CONFIGFS_FS=m",
                             "SPLC780_CONFIGFS=m")
    assert "# CONFIG_OF is not set" in config
    assert build.run(*make, "W=1", OBJECT, CONFIGFS_OBJECT) == ""
    assert "i2c_register_driver" in build.run("nm", tmp_path / OBJECT)
