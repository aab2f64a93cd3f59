/* SPDX-License-Identifier: GPL-2.0-only */
/* What a file in values/ needs in order to add a kind of value, such as {temp} or {run}. */
#ifndef LCDCTL_STATUS_KIND_H
#define LCDCTL_STATUS_KIND_H

#include "layout/input.h"

/* The most bytes that are taken from a command or a file */
#define MAX_OUTPUT	4096

/* The most bytes that are kept of a command's error messages */
#define MAX_ERRORS	1024

/* A disk whose mount point has a longer path is missed only if /etc/fstab lists it. */
#define MAX_MOUNT_POINT	256

/* What a value is decides which formats it takes, and on which side it is padded. */
enum sort {
	TEXT,
	SIZE,
	NUMBER,
	PERCENTAGE,
	TEXT_OR_NUMBER,	/* a file's first line */
	LINES,		/* a command's output, of which each line is text or a number */
};

/* Such a value keeps its number beside its text, which is a rounded form of that. */
static inline bool is_numeric(enum sort sort)
{
	return sort == SIZE || sort == NUMBER || sort == PERCENTAGE;
}

enum state { MISSING, AWAITED, PRESENT };

/**
 * struct request - what the words in a value's braces ask for
 * @sort: what it gives
 * @seconds: how often it is read; with 0, whenever status wakes
 * @may_block: it is read by a process of its own
 * @subject: the path, interface, command or time format; or empty
 * @variant: which of the kind's keywords was given, or 0
 * @divisor: what a file's number is divided by, or 0
 */
struct request {
	enum sort sort;
	unsigned int seconds;
	bool may_block;
	const char *subject;
	int variant;
	double divisor;
};

/**
 * struct sample - what a value remembers of the reading before
 * @at: when that was taken, in milliseconds; 0 at first
 * @count: what is counted
 * @base: what it is compared with
 * @thousandths: for a thermometer, its last good reading
 * @mount_point: for a disk, where it was last mounted; empty at first
 */
struct sample {
	s64 at;
	unsigned long long count;
	unsigned long long base;
	double thousandths;
	char mount_point[MAX_MOUNT_POINT];
};

/**
 * struct reading - one look at a value
 * @state: %MISSING until one of the give functions is called
 * @remark: why it has failed or was cut, for the log; or empty
 * @errors: the end of what a command has printed on standard error, or empty
 * @is_lasting: the failure is known not to be a passing one, so it shows at once
 * @rest_ms: the next reading has to wait at least this long
 * @number: the number that @chars are a rounded form of, or NAN
 * @length: of @chars
 * @chars: how the value shows if it has no format
 */
struct reading {
	enum state state;
	struct fault remark;
	char errors[MAX_ERRORS + 1];
	bool is_lasting;
	s64 rest_ms;
	double number;
	size_t length;
	u32 chars[MAX_OUTPUT];
};

/**
 * struct kind - one name that may stand in braces
 * @name: in small letters
 * @usual: the request if no words follow the name
 * @parse: changes the request by those words, which it may edit and point into. Without it, the
 *	kind takes no words.
 * @read: looks at the value
 * @rest: after a slow reading, the next one waits this many times as long as that took
 */
struct kind {
	const char *name;
	struct request usual;
	int (*parse)(struct request *request, char *words, struct fault *fault);
	void (*read)(const struct request *request, struct sample *last, struct reading *reading);
	unsigned int rest;
};

extern const struct kind time_kind, date_kind, host_kind, ip_kind, down_kind, up_kind, cpu_kind,
	load_kind, temp_kind, mem_kind, disk_kind, uptime_kind, file_kind, run_kind;

/* In seconds. A command that runs seldom may take longer. */
static inline unsigned int time_limit(const struct request *request)
{
	return clamp(request->seconds, 10U, 60U);
}

/* reading.c */
extern const struct text dashes;

void start_reading(struct reading *reading);
void time_out(struct reading *reading, const struct request *request);
void give_chars(struct reading *reading, size_t length);
void give_bytes(struct reading *reading, const char *bytes, size_t count);
__printf(2, 3) void give_text(struct reading *reading, const char *format, ...);
void give_number(struct reading *reading, double number, int decimals);
void give_size(struct reading *reading, double bytes, bool round_up);
bool copy_chars(struct text *to, const struct reading *reading);
bool is_space(u32 ch);
struct text first_line(struct text text);
double number_in(struct text line, bool percentage);

/* Add this before the fraction is dropped, to round up as df does. */
#define ALMOST_ONE	0.999999999

/* A rate is measured over at least this time. */
#define SHORTEST_SAMPLE_MS	200

/* values/temp.c */
bool has_temperature(void);

#endif
