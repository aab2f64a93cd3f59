# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark's measurements of a light that a second chip runs."""

from rig.panel import boards, neighbours
from rig.panel.lcd import Lcd
from rig.panel.sharing import light

# A file, and what is written to it
Change = tuple[str, str]


def changes(lcd: Lcd) -> dict[str, list[Change]]:
    """Each gives the light another look than the one before it."""
    folder = f"/sys/class/misc/{lcd.name}"
    levels = [(f"{folder}/backlight/brightness", "77"), (lcd.node, light("off")),
              (lcd.node, "\x1b[L+"), (f"{folder}/backlight/brightness", "255")]
    colors = [(f"{folder}/color", "ff8000"), (lcd.node, light("0000ff"))]
    return {"level": levels, **({"colour": colors} if lcd.panel.light_chip in boards.WITH_COLORS
                                else {})}


def arrival(lcd: Lcd, writes: list[Change]) -> int:
    """The longest time from the start of a write until the light has finished changing"""
    guest, delays = lcd.guest, []
    lcd.set("refresh_ms", 0)
    for path, text in writes:
        with guest.opened(path) as fd:
            guest.sleep(1)
            began = guest.now_ns()
            guest.write(fd, text)
            guest.sleep(0.1)
        delays.append(lcd.counters()["color_changed_at"] - began)
    if min(delays) < 0:
        raise AssertionError(f"the light has not followed each of {writes}")
    return max(delays)


def unchanged(lcd: Lcd) -> int:
    """The messages to any address for ten writes of the level and colour that it has already"""
    def messages() -> int:
        return sum(sent.reads + sent.writes for sent in neighbours.traffic(lcd))

    lcd.set("refresh_ms", 0)
    lcd.show(light("ff8000"))
    lcd.set("backlight/brightness", 77)
    lcd.guest.sleep(1)
    before = messages()
    for _ in range(10):
        lcd.set("backlight/brightness", 77)
        lcd.write(light("ff8000"))
        lcd.guest.sleep(0.1)
    return messages() - before
