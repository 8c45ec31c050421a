// SPDX-License-Identifier: GPL-2.0
/*
 * An LB524 on any serial port, as a line discipline. While it is set, the port echoes nothing, and
 * no file can write to it or change its format.
 *
 * This is a module of its own, since registering a discipline takes its number from any other.
 */
#include <linux/capability.h>
#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/poll.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/tty.h>

#include <auxlcd/lb524-ioctl.h>

#include "line.h"

/* A write to a USB adapter waits for the next frame of the bus, and then takes part of one. */
#define LATENCY_US	2000
#define DRAIN_POLL_US	1000
/* A receiver can follow a rate that is wrong by this much. */
#define BAUD_TOLERANCE	(LB524_BAUD / 50)
#define PROPERTIES_MAX	11

static int ldisc = N_DEVELOPMENT;
module_param(ldisc, int, 0444);
MODULE_PARM_DESC(ldisc, "The line discipline's number (default: N_DEVELOPMENT, 29)");

struct lb524_tty {
	struct lb524_line line;
	struct tty_struct *tty;
	bool is_hung_up;
	atomic64_t busy_until;		/* when the last byte will have left, by ktime_get() */

	struct mutex attach_lock;	/* guards @pdev */
	struct platform_device *pdev;
};

/*
 * Returns NULL once the port takes no more. When its last file is closed, the port sends what it
 * has and shuts down before the discipline is told, and a later write would be cut off.
 */
static struct tty_struct *usable_tty(struct lb524_line *line)
{
	struct lb524_tty *wiring = container_of(line, struct lb524_tty, line);
	struct tty_struct *tty = wiring->tty;

	if (READ_ONCE(wiring->is_hung_up) || READ_ONCE(tty->closing) || tty_io_error(tty))
		return NULL;
	return tty;
}

static ssize_t lb524_tty_send(struct lb524_line *line, const u8 *bytes, size_t count)
{
	struct lb524_tty *wiring = container_of(line, struct lb524_tty, line);
	ktime_t start = max(atomic64_read(&wiring->busy_until), ktime_get());
	struct tty_struct *tty = usable_tty(line);
	ssize_t taken = tty ? tty->ops->write(tty, bytes, count) : -ENODEV;

	if (taken > 0)
		atomic64_set(&wiring->busy_until, ktime_add_us(start, taken * LB524_BYTE_US));
	return taken;
}

/* An adapter is not asked about its own buffer. Many cannot tell, and others take milliseconds. */
static int lb524_tty_drain(struct lb524_line *line, unsigned int patience_ms)
{
	ktime_t deadline = ktime_add_ms(ktime_get(), patience_ms);

	for (struct tty_struct *tty; (tty = usable_tty(line)); fsleep(DRAIN_POLL_US)) {
		if (!tty_chars_in_buffer(tty))
			return 0;
		if (ktime_after(ktime_get(), deadline))
			return -ETIMEDOUT;
	}
	return -ENODEV;
}

static void lb524_tty_flush(struct lb524_line *line)
{
	struct tty_struct *tty = usable_tty(line);

	if (tty)
		tty_driver_flush_buffer(tty);
}

static int lb524_tty_get_modem_lines(struct lb524_line *line)
{
	struct tty_struct *tty = usable_tty(line);

	return tty ? tty->ops->tiocmget(tty) : -ENODEV;
}

static const struct lb524_line_ops lb524_tty_line_ops = {
	.write = lb524_tty_send,
	.drain = lb524_tty_drain,
	.flush = lb524_tty_flush,
	.get_modem_lines = lb524_tty_get_modem_lines,
};

/* The port's own flow control would stop in mid-command, so there is none. */
static int set_format(struct tty_struct *tty)
{
	struct ktermios termios;
	int error;

	scoped_guard(rwsem_read, &tty->termios_rwsem)
		termios = tty->termios;
	termios.c_iflag = IGNBRK | IGNPAR;
	termios.c_oflag = 0;
	termios.c_lflag = 0;
	termios.c_cflag = CS8 | CREAD | CLOCAL | (termios.c_cflag & HUPCL);
	tty_termios_encode_baud_rate(&termios, LB524_BAUD, LB524_BAUD);
	error = tty_set_termios(tty, &termios);
	if (error)
		return error;
	if (abs((int)tty_get_baud_rate(tty) - LB524_BAUD) > BAUD_TOLERANCE)
		return -ERANGE;

	/* The module may wait for DTR before it replies. */
	if (tty->ops->tiocmset)
		tty->ops->tiocmset(tty, TIOCM_DTR, 0);
	return 0;
}

/* The panel's probe judges the values, as it does those of a device tree. */
static int list_properties(struct property_entry *property,
			   const struct auxlcd_lb524_settings *settings)
{
	static const char * const flags[] = {
		"iee,graph-mode", "invert-pixels", "iee,dtr-cts", "iee,dtr-dsr",
		"auxlcd,clear-at-power-off",
	};
	const struct {
		const char *name;
		s32 value;
	} numbers[] = {
		{ "rotation", settings->rotation },
		{ "iee,command-delay-us", settings->command_delay_us },
		{ "iee,reset-delay-ms", settings->reset_delay_ms },
		{ "auxlcd,repair-interval-ms", settings->repair_interval_ms },
	};

	static_assert(2 + ARRAY_SIZE(flags) + ARRAY_SIZE(numbers) == PROPERTIES_MAX);
	if (settings->flags >> ARRAY_SIZE(flags) ||
	    !memchr(settings->label, 0, sizeof(settings->label)) ||
	    !memchr(settings->character_set, 0, sizeof(settings->character_set)))
		return -EINVAL;

	if (*settings->label)
		*property++ = PROPERTY_ENTRY_STRING("label", settings->label);
	if (*settings->character_set)
		*property++ = PROPERTY_ENTRY_STRING("iee,character-set", settings->character_set);
	for (unsigned int i = 0; i < ARRAY_SIZE(flags); i++)
		if (settings->flags & BIT(i))
			*property++ = PROPERTY_ENTRY_BOOL(flags[i]);
	for (unsigned int i = 0; i < ARRAY_SIZE(numbers); i++)
		if (numbers[i].value >= 0)
			*property++ = PROPERTY_ENTRY_U32(numbers[i].name, numbers[i].value);
	return 0;
}

static int attach(struct lb524_tty *wiring, const struct auxlcd_lb524_settings *settings)
{
	struct property_entry properties[PROPERTIES_MAX + 1] = { };
	struct lb524_line *line = &wiring->line;
	struct tty_struct *tty = wiring->tty;
	const struct platform_device_info info = {
		.parent = tty->dev,
		.name = LB524_DRIVER_NAME,
		.id = PLATFORM_DEVID_AUTO,
		.data = &line,
		.size_data = sizeof(line),
		.properties = properties,
	};
	struct platform_device *pdev;
	int error;

	guard(mutex)(&wiring->attach_lock);
	if (wiring->pdev)
		return -EBUSY;
	if (settings->flags & (AUXLCD_LB524_DTR_CTS | AUXLCD_LB524_DTR_DSR) && !tty->ops->tiocmget)
		return -EOPNOTSUPP;
	error = list_properties(properties, settings);
	if (error)
		return error;
	error = set_format(tty);
	if (error)
		return error;

	pdev = platform_device_register_full(&info);
	if (IS_ERR(pdev))
		return PTR_ERR(pdev);
	/* The probe has run, and has logged why if it failed. */
	if (!pdev->dev.driver) {
		platform_device_unregister(pdev);
		return -EINVAL;
	}
	wiring->pdev = pdev;
	return pdev->id;
}

static int lb524_tty_ioctl(struct tty_struct *tty, unsigned int command, unsigned long argument)
{
	struct auxlcd_lb524_settings settings;

	switch (command) {
	case AUXLCD_LB524_ATTACH:
		if (!capable(CAP_SYS_ADMIN))
			return -EPERM;
		if (copy_from_user(&settings, (void __user *)argument, sizeof(settings)))
			return -EFAULT;
		return attach(tty->disc_data, &settings);
	case TCGETS:
	case TCGETS2:
		return tty_mode_ioctl(tty, command, argument);
	default:
		return -EBUSY;
	}
}

static ssize_t lb524_tty_write(struct tty_struct *tty, struct file *file, const u8 *bytes,
			       size_t count)
{
	return -EBUSY;
}

/* A file is never ready, but whoever waits on it hears of a hang-up. */
static __poll_t lb524_tty_poll(struct tty_struct *tty, struct file *file, poll_table *wait)
{
	poll_wait(file, &tty->read_wait, wait);
	return tty_hung_up_p(file) ? EPOLLHUP : 0;
}

static void lb524_tty_receive(struct tty_struct *tty, const u8 *bytes, const u8 *flags,
			      size_t count)
{
	struct lb524_tty *wiring = tty->disc_data;

	auxlcd_lb524_receive(&wiring->line, bytes, count);
}

/*
 * At its last close, a port calls this just before it shuts down. If the closing process has been
 * killed, the port has not waited for its bytes, and would now cut a command short.
 */
static void lb524_tty_flush_buffer(struct tty_struct *tty)
{
	struct lb524_tty *wiring = tty->disc_data;
	s64 left_us = ktime_us_delta(atomic64_read(&wiring->busy_until), ktime_get()) + LATENCY_US;

	if (READ_ONCE(tty->closing) && left_us > 0)
		fsleep(left_us);
}

static void lb524_tty_hangup(struct tty_struct *tty)
{
	struct lb524_tty *wiring = tty->disc_data;

	WRITE_ONCE(wiring->is_hung_up, true);
}

static int lb524_tty_open(struct tty_struct *tty)
{
	struct lb524_tty *wiring;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (!tty->ops->write)
		return -EOPNOTSUPP;

	wiring = kzalloc(sizeof(*wiring), GFP_KERNEL);
	if (!wiring)
		return -ENOMEM;

	lb524_line_init(&wiring->line, &lb524_tty_line_ops);
	wiring->line.latency_us = LATENCY_US;
	wiring->line.may_be_cut = true;
	wiring->tty = tty;
	mutex_init(&wiring->attach_lock);
	tty->disc_data = wiring;
	tty->receive_room = U16_MAX;
	return 0;
}

/* No other operation of the discipline runs now. The panel's own files live on, with ENODEV. */
static void lb524_tty_close(struct tty_struct *tty)
{
	struct lb524_tty *wiring = tty->disc_data;

	platform_device_unregister(wiring->pdev);
	tty->disc_data = NULL;
	kfree(wiring);
}

static struct tty_ldisc_ops lb524_ldisc = {
	.owner = THIS_MODULE,
	.name = LB524_DRIVER_NAME,
	.open = lb524_tty_open,
	.close = lb524_tty_close,
	.flush_buffer = lb524_tty_flush_buffer,
	.hangup = lb524_tty_hangup,
	.ioctl = lb524_tty_ioctl,
	.write = lb524_tty_write,
	.poll = lb524_tty_poll,
	.receive_buf = lb524_tty_receive,
};

static int __init lb524_tty_init(void)
{
	if (ldisc <= N_TTY || ldisc >= NR_LDISCS || ldisc == N_NULL) {
		pr_err(KBUILD_MODNAME ": ldisc must be from 1 to %d, and not %d\n", NR_LDISCS - 1,
		       N_NULL);
		return -EINVAL;
	}
	lb524_ldisc.num = ldisc;
	return tty_register_ldisc(&lb524_ldisc);
}
module_init(lb524_tty_init);

static void __exit lb524_tty_exit(void)
{
	tty_unregister_ldisc(&lb524_ldisc);
}
module_exit(lb524_tty_exit);

MODULE_DESCRIPTION("IEE LB524 on any serial port");
MODULE_LICENSE("GPL");
