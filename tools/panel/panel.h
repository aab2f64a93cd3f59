/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Finds a panel and sends it bytes. A panel is one of the driver's, or a preview
 * on the terminal, and both take the same bytes.
 *
 * Every call that takes a fault returns -errno and the reason when it fails. A
 * panel that was found stays that panel: if another one gets its name later, the
 * calls here fail with -ENODEV.
 */
#ifndef LCDCTL_PANEL_H
#define LCDCTL_PANEL_H

#include <poll.h>
#include <sys/types.h>

#include "charset/charset.h"
#include "text/screen.h"
#include "util/fault.h"

#define MAX_PANELS	64

/* In /proc/PID/fdinfo/, followed by 1 for the file whose notice or idle screen shows */
#define ON_TOP_FIELD	"splc780-on-top:\t"

/**
 * struct panel - a panel that the driver has bound, or a preview of one
 * @backend: what carries out the calls below
 * @number: the N of /dev/lcdN, which is 0 for /dev/lcd
 * @name: "lcd", "lcd1" and so on
 * @node: its file in /dev
 * @sysfs: its folder in sysfs. It is empty for a preview, and where sysfs is not mounted.
 * @identity: the inode of that folder, or else of the node. A later panel has another.
 * @width: columns
 * @height: rows
 * @slots: how many glyphs its chip can hold
 * @rom: the name of its character ROM, or "raw"
 * @label: its owner's name for it, or empty
 * @old_driver: the loaded driver has no fields, notices or idle screen
 * @still: it is a preview in which no time passes, and which only panel_finish() draws.
 *	A preview that does not go to a terminal is so, and a caller may make any so.
 */
struct panel {
	const struct panel_backend *backend;
	unsigned int number;
	char name[8];
	char node[48];
	char sysfs[32];
	ino_t identity;
	unsigned int width;
	unsigned int height;
	unsigned int slots;
	char rom[16];
	char label[256];
	bool old_driver;
	bool still;
};

/**
 * struct panel_file - a panel that is open for writing
 * @panel: the panel
 * @fd: the descriptor of its device
 * @writer: what a preview has in place of that
 */
struct panel_file {
	const struct panel *panel;
	int fd;
	struct splc780_writer *writer;
};

/* A screen as /dev/lcd gives it: a line of the full width for each row */
struct panel_text {
	size_t length;
	u8 bytes[SPLC780_TEXT_SIZE];
};

/* find.c */
bool panel_by_number(struct panel *panel, unsigned int number);
bool panel_next(struct panel *panel);
int panel_find(struct panel *panel, const char *wanted, struct fault *fault);

/* preview.c */
int panel_preview(struct panel *panel, const char *size, struct fault *fault);

/* panel.c */
enum splc780_rom panel_rom(const struct panel *panel);
unsigned int panel_setting_or(const struct panel *panel, const char *name, unsigned int otherwise);
bool panel_is_showing(const struct panel *panel, const char *screen);
void panel_read(const struct panel *panel, struct panel_text *text);
int panel_refuse(const struct panel *panel, const char *path, int err, struct fault *fault);
bool panel_refusal_passes(const struct panel *panel, int err);
int panel_needs_reboot(const struct panel *panel, struct fault *fault);

int panel_check_access(const struct panel *panel, struct fault *fault);
int panel_open(struct panel_file *file, const struct panel *panel, struct fault *fault);
int panel_write(struct panel_file *file, const void *bytes, size_t count, struct fault *fault);
void panel_close(struct panel_file *file);
int panel_is_on_top(const struct panel_file *file, struct fault *fault);
int panel_wait_for_turn(const struct panel_file *file, struct fault *fault);
int panel_send(const struct panel *panel, const void *bytes, size_t count, struct fault *fault);
int panel_set(const struct panel *panel, const char *name, const char *text, struct fault *fault);

int panel_poll(const struct panel *panel, struct pollfd *fds, nfds_t count, int timeout_ms,
	       struct fault *fault);
int panel_sleep(const struct panel_file *file, int fd, int timeout_ms, struct fault *fault);
int panel_wait(const struct panel *panel);
int panel_finish(const struct panel *panel, struct fault *fault);

static inline unsigned int panel_setting(const struct panel *panel, const char *name)
{
	return panel_setting_or(panel, name, 0);
}

static inline bool panel_is_live(const struct panel *panel)
{
	return !panel->still;
}

#endif
