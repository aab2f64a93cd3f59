/* SPDX-License-Identifier: GPL-2.0-only */
/* What setup and detect both say and ask about an I2C address. */
#ifndef LCDCTL_ASK_I2C_H
#define LCDCTL_ASK_I2C_H

#include "system/scan.h"

void warn_of_stuck_buses(const struct scan *scan);
bool ask_permission_to_write(const struct site *site);
bool ask_whether_pcf8574(const struct site *site);
void say_light_may_be_another_chip(void);

#endif
