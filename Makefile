# SPDX-License-Identifier: GPL-2.0-only
# The targets for people. The kernel's build system reads Kbuild instead.

# Yocto names the kernel in KERNEL_SRC, and expects a bare "make" to build for it.
ifdef KERNEL_SRC
KDIR ?= $(KERNEL_SRC)
.DEFAULT_GOAL := modules
endif
KDIR ?= /lib/modules/$(shell uname -r)/build
KBUILD = $(MAKE) -C $(KDIR) M=$(CURDIR)
FUZZ_SECONDS ?= 600

# Debian's own Python, which sees the packages that scripts/setup installs
PYTHON := PYTHONPATH=tests /usr/bin/python3

.PHONY: help modules modules_install tools overlays deb install uninstall demo check test \
	test-deep test-boot test-debian13 test-newest lint bench fuzz clean

help:
	@echo 'sudo make install    install the driver through DKMS, its overlays, and lcdctl'
	@echo 'sudo make uninstall  remove them; saved displays stay'
	@echo 'make install DESTDIR=folder'
	@echo '                     only copy the files, for any distribution; takes PREFIX='
	@echo '                     and the others in Documentation/install.rst'
	@echo 'make deb             build the two Debian packages, in build/'
	@echo 'make overlays        build the Raspberry Pi overlays, in build/overlays/'
	@echo 'make modules         build the modules alone, for the kernel in KDIR= or KERNEL_SRC='
	@echo 'make modules_install copy them to that kernel; takes INSTALL_MOD_PATH='
	@echo 'make tools           build build/lcdctl alone; takes CC=, CFLAGS=, LDFLAGS='
	@echo 'make demo            try it on a simulated display; takes TEXT=, SIZE=20x4, ROM=a02'
	@echo '                     and PANEL=unknown, which leaves the display to "lcdctl setup";'
	@echo '                     LINE=splc780,pin_pwm=12 wires it as that line of config.txt says;'
	@echo '                     runs the commands that are piped into it'
	@echo 'make check           lint the changed files, and run the tests that need no QEMU'
	@echo 'make test            run the linters and all but the slow tests'
	@echo '                     ONLY= picks tests by name, slow ones too'
	@echo 'make test-deep       run the slow tests: other kernels, installs and long campaigns'
	@echo 'make test-boot       boot Debian 13 in QEMU, install, run "lcdctl setup" and reboot'
	@echo 'make test-debian13   run the demo and the tests in a fresh Debian 13; takes ONLY='
	@echo 'make test-newest     build the newest kernel, and run a small set of tests on it'
	@echo 'make lint            run the linters alone'
	@echo 'make bench           measure it beside mainline and plain programs; takes ONLY='
	@echo 'make fuzz            fuzz the parsers of driver and tool for FUZZ_SECONDS='
	@echo 'make clean           delete what was built'

# The configfs module uses parts of the I2C core that a later kernel may drop. The driver must not
# be lost with it, so a second try puts a placeholder in its place. DKMS runs this rule too.
modules:
	@+$(KBUILD) modules || { \
		echo 'splc780: trying again without the configfs module' >&2 && \
		$(KBUILD) SPLC780_CONFIGFS_PLACEHOLDER=y modules && \
		echo 'splc780: the driver is built, but "lcdctl setup", "add" and "restore" will not' \
			'work on this kernel, since the configfs module did not build.' >&2; }

modules_install:
	+$(KBUILD) modules_install

tools:
	@$(MAKE) --no-print-directory -C tools

overlays:
	@scripts/build-overlays

deb:
	@scripts/build-deb

# Many packagers write PREFIX in small letters. That counts only on the command line, because
# Yocto's environment has a "prefix" for its own use.
ifeq ($(origin prefix),command line)
PREFIX := $(value prefix)
endif

# The scripts get these folders as they were typed, and check them.
$(foreach name,DESTDIR PREFIX LIBDIR PYTHONDIR SYSTEMDUNITDIR UDEVRULESDIR,$(if $(value $(name)), \
	$(eval install uninstall: override export $(name) := $$(value $(name)))))

install:
	@scripts/$(if $(value DESTDIR),stage,install)

uninstall:
	@scripts/uninstall

# Through the environment and unexpanded, so that quotes and dollars arrive as typed
unexport TEXT LINE
demo: export DEMO_TEXT := $(value TEXT)
demo: export DEMO_LINE := $(value LINE)
demo:
	@scripts/setup demo </dev/null
	@$(PYTHON) -m rig.demo.shell $(if $(SIZE),--size $(SIZE)) $(if $(ROM),--rom $(ROM)) \
		$(if $(PANEL),--panel $(PANEL)) $(if $(value TEXT),--text="$$DEMO_TEXT") \
		$(if $(value LINE),--line="$$DEMO_LINE")

check:
	@scripts/setup test
	@$(PYTHON) -m pytest --tier=check $(if $(ONLY),-k '$(ONLY)')

# ONLY= picks from all tests, so it needs all that the slow ones need.
test:
	@scripts/setup $(if $(ONLY),deep,test)
	@$(PYTHON) -m pytest $(if $(ONLY),-k '$(ONLY)',--tier=test)

test-deep:
	@scripts/setup deep
	@$(PYTHON) -m pytest $(if $(ONLY),-k '$(ONLY)',--tier=deep)

test-boot:
	@scripts/setup deep
	@$(PYTHON) -m pytest --numprocesses=0 --exitfirst tests/package/test_boot.py

test-debian13:
	@scripts/setup deep
	@$(PYTHON) -m rig.package.fresh_debian $(if $(ONLY),--only='$(ONLY)') $(if $(KEEP),--keep)

test-newest: export SMOKE_KERNELS := newest-small
test-newest: ONLY := test_other_kernels
test-newest: test

lint:
	@scripts/setup test
	@$(PYTHON) -m pytest --dist=load tests/project/test_lint.py

bench:
	@scripts/setup bench
	@$(PYTHON) -m rig.bench.report $(if $(ONLY),--only='$(ONLY)')

fuzz:
	@scripts/setup fuzz
	@$(PYTHON) -m rig.fuzz.fuzz_driver $(FUZZ_SECONDS)

clean:
	rm -rf build
	find . -name .git -prune -o \( -name '*.ko' -o -name '*.o' -o -name '*.mod' \
		-o -name '*.mod.c' -o -name '.*.cmd' -o -name '.*.d' -o -name Module.symvers \
		-o -name modules.order -o -name __pycache__ \) -prune -exec rm -rf {} +
