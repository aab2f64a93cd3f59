# SPDX-License-Identifier: GPL-2.0-only
# Builds lcdctl, and beside it the folder with what "lcdctl run" puts into a program.
# CC, CPPFLAGS, CFLAGS and LDFLAGS belong to the user, so what the sources cannot do without is in
# NEEDED.

TOP := $(abspath $(dir $(lastword $(MAKEFILE_LIST)))..)
DRIVER := $(TOP)/drivers/auxdisplay/splc780
VERSION := $(shell sed -n 's/^PACKAGE_VERSION=//p' $(TOP)/dkms.conf)
OUTPUT ?= $(TOP)/build/lcdctl
# Users compile this on slow boards, where -O2 would add minutes to the install.
CFLAGS ?= -O1 -Wall

LIBRARY := $(OUTPUT).lib/liblcdctl-run.so
LIBRARY_SOURCES := $(wildcard $(TOP)/tools/preload/*.c) $(TOP)/tools/run/wire.c
MODULES := $(OUTPUT).lib/python

SOURCES := $(filter-out $(TOP)/tools/preload/%,$(wildcard $(addprefix $(TOP)/tools/,*.c */*.c */*/*.c)))
# The tool measures text and draws its preview with the driver's own code. The headers in include/
# stand in for the kernel's.
SOURCES += $(wildcard $(patsubst %,$(DRIVER)/%/*.c,charset chip text render))

# Each output has its own objects, so that builds for different machines can live side by side.
OBJECT_DIR := $(OUTPUT).objects
OBJECTS := $(sort $(SOURCES:$(TOP)/%.c=$(OBJECT_DIR)/%.o))

NEEDED := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DSPLC780_VERSION='"$(VERSION)"'
NEEDED += -I$(TOP)/tools -I$(TOP)/tools/include -I$(DRIVER) -Wa,-I$(TOP)/tools
# Assertions would otherwise name the folder of the build. Debug information has to go on naming it,
# since that is how a packager's tools find the sources.
NEEDED += -fmacro-prefix-map=$(TOP)=.

compile = $(CC) $(NEEDED) $(CPPFLAGS) $(CFLAGS)
link = $(CC) $(CFLAGS) -o $(OUTPUT) $(OBJECTS) $(LDFLAGS)
# The library goes into other people's programs, whichever way lcdctl itself is linked and checked.
share = $(filter-out -static% --static -pie -no-pie -fsanitize%,$(compile) $(LDFLAGS)) \
	-shared -fPIC -fvisibility=hidden -o $(LIBRARY) $(LIBRARY_SOURCES) -ldl
# One short line for each step, and none under "make -s"
say = $(if $(findstring s,$(firstword -$(MAKEFLAGS))),,@echo '  $(1)  $(2)')

.DELETE_ON_ERROR:
.PHONY: all always

all: $(OUTPUT) $(LIBRARY) $(MODULES)/splc780 $(MODULES)/sitecustomize.py

$(OUTPUT): $(OBJECTS) $(OBJECT_DIR)/link.command
	$(call say,LD,$@)
	@$(link)

# A compiler that makes only static programs can still build every other command.
$(LIBRARY): $(LIBRARY_SOURCES) $(wildcard $(TOP)/tools/preload/*.h $(TOP)/tools/run/wire.h) \
	    $(OBJECT_DIR)/share.command
	$(call say,LD,$@)
	@mkdir -p $(@D)
	@$(share) $(if $(filter -static% --static,$(link)), \
		|| echo 'Without $(@F) every command works but "lcdctl run".' >&2)

$(MODULES)/splc780: SOURCE := $(TOP)/python/splc780
$(MODULES)/sitecustomize.py: SOURCE := $(TOP)/python/run/sitecustomize.py
$(MODULES)/splc780 $(MODULES)/sitecustomize.py: always
	@mkdir -p $(@D)
	@[ "$$(readlink $@)" = $(SOURCE) ] || ln -sfn $(SOURCE) $@

$(OBJECT_DIR)/%.o: $(TOP)/%.c $(OBJECT_DIR)/compile.command
	$(call say,CC,$*.c)
	@$(compile) $(TOLERATED) -MMD -MP -c -o $@ $<

# The driver's code follows the kernel's rules, which leave these warnings out of -Wextra.
$(OBJECT_DIR)/drivers/%.o: TOLERATED := -Wno-missing-field-initializers -Wno-sign-compare

# The assembler reads the built-in status pages, so the compiler does not know that they are inputs.
$(filter $(OBJECT_DIR)/tools/status/%,$(OBJECTS)): $(wildcard $(TOP)/tools/status/pages/*.txt)

# These files hold the command line and the compiler's version. They are rewritten only when
# that text changes, and then everything that was built the old way is built again.
$(patsubst %,$(OBJECT_DIR)/%.command,compile link share): $(OBJECT_DIR)/%.command: always
	@mkdir -p $(sort $(dir $(OBJECTS)))
	@now=$$(printf '%s\n' '$(subst ','\'',$($*))'; LC_ALL=C $(CC) --version 2>&1); \
		[ -e $@ ] && [ "$$now" = "$$(cat $@)" ] || printf '%s\n' "$$now" >$@

-include $(OBJECTS:.o=.d)
