# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_SPLC780_CONFIGFS) += splc780-configfs.o

ifdef SPLC780_CONFIGFS_PLACEHOLDER
splc780-configfs-y := placeholder.o
else
splc780-configfs-y := device.o folder.o
splc780-configfs-$(CONFIG_SPLC780_I2C) += client.o
endif
