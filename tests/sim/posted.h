/* SPDX-License-Identifier: GPL-2.0-only */
/* When a GPIO controller at the far end of a link, as on a Pi 5, gets what the CPU sent. */
#ifndef SIM_POSTED_H
#define SIM_POSTED_H

#include <linux/types.h>

enum sim_posting {
	SIM_NOT_POSTED,
	SIM_FIRST_IS_LATE,
	SIM_ANY_IS_LATE,
};

struct sim_link {
	enum sim_posting posting;
	u32 seed;
	/* When the last access arrived, which may be still to come */
	u64 arrived;
};

u64 sim_link_write(struct sim_link *link, u64 now);
u64 sim_link_read(struct sim_link *link, u64 now);

#endif
