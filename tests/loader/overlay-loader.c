// SPDX-License-Identifier: GPL-2.0-only
/*
 * Mainline lets no program apply an overlay; Raspberry Pi's kernel adds that.
 * Here, one write of an overlay to /sys/kernel/debug/overlay applies it, and it
 * stays until the file is closed.
 */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/string.h>

static struct dentry *entry;
static int applied;

static ssize_t loader_write(struct file *file, const char __user *data, size_t size, loff_t *pos)
{
	void *fdt = memdup_user(data, size);
	int err;

	if (IS_ERR(fdt))
		return PTR_ERR(fdt);

	err = of_overlay_fdt_apply(fdt, size, &applied, NULL);
	kfree(fdt);

	return err ?: size;
}

/* An overlay that was refused has to be removed too. */
static int loader_release(struct inode *inode, struct file *file)
{
	return of_overlay_remove(&applied);
}

static const struct file_operations loader_fops = {
	.owner = THIS_MODULE,
	.write = loader_write,
	.release = loader_release,
};

static int __init loader_init(void)
{
	entry = debugfs_create_file("overlay", 0200, NULL, NULL, &loader_fops);

	return PTR_ERR_OR_ZERO(entry);
}
module_init(loader_init);

static void __exit loader_exit(void)
{
	debugfs_remove(entry);
}
module_exit(loader_exit);

MODULE_DESCRIPTION("Applies a device tree overlay for a test");
MODULE_LICENSE("GPL");
