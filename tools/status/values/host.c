// SPDX-License-Identifier: GPL-2.0-only
/* {host}: the host name, without its domain. */
#include <sys/utsname.h>

#include "status/kind.h"

static void read_host(const struct request *request __always_unused,
		      struct sample *last __always_unused, struct reading *reading)
{
	struct utsname names;

	if (!uname(&names))
		give_bytes(reading, names.nodename, strcspn(names.nodename, "."));
}

const struct kind host_kind = {
	.name = "host",
	.usual = { .sort = TEXT, .seconds = 2 },
	.read = read_host,
};
