# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_SPLC780) += splc780.o

splc780-y := backlight.o chardev.o contrast.o display.o message.o module.o panel.o
splc780-y += font-table.o properties.o provider.o sysfs.o ticker.o worker.o
splc780-y += $(addprefix text/,ansi.o charlcd.o charset.o edit.o font.o hold.o marquee.o)
splc780-y += $(addprefix text/,plain.o rom.o screen.o stand-in.o terminal.o)
splc780-y += $(addprefix chip/,controller.o render.o slots.o spec.o sync.o)
splc780-y += $(addprefix bus/,gpio.o pace.o platform.o share.o)
splc780-$(CONFIG_SPLC780_I2C) += $(addprefix bus/,backpack.o i2c.o native.o pin-map.o wire.o)

# define_trace.h includes trace.h again
CFLAGS_worker.o := -I$(src)

# For compat.h
splc780_lacks = $(shell grep -q $(1) $(srctree)/include/linux/$(2) || echo -DSPLC780_LACKS_$(3))
splc780_compat := $(call splc780_lacks,pwm_apply_might_sleep,pwm.h,PWM_APPLY)
splc780_compat += $(call splc780_lacks,gpio_device_to_device,gpio/driver.h,GPIO_DEVICE)
splc780_compat += $(call splc780_lacks,gpiod_to_gpio_device,gpio/driver.h,GPIO_DEVICE)
splc780_compat += $(call splc780_lacks,'[*]write[^_].*const.struct.bin_attr',sysfs.h,CONST_BIN)
splc780_compat += $(call splc780_lacks,probe_new,i2c.h,PROBE_NEW)
ccflags-y += $(splc780_compat)
