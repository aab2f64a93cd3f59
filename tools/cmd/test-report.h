/* SPDX-License-Identifier: GPL-2.0-only */
/* The report that "lcdctl test" ends with. */
#ifndef LCDCTL_TEST_REPORT_H
#define LCDCTL_TEST_REPORT_H

#include <linux/compiler_attributes.h>

__printf(2, 3) void report(const char *heading, const char *format, ...);
void report_on_system(void);

#endif
