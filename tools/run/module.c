// SPDX-License-Identifier: GPL-2.0-only
/* Turns I2C messages into levels on an expander's ports, and those into bytes for the chip. */
#include "run/module.h"

enum { MCP_IODIR, MCP_IPOL, MCP_IOCON = 5, MCP_GPPU, MCP_INTF, MCP_INTCAP, MCP_GPIO, MCP_OLAT };

#define MCP_IOCON_BITS		0x3e
#define  MCP_POINTER_STAYS	0x20

/* In the byte that opens a message to an AiP31068 or an ST7032 */
#define CONTROL_ONE_BYTE	0x80
#define CONTROL_RS		0x40

#define ST7032_SECOND_TABLE	0x01
#define ST7032_FIRST_SWAPPED	0x10
#define ST7032_ICONS		0x40
#define ST7032_LAST_SWAPPED	0x7f
/* A WS0010 takes these two bits of Cursor Shift to mean its mode and its converter. */
#define WS0010_POWER_MASK	0xf3
#define WS0010_POWER		0x13

/* The nibble that switches a chip to four lines, followed by the first half of Function Set */
#define SWITCH_AND_FUNCTION	0x22

/* An expander starts as after its reset, and the controller as the driver has left it. */
void module_init(struct module *module)
{
	*module = (struct module){ .registers[MCP_IODIR] = 0xff };
	for (unsigned int i = 0; i < SPLC780_MAX_CHIPS; i++)
		hd44780_init(&module->controllers[i].chip);
}

static u8 port_of(const struct overlay_line *line, enum param param)
{
	return line_get(line, param) == LINE_NONE ? 0 : BIT(line_get(line, param));
}

/* @line is a backpack's. The module keeps what it has been sent. */
void module_wire(struct module *module, const struct overlay_line *line)
{
	module->kind = line_get(line, PARAM_MCP23008) ? MODULE_MCP23008 :
		       line_get(line, PARAM_AIP31068) ? MODULE_AIP31068 :
		       line_get(line, PARAM_ST7032) ? MODULE_ST7032 : MODULE_PCF8574;
	module->is_ws0010 = line_get(line, PARAM_WS0010);
	module->map = (struct port_map){
		.rs = port_of(line, PARAM_PIN_RS),
		.rw = port_of(line, PARAM_PIN_RW),
		.enable = { port_of(line, PARAM_PIN_EN), port_of(line, PARAM_PIN_EN2) },
		.light = port_of(line, PARAM_PIN_BL),
		.light_active_low = line_get(line, PARAM_BL_ACTIVE_LOW),
	};
	for (unsigned int i = 0; i < NIBBLE_LINES; i++)
		module->map.data[i] = port_of(line, PARAM_PIN_D4 + i);
}

/*
 * Follow what a WS0010 or an ST7032 has beyond an HD44780. Returns true if that is all that the
 * instruction does: it sets voltages or icons, which are the driver's.
 */
static bool take_extension(struct module *module, u8 code)
{
	if (module->is_ws0010)
		return (code & WS0010_POWER_MASK) == WS0010_POWER;
	if (module->kind != MODULE_ST7032)
		return false;

	if (hd44780_is(code, SPLC780_FUNCTION)) {
		module->second_table = code & ST7032_SECOND_TABLE;
		return false;
	}
	if (module->second_table && code >= ST7032_FIRST_SWAPPED && code <= ST7032_LAST_SWAPPED) {
		module->in_icons |= (code & 0xf0) == ST7032_ICONS;
		return true;
	}
	if (code >= SPLC780_SET_LOCATION || code < SPLC780_ENTRY)
		module->in_icons = false;

	return false;
}

static void instruct(struct module *module, struct controller *controller, u8 code)
{
	bool is_function = hd44780_is(code, SPLC780_FUNCTION);

	if (take_extension(module, code))
		return;

	if (code == SPLC780_CLEAR || (is_function && !(code & SPLC780_FUNCTION_TWO_LINES)) ||
	    (hd44780_is(code, SPLC780_CONTROL) && !(code & SPLC780_CONTROL_DISPLAY)))
		module->before_blanking(module, code);
	if (is_function)
		controller->eight_bit = code & SPLC780_FUNCTION_8BIT;
	hd44780_instruct(&controller->chip, code);
}

static void deliver(struct module *module, struct controller *controller, bool is_data, u8 byte)
{
	if (!is_data)
		instruct(module, controller, byte);
	else if (!module->in_icons)
		hd44780_store(&controller->chip, byte);
}

/* The display pulls its own lines up, all but E, while the expander does not drive them. */
static u8 pin_levels(const struct module *module)
{
	const struct port_map *map = &module->map;
	u8 pulled_up = map->rs | map->rw;

	for (unsigned int i = 0; i < NIBBLE_LINES; i++)
		pulled_up |= map->data[i];

	return (module->levels & module->driven) | (pulled_up & ~module->driven);
}

/* E has fallen. @levels are those from before, since some programs change them at that moment. */
static void strobe(struct module *module, struct controller *controller, u8 levels)
{
	const struct port_map *map = &module->map;
	bool is_data = levels & map->rs;
	u8 nibble = 0, byte;

	for (unsigned int i = 0; i < NIBBLE_LINES; i++)
		nibble |= levels & map->data[i] ? BIT(i) : 0;

	if (!controller->eight_bit && !controller->second_nibble) {
		controller->second_nibble = true;
		controller->first_nibble = nibble;
		return;
	}

	/* DB0 to DB3 are not wired, and so they are high. */
	byte = controller->eight_bit ? nibble << 4 | 0x0f : controller->first_nibble << 4 | nibble;
	/* A program that begins like this counts on a chip that has only just got power. */
	controller->second_nibble = !controller->addressed && !is_data &&
				    byte == SWITCH_AND_FUNCTION;
	controller->addressed = true;

	if (!(levels & map->rw))
		deliver(module, controller, is_data, byte);
	else if (is_data)
		hd44780_step(&controller->chip);
}

static void drive_ports(struct module *module, u8 driven, u8 levels)
{
	u8 before = pin_levels(module);

	module->driven = driven;
	module->levels = levels;
	for (unsigned int i = 0; i < SPLC780_MAX_CHIPS; i++)
		if (before & ~pin_levels(module) & module->map.enable[i])
			strobe(module, &module->controllers[i], before);
}

/* The ports that a controller holds low, because it is being read */
static u8 ports_held_low(const struct module *module)
{
	const struct port_map *map = &module->map;
	u8 levels = pin_levels(module), low = 0;

	for (unsigned int i = 0; i < SPLC780_MAX_CHIPS; i++) {
		const struct controller *controller = &module->controllers[i];
		u8 answer = hd44780_peek(&controller->chip, levels & map->rs);

		if (!(levels & map->rw) || !(levels & map->enable[i]))
			continue;
		if (!controller->second_nibble)
			answer >>= 4;
		for (unsigned int line = 0; line < NIBBLE_LINES; line++)
			low |= answer & BIT(line) ? 0 : map->data[line];
	}

	return low;
}

/* The number of the register that the next byte belongs to. There may be no such register. */
static unsigned int mcp_next(struct module *module)
{
	unsigned int number = module->pointer;

	if (!(module->registers[MCP_IOCON] & MCP_POINTER_STAYS))
		module->pointer = number == MCP_OLAT ? MCP_IODIR : number + 1;

	return number;
}

static void mcp_write(struct module *module, u8 byte)
{
	unsigned int number = mcp_next(module);
	u8 *registers = module->registers;

	if (number == MCP_GPIO)
		number = MCP_OLAT;
	if (number <= MCP_GPPU || number == MCP_OLAT)
		registers[number] = number == MCP_IOCON ? byte & MCP_IOCON_BITS : byte;
	drive_ports(module, ~registers[MCP_IODIR], registers[MCP_OLAT]);
}

static u8 mcp_read(struct module *module)
{
	const u8 *registers = module->registers;
	u8 sensed = (pin_levels(module) | registers[MCP_GPPU]) & ~ports_held_low(module);
	unsigned int number = mcp_next(module);

	if (number == MCP_GPIO)
		return ((sensed ^ registers[MCP_IPOL]) & ~module->driven) |
		       (registers[MCP_OLAT] & module->driven);

	return number <= MCP_OLAT ? registers[number] : 0;
}

static void native_write(struct module *module, const u8 *bytes, const u8 *end)
{
	while (end - bytes >= 2) {
		u8 control = *bytes++;

		do
			deliver(module, module->controllers, control & CONTROL_RS, *bytes++);
		while (bytes < end && !(control & CONTROL_ONE_BYTE));
	}
}

/* Whether a message could only be meant for a PCF8574: it is one byte, and names no register. */
bool is_for_pcf8574(const u8 *bytes, size_t count)
{
	return count == 1 && *bytes > MCP_OLAT;
}

/* Take one message from the program. */
void module_write(struct module *module, const u8 *bytes, size_t count)
{
	switch (module->kind) {
	case MODULE_PCF8574:
		for (size_t i = 0; i < count; i++)
			drive_ports(module, 0xff, bytes[i]);
		break;
	case MODULE_MCP23008:
		if (count)
			module->pointer = bytes[0];
		for (size_t i = 1; i < count; i++)
			mcp_write(module, bytes[i]);
		break;
	default:
		native_write(module, bytes, bytes + count);
	}
}

/* Fill in one message for the program. Returns false if the chip does not answer a read. */
bool module_read(struct module *module, u8 *bytes, size_t count)
{
	if (module->kind != MODULE_PCF8574 && module->kind != MODULE_MCP23008)
		return false;

	/* A PCF8574 starts with every port high. */
	for (size_t i = 0; i < count; i++)
		bytes[i] = module->kind == MODULE_MCP23008 ? mcp_read(module) :
			   (module->levels | ~module->driven) & ~ports_held_low(module);

	return true;
}

/* Returns 1 if a port switches the backlight on, 0 if it switches it off, or else -1. */
int module_light(const struct module *module)
{
	const struct port_map *map = &module->map;

	if (!(module->driven & map->light))
		return -1;

	return !(module->levels & map->light) == map->light_active_low;
}
