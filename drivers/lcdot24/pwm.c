// SPDX-License-Identifier: GPL-2.0
/* A hardware PWM makes the clock, so it runs whatever the CPU does. GPIO lines follow it. */

#include <linux/math.h>
#include <linux/platform_device.h>
#include <linux/pwm.h>

#include "follow.h"
#include "lcdot24.h"

#define MAX_PERIOD_NS		((u32)NSEC_PER_SEC / LCDOT_MIN_CLOCK_HZ)
#define PERIOD_STEP_NS		1000
#define RETRY_MS		10	/* of a PWM that fails while the displays have power */
/* The clocks of table 5.7 lie over a thousandth below the round figures of protocol.c. */
#define TABLE_MARGIN_DIVISOR	1000
#define END_ATTEMPTS		4

struct lcdot_pwm {
	struct lcdot lcd;
	struct pwm_device *pwm;
	struct lcdot_lines lines;
	u32 asked_ns;		/* the period to ask the PWM for */
	u32 stated_ns;		/* the period as the device tree or the log gives it */
	bool slipped;		/* a word of the last packet slipped, so it did not arrive */
};

static struct lcdot_pwm *to_wires(struct lcdot *lcd)
{
	return container_of(lcd, struct lcdot_pwm, lcd);
}

static int end_packet(struct lcdot_lines *lines, const struct lcdot_packet *packet)
{
	for (unsigned int i = 0; i < END_ATTEMPTS; i++) {
		int ret = lcdot_lines_send_word(lines, packet, lcdot_packet_words(packet) - 1);

		if (ret != -EAGAIN)
			return ret;
	}
	return -EIO;
}

/* A word is never sent twice: if the display took both, the next register would get one. */
static int lcdot_pwm_send(struct lcdot *lcd, const struct lcdot_packet *packet)
{
	struct lcdot_lines *lines = &to_wires(lcd)->lines;
	int ret = 0, end_ret;

	for (unsigned int i = 0; i < lcdot_packet_words(packet) && !ret; i++) {
		if (i > LCDOT_FRAMING_WORDS && lcdot_should_give_way(lcd))
			ret = -ECANCELED;
		else
			ret = lcdot_lines_send_word(lines, packet, i);
	}
	to_wires(lcd)->slipped = ret == -EAGAIN || ret == -EIO;
	if (ret != -EAGAIN && ret != -ECANCELED)
		return ret;

	end_ret = end_packet(lines, packet);
	return end_ret ? end_ret : ret;
}

static int lcdot_pwm_start_clock(struct lcdot *lcd)
{
	struct lcdot_pwm *wires = to_wires(lcd);
	struct pwm_state state;
	int ret;

	pwm_init_state(wires->pwm, &state);
	state.period = wires->asked_ns;
	state.duty_cycle = wires->asked_ns / 2;
	state.enabled = true;
	/*
	 * A Pi's PWM stops when it is released, unknown to the PWM core, which skips a
	 * state that it believes to be set. A nanosecond makes this one new, and unlike
	 * disabling first, does not interrupt a clock that did go on.
	 */
	if (pwm_is_enabled(wires->pwm) && pwm_get_duty_cycle(wires->pwm) == state.duty_cycle)
		state.duty_cycle++;
	ret = pwm_apply_might_sleep(wires->pwm, &state);
	if (ret && !auxlcd_supply_has_switch(&lcd->vcc))
		auxlcd_pixel_retry_in(lcd->pixel, RETRY_MS);
	if (ret)
		return ret;
	return lcd->wiring_error ?: lcdot_lines_await_clock(&wires->lines);
}

static void lcdot_pwm_stop_clock(struct lcdot *lcd)
{
	pwm_disable(to_wires(lcd)->pwm);
}

static void set_period(struct lcdot_pwm *wires, u32 period_ns)
{
	lcdot_lines_set_period(&wires->lines, period_ns);
	WRITE_ONCE(wires->lcd.clock_hz, (u32)NSEC_PER_SEC / period_ns);
}

/* Choose a period of @least_ns or more, and longer than the last, for the next start. */
static int lengthen_period(struct lcdot_pwm *wires, u32 least_ns)
{
	u32 period_ns = roundup(max(least_ns, wires->asked_ns + 1), PERIOD_STEP_NS);

	if (period_ns > MAX_PERIOD_NS)
		return -ERANGE;
	wires->asked_ns = period_ns;
	set_period(wires, period_ns);
	return 0;
}

static void report_period(struct lcdot_pwm *wires)
{
	if (wires->asked_ns != wires->stated_ns)
		dev_info(wires->lcd.dev,
			 "these GPIO lines cannot follow a period of %u ns; using %u ns\n",
			 wires->stated_ns, wires->asked_ns);
	wires->stated_ns = wires->asked_ns;
}

/* The clock has the period that was asked for, unless the measurement rules that out. */
static void set_measured_period(struct lcdot_pwm *wires, const struct lcdot_measurement *clock)
{
	bool as_asked = abs_diff(clock->period_ns, wires->asked_ns) <= clock->error_ns;

	set_period(wires, as_asked ? wires->asked_ns : clock->period_ns);
	wires->lcd.least_hz = min(wires->lcd.clock_hz,
				  clock->least_hz + clock->least_hz / TABLE_MARGIN_DIVISOR);
}

/* The PWM core reports the period that was asked for, which a controller may round. */
static int lcdot_pwm_measure_clock(struct lcdot *lcd)
{
	struct lcdot_pwm *wires = to_wires(lcd);
	u32 least_ns = lcdot_lines_least_period(&wires->lines);

	/* Packets were given up at this period, whatever the lines' best times say. */
	if (wires->slipped && wires->asked_ns <= MAX_PERIOD_NS - PERIOD_STEP_NS)
		least_ns = max(least_ns, wires->lines.period_ns + 1);
	wires->slipped = false;

	for (;;) {
		struct lcdot_measurement clock;
		int ret = lcdot_lines_measure_clock(&wires->lines, &clock);

		if (!ret) {
			set_measured_period(wires, &clock);
			if (wires->lines.period_ns >= least_ns)
				break;
		} else if (wires->lines.period_ns >= least_ns) {
			return ret;
		}

		ret = lengthen_period(wires, least_ns);
		if (ret)
			return ret;
		ret = lcdot_pwm_start_clock(lcd);
		if (ret)
			return ret;
	}
	report_period(wires);
	return 0;
}

static int read_period(struct lcdot_pwm *wires)
{
	struct lcdot *lcd = &wires->lcd;
	struct pwm_args args;
	int ret;

	pwm_get_args(wires->pwm, &args);
	wires->asked_ns = clamp_t(u64, args.period, 1, NSEC_PER_SEC);
	lcd->clock_hz = (u32)NSEC_PER_SEC / wires->asked_ns;
	ret = lcdot_limit_clock(lcd, "pwms");
	if (ret)
		wires->asked_ns = (u32)NSEC_PER_SEC / lcd->clock_hz;
	wires->stated_ns = wires->asked_ns;
	return ret;
}

static int get_lines(struct lcdot_pwm *wires)
{
	struct lcdot_lines *lines = &wires->lines;
	struct device *dev = wires->lcd.dev;
	u32 least_ns;
	bool sleeps;

	lines->data = devm_gpiod_get_array(dev, "data", GPIOD_OUT_HIGH);
	if (IS_ERR(lines->data))
		return dev_err_probe(dev, PTR_ERR(lines->data), "cannot get data-gpios\n");
	lines->sense = devm_gpiod_get(dev, "clock-sense", GPIOD_IN);
	if (IS_ERR(lines->sense))
		return dev_err_probe(dev, PTR_ERR(lines->sense), "cannot get clock-sense-gpios\n");

	if (lines->data->ndescs > LCDOT_MAX_DISPLAYS)
		return dev_err_probe(dev, -EINVAL, "data-gpios takes up to %u lines\n",
				     LCDOT_MAX_DISPLAYS);
	wires->lcd.data_lines = lines->data->ndescs;

	sleeps = gpiod_cansleep(lines->sense);
	for (unsigned int i = 0; i < lines->data->ndescs; i++)
		sleeps |= gpiod_cansleep(lines->data->desc[i]);
	if (sleeps)
		return dev_err_probe(dev, -EINVAL,
				     "clock-sense-gpios or data-gpios can sleep, so cannot follow the clock; use pins of the SoC, not an expander\n");

	least_ns = lcdot_lines_least_period(lines);
	set_period(wires, wires->asked_ns);
	if (least_ns > wires->asked_ns && lengthen_period(wires, least_ns))
		return dev_err_probe(dev, -EINVAL,
				     "these GPIO lines need a period of %u ns, and the display allows %u; use fewer data-gpios, or select-gpios\n",
				     least_ns, MAX_PERIOD_NS);
	return 0;
}

static int lcdot_pwm_setup(struct lcdot *lcd)
{
	struct lcdot_pwm *wires = to_wires(lcd);
	int ret;

	wires->pwm = devm_pwm_get(lcd->dev, NULL);
	if (IS_ERR(wires->pwm))
		return dev_err_probe(lcd->dev, PTR_ERR(wires->pwm), "cannot get pwms\n");

	ret = auxlcd_supply_fatal_error(&lcd->vcc, read_period(wires));
	if (ret)
		return ret;

	lcd->wiring_error = get_lines(wires);
	return auxlcd_supply_fatal_error(&lcd->vcc, lcd->wiring_error);
}

static const struct lcdot_wiring lcdot_pwm_wiring = {
	.setup = lcdot_pwm_setup,
	.start_clock = lcdot_pwm_start_clock,
	.measure_clock = lcdot_pwm_measure_clock,
	.stop_clock = lcdot_pwm_stop_clock,
	.send = lcdot_pwm_send,
	.clock_properties = "pwms, and its wire to clock-sense-gpios",
	.spins = true,
};

static int lcdot_pwm_probe(struct platform_device *pdev)
{
	struct lcdot_pwm *wires = devm_kzalloc(&pdev->dev, sizeof(*wires), GFP_KERNEL);

	return wires ? lcdot_probe(&pdev->dev, &wires->lcd, &lcdot_pwm_wiring) : -ENOMEM;
}

static void lcdot_pwm_shutdown(struct platform_device *pdev)
{
	lcdot_shutdown(&pdev->dev);
}

struct platform_driver lcdot_pwm_driver = {
	.driver = {
		.name = "auxlcd-lcdot24",
		.of_match_table = lcdot_of_match,
		.dev_groups = lcdot_groups,
		.pm = pm_sleep_ptr(&lcdot_pm_ops),
	},
	.probe = lcdot_pwm_probe,
	.shutdown = lcdot_pwm_shutdown,
};
