// SPDX-License-Identifier: GPL-2.0-only
/* Doctor's checks of the module, and of each panel's device that the driver has not taken. */
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "doctor/checks.h"
#include "panel/panel.h"
#include "system/system.h"
#include "util/files.h"
#include "util/strings.h"

#define REASON_SIZE	512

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

/* Find the first line of a file that has @part. Returns 1, or 0 if none has, or -errno. */
static int find_line(const char *path, const char *part, char line[REASON_SIZE])
{
	FILE *file = fopen(path, "re");
	bool found = false;

	if (!file)
		return -errno;
	while (!found && fgets(line, REASON_SIZE, file))
		found = strstr(line, part);
	fclose(file);

	return found;
}

void check_module(struct examination *exam)
{
	char path[PATH_MAX], line[REASON_SIZE];
	struct utsname system;

	uname(&system);
	exam->driver_is_loaded = !access("/sys/bus/platform/drivers/splc780", F_OK);
	if (exam->driver_is_loaded) {
		fine("The driver is loaded.");
		return;
	}

	snprintf(path, sizeof(path), "/lib/modules/%s/modules.dep", system.release);
	if (find_line(path, "splc780.ko", line) > 0) {
		fine("The driver is built for this kernel.");
		return;
	}

	problem(exam, "The driver is not built for this kernel, Linux %s.", system.release);
	snprintf(path, sizeof(path), "/lib/modules/%s/build/Makefile", system.release);
	if (access(path, F_OK))
		remedy("This kernel's headers are missing. \"sudo make install\" in the driver's\n"
		       "source gets them and builds it, or says why it cannot.");
	else
		remedy("Run \"sudo dkms autoinstall\", or \"sudo make install\" in the\n"
		       "driver's source.");
}

/* modprobe's own words, which load_module() drops */
static void quote_modprobe(const char *module, char reason[REASON_SIZE])
{
	FILE *modprobe;

	snprintf(reason, REASON_SIZE, "PATH=/sbin:$PATH modprobe %s 2>&1", module);
	modprobe = popen(reason, "re");
	if (!modprobe || !fgets(reason, REASON_SIZE, modprobe))
		strscpy(reason, "modprobe gives no reason", REASON_SIZE);
	if (modprobe)
		pclose(modprobe);
}

/* Only a try shows whether the kernel takes a module. */
void check_loading(struct examination *exam)
{
	static const struct {
		const char *name, *needed_by, *remedy;
	} modules[] = {
		{ "splc780", "every panel",
		  "If a key was rejected, Secure Boot needs the key of DKMS enrolled. Otherwise\n"
		  "run \"sudo make install\" in the driver's source." },
		{ "splc780-configfs", "setup, add and restore",
		  "Run \"sudo make install\" in the driver's source. On a kernel without\n"
		  "CONFIG_CONFIGFS_FS, describe the panel in the device tree." },
		{ "i2c-dev", "setup and detect on I2C",
		  "Use a kernel with CONFIG_I2C_CHARDEV, or name the panel with \"lcdctl add\"." },
	};
	char reason[REASON_SIZE];
	struct fault ignored;

	for (size_t i = 0; i < ARRAY_SIZE(modules) && !exam->problems && !geteuid(); i++) {
		if (!load_module(modules[i].name, &ignored))
			continue;

		/* Someone whose panel works may never need it. */
		exam->problems += !exam->panels;
		quote_modprobe(modules[i].name, reason);
		say_under(exam->panels ? NOTE : PROBLEM, "The module %s, for %s, does not load: %s",
			  modules[i].name, modules[i].needed_by, trim(reason));
		remedy("%s", modules[i].remedy);
	}
}

/* The driver's last error about @device, but for the kernel's own summary. Returns 0 or -errno. */
static int find_complaint(const char *device, char reason[REASON_SIZE])
{
	int log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	char record[8192], start[NAME_MAX + 32];
	ssize_t length;

	*reason = '\0';
	if (log < 0)
		return -errno;

	snprintf(start, sizeof(start), ";splc780 %s: error ", device);
	while ((length = read(log, record, sizeof(record) - 1)) > 0 || (length && errno == EPIPE)) {
		const char *text;

		record[length < 0 ? 0 : length] = '\0';
		text = strstr(record, start);
		if (!text)
			continue;
		text += strlen(start);
		snprintf(reason, REASON_SIZE, "%.*s", (int)strcspn(text, "\n"), text);
	}
	close(log);

	return 0;
}

/* Returns 1 and what @device waits for, or 0 if it does not wait, or -errno. */
static int find_wait(const char *device, char reason[REASON_SIZE])
{
	FILE *list = fopen("/sys/kernel/debug/devices_deferred", "re");
	char line[REASON_SIZE];
	const char *rest = NULL;

	if (!list)
		return -errno;
	while (!rest && fgets(line, sizeof(line), list)) {
		rest = after(line, device);
		rest = rest ? after(rest, "\t") : NULL;
	}
	fclose(list);
	if (rest)
		snprintf(reason, REASON_SIZE, "%.*s", (int)strcspn(rest, "\n"), rest);

	return !!rest;
}

static void explain_unbound(struct examination *exam, const char *bus, const char *device)
{
	char reason[REASON_SIZE];
	int waits = find_wait(device, reason), err;

	if (waits > 0) {
		problem(exam, "The panel %s waits for something that is not there%s%s.", device,
			*reason ? ": " : "", reason);
		remedy("Check that each GPIO number exists, that an expander answers at its\n"
		       "address and has its driver, and that no PWM channel is used twice.");
		return;
	}

	err = find_complaint(device, reason);
	if (*reason) {
		problem(exam, "The driver refused the panel %s: %s.", device, reason);
		if (strstr(reason, "EBUSY"))
			remedy("A pin is given twice, or something else has it, such as SPI1 or\n"
			       "an audio HAT. Move that wire and correct its number, or turn the\n"
			       "other off; then reboot.");
		else
			remedy("Correct that in the panel's line in config.txt, or in its device\n"
			       "tree node, and reboot.");
		return;
	}

	problem(exam, "The driver has not taken the panel %s.", device);
	if ((err || waits < 0) && geteuid())
		remedy("Run \"sudo lcdctl doctor\", which can read why.");
	else
		remedy("Have it try again, and then run doctor once more:\n"
		       "  echo %s | sudo tee /sys/bus/%s/drivers/splc780/bind",
		       device, bus);
}

static void check_device(struct examination *exam, const char *bus, const char *path)
{
	const char *device = kbasename(path);
	char driver[PATH_MAX];

	if (!resolve_path(driver, "%s/driver", path)) {
		if (exam->driver_is_loaded) {
			explain_unbound(exam, bus, device);
		} else {
			problem(exam, "The panel %s has no driver: that is not loaded.", device);
			remedy("Run \"sudo modprobe splc780\". If that says that a key was\n"
			       "rejected, Secure Boot needs the key of DKMS enrolled.");
		}
	} else if (!strcmp(kbasename(driver), "hd44780")) {
		problem(exam, "The kernel's own driver, hd44780, has taken the panel %s.", device);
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
		problem(exam, "The device tree has the panel %s, but its bus is not there.",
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
