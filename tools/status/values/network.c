// SPDX-License-Identifier: GPL-2.0-only
/*
 * {ip}, {down} and {up}: an interface's address and its traffic. All of it comes from the
 * kernel's tables, and nothing is sent to the network.
 */
#include <arpa/inet.h>
#include <errno.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <stdio.h>
#include <stdlib.h>
#include <linux/if_addr.h>

#include "status/kind.h"
#include "util/clock.h"
#include "util/files.h"

#define LINK_LOCAL_NETWORK	0xa9fe	/* 169.254, which a machine gives itself for want of DHCP */

/* How well an address serves someone who wants to log in */
enum { NO_ADDRESS, SELF_GIVEN, IPV6, IPV4 };

struct interface {
	char name[IF_NAMESIZE];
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
	bool running = false;

	strscpy(interface.name, name, sizeof(interface.name));
	for (; all && interface.worth != IPV4; all = all->ifa_next) {
		const struct sockaddr_in *in = (const void *)all->ifa_addr;

		if (strcmp(all->ifa_name, name) || !(all->ifa_flags & IFF_RUNNING))
			continue;
		running = true;
		if (!in || in->sin_family != AF_INET)
			continue;
		inet_ntop(AF_INET, &in->sin_addr, interface.address, INET6_ADDRSTRLEN);
		interface.worth = ntohl(in->sin_addr.s_addr) >> 16 == LINK_LOCAL_NETWORK ?
				  SELF_GIVEN : IPV4;
	}
	if (running && interface.worth < IPV6 && find_ipv6(&interface))
		interface.worth = IPV6;

	return interface;
}

/* Each of these two reads a line of its routing table, and tells whether it is a default route. */
static bool is_ipv4_default(const char *line, char *name, unsigned int *metric)
{
	unsigned int mask;

	return sscanf(line, "%15s %*x %*x %*x %*u %*u %u %x", name, metric, &mask) == 3 && !mask;
}

static bool is_ipv6_default(const char *line, char *name, unsigned int *metric)
{
	unsigned int prefix;

	return sscanf(line, "%*s %x %*s %*x %*s %x %*x %*x %*x %15s", &prefix, metric, name) == 3 &&
	       !prefix && strcmp(name, "lo");
}

static struct interface by_route(const struct ifaddrs *all, const char *path,
				 bool (*is_default)(const char *, char *, unsigned int *))
{
	unsigned int metric, lowest = UINT_MAX;
	char line[256], name[IF_NAMESIZE];
	FILE *table = fopen(path, "re");
	struct interface best = {}, other;

	if (!table)
		return best;
	while (fgets(line, sizeof(line), table)) {
		if (!is_default(line, name, &metric) || metric >= lowest)
			continue;
		other = look_at(all, name);
		if (other.worth > SELF_GIVEN) {
			best = other;
			lowest = metric;
		}
	}
	fclose(table);

	return best;
}

/* Bridges for containers, and tunnels, have no device behind them. */
static struct interface by_hardware(const struct ifaddrs *all)
{
	struct interface best = {}, other;
	char device[PATH_MAX];

	for (const struct ifaddrs *one = all; one; one = one->ifa_next) {
		if (!resolve_path(device, "/sys/class/net/%s/device", one->ifa_name))
			continue;
		other = look_at(all, one->ifa_name);
		if (other.worth > best.worth)
			best = other;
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

	found = *name ? look_at(all, name) : by_route(all, "/proc/net/route", is_ipv4_default);
	if (!*found.name)
		found = by_route(all, "/proc/net/ipv6_route", is_ipv6_default);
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
