// SPDX-License-Identifier: GPL-2.0-only
/* Finds the adapter or the GPIO chip that a LINE means. On a Pi, the header's are the default. */
#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "overlay/parameters.h"
#include "system/place.h"
#include "util/files.h"
#include "util/strings.h"

/* Add the list of this system's buses to the text of a fault. */
static int offer_buses(struct fault *fault, int err)
{
	struct adapter adapters[MAX_ADAPTERS];
	size_t count = adapter_list(adapters);

	describe(fault, "%s; this system has%s", fault->text, count ? "" : " no I2C bus");
	for (size_t i = 0; i < count; i++)
		describe(fault, "%s%s bus=%u (%s)", fault->text, i ? "," : "", adapters[i].number,
			 adapters[i].name);

	return err;
}

static int offer_chips(struct fault *fault, int err)
{
	struct gpiochip chips[MAX_GPIOCHIPS];
	size_t count = gpiochip_list(chips);

	describe(fault, "%s; this system has%s", fault->text, count ? "" : " no GPIO chip");
	for (size_t i = 0; i < count; i++)
		describe(fault, "%s%s gpiochip=%s", fault->text, i ? "," : "", chips[i].label);

	return err;
}

static int named_bus(const struct overlay_line *line, enum param param, struct fault *fault)
{
	const char *typed = line->params[param].typed;
	char path[PATH_MAX];
	int bus = -ENODEV;

	if (param == PARAM_ADAPTER)
		bus = adapter_by_id(line_text(line, param));
	else if (param == PARAM_I2C_PATH)
		bus = adapter_by_node(line_text(line, param));
	else if (resolve_path(path, I2C_DEVICES "/i2c-%ld", line_get(line, param)))
		bus = line_get(line, param);

	if (bus >= 0)
		return bus;
	if (bus == -ENOTUNIQ)
		return refuse(fault, -EINVAL, "%s fits several adapters; save the display again",
			      typed);
	describe(fault, "%s: there is no such bus", typed);

	return offer_buses(fault, -ENODEV);
}

static int find_bus(const struct overlay_line *line, struct fault *fault)
{
	int named = -1, bus;

	for (enum param param = PARAM_BUS; param <= PARAM_I2C_PATH; param++) {
		if (line_has(line, param) && named >= 0)
			return refuse(fault, -EINVAL, "%s and %s both name the bus; give one",
				      line->params[named].typed, line->params[param].typed);
		if (line_has(line, param))
			named = param;
	}
	if (named >= 0)
		return named_bus(line, named, fault);

	bus = pi_header_bus();
	if (bus >= 0)
		return bus;
	if (is_raspberry_pi())
		return refuse(fault, -ENODEV,
			      "the header's I2C bus is off; \"sudo lcdctl setup\" turns it on");
	describe(fault, "name the module's bus with bus=N");

	return offer_buses(fault, -EINVAL);
}

/* A USB adapter may have a node, but is no part of the tree that the firmware sees. */
static bool is_in_tree(int bus)
{
	char path[PATH_MAX];

	return resolve_path(path, I2C_DEVICES "/i2c-%d/of_node", bus) &&
	       resolve_path(path, I2C_DEVICES "/i2c-%d", bus) && !strstr(path, "/usb");
}

/* The overlays turn on the bus that they put a panel on. */
static ino_t find_off_bus(const struct overlay_line *line)
{
	char header[256], node[PATH_MAX];
	struct stat folder;

	if (line_has(line, PARAM_BUS) || line_has(line, PARAM_ADAPTER) ||
	    !pi_header_bus_path(header, sizeof(header)) ||
	    !tree_find_node(line_has(line, PARAM_I2C_PATH) ? line_text(line, PARAM_I2C_PATH) :
			    header, node))
		return 0;

	return after(kbasename(node), "i2c") && !tree_is_turned_on(node) && !stat(node, &folder) ?
	       folder.st_ino : 0;
}

static int find_client(struct place *place, const struct overlay_line *line, struct fault *fault)
{
	int bus = find_bus(line, fault);

	if (bus == -ENODEV)
		place->off_bus = find_off_bus(line);
	if (bus < 0 && !place->off_bus)
		return bus;

	place->addr = line_get(line, PARAM_ADDR);
	if (line_has(line, PARAM_LIGHT_CHIP))
		place->light_addr = line_get(line, PARAM_LIGHT_ADDR);
	place->in_overlay = place->off_bus || (is_raspberry_pi() && is_in_tree(bus));
	if (bus < 0)
		return bus;
	place->bus = bus;

	return 0;
}

/* The kernel finds a chip by its label, and would take the first of two. */
static int find_chip(struct gpiochip *chip, const char *label, struct fault *fault)
{
	struct gpiochip chips[MAX_GPIOCHIPS];
	size_t count = gpiochip_list(chips), found = 0;

	for (size_t i = 0; i < count; i++) {
		if (!strcmp(chips[i].label, label)) {
			*chip = chips[i];
			found++;
		}
	}

	if (found == 1)
		return 0;
	if (found)
		return refuse(fault, -EINVAL,
			      "gpiochip=%s: %zu chips have that label, so only a device tree can tell them apart",
			      label, found);
	describe(fault, "gpiochip=%s: no chip has that label", label);

	return offer_chips(fault, -ENODEV);
}

/* Whether the LINE gives no number for a pin. A bare pin_bl gives none either. */
static bool is_default(const struct overlay_line *line, enum param param)
{
	const char *value = line_text(line, param);

	return *value < '0' || *value > '9';
}

static int find_pins(struct place *place, const struct overlay_line *line, struct fault *fault)
{
	const char *label = line_text(line, PARAM_GPIOCHIP);
	char quoted[LINE_QUOTE_SIZE];
	struct gpiochip header;
	bool has_header = pi_header_gpiochip(&header);
	int err;

	if (!*label && !has_header) {
		describe(fault, "name the chip that has the pins with gpiochip=LABEL");
		return offer_chips(fault, is_raspberry_pi() ? -ENODEV : -EINVAL);
	}

	err = find_chip(&place->chip, *label ? label : header.label, fault);
	if (err)
		return err;
	place->in_overlay = has_header && place->chip.number == header.number;

	for (enum param param = PARAM_PIN_RS; param <= PARAM_PIN_BL; param++) {
		long pin = line_gpio(line, param);

		if (pin == LINE_NONE)
			continue;
		if (!place->in_overlay && is_default(line, param))
			return refuse(fault, -EINVAL,
				      "%s needs a number: only a Raspberry Pi's header has default pins",
				      parameters[param].name);
		if (pin >= (long)place->chip.lines)
			return refuse(fault, -EINVAL, "%s: %s has only the pins 0 to %u",
				      line_quote(line, param, quoted), place->chip.label,
				      place->chip.lines - 1);
		place->pins[place->pin_count++] = pin;
	}

	return 0;
}

int place_of_line(struct place *place, const struct overlay_line *line, struct fault *fault)
{
	int err;

	*place = (struct place){ .bus = -1, .number = line_number(line) };
	err = line_is_i2c(line) ? find_client(place, line, fault) : find_pins(place, line, fault);

	if (line_has(line, PARAM_PIN_PWM))
		place->pwm_pins[PWM_LIGHT] = line_get(line, PARAM_PIN_PWM);
	if (line_has(line, PARAM_PIN_CONTRAST))
		place->pwm_pins[PWM_CONTRAST] = line_get(line, PARAM_PIN_CONTRAST);

	/* The few pins before a wrong one could pass for most of another panel's. */
	if (err)
		place->pin_count = 0;

	/*
	 * On a Pi, the overlays splc780 and splc780-i2c always make /dev/lcd. Anywhere
	 * else their lines take the first free number, so that they serve many panels.
	 */
	if (!place->in_overlay && overlays[line->overlay].number == 0)
		place->number = LINE_NONE;

	return err;
}

bool folder_of_panel(char folder[FOLDER_SIZE], const struct panel *panel)
{
	char name[64], device[PATH_MAX];
	glob_t all = {};

	*folder = '\0';
	if (resolve_path(device, "%s/device", panel->sysfs))
		glob(PANEL_FOLDERS "/*", 0, NULL, &all);
	for (size_t i = 0; i < all.gl_pathc; i++)
		if (read_line_of(name, sizeof(name), "%s/dev_name", all.gl_pathv[i]) > 0 &&
		    !strcmp(kbasename(device), name))
			strscpy(folder, all.gl_pathv[i], FOLDER_SIZE);
	globfree(&all);

	return *folder;
}

static void read_pins(struct place *place, const char *folder)
{
	char list[64];

	read_line_of(place->chip.label, sizeof(place->chip.label), "%s/gpiochip", folder);
	for (const struct pin_group *group = pin_groups; group->on_chip; group++) {
		read_line_of(list, sizeof(list), "%s/%s", folder, group->on_chip);
		for (char *rest = list; rest && *rest && place->pin_count < PLACE_PINS;)
			place->pins[place->pin_count++] = strtoul(strsep(&rest, " "), NULL, 10);
	}
}

void place_of_client(struct place *place, const char *name)
{
	char *dash;

	place->bus = strtoul(name, &dash, 10);
	place->addr = *dash ? strtoul(dash + 1, NULL, 16) : 0;
}

void place_of_expander(struct place *place, const char *node)
{
	char theirs[PATH_MAX];

	if (tree_find_phandle(theirs, I2C_DEVICES "/[0-9]*/of_node",
			      tree_cell(node, "enable-gpios")))
		place_of_client(place, theirs + strlen(I2C_DEVICES "/"));
}

void place_of_panel(struct place *place, const struct panel *panel)
{
	char path[PATH_MAX], folder[FOLDER_SIZE];

	*place = (struct place){ .bus = -1, .number = LINE_NONE };
	if (resolve_path(path, "%s/device/subsystem", panel->sysfs) &&
	    !strcmp(path, "/sys/bus/i2c") && resolve_path(path, "%s/device", panel->sysfs)) {
		place_of_client(place, kbasename(path));
		read_line_of(path, sizeof(path), "%s/light_addr", panel->sysfs);
		place->light_addr = strtoul(path, NULL, 16);
	} else if (folder_of_panel(folder, panel)) {
		read_pins(place, folder);
	} else if (resolve_path(path, "%s/device/of_node", panel->sysfs) &&
		   after(path, DEVICE_TREE "/auxdisplay")) {
		/* The plate's overlay fixes no number, so only its address finds its line. */
		if (!strcmp(kbasename(path), PLATE_NODE))
			place_of_expander(place, path);
		else
			place->number = panel->number;
	}
}

bool place_has_pin(const struct place *place, const struct gpiochip *chip, unsigned int pin)
{
	for (size_t i = 0; i < place->pin_count; i++)
		if (place->pins[i] == pin)
			return !strcmp(place->chip.label, chip->label);

	return false;
}

bool place_has_pwm_on(const struct place *place, unsigned int pin)
{
	return pin && (place->pwm_pins[PWM_LIGHT] == pin || place->pwm_pins[PWM_CONTRAST] == pin);
}

bool place_has_address(const struct place *place, unsigned int addr)
{
	return addr && (place->addr == addr || place->light_addr == addr);
}

static size_t count_shared_pins(const struct place *one, const struct place *other)
{
	size_t shared = 0;

	for (size_t i = 0; i < one->pin_count; i++)
		shared += place_has_pin(other, &one->chip, one->pins[i]);

	return shared;
}

static bool has_pwm_on_pin_of(const struct place *one, const struct place *other)
{
	struct gpiochip header;

	for (enum pwm_use use = 0; use < PWM_USES; use++) {
		unsigned int pin = one->pwm_pins[use];

		if (pin && (place_has_pwm_on(other, pin) ||
			    (pi_header_gpiochip(&header) && place_has_pin(other, &header, pin))))
			return true;
	}

	return false;
}

/* A bit for each */
static unsigned int pwm_channels(const struct place *place)
{
	unsigned int channels = 0;

	for (enum pwm_use use = 0; use < PWM_USES; use++) {
		int channel = pwm_channel(place->pwm_pins[use], pi_is_5());

		channels |= channel < 0 ? 0 : 1U << channel;
	}

	return channels;
}

static bool are_on_one_bus(const struct place *one, const struct place *other)
{
	return one->bus == other->bus && one->off_bus == other->off_bus;
}

const char *places_clash(const struct place *one, const struct place *other)
{
	if (one->number != LINE_NONE && one->number == other->number)
		return one->number ? "this number" : "the name /dev/lcd";
	if (are_on_one_bus(one, other) && place_has_address(other, one->addr))
		return "this address";
	if (are_on_one_bus(one, other) && place_has_address(other, one->light_addr))
		return "the address of this light_chip";
	if (count_shared_pins(one, other) || has_pwm_on_pin_of(one, other) ||
	    has_pwm_on_pin_of(other, one))
		return "one of these pins";
	if (pwm_channels(one) & pwm_channels(other))
		return "this PWM channel";

	return NULL;
}

/* A panel is still the same one after a wire has been moved, or its light has got a pin. */
bool places_are_same(const struct place *one, const struct place *other)
{
	if (one->addr)
		return are_on_one_bus(one, other) && one->addr == other->addr;

	return 2 * count_shared_pins(one, other) > min(one->pin_count, other->pin_count);
}

bool panel_at(struct panel *panel, const struct place *place)
{
	struct place taken;

	for (*panel = (struct panel){}; panel_next(panel);) {
		place_of_panel(&taken, panel);
		if (places_clash(place, &taken))
			return true;
	}

	return false;
}

bool is_kept_for_tree(unsigned int number)
{
	char node[256], path[PATH_MAX];

	if (read_line_of(node, sizeof(node), DEVICE_TREE "/aliases/lcd%u", number) <= 0)
		return false;

	return resolve_path(path, DEVICE_TREE "%s/display-width-chars", node) &&
	       resolve_path(path, DEVICE_TREE "%s", node) && tree_is_turned_on(path);
}

long lowest_free_number(uint64_t reserved)
{
	struct panel panel;

	for (unsigned int number = 0; number < MAX_PANELS; number++)
		if (!(reserved >> number & 1) && !panel_by_number(&panel, number) &&
		    !is_kept_for_tree(number))
			return number;

	return LINE_NONE;
}

const char *place_print(const struct place *place, char text[PLACE_TEXT_SIZE])
{
	if (place->bus >= 0)
		snprintf(text, PLACE_TEXT_SIZE, "bus=%d,addr=0x%02x", place->bus, place->addr);
	else if (*place->chip.label)
		snprintf(text, PLACE_TEXT_SIZE, "gpiochip=%s", place->chip.label);
	else
		strscpy(text, "pins", PLACE_TEXT_SIZE);

	return text;
}
