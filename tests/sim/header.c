// SPDX-License-Identifier: GPL-2.0-only
/*
 * The header of a Raspberry Pi, with wires to the panel. A PWM channel reaches a GPIO only
 * while that pin is switched to it, which is the job of the pin controller here.
 */
#include <linux/device.h>
#include <linux/of.h>
#include <linux/pinctrl/machine.h>
#include <linux/pinctrl/pinctrl.h>
#include <linux/pinctrl/pinmux.h>
#include <linux/slab.h>

#include "sim.h"

#define GPIO_IN	0

/* In the order of the numbers in brcm,function */
static const char * const function_names[] = {
	"gpio_in", "gpio_out", "alt5", "alt4", "alt0", "alt1", "alt2", "alt3"
};

static const struct {
	u8 gpio, function, channel, channel_on_pi5;
} pwm_pins[] = {
	{ 12, 4, 0, 0 }, { 13, 4, 1, 1 }, { 18, 2, 0, 2 }, { 19, 2, 1, 3 },
};

static char name_texts[SIM_GPIOS][sizeof("gpio27")];
static const char *names[SIM_GPIOS];
static struct pinctrl_pin_desc pins[SIM_GPIOS];

/* Pass each channel's duty on to what its pin is wired to. The caller holds the lock. */
void sim_route_pwm(struct sim *sim)
{
	struct sim_header *header = &sim->header;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(pwm_pins); i++) {
		u8 channel = header->is_pi5 ? pwm_pins[i].channel_on_pi5 : pwm_pins[i].channel;
		unsigned int duty = header->duties[channel];

		if (header->functions[pwm_pins[i].gpio] != pwm_pins[i].function)
			continue;
		if (sim->wires[pwm_pins[i].gpio] == SIM_WIRE_TO_V0)
			sim->v0 = duty;
		else if (BIT(sim->wires[pwm_pins[i].gpio]) == SIM_LIGHT)
			sim_feed_light(sim, sim->inverted & SIM_LIGHT ? 100 - duty : duty);
	}
}

static int count_groups(struct pinctrl_dev *controller)
{
	return SIM_GPIOS;
}

static const char *name_group(struct pinctrl_dev *controller, unsigned int gpio)
{
	return names[gpio];
}

static int list_pins(struct pinctrl_dev *controller, unsigned int gpio, const unsigned int **list,
		     unsigned int *count)
{
	*list = &pins[gpio].number;
	*count = 1;

	return 0;
}

/* Our overlays name one pin in each node. */
static int read_node(struct pinctrl_dev *controller, struct device_node *node,
		     struct pinctrl_map **map, unsigned int *count)
{
	u32 gpio, function;

	if (of_property_read_u32(node, "brcm,pins", &gpio) || gpio >= SIM_GPIOS ||
	    of_property_read_u32(node, "brcm,function", &function) ||
	    function >= ARRAY_SIZE(function_names))
		return -EINVAL;

	*map = kzalloc(sizeof(**map), GFP_KERNEL);
	if (!*map)
		return -ENOMEM;

	(*map)->type = PIN_MAP_TYPE_MUX_GROUP;
	(*map)->data.mux.group = names[gpio];
	(*map)->data.mux.function = function_names[function];
	*count = 1;

	return 0;
}

static void free_map(struct pinctrl_dev *controller, struct pinctrl_map *map, unsigned int count)
{
	kfree(map);
}

static int count_functions(struct pinctrl_dev *controller)
{
	return ARRAY_SIZE(function_names);
}

static const char *name_function(struct pinctrl_dev *controller, unsigned int function)
{
	return function_names[function];
}

static int list_groups(struct pinctrl_dev *controller, unsigned int function,
		       const char * const **list, unsigned int *count)
{
	*list = names;
	*count = SIM_GPIOS;

	return 0;
}

static int switch_pin(struct pinctrl_dev *controller, unsigned int function, unsigned int gpio)
{
	struct sim *sim = pinctrl_dev_get_drvdata(controller);

	/* The GPIO controller has the same switch, so this takes a line from whoever drives it. */
	if (function == GPIO_IN)
		sim->gpio.direction_input(&sim->gpio, gpio);

	spin_lock_irq(&sim->lock);
	sim->header.functions[gpio] = function;
	sim_route_pwm(sim);
	spin_unlock_irq(&sim->lock);

	return 0;
}

int sim_add_pin_controller(struct sim *sim)
{
	static const struct pinctrl_ops group_ops = {
		.get_groups_count = count_groups,
		.get_group_name = name_group,
		.get_group_pins = list_pins,
		.dt_node_to_map = read_node,
		.dt_free_map = free_map,
	};
	static const struct pinmux_ops function_ops = {
		.get_functions_count = count_functions,
		.get_function_name = name_function,
		.get_function_groups = list_groups,
		.set_mux = switch_pin,
	};
	static struct pinctrl_desc desc = {
		.name = "header",
		.pins = pins,
		.npins = SIM_GPIOS,
		.pctlops = &group_ops,
		.pmxops = &function_ops,
		.owner = THIS_MODULE,
	};
	unsigned int gpio;

	for (gpio = 0; gpio < SIM_GPIOS; gpio++) {
		snprintf(name_texts[gpio], sizeof(name_texts[gpio]), "gpio%u", gpio);
		names[gpio] = name_texts[gpio];
		pins[gpio] = (struct pinctrl_pin_desc){ .number = gpio, .name = names[gpio] };
	}

	return PTR_ERR_OR_ZERO(devm_pinctrl_register(sim->dev, &desc, sim));
}
