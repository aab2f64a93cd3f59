// SPDX-License-Identifier: GPL-2.0-only
/*
 * The PCA9633 that drives the light of the commonest RGB modules. Besides its own address
 * it answers at two that all such chips share. The registers after MODE2 only keep their bytes.
 */
#include <linux/string.h>

#include "sim.h"

/* It acknowledges a write here, even an empty one, but never a read. */
#define RESET_ADDRESS		0x03
#define RESET_BYTES		"\xa5\x5a"
/* It answers here too, for as long as MODE1 says so. */
#define ALL_CALL_ADDRESS	0x70

#define MODE1			0x00
#define MODE1_ALL_CALL		BIT(0)
#define MODE1_SLEEP		BIT(4)
#define MODE2			0x01
#define MODE2_AT_RESET		0x05

/* The first byte of a write names a register, and says whether the pointer steps. */
#define CONTROL_REGISTER	0x0f
#define CONTROL_STEPS		BIT(7)

/* Put the chip at @address, as it is when power comes. The caller holds the host's lock. */
void sim_pca9633_reset(struct sim_pca9633 *chip, u8 address)
{
	*chip = (struct sim_pca9633){
		.address = address,
		.control = CONTROL_STEPS,
		.registers = { [MODE1] = MODE1_SLEEP | MODE1_ALL_CALL, [MODE2] = MODE2_AT_RESET },
	};
}

static u8 *next_register(struct sim_pca9633 *chip)
{
	unsigned int number = (chip->control & CONTROL_REGISTER) % SIM_PCA9633_REGISTERS;

	if (chip->control & CONTROL_STEPS)
		chip->control = CONTROL_STEPS | (number + 1);

	return &chip->registers[number];
}

/* Returns whether the chip has acknowledged the message. The caller holds the host's lock. */
bool sim_pca9633_take(struct sim_pca9633 *chip, struct i2c_msg *msg)
{
	bool all_call = msg->addr == ALL_CALL_ADDRESS && chip->registers[MODE1] & MODE1_ALL_CALL;
	bool read = msg->flags & I2C_M_RD;
	unsigned int i;

	if (!chip->address)
		return false;

	if (msg->addr == RESET_ADDRESS && !read) {
		if (msg->len == strlen(RESET_BYTES) && !memcmp(msg->buf, RESET_BYTES, msg->len))
			sim_pca9633_reset(chip, chip->address);
		return true;
	}
	if (msg->addr != chip->address && !all_call)
		return false;

	for (i = 0; i < msg->len; i++) {
		if (read)
			msg->buf[i] = *next_register(chip);
		else if (i)
			*next_register(chip) = msg->buf[i];
		else
			chip->control = msg->buf[0];
	}

	return true;
}
