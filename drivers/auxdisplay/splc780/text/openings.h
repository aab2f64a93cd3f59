/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * These are the opening sequences, each of which gives a file a purpose if it is the first
 * thing written there. They are formats: lcdctl prints them, and writer.c matches them.
 */
#ifndef SPLC780_OPENINGS_H
#define SPLC780_OPENINGS_H

#define SPLC780_OPENING		"\033]780;"

/* The numbers are the row, the column and the width. */
#define SPLC780_OPEN_FIELD	SPLC780_OPENING "field;%u;%u;%u\a"
/* The number is the time in milliseconds. */
#define SPLC780_OPEN_NOTICE	SPLC780_OPENING "notice;%u\a"
/* The same with a colour, which is six hexadecimal digits and not black */
#define SPLC780_OPEN_COLOR_NOTICE	SPLC780_OPENING "notice;%u;%06x\a"
#define SPLC780_OPEN_END	SPLC780_OPENING "notice;end\a"
#define SPLC780_OPEN_IDLE	SPLC780_OPENING "idle\a"
#define SPLC780_OPEN_LIGHT_ON	SPLC780_OPENING "light;on\a"
#define SPLC780_OPEN_LIGHT_OFF	SPLC780_OPENING "light;off\a"
#define SPLC780_OPEN_FLASH	SPLC780_OPENING "light;flash\a"
#define SPLC780_OPEN_COLOR	SPLC780_OPENING "light;%06x\a"

#endif
