// SPDX-License-Identifier: GPL-2.0
/* Up to ten LCDOT-24s on one clock, which comes from PWM 0 or from the "spi" node. */
#include <linux/sched/clock.h>

#include "sim.h"
#include "models/lcdot24.h"

#define DISPLAYS_MAX	10

/* GPIO lines */
#define LINE_DATA	0	/* ten; with "decoder", only the first */
#define LINE_SENSE	10
#define LINE_VCC	11
#define LINE_SELECT	12	/* four, lowest bit first */
#define LINES		16

struct lcdot_board {
	struct board board;
	struct sim_spi spi;
	struct lcdot lcds[DISPLAYS_MAX];
	u32 count, across;
	bool decoder, on_spi, sense_cut;
	bool always_powered;	/* judged from the first clock on */
	bool unplugged, clocked, vcc, mosi;

	u64 levels_seen;
	u32 power_ups, reads;
	u32 slip_countdown;	/* start bits until the one after which the CPU is taken */
	u32 slip_after_ns;
	s64 masked_since, longest_masked_ns;
};

static struct lcdot_board *to_lcdot(struct board *board)
{
	return container_of(board, struct lcdot_board, board);
}

static u32 selected(const struct lcdot_board *ld)
{
	return ld->board.levels >> LINE_SELECT & 0xf;
}

static void update_pins(struct lcdot_board *ld, s64 at)
{
	u64 levels = ld->board.levels;
	bool vcc = ld->always_powered ? ld->clocked && !ld->unplugged : levels & BIT(LINE_VCC);

	if (ld->board.on_rail)
		vcc = ld->board.rail_is_on;
	for (u32 i = 0; i < ld->count; i++) {
		bool data = ld->on_spi ? ld->mosi : levels & BIT(LINE_DATA + (ld->decoder ? 0 : i));

		/* 6.2: a display that is not selected sees stop bits. */
		if (ld->decoder && (levels >> LINE_SELECT & 0xf) != i)
			data = true;
		if (data != ld->lcds[i].data)
			lcdot_data(&ld->lcds[i], at, data);
		if (vcc != ld->vcc)
			lcdot_power(&ld->lcds[i], at, vcc);
	}
	if (vcc != ld->vcc)
		ld->power_ups += vcc;
	ld->vcc = vcc;
}

static void spi_edge(struct lcdot_board *ld, s64 at, bool level)
{
	for (u32 i = 0; i < ld->count; i++)
		lcdot_clock(&ld->lcds[i], at, level);
}

static void spi_burst(struct board *board, const struct sim_spi_burst *burst)
{
	bool idle = burst->mode & 2, late = burst->mode & 1;
	struct lcdot_board *ld = to_lcdot(board);
	s64 at = burst->start;

	for (u32 bit = 0; bit < burst->count * 8; bit++, at += burst->bit_ns) {
		bool mosi = burst->tx[bit / 8] & 0x80 >> bit % 8;

		/* Data moves at the start of a bit; which edge that is, the mode says. */
		spi_edge(ld, at, idle ^ late);
		if (mosi != ld->mosi) {
			ld->mosi = mosi;
			update_pins(ld, at);
		}
		spi_edge(ld, at + burst->bit_ns / 2, !(idle ^ late));
		if (!ld->clocked) {
			ld->clocked = true;
			update_pins(ld, at + burst->bit_ns / 2);
		}
	}
	/* An auxiliary controller idles after a burst, so the last edge cannot wait. */
	if (ld->spi.is_auxiliary)
		spi_edge(ld, at, idle);
}

static void spi_clock_rests(struct board *board, bool high)
{
	spi_edge(to_lcdot(board), board->now, high);
}

static const struct sim_spi_ops spi_ops = { .burst = spi_burst, .clock_rests = spi_clock_rests };

/* How far the models have come: on SPI, they wait for the byte that is under way. */
static s64 model_time(struct lcdot_board *ld)
{
	return sim_spi_sync(&ld->spi) && !ld->spi.stalled ? ld->spi.rest.start : ld->board.now;
}

static void pwm_changed(struct board *board, unsigned int channel, s64 period_ns, s64 high_ns)
{
	struct lcdot_board *ld = to_lcdot(board);

	for (u32 i = 0; i < ld->count; i++)
		lcdot_run_clock(&ld->lcds[i], board->now, period_ns, high_ns);
	ld->clocked |= !!period_ns;
	update_pins(ld, board->now);
}

static const struct sim_pwm_ops pwm_ops = { .changed = pwm_changed };

static void gpio_changed(struct board *board)
{
	struct lcdot_board *ld = to_lcdot(board);
	u64 moved = board->levels ^ ld->levels_seen;

	/* The usual case is kept short, as it counts against the host's half period. */
	ld->levels_seen = board->levels;
	if (moved >= BIT(ld->decoder ? 1 : ld->count) || moved & (moved - 1) || ld->on_spi) {
		update_pins(ld, model_time(ld));
	} else if (moved) {
		u32 display = ld->decoder ? selected(ld) : __ffs(moved);

		if (display < ld->count)
			lcdot_data(&ld->lcds[display], board->now, board->levels & moved);
	}
	if (ld->slip_countdown && moved & ~board->levels & BIT(LINE_DATA) && !ld->lcds[0].bits &&
	    !--ld->slip_countdown)
		board->theft_at = sched_clock() + ld->slip_after_ns;
}

static void rail_changed(struct board *board)
{
	update_pins(to_lcdot(board), model_time(to_lcdot(board)));
}

/* A host that follows the clock reads it all the time, so the reads show when it masks. */
static void time_masking(struct lcdot_board *ld)
{
	s64 now = ld->board.now;

	if (!irqs_disabled_flags(ld->board.irq_flags))
		ld->masked_since = 0;
	else if (!ld->masked_since)
		ld->masked_since = now;
	else
		ld->longest_masked_ns = max(ld->longest_masked_ns, now - ld->masked_since);
}

static u64 gpio_read(struct board *board)
{
	struct lcdot_board *ld = to_lcdot(board);
	struct lcdot *lcd = &ld->lcds[ld->decoder ? min(selected(ld), ld->count - 1) : 0];

	time_masking(ld);
	/* Left to a data edge, ten models' catching up would take the host's whole half period. */
	if (ld->count > 2 && !ld->decoder && !ld->on_spi)
		lcdot_sync(&ld->lcds[ld->reads++ % ld->count], board->now);
	/* And so could one model's, after a few bits at one level, on a 32-bit CPU. */
	else if (!ld->on_spi && board->now - lcd->sampled_at > lcd->run_period_ns)
		lcdot_sync(lcd, board->now);
	if (!ld->sense_cut && lcdot_clock_level(lcd, board->now))
		return board->levels | BIT(LINE_SENSE);
	return board->levels;
}

static void sync(struct board *board)
{
	struct lcdot_board *ld = to_lcdot(board);
	s64 at = model_time(ld);

	for (u32 i = 0; i < ld->count; i++)
		lcdot_sync(&ld->lcds[i], at);
}

static void glass(struct board *board, struct glass *out)
{
	struct lcdot_board *ld = to_lcdot(board);

	glass_init_modules(out, GLASS_LCDOT24, ld->count, ld->across);
	for (u32 i = 0; i < ld->count; i++)
		lcdot_draw(&ld->lcds[i], out, i);
}

static void stats(struct board *board, struct seq_buf *out)
{
	struct lcdot_board *ld = to_lcdot(board);
	const struct lcdot *first = &ld->lcds[0];
	s64 changed_at = 0, uneven = 0, words = 0;

	for (u32 i = 0; i < ld->count; i++) {
		seq_buf_printf(out, "frames%u=%llu colour%u=%u ", i, ld->lcds[i].frames,
			       i, ld->lcds[i].colour);
		changed_at = max(changed_at, ld->lcds[i].changed_at);
		uneven += ld->lcds[i].uneven_frames;
		words += ld->lcds[i].words;
	}
	sim_stat(out, "words", words);
	sim_stat(out, "changes", first->changes);
	sim_stat(out, "uneven_frames", uneven);
	sim_stat(out, "changed_ns", changed_at);
	sim_stat(out, "period_ns", first->period_ns);
	sim_stat(out, "longest_phase_ns", first->longest_phase_ns);
	sim_stat(out, "frequency", first->frequency_set ? first->frequency : -1);
	sim_stat(out, "longest_masked_ns", ld->longest_masked_ns);
	sim_stat(out, "power_ups", ld->power_ups);
	sim_stat(out, "vcc_ns", first->powered_at);
	sim_stat(out, "vcc", ld->vcc);
	sim_stat(out, "clock", first->run_period_ns || ld->spi.transfer);
}

static bool control(struct board *board, const char *key, s64 value)
{
	struct lcdot_board *ld = to_lcdot(board);

	if (!strcmp(key, "power-dip") && value >= 0 && value < ld->count)
		lcdot_power_dip(&ld->lcds[value], model_time(ld));
	else if (!strcmp(key, "cut-sense"))
		ld->sense_cut = value;
	else if (!strcmp(key, "slip-word"))
		ld->slip_countdown = value;
	else if (!strcmp(key, "slip-after-ns"))
		ld->slip_after_ns = value;
	else if (!strcmp(key, "mains"))
		ld->unplugged = !value;
	else
		return false;
	update_pins(ld, model_time(ld));
	return true;
}

static const struct board_ops ops = {
	.sync = sync,
	.glass = glass,
	.stats = stats,
	.control = control,
	.gpio_changed = gpio_changed,
	.gpio_read = gpio_read,
	.rail_changed = rail_changed,
};

static int probe(struct platform_device *pdev)
{
	struct lcdot_board *ld;
	struct board *board;

	ld = devm_kzalloc(&pdev->dev, sizeof(*ld), GFP_KERNEL);
	if (!ld)
		return -ENOMEM;
	board = &ld->board;
	board_init(board, &pdev->dev, &ops);
	ld->count = clamp(board_u32(board, "modules", 1), 1, DISPLAYS_MAX);
	ld->across = board_u32(board, "columns", ld->count);
	ld->decoder = board_has(board, "decoder");
	ld->always_powered = board_has(board, "always-powered");
	ld->sense_cut = board_has(board, "cut-sense");
	ld->on_spi = board_bus_node(board, "spi");
	ld->mosi = true;
	for (u32 i = 0; i < ld->count; i++) {
		lcdot_init(&ld->lcds[i], &board->log);
		ld->lcds[i].rising = board_has(board, "samples-rising");
	}
	board->pulls = GENMASK(LINE_DATA + DISPLAYS_MAX - 1, LINE_DATA);

	return board_add(board) ?: sim_gpio_add(board, LINES) ?:
	       sim_pwm_add(board, 1, &pwm_ops) ?: sim_spi_add(board, &ld->spi, "spi", &spi_ops);
}

static const struct of_device_id of_match[] = {
	{ .compatible = "auxlcd,sim-lcdot24" },
	{ }
};

struct platform_driver board_lcdot24_driver = {
	.driver = { .name = "auxlcd-sim-lcdot24", .of_match_table = of_match },
	.probe = probe,
};
