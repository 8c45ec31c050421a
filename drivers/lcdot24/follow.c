// SPDX-License-Identifier: GPL-2.0
/*
 * A GPIO line reads the clock back, and each data bit is set just after a rising edge,
 * which makes it valid at both of the edges that follow.
 *
 * Even with interrupts off, an FIQ, firmware or a hypervisor can take the CPU away. Then
 * a bit lasts too long, and the word could become a value that destroys the display. So
 * every look at the clock is timed, and a word that may have slipped is spoiled.
 */

#include <linux/delay.h>
#include <linux/irqflags.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/timekeeping.h>

#include "follow.h"

/* The line rests high, so only the bits up to the first stop bit need timing. */
#define TIMED_BITS	(LCDOT_WORD_BITS - 1)
#define TRIES		8
#define CLOCK_EDGES	4	/* that show a clock to be running */

/* These runs and calls last long enough to be timed by a clock source of 1 MHz. */
#define TIMING_RUNS	8
#define TIMING_CALLS	16

/* The clock is measured until it is known to one part in MEASURE_PRECISION, within these limits. */
#define MEASURE_PRECISION	1100
#define MEASURE_MIN_NS		1000000
#define MEASURE_MAX_NS		8000000
#define MEASURE_RISES		5000

/* This time holds two of the interrupts that USB makes 8,000 times a second. */
#define WATCH_NS	260000
#define WARY_WORDS	3
#define WARY_GAPS	6

static unsigned long idle_levels(const struct lcdot_lines *lines)
{
	return GENMASK(lines->data->ndescs - 1, 0);
}

static void set_data(struct lcdot_lines *lines, unsigned long levels)
{
	struct gpio_descs *data = lines->data;

	lines->levels = levels;
	if (data->ndescs == 1)
		gpiod_set_value(data->desc[0], levels & 1);
	else
		gpiod_set_array_value(data->ndescs, data->desc, data->info, &levels);
}

/* Returns the clock's level, or -EAGAIN if a phase may have passed since the last look. */
static int read_clock(struct lcdot_lines *lines)
{
	bool level = gpiod_get_value(lines->sense) == 1;
	u64 now_ns = ktime_get_ns();

	lines->earlier_gap_ns = lines->gap_ns;
	lines->gap_ns = now_ns - lines->seen_ns;
	lines->seen_ns = now_ns;
	return lines->gap_ns >= lines->blind_ns ? -EAGAIN : level;
}

static int await_level(struct lcdot_lines *lines, int level)
{
	for (u32 looks = lines->max_looks; looks; looks--) {
		int seen = read_clock(lines);

		if (seen < 0)
			return seen;
		if (seen == level)
			return 0;
	}
	return -ETIMEDOUT;
}

static int lcdot_await_next_rise(struct lcdot_lines *lines)
{
	int ret = await_level(lines, 0);

	if (ret)
		return ret;
	return await_level(lines, 1);
}

static int await_any_rise(struct lcdot_lines *lines)
{
	int ret = -EAGAIN;

	for (unsigned int i = 0; i < TRIES && ret == -EAGAIN; i++) {
		lines->seen_ns = ktime_get_ns();
		ret = lcdot_await_next_rise(lines);
	}
	return ret;
}

static int clock_out(struct lcdot_lines *lines, const unsigned long *levels, unsigned int count)
{
	for (unsigned int bit = 0; bit < count; bit++) {
		int ret = bit ? lcdot_await_next_rise(lines) : await_any_rise(lines);

		if (ret)
			return ret;
		if (levels[bit] == lines->levels)
			continue;
		set_data(lines, levels[bit]);
		if (read_clock(lines) != 1)
			return -EAGAIN;
	}
	return 0;
}

/* An interrupt that comes at a steady rate leaves room for a word just after it. */
static void await_interrupt(struct lcdot_lines *lines)
{
	u32 gap_ns = min(lines->blind_ns,
			 roundup(2 * lines->look_ns, lines->tick_ns) + lines->tick_ns);

	/* A first look is slow, and would pass for the interrupt. */
	read_clock(lines);
	for (u32 looks = WATCH_NS / lines->look_ns; looks; looks--) {
		read_clock(lines);
		if (lines->gap_ns >= gap_ns) {
			lines->wary = WARY_WORDS;
			return;
		}
	}
	lines->wary--;
}

/* Up to the Pi 3, a 32-bit kernel serves USB from the FIQ, which local_irq_save() leaves on. */
static void mask_fiq(bool masked, unsigned long flags)
{
#ifdef CONFIG_ARM
	if (masked)
		local_fiq_disable();
	else if (!(flags & PSR_F_BIT))
		local_fiq_enable();
#endif
}

/*
 * Send a word or less with interrupts off. USB suffers without its FIQ, so that is masked
 * only if the bits are @critical or it has struck before. After a slip the lines in @active
 * go low at once, which takes the stop bits from the word under way.
 */
static int lcdot_send_bits(struct lcdot_lines *lines, const unsigned long *levels,
			   unsigned int count, unsigned long active, bool critical)
{
	unsigned long flags;
	int ret;

	local_irq_save(flags);
	if (lines->wary)
		await_interrupt(lines);
	mask_fiq(critical || lines->wary, flags);

	ret = clock_out(lines, levels, count);
	if (ret == -EAGAIN) {
		set_data(lines, idle_levels(lines) & ~active);
		lines->wary = WARY_WORDS;
	}

	mask_fiq(false, flags);
	local_irq_restore(flags);
	return ret;
}

static void let_a_word_pass(const struct lcdot_lines *lines)
{
	udelay(DIV_ROUND_UP((LCDOT_WORD_BITS + 1) * lines->period_ns, (u32)NSEC_PER_USEC));
}

/* The lines in @active have just gone low. Returns 0 once their receivers are idle again. */
static int lcdot_resync(struct lcdot_lines *lines, unsigned long active)
{
	unsigned long levels[LCDOT_RESYNC_BITS];
	int ret = -EAGAIN;

	for (unsigned int bit = 0; bit < LCDOT_RESYNC_BITS; bit++)
		levels[bit] = idle_levels(lines) & ~(LCDOT_RESYNC_PATTERN & BIT(bit) ? 0 : active);

	for (unsigned int i = 0; i < TRIES && ret == -EAGAIN; i++) {
		/* Pauses of one length could meet a steady interrupt every time. */
		for (unsigned int words = 0; words <= i; words++)
			let_a_word_pass(lines);
		ret = lcdot_send_bits(lines, levels, LCDOT_RESYNC_BITS, active, true);
	}
	let_a_word_pass(lines);
	return ret == -EAGAIN ? -EIO : ret;
}

/*
 * Send word @index of @packet. Returns 0, -EAGAIN if it slipped and has been spoiled,
 * -EIO if the lines cannot follow the clock, or -ETIMEDOUT if there is none.
 */
int lcdot_lines_send_word(struct lcdot_lines *lines, const struct lcdot_packet *packet,
			  unsigned int index)
{
	unsigned long levels[TIMED_BITS] = { }, active = 0;
	int ret;

	for (unsigned int line = 0; line < lines->data->ndescs; line++) {
		u16 word = lcdot_packet_word(packet, line, index);

		for (unsigned int bit = 0; bit < TIMED_BITS; bit++)
			levels[bit] |= (word >> bit & 1) << line;
		active |= (word != LCDOT_IDLE_WORD) << line;
	}

	ret = lcdot_send_bits(lines, levels, TIMED_BITS, active,
			      !lcdot_word_is_pixels(packet, index));
	if (!ret) {
		/* The second stop bit may last any time, so other tasks can run here. */
		cond_resched();
		return await_any_rise(lines) == -ETIMEDOUT ? -ETIMEDOUT : 0;
	}

	if (ret == -EAGAIN) {
		ret = lcdot_resync(lines, active);
		if (!ret)
			return -EAGAIN;
	}
	set_data(lines, idle_levels(lines));
	return ret;
}

/* Returns 0 if the clock moves, or -ETIMEDOUT. */
int lcdot_lines_await_clock(struct lcdot_lines *lines)
{
	int level = gpiod_get_value(lines->sense), edges = 0;

	/* A PWM may finish a period of its old setting first. */
	for (u32 looks = TRIES * lines->max_looks; looks; looks--) {
		if (gpiod_get_value(lines->sense) == level)
			continue;
		level = !level;
		if (++edges == CLOCK_EDGES)
			return 0;
	}
	return -ETIMEDOUT;
}

/* Returns how long before the last look the rise may have come that this look saw. */
static u32 lateness_ns(const struct lcdot_lines *lines)
{
	/* An interrupt can come between a look's reading of the line and of the time. */
	return lines->gap_ns + lines->earlier_gap_ns + lines->tick_ns;
}

/* Time the periods that are seen whole. Returns 0 or a negative error code. */
int lcdot_lines_measure_clock(struct lcdot_lines *lines, struct lcdot_measurement *clock)
{
	/* A run of periods seems too short by its first rise's lateness, too long by its last's. */
	u32 total_ns = 0, starts_ns = 0, ends_ns = 0, end_ns = 0;
	unsigned int periods = 0, gaps = 0;
	bool at_rise = false;

	for (unsigned int i = 0; i < MEASURE_RISES && total_ns < MEASURE_MAX_NS; i++) {
		u64 before_ns = lines->seen_ns;
		int ret = lcdot_await_next_rise(lines);

		if (ret == -ETIMEDOUT)
			return ret;
		if (ret) {
			gaps += total_ns < MEASURE_MIN_NS;
			cond_resched();
		} else if (at_rise) {
			total_ns += lines->seen_ns - before_ns;
			end_ns = lateness_ns(lines);
			periods++;
		} else {
			starts_ns += lateness_ns(lines);
			ends_ns += end_ns;
			end_ns = 0;
		}
		at_rise = !ret;
		if (total_ns >= MEASURE_MIN_NS &&
		    starts_ns + ends_ns + end_ns <= total_ns / MEASURE_PRECISION)
			break;
	}
	if (gaps >= WARY_GAPS)
		lines->wary = WARY_WORDS;
	if (total_ns < MEASURE_MIN_NS)
		return -EIO;

	clock->period_ns = DIV_ROUND_CLOSEST(total_ns, periods);
	clock->error_ns = DIV_ROUND_UP(max(starts_ns, ends_ns + end_ns), periods) + 1;
	clock->least_hz = div_u64((u64)periods * NSEC_PER_SEC, total_ns + starts_ns);
	return 0;
}

/* Call lcdot_lines_least_period() first. */
void lcdot_lines_set_period(struct lcdot_lines *lines, u32 period_ns)
{
	lines->period_ns = period_ns;
	lines->blind_ns = rounddown(period_ns / 2, lines->tick_ns);
	/* Allow the looks of four periods, in case the CPU speeds up later. */
	lines->max_looks = 4 * period_ns / lines->look_ns;
}

static u32 time_tick_ns(void)
{
	u64 tick_ns = NSEC_PER_MSEC;

	for (unsigned int run = 0; run < TIMING_RUNS; run++) {
		u64 start_ns = ktime_get_ns(), end_ns;

		do
			end_ns = ktime_get_ns();
		while (end_ns == start_ns);
		tick_ns = min(tick_ns, end_ns - start_ns);
	}
	return tick_ns;
}

/* Returns the best time of a look, with a write before it if @writing. */
static u32 time_look_ns(struct lcdot_lines *lines, bool writing)
{
	u64 best_ns = NSEC_PER_MSEC;

	for (unsigned int run = 0; run < TIMING_RUNS; run++) {
		u64 start_ns = ktime_get_ns();

		for (unsigned int i = 0; i < TIMING_CALLS; i++) {
			if (writing)
				set_data(lines, idle_levels(lines));
			read_clock(lines);
		}
		best_ns = min(best_ns, lines->seen_ns - start_ns);
	}
	return (u32)best_ns / TIMING_CALLS + 1;
}

/* Time the lines as they are now, and return the shortest period that they can follow. */
u32 lcdot_lines_least_period(struct lcdot_lines *lines)
{
	u32 bit_ns = time_look_ns(lines, true);

	lines->look_ns = time_look_ns(lines, false);
	lines->tick_ns = time_tick_ns();

	/*
	 * While the clock is high, a bit needs a look to see that, a write, and a look to
	 * be sure; a quarter more, as these were the best times. And however the time of a
	 * write is rounded, it must not pass for a gap.
	 */
	return 2 * max((lines->look_ns + bit_ns) * 5 / 4,
		       roundup(bit_ns, lines->tick_ns) + lines->tick_ns);
}
