// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes a panel by filling a folder in configfs. The folder is named after the
 * place, so a second try at the same panel finds the first. Two runs of lcdctl
 * take turns by locking the folder above.
 */
#include <dirent.h>
#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/statfs.h>
#include <unistd.h>

#include "overlay/parameters.h"
#include "system/live.h"
#include "system/properties.h"
#include "util/files.h"
#include "util/signals.h"
#include "util/strings.h"

#define DRIVER		"/sys/bus/platform/drivers/splc780"
#define OUR_PREFIX	"lcdctl-"

#define CONFIGFS_MAGIC	0x62656570

bool configfs_is_mounted(void)
{
	struct statfs system;

	return !statfs(CONFIGFS, &system) && system.f_type == CONFIGFS_MAGIC;
}

/* Another program may mount it at the same moment, so only the outcome counts. */
static bool mount_configfs(void)
{
	if (!configfs_is_mounted())
		mount("configfs", CONFIGFS, "configfs", MS_NOSUID | MS_NODEV | MS_NOEXEC, NULL);

	return configfs_is_mounted();
}

/* A system that has both modules built in may have no modprobe, so look before asking it. */
int live_prepare(struct fault *fault)
{
	int err = 0;

	if (geteuid())
		return refuse(fault, -EACCES, "no permission to add a panel; use sudo");

	if (access(DRIVER, F_OK))
		err = load_module("splc780", fault);
	if (err || (mount_configfs() && !access(PANEL_FOLDERS, F_OK)))
		return err;

	err = load_module("splc780-configfs", fault);
	if (!err && !mount_configfs())
		return refuse(fault, -EIO, "cannot mount configfs on " CONFIGFS ": %s",
			      strerror(errno));

	return err;
}

static bool find_panel(const char *folder, struct panel *panel)
{
	char theirs[FOLDER_SIZE];

	*panel = (struct panel){};
	while (panel_next(panel))
		if (folder_of_panel(theirs, panel) && !strcmp(theirs, folder))
			return true;

	return false;
}

bool live_find(struct live *live, const struct panel *panel)
{
	live->panel = *panel;

	return folder_of_panel(live->folder, panel);
}

/* A folder outlasts its adapter, and a run of lcdctl that was killed. */
static void sweep(void)
{
	glob_t folders = {};
	char live[4];

	glob(PANEL_FOLDERS "/" OUR_PREFIX "*", 0, NULL, &folders);
	for (size_t i = 0; i < folders.gl_pathc; i++)
		if (read_line_of(live, sizeof(live), "%s/live", folders.gl_pathv[i]) > 0 &&
		    *live == '0')
			rmdir(folders.gl_pathv[i]);
	globfree(&folders);
}

static bool holds(const char *folder, const struct properties *properties)
{
	char value[LINE_VALUE_MAX + 2];

	for (size_t i = 0; i < properties->count; i++)
		if (read_line_of(value, sizeof(value), "%s/%s", folder,
				 properties->files[i].name) < 0 ||
		    strcmp(value, properties->files[i].value))
			return false;

	return true;
}

static int check_address(const struct overlay_line *line, const struct place *place,
			 struct fault *fault)
{
	char quoted[LINE_QUOTE_SIZE], user[64];
	struct place address = { .bus = place->bus, .addr = place->addr, .number = LINE_NONE };
	struct panel panel;

	if (read_line_of(user, sizeof(user), I2C_DEVICES "/%d-%04x/name",
			 place->bus, place->addr) < 0)
		return 0;

	if (panel_at(&panel, &address))
		snprintf(user, sizeof(user), "the panel %s", panel.node);

	return refuse(fault, -EBUSY, "%s is in use on bus %d, by %s",
		      line_quote(line, PARAM_ADDR, quoted), place->bus, user);
}

static int check_pins(const struct overlay_line *line, const struct place *place,
		      struct fault *fault)
{
	char quoted[LINE_QUOTE_SIZE], user[32];

	for (enum param param = PARAM_PIN_RS; param <= PARAM_PIN_BL; param++)
		if (line_get(line, param) != LINE_NONE &&
		    gpiochip_pin_is_taken(&place->chip, line_get(line, param), user))
			return refuse(fault, -EBUSY, "%s is in use, by \"%s\"",
				      line_quote(line, param, quoted), user);

	return 0;
}

static int check_number(const struct overlay_line *line, const struct place *place,
			struct fault *fault)
{
	const char *cause = overlays[line->overlay].name;
	struct panel panel;

	if (place->number == LINE_NONE || !panel_by_number(&panel, place->number))
		return 0;
	if (line->overlay == OVERLAY_BACKPACK)
		cause = parameters[PARAM_LCD0 + place->number].name;

	return refuse(fault, -EBUSY, "%s means %s, which is another panel", cause, panel.node);
}

/* The driver gives its reason to the kernel's log alone, as "splc780 1-0027: error -EINVAL: " */
static void quote_driver(struct driver_log *log, const struct overlay_line *line,
			 struct fault *fault)
{
	for (const char *text; (text = driver_log_next(log));) {
		const char *reason = strstr(text, ": error -");

		reason = reason ? strstr(reason + 1, ": ") : NULL;
		if (reason) {
			line_blame(line, reason + 2, fault);
			describe(fault, "the driver refuses the panel: %s", fault->text);
			return;
		}
	}

	describe(fault, "the driver refuses the panel, and \"dmesg\" says why");
}

static int go_live(const char *folder, const struct overlay_line *line, struct fault *fault)
{
	char quoted[LINE_QUOTE_SIZE];
	struct driver_log log;
	int err;

	driver_log_open(&log, SEEK_END);
	err = write_to("1", "%s/live", folder);
	if (err == -ENXIO)
		quote_driver(&log, line, fault);
	else if (err == -EBUSY)
		describe(fault, "%s is in use, on the other side of a multiplexer",
			 line_quote(line, PARAM_ADDR, quoted));
	else if (err)
		describe(fault, "cannot make the panel: %s", strerror(-err));
	driver_log_close(&log);

	return err;
}

static int fill(const char *folder, const struct properties *properties, struct fault *fault)
{
	char value[LINE_VALUE_MAX + 2];

	for (size_t i = 0; i < properties->count; i++) {
		const char *name = properties->files[i].name;
		int err;

		if (!*properties->files[i].value)
			continue;

		/* The module drops one newline, and a label may end in its own. */
		snprintf(value, sizeof(value), "%s\n", properties->files[i].value);
		err = write_to(value, "%s/%s", folder, name);
		if (err)
			return refuse(fault, err, "cannot write %s/%s: %s", folder, name,
				      strerror(-err));
	}

	return 0;
}

static int add_at(struct live *live, const struct overlay_line *line, const struct place *place,
		  struct fault *fault)
{
	char folder[sizeof(live->folder)];
	struct properties properties;
	int err;

	if (line_is_i2c(line))
		snprintf(folder, sizeof(folder), PANEL_FOLDERS "/" OUR_PREFIX "i2c-%d-%02x",
			 place->bus, place->addr);
	else
		snprintf(folder, sizeof(folder), PANEL_FOLDERS "/" OUR_PREFIX "gpiochip%u-%ld",
			 place->chip.number, line_get(line, PARAM_PIN_EN));

	properties_of_line(&properties, line, place);
	err = line_is_i2c(line) ? check_address(line, place, fault) :
				  check_pins(line, place, fault);
	if (err && holds(folder, &properties) && find_panel(folder, &live->panel))
		return -EEXIST;
	err = err ?: check_number(line, place, fault);
	if (err)
		return err;

	if (mkdir(folder, 0755))
		return refuse(fault, -EIO, "cannot make %s: %s", folder, strerror(errno));

	err = fill(folder, &properties, fault) ?: go_live(folder, line, fault);
	if (!err && !find_panel(folder, &live->panel))
		err = refuse(fault, -ENODEV, "the panel has gone away again");
	if (err)
		rmdir(folder);
	else
		strscpy(live->folder, folder, sizeof(live->folder));

	return err;
}

static int check_without_tree(const struct overlay_line *line, struct fault *fault)
{
	for (enum param param = PARAM_PIN_PWM; param <= PARAM_PIN_CONTRAST; param++)
		if (line_has(line, param))
			return refuse(fault, -EINVAL,
				      "%s: only a device tree can describe a PWM; on a Raspberry Pi, put the line into config.txt after dtoverlay=",
				      line->params[param].typed);

	return 0;
}

/* An AiP31068 or an ST7032 may be at that address, and takes a backpack's bytes for commands. */
static int check_chip_is_named(const struct overlay_line *line, struct fault *fault)
{
	if (line->overlay != OVERLAY_BACKPACK || line_get(line, PARAM_ADDR) != WRITE_ONLY_ADDRESS)
		return 0;

	for (enum param param = PARAM_MCP23008; param <= PARAM_ST7032; param++)
		if (line_has(line, param))
			return 0;

	return refuse(fault, -EINVAL,
		      "%s: name the chip too, with aip31068 or st7032, or aip31068=off for a PCF8574A backpack",
		      line->params[PARAM_ADDR].typed);
}

int live_add(struct live *live, const struct overlay_line *line, struct fault *fault)
{
	struct place place;
	sigset_t signals;
	DIR *panels;
	int err;

	live->folder[0] = '\0';
	err = check_without_tree(line, fault) ?: check_chip_is_named(line, fault) ?:
	      line_check(line, fault) ?: live_prepare(fault) ?: place_of_line(&place, line, fault);
	if (err)
		return err;

	panels = opendir(PANEL_FOLDERS);
	if (!panels)
		return refuse(fault, -EIO, "cannot open " PANEL_FOLDERS ": %s", strerror(errno));

	flock(dirfd(panels), LOCK_EX);
	hold_signals(&signals);
	sweep();
	err = add_at(live, line, &place, fault);
	closedir(panels);
	release_signals(&signals);

	return err;
}

int live_remove(struct live *live)
{
	if (*live->folder && rmdir(live->folder) && errno != ENOENT)
		return -errno;
	live->folder[0] = '\0';

	return 0;
}
