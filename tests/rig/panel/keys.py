# SPDX-License-Identifier: GPL-2.0-only
"""
Buttons and a knob beside a simulated display, from their contacts up.

They are on a simulated Pi, whose tree has the shipped overlay, and the kernel's own drivers read
them. A boot is slow, so share one among the tests of a file, in a fixture that is named `guest`
or needs one.

    with keys.booted() as front:    # or booted(keys.BACKPACK, "pin_next=4"), or booted(keys.PLATE)
        with jobs.running(front.guest, "lcdctl choose a b c") as job:
            front.spin(2)
            assert "c" in front.lcd.glass().text
            front.press("ok")
            assert job.said == "c\\n"

The keys are "prev", "next", "ok" and "back". A plate also takes the names of its five buttons.
Every contact bounces, unless `bounce=0`. Each call returns when the kernel has reported the last
move and a 16x2 has had the time to follow. With `wait=False` it returns at once, and the moves go
on whenever the guest's time does. rig/guest/inputs.py has other input devices, and the console.
"""

import contextlib
import struct
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from rig.guest import inputs
from rig.panel import boards, treeless
from rig.panel.lcd import DRIVERS, I2C, Lcd
from rig.panel.tree import Panel
from rig.pi import overlay, pi_trees, simulated

# For another size or ROM, use replace(PINS, width=20, height=4). A 40x4 needs a second E.
PINS = Panel(header=simulated.USUAL_WIRES, declared=False)
PINS_40X4 = replace(PINS, width=40, height=4, header=(*PINS.header, (16, boards.E2)))
BACKPACK = Panel(board=boards.YWROBOT, declared=False)
PLATE = Panel(board=boards.PI_PLATE, as_gpio=True, declared=False)

EVERY_KEY = "pin_prev=23,pin_next=24,pin_ok=22,pin_back=25,pin_a=17,pin_b=27"
ON_A_PLATE = {"prev": "up", "next": "down", "ok": "select", "back": "left"}
# The driver of each device that the overlays make
DEVICES = {"lcd-keys": "gpio-keys", "lcd-knob": "rotary-encoder", "lcd-plate": "gpio-keys-polled"}

MOVE = struct.Struct("3I")  # struct sim_move
BOUNCE_MS = 5
# A knob's contact bounces for this share of the time from one of its edges to the next.
KNOB_BOUNCE = 0.4
# When a contact that bounces changes, as shares of the time for which it does
CHATTER = (0, 0.05, 0.15, 0.3, 0.45, 0.7, 1)
# A knob's closed contacts in each quarter of a period. It rests in the first.
QUARTERS = ((), ("a",), ("a", "b"), ("b",))
SETTLE_S = 0.15


class Move(NamedTuple):
    at_ms: float
    closed: frozenset[str]


class Keys:
    """The keys that these lines of config.txt give the simulated Pi of `lcd`"""

    def __init__(self, lcd: Lcd, config: str) -> None:
        self.lcd, self.guest = lcd, lcd.guest
        lines = dict(map(overlay.parse_line, simulated.lines_in(config)))
        given = lines.get("splc780-keys", {})
        self.gpios = {name.removeprefix("pin_"): int(value) for name, value in given.items()
                      if name.startswith("pin_")}
        self.ports = boards.PLATE_BUTTONS if "splc780-plate" in lines else {}
        self.knob_steps = int(given.get("knob_steps", 1))
        self._closed: frozenset[str] = frozenset()
        self._moves: list[Move] = []
        self._still_at_ns = 0

    def _contact(self, key: str) -> str:
        contact = key if key in self.gpios else ON_A_PLATE.get(key, key)
        if contact not in self.gpios and contact not in self.ports:
            raise LookupError(f"no wire leads to {key}")
        return contact

    def _change(self, at_ms: float, closed: Iterable[str], bounce_ms: float) -> None:
        states = frozenset(closed), self._closed
        self._moves += (Move(at_ms + share * bounce_ms, states[index % 2])
                        for index, share in enumerate(CHATTER if bounce_ms else (0,)))
        self._closed = states[0]

    def _play(self, wait: bool) -> None:
        moves, self._moves = self._moves, []
        times = [0, *(round(move.at_ms * 1000) for move in moves)]
        self.finish(0)
        self.guest.put(f"{self.lcd.debugfs}/contacts", b"".join(
            MOVE.pack(time - before, *(sum(1 << wires[name] for name in move.closed & wires.keys())
                                       for wires in (self.gpios, self.ports)))
            for before, time, move in zip(times, times[1:], moves)))
        self._still_at_ns = self.guest.now_ns() + times[-1] * 1000
        if wait:
            self.finish()

    def finish(self, settle_s: float = SETTLE_S) -> None:
        """Wait for the moves that were begun with wait=False."""
        self.guest.sleep(max(self._still_at_ns - self.guest.now_ns(), 0) / 1e9 + settle_s)

    def down(self, key: str, bounce: float = BOUNCE_MS, wait: bool = True) -> None:
        self._change(0, self._closed | {self._contact(key)}, bounce)
        self._play(wait)

    def up(self, key: str, bounce: float = BOUNCE_MS, wait: bool = True) -> None:
        self._change(0, self._closed - {self._contact(key)}, bounce)
        self._play(wait)

    def press(self, key: str, ms: float = 100, bounce: float = BOUNCE_MS,
              wait: bool = True) -> None:
        """Hold it for `ms`. It bounces for `bounce` milliseconds at each end."""
        self._change(0, self._closed | {self._contact(key)}, bounce)
        self._change(max(ms, bounce), self._closed - {self._contact(key)}, bounce)
        self._play(wait)

    def spin(self, clicks: int, per_second: float = 20, bounce: bool = True,
             wait: bool = True) -> None:
        """Clockwise, which is next, or the other way if `clicks` is negative"""
        knob = {self._contact("a"), self._contact("b")}
        quarters_in_a_click = 4 // self.knob_steps
        quarter_ms = 1000 / per_second / quarters_in_a_click
        quarter = QUARTERS.index(tuple(sorted(self._closed & knob)))
        for index in range(abs(clicks) * quarters_in_a_click):
            quarter = (quarter + (1 if clicks > 0 else -1)) % 4
            self._change(index * quarter_ms, self._closed - knob | {*QUARTERS[quarter]},
                         bounce * min(KNOB_BOUNCE * quarter_ms, BOUNCE_MS))
        self._play(wait)

    def _devices(self, bound: bool) -> list[str]:
        folders = {name: f"/sys/bus/platform/devices/{name}" for name in DEVICES}
        return [name for name, folder in folders.items()
                if self.guest.exists(folder) and self.guest.exists(f"{folder}/driver") == bound]

    def unbind(self, *devices: str) -> None:
        """Take these of DEVICES away, or all. The display stays."""
        for name in devices or self._devices(bound=True):
            self.guest.put(f"{DRIVERS}/{DEVICES[name]}/unbind", name)

    def bind(self, *devices: str) -> None:
        """Bring these back, or all that are gone."""
        for name in devices or self._devices(bound=False):
            self.guest.put(f"{DRIVERS}/{DEVICES[name]}/bind", name)

    def node(self, device: str) -> str:
        """Its path in /dev/input, which may change when it is bound again"""
        return inputs.node(self.guest, device)

    def unplug(self) -> None:
        """Pull a plate off its Pi. The kernel keeps its devices, and every transfer fails."""
        self.lcd.control(f"unplug 0 {10**15}")

    def plug_in(self) -> None:
        """Put it back. Its chip has forgotten its set-up, so all its drivers start anew."""
        chip = f"{self.lcd.adapter}-{boards.PI_PLATE.address:04x}"
        self.unbind("lcd-plate")  # The display goes with the chip by itself.
        self.guest.put(f"{I2C}/drivers/mcp230xx/unbind", chip)
        self.lcd.control("heal")
        self.guest.put(f"{I2C}/drivers/mcp230xx/bind", chip)
        self.bind("lcd-plate")
        self.guest.sleep(0.6)
        self.lcd.control("forgive")


def config_for(panel: Panel, keys: str = EVERY_KEY) -> str:
    """The config.txt of PINS, BACKPACK or PLATE in any size. `keys` are as for booted()."""
    shape = f"display_width={panel.width},display_height={panel.height},rom={panel.rom or 'raw'}"
    shape += f",lines={panel.lines}" * bool(panel.lines)
    if panel.board and panel.board.chip == boards.PI_PLATE.chip:
        return f"dtoverlay=splc780-plate,{shape}\n" + f"dtparam={keys}\n" * (keys != EVERY_KEY)
    wires = {pin: gpio for gpio, pin in panel.header}
    more = {f"pin_en2={wires.get(boards.E2)}": boards.E2 in wires,
            f"pin_bl={wires.get(boards.LIGHT)}": boards.LIGHT in wires,
            "pin_rw=none,pin_en2=1": panel.board == boards.TWO_ENABLES}
    return "".join([f"dtoverlay=splc780{'-backpack' * bool(panel.board)},{shape}\n",
                    *(f"dtparam={words}\n" for words, there in more.items() if there),
                    f"dtoverlay=splc780-keys,{keys}\n"])


def beside(panels: Iterable[Panel], keys: str = EVERY_KEY, extra: str = "") -> bytes:
    """A tree that is no Pi's, as from treeless.virt(). The keys are on the header of PINS."""
    base = treeless.virt(panels, f"""/ {{ gpio: {PINS.sim_node()} }};
                                     &gpio {{ header-wires = {PINS.header_wires()}; }}; {extra}""")
    return pi_trees.applied(base, [f"splc780-keys,{keys}"])


@contextlib.contextmanager
def booted(panel: Panel = PINS, keys: str = EVERY_KEY, model: str = "4-model-b",
           userland: bool = False) -> Iterator[Keys]:
    """
    A simulated Pi with that display and lcdctl. `keys` are the parameters of splc780-keys or, for
    a plate, more of its own, such as "clone". The caller judges the model's violations.
    """
    config = config_for(panel, keys)
    with simulated.booted(panel, config, model, userland) as lcd:
        yield Keys(lcd, config)
