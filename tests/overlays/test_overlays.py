# SPDX-License-Identifier: GPL-2.0-only
"""What each overlay parameter does to a Raspberry Pi's device tree.

Whole nodes are compared, so a parameter that writes to the wrong offset fails.
"""

import errno
import io
import itertools
import subprocess
import tarfile

import pytest

from rig import build, manual
from rig.guest.qemu import KERNEL_TROUBLE, Guest
from rig.panel.boards import LIGHT_CHIPS
from rig.panel.tree import virt
from rig.pi import flat_tree, live_overlay, overlay, pi_trees
from rig.pi.flat_tree import Node, cells
from rig.pi.pi_trees import described

GPIO = "/soc/gpio@7e200000"
PWM = "/soc/pwm@7e20c000"
I2C0 = "/soc/i2c@7e205000"
I2C1 = "/soc/i2c@7e804000"
EXPANDER = f"{I2C1}/gpio@27"
PLATE = f"{I2C1}/gpio@20"

LOADER = "/sys/kernel/debug/overlay"
LABELS = """/ { aliases { }; soc {
    gpio: gpio@7e200000 { };
    pwm: pwm@7e20c000 { };
    i2c@7e205000 { };
    i2c_arm: i2c@7e804000 { };
}; };"""


def lines(chip, *pins, flags=0):
    return [(chip, pin, flags) for pin in pins]


def panel(chip, data, enable, rs):
    return {
        "compatible": b"sunplus,splc780\0",
        "data-gpios": lines(chip, *data),
        "enable-gpios": lines(chip, enable),
        "rs-gpios": lines(chip, rs),
        "display-width-chars": cells(16),
        "display-height-chars": cells(2),
        "sunplus,character-rom": b"a00\0",
    }


def backpack(chip):
    return {**panel(chip, (4, 5, 6, 7), 2, 0),
            "rw-gpios": lines(chip, 1), "backlight-gpios": lines(chip, 3)}


def plate(chip):
    return {**panel(chip, (12, 11, 10, 9), 13, 15), "rw-gpios": lines(chip, 14),
            "sunplus,rgb-gpios": lines(chip, 6, 7, 8, flags=1)}


def one_color(port):
    return {"sunplus,rgb-gpios": None, "backlight-gpios": lines(PLATE, port, flags=1)}


def client(compatible="sunplus,splc780-pcf8574", address=0x27, rom="a00"):
    return {
        "compatible": f"{compatible}\0".encode(),
        "reg": cells(address),
        "display-width-chars": cells(16),
        "display-height-chars": cells(2),
        "sunplus,character-rom": f"{rom}\0".encode(),
    }


def ports(rs, rw, enable, data, light):
    """A whole pin map; None is not wired."""
    return {"sunplus,rs-pin": cells(rs), "sunplus,enable-pins": cells(*enable),
            "sunplus,data-pins": cells(*data),
            "sunplus,rw-pin": None if rw is None else cells(rw),
            "sunplus,backlight-pin": None if light is None else cells(light)}


MCP23008 = client("sunplus,splc780-mcp23008", 0x20)
AIP31068 = client("i-core,aip31068", 0x3e)
ST7032 = client("sitronix,st7032", 0x3e, "st7032")
ACTIVE_LOW = {"sunplus,backlight-active-low": b""}

DEFAULTS = {
    "splc780-backpack": (f"{I2C1}/display@27", client()),
    "splc780": ("/auxdisplay", panel(GPIO, (6, 13, 19, 26), 21, 20)),
    "splc780-i2c": ("/auxdisplay", backpack(EXPANDER)),
    "splc780-lcd1": ("/auxdisplay1", panel(GPIO, (22, 23, 24, 25), 27, 17)),
    "splc780-i2c-lcd1": ("/auxdisplay1", backpack(f"{I2C1}/gpio@26")),
    "splc780-plate": ("/auxdisplay-plate", plate(PLATE)),
}

# Parameters, and how the panel's node then differs from the default; None is absent.
COMMON = {
    "display_width=20": {"display-width-chars": cells(20)},
    "display_height=4": {"display-height-chars": cells(4)},
    "buffer_width=20": {"internal-buffer-width": cells(20)},
    "lines=2": {"sunplus,controller-lines": cells(2)},
    "font_5x10": {"sunplus,font-5x10": b""},
    "font_5x10=off": {},
    "rom=a00": {},
    **{f"rom={rom}": {"sunplus,character-rom": f"{rom}\0".encode()}
       for rom in ("a02", "cyrillic", "european", "st7032", "ascii")},
    "rom=raw": {"sunplus,character-rom": None},
    "read_back": {"sunplus,read-back": b""},
    "read_back=off": {},
    "exec_us=53": {"sunplus,exec-time-us": cells(53)},
    "clear_us=2160": {"sunplus,clear-time-us": cells(2160)},
    "refresh_ms=0": {"sunplus,refresh-ms": cells(0)},
    "refresh_ms=60000": {"sunplus,refresh-ms": cells(60000)},
    "ws0010": {"sunplus,controller": b"ws0010\0"},
    "ws0010=off": {},
    "label=front": {"label": b"front\0"},
}
DIMMED = {"backlight": ["/auxdisplay-backlight"]}
ON_PINS = {
    **COMMON,
    "pin_d4=1,pin_d5=2,pin_d6=3,pin_d7=4": {"data-gpios": lines(GPIO, 1, 2, 3, 4)},
    "pin_d0=1,pin_d1=2,pin_d2=3,pin_d3=4": {"data-gpios": lines(GPIO, 1, 2, 3, 4, 6, 13, 19, 26)},
    "pin_d0=1,pin_d4=2,pin_d5=3,pin_d6=4,pin_d7=5":
        {"data-gpios": lines(GPIO, 1, 255, 255, 255, 2, 3, 4, 5)},
    "pin_rs=7": {"rs-gpios": lines(GPIO, 7)},
    "pin_en=7": {"enable-gpios": lines(GPIO, 7)},
    "pin_en2=16": {"enable-gpios": lines(GPIO, 21, 16)},
    "pin_en=7,pin_en2=16": {"enable-gpios": lines(GPIO, 7, 16)},
    "pin_rw=5": {"rw-gpios": lines(GPIO, 5)},
    "pin_bl": {"backlight-gpios": lines(GPIO, 12)},
    "pin_bl=true": {"backlight-gpios": lines(GPIO, 12)},
    "pin_bl=18": {"backlight-gpios": lines(GPIO, 18)},
    "pin_bl=18,bl_active_low": {"backlight-gpios": lines(GPIO, 18, flags=1)},
    "pin_bl=18,bl_active_low=off": {"backlight-gpios": lines(GPIO, 18)},
    "bl_active_low,pi5": {},
    "pin_pwm": DIMMED,
    "pin_pwm=12,pin_bl=12,bl_active_low": DIMMED,
    "pin_pwm=18,pin_contrast=12,pi5": {
        **DIMMED, "pwms": [(PWM, 0, 50000, 0)],
        "pinctrl-names": b"default\0", "pinctrl-0": [f"{GPIO}/auxdisplay-contrast"]},
}
ON_EXPANDER = {
    **COMMON,
    "pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3": {"data-gpios": lines(EXPANDER, 0, 1, 2, 3)},
    "pin_rs=6,pin_rw=5,pin_en=4,pin_bl=7,bl_active_low": {
        "rs-gpios": lines(EXPANDER, 6), "rw-gpios": lines(EXPANDER, 5),
        "enable-gpios": lines(EXPANDER, 4), "backlight-gpios": lines(EXPANDER, 7, flags=1)},
    "bl_active_low": {"backlight-gpios": lines(EXPANDER, 3, flags=1)},
    "pin_bl=none,bl_active_low": {"backlight-gpios": None},
    "pin_rw=none,pin_en2=1": {"rw-gpios": None, "enable-gpios": lines(EXPANDER, 2, 1)},
    "addr=0x3f": backpack(f"{I2C1}/gpio@3f"),
    f"addr=32,i2c-path={I2C0}": backpack(f"{I2C0}/gpio@20"),
}
ON_I2C = {
    **COMMON,
    "mcp23008": MCP23008,
    "aip31068": AIP31068,
    "st7032": ST7032,
    "mcp23008=off,aip31068=off,st7032=off": {},
    "addr=0x3f,label=x,ws0010": {"reg": cells(0x3f), "label": b"x\0",
                                 "sunplus,controller": b"ws0010\0"},
    "addr=0x21,mcp23008": {**MCP23008, "reg": cells(0x21)},
    "addr=0x27,aip31068": {**AIP31068, "reg": cells(0x27)},
    "st7032,rom=raw": {**ST7032, "sunplus,character-rom": None},
    "st7032,rom=a00,addr=60": client("sitronix,st7032", 60),
    "st7032,supply=5,slots=0": {**ST7032, "sitronix,supply-microvolt": cells(5000000),
                                "sitronix,glyph-slots": cells(0)},
    "supply=3.3,slots=8": {"sitronix,supply-microvolt": cells(3300000),
                           "sitronix,glyph-slots": cells(8)},
    f"i2c-path={I2C0}": {},
    f"addr=32,i2c-path={I2C0}": {"reg": cells(32)},
    "bl_active_low": ACTIVE_LOW,
    **{f"light_chip={kind}": {"sunplus,light-chip": f"{kind}\0".encode()} for kind in LIGHT_CHIPS},
    "aip31068,light_chip=pca9633,light_addr=0x60": {
        **AIP31068, "sunplus,light-chip": b"pca9633\0", "sunplus,light-address": cells(0x60)},
    "pin_pwm": {"backlight": ["/lcd-backlight-12"]},
    "addr=0x3f,pin_pwm=19,pi5,bl_active_low": {
        "reg": cells(0x3f), "backlight": ["/lcd-backlight-19"], **ACTIVE_LOW},
    "pin_rs=6": ports(6, 1, [2], [4, 5, 6, 7], 3),
    "pin_en=6,mcp23008=off": ports(0, 1, [6], [4, 5, 6, 7], 3),
    "pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3": ports(0, 1, [2], [0, 1, 2, 3], 3),
    "pin_rw=0,pin_bl=0": ports(0, 0, [2], [4, 5, 6, 7], 0),
    "pin_bl=none": ports(0, 1, [2], [4, 5, 6, 7], None),
    "pin_rw=none,pin_en2=1,pin_en=3": ports(0, None, [3, 1], [4, 5, 6, 7], 3),
    "mcp23008,pin_rs=4": {**MCP23008, **ports(4, None, [2], [3, 4, 5, 6], 7)},
    "mcp23008,pin_d6=1,pin_en2=0": {**MCP23008, **ports(1, None, [2, 0], [3, 4, 1, 6], 7)},
    "mcp23008,pin_rw=0,pin_bl=none": {**MCP23008, **ports(1, 0, [2], [3, 4, 5, 6], None)},
    "mcp23008,pin_bl=0": {**MCP23008, **ports(1, None, [2], [3, 4, 5, 6], 0)},
}
ON_A_PLATE = {
    **COMMON,
    "addr=0x27": plate(EXPANDER),
    "clone": one_color(5),
    "mono": one_color(6),
    "clone,mono": one_color(5),
    "clone,mono=off": one_color(5),
    "clone=off,mono": one_color(6),
    **{f"clone={no},mono={no}": {} for no in ("n", "no", "off", "false", "0")},
}
YES, NO = ("y", "yes", "on", "true", "1"), ("n", "no", "off", "false", "0")
SWITCHES = {"mcp23008": MCP23008, "aip31068": AIP31068, "st7032": ST7032}
CHANGES = {"splc780": ON_PINS, "splc780-i2c": ON_EXPANDER, "splc780-backpack": ON_I2C,
           "splc780-plate": ON_A_PLATE}
NUMBERS = [f"lcd{number}" for number in range(8)]

# The boards whose lines the manual gives
BOARDS = {
    "Robot Arduino": {**client(), **ACTIVE_LOW},
    "mjkdz": {**client(), **ports(6, 5, [4], [0, 1, 2, 3], 7), **ACTIVE_LOW},
    "ElectroFun": {**client(), **ports(4, 5, [6], [0, 1, 2, 3], None)},
    "WIDE.HK": {**MCP23008, **ports(4, 5, [7], [0, 1, 2, 3], 6)},
    "Elecfreaks": {**MCP23008, **ports(7, None, [6], [5, 4, 3, 2], 1)},
}


def tree_with(*config, board="pi4"):
    return flat_tree.parse(pi_trees.configured(*config, board=board))


def present(props):
    return {prop: value for prop, value in props.items() if value is not None}


def panels(tree):
    return [path for path, node in tree.walk() if "display-width-chars" in node.props]


def merged(*config):
    return flat_tree.parse(pi_trees.applied(pi_trees.small(), config))


def parameters(name):
    return set(flat_tree.parse(overlay.shipped()[name])["__overrides__"].props)


@pytest.mark.parametrize("board", pi_trees.BOARDS)
@pytest.mark.parametrize("name", DEFAULTS)
def test_defaults(name, board):
    path, expected = DEFAULTS[name]
    assert described(tree_with(name, board=board), path) == expected


@pytest.mark.parametrize("name", DEFAULTS)
def test_plain_fdtoverlay_gives_the_same_defaults(name, tmp_path):
    base = flat_tree.parse(pi_trees.stock("pi4"))
    base["__symbols__"].props["i2c_arm"] = base["__symbols__"].props["i2c1"]
    (tmp_path / "base").write_bytes(flat_tree.flatten(base))
    (tmp_path / "ours").write_bytes(overlay.shipped()[name])
    subprocess.run(["fdtoverlay", "-i", "base", "-o", "out", "ours"], cwd=tmp_path, check=True)
    path, expected = DEFAULTS[name]
    assert described(flat_tree.parse((tmp_path / "out").read_bytes()), path) == expected


@pytest.mark.parametrize("name,given", [(name, given) for name in CHANGES
                                        for given in CHANGES[name]])
def test_parameters_in_every_order(name, given):
    path, default = DEFAULTS[name]
    expected = present({**default, **CHANGES[name][given]})
    if "reg" in expected:
        path = f"{I2C0 if I2C0 in given else I2C1}/display@{expected['reg'][-1]:x}"
    for order in itertools.permutations(given.split(",")):
        tree = merged(",".join((name, *order)))
        assert panels(tree) == [path] and described(tree, path) == expected, order


@pytest.mark.parametrize("switch", SWITCHES)
def test_switch_takes_every_spelling(switch):
    for word in *YES, *NO:
        tree = merged(f"splc780-backpack,{switch}={word}")
        expected = SWITCHES[switch] if word in YES else client()
        path = f"{I2C1}/display@{expected['reg'][-1]:x}"
        assert panels(tree) == [path] and described(tree, path) == expected, word


def test_mcp23008s_pin_map_and_a_panels_number_follow_every_spelling():
    for word in *YES, *NO:
        tree = merged(f"splc780-backpack,pin_rs=4,mcp23008={word}")
        assert ("sunplus,rw-pin" in tree[panels(tree)[0]].props) == (word in NO), word
    for word in YES:
        tree = merged(f"splc780-backpack,lcd3={word}")
        assert tree["aliases"].strings("lcd3") == panels(tree), word


@pytest.mark.parametrize("on,off", itertools.permutations(SWITCHES, 2))
def test_switch_that_is_off_leaves_anothers_address_alone(on, off):
    for order in itertools.permutations((f"{on}=yes", f"{off}=no")):
        tree = merged(",".join(("splc780-backpack", *order)))
        assert described(tree, *panels(tree)) == SWITCHES[on], order


def test_backslash_in_a_string_begins_an_escape():
    tree = merged(r"splc780,label=a\tb\x41\101\\")
    assert tree["auxdisplay"].strings("label") == ["a\tbAA\\"]


@pytest.mark.parametrize("name", DEFAULTS)
def test_running_kernel_gets_the_same_tree_as_at_boot(name):
    base = pi_trees.small()
    for given in CHANGES[name.removesuffix("-lcd1")]:
        for words in {given, *given.split(",")}:
            line = overlay.parse_line(f"{name},{words}")
            assert (live_overlay.apply(base, live_overlay.prepare(*line))
                    == overlay.apply(base, *line)), words


@pytest.fixture(scope="module")
def kernel():
    """The one kernel here that takes overlays, on a tree with a Pi's labels"""
    with build.folder("loader") as path:
        build.link_sources(path, build.TESTS / "loader")
        build.kbuild("debug", path, "modules")
    with Guest(virt([], LABELS), "debug", counted=False) as guest:
        guest.put("/tmp/loader.ko", (path / "overlay-loader.ko").read_bytes())
        guest.sh("insmod /tmp/loader.ko")
        yield guest
        # Every overlay that sets a property of the base tree gets this warning.
        assert not KERNEL_TROUBLE.search(guest.sh("dmesg").replace("WARNING: memory leak", ""))


def live_tree(kernel):
    kernel.sh("cd /sys/firmware/devicetree/base; tar -cf /tmp/tree soc $(ls | grep -e aux -e lcd)")
    root = Node("")
    with tarfile.open(fileobj=io.BytesIO(kernel.get("/tmp/tree"))) as archive:
        for entry in archive:
            parent, _, name = entry.name.rpartition("/")
            if entry.isdir():
                root[parent].child(name)
            elif name != "name":
                root[parent].props[name] = archive.extractfile(entry).read()
    return root


@pytest.mark.deep
@pytest.mark.parametrize("name", CHANGES)
def test_real_kernel_takes_every_parameter(kernel, name):
    for given in ",".join(COMMON), *(own for own in CHANGES[name] if own not in COMMON):
        line = f"{name},{given}"
        with kernel.opened(LOADER) as fd:
            kernel.write(fd, live_overlay.prepare(*overlay.parse_line(line)))
            if given.count(",") > 3 or "none" in given:  # reading the tree back is slow
                live, at_boot = live_tree(kernel), merged(line)
                path, = panels(at_boot)
                assert panels(live) == [path]
                assert described(live, path) == described(at_boot, path), line


@pytest.mark.deep
def test_kernel_and_rig_both_refuse_a_fixup_whose_property_is_gone(kernel):
    broken = flat_tree.parse(live_overlay.prepare("splc780-i2c", {}))
    del broken["fragment@0/__overlay__/auxdisplay"].props["rw-gpios"]
    with pytest.raises(overlay.OverlayError, match="rw-gpios"):
        live_overlay.apply(pi_trees.small(), flat_tree.flatten(broken))
    with kernel.opened(LOADER) as fd, pytest.raises(OSError) as refusal:
        kernel.write(fd, flat_tree.flatten(broken))
    assert refusal.value.errno == errno.EINVAL


@pytest.mark.parametrize("pin", ["pin_d0", "pin_d1", "pin_d2", "pin_d3"])
def test_any_low_data_pin_widens_the_bus(pin):
    assert len(described(tree_with(f"splc780,{pin}=4"), "/auxdisplay")["data-gpios"]) == 8


@pytest.mark.parametrize("name", DEFAULTS)
def test_every_parameter_is_tested(name):
    tested = {word.partition("=")[0] for given in CHANGES[name.removesuffix("-lcd1")]
              for word in given.split(",")}
    assert parameters(name) - set(NUMBERS) == tested


@pytest.mark.parametrize("board", pi_trees.BOARDS)
@pytest.mark.parametrize("name,parameter,consumer,period", [
    ("splc780", "pin_pwm", "/auxdisplay-backlight", 1000000),
    ("splc780", "pin_contrast", "/auxdisplay", 50000),
    ("splc780-backpack", "pin_pwm", "/lcd-backlight-{pin}", 1000000)])
@pytest.mark.parametrize("value,pin,function,channel", [
    ("", 12, 4, 0), ("=true", 12, 4, 0), ("=12", 12, 4, 0), ("=13", 13, 4, 1),
    ("=18", 18, 2, 0), ("=19", 19, 2, 1), ("=18,pi5=off", 18, 2, 0),
    ("=12,pi5", 12, 4, 0), ("=13,pi5", 13, 4, 1), ("=18,pi5", 18, 2, 2), ("=19,pi5", 19, 2, 3)])
def test_pwm_pin_function_and_channel(board, name, parameter, consumer, period,
                                      value, pin, function, channel):
    for order in itertools.permutations(f"{parameter}{value}".split(",")):
        tree = tree_with(",".join((name, *order)), board=board)
        node = described(tree, consumer.format(pin=pin))
        assert node["pwms"] == [(PWM, channel, period, 0)]
        group, = node["pinctrl-0"]
        assert described(tree, group) == {"brcm,pins": cells(pin),
                                          "brcm,function": cells(function)}
        assert tree[PWM].strings("status") == ["okay"]


@pytest.mark.parametrize("given,channel", [("pin_pwm=18", 0), ("pin_pwm=18,pi5", 2)])
def test_active_low_inverts_the_backlight_but_not_the_contrast(given, channel):
    tree = tree_with(f"splc780,bl_active_low,pin_contrast=13,{given}")
    assert described(tree, "/auxdisplay-backlight")["pwms"] == [(PWM, channel, 1000000, 1)]
    assert described(tree, "/auxdisplay")["pwms"] == [(PWM, 1, 50000, 0)]


def test_pwm_takes_three_cells_on_a_tree_that_had_two():
    base = flat_tree.parse(pi_trees.stock("pi3"))
    base[PWM].props["#pwm-cells"] = cells(2)
    merged = overlay.apply(flat_tree.flatten(base), "splc780", {"pin_pwm": "12"})
    assert flat_tree.parse(merged)[PWM].cells("#pwm-cells") == [3]


def test_default_overlay_touches_only_the_panel_and_its_alias():
    before, after = ({path: node.props for path, node in tree.walk()}
                     for tree in (tree_with(), tree_with("splc780")))
    assert {path for path in after if after[path] != before.get(path)} == {
        "/auxdisplay", "/aliases"}


def test_backpack_turns_its_bus_on_and_sits_at_its_address():
    base = flat_tree.parse(pi_trees.stock("pi4"))
    base[I2C1].props["status"] = b"disabled\0"
    tree = flat_tree.parse(overlay.apply(flat_tree.flatten(base), "splc780-i2c", {"addr": "0x3f"}))
    assert tree[I2C1].strings("status") == ["okay"]
    assert described(tree, f"{I2C1}/gpio@3f") == {
        "compatible": b"nxp,pcf8574\0", "reg": cells(0x3f),
        "gpio-controller": b"", "#gpio-cells": cells(2)}


@pytest.mark.parametrize("first", ["splc780", "splc780-i2c"])
@pytest.mark.parametrize("second", ["splc780-lcd1", "splc780-i2c-lcd1"])
def test_two_panels_keep_their_numbers_in_either_order(first, second):
    for order in (first, second), (second, first):
        tree = tree_with(*order)
        for alias, name in ("lcd0", first), ("lcd1", second):
            path, expected = DEFAULTS[name]
            assert tree["aliases"].strings(alias) == [path]
            assert described(tree, path) == expected


@pytest.mark.parametrize("given", ["", ",addr=0x3f", ",st7032"])
def test_client_turns_its_bus_on(given):
    base = flat_tree.parse(pi_trees.small())
    base[I2C1].props["status"] = b"disabled\0"
    tree = pi_trees.applied(flat_tree.flatten(base), [f"splc780-backpack{given}"])
    assert flat_tree.parse(tree)[I2C1].strings("status") == ["okay"]


def test_each_address_adds_a_panel_and_shares_nothing():
    given = ["", ",addr=0x3f,rom=raw", ",addr=0x26,pin_rs=3", ",mcp23008", ",addr=0x21,mcp23008",
             ",addr=0x22,mcp23008", ",st7032", f",i2c-path={I2C0}"]
    config = [f"splc780-backpack{words}" for words in given]
    together = merged(*config)
    assert len(panels(together)) == len(config)
    for alone in map(merged, config):
        path, = panels(alone)
        assert described(together, path) == described(alone, path)


@pytest.mark.parametrize("given,bus,expected", [
    ("", I2C1, client()), (",mcp23008", I2C1, MCP23008),
    (f",addr=0x3f,i2c-path={I2C0}", I2C0, client(address=0x3f))])
def test_number_is_an_alias_for_the_panel(given, bus, expected):
    for number in NUMBERS:
        for line in f"splc780-backpack,{number}{given}", f"splc780-backpack{given},{number}":
            tree = merged(line)
            assert set(tree["aliases"].props) - set(merged()["aliases"].props) == {number}
            path, = tree["aliases"].strings(number)
            assert path.rpartition("/")[0] == bus and described(tree, path) == expected
            prepared = live_overlay.prepare(*overlay.parse_line(line))
            live = flat_tree.parse(live_overlay.apply(pi_trees.small(), prepared))
            assert described(live, path) == expected


@pytest.mark.parametrize("config", [
    {"/auxdisplay": "splc780,pin_d5=5,pin_pwm=12", "/auxdisplay1": "splc780-lcd1,pin_pwm=13"},
    {f"{I2C1}/display@27": "splc780-backpack,pin_pwm=12,bl_active_low",
     f"{I2C1}/display@3f": "splc780-backpack,addr=0x3f,pin_pwm=13"}], ids=["pins", "backpacks"])
def test_two_panels_dim_apart(config):
    tree = tree_with(*config.values())
    for path, pin, channel in zip(config, (12, 13), (0, 1)):
        light = described(tree, *described(tree, path)["backlight"])
        assert light["pwms"] == [(PWM, channel, 1000000, 0)]
        assert tree[light["pinctrl-0"][0]].cells("brcm,pins") == [pin]


@pytest.mark.parametrize("line,complaint", [
    ("splc780,rom=a01", "rom=a01: not one of a00, a02, cyrillic, european, st7032, ascii, raw"),
    ("splc780,pin_pwm=17", "pin_pwm=17: not one of 12, 13, 18, 19"),
    ("splc780,pin_contrast=17", "pin_contrast=17: not one of 12, 13, 18, 19"),
    ("splc780-i2c,pin_rw=left", "pin_rw=left: not a number"),
    ("splc780-backpack,supply=12", "supply=12: not one of 3.3, 5"),
    ("splc780-backpack,light_chip=pca9685", "not one of pca9633, pca9633-mono, sgm31323, sn3193"),
    ("splc780-backpack,pin_pwm=3", "pin_pwm=3: not one of 12, 13, 18, 19"),
    ("splc780-backpack,slots=7", "slots=7: not one of 0, 6, 8"),
    ("splc780-backpack,lcd1=0x27", "lcd1=0x27: not one of y, yes, on, true, 1"),
    ("splc780-backpack,mcp23008=0x21", "mcp23008=0x21: not one of y, yes, on, true, 1, n, no"),
    (r"splc780,label=C:\panel", "not an escape"),
    ("splc780,addr=0x27", "unknown parameter addr"),
    ("splc780-i2c,i2c-path=/nowhere", "no node /nowhere")])
def test_bad_parameter_is_refused(line, complaint):
    with pytest.raises(overlay.OverlayError, match=complaint):
        pi_trees.configured(line)


@pytest.mark.parametrize("page", ["README", "raspberry-pi", "i2c", "wiring", "troubleshooting"])
def test_the_manuals_lines_apply_and_use_no_pin_twice(page):
    examples = manual.overlay_lines(manual.page(page))
    assert examples
    for line in examples:
        tree = merged(line)
        assert len(panels(tree)) == (not line.startswith("splc780-keys")), line
        used = {path: node for path, node in tree.walk()
                if node.props.get("status") != b"disabled\0" and not path.startswith("/__")}
        pins = [pin for path in used for prop, value in described(tree, path).items()
                if prop.endswith("gpios") for _, pin, _ in value]
        pins += [pin for path in panels(tree) for prop in tree[path].props
                 if prop.endswith(("-pin", "-pins")) for pin in tree[path].cells(prop)]
        pins += [node.cells("brcm,pins")[0] for node in tree[GPIO].children]
        assert len(set(pins)) == len(pins) and set(pins) <= set(range(28)), line


@pytest.mark.parametrize("board", BOARDS)
def test_the_manuals_line_has_the_boards_pin_map(board):
    tree = merged(manual.overlay_lines(manual.page("i2c").partition(f"\n{board}")[2])[0])
    assert described(tree, *panels(tree)) == present(BOARDS[board])
