// SPDX-License-Identifier: GPL-2.0
/*
 * Sends plans along an LB524's line, at the pace that the module can take. Many USB adapters cannot
 * say when they have drained, so this goes by the time that the bytes must have taken.
 *
 * A parameter that went missing would turn later data into control codes. So a command that
 * the UART has begun to take is brought to an end as soon as the UART works again, and before
 * anything new is sent. A module that has lost its power meanwhile needs no such end.
 */
#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/termios.h>

#include <auxlcd/property.h>

#include "port.h"

#define BIT_US			DIV_ROUND_UP(USEC_PER_SEC, LB524_BAUD)

#define STALL_MS		500
#define GLANCE_MS		20	/* the patience of a try that nobody waits for */
#define FINISH_RETRY_MS		100
#define CLOSING_MS		5000	/* an unbind waits this long to finish a command */
#define POLL_US			500
#define FULL_POLL_US		5000	/* between offers to a UART whose buffer is full */
#define SLACK_US		50
#define REPLY_MS		250
#define COMMAND_DELAY_MAX_US	10000

/* A place to which the module's DTR can be wired. */
struct lb524_handshake {
	const char *property;
	int modem_line;		/* 0 for the GPIO line */
	const char *advice;
};

static const struct lb524_handshake handshakes[] = {
	{ "ready-gpios", 0, "check the wire and its polarity" },
	{ "iee,dtr-cts", TIOCM_CTS, "check the wire, and that the pin is the UART's CTS" },
	{ "iee,dtr-dsr", TIOCM_DSR,
	  "a Raspberry Pi's UART has no DSR, so use iee,dtr-cts or ready-gpios there" },
};

/* A wiring calls this with whatever the module sends, in any context. */
void auxlcd_lb524_receive(struct lb524_line *line, const u8 *bytes, size_t count)
{
	unsigned long flags;

	spin_lock_irqsave(&line->reply_lock, flags);
	if (lb524_reply_take(&line->reply, bytes, count))
		complete(&line->replied);
	spin_unlock_irqrestore(&line->reply_lock, flags);
}
EXPORT_SYMBOL_GPL(auxlcd_lb524_receive);

/* Send nothing for the next @ms. */
void lb524_port_hold_off(struct lb524_port *port, unsigned int ms)
{
	port->quiet_until = ktime_add_ms(ktime_get(), ms);
}

static void lb524_sleep_until(ktime_t time)
{
	s64 left_us = ktime_us_delta(time, ktime_get());

	if (left_us > 0)
		usleep_range(left_us, left_us + SLACK_US);
}

/* Returns 1 if the module's DTR is on, 0 if it is off, or an error. */
static int module_is_ready(struct lb524_port *port)
{
	int lines;

	if (!port->handshake->modem_line)
		return gpiod_get_value_cansleep(port->ready);
	lines = port->line->ops->get_modem_lines(port->line);
	return lines < 0 ? lines : !!(lines & port->handshake->modem_line);
}

/* The module is losing its power, so the bytes that wait in the UART must never reach it. */
void lb524_port_flush(struct lb524_port *port)
{
	if (port->unfinished)
		port->line->ops->flush(port->line);
}

/* A wiring cannot tell which modem lines a UART has, so a missing one shows only here. */
static void note_absence(struct lb524_port *port)
{
	if (port->presence == LB524_PRESENT) {
		port->presence = LB524_AWAY;
		lb524_port_flush(port);
		port->unfinished = false;
	} else if (port->presence == LB524_NOT_YET_SEEN) {
		port->presence = LB524_NEVER_CAME;
		dev_err(port->dev, "%s is set, but the module is never ready; %s\n",
			port->handshake->property, port->handshake->advice);
	}
}

static int lb524_await_module(struct lb524_port *port)
{
	ktime_t deadline = ktime_add_ms(ktime_get(), STALL_MS);
	int ready;

	if (!port->handshake)
		return 0;
	while (!(ready = module_is_ready(port)) && ktime_before(ktime_get(), deadline))
		fsleep(POLL_US);
	/* A line that cannot be read says nothing about the module's power. */
	if (ready)
		return min(ready, 0);
	note_absence(port);
	return -ENOLINK;
}

/*
 * Give the UART @bytes from index @sent up to @end, and wait until they have left. Gives up
 * when the UART is @patience_ms behind.
 */
static int lb524_transmit(struct lb524_port *port, const u8 *bytes, unsigned int *sent,
			  unsigned int end, unsigned int patience_ms)
{
	struct lb524_line *line = port->line;
	ktime_t done = ktime_get();

	while (*sent < end) {
		int taken = line->ops->write(line, bytes + *sent, end - *sent);

		if (taken < 0)
			return taken;
		if (taken) {
			*sent += taken;
			done = ktime_add_us(max(done, ktime_get()), taken * LB524_BYTE_US);
		} else if (ktime_ms_delta(ktime_get(), done) < patience_ms) {
			fsleep(FULL_POLL_US);
		} else {
			return -ETIMEDOUT;
		}
	}

	/* A tty waits in whole jiffies, so ask it only when the line should be idle already. */
	lb524_sleep_until(ktime_add_us(done, line->latency_us + BIT_US));
	return line->ops->drain(line, patience_ms);
}

static void pause_after_command(const struct lb524_port *port)
{
	lb524_sleep_until(ktime_add_us(ktime_get(), port->command_delay_us));
}

/* The filler goes byte by byte, as a module that has restarted takes each for a command. */
static int lb524_try_to_finish(struct lb524_port *port, unsigned int patience_ms)
{
	if (port->unfinished)
		lb524_sleep_until(port->quiet_until);

	while (port->unfinished) {
		int error = lb524_await_module(port);

		if (!error)
			error = lb524_transmit(port, port->filler, &port->filler_sent,
					       min(port->filler_sent + 1, port->filler_length),
					       patience_ms);
		if (error)
			return error;
		pause_after_command(port);
		port->unfinished = port->filler_sent < port->filler_length;
	}
	return 0;
}

/* If the UART has failed in the middle of a command, bring that command to an end. */
int lb524_port_finish(struct lb524_port *port)
{
	return lb524_try_to_finish(port, STALL_MS);
}

/* This work also keeps an eye on DTR, so that a power cycle cannot pass unseen. */
static void lb524_finish_command_work(struct work_struct *work)
{
	struct lb524_port *port = container_of(work, struct lb524_port, finish_work.work);

	guard(mutex)(port->lock);
	lb524_try_to_finish(port, GLANCE_MS);
	if (port->unfinished)
		queue_delayed_work(system_freezable_wq, &port->finish_work,
				   msecs_to_jiffies(FINISH_RETRY_MS));
}

/* The UART has failed after taking @sent bytes of the plan. The rest of the plan is dropped. */
static void note_cut(struct lb524_port *port, unsigned int sent)
{
	const u8 *bytes = port->plan.bytes;
	unsigned int start = 0;

	while (start < sent && start + lb524_command_length(bytes + start) <= sent)
		start += lb524_command_length(bytes + start);
	port->filler_length = 0;
	if (start < sent)
		port->filler_length = lb524_filler(port->filler, bytes + start, sent - start);
	port->filler_sent = 0;
	port->unfinished = true;
	queue_delayed_work(system_freezable_wq, &port->finish_work, 0);
}

/* Nobody knows where an earlier line was cut, so have the filler end any command. */
static int finish_unknown_command(struct lb524_port *port)
{
	port->line->may_be_cut = false;
	port->filler_length = lb524_blind_filler(port->filler);
	port->filler_sent = 0;
	port->unfinished = true;
	return lb524_port_finish(port);
}

/* Wait until the module can take commands. Returns an empty plan for them, or an error. */
struct lb524_plan *lb524_port_begin(struct lb524_port *port)
{
	int error;

	lb524_sleep_until(port->quiet_until);
	error = lb524_port_finish(port) ?: lb524_await_module(port);
	if (error)
		return ERR_PTR(error);

	if (port->presence == LB524_AWAY || port->presence == LB524_NEVER_CAME)
		msleep(LB524_POWER_ON_MS);
	port->presence = LB524_PRESENT;

	error = port->line->may_be_cut ? finish_unknown_command(port) : 0;
	if (error)
		return ERR_PTR(error);

	port->plan.length = 0;
	return &port->plan;
}

/* Send the plan, and return when it has left the UART. */
int lb524_port_send(struct lb524_port *port)
{
	bool paced = port->handshake || port->command_delay_us;
	const struct lb524_plan *plan = &port->plan;
	unsigned int sent = 0;

	while (sent < plan->length) {
		unsigned int end = paced ? sent + lb524_command_length(plan->bytes + sent) :
					   plan->length;
		int error = lb524_await_module(port);

		if (error)
			return error;
		error = lb524_transmit(port, plan->bytes, &sent, end, STALL_MS);
		if (error) {
			note_cut(port, sent);
			return error;
		}
		pause_after_command(port);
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
	struct lb524_line *line = port->line;
	int error;

	lb524_plan_command(&port->plan, commands[query]);
	spin_lock_irq(&line->reply_lock);
	line->reply = (struct lb524_reply){ .query = query };
	reinit_completion(&line->replied);
	spin_unlock_irq(&line->reply_lock);

	error = lb524_port_send(port);
	if (!error)
		wait_for_completion_timeout(&line->replied, msecs_to_jiffies(REPLY_MS));

	/* From here on the receiver drops what comes. */
	spin_lock_irq(&line->reply_lock);
	line->reply.complete = true;
	spin_unlock_irq(&line->reply_lock);
	if (error)
		return error;
	return lb524_reply_text(&line->reply, text);
}

static void lb524_finish_before_closing(void *data)
{
	unsigned long deadline = jiffies + msecs_to_jiffies(CLOSING_MS);
	struct lb524_port *port = data;

	disable_delayed_work_sync(&port->finish_work);
	for (;;) {
		int error = lb524_try_to_finish(port, GLANCE_MS);

		if (!error || error == -ENODEV || time_after_eq(jiffies, deadline))
			return;
		msleep(FINISH_RETRY_MS);
	}
}

static int read_handshake(struct lb524_port *port, struct device *dev)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(handshakes); i++) {
		if (!device_property_present(dev, handshakes[i].property))
			continue;
		if (port->handshake)
			return dev_err_probe(dev, -EINVAL, "choose one of %s and %s\n",
					     port->handshake->property, handshakes[i].property);
		port->handshake = &handshakes[i];
	}
	if (!port->handshake || port->handshake->modem_line)
		return 0;

	port->ready = devm_gpiod_get(dev, "ready", GPIOD_IN);
	if (IS_ERR(port->ready))
		return dev_err_probe(dev, PTR_ERR(port->ready), "cannot get ready-gpios\n");
	return 0;
}

int devm_lb524_port_open(struct lb524_port *port, struct device *dev, struct lb524_line *line,
			 struct mutex *lock)
{
	int error;

	port->dev = dev;
	port->line = line;
	port->lock = lock;
	INIT_DELAYED_WORK(&port->finish_work, lb524_finish_command_work);
	error = auxlcd_read_number(dev, "iee,command-delay-us", 0, COMMAND_DELAY_MAX_US,
				   &port->command_delay_us);
	if (error)
		return error;
	error = read_handshake(port, dev);
	if (error)
		return error;

	lb524_port_hold_off(port, LB524_POWER_ON_MS);
	return devm_add_action_or_reset(dev, lb524_finish_before_closing, port);
}
