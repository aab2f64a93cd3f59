// SPDX-License-Identifier: GPL-2.0-only
/*
 * A row ends in LF, CRLF or CR, or with the file. A byte-order mark is skipped.
 * A comment starts with a # at the start of a row or after a blank.
 *
 * A change is a list of bytes to drop and rows to insert, so every other byte stays
 * as it is. All new files, and the backups of the old ones, are first written under
 * temporary names and only then renamed. So a full or read-only disk changes nothing.
 * If a rename fails, or cannot be flushed to the disk, the old files are put back.
 */
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "saved/text-file.h"
#include "util/files.h"
#include "util/signals.h"
#include "util/strings.h"

#define NEW_SUFFIX	".lcdctl-new"
#define COPY_SUFFIX	".lcdctl-copy"
#define NAME_SIZE	(PATH_MAX + 16)
#define MAX_LINKS	40

/* How far the change to a file has come */
enum progress { UNCHANGED, STAGED, IN_PLACE };

static int refuse_file(struct fault *fault, int err, const char *verb, const char *path)
{
	if (err == -EACCES || err == -EPERM)
		return refuse(fault, -EACCES, "no permission to %s %s%s", verb, path,
			      geteuid() ? "; use sudo" : "");

	return refuse(fault, err, "cannot %s %s: %s", verb, path, strerror(-err));
}

static int load(struct text_file *file, struct fault *fault)
{
	int fd = open(file->real_path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	ssize_t count = fd < 0 ? -errno : read_to_end(fd, file->bytes, MAX_FILE_SIZE + 1);

	file->exists = fd >= 0;
	if (file->exists)
		close(fd);
	else if (count == -ENOENT)
		count = 0;
	if (count < 0)
		return refuse_file(fault, count, "read", file->path);

	file->size = count;
	if (file->size > MAX_FILE_SIZE)
		return refuse(fault, -EFBIG, "%s is longer than %d KiB", file->path,
			      MAX_FILE_SIZE / 1024);
	if (memchr(file->bytes, '\0', file->size))
		return refuse(fault, -EINVAL, "%s is in UTF-16, or is not text; save it as UTF-8",
			      file->path);

	file->words = strdup(file->bytes);
	file->dropped = calloc(file->size + 1, sizeof(bool));

	return file->words && file->dropped ? 0 : refuse_file(fault, -ENOMEM, "read", file->path);
}

static void free_file(struct text_file *file)
{
	free(file->words);
	free(file->dropped);
	free(file->inserted);
	free(file);
}

/* Unlike realpath(), this also follows a link to a file that does not exist yet. */
static void follow_links(const char *path, char real_path[PATH_MAX])
{
	char name[PATH_MAX], target[PATH_MAX];

	strscpy(name, path, PATH_MAX);
	for (unsigned int links = 0; !realpath(name, real_path); links++) {
		ssize_t length = readlink(name, target, sizeof(target) - 1);

		if (length < 0 || links == MAX_LINKS) {
			strscpy(real_path, name, PATH_MAX);
			return;
		}
		name[*target == '/' ? 0 : kbasename(name) - name] = '\0';
		append(name, PATH_MAX, "%.*s", (int)length, target);
	}
}

int edit_open(struct edit *edit, const char *path, struct text_file **file, struct fault *fault)
{
	char real_path[PATH_MAX];
	struct text_file *fresh;
	int err;

	if (strlen(path) >= PATH_MAX)
		return refuse_file(fault, -ENAMETOOLONG, "read", path);
	follow_links(path, real_path);

	for (size_t i = 0; i < edit->count; i++) {
		*file = edit->files[i];
		if (!strcmp((*file)->real_path, real_path))
			return 0;
	}
	if (edit->count == MAX_FILES)
		return refuse(fault, -EMFILE, "cannot read %s: %d files are the limit", path,
			      MAX_FILES);

	fresh = calloc(1, sizeof(*fresh));
	if (!fresh)
		return refuse_file(fault, -ENOMEM, "read", path);
	strscpy(fresh->path, path, PATH_MAX);
	strscpy(fresh->real_path, real_path, PATH_MAX);

	err = load(fresh, fault);
	if (err) {
		free_file(fresh);
		return err;
	}
	edit->files[edit->count++] = fresh;
	*file = fresh;

	return 0;
}

void edit_close(struct edit *edit)
{
	while (edit->count)
		free_file(edit->files[--edit->count]);
}

/* Step to the next row that says something. Returns false at the end of the file. */
bool file_next_row(struct text_file *file, struct file_row *row)
{
	if (!row->number && after(file->bytes, UTF8_MARK))
		row->end = strlen(UTF8_MARK);

	while (row->end < file->size) {
		char *text = file->words + row->end;
		size_t length = strcspn(file->bytes + row->end, "\r\n");
		bool has_comment = false;

		/* A file may be read again, and the last reading has put NULs into the copy. */
		memcpy(text, file->bytes + row->end, length);
		row->number++;
		row->start = row->end;
		row->end += length;
		row->end += file->bytes[row->end] == '\r';
		row->end += file->bytes[row->end] == '\n';

		text[length] = '\0';
		for (char *hash = strchr(text, '#'); hash; hash = strchr(hash + 1, '#')) {
			if (hash == text || isspace((unsigned char)hash[-1])) {
				*hash = '\0';
				has_comment = true;
				break;
			}
		}

		row->text = trim(text);
		row->offset = row->text - file->words;
		row->comment_length = has_comment ? text + length - strchr(row->text, 0) : 0;
		if (*row->text)
			return true;
	}

	return false;
}

void file_drop(struct text_file *file, size_t start, size_t end)
{
	while (start < end)
		file->dropped[start++] = true;
}

void file_drop_row(struct text_file *file, const struct file_row *row, bool keep_comment)
{
	file_drop(file, row->start,
		  keep_comment && row->comment_length ? row->offset + strlen(row->text) : row->end);
}

int file_replace_row(struct text_file *file, const struct file_row *row, const char *rows,
		     struct fault *fault)
{
	int first = strcspn(rows, "\n"), err;
	char *all;

	if (asprintf(&all, "%.*s%.*s%s", first, rows, (int)row->comment_length,
		     file->bytes + row->offset + strlen(row->text), rows + first) < 0)
		return refuse_file(fault, -ENOMEM, "change", file->path);

	file_drop_row(file, row, false);
	err = file_insert(file, row->start, all, fault);
	free(all);

	return err;
}

/* A file takes only one insertion, which is at the start of a row or at the end of the file. */
int file_insert(struct text_file *file, size_t at, const char *rows, struct fault *fault)
{
	if (file->inserted && file->insert_at != at)
		return refuse(fault, -EINVAL,
			      "%s is included under different sections; include it in one way only",
			      file->path);

	free(file->inserted);
	file->inserted = strdup(rows);
	file->insert_at = at;

	return file->inserted ? 0 : refuse_file(fault, -ENOMEM, "change", file->path);
}

/* New rows get the same line ending as the first row of the file. */
static const char *row_ending(const struct text_file *file)
{
	const char *newline = strchr(file->bytes, '\n');

	if (!newline)
		return strchr(file->bytes, '\r') ? "\r" : "\n";

	return newline > file->bytes && newline[-1] == '\r' ? "\r\n" : "\n";
}

static char *put_rows(const struct text_file *file, const char *result, char *end)
{
	const char *ending = row_ending(file);

	*end = '\0';
	if (end > result && !strchr("\r\n", end[-1]) && strcmp(result, UTF8_MARK))
		end = stpcpy(end, ending);

	for (const char *c = file->inserted; *c; c++) {
		if (*c == '\n')
			end = stpcpy(end, ending);
		else
			*end++ = *c;
	}

	return end;
}

char *file_result(const struct text_file *file)
{
	char *result = calloc(file->size + 2 * strlen(file->inserted ?: "") + sizeof("\r\n"), 1);
	char *end = result;

	for (size_t at = 0; result && at <= file->size; at++) {
		if (file->inserted && at == file->insert_at)
			end = put_rows(file, result, end);
		if (!file->dropped[at])
			*end++ = file->bytes[at];
	}

	return result;
}

static const char *name_beside(const struct text_file *file, const char *suffix,
			       char name[NAME_SIZE])
{
	snprintf(name, NAME_SIZE, "%s%s", file->real_path, suffix);

	return name;
}

static int write_beside(const struct text_file *file, const char *suffix, const char *text)
{
	char name[NAME_SIZE];
	struct stat old;
	int fd, err;

	unlink(name_beside(file, suffix, name));
	fd = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0644);
	if (fd < 0)
		return -errno;

	/* FAT has neither owners nor modes, and refuses both. */
	if (!stat(file->real_path, &old) && !fchown(fd, old.st_uid, old.st_gid))
		fchmod(fd, old.st_mode);

	err = write_all(fd, text) ?: (fsync(fd) ? -errno : 0);
	if (close(fd) && !err)
		err = -errno;

	return err;
}

static int stage(const struct text_file *file, enum progress *progress)
{
	char *result = file_result(file);
	int err = 0;

	if (!result)
		return -ENOMEM;

	if (strcmp(result, file->bytes)) {
		*progress = STAGED;
		err = write_beside(file, NEW_SUFFIX, result);
		if (!err && file->exists)
			err = write_beside(file, COPY_SUFFIX, file->bytes);
	}
	free(result);

	return err;
}

/* People pull a Pi's plug as soon as the prompt is back. */
static int flush(const struct text_file *file)
{
	char name[NAME_SIZE];
	int fd, err = 0;

	name_beside(file, "", name);
	fd = open(dirname(name), O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return -errno;

	/* On FAT only fsync() empties the card's own cache. Some file systems do not have it. */
	if (syncfs(fd) || (fsync(fd) && errno != EINVAL))
		err = -errno;
	close(fd);

	return err;
}

static int put_in_place(const struct text_file *file, enum progress *progress)
{
	char from[NAME_SIZE], to[NAME_SIZE];

	/* An lcdctl that was killed may have written just this, and not yet flushed it. */
	if (*progress == UNCHANGED)
		return file->exists ? flush(file) : 0;

	if (file->exists &&
	    rename(name_beside(file, COPY_SUFFIX, from), name_beside(file, BACKUP_SUFFIX, to)))
		return -errno;
	if (rename(name_beside(file, NEW_SUFFIX, from), file->real_path))
		return -errno;
	*progress = IN_PLACE;

	return flush(file);
}

/* This is done as well as the disk still allows, since there is already an error to report. */
static void take_back(const struct text_file *file, enum progress progress)
{
	char name[NAME_SIZE];

	if (progress == STAGED) {
		unlink(name_beside(file, NEW_SUFFIX, name));
		unlink(name_beside(file, COPY_SUFFIX, name));
	} else if (progress == IN_PLACE) {
		if (file->exists)
			rename(name_beside(file, BACKUP_SUFFIX, name), file->real_path);
		else
			unlink(file->real_path);
		flush(file);
	}
}

int edit_commit(struct edit *edit, struct fault *fault)
{
	enum progress progress[MAX_FILES] = {};
	const char *culprit = "";
	sigset_t signals;
	int err = 0;

	defer_signals(&signals);
	for (size_t i = 0; i < edit->count && !err; i++) {
		culprit = edit->files[i]->path;
		err = stage(edit->files[i], &progress[i]);
	}
	/*
	 * Files that gain a row go first, so that a crash cannot lose a line that is moving. They
	 * go from the last, because config.txt may gain a dtparam while its line moves to /etc.
	 */
	for (int gains = 1; gains >= 0; gains--) {
		for (size_t i = edit->count; !err && i--;) {
			culprit = edit->files[i]->path;
			if (!!edit->files[i]->inserted == gains)
				err = put_in_place(edit->files[i], &progress[i]);
		}
	}
	for (int gains = 0; gains <= 1 && err; gains++)
		for (size_t i = 0; i < edit->count; i++)
			if (!!edit->files[i]->inserted == gains)
				take_back(edit->files[i], progress[i]);
	release_signals(&signals);

	return err ? refuse_file(fault, err, "write", culprit) : 0;
}
