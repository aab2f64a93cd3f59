// SPDX-License-Identifier: GPL-2.0-only
/* Collects the devices that --keys names, and passes them on to the commands below this one. */
#include "cli/choose-keys.h"
#include "cli/choose-panel.h"
#include "cli/command.h"
#include "util/strings.h"

/* It has a path on each line, since the names in /dev/input/by-path have colons. */
#define KEYS_VARIABLE	"LCDCTL_KEYS"

/* A mistake ends the program. */
void name_keys(struct key_paths *named, const char *path)
{
	if (!*path || strchr(path, '\n'))
		usage_error("--keys takes the path of a device, such as " INPUT_FOLDER "/event0");
	if (named->count == MAX_KEY_DEVICES)
		usage_error("--keys may be given %u times at most", MAX_KEY_DEVICES);
	named->paths[named->count++] = path;
}

/* Unless the user has named devices, take those that the environment names. */
void inherit_keys(struct key_paths *named)
{
	static char paths[MAX_KEY_DEVICES * PATH_MAX];

	if (named->count)
		return;
	strscpy(paths, inherited(KEYS_VARIABLE) ?: "", sizeof(paths));
	for (char *path = strtok(paths, "\n"); path; path = strtok(NULL, "\n"))
		name_keys(named, path);
}

/* The paths are made absolute, since a script may change its folder before it asks. */
void hand_keys_down(const struct key_paths *named)
{
	char paths[MAX_KEY_DEVICES * PATH_MAX], folder[PATH_MAX];

	*paths = '\0';
	for (size_t i = 0; i < named->count; i++) {
		if (*named->paths[i] != '/' && realpath(".", folder))
			append(paths, sizeof(paths), "%s/", folder);
		append(paths, sizeof(paths), "%s\n", named->paths[i]);
	}
	setenv(KEYS_VARIABLE, paths, 1);
}
