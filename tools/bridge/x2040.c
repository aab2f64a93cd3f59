// SPDX-License-Identifier: GPL-2.0-only
/*
 * The protocol of a Pertelian X2040. A byte after 0xfe is an instruction for
 * its HD44780, except that the two codes of Return Home switch the light. Any
 * other byte is data. Bytes are taken one at a time, so a stream may be cut
 * anywhere.
 */
#include "bridge/x2040.h"

#define ESCAPE			0xfe
#define LIGHT_OFF_CODE		0x02
#define LIGHT_ON_CODE		0x03

/*
 * LCDd puts the third row straight after the first, as every glass has it.
 * lcd4linux puts it at 20 whatever the width, and is known by how it starts.
 */
#define LCD4LINUX_START		0x3806100c
#define LCD4LINUX_WIDTH		20U

void x2040_init(struct x2040 *x2040)
{
	*x2040 = (struct x2040){};
	hd44780_init(&x2040->chip);
}

static void instruct(struct x2040 *x2040, u8 code)
{
	if (code == LIGHT_ON_CODE || code == LIGHT_OFF_CODE) {
		x2040->light_asked = true;
		x2040->light = code == LIGHT_ON_CODE;
	} else {
		hd44780_instruct(&x2040->chip, code);
	}

	if (hd44780_is(code, SPLC780_FUNCTION))
		x2040->fixed_rows = false;
	x2040->recent = x2040->recent << 8 | code;
	x2040->fixed_rows |= x2040->recent == LCD4LINUX_START;
}

/*
 * As an instruction, 0xfe would set an address that no chip has. So two of them
 * are one: the first came from a program that was stopped, the second from the next.
 */
void x2040_receive(struct x2040 *x2040, u8 byte)
{
	if (byte != ESCAPE && x2040->escaped)
		instruct(x2040, byte);
	else if (byte != ESCAPE)
		hd44780_store(&x2040->chip, byte);

	x2040->escaped = byte == ESCAPE;
}

/* The index in DDRAM that a cell of a glass of this size shows, or -1 if none. */
int x2040_shown(const struct x2040 *x2040, unsigned int width, unsigned int height,
		unsigned int x, unsigned int y)
{
	struct hd44780_view view = { width, height, x2040->fixed_rows ? LCD4LINUX_WIDTH : width };

	return hd44780_shown(&x2040->chip, view, x, y);
}
