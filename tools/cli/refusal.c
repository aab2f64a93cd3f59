// SPDX-License-Identifier: GPL-2.0-only
/* Tells the user of a refusal that will pass, once for as long as it lasts. */
#include <errno.h>

#include "cli/command.h"
#include "cli/refusal.h"

/* Takes the result of each try. Returns it, or 0 for a refusal that will pass. */
int bear_refusal(const struct panel *panel, int err, const struct fault *fault)
{
	static int last;

	if (!panel_refusal_passes(panel, err)) {
		last = 0;
		return err;
	}
	if (err != last)
		warn_user("%s (lcdctl goes on)", fault->text);
	last = err;

	return 0;
}

/* As panel_open(), but this waits for as long as another program keeps the panel to itself. */
int open_patiently(struct panel_file *file, const struct panel *panel, struct fault *fault)
{
	int refusal, err;

	do {
		refusal = panel_open(file, panel, fault);
		err = bear_refusal(panel, refusal, fault);
		if (refusal && !err)
			err = panel_poll(panel, NULL, 0, RETRY_MS, fault);
	} while (refusal && !err);

	return err;
}
