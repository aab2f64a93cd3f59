# SPDX-License-Identifier: GPL-2.0-only
"""I2C modules on every kind of adapter. What they share with pins is tested beside that."""

import errno

import pytest

from rig.panel import boards
from rig.panel.boards import ADAFRUIT, AQM, GROVE, WIDE_HK, YWROBOT, Adapter
from rig.panel.frames import MS, ONE_REFRESH_S, show_frames
from rig.panel.lcd import I2C, LONGEST_TRANSFER_NS
from rig.panel.tree import Panel


def module(board, width=16, height=2, **traits):
    return Panel(width, height, board=board, rom="st7032" if board == AQM else "a00", **traits)


KINDS = [module(board) for board in (YWROBOT, ADAFRUIT, GROVE, AQM)]
READ_BACK = [module(board, read_back=True) for board in (YWROBOT, WIDE_HK)]
PIN_MAPS = [module(board, read_back=read_back) for board in boards.BACKPACKS
            for read_back in (False, True) if board.rw is not None or not read_back]
ADAPTERS = [
    Adapter(400), Adapter(100, tells_clock=False), Adapter(400, tells_clock=False), Adapter(50),
    Adapter(400, max_write=7), Adapter(400, max_write=2, max_messages=1),
    Adapter(quirks=boards.NO_REPEATED_START), Adapter(400, "smbusblocks"), Adapter(400, "smbus"),
]
ON_ADAPTERS = [module(panel.board, read_back=panel.read_back, adapter=adapter)
               for adapter in ADAPTERS for panel in KINDS + READ_BACK]
CROWDED = [module(YWROBOT, 20, 4), module(ADAFRUIT, 20, 4), module(GROVE, 20, 4),
           module(boards.TWO_ENABLES, 40, 4), module(YWROBOT, 20, 4, adapter=ADAPTERS[1])]
NEIGHBOURS = [module(boards.LCM1602, beside=KINDS[0]), module(ADAFRUIT, beside=KINDS[0]),
              module(AQM, beside=KINDS[0])]
WITHOUT_TREE = [module(YWROBOT, adapter=Adapter(tells_clock=False, node=False)),
                module(YWROBOT, 20, 4, adapter=Adapter(400, "smbus", node=False))]
# The contrast and booster that its users send
SUPPLIES = {KINDS[3]: (0x20, 1), module(AQM, microvolt=3300000): (0x20, 1),
            module(AQM, microvolt=5000000): (0x13, 0)}
SLOTS = {KINDS[3]: 6, **{module(AQM, slots=slots): slots for slots in (0, 6, 8)}}
RAW_AQM = Panel(board=AQM, rom=None)
ANOTHER_LIGHT = module(YWROBOT, light="pwm")

SCREEN = "\f\x1b[LG10102030405060708;\1 Ж text\nmore\x1b[LC"


@pytest.mark.parametrize("panel", PIN_MAPS + KINDS[2:])
def test_text_glyphs_and_light_on_every_board(attach, panel):
    lcd = attach(panel)
    glass = lcd.show(SCREEN)
    assert (glass.text, glass.cursors) == ("① Ж text|more", [(4, 1, "line")])
    assert glass.dots(0) == tuple(range(1, 9))
    assert [lcd.get(name) for name in ("width", "height", "rom")] == ["16", "2", panel.rom]

    lit = panel.board.light is not None
    assert lcd.guest.exists(f"/sys/class/backlight/{lcd.device}") == lit
    assert lcd.counters()["light"] == 100 * lit
    lcd.show("\x1b[L-dark")
    assert lcd.counters()["light"] == 0


@pytest.mark.parametrize("panel,port", [(module(boards.LCDXIO), 7), (KINDS[1], 0)])
def test_unused_port_is_driven_low(attach, panel, port):
    assert attach(panel).counters()["low_ports"] >> port & 1


def test_backpacks_own_switch_stays_on_beside_another_backlight(attach):
    """A PWM on the backpack's jumper lights nothing while that transistor is off."""
    lcd = attach(ANOTHER_LIGHT)
    lcd.show("\x1b[L-")
    counters = lcd.counters()
    assert counters["light"] == 0 and not counters["low_ports"] >> YWROBOT.light & 1


@pytest.mark.parametrize("panel", ON_ADAPTERS)
def test_waits_and_limits_hold_on_every_adapter(guest, attach, panel):
    lcd = attach(panel)
    show_frames(lcd, 1)
    good = lcd.show(SCREEN)
    assert good.text == "① Ж text|more"
    lcd.set("refresh_ms", 1000)
    with lcd.counting() as sent:
        guest.sleep(1.7)
    assert lcd.glass().look() == good.look() and sent["instructions"] > 32 and not sent["clears"]
    assert not [line for line in guest.log() if "i2c" in line or "answer" in line]


@pytest.mark.parametrize("panel", CROWDED[:3])
def test_full_frame_is_a_few_long_transfers(attach, panel):
    lcd = attach(panel)
    with lcd.counting() as sent:
        show_frames(lcd, 1)
    assert sent["calls"] <= 10


@pytest.mark.parametrize("panel", CROWDED)
def test_clock_on_the_same_bus_waits_10_ms_at_most(attach, panel):
    lcd = attach(panel)
    lcd.control("bystander 1")
    show_frames(lcd, 2)
    lcd.control("bystander 0")
    counters = lcd.counters()
    assert counters["bystander_reads"] >= 3
    assert MS < counters["bystander_wait"] <= LONGEST_TRANSFER_NS


def test_four_modules_share_a_bus(attach):
    lcds = [attach(panel) for panel in (KINDS[0], *NEIGHBOURS)]
    for lcd in lcds:
        lcd.write(f"{lcd.node}\n{lcd.device}")
    assert [lcd.show().text for lcd in lcds] == [f"{lcd.node}|{lcd.device}" for lcd in lcds]


@pytest.mark.parametrize("panel", WITHOUT_TREE)
def test_new_device_and_delete_device(guest, attach, panel):
    lcd = attach(panel)
    show_frames(lcd, 1)
    assert lcd.show("\f21°C é").text.rstrip("|") == "21ﾟC é"
    assert (lcd.name, lcd.get("rom"), lcd.counters()["light"]) == ("lcd", "a00", 100)
    lcd.unbind()
    assert not guest.exists("/dev/lcd") and lcd.glass().text.startswith("Driver unloaded")


def test_name_that_gives_no_size_is_refused(guest, attach):
    lcd = attach(WITHOUT_TREE[0], bind=False)
    guest.put(f"{I2C}/devices/i2c-{lcd.adapter}/new_device", "splc780-pcf8574 0x27")
    assert not lcd.bound and any("lcd1602" in line for line in guest.log())


def refusals(count):
    """Each byte in turn: once lost, and once with only its acknowledge lost."""
    return [f"refuse {nth} {acts}" for nth in range(1, count + 1) for acts in (0, 1)]


@pytest.mark.parametrize("panel", KINDS + READ_BACK)
def test_update_that_is_refused_at_any_byte_comes_right(guest, attach, panel):
    lcd = attach(panel)
    lcd.set("refresh_ms", 0)
    with lcd.counting() as sent:
        lcd.show("\x1b[1;3Ha\x1b[2;1Hb")
    for number, refusal in enumerate(refusals(sent["bytes"])):
        top, bottom = "cd" if number % 2 else "ef"
        lcd.control(refusal)
        lcd.write(f"\x1b[1;3H{top}\x1b[2;1H{bottom}")
        guest.sleep(1)
        assert lcd.glass().text == f"  {top}|{bottom}", refusal
        lcd.control("forgive")
    assert not any("does not answer" in line for line in guest.log())


@pytest.mark.parametrize("panel", KINDS + READ_BACK)
def test_start_that_is_refused_comes_right(attach, panel):
    lcd = attach(panel, bind=False)
    for nth in range(1, 40, 3):
        lcd.control(f"refuse {nth} {nth % 2}")
        lcd.bind()
        assert lcd.show("fine").text == "fine|" and not lcd.counters()["refuse_in"], nth
        lcd.unbind()
        lcd.control("forgive")


@pytest.mark.parametrize("panel", KINDS + READ_BACK[1:])
@pytest.mark.parametrize("write_first", [False, True])
def test_module_that_lost_its_set_up_is_right_within_one_refresh(guest, attach, panel, write_first):
    lcd = attach(panel)
    good, before = lcd.show(SCREEN).look(), lcd.counters()
    lcd.show("\x1b[2;1Hless" * write_first)
    lcd.control(f"brownout 0 {MS}")
    guest.sleep(0.1)
    assert lcd.glass().dark
    if write_first:
        lcd.write("\x1b[2;1Hmore")
    guest.sleep(ONE_REFRESH_S)
    assert lcd.glass().look() == good
    for setting in "light", "contrast", "booster", "follower", "bias":
        assert lcd.counters()[setting] == before[setting], setting
    lcd.control("forgive")


@pytest.mark.parametrize("panel", KINDS[:2])
def test_light_that_was_off_is_off_again_after_a_loss_of_power(guest, attach, panel):
    lcd = attach(panel)
    lcd.show("\x1b[L-")
    lcd.control(f"brownout 0 {MS}")
    guest.sleep(ONE_REFRESH_S)
    assert lcd.counters()["light"] == 0
    lcd.control("forgive")


@pytest.mark.parametrize("panel", KINDS)
def test_module_that_is_plugged_in_after_probe(guest, attach, panel):
    lcd = attach(panel, bind=False)
    lcd.control(f"unplug 0 {10**15}")
    lcd.bind()
    with pytest.raises(OSError) as caught:
        lcd.show("late")
    assert caught.value.errno == errno.EIO
    lcd.control("heal")
    guest.sleep(ONE_REFRESH_S)
    assert lcd.glass().text == "late|"
    lcd.control("forgive")


@pytest.mark.parametrize("panel", SUPPLIES)
def test_st7032_starts_as_its_supply_needs(attach, panel):
    counters = attach(panel).counters()
    assert (counters["contrast"], counters["booster"]) == SUPPLIES[panel]
    assert (counters["bias"], counters["follower"]) == (0x4, 0xc)


def test_st7032s_contrast_is_in_sysfs_and_outlasts_faults(guest, attach):
    lcd = attach(KINDS[3])
    good = lcd.show(SCREEN).look()
    for percent in 0, 100, 40:
        lcd.set("contrast", percent)
        assert lcd.show().look() == good and lcd.get("contrast") == str(percent)
        assert abs(lcd.counters()["contrast"] - percent * 0.63) < 1
    guest.suspend()
    assert lcd.show("\x1b[LG1080706;").dots(0)[:3] == (8, 7, 6)
    lcd.control(f"brownout 0 {MS}")
    guest.sleep(ONE_REFRESH_S)
    assert (lcd.counters()["contrast"], lcd.counters()["booster"]) == (25, 1)
    lcd.control("forgive")


def test_other_modules_have_no_contrast(guest, attach):
    for panel in KINDS[:3]:
        assert not guest.exists(f"/sys/class/misc/{attach(panel).name}/contrast")


@pytest.mark.parametrize("panel", SLOTS)
def test_st7032_uses_the_slots_that_its_glass_has(guest, attach, panel):
    lcd, letters = attach(panel), "łšžčřěůőű"
    row = lcd.show(letters).rows()[0]
    assert sum(seen == letter for seen, letter in zip(row, letters)) == SLOTS[panel]
    assert all(seen in pair for seen, *pair in zip(row, letters, "lszcreuou"))
    assert lcd.show("\f┌®\x1b[LG71f;").codes[:2] == (0x09, 0x0e)
    guest.sleep(ONE_REFRESH_S)
    assert lcd.glass().text == "┌®|"


def test_st7032_without_a_rom_starts_raw_and_then_uses_its_own(attach):
    assert attach(RAW_AQM).show("é\x1b%Gé").codes[:3] == (0xc3, 0xa9, 0x82)
