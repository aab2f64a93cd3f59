/* SPDX-License-Identifier: GPL-2.0-only */
/* The checks of doctor. Each prints what it finds. */
#ifndef LCDCTL_CHECKS_H
#define LCDCTL_CHECKS_H

#include "cli/ask.h"
#include "saved/save.h"

/**
 * struct examination - what the checks have found so far
 * @problems: how many were printed
 * @causes: how many notes have named a reason for a blank display
 * @panels: how many the driver has
 * @driver_is_loaded: the module is in the kernel
 */
struct examination {
	unsigned int problems;
	unsigned int causes;
	unsigned int panels;
	bool driver_is_loaded;
};

#define NOTE			"Note     "
#define PROBLEM			"PROBLEM  "

#define fine(...)		say_under("ok       ", __VA_ARGS__)
#define note(...)		say_under(NOTE, __VA_ARGS__)
#define cause(exam, ...)	((exam)->causes++, note(__VA_ARGS__))
#define problem(exam, ...)	((exam)->problems++, say_under(PROBLEM, __VA_ARGS__))
#define remedy(...)		say_under("  To do: ", __VA_ARGS__)

/* checks-kernel.c */
void check_module(struct examination *exam);
void check_loading(struct examination *exam);
void check_devices(struct examination *exam);
bool tree_has_panel(const char *name);

/* checks-saved.c */
void check_config_txt(struct examination *exam);
void check_saved_panels(struct examination *exam);
/* These two print a problem if they return false. */
bool is_sound(struct examination *exam, const struct entry *entry);
bool has_overlay(struct examination *exam, const struct entry *entry);
void explain_unapplied(struct examination *exam, const struct entry *entry);

/* checks-panel.c */
void check_panels(struct examination *exam);

/* checks-keys.c */
void check_keys(struct examination *exam);

/* checks-access.c. @mode is R_OK or W_OK. */
bool video_may(const char *path, int mode);
bool check_access(struct examination *exam, const char *path, int mode);

#endif
