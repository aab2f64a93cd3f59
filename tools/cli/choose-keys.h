/* SPDX-License-Identifier: GPL-2.0-only */
/* The option --keys, for the commands that take it. */
#ifndef LCDCTL_CHOOSE_KEYS_H
#define LCDCTL_CHOOSE_KEYS_H

#include "keys/keys.h"

void name_keys(struct key_paths *named, const char *path);
void inherit_keys(struct key_paths *named);
void hand_keys_down(const struct key_paths *named);

#endif
