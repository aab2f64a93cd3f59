// SPDX-License-Identifier: GPL-2.0-only
/*
 * A libFuzzer target that looks for the 4 KB that cost the parser most. The cost
 * is the count of basic blocks that ran, so it is the same on any host. Each new
 * level of it counts as coverage, which makes the fuzzer climb.
 *
 * Input: a byte for the panel, one for the length of an opening, that opening,
 * and a piece that is repeated after it. rig/fuzz/slowest.py reads it the same way.
 */
#include <stdio.h>
#include <stdlib.h>

#include <linux/kernel.h>
#include <linux/string.h>

#include "text/plain.h"
#include "text/stack.h"

#define SIZE		4096
#define HEADER		2
#define SHAPES		3
/* A block of the costliest inputs is three instructions, so this many are about 20 ms. */
#define MAX_BLOCKS	6800000
#define LEVELS		512

/* rig/fuzz/slowest.py puts this array among the counters that libFuzzer watches. */
u8 levels[LEVELS] EXTRA_COUNTERS;
static unsigned long blocks, most;

/* The linker sends the compiler's call at the start of each block here. */
void count_block(void)
{
	blocks++;
}

static void report(const u8 *data, size_t size)
{
	printf("COST %lu ", blocks);
	for (size_t at = 0; at < size; at++)
		printf("%02x", data[at]);
	printf("\n");
	fflush(stdout);
}

/* The cost of the bytes in a new file, after an @opening that may give it a purpose */
static unsigned long write_cost(const struct splc780_spec *spec, const char *opening,
				const u8 *bytes, size_t count)
{
	static struct splc780_stack stack;
	struct splc780_writer writer = {};
	unsigned long cost;

	splc780_stack_init(&stack, spec);
	stack.terminal.screen.scroll = true;
	splc780_writer_write(&writer, &stack, (const u8 *)opening, strlen(opening), 0);

	blocks = 0;
	splc780_writer_write(&writer, &stack, bytes, count, 0);
	cost = blocks;

	splc780_writer_close(&writer, &stack, 0);
	splc780_stack_free(&stack);

	return cost;
}

static unsigned long message_cost(const struct splc780_spec *spec, const u8 *bytes)
{
	static struct splc780_terminal term;

	splc780_terminal_init(&term, spec);
	blocks = 0;
	if (splc780_plain_is_valid(bytes, SIZE))
		splc780_terminal_message(&term, bytes, SIZE, true);

	return blocks;
}

int test_one_input(const u8 *data, size_t size)
{
	static struct splc780_spec spec;
	unsigned long cost;
	size_t opening;
	u8 bytes[SIZE];

	if (size <= HEADER || size - HEADER <= data[1])
		return 0;

	opening = data[1];
	for (size_t at = 0; at < SIZE; at++)
		bytes[at] = data[HEADER + (at < opening ? at :
					   opening + (at - opening) % (size - HEADER - opening))];

	spec = (struct splc780_spec){
		.width = data[0] % SHAPES ? 20 * (data[0] % SHAPES) : 8, .height = 4, .lines = 2,
		.rom = data[0] / SHAPES % SPLC780_ROMS, .utf8 = true,
	};
	cost = write_cost(&spec, "", bytes, SIZE);
	cost = max(cost, write_cost(&spec, "\033]780;field;1;1;0\a", bytes, SPLC780_MAX_PLAIN));
	blocks = max(cost, message_cost(&spec, bytes));

	if (blocks > most)
		report(data, size);
	most = max(most, blocks);
	if (blocks >= MAX_BLOCKS)
		abort();
	levels[blocks * LEVELS / MAX_BLOCKS] = 1;

	return 0;
}
