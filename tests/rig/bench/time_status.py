# SPDX-License-Identifier: GPL-2.0-only
"""
What lcdctl status costs, beside a shell loop and lcd4linux. All three show the time, the
temperature and the address on a 16x2 with a PCF8574 backpack.
"""

import contextlib
import re
from collections.abc import Callable, Iterator

from rig import build
from rig.bench.measure import OURS, busy_percent, contending
from rig.guest import jobs
from rig.guest.qemu import Guest
from rig.lcdctl import bridge, status
from rig.panel import boards, tree
from rig.panel.lcd import Lcd

PANEL = tree.Panel(board=boards.YWROBOT, declared=False)
ADDRESS = "192.168.178.102"
SCREEN = rf"\d\d:\d\d:\d\d  48.C|{ADDRESS}"
PAGE = "{time %T}  {temp}°C\n{ip}"
# The same with each kind of built-in value, and with both kinds of worker
BUSY_PAGE = (PAGE + "\n{host} {date} {uptime} {load}\n{cpu:bar} {mem} {disk} {up} {down}"
             "\n{file /proc/uptime}\n{run 600 date}")
SECONDS, WARM_UP, DAY = 60, 1800, 86400

# It writes ROM codes, and 0xdf is the degree sign.
LCD4LINUX = f"""
Widget top {{
class 'Text'
expression strftime('%T', time()) . '  ' . floor(file::readline(
    '{status.THERMAL}/thermal_zone0/temp', 1) / 1000) . '\\337C'
width 16
update 1000
}}
Widget bottom {{
class 'Text'
expression netinfo::ipaddr('eth0')
width 16
update 1000
}}
Layout status {{
Row1.Col1 'top'
Row2.Col1 'bottom'
}}
Layout 'status'
""".replace("(\n    ", "(")

Contender = Callable[[Lcd], contextlib.AbstractContextManager[object]]


@contextlib.contextmanager
def machine(dtb: bytes | None = None) -> Iterator[Lcd]:
    """A guest of its own, since it needs a network card and Debian's shell, date and ip"""
    with status.NetworkedGuest(dtb or tree.virt([PANEL]), userland=True) as guest:
        guest.insmod("lcd-sim", "splc780")
        guest.find_cards()
        status.install_debian_programs(guest)
        # A card whose peer is down cannot send, and would fill the kernel's log.
        guest.sh(f"""for link in lo eth0 eth1; do ip link set $link up; done
                     ip address add {ADDRESS}/24 dev eth0
                     ip route add default via 192.168.178.1; sleep 20""")
        with status.pi_sensor(guest), contending(guest, OURS, [PANEL]) as (lcd,):
            yield lcd


def ours(lcd: Lcd) -> contextlib.AbstractContextManager[jobs.Job]:
    return status.running(lcd, PAGE)


def shell_loop(lcd: Lcd) -> contextlib.AbstractContextManager[jobs.Job]:
    lcd.guest.put("/tmp/clock", (build.TOP / "examples/clock").read_bytes())
    return jobs.running(lcd.guest, "dash /tmp/clock")


@contextlib.contextmanager
def lcd4linux(lcd: Lcd) -> Iterator[None]:
    """With the bridge that it needs"""
    with bridge.bridging(lcd), bridge.lcd4linux(lcd, LCD4LINUX):
        yield


def cpu_percent(lcd: Lcd, contender: Contender, seconds: int = SECONDS) -> float:
    """All that the machine does, the driver included, beyond what it does for a text that stands"""
    lcd.show("\f00:00:00  48°C\n" + ADDRESS)
    at_rest = busy_percent(lcd.guest, seconds)
    lcd.show("\f")
    with contender(lcd):
        status.wait_for(lcd, SCREEN)
        first = lcd.glass().text
        busy = busy_percent(lcd.guest, seconds)
        status.wait_for(lcd, f"(?!{first[:8]}){SCREEN}", 0.5)
    return busy - at_rest


def own_kib(guest: Guest) -> int:
    """The memory of status and its workers that no file stands behind"""
    return sum(int(re.findall(rb"RssAnon:\s*(\d+)", guest.get(f"/proc/{pid}/status"))[0])
               for pid in status.processes(guest, "lcdctl status.*"))


def _sleep_in_steps(guest: Guest, seconds: int) -> None:
    """The host would give up on a guest that takes too long over one request."""
    for slept in range(0, seconds, 600):
        guest.sleep(min(600, seconds - slept))


def memory_kib(lcd: Lcd, seconds: int = DAY) -> tuple[int, int]:
    """Once each value has been read several times, and that much later"""
    lcd.show("\f")
    with status.running(lcd, BUSY_PAGE):
        _sleep_in_steps(lcd.guest, WARM_UP)
        first = own_kib(lcd.guest)
        _sleep_in_steps(lcd.guest, seconds)
        status.wait_for(lcd, SCREEN, 60)
        return first, own_kib(lcd.guest)
