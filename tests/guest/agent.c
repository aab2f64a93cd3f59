// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes system calls and runs shell commands for the host; see rig/guest/qemu.py.
 *
 * It talks through semihosting, which stops the emulated CPU while it waits. So
 * on the instruction-count clock no guest time passes between two requests,
 * however slow the host is, and a test repeats to the nanosecond.
 */
#define _FILE_OFFSET_BITS 64

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define SEMIHOST_OPEN	1
#define SEMIHOST_WRITE	5
#define SEMIHOST_READ	6

/* In place of a system call's number, and of an argument */
#define RUN_SHELL	(-1)
#define THE_BUFFER	(-0x5b0ffe7)

static char buffer[1 << 21];

#ifdef __aarch64__
#define SEMIHOST_CALL	"mov x0, %1; mov x1, %2; hlt #0xf000; mov %0, x0"

static long system_call(long number, const long long *args)
{
	return syscall(number, args[0], args[1], args[2], args[3]);
}
#else
#define SEMIHOST_CALL	"mov r0, %1; mov r1, %2; svc #0x123456; mov %0, r0"

/* The host speaks in arm64's numbers, with 64-bit times. */
static long system_call(long number, const long long *args)
{
	long a = args[0], b = args[1], c = args[2], d = args[3];

	switch (number) {
	case 56:
		return openat(a, (char *)b, c, d);
	case 57:
		return close(a);
	case 62:
		return lseek(a, b, c);
	case 63:
		return read(a, (void *)b, c);
	case 64:
		return write(a, (void *)b, c);
	case 67:
		return pread(a, (void *)b, c, d);
	case 82:
		return fsync(a);
	case 101:
		return syscall(SYS_clock_nanosleep_time64, CLOCK_MONOTONIC, 0, a, b);
	case 113:
		return syscall(SYS_clock_gettime64, a, b);
	}
	errno = EOPNOTSUPP;
	return -1;
}
#endif

static long semihost(long operation, long first, long second, long third)
{
	long block[] = { first, second, third }, result;

	/* GCC takes r0 and r1 for x0 and x1 too. */
	asm volatile(SEMIHOST_CALL
		     : "=r"(result) : "r"(operation), "r"(block) : "r0", "r1", "memory");
	return result;
}

static long open_on_host(const char *name, long mode)
{
	return semihost(SEMIHOST_OPEN, (long)name, mode, strlen(name));
}

static void transfer(long operation, long pipe, void *data, long size)
{
	while (size) {
		long left = semihost(operation, pipe, (long)data, size);

		if (left < 0 || left == size)
			exit(1);
		data += size - left;
		size = left;
	}
}

static long run_shell(long long *size)
{
	FILE *output = popen(buffer, "r");
	int status;

	if (!output)
		return -errno;

	*size = fread(buffer, 1, sizeof(buffer), output);
	status = pclose(output);

	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int main(void)
{
	long requests, replies;

	/* The host reads and writes this memory without taking page faults. */
	if (mlockall(MCL_CURRENT))
		return 1;
	requests = open_on_host("requests", 1);
	replies = open_on_host("replies", 5);

	for (;;) {
		struct { long long number, args[4], size_in, size_out; } request = {};
		struct { long long result, size; } reply = {};
		long long *args = request.args;

		transfer(SEMIHOST_READ, requests, &request, sizeof(request));
		transfer(SEMIHOST_READ, requests, buffer, request.size_in);
		for (int i = 0; i < 4; i++)
			if (args[i] == THE_BUFFER)
				args[i] = (long)buffer;

		if (request.number == RUN_SHELL) {
			reply.result = run_shell(&reply.size);
		} else {
			reply.result = system_call(request.number, args);
			if (reply.result < 0)
				reply.result = -errno;
			/* A size of -1 stands for the result, as for read(). */
			else
				reply.size = request.size_out < 0 ? reply.result : request.size_out;
		}

		transfer(SEMIHOST_WRITE, replies, &reply, sizeof(reply));
		transfer(SEMIHOST_WRITE, replies, buffer, reply.size);
	}
}
