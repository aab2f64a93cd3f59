// SPDX-License-Identifier: GPL-2.0-only
/* Which character each code of the controller's ROM shows, and the reverse. */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/types.h>

#include "charset-private.h"
#include "charset.h"

/* Consecutive characters at consecutive codes. Tables of these are sorted by character. */
struct run {
	struct splc780_range range;
	u8 code;
};

/*
 * The degree sign and the middle dot borrow Japanese marks. The sharp s does
 * not borrow the beta, which sits too low and loses its tail on 5x8 glass.
 */
static const struct run a00_runs[] = {
	{ { 0x00a2, 0x00a3 }, 0xec },	/* ¢£ */
	{ { 0x00a5, 0x00a5 }, 0x5c },	/* ¥ */
	{ { 0x00b0, 0x00b0 }, 0xdf },	/* ° */
	{ { 0x00b5, 0x00b5 }, 0xe4 },	/* µ */
	{ { 0x00b7, 0x00b7 }, 0xa5 },	/* · */
	{ { 0x00e4, 0x00e4 }, 0xe1 },	/* ä */
	{ { 0x00f1, 0x00f1 }, 0xee },	/* ñ */
	{ { 0x00f6, 0x00f6 }, 0xef },	/* ö */
	{ { 0x00f7, 0x00f7 }, 0xfd },	/* ÷ */
	{ { 0x00fc, 0x00fc }, 0xf5 },	/* ü */
	{ { 0x02e3, 0x02e3 }, 0xeb },	/* ˣ */
	{ { 0x03a3, 0x03a3 }, 0xf6 },	/* Σ */
	{ { 0x03a9, 0x03a9 }, 0xf4 },	/* Ω */
	{ { 0x03b1, 0x03b1 }, 0xe0 },	/* α */
	{ { 0x03b2, 0x03b2 }, 0xe2 },	/* β */
	{ { 0x03b5, 0x03b5 }, 0xe3 },	/* ε */
	{ { 0x03b8, 0x03b8 }, 0xf2 },	/* θ */
	{ { 0x03c0, 0x03c0 }, 0xf7 },	/* π */
	{ { 0x03c1, 0x03c1 }, 0xe6 },	/* ρ */
	{ { 0x03c3, 0x03c3 }, 0xe5 },	/* σ */
	{ { 0x2190, 0x2190 }, 0x7f },	/* ← */
	{ { 0x2192, 0x2192 }, 0x7e },	/* → */
	{ { 0x221a, 0x221a }, 0xe8 },	/* √ */
	{ { 0x221e, 0x221e }, 0xf3 },	/* ∞ */
	{ { 0x2588, 0x2588 }, 0xff },	/* █ */
	{ { 0x4e07, 0x4e07 }, 0xfb },	/* 万 */
	{ { 0x5186, 0x5186 }, 0xfc },	/* 円 */
	{ { 0x5343, 0x5343 }, 0xfa },	/* 千 */
	{ { 0xff61, 0xff9f }, 0xa1 },	/* ｡ to ﾟ */
};

static const struct run a02_runs[] = {
	{ { 0x00a1, 0x00a7 }, 0xa1 },	/* ¡¢£¤¥¦§ */
	{ { 0x00a9, 0x00ab }, 0xa9 },	/* ©ª« */
	{ { 0x00ae, 0x00ae }, 0xae },	/* ® */
	{ { 0x00b0, 0x00b3 }, 0xb0 },	/* °±²³ */
	{ { 0x00b5, 0x00b7 }, 0xb5 },	/* µ¶· */
	{ { 0x00b9, 0x00d7 }, 0xb9 },	/* ¹ to × */
	{ { 0x00d9, 0x00ff }, 0xd9 },	/* Ù to ÿ */
	{ { 0x0192, 0x0192 }, 0xa8 },	/* ƒ */
	{ { 0x0393, 0x0393 }, 0x92 },	/* Γ */
	{ { 0x0398, 0x0398 }, 0x99 },	/* Θ */
	{ { 0x03a3, 0x03a3 }, 0x94 },	/* Σ */
	{ { 0x03a6, 0x03a6 }, 0xd8 },	/* Φ */
	{ { 0x03a9, 0x03a9 }, 0x9a },	/* Ω */
	{ { 0x03b1, 0x03b1 }, 0x90 },	/* α */
	{ { 0x03b4, 0x03b4 }, 0x9b },	/* δ */
	{ { 0x03b5, 0x03b5 }, 0x9e },	/* ε */
	{ { 0x03c0, 0x03c0 }, 0x93 },	/* π */
	{ { 0x03c3, 0x03c3 }, 0x95 },	/* σ */
	{ { 0x03c4, 0x03c4 }, 0x97 },	/* τ */
	{ { 0x03c9, 0x03c9 }, 0xb8 },	/* ω */
	{ { 0x0411, 0x0411 }, 0x80 },	/* Б */
	{ { 0x0414, 0x0414 }, 0x81 },	/* Д */
	{ { 0x0416, 0x0419 }, 0x82 },	/* ЖЗИЙ */
	{ { 0x041b, 0x041b }, 0x86 },	/* Л */
	{ { 0x041f, 0x041f }, 0x87 },	/* П */
	{ { 0x0423, 0x0423 }, 0x88 },	/* У */
	{ { 0x0426, 0x042b }, 0x89 },	/* ЦЧШЩЪЫ */
	{ { 0x042d, 0x042d }, 0x8f },	/* Э */
	{ { 0x042e, 0x042f }, 0xac },	/* ЮЯ */
	{ { 0x2018, 0x2018 }, 0xaf },	/* ‘ */
	{ { 0x201c, 0x201d }, 0x12 },	/* “” */
	{ { 0x20a7, 0x20a7 }, 0xb4 },	/* ₧ */
	{ { 0x2190, 0x2190 }, 0x1b },	/* ← */
	{ { 0x2191, 0x2191 }, 0x18 },	/* ↑ */
	{ { 0x2192, 0x2192 }, 0x1a },	/* → */
	{ { 0x2193, 0x2193 }, 0x19 },	/* ↓ */
	{ { 0x21b2, 0x21b2 }, 0x17 },	/* ↲ */
	{ { 0x221e, 0x221e }, 0x9c },	/* ∞ */
	{ { 0x2229, 0x2229 }, 0x9f },	/* ∩ */
	{ { 0x2264, 0x2265 }, 0x1c },	/* ≤≥ */
	{ { 0x2302, 0x2302 }, 0x7f },	/* ⌂ */
	{ { 0x23eb, 0x23ec }, 0x14 },	/* ⏫⏬ */
	{ { 0x23f8, 0x23f8 }, 0xa0 },	/* ⏸ */
	{ { 0x25b2, 0x25b2 }, 0x1e },	/* ▲ */
	{ { 0x25b6, 0x25b6 }, 0x10 },	/* ▶ */
	{ { 0x25bc, 0x25bc }, 0x1f },	/* ▼ */
	{ { 0x25c0, 0x25c0 }, 0x11 },	/* ◀ */
	{ { 0x25cf, 0x25cf }, 0x16 },	/* ● */
	{ { 0x2665, 0x2665 }, 0x9d },	/* ♥ */
	{ { 0x266a, 0x266a }, 0x91 },	/* ♪ */
	{ { 0x266c, 0x266c }, 0x96 },	/* ♬ */
	{ { 0x1f514, 0x1f514 }, 0x98 },	/* 🔔 */
};

static const struct {
	const struct run *runs;
	size_t count;
} roms[] = {
	[SPLC780_ROM_A00] = { a00_runs, ARRAY_SIZE(a00_runs) },
	[SPLC780_ROM_A02] = { a02_runs, ARRAY_SIZE(a02_runs) },
};

static bool has_ascii(enum splc780_rom rom, u32 ch)
{
	if (ch == '\\' || ch == '~')
		return rom != SPLC780_ROM_A00;

	return ch >= ' ' && ch <= '~';
}

static int exact_code(enum splc780_rom rom, u32 ch)
{
	const struct run *run;

	if (ch < 0x80)
		return has_ascii(rom, ch) ? (int)ch : -1;

	run = bsearch(&ch, roms[rom].runs, roms[rom].count, sizeof(*run), splc780_range_cmp);

	return run ? (int)(run->code + ch - run->range.first) : -1;
}

int splc780_rom_code(enum splc780_rom rom, u32 ch)
{
	int code = exact_code(rom, ch);

	return code >= 0 ? code : exact_code(rom, splc780_char_twin(ch));
}

u32 splc780_rom_char(enum splc780_rom rom, u8 code)
{
	size_t i;

	if (has_ascii(rom, code))
		return code;

	/* The first match wins, so DF on A00 reads as a degree sign. */
	for (i = 0; i < roms[rom].count; i++) {
		const struct run *run = &roms[rom].runs[i];
		u32 offset = code - run->code;

		if (offset <= run->range.last - run->range.first)
			return run->range.first + offset;
	}

	/* What is left is CGRAM, and the odd corners of A00. */
	switch (code) {
	case 0x00 ... 0x0f:
	case 0xe9:		/* superscript -1 */
	case 0xf8:		/* x with a bar */
		return '?';
	case 0xe7:		/* g, j, p, q and y with tails for the tall font */
	case 0xea:
	case 0xf0:
	case 0xf1:
	case 0xf9:
		return code - 0x80;
	default:
		return ' ';
	}
}
