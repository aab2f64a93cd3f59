// SPDX-License-Identifier: GPL-2.0-only
/* The keys run on the kernel's own drivers, which only a device tree can give pins to. */
#include <stdio.h>
#include <unistd.h>

#include "cli/command.h"
#include "cmd/add-keys.h"
#include "saved/shared-pins.h"
#include "system/header.h"
#include "system/key-drivers.h"
#include "system/tree-line.h"

/* This is no refusal, since the owner may be turning that function off for the same boot. */
static void warn_of_users(const struct overlay_line *line)
{
	struct overlay_line running;
	struct gpiochip header;
	char user[OWNER_SIZE];

	if (!pi_header_gpiochip(&header))
		return;
	keys_from_tree(&running);

	for (enum param param = PARAM_PIN_PREV; param <= PARAM_PIN_B; param++) {
		long pin = line_get(line, param);

		if (pin != LINE_NONE && !line_takes_gpio(&running, pin) &&
		    (pi_pin_has_owner(&header, pin, user) ||
		     gpiochip_pin_is_taken(&header, pin, user)))
			warn_user("%s is in use, by %s; turn that off, or take another pin",
				  line->params[param].typed, user);
	}
}

static void note_old_line(const struct entry *entry, void *text)
{
	if (entry->applies && !entry->fault)
		line_print(&entry->line, text);
}

int add_keys(const struct overlay_line *line)
{
	char old[LINE_SIZE] = "", text[LINE_SIZE];
	struct fault fault;
	const char *path;

	if (geteuid())
		return fail("no permission to save the keys; use sudo");

	config_txt_each_keys(note_old_line, old, &fault);
	if (line_check(line, &fault) || check_gpios(line, &fault) ||
	    check_shared_pins(line, &fault) || save_keys(line, &path, &fault))
		return fail("%s", fault.text);

	warn_of_users(line);
	if (check_key_drivers(line, &fault))
		warn_user("%s", fault.text);

	printf("The line is saved in %s.\n", path);
	if (*old && strcmp(old, line_print(line, text)))
		printf("It takes the place of %s.\n", old);
	printf("It holds from the next boot. Then try the keys with \"lcdctl keys\".\n");

	return EXIT_SUCCESS;
}
