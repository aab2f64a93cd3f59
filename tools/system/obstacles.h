/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds what would keep a LINE from becoming a panel, and says it in the words of that LINE. */
#ifndef LCDCTL_OBSTACLES_H
#define LCDCTL_OBSTACLES_H

#include "system/place.h"

/* Returns -EINVAL for a LINE that is wrong, or that only a device tree can carry out. */
int check_for_configfs(const struct overlay_line *line, struct fault *fault);
/* Returns -EBUSY if something else has the address, a pin or the number. */
int check_place_is_free(const struct overlay_line *line, const struct place *place,
			struct fault *fault);

#endif
