/* SPDX-License-Identifier: GPL-2.0-only */
/* The page that shows where the user has written none. */
#ifndef LCDCTL_STATUS_BUILT_IN_H
#define LCDCTL_STATUS_BUILT_IN_H

#include "status/template.h"

int read_built_in(struct template *template, const struct layout *glass, struct fault *fault);

#endif
