// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the pages' files, and reads those that have changed. It looks at them by name each time,
 * so it does not matter how an editor saves, or whether the folder was there at the start.
 */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/command.h"
#include "status/book.h"
#include "status/built-in.h"
#include "util/files.h"

#define BUILT_IN	""

/* Only at the start is a pipe waited for, as in "lcdctl status <(echo '{time}')". */
static int read_page(const struct book *book, struct leaf *leaf, struct fault *fault)
{
	bool may_wait = *book->files && !book->is_open;
	int fd = open(leaf->path, O_RDONLY | O_NOCTTY | (may_wait ? 0 : O_NONBLOCK));
	char bytes[MAX_PAGE_BYTES + 1];
	ssize_t count;

	if (fd < 0)
		return refuse(fault, -EIO, "%s: %s", leaf->path, strerror(errno));
	count = may_wait ? read_to_end(fd, bytes, sizeof(bytes)) : read(fd, bytes, sizeof(bytes));
	if (count < 0)
		describe(fault, "%s: %s", leaf->path, strerror(errno));
	close(fd);

	return count < 0 ? -EIO : template_read(&leaf->template, leaf->path, bytes, count, fault);
}

/* A pipe can be read only once, so its stamp stays the same. */
static void take_stamp(struct leaf *leaf)
{
	struct stat file;

	if (!*leaf->path)
		snprintf(leaf->stamp, sizeof(leaf->stamp), "%d", has_temperature());
	else if (stat(leaf->path, &file))
		snprintf(leaf->stamp, sizeof(leaf->stamp), "%d", errno);
	else if (S_ISREG(file.st_mode))
		snprintf(leaf->stamp, sizeof(leaf->stamp), "%llu %lld %lld.%ld",
			 (unsigned long long)file.st_ino, (long long)file.st_size,
			 (long long)file.st_ctim.tv_sec, file.st_ctim.tv_nsec);
}

/* Take the page over from @old if it has not changed. So a bad one is named only once. */
static void add_page(struct book *book, struct book *old, const char *path)
{
	struct leaf *leaf = &book->leaves[book->count];
	struct fault fault;

	if (book->count == MAX_PAGES) {
		if (!*book->trouble.text)
			describe(&book->trouble, "%s: only the first %u pages are shown", path,
				 MAX_PAGES);
		return;
	}
	*leaf = (struct leaf){ .path = strdup(path) };
	if (!leaf->path)
		return;
	book->count++;
	take_stamp(leaf);

	for (struct leaf *was = old->leaves; was < old->leaves + old->count; was++) {
		if (!was->path || strcmp(was->path, path))
			continue;
		leaf->alert = was->alert;
		if (!strcmp(was->stamp, leaf->stamp)) {
			leaf->template = was->template;
			free(was->path);
			*was = (struct leaf){};
			return;
		}
	}

	if (*path ? read_page(book, leaf, &fault) :
		    read_built_in(&leaf->template, &book->glass, &fault)) {
		warn_user("%s", fault.text);
		book->has_failed = true;
	}
}

/* As the shell's *.txt, which leaves out the hidden files and the backups of editors */
static int is_page(const struct dirent *entry)
{
	return !fnmatch("*.txt", entry->d_name, FNM_PERIOD);
}

static void add_folder(struct book *book, struct book *old)
{
	struct dirent **entries = NULL;
	int count = scandir(book->folder, &entries, is_page, alphasort);
	char path[PATH_MAX];

	if (count < 0 && errno != ENOENT)
		describe(&book->trouble, "%s: %s", book->folder, strerror(errno));
	if (count <= 0)
		add_page(book, old, BUILT_IN);

	for (int i = 0; i < count; i++) {
		snprintf(path, sizeof(path), "%s/%s", book->folder, entries[i]->d_name);
		add_page(book, old, path);
		free(entries[i]);
	}
	free(entries);
}

/* The old pages go last, so that a value which is still wanted keeps its reading and its worker. */
void book_update(struct book *book)
{
	struct book old = *book;

	book->count = 0;
	*book->trouble.text = '\0';
	for (char **file = book->files; *file; file++)
		add_page(book, &old, *file);
	if (!*book->files)
		add_folder(book, &old);
	book->is_open = true;

	if (*book->trouble.text && strcmp(book->trouble.text, old.trouble.text)) {
		warn_user("%s", book->trouble.text);
		book->has_failed = true;
	}
	book_close(&old);
}

void book_close(struct book *book)
{
	while (book->count--) {
		template_free(&book->leaves[book->count].template);
		free(book->leaves[book->count].path);
	}
	book->count = 0;
}

static bool is_blank_screen(const struct view *screen)
{
	for (size_t y = 0; y < ARRAY_SIZE(screen->rows); y++)
		if (screen->rows[y].length)
			return false;

	return true;
}

/*
 * Move @mark on to a screen that is not blank, of one of these @pages whose condition holds, if it
 * is not at one. Returns false at the end.
 */
bool book_find_screen(const struct book *book, u32 pages, struct bookmark *mark,
		      struct view *screen)
{
	while (mark->page < book->count) {
		const struct template *template = &book->leaves[mark->page].template;

		if (!(pages & BIT(mark->page)) || !page_holds(template) ||
		    !fill_in(screen, template, &book->glass, mark->row, &mark->done))
			*mark = (struct bookmark){ .page = mark->page + 1 };
		else if (is_blank_screen(screen))
			mark->row += book->glass.height;
		else
			return true;
	}
	*screen = (struct view){};

	return false;
}
