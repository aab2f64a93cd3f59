# SPDX-License-Identifier: GPL-2.0-only
"""A USB bridge in front of a simulated module, for the kernel's own i2c-tiny-usb."""

import contextlib
import os
from collections.abc import Iterator

from rig import build
from rig.guest import jobs
from rig.guest.qemu import Guest
from rig.panel.lcd import I2C, Lcd

AUTOPROBE = "/sys/bus/platform/drivers_autoprobe"


def _equip(guest: Guest) -> None:
    program = build.program("usb-bridge", f"{build.ARM64.prefix}gcc",
                            [build.TESTS / "guest/usb/bridge.c"], "-static", "-s")
    with guest.opened("/bin/usb-bridge", os.O_WRONLY | os.O_CREAT) as fd:
        guest.write(fd, program.read_bytes())
    guest.sh("chmod 755 /bin/usb-bridge; mkdir /dev/gadget")
    guest.put(AUTOPROBE, "1")
    guest.insmod("i2c-dev", "usb-common", "usbcore", "udc-core", "gadgetfs", "i2c-tiny-usb",
                 "dummy_hcd num=2 is_high_speed=0")
    guest.put(AUTOPROBE, "0")


def _adapter(guest: Guest) -> int:
    for _ in range(50):
        guest.sleep(0.2)
        if found := guest.sh(f"grep -l i2c-tiny-usb {I2C}/devices/i2c-*/name || :"):
            return int(found.split("/")[-2].removeprefix("i2c-"))
    raise TimeoutError("the bridge does not appear")


@contextlib.contextmanager
def bridge(lcd: Lcd, second_socket: bool = False, serial: str = "") -> Iterator[None]:
    """Meanwhile `lcd.adapter` is the bridge. There can be one at a time."""
    guest, behind = lcd.guest, lcd.adapter
    if not guest.exists("/bin/usb-bridge"):
        _equip(guest)
    if second_socket:
        # gadgetfs takes the first that is free.
        guest.insmod("libcomposite", "u_serial", "usb_f_acm", "g_serial")
    guest.sh("mount -t gadgetfs none /dev/gadget")
    try:
        with jobs.running(guest, f"usb-bridge /dev/gadget/dummy_udc /dev/i2c-{behind} {serial}"):
            lcd.adapter = _adapter(guest)
            yield
    finally:
        lcd.adapter = behind
        guest.sh("umount /dev/gadget; sleep 6")
        if second_socket:
            guest.sh("rmmod g_serial usb_f_acm u_serial libcomposite")
