# SPDX-License-Identifier: GPL-2.0-only
"""The values of status pages, against Debian's free, df, uptime, date and ip in the same guest."""

import contextlib
import os
import re
import struct

import pytest

from rig import build
from rig.guest import extras, jobs, qemu
from rig.lcdctl import preview, status, tool
from rig.lcdctl.status import in_dash
from rig.panel import tree

pytestmark = pytest.mark.deep

SIZES = "BKMG"
HOME, OTHER = "192.168.178.102", "10.0.0.7"
CLEAR_NETWORK = """for link in docker0 box0 wg0 br0 vlan7 far0; do
                       ip link delete $link 2>/dev/null || :
                   done
                   for card in eth0 eth1; do
                       ip link set $card down; ip address flush $card; ip link set $card up arp on
                   done"""
DOCKER = """ip link add docker0 type bridge; ip link add box0 type dummy
            ip link set box0 master docker0 up; ip link set docker0 up
            ip address add 172.17.0.1/16 dev docker0"""
CONVERTERS = "usr/lib/aarch64-linux-gnu/gconv"
IOCTL, TUNSETIFF, PPPIOCNEWUNIT = 29, 0x400454ca, 0xc004743e
PANELS = [tree.Panel(width, height) for width, height in ((16, 2), (20, 4), (8, 1), (40, 2))]


@pytest.fixture(scope="module")
def guest():
    with status.NetworkedGuest(tree.virt(PANELS), userland=True) as booted:
        booted.insmod("lcd-sim", "splc780", "dummy numdummies=0", "llc", "stp", "bridge")
        booted.insmod("libchacha", "chacha-neon", "poly1305-neon", "libchacha20poly1305",
                      "libcurve25519-generic", "udp_tunnel", "ip6_udp_tunnel", "wireguard", "tun",
                      "slhc", "ppp_generic", "mrp", "garp", "8021q", "vxlan", "geneve", "gre",
                      "ip_tunnel", "ip_gre")
        booted.find_cards()
        status.install_debian_programs(booted)
        booted.sh("mkdir -p /etc /srv; ip link set lo up; hostname raspberrypi.fritz.box")
        yield booted


@pytest.fixture
def network(guest):
    """Both cards are up, and have only the IPv6 address that they give themselves."""
    def run(commands):
        in_dash(guest, commands)
        # The kernel takes a second to notice that a link is up.
        guest.sleep(1.5)

    run(CLEAR_NETWORK)
    return run


def value(guest, braces):
    only, = status.once(guest, braces)
    return only


def in_bytes(size):
    return float(size[:-1]) * 1024 ** SIZES.index(size[-1])


def test_memory_is_what_free_says(guest):
    guest.sh("dd if=/dev/zero of=/tmp/ballast bs=1M count=60 2>/dev/null")
    *sizes, percent, row = status.once(
        guest, "{mem total}\n{mem used}\n{mem free}\n{mem:.1}\n"
               "{run 9 /usr/bin/free -b | awk '/Mem/ {print $2, $3, $7}'}")
    guest.sh("rm /tmp/ballast")
    total, used, available = map(int, row.split())
    assert list(map(in_bytes, sizes)) == pytest.approx([total, used, available], abs=3 << 20)
    assert float(percent) == pytest.approx(100 * used / total, abs=0.4)


def test_the_cache_counts_as_free_memory(guest):
    guest.put("/tmp/meminfo", "MemTotal: 4194304 kB\nMemFree: 1024 kB\nMemAvailable: 3145728 kB\n")
    guest.sh("mount --bind /tmp/meminfo /proc/meminfo")
    shown = value(guest, "{mem} {mem used} {mem free} {mem total}")
    guest.sh("umount /proc/meminfo")
    assert shown == "25 1.0G 3.0G 4.0G"


@pytest.mark.parametrize("size,kib", [("3m", 0), ("3m", 4), ("1000k", 996), ("10m", 1028),
                                      ("1500m", 10236), ("5000g", 2048), ("8k", 8)])
def test_disk_is_what_df_says(guest, size, kib):
    guest.sh(f"mount -t tmpfs -o size={size} none /srv; head -c {kib * 1024} /dev/zero >/srv/a")
    shown = value(guest, "{disk /srv}% {disk total /srv} {disk used /srv} {disk free /srv}")
    said = in_dash(guest, "df -h --output=pcent,size,used,avail /srv; umount /srv").split()[4:]
    # Where df takes five cells or leaves the unit out, we do not.
    assert shown.split() == [{"1000K": "1.0M", "0": "0B"}.get(word, word) for word in said]


def test_blocks_that_are_kept_for_root_count_as_df_counts_them(guest):
    guest.insmod("loop", "crc16", "crc32c_generic", "mbcache", "jbd2", "ext4")
    guest.sh("""truncate -s 8M /tmp/disk; mke2fs -F -m 30 /tmp/disk >/dev/null
                mount -t ext2 -o loop /tmp/disk /srv; head -c 2000000 /dev/zero >/srv/a; sync""")
    shown = value(guest, "{disk /srv}% {disk free /srv}")
    said = in_dash(guest, "df -h --output=pcent,avail /srv; umount /srv")
    assert shown.split() == said.split()[2:]


def test_disk_without_a_path_is_the_root(guest):
    assert value(guest, "{disk}%") == in_dash(guest, "df --output=pcent /").split()[1]


def test_cpu_follows_a_busy_program(guest):
    assert int(value(guest, "{cpu}")) < 10
    with jobs.running(guest, "sh -c 'while :; do :; done'"):
        assert int(value(guest, "{cpu}")) > 90


def test_load_is_what_uptime_says(guest):
    guest.put("/tmp/loadavg", "1.50 0.70 0.20 1/80 99\n")
    guest.sh("mount --bind /tmp/loadavg /proc/loadavg")
    shown = value(guest, "{load}")
    assert f"average: {shown}, 0.70" in in_dash(guest, "uptime; umount /proc/loadavg")


@pytest.mark.parametrize("seconds,shown", [(725, r"12m \ds"), (3600, "1h 0m"), (86340, "23h 59m"),
                                           (86400, "1d 0h"), (274000, "3d 4h")])
def test_uptime_is_what_uptime_says(guest, seconds, shown):
    """A time namespace gives both programs another time of boot."""
    status.once(guest, "{uptime}")
    offset = seconds - int(float(guest.get("/proc/uptime").split()[0]))
    said = in_dash(guest, f"unshare --time --boottime={offset} --fork dash -c "
                   f"'uptime -p; lcdctl status --once --preview 9x1 {status.PAGE}'")
    ours = re.search("│(.*?) *│", said)[1]
    assert re.fullmatch(shown, ours)
    theirs = {unit: number for number, unit in re.findall(r"(\d+) ([dhm])", said.split("\n")[0])}
    for number, unit in re.findall(r"(\d+)([dhm])", ours):
        assert theirs.get(unit, "0") == number


def test_time_date_and_host(guest):
    guest.sh("date -s '2026-12-24 18:05:00'")
    assert status.once(guest, "{time} {date} {host}\n{time %a %-d %b, %I:%M %p}|{date %d.%m.}") == [
        "18:05 2026-12-24 raspberrypi", "Thu 24 Dec, 06:05 PM|24.12."]


def test_a_host_name_in_the_locales_character_set(guest, tmp_path):
    build.run("localedef", "-i", "fr_FR", "-f", "ISO-8859-1", tmp_path / "mine")
    guest.sh("mkdir -p /tmp/mine")
    guest.put("/tmp/mine/LC_CTYPE", (tmp_path / "mine/LC_CTYPE").read_bytes())
    extras.install(guest, f"{CONVERTERS}/ISO8859-1.so")
    guest.put("/tmp/gconv-modules", f"module ISO-8859-1// INTERNAL /{CONVERTERS}/ISO8859-1 1\n")
    assert value(guest, "{host}") == "raspberrypi"
    guest.put("/proc/sys/kernel/hostname", "café.lan".encode("ISO-8859-1"))
    shown = guest.sh("GCONV_PATH=/tmp LOCPATH=/tmp LC_CTYPE=mine lcdctl status --once "
                     f"--preview 8x1 {status.PAGE}; hostname raspberrypi.fritz.box")
    assert preview.pictures(shown)[0].text == "café"


@pytest.mark.parametrize("zones,chips,shown", [
    ({"cpu-thermal": 48500}, {}, "49 48.5 119"),
    ({"acpitz": 27800, "iwlwifi_1": 35000, "x86_pkg_temp": 61000}, {}, "61 61.0 142"),
    ({"gpu-thermal": 30000, "CPU-therm": -300}, {}, "0 -0.3 31"),
    ({"acpitz": 16800}, {"nvme": 38850, "k10temp": 52125}, "52 52.1 126"),
    ({"sun4i_ts": 40000}, {}, "40 40.0 104"),
    ({"battery-thermal": 25000, "package-thermal": 40000}, {}, "40 40.0 104"),
    ({"ddr-thermal": 25000, "cluster-thermal": 40000}, {}, "40 40.0 104"),
    ({"mcu-thermal": 25000, "mpu-thermal": 40000}, {}, "40 40.0 104"),
    ({"main0-thermal": 40000}, {}, "40 40.0 104"), ({"imx_thermal_zone": 40000}, {}, "40 40.0 104"),
    ({"f10e4078.thermal": 40000}, {}, "40 40.0 104"),
    ({"cpu0-thermal": "", "cpu1-thermal": 40000}, {}, "40 40.0 104"),
    ({"acpitz": 27800}, {}, "-- -- --"), ({"iwlwifi_1": 35000}, {}, "-- -- --"),
    ({"gpu-thermal": 35000, "pch_skylake": 45000}, {}, "-- -- --"),
    ({}, {"nvme": 38850}, "-- -- --")])
def test_temp_is_the_processors(guest, zones, chips, shown):
    def files(sensors, folder, name_file, input_file):
        return {f"{folder}{number}/{file}": text for number, sensor in enumerate(sensors.items())
                for file, text in zip((name_file, input_file), sensor)}

    with (status.made_up(guest, status.THERMAL, files(zones, "thermal_zone", "type", "temp")),
          status.made_up(guest, "/sys/class/hwmon", files(chips, "hwmon", "name", "temp1_input"))):
        assert value(guest, "{temp} {temp:.1} {temp F}") == shown


def zone(number, name, thousandths):
    return {f"thermal/thermal_zone{number}/type": name,
            f"thermal/thermal_zone{number}/temp": thousandths}


def chip(number, name, **inputs):
    return {f"hwmon/hwmon{number}/name": name,
            **{f"hwmon/hwmon{number}/{file}_input": text for file, text in inputs.items()}}


@pytest.mark.parametrize("sensors", [
    zone(0, "acpitz", 0) | zone(1, "soc_dts0", 41000) | chip(0, "coretemp", temp2=39000),
    zone(0, "acpitz", 0) | chip(0, "coretemp", temp2=41000, temp4=39000),
    chip(0, "coretemp", temp1=41000, temp2=39000),
    chip(0, "k10temp", temp1=61000, temp2=41000), chip(0, "k10temp", temp1=41000, temp3=39000)],
    ids=["atom", "atom with no zone", "core", "ryzen with an offset", "ryzen"])
def test_temp_is_the_true_one_of_a_pcs_processor(guest, sensors):
    with status.sensors(guest, sensors):
        assert value(guest, "{temp}") == "41"


@pytest.mark.parametrize("early,shown", [(zone(0, "acpitz", 27800), "--"),
                                         (zone(0, "soc_dts0", 41000), "41")], ids=["board", "soc"])
def test_the_best_sensor_comes_late(guest, attach, early, shown):
    lcd = attach(PANELS[0])
    with status.sensors(guest, early), status.running(lcd, "{temp}"):
        assert lcd.glass().text == f"{shown}|"
        status.make_files(guest, "/sys/class", zone(1, "x86_pkg_temp", 61000))
        status.wait_for(lcd, "61|", 2.5)


def test_a_sensor_fails_goes_and_comes_back_with_another_number(guest, attach):
    lcd = attach(PANELS[0])
    with (status.sensors(guest, chip(0, "k10temp", temp1=52000)),
          status.running(lcd, "{temp}") as job):
        guest.sh("sleep 40; : >/sys/class/hwmon/hwmon0/temp1_input")
        assert status.watch(lcd, 5, 1) == ["52|"]
        status.make_files(guest, "/sys/class", chip(0, "nvme", temp1=38000))
        assert status.watch(lcd, 10, 1) == ["52|", "--|"]
        assert job.said.endswith("{temp}: /sys/class/hwmon/hwmon0/temp1_input: No such device\n")
        status.make_files(guest, "/sys/class", chip(1, "k10temp", temp1=55000))
        status.wait_for(lcd, "55|", 2.5)


BOTH = f"ip address add {OTHER}/24 dev eth0; ip address add {HOME}/24 dev eth1"
BY_ETH0 = "ip route add default via 10.0.0.1 metric"
BY_ETH1 = "ip route add default via 192.168.178.1 metric"


@pytest.mark.parametrize("commands", [
    f"{BOTH}; {BY_ETH1} 0", f"{BOTH}; {BY_ETH0} 600; {BY_ETH1} 100",
    f"{BOTH}; {BY_ETH0} 100; {BY_ETH1} 600",
    f"{BOTH}; {BY_ETH1} 0; ip address add 192.168.178.200/24 dev eth1",
    f"{DOCKER}; {BOTH}; ip route add default via 172.17.0.9",
    "ip address add 2001:db8::5/64 dev eth0 nodad; ip address add 2001:db8:1::6/64 dev eth1 nodad; "
    "ip route add default via 2001:db8:1::1"])
def test_ip_is_the_address_that_ip_gives_for_the_default_route(guest, network, commands):
    """The command "ip route get" only looks the route up, and sends nothing."""
    network(commands)
    route = in_dash(guest, f"ip route get {'2001:db8:9::9' if '::' in commands else '192.0.2.9'}")
    assert value(guest, "{ip}") == re.search(r" src (\S+)", route)[1]


@pytest.mark.parametrize("commands,shown", [
    (":", "--"), (DOCKER, "--"),
    (f"{DOCKER}; ip address add {HOME}/24 dev eth1", HOME),
    (f"{DOCKER}; {BOTH}; {BY_ETH1} 9; ip route add 0.0.0.0/1 dev docker0", HOME),
    (f"{BOTH}; ip link set eth0 down", HOME),
    (f"{DOCKER}; {BOTH}; ip route add default dev docker0; {BY_ETH1} 9; ip link set box0 down",
     HOME),
    ("ip address add 169.254.3.4/16 dev eth0", "169.254.3.4"),
    (f"ip address add 169.254.3.4/16 dev eth0; ip route add default dev eth0; "
     f"ip address add {HOME}/24 dev eth1", HOME),
    (f"ip address add 2001:db8::5/64 dev eth1 nodad; ip address add {HOME}/24 dev eth1", HOME),
    ("ip address add 2001:db8::5/64 dev eth0 nodad; ip address add fd00::5/64 dev eth0 nodad; "
     "ip address add 2001:db8::6/64 dev eth0 nodad preferred_lft 0", "2001:db8::5"),
    ("echo 2 >/proc/sys/net/ipv6/conf/eth0/use_tempaddr; "
     "ip address add 2001:db8::5/64 dev eth0 nodad mngtmpaddr; sleep 3; "
     "ip address show eth0 | grep -q 'global temporary'", "2001:db8::5")])
def test_ip_is_one_that_others_can_reach(guest, network, commands, shown):
    network(commands)
    assert value(guest, "{ip}") == shown


LAN = f"ip address add {HOME}/24 dev eth1"
WIREGUARD = "ip link add wg0 type wireguard; ip link set wg0 up; ip address add 10.8.0.2/24 dev wg0"
VPN = f"{WIREGUARD}; ip route add default dev wg0 metric 50"
BRIDGE = "ip link add br0 up type bridge; ip link set {} master br0; ip address add {}/24 dev br0"
VLAN = "ip link add vlan7 up link eth1 type vlan id 7"


@pytest.mark.parametrize("commands,shown", [
    pytest.param(f"{VPN}; {BOTH}; {BY_ETH1} 100", HOME, id="vpn"),
    pytest.param(f"{VPN}; {LAN}", HOME, id="vpn and no gateway"),
    pytest.param(f"{VPN}; {BOTH}; ip route add 192.0.2.9 via 192.168.178.1", HOME,
                 id="vpn that has replaced the default route"),
    pytest.param(f"{WIREGUARD}; ip -6 route add default dev wg0; {LAN}", HOME, id="vpn for ipv6"),
    pytest.param(f"{VPN}; {DOCKER}", "--", id="only a vpn"),
    pytest.param(f"{DOCKER}; ip link set docker0 arp off; ip route add default dev docker0",
                 "172.17.0.1", id="a container's card that needs no arp"),
    pytest.param(f"{DOCKER}; {BRIDGE.format('eth1', HOME)}", HOME, id="bridge"),
    pytest.param(f"{VLAN}; {BRIDGE.format('vlan7', HOME)}", HOME, id="bridge on a vlan"),
    pytest.param(f"{LAN}; {BRIDGE.format('eth0', OTHER)}", HOME, id="card before bridge"),
    pytest.param(f"{BOTH}; ip link set eth1 arp off; ip route add default dev eth1", HOME,
                 id="mobile modem")])
def test_ip_is_no_tunnels_and_may_be_a_bridges(guest, network, commands, shown):
    network(commands)
    assert value(guest, "{ip}") == shown


@pytest.mark.parametrize("kind", ["vxlan id 7 dstport 4789", "vxlan id 7 dstport 4789 dev eth1",
                                  "geneve id 7", "gretap"])
def test_a_tunnel_for_ethernet_frames_is_no_card(guest, network, kind):
    network(f"""{LAN}; {BY_ETH1} 100; ip link add far0 up type {kind} remote 192.168.178.9
                ip address add 10.8.0.2/24 dev far0; ip route add default dev far0""")
    assert value(guest, "{ip} {ip far0}") == f"{HOME} 10.8.0.2"


@contextlib.contextmanager
def link_of_a_daemon(guest, name):
    """It is there for as long as its device is open, as with OpenVPN and pppd."""
    is_ppp = name.startswith("ppp")
    with guest.opened("/dev/ppp" if is_ppp else "/dev/net/tun", os.O_RDWR) as fd:
        tun = struct.pack("16sH22x", name.encode(), {"tun0": 1, "tap0": 2}.get(name, 0))
        guest.call(IOCTL, fd, PPPIOCNEWUNIT if is_ppp else TUNSETIFF, qemu.THE_BUFFER,
                   data=bytes(4) if is_ppp else tun)
        yield f"ip link set {name} up; ip address add 10.8.0.2/24 dev {name}"


@pytest.mark.parametrize("name,commands,shown", [
    *((name, f"ip route add default dev {name}; {LAN}; {BY_ETH1} 100", HOME)
      for name in ("tun0", "tap0", "ppp0")),
    ("ppp0", f"ip route add default dev ppp0; {LAN}", "10.8.0.2"), ("ppp0", ":", "10.8.0.2")])
def test_ppp_counts_only_if_it_is_the_way_out(guest, network, name, commands, shown):
    with link_of_a_daemon(guest, name) as set_up:
        network(f"{set_up}; {commands}")
        assert value(guest, "{ip}") == shown


def test_a_tunnel_that_is_asked_for_shows(guest, network):
    network(VPN)
    assert value(guest, "{ip wg0} {up wg0} {up}") == "10.8.0.2 0B --"


def test_ip_of_a_named_interface(guest, network):
    network(f"{DOCKER}; {BOTH}")
    assert status.once(guest, "{ip eth1}\n{ip docker0}\n{ip lo}\n{ip wlan0} {up wlan0}") == [
        HOME, "172.17.0.1", "127.0.0.1", "-- --"]


def test_down_and_up_are_the_rates_that_ip_counts(guest, attach, network):
    """The guest calls out on one of its cards, and only its other card hears that."""
    def sent():
        return guest.now_ns() / 1e9, int(in_dash(guest, "ip -s link show eth1").split()[-6])

    lcd = attach(PANELS[3])
    network(f"ip address add {HOME}/24 dev eth1")
    with (jobs.running(guest, "ping -q -i 0.05 -s 1000 192.168.178.255"),
          status.running(lcd, "{up} {down eth0} {down} {up eth0}")):
        start, before = sent()
        guest.sleep(4)
        end, after = sent()
        up, down, *quiet = map(in_bytes, lcd.glass().rows()[0].split())
    assert [up, down] == pytest.approx([(after - before) / (end - start)] * 2, rel=0.1)
    assert up > 15000 and max(quiet) < 500


@pytest.mark.parametrize("panel,screens", [
    (PANELS[0], [f"{HOME}|raspberrypi", f"{HOME}|2026-12-24 18:05", rf"{HOME}|CPU \d% +48.C",
                 rf"{HOME}|Mem +\d+% Disk +\d+%"]),
    (PANELS[1], [rf"{HOME}|raspberrypi|2026-12-24     18:05|Up \d+m \d+s +48.C",
                 rf"{HOME}|CPU .* \d%|Mem .* \d+%|Disk .* \d+%"])])
def test_a_new_pi_with_no_page_written(guest, attach, network, panel, screens):
    lcd = attach(panel)
    network(f"ip address add {HOME}/24 dev eth0; date -s '2026-12-24 18:05:00'")
    with status.pi_sensor(guest), status.running(lcd) as job:
        with lcd.filming() as frames:
            times = [status.wait_for(lcd, screen, 6) for screen in [*screens, screens[0]]]
        assert job.said == ""
    assert times[2:] == pytest.approx([5] * (len(screens) - 1), abs=0.3)
    assert {frame.rows()[0].rstrip() for frame in frames} == {HOME}


def test_on_8x1_the_address_moves_to_its_end(guest, attach, network):
    lcd = attach(PANELS[2])
    network(f"ip address add {HOME}/24 dev eth0")
    with status.running(lcd, options="--seconds 1"):
        for text in HOME[:8], HOME[-8:], "raspberr", r"\d\d:\d\d", r"CPU +\d%":
            status.wait_for(lcd, text, 6)


@pytest.mark.parametrize("size", ["8x1", "8x2", "16x1", "16x2", "16x4", "20x2", "20x4", "24x2",
                                  "40x1", "40x2", "40x4"])
def test_the_built_in_pages_suit_the_size_and_leave_out_a_missing_sensor(guest, network, size):
    def shown():
        outcome = tool.lcdctl(guest, "status", "--once", "--preview", size)
        assert (outcome.status, outcome.err) == (0, "")
        return "|".join(picture.text for picture in preview.pictures(outcome.out))

    network(f"ip address add {HOME}/24 dev eth0; date -s '2026-12-24 18:05:00'")
    width = int(size.partition("x")[0])
    with status.pi_sensor(guest):
        assert "48°C" in shown()
    without = shown()
    for part in HOME[:width], "raspberrypi"[:width], "18:05", "CPU.*%", "Mem.*%", "Disk.*%":
        assert re.search(part.replace(".*", "[^|]*"), without), part
    assert "°" not in without and "--" not in without


def test_the_network_comes_up_a_minute_after_boot(guest, attach, network):
    lcd = attach(PANELS[0])
    network(DOCKER)
    with status.running(lcd):
        assert {text.partition("|")[0] for text in status.watch(lcd, 60, 1)} == {"--"}
        guest.sh(f"ip address add {HOME}/24 dev eth1")
        status.wait_for(lcd, f"{HOME}|.*", 3)


def test_a_sensor_whose_driver_loads_late_joins_the_built_in_pages(guest, attach):
    lcd = attach(PANELS[1])
    with status.running(lcd, options="--seconds 100"):
        status.wait_for(lcd, r".*|Up \d+m \d+s")
        with status.pi_sensor(guest):
            status.wait_for(lcd, ".* 48.C")
