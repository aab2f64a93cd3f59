# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl add, remove and list on a BusyBox system whose tree has no panel."""

import errno
import re
from dataclasses import replace

import pytest

from rig import release
from rig.guest import jobs
from rig.guest.qemu import Guest
from rig.lcdctl.tool import lcdctl
from rig.panel import boards, neighbours, treeless
from rig.panel.lcd import I2C
from rig.panel.tree import Panel

PINS = Panel(declared=False)
BACKPACK = replace(PINS, board=boards.YWROBOT)
BRIDGED = replace(BACKPACK, height=4, adapter=boards.Adapter(node=False))
OLED = replace(BACKPACK, controller="ws0010", rom="cyrillic")
EVERY_KIND = [
    *(replace(PINS, board=board, read_back=board.rw is not None) for board in boards.BACKPACKS),
    BRIDGED, PINS, OLED,
    replace(PINS, width=40, height=4, board=boards.TWO_ENABLES),
    replace(PINS, width=20, height=4, board=boards.GROVE, rom="a02"),
    replace(PINS, width=8, board=boards.AQM, rom="st7032", microvolt=5000000, slots=8),
    replace(PINS, height=1, lines=2, rom=None),
    replace(PINS, width=40, height=4, light="gpio"),
    replace(PINS, bus=8, read_back=True, light="gpio", inverted=(boards.LIGHT,), call_us=50),
]
USELESS = replace(BACKPACK, adapter=boards.Adapter(can="useless"))
GROVE = replace(PINS, board=boards.GROVE)
COLORED = replace(GROVE, light_chip="pca9633")
UNUSUAL = replace(PINS, board=boards.MJKDZ)

ON_I2C = "splc780-backpack,bus={bus},"
ON_PINS = "splc780,gpiochip={chip},pin_rs=8,pin_en=10,pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7,"
MISTAKES = {
    "splc870-backpack": '"splc870-backpack"',
    ON_I2C + "display_widht=20": 'no parameter "display_widht"',
    ON_I2C + "Addr=0x27": 'no parameter "Addr"',
    ON_I2C + "pin_d0=1": "pin_d0 is a parameter of splc780,",
    ON_I2C + "display_width=0x51": "=0x51: display_width must be a number from 1 to 80",
    ON_I2C + "display_width=20x4": "display_width=20x4:",
    ON_I2C + "display_width": "display_width: ",
    ON_I2C + "display_height=-1": "display_height=-1:",
    ON_I2C + "refresh_ms=99999999999999999999": "refresh_ms=99999999999999999999:",
    ON_I2C + "addr=3f": "addr=3f: addr must be an address from 0x08 to 0x77",
    ON_I2C + "addr=0x78": "addr=0x78:",
    ON_I2C + "addr=0x26": "nothing answers at addr=0x26 on bus",
    ON_I2C + "addr=27": "nothing answers at addr=27, which is 0x1b,",
    ON_I2C + "rom=A00": "rom=A00: rom must be one of a00, a02,",
    ON_I2C + "read_back=maybe": "read_back=maybe: read_back must be on or off",
    ON_I2C + "pin_rs=8": "pin_rs=8: pin_rs must be a port from 0 to 7",
    ON_I2C + "pin_rs=02": "pin_rs=02 and pin_en=2 (the default) name the same pin",
    ON_I2C + "mcp23008,st7032": "mcp23008 and st7032 exclude each other",
    ON_I2C + "mcp23008,read_back=1": "read_back=1 needs R/W",
    ON_I2C + "aip31068,read_back": "aip31068 and read_back exclude each other",
    ON_I2C + "lcd1,lcd2": "lcd1 and lcd2 exclude each other",
    ON_I2C + "display_width=40,display_height=4": "name the second E with pin_en2",
    ON_I2C + "font_5x10": "font_5x10 needs a display in one-line mode",
    ON_I2C + "display_width=15,display_height=1,lines=2": "lines=2 on one row needs an even width",
    ON_I2C + "display_width=20,display_height=4,buffer_width=21": "buffer_width=21 must be",
    ON_I2C + "label=" + "x" * 256: "label must be a text of 1 to 255 bytes",
    ON_I2C + "i2c-path=/soc": "and i2c-path=/soc both name the bus",
    ON_I2C + "two\nlines": '"two?lines"',
    "splc780-backpack": "name the module's bus with bus=N; this system has bus=",
    "splc780-backpack,bus=99": "bus=99: there is no such bus; this system has bus=",
    "splc780": "gpiochip=LABEL; this system has gpiochip=",
    "splc780,gpiochip=nowhere": "gpiochip=nowhere: no chip has that label",
    "splc780,gpiochip={chip},pin_rs=8": "pin_en needs a number",
    ON_PINS + "pin_bl": "pin_bl needs a number",
    ON_PINS + "pin_bl=0x40": "pin_bl=0x40: {chip} has only the pins 0 to",
    ON_PINS + "pin_d0=0": "pin_d1 is missing",
    ON_PINS + "pin_en2=11": "pin_en2=11 and display_height=2 (the default) do not agree",
    ON_PINS + "pin_pwm=12": "pin_pwm=12: only a device tree can describe a PWM",
    ON_PINS + "pin_contrast": "pin_contrast: only a device tree can describe a PWM",
}
LABELS = {"front door": "front door", "$(reboot) `x` 'a' \"b\" %s=1 #2": None, "Küche ☕": None,
          r"a\x2cb\x20": "a,b ", r"C:\temp": None, "x" * 255: None,
          "one\nsplc780\x1b[2J": None}


@pytest.fixture(scope="module")
def guest():
    panels = [*EVERY_KIND, BACKPACK, USELESS, GROVE, COLORED, UNUSUAL]
    with Guest(treeless.virt(panels)) as booted:
        booted.insmod("lcd-sim")
        treeless.equip(booted)
        yield booted


@pytest.fixture
def plug(guest):
    with treeless.plugging(guest) as plug_in:
        yield plug_in


def state(guest):
    """All that a panel leaves behind"""
    return guest.sh(f"""ls /sys/class/misc {I2C}/devices /sys/bus/platform/devices
                        find /etc {treeless.CONFIGFS} -maxdepth 1 2>/dev/null | grep splc780. | sort
                        ls /etc/splc780 2>&1 || :; cat /sys/kernel/debug/gpio""")


def refusal(guest, *arguments):
    """The one line that lcdctl says, having changed nothing"""
    before = state(guest)
    outcome = lcdctl(guest, *arguments)
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (1, "", 1), outcome
    assert state(guest) == before
    return outcome.err


def test_add_loads_the_modules_and_mounts_configfs(guest, plug):
    lcd = plug(PINS)
    guest.sh("rmmod splc780_configfs splc780 || :; umount /sys/kernel/config || :")
    guest.sh("mv /lib/modules /lib/hidden")
    assert "cannot load the module splc780 " in refusal(guest, "add", treeless.line(lcd))
    guest.sh("mv /lib/hidden /lib/modules")
    assert treeless.add(lcd).show("cold").text == "cold|"


@pytest.mark.parametrize("panel", EVERY_KIND)
def test_added_panel_shows_text_in_every_row(plug, panel):
    lcd = treeless.add(plug(panel))
    rows = [str(row).ljust(panel.width - 1, "-") + "x" for row in range(panel.height)]
    assert lcd.show("\n".join(rows)).rows() == rows
    if panel.light or panel.board and panel.board.light is not None:
        assert lcd.counters()["light"] == 100
        lcd.show("\x1b[L-")
        assert lcd.counters()["light"] == 0


def test_each_mistake_gets_one_line_that_names_it_as_typed(guest, plug):
    names = {"bus": plug(BACKPACK).adapter, "chip": plug(PINS).sim}
    before = state(guest)
    for line, words in MISTAKES.items():
        status, out, err = lcdctl(guest, "add", "--save", line.format(**names))
        assert (status, out, err.count("\n")) == (1, "", 1) and words.format(**names) in err, line
        assert not treeless.folders(guest)
    assert state(guest) == before


@pytest.mark.parametrize("typed", ["add", "add splc780 pin_rs=1", "add --keep splc780", "remove",
                                   "list lcd", "restore now"])
def test_wrong_usage_exits_with_2(guest, typed):
    arguments = typed.split()
    status, out, err = lcdctl(guest, *arguments)
    assert (status, out, err.count("\n")) == (2, "", 1) and f"lcdctl {arguments[0]} --help" in err


def test_reason_of_the_driver_is_passed_on(guest, plug):
    said = refusal(guest, "add", treeless.line(plug(USELESS)))
    assert re.search("the driver refuses.*SMBus", said)


def test_rom_that_the_driver_cannot_select_gets_a_warning(guest, plug):
    status, _, err = lcdctl(guest, "add", treeless.line(plug(OLED), "rom=european"))
    assert (status, err) == (0, "lcdctl: rom=european: this chip cannot show that ROM as it is "
                                "wired, so it uses a00\n")


def test_wrong_pins_are_noticed_with_read_back(guest, plug):
    lcd = plug(UNUSUAL)
    line = f"splc780-backpack,bus={lcd.adapter},addr=0x20,read_back"
    assert "no display with these pins answers" in refusal(guest, "add", line)
    treeless.unplug(lcd)


def test_backpack_is_not_bound_at_0x3e_unless_it_is_named(guest, plug):
    lcd = plug(GROVE)
    line = f"splc780-backpack,bus={lcd.adapter},addr=0x3E"
    assert "addr=0x3E: name the chip" in refusal(guest, "add", line)
    treeless.put(guest, treeless.SAVED, line)
    assert "addr=0x3E: name the chip" in refusal(guest, "restore")
    assert neighbours.traffic(lcd)[0x3e][:3] == (0, 0, 0)


def test_what_is_in_use_is_refused_and_its_owner_goes_on(guest, plug):
    backpack, pins = treeless.add(plug(BACKPACK), "lcd1"), treeless.add(plug(PINS))
    guest.put(f"{I2C}/devices/i2c-{backpack.adapter}/new_device", "clock 0x26")
    on_bus = f"splc780-backpack,bus={backpack.adapter}"
    for line, words in {
        on_bus: "addr=0x27 (the default) is in use on bus",
        f"{on_bus},addr=39":
            f"addr=39 is in use on bus {backpack.adapter}, by the display /dev/lcd1",
        f"{on_bus},addr=0x26": "by clock",
        f"{on_bus},addr=0x25,lcd1": "lcd1 means /dev/lcd1, which is another display",
        f"splc780,gpiochip={pins.sim},pin_rs=9,pin_en=11,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=0x7":
            'pin_d7=0x7 is in use, by "LCD DB7"',
    }.items():
        assert words in refusal(guest, "add", line)
    assert [lcd.show(lcd.name).text for lcd in (backpack, pins)] == ["lcd1|", "lcd|"]


def test_label_that_two_gpio_chips_share_is_refused(guest, plug):
    """gpio-pcf857x labels every chip with its type."""
    bus = plug(BACKPACK)
    neighbours.add_relay_board(bus)
    guest.insmod("gpio-pcf857x")
    for address in 0x20, 0x27:
        guest.put(f"{I2C}/devices/i2c-{bus.adapter}/new_device", f"pcf8574 {address}")
    line = "splc780,gpiochip=pcf8574,pin_rs=0,pin_rw=1,pin_en=2,pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7"
    assert "gpiochip=pcf8574: 2 chips have that label" in refusal(guest, "add", line)

    guest.put(f"{I2C}/devices/i2c-{bus.adapter}/delete_device", "0x20")
    assert lcdctl(guest, "add", line).status == 0
    assert bus.show("the only one").text == "the only one|"


def test_user_is_sent_to_sudo(guest, plug):
    lcd = treeless.add(plug(PINS), save=True)
    jobs.add_users(guest)
    for command in f"add {treeless.line(plug(BACKPACK))}", "remove lcd", "restore":
        said = guest.sh(jobs.as_user("member", f"lcdctl {command}"), status=1)
        assert re.fullmatch("lcdctl: no permission .*; use sudo\n", said)
    assert f"gpiochip={lcd.sim}" in guest.sh(jobs.as_user("stranger", "lcdctl list"))


@pytest.mark.parametrize("panel", [BRIDGED, PINS])
def test_panel_is_listed_and_removed_while_it_is_open(guest, plug, panel):
    lcd = plug(panel)
    before = state(guest)
    treeless.add(lcd, "label=front door")
    place = f"bus={lcd.adapter},addr=0x27" if panel.board else f"gpiochip={lcd.sim}"
    row = ["/dev/lcd", f"16x{panel.height}", "a00", place, "front", "door"]
    assert lcdctl(guest, "list").out.split() == row

    with guest.opened(lcd.node) as fd:
        assert lcdctl(guest, "remove", "front door") == (0, "", "")
        with pytest.raises(OSError) as caught:
            guest.write(fd, "gone")
    assert caught.value.errno == errno.ENODEV
    assert lcdctl(guest, "list") == (0, "", "") and state(guest) == before
    assert treeless.add(lcd).show("again").text.rstrip("|") == "again"


def test_pwm_is_not_saved_on_a_board_that_is_no_pi(guest, plug):
    line = treeless.line(plug(BACKPACK), "pin_pwm=12")
    assert "only a device tree can describe a PWM" in refusal(guest, "add", "--save", line)


def test_light_chip_that_does_not_answer_is_named_and_costs_no_text(guest, plug):
    lcd = plug(COLORED)
    status, _, err = lcdctl(guest, "add", treeless.line(lcd, "light_addr=0x60"))
    assert status == 0 and "light_chip=pca9633 does not answer at 0x60" in err
    assert lcd.show("dark").text == "dark|"
    assert lcdctl(guest, "add", "--replace", treeless.line(lcd)).err == ""
    assert lcd.color() == "ffffff"


def test_address_of_a_light_chip_is_taken_like_any_other(guest, plug):
    lcd = plug(COLORED)
    bus = f"{I2C}/devices/i2c-{lcd.adapter}"
    guest.put(f"{bus}/new_device", "sensor 0x62")
    assert f"light_addr=0x62 (the default) is in use on bus {lcd.adapter}, by sensor" in refusal(
        guest, "add", treeless.line(lcd))
    guest.put(f"{bus}/delete_device", "0x62")
    treeless.add(lcd)
    assert "by the display /dev/lcd" in refusal(
        guest, "add", f"splc780-backpack,bus={lcd.adapter},addr=0x62")


@pytest.mark.deep
def test_light_chip_waits_for_the_reboot_after_an_upgrade():
    old = release.driver("1.3.0", "6.12")
    with Guest(treeless.virt([COLORED])) as guest:
        for module in old.parents[1].glob("*/splc780*.ko") if old else []:
            guest.put(f"/modules/{module.name}", module.read_bytes())
        guest.insmod("lcd-sim")
        treeless.equip(guest)
        with treeless.plugging(guest) as plug:
            lcd = plug(COLORED)
            for _ in range(2):
                status, _, err = lcdctl(guest, "add", "--save", treeless.line(lcd))
                assert status == 0 and ("has to wait for a reboot" in err) == bool(old)
            assert lcd.show("text").text == "text|"
            assert b"light_chip=pca9633" in guest.get(treeless.SAVED)


def test_panel_that_add_did_not_make_stays(guest, plug):
    lcd = plug(BRIDGED)
    guest.put(f"{I2C}/devices/i2c-{lcd.adapter}/new_device", "lcd1602 0x27")
    assert "was not made by" in refusal(guest, "remove", "lcd")
    assert "no saved line names it" in refusal(guest, "remove", "--save", "lcd")
    assert 'there is no display "lcd1"' in refusal(guest, "remove", "lcd1")
    guest.put(f"{I2C}/devices/i2c-{lcd.adapter}/delete_device", "0x27")


@pytest.mark.parametrize("typed", LABELS)
def test_label_stays_text_when_it_is_saved_and_listed(guest, plug, typed):
    lcd = treeless.add(plug(PINS), f"label={typed}", save=True)
    treeless.forget(guest)
    assert lcdctl(guest, "restore") == (0, "", "")
    assert lcd.get("label") == (LABELS[typed] or typed)
    assert lcdctl(guest, "list").out[:-1].isprintable()


@pytest.mark.parametrize("panel", [BACKPACK, PINS])
def test_corrected_width_needs_replace_and_the_message_says_so(guest, plug, panel):
    lcd = treeless.add(plug(panel), "display_width=8", save=True)
    assert '"lcdctl add --replace"' in refusal(guest, "add", "--save", treeless.line(lcd))
    assert lcdctl(guest, "add", "--replace", "--save", treeless.line(lcd)).status == 0
    assert lcd.show("sixteen columns!").text == "sixteen columns!|"
    assert re.findall(rb"display_width=\d+", guest.get(treeless.SAVED)) == [b"display_width=16"]


@pytest.mark.parametrize("panel", [BACKPACK, PINS])
def test_replaced_panel_keeps_its_number_now_and_after_a_reboot(guest, plug, panel):
    treeless.add(plug(GROVE))
    lcd = treeless.add(plug(panel), "display_width=8")
    assert lcdctl(guest, "remove", "lcd").status == 0
    assert lcdctl(guest, "add", "--replace", treeless.line(lcd)) == (
        0, "The display is /dev/lcd1.\n", "")
    assert not guest.exists(treeless.SAVED)

    lcd.show("stays")
    assert lcdctl(guest, "add", "--replace", "--save", treeless.line(lcd)).status == 0
    assert lcd.glass().text == "stays|"
    treeless.forget(guest)
    assert lcdctl(guest, "restore") == (0, "", "")
    assert lcd.show("still lcd1").text == "still lcd1|"


def test_replace_takes_a_moved_wire_or_a_new_number_or_a_free_place(guest, plug):
    pins, backpack = plug(PINS), plug(BACKPACK)
    treeless.add(pins, "pin_en=11", save=True)
    for line, name in [(treeless.line(pins), "lcd"), (treeless.line(backpack), "lcd1"),
                       (treeless.line(backpack, "lcd5"), "lcd5")]:
        assert f"is /dev/{name}." in lcdctl(guest, "add", "--save", "--replace", line).out
    backpack.name = "lcd5"
    assert [lcd.show(lcd.name).text for lcd in (pins, backpack)] == ["lcd|", "lcd5|"]
    assert len(treeless.folders(guest)) == guest.get(treeless.SAVED).count(b"\nsplc780") == 2


@pytest.mark.parametrize("words,cause", [
    ("display_width=81", "from 1 to 80"), ("lcd2", "lcd2 means /dev/lcd2"),
    ("rom=a02", "Read-only file system")], ids=["bad line", "number in use", "cannot be saved"])
def test_old_panel_is_back_when_its_replacement_fails(guest, plug, words, cause):
    treeless.add(plug(PINS))
    lcd = treeless.add(plug(UNUSUAL), "label=old one")
    treeless.add(plug(GROVE))
    assert lcdctl(guest, "remove", "lcd").status == 0
    listed = lcdctl(guest, "list")
    guest.sh("mkdir -p /etc/splc780; mount -r -t tmpfs none /etc/splc780")
    try:
        assert cause in refusal(guest, "add", "--replace", "--save", treeless.line(lcd, words))
    finally:
        guest.sh("umount /etc/splc780")
    assert lcdctl(guest, "list") == listed and lcd.show("back").text == "back|"


def test_old_panel_is_back_when_the_new_pins_do_not_answer(guest, plug):
    lcd = treeless.add(plug(UNUSUAL))
    line = f"splc780-backpack,bus={lcd.adapter},addr=0x20,read_back"
    assert "no display with these pins answers" in refusal(guest, "add", "--replace", line)
    assert lcd.show("back").text == "back|"
    treeless.unplug(lcd)


def test_replace_leaves_what_lcdctl_did_not_make_and_a_neighbour_on_one_pin(guest, plug):
    bridged, pins = plug(BRIDGED), treeless.add(plug(PINS))
    guest.put(f"{I2C}/devices/i2c-{bridged.adapter}/new_device", "lcd1602 0x27")
    beside = treeless.line(pins, "pin_rs=9,pin_en=11,pin_d4=0,pin_d5=1,pin_d6=2")
    for line in treeless.line(bridged), beside:
        said = refusal(guest, "add", "--replace", line)
        assert "is in use" in said and "--replace" not in said
    guest.put(f"{I2C}/devices/i2c-{bridged.adapter}/delete_device", "0x27")


def test_runs_at_once_take_turns(guest, plug):
    lcds = [plug(BACKPACK), plug(GROVE), plug(PINS)]
    guest.sh("".join(f"lcdctl add --save {treeless.line(lcd)} & " for lcd in lcds * 2) + "wait")
    assert len(treeless.folders(guest)) == guest.get(treeless.SAVED).count(b"\nsplc780") == 3
