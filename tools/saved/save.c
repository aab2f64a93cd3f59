// SPDX-License-Identifier: GPL-2.0-only
/* Decides where a panel is saved, and takes its older lines out of both places. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "overlay/parameters.h"
#include "saved/formats.h"
#include "system/live.h"
#include "system/tree-line.h"
#include "system/tree-panel.h"
#include "util/strings.h"

#define DEBIAN_CUSTOM	"/etc/default/raspi-firmware-custom"

/**
 * struct saving - one change to all the files that it concerns
 * @edit: the files
 * @configs: a Pi's config.txt, and on Debian the file that it is made from
 * @config_count: how many of those there are
 * @made_folder: /etc/splc780 is new
 */
struct saving {
	struct edit edit;
	struct config_txt configs[2];
	size_t config_count;
	bool made_folder;
};

static bool find_config(struct config_txt *config)
{
	*config = (struct config_txt){ "/boot/firmware/config.txt", "/boot/firmware", pi_model(),
				       pi_revision(), pi_serial() };
	if (!config->model)
		return false;
	if (!access(config->path, F_OK))
		return true;

	/* Newer systems leave a stub in /boot, with no overlays beside it. */
	config->path = "/boot/config.txt";
	config->boot = "/boot";

	return !access(config->path, F_OK) && !access("/boot/overlays", F_OK);
}

const char *config_txt_path(void)
{
	struct config_txt config;

	return find_config(&config) ? config.path : NULL;
}

int config_txt_each(entry_visitor *visit, void *data, struct fault *fault)
{
	struct config_txt config;

	return find_config(&config) ? config_visit(&config, false, visit, data, fault) : 0;
}

int config_txt_each_keys(entry_visitor *visit, void *data, struct fault *fault)
{
	struct config_txt config;

	return find_config(&config) ? config_visit(&config, true, visit, data, fault) : 0;
}

bool headphones_take_pwm(void)
{
	struct config_txt config;
	bool has_config = find_config(&config);

	if (!pi_headphones_share_pwm() || (has_config && config_has(&config, "dtparam=audio=off")))
		return false;

	return pi_headphones_are_on() || (has_config && config_has(&config, "dtparam=audio=on"));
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
	if (!find_config(saving->configs))
		return 0;
	saving->config_count = 1;
	err = edit_open(&saving->edit, saving->configs->path, &file, fault);

	/*
	 * Debian generates config.txt for each new kernel, and names in it the file for
	 * the user's own lines. A change goes into both, so that it holds at once and lasts.
	 */
	if (!err && strstr(file->bytes, "raspi-firmware-custom")) {
		saving->configs[1] = saving->configs[0];
		saving->configs[saving->config_count++].path = DEBIAN_CUSTOM;
	}

	return err;
}

/* Write the files unless @err is set. *@path is a file's name, and becomes a lasting copy. */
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

/* As begin(), for a change that only config.txt can take */
static int begin_with_config(struct saving *saving, struct fault *fault)
{
	int err = begin(saving, fault);

	if (!err && !saving->config_count)
		return refuse(fault, -ENOENT, "found no config.txt; mount the boot partition");

	return err;
}

int config_txt_add(const char *setting, struct fault *fault)
{
	struct saving saving;
	int err = begin_with_config(&saving, fault);

	return finish(&saving, err ?: set_in_configs(&saving, setting, fault), NULL, fault);
}

/**
 * struct newcomer - the panel that is being saved
 * @place: where it is
 * @moved_from: where it was, or NULL
 * @overlay: the name in its LINE
 * @fault: says which line of another panel is in its way
 * @err: nonzero if there is such a line
 */
struct newcomer {
	struct place place;
	const struct place *moved_from;
	enum overlay overlay;
	struct fault *fault;
	int err;
};

/*
 * A line gives way if it is this panel's, or has a number that the user asks for. On a Pi
 * splc780 and splc780-i2c make lcd0 unasked, so they replace only a line of the same overlay.
 */
static bool gives_way(const struct overlay_line *line, const void *data)
{
	const struct newcomer *newcomer = data;
	struct fault ignored;
	struct place place;

	/* Even if its bus or chip is missing, this finds the line's number. */
	place_of_line(&place, line, &ignored);
	if (places_are_same(&newcomer->place, &place) ||
	    (newcomer->moved_from && places_are_same(newcomer->moved_from, &place)))
		return true;

	return place.number != LINE_NONE && place.number == newcomer->place.number &&
	       (overlays[newcomer->overlay].number != 0 || line->overlay == newcomer->overlay);
}

/* If two saved lines wanted one pin or one number, only one of the panels would come back. */
static void find_rival(const struct entry *entry, void *data)
{
	struct newcomer *newcomer = data;
	struct fault ignored;
	struct place place;
	const char *shared;

	if (newcomer->err || entry->fault || !entry->applies)
		return;

	place_of_line(&place, &entry->line, &ignored);
	shared = places_clash(&newcomer->place, &place);
	if (shared && !gives_way(&entry->line, newcomer))
		newcomer->err = refuse(newcomer->fault, -EBUSY,
				       "the display in %s, line %u, has %s too; delete that line if its display is gone",
				       entry->path, entry->row, shared);
}

static int replace_in_configs(struct saving *saving, struct replacement *replacement,
			      struct fault *fault)
{
	int err = 0;

	for (size_t i = 0; !err && i < saving->config_count; i++)
		err = config_replace(&saving->edit, &saving->configs[i], replacement, fault);

	return err;
}

int save_keys(const struct overlay_line *line, const char **path, struct fault *fault)
{
	struct overlay_line running;
	struct replacement replacement = { .line = line, .is_running = keys_from_tree(&running) };
	struct saving saving;
	int err = begin_with_config(&saving, fault) ?:
		  replace_in_configs(&saving, &replacement, fault);

	*path = replacement.path;

	return finish(&saving, err, path, fault);
}

/* Name the bus by its node. An alias that the user has typed stays. */
static bool name_by_node(struct overlay_line *line, const struct place *place)
{
	char node[PATH_MAX];
	struct fault ignored;

	if (line_has(line, PARAM_I2C_PATH) ? *line_text(line, PARAM_I2C_PATH) != '/' :
					     place->bus == pi_header_bus())
		return true;

	return adapter_node(place->bus, node) && !line_put(line, "i2c-path", node, &ignored);
}

/* Name the place as an overlay does. Returns false if an overlay cannot reach it. */
static bool for_overlay(struct overlay_line *line, const struct place *place)
{
	line_unset(line, PARAM_BUS);
	line_unset(line, PARAM_ADAPTER);
	line_unset(line, PARAM_GPIOCHIP);

	return place->in_overlay && (place->bus < 0 || name_by_node(line, place));
}

/* Name the bus in a way that holds after a reboot, which bus= does not. */
static int for_restore(struct overlay_line *line, const struct place *place, struct fault *fault)
{
	char id[LINE_VALUE_MAX + 1];

	if (place->in_overlay && place->bus >= 0 && !line_has(line, PARAM_ADAPTER) &&
	    name_by_node(line, place))
		line_unset(line, PARAM_BUS);
	if (!line_has(line, PARAM_BUS))
		return 0;

	line_unset(line, PARAM_BUS);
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

/* "lcdctl restore" can make neither a PWM nor the plate, and cannot turn a bus on. */
static int check_needs_overlay(const struct overlay_line *line, const struct place *place,
			       struct fault *fault)
{
	const char *what = line_has_pwm(line) ? "a PWM" : line_is_plate(line) ? "the plate" :
			   place->off_bus ? "a bus that is off" : NULL;
	struct overlay_line saved = *line;

	if (!what)
		return 0;

	if (!config_txt_path())
		describe(fault, "there is none; on a Raspberry Pi, mount the boot partition");
	else if (!for_overlay(&saved, place))
		describe(fault, "that cannot name this %s",
			 line_is_i2c(line) ? "bus" : "GPIO chip");
	else if (!config_check(&saved, fault))
		return 0;

	return refuse(fault, -EINVAL, "%s needs a line in config.txt, but %s", what, fault->text);
}

/* This fills in the newcomer's place. */
static int check_newcomer(struct newcomer *newcomer, const struct overlay_line *line)
{
	struct fault *fault = newcomer->fault;
	int err = line_check(line, fault) ?: place_of_line(&newcomer->place, line, fault);

	if (err && !newcomer->place.off_bus)
		return err;

	return check_needs_overlay(line, &newcomer->place, fault) ?:
	       config_txt_each(find_rival, newcomer, fault) ?:
	       saved_each(find_rival, newcomer, fault) ?: newcomer->err;
}

int save_check(const struct overlay_line *line, struct fault *fault)
{
	struct newcomer newcomer = { .overlay = line->overlay, .fault = fault };

	return check_newcomer(&newcomer, line);
}

int save_panel(const struct overlay_line *line, const struct place *moved_from, const char **path,
	       struct fault *fault)
{
	struct newcomer newcomer = { .moved_from = moved_from, .overlay = line->overlay,
				     .fault = fault };
	struct replacement in_config = { .is_old = gives_way, .data = &newcomer };
	struct replacement in_folder = in_config;
	struct place *place = &newcomer.place;
	struct overlay_line saved = *line;
	struct tree_panel running;
	struct saving saving;
	int err = check_newcomer(&newcomer, line);

	if (err)
		return err;

	in_config.is_running = tree_panel_at(&running, line, place);
	err = begin(&saving, fault);
	if (saving.config_count && for_overlay(&saved, place) && config_can_hold(&saved)) {
		in_config.line = &saved;
	} else {
		saved = *line;
		in_folder.line = &saved;
		err = err ?: for_restore(&saved, place, fault) ?: make_folder(&saving, fault);
	}

	err = err ?: replace_in_configs(&saving, &in_config, fault) ?:
	      panels_replace(&saving.edit, SAVED_FOLDER, &in_folder, fault);
	*path = in_config.line ? in_config.path : in_folder.path;

	/* The overlay whose line has gone may be all that turned the header's bus on. */
	if (in_folder.line && in_config.path && place->bus >= 0 && place->bus == pi_header_bus())
		err = err ?: set_in_configs(&saving, "dtparam=i2c_arm=on", fault);

	return finish(&saving, err, path, fault);
}

static bool is_at(const struct overlay_line *line, const void *place)
{
	struct fault ignored;
	struct place theirs;

	place_of_line(&theirs, line, &ignored);

	return places_are_same(place, &theirs);
}

/*
 * Whether @line in config.txt belongs to the panel at a place. The place of a panel that an overlay
 * has put on pins holds no pins, so such a panel is matched by the N of /dev/lcdN. That works even
 * if its line has been given other pins since the boot.
 */
static bool is_overlay_at(const struct overlay_line *line, const void *data)
{
	const struct place *place = data;

	return is_at(line, place) || (!place->addr && !place->pin_count &&
				      place->number != LINE_NONE &&
				      place->number == overlays[line->overlay].number);
}

/**
 * struct lookup - a search for the saved line at a place
 * @place: that place
 * @matches: tells whether a line is for it
 * @line: gets the first such line
 * @found: there is one
 */
struct lookup {
	const struct place *place;
	bool (*matches)(const struct overlay_line *line, const void *place);
	struct overlay_line *line;
	bool found;
};

static void look_at(const struct entry *entry, void *data)
{
	struct lookup *lookup = data;

	if (lookup->found || entry->fault || !entry->applies ||
	    !lookup->matches(&entry->line, lookup->place))
		return;

	*lookup->line = entry->line;
	lookup->found = true;
}

bool saved_line_at(struct overlay_line *line, const struct place *place)
{
	struct lookup lookup = { .place = place, .matches = is_overlay_at, .line = line };
	struct fault ignored;

	config_txt_each(look_at, &lookup, &ignored);
	lookup.matches = is_at;
	saved_each(look_at, &lookup, &ignored);

	return lookup.found;
}

int unsave_panel(const struct panel *panel, const char **path, struct fault *fault)
{
	struct place place;
	struct replacement in_config = { .is_old = is_overlay_at, .data = &place };
	struct replacement in_folder = { .is_old = is_at, .data = &place };
	struct saving saving;
	struct live live;
	int err;

	place_of_panel(&place, panel);
	in_config.is_running = !live_find(&live, panel);
	err = begin(&saving, fault) ?: replace_in_configs(&saving, &in_config, fault) ?:
	      panels_replace(&saving.edit, SAVED_FOLDER, &in_folder, fault);
	*path = in_folder.path ?: in_config.path;

	return finish(&saving, err, path, fault);
}
