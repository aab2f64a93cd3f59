/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A user may write a switch as y, yes, on, true or 1. The firmware knows that for a
 * plain switch, but in a lookup table it compares the keys as text. These macros
 * give a table an entry for every spelling. A name without a value arrives as "on"
 * or "true".
 */

#define IF_ON(value)	y=value,yes=value,on=value,true=value,1=value
#define IF_OFF(value)	n=value,no=value,off=value,false=value,0=value

/* Two levels, so that macros in the text are expanded first */
#define QUOTE(...)	QUOTE_AS_IS(__VA_ARGS__)
#define QUOTE_AS_IS(...) #__VA_ARGS__
