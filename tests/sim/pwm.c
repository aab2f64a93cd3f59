// SPDX-License-Identifier: GPL-2.0-only
/*
 * PWM channels. Channel 0 feeds the backlight, and 1 feeds V0 through a filter, unless they
 * are those of a Raspberry Pi's header.
 */
#include <linux/device.h>
#include <linux/pwm.h>
#include <linux/version.h>

#include "sim.h"

/* The simulation is built for Debian's 6.1, and 6.12 and later, so the version tells. */
#if LINUX_VERSION_MAJOR == 6 && LINUX_VERSION_PATCHLEVEL == 1
#define pwmchip_parent(chip)	((chip)->dev)

static struct pwm_chip *devm_pwmchip_alloc(struct device *dev, unsigned int npwm, size_t extra)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->dev = dev;
	chip->npwm = npwm;
	return chip;
}
#endif

static int apply(struct pwm_chip *chip, struct pwm_device *pwm, const struct pwm_state *state)
{
	struct sim *sim = dev_get_drvdata(pwmchip_parent(chip));
	unsigned int percent = state->enabled ? pwm_get_relative_duty_cycle(state, 100) : 0;
	unsigned long flags;

	if (state->polarity == PWM_POLARITY_INVERSED)
		percent = 100 - percent;

	spin_lock_irqsave(&sim->lock, flags);
	if (IS_ENABLED(CONFIG_PINMUX) && sim->header.is_there) {
		sim->header.duties[pwm->hwpwm] = percent;
		sim_route_pwm(sim);
	} else if (!pwm->hwpwm) {
		sim_set_light(sim, percent);
	} else if (state->enabled) {
		/* The PWM API allows a disabled output to go on as it was. */
		sim->v0 = percent;
		sim->panel.counters[SIM_DRIVEN_WITHOUT_POWER] += percent && !sim->panel.powered;
	}
	spin_unlock_irqrestore(&sim->lock, flags);

	return 0;
}

/* Whether a released channel goes on is up to its driver: pwm-bcm2835 has done both. */
static void release(struct pwm_chip *chip, struct pwm_device *pwm)
{
	struct sim *sim = dev_get_drvdata(pwmchip_parent(chip));
	unsigned long flags;

	if (!sim->pwm_stops)
		return;

	spin_lock_irqsave(&sim->lock, flags);
	if (pwm->hwpwm)
		sim->v0 = 0;
	else
		sim_set_light(sim, 0);
	spin_unlock_irqrestore(&sim->lock, flags);
}

int sim_add_pwm(struct sim *sim)
{
	static const struct pwm_ops ops = { .apply = apply, .free = release };
	struct pwm_chip *chip = devm_pwmchip_alloc(sim->dev,
						   sim->header.is_pi5 ? SIM_PWM_CHANNELS : 2, 0);

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	chip->ops = &ops;
	return devm_pwmchip_add(sim->dev, chip);
}
