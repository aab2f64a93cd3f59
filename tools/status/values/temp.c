// SPDX-License-Identifier: GPL-2.0-only
/* {temp}: the processor's temperature. */
#include <errno.h>
#include <fnmatch.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "status/kind.h"
#include "util/files.h"

#define ZONES	"/sys/class/thermal/thermal_zone*/type"
#define CHIPS	"/sys/class/hwmon/hwmon*/name"

enum { CELSIUS, FAHRENHEIT };

/* Where the processor's sensor may be, the surest place first */
static const struct {
	const char *name_files, *name, *input;
} sensors[] = {
	{ ZONES, "*cpu*", "temp" },
	{ ZONES, "x86_pkg_temp", "temp" },
	{ CHIPS, "coretemp", "temp1_input" },
	{ CHIPS, "k10temp", "temp1_input" },
	{ ZONES, "soc*", "temp" },
	{ "/sys/class/thermal/thermal_zone0/type", "*", "temp" },
};

/* The file that has the temperature, or empty until one is found */
static char input[128];

bool has_temperature(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(sensors) && !*input; i++) {
		glob_t found;

		if (glob(sensors[i].name_files, 0, NULL, &found))
			continue;
		for (char **path = found.gl_pathv; *path && !*input; path++) {
			char name[32];

			read_line_of(name, sizeof(name), "%s", *path);
			if (!fnmatch(sensors[i].name, name, FNM_CASEFOLD))
				snprintf(input, sizeof(input), "%.*s%s",
					 (int)(kbasename(*path) - *path), *path, sensors[i].input);
		}
		globfree(&found);
	}

	return *input;
}

static int parse_unit(struct request *request, char *words, struct fault *fault)
{
	if (!strcasecmp(words, "F"))
		request->variant = FAHRENHEIT;
	else if (*words && strcasecmp(words, "C"))
		return refuse(fault, -EINVAL, "only C or F may follow temp");

	return 0;
}

static void read_temp(const struct request *request, struct sample *last __always_unused,
		      struct reading *reading)
{
	char thousandths[32];
	double degrees;

	if (!has_temperature())
		return;
	if (read_line_of(thousandths, sizeof(thousandths), "%s", input) <= 0) {
		*input = '\0';
		return;
	}

	degrees = strtod(thousandths, NULL) / 1000;
	give_number(reading, request->variant == FAHRENHEIT ? degrees * 9 / 5 + 32 : degrees, 0);
}

const struct kind temp_kind = {
	.name = "temp",
	.usual = { .sort = NUMBER, .seconds = 2 },
	.parse = parse_unit,
	.read = read_temp,
};
