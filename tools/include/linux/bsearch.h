/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's bsearch() takes the same arguments as the C library's. */
#include <stdlib.h>
