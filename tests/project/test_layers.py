# SPDX-License-Identifier: GPL-2.0-only
"""The driver's folders are layers: each uses only those below it, through documented calls."""

import graphlib
import re

from rig import build

LAYERS = ["probe", "user", "core", "render", "bus", "text", "charset", "chip", "compat.h"]
SOURCES = {path.relative_to(build.DRIVER): path.read_text()
           for path in sorted(build.DRIVER.rglob("*.[ch]")) if not path.name.endswith(".mod.c")}


def layer(path):
    return path.parts[0]


def test_every_source_is_in_a_layer():
    assert {layer(path) for path in SOURCES} == set(LAYERS)


def test_no_include_points_up():
    arrows = [(path, (build.DRIVER / path.parent / name).resolve().relative_to(build.DRIVER))
              for path, text in SOURCES.items()
              for name in re.findall(r'^#\s*include "(.*)"', text, re.M)]
    assert len(arrows) > len(SOURCES) / 2
    assert [f"{path} includes {other}" for path, other in arrows
            if LAYERS.index(layer(other)) < LAYERS.index(layer(path))] == []


def test_the_manual_draws_these_layers():
    picture = (build.TOP / "Documentation/design.rst").read_text()
    assert re.findall(r"^ +(\w+)/  ", picture, re.M) == LAYERS[:-1]


def test_no_files_call_each_other():
    folder = build.driver("6.12")[0]
    defined, used = {}, {}
    for path in (path for path in SOURCES if path.suffix == ".c"):
        symbols = build.run(f"{build.ARM64.prefix}nm", folder / path.with_suffix(".o"))
        defined |= dict.fromkeys(re.findall(r" [TDRB] (\w+)", symbols), path)
        used[path] = re.findall(r" U (splc780_\w+)", symbols)

    calls = {path: {defined[name] for name in names} for path, names in used.items()}
    assert len(list(graphlib.TopologicalSorter(calls).static_order())) == len(used)


def test_charset_builds_on_the_host_with_nothing_above_it(tmp_path):
    for name in "charset", "chip":
        (tmp_path / name).mkdir()
        for path in SOURCES:
            if layer(path) == name:
                (tmp_path / path).write_text(SOURCES[path])

    assert build.run("gcc", *build.WARNINGS, "-Wextra", "-shared", "-fPIC", "-Wl,--no-undefined",
                     f"-I{build.HOST_INCLUDE}", "-o", tmp_path / "charset.so",
                     *tmp_path.glob("charset/*.c")) == ""


def test_what_another_folder_calls_has_kernel_doc():
    defined = {name: path for path, text in SOURCES.items() for name in re.findall(
        r"^(?:\w[^\n(;]*?[ *])?(splc780_\w+)\([^;{]*\)\n\{", text, re.M)}
    shared = {name for name, home in defined.items() for path, text in SOURCES.items()
              if layer(path) != layer(home) and re.search(rf"\b{name}\b", text)}
    assert len(shared) > 50

    docs = {name: re.search(rf"/\*\*\n \* {name}\(\) - .*?\*/", SOURCES[defined[name]], re.S)
            for name in shared}
    assert sorted(name for name in shared if not docs[name]) == []
    # Only these layers have locks that a caller must know about.
    assert sorted(name for name in shared if layer(defined[name]) in ("probe", "user", "core")
                  and " * Context: " not in docs[name][0]) == []


def test_every_file_opens_with_its_job():
    assert [str(path) for path, text in SOURCES.items()
            if not re.match(r".*SPDX.*\n/\*(?!\*)[^.]*\.", text)] == []
