# SPDX-License-Identifier: GPL-2.0-only
# Builds lcdctl. CC, CFLAGS and LDFLAGS are the user's, so our own needs go elsewhere.

TOP := $(abspath $(dir $(lastword $(MAKEFILE_LIST)))..)
DRIVER := $(TOP)/drivers/auxdisplay/splc780
OUTPUT ?= $(TOP)/build/lcdctl
CFLAGS ?= -O2 -Wall

# The tool counts cells with the driver's own code, over stand-ins for the kernel's headers.
CHARSET := $(wildcard $(DRIVER)/charset/*.c)
SOURCES := $(sort $(wildcard $(TOP)/tools/*.c $(TOP)/tools/*/*.c)) $(CHARSET)
# It also checks a panel's size by the driver's own rules.
SOURCES += $(DRIVER)/chip/spec.c
NEEDED := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64
NEEDED += -I$(TOP)/tools -I$(TOP)/tools/include -I$(DRIVER)

# It takes seconds, and so a change of compiler or flags is never missed.
.PHONY: $(OUTPUT)
$(OUTPUT):
	mkdir -p $(@D)
	$(CC) $(NEEDED) $(CPPFLAGS) $(CFLAGS) -o $@ $(SOURCES) $(LDFLAGS)
