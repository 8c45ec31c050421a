// SPDX-License-Identifier: GPL-2.0
/*
 * A hardware PWM makes the clock, so it runs whatever the CPU does. A GPIO line
 * reads it back, and each data bit is set just after a rising edge, which makes
 * it valid at both of the edges that follow.
 */

#include <linux/gpio/consumer.h>
#include <linux/math.h>
#include <linux/platform_device.h>
#include <linux/pwm.h>
#include <linux/sched.h>
#include <linux/sort.h>

#include "lcdot24.h"

/* The line rests high, so only the bits up to the first stop bit need timing. */
#define TIMED_BITS		(LCDOT_WORD_BITS - 1)
#define TIMED_PERIODS		(TIMED_BITS - 1)
#define SAMPLES			9
#define TOLERANCE_PERCENT	2

struct lcdot_pwm {
	struct lcdot lcd;
	struct pwm_device *pwm;
	struct gpio_desc *sense;
	struct gpio_descs *data;
	unsigned long levels;	/* on the data lines now */
	u32 period_ns;
	u32 max_polls;		/* after which the clock counts as stopped */
};

static struct lcdot_pwm *to_wires(struct lcdot *lcd)
{
	return container_of(lcd, struct lcdot_pwm, lcd);
}

static void set_data(struct lcdot_pwm *wires, unsigned long levels)
{
	struct gpio_descs *data = wires->data;

	wires->levels = levels;
	if (data->ndescs == 1)
		gpiod_set_value(data->desc[0], levels & 1);
	else
		gpiod_set_array_value(data->ndescs, data->desc, data->info, &levels);
}

static unsigned long idle_levels(struct lcdot_pwm *wires)
{
	return GENMASK(wires->data->ndescs - 1, 0);
}

static bool await_level(struct lcdot_pwm *wires, int level)
{
	for (u32 polls = wires->max_polls; polls; polls--)
		if (gpiod_get_value(wires->sense) == level)
			return true;
	return false;
}

static bool await_rise(struct lcdot_pwm *wires)
{
	return await_level(wires, 0) && await_level(wires, 1);
}

/* Returns the nanoseconds from the first bit to the last, or a negative error code. */
static int clock_out(struct lcdot_pwm *wires, const unsigned long *levels)
{
	u64 start_ns = 0;
	bool late = false;

	for (unsigned int bit = 0; bit < TIMED_BITS; bit++) {
		if (!await_rise(wires)) {
			set_data(wires, idle_levels(wires));
			return -ETIMEDOUT;
		}
		/* Before the start bit goes out, or a stall just after it would pass unseen. */
		if (!bit)
			start_ns = ktime_get_ns();
		if (levels[bit] != wires->levels) {
			set_data(wires, levels[bit]);
			late |= gpiod_get_value(wires->sense) != 1;
		}
	}
	return late ? -EAGAIN : min_t(u64, ktime_get_ns() - start_ns, INT_MAX);
}

/* Send word @index of @packet, with interrupts off for less than the word. */
static int time_word(struct lcdot_pwm *wires, const struct lcdot_packet *packet, unsigned int index)
{
	unsigned long levels[TIMED_BITS] = { };
	unsigned long flags;
	int ret;

	for (unsigned int line = 0; line < wires->data->ndescs; line++) {
		u16 word = lcdot_packet_word(packet, line, index);

		for (unsigned int bit = 0; bit < TIMED_BITS; bit++)
			levels[bit] |= (word >> bit & 1) << line;
	}

	local_irq_save(flags);
	ret = clock_out(wires, levels);
	local_irq_restore(flags);

	/* The second stop bit, which may last any time. */
	cond_resched();
	return await_rise(wires) ? ret : -ETIMEDOUT;
}

static int send_word(struct lcdot_pwm *wires, const struct lcdot_packet *packet, unsigned int index)
{
	int ret = time_word(wires, packet, index);

	if (ret < 0)
		return ret;
	/* Firmware or a hypervisor can stop the CPU even now, and an edge goes unseen. */
	return ret > wires->period_ns * TIMED_PERIODS + wires->period_ns * 3 / 4 ? -EAGAIN : 0;
}

static const struct lcdot_packet idle_packet;

static int lcdot_pwm_send(struct lcdot *lcd, const struct lcdot_packet *packet)
{
	unsigned int words = lcdot_packet_words(packet);
	struct lcdot_pwm *wires = to_wires(lcd);
	int ret = 0;

	for (unsigned int i = 0; i < words && !ret; i++) {
		if (i > LCDOT_FRAMING_WORDS && lcdot_should_give_way(lcd))
			ret = send_word(wires, packet, words - 1) ?: -ECANCELED;
		else
			ret = send_word(wires, packet, i);
	}

	/* Let the receivers finish whatever they took the word for, then end the packet. */
	if (ret == -EAGAIN) {
		send_word(wires, &idle_packet, 0);
		send_word(wires, packet, words - 1);
	}
	return ret;
}

static int lcdot_pwm_start_clock(struct lcdot *lcd)
{
	struct lcdot_pwm *wires = to_wires(lcd);
	struct pwm_state state;
	int ret;

	pwm_init_state(wires->pwm, &state);
	state.duty_cycle = state.period / 2;
	state.enabled = true;
	ret = pwm_apply_might_sleep(wires->pwm, &state);
	if (ret)
		return ret;

	/* A PWM may finish a period of its old setting first. */
	for (unsigned int i = 0; i < SAMPLES; i++)
		if (await_rise(wires) && await_rise(wires))
			return 0;
	return -ETIMEDOUT;
}

static void lcdot_pwm_stop_clock(struct lcdot *lcd)
{
	pwm_disable(to_wires(lcd)->pwm);
}

/* While the clock is high, a bit needs a read to see that, a write, and a read to be sure. */
static int check_speed(struct lcdot_pwm *wires)
{
	const unsigned int reads = 2;
	u32 read_ns = NSEC_PER_MSEC, write_ns = NSEC_PER_MSEC, least_period_ns;

	for (unsigned int i = 0; i < SAMPLES; i++) {
		u64 start_ns = ktime_get_ns(), middle_ns;

		for (unsigned int read = 0; read < reads; read++)
			gpiod_get_value(wires->sense);
		middle_ns = ktime_get_ns();
		set_data(wires, idle_levels(wires));
		write_ns = min_t(u64, write_ns, ktime_get_ns() - middle_ns);
		read_ns = min_t(u64, read_ns, middle_ns - start_ns);
	}

	/* Four periods' worth, in case the CPU speeds up later. */
	wires->max_polls = 4 * reads * wires->period_ns / max(read_ns, 1U);

	/* Both phases, and a quarter more because these were the best times. */
	least_period_ns = (read_ns + write_ns) * 5 / 2;
	if (wires->period_ns >= least_period_ns)
		return 0;
	return dev_err_probe(wires->lcd.dev, -EINVAL,
			     "a period of %u ns in pwms is too fast for these GPIO lines; use %u ns or more\n",
			     wires->period_ns, least_period_ns);
}

static int compare_ints(const void *a, const void *b)
{
	return *(const int *)a - *(const int *)b;
}

/* The PWM core reports the period that was asked for, which a controller may round. */
static int lcdot_pwm_measure_clock(struct lcdot *lcd)
{
	struct lcdot_pwm *wires = to_wires(lcd);
	int samples_ns[SAMPLES];
	u32 period_ns;

	for (unsigned int i = 0; i < SAMPLES; i++) {
		samples_ns[i] = time_word(wires, &idle_packet, 0);
		if (samples_ns[i] < TIMED_PERIODS)
			return dev_err_probe(lcd->dev, -EIO,
					     "clock-sense-gpios shows no steady clock\n");
	}
	sort(samples_ns, SAMPLES, sizeof(*samples_ns), compare_ints, NULL);
	period_ns = samples_ns[SAMPLES / 2] / TIMED_PERIODS;

	if (abs_diff(period_ns, wires->period_ns) <= wires->period_ns * TOLERANCE_PERCENT / 100)
		return 0;
	wires->period_ns = period_ns;
	lcd->clock_hz = (u32)NSEC_PER_SEC / period_ns;
	return lcdot_check_clock(lcd, "pwms, as measured,") ?: check_speed(wires);
}

static int lcdot_pwm_setup(struct lcdot *lcd)
{
	struct lcdot_pwm *wires = to_wires(lcd);
	struct device *dev = lcd->dev;
	struct pwm_args args;
	bool sleeps;

	wires->pwm = devm_pwm_get(dev, NULL);
	if (IS_ERR(wires->pwm))
		return dev_err_probe(dev, PTR_ERR(wires->pwm), "cannot get pwms\n");
	wires->sense = devm_gpiod_get(dev, "clock-sense", GPIOD_IN);
	if (IS_ERR(wires->sense))
		return dev_err_probe(dev, PTR_ERR(wires->sense), "cannot get clock-sense-gpios\n");
	wires->data = devm_gpiod_get_array(dev, "data", GPIOD_OUT_HIGH);
	if (IS_ERR(wires->data))
		return dev_err_probe(dev, PTR_ERR(wires->data), "cannot get data-gpios\n");

	lcd->data_lines = wires->data->ndescs;
	if (lcd->data_lines > LCDOT_MAX_DISPLAYS)
		return dev_err_probe(dev, -EINVAL, "data-gpios takes up to %u lines\n",
				     LCDOT_MAX_DISPLAYS);

	sleeps = gpiod_cansleep(wires->sense);
	for (unsigned int i = 0; i < lcd->data_lines; i++)
		sleeps |= gpiod_cansleep(wires->data->desc[i]);
	if (sleeps)
		return dev_err_probe(dev, -EINVAL,
				     "clock-sense-gpios or data-gpios can sleep, so cannot follow the clock; use pins of the SoC, not an expander\n");

	pwm_get_args(wires->pwm, &args);
	wires->period_ns = min_t(u64, args.period, U32_MAX);
	lcd->clock_hz = wires->period_ns ? (u32)NSEC_PER_SEC / wires->period_ns : 0;
	return lcdot_check_clock(lcd, "pwms") ?: check_speed(wires);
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
