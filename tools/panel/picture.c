// SPDX-License-Identifier: GPL-2.0-only
/*
 * The picture is read from the chips' memory as the driver would fill it, and not
 * from the text. So a character that has to make do with a stand-in shows that.
 */
#include <stdlib.h>

#include "charset/charset.h"
#include "charset/utf8.h"
#include "panel/light.h"
#include "panel/picture.h"
#include "util/strings.h"

#define DOTS_WIDE	5

/* For the terminal, and not for the driver */
#define LIT		"\033[30;102m"
#define DARK		"\033[97;100m"
#define BLACK_INK	"\033[30m"
#define WHITE_INK	"\033[97m"
#define TRUE_COLOR	"\033[48;2;%u;%u;%um"
#define CUBE_COLOR	"\033[48;5;%um"
#define UNDERLINE	"\033[4m"
#define BLOCK		"\033[7m"
#define NO_CURSOR	"\033[24;27m"
#define PLAIN		"\033[m"
#define TO_COLUMN	"\033[%uG"

#define add(picture, ...)	append(picture, PICTURE_SIZE, __VA_ARGS__)

/* A slot of the font's holds the cell's own character, or else its small letter. */
static u32 char_in_slot(const struct look *look, unsigned int slot, unsigned int x, unsigned int y)
{
	const struct splc780_screen *screen = &look->screen;
	int cell = splc780_spec_shifted_cell(screen->spec, screen->two_lines, screen->shift, x, y);
	u32 ch = screen->cells[max(cell, 0)];
	u8 dots[SPLC780_FONT_ROWS];

	if (splc780_font_glyph(ch, dots) &&
	    !memcmp(dots, look->frame.slots.cgram + slot * SPLC780_SLOT_ROWS, sizeof(dots)))
		return ch;

	return splc780_char_small(ch);
}

static u32 char_of_code(const struct look *look, u8 code, unsigned int x, unsigned int y)
{
	const struct splc780_screen *screen = &look->screen;
	u8 slots = splc780_code_slots(screen->spec, code, splc780_screen_is_tall(screen));

	if (!slots)
		return splc780_rom_char(screen->rom, code);
	if (slots & look->frame.slots.user)
		return SPLC780_FIRST_GLYPH + code % SPLC780_SLOTS;

	return char_in_slot(look, __builtin_ctz(slots), x, y);
}

/* A terminal gives some symbols and East Asian characters two columns, but no line or block. */
static bool may_be_wide(u32 ch)
{
	return ch >= 0x2300 && (ch < 0x2500 || ch > 0x25ff);
}

static void add_cell(char *picture, const struct look *look, unsigned int x, unsigned int y,
		     bool for_terminal)
{
	const struct splc780_spec *spec = look->screen.spec;
	const struct splc780_image *image = &look->frame.images[splc780_spec_chip(spec, y)];
	int at = splc780_spec_location(spec, look->screen.two_lines, x, y);
	bool shows = at >= 0 && image->control & SPLC780_CONTROL_DISPLAY;
	u8 cursor = for_terminal && shows && at == image->cursor ? image->control : 0;
	u32 ch = shows ? char_of_code(look, image->ram[at], x, y) : ' ';
	u8 utf8[SPLC780_UTF8_MAX + 1] = {};

	splc780_utf8_encode(ch, utf8);
	cursor &= SPLC780_CONTROL_CURSOR | SPLC780_CONTROL_BLINK;
	add(picture, "%s%s%s%s", cursor & SPLC780_CONTROL_CURSOR ? UNDERLINE : "",
	    cursor & SPLC780_CONTROL_BLINK ? BLOCK : "", utf8, cursor ? NO_CURSOR : "");

	if (for_terminal && may_be_wide(ch))
		add(picture, TO_COLUMN, x + 3);
}

static void add_border(char *picture, const char *left, unsigned int width, const char *right)
{
	add(picture, "%s", left);
	while (width--)
		add(picture, "─");
	add(picture, "%s\n", right);
}

/* Side by side, each under its number, in the form that "lcdctl glyph" takes */
static void add_custom_characters(char *picture, const struct look *look)
{
	const struct splc780_slots *slots = &look->frame.slots;
	bool tall = splc780_screen_is_tall(&look->screen);

	for (unsigned int line = 0; slots->user && line <= splc780_glyph_rows(tall); line++) {
		for (unsigned int slot = 0; slot < SPLC780_SLOTS; slot += 1 + tall) {
			const u8 *rows = slots->cgram + slot * SPLC780_SLOT_ROWS;

			if (!(slots->user & BIT(slot)))
				continue;
			if (!line)
				add(picture, " %-*u", DOTS_WIDE, slot);
			for (int dot = DOTS_WIDE; line && dot >= 0; dot--)
				add(picture, "%c", dot == DOTS_WIDE ? ' ' :
						   rows[line - 1] & BIT(dot) ? '#' : '.');
		}
		add(picture, "\n");
	}
}

/* The nearest of the six levels in a terminal's cube of colours: 0, and 95 to 255 in steps of 40 */
static unsigned int cube_level(unsigned int level)
{
	return level < 48 ? 0 : level < 115 ? 1 : (level - 35) / 40;
}

/* A light that is white, or has no colours, is drawn in the green of the commonest display. */
static void add_background(char *picture, const struct look *look)
{
	u8 red = look->color >> 16, green = look->color >> 8, blue = look->color;
	const char *depth = getenv("COLORTERM") ?: "";

	if (!look->lit || look->color == SPLC780_WHITE) {
		add(picture, "%s", look->lit ? LIT : DARK);
		return;
	}

	/* The eye takes most of a colour's brightness from its green, and least from its blue. */
	add(picture, "%s", (3 * red + 6 * green + blue) / 10 > 110 ? BLACK_INK : WHITE_INK);
	if (!strcmp(depth, "truecolor") || !strcmp(depth, "24bit"))
		add(picture, TRUE_COLOR, red, green, blue);
	else
		add(picture, CUBE_COLOR,
		    16 + 36 * cube_level(red) + 6 * cube_level(green) + cube_level(blue));
}

static void add_caption(char *picture, const struct look *look)
{
	const char *name = color_name(look->color);

	add(picture, " backlight %s", look->lit ? "on" : "off");
	if (look->color != SPLC780_WHITE) {
		add(picture, ", colour %06x", look->color);
		if (name)
			add(picture, " (%s)", name);
	}
	add(picture, "%s\n", look->screen.display ? "" : ", display off");
}

/*
 * A terminal also gets the backlight, the cursor, and the dots of the custom characters. Other
 * output gets only the name of the backlight's colour, unless that is white.
 */
void draw_picture(char picture[PICTURE_SIZE], const struct look *look, bool for_terminal)
{
	const struct splc780_spec *spec = look->screen.spec;
	bool coloured = for_terminal && !*(getenv("NO_COLOR") ?: "");

	*picture = '\0';
	add_border(picture, "┌", spec->width, "┐");
	for (unsigned int y = 0; y < spec->height; y++) {
		add(picture, "│");
		if (coloured)
			add_background(picture, look);
		for (unsigned int x = 0; x < spec->width; x++)
			add_cell(picture, look, x, y, for_terminal);
		add(picture, "%s│\n", coloured ? PLAIN : "");
	}
	add_border(picture, "└", spec->width, "┘");

	if (for_terminal || look->color != SPLC780_WHITE)
		add_caption(picture, look);
	if (for_terminal)
		add_custom_characters(picture, look);
}
