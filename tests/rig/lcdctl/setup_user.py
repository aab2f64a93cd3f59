# SPDX-License-Identifier: GPL-2.0-only
"""
Someone with a new display, who answers `lcdctl setup` and `lcdctl test`.

They read the questions and look at the simulated glass and its light. Of the module
they know only what anyone sees who holds it: its wires, the print on its chip, and
whether it is an OLED. They do not know its address, pin map, size or ROM.
"""

import re
from collections.abc import Callable

from rig.guest.console import Console
from rig.panel import boards, picture
from rig.panel.lcd import Lcd

# The simulated GPIO chip's line for each name on the display
WIRES = {"RS": boards.RS, "E": boards.E1, "E2": boards.E2, "D4": 4, "D5": 5, "D6": 6, "D7": 7,
         "that": boards.LIGHT}
SOLID = (0x1f,) * 8

Answer = bool | int


class Owner:
    """With `contrast_is_wrong`, the glass looks blank until they are told to turn the screw."""

    def __init__(self, lcd: Lcd, contrast_is_wrong: bool = False) -> None:
        self.lcd, self.contrast_is_wrong = lcd, contrast_is_wrong

    def rows(self) -> list[str]:
        rows = [] if self.contrast_is_wrong else self.lcd.glass().rows()
        # The ROM's mu and the micro sign look the same.
        return [row.translate(picture.LOOK_ALIKES).replace("μ", "µ") for row in rows]

    def _greeting_rows(self) -> int:
        return sum(row.startswith("Hi!") for row in self.rows())

    def is_lit(self) -> bool:
        return self.lcd.counters()["light"] > 0 and self.lcd.panel.controller != "ws0010"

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
            "Send test text": lambda text: True,
            "How is the display connected": lambda text: 1 if module.board else 2,
            "Turn I2C on": lambda text: True,
            "one more display": lambda text: True,
            "Search again": lambda text: False,
            "RW wired to ground": lambda text: not module.rw_wired,
            "Which group": self._pick_gpiochip,
            "Which GPIO goes to": lambda text: WIRES[re.findall(r"goes to (\w+)", text)[0]],
            "a further GPIO": lambda text: module.light == "gpio",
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
