/* SPDX-License-Identifier: GPL-2.0-only */
/* From what a program has done to a twin to the bytes that make its panel show the same */
#ifndef LCDCTL_RUN_DRAW_H
#define LCDCTL_RUN_DRAW_H

#include "run/twin.h"

int draw_twin(struct twin *twin, struct fault *fault);
void draw_start_afresh(struct twin *twin);

#endif
