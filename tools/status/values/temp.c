// SPDX-License-Identifier: GPL-2.0-only
/* {temp}: the processor's temperature, or that of the thermometer which the page names. */
#include <errno.h>
#include <fnmatch.h>
#include <glob.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "status/values/file.h"
#include "util/clock.h"
#include "util/files.h"
#include "util/strings.h"

#define ZONES	"/sys/class/thermal/thermal_zone*/type"
#define CHIPS	"/sys/class/hwmon/hwmon*/name"

/* Drivers load in any order at boot, so a better sensor is looked out for this long. */
#define SETTLE_MS	30000

enum { CELSIUS, FAHRENHEIT };

/*
 * The names that a processor's sensor goes by, the best first. Any other name may be that of the
 * board, the battery or the radio, even on the first zone.
 */
static const struct {
	const char *name_files, *names, *input;
} known[] = {
	{ ZONES, "*cpu*", "temp" },
	{ ZONES, "x86_pkg_temp", "temp" },
	{ CHIPS, "coretemp", "temp1_input" },
	/* Where this file exists, temp1_input is raised on purpose, to make the fan run faster. */
	{ CHIPS, "k10temp", "temp2_input" },
	{ CHIPS, "k10temp zenpower", "temp1_input" },
	{ ZONES, "soc* package*", "temp" },
	/* An Atom has no sensor for the whole processor, and this is its first core. */
	{ CHIPS, "coretemp", "temp2_input" },
	{ ZONES, "mpu* *cluster* bigcore* littlecore* ap-thermal*", "temp" },
	{ ZONES, "a55?thermal atlas0?thermal cls0?thermal ihost0?thermal main0?thermal", "temp" },
	{ ZONES, "sensor[01]?thermal tsensor0?thermal", "temp" },
	{ ZONES, "armada_thermal* bcm2835_thermal* dove_thermal* imx_thermal*", "temp" },
	{ ZONES, "kirkwood_thermal* rcar_thermal* spear_thermal* *.thermal", "temp" },
	{ ZONES, "sun4i_ts quark_dts acerhdf B0D4", "temp" },
	{ CHIPS, "k8temp via_cputemp cpu_hwmon", "temp1_input" },
};

/**
 * struct sensor - one that is the processor's
 * @name_file: the file that has its name; empty if there is no sensor
 * @name: what that file said
 * @input: the file that has its temperature
 */
struct sensor {
	char name_file[64];
	char name[32];
	char input[80];
};

/* It is kept when it fails, until there is another. */
static struct sensor chosen;

/* Until then, each reading looks for a better sensor. */
static s64 settles_at;

/* A driver that is loaded again may get another number, and its old one may go to another chip. */
static int read_sensor(const struct sensor *sensor, double *thousandths)
{
	char name[sizeof(sensor->name)], number[32];
	ssize_t length = read_line_of(number, sizeof(number), "%s", sensor->input);

	read_line_of(name, sizeof(name), "%s", sensor->name_file);
	if (strcmp(name, sensor->name))
		return -ENODEV;
	if (length <= 0)
		return length ?: -ENODATA;
	*thousandths = strtod(number, NULL);

	return 0;
}

/* @patterns has blanks between them. */
static bool fits_any(const char *patterns, const char *name)
{
	char pattern[32];

	for (int length; sscanf(patterns, "%31s%n", pattern, &length) == 1; patterns += length)
		if (!fnmatch(pattern, name, FNM_CASEFOLD))
			return true;

	return false;
}

/* Choose the best sensor that gives a temperature. Each name is read only once. */
static void choose_sensor(void)
{
	size_t best = ARRAY_SIZE(known);
	struct sensor old = chosen;
	glob_t found = {};

	glob(ZONES, 0, NULL, &found);
	glob(CHIPS, GLOB_APPEND, NULL, &found);
	for (char **path = found.gl_pathv; path && *path; path++) {
		struct sensor sensor;
		double thousandths;

		strscpy(sensor.name_file, *path, sizeof(sensor.name_file));
		read_line_of(sensor.name, sizeof(sensor.name), "%s", *path);
		for (size_t i = 0; i < best; i++) {
			if (fnmatch(known[i].name_files, *path, 0) ||
			    !fits_any(known[i].names, sensor.name))
				continue;
			snprintf(sensor.input, sizeof(sensor.input), "%.*s%s",
				 (int)(kbasename(*path) - *path), *path, known[i].input);
			if (read_sensor(&sensor, &thousandths))
				continue;
			chosen = sensor;
			best = i;
		}
	}
	globfree(&found);

	if (!best)
		settles_at = 0;
	else if (strcmp(chosen.input, old.input))
		settles_at = now_ms() + SETTLE_MS;
}

bool has_temperature(void)
{
	if (!*chosen.input)
		choose_sensor();

	return *chosen.input;
}

/* A path may have blanks in it, so only the last word can be the unit. */
static int parse_temp(struct request *request, char *words, struct fault *fault)
{
	char *last = words + strlen(words);

	while (last > words && !is_blank(last[-1]))
		last--;
	if (!strcasecmp(last, "K") || !strcmp(last, "/1000") || !strncasecmp(words, "F /", 3) ||
	    !strncasecmp(words, "C /", 3))
		return refuse(fault, -EINVAL, "only C or F may follow temp, or follow its path");
	if (!strcasecmp(last, "F"))
		request->variant = FAHRENHEIT;
	if (!strcasecmp(last, "F") || !strcasecmp(last, "C"))
		*last = '\0';

	request->subject = trim(words);
	if (*request->subject) {
		request->may_block = true;
		request->seconds = 1;
	}

	return 0;
}

/* Returns thousandths of a degree, or NAN. It is no fault that a machine has no sensor. */
static double read_processor(struct fault *fault)
{
	double thousandths = NAN;
	int err;

	if (*chosen.input && now_ms() >= settles_at && !read_sensor(&chosen, &thousandths))
		return thousandths;

	choose_sensor();
	err = *chosen.input ? read_sensor(&chosen, &thousandths) : 0;
	if (err)
		describe(fault, "%s: %s", chosen.input, strerror(-err));

	return thousandths;
}

/* A room changes by tenths of a degree, and a processor by whole ones. */
static void read_temp(const struct request *request, struct sample *last, struct reading *reading)
{
	const char *path = request->subject;
	double thousandths = *path ? read_thermometer(path, last, &reading->remark) :
				     read_processor(&reading->remark);

	if (isnan(thousandths))
		return;

	/* With only one division, 21500 gives the very number that a condition writes as 70.7. */
	give_number(reading, request->variant == FAHRENHEIT ? (thousandths * 9 + 160000) / 5000 :
		    thousandths / 1000, *path ? 1 : 0);
}

const struct kind temp_kind = {
	.name = "temp",
	.usual = { .sort = NUMBER, .seconds = 2 },
	.parse = parse_temp,
	.read = read_temp,
	.rest = SENSOR_REST,
};
