// SPDX-License-Identifier: GPL-2.0-only
/* Tells which GPIOs and PWM channels the overlays take for a LINE. */
#include "overlay/gpios.h"
#include "overlay/parameters.h"

/* In the order of a Pi 5's channels. Earlier boards have only two, so GPIOs share them. */
static const long pwm_gpios[] = { 12, 13, 18, 19 };

long line_gpio(const struct overlay_line *line, enum param param)
{
	if (parameters[param].kind != VALUE_PIN || (line_is_i2c(line) && param != PARAM_PIN_PWM) ||
	    (param == PARAM_PIN_BL && line_has(line, PARAM_PIN_PWM)))
		return LINE_NONE;

	return line_get(line, param);
}

bool line_takes_gpio(const struct overlay_line *line, long gpio)
{
	for (enum param param = 0; param < PARAM_COUNT; param++)
		if (line_gpio(line, param) == gpio)
			return true;

	return false;
}

long line_light_gpio(const struct overlay_line *line)
{
	return line_gpio(line, line_has(line, PARAM_PIN_PWM) ? PARAM_PIN_PWM : PARAM_PIN_BL);
}

int pwm_channel(long gpio, bool on_pi5)
{
	for (size_t i = 0; i < ARRAY_SIZE(pwm_gpios); i++)
		if (gpio == pwm_gpios[i])
			return on_pi5 ? i : i % 2;

	return -1;
}

bool line_has_pwm(const struct overlay_line *line)
{
	return line_has(line, PARAM_PIN_PWM) || line_has(line, PARAM_PIN_CONTRAST);
}

bool line_depends_on_board(const struct overlay_line *line)
{
	for (enum param param = PARAM_PIN_PWM; param <= PARAM_PIN_CONTRAST; param++) {
		long gpio = line_get(line, param);

		if (pwm_channel(gpio, true) != pwm_channel(gpio, false))
			return true;
	}

	return false;
}

void line_without_pwm(struct overlay_line *line)
{
	struct fault none;

	if (!line_is_i2c(line) && line_has(line, PARAM_PIN_PWM))
		line_set(line, &none, "pin_bl=%ld", line_get(line, PARAM_PIN_PWM));
	for (enum param param = PARAM_PIN_PWM; param <= PARAM_PI5; param++)
		line_unset(line, param);
}
