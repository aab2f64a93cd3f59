// SPDX-License-Identifier: GPL-2.0-only
/* Doctor's checks of the kernel modules, and of panels that the driver has not bound. */
#include <errno.h>
#include <ftw.h>
#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "doctor/checks.h"
#include "system/kernel.h"
#include "system/tree-panel.h"
#include "util/files.h"
#include "util/strings.h"

#define REASON_SIZE	512
/* This folder exists while splc780-build.service runs. */
#define BUILD_IS_RUNNING "/run/splc780-build"

/* A panel's modalias has one of these. */
static const char * const kinds[] = {
	"splc780", "hd44780", "aip31068", "st7032", "lcd1602", "lcd2004",
};

/* The panels in the device tree, as folders in sysfs */
static struct {
	char path[PATH_MAX];
	bool has_device;
} nodes[MAX_PANELS];
static size_t node_count;

/* An upgrade replaces the module's file, while the old driver runs on until the next boot. */
static void check_version(struct examination *exam, const char *loaded)
{
	char installed[VERSION_SIZE];

	if (!installed_driver_version(installed) || strverscmp(loaded, installed) >= 0)
		return;

	problem(exam, "The loaded driver (%s) is older than the installed one (%s).",
		*loaded ? loaded : "before 1.3.0", installed);
	remedy("Reboot.");
}

void check_module(struct examination *exam)
{
	char path[PATH_MAX], version[VERSION_SIZE];
	struct utsname system;

	uname(&system);
	exam->driver_is_loaded = loaded_driver_version(version);
	if (exam->driver_is_loaded) {
		fine("The driver is loaded.");
		check_version(exam, version);
		return;
	}

	if (kernel_has_module("splc780")) {
		fine("The driver is built for this kernel.");
		return;
	}

	problem(exam, "The driver is not built for this kernel, Linux %s.", system.release);
	snprintf(path, sizeof(path), "/lib/modules/%s/build/Makefile", system.release);
	if (!access(BUILD_IS_RUNNING, F_OK))
		remedy("Wait. It is being built now, which takes many minutes on a slow board.\n"
		       "The displays then start by themselves. To watch the build, type:\n"
		       "  sudo journalctl -f -u splc780-build");
	else if (access(path, F_OK))
		remedy("This kernel's headers are missing. \"sudo make install\" in the driver's\n"
		       "source gets them and builds it, or says why it cannot.");
	else
		remedy("Run \"sudo dkms autoinstall\", or \"sudo make install\" in the\n"
		       "driver's source.");
}

/* Only loading a module shows whether the kernel takes it. It stays, since others may use it. */
void check_loading(struct examination *exam)
{
	static const struct {
		const char *name, *needed_by, *remedy;
	} modules[] = {
		{ "splc780", "every display",
		  "If a key was rejected, Secure Boot needs the key of DKMS enrolled. Otherwise\n"
		  "run \"sudo make install\" in the driver's source." },
		{ "splc780-configfs", "setup, add and restore",
		  "Run \"sudo make install\" in the driver's source. On a kernel without\n"
		  "CONFIG_CONFIGFS_FS, describe the display in the device tree." },
		{ "i2c-dev", "setup and detect on I2C",
		  "Use a kernel with CONFIG_I2C_CHARDEV, or add the display with \"lcdctl add\"." },
	};
	struct fault reason;

	for (size_t i = 0; i < ARRAY_SIZE(modules) && !exam->problems && !geteuid(); i++) {
		if (try_module(modules[i].name, &reason))
			continue;

		/* It is only a note if there is a panel, whose owner may never need this module. */
		exam->problems += !exam->panels;
		say_under(exam->panels ? NOTE : PROBLEM, "The module %s, for %s, does not load: %s",
			  modules[i].name, modules[i].needed_by, reason.text);
		remedy("%s", modules[i].remedy);
	}
}

/* Find the driver's last error message about @device. Returns 0 or -errno. */
static int find_complaint(const char *device, char reason[REASON_SIZE])
{
	char start[NAME_MAX + 32];
	struct driver_log log;
	int err = driver_log_open(&log, SEEK_SET);

	*reason = '\0';
	snprintf(start, sizeof(start), "splc780 %s: error ", device);
	for (const char *text; (text = driver_log_next(&log));)
		if (after(text, start))
			strscpy(reason, after(text, start), REASON_SIZE);
	driver_log_close(&log);

	return err;
}

/* Returns 1 and what @device waits for, or 0 if it does not wait, or -errno. */
static int find_wait(const char *device, char reason[REASON_SIZE])
{
	char line[REASON_SIZE], pattern[NAME_MAX + 3];
	int found;

	snprintf(pattern, sizeof(pattern), "%s\t*", device);
	found = find_line(line, sizeof(line), "/sys/kernel/debug/devices_deferred", pattern);
	if (found > 0)
		strscpy(reason, line + strlen(device) + 1, REASON_SIZE);

	return found;
}

static void explain_unbound(struct examination *exam, const char *bus, const char *device)
{
	char reason[REASON_SIZE];
	int waits = find_wait(device, reason), err;

	if (waits > 0) {
		problem(exam, "The display %s waits for something that is not there%s%s.", device,
			*reason ? ": " : "", reason);
		remedy("Check that each GPIO number exists, that an expander answers at its\n"
		       "address and has its driver, and that no PWM channel is used twice.");
		return;
	}

	err = find_complaint(device, reason);
	if (*reason) {
		problem(exam, "The driver refused the display %s: %s.", device, reason);
		if (strstr(reason, "EBUSY"))
			remedy("A pin is given twice, or something else has it, such as SPI1 or\n"
			       "an audio HAT. Move that wire and correct its number, or turn the\n"
			       "other off; then reboot.");
		else
			remedy("Correct that in the display's line in config.txt, or in its\n"
			       "device tree node, and reboot.");
		return;
	}

	problem(exam, "The driver has not taken the display %s.", device);
	if ((err || waits < 0) && geteuid())
		remedy("Run \"sudo lcdctl doctor\", which can read why.");
	else
		remedy("Have the driver try again, and then run doctor once more:\n"
		       "  echo %s | sudo tee /sys/bus/%s/drivers/splc780/bind",
		       device, bus);
}

static void check_device(struct examination *exam, const char *bus, const char *path)
{
	const char *device = kbasename(path);
	struct tree_panel panel = {};
	char driver[PATH_MAX];

	strscpy(panel.bus, bus, sizeof(panel.bus));
	strscpy(panel.device, device, sizeof(panel.device));
	if (tree_panel_is_unbound(&panel)) {
		problem(exam, "The display %s has been removed since the boot.", device);
		remedy("\"sudo lcdctl restore\" brings it back, and so does a reboot.");
	} else if (!resolve_path(driver, "%s/driver", path)) {
		if (exam->driver_is_loaded) {
			explain_unbound(exam, bus, device);
		} else {
			problem(exam, "The driver for the display %s is not loaded.", device);
			remedy("Run \"sudo modprobe splc780\". If that says that a key was\n"
			       "rejected, Secure Boot needs the key of DKMS enrolled.");
		}
	} else if (!strcmp(kbasename(driver), "hd44780")) {
		problem(exam, "The kernel's own driver, hd44780, has taken the display %s.",
			device);
		remedy("Run \"sudo make install\" in this driver's source, which blacklists it,\n"
		       "and reboot. If it is built into the kernel, use the overlay splc780, or\n"
		       "the compatible \"sunplus,splc780\".");
	}
}

static bool is_panel(const char *device)
{
	char alias[256];

	read_line_of(alias, sizeof(alias), "%s/modalias", device);
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
		if (strstr(alias, kinds[i]))
			return true;

	return false;
}

static void check_bus(struct examination *exam, const char *bus)
{
	char path[PATH_MAX];
	glob_t devices;

	snprintf(path, sizeof(path), "/sys/bus/%s/devices/*", bus);
	if (glob(path, 0, NULL, &devices))
		return;

	for (size_t i = 0; i < devices.gl_pathc; i++) {
		const char *device = devices.gl_pathv[i];

		if (resolve_path(path, "%s/of_node", device))
			for (size_t n = 0; n < node_count; n++)
				nodes[n].has_device |= !strcmp(nodes[n].path, path);
		if (is_panel(device))
			check_device(exam, bus, device);
	}
	globfree(&devices);
}

static int note_node(const char *path, const struct stat *file, int type, struct FTW *at)
{
	char status[16];

	(void)file;
	(void)type;
	if (strcmp(path + at->base, "display-width-chars") || node_count == MAX_PANELS)
		return 0;

	read_line_of(status, sizeof(status), "%.*sstatus", at->base, path);
	if (!*status || after(status, "ok"))
		snprintf(nodes[node_count++].path, PATH_MAX, "%.*s", at->base - 1, path);

	return 0;
}

void check_devices(struct examination *exam)
{
	nftw(DEVICE_TREE, note_node, 16, FTW_PHYS);
	check_bus(exam, "platform");
	check_bus(exam, "i2c");

	for (size_t i = 0; i < node_count; i++) {
		if (nodes[i].has_device)
			continue;
		problem(exam, "The device tree has the display %s, but its bus is not there.",
			nodes[i].path + strlen(DEVICE_TREE));
		remedy("Turn that bus on, and load its adapter's driver. On a Raspberry Pi, i2c0\n"
		       "and i2c10 need dtparam=i2c_vc=on in config.txt.");
	}
}

/* Whether a panel's node has this name. check_devices() has to come first. */
bool tree_has_panel(const char *name)
{
	for (size_t i = 0; i < node_count; i++)
		if (!strcmp(kbasename(nodes[i].path), name))
			return true;

	return false;
}
