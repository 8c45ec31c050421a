// SPDX-License-Identifier: GPL-2.0
/*
 * An HD44780 on four or eight GPIO data lines.
 *
 * A byte takes two microseconds to send and seventy to execute. Where it can, a timer
 * sends each one, so the CPU neither spins nor switches tasks in between. Lines that
 * sleep need the calling task. So does the busy flag, which is therefore read only until
 * it has shown how long the controller takes; the timer then sends the rest at that pace.
 */
#include <linux/completion.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include <auxlcd/compat.h>

#include "gpio-lines.h"
#include "hd44780.h"

/* Beyond the slowest instruction, a controller is busy for up to 40 ms after a power dip. */
#define BUSY_MARGIN_US		50000
/* Polls that lie further apart than this tell too little about the controller's pace. */
#define POLL_GAP_MAX_NS		10000
/* A step that takes longer than this has met a fault. */
#define PACE_MAX_NS		1000000
/* A sixteenth is added to that pace, as an oscillator wanders with its supply. */
#define PACE_MARGIN_SHIFT	4

/* Four writes to a 16-bit expander at 100 kHz */
#define EXPANDER_STEP_US	1500

struct hd44780_gpio {
	struct hd44780 lcd;
	struct hd44780_lines lines;
	struct gpio_desc *backlight;	/* NULL until its controller is there */
	ktime_t wrote;			/* when the last step was sent */
	ktime_t ready;			/* when that step will have been executed */

	/* What the busy flag has shown during this update */
	unsigned int paced;		/* a bit for each controller that was timed */
	u32 pace_ns;			/* the longest that a step took, with a margin */

	/* The timer owns all of this, and the lines, until it completes @sent. */
	struct hrtimer timer;
	const struct hd44780_step *next, *end;
	struct completion sent;
};

#define to_hd44780_gpio(l) container_of(l, struct hd44780_gpio, lcd)

static void write_step(struct hd44780_gpio *bus, const struct hd44780_step *step)
{
	u32 wait_ns = bus->paced ? bus->pace_ns : step->wait_us * NSEC_PER_USEC;

	hd44780_lines_write(&bus->lines, step);
	bus->wrote = ktime_get();
	bus->ready = ktime_add_ns(bus->wrote, wait_ns + bus->lines.tick_ns);
}

static enum hrtimer_restart hd44780_gpio_step_timer(struct hrtimer *timer)
{
	struct hd44780_gpio *bus = container_of(timer, struct hd44780_gpio, timer);

	write_step(bus, bus->next++);
	if (bus->next == bus->end) {
		complete(&bus->sent);
		return HRTIMER_NORESTART;
	}
	hd44780_lines_prepare(&bus->lines, bus->next);
	hrtimer_set_expires(timer, bus->ready);
	return HRTIMER_RESTART;
}

static void send_from_timer(struct hd44780_gpio *bus, const struct hd44780_step *steps,
			    unsigned int count)
{
	bus->next = steps;
	bus->end = steps + count;
	reinit_completion(&bus->sent);
	hrtimer_start(&bus->timer, bus->ready, HRTIMER_MODE_ABS);
	/* The wait is an idle one, so that a busy panel does not count towards the load average. */
	wait_for_completion_state(&bus->sent, TASK_IDLE);
	/* The handler may not have returned yet. */
	hrtimer_cancel(&bus->timer);
}

static void sleep_until_ready(const struct hd44780_gpio *bus)
{
	s64 left_ns = ktime_sub(bus->ready, ktime_get());

	if (left_ns > 0)
		fsleep(DIV_ROUND_UP((u32)left_ns, NSEC_PER_USEC) +
		       DIV_ROUND_UP(2 * bus->lines.tick_ns, NSEC_PER_USEC));
}

static int send_from_task(struct hd44780_gpio *bus, const struct hd44780_step *step)
{
	sleep_until_ready(bus);
	write_step(bus, step);
	return bus->lines.error;
}

static int hd44780_gpio_read_status(struct hd44780 *lcd, unsigned int controller)
{
	struct hd44780_gpio *bus = to_hd44780_gpio(lcd);
	int status, error;

	sleep_until_ready(bus);
	status = hd44780_lines_begin_reading(&bus->lines);
	if (!status)
		status = hd44780_lines_read(&bus->lines, controller, 0xff);
	/* If R/W does not reach the panel, it took that for an instruction. */
	bus->ready = ktime_add_us(ktime_get(), lcd->planner.module.delay_us);
	error = hd44780_lines_end_reading(&bus->lines);
	return error ? error : status;
}

/* Wait until a controller has executed @step, and learn its pace if that is clear. */
static int poll_controller(struct hd44780_gpio *bus, const struct hd44780_step *step,
			   unsigned int controller)
{
	ktime_t deadline = ktime_add_us(bus->wrote,
					bus->lcd.planner.module.clear_delay_us + BUSY_MARGIN_US);
	struct hd44780_lines *lines = &bus->lines;
	ktime_t seen_busy = 0;
	s64 took_ns;
	int status;

	while ((status = hd44780_lines_read(lines, controller, HD44780_BUSY)) > 0) {
		if (ktime_after(seen_busy, deadline))
			return -EBUSY;
		seen_busy = lines->sampled;
		cond_resched();
	}
	if (status || lines->sleeps ||
	    ktime_sub(lines->sampled, seen_busy) > POLL_GAP_MAX_NS + 10 * lines->tick_ns)
		return status;

	took_ns = ktime_sub(lines->sampled, bus->wrote) + lines->tick_ns;
	if (took_ns > PACE_MAX_NS)
		return 0;
	bus->pace_ns = max_t(u32, bus->pace_ns, took_ns + (took_ns >> PACE_MARGIN_SHIFT));
	/* A character takes longer than an instruction. */
	if (step->is_data)
		bus->paced |= BIT(controller);
	return 0;
}

static int send_and_poll(struct hd44780_gpio *bus, const struct hd44780_step *step)
{
	int error, end_error;

	error = send_from_task(bus, step);
	if (error)
		return error;

	error = hd44780_lines_begin_reading(&bus->lines);
	for (unsigned int i = 0; i < bus->lines.controllers && !error; i++)
		if (step->controllers & BIT(i))
			error = poll_controller(bus, step, i);
	end_error = hd44780_lines_end_reading(&bus->lines);
	bus->ready = 0;
	return error ? error : end_error;
}

/* Returns how many of the next steps the timer can send. */
static unsigned int count_timed(const struct hd44780_gpio *bus, const struct hd44780_step *steps,
				unsigned int count, bool poll)
{
	unsigned int timed = 0;

	if (bus->lines.sleeps)
		return 0;
	if (!poll)
		return count;
	while (timed < count && !(steps[timed].controllers & ~bus->paced))
		timed++;
	return timed;
}

static int hd44780_gpio_send(struct hd44780 *lcd, const struct hd44780_step *steps,
			     unsigned int count, bool poll)
{
	struct hd44780_gpio *bus = to_hd44780_gpio(lcd);
	int error = 0;

	bus->paced = 0;
	bus->pace_ns = 0;
	hd44780_lines_recover(&bus->lines);

	for (unsigned int i = 0; i < count && !error;) {
		unsigned int timed = count_timed(bus, &steps[i], count - i, poll);

		if (timed)
			send_from_timer(bus, &steps[i], timed);
		else if (poll)
			error = send_and_poll(bus, &steps[i]);
		else
			error = send_from_task(bus, &steps[i]);
		i += max(timed, 1U);
	}
	return error;
}

static int hd44780_gpio_verify(struct hd44780 *lcd)
{
	return hd44780_lines_verify(&to_hd44780_gpio(lcd)->lines);
}

static int get_backlight(struct hd44780_gpio *bus)
{
	struct gpio_desc *line = gpiod_get(bus->lcd.dev, "backlight", GPIOD_OUT_LOW);

	if (IS_ERR(line))
		return PTR_ERR(line);
	bus->backlight = line;
	return 0;
}

static void hd44780_gpio_put_backlight(void *data)
{
	struct hd44780_gpio *bus = data;

	if (bus->backlight)
		gpiod_put(bus->backlight);
}

static int hd44780_gpio_set_backlight(struct hd44780 *lcd, bool on)
{
	struct hd44780_gpio *bus = to_hd44780_gpio(lcd);
	int error = bus->backlight ? 0 : get_backlight(bus);

	/* Unlike setting the value, this reports an expander's error on every kernel. */
	return error ? error : gpiod_direction_output(bus->backlight, on);
}

static const struct hd44780_wiring hd44780_gpio_wiring = {
	.send = hd44780_gpio_send,
	.verify = hd44780_gpio_verify,
	.read_status = hd44780_gpio_read_status,
	.set_backlight = hd44780_gpio_set_backlight,
};

/* Text does not wait for the backlight's line; the core keeps asking for it. */
static int devm_add_backlight(struct hd44780_gpio *bus, struct device *dev)
{
	int error = get_backlight(bus);

	if (error == -ENOENT)
		return 0;
	if (error)
		dev_warn(dev, "cannot get backlight-gpios yet: %pe\n", ERR_PTR(error));
	bus->lcd.has_backlight = true;
	return devm_add_action_or_reset(dev, hd44780_gpio_put_backlight, bus);
}

static int hd44780_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct hd44780_gpio *bus;
	int error;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	error = devm_hd44780_lines_get(&bus->lines, dev);
	if (error)
		return error;

	/* A 5 V panel that is read drives 5 V, so rw-gpios alone is no permission. */
	bus->lcd.can_read = device_property_read_bool(dev, "auxlcd,read-busy-flag");
	if (bus->lcd.can_read && !bus->lines.rw)
		return dev_err_probe(dev, -EINVAL, "auxlcd,read-busy-flag needs rw-gpios\n");

	bus->lcd.dev = dev;
	bus->lcd.wiring = &hd44780_gpio_wiring;
	bus->lcd.step_us = bus->lines.sleeps ? EXPANDER_STEP_US : 0;
	init_completion(&bus->sent);
	auxlcd_hrtimer_setup(&bus->timer, hd44780_gpio_step_timer, CLOCK_MONOTONIC,
			     HRTIMER_MODE_ABS);

	error = devm_add_backlight(bus, dev);
	if (error)
		return error;
	return hd44780_register(&bus->lcd, bus->lines.width == 8, bus->lines.controllers);
}

static const struct hd44780_variant mop_al204b = { .module = { .columns = 20, .rows = 4 } };

static const struct of_device_id hd44780_gpio_of_match[] = {
	{ .compatible = "hit,hd44780" },
	{ .compatible = "matrixorbital,mop-al204b", .data = &mop_al204b },
	{ .compatible = "winstar,ws0010", .data = &hd44780_ws0010 },
	{ }
};
MODULE_DEVICE_TABLE(of, hd44780_gpio_of_match);

struct platform_driver hd44780_gpio_driver = {
	.probe = hd44780_gpio_probe,
	.driver = {
		.name = "auxlcd-hd44780",
		.of_match_table = hd44780_gpio_of_match,
	},
};
