# SPDX-License-Identifier: GPL-2.0-only
"""
Someone with a new display, who answers `lcdctl setup` and `lcdctl test`.

They read the questions and look at the simulated glass and its light. Of the module
they know only what anyone sees who holds it: its wires and their voltage, the print on its
chip, whether it has a backlight, and whether it is an OLED. They do not know its address, pin
map, size or ROM. They count its cells only if they are asked to.
"""

import re
from collections.abc import Callable

from rig.guest.console import Console
from rig.panel import boards, picture
from rig.panel.lcd import Lcd

# The simulated display's pin for each name that setup has for it
PINS = {"RS": boards.RS, "E": boards.E1, "E2": boards.E2, "that": boards.LIGHT,
        **{f"D{pin}": pin for pin in range(8)}}
SOLID = (0x1f,) * 8

Answer = bool | int


class Owner:
    """With `contrast_is_wrong`, the glass looks blank until they are told to turn the screw."""

    def __init__(self, lcd: Lcd, contrast_is_wrong: bool = False) -> None:
        self.lcd, self.contrast_is_wrong = lcd, contrast_is_wrong
        self.searches_left = 0  # how often they agree to search again
        self.wants_status = False
        self.wants_header_i2c = True  # on a Raspberry Pi that has it off
        self.wants_change = False  # to a display that is set up already
        self.wants_dimming = True
        self.needs_light = False  # as for white text on blue
        self.plate = "RGB"  # or "one colour", or "separate colour LED"
        self._complaint = ""

    def gpio(self, name: str) -> int:
        """Off a Pi's header, and for a wire that is not there, it is the pin's own number."""
        gpios = {pin: gpio for gpio, pin in self.lcd.panel.header}
        return gpios.get(PINS[name], PINS[name])

    def _light_gpio(self) -> int | None:
        module = self.lcd.panel
        is_wired = module.light == "gpio" or boards.LIGHT in dict(module.header).values()
        return self.gpio("that") if is_wired else None

    def _low_data(self) -> str:
        if self.lcd.panel.bus == 4:
            return "D0 to D3 are not used"
        return "D0 to D3 are on GPIO {}, {}, {} and {}".format(
            *(self.gpio(f"D{pin}") for pin in range(4)))

    def _is_wired_as_shown(self, text: str) -> bool:
        shown = re.findall(r"^ +\d+ (\w+) .*GPIO (\d+), header pin", text, re.M)
        return all(int(gpio) == (self._light_gpio() if name == "K" else self.gpio(name))
                   for name, gpio in shown)

    def rows(self) -> list[str]:
        is_unreadable = self.contrast_is_wrong or self.needs_light and not self.is_lit()
        rows = [] if is_unreadable else self.lcd.glass().rows()
        # The ROM's mu and the micro sign look the same.
        return [row.translate(picture.LOOK_ALIKES).replace("μ", "µ") for row in rows]

    def _greeting_rows(self) -> int:
        return sum(row.startswith("Hi!") for row in self.rows())

    def is_lit(self) -> bool:
        return self.lcd.counters()["light"] > 0 and self.lcd.panel.controller != "ws0010"

    def has_light(self) -> bool:
        module = self.lcd.panel
        return not module.controller and bool(
            module.light or module.light_chip or self._light_gpio()
            or module.board and module.board.light is not None)

    def _pick_light_address(self, text: str) -> int:
        """They go by the make of their module, for which its address stands here."""
        module = self.lcd.panel
        wanted = f"{module.light_address:#x}," if module.light_chip else "None"
        return int(re.findall(rf"(\d)\) (?:{wanted}|None)", text)[0])

    def _pick_look(self, text: str) -> int:
        return {"ff0000": 1, "000000": 2}.get(self.lcd.color(), 3)

    def _pick_address(self, text: str) -> int:
        usual = re.search(r"(\d+)\) 0x.*\n +usual for a display", text)
        return int(usual[1]) if usual else 1

    def _pick_letters(self, text: str) -> int:
        choices = re.findall(r"^  (\d)\) (\S+)", text, re.M)
        seen = self.rows()[0].strip()
        return int(next((number for number, letters in choices if letters == seen), choices[-1][0]))

    def _pick_gpiochip(self, text: str) -> int:
        return int(re.findall(rf"(\d+)\) gpiochip\d+, {self.lcd.sim},", text)[0])

    def _matches_picture(self, text: str) -> bool:
        return self.rows() == re.findall(r"^    (<.*)", text, re.M)

    def _find_fault(self, text: str) -> str:
        """Words from the line of setup's list that says what is wrong, or none"""
        module, rows, drawn = self.lcd.panel, self.rows(), re.findall(r"^    (<.*)", text, re.M)
        text = " ".join(text.split())
        switch = re.search(r"GPIO (\d+) (switches|dims)", text)
        if ("is an OLED" in text) != (module.controller == "ws0010"):
            return "LCD or an OLED"
        if ("wired to 5 V" in text) != (module.microvolt == 5000000):
            return "The voltage"
        if (int(switch[1]) if switch else None) != self._light_gpio():
            return "The backlight"
        if switch and module.header and (switch[2] == "dims") != (
                self.wants_dimming and self._light_gpio() in (12, 13, 18, 19)):
            return "The backlight"
        if "It is a plate" in text and self.plate not in text:
            return "The backlight"
        if "has one colour" in text and module.light_chip in boards.WITH_COLORS:
            return "The backlight"
        if not module.board and self._low_data() not in text:
            return "The wires"
        if "cannot be tried" in text:
            return self._find_fault_in_words(text, drawn[0])
        if not any("<" in row for row in rows):
            return "no text"
        if len(rows) != len(drawn) or rows[1:] != drawn[1:] or not re.fullmatch(
                re.sub("[^<>]", ".", drawn[0]), rows[0]):
            return "The size"
        if not re.fullmatch(re.escape(drawn[0]).replace(r"\?", "[^█]"), rows[0]):
            return "Some characters"
        return "The backlight" if self.has_light() and not self.is_lit() else ""

    def _find_fault_in_words(self, text: str, top_row: str) -> str:
        module, seen = self.lcd.panel, self.rows()[0]
        if not re.search(rf"with {module.height} rows? of {module.width} char", text):
            return "The size"
        if "<1" in seen and not seen.startswith(top_row[:6]):
            return "Some characters"
        return "The backlight" if "<1" in seen and self.has_light() and not self.is_lit() else ""

    def _is_all_right(self, text: str) -> bool:
        self._complaint = self._find_fault(text)
        return not self._complaint

    def _pick_complaint(self, text: str) -> int:
        if not self._complaint:
            return 0
        return int(re.findall(rf"(\d)\) .*{self._complaint}", text)[0])

    def _pick_wrong_wire(self, text: str) -> int:
        light = ("No GPIO switches the backlight" if self._light_gpio() is None else
                 f"The backlight is on GPIO {self._light_gpio()}")
        right = [*(f"{name} is on GPIO {self.gpio(name)}" for name in PINS), light,
                 f"These GPIOs belong to {self.lcd.sim}", self._low_data()]
        lines = re.findall(r"^  (\d)\) (.*)", text, re.M)
        return next((int(number) for number, line in lines if line not in right), 0)

    def _searches_again(self, text: str) -> bool:
        self.searches_left -= 1
        return self.searches_left >= 0

    def _is_filled_with(self, cells: str) -> bool:
        return all(row == (cells * len(row))[:len(row)] for row in self.rows())

    def _starts_with(self, text: str) -> bool:
        wanted: str = re.findall(r"should now show (.*?) \(", text)[0]
        return self.rows()[0].strip() == wanted

    def _ways_to_answer(self) -> dict[str, Callable[[str], Answer]]:
        """By words that only that question has"""
        module, glass = self.lcd.panel, self.lcd.glass
        return {
            "May lcdctl send it": lambda text: True,
            "Which one is your display": self._pick_address,
            "Do you see a chip": lambda text: bool(module.board and module.board.expander),
            "and five buttons?": lambda text: module.board == boards.PI_PLATE,
            "Which plate": lambda text: int(re.findall(rf"(\d)\) .*{self.plate}", text)[0]),
            "Save the plate": lambda text: True,
            "Send test text": lambda text: True,
            "How is the display connected": lambda text: 1 if module.board else 2,
            "Turn I2C on": lambda text: self.wants_header_i2c,
            "one more display": lambda text: not self.wants_change,
            "change a display": lambda text: self.wants_change,
            "Search again": self._searches_again,
            "Try again": self._searches_again,
            "RW wired to ground": lambda text: not module.rw_wired,
            "Which line is wrong": self._pick_wrong_wire,
            "exactly right": self._is_all_right,
            "VCC wired to?": lambda text: 2 if module.microvolt == 5000000 else 1,
            "What is wrong": self._pick_complaint,
            "the time from now on": lambda text: self.wants_status,
            "Which group": self._pick_gpiochip,
            "Which GPIO goes to": lambda text: self.gpio(re.findall(r"goes to (\w+)", text)[0]),
            "wired exactly like that": self._is_wired_as_shown,
            "wired to GPIOs too": lambda text: module.bus == 8,
            "a further GPIO": lambda text: self._light_gpio() is not None,
            "able to dim it": lambda text: self.wants_dimming,
            "replaced by such a circuit": lambda text: self._light_gpio() is not None,
            "has it room for": lambda text: module.height,
            "fit into a row": lambda text: module.width,
            "that row stay blank": lambda text: self.rows()[0].endswith(" " * 6),
            "send data there": lambda text: True,
            "is the backlight's?": self._pick_light_address,
            "these do you see": self._pick_look,
            "backlight on": lambda text: self.is_lit(),
            "Can you read": lambda text: self._greeting_rows() > 0,
            "sold as an OLED": lambda text: module.controller == "ws0010",
            "How many rows": lambda text: self._greeting_rows(),
            "rightmost number": lambda text: int(re.findall(r"\d+", self.rows()[0])[-1]),
            "four rows high": lambda text: len(self.rows()) == 4,
            "the same three": self._pick_letters,
            "solid, filled boxes": lambda text: sum(
                glass().dots(cell) == SOLID for cell in range(len(glass().codes))),
            "from its left edge": self._matches_picture,
            "U*U*U*": lambda text: self._is_filled_with("U*"),
            "a solid box": lambda text: self._is_filled_with("█"),
            "It should now show": self._starts_with,
            "should now be off": lambda text: not self.is_lit(),
        }

    def answer(self, text: str) -> str:
        """What to type, with Enter, after `text`"""
        words = " ".join(text.split())
        if "Turn it slowly" in words:
            self.contrast_is_wrong = False
        if "Cut its power" in words:
            self.lcd.control("brownout 0 100000000")
            self.lcd.guest.sleep(0.7)
        for key, way in self._ways_to_answer().items():
            if key in words:
                answer = way(text)
                return f"{'ny'[answer] if isinstance(answer, bool) else answer}\r"
        raise AssertionError(f"the owner does not understand:\n{text}")

    def run(self, command: str = "lcdctl setup", most_questions: int = 30) -> Console:
        with Console(self.lcd.guest, command) as console:
            for count, text in enumerate(console.questions()):
                if count == most_questions:
                    raise AssertionError(f"the questions do not end:\n{console.said}")
                console.type(self.answer(text))
        return console


class ErringOwner(Owner):
    """Gives one wrong answer, to the question with this index, and does not notice."""

    def __init__(self, lcd: Lcd, index: int) -> None:
        super().__init__(lcd)
        self.searches_left = 1
        self._right_answers_left = index

    def answer(self, text: str) -> str:
        right = super().answer(text).strip()
        self._right_answers_left -= 1
        if self._right_answers_left != -1:
            return f"{right}\r"
        if right in "yn":
            return "n\r" if right == "y" else "y\r"
        if "rightmost" in text:
            return "20\r" if right == "16" else "16\r"
        return "2\r" if right == "1" else "1\r"
