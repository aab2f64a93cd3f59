// SPDX-License-Identifier: GPL-2.0-only
/*
 * Uses /dev/i2c-N in the ways that programs in C do. It is linked dynamically, for "lcdctl run".
 *
 *   i2c-user kit BUS             shows what a sensor at 0x38 reads on a backpack at 0x27
 *   i2c-user play BUS ADDRESS    sends the messages on standard input, and prints what it reads
 *   i2c-user ways FLAGS          writes one letter through each way to get a file of bus 1
 *   i2c-user crowd ROUNDS        has threads, children and a signal handler share one such file
 */
/* With _GNU_SOURCE, a newer host's headers would ask for functions that the guest lacks. */
#define _LARGEFILE64_SOURCE
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/time.h>
#include <sys/uio.h>
#include <sys/wait.h>

#include "../common.h"

#define BACKPACK	0x27
#define MCP23008	0x20
#define SENSOR		0x38
#define AIP31068	0x3e

#define RS		0x01
#define ENABLE		0x04
#define LIGHT		0x08

/* In the input of "play", a length of 0 asks for one byte to be read. */
#define PLAY_READS	0
#define PLAY_PAUSE_US	5000

static int choose(int fd, int address)
{
	if (fd < 0 || ioctl(fd, I2C_SLAVE, address))
		err(1, "cannot get the address %#x", address);
	return fd;
}

static int open_bus(const char *number)
{
	char path[32];

	snprintf(path, sizeof(path), "/dev/i2c-%s", number);
	return must_open(path, O_RDWR);
}

static int smbus_byte(int fd, int direction, int byte)
{
	union i2c_smbus_data data;
	struct i2c_smbus_ioctl_data call = { direction, byte, I2C_SMBUS_BYTE, &data };

	if (ioctl(fd, I2C_SMBUS, &call))
		err(1, "I2C_SMBUS");
	return data.byte;
}

static void lcd_byte(int fd, int byte, int mode)
{
	for (int shift = 0; shift <= 4; shift += 4) {
		int bits = (byte << shift & 0xf0) | mode | LIGHT;

		smbus_byte(fd, I2C_SMBUS_WRITE, bits);
		smbus_byte(fd, I2C_SMBUS_WRITE, bits | ENABLE);
		smbus_byte(fd, I2C_SMBUS_WRITE, bits);
		usleep(500);
	}
}

static void kit(int fd)
{
	char text[17];

	choose(fd, BACKPACK);
	for (const char *code = "\x33\x32\x06\x0c\x28\x01"; *code; code++) {
		lcd_byte(fd, *code, 0);
		usleep(5000);
	}
	choose(fd, SENSOR);
	snprintf(text, sizeof(text), "sensor %x", smbus_byte(fd, I2C_SMBUS_READ, 0));
	choose(fd, BACKPACK);
	for (const char *letter = text; *letter; letter++)
		lcd_byte(fd, *letter, RS);
}

/* Each message is its length in one byte, and then its bytes. */
static void play(int fd)
{
	unsigned char bytes[255];
	int length;

	while ((length = getchar()) != EOF) {
		if (length == PLAY_READS && read(fd, bytes, 1) == 1)
			printf("%02x ", *bytes);
		else if (length == PLAY_READS || fread(bytes, length, 1, stdin) != 1)
			err(1, "read");
		else
			must_write(fd, bytes, length);
		usleep(PLAY_PAUSE_US);
	}
}

static void put(int fd, char letter)
{
	must_write(fd, (char []){ 0x40, letter }, 2);
}

static void put_by_stdio(const char *path, char letter)
{
	FILE *file = fopen(path, "r+");

	choose(file ? fileno(file) : -1, AIP31068);
	fprintf(file, "\x40%c", letter);
	fflush(file);

	/* lcdctl cannot answer this read, but must not leave it waiting. */
	alarm(10);
	if (fgetc(file) != EOF)
		errx(1, "stdio has read a byte");
	fclose(file);
}

/* _FORTIFY_SOURCE makes other calls of those whose @flags the compiler does not know. */
static void ways(int flags)
{
	const char *path = "/dev/i2c-1";
	int fd = choose(open(path, O_RDWR), AIP31068), copy = dup(fd);

	put(fd, 'a');
	put(choose(open64(path, O_RDWR), AIP31068), 'b');
	put(choose(openat(AT_FDCWD, path, O_RDWR), AIP31068), 'c');
	put(choose(openat64(AT_FDCWD, path, O_RDWR), AIP31068), 'd');
	put(choose(open(path, flags), AIP31068), 'e');
	put(choose(open64(path, flags), AIP31068), 'f');
	put(choose(openat(AT_FDCWD, path, flags), AIP31068), 'g');
	put(choose(openat64(AT_FDCWD, path, flags), AIP31068), 'h');
	put_by_stdio(path, 'i');
	close(fd);
	put(copy, 'j');
	if (writev(copy, &(struct iovec){ "\x40k", 2 }, 1) != 2)
		err(1, "writev");

	/* The address belongs to the open file, and so a child can change it for its parent. */
	choose(copy, MCP23008);
	if (!fork())
		_exit(choose(copy, AIP31068) < 0);
	wait(NULL);
	put(copy, 'l');

	clearenv();
	put(choose(open(path, O_RDWR), AIP31068), 'm');
}

static int shared_bus;
static int rounds;

/* Write one of the expander's registers, and read it back in the same transfer. */
static void use_register(unsigned char reg, unsigned char value)
{
	unsigned char written[] = { reg, value }, back = ~value;
	struct i2c_msg messages[] = {
		{ MCP23008, 0, 2, written }, { MCP23008, 0, 1, written },
		{ MCP23008, I2C_M_RD, 1, &back },
	};

	if (ioctl(shared_bus, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){ messages, 3 }) != 3 ||
	    back != value)
		_exit(3);
}

static void on_alarm(int number)
{
	use_register(1, number);
}

static void *keep_using(void *reg)
{
	for (int round = 0; round < rounds; round++)
		use_register((long)reg, round * (long)reg);
	return NULL;
}

static void crowd(void)
{
	const struct itimerval often = { { 0, 3100 }, { 0, 3100 } };
	pthread_t threads[2];
	int status;

	shared_bus = open_bus("1");
	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = on_alarm }, NULL);
	setitimer(ITIMER_REAL, &often, NULL);
	pthread_create(&threads[0], NULL, keep_using, (void *)2);
	pthread_create(&threads[1], NULL, keep_using, (void *)3);
	for (int round = 0; round < rounds; round++) {
		pid_t child = fork();

		use_register(child ? 4 : 6, round);
		if (!child)
			_exit(0);
		while (waitpid(child, &status, 0) < 0)
			;
		if (status)
			errx(1, "a child has got a wrong answer");
	}
	pthread_join(threads[0], NULL);
	pthread_join(threads[1], NULL);
}

int main(int argc, char **argv)
{
	if (argc == 3 && !strcmp(argv[1], "kit")) {
		kit(open_bus(argv[2]));
	} else if (argc == 4 && !strcmp(argv[1], "play")) {
		play(choose(open_bus(argv[2]), strtol(argv[3], NULL, 0)));
	} else if (argc == 3 && !strcmp(argv[1], "ways")) {
		ways(atoi(argv[2]));
	} else if (argc == 3 && !strcmp(argv[1], "crowd")) {
		rounds = atoi(argv[2]);
		crowd();
	} else {
		errx(2, "see the top of i2c-user.c");
	}

	return 0;
}
