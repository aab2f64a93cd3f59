# SPDX-License-Identifier: GPL-2.0-only
"""The panel model against the SPLC780A1 data sheet, and each of its checks made to fire."""

import pytest

from rig.host.model import Link
from rig.host.pins_by_hand import ALL, E, RS, RW, PinsByHand
from rig.panel.frames import MS, US
from rig.panel.lcd import violations


def follow(hand, stages, **options):
    for items, text, cursor in stages:
        hand.send(*items, **options)
        glass = hand.glass()
        assert (glass.text, [at[:2] for at in glass.cursors]) == (text, cursor), items
    assert not violations(hand.counters())


def test_welcome_8_bit_one_line():
    follow(PinsByHand(), [
        ([0x30], "", []),
        ([0x0e, 0x06], "", [(0, 0)]),
        (["W"], "W", [(1, 0)]),
        (["ELCOME", 0x07], "WELCOME", [(7, 0)]),
        ([" "], "ELCOME", [(7, 0)]),
        (["C"], "LCOME C", [(7, 0)]),
        (["OMPAMY"], "COMPAMY", [(7, 0)]),
        ([0x10], "COMPAMY", [(6, 0)]),
        ([0x10], "COMPAMY", [(5, 0)]),
        (["N"], "OMPANY", [(5, 0)]),
        ([0x1c], "COMPANY", [(6, 0)]),
        ([0x14], "COMPANY", [(7, 0)]),
        ([" "], "OMPANY", [(7, 0)]),
        ([0x02], "WELCOME", [(0, 0)]),
    ])


def test_welcome_4_bit_one_line():
    hand = PinsByHand()
    hand.strobe(0x20)
    follow(hand, [([0x20], "", []), ([0x0e, 0x06], "", [(0, 0)]), (["W"], "W", [(1, 0)]),
                  (["ELCOME"], "WELCOME", [(7, 0)])], nibbles=True)


def test_welcome_8_bit_two_lines():
    follow(PinsByHand(height=2), [
        ([0x38, 0x0e, 0x06], "|", [(0, 0)]),
        (["WELCOME"], "WELCOME|", [(7, 0)]),
        ([0xc0], "WELCOME|", [(0, 1)]),
        (["TO PART", 0x07], "WELCOME|TO PART", [(7, 1)]),
        (["Y"], "ELCOME|O PARTY", [(7, 1)]),
        ([0x02], "WELCOME|TO PARTY", [(0, 0)]),
    ])


def test_clear_decrement_and_the_step_between_lines():
    follow(PinsByHand(height=2), [
        ([0x38, 0x0c, 0x80 + 39, "ab"], "|b", []),
        ([0x04, 0x83, "cba"], " abc|b", []),
        ([0x18, 0x01, "xy"], "xy|", []),
    ])


@pytest.mark.parametrize("function,address,text", [
    (0x38, 0x28, "12345|abc"), (0x38, 0x68, "abc45|"), (0x30, 0x50, "abc45|")])
def test_address_just_past_a_line_is_the_start_of_the_next(function, address, text):
    """A real chip does this at 0x28. No data sheet allows it, so it still counts."""
    hand = PinsByHand(height=2)
    hand.send(function, 0x0c, "12345", 0x80 + address, "abc")
    assert (hand.glass().text, violations(hand.counters())) == (text, {"no_such_address": 1})


def test_glyphs_show_at_two_codes_and_tall_ones_take_two_slots():
    hand = PinsByHand()
    hand.send(0x0c, 0x40 + 16, "".join(map(chr, range(1, 12))), 0x80, "\2\x0a\3")
    assert [hand.glass().dots(cell) for cell in (0, 1)] == [tuple(range(1, 9))] * 2
    hand.send(0x34)
    assert [hand.glass().dots(cell) for cell in (0, 2)] == [tuple(range(1, 12))] * 2


def test_reads_give_the_address_and_the_ram():
    hand = PinsByHand()
    hand.send("abc", 0x81)
    assert [hand.read(), hand.read()] == [3, 1], "the address moves a little after the flag drops"
    assert [hand.read(RS), hand.read(RS, wait=MS), hand.read()] == [*b"bc", 3]
    assert not violations(hand.counters())


@pytest.mark.parametrize("khz,code,us", [
    (350, 0x0c, 29), (270, 0x0c, 38), (190, 0x0c, 53), (100, 0x0c, 100),
    (350, 0x01, 1180), (270, 0x01, 1520), (190, 0x02, 2160), (100, 0x02, 4100)])
def test_busy_time_follows_the_oscillator(khz, code, us):
    for early, busy in (1, 0x80), (0, 0):
        hand = PinsByHand()
        hand.set_oscillator(khz)
        hand.strobe(code, wait=us * US - 60 - early)
        assert hand.read() & 0x80 == busy


def test_write_while_busy_is_ignored():
    hand = PinsByHand()
    hand.send(0x0c)
    hand.strobe(RS | ord("a"), wait=99 * US)
    hand.send("bc")
    assert hand.glass().text == "ac"


def test_chip_whose_reset_failed_needs_the_start_up_chart():
    for first_wait, found in (4100 * US, {}), (4000 * US, {"while_busy": 1}):
        hand = PinsByHand(reset_works=False)
        hand.strobe(0x30, wait=first_wait)
        hand.send(0x30)
        assert violations(hand.counters()) == found


@pytest.mark.parametrize("early,flag", [(1, 0), (0, 0x80)])
def test_flag_of_a_clone_rises_late(early, flag):
    hand = PinsByHand()
    hand.set_flag_lag(15 * US)
    hand.strobe(0x0c, wait=15 * US - 60 - early)
    assert hand.read() & 0x80 == flag


def test_clone_is_busy_before_its_flag_says_so():
    hand = PinsByHand()
    hand.set_flag_lag(15 * US)
    hand.strobe(0x0c, wait=US)
    hand.send("a")
    assert (hand.glass().text, violations(hand.counters())) == ("", {"while_busy": 1})


@pytest.mark.parametrize("grounded,shown", [(0, "O"), (0x0f, "@")])
def test_low_data_pins_are_high_when_open_and_low_when_grounded(grounded, shown):
    hand = PinsByHand()
    hand.send(0x0c)
    hand.ground(grounded)
    for enable in 0, E, 0:
        hand.drive(ALL & ~0x0f, RS | 0x40 | enable, US)
    assert hand.glass().text == shown


def test_first_posted_write_after_a_pause_is_late_and_holds_up_the_rest():
    link, lateness = Link("first"), []
    for now in range(MS, 200 * MS, MS):
        first = link.write(now)
        lateness.append(first - now)
        assert [link.write(now + 600), link.write(now + 1200)] == [first + 50, first + 100]
        assert link.read(now + 1300) == first + 100
        assert link.write(first + 700) == first + 700
    assert 2 * US <= min(lateness) < 2.2 * US and 4.8 * US < max(lateness) <= 5 * US


@pytest.mark.parametrize("gap", [6 * US, MS])
def test_any_write_may_be_late_or_on_time_whatever_came_before(gap):
    link = Link("any")
    lateness = [link.write(now) - now for now in range(gap, 200 * gap, gap)]
    assert 100 < lateness.count(0) < 160
    assert all(2 * US <= ns <= 5 * US for ns in lateness if ns)


def test_other_controllers_are_never_late():
    link = Link(None)
    assert [link.write(MS), link.write(MS + 1), link.read(MS + 2)] == [MS, MS + 1, MS + 2]


def drives(*steps):
    return lambda hand: [hand.drive(ALL, levels, wait) for levels, wait in steps]


WRONGS = {
    "while_busy": lambda hand: (hand.strobe(0x0c, wait=99 * US), hand.strobe(0x0c)),
    "read_after_write": lambda hand: (hand.send("a"), hand.read(RS)),
    "no_such_address": lambda hand: hand.send(0x80 + 80, "a"),
    "e_cycle": lambda hand: (hand.read(wait=489), hand.read()),
    "e_high": lambda hand: hand.strobe(0x0c, high=449),
    "e_low": lambda hand: [hand.drive(RW | E | RS, RW | enable, wait) for enable, wait in (
        (0, 60), (E, 600), (0, 449), (E, 600))],
    "control_setup": lambda hand: hand.strobe(RS, setup=59),
    "control_hold": drives((E, 450), (0, 19), (RS, 0)),
    "data_setup": drives((E, 300), (E | 0x0c, 194), (0x0c, 0)),
    "data_hold": drives((E, 450), (0, 9), (0x0c, 0)),
    "early_read": lambda hand: hand.read(delay=359),
    "contention": drives((RW, 60), (RW | E, 450)),
    "driven_without_power": lambda hand: (hand.power(False), hand.drive(ALL, RS)),
}


@pytest.mark.parametrize("rule", WRONGS)
def test_each_rule_is_enforced_to_the_nanosecond(rule):
    hand = PinsByHand()
    WRONGS[rule](hand)
    assert violations(hand.counters()) == {rule: 1}


def test_no_rule_lacks_a_test():
    in_test_model_modules = {"forbidden", "follower_unsettled", "read_over_i2c"}
    every_counter = dict.fromkeys(PinsByHand().counters(), 1)
    assert set(violations(every_counter)) == {*WRONGS, *in_test_model_modules}
