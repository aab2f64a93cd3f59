/* SPDX-License-Identifier: GPL-2.0-only */
/* Most panels have a pot for the contrast. On some, software can set it. */
#ifndef SPLC780_CONTRAST_H
#define SPLC780_CONTRAST_H

#include <linux/mutex.h>
#include <linux/types.h>

struct device;
struct splc780_worker;

/**
 * struct splc780_contrast - the contrast, where software can set it
 * @pwm: the PWM on V0, or NULL
 * @worker: the worker, if the chip sets its own contrast; else NULL
 * @lock: protects the rest
 * @percent: the contrast
 * @powered: the panel has power, and so may have a voltage on V0
 */
struct splc780_contrast {
	struct pwm_device *pwm;
	struct splc780_worker *worker;
	struct mutex lock;	/* taken before the worker's */
	unsigned int percent;
	bool powered;
};

/**
 * splc780_contrast_is_there() - tell whether software can set the contrast
 * @contrast: the contrast
 *
 * Context: Any. It takes no lock.
 * Return: True if there is a PWM, or the chip sets its own.
 */
static inline bool splc780_contrast_is_there(const struct splc780_contrast *contrast)
{
	return contrast->pwm || contrast->worker;
}

int splc780_contrast_probe(struct splc780_contrast *contrast, struct device *dev,
			   struct splc780_worker *worker);
int splc780_contrast_set(struct splc780_contrast *contrast, unsigned int percent);
int splc780_contrast_power(struct splc780_contrast *contrast, bool on);

#endif
