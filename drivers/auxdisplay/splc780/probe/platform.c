// SPDX-License-Identifier: GPL-2.0-only
/*
 * This is the platform driver, for panels on GPIO lines. It claims the lines as
 * outputs that are low, in an order that is safe for the chip, and makes a bus of
 * them.
 */
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "../bus/gpio.h"
#include "../bus/provider.h"
#include "drivers.h"
#include "panel.h"
#include "properties.h"

static int claim(struct device *dev, const char *function, unsigned int index, const char *name,
		 struct gpio_desc **line)
{
	int err;

	*line = devm_gpiod_get_index(dev, function, index, GPIOD_OUT_LOW);
	err = PTR_ERR_OR_ZERO(*line) ?: splc780_adopt_line(dev, *line, name);
	if (err)
		return dev_err_probe(dev, err, "%s-gpios needs a free line for %s\n",
				     function, name);

	splc780_gpio_flush_write(*line);

	return 0;
}

static int claim_data(struct device *dev, struct splc780_gpio *gpio)
{
	struct gpio_descs *data = devm_gpiod_get_array(dev, "data", GPIOD_OUT_LOW);
	int err = PTR_ERR_OR_ZERO(data);
	unsigned int i;

	for (i = 0; i < gpio->width && !err; i++) {
		char name[] = "LCD DBn";

		name[sizeof(name) - 2] = '8' - gpio->width + i;
		err = splc780_adopt_line(dev, data->desc[i], name);
		gpio->chips[0].lines[i] = data->desc[i];
		gpio->chips[1].lines[i] = data->desc[i];
	}

	return err ? dev_err_probe(dev, err, "data-gpios needs %u free lines\n", gpio->width) : 0;
}

static int claim_lines(struct device *dev, struct splc780_gpio *gpio)
{
	static const char * const names[] = { "LCD E", "LCD E2" };
	unsigned int i;
	int err = 0;

	/*
	 * Lower E first. An expander starts with E and R/W high, so the chip is driving the
	 * data lines until then.
	 */
	for (i = 0; i < gpio->bus.chips && !err; i++)
		err = claim(dev, "enable", i, names[i], &gpio->chips[i].lines[gpio->width]);
	udelay(1);

	if (!err && gpiod_count(dev, "rw") > 0)
		err = claim(dev, "rw", 0, "LCD R/W", &gpio->rw);

	return err ?: claim(dev, "rs", 0, "LCD RS", &gpio->rs) ?: claim_data(dev, gpio);
}

static int splc780_platform_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct splc780_config config = {
		.spec.chips = max(gpiod_count(dev, "enable"), 0),
		.spec.glyph_codes = SPLC780_GLYPH_CODES,
		.enable_property = "enable-gpios",
	};
	struct splc780_gpio *gpio;
	int err;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	err = splc780_read_properties(dev, &config, &gpio->bus);
	if (err)
		return err;

	gpio->width = gpiod_count(dev, "data");
	if (gpio->width != 4 && gpio->width != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios must have 4 or 8 lines\n");
	if (gpio->bus.read_back && gpiod_count(dev, "rw") < 1)
		return dev_err_probe(dev, -EINVAL, "sunplus,read-back needs rw-gpios\n");

	err = claim_lines(dev, gpio);
	if (err)
		return err;

	/* Lines that sleep are on an expander, whose bus other devices need too. */
	if (gpiod_cansleep(gpio->chips[0].lines[0]) ||
	    gpiod_cansleep(gpio->chips[0].lines[gpio->width]))
		err = splc780_share_join(&gpio->bus.share, dev, gpio);
	if (err)
		return err;

	splc780_gpio_init(gpio);

	return splc780_panel_probe(dev, &config, &gpio->bus);
}

static void splc780_platform_shutdown(struct platform_device *pdev)
{
	splc780_panel_shutdown(&pdev->dev);
}

static const struct of_device_id splc780_platform_of_match[] = {
	{ .compatible = "sunplus,splc780" },
	{ .compatible = "hit,hd44780" },
	{ }
};
MODULE_DEVICE_TABLE(of, splc780_platform_of_match);

struct platform_driver splc780_platform_driver = {
	.probe = splc780_platform_probe,
	.shutdown = splc780_platform_shutdown,
	.driver = {
		.name = "splc780",
		.of_match_table = splc780_platform_of_match,
		.pm = pm_sleep_ptr(&splc780_panel_pm_ops),
	},
};
