// SPDX-License-Identifier: GPL-2.0
/* What every board tells the tests: its glass, measurements and broken rules. */
#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/kmsg_dump.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/reboot.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "sim.h"

/* Longer than any model lets a powered panel stand still. */
#define AFTERMATH_MS	20

static bool deadlines = true;
module_param(deadlines, bool, 0644);
MODULE_PARM_DESC(deadlines, "Report the rules that a slow kernel breaks too");

static struct dentry *boards_debugfs;

/* Guards the list of boards, the rail and the verdict. */
static DEFINE_MUTEX(boards_lock);
static LIST_HEAD(boards);
static bool rail_is_on;
/* The broken rules of boards that are gone. */
static char verdict_text[4096];
static struct seq_buf verdict;

static_assert(RULE_COUNT <= 64);

static void list_rules(struct board *board, struct seq_buf *out)
{
	char line[160];

	for (int id = 0; id < RULE_COUNT; id++) {
		if (!board->log.broken[id].count || board->forgiven & BIT_ULL(id) ||
		    (rules[id].deadline && !deadlines))
			continue;
		rule_describe(&board->log, id, line, sizeof(line));
		seq_buf_printf(out, "%s: %s\n", board->name, line);
	}
}

static void list_stats(struct board *board, struct seq_buf *out)
{
	sim_stat(out, "now_ns", board->now);
	sim_stat(out, "sim_ns", board->sim_ns);
	sim_stat(out, "transfers", board->transfers);
	sim_stat(out, "bus_bytes", board->bus_bytes);
	board->ops->stats(board, out);
	for (int id = 0; id < RULE_COUNT; id++)
		if (board->log.broken[id].count)
			sim_stat(out, rules[id].name, board->log.broken[id].count);
	seq_buf_putc(out, '\n');
}

static void board_sync(struct board *board)
{
	if (board->ops->sync)
		board->ops->sync(board);
}

static int show_list(struct seq_file *m, void (*list)(struct board *, struct seq_buf *))
{
	struct board *board = m->private;
	DECLARE_SEQ_BUF(out, 900);

	scoped_guard(board, board) {
		board_sync(board);
		list(board, &out);
	}
	seq_puts(m, seq_buf_str(&out));
	return 0;
}

static int rules_show(struct seq_file *m, void *unused)
{
	return show_list(m, list_rules);
}
DEFINE_SHOW_ATTRIBUTE(rules);

static int stats_show(struct seq_file *m, void *unused)
{
	return show_list(m, list_stats);
}
DEFINE_SHOW_ATTRIBUTE(stats);

static int glass_open(struct inode *inode, struct file *file)
{
	struct glass *glass = kvmalloc(sizeof(*glass), GFP_KERNEL);
	struct board *board = inode->i_private;

	if (!glass)
		return -ENOMEM;
	scoped_guard(board, board)
		board_sync(board);
	/* Unlocked, as a long chain would hold up the very interrupts that are timed. */
	board->ops->glass(board, glass);
	file->private_data = glass;
	return 0;
}

static ssize_t glass_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	const struct glass *glass = file->private_data;

	return simple_read_from_buffer(buf, count, pos, glass,
				       offsetof(struct glass, dots) + glass->width * glass->height);
}

static int glass_release(struct inode *inode, struct file *file)
{
	kvfree(file->private_data);
	return 0;
}

static const struct file_operations glass_fops = {
	.owner = THIS_MODULE,
	.open = glass_open,
	.read = glass_read,
	.release = glass_release,
};

static bool control(struct board *board, const char *key, s64 value)
{
	guard(board)(board);
	board_sync(board);

	for (int id = 0; id < RULE_COUNT; id++) {
		if (!strcmp(key, rules[id].name)) {
			board->forgiven &= ~BIT_ULL(id);
			board->forgiven |= value ? 0 : BIT_ULL(id);
			board->log.broken[id].count = 0;
			return true;
		}
	}
	if (!strcmp(key, "fail"))
		board->failures = value;
	else if (!strcmp(key, "fail-after"))
		board->successes = value;
	else if (!strcmp(key, "fail-modem-lines"))
		board->modem_failures = value;
	else if (!strcmp(key, "stall"))
		board->stalled = value;
	else if (!strcmp(key, "spi-percent") && value > 0)
		board->spi_percent = value;
	else if (!strcmp(key, "gpio-read-ns"))
		board->gpio_read_ns = value;
	else if (!strcmp(key, "theft-ns"))
		board->theft_ns = value;
	else if (!strcmp(key, "theft-period-ns"))
		board->theft_period_ns = value;
	else
		return board->ops->control(board, key, value);
	return true;
}

/* Stand in for work of the kernel that keeps the CPU. Returns false if @key is another control. */
static bool keep_cpu(const char *key, s64 us)
{
	bool masks = !strcmp(key, "mask-interrupts-us");

	if (!masks && strcmp(key, "keep-cpu-us"))
		return false;
	guard(preempt)();
	if (masks)
		local_irq_disable();
	for (u64 until = ktime_get_ns() + us * US; ktime_get_ns() < until;)
		cpu_relax();
	if (masks)
		local_irq_enable();
	return true;
}

static ssize_t control_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	char *line __free(kfree) = memdup_user_nul(buf, count);
	struct board *board = file->private_data;
	char key[32], word[32];
	s64 value;

	if (IS_ERR(line))
		return PTR_ERR(line);
	if (sscanf(line, "%31s %31s", key, word) != 2)
		return -EINVAL;
	if (kstrtos64(word, 0, &value)) {
		value = board->ops->value_by_name ? board->ops->value_by_name(word) : -1;
		if (value < 0)
			return -EINVAL;
	}
	if (!keep_cpu(key, value) && !control(board, key, value))
		return -EINVAL;
	sim_gpio_raise_irqs(board);
	return count;
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = control_write,
};

void board_init(struct board *board, struct device *dev, const struct board_ops *ops)
{
	board->dev = dev;
	board->name = dev->of_node->parent->full_name;
	board->ops = ops;
	board->now = ktime_get_mono_fast_ns();
	board->spi_percent = board_u32(board, "spi-percent", 100);
	board->on_rail = board_has(board, "on-rail");
	board->rail_is_on = boards_rail_is_on();
	raw_spin_lock_init(&board->lock);
}

void boards_set_rail(bool on)
{
	struct board *board;

	guard(mutex)(&boards_lock);
	WRITE_ONCE(rail_is_on, on);
	list_for_each_entry(board, &boards, node) {
		guard(board)(board);
		board->rail_is_on = on;
		if (board->on_rail)
			board->ops->rail_changed(board);
	}
}

bool boards_rail_is_on(void)
{
	return READ_ONCE(rail_is_on);
}

/* The buses and their drivers are gone by now; judge what they left behind. */
static void board_remove(void *data)
{
	struct board *board = data;

	msleep(AFTERMATH_MS);
	debugfs_remove(board->debugfs);

	guard(mutex)(&boards_lock);
	list_del(&board->node);
	guard(board)(board);
	board_sync(board);
	list_rules(board, &verdict);
}

/* Call this once the models are ready, before any bus is added. */
int board_add(struct board *board)
{
	int ret = sim_clock_add(board);

	if (ret)
		return ret;
	board->debugfs = debugfs_create_dir(board->name, boards_debugfs);
	debugfs_create_file("glass", 0444, board->debugfs, board, &glass_fops);
	debugfs_create_file("rules", 0444, board->debugfs, board, &rules_fops);
	debugfs_create_file("stats", 0444, board->debugfs, board, &stats_fops);
	debugfs_create_file("control", 0200, board->debugfs, board, &control_fops);
	scoped_guard(mutex, &boards_lock)
		list_add_tail(&board->node, &boards);
	return devm_add_action_or_reset(board->dev, board_remove, board);
}

/* The tree never changes, so the node needs no reference. */
struct device_node *board_bus_node(struct board *board, const char *name)
{
	struct device_node *np = of_get_child_by_name(board->dev->of_node, name);

	of_node_put(np);
	return np;
}

static ssize_t verdict_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	guard(mutex)(&boards_lock);
	return simple_read_from_buffer(buf, count, pos, verdict_text, seq_buf_used(&verdict));
}

static ssize_t verdict_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	guard(mutex)(&boards_lock);
	seq_buf_clear(&verdict);
	return count;
}

static const struct file_operations verdict_fops = {
	.owner = THIS_MODULE,
	.read = verdict_read,
	.write = verdict_write,
};

static bool in_emergency, has_spoken;

/*
 * The last thing before a panic, reboot or power-off ends the machine. Nothing
 * else runs any more, and a stopped CPU may hold the locks.
 */
static void last_words(void)
{
	struct board *board;
	unsigned long flags;

	has_spoken = true;
	local_irq_save(flags);
	mdelay(AFTERMATH_MS);
	list_for_each_entry(board, &boards, node) {
		DECLARE_SEQ_BUF(out, 900);

		board->now = sim_now();
		board_sync(board);
		list_stats(board, &out);
		pr_emerg("auxlcd-sim: final %s: %s", board->name, seq_buf_str(&out));
		seq_buf_clear(&out);
		list_rules(board, &out);
		if (seq_buf_used(&out))
			pr_emerg("auxlcd-sim: broken %s", seq_buf_str(&out));
	}
	local_irq_restore(flags);
}

/* An emergency restart dumps the log before any driver can hear of it. */
static void on_dump(struct kmsg_dumper *dumper, struct kmsg_dump_detail *detail)
{
	if (detail->reason == KMSG_DUMP_EMERG)
		in_emergency = true;
	else if (!has_spoken)
		last_words();
}

static int on_restart(struct notifier_block *notifier, unsigned long event, void *data)
{
	if (!in_emergency || has_spoken)
		return NOTIFY_DONE;
	last_words();
	/* Nothing else gets them out where the console prints from a thread. */
	panic("auxlcd-sim: flushing the log");
}

static struct kmsg_dumper dumper = {
	.dump = on_dump,
	.max_reason = KMSG_DUMP_SHUTDOWN,
};

/* Just ahead of whatever resets the machine. */
static struct notifier_block restart_notifier = {
	.notifier_call = on_restart,
	.priority = 255,
};

int boards_init(struct dentry *debugfs)
{
	int ret;

	boards_debugfs = debugfs;
	seq_buf_init(&verdict, verdict_text, sizeof(verdict_text));
	debugfs_create_file("verdict", 0600, debugfs, NULL, &verdict_fops);
	ret = kmsg_dump_register(&dumper);
	if (!ret)
		register_restart_handler(&restart_notifier);
	return ret;
}

void boards_exit(void)
{
	unregister_restart_handler(&restart_notifier);
	kmsg_dump_unregister(&dumper);
}
