// SPDX-License-Identifier: GPL-2.0-only
/* Getting the GPIO lines, under names that tell a user of gpioinfo what each is for. */
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>

#include "../panel.h"

#include "../compat.h"

/*
 * Have the panel unbound before @provider is, and resumed after it. fw_devlink
 * may be off, and gives up on providers whose driver is loaded late.
 */
int splc780_depend_on(struct device *dev, struct device *provider)
{
	if (!provider || !provider->driver)
		return 0;

	return device_link_add(dev, provider, DL_FLAG_AUTOREMOVE_CONSUMER) ? 0 : -EINVAL;
}

int splc780_adopt_line(struct device *dev, struct gpio_desc *line, const char *name)
{
	return gpiod_set_consumer_name(line, name) ?: splc780_depend_on(dev, gpio_provider(line));
}

static int claim(struct device *dev, const char *function, unsigned int index, const char *name,
		 struct gpio_desc **line)
{
	int err;

	*line = devm_gpiod_get_index(dev, function, index, GPIOD_OUT_LOW);
	err = PTR_ERR_OR_ZERO(*line) ?: splc780_adopt_line(dev, *line, name);
	if (err)
		return dev_err_probe(dev, err, "%s-gpios needs a free line for %s\n",
				     function, name);

	return 0;
}

static int claim_data(struct device *dev, struct splc780_bus *bus)
{
	struct gpio_descs *data = devm_gpiod_get_array(dev, "data", GPIOD_OUT_LOW);
	int err = PTR_ERR_OR_ZERO(data);
	unsigned int i;

	for (i = 0; i < bus->width && !err; i++) {
		char name[] = "LCD DBn";

		name[sizeof(name) - 2] = '8' - bus->width + i;
		err = splc780_adopt_line(dev, data->desc[i], name);
		bus->chips[0].lines[i] = data->desc[i];
		bus->chips[1].lines[i] = data->desc[i];
	}

	return err ? dev_err_probe(dev, err, "data-gpios needs %u free lines\n", bus->width) : 0;
}

/* Get the lines that @bus has been told about. */
int splc780_claim_bus(struct device *dev, struct splc780_bus *bus)
{
	static const char * const enable_names[] = { "LCD E", "LCD E2" };
	unsigned int i;
	int err = 0;

	/* E goes low first: an expander starts with all lines high, when the chip drives DB. */
	for (i = 0; i < bus->chip_count && !err; i++)
		err = claim(dev, "enable", i, enable_names[i], &bus->chips[i].lines[bus->width]);
	udelay(1);

	if (!err && gpiod_count(dev, "rw") > 0)
		err = claim(dev, "rw", 0, "LCD R/W", &bus->rw);

	return err ?: claim(dev, "rs", 0, "LCD RS", &bus->rs) ?: claim_data(dev, bus);
}
