// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file keeps panels from using more than 60% of a bus that other devices need too. For
 * each moment that the panels use the bus, they owe it a moment of rest, and they have to
 * stop when that debt gets too large. So in any stretch of time they use at most half of it,
 * plus half of the largest debt, which makes 1.15 s of any two seconds. The rest of the 60%
 * is room for the transfer that each panel has under way.
 *
 * Steady work, such as a marquee, stops at a smaller debt. That keeps a reserve, with which
 * an update after a pause can go at full speed.
 */
#include <linux/device.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/spinlock.h>

#include "pace.h"
#include "share.h"

#define STEADY_DEBT_MS	100
#define MAX_DEBT_MS	300

/* Protects the list, and the times in each account. No other lock is taken under it. */
static DEFINE_SPINLOCK(shares_lock);
static LIST_HEAD(shares);

static ktime_t debt_is_down_to(struct splc780_share *share, unsigned int ms)
{
	ktime_t time;

	spin_lock(&shares_lock);
	time = ktime_sub_ms(share->paid_at, ms);
	spin_unlock(&shares_lock);

	return time;
}

/**
 * splc780_share_next_turn() - tell when work that is in no hurry may go on
 * @share: the panel's account
 *
 * Context: Process context. It takes only a spinlock of its own.
 * Return: A time, which is past if there is no need to wait.
 */
ktime_t splc780_share_next_turn(struct splc780_share *share)
{
	return debt_is_down_to(share, STEADY_DEBT_MS);
}

/* The panel has used its bus from @since until now. Sleeps if the debt is now too large. */
void splc780_share_charge(struct splc780_share *share, ktime_t since)
{
	struct splc780_share *each;
	ktime_t now;

	spin_lock(&shares_lock);
	now = ktime_get();
	/* The time spent in line behind another panel has been charged already. */
	since = max(since, share->busy_until);
	list_for_each_entry(each, &shares, node) {
		if (each->bus != share->bus)
			continue;
		if (!share->exempt)
			each->paid_at = max(each->paid_at, since) + 2 * ktime_sub(now, since);
		each->busy_until = now;
	}
	spin_unlock(&shares_lock);

	if (!share->exempt)
		splc780_sleep_until(debt_is_down_to(share, MAX_DEBT_MS));
}

static void leave(void *data)
{
	struct splc780_share *share = data;

	spin_lock(&shares_lock);
	list_del(&share->node);
	spin_unlock(&shares_lock);
}

/**
 * splc780_share_join() - limit a panel's use of its bus, until it is unbound
 * @share: the panel's account, zeroed
 * @dev: the panel
 * @bus: any address that is the same for all panels on that bus
 *
 * Context: Probe. It may sleep, and needs no lock.
 * Return: 0 or a negative error code.
 */
int splc780_share_join(struct splc780_share *share, struct device *dev, const void *bus)
{
	share->bus = bus;

	spin_lock(&shares_lock);
	list_add(&share->node, &shares);
	spin_unlock(&shares_lock);

	return devm_add_action_or_reset(dev, leave, share);
}
