// SPDX-License-Identifier: GPL-2.0-only
/*
 * Contacts that close to ground: those of buttons and of a knob, on a Pi's header or on an
 * expander's ports. They know nothing of presses, clicks or bounce. rig/panel/keys.py works those
 * out as a list of moves, and a timer plays that list while the guest goes about its business.
 */
#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/mm.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/string.h>
#include <linux/version.h>

#include "sim.h"

/*
 * Work out the header's levels. A line that is open and has no pull-up floats, and keeps the level
 * that it had. Returns the lines that have changed. The caller holds the lock.
 */
static unsigned long settle(struct sim_contacts *contacts)
{
	unsigned long before = contacts->high;

	contacts->high = (before | contacts->pulled_up) & ~contacts->closed;

	return contacts->high ^ before;
}

/* The GPIO controller's set_config(). Like a Pi's, it has no debounce of its own. */
int sim_set_pull(struct gpio_chip *gc, unsigned int line, unsigned long config)
{
	enum pin_config_param pull = pinconf_to_config_param(config);
	struct sim *sim = gpiochip_get_data(gc);
	unsigned long flags;

	if (pull != PIN_CONFIG_BIAS_PULL_UP && pull != PIN_CONFIG_BIAS_DISABLE)
		return -ENOTSUPP;

	spin_lock_irqsave(&sim->lock, flags);
	__assign_bit(line, &sim->contacts.pulled_up, pull == PIN_CONFIG_BIAS_PULL_UP);
	settle(&sim->contacts);
	spin_unlock_irqrestore(&sim->lock, flags);

	return 0;
}

static enum hrtimer_restart make_move(struct hrtimer *timer)
{
	struct sim *sim = container_of(timer, struct sim, contacts.timer);
	struct sim_contacts *contacts = &sim->contacts;
	const struct sim_move *move = &contacts->moves[contacts->next++];
	unsigned long flags, edges;

	spin_lock_irqsave(&sim->lock, flags);
	contacts->moved_at = sim_now(sim);
	contacts->closed = move->gpios;
	sim_target_press(&sim->target, move->ports);
	edges = settle(contacts);
	spin_unlock_irqrestore(&sim->lock, flags);

	if (IS_ENABLED(CONFIG_GPIOLIB_IRQCHIP) && sim->header.is_there)
		sim_raise_interrupts(sim, edges);
	if (contacts->next == contacts->count)
		return HRTIMER_NORESTART;

	hrtimer_add_expires_ns(timer, (u64)move[1].after_us * NSEC_PER_USEC);

	return HRTIMER_RESTART;
}

/* Begin to play the moves that a test has written, unless earlier ones are still playing. */
int sim_play_moves(struct sim *sim, const void __user *from, size_t size)
{
	struct sim_contacts *contacts = &sim->contacts;
	struct sim_move *moves;

	if (!size || size % sizeof(*moves))
		return -EINVAL;
	if (hrtimer_active(&contacts->timer))
		return -EBUSY;

	moves = vmemdup_user(from, size);
	if (IS_ERR(moves))
		return PTR_ERR(moves);

	kvfree(contacts->moves);
	contacts->moves = moves;
	contacts->count = size / sizeof(*moves);
	contacts->next = 0;
	hrtimer_start(&contacts->timer, (u64)moves->after_us * NSEC_PER_USEC, HRTIMER_MODE_REL);

	return 0;
}

static void stop_playing(void *data)
{
	struct sim_contacts *contacts = data;

	hrtimer_cancel(&contacts->timer);
	kvfree(contacts->moves);
}

int sim_add_contacts(struct sim *sim)
{
	struct hrtimer *timer = &sim->contacts.timer;

#if LINUX_VERSION_MAJOR == 6 && LINUX_VERSION_PATCHLEVEL < 13
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	timer->function = make_move;
#else
	hrtimer_setup(timer, make_move, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
#endif

	return devm_add_action_or_reset(sim->dev, stop_playing, &sim->contacts);
}
