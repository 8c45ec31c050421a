// SPDX-License-Identifier: GPL-2.0
/*
 * An HD44780 on four or eight GPIO data lines.
 *
 * A byte takes two microseconds to send and seventy to execute. Where it can, a timer
 * sends each one, so the CPU neither spins nor switches tasks in between. Lines that
 * sleep, and reading the busy flag, which turns lines around, need the calling task.
 */
#include <linux/completion.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include <auxlcd/compat.h>

#include "hd44780.h"

/* The stricter of the MOP-AL204B's table 9 and the HD44780U's figures at 3 V */
#define ADDRESS_SETUP_NS	60
#define ENABLE_HIGH_NS		450
#define ENABLE_CYCLE_NS		1200

/* Beyond the slowest instruction, a controller is busy for 10 ms after a power dip. */
#define BUSY_MARGIN_US		20000
#define POLL_MARGIN_NS		400
#define POLL_CREEP_NS		20U
#define FIRST_POLL_MAX_NS	100000
#define DATA_LINES_MAX		8

struct hd44780_gpio {
	struct hd44780 lcd;
	struct gpio_desc *lines[DATA_LINES_MAX + 1];	/* the data lines, then RS */
	unsigned int width;
	unsigned long levels;				/* a bit for each of @lines */
	struct gpio_descs *enables;
	struct gpio_desc *rw;
	struct gpio_desc *backlight;
	bool sleeps;
	int error;		/* of an expander; the rest of the steps are then dropped */
	ktime_t rose;		/* when E last did */
	ktime_t wrote;		/* when the last step was sent ... */
	ktime_t ready;		/* ... and will have been executed */
	unsigned int first_poll_ns;

	/* The timer owns these, and the lines, until it completes @sent. */
	struct hrtimer timer;
	const struct hd44780_step *next, *end;
	struct completion sent;
};

#define to_hd44780_gpio(l) container_of(l, struct hd44780_gpio, lcd)

/* Only the array call can say that an expander was not reached. */
static void set_sleeping(struct hd44780_gpio *bus, struct gpio_desc **lines, unsigned int count,
			 unsigned long levels)
{
	if (!bus->error)
		bus->error = gpiod_set_array_value_cansleep(count, lines, NULL, &levels);
}

/* Set the data lines and RS. An expander takes them all at once, a SoC one by one. */
static void set_lines(struct hd44780_gpio *bus, unsigned long levels)
{
	unsigned long changed = levels ^ bus->levels;

	if (bus->sleeps)
		set_sleeping(bus, bus->lines, bus->width + 1, levels);
	else
		for (unsigned int i = 0; i <= bus->width; i++)
			if (changed & BIT(i))
				gpiod_set_value(bus->lines[i], levels >> i & 1);

	bus->levels = levels;
	if (changed & BIT(bus->width))
		ndelay(ADDRESS_SETUP_NS);
}

static void set_enables(struct hd44780_gpio *bus, unsigned int controllers, bool level)
{
	for (unsigned int i = 0; i < bus->enables->ndescs; i++) {
		if (!(controllers & BIT(i)))
			continue;
		if (bus->sleeps)
			set_sleeping(bus, &bus->enables->desc[i], 1, level);
		else
			gpiod_set_value(bus->enables->desc[i], level);
	}
}

static void delay_from(ktime_t start, unsigned int ns)
{
	s64 since_ns = ktime_sub(ktime_get(), start);

	if (since_ns >= ns)
		return;
	/* ndelay() alone can run a sixth too long. */
	ns -= since_ns;
	if (ns >= NSEC_PER_USEC)
		udelay(ns / NSEC_PER_USEC);
	ndelay(ns % NSEC_PER_USEC);
}

/* Returns when E has been high for long enough. */
static void raise_enables(struct hd44780_gpio *bus, unsigned int controllers)
{
	/* Moving the other lines has often taken a whole cycle already. */
	delay_from(bus->rose, ENABLE_CYCLE_NS);
	set_enables(bus, controllers, true);
	bus->rose = ktime_get();
	ndelay(ENABLE_HIGH_NS);
}

static void pulse(struct hd44780_gpio *bus, unsigned int controllers)
{
	raise_enables(bus, controllers);
	set_enables(bus, controllers, false);
}

/* RS and the data lines for a step's first strobe. */
static unsigned long first_levels(const struct hd44780_gpio *bus, const struct hd44780_step *step)
{
	return step->is_data << bus->width | step->value >> (8 - bus->width);
}

static void write_step(struct hd44780_gpio *bus, const struct hd44780_step *step)
{
	set_lines(bus, first_levels(bus, step));
	pulse(bus, step->controllers);
	if (bus->width == 4 && !step->one_strobe) {
		set_lines(bus, step->is_data << 4 | (step->value & 0x0f));
		pulse(bus, step->controllers);
	}
	bus->wrote = ktime_get();
	bus->ready = ktime_add_us(bus->wrote, step->wait_us);
}

static enum hrtimer_restart send_next_step(struct hrtimer *timer)
{
	struct hd44780_gpio *bus = container_of(timer, struct hd44780_gpio, timer);

	write_step(bus, bus->next++);
	if (bus->next == bus->end) {
		complete(&bus->sent);
		return HRTIMER_NORESTART;
	}
	/* The lines can settle during the wait. */
	set_lines(bus, first_levels(bus, bus->next));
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
	/* As an idle wait, so that a busy panel does not count towards the load average. */
	wait_for_completion_state(&bus->sent, TASK_IDLE);
	/* The handler may not have returned yet. */
	hrtimer_cancel(&bus->timer);
}

static void sleep_until_ready(const struct hd44780_gpio *bus)
{
	s64 left_ns = ktime_sub(bus->ready, ktime_get());

	if (left_ns > 0)
		fsleep(DIV_ROUND_UP((u32)left_ns, NSEC_PER_USEC));
}

/* Let go of the data lines before the panel is told to drive them. */
static int begin_reading(struct hd44780_gpio *bus)
{
	for (unsigned int i = 0; i < bus->width; i++) {
		int error = gpiod_direction_input(bus->lines[i]);

		if (error)
			return error;
	}
	gpiod_set_value_cansleep(bus->lines[bus->width], 0);
	bus->levels = 0;
	gpiod_set_value_cansleep(bus->rw, 1);
	ndelay(ADDRESS_SETUP_NS);
	return 0;
}

/* Take the data lines back, at the @levels that are needed next. */
static int end_reading(struct hd44780_gpio *bus, unsigned long levels)
{
	int error = 0;

	gpiod_set_value_cansleep(bus->rw, 0);
	for (unsigned int i = 0; i < bus->width; i++)
		error = gpiod_direction_output(bus->lines[i], levels >> i & 1) ?: error;
	bus->levels = (bus->levels & BIT(bus->width)) | (levels & ~BIT(bus->width));
	return error;
}

/* Read the status, sampling only the bits in @wanted: each takes a call to the controller. */
static int read_bits(struct hd44780_gpio *bus, unsigned int controller, u8 wanted)
{
	int value = 0, error = 0;

	for (int shift = 8 - bus->width; shift >= 0; shift -= bus->width) {
		raise_enables(bus, BIT(controller));
		for (unsigned int i = 0; i < bus->width; i++) {
			int level = wanted & BIT(shift + i) ?
				    gpiod_get_value_cansleep(bus->lines[i]) : 0;

			if (level < 0)
				error = level;
			else
				value |= level << (shift + i);
		}
		set_enables(bus, BIT(controller), false);
	}
	return error ?: value;
}

static int hd44780_gpio_read_status(struct hd44780 *lcd, unsigned int controller)
{
	struct hd44780_gpio *bus = to_hd44780_gpio(lcd);
	int status;

	sleep_until_ready(bus);
	status = begin_reading(bus) ?: read_bits(bus, controller, 0xff);
	/* If R/W does not reach the panel, it took that for an instruction. */
	bus->ready = ktime_add_us(ktime_get(), lcd->planner.module.delay_us);
	return end_reading(bus, 0) ?: status;
}

/*
 * A poll that comes just too early costs a second one. So the first is aimed just past
 * the time for which the controller was last seen busy, and the aim creeps forward
 * for as long as it hits.
 */
static int poll_controller(struct hd44780_gpio *bus, unsigned int controller)
{
	ktime_t deadline = ktime_add_us(ktime_get(),
					bus->lcd.planner.module.clear_delay_us + BUSY_MARGIN_US);

	delay_from(bus->wrote, bus->first_poll_ns);
	for (;;) {
		ktime_t now = ktime_get();
		int status = read_bits(bus, controller, HD44780_BUSY);

		if (status <= 0) {
			bus->first_poll_ns -= min(bus->first_poll_ns, POLL_CREEP_NS);
			return status;
		}
		if (ktime_after(now, deadline))
			return -EBUSY;
		if (ktime_sub(now, bus->wrote) < FIRST_POLL_MAX_NS)
			bus->first_poll_ns = ktime_sub(now, bus->wrote) + POLL_MARGIN_NS;
		cond_resched();
	}
}

static int poll_until_ready(struct hd44780_gpio *bus, const struct hd44780_step *step)
{
	int error = begin_reading(bus);

	for (unsigned int i = 0; i < bus->enables->ndescs && !error; i++)
		if (step->controllers & BIT(i))
			error = poll_controller(bus, i);
	return end_reading(bus, first_levels(bus, step)) ?: error;
}

static int hd44780_gpio_send(struct hd44780 *lcd, const struct hd44780_step *steps,
			     unsigned int count, bool poll)
{
	struct hd44780_gpio *bus = to_hd44780_gpio(lcd);

	if (!poll && !bus->sleeps) {
		send_from_timer(bus, steps, count);
		return 0;
	}

	/* An error may have struck in mid-pulse. */
	if (bus->error) {
		bus->error = 0;
		set_enables(bus, ~0U, false);
	}
	for (unsigned int i = 0; i < count && !bus->error; i++) {
		int error = poll ? poll_until_ready(bus, &steps[i]) : 0;

		if (error)
			return error;
		if (!poll)
			sleep_until_ready(bus);
		write_step(bus, &steps[i]);
		cond_resched();
	}
	return bus->error;
}

static int hd44780_gpio_set_backlight(struct hd44780 *lcd, bool on)
{
	gpiod_set_value_cansleep(to_hd44780_gpio(lcd)->backlight, on);
	return 0;
}

static const struct hd44780_wiring hd44780_gpio_wiring = {
	.send = hd44780_gpio_send,
	.read_status = hd44780_gpio_read_status,
	.set_backlight = hd44780_gpio_set_backlight,
};

static int get_control_lines(struct hd44780_gpio *bus, struct device *dev)
{
	/* First, so that the panel ignores whatever the other lines do as they are claimed. */
	bus->enables = devm_gpiod_get_array(dev, "enable", GPIOD_OUT_LOW);
	if (IS_ERR(bus->enables))
		return dev_err_probe(dev, PTR_ERR(bus->enables), "cannot get enable-gpios\n");
	if (bus->enables->ndescs > HD44780_CONTROLLERS_MAX)
		return dev_err_probe(dev, -EINVAL, "enable-gpios must have 1 or 2 lines\n");
	for (unsigned int i = 0; i < bus->enables->ndescs; i++)
		bus->sleeps |= gpiod_cansleep(bus->enables->desc[i]);

	bus->rw = devm_gpiod_get_optional(dev, "rw", GPIOD_OUT_LOW);
	if (IS_ERR(bus->rw))
		return dev_err_probe(dev, PTR_ERR(bus->rw), "cannot get rw-gpios\n");

	/* A 5 V panel that is read drives 5 V, so rw-gpios alone is no permission. */
	bus->lcd.can_read = device_property_read_bool(dev, "auxlcd,read-busy-flag");
	if (bus->lcd.can_read && !bus->rw)
		return dev_err_probe(dev, -EINVAL, "auxlcd,read-busy-flag needs rw-gpios\n");

	bus->backlight = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_LOW);
	if (IS_ERR(bus->backlight))
		return dev_err_probe(dev, PTR_ERR(bus->backlight), "cannot get backlight-gpios\n");
	bus->lcd.has_backlight = bus->backlight;
	return 0;
}

static int get_bus_lines(struct hd44780_gpio *bus, struct device *dev)
{
	int width = gpiod_count(dev, "data");

	if (width != 4 && width != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios must have 4 or 8 lines\n");
	bus->width = width;

	for (int i = 0; i <= width; i++) {
		const char *name = i < width ? "data" : "rs";

		bus->lines[i] = devm_gpiod_get_index(dev, name, i % width, GPIOD_OUT_LOW);
		if (IS_ERR(bus->lines[i]))
			return dev_err_probe(dev, PTR_ERR(bus->lines[i]), "cannot get %s-gpios\n",
					     name);
		bus->sleeps |= gpiod_cansleep(bus->lines[i]);
	}
	return 0;
}

static int hd44780_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct hd44780_gpio *bus;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	bus->lcd.dev = dev;
	bus->lcd.wiring = &hd44780_gpio_wiring;
	init_completion(&bus->sent);
	auxlcd_hrtimer_setup(&bus->timer, send_next_step, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	return get_control_lines(bus, dev) ?:
	       get_bus_lines(bus, dev) ?:
	       hd44780_register(&bus->lcd, bus->width == 8, bus->enables->ndescs);
}

static const struct hd44780_variant mop_al204b = { .columns = 20, .rows = 4 };

/* This OLED controller takes 6.2 ms to clear. */
static const struct hd44780_variant ws0010 = { .clear_delay_us = 7000, .is_ws0010 = true };

static const struct of_device_id hd44780_gpio_of_match[] = {
	{ .compatible = "hit,hd44780" },
	{ .compatible = "matrixorbital,mop-al204b", .data = &mop_al204b },
	{ .compatible = "winstar,ws0010", .data = &ws0010 },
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
