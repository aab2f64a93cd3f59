// SPDX-License-Identifier: GPL-2.0-only
/*
 * The eleven instructions. Where the data sheets leave room, this chip takes the
 * less forgiving reading. It shares no code with the driver.
 */
#include <linux/string.h>

#include "controller.h"

const struct sim_kind sim_splc780 = {
	.name = "splc780",
	.line_cells = 40,
	.power_up_ns = 40000000,
	.wakes_slowly = true,
};

/* Rounded up as in the data sheets: 38 us and 1.52 ms at 270 kHz, 100 us and 4.1 ms at 100. */
static u64 exec_ns(const struct sim_controller *chip)
{
	return (10000 + chip->khz - 1) / chip->khz * 1000ULL;
}

static u64 clear_ns(const struct sim_controller *chip)
{
	return (41000 + chip->khz - 1) / chip->khz * 10000ULL;
}

static u64 instruction_ns(const struct sim_controller *chip, bool rs, u8 byte)
{
	const struct sim_kind *kind = chip->kind;

	if (rs || !byte || byte > 0x03)
		return kind->exec_ns ?: exec_ns(chip);

	return (byte == 0x01 ? kind->clear_ns : kind->home_ns) ?: clear_ns(chip);
}

/*
 * If the supply rose too slowly for the chip's own reset, memory and modes are
 * junk, and the first two instructions take the times of the start-up chart.
 */
void sim_controller_power_up(struct sim_controller *chip, u64 now, bool reset_works)
{
	unsigned int i;

	*chip = (struct sim_controller){
		.kind = chip->kind,
		.counters = chip->counters,
		.slots = chip->slots,
		.five_volts = chip->five_volts,
		.khz = chip->khz,
		.flag_lag = chip->flag_lag,
		.eight_bit = true,
		.increment = reset_works,
		.shift_on_write = !reset_works,
		.shift = reset_works ? 0 : 3,
		.waking = reset_works || !chip->kind->wakes_slowly ? 0 : 2,
		.busy_until = now + chip->kind->power_up_ns,
	};
	memset(chip->ddram, reset_works ? ' ' : 0xff, sizeof(chip->ddram));
	for (i = 0; i < sizeof(chip->cgram); i++)
		chip->cgram[i] = i * 37 + 11;
	if (chip->kind->power_up)
		chip->kind->power_up(chip, reset_works);
}

/* The address is the first after the end of a line: 0x28 or 0x68, or 0x50 in one-line mode. */
static bool is_just_past_a_line(const struct sim_controller *chip, unsigned int address)
{
	unsigned int cells = chip->kind->line_cells;

	return chip->two_lines ? (address & 0x3f) == cells : address == 2 * cells;
}

/*
 * Where a DDRAM address is in ddram[], or -1 if this line mode lacks it. A real
 * chip takes the address just past a line for the start of the next.
 */
int sim_controller_index(const struct sim_controller *chip, unsigned int address)
{
	unsigned int cells = chip->kind->line_cells;

	if (is_just_past_a_line(chip, address))
		return address == cells ? cells : 0;
	if (!chip->two_lines)
		return address < 2 * cells ? (int)address : -1;

	return (address & 0x3f) < cells ? (int)((address >> 6) * cells + (address & 0x3f)) : -1;
}

/* The index in ddram[] that a column of a line shows, or -1 if nothing drives it. */
int sim_controller_shown(const struct sim_controller *chip, unsigned int line, unsigned int column)
{
	unsigned int cells = chip->kind->line_cells;

	if (!chip->display || (chip->two_lines ? column >= cells : line))
		return -1;
	if (chip->rows_swapped && !chip->eight_bit)
		line = !line;

	return chip->two_lines ? line * cells + (column + chip->shift) % cells :
				 (column + chip->shift) % (2 * cells);
}

static u8 *addressed(struct sim_controller *chip)
{
	int index = sim_controller_index(chip, chip->address);

	/* No glass here has icons. */
	if (chip->in_icons)
		return NULL;
	if (chip->in_cgram)
		return chip->address < 8 * chip->slots ? &chip->cgram[chip->address] : NULL;

	return index < 0 ? NULL : &chip->ddram[index];
}

/* The data sheets do not allow an address just past a line, even though it works. */
static void check_address(struct sim_controller *chip)
{
	if (!addressed(chip) || (!chip->in_cgram && is_just_past_a_line(chip, chip->address)))
		chip->counters[SIM_NO_SUCH_ADDRESS]++;
}

static void prefetch(struct sim_controller *chip)
{
	const u8 *byte = addressed(chip);

	chip->prefetch = byte ? *byte : 0xff;
	chip->prefetch_valid = true;
}

static void move_address(struct sim_controller *chip, bool up)
{
	int index = sim_controller_index(chip, chip->address);
	int cells = chip->kind->line_cells;

	if (chip->in_cgram || index < 0) {
		chip->address = (chip->address + (up ? 1 : -1)) & (chip->in_cgram ? 0x3f : 0x7f);
		return;
	}

	index = (index + (up ? 1 : 2 * cells - 1)) % (2 * cells);
	chip->address = chip->two_lines && index >= cells ? index - cells + 0x40 : index;
}

static void shift_display(struct sim_controller *chip, bool left)
{
	unsigned int ring = 2 * chip->kind->line_cells;

	chip->shift = (chip->shift + (left ? 1 : ring - 1)) % ring;
}

static void write_ram(struct sim_controller *chip, u8 value)
{
	u8 *byte = addressed(chip);

	chip->counters[SIM_RAM_WRITES]++;
	check_address(chip);
	if (byte && *byte != value) {
		*byte = value;
		chip->counters[SIM_CHANGED_AT] = chip->busy_until;
	}

	move_address(chip, chip->increment);
	if (chip->shift_on_write && !chip->in_cgram)
		shift_display(chip, chip->increment);
	chip->prefetch = value;
	chip->prefetch_valid = false;
}

static void read_ram(struct sim_controller *chip)
{
	if (!chip->prefetch_valid)
		chip->counters[SIM_READ_AFTER_WRITE]++;
	check_address(chip);

	move_address(chip, chip->increment);
	prefetch(chip);
}

static void instruct(struct sim_controller *chip, u8 code)
{
	if (code & 0xc0) {
		chip->in_cgram = !(code & 0x80);
		chip->in_icons = false;
		chip->address = code & (chip->in_cgram ? 0x3f : 0x7f);
		prefetch(chip);
	} else if (code & 0x20) {
		chip->eight_bit = code & 0x10 || chip->kind->serial;
		chip->two_lines = code & 0x08;
		chip->tall = (code & 0x0c) == 0x04;
	} else if ((code & 0x18) == 0x18) {
		shift_display(chip, !(code & 0x04));
		chip->counters[SIM_CHANGED_AT] = chip->busy_until;
	} else if (code & 0x10) {
		move_address(chip, code & 0x04);
		prefetch(chip);
	} else if (code & 0x08) {
		chip->display = code & 0x04;
		chip->cursor = code & 0x02;
		chip->blink = code & 0x01;
	} else if (code & 0x04) {
		chip->increment = code & 0x02;
		chip->shift_on_write = code & 0x01;
	} else if (code) {
		chip->address = 0;
		chip->in_cgram = false;
		chip->in_icons = false;
		chip->shift = 0;
		chip->prefetch_valid = false;
		if (code == 0x01) {
			memset(chip->ddram, ' ', sizeof(chip->ddram));
			chip->increment |= !chip->kind->clear_keeps_direction;
			chip->counters[SIM_CLEARS]++;
		}
	}
}

static void execute(struct sim_controller *chip, u64 now, bool rs, bool rw, u8 byte)
{
	u64 takes = instruction_ns(chip, rs, byte);

	if (chip->waking)
		takes = chip->waking-- == 2 ? 4100000 : takes > 100000 ? takes : 100000;

	chip->counters[SIM_INSTRUCTIONS]++;
	chip->counters[SIM_FOLLOWER_UNSETTLED] += now < chip->settles_at;
	chip->flag_rises = now + chip->flag_lag;
	chip->busy_until = now + takes;
	/* The counter follows one and a half clocks after the flag drops. */
	chip->old_address = chip->address;
	chip->address_moves_at = chip->busy_until + 1500000 / chip->khz;

	if (rs && rw)
		read_ram(chip);
	else if (rs)
		write_ram(chip, byte);
	else if (!chip->kind->instruct || !chip->kind->instruct(chip, now, byte))
		instruct(chip, byte);
}

/* E has risen. Returns what the chip puts on DB0-DB7 if this is a read. */
u8 sim_controller_rise(struct sim_controller *chip, u64 now, bool rs, bool rw)
{
	bool busy = chip->stuck || now < chip->busy_until;
	bool flag = chip->stuck || (busy && now >= chip->flag_rises);
	u8 address = now < chip->address_moves_at ? chip->old_address : chip->address;

	chip->counters[SIM_STROBES]++;
	chip->refused = busy && (rs || !rw);
	if (chip->refused)
		chip->counters[SIM_WHILE_BUSY]++;

	if (rw && !chip->second_nibble)
		chip->byte = rs ? chip->prefetch : flag << 7 | address;

	if (chip->eight_bit)
		return chip->byte;

	return (chip->second_nibble ? chip->byte << 4 : chip->byte) | 0x0f;
}

/* E has fallen, with @data on DB0-DB7. */
void sim_controller_fall(struct sim_controller *chip, u64 now, bool rs, bool rw, u8 data)
{
	if (chip->refused || (!rw && chip->kind->strobe && chip->kind->strobe(chip, rs, data)))
		return;

	if (!chip->eight_bit) {
		chip->second_nibble = !chip->second_nibble;
		if (chip->second_nibble) {
			if (!rw)
				chip->byte = data;
			return;
		}
		data = (chip->byte & 0xf0) | data >> 4;
	}

	if (rs || !rw)
		execute(chip, now, rs, rw, data);
}
