// SPDX-License-Identifier: GPL-2.0
/*
 * A chain of NKK modules on GPIO or the "spi" node. The first four have a
 * switch, and a backlight on three GPIO lines or PWM channels. MAX6957s on the
 * "led-spi" node light nine modules each, three ports a module from port 4;
 * in the 28-pin package, six from port 12.
 * With the property "wall", all 48 have a switch and a backlight on the chips of wall.c.
 * A regulator goes in the "vlc" node, so that it outlives a panel on "spi".
 */
#include <linux/of_platform.h>

#include "sim.h"
#include "wall.h"
#include "models/max6957.h"
#include "models/nkk36x24.h"

#define WIRED_MODULES	4
#define CHIPS		8

/* GPIO lines 0 to 4 are the model's pins. */
#define MODEL_PINS	GENMASK(4, 0)
#define LINE_SWITCH	8	/* four, low while pressed */
#define LINE_LED	16	/* red, green and blue of four modules */
#define LINES		28

struct nkk_board {
	struct board board;
	struct sim_spi spi, led_spi;
	struct nkk nkk;
	u32 across;
	bool on_spi;
	bool scp_is_low;	/* between the messages of an auxiliary SPI controller */
	bool always_powered;	/* judged from the first frame on */
	bool unplugged;
	u32 power_ups;
	u8 pwm_levels[WIRED_MODULES * 3];

	struct max6957 chips[CHIPS];
	u32 chip_modules;
	u32 frame, frame_bits;
	s64 red_off_ns;		/* when a chip's first LED went dark, counting time asleep */

	bool is_wall;
	struct wall wall;
};

static struct nkk_board *to_nkk(struct board *board)
{
	return container_of(board, struct nkk_board, board);
}

static void gpio_changed(struct board *board)
{
	struct nkk_board *nb = to_nkk(board);
	u32 pins = board->levels & MODEL_PINS;

	if (nb->on_spi) {
		/* A byte that is under way has moved the chain by some bits. */
		if (sim_spi_sync(&nb->spi) && !nb->spi.stalled && !nb->nkk.shifted)
			nb->nkk.shifted = 1;
		pins = (pins & ~(NKK_DIN | NKK_SCP)) | (nb->scp_is_low ? 0 : NKK_SCP);
	}
	if (nb->always_powered && nb->nkk.frames && !nb->unplugged)
		pins |= NKK_VLC;
	if (board->on_rail && board->rail_is_on)
		pins |= NKK_VLC;
	nb->power_ups += !!(pins & ~nb->nkk.pins & NKK_VLC);
	nkk_pins(&nb->nkk, board->now, pins);
	if (nb->is_wall)
		wall_lines_changed(&nb->wall, board, nb->chips);
}

static void spi_burst(struct board *board, const struct sim_spi_burst *burst)
{
	nkk_shift_bytes(&to_nkk(board)->nkk, board->now, burst->tx, burst->count,
			burst->bit_ns, burst->mode);
}

static void spi_clock_rests(struct board *board, bool high)
{
	to_nkk(board)->scp_is_low = !high;
	gpio_changed(board);
}

static const struct sim_spi_ops spi_ops = { .burst = spi_burst, .clock_rests = spi_clock_rests };

static void led_spi_burst(struct board *board, const struct sim_spi_burst *burst)
{
	struct nkk_board *nb = to_nkk(board);
	struct max6957 *chip = &nb->chips[burst->chip_select % CHIPS];

	for (u32 i = 0; i < burst->count; i++) {
		if (burst->rx)
			burst->rx[i] = chip->shift_register >> (nb->frame_bits ? 0 : 8);
		nb->frame = nb->frame << 8 | burst->tx[i];
		nb->frame_bits += 8;
	}
	if (burst->last) {
		bool was_lit = max6957_current_ua(chip, MAX6957_FIRST_PORT);

		max6957_frame(chip, board->now, nb->frame, nb->frame_bits, burst->mode);
		if (was_lit && !max6957_current_ua(chip, MAX6957_FIRST_PORT))
			nb->red_off_ns = ktime_get_boot_fast_ns();
		nb->frame_bits = 0;
	}
}

static const struct sim_spi_ops led_spi_ops = { .burst = led_spi_burst };

static bool i2c_start(struct board *board, u16 address, bool read)
{
	return wall_i2c_start(&to_nkk(board)->wall, address, read);
}

static void i2c_write(struct board *board, s64 at, u8 byte)
{
	wall_i2c_write(&to_nkk(board)->wall, board, byte);
}

static u8 i2c_read(struct board *board, s64 at)
{
	return wall_i2c_read(&to_nkk(board)->wall, board);
}

static const struct sim_i2c_ops i2c_ops = {
	.start = i2c_start,
	.write = i2c_write,
	.read = i2c_read,
};

static void pwm_changed(struct board *board, unsigned int channel, s64 period_ns, s64 high_ns)
{
	to_nkk(board)->pwm_levels[channel] =
		period_ns ? DIV_ROUND_CLOSEST(high_ns * 255, period_ns) : 0;
}

static const struct sim_pwm_ops pwm_ops = { .changed = pwm_changed };

static u32 led_current_ua(const struct nkk_board *nb, u32 module, u32 colour)
{
	const struct max6957 *chip = &nb->chips[module / nb->chip_modules];

	return max6957_current_ua(chip, chip->first_pin + module % nb->chip_modules * 3 + colour);
}

/* From 0 to 255, which is 20 mA. */
static u32 led_level(const struct nkk_board *nb, u32 module, u32 colour)
{
	u32 level = led_current_ua(nb, module, colour) * 255 / 20000, led = module * 3 + colour;

	if (module < WIRED_MODULES)
		level += nb->board.levels & BIT(LINE_LED + led) ? 255 : nb->pwm_levels[led];
	return min(level, 255);
}

static void sync(struct board *board)
{
	nkk_sync(&to_nkk(board)->nkk, board->now);
}

static void glass(struct board *board, struct glass *out)
{
	struct nkk_board *nb = to_nkk(board);

	nkk_glass(&nb->nkk, out, nb->across);
	for (u32 module = 0; module < nb->nkk.modules; module++)
		for (u32 colour = 0; colour < 3; colour++)
			out->backlight[module] |=
				led_level(nb, module, colour) << (16 - 8 * colour);
}

static void stats(struct board *board, struct seq_buf *out)
{
	const struct nkk_board *nb = to_nkk(board);
	const struct nkk *nkk = &nb->nkk;

	sim_stat(out, "latches", nkk->latches);
	sim_stat(out, "frames", nkk->frames);
	sim_stat(out, "uneven_frames", nkk->uneven_frames);
	sim_stat(out, "next_row", nkk->row);
	sim_stat(out, "rows", nkk->rows);
	sim_stat(out, "shortest_ns", nkk->shortest_ns);
	sim_stat(out, "longest_ns", nkk->longest_ns);
	sim_stat(out, "changed_ns", nkk->changed_at);
	sim_stat(out, "latched_ns", nkk->latched_at);
	sim_stat(out, "power_ups", nb->power_ups);
	sim_stat(out, "vlc_ns", nkk->vlc_at);
	sim_stat(out, "vlc", !!(nkk->pins & NKK_VLC));
	sim_stat(out, "red_off_ns", nb->red_off_ns);
	sim_stat(out, "red_ua", led_current_ua(nb, 0, 0));
	sim_stat(out, "green_ua", led_current_ua(nb, 0, 1));
	sim_stat(out, "blue_ua", led_current_ua(nb, 0, 2));
}

static bool control(struct board *board, const char *key, s64 value)
{
	struct nkk *nkk = &to_nkk(board)->nkk;

	if (!strcmp(key, "press") || !strcmp(key, "release")) {
		if ((u64)value >= nkk->modules)
			return false;
		if (to_nkk(board)->is_wall)
			wall_press(&to_nkk(board)->wall, board, value, *key == 'p');
		if ((u64)value < WIRED_MODULES)
			sim_gpio_pull(board, LINE_SWITCH + value, *key == 'r');
	} else if (!strcmp(key, "mains")) {
		to_nkk(board)->unplugged = !value;
		gpio_changed(board);
	} else if (!strcmp(key, "stray-led-frame")) {
		max6957_frame(&to_nkk(board)->chips[0], board->now, value, 16, 0);
	} else if (!strcmp(key, "led-power-dip")) {
		max6957_power_dip(&to_nkk(board)->chips[0]);
	} else if (!strcmp(key, "reset-periods")) {
		nkk->shortest_ns = 0;
		nkk->longest_ns = 0;
	} else {
		return false;
	}
	return true;
}

static const struct board_ops ops = {
	.sync = sync,
	.glass = glass,
	.stats = stats,
	.control = control,
	.gpio_changed = gpio_changed,
	.rail_changed = gpio_changed,
};

static void remove_regulator(void *dev)
{
	of_platform_device_destroy(dev, NULL);
}

static int add_regulator(struct board *board)
{
	struct device_node *np = board_bus_node(board, "vlc");
	struct platform_device *pdev;

	if (!np)
		return 0;
	pdev = of_platform_device_create(np, NULL, board->dev);
	return pdev ? devm_add_action_or_reset(board->dev, remove_regulator, &pdev->dev) : -ENOMEM;
}

static int add_buses(struct nkk_board *nb)
{
	struct board *board = &nb->board;
	int ret;

	ret = sim_gpio_add(board, nb->is_wall ? WALL_LINES_END : LINES);
	if (ret)
		return ret;
	ret = add_regulator(board);
	if (ret)
		return ret;
	ret = sim_pwm_add(board, WIRED_MODULES * 3, &pwm_ops);
	if (ret)
		return ret;
	ret = sim_spi_add(board, &nb->led_spi, "led-spi", &led_spi_ops);
	if (ret)
		return ret;
	ret = sim_spi_add(board, &nb->spi, "spi", &spi_ops);
	if (ret)
		return ret;
	return nb->is_wall ? sim_i2c_add(board, 0, &i2c_ops) : 0;
}

static int probe(struct platform_device *pdev)
{
	struct nkk_board *nb;
	struct board *board;
	int ret;

	nb = devm_kzalloc(&pdev->dev, sizeof(*nb), GFP_KERNEL);
	if (!nb)
		return -ENOMEM;
	board = &nb->board;
	board_init(board, &pdev->dev, &ops);
	nkk_init(&nb->nkk, &board->log,
		 clamp(board_u32(board, "modules", 1), 1, GLASS_MAX_MODULES));
	nb->across = board_u32(board, "columns", nb->nkk.modules);
	nb->on_spi = board_bus_node(board, "spi");
	nb->always_powered = board_has(board, "always-powered");
	for (int i = 0; i < CHIPS; i++) {
		max6957_init(&nb->chips[i], &board->log);
		nb->chips[i].limit_ua = board_u32(board, "led-limit-ua", nb->chips[i].limit_ua);
		nb->chips[i].first_pin = board_u32(board, "led-first-port", MAX6957_FIRST_PORT);
	}
	board->pulls = NKK_SCP | GENMASK(LINE_SWITCH + WIRED_MODULES - 1, LINE_SWITCH);
	nb->chip_modules = board_u32(board, "led-chip-modules",
				     (MAX6957_LAST_PORT + 1 - nb->chips[0].first_pin) / 3);
	nb->is_wall = board_has(board, "wall");
	if (nb->is_wall)
		wall_init(&nb->wall, board);

	ret = board_add(board);
	if (ret)
		return ret;
	return add_buses(nb);
}

static const struct of_device_id of_match[] = {
	{ .compatible = "auxlcd,sim-nkk36x24" },
	{ }
};

struct platform_driver board_nkk36x24_driver = {
	.driver = { .name = "auxlcd-sim-nkk36x24", .of_match_table = of_match },
	.probe = probe,
};
