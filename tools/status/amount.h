/* SPDX-License-Identifier: GPL-2.0-only */
/* The numbers that a page measures a value by: a condition's limit, and the ends of a bar. */
#ifndef LCDCTL_STATUS_AMOUNT_H
#define LCDCTL_STATUS_AMOUNT_H

#include "status/kind.h"

enum unit { NO_UNIT, PER_CENT, BYTES };

/* 90, 90% or 2G. @number is NAN for what is none of these. */
struct amount {
	double number;
	enum unit unit;
};

struct amount parse_amount(const char *text);
struct amount amount_in(struct text line);
int check_unit(struct amount amount, const struct request *request, struct fault *fault);

#endif
