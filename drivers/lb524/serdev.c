// SPDX-License-Identifier: GPL-2.0
/*
 * The LB524's serial line.
 *
 * A parameter that went missing would turn later data into control codes. So what the
 * UART has begun to take is always finished, however late, before anything new is sent.
 */
#include <linux/delay.h>
#include <linux/property.h>
#include <linux/termios.h>

#include <auxlcd/property.h>

#include "lb524.h"

/* Section 4.6 */
#define BAUD			9600
#define BAUD_TOLERANCE		(BAUD / 50)
#define BYTE_US			DIV_ROUND_UP(10 * USEC_PER_SEC, BAUD)

#define STALL_MS		500
#define POLL_MS			5
#define REPLY_MS		250
#define COMMAND_DELAY_MAX_US	10000

static size_t lb524_receive(struct serdev_device *serdev, const u8 *bytes, size_t count)
{
	struct lb524_port *port = serdev_device_get_drvdata(serdev);
	unsigned long flags;

	spin_lock_irqsave(&port->reply_lock, flags);
	if (lb524_reply_take(&port->reply, bytes, count))
		complete(&port->replied);
	spin_unlock_irqrestore(&port->reply_lock, flags);
	return count;
}

static const struct serdev_device_ops lb524_serdev_ops = {
	.receive_buf = lb524_receive,
};

/* Send nothing for the next @ms. */
void lb524_port_hold_off(struct lb524_port *port, unsigned int ms)
{
	port->quiet_until = ktime_add_ms(ktime_get(), ms);
}

static void wait_out_hold_off(const struct lb524_port *port)
{
	s64 left_us = ktime_us_delta(port->quiet_until, ktime_get());

	if (left_us > 0)
		usleep_range(left_us, left_us + USEC_PER_MSEC);
}

static int wait_for_dsr(struct lb524_port *port)
{
	unsigned long deadline = jiffies + msecs_to_jiffies(STALL_MS);
	int lines;

	while ((lines = serdev_device_get_tiocm(port->serdev)) >= 0 && !(lines & TIOCM_DSR)) {
		if (time_after(jiffies, deadline)) {
			port->dsr_was_lost = true;
			return -ENOLINK;
		}
		msleep(POLL_MS);
	}
	return min(lines, 0);
}

/* Give the UART what it is owed, and wait until that has left. */
static int drain(struct lb524_port *port)
{
	unsigned long patience = msecs_to_jiffies(STALL_MS) +
				 usecs_to_jiffies((port->owed - port->sent) * BYTE_US);
	unsigned long deadline = jiffies + patience;

	port->stalled = true;
	while (port->sent < port->owed) {
		/* serdev_device_write() would not say how far it got before an error. */
		int taken = serdev_device_write_buf(port->serdev, port->plan.bytes + port->sent,
						    port->owed - port->sent);

		if (taken < 0)
			return taken;
		port->sent += taken;
		if (taken)
			continue;
		if (time_after(jiffies, deadline))
			return -ETIMEDOUT;
		msleep(POLL_MS);
	}

	deadline = jiffies + patience;
	serdev_device_wait_until_sent(port->serdev, patience);
	if (time_after_eq(jiffies, deadline))
		return -ETIMEDOUT;
	port->stalled = false;
	return 0;
}

/* Of a plan that failed, only the command that was begun is still worth sending. */
static int finish_command(struct lb524_port *port)
{
	if (!port->stalled)
		return 0;

	port->owed = 0;
	while (port->owed < port->sent)
		port->owed += lb524_command_length(port->plan.bytes + port->owed);
	return drain(port);
}

/* Wait until the module can take commands. Returns an empty plan for them, or an error. */
struct lb524_plan *lb524_port_begin(struct lb524_port *port)
{
	int error;

	wait_out_hold_off(port);
	error = finish_command(port) ?: port->has_dsr ? wait_for_dsr(port) : 0;
	if (error)
		return ERR_PTR(error);

	/* A module that was away for so long has probably just been switched on. */
	if (port->dsr_was_lost)
		msleep(LB524_POWER_ON_MS);
	port->dsr_was_lost = false;

	port->plan.length = 0;
	port->sent = 0;
	port->owed = 0;
	return &port->plan;
}

/* Send the plan, and return when it has left the UART. */
int lb524_port_send(struct lb524_port *port)
{
	bool paced = port->has_dsr || port->command_delay_us;

	while (port->owed < port->plan.length) {
		int error = port->has_dsr ? wait_for_dsr(port) : 0;

		if (error)
			return error;
		port->owed += paced ? lb524_command_length(port->plan.bytes + port->owed) :
				      port->plan.length;
		error = drain(port);
		if (error)
			return error;
		if (port->command_delay_us)
			fsleep(port->command_delay_us);
	}
	return 0;
}

/* Send the plan and then @query. Returns as lb524_reply_text() does, or a UART's error. */
int lb524_port_ask(struct lb524_port *port, enum lb524_query query, char *text)
{
	static const u8 commands[][3] = {
		[LB524_QUERY_CAPACITY] = { LB524_READ_CAPACITY },
		[LB524_QUERY_SOFTWARE] = { LB524_READ_SOFTWARE },
		[LB524_QUERY_CURSOR] = { LB524_READ_CURSOR },
		[LB524_QUERY_CHARACTER] = { LB524_READ_DATA },
		[LB524_QUERY_IDENTITY] = { LB524_ESC, LB524_ESC_IDENTIFY, 0x49 },
		[LB524_QUERY_EPSON_ID] = { LB524_GS, LB524_GS_IDENTIFY },
	};
	int error;

	lb524_plan_command(&port->plan, commands[query]);
	spin_lock_irq(&port->reply_lock);
	port->reply = (struct lb524_reply){ .query = query };
	reinit_completion(&port->replied);
	spin_unlock_irq(&port->reply_lock);

	error = lb524_port_send(port);
	if (!error)
		wait_for_completion_timeout(&port->replied, msecs_to_jiffies(REPLY_MS));

	/* From here on the receiver drops what comes. */
	spin_lock_irq(&port->reply_lock);
	port->reply.complete = true;
	spin_unlock_irq(&port->reply_lock);
	return error ?: lb524_reply_text(&port->reply, text);
}

static void finish_before_closing(void *port)
{
	finish_command(port);
}

int devm_lb524_port_open(struct lb524_port *port, struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	unsigned int baud;
	int error;

	port->serdev = serdev;
	port->has_dsr = device_property_read_bool(dev, "iee,dtr-dsr");
	port->reply.complete = true;
	spin_lock_init(&port->reply_lock);
	init_completion(&port->replied);
	error = auxlcd_read_number(dev, "iee,command-delay-us", 0, COMMAND_DELAY_MAX_US,
				   &port->command_delay_us);
	if (error)
		return error;

	serdev_device_set_drvdata(serdev, port);
	serdev_device_set_client_ops(serdev, &lb524_serdev_ops);
	error = devm_serdev_device_open(dev, serdev);
	if (error)
		return dev_err_probe(dev, error, "cannot open the UART\n");

	serdev_device_set_flow_control(serdev, false);
	baud = serdev_device_set_baudrate(serdev, BAUD);
	if (abs((int)baud - BAUD) > BAUD_TOLERANCE)
		return dev_err_probe(dev, -EINVAL, "the UART gives %u baud, not %u\n", baud, BAUD);
	error = serdev_device_set_parity(serdev, SERDEV_PARITY_NONE);
	if (error && error != -EOPNOTSUPP)
		return dev_err_probe(dev, error, "cannot turn parity off\n");

	/* The module may wait for this before it replies; many UARTs have no such line. */
	error = serdev_device_set_tiocm(serdev, TIOCM_DTR, 0);
	if (port->has_dsr && (error || serdev_device_get_tiocm(serdev) < 0))
		return dev_err_probe(dev, -EINVAL, "iee,dtr-dsr needs a UART with modem lines\n");

	lb524_port_hold_off(port, LB524_POWER_ON_MS);
	return devm_add_action_or_reset(dev, finish_before_closing, port);
}
