/* SPDX-License-Identifier: GPL-2.0-only */
/* The panels on a slow bus share it, so that they leave time for other devices. */
#ifndef SPLC780_SHARE_H
#define SPLC780_SHARE_H

#include <linux/ktime.h>
#include <linux/types.h>

struct device;

/**
 * struct splc780_share - a panel's account of the time on its bus
 * @node: in the list of all accounts
 * @bus: identifies the bus, and is the same for all panels on it; NULL for no limit
 * @exempt: somebody waits for this panel, so its traffic is not charged
 * @paid_at: when the bus will have rested for as long as the panels have used it
 * @busy_until: when the last transfer of any panel on the bus ended
 */
struct splc780_share {
	struct list_head node;
	const void *bus;
	bool exempt;
	ktime_t paid_at;
	ktime_t busy_until;
};

int splc780_share_join(struct splc780_share *share, struct device *dev, const void *bus);
void splc780_share_charge(struct splc780_share *share, ktime_t since);
ktime_t splc780_share_next_turn(struct splc780_share *share);

#endif
