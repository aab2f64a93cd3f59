// SPDX-License-Identifier: GPL-2.0-only
/* Has the files in pages/ built into the tool, and picks the one that suits the panel. */
#include "status/built-in.h"

/* For each size, the assembler makes a string of its file. */
asm(".pushsection .rodata\n"
	".irp size, 16x4, 40x2, 16x2, 16x1, 8x1\n"
	"page_\\size: .incbin \"status/pages/\\size\\().txt\"\n"
	".byte 0\n"
	".endr\n"
	".popsection");

#pragma GCC visibility push(hidden)
extern const char page_16x4[], page_40x2[], page_16x2[], page_16x1[], page_8x1[];
#pragma GCC visibility pop

/* A panel gets the first that fits on it. */
static const struct {
	unsigned int width, height;
	const char *text;
} pages[] = {
	{ 16, 4, page_16x4 },
	{ 40, 2, page_40x2 },
	{ 16, 2, page_16x2 },
	{ 16, 1, page_16x1 },
	{ 0, 0, page_8x1 },
};

/* In these pages the temperature always ends its row, so it is easily cut where there is none. */
int read_built_in(struct template *template, const struct layout *glass, struct fault *fault)
{
	bool cut = !has_temperature();
	char text[MAX_PAGE_BYTES];
	size_t i = 0, length = 0;

	while (pages[i].width > glass->width || pages[i].height > glass->height)
		i++;

	for (const char *at = pages[i].text; *at;) {
		if (cut && !strncmp(at, "{temp}", strlen("{temp}")))
			at = strchrnul(at, '\n');
		else
			text[length++] = *at++;
	}

	return template_read(template, "the built-in page", text, length, fault);
}
