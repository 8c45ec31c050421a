// SPDX-License-Identifier: GPL-2.0
/*
 * A serdev controller that acts like a Pi's PL011 under its tty: a page of buffer, drained
 * at the baud rate; waits in whole jiffies; flow control on at first; and no DSR.
 */
#include <linux/delay.h>
#include <linux/kfifo.h>
#include <linux/serdev.h>
#include <linux/termios.h>
#include <linux/workqueue.h>

#include "sim.h"

#define WAKEUP_BYTES	256
#define CLOSING_WAIT	(30 * HZ)

struct sim_uart {
	struct board *board;
	const struct sim_uart_ops *ops;
	struct serdev_controller *controller;
	struct hrtimer timer;		/* ticks once a byte, while there are any */
	struct work_struct receive;
	bool modem_lines;		/* DTR and DSR are wired, as no Pi's can be */
	bool cts_wired;

	/* Under the board's lock */
	DECLARE_KFIFO(tx, u8, 4096);
	DECLARE_KFIFO(replies, u8, 256);	/* waiting in the panel */
	DECLARE_KFIFO(rx, u8, 256);
	bool open, ticking, parity, dtr, urgent, flow_control;
	s64 low_since;			/* the transmit line; 0 while it rests high */
	u32 baud;
};

static s64 byte_ns(const struct sim_uart *uart)
{
	return (10LL + uart->parity) * NSEC_PER_SEC / uart->baud;
}

/* The panel answers; with modem lines, only an @urgent answer goes out without DTR. */
void sim_uart_reply(struct sim_uart *uart, const u8 *bytes, unsigned int count, bool urgent)
{
	kfifo_in(&uart->replies, bytes, count);
	uart->urgent |= urgent;
}

static bool may_reply(struct sim_uart *uart)
{
	if (kfifo_is_empty(&uart->replies))
		uart->urgent = false;
	return !kfifo_is_empty(&uart->replies) && (!uart->modem_lines || uart->dtr || uart->urgent);
}

static bool clear_to_send(struct sim_uart *uart)
{
	return uart->cts_wired && uart->ops->dtr(uart->board);
}

static enum hrtimer_restart tick(struct hrtimer *timer)
{
	struct sim_uart *uart = container_of(timer, struct sim_uart, timer);
	bool received = false, wake = false, more;
	struct board *board = uart->board;
	u8 byte;

	scoped_guard(board, board) {
		if (may_reply(uart) && kfifo_get(&uart->replies, &byte))
			received = uart->open && kfifo_put(&uart->rx, byte);
		if (!board->stalled && (!uart->flow_control || clear_to_send(uart)) &&
		    kfifo_get(&uart->tx, &byte)) {
			board->bus_bytes++;
			uart->ops->byte(board, uart, byte, uart->baud, uart->parity);
			wake = uart->open && kfifo_len(&uart->tx) < WAKEUP_BYTES;
		}
		more = !kfifo_is_empty(&uart->tx) || may_reply(uart);
		uart->ticking = more;
		if (more)
			hrtimer_forward_now(timer, byte_ns(uart));
	}
	if (received)
		schedule_work(&uart->receive);
	if (wake)
		serdev_controller_write_wakeup(uart->controller);
	return more ? HRTIMER_RESTART : HRTIMER_NORESTART;
}

static void start_ticking(struct sim_uart *uart)
{
	scoped_guard(board, uart->board) {
		if (uart->ticking)
			return;
		uart->ticking = true;
	}
	hrtimer_start(&uart->timer, byte_ns(uart), HRTIMER_MODE_REL_HARD);
}

static void receive(struct work_struct *work)
{
	struct sim_uart *uart = container_of(work, struct sim_uart, receive);
	unsigned int count;
	u8 bytes[256];

	scoped_guard(board, uart->board)
		count = kfifo_out(&uart->rx, bytes, uart->open ? sizeof(bytes) : 0);
	if (count)
		serdev_controller_receive_buf(uart->controller, bytes, count);
}

static struct sim_uart *to_uart(struct serdev_controller *controller)
{
	return serdev_controller_get_drvdata(controller);
}

static ssize_t write_buf(struct serdev_controller *controller, const u8 *bytes, size_t count)
{
	struct sim_uart *uart = to_uart(controller);

	scoped_guard(board, uart->board) {
		if (board_transfer_fails(uart->board))
			return -EIO;
		count = uart->open ? uart->ops->take(uart->board, count) : 0;
		count = kfifo_in(&uart->tx, bytes, count);
	}
	start_ticking(uart);
	return count;
}

static void write_flush(struct serdev_controller *controller)
{
	struct sim_uart *uart = to_uart(controller);

	guard(board)(uart->board);
	kfifo_reset(&uart->tx);
}

static void wait_until_sent(struct serdev_controller *controller, long timeout)
{
	struct sim_uart *uart = to_uart(controller);
	unsigned long start = jiffies;

	while (!kfifo_is_empty(&uart->tx) && (!timeout || jiffies - start < timeout)) {
		uart->board->jiffy_waits++;
		msleep(jiffies_to_msecs(1));
	}
}

static int open_port(struct serdev_controller *controller)
{
	struct sim_uart *uart = to_uart(controller);

	guard(board)(uart->board);
	if (board_transfer_fails(uart->board))
		return -EIO;
	kfifo_reset(&uart->rx);
	if (uart->low_since)
		uart->ops->line_break(uart->board, uart->low_since);
	uart->low_since = 0;
	uart->open = true;
	uart->flow_control = true;
	uart->dtr = true;
	/* Whatever the last user of the port left */
	uart->baud = 115200;
	return 0;
}

static void close_port(struct serdev_controller *controller)
{
	struct sim_uart *uart = to_uart(controller);

	wait_until_sent(controller, CLOSING_WAIT);
	scoped_guard(board, uart->board) {
		uart->open = false;
		uart->ticking = false;
		kfifo_reset(&uart->tx);
		kfifo_reset(&uart->replies);
		uart->ops->closed(uart->board);
	}
	hrtimer_cancel(&uart->timer);
	cancel_work_sync(&uart->receive);
}

static unsigned int set_baudrate(struct serdev_controller *controller, unsigned int baud)
{
	to_uart(controller)->baud = baud ?: 9600;
	return to_uart(controller)->baud;
}

static void set_flow_control(struct serdev_controller *controller, bool enable)
{
	to_uart(controller)->flow_control = enable;
}

static int set_parity(struct serdev_controller *controller, enum serdev_parity parity)
{
	to_uart(controller)->parity = parity != SERDEV_PARITY_NONE;
	return 0;
}

/* As on a Pi, a modem input that is not wired reads as off. */
static int get_tiocm(struct serdev_controller *controller)
{
	struct sim_uart *uart = to_uart(controller);

	guard(board)(uart->board);
	if (uart->board->modem_failures) {
		uart->board->modem_failures--;
		return -EIO;
	}
	return (uart->dtr ? TIOCM_DTR : 0) | (clear_to_send(uart) ? TIOCM_CTS : 0) |
	       (uart->modem_lines && uart->ops->dtr(uart->board) ? TIOCM_DSR : 0);
}

static int set_tiocm(struct serdev_controller *controller, unsigned int set, unsigned int clear)
{
	struct sim_uart *uart = to_uart(controller);

	scoped_guard(board, uart->board)
		uart->dtr = (uart->dtr || set & TIOCM_DTR) && !(clear & TIOCM_DTR);
	start_ticking(uart);
	return 0;
}

static const struct serdev_controller_ops controller_ops = {
	.write_buf = write_buf,
	.write_flush = write_flush,
	.open = open_port,
	.close = close_port,
	.set_flow_control = set_flow_control,
	.set_parity = set_parity,
	.set_baudrate = set_baudrate,
	.wait_until_sent = wait_until_sent,
	.get_tiocm = get_tiocm,
	.set_tiocm = set_tiocm,
};

static void remove_controller(void *controller)
{
	serdev_controller_remove(controller);
}

static void put_controller(void *controller)
{
	serdev_controller_put(controller);
}

int sim_uart_add(struct board *board, const struct sim_uart_ops *ops)
{
	struct serdev_controller *controller;
	struct sim_uart *uart;
	int ret;

	controller = serdev_controller_alloc(board->dev, board->dev, sizeof(*uart));
	if (!controller)
		return -ENOMEM;
	ret = devm_add_action_or_reset(board->dev, put_controller, controller);
	if (ret)
		return ret;

	uart = to_uart(controller);
	uart->board = board;
	uart->ops = ops;
	uart->controller = controller;
	uart->modem_lines = board_has(board, "modem-lines");
	uart->cts_wired = board_has(board, "cts-wired");
	/* Until the UART has the pin, a Pi pulls it down. */
	if (board_has(board, "no-tx-pull-up"))
		uart->low_since = board->now;
	INIT_KFIFO(uart->tx);
	INIT_KFIFO(uart->replies);
	INIT_KFIFO(uart->rx);
	INIT_WORK(&uart->receive, receive);
	auxlcd_hrtimer_setup(&uart->timer, tick, CLOCK_MONOTONIC, HRTIMER_MODE_REL_HARD);

	controller->ops = &controller_ops;
	device_set_node(&controller->dev, of_fwnode_handle(board_bus_node(board, "serial")));
	ret = serdev_controller_add(controller);
	if (ret)
		return ret;
	return devm_add_action_or_reset(board->dev, remove_controller, controller);
}
