# SPDX-License-Identifier: GPL-2.0-only
"""
The two overlays with keys on a simulated Pi, from the contacts through the kernel's own drivers to
what a reader of the input device gets. Also the plate's display and light.
"""

import contextlib
from dataclasses import replace

import pytest

from rig.guest import inputs, jobs
from rig.guest.inputs import EV_KEY, EV_REL, REL_X
from rig.lcdctl import tool
from rig.panel import boards, keys
from rig.panel.lcd import DRIVERS, violations
from rig.pi import simulated

pytestmark = pytest.mark.deep

BUTTONS = {"prev": inputs.KEY_PREVIOUS, "next": inputs.KEY_NEXT, "ok": inputs.KEY_OK,
           "back": inputs.KEY_LAST}
# In the order in which they are polled
PLATE_BUTTONS = {"select": inputs.KEY_SELECT, "right": inputs.KEY_OK, "down": inputs.KEY_NEXT,
                 "up": inputs.KEY_PREVIOUS, "left": inputs.KEY_LAST}
# The eighth is off.
COLORS = {"red": "red", "green": "green", "blue": "blue", "yellow": "red green",
          "cyan": "green blue", "magenta": "red blue", "white": "red green blue"}
# A real Pi's I2C controller has its two pins in this way.
BUS_PINS = """&gpio {
    pinctrl-names = "default";
    pinctrl-0 = <&sda &scl>;
    sda: sda { brcm,pins = <2>; brcm,function = <4>; };
    scl: scl { brcm,pins = <3>; brcm,function = <4>; };
};"""


@contextlib.contextmanager
def booted(panel, config, **options):
    with simulated.booted(panel, config, **options) as lcd:
        yield keys.Keys(lcd, config)
        lcd.guest.log()
        assert violations(lcd.counters()) == {}


@pytest.fixture(scope="module")
def front():
    """The plate, and every key on the header as well, so that one boot serves for both"""
    config = f"dtoverlay=splc780-plate\ndtoverlay=splc780-keys,{keys.EVERY_KEY}\n"
    with booted(keys.PLATE, config) as made:
        yield made


def pressed(*codes):
    return [(EV_KEY, code, value) for code in codes for value in (1, 0)]


def clicks(count):
    return [(EV_REL, REL_X, 1 if count > 0 else -1)] * abs(count)


def check_buttons(front, device, buttons):
    with inputs.listening(front.guest, device) as events:
        for name in buttons:
            front.press(name)
        assert events() == pressed(*buttons.values())


def check_knob(front):
    """The very first click counts too."""
    with inputs.listening(front.guest, "lcd-knob") as events:
        for count in 1, 3, -1, -2, 1:
            front.spin(count)
            assert events() == clicks(count)


def test_knob_gives_a_step_for_each_click(front):
    check_knob(front)


@pytest.mark.parametrize("device,buttons", [("lcd-keys", BUTTONS), ("lcd-plate", PLATE_BUTTONS)])
def test_each_button_gives_one_press_of_its_code(front, device, buttons):
    check_buttons(front, device, buttons)


@pytest.mark.parametrize("device,button,code", [("lcd-keys", "ok", inputs.KEY_OK),
                                                ("lcd-plate", "right", inputs.KEY_OK)])
def test_button_that_bounces_for_long_or_is_held_is_one_press(front, device, button, code):
    with inputs.listening(front.guest, device) as events:
        for bounce in range(10, 30, 3):
            front.press(button, bounce=bounce)
            assert events() == pressed(code), bounce
        front.press(button, ms=1500)
        assert events() == pressed(code)


def test_spike_on_a_buttons_wire_is_no_press(front):
    with inputs.listening(front.guest, "lcd-keys") as events:
        front.press("ok", ms=10, bounce=0)
        assert events() == []


def test_no_click_of_a_fast_spin_is_lost(front):
    with jobs.running(front.guest, f"dd bs=4096 if={front.node('lcd-knob')} of=/tmp/events"):
        front.spin(500, per_second=200)
    events = inputs.EVENT.iter_unpack(front.guest.get("/tmp/events"))
    assert [event for event in events if event[0]] == clicks(500)


def test_console_gets_nothing_from_up_and_ok(front):
    """The plate is polled only while it is open. The number pad shows that the console listens."""
    with inputs.console(front.guest) as typed, inputs.listening(front.guest, "lcd-plate"):
        for name in *PLATE_BUTTONS, *BUTTONS:
            front.press(name)
        assert typed() == b""
        with inputs.device(front.guest, "Number Pad", inputs.NUMBER_PAD) as pad:
            pad.press(inputs.KEY_UP)
            pad.press(inputs.KEY_ENTER)
        assert typed() == b"\x1b[A\r"


def test_plate_has_eight_colours_and_a_light_that_switches(front):
    lcd = front.lcd
    assert tool.show(lcd, "Łódź 5€").text == "Łódź 5€|"
    for color, lit in COLORS.items():
        tool.show(lcd, "--color", color)
        assert lcd.leds() == lit.split(), color

    tool.show(lcd, "--color", "cyan", "--light", "off")
    assert lcd.leds() == []
    tool.show(lcd, "--light", "on")
    assert lcd.leds() == ["green", "blue"]


def test_polling_neither_slows_the_plates_display_nor_is_starved_by_it(front):
    def frame_ns(letter):
        start = front.guest.now_ns()
        assert front.lcd.show("\x1b[H" + "\n".join([letter * 16] * 2)).text.count(letter) == 32
        return front.guest.now_ns() - start

    alone = min(map(frame_ns, "abc"))
    with inputs.listening(front.guest, "lcd-plate") as events:
        front.press("down", ms=70, wait=False)
        assert sorted(map(frame_ns, "abcde"))[2] < alone * 1.15
        assert events() == pressed(inputs.KEY_NEXT)


def test_unplugged_plate_looks_like_all_buttons_with_ok_first(front):
    with inputs.listening(front.guest, "lcd-plate") as events:
        front.guest.sleep(0.01)
        front.unplug()
        front.guest.sleep(0.2)
        assert events() == [(EV_KEY, code, 1) for code in PLATE_BUTTONS.values()]
    front.plug_in()
    check_buttons(front, "lcd-plate", PLATE_BUTTONS)


@pytest.mark.parametrize("board,word", [(boards.PLATE_CLONE, "clone"), (boards.MONO_PLATE, "mono")],
                         ids=["clone", "mono"])
def test_plate_with_one_colour_is_lit_in_any_and_a_clones_led_stays_dark(board, word):
    with booted(replace(keys.PLATE, board=board), f"dtoverlay=splc780-plate,{word}\n") as front:
        lcd = front.lcd
        assert lcd.show("Łódź").text == "Łódź|"
        assert lcd.counters()["light"] == 100
        for light, percent in ("off", 0), ("on", 100):
            tool.show(lcd, "--light", light)
            assert lcd.counters()["light"] == percent
        tool.show(lcd, "--color", "green")
        assert lcd.counters()["light"] == 100
        assert lcd.leds() == ["red"] * (word == "mono")
        check_buttons(front, "lcd-plate", PLATE_BUTTONS)


@pytest.mark.parametrize("model,steps", [("5-model-b", 2), ("4-model-b", 4)])
def test_other_knobs_and_a_single_button(model, steps):
    config = keys.config_for(keys.PINS, f"pin_a=3,pin_b=4,knob_steps={steps},pin_back=5")
    with booted(keys.PINS, config, model=model) as front:
        with inputs.listening(front.guest, "lcd-knob") as events:
            for count in 1, 3, -2:
                front.spin(count)
                # With four steps every edge counts, so a bounce is a step forth and one back.
                assert sum(value for _, _, value in events()) == count
        check_buttons(front, "lcd-keys", {"back": inputs.KEY_LAST})


def test_keys_on_a_displays_pins_are_refused_and_leave_it_alone():
    config = keys.config_for(keys.PINS, "pin_next=24,pin_ok=20,pin_a=17,pin_b=13")
    with booted(keys.PINS, config) as front:
        guest, lcd = front.guest, front.lcd
        assert not guest.exists("/dev/lcd")  # The keys were first.
        front.unbind()
        guest.put(f"{DRIVERS}/splc780/bind", "auxdisplay")
        for device in "lcd-keys", "lcd-knob":
            with pytest.raises(OSError, match="busy"):
                front.bind(device)
        assert lcd.show("Łódź 5€").text == "Łódź 5€|"


def test_keys_on_the_pins_of_the_i2c_bus_are_refused():
    config = keys.config_for(keys.BACKPACK, "pin_ok=3,pin_a=2,pin_b=27")
    with booted(keys.BACKPACK, config, extra=BUS_PINS) as front:
        assert not any(name.startswith("lcd-") for name in inputs.nodes(front.guest))
        assert "pin gpio3 already requested" in "".join(front.guest.log())
