/* SPDX-License-Identifier: GPL-2.0-only */
/* libc has isdigit(), isxdigit() and tolower(). */
#include <ctype.h>
