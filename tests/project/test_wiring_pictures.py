# SPDX-License-Identifier: GPL-2.0-only
"""
The pictures of wiring.rst are up to date, show the wires of their section's line, and are legible.
Only the first test runs the code that draws them. The others read the files.
"""

import functools
import re
from itertools import combinations, product

import pytest

from rig import build, manual
from rig.drawing import tracing
from rig.lcdctl import wiring

FOLDER = build.TOP / "Documentation/pictures"
# The text of the section that shows each picture
SECTIONS = {name: text for text in manual.sections("wiring").values()
            for name in re.findall(r"^\.\. image:: pictures/(\S+)\.svg\n +:alt: \S", text, re.M)}
HALF_A_WIRE = 2

# Each row is a set of pins that are connected. {X} is the header pin that lcdctl wiring gives for
# the signal X.
CONTROL = """{VSS}, Display 1 VSS, 10 kΩ pot end
             {VDD}, Display 2 VDD, 10 kΩ pot end
             10 kΩ pot middle, Display 3 V0
             {RS}, Display 4 RS
             {R/W}, Display 5 R/W
             {E}, Display 6 E"""
DATA = [f"{{DB{bit}}}, Display {7 + bit} DB{bit}" for bit in range(8)]
ANODE = """{A}, R
           R, Display 15 A"""
ALWAYS_ON = "{K}, Display 16 K"
DIMMED = """Display 16 K, BC337 C
            {PWM}, 330 Ω
            330 Ω, BC337 B
            {K}, BC337 E"""
NETS = {
    "four-lines": [CONTROL, *DATA[4:], ANODE, ALWAYS_ON],
    "sound-card": [CONTROL, *DATA[4:], ANODE, ALWAYS_ON],
    "eight-lines": [CONTROL, *DATA, ANODE, ALWAYS_ON],
    "eight-lines-dimmed": [CONTROL, *DATA, ANODE, DIMMED],
    "backlight-circuit": [ANODE, DIMMED],
    "backpack": ["""{GND}, Backpack GND
                    {VCC}, Backpack VCC
                    {LV}, Level shifter LV
                    {HV}, Level shifter HV
                    {last GND}, Level shifter GND
                    {SDA}, Level shifter LV1
                    {SCL}, Level shifter LV2
                    Level shifter HV1, Backpack SDA
                    Level shifter HV2, Backpack SCL"""],
    "backpack-dimmer-circuit": ["""{PWM}, 4.7 kΩ
                                   4.7 kΩ, BC547 B
                                   {NPN}, BC547 E
                                   BC547 C, 470 Ω
                                   470 Ω, 10 kΩ, BC327 B
                                   Backpack 5 V, 10 kΩ, BC327 E
                                   BC327 C, Backpack other"""],
    "contrast-circuit": ["""{V0}, 470 Ω
                            470 Ω, 10 µF +, Display 3 V0
                            {CAP}, 10 µF −"""],
    "knob": ["""{A}, KY-040 CLK
                {B}, KY-040 DT
                {ok}, KY-040 SW
                {+}, KY-040 +
                {back}, Button for back
                {GND}, KY-040 GND, Button for back"""],
}
WHOLE = [name for name in NETS if not name.endswith("-circuit")]

each_picture = pytest.mark.parametrize("name", NETS)


@functools.cache
def read(name):
    return tracing.Picture(FOLDER / f"{name}.svg")


@functools.cache
def listed(name):
    """The header pin of each wire that lcdctl lists for the first line of the picture's section"""
    line, *_ = manual.overlay_lines(SECTIONS[name]) or ["splc780-backpack"]
    return [(signal, wire.pin) for signal, wire in wiring.rows(wiring.report(line)) if wire.pin]


def wired_header_pins(name):
    picture = read(name)
    return sorted(int(pin.words) for wire in picture.wires for end in wire.ends
                  for pin in picture.pins_at(end) if pin.part == "Header")


def test_the_script_draws_the_pictures_that_are_committed(tmp_path):
    build.run(build.TOP / "scripts/wiring-pictures", tmp_path)
    drawn = {path.stem: path.read_bytes() for path in tmp_path.iterdir()}
    assert {*drawn} == {*SECTIONS} == {*NETS}
    assert not [name for name in drawn if drawn[name] != (FOLDER / f"{name}.svg").read_bytes()], (
        "run scripts/wiring-pictures, and look at what it draws")


@each_picture
def test_wires_lead_where_lcdctl_wiring_says(name):
    pins = dict(reversed(listed(name))) | {f"last {signal}": pin for signal, pin in listed(name)}
    rows = "\n".join(NETS[name]).format_map({key: f"Header {pin}" for key, pin in pins.items()})
    assert read(name).nets() == sorted(sorted(row.strip().split(", ")) for row in rows.splitlines())


@pytest.mark.parametrize("name", WHOLE)
def test_the_header_is_numbered_by_position_and_has_every_wire_once(name):
    """Pin 1 is at the lower left, and the words "pin 1" stand beside it."""
    pins = sorted((pin for pin in read(name).pins if pin.part == "Header"),
                  key=lambda pin: (pin.box.left, -pin.box.top))
    assert [pin.words for pin in pins] == [str(number) for number in range(1, 41)]
    assert any(label.words == "pin 1" and label.box.overlaps(pins[0].box.grown(20))
               for label in read(name).labels)
    assert wired_header_pins(name) == sorted(pin for _, pin in listed(name))


@pytest.mark.parametrize("names", [
    ("eight-lines-dimmed", "knob"), ("sound-card", "knob"),
    ("backpack", "backpack-dimmer-circuit", "knob"),
    ("contrast-circuit", "backlight-circuit", "knob")], ids=" + ".join)
def test_pictures_that_go_together_share_no_header_pin(names):
    pins = [pin for name in names for pin in wired_header_pins(name)]
    assert len(set(pins)) == len(pins)


@pytest.mark.parametrize("name", WHOLE)
def test_each_wire_has_the_number_of_its_header_pin_at_its_far_end(name):
    picture = read(name)
    numbers = [tag for tag in picture.tags if tag.words.isdigit()]
    for tag in numbers:
        wire, = (wire for wire in picture.wires if wire.passes(tag.box.centre))
        assert picture.header_pins_behind(wire) == {tag.words}
    assert sorted(int(tag.words) for tag in numbers) == wired_header_pins(name)


@each_picture
def test_each_wire_ends_at_a_pin_or_a_dot_and_touches_no_other_pin(name):
    picture = read(name)
    for wire in picture.wires:
        assert all(len(picture.pins_at(end)) + (end in picture.joints) == 1 for end in wire.ends)
        assert not [pin.name for pin, stretch in product(picture.pins, wire.stretches)
                    if pin.box.overlaps(stretch.grown(HALF_A_WIRE))
                    and not any(map(pin.box.holds, wire.ends))]


@each_picture
def test_no_wire_runs_through_a_label(name):
    """A tag is a sleeve, which hides the wire that it sits on."""
    picture = read(name)
    for wire in picture.wires:
        own = [tag.box for tag in picture.tags if wire.passes(tag.box.centre)]
        labels = [label for label in picture.labels + picture.tags
                  if not any(box.holds(label.box.centre) for box in own)]
        # A slanting stretch leaves a round pin by the corner of its number's box.
        straight = [box for box in wire.stretches if box.left == box.right or box.top == box.bottom]
        assert not [label.words for label, stretch in product(labels, straight)
                    if label.box.overlaps(stretch.grown(HALF_A_WIRE))]


@each_picture
def test_labels_are_inside_the_picture_and_clear_of_each_other(name):
    picture = read(name)
    assert not [words for words, box in picture.labels
                if not (picture.frame.holds(box[:2]) and picture.frame.holds(box[2:]))]
    assert not [(one.words, other.words) for one, other in combinations(picture.labels, 2)
                if one.box.overlaps(other.box)]


@each_picture
def test_wires_come_close_only_at_a_bridge_or_a_dot(name):
    picture, crossings = read(name), set()
    for one, other in combinations(picture.wires, 2):
        for first, second in product(one.stretches, other.stretches):
            if not first.grown(HALF_A_WIRE + 1).overlaps(second.grown(HALF_A_WIRE + 1)):
                continue
            spot = max(first.left, second.left), max(first.top, second.top)
            far = min(first.right, second.right), min(first.bottom, second.bottom)
            assert spot == far, f"two wires lie on or beside each other from {spot} to {far}"
            if spot not in picture.joints:
                assert spot in one.bridges + other.bridges, f"no bridge at {spot}"
                assert picture.distance_to_a_joint(spot) > 16
                crossings.add(spot)
    assert crossings == {bridge for wire in picture.wires for bridge in wire.bridges}


@each_picture
def test_it_is_plain_svg_with_a_title_on_its_own_light_paper(name):
    """With no transform either, the coordinates that these tests read are those on the page."""
    root = read(name).root
    assert {element.tag.partition("}")[2] for element in root.iter()} <= {
        "svg", "title", "g", "rect", "circle", "path", "text"}
    assert not re.search(r"href|url\(|style=|transform=", (FOLDER / f"{name}.svg").read_text())
    title, paper, *_ = root
    assert title.tag.endswith("}title") and title.text
    assert min(bytes.fromhex(paper.get("fill")[1:])) >= 0xf0
    assert all(int(root.get(side)) - int(paper.get(side)) <= 2 for side in ("width", "height"))
