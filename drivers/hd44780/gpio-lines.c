// SPDX-License-Identifier: GPL-2.0
/* Single bus cycles of an HD44780 on GPIO lines, the processor's own or an expander's. */
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "gpio-lines.h"

/* The stricter of the MOP-AL204B's table 9 and the HD44780U's figures at 3 V */
#define ADDRESS_SETUP_NS	60
#define ENABLE_HIGH_NS		450
#define ENABLE_CYCLE_NS		1200

/* A tick shorter than this needs no allowance, as the calls around a delay take longer. */
#define FINE_TICK_NS		100
#define TICK_SAMPLES		64

/* The clock of a Pi Zero or Pi 1 moves once a microsecond, and its delays count on it. */
static unsigned int measure_tick_ns(void)
{
	s64 tick_ns = NSEC_PER_USEC;
	ktime_t before = ktime_get();

	for (int i = 0; i < TICK_SAMPLES; i++) {
		ktime_t now = ktime_get();

		if (now != before)
			tick_ns = min(tick_ns, ktime_sub(now, before));
		before = now;
	}
	return tick_ns > FINE_TICK_NS ? tick_ns : 0;
}

/* A delay can lose a tick to rounding, and another if it starts just before one. */
static void delay_ns(const struct hd44780_lines *lines, unsigned int ns)
{
	ndelay(ns + 2 * lines->tick_ns);
}

/* Wait out the E cycle. Moving the other lines has often taken that long already. */
static void finish_cycle(const struct hd44780_lines *lines)
{
	s64 since_ns = ktime_sub(ktime_get(), lines->rose) - lines->tick_ns;

	if (since_ns < ENABLE_CYCLE_NS)
		delay_ns(lines, ENABLE_CYCLE_NS - max_t(s64, since_ns, 0));
}

static struct gpio_desc **enables(struct hd44780_lines *lines)
{
	return &lines->descs[lines->width + 1];
}

/*
 * Each access to an expander is a transfer on its bus, so all lines are set in one.
 * Only this call can also say that the expander was not reached.
 */
static void set_sleeping(struct hd44780_lines *lines, unsigned int controllers)
{
	unsigned long levels = lines->levels | controllers << (lines->width + 1);

	if (!lines->error)
		lines->error = gpiod_set_array_value_cansleep(lines->width + 1 + lines->controllers,
							      lines->descs, NULL, &levels);
}

/* Set the data lines and RS. On an expander, data waits to change along with E. */
static void set_levels(struct hd44780_lines *lines, unsigned long levels)
{
	unsigned long changed = levels ^ lines->levels;
	bool rs_changed = changed & BIT(lines->width);

	if (lines->error)
		return;
	lines->levels = levels;
	if (!lines->sleeps) {
		for (unsigned int i = 0; changed; i++, changed >>= 1)
			if (changed & 1)
				gpiod_set_value(lines->descs[i], levels >> i & 1);
	} else if (rs_changed) {
		set_sleeping(lines, 0);
	}
	if (rs_changed)
		delay_ns(lines, ADDRESS_SETUP_NS);
}

static void set_enables(struct hd44780_lines *lines, unsigned int controllers, bool level)
{
	if (lines->sleeps) {
		set_sleeping(lines, level ? controllers : 0);
		return;
	}
	for (unsigned int i = 0; i < lines->controllers; i++)
		if (controllers & BIT(i))
			gpiod_set_value(enables(lines)[i], level);
}

static void pulse(struct hd44780_lines *lines, unsigned int controllers)
{
	finish_cycle(lines);
	set_enables(lines, controllers, true);
	lines->rose = ktime_get();
	delay_ns(lines, ENABLE_HIGH_NS);
	set_enables(lines, controllers, false);
}

/* Set the lines for a step's first strobe, so that they can settle during a wait. */
void hd44780_lines_prepare(struct hd44780_lines *lines, const struct hd44780_step *step)
{
	set_levels(lines, step->is_data << lines->width | step->value >> (8 - lines->width));
}

void hd44780_lines_write(struct hd44780_lines *lines, const struct hd44780_step *step)
{
	hd44780_lines_prepare(lines, step);
	pulse(lines, step->controllers);
	if (lines->width == 4 && !step->one_strobe) {
		set_levels(lines, step->is_data << 4 | (step->value & 0x0f));
		pulse(lines, step->controllers);
	}
}

static int make_outputs(struct gpio_desc **descs, unsigned int count, unsigned long levels)
{
	for (unsigned int i = 0; i < count; i++) {
		int error = gpiod_direction_output(descs[i], levels >> i & 1);

		if (error)
			return error;
	}
	return 0;
}

/* Tell the panel to let go of the data lines, and drive them again. */
static int take_data_lines(struct hd44780_lines *lines)
{
	/* Unlike setting a value, setting a direction reports an expander's error. */
	if (lines->sleeps) {
		int error = make_outputs(enables(lines), lines->controllers, 0) ?:
			    gpiod_direction_output(lines->rw, 0);

		if (error)
			return error;
	} else {
		gpiod_set_value_cansleep(lines->rw, 0);
	}
	delay_ns(lines, ADDRESS_SETUP_NS);
	return make_outputs(lines->descs, lines->width, lines->levels);
}

/* An expander's error may have struck in mid-pulse, or while lines were being turned round. */
void hd44780_lines_recover(struct hd44780_lines *lines)
{
	if (!lines->error)
		return;
	lines->error = take_data_lines(lines);
	set_sleeping(lines, 0);
}

/*
 * Some expanders' drivers drop the errors of a write, but not those of turning a line
 * around. That also rewrites the directions of an expander that has lost its power.
 */
int hd44780_lines_verify(struct hd44780_lines *lines)
{
	int in, out;

	if (!lines->sleeps)
		return 0;

	hd44780_lines_recover(lines);
	if (lines->error)
		return lines->error;
	in = gpiod_direction_input(lines->descs[0]);
	out = gpiod_direction_output(lines->descs[0], lines->levels & 1);
	lines->error = in ?: out;
	return lines->error;
}

/* Let go of the data lines before the panel is told to drive them. */
int hd44780_lines_begin_reading(struct hd44780_lines *lines)
{
	for (unsigned int i = 0; i < lines->width; i++) {
		int error = gpiod_direction_input(lines->descs[i]);

		if (error)
			return error;
	}
	gpiod_set_value_cansleep(lines->descs[lines->width], 0);
	lines->levels = 0;
	gpiod_set_value_cansleep(lines->rw, 1);
	delay_ns(lines, ADDRESS_SETUP_NS);
	return 0;
}

/* Read the status, sampling only the bits in @wanted: each takes a call to the controller. */
int hd44780_lines_read(struct hd44780_lines *lines, unsigned int controller, u8 wanted)
{
	int status = 0, error = 0;

	for (int shift = 8 - lines->width; shift >= 0; shift -= lines->width) {
		finish_cycle(lines);
		gpiod_set_value_cansleep(enables(lines)[controller], 1);
		lines->rose = ktime_get();
		if (shift + lines->width == 8)
			lines->sampled = lines->rose;
		delay_ns(lines, ENABLE_HIGH_NS);

		for (unsigned int i = 0; i < lines->width; i++) {
			int level = wanted & BIT(shift + i) ?
				    gpiod_get_value_cansleep(lines->descs[i]) : 0;

			if (level < 0)
				error = level;
			else
				status |= level << (shift + i);
		}
		gpiod_set_value_cansleep(enables(lines)[controller], 0);
	}
	return error ? error : status;
}

/* If this fails, nothing more is sent until hd44780_lines_recover() has the lines back. */
int hd44780_lines_end_reading(struct hd44780_lines *lines)
{
	lines->error = take_data_lines(lines);
	return lines->error;
}

static int get_lines(struct hd44780_lines *lines, struct device *dev, const char *name,
		     struct gpio_desc **descs, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++) {
		descs[i] = devm_gpiod_get_index(dev, name, i, GPIOD_OUT_LOW);
		if (IS_ERR(descs[i]))
			return dev_err_probe(dev, PTR_ERR(descs[i]), "cannot get %s-gpios\n", name);
		lines->sleeps |= gpiod_cansleep(descs[i]);
	}
	return 0;
}

int devm_hd44780_lines_get(struct hd44780_lines *lines, struct device *dev)
{
	int width = gpiod_count(dev, "data"), controllers = gpiod_count(dev, "enable");
	int error;

	if (width != 4 && width != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios must have 4 or 8 lines\n");
	if (controllers < 0)
		return dev_err_probe(dev, controllers, "cannot get enable-gpios\n");
	if (controllers > HD44780_CONTROLLERS_MAX)
		return dev_err_probe(dev, -EINVAL, "enable-gpios must have 1 or 2 lines\n");
	lines->width = width;
	lines->controllers = controllers;
	lines->tick_ns = measure_tick_ns();

	/* E is claimed first, so that the panel ignores whatever the other lines do meanwhile. */
	error = get_lines(lines, dev, "enable", enables(lines), controllers);
	if (error)
		return error;

	lines->rw = devm_gpiod_get_optional(dev, "rw", GPIOD_OUT_LOW);
	if (IS_ERR(lines->rw))
		return dev_err_probe(dev, PTR_ERR(lines->rw), "cannot get rw-gpios\n");

	error = get_lines(lines, dev, "data", lines->descs, width);
	if (error)
		return error;
	return get_lines(lines, dev, "rs", &lines->descs[width], 1);
}
