# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl setup finds the chip that runs a module's light, by what its owner sees."""

from dataclasses import replace

import pytest

from rig.guest.console import CTRL_C, Console, converse, words
from rig.lcdctl.setup_user import Owner
from rig.lcdctl.tool import lcdctl
from rig.panel import boards, neighbours, treeless, unknown
from rig.panel.boards import LIGHT_CHIPS, WITH_COLORS
from rig.panel.lcd import violations
from rig.pi import simulated

PLAIN = replace(unknown.MODULE, board=boards.GROVE)
KINDS = {kind: replace(PLAIN, light_chip=kind) for kind in LIGHT_CHIPS}
GROVE = KINDS["pca9633"]
WAVESHARE = replace(GROVE, light_addr=0x60)
NO_QUICK = replace(KINDS["sn3193"], adapter=boards.NO_QUICK_WRITE)
ON_A_PC = replace(KINDS["pca9633-mono"], adapter=boards.Adapter(can="smbusblocks", node=False))
LIT = [WAVESHARE, KINDS["pca9633-mono"], GROVE, KINDS["sgm31323"], KINDS["sn3193"],
       KINDS["dfr0464"], NO_QUICK, ON_A_PC]
OTHERS = [replace(unknown.MODULE, board=boards.YWROBOT),
          replace(unknown.MODULE, board=boards.AQM, rom="st7032")]
CO2_SENSOR, DAC = 0x62, 0x60


@pytest.fixture(scope="module")
def guest():
    with unknown.booted([PLAIN, *LIT, *OTHERS]) as booted:
        yield booted


@pytest.fixture
def plug(guest):
    with unknown.plugging(guest) as plug_in:
        yield plug_in


def set_up(lcd, **habits):
    owner = Owner(lcd)
    vars(owner).update(habits)
    console = owner.run()
    assert console.status == 0, console.said
    return console


def saved(lcd):
    return lcd.guest.get(treeless.SAVED).decode()


def assert_obeys(lcd):
    """A light of one colour is not dark for red, and one of three is not blue for white."""
    assert lcd.color() == "ffffff"
    assert lcdctl(lcd.guest, "show", "--color", "red", "Hello").status == 0
    assert (lcd.glass().text, lcd.color()) == (
        "Hello|", "ff0000" if lcd.panel.light_chip in WITH_COLORS else "ffffff")
    assert not any(name.startswith("light_") for name in violations(lcd.counters()))


def touched(lcd):
    return {address for address, sent in enumerate(neighbours.traffic(lcd))
            if (sent.reads or sent.writes) and address in LIGHT_CHIPS.values()}


@pytest.mark.deep(but_first=2)
@pytest.mark.parametrize("panel", LIT, ids=lambda panel: f"{panel}-{panel.light_address:x}")
def test_module_is_lit_after_setup_and_after_a_replug(plug, panel):
    lcd = plug(panel)
    set_up(lcd)
    assert_obeys(lcd)
    assert not any(neighbours.traffic(lcd)[address].reads for address in LIGHT_CHIPS.values())

    treeless.unplug(lcd)
    lcd.plug_in()
    assert lcdctl(lcd.guest, "restore", "--auto") == (0, "", "")
    lcd.show()
    assert_obeys(lcd)


@pytest.mark.deep
def test_text_that_needs_the_light_is_found_all_the_same(plug):
    lcd = plug(KINDS["sn3193"])
    set_up(lcd, needs_light=True)
    assert "aip31068" in saved(lcd)
    assert_obeys(lcd)


def test_no_data_goes_to_such_an_address_before_the_owner_agrees(plug):
    lcd = plug(PLAIN)
    neighbours.add_sensor(lcd, CO2_SENSOR)
    owner = Owner(lcd)
    with Console(lcd.guest, "lcdctl setup") as console:
        for text in console.questions():
            console.type("n\r" if "send data there" in " ".join(text.split()) else
                         owner.answer(text))
    assert console.status == 0 and "could also be a CO2 sensor" in words(console)
    assert "light_chip" not in saved(lcd) and not neighbours.traffic(lcd)[CO2_SENSOR].bytes_written


@pytest.mark.deep
def test_stopping_at_the_question_of_colour_leaves_the_light_white(plug):
    lcd = plug(KINDS["pca9633-mono"])
    console = converse(lcd.guest, "lcdctl setup", *"y n y y y".split(), CTRL_C)
    assert (console.status, lcd.color()) == (1, "ffffff") and "these do you see" in console.said


@pytest.mark.deep
def test_owner_picks_among_several_addresses_and_the_others_get_no_data(plug):
    lcd = plug(GROVE)
    neighbours.add_sensor(lcd, DAC)
    assert "a DAC or a motor board" in words(set_up(lcd))
    assert_obeys(lcd)
    assert not neighbours.traffic(lcd)[DAC].bytes_written


@pytest.mark.deep
def test_light_that_is_on_anyway_is_not_taken_for_a_neighbours_work(plug):
    """A DFR0464 is lit from the start, and its owner tries the sensor's address first."""
    lcd = plug(KINDS["dfr0464"])
    neighbours.add_sensor(lcd, CO2_SENSOR)
    assert "chip is not at 0x62" in words(set_up(lcd, _pick_light_address=lambda text: 1))
    assert_obeys(lcd)


@pytest.mark.deep
def test_0x30_is_never_called_on_a_pcs_smbus(plug):
    lcd = plug(ON_A_PC)
    neighbours.add_sensor(lcd, 0x30)
    assert "0x30" not in set_up(lcd).said
    assert touched(lcd) == set(LIGHT_CHIPS.values()) - {0x30}


@pytest.mark.deep
@pytest.mark.parametrize("panel", OTHERS)
def test_no_chip_is_looked_for_beside_another_controller(plug, panel):
    lcd = plug(panel)
    neighbours.add_sensor(lcd, CO2_SENSOR)
    set_up(lcd)
    assert not touched(lcd)


def test_script_gets_no_new_question_and_a_person_is_offered_the_light_later(plug):
    lcd = plug(GROVE)
    outcome = lcdctl(lcd.guest, "setup", stdin="\n".join("y n y 2 16 1 y".split()))
    assert outcome.status == 0 and "aip31068" in saved(lcd) and not touched(lcd)

    assert "What is wrong" not in set_up(lcd, wants_change=True).said
    assert saved(lcd).count("splc780-backpack") == 1
    assert_obeys(lcd)


@pytest.mark.deep
def test_wrong_chip_in_a_saved_line_is_mended_from_the_last_picture(plug):
    lcd = plug(KINDS["sn3193"])
    line = f"splc780-backpack,aip31068,bus={lcd.adapter},light_chip=pca9633,light_addr=0x61"
    assert lcdctl(lcd.guest, "add", "--save", line).status == 0
    set_up(lcd, wants_change=True)
    assert "light_addr" not in saved(lcd)
    assert_obeys(lcd)


@pytest.mark.deep
def test_chip_that_another_driver_has_is_left_to_that_driver(plug):
    lcd = plug(GROVE)
    lcd.guest.put(f"/sys/bus/i2c/devices/i2c-{lcd.adapter}/new_device", "dummy 0x62")
    said = words(set_up(lcd, has_light=lambda: False))
    assert "Another driver has the address 0x62" in said and "light_chip" not in saved(lcd)


@pytest.mark.deep
@pytest.mark.parametrize("wrong", ["", ",light_chip=pca9633-mono"], ids=["dark", "blue"])
def test_module_that_a_pi_has_booted_with_is_mended_in_one_run(wrong):
    with simulated.booted(WAVESHARE, f"dtoverlay=splc780-backpack,aip31068{wrong}\n") as lcd:
        said = words(set_up(lcd, wants_change=True))
        config = lcd.guest.get(simulated.CONFIG).decode()
        assert "one reboot" in said and lcd.color() != "000000"
        assert lcd.show("\fstill").text == "still|"
    with simulated.booted(WAVESHARE, config) as lcd:
        assert_obeys(lcd)
