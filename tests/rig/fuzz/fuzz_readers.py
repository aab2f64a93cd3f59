# SPDX-License-Identifier: GPL-2.0-only
"""Builds host/readers.c, the fuzzer for a LINE, config.txt and the saved panels."""

import random
from pathlib import Path

from rig import build
from rig.fuzz import libfuzzer
from rig.lcdctl import tool

LINE, SAVED, CONFIG, EXTRA = b"\0", b"\1", b"\2", b"\xfe"  # as in host/readers.c
LINES = ["splc780-backpack", "splc780-i2c,pin_rw=none,pin_bl=none", "splc780-lcd1,pin_bl,pi5=off",
         "splc780-backpack,addr=0x3f,mcp23008=on,aip31068=off,lcd3", "splc780-backpack:rom=raw",
         "splc780-backpack,st7032,supply=5,slots=8,display_height=1,lines=2,buffer_width=010",
         "splc780,gpiochip=x,display_width=40,display_height=4,pin_en2=5,pin_rw=4,read_back",
         r"splc780-backpack, adapter=usb-0403:c631-1 ,label=\x20a\x2c b\c", "splc780-backpack,x=1",
         "splc780-backpack,rom=a02 # hall", "splc780-backpack,addr=0x3f#kitchen",
         "splc780,pin_d0=5,pin_d1=6,pin_d2=16,pin_d3=26,pin_pwm=12,pin_contrast=13",
         "splc780-backpack,aip31068,addr=0x3e,light_chip=pca9633,light_addr=0x62",
         "splc780-keys,pin_a=17,pin_b=27,knob_steps=2", "splc780-plate,clone,addr=0x27"]
ROWS = ["", "# note", "a=1 # note", "[all]", "[pi4]", "[pi5]", "[none]", "[gpio4=1]", "dtoverlay=",
        "include extra.txt", "dtoverlay=other", "dtparam=audio=on", "dtparam=addr=0x27,a,lcd1",
        "[board-type=0x11]", "[0x1234]", "[0x99]", 'dtoverlay="splc780"',
        "dtparam=addr=0x3f", "device_tree_param=,rom=a02", "dtparam=lines=2 # note",
        "dtparam=pin_ok=22,rom=a02",
        *(f"dtoverlay={line}" for line in LINES)]


def _file(rng: random.Random, rows: list[str]) -> bytes:
    ending = rng.choice(["\n", "\r\n", " \n", "\r"])
    return (rng.choice(["", "", "\ufeff"]) + ending.join(rng.choices(rows, k=rng.randrange(8)))
            + rng.choice(["", ending])).encode()


def sow(corpus: Path, count: int = 200) -> None:
    rng = random.Random(0)
    seeds = [LINE + line.encode() for line in LINES]
    seeds += [SAVED + _file(rng, [*LINES, "", "# note"]) for _ in range(count // 4)]
    seeds += [CONFIG + _file(rng, ROWS) + EXTRA + _file(rng, ROWS) for _ in range(count)]
    for number, seed in enumerate(seeds):
        (corpus / f"seed-{number}").write_bytes(seed)


def command(corpus: Path, *options: str) -> list[str]:
    sources = ("util/fault", "util/files", "util/signals", "util/strings", "overlay/line",
               "overlay/check", "overlay/gpios", "overlay/parameters", "system/properties",
               "saved/config-rows", "saved/config-txt", "saved/panels-conf", "saved/text-file")
    target = libfuzzer.program(
        "fuzz-readers", [build.TESTS / "host/readers.c", build.DRIVER / "chip/spec.c",
                         build.DRIVER / "chip/light-chip.c",
                         *(tool.TOOLS / f"{name}.c" for name in sources)],
        "-D_GNU_SOURCE", f"-I{tool.TOOLS}", "-O1", *libfuzzer.SANITIZERS)
    return [*target, "-max_len=600", *options, str(corpus)]
