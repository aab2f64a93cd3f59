# SPDX-License-Identifier: GPL-2.0-only
# Builds lcdctl. CC, CPPFLAGS, CFLAGS and LDFLAGS belong to the user, so what the sources cannot
# do without is in NEEDED.

TOP := $(abspath $(dir $(lastword $(MAKEFILE_LIST)))..)
DRIVER := $(TOP)/drivers/auxdisplay/splc780
VERSION := $(shell sed -n 's/^PACKAGE_VERSION=//p' $(TOP)/dkms.conf)
OUTPUT ?= $(TOP)/build/lcdctl
# Users compile this on slow boards, where -O2 would add minutes to the install.
CFLAGS ?= -O1 -Wall

SOURCES := $(wildcard $(addprefix $(TOP)/tools/,*.c */*.c */*/*.c))
# The tool measures text and draws its preview with the driver's own code. The headers in include/
# stand in for the kernel's.
SOURCES += $(wildcard $(patsubst %,$(DRIVER)/%/*.c,charset chip text render))

# Each output has its own objects, so that builds for different machines can live side by side.
OBJECT_DIR := $(OUTPUT).objects
OBJECTS := $(sort $(SOURCES:$(TOP)/%.c=$(OBJECT_DIR)/%.o))

NEEDED := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DSPLC780_VERSION='"$(VERSION)"'
NEEDED += -I$(TOP)/tools -I$(TOP)/tools/include -I$(DRIVER) -Wa,-I$(TOP)/tools

compile = $(CC) $(NEEDED) $(CPPFLAGS) $(CFLAGS)
link = $(CC) $(CFLAGS) -o $(OUTPUT) $(OBJECTS) $(LDFLAGS)
# One short line for each step, and none under "make -s"
say = $(if $(findstring s,$(firstword -$(MAKEFLAGS))),,@echo '  $(1)  $(2)')

.DELETE_ON_ERROR:
.PHONY: always

$(OUTPUT): $(OBJECTS) $(OBJECT_DIR)/link.command
	$(call say,LD,$@)
	@$(link)

$(OBJECT_DIR)/%.o: $(TOP)/%.c $(OBJECT_DIR)/compile.command
	$(call say,CC,$*.c)
	@mkdir -p $(@D)
	@$(compile) $(TOLERATED) -MMD -MP -c -o $@ $<

# The driver's code follows the kernel's rules, which leave these warnings out of -Wextra.
$(OBJECT_DIR)/drivers/%.o: TOLERATED := -Wno-missing-field-initializers -Wno-sign-compare

# The assembler reads the built-in status pages, so the compiler does not know that they are inputs.
$(filter $(OBJECT_DIR)/tools/status/%,$(OBJECTS)): $(wildcard $(TOP)/tools/status/pages/*.txt)

# These two files hold the command line and the compiler's version. They are rewritten only when
# that text changes, and then everything that was built the old way is built again.
$(OBJECT_DIR)/compile.command $(OBJECT_DIR)/link.command: $(OBJECT_DIR)/%.command: always
	@mkdir -p $(@D)
	@now=$$(printf '%s\n' '$(subst ','\'',$($*))'; LC_ALL=C $(CC) --version 2>&1); \
		[ -e $@ ] && [ "$$now" = "$$(cat $@)" ] || printf '%s\n' "$$now" >$@

-include $(OBJECTS:.o=.d)
