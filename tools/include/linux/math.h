/* SPDX-License-Identifier: GPL-2.0-only */
/* libc has abs(). */
#include <stdlib.h>
