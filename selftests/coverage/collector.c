// SPDX-License-Identifier: GPL-2.0
/*
 * Hands gcov's counters of our modules to the host, on a kernel that was built without gcov.
 * Only tools/vm/coverage builds this module.
 *
 * A module's counters are sent when it is unloaded, and when the machine ends in any way. They
 * go out as lines of text through QEMU's semihosting, which works in a panic too:
 *
 *	counts FILE VERSION STAMP CHECKSUM FUNCTION LINE_CHECKSUM GRAPH_CHECKSUM COUNT...
 *
 * Text that is written to the file auxlcd-coverage in debugfs goes the same way.
 */
#include <linux/debugfs.h>
#include <linux/kmsg_dump.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>

#define SEMIHOSTING_WRITE0	4
#define FUNCTION_PREFIX		"__gcov_."
#define FUNCTIONS_MAX		4096

/* How GCC 12 and later begin their records of a source file and of a function */
struct file_record {
	u32 version;
	void *next;
	u32 stamp, checksum;
	const char *name;
};

struct function_record {
	const struct file_record *file;
	u32 ident, line_checksum, graph_checksum;
	struct {
		u32 count;
		u64 *values;
	} arcs;
};

/* Guards @functions, and keeps each line whole. A panic does without it. */
static DEFINE_MUTEX(collector_lock);
static struct {
	const struct module *module;	/* NULL if the entry is free */
	const struct function_record *record;
} functions[FUNCTIONS_MAX];

/* Instrumented code names this function, and so loads this module first. Nothing calls it. */
asmlinkage void __gcov_merge_add(void);
asmlinkage void __gcov_merge_add(void)
{
}
EXPORT_SYMBOL_GPL(__gcov_merge_add);

static void send_text(const char *text)
{
	register unsigned long operation asm("x0") = SEMIHOSTING_WRITE0;
	register const char *argument asm("x1") = text;

	asm volatile("hlt 0xf000" : "+r"(operation) : "r"(argument) : "memory");
}

static __printf(1, 2) void send(const char *format, ...)
{
	char text[512];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	send_text(text);
}

/* The counters start again from zero, so the host can add up all that it gets. */
static void send_function(const struct function_record *record)
{
	const struct file_record *file = record->file;

	if (!memchr_inv(record->arcs.values, 0, record->arcs.count * sizeof(u64)))
		return;
	send("\ncounts %s %u %u %u %u %u %u", file->name, file->version, file->stamp,
	     file->checksum, record->ident, record->line_checksum, record->graph_checksum);
	for (u32 i = 0; i < record->arcs.count; i++)
		send(" %llu", xchg(&record->arcs.values[i], 0));
	send("\n");
}

/* While a module is coming, its table of symbols still has the local ones. */
static void add_functions(const struct module *module)
{
	const struct mod_kallsyms *symbols = rcu_dereference_raw(module->kallsyms);
	unsigned int entry = 0;

	for (unsigned int i = 0; i < symbols->num_symtab; i++) {
		if (!strstarts(symbols->strtab + symbols->symtab[i].st_name, FUNCTION_PREFIX))
			continue;
		while (entry < FUNCTIONS_MAX && functions[entry].module)
			entry++;
		if (WARN_ON_ONCE(entry == FUNCTIONS_MAX))
			return;
		functions[entry].record = (void *)symbols->symtab[i].st_value;
		functions[entry].module = module;
	}
}

static int coverage_module_changed(struct notifier_block *notifier, unsigned long state,
				   void *module)
{
	guard(mutex)(&collector_lock);
	if (state == MODULE_STATE_COMING)
		add_functions(module);
	for (unsigned int i = 0; state == MODULE_STATE_GOING && i < FUNCTIONS_MAX; i++) {
		if (functions[i].module != module)
			continue;
		send_function(functions[i].record);
		functions[i].module = NULL;
	}
	return NOTIFY_OK;
}

static void coverage_machine_ends(struct kmsg_dumper *dumper, struct kmsg_dump_detail *detail)
{
	for (unsigned int i = 0; i < FUNCTIONS_MAX; i++)
		if (functions[i].module)
			send_function(functions[i].record);
}

static ssize_t coverage_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	char *text __free(kfree) = memdup_user_nul(buf, count);

	if (IS_ERR(text))
		return PTR_ERR(text);
	guard(mutex)(&collector_lock);
	send_text(text);
	return count;
}

static const struct file_operations coverage_fops = { .write = coverage_write };
static struct notifier_block module_notifier = { .notifier_call = coverage_module_changed };
static struct kmsg_dumper dumper = {
	.dump = coverage_machine_ends,
	.max_reason = KMSG_DUMP_SHUTDOWN,
};

static int __init coverage_init(void)
{
	debugfs_create_file("auxlcd-coverage", 0200, NULL, NULL, &coverage_fops);
	return register_module_notifier(&module_notifier) ?: kmsg_dump_register(&dumper);
}
module_init(coverage_init);

MODULE_DESCRIPTION("Collects line coverage on the auxlcd bench");
MODULE_LICENSE("GPL");
