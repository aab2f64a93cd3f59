# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_SPLC780) += splc780.o

# The layers, from the top down
splc780-y := $(addprefix probe/,module.o panel.o platform.o properties.o)
splc780-y += $(addprefix user/,chardev.o sysfs.o)
splc780-y += $(addprefix core/,backlight.o contrast.o display.o font-table.o)
splc780-y += $(addprefix core/,light-device.o message.o worker.o)
splc780-y += $(addprefix render/,render.o slots.o sync.o)
splc780-y += $(addprefix bus/,gpio.o pace.o provider.o share.o)
splc780-y += $(addprefix text/,ansi.o charlcd.o cursor.o hold.o marquee.o plain.o screen.o)
splc780-y += $(addprefix text/,stack.o terminal.o writer.o)
splc780-y += $(addprefix charset/,cells.o font.o pattern.o range.o rom.o stand-in.o unicode.o)
splc780-y += $(addprefix chip/,controller.o spec.o)

splc780-$(CONFIG_SPLC780_I2C) += $(addprefix probe/,i2c.o pin-map.o)
splc780-$(CONFIG_SPLC780_I2C) += $(addprefix bus/,backpack.o light-client.o native.o wire.o)
splc780-$(CONFIG_SPLC780_I2C) += chip/light-chip.o

# define_trace.h includes trace.h again
CFLAGS_core/worker.o := -I$(src)/core

# These two have many small helpers, which gcc 14 would copy into each caller for little gain.
CFLAGS_render/slots.o := -fno-inline-functions
CFLAGS_bus/backpack.o := -fno-inline-functions

# For compat.h
splc780_lacks = $(shell grep -q $(1) $(srctree)/include/linux/$(2) || echo -DSPLC780_LACKS_$(3))
splc780_compat := $(call splc780_lacks,pwm_apply_might_sleep,pwm.h,PWM_APPLY)
splc780_compat += $(call splc780_lacks,gpio_device_to_device,gpio/driver.h,GPIO_DEVICE)
splc780_compat += $(call splc780_lacks,gpiod_to_gpio_device,gpio/driver.h,GPIO_DEVICE)
splc780_compat += $(call splc780_lacks,'[*]write[^_].*const.struct.bin_attr',sysfs.h,CONST_BIN)
splc780_compat += $(call splc780_lacks,probe_new,i2c.h,PROBE_NEW)
ccflags-y += $(splc780_compat)
