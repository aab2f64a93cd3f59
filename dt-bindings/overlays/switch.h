/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The firmware knows the spellings of a switch, but compares the keys of a lookup
 * table as text. These are the entries of a table that takes them all. A bare name
 * arrives as "on" or "true".
 */

#define IF_ON(value)	y=value,yes=value,on=value,true=value,1=value
#define IF_OFF(value)	n=value,no=value,off=value,false=value,0=value

/* Two levels, so that macros in the text are expanded first */
#define QUOTE(...)	QUOTE_AS_IS(__VA_ARGS__)
#define QUOTE_AS_IS(...) #__VA_ARGS__
