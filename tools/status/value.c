// SPDX-License-Identifier: GPL-2.0-only
/* Keeps the list of values, and has each of them read when it is due. */
#include <errno.h>
#include <stdlib.h>
#include <strings.h>

#include "status/value.h"
#include "util/clock.h"
#include "util/strings.h"

/* Status wakes once a second, so a value that is nearly due must not wait for the next time. */
#define EARLY_MS	100

/* How long the last good value stands while its readings fail */
#define STAND_MS	10000

static const struct kind *const kinds[] = {
	&time_kind, &date_kind, &host_kind, &ip_kind, &down_kind, &up_kind, &cpu_kind, &load_kind,
	&temp_kind, &mem_kind, &disk_kind, &uptime_kind, &file_kind, &run_kind,
};

static struct value *values;

static const struct kind *find_kind(const char *name, struct fault *fault)
{
	char names[128] = "";

	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		if (!strcasecmp(name, kinds[i]->name))
			return kinds[i];
		append(names, sizeof(names), "%s%s", i ? ", " : "", kinds[i]->name);
	}

	return refuse(fault, NULL, "there is no value \"%.40s\"; there are %s", name, names);
}

static struct value *new_value(const struct kind *kind, const char *words, struct fault *fault)
{
	size_t size = strlen(words) + 1;
	struct value *value = malloc(sizeof(*value) + 2 * size);

	if (!value)
		return refuse(fault, NULL, "out of memory");
	*value = (struct value){ .kind = kind, .request = kind->usual, .state = AWAITED,
				 .worker.socket = -1 };
	memcpy(value->words, words, size);
	memcpy(value->words + size, words, size);

	if (kind->parse ? kind->parse(&value->request, value->words + size, fault) :
			  *words && refuse(fault, true, "nothing may follow %s", kind->name)) {
		free(value);
		return NULL;
	}

	return value;
}

/* Find or make a value. Nothing is read or run before values_update(). */
struct value *value_get(const char *name, const char *words, struct fault *fault)
{
	const struct kind *kind = find_kind(name, fault);
	struct value **link = &values, *value;

	if (!kind)
		return NULL;
	while (*link && ((*link)->kind != kind || strcmp((*link)->words, words)))
		link = &(*link)->next;
	value = *link ?: new_value(kind, words, fault);
	if (value)
		value->users++;
	*link = value;

	return value;
}

/* A value that nobody uses stays while its worker is stuck, in case a page asks for it again. */
static void sweep(void)
{
	for (struct value **link = &values; *link;) {
		struct value *value = *link;

		if (value->users || !worker_is_gone(&value->worker)) {
			link = &value->next;
			continue;
		}
		*link = value->next;
		free((void *)value->text.chars);
		free(value);
	}
}

void value_put(struct value *value)
{
	if (--value->users)
		return;
	worker_stop(&value->worker);
	value->state = MISSING;
	sweep();
}

/* A reading that is missing and gives no cause has not failed: there just is no such thing. */
static void keep(struct value *value, const struct reading *reading, s64 now)
{
	bool may_pass = *reading->remark.text && !reading->is_lasting;

	if (reading->state == PRESENT) {
		value->state = copy_chars(&value->text, reading) ? PRESENT : MISSING;
		value->number = reading->number;
		value->failing_since = 0;
	} else if (reading->state == MISSING) {
		value->failing_since = value->failing_since ?: now;
		if (value->state != PRESENT || !may_pass)
			value->state = MISSING;
	}

	log_reading(&value->log, value->kind->name, value->words, reading,
		    value->state == MISSING ? value->failing_since : 0, now);
}

/* In the order of the pages, so that the later values are those that go without a worker */
static void start_worker(struct value *value, struct reading *reading, s64 now)
{
	struct pollfd fds[MAX_WORKERS];
	int err;

	if (values_to_poll(fds) == MAX_WORKERS) {
		describe(&reading->remark, "there are more than %u commands, files and disks",
			 MAX_WORKERS);
	} else {
		err = worker_start(&value->worker, value->kind, &value->request);
		if (!err)
			return;
		describe(&reading->remark, "cannot start a process: %s", strerror(-err));
	}
	keep(value, reading, now);
}

static void update(struct value *value, s64 now)
{
	const struct request *request = &value->request;
	struct worker *worker = &value->worker;
	struct reading reading;

	start_reading(&reading);
	if (request->may_block) {
		if (worker_receive(worker, value->kind, request, &reading))
			keep(value, &reading, now);
		else if (worker_is_gone(worker) && now >= worker->history.next_at - EARLY_MS)
			start_worker(value, &reading, now);
	} else if (now >= value->due_at - EARLY_MS) {
		value->kind->read(request, &value->sample, &reading);
		keep(value, &reading, now);
		value->due_at = reading.state == AWAITED ? now : now + request->seconds * 1000LL;
	}

	if (value->failing_since && now >= value->failing_since + STAND_MS)
		value->state = MISSING;
}

/* Read what is due, and take what the workers have sent. Returns false while a value is awaited. */
bool values_update(void)
{
	s64 now = now_ms();
	bool complete = true;

	sweep();
	for (struct value *value = values; value; value = value->next) {
		if (value->users)
			update(value, now);
		complete &= value->state != AWAITED;
	}

	return complete;
}

/* Store what a worker's next reading arrives on, for each worker. Returns their number. */
unsigned int values_to_poll(struct pollfd fds[MAX_WORKERS])
{
	unsigned int count = 0;

	for (const struct value *value = values; value; value = value->next)
		if (value->worker.socket >= 0)
			fds[count++] = (struct pollfd){ value->worker.socket, POLLIN, 0 };

	return count;
}

/* After the last value_put(), give the workers up to a second to end their commands. */
void values_end(void)
{
	for (int tries = 0; values && tries < 200; tries++) {
		poll(NULL, 0, 5);
		sweep();
	}
}
