/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads files as people save them, and changes several of them together or not at all. */
#ifndef LCDCTL_TEXT_FILE_H
#define LCDCTL_TEXT_FILE_H

#include "util/fault.h"

#define MAX_FILE_SIZE	(256 * 1024)
#define MAX_FILES	64
#define BACKUP_SUFFIX	".lcdctl-old"

/**
 * struct text_file - a file, and the changes that are planned for it
 * @path: its name, as it was asked for
 * @real_path: the same with links followed, so that writing keeps them
 * @exists: if not, it reads as empty
 * @size: how many bytes it has
 * @bytes: those bytes, and a NUL
 * @words: a copy of them, in which file_next_row() ends each row's text with a NUL
 * @dropped: for each byte, whether it is to go
 * @inserted: rows that are to be added, each ending in a bare newline; or NULL
 * @insert_at: before which byte
 */
struct text_file {
	char path[PATH_MAX];
	char real_path[PATH_MAX];
	bool exists;
	size_t size;
	char bytes[MAX_FILE_SIZE + 2];
	char *words;
	bool *dropped;
	char *inserted;
	size_t insert_at;
};

/**
 * struct file_row - one line of a file. It starts zeroed.
 * @number: from 1
 * @start: its first byte
 * @end: the first byte of the next row
 * @text: what it says, with no comment and no blanks around it
 * @offset: where that starts in the file
 * @comment_length: the bytes of its comment, with the blanks between that and @text; or 0
 */
struct file_row {
	unsigned int number;
	size_t start;
	size_t end;
	const char *text;
	size_t offset;
	size_t comment_length;
};

/**
 * struct edit - the files that have been read. It starts zeroed.
 * @files: each of them, once
 * @count: how many there are
 */
struct edit {
	struct text_file *files[MAX_FILES];
	size_t count;
};

/* Those that return a number give 0 or -errno. */
int edit_open(struct edit *edit, const char *path, struct text_file **file, struct fault *fault);
int edit_commit(struct edit *edit, struct fault *fault);
void edit_close(struct edit *edit);

bool file_next_row(struct text_file *file, struct file_row *row);
void file_drop(struct text_file *file, size_t start, size_t end);
/* A comment that is kept stays behind as a row of its own. */
void file_drop_row(struct text_file *file, const struct file_row *row, bool keep_comment);
/* Put @rows in place of @row, whose comment goes to the end of the first of them. */
int file_replace_row(struct text_file *file, const struct file_row *row, const char *rows,
		     struct fault *fault);
int file_insert(struct text_file *file, size_t at, const char *rows, struct fault *fault);
/* The file after its changes, for the caller to free; NULL if memory is short */
char *file_result(const struct text_file *file);

#endif
