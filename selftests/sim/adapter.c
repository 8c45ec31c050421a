// SPDX-License-Identifier: GPL-2.0
/*
 * A USB serial adapter, as the kernel's usb-serial presents a CH341: /dev/ttyLBn echoes at first,
 * bytes reach the chip a frame of the bus late, and nothing tells when the chip has sent them.
 * Pulling its plug loses what it holds, and hangs the tty up. The next plug may get another number.
 */
#include <linux/idr.h>
#include <linux/kfifo.h>
#include <linux/tty.h>
#include <linux/tty_flip.h>
#include <linux/workqueue.h>

#include "sim.h"

#define PORTS_MAX	8
#define FRAME_NS	NSEC_PER_MSEC

/* One stay of the adapter on the bus. It lasts until its tty has gone. */
struct sim_port {
	struct tty_port port;
	int number;
	struct sim_adapter *adapter;	/* to be used only while @is_plugged */
	struct hrtimer timer;		/* ticks once a byte, while there are any */

	raw_spinlock_t lock;		/* guards the rest; nests inside the board's */
	DECLARE_KFIFO(host, u8, 4096);
	DECLARE_KFIFO(chip, u8, 128);
	DECLARE_KFIFO(received, u8, 256);
	bool is_plugged, ticking, parity, cts;
	u32 baud;
};

struct sim_adapter {
	struct board *board;
	const struct sim_adapter_ops *ops;
	struct work_struct work;	/* follows @wants_plug, and hands received bytes on */

	/* Under the board's lock; only @work changes @port. */
	struct sim_port *port;
	bool wants_plug;
	s64 bytes_until_unplug;		/* 0 for never */
};

static struct tty_driver *sim_tty_driver;
static DEFINE_IDR(sim_ports);
static DEFINE_MUTEX(sim_ports_lock);

static struct sim_port *to_port(struct tty_struct *tty)
{
	return container_of(tty->port, struct sim_port, port);
}

static s64 byte_ns(const struct sim_port *port)
{
	return (10LL + port->parity) * NSEC_PER_SEC / port->baud;
}

static void pull_plug(struct sim_adapter *adapter)
{
	adapter->wants_plug = false;
	if (!adapter->port)
		return;
	guard(raw_spinlock)(&adapter->port->lock);
	adapter->port->is_plugged = false;
}

/* The caller holds the board's lock, as for the next function. */
void sim_adapter_reply(struct sim_adapter *adapter, const u8 *bytes, unsigned int count)
{
	if (!adapter->port || !count)
		return;
	scoped_guard(raw_spinlock, &adapter->port->lock)
		kfifo_in(&adapter->port->received, bytes, count);
	schedule_work(&adapter->work);
}

bool sim_adapter_control(struct sim_adapter *adapter, const char *key, s64 value)
{
	u8 noise = value;

	if (!strcmp(key, "plugged") && value)
		adapter->wants_plug = true;
	else if (!strcmp(key, "plugged"))
		pull_plug(adapter);
	else if (!strcmp(key, "unplug-after"))
		adapter->bytes_until_unplug = value;
	else if (!strcmp(key, "noise"))
		sim_adapter_reply(adapter, &noise, 1);
	else
		return false;
	schedule_work(&adapter->work);
	return true;
}

/* Returns whether the chip has a @byte to send. */
static bool take_byte(struct sim_port *port, u8 *byte)
{
	guard(raw_spinlock)(&port->lock);
	while (!kfifo_is_full(&port->chip) && kfifo_get(&port->host, byte))
		kfifo_put(&port->chip, *byte);
	return port->is_plugged && kfifo_get(&port->chip, byte);
}

static enum hrtimer_restart tick(struct hrtimer *timer)
{
	struct sim_port *port = container_of(timer, struct sim_port, timer);
	struct sim_adapter *adapter = port->adapter;
	bool was_waiting = !kfifo_is_empty(&port->host);
	struct board *board = adapter->board;
	u8 byte;

	guard(board)(board);
	if (!board->stalled && take_byte(port, &byte)) {
		board->bus_bytes++;
		adapter->ops->byte(board, byte, port->baud, port->parity);
		if (adapter->bytes_until_unplug && !--adapter->bytes_until_unplug) {
			pull_plug(adapter);
			schedule_work(&adapter->work);
		}
	}

	guard(raw_spinlock)(&port->lock);
	/* The work wakes whoever waits for the host's buffer. */
	if (was_waiting && kfifo_is_empty(&port->host))
		schedule_work(&adapter->work);
	port->ticking = port->is_plugged &&
			!(kfifo_is_empty(&port->host) && kfifo_is_empty(&port->chip));
	if (!port->ticking)
		return HRTIMER_NORESTART;
	hrtimer_forward_now(timer, byte_ns(port));
	return HRTIMER_RESTART;
}

static ssize_t sim_tty_write(struct tty_struct *tty, const u8 *bytes, size_t count)
{
	struct sim_port *port = to_port(tty);

	guard(raw_spinlock_irqsave)(&port->lock);
	if (!port->is_plugged)
		return -ENODEV;
	if (!port->ticking)
		hrtimer_start(&port->timer, FRAME_NS + byte_ns(port), HRTIMER_MODE_REL_HARD);
	port->ticking = true;
	return kfifo_in(&port->host, bytes, count);
}

static unsigned int sim_tty_write_room(struct tty_struct *tty)
{
	return kfifo_avail(&to_port(tty)->host);
}

static unsigned int sim_tty_chars_in_buffer(struct tty_struct *tty)
{
	return READ_ONCE(to_port(tty)->is_plugged) ? kfifo_len(&to_port(tty)->host) : 0;
}

static void sim_tty_set_termios(struct tty_struct *tty, const struct ktermios *old)
{
	struct sim_port *port = to_port(tty);
	u32 baud = tty_get_baud_rate(tty);

	guard(raw_spinlock_irqsave)(&port->lock);
	port->baud = baud ?: 9600;
	port->parity = C_PARENB(tty) || C_CSIZE(tty) != CS8;
}

static int sim_tty_tiocmget(struct tty_struct *tty)
{
	struct sim_port *port = to_port(tty);
	struct board *board;

	guard(mutex)(&sim_ports_lock);
	if (!READ_ONCE(port->is_plugged))
		return -ENODEV;
	board = port->adapter->board;
	guard(board)(board);
	return port->cts && port->adapter->ops->dtr(board) ? TIOCM_CTS : 0;
}

static int sim_tty_install(struct tty_driver *driver, struct tty_struct *tty)
{
	struct sim_port *port;
	int ret;

	guard(mutex)(&sim_ports_lock);
	port = idr_find(&sim_ports, tty->index);
	if (!port || !READ_ONCE(port->is_plugged))
		return -ENODEV;
	ret = tty_port_install(&port->port, driver, tty);
	if (!ret)
		tty_port_get(&port->port);
	return ret;
}

static int sim_tty_open(struct tty_struct *tty, struct file *file)
{
	if (!READ_ONCE(to_port(tty)->is_plugged))
		return -ENODEV;
	sim_tty_set_termios(tty, NULL);
	return tty_port_open(tty->port, tty, file);
}

static void sim_tty_close(struct tty_struct *tty, struct file *file)
{
	tty_port_close(tty->port, tty, file);
}

static void sim_tty_hangup(struct tty_struct *tty)
{
	tty_port_hangup(tty->port);
}

static void sim_tty_cleanup(struct tty_struct *tty)
{
	tty_port_put(tty->port);
}

static const struct tty_operations sim_tty_ops = {
	.install = sim_tty_install,
	.open = sim_tty_open,
	.close = sim_tty_close,
	.hangup = sim_tty_hangup,
	.cleanup = sim_tty_cleanup,
	.write = sim_tty_write,
	.write_room = sim_tty_write_room,
	.chars_in_buffer = sim_tty_chars_in_buffer,
	.set_termios = sim_tty_set_termios,
	.tiocmget = sim_tty_tiocmget,
};

/* What the host still holds is lost. The chip goes on sending its own. */
static void sim_port_shutdown(struct tty_port *tty_port)
{
	struct sim_port *port = container_of(tty_port, struct sim_port, port);

	guard(raw_spinlock_irqsave)(&port->lock);
	kfifo_reset(&port->host);
}

static void sim_port_destruct(struct tty_port *tty_port)
{
	struct sim_port *port = container_of(tty_port, struct sim_port, port);

	scoped_guard(mutex, &sim_ports_lock)
		idr_remove(&sim_ports, port->number);
	kfree(port);
}

static const struct tty_port_operations sim_port_ops = {
	.shutdown = sim_port_shutdown,
	.destruct = sim_port_destruct,
};

static void add_port(struct sim_adapter *adapter)
{
	struct sim_port *port = kzalloc(sizeof(*port), GFP_KERNEL);

	if (!port)
		return;
	tty_port_init(&port->port);
	port->port.ops = &sim_port_ops;
	port->adapter = adapter;
	port->is_plugged = true;
	port->cts = board_has(adapter->board, "cts-wired");
	port->baud = 9600;
	raw_spin_lock_init(&port->lock);
	INIT_KFIFO(port->host);
	INIT_KFIFO(port->chip);
	INIT_KFIFO(port->received);
	auxlcd_hrtimer_setup(&port->timer, tick, CLOCK_MONOTONIC, HRTIMER_MODE_REL_HARD);

	scoped_guard(mutex, &sim_ports_lock)
		port->number = idr_alloc(&sim_ports, port, 0, PORTS_MAX, GFP_KERNEL);
	if (WARN_ON(port->number < 0)) {
		tty_port_put(&port->port);
		return;
	}
	scoped_guard(board, adapter->board)
		adapter->port = port;
	tty_register_device(sim_tty_driver, port->number, adapter->board->dev);
}

static void remove_port(struct sim_adapter *adapter)
{
	struct sim_port *port = adapter->port;
	struct tty_struct *tty = tty_port_tty_get(&port->port);

	hrtimer_cancel(&port->timer);
	if (tty)
		tty_vhangup(tty);
	tty_kref_put(tty);
	tty_unregister_device(sim_tty_driver, port->number);
	scoped_guard(mutex, &sim_ports_lock)
		scoped_guard(board, adapter->board)
			adapter->port = NULL;
	tty_port_put(&port->port);
}

static void hand_on(struct sim_port *port)
{
	unsigned int count;
	u8 bytes[256];

	scoped_guard(raw_spinlock_irqsave, &port->lock)
		count = kfifo_out(&port->received, bytes, sizeof(bytes));
	if (!tty_port_initialized(&port->port))
		return;
	tty_insert_flip_string(&port->port, bytes, count);
	tty_flip_buffer_push(&port->port);
	tty_port_tty_wakeup(&port->port);
}

static void sim_adapter_work(struct work_struct *work)
{
	struct sim_adapter *adapter = container_of(work, struct sim_adapter, work);

	if (adapter->port && !READ_ONCE(adapter->port->is_plugged))
		remove_port(adapter);
	if (!adapter->port && READ_ONCE(adapter->wants_plug))
		add_port(adapter);
	if (adapter->port)
		hand_on(adapter->port);
}

static void remove_adapter(void *data)
{
	struct sim_adapter *adapter = data;

	disable_work_sync(&adapter->work);
	scoped_guard(board, adapter->board)
		pull_plug(adapter);
	if (adapter->port)
		remove_port(adapter);
}

struct sim_adapter *sim_adapter_add(struct board *board, const struct sim_adapter_ops *ops)
{
	struct sim_adapter *adapter = devm_kzalloc(board->dev, sizeof(*adapter), GFP_KERNEL);
	int ret;

	if (!adapter)
		return ERR_PTR(-ENOMEM);
	adapter->board = board;
	adapter->ops = ops;
	adapter->wants_plug = true;
	INIT_WORK(&adapter->work, sim_adapter_work);
	add_port(adapter);
	ret = devm_add_action_or_reset(board->dev, remove_adapter, adapter);
	return ret ? ERR_PTR(ret) : adapter;
}

int sim_adapters_init(void)
{
	int ret;

	sim_tty_driver = tty_alloc_driver(PORTS_MAX, TTY_DRIVER_REAL_RAW | TTY_DRIVER_DYNAMIC_DEV);
	if (IS_ERR(sim_tty_driver))
		return PTR_ERR(sim_tty_driver);
	sim_tty_driver->driver_name = "auxlcd-sim";
	sim_tty_driver->name = "ttyLB";
	sim_tty_driver->type = TTY_DRIVER_TYPE_SERIAL;
	sim_tty_driver->subtype = SERIAL_TYPE_NORMAL;
	sim_tty_driver->init_termios = tty_std_termios;
	sim_tty_driver->init_termios.c_cflag = B9600 | CS8 | CREAD | HUPCL | CLOCAL;
	tty_set_operations(sim_tty_driver, &sim_tty_ops);

	ret = tty_register_driver(sim_tty_driver);
	if (ret)
		tty_driver_kref_put(sim_tty_driver);
	return ret;
}

void sim_adapters_exit(void)
{
	tty_unregister_driver(sim_tty_driver);
	tty_driver_kref_put(sim_tty_driver);
}
