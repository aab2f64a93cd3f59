# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_SPLC780) += splc780.o

# Pure C: no locks, no sleeps, no hardware
splc780-y := text/ansi.o text/charlcd.o text/terminal.o
splc780-y += text/edit.o text/marquee.o text/plain.o text/screen.o

splc780-y += text/charset.o text/font.o text/rom.o text/stand-in.o

splc780-y += chip/render.o chip/slots.o chip/spec.o

splc780-y += chip/controller.o chip/sync.o

# The rest needs the kernel.
splc780-y += backlight.o chardev.o contrast.o display.o module.o panel.o properties.o
splc780-y += provider.o sysfs.o worker.o
splc780-y += message.o ticker.o
splc780-y += bus/gpio.o bus/pace.o bus/platform.o
splc780-$(CONFIG_SPLC780_I2C) += bus/backpack.o bus/i2c.o bus/native.o bus/pin-map.o bus/wire.o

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
