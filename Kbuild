# SPDX-License-Identifier: GPL-2.0-only
# For "make -C <kernel build dir> M=$PWD modules". Such a build does not read our Kconfig, so this
# file sets our options itself.
ifneq ($(wildcard $(src)/dkms.conf),)
splc780_version := $(shell sed -n 's/^PACKAGE_VERSION=//p' $(src)/dkms.conf)
subdir-ccflags-y += -DSPLC780_VERSION='"$(splc780_version)"'
endif

export CONFIG_SPLC780 := m
ifdef CONFIG_I2C
export CONFIG_SPLC780_I2C := y
subdir-ccflags-y += -DCONFIG_SPLC780_I2C
endif
obj-m += drivers/auxdisplay/splc780/
ifdef CONFIG_CONFIGFS_FS
export CONFIG_SPLC780_CONFIGFS := m
obj-m += drivers/auxdisplay/splc780-configfs/
endif
