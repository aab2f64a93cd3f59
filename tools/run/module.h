/* SPDX-License-Identifier: GPL-2.0-only */
/* An I2C module in memory: an expander with a display on its ports, or a chip that speaks I2C. */
#ifndef LCDCTL_MODULE_H
#define LCDCTL_MODULE_H

#include "chip/spec.h"
#include "model/hd44780.h"
#include "overlay/line.h"

#define NIBBLE_LINES		4
#define MCP23008_REGISTERS	11

enum module_kind { MODULE_PCF8574, MODULE_MCP23008, MODULE_AIP31068, MODULE_ST7032 };

/**
 * struct port_map - the port that each line is on, as a bit, or 0 if it is not wired
 * @rs: RS
 * @rw: R/W
 * @enable: the E of each controller
 * @data: DB4 to DB7
 * @light: the backlight's switch
 * @light_active_low: the light is on while that port is low
 */
struct port_map {
	u8 rs;
	u8 rw;
	u8 enable[SPLC780_MAX_CHIPS];
	u8 data[NIBBLE_LINES];
	u8 light;
	bool light_active_low;
};

/**
 * struct controller - a chip, and the state of its side of the bus
 * @chip: its memory and modes
 * @eight_bit: it takes each strobe for a whole byte
 * @second_nibble: it has had one half of a byte
 * @first_nibble: that half
 * @addressed: it has had a whole byte
 */
struct controller {
	struct hd44780 chip;
	bool eight_bit;
	bool second_nibble;
	u8 first_nibble;
	bool addressed;
};

/**
 * struct module - a module
 * @kind: the chip that answers on the bus
 * @is_ws0010: the controller is that of an OLED
 * @map: how the expander is wired
 * @controllers: the second serves the lower half of a 40x4
 * @driven: the expander's ports that the program has given a level
 * @levels: those levels
 * @registers: an MCP23008's
 * @pointer: the one of those that is next
 * @second_table: an ST7032 has its other set of instructions on
 * @in_icons: an ST7032's data goes to its icons
 * @before_blanking: is called before each instruction that may blank some of the glass
 */
struct module {
	enum module_kind kind;
	bool is_ws0010;
	struct port_map map;
	struct controller controllers[SPLC780_MAX_CHIPS];
	u8 driven;
	u8 levels;
	u8 registers[MCP23008_REGISTERS];
	u8 pointer;
	bool second_table;
	bool in_icons;
	void (*before_blanking)(struct module *module, u8 instruction);
};

void module_init(struct module *module);
void module_wire(struct module *module, const struct overlay_line *line);
bool is_for_pcf8574(const u8 *bytes, size_t count);
void module_write(struct module *module, const u8 *bytes, size_t count);
bool module_read(struct module *module, u8 *bytes, size_t count);
int module_light(const struct module *module);

#endif
