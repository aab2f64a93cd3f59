// SPDX-License-Identifier: GPL-2.0-only
/*
 * {ip}, {down} and {up}: an interface's address and its traffic. All of it comes from the
 * kernel's tables, and nothing is sent to the network.
 */
#include <arpa/inet.h>
#include <errno.h>
#include <glob.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <net/if_arp.h>
#include <net/route.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <linux/ethtool.h>
#include <linux/if_addr.h>
#include <linux/sockios.h>

#include "status/kind.h"
#include "util/clock.h"
#include "util/files.h"

#define LINK_LOCAL_NETWORK	0xa9fe	/* 169.254, which a machine gives itself for want of DHCP */

/* How well an address serves someone who wants to log in */
enum { NO_ADDRESS, SELF_GIVEN, IPV6, IPV4 };

/* What an interface stands on, the most solid last */
enum footing {
	TUNNEL,		/* a VPN, or anything else that has no hardware and is not Ethernet */
	VIRTUAL,	/* a container's network card, or the bridge that it is plugged into */
	PPP,		/* a modem's link, but some VPNs use that protocol too */
	ON_HARDWARE,	/* a bridge, a bond or a VLAN with a network card below it */
	HARDWARE,
};

struct interface {
	char name[IF_NAMESIZE];
	unsigned int flags;
	char address[INET6_ADDRSTRLEN];
	int worth;
};

/* A temporary address changes each day, and only this file tells which those are. */
static bool find_ipv6(struct interface *interface)
{
	unsigned int unfit = IFA_F_TEMPORARY | IFA_F_DEPRECATED | IFA_F_TENTATIVE, scope, flags;
	char hex[33], name[IF_NAMESIZE];
	FILE *table = fopen("/proc/net/if_inet6", "re");
	struct in6_addr address;
	bool found = false;

	if (!table)
		return false;
	while (fscanf(table, "%32s %*x %*x %x %x %15s", hex, &scope, &flags, name) == 4) {
		if (scope || flags & unfit || strcmp(name, interface->name))
			continue;
		for (size_t i = 0; i < sizeof(address); i++) {
			char byte[] = { hex[2 * i], hex[2 * i + 1], '\0' };

			address.s6_addr[i] = strtoul(byte, NULL, 16);
		}
		found = inet_ntop(AF_INET6, &address, interface->address, INET6_ADDRSTRLEN);
		/* One that starts with fc or fd is private, so a later one may be better. */
		if (hex[0] != 'f')
			break;
	}
	fclose(table);

	return found;
}

/* An interface that is down, or whose cable is out, has no address that would be of use. */
static struct interface look_at(const struct ifaddrs *all, const char *name)
{
	struct interface interface = {};

	strscpy(interface.name, name, sizeof(interface.name));
	for (; all && interface.worth != IPV4; all = all->ifa_next) {
		const struct sockaddr_in *in = (const void *)all->ifa_addr;

		if (strcmp(all->ifa_name, name) || !(all->ifa_flags & IFF_RUNNING))
			continue;
		interface.flags = all->ifa_flags;
		if (!in || in->sin_family != AF_INET)
			continue;
		inet_ntop(AF_INET, &in->sin_addr, interface.address, INET6_ADDRSTRLEN);
		interface.worth = ntohl(in->sin_addr.s_addr) >> 16 == LINK_LOCAL_NETWORK ?
				  SELF_GIVEN : IPV4;
	}
	if (interface.flags && interface.worth < IPV6 && find_ipv6(&interface))
		interface.worth = IPV6;

	return interface;
}

static bool has_device(const char *name)
{
	char path[64];

	snprintf(path, sizeof(path), "/sys/class/net/%s/device", name);

	return !access(path, F_OK);
}

/* These tunnels carry Ethernet frames, so only their driver's name tells them from a card. */
static bool is_ethernet_tunnel(const char *name)
{
	static const char *const drivers[] = {
		"tun", "vxlan", "geneve", "gretap", "ip6gretap", "erspan", "ip6erspan",
	};
	struct ethtool_drvinfo info = { .cmd = ETHTOOL_GDRVINFO };
	struct ifreq request = { .ifr_data = (void *)&info };
	int fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);

	if (fd < 0)
		return false;
	strscpy(request.ifr_name, name, sizeof(request.ifr_name));
	ioctl(fd, SIOCETHTOOL, &request);
	close(fd);

	for (size_t i = 0; i < ARRAY_SIZE(drivers); i++)
		if (!strcmp(info.driver, drivers[i]))
			return true;

	return false;
}

/* The kernel stacks interfaces only a few deep, and never in a ring. */
static bool is_on_hardware(const char *name)
{
	char pattern[64];
	bool is_so = false;
	glob_t lower;

	snprintf(pattern, sizeof(pattern), "/sys/class/net/%s/lower_*", name);
	if (glob(pattern, 0, NULL, &lower))
		return false;
	for (char **path = lower.gl_pathv; *path && !is_so; path++) {
		name = kbasename(*path) + strlen("lower_");
		is_so = has_device(name) || is_on_hardware(name);
	}
	globfree(&lower);

	return is_so;
}

/* Names are no guide, since users choose them. A mobile modem differs from a VPN by its device. */
static enum footing footing_of(const char *name)
{
	char type[16];

	if (has_device(name))
		return HARDWARE;
	if (is_ethernet_tunnel(name))
		return TUNNEL;
	if (is_on_hardware(name))
		return ON_HARDWARE;
	read_line_of(type, sizeof(type), "/sys/class/net/%s/type", name);
	if (atoi(type) == ARPHRD_PPP)
		return PPP;

	return atoi(type) == ARPHRD_ETHER ? VIRTUAL : TUNNEL;
}

/**
 * struct route - one that leads out of the local network
 * @name: of its interface
 * @metric: the lowest wins
 * @to_one_host: it is no default route. A VPN that replaces that leaves such a route to its server.
 */
struct route {
	char name[IF_NAMESIZE];
	unsigned int metric;
	bool to_one_host;
};

/* Each of these two reads a line of its routing table, and tells whether it is such a route. */
static bool read_ipv4_route(const char *line, struct route *route)
{
	unsigned int flags, mask;

	if (sscanf(line, "%15s %*x %*x %x %*u %*u %u %x", route->name, &flags, &route->metric,
		   &mask) != 4)
		return false;
	route->to_one_host = flags & RTF_HOST && flags & RTF_GATEWAY;

	return !mask || route->to_one_host;
}

static bool read_ipv6_route(const char *line, struct route *route)
{
	unsigned int prefix;

	route->to_one_host = false;

	return sscanf(line, "%*s %x %*s %*x %*s %x %*x %*x %*x %15s", &prefix, &route->metric,
		      route->name) == 3 && !prefix && strcmp(route->name, "lo");
}

/* PPP comes last, because beside another way out it is probably a VPN that runs over that one. */
static struct interface by_route(const struct ifaddrs *all, const char *path,
				 bool (*read_route)(const char *, struct route *))
{
	FILE *table = fopen(path, "re");
	struct interface best = {}, other;
	u64 lowest = UINT64_MAX, rank;
	enum footing footing;
	struct route route;
	char line[256];

	if (!table)
		return best;
	while (fgets(line, sizeof(line), table)) {
		if (!read_route(line, &route))
			continue;
		rank = (u64)route.to_one_host << 32 | route.metric;
		if (rank >= lowest)
			continue;
		other = look_at(all, route.name);
		if (other.worth <= SELF_GIVEN)
			continue;
		footing = footing_of(other.name);
		rank |= (u64)(footing == PPP) << 33;
		if (footing != TUNNEL && rank < lowest) {
			best = other;
			lowest = rank;
		}
	}
	fclose(table);

	return best;
}

/* With no way out, an interface that leads only to containers is of no use. */
static struct interface by_hardware(const struct ifaddrs *all)
{
	enum footing best_footing = VIRTUAL, footing;
	struct interface best = {}, other;

	for (const struct ifaddrs *one = all; one; one = one->ifa_next) {
		if (!one->ifa_addr || one->ifa_addr->sa_family == AF_PACKET ||
		    one->ifa_flags & IFF_LOOPBACK)
			continue;
		other = look_at(all, one->ifa_name);
		if (!other.worth || other.worth < best.worth)
			continue;
		footing = footing_of(other.name);
		if (footing > (other.worth > best.worth ? VIRTUAL : best_footing)) {
			best = other;
			best_footing = footing;
		}
	}

	return best;
}

/* The one with this @name or, if that is empty, the one that others reach this machine by */
static struct interface find_interface(const char *name)
{
	struct interface found = {};
	struct ifaddrs *all;

	if (getifaddrs(&all))
		return found;

	found = *name ? look_at(all, name) : by_route(all, "/proc/net/route", read_ipv4_route);
	if (!*found.name)
		found = by_route(all, "/proc/net/ipv6_route", read_ipv6_route);
	if (!*found.name)
		found = by_hardware(all);
	freeifaddrs(all);

	return found;
}

static int parse_interface(struct request *request, char *words, struct fault *fault)
{
	if (strlen(words) >= IF_NAMESIZE || strpbrk(words, " \t/") || *words == ':')
		return refuse(fault, -EINVAL, "only one interface may follow, such as eth0");
	request->subject = words;

	return 0;
}

static void read_ip(const struct request *request, struct sample *last __always_unused,
		    struct reading *reading)
{
	struct interface interface = find_interface(request->subject);

	if (interface.worth)
		give_text(reading, "%s", interface.address);
}

enum { RECEIVED, SENT };

/* The sample's base is the interface's index, since two interfaces' counts cannot be compared. */
static void read_traffic(const struct request *request, struct sample *last,
			 struct reading *reading)
{
	struct interface interface = find_interface(request->subject);
	struct sample now = { .at = now_ms() };
	char count[32];

	if (read_line_of(count, sizeof(count), "/sys/class/net/%s/statistics/%s_bytes",
			 interface.name, request->variant == SENT ? "tx" : "rx") <= 0) {
		last->at = 0;
		return;
	}
	now.count = strtoull(count, NULL, 10);
	/* For an interface that does not exist, this would make the kernel run modprobe. */
	now.base = if_nametoindex(interface.name);

	reading->state = AWAITED;
	if (last->at && now.at - last->at < SHORTEST_SAMPLE_MS)
		return;
	if (last->at && now.base == last->base && now.count >= last->count)
		give_size(reading, (now.count - last->count) * 1000.0 / (now.at - last->at), false);
	*last = now;
}

const struct kind ip_kind = {
	.name = "ip",
	.usual = { .sort = TEXT, .seconds = 2 },
	.parse = parse_interface,
	.read = read_ip,
};

const struct kind down_kind = {
	.name = "down",
	.usual = { .sort = SIZE, .seconds = 1, .variant = RECEIVED },
	.parse = parse_interface,
	.read = read_traffic,
};

const struct kind up_kind = {
	.name = "up",
	.usual = { .sort = SIZE, .seconds = 1, .variant = SENT },
	.parse = parse_interface,
	.read = read_traffic,
};
