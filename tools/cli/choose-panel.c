// SPDX-License-Identifier: GPL-2.0-only
/* Gives a command the panel that -d names, or the preview that --preview asks for. */
#include "cli/choose-panel.h"
#include "cli/command.h"

/* The value of a variable in the environment, or NULL if it has none or is empty */
char *inherited(const char *variable)
{
	char *value = getenv(variable);

	return value && *value ? value : NULL;
}

/* Each option is NULL if it was not given. A mistake in them ends the program. */
int choose_panel(struct panel *panel, const char *wanted, const char *preview_size,
		 struct fault *fault)
{
	if (!preview_size)
		return panel_find(panel, wanted ?: inherited(PANEL_VARIABLE), fault);
	if (wanted)
		usage_error("-d and --preview do not go together: a preview touches no display");
	if (panel_preview(panel, preview_size, fault))
		usage_error("%s", fault->text);

	return 0;
}
