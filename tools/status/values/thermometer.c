// SPDX-License-Identifier: GPL-2.0-only
/* {temp PATH}: a thermometer's file, and the ways in which a sensor on a 1-Wire bus fails. */
#include <math.h>

#include "status/values/file.h"
#include "util/clock.h"
#include "util/strings.h"

/* The names of all DS18B20s start with their family's code. */
#define DS18B20		"28-"

/* It has the first of these when its power comes, and gives the second if measuring has failed. */
#define AT_POWER_ON	85000
#define NOT_MEASURED	127937

/* Either is believed if the last good reading was this near. */
#define NEAR		5000

/* A w1_slave has two lines, which end as in "crc=57 YES" and "t=23125". */
static double read_thousandths(const char *path, struct fault *fault)
{
	char bytes[MAX_OUTPUT + 1];
	ssize_t count = read_lines(path, 2, bytes);
	const char *start = bytes, *label;
	u32 chars[MAX_OUTPUT];
	struct text text;
	double number;

	if (count < 0)
		return refuse(fault, NAN, "%s", strerror(-count));
	bytes[count] = '\0';

	if (strstr(bytes, "crc=")) {
		if (!strstr(bytes, " YES"))
			return refuse(fault, NAN, "its checksum is wrong");
		label = strstr(bytes, "t=");
		start = label ? label + strlen("t=") : bytes + count;
	}
	decode_all(&text, chars, start, bytes + count - start, NULL);
	number = number_in(first_line(text), false);

	return isnan(number) ? refuse(fault, NAN, "it has no temperature in it") : number;
}

/* Returns thousandths of a degree Celsius, or NAN. */
double read_thermometer(const char *pattern, struct sample *last, struct fault *fault)
{
	char path[PATH_MAX];
	double thousandths;
	bool is_near;

	find_first(path, pattern);
	thousandths = read_thousandths(path, fault);
	if (isnan(thousandths))
		return NAN;

	is_near = last->at && fabs(thousandths - last->thousandths) <= NEAR;
	if (strstr(path, DS18B20) && !is_near &&
	    (thousandths == AT_POWER_ON || thousandths == NOT_MEASURED))
		return refuse(fault, NAN, "it gave %.0f, as a DS18B20 does that lacks power",
			      thousandths);
	last->at = now_ms();
	last->thousandths = thousandths;

	return thousandths;
}
