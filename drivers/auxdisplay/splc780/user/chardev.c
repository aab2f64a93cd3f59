// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file is /dev/lcd. An open file keeps the display's memory alive after unbind,
 * so each call checks that the display is not gone before it touches the device.
 */
#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/poll.h>
#include <linux/property.h>
#include <linux/sched/signal.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include "chardev.h"

#define MAX_PANELS	64

/* One write() of up to this size is never mixed with another, nor read half done. */
#define ATOMIC_WRITE	4096

static bool exclusive;
module_param(exclusive, bool, 0644);
MODULE_PARM_DESC(exclusive, "Refuse a second open for writing with EBUSY (default: off)");

static DEFINE_IDA(splc780_ids);

/**
 * struct client - an open file
 * @display: the panel
 * @counted: it is among the display's writers, and so keeps others out if "exclusive" is on
 * @writer: its purpose and text, under the display's lock
 */
struct client {
	struct splc780_display *display;
	bool counted;
	struct splc780_writer writer;
};

static struct client *to_client(struct file *file)
{
	struct seq_file *seq = file->private_data;

	return seq->private;
}

static struct splc780_display *to_display(struct file *file)
{
	return to_client(file)->display;
}

static void stop_counting(struct client *client)
{
	client->display->writers -= client->counted;
	client->counted = false;
}

static ssize_t write_locked(struct client *client, const u8 *bytes, size_t count)
{
	struct splc780_display *display = client->display;
	struct splc780_writer *writer = &client->writer;
	int asked = splc780_writer_write(writer, display->stack, bytes, count, ktime_get_ns());

	if (writer->purpose != SPLC780_UNDECIDED && writer->purpose != SPLC780_ORDINARY)
		stop_counting(client);
	if (asked < 0)
		return asked;

	splc780_display_act(display, asked);

	return count;
}

/*
 * The text is copied before the lock is taken, since a page fault may take any time. The
 * allocation waits rather than fails, because a panel may have to report that the system is
 * out of memory. Returns how much it took, which is short only after a bad address.
 */
static ssize_t write_unmixed(struct client *client, struct iov_iter *from)
{
	/* An opening sequence and the longest text after it are taken or refused as one. */
	size_t limit = READ_ONCE(client->writer.purpose) == SPLC780_ORDINARY ?
		       ATOMIC_WRITE : ATOMIC_WRITE + SPLC780_MAX_SEQUENCE;
	size_t wanted = min(iov_iter_count(from), limit);
	u8 *bytes = kmalloc(wanted, GFP_KERNEL_ACCOUNT | __GFP_NOFAIL);
	struct splc780_display *display = client->display;
	ssize_t count;

	count = copy_from_iter(bytes, wanted, from);

	mutex_lock(&display->lock);
	if (display->gone)
		count = -ENODEV;
	else if (wanted && !count)
		count = -EFAULT;
	else
		count = write_locked(client, bytes, count);
	mutex_unlock(&display->lock);

	kfree(bytes);

	return count;
}

static ssize_t splc780_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct client *client = to_client(iocb->ki_filp);
	ssize_t written = 0, count;

	do {
		count = write_unmixed(client, from);
		if (count < 0)
			return written ?: count;
		written += count;
		cond_resched();
	} while (iov_iter_count(from) && !signal_pending(current));

	/* The text has been taken, so a signal must not restart the write. */
	if (iocb_is_dsync(iocb))
		return splc780_display_wait(client->display, TASK_KILLABLE) ?: written;

	return written;
}

static int splc780_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	return splc780_display_wait(to_display(file), TASK_INTERRUPTIBLE);
}

/* Reads and writes never block. This lets a program sleep until the display goes. */
static __poll_t splc780_poll(struct file *file, poll_table *wait)
{
	struct splc780_display *display = to_display(file);

	poll_wait(file, &display->going, wait);

	return DEFAULT_POLLMASK | (READ_ONCE(display->gone) ? EPOLLHUP : 0);
}

/* seq_file keeps the text, so that many small reads see one and the same screen. */
static int splc780_show(struct seq_file *seq, void *unused)
{
	const struct client *client = seq->private;
	struct splc780_display *display = client->display;
	struct splc780_screen *screen;
	char *text;

	/* seq_file's buffer is a whole page, so this check never fails. */
	if (seq_get_buf(seq, &text) < SPLC780_TEXT_SIZE)
		return -ENOBUFS;

	screen = kmalloc(sizeof(*screen), GFP_KERNEL_ACCOUNT);
	if (!screen)
		return -ENOMEM;

	mutex_lock(&display->lock);
	splc780_stack_snapshot(display->stack, screen);
	seq_commit(seq, splc780_screen_text(screen, display->stack->terminal.utf8, text));
	mutex_unlock(&display->lock);

	kfree(screen);

	return 0;
}

static ssize_t splc780_read_iter(struct kiocb *iocb, struct iov_iter *to)
{
	return READ_ONCE(to_display(iocb->ki_filp)->gone) ? -ENODEV : seq_read_iter(iocb, to);
}

/*
 * Only TIOCGWINSZ is supported. If the device also passed isatty(), programs would write to
 * it a line at a time.
 */
static long splc780_ioctl(struct file *file, unsigned int command, unsigned long arg)
{
	struct splc780_display *display = to_display(file);
	struct winsize size = { .ws_row = display->spec.height, .ws_col = display->spec.width };

	if (command != TIOCGWINSZ)
		return -ENOTTY;
	if (READ_ONCE(display->gone))
		return -ENODEV;

	return copy_to_user((void __user *)arg, &size, sizeof(size)) ? -EFAULT : 0;
}

static int add_writer(struct client *client)
{
	struct splc780_display *display = client->display;
	int err = 0;

	mutex_lock(&display->lock);
	if (display->writers && READ_ONCE(exclusive)) {
		err = -EBUSY;
	} else {
		display->writers++;
		client->counted = true;
		if (display->banner && !display->gone) {
			splc780_display_puts(display, "\f");
			/* The banner was nobody's text, so an idle screen need not wait. */
			display->stack->written = false;
		}
		display->banner = false;
	}
	mutex_unlock(&display->lock);

	return err;
}

/* The misc core holds its lock, so the panel cannot be unregistered meanwhile. */
static int splc780_open(struct inode *inode, struct file *file)
{
	struct splc780_chardev *chardev = container_of(file->private_data, typeof(*chardev), misc);
	struct splc780_display *display = chardev->display;
	struct client *client = kzalloc(sizeof(*client), GFP_KERNEL_ACCOUNT);
	int err;

	if (!client)
		return -ENOMEM;

	client->display = display;
	file->private_data = NULL;
	err = single_open(file, splc780_show, client);
	if (err)
		goto free_client;

	err = file->f_mode & FMODE_WRITE ? add_writer(client) : 0;
	if (err)
		goto release;

	kref_get(&display->ref);

	/* Programs that append seek to the end first, and ignore only the error ESPIPE. */
	if (file->f_mode & FMODE_WRITE &&
	    (!(file->f_mode & FMODE_READ) || file->f_flags & O_APPEND))
		return nonseekable_open(inode, file);

	return 0;

release:
	single_release(inode, file);
free_client:
	kfree(client);
	return err;
}

static void remove_writer(struct client *client)
{
	struct splc780_display *display = client->display;
	const struct splc780_terminal *term = &display->stack->terminal;
	unsigned int asked;

	mutex_lock(&display->lock);
	asked = splc780_writer_close(&client->writer, display->stack, ktime_get_ns());
	/* Latin-1 text may end in what looks like the start of a UTF-8 character. */
	if (client->counted && display->writers == 1 && term->partial_length && term->utf8)
		asked |= SPLC780_ASK_NOT_UTF8;
	stop_counting(client);
	if (!display->gone)
		splc780_display_act(display, asked);
	mutex_unlock(&display->lock);
}

static int splc780_release(struct inode *inode, struct file *file)
{
	struct client *client = to_client(file);

	if (file->f_mode & FMODE_WRITE)
		remove_writer(client);
	splc780_display_put(client->display);
	kfree(client);

	return single_release(inode, file);
}

/* This tells a question whether it can be seen, and "lcdctl doctor" whose notice is on top. */
static void splc780_show_fdinfo(struct seq_file *seq, struct file *file)
{
	struct client *client = to_client(file);
	struct splc780_display *display = client->display;

	mutex_lock(&display->lock);
	seq_printf(seq, "splc780-on-top:\t%d\n",
		   client->writer.slate && client->writer.slate == display->stack->top);
	mutex_unlock(&display->lock);
}

static const struct file_operations splc780_fops = {
	.owner = THIS_MODULE,
	.open = splc780_open,
	.release = splc780_release,
	.read_iter = splc780_read_iter,
	.write_iter = splc780_write_iter,
	.splice_write = iter_file_splice_write,
	.unlocked_ioctl = splc780_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
	.llseek = seq_lseek,
	.fsync = splc780_fsync,
	.poll = splc780_poll,
	.show_fdinfo = splc780_show_fdinfo,
};

/*
 * Find the character LCD, bound yet or not, that the alias "lcd<id>" names. The
 * result is only for comparing. of_alias_get_id() would miss an overlay that was
 * applied after boot.
 */
static const void *alias_owner(int id)
{
	struct device_node *node;
	char alias[16];
	bool ours;

	snprintf(alias, sizeof(alias), "lcd%d", id);
	node = of_find_node_by_path(alias);
	ours = of_device_is_available(node) && of_find_property(node, "display-width-chars", NULL);
	of_node_put(node);

	return ours ? node : NULL;
}

static int alloc_id(struct device *dev)
{
	int id, got = -ENOSPC;
	u32 wanted;

	for (id = 0; id < MAX_PANELS && dev->of_node; id++)
		if (alias_owner(id) == dev->of_node)
			return ida_alloc_range(&splc780_ids, id, id, GFP_KERNEL);

	/* A software node can have no alias, so a property may name the number. */
	if (device_property_read_u32(dev, "sunplus,device-number", &wanted))
		wanted = U32_MAX;

	for (id = 0; id < MAX_PANELS && got == -ENOSPC; id++)
		if ((wanted == U32_MAX || wanted == id) && !alias_owner(id))
			got = ida_alloc_range(&splc780_ids, id, id, GFP_KERNEL);

	return got;
}

static void free_id(void *data)
{
	struct splc780_chardev *chardev = data;

	ida_free(&splc780_ids, chardev->id);
}

/**
 * splc780_chardev_number() - choose a panel's number, and keep it until unbind
 * @chardev: zeroed; receives the number and the name
 * @dev: the panel's device
 *
 * Context: Probe. It may sleep, and needs no lock.
 * Return: 0, or a negative error that has been logged.
 */
int splc780_chardev_number(struct splc780_chardev *chardev, struct device *dev)
{
	int id = alloc_id(dev);

	if (id < 0)
		return dev_err_probe(dev, id, "no free number from lcd0 to lcd%d\n",
				     MAX_PANELS - 1);

	chardev->id = id;
	chardev->misc.parent = dev;
	snprintf(chardev->name, sizeof(chardev->name), id ? "lcd%d" : "lcd", id);

	return devm_add_action_or_reset(dev, free_id, chardev);
}

static void deregister(void *misc)
{
	misc_deregister(misc);
}

/* The link goes with the node's folder. It comes after the event for that, so udev gets another. */
static int link_light(struct device *node, struct backlight_device *light)
{
	int err;

	if (!light)
		return 0;

	err = sysfs_create_link(&node->kobj, &light->dev.kobj, "backlight");
	if (!err)
		kobject_uevent(&node->kobj, KOBJ_CHANGE);

	return err;
}

/**
 * splc780_chardev_register() - create the device node, until unbind
 * @chardev: has its number from splc780_chardev_number()
 * @display: what the node leads to
 * @groups: the sysfs files
 *
 * Context: Probe. It may sleep, and needs no lock.
 * Return: 0, or a negative error that has been logged.
 */
int splc780_chardev_register(struct splc780_chardev *chardev, struct splc780_display *display,
			     const struct attribute_group **groups)
{
	struct miscdevice *misc = &chardev->misc;
	int err;

	chardev->display = display;
	misc->minor = chardev->id ? MISC_DYNAMIC_MINOR : LCD_MINOR;
	misc->name = chardev->name;
	misc->fops = &splc780_fops;
	misc->groups = groups;

	err = misc_register(misc);
	if (err)
		return dev_err_probe(misc->parent, err, "cannot create /dev/%s\n", misc->name);

	return devm_add_action_or_reset(misc->parent, deregister, misc) ?:
	       link_light(misc->this_device, display->light.device);
}
