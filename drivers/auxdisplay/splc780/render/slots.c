// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file shares the slots out among the characters that the ROM lacks. They go to the
 * characters whose stand-in would be hardest to read. When slots run short, a capital is
 * shown with the glyph of its small letter before any other character has to go without.
 *
 * The choice depends only on which characters are on the screen. It does not depend on the
 * frame before, nor on where or how often a character appears. So the same screen always
 * looks the same, and text that moves or repeats reloads no glyph. The frame before decides
 * only which slot a glyph is put in.
 *
 * Text that stands still chooses first, as if it were alone on the glass. So its look does
 * not change with what moving text happens to show.
 */
#include <linux/build_bug.h>
#include <linux/hash.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../charset/stand-in.h"
#include "slots.h"

#define BUCKET_BITS	8
#define BUCKETS		BIT(BUCKET_BITS)
#define CHAR_BITS	17
/* This bit of a rank puts the characters of rows that stand still before all others. */
#define STANDS_STILL	BIT(31)

static_assert(SPLC780_MAX_CELLS < BUCKETS, "a bucket stays empty, and a byte holds a cell");

struct glyph {
	u32 rank;
	u8 rows[SPLC780_TALL_ROWS];
	u8 slot;
};

/**
 * struct choice - one run of splc780_slots_update()
 * @screen: the screen to show
 * @tall: glyphs take two slots each
 * @wanted: a hash set of the characters that want a slot. A bucket holds 0, or
 *	one more than a cell with its character.
 * @glyphs: the glyphs with the highest ranks so far, in no order
 * @count: the entries of @glyphs
 * @room: how many glyphs the user has left room for
 */
struct choice {
	const struct splc780_screen *screen;
	bool tall;
	u8 wanted[BUCKETS];
	struct glyph glyphs[SPLC780_SLOTS];
	unsigned int count;
	unsigned int room;
};

/* The slots that the user has defined, or is showing without having done so. */
static u8 user_slots(const struct splc780_screen *screen, bool tall)
{
	unsigned int i;
	u8 slots = 0;

	for (i = 0; i < SPLC780_SLOTS; i++)
		if (screen->defined & BIT(i))
			slots |= splc780_code_slots(screen->spec, i, tall);

	for (i = 0; i < screen->spec->width * screen->spec->height; i++)
		if (screen->cells[i] & SPLC780_CELL_CODE)
			slots |= splc780_code_slots(screen->spec, screen->cells[i] & 0xff, tall);

	return slots;
}

/* The slots that a glyph in @slot would take, or 0 if it cannot start there or one is @busy */
static u8 free_slots(const struct choice *c, unsigned int slot, u8 busy)
{
	u8 slots = splc780_code_slots(c->screen->spec, slot, c->tall);

	return (c->tall && slot % 2) || slots & busy ? 0 : slots;
}

/* The bucket that holds @ch, or the empty one where it belongs */
static u8 *bucket(struct choice *c, u32 ch)
{
	unsigned int at = hash_32(ch, BUCKET_BITS);

	while (c->wanted[at] && c->screen->cells[c->wanted[at] - 1] != ch)
		at = (at + 1) % BUCKETS;

	return &c->wanted[at];
}

static bool draw(u32 ch, bool tall, u8 rows[SPLC780_TALL_ROWS])
{
	unsigned int y;

	memset(rows, 0, SPLC780_TALL_ROWS);
	if (!splc780_font_glyph(ch, rows))
		return false;

	/* Letters keep their size in the tall font, but block elements fill its ten rows. */
	if (tall && splc780_font_fills_cell(ch))
		for (y = 9; y; y--)
			rows[y] = rows[(2 * y + 1) * SPLC780_FONT_ROWS / 20];

	return true;
}

static struct glyph *find(struct choice *c, const u8 *rows)
{
	unsigned int i;

	for (i = 0; i < c->count; i++)
		if (!memcmp(c->glyphs[i].rows, rows, SPLC780_TALL_ROWS))
			return &c->glyphs[i];

	return NULL;
}

static struct splc780_stand_in stand_in(const struct choice *c, u32 ch)
{
	return splc780_stand_in(c->screen->rom, ch, c->screen->spec->glyph_codes);
}

/* How much @ch needs a slot. The lower code point wins a tie. */
static u32 rank(struct choice *c, u32 ch)
{
	u32 small = splc780_char_small(ch), capital = splc780_char_capital(ch);
	u32 harm = stand_in(c, ch).harm;

	if (small != ch && *bucket(c, small) && harm > SPLC780_HARM_SHARED)
		harm = SPLC780_HARM_SHARED;
	else if (capital != ch && *bucket(c, capital))
		harm = max(harm, (u32)stand_in(c, capital).harm);

	return harm << CHAR_BITS | (~ch & GENMASK(CHAR_BITS - 1, 0));
}

/* Keep the glyph of @ch if it is among the highest in rank. Equal glyphs share a slot. */
static void offer(struct choice *c, u32 ch, bool moving)
{
	struct glyph offered = { .rank = rank(c, ch) | (moving ? 0 : STANDS_STILL) }, *rival;
	unsigned int i;

	draw(ch, c->tall, offered.rows);
	rival = find(c, offered.rows);
	if (!rival && c->count < c->room)
		rival = &c->glyphs[c->count++];
	if (!rival) {
		rival = c->glyphs;
		for (i = 1; i < c->count; i++)
			if (c->glyphs[i].rank < rival->rank)
				rival = &c->glyphs[i];
	}

	if (offered.rank > rival->rank)
		*rival = offered;
}

static bool is_moving(const struct choice *c, unsigned int cell)
{
	unsigned int width = c->screen->spec->width;
	struct splc780_span moving = c->screen->moving[cell / width];

	return cell % width - moving.left < moving.width;
}

/* Offer the characters of the cells that are @moving, or of those that are not. */
static void choose(struct choice *c, const u8 *waiting, unsigned int count, bool moving)
{
	const u32 *cells = c->screen->cells;
	u8 rows[SPLC780_FONT_ROWS];
	unsigned int i;

	for (i = 0; i < count; i++) {
		u8 *first = bucket(c, cells[waiting[i]]);

		if (!*first && is_moving(c, waiting[i]) == moving &&
		    splc780_font_glyph(cells[waiting[i]], rows))
			*first = waiting[i] + 1;
	}

	for (i = 0; i < count && c->room; i++)
		if (is_moving(c, waiting[i]) == moving &&
		    *bucket(c, cells[waiting[i]]) == waiting[i] + 1)
			offer(c, cells[waiting[i]], moving);
}

/* The slot that holds @rows already, or SPLC780_SLOTS */
static unsigned int old_slot(const struct choice *c, const struct splc780_slots *slots,
			     const u8 *rows)
{
	unsigned int slot;

	for (slot = 0; slot < SPLC780_SLOTS; slot++)
		if (free_slots(c, slot, slots->user) &&
		    !memcmp(slots->cgram + slot * SPLC780_SLOT_ROWS, rows,
			    splc780_glyph_rows(c->tall)))
			break;

	return slot;
}

/* The next slot that is not @busy, or SPLC780_SLOTS */
static unsigned int new_slot(const struct choice *c, struct splc780_slots *slots, u8 busy)
{
	unsigned int i;

	for (i = 0; i < SPLC780_SLOTS; i++) {
		unsigned int slot = (slots->next + i) % SPLC780_SLOTS;

		if (free_slots(c, slot, busy)) {
			slots->next = slot + 1;
			return slot;
		}
	}

	return SPLC780_SLOTS;
}

/* Glyphs that have a slot keep it; only then is the rest handed out. */
static void place(struct choice *c, struct splc780_slots *slots)
{
	struct glyph *glyph, *end = c->glyphs + c->count;
	u8 taken = 0;

	for (glyph = c->glyphs; glyph < end; glyph++) {
		glyph->slot = old_slot(c, slots, glyph->rows);
		if (glyph->slot < SPLC780_SLOTS)
			taken |= free_slots(c, glyph->slot, 0);
	}

	for (glyph = c->glyphs; glyph < end; glyph++) {
		if (glyph->slot < SPLC780_SLOTS)
			continue;

		/* Prefer a slot that is off the glass, or its cells would have to be blanked. */
		glyph->slot = new_slot(c, slots, slots->user | taken | slots->shown);
		if (glyph->slot == SPLC780_SLOTS)
			glyph->slot = new_slot(c, slots, slots->user | taken);

		memcpy(slots->cgram + glyph->slot * SPLC780_SLOT_ROWS, glyph->rows,
		       splc780_glyph_rows(c->tall));
		taken |= free_slots(c, glyph->slot, 0);
	}

	slots->shown = taken;
}

static struct glyph *chosen(struct choice *c, u32 ch)
{
	u8 rows[SPLC780_TALL_ROWS];

	return draw(ch, c->tall, rows) ? find(c, rows) : NULL;
}

static u8 code(struct choice *c, u32 ch)
{
	struct glyph *glyph = chosen(c, ch);
	struct splc780_stand_in other;

	if (glyph)
		return glyph->slot;

	other = stand_in(c, ch);
	if (other.harm > SPLC780_HARM_SHARED)
		glyph = chosen(c, splc780_char_small(ch));

	return glyph ? glyph->slot : other.code;
}

static void assign_codes(struct splc780_slots *slots, const struct splc780_screen *screen,
			 const u8 *waiting, unsigned int count, u8 *codes)
{
	struct choice c = { .screen = screen, .tall = splc780_screen_is_tall(screen) };
	unsigned int i;

	for (i = 0; i < SPLC780_SLOTS; i++)
		c.room += !!free_slots(&c, i, slots->user);

	choose(&c, waiting, count, false);
	if (screen->moves)
		choose(&c, waiting, count, true);
	place(&c, slots);

	/* Work out each character's code for its first cell, then copy it to the others. */
	for (i = 0; i < count; i++) {
		unsigned int cell = waiting[i], known = *bucket(&c, screen->cells[cell]);

		if (!known || known - 1 == cell)
			codes[cell] = code(&c, screen->cells[cell]);
	}
	for (i = 0; i < count; i++) {
		unsigned int known = *bucket(&c, screen->cells[waiting[i]]);

		if (known)
			codes[waiting[i]] = codes[known - 1];
	}
}

void splc780_slots_update(struct splc780_slots *slots, const struct splc780_screen *screen,
			  const u8 *waiting, unsigned int count, u8 codes[SPLC780_MAX_CELLS])
{
	bool tall = splc780_screen_is_tall(screen);
	unsigned int slot;

	slots->user = user_slots(screen, tall);
	for (slot = 0; slot < SPLC780_SLOTS; slot += 1 + tall)
		if (slots->user & BIT(slot))
			memcpy(slots->cgram + slot * SPLC780_SLOT_ROWS,
			       screen->glyphs + slot * SPLC780_SLOT_ROWS, splc780_glyph_rows(tall));

	if (count)
		assign_codes(slots, screen, waiting, count, codes);
	else
		slots->shown = 0;
}
