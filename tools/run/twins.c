// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each display on I2C gets a twin at its own address. A twin stays when its display goes, so
 * that the program's bytes never reach the bus, and the display has them when it is back.
 */
#include <errno.h>

#include "run/twins.h"
#include "system/adapter.h"
#include "system/module-line.h"
#include "util/clock.h"
#include "util/files.h"

/* For this long after the boot, saved displays may still be on their way. */
#define BOOT_MS	120000

#define ON_BUS_1(parameters)	"splc780-backpack,bus=1," parameters

/* Libraries look for a backpack at the first two, and for an AiP31068 at the third. */
static const u8 usual_addresses[] = { 0x27, 0x3f, WRITE_ONLY_ADDRESS };

/* Those at 0x3e are here only for the sake of their lights. The usual one comes first there. */
static const struct preview_module {
	const char *line;
	bool ignores_probes;
	bool may_become_pcf8574;
} preview_modules[] = {
	/* A widespread library takes the first address that i2cdetect lists for a PCF8574. */
	{ .line = ON_BUS_1("mcp23008"), .may_become_pcf8574 = true },
	{ .line = ON_BUS_1("aip31068,light_chip=pca9633,light_addr=0x60") },
	{ .line = ON_BUS_1("aip31068,light_chip=pca9633,light_addr=0x62") },
	/* Waveshare's library writes here without looking. Others look, and must not choose it. */
	{ .line = ON_BUS_1("aip31068,light_chip=sn3193"), .ignores_probes = true },
};

static struct twin twins[MAX_PANELS];
static size_t twin_count;
static bool has_met_display_on_i2c;
/* The address decides which display a program gets, since the user has not chosen one. */
static bool goes_by_address;
static long long patience_ends_ms;

struct twin *twin_at(unsigned int bus, unsigned int address)
{
	for (struct twin *twin = twins; twin < twins + twin_count; twin++)
		if (twin->bus == bus && address &&
		    (twin->address == address || twin->led_address == address))
			return twin;

	return NULL;
}

bool twins_are_on(unsigned int bus)
{
	for (size_t i = 0; i < twin_count; i++)
		if (twins[i].bus == bus)
			return true;

	return false;
}

/* @twin is NULL for a new one. Returns the twin, or NULL if there is no room. */
static struct twin *connect_twin(struct twin *twin, const struct overlay_line *line,
				 const struct panel *panel)
{
	if (!twin && twin_count < ARRAY_SIZE(twins)) {
		twin = &twins[twin_count++];
		twin_init(twin);
	}
	if (twin)
		twin_connect(twin, line, panel);

	return twin;
}

static struct twin *twin_for(const struct overlay_line *line)
{
	return twin_at(line_get(line, PARAM_BUS), line_get(line, PARAM_ADDR));
}

/* These stand in for a display that the program cannot know, unless a real one has the address. */
static void add_usual_modules(const struct panel *panel)
{
	struct overlay_line line = { .overlay = OVERLAY_BACKPACK };
	struct fault ignored;

	for (size_t i = 0; i < ARRAY_SIZE(usual_addresses); i++) {
		struct twin *twin;

		line_set(&line, &ignored, "bus=1,addr=%u,aip31068=%d", usual_addresses[i],
			 usual_addresses[i] == WRITE_ONLY_ADDRESS);
		twin = twin_for(&line);
		if (!twin || !twin->is_real)
			connect_twin(twin, &line, panel);
	}
}

void twins_for_preview(const struct panel *preview)
{
	struct overlay_line line;
	struct fault ignored;

	add_usual_modules(preview);
	for (size_t i = 0; i < ARRAY_SIZE(preview_modules); i++) {
		const struct preview_module *module = &preview_modules[i];
		struct twin *twin;

		line_parse(&line, module->line, &ignored);
		twin = connect_twin(NULL, &line, preview);
		if (twin) {
			twin->ignores_probes = module->ignores_probes;
			twin->may_become_pcf8574 = module->may_become_pcf8574;
		}
	}
}

void twins_look_for_panels(const char *wanted)
{
	struct panel chosen, panel = {};
	struct overlay_line line;
	struct fault ignored;

	goes_by_address = !wanted;
	if (panel_find(&chosen, wanted, &ignored))
		return;

	while (panel_next(&panel)) {
		struct twin *twin;

		if (!module_line(&line, &panel))
			continue;
		has_met_display_on_i2c = true;
		twin = connect_twin(twin_for(&line), &line, wanted ? &chosen : &panel);
		if (twin)
			twin->is_real = true;
	}
	if (wanted || !has_met_display_on_i2c)
		add_usual_modules(&chosen);
}

void twins_begin_waiting(void)
{
	patience_ends_ms = now_ms() + PATIENCE_MS;
}

bool twins_may_wait(void)
{
	return now_ms() < patience_ends_ms;
}

/* The device tree has made a device here, and its driver is not loaded yet. */
static bool is_unbound(unsigned int bus, unsigned int address)
{
	char path[PATH_MAX];

	return resolve_path(path, I2C_DEVICES "/%u-%04x", bus, address) &&
	       !resolve_path(path, I2C_DEVICES "/%u-%04x/driver", bus, address);
}

bool twin_may_still_come(unsigned int bus, unsigned int address)
{
	const struct twin *twin = twin_at(bus, address);

	if (!goes_by_address || !twins_may_wait() || (twin && twin->is_real) ||
	    address > UINT8_MAX || !memchr(usual_addresses, address, sizeof(usual_addresses)))
		return false;

	/* Our clock counts from the boot. */
	return now_ms() < BOOT_MS || is_unbound(bus, address);
}

int twins_check(struct fault *fault)
{
	struct panel panel;

	return twin_count ? panel_check_access(&twins->panel, fault) :
			    panel_find(&panel, NULL, fault);
}

long long twins_tend(void)
{
	long long next_ms = NEVER_MS;

	for (size_t i = 0; i < twin_count; i++)
		next_ms = min(next_ms, twin_tend(&twins[i]));

	return next_ms;
}

void twins_catch_up(bool ends_hold)
{
	for (size_t i = 0; i < twin_count; i++)
		twin_catch_up(&twins[i], ends_hold);
}

bool twins_wait(void)
{
	bool all_are_drawn = true;

	for (struct twin *twin = twins; twin < twins + twin_count; twin++) {
		if (!twin->is_used)
			continue;
		all_are_drawn &= !twin->refusal;
		panel_wait(&twin->panel);
	}

	return all_are_drawn;
}
