// SPDX-License-Identifier: GPL-2.0-only
/* Contrast: the chip's own, or a filtered PWM on V0. The lower V0 is, the darker the text. */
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

	/* A disabled PWM may keep its output, so that had to be low first. */
	state.enabled = false;

	return pwm_apply_might_sleep(contrast->pwm, &state);
}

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
