// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file sets the contrast, either in a chip that has a register for it or through a
 * filtered PWM on the pin V0. The lower V0 is, the darker the text.
 */
#include <linux/device.h>
#include <linux/math.h>
#include <linux/property.h>
#include <linux/pwm.h>
#include <linux/sched.h>

#include "contrast.h"
#include "worker.h"

#include "../compat.h"

/* About 0.65 V from a 3.3 V PWM, at which most 5 V modules are readable */
#define DEFAULT_CONTRAST	80

/* The PWM runs only while the panel has power. */
static int apply(struct splc780_contrast *contrast, unsigned int percent)
{
	struct pwm_state state;
	int err;

	if (contrast->worker)
		splc780_worker_set(contrast->worker, SPLC780_SET_CONTRAST,
				   DIV_ROUND_CLOSEST(percent * SPLC780_MAX_CONTRAST, 100));
	if (!contrast->pwm)
		return 0;

	pwm_init_state(contrast->pwm, &state);
	pwm_set_relative_duty_cycle(&state, contrast->powered ? 100 - percent : 0, 100);
	state.enabled = true;

	err = pwm_apply_might_sleep(contrast->pwm, &state);
	if (err || contrast->powered)
		return err;

	/* A disabled PWM may keep its last level, which is why it was set low first. */
	state.enabled = false;

	return pwm_apply_might_sleep(contrast->pwm, &state);
}

/**
 * splc780_contrast_set() - set the contrast, and wait until the panel has it
 * @contrast: the contrast
 * @percent: 0 to 100
 *
 * Context: Process context. It takes the contrast's lock, and the caller must not hold
 * the display's.
 * Return: 0, or the PWM's error.
 */
int splc780_contrast_set(struct splc780_contrast *contrast, unsigned int percent)
{
	int err;

	mutex_lock(&contrast->lock);
	err = apply(contrast, percent);
	if (!err)
		WRITE_ONCE(contrast->percent, percent);
	mutex_unlock(&contrast->lock);

	/* A chip that is not there gets the value when it returns. */
	if (contrast->worker)
		splc780_worker_wait(contrast->worker, TASK_KILLABLE);

	return err;
}

/**
 * splc780_contrast_power() - start or stop the PWM, as the panel's supply comes or goes
 * @contrast: the contrast
 * @on: the panel has power
 *
 * Context: Process context. It takes the contrast's lock.
 * Return: 0, or the PWM's error.
 */
int splc780_contrast_power(struct splc780_contrast *contrast, bool on)
{
	int err = 0;

	mutex_lock(&contrast->lock);
	if (on || contrast->powered) {
		contrast->powered = on;
		err = apply(contrast, contrast->percent);
	}
	mutex_unlock(&contrast->lock);

	return err;
}

/**
 * splc780_contrast_probe() - find out how the contrast is set, if at all
 * @contrast: zeroed
 * @dev: the panel's device
 * @worker: sends the contrast to a chip that sets its own
 *
 * Context: Probe. It may sleep, and needs no lock.
 * Return: 0, or a negative error that has been logged. That may be -EPROBE_DEFER.
 */
int splc780_contrast_probe(struct splc780_contrast *contrast, struct device *dev,
			   struct splc780_worker *worker)
{
	struct pwm_device *pwm;

	mutex_init(&contrast->lock);
	contrast->percent = worker->bus->controller->contrast;
	if (contrast->percent)
		contrast->worker = worker;

	if (!device_property_present(dev, "pwms"))
		return 0;
	if (contrast->worker)
		return dev_err_probe(dev, -EINVAL,
				     "pwms is not for a chip that sets its own contrast\n");

	pwm = devm_pwm_get(dev, NULL);
	if (IS_ERR(pwm))
		return dev_err_probe(dev, PTR_ERR(pwm), "pwms needs a free PWM for the contrast\n");
	if (!pwm->args.period)
		return dev_err_probe(dev, -EINVAL, "pwms needs a period above 0\n");

	contrast->pwm = pwm;
	contrast->percent = DEFAULT_CONTRAST;

	return 0;
}
