// SPDX-License-Identifier: GPL-2.0-only
/*
 * A platform device that is a GPIO controller with a panel on its lines, and
 * the switch in the panel's supply. rig/panel/tree.py writes its device tree node.
 */
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/regulator/driver.h>
#include <linux/sched.h>

#include "sim.h"

static int begin_call(struct sim *sim)
{
	ktime_t cost = (sim->calls + 1 == sim->late_call ? 150 : sim->call_us) * NSEC_PER_USEC;

	if (cost) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&cost, HRTIMER_MODE_REL);
	}

	return READ_ONCE(sim->failing) ? -EREMOTEIO : 0;
}

/*
 * The panel's time, up to which it is brought. Posted writes are applied ahead of
 * theirs, and this never goes back. The caller holds the lock.
 */
u64 sim_now(struct sim *sim)
{
	u64 now = max(ktime_get_ns(), sim->link.arrived);

	if (sim->target.ops)
		sim_play(sim, now);

	return now;
}

void sim_set_light(struct sim *sim, unsigned int percent)
{
	sim->light_changes += sim->light != percent;
	sim->light = percent;
}

/* A GPIO or a PWM gives the light this much, which an expander's port may then switch off. */
void sim_feed_light(struct sim *sim, unsigned int percent)
{
	bool cut_off = sim->light_on_port && !sim->panel.counters[SIM_PORT_LIGHT];

	sim->light_feed = percent;
	sim_set_light(sim, cut_off ? 0 : percent);
}

void sim_shoot_frame(struct sim *sim, u64 now)
{
	struct sim_glass *frame;

	if (!sim->filming || sim->frames == SIM_FILM_FRAMES)
		return;

	frame = &sim->film[sim->frames];
	sim_panel_look(&sim->panel, now, frame);
	if (memcmp(frame, frame - 1, sizeof(*frame)))
		sim->frames++;
}

/* Change @pins, all at one instant. */
static int sim_drive(struct sim *sim, u16 pins, u16 driven, u16 levels)
{
	int err = begin_call(sim);
	unsigned long flags;
	u64 now;

	if (err)
		return err;

	spin_lock_irqsave(&sim->lock, flags);
	now = sim_link_write(&sim->link, ktime_get_ns());
	sim->calls++;
	sim->driven = (sim->driven & ~pins) | (driven & pins);
	sim->levels = (sim->levels & ~pins) | ((levels ^ sim->inverted) & pins);
	if (pins & SIM_LIGHT)
		sim_feed_light(sim, sim->driven & sim->levels & SIM_LIGHT ? 100 : 0);
	/* Of an I2C module, only the light can be on a line. */
	if (!sim->target.ops) {
		sim_panel_drive(&sim->panel, now, sim->driven, sim->levels);
		sim_shoot_frame(sim, now);
	}
	spin_unlock_irqrestore(&sim->lock, flags);

	return 0;
}

static int sim_sense(struct sim *sim, u16 pins)
{
	int levels = begin_call(sim);
	unsigned long flags;
	u64 now;

	if (levels)
		return levels;

	spin_lock_irqsave(&sim->lock, flags);
	sim->calls++;
	now = sim_link_read(&sim->link, ktime_get_ns());
	levels = (sim_panel_sense(&sim->panel, now, pins) ^ sim->inverted) & pins;
	spin_unlock_irqrestore(&sim->lock, flags);

	while (sim->link.posting && ktime_get_ns() < now + sim->read_ns)
		cpu_relax();

	return levels;
}

/* The panel's pins at the other end of these lines */
static u16 to_pins(const struct sim *sim, unsigned long lines)
{
	unsigned int line;
	u16 pins = 0;

	/* The benchmark counts the model's own time, so it does not map lines that need no map. */
	if (!sim->header.is_there)
		return lines;

	for_each_set_bit(line, &lines, SIM_GPIOS)
		if (sim->wires[line] < SIM_PINS)
			pins |= BIT(sim->wires[line]);

	return pins;
}

static int get_direction(struct gpio_chip *gc, unsigned int line)
{
	struct sim *sim = gpiochip_get_data(gc);

	return sim->outputs & BIT(line) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

/* As on a Raspberry Pi, this also takes the line from any other function, such as a PWM. */
static int set_direction(struct sim *sim, unsigned int line, bool output, bool level)
{
	u16 pin = to_pins(sim, BIT(line));
	int err = sim_drive(sim, pin, output ? pin : 0, level ? pin : 0);

	if (!err) {
		assign_bit(line, &sim->outputs, output);
		sim->header.functions[line] = output;
	}

	return err;
}

static int direction_input(struct gpio_chip *gc, unsigned int line)
{
	return set_direction(gpiochip_get_data(gc), line, false, false);
}

static int direction_output(struct gpio_chip *gc, unsigned int line, int level)
{
	return set_direction(gpiochip_get_data(gc), line, true, level);
}

/* A line that does not lead to the panel may have a contact on it. */
static bool is_high(const struct sim *sim, unsigned int line, u16 pin_levels)
{
	if (sim->wires[line] < SIM_PINS)
		return pin_levels & BIT(sim->wires[line]);

	return READ_ONCE(sim->contacts.high) & BIT(line);
}

static int get_multiple(struct gpio_chip *gc, unsigned long *mask, unsigned long *bits)
{
	struct sim *sim = gpiochip_get_data(gc);
	int levels = sim_sense(sim, to_pins(sim, *mask));
	unsigned int line;

	if (levels < 0)
		return levels;

	for_each_set_bit(line, mask, SIM_GPIOS)
		__assign_bit(line, bits, is_high(sim, line, levels));

	return 0;
}

static int get(struct gpio_chip *gc, unsigned int line)
{
	struct sim *sim = gpiochip_get_data(gc);
	int levels = sim_sense(sim, to_pins(sim, BIT(line)));

	return levels < 0 ? levels : is_high(sim, line, levels);
}

static int set_multiple(struct gpio_chip *gc, unsigned long *mask, unsigned long *bits)
{
	struct sim *sim = gpiochip_get_data(gc);

	return sim_drive(sim, to_pins(sim, *mask), sim->driven, to_pins(sim, *mask & *bits));
}

static int set(struct gpio_chip *gc, unsigned int line, int level)
{
	unsigned long mask = BIT(line), bits = level ? mask : 0;

	return set_multiple(gc, &mask, &bits);
}

static void void_set_multiple(struct gpio_chip *gc, unsigned long *mask, unsigned long *bits)
{
	set_multiple(gc, mask, bits);
}

static void void_set(struct gpio_chip *gc, unsigned int line, int level)
{
	set(gc, line, level);
}

/* Older kernels take no error from these. */
#define SETTER(name) \
	__builtin_choose_expr(__same_type(sim->gpio.set, &set), name, void_##name)

static int add_wires(struct sim *sim)
{
	struct device_node *node = sim->dev->of_node;
	unsigned int line;

	sim->light_feed = 100;
	if (of_property_read_u32_array(node, "header-wires", sim->wires, SIM_GPIOS)) {
		for (line = 0; line < SIM_PINS; line++)
			sim->wires[line] = line;
		return 0;
	}

	sim->header.is_there = true;
	sim->header.is_pi5 = of_property_read_bool(node, "pi5");
	if (to_pins(sim, GENMASK(SIM_GPIOS - 1, 0)) & SIM_LIGHT)
		sim->light_feed = 0;
	/* An I2C module's inverter is behind its port, and the expander knows of it already. */
	if (sim->target.ops)
		sim->inverted = 0;

	return IS_ENABLED(CONFIG_PINMUX) ? sim_add_pin_controller(sim) : -ENODEV;
}

static int add_gpio(struct sim *sim)
{
	sim->gpio = (struct gpio_chip){
		.label = dev_name(sim->dev),
		.parent = sim->dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = sim->header.is_there ? SIM_GPIOS : SIM_PINS,
		.can_sleep = sim->call_us,
		.get_direction = get_direction,
		.direction_input = direction_input,
		.direction_output = direction_output,
		.get_multiple = get_multiple,
		.get = get,
		.set_multiple = SETTER(set_multiple),
		.set = SETTER(set),
		.set_config = sim->header.is_there ? sim_set_pull : NULL,
	};
	if (IS_ENABLED(CONFIG_GPIOLIB_IRQCHIP) && sim->header.is_there)
		sim_offer_interrupts(sim);

	return devm_gpiochip_add_data(sim->dev, &sim->gpio, sim);
}

static int switch_power(struct sim *sim, bool on)
{
	unsigned long flags;
	u64 now;

	spin_lock_irqsave(&sim->lock, flags);
	now = sim_now(sim);
	if (sim->target.ops && !on)
		sim_ports_preset(&sim->target, 0, 0);
	sim_panel_power(&sim->panel, now, on);
	sim->panel.counters[SIM_DRIVEN_WITHOUT_POWER] += !on && sim->v0;
	spin_unlock_irqrestore(&sim->lock, flags);

	return 0;
}

static int vdd_enable(struct regulator_dev *rdev)
{
	return switch_power(rdev_get_drvdata(rdev), true);
}

static int vdd_disable(struct regulator_dev *rdev)
{
	return switch_power(rdev_get_drvdata(rdev), false);
}

static int vdd_is_enabled(struct regulator_dev *rdev)
{
	struct sim *sim = rdev_get_drvdata(rdev);

	return sim->panel.powered;
}

static int add_supply(struct sim *sim)
{
	static const struct regulator_ops ops = {
		.enable = vdd_enable,
		.disable = vdd_disable,
		.is_enabled = vdd_is_enabled,
	};
	static const struct regulator_desc desc = {
		.name = "vdd",
		.of_match = "vdd",
		.ops = &ops,
		.type = REGULATOR_VOLTAGE,
		.owner = THIS_MODULE,
	};
	struct regulator_config config = { .dev = sim->dev, .driver_data = sim };

	if (!of_property_read_bool(sim->dev->of_node, "switched-supply"))
		return switch_power(sim, true);

	return PTR_ERR_OR_ZERO(devm_regulator_register(sim->dev, &desc, &config));
}

static int sim_probe(struct platform_device *pdev)
{
	struct device_node *node = pdev->dev.of_node;
	struct sim_segment segments[4];
	const char *kind = "splc780";
	u32 grounded = 0, slots = 8;
	struct sim *sim;
	int words;

	sim = devm_kzalloc(&pdev->dev, sizeof(*sim), GFP_KERNEL);
	if (!sim)
		return -ENOMEM;

	words = of_property_read_variable_u32_array(node, "segments", (u32 *)segments, 4,
						    sizeof(segments) / sizeof(u32));
	if (words < 0)
		return words;

	sim->dev = &pdev->dev;
	platform_set_drvdata(pdev, sim);
	spin_lock_init(&sim->lock);
	sim_panel_init(&sim->panel, segments, words / 4, false);
	of_property_read_u32(node, "grounded-pins", &grounded);
	sim_panel_ground(&sim->panel, grounded);
	of_property_read_u32(node, "posting", &sim->link.posting);
	of_property_read_u32(node, "inverted-pins", &sim->inverted);
	of_property_read_u32(node, "call-us", &sim->call_us);

	of_property_read_string(node, "controller", &kind);
	of_property_read_u32(node, "glyph-slots", &slots);
	if (!sim_panel_fit(&sim->panel, kind, slots, of_property_read_bool(node, "five-volts")))
		return -EINVAL;

	/* The adapter's clients may use all that comes before it. */
	return sim_add_target(sim) ?: add_wires(sim) ?: add_supply(sim) ?: add_gpio(sim) ?:
	       sim_add_pwm(sim) ?: sim_add_contacts(sim) ?: sim_add_adapter(sim) ?:
	       sim_add_debugfs(sim);
}

/* The driver has had its turn, and debugfs is out of reach by now. */
static void sim_shutdown(struct platform_device *pdev)
{
	struct sim *sim = platform_get_drvdata(pdev);
	struct sim_glass glass;

	spin_lock_irq(&sim->lock);
	sim_panel_look(&sim->panel, sim_now(sim), &glass);
	spin_unlock_irq(&sim->lock);
	pr_emerg("%s at shutdown\n", dev_name(sim->dev));
	print_hex_dump(KERN_EMERG, "glass: ", DUMP_PREFIX_NONE, 32, 1, &glass, sizeof(glass),
		       false);
	pr_emerg("light: %u\n", sim->light);
}

static const struct of_device_id sim_of_match[] = {
	{ .compatible = "simulated-lcd" },
	{ }
};

static struct platform_driver sim_driver = {
	.probe = sim_probe,
	.shutdown = sim_shutdown,
	.driver = {
		.name = "lcd-sim",
		.of_match_table = sim_of_match,
	},
};
module_platform_driver(sim_driver);

MODULE_DESCRIPTION("A pin-level character LCD, for tests");
MODULE_LICENSE("GPL");
