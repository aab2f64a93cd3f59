// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tells which chip is at an address, and how a backpack is wired. All of this
 * writes to the chip, so the user must have agreed.
 *
 * A pin map says which port of the expander goes to which pin of the panel. We try
 * one by reading the panel's busy flag through it, which changes nothing in the panel.
 * With a wrong pin map, the panel may drive a line that the expander drives too. That
 * does not harm a PCF8574, whose outputs only pull low. It could harm an MCP23008,
 * so that chip is never given a pin map with this risk.
 */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "system/backpack.h"
#include "system/i2c.h"
#include "system/pi.h"

#define MCP23008_FIRST_ADDRESS	0x20
#define MCP23008_LAST_ADDRESS	0x27
#define MCP23008_IODIR		0x00
#define MCP23008_IPOL		0x01
#define MCP23008_DEFVAL		0x03
#define MCP23008_IOCON		0x05
#define MCP23008_GPPU		0x06
#define MCP23008_INTF		0x07
#define MCP23008_GPIO		0x09
#define MCP23008_OLAT		0x0a

/* An MCP23017 has each register twice in a row, but both copies of IOCON are the same one. */
#define MCP23017_DEFVALB	0x07
#define MCP23017_IOCON		0x0a
#define MCP23017_INTFA		0x0e
/* In that order of registers, these bits of IOCON are always clear. */
#define MCP23017_IOCON_ZEROS	0x81

/* The ports that are R/W in any pin map. While they are high, a stray strobe only reads. */
#define EVERY_RW		0x22

/* Longer than any instruction takes */
#define SETTLE_US		7000

#define LOW_NIBBLE		"pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3"

const struct pin_map pin_maps[] = {
	{ "the usual way", CHIP_PCF8574, "",
	  .rw = 0x02, .enable = 0x04, .data = 0xf0, .busy = 0x80, .light = 0x08 },
	{ "as on an mjkdz or GY-I2CLCD", CHIP_PCF8574,
	  ",pin_rs=6,pin_rw=5,pin_en=4,pin_bl=7," LOW_NIBBLE,
	  .rw = 0x20, .enable = 0x10, .data = 0x0f, .busy = 0x08, .light = 0x80 },
	{ "as on an ElectroFun LCDXIO", CHIP_PCF8574,
	  ",pin_rs=4,pin_rw=5,pin_en=6,pin_bl=none," LOW_NIBBLE,
	  .rw = 0x20, .enable = 0x40, .data = 0x0f, .busy = 0x08 },
	{ "as on an Adafruit 292", CHIP_MCP23008, .params = "" },
	{ "as on an Elecfreaks", CHIP_MCP23008,
	  .params = ",pin_rs=7,pin_en=6,pin_bl=1,pin_d4=5,pin_d5=4,pin_d6=3,pin_d7=2" },
	{ "as on a WIDE.HK", CHIP_MCP23008, ",pin_rs=4,pin_rw=5,pin_en=7,pin_bl=6," LOW_NIBBLE,
	  .rw = 0x20, .enable = 0x80, .data = 0x0f, .busy = 0x08, .light = 0x40 },
	{ }
};

/* The registers that the driver or this file changes, in the order that restores them safely */
static const unsigned char mcp23008_registers[] = {
	MCP23008_OLAT, MCP23008_IODIR, MCP23008_GPPU, MCP23008_IPOL, MCP23008_IOCON,
};

static int open_chip(struct i2c *i2c, const struct backpack *backpack, struct fault *fault)
{
	int err = i2c_open(i2c, backpack->site.adapter.number, fault);

	if (!err)
		i2c_select(i2c, backpack->site.address);

	return err;
}

static void set_ports(struct i2c *i2c, enum chip chip, unsigned char ports)
{
	if (chip == CHIP_MCP23008)
		i2c_write_register(i2c, MCP23008_OLAT, ports);
	else
		i2c_write(i2c, ports);
}

static unsigned char get_ports(struct i2c *i2c, enum chip chip)
{
	return chip == CHIP_MCP23008 ? i2c_read_register(i2c, MCP23008_GPIO) : i2c_read(i2c);
}

/*
 * A panel that is not busy pulls DB7 low while E is high, and only then. On a 4-bit
 * bus a read takes two strobes, and we cannot know which comes next. So we send two:
 * one of them has the flag, and the panel ends in the same phase as it began.
 */
static bool panel_answers(struct i2c *i2c, const struct pin_map *map)
{
	unsigned char rest = map->rw | map->data | map->light;
	unsigned char strobed = 0xff, resting = 0xff;

	usleep(SETTLE_US);
	set_ports(i2c, map->chip, EVERY_RW);
	set_ports(i2c, map->chip, rest);
	for (int nibble = 0; nibble < 2; nibble++) {
		set_ports(i2c, map->chip, rest | map->enable);
		strobed &= get_ports(i2c, map->chip);
		set_ports(i2c, map->chip, rest);
		resting &= get_ports(i2c, map->chip);
	}
	set_ports(i2c, map->chip, EVERY_RW);
	set_ports(i2c, map->chip, 0);

	return resting & ~strobed & map->busy;
}

/*
 * A backlight that is lit by a high port has an NPN transistor, whose base makes the
 * port read low even when it is set high. So a port that reads high lights it when low.
 */
static bool is_lit_when_low(const struct backpack *backpack, const struct pin_map *map)
{
	return backpack->high_ports & map->light;
}

static void read_pcf8574(struct i2c *i2c, struct backpack *backpack)
{
	for (const struct pin_map *map = pin_maps; map->chip == CHIP_PCF8574; map++) {
		i2c_write(i2c, map->light);
		backpack->high_ports |= i2c_read(i2c) & map->light;
		if (panel_answers(i2c, map)) {
			backpack->map = map;
			i2c_write(i2c, is_lit_when_low(backpack, map) ? 0 : map->light);
			return;
		}
	}

	/* No panel answers. It may be a relay board, so give it back the outputs that it had. */
	i2c_write(i2c, backpack->before[0]);
}

/* Whether a register keeps what is written to it. It has its old value afterwards. */
static bool is_writable(struct i2c *i2c, unsigned char reg)
{
	unsigned char before = i2c_read_register(i2c, reg), other = before ^ 0x81;
	bool kept;

	i2c_write_register(i2c, reg, other);
	kept = i2c_read_register(i2c, reg) == other;
	i2c_write_register(i2c, reg, before);

	return kept;
}

static bool is_mcp_address(unsigned int address)
{
	return address >= MCP23008_FIRST_ADDRESS && address <= MCP23008_LAST_ADDRESS;
}

/*
 * No output moves, and the writes come only after the reads have ruled most other chips out.
 * One that keeps whatever is written to any register is no MCP23017.
 */
static bool is_mcp23017(struct i2c *i2c)
{
	unsigned char iocon;
	bool matches;

	if (i2c->error)
		return false;

	iocon = i2c_read_register(i2c, MCP23017_IOCON);
	matches = !(iocon & MCP23017_IOCON_ZEROS) &&
		  i2c_read_register(i2c, MCP23017_IOCON + 1) == iocon &&
		  is_writable(i2c, MCP23017_DEFVALB) && !is_writable(i2c, MCP23017_INTFA);

	/* A chip may refuse the number of a register that it lacks, and has still answered. */
	i2c->error = 0;

	return matches;
}

/*
 * A PCF8574 reads back a single byte that is written to it, while an MCP23008 takes that
 * byte for a register's number. The bytes 1 and 0 leave E and R/W low in every pin map.
 */
static enum chip find_expander(struct i2c *i2c, struct backpack *backpack)
{
	unsigned char echo;

	backpack->before[0] = i2c_read(i2c);
	echo = i2c_read_register(i2c, MCP23008_IPOL);
	if (echo == MCP23008_IPOL && !i2c_read_register(i2c, 0))
		return CHIP_PCF8574;

	/*
	 * DEFVAL is safe to write, since it does nothing while interrupts are off. INTF
	 * cannot be written on an MCP23008, but an MCP23017 has its second DEFVAL there.
	 */
	if (!is_mcp_address(backpack->site.address) ||
	    (!echo && !is_writable(i2c, MCP23008_DEFVAL)))
		return CHIP_OTHER;
	if (echo || is_writable(i2c, MCP23008_INTF))
		return is_mcp23017(i2c) ? CHIP_MCP23017 : CHIP_OTHER;

	for (size_t i = 0; i < ARRAY_SIZE(mcp23008_registers); i++)
		backpack->before[i] = i2c_read_register(i2c, mcp23008_registers[i]);

	return CHIP_MCP23008;
}

/* Make the line of a plate at @site, which has to be on a Pi's header. */
void plate_line(const struct site *site, struct overlay_line *line)
{
	struct fault ignored;

	*line = (struct overlay_line){ .overlay = OVERLAY_PLATE };
	if ((long)site->address != line_get(line, PARAM_ADDR))
		line_set(line, &ignored, "addr=%#x", site->address);
}

static int refuse_mcp23017(const struct site *site, struct fault *fault)
{
	char how[LINE_SIZE + 64] = "it needs a device tree", text[LINE_SIZE];
	struct overlay_line line;

	plate_line(site, &line);
	if ((int)site->adapter.number == pi_header_bus())
		snprintf(how, sizeof(how), "\"sudo lcdctl add --save %s\" sets it up",
			 line_print(&line, text));

	return refuse(fault, -ENXIO,
		      "%s is an MCP23017, as on relay boards and on Adafruit's plate. If it is that plate, with five buttons, %s: see \"Adafruit's plate\" in %s",
		      site->name, how, I2C_MANUAL);
}

/* Returns 0, or -errno and a fault. An MCP23017 is no backpack, so that gives a fault too. */
int backpack_identify(struct backpack *backpack, const struct site *site, bool named_pcf8574,
		      struct fault *fault)
{
	struct i2c i2c;
	int err;

	*backpack = (struct backpack){ .site = *site };
	err = open_chip(&i2c, backpack, fault);
	if (err)
		return err;

	if (site->address == WRITE_ONLY_ADDRESS && !named_pcf8574) {
		backpack->chip = CHIP_CONTROLLER;
		/* See whether it is there, with a control byte that has nothing after it. */
		if (site->state == SITE_UNCHECKED)
			i2c_write(&i2c, 0);
	} else {
		backpack->chip = find_expander(&i2c, backpack);
	}
	if (backpack->chip == CHIP_PCF8574)
		read_pcf8574(&i2c, backpack);
	i2c_close(&i2c);

	if (i2c.error == -EOPNOTSUPP)
		return refuse(fault, -EOPNOTSUPP,
			      "%s: the adapter cannot send what a display needs", site->name);
	if (i2c.error == -EBUSY)
		return refuse(fault, -EBUSY, "%s is in use by a driver now", site->name);
	if (i2c.error)
		return refuse(fault, -EIO, "%s does not answer (%s)", site->name,
			      strerror(-i2c.error));
	if (backpack->chip == CHIP_MCP23017)
		return refuse_mcp23017(site, fault);
	if (backpack->chip == CHIP_OTHER)
		return refuse(fault, -ENXIO,
			      "%s is neither a PCF8574 nor an MCP23008, so it is no display that lcdctl knows",
			      site->name);

	return 0;
}

/*
 * One make of MCP23008 backpack has R/W on a port. The other makes' pin maps would raise
 * that port and set two outputs against each other, so we look for this make first.
 * Looking is safe on every make, because the data ports are inputs meanwhile.
 */
void backpack_read_mcp23008(struct backpack *backpack)
{
	struct fault ignored;
	struct i2c i2c;

	if (open_chip(&i2c, backpack, &ignored))
		return;

	for (const struct pin_map *map = pin_maps; map->name; map++) {
		if (map->chip != CHIP_MCP23008 || !map->rw)
			continue;
		set_ports(&i2c, CHIP_MCP23008, 0);
		i2c_write_register(&i2c, MCP23008_GPPU, map->busy);
		i2c_write_register(&i2c, MCP23008_IODIR, map->data);
		if (panel_answers(&i2c, map))
			backpack->map = map;
	}
	i2c_close(&i2c);

	if (!backpack->map)
		backpack_put_back(backpack);
}

/*
 * An ST7032 that another program has started shows text even if it is driven as an
 * AiP31068, but only until the next power cut. So we turn its drive voltage off first.
 * An AiP31068 takes the same instructions for harmless ones.
 */
void backpack_blank_st7032(const struct backpack *backpack)
{
	static const unsigned char instructions[] = { 0x39, 0x60, 0x38 };
	struct fault ignored;
	struct i2c i2c;

	if (open_chip(&i2c, backpack, &ignored))
		return;

	for (size_t i = 0; i < ARRAY_SIZE(instructions); i++) {
		i2c_write_register(&i2c, 0, instructions[i]);
		usleep(SETTLE_US);
	}
	i2c_close(&i2c);
}

/* Give an expander that may not be a display's the outputs that it had. */
void backpack_put_back(const struct backpack *backpack)
{
	struct fault ignored;
	struct i2c i2c;

	if (open_chip(&i2c, backpack, &ignored))
		return;

	if (backpack->chip == CHIP_PCF8574)
		i2c_write(&i2c, backpack->before[0]);
	if (backpack->chip == CHIP_MCP23008)
		for (size_t i = 0; i < ARRAY_SIZE(mcp23008_registers); i++)
			i2c_write_register(&i2c, mcp23008_registers[i], backpack->before[i]);
	i2c_close(&i2c);
}

/* Make the overlay line for @backpack with @map, or with the default pin map if that is NULL. */
void backpack_line(const struct backpack *backpack, const struct pin_map *map,
		   struct overlay_line *line)
{
	const char *chip = "";
	struct fault ignored;

	if (backpack->chip == CHIP_MCP23008)
		chip = ",mcp23008";
	else if (backpack->chip == CHIP_CONTROLLER)
		chip = ",aip31068";
	else if (backpack->site.address == WRITE_ONLY_ADDRESS)
		chip = ",aip31068=off";

	*line = (struct overlay_line){ .overlay = OVERLAY_BACKPACK };
	line_set(line, &ignored, "bus=%u,addr=%#x%s%s%s", backpack->site.adapter.number,
		 backpack->site.address, chip, map ? map->params : "",
		 map && is_lit_when_low(backpack, map) ? ",bl_active_low" : "");
}
