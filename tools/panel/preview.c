// SPDX-License-Identifier: GPL-2.0-only
/*
 * The back end for a preview. It runs the driver's own text/ and render/, so all
 * that it adds is a clock, and a picture in place of the bus.
 */
#include <errno.h>
#include <linux/time64.h>
#include <stdio.h>
#include <stdlib.h>

#include "panel/backend.h"
#include "panel/picture.h"
#include "panel/terminal.h"
#include "text/slate.h"
#include "text/stack.h"
#include "util/clock.h"
#include "util/strings.h"

/* A command that ends sooner than this prints its picture like any other output. */
#define LIVE_AFTER_MS	100
/* As in the driver, where sysfs can change it */
#define FLASH_MS	4000
/* How many an ST7032 has unless its line says otherwise */
#define ST7032_SLOTS	6

/* A process has one terminal, and so one preview. */
static struct {
	struct splc780_spec spec;
	struct splc780_stack stack;
	struct look look;
	long long started_ms;
	s64 flash_ends;
} preview;

static s64 clock_of(const struct panel *panel)
{
	return panel->still ? 0 : (now_ms() - preview.started_ms) * NSEC_PER_MSEC;
}

static int preview_open(struct panel_file *file)
{
	file->writer = calloc(1, sizeof(*file->writer));

	return file->writer ? 0 : -ENOMEM;
}

static int preview_write(struct panel_file *file, const void *bytes, size_t count)
{
	s64 now = clock_of(file->panel);
	int asked = splc780_writer_write(file->writer, &preview.stack, bytes, count, now);

	if (asked > 0 && asked & SPLC780_ASK_FLASH)
		preview.flash_ends = now + (s64)FLASH_MS * NSEC_PER_MSEC;

	return min(asked, 0);
}

static void preview_close(struct panel_file *file)
{
	splc780_writer_close(file->writer, &preview.stack, clock_of(file->panel));
	free(file->writer);
}

static int preview_is_on_top(const struct panel_file *file)
{
	return file->writer->slate && file->writer->slate == preview.stack.top;
}

static int preview_set(const struct panel *panel, const char *path, const char *text)
{
	(void)panel, (void)path, (void)text;

	return -EROFS;
}

/* Draw the display as it is @now. Returns when that changes next by itself. */
static s64 picture_at(char picture[PICTURE_SIZE], s64 now, bool last)
{
	struct splc780_stack *stack = &preview.stack;
	struct look *look = &preview.look;
	bool flashing = now < preview.flash_ends;
	s64 hold_ends, next;

	splc780_stack_advance(stack, now);
	hold_ends = splc780_stack_frame(stack, &look->screen, now, last);
	splc780_render(&look->frame, &look->screen);
	look->lit = flashing || splc780_stack_lit(stack);
	look->color = splc780_stack_color(stack);
	draw_picture(picture, look, terminal_is_there());

	next = min(splc780_stack_next(stack), hold_ends ?: SPLC780_NEVER);

	return flashing ? min(next, preview.flash_ends) : next;
}

static int preview_tend(const struct panel *panel)
{
	const s64 live_from = (s64)LIVE_AFTER_MS * NSEC_PER_MSEC;
	s64 now = clock_of(panel), next;
	char picture[PICTURE_SIZE];

	if (panel->still)
		return INT_MAX;

	next = picture_at(picture, now, false);
	terminal_show(picture, now >= live_from);
	if (now < live_from)
		next = min(next, live_from);

	return min((next - now) / NSEC_PER_MSEC + 1, INT_MAX);
}

/* The steps that the rows on top still need until each has shown its end */
static unsigned int steps_to_read(void)
{
	const struct splc780_stack *stack = &preview.stack;
	const struct splc780_tail *tails = stack->top ? stack->top->tails : stack->terminal.tails;
	int most = 0;

	for (unsigned int y = 0; y < preview.spec.height; y++) {
		const struct splc780_motion *motion = &tails[y].motion;
		int width = tails[y].field_length ? tails[y].field.width : preview.spec.width;

		if (motion->present && preview.look.screen.display)
			most = max(most, motion->length - motion->offset - width);
	}

	return most;
}

/* A real display would go on moving its long rows, so a live picture stays until they are read. */
static int preview_wait(const struct panel *panel)
{
	char picture[PICTURE_SIZE];
	long long end_ms = now_ms();

	picture_at(picture, clock_of(panel), true);
	if (!panel->still && steps_to_read())
		end_ms += (steps_to_read() + 2) * preview.stack.step_ms;
	while (now_ms() < end_ms)
		poll(NULL, 0, clamp(end_ms - now_ms(), 0, preview_tend(panel)));

	return terminal_print(picture);
}

static const struct panel_backend preview_backend = {
	.open = preview_open,
	.write = preview_write,
	.close = preview_close,
	.is_on_top = preview_is_on_top,
	.set = preview_set,
	.tend = preview_tend,
	.wait = preview_wait,
};

/* Fill in what the driver would for a panel whose line gives only a size and a ROM. */
static int parse_size(struct panel *panel, const char *size, struct fault *fault)
{
	const char *comma = strchrnul(size, ','), *rom = *comma ? comma + 1 : "a00";
	char columns[16], rows[16];
	unsigned long width, height;
	int length = 0;

	if (sscanf(size, "%15[0-9]%*1[xX]%15[0-9]%n", columns, rows, &length) != 2 ||
	    size + length != comma)
		return refuse(fault, -EINVAL,
			      "a size is columns and rows, such as 20x4, not \"%s\"", size);
	if (!parse_number(rows, SPLC780_MAX_HEIGHT, &height) || !height ||
	    !parse_number(columns, height > 1 ? SPLC780_LINE_CELLS : SPLC780_CHIP_CELLS, &width) ||
	    !width)
		return refuse(fault, -EINVAL,
			      "no display is %sx%s; the largest are 40x4, and 80x1 with one row",
			      columns, rows);

	if (strcmp(rom, "raw") && splc780_rom_by_name(rom) < 0) {
		describe(fault, "there is no ROM \"%.64s\"; there are ", rom);
		for (int known = 0; known < SPLC780_ROMS; known++)
			append(fault->text, sizeof(fault->text), "%s, ", splc780_rom_name(known));
		append(fault->text, sizeof(fault->text), "and raw");
		return -EINVAL;
	}

	panel->width = width;
	panel->height = height;
	strscpy(panel->rom, rom, sizeof(panel->rom));

	return 0;
}

/* @size is such as "20x4" or "20x4,a02". The picture goes to standard output. */
int panel_preview(struct panel *panel, const char *size, struct fault *fault)
{
	struct splc780_spec *spec = &preview.spec;
	int err;

	*panel = (struct panel){
		.backend = &preview_backend,
		.name = "preview",
		.node = "the preview",
		.still = !terminal_is_there(),
	};
	err = parse_size(panel, size, fault);
	if (err)
		return err;

	*spec = (struct splc780_spec){
		.width = panel->width,
		.height = panel->height,
		.chips = 1,
		.lines = min(panel->height, 2U),
		.stride = panel->width,
		.rom = panel_rom(panel),
		.utf8 = strcmp(panel->rom, "raw"),
	};
	spec->chips += !!splc780_spec_chips_fault(spec);
	spec->no_tall = spec->rom == SPLC780_ROM_ST7032;
	spec->glyph_codes = spec->no_tall ? ST7032_SLOTS : SPLC780_GLYPH_CODES;
	panel->slots = splc780_spec_slots(spec);

	splc780_stack_init(&preview.stack, spec);
	preview.started_ms = now_ms();

	return 0;
}
