// SPDX-License-Identifier: GPL-2.0-only
/*
 * The edge interrupts of a Pi's header. As on a Pi, an edge that comes while its
 * interrupt is masked is lost, and a handler has to read the line to learn its level.
 */
#include <linux/irq.h>
#include <linux/irqdesc.h>

#include "sim.h"

static struct sim_header *header_of(struct irq_data *data)
{
	struct sim *sim = gpiochip_get_data(irq_data_get_irq_chip_data(data));

	return &sim->header;
}

static void acknowledge(struct irq_data *data)
{
}

static void mask(struct irq_data *data)
{
	clear_bit(irqd_to_hwirq(data), &header_of(data)->unmasked);
	gpiochip_disable_irq(irq_data_get_irq_chip_data(data), irqd_to_hwirq(data));
}

static void unmask(struct irq_data *data)
{
	gpiochip_enable_irq(irq_data_get_irq_chip_data(data), irqd_to_hwirq(data));
	set_bit(irqd_to_hwirq(data), &header_of(data)->unmasked);
}

static int set_type(struct irq_data *data, unsigned int type)
{
	return type == IRQ_TYPE_EDGE_BOTH ? 0 : -EINVAL;
}

/* The caller is in an interrupt, and does not hold the lock. */
void sim_raise_interrupts(struct sim *sim, unsigned long edges)
{
	unsigned int line;

	for_each_set_bit(line, &edges, SIM_GPIOS)
		if (test_bit(line, &sim->header.unmasked))
			generic_handle_domain_irq(sim->gpio.irq.domain, line);
}

/* Call this before the GPIO controller is added. */
void sim_offer_interrupts(struct sim *sim)
{
	static const struct irq_chip chip = {
		.name = "header",
		.irq_ack = acknowledge,
		.irq_mask = mask,
		.irq_unmask = unmask,
		.irq_set_type = set_type,
		.flags = IRQCHIP_IMMUTABLE,
		GPIOCHIP_IRQ_RESOURCE_HELPERS,
	};

	gpio_irq_chip_set_chip(&sim->gpio.irq, &chip);
	sim->gpio.irq.handler = handle_edge_irq;
}
