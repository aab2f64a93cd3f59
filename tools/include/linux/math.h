/* SPDX-License-Identifier: GPL-2.0-only */
/* libc has abs(). */
#include <stdlib.h>

#define DIV_ROUND_UP(n, d)	(((n) + (d) - 1) / (d))
