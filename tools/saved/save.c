// SPDX-License-Identifier: GPL-2.0-only
/* Decides where a panel is saved, and takes its older lines out of both places. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "saved/formats.h"
#include "system/live.h"
#include "system/place.h"
#include "util/files.h"
#include "util/strings.h"

#define DEBIAN_CUSTOM	"/etc/default/raspi-firmware-custom"

/**
 * struct saving - one change to all the files that it concerns
 * @edit: the files
 * @configs: a Pi's config.txt, and on Debian the file that it is made from
 * @config_count: how many of those there are
 * @model: the board
 * @made_folder: /etc/splc780 is new
 */
struct saving {
	struct edit edit;
	struct config_txt configs[2];
	size_t config_count;
	char model[32];
	bool made_folder;
};

static bool find_config(struct config_txt *config, char model[32])
{
	if (!pi_model(model))
		return false;

	*config = (struct config_txt){ "/boot/firmware/config.txt", "/boot/firmware", model };
	if (!access(config->path, F_OK))
		return true;

	/* Newer systems leave a stub in /boot, with no overlays beside it. */
	*config = (struct config_txt){ "/boot/config.txt", "/boot", model };

	return !access(config->path, F_OK) && !access("/boot/overlays", F_OK);
}

const char *config_txt_path(void)
{
	struct config_txt config;
	char model[32];

	return find_config(&config, model) ? config.path : NULL;
}

int config_txt_each(entry_visitor *visit, void *data, struct fault *fault)
{
	struct config_txt config;
	char model[32];

	return find_config(&config, model) ? config_visit(&config, visit, data, fault) : 0;
}

int saved_each(entry_visitor *visit, void *data, struct fault *fault)
{
	return panels_visit(SAVED_FOLDER, visit, data, fault);
}

/* Whatever this returns, finish() must follow. */
static int begin(struct saving *saving, struct fault *fault)
{
	struct text_file *file;
	int err;

	*saving = (struct saving){};
	if (!find_config(saving->configs, saving->model))
		return 0;
	saving->config_count = 1;
	err = edit_open(&saving->edit, saving->configs->path, &file, fault);

	/*
	 * Debian writes config.txt anew for each kernel, and says in it where lines
	 * last. A change goes into both files, so that it holds from the next boot on.
	 */
	if (!err && strstr(file->bytes, "raspi-firmware-custom")) {
		saving->configs[1] = saving->configs[0];
		saving->configs[saving->config_count++].path = DEBIAN_CUSTOM;
	}

	return err;
}

/* @path, unless NULL, points to a name among the files, and then to a copy that lasts. */
static int finish(struct saving *saving, int err, const char **path, struct fault *fault)
{
	static char lasting[PATH_MAX];

	err = err ?: edit_commit(&saving->edit, fault);
	if (err && saving->made_folder)
		rmdir(SAVED_FOLDER);
	if (path && *path) {
		strscpy(lasting, *path, sizeof(lasting));
		*path = lasting;
	}

	edit_close(&saving->edit);

	return err;
}

static int set_in_configs(struct saving *saving, const char *setting, struct fault *fault)
{
	int err = 0;

	for (size_t i = 0; !err && i < saving->config_count; i++)
		err = config_set(&saving->edit, &saving->configs[i], setting, fault);

	return err;
}

int config_txt_add(const char *setting, struct fault *fault)
{
	struct saving saving;
	int err = begin(&saving, fault);

	if (!err && !saving.config_count)
		err = refuse(fault, -ENOENT, "found no config.txt; mount the boot partition");

	return finish(&saving, err ?: set_in_configs(&saving, setting, fault), NULL, fault);
}

/* A line whose bus is off or whose pins are wrong still holds its number. */
static bool is_at(const struct overlay_line *line, const void *place)
{
	struct place theirs;
	struct fault fault;

	place_of_line(&theirs, line, &fault);

	return places_clash(place, &theirs);
}

static int replace_in_configs(struct saving *saving, struct replacement *replacement,
			      struct fault *fault)
{
	int err = 0;

	for (size_t i = 0; !err && i < saving->config_count; i++)
		err = config_replace(&saving->edit, &saving->configs[i], replacement, fault);

	return err;
}

/* Name the place as an overlay does. Returns false if config.txt cannot hold the result. */
static bool for_overlay(struct overlay_line *line, const struct place *place)
{
	char node[PATH_MAX];
	struct fault fault;

	line_unset(line, PARAM_BUS);
	line_unset(line, PARAM_ADAPTER);
	line_unset(line, PARAM_GPIOCHIP);

	if (place->bus >= 0 && place->bus != pi_header_bus() && !line_has(line, PARAM_I2C_PATH) &&
	    (!resolve_path(node, I2C_DEVICES "/i2c-%d/of_node", place->bus) ||
	     line_put(line, "i2c-path", after(node, DEVICE_TREE), &fault)))
		return false;

	return config_can_hold(line);
}

/* Put something that holds after a reboot in place of bus=. */
static int for_restore(struct overlay_line *line, const struct place *place, struct fault *fault)
{
	char id[LINE_VALUE_MAX + 1];

	if (!line_has(line, PARAM_BUS))
		return 0;

	line_unset(line, PARAM_BUS);
	if (place->bus == pi_header_bus())
		return 0;
	if (!adapter_identify(place->bus, id, sizeof(id)))
		return refuse(fault, -ENOTUNIQ,
			      "bus=%d cannot be told from other buses after a reboot; write the line into %s/panels.conf yourself",
			      place->bus, SAVED_FOLDER);

	return line_put(line, "adapter", id, fault);
}

static int make_folder(struct saving *saving, struct fault *fault)
{
	/* A small system may lack even /etc. */
	mkdir("/etc", 0755);
	saving->made_folder = !mkdir(SAVED_FOLDER, 0755);
	if (saving->made_folder || errno == EEXIST)
		return 0;

	return refuse(fault, -EIO, "cannot make " SAVED_FOLDER ": %s", strerror(errno));
}

int save_panel(const struct overlay_line *line, const char **path, struct fault *fault)
{
	struct place place;
	struct replacement in_config = { .is_old = is_at, .data = &place }, in_folder = in_config;
	struct saving saving;
	struct overlay_line saved = *line;
	int err;

	err = line_check(line, fault) ?: place_of_line(&place, line, fault);
	if (err)
		return err;

	err = begin(&saving, fault);
	if (saving.config_count && place.in_overlay && for_overlay(&saved, &place)) {
		in_config.line = &saved;
	} else {
		saved = *line;
		in_folder.line = &saved;
		err = err ?: for_restore(&saved, &place, fault) ?: make_folder(&saving, fault);
	}

	err = err ?: replace_in_configs(&saving, &in_config, fault) ?:
	      panels_replace(&saving.edit, SAVED_FOLDER, &in_folder, fault);
	*path = in_config.line ? in_config.path : in_folder.path;

	/* The overlay whose line has gone may be all that turned the header's bus on. */
	if (in_folder.line && in_config.path && place.bus >= 0 && place.bus == pi_header_bus())
		err = err ?: set_in_configs(&saving, "dtparam=i2c_arm=on", fault);

	return finish(&saving, err, path, fault);
}

int unsave_panel(const struct panel *panel, const char **path, struct fault *fault)
{
	struct place place;
	struct replacement replacement = { .is_old = is_at, .data = &place };
	struct saving saving;
	struct live live;
	int err;

	place_of_panel(&place, panel);
	replacement.is_running = !live_find(&live, panel);
	err = begin(&saving, fault) ?: replace_in_configs(&saving, &replacement, fault) ?:
	      panels_replace(&saving.edit, SAVED_FOLDER, &replacement, fault);
	*path = replacement.path;

	return finish(&saving, err, path, fault);
}
