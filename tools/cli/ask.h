/* SPDX-License-Identifier: GPL-2.0-only */
/* Paragraphs and questions for the user. */
#ifndef LCDCTL_ASK_H
#define LCDCTL_ASK_H

#include <stdio.h>

#include "util/fault.h"

void ask_begin(FILE *stream);
void ask_pause(unsigned int seconds);

__printf(2, 3) void say_under(const char *heading, const char *format, ...);
#define say(...)	say_under("", __VA_ARGS__)
void say_picture(const char *rows);

bool person_answers(void);
bool ask_yes(const char *question);
bool offer(const char *question);
unsigned int ask_number(const char *question, unsigned int min, unsigned int max);

/* The advice that both setup and doctor give */
#define HOW_TO_RUN_A_PROGRAM \
	"If you have a program that drives the display, by itself or with a library\n" \
	"such as RPLCD, start it like this, since the driver has the display:\n" \
	"  lcdctl run python3 PROGRAM\n" \
	"That does not reach one that is linked statically, or that drives GPIO pins\n" \
	"other than through RPLCD or Adafruit_CharLCD. \"lcdctl run --help\" says what\n" \
	"to do then."

#endif
