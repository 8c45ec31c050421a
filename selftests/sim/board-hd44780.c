// SPDX-License-Identifier: GPL-2.0
/*
 * An HD44780 module. GPIO line n is bit n of the model's pins; with an "i2c"
 * node, the module is on that bus instead.
 */
#include "board-hd44780.h"

#define LINES		13
#define GAPS_TO_TIME	8

/* The plate's buttons, in the order of their pins */
static const char *const buttons[] = { "select", "right", "down", "up", "left" };

/*
 * An access to a line takes longer here than on a fast Pi, and could pass for a driver's
 * delay. Two data lines are set with no delay between them, which shows how long that is.
 */
static void time_access(struct hd44780_board *hd)
{
	struct board *board = &hd->board;
	u32 moved = board->levels ^ hd->lcd.pins;
	bool sets_data = moved && !(moved & ~HD44780_DATA) && board->outputs == hd->last_outputs;

	if (sets_data && hd->data_set_at) {
		s64 gap_ns = board->now - hd->data_set_at;

		if (!hd->gaps++ || gap_ns < hd->shortest_gap_ns)
			hd->shortest_gap_ns = gap_ns;
		if (hd->gaps == GAPS_TO_TIME)
			hd->lcd.access_ns = hd->shortest_gap_ns;
	}
	hd->data_set_at = sets_data ? board->now : 0;
	hd->last_outputs = board->outputs;
}

static void gpio_changed(struct board *board)
{
	struct hd44780_board *hd = to_hd44780(board);

	if (hd->gaps < GAPS_TO_TIME && !board->gpio.can_sleep)
		time_access(hd);
	hd44780_pins(&hd->lcd, board->now, board->levels, board->outputs);
}

static u64 gpio_read(struct board *board)
{
	return hd44780_board_read_pins(to_hd44780(board), board->now, board->levels);
}

static void glass(struct board *board, struct glass *out)
{
	guard(board)(board);
	hd44780_glass(&to_hd44780(board)->lcd, out);
	out->backlight[0] = hd44780_board_backlight(to_hd44780(board));
}

static void stats(struct board *board, struct seq_buf *out)
{
	const struct hd44780 *lcd = &to_hd44780(board)->lcd;

	sim_stat(out, "written_bytes", to_hd44780(board)->written_bytes);
	sim_stat(out, "bounces", to_hd44780(board)->bounces);
	sim_stat(out, "commands", lcd->commands);
	sim_stat(out, "characters", lcd->characters);
	sim_stat(out, "reads", lcd->reads);
	sim_stat(out, "clears", lcd->clears);
	sim_stat(out, "offs", lcd->offs);
	sim_stat(out, "changes", lcd->changes);
	sim_stat(out, "mode_changes", lcd->mode_changes);
	sim_stat(out, "changed_ns", lcd->changed_at);
	sim_stat(out, "on", lcd->chips[0].on);
	sim_stat(out, "lit", !!hd44780_board_backlight(to_hd44780(board)));
	sim_stat(out, "contrast", lcd->chips[0].contrast);
	sim_stat(out, "two_lines", lcd->chips[0].two_lines);
	sim_stat(out, "tall_font", lcd->chips[0].tall_font);
	sim_stat(out, "first_code", lcd->chips[0].ddram[0]);
	sim_stat(out, "half_byte", lcd->chips[0].second_nibble);
}

static bool control(struct board *board, const char *key, s64 value)
{
	struct hd44780_board *hd = to_hd44780(board);
	struct hd44780_chip *chip = &hd->lcd.chips[0];

	if (!strcmp(key, "stray-pulse"))		/* with these pins */
		hd44780_stray_pulse(&hd->lcd, board->now, value);
	else if (!strcmp(key, "stray-command"))
		hd44780_stray_command(&hd->lcd, board->now, value);
	else if (!strcmp(key, "power-dip"))
		hd44780_board_power_dip(hd);
	else if (!strcmp(key, "absent"))
		hd44780_board_set_absent(hd, value);
	else if (!strcmp(key, "bounce-at-byte"))
		hd->bytes_to_bounce = value;
	else if (!strcmp(key, "bounce-ms"))
		hd->bounce_ms = value;
	else if (!strcmp(key, "press") && value >= 0 && value < ARRAY_SIZE(buttons))
		hd->pressed |= BIT(value);
	else if (!strcmp(key, "release") && value >= 0 && value < ARRAY_SIZE(buttons))
		hd->pressed &= ~BIT(value);
	else if (!strcmp(key, "flip-glyph"))		/* at this address */
		chip->cgram[value & 0x3f] ^= 1;
	else if (!strcmp(key, "flip-cell"))
		chip->ddram[value & 0x7f] ^= 1;
	else if (!strcmp(key, "stuck-busy"))
		hd->stuck_busy = value;
	else if (!strcmp(key, "rom") && value >= 0 && value < HD44780_ROMS)
		hd->lcd.rom = value;
	else
		return false;
	return true;
}

static int button_by_name(const char *name)
{
	return max(match_string(buttons, ARRAY_SIZE(buttons), name), -1);
}

static void pwm_changed(struct board *board, unsigned int channel, s64 period_ns, s64 high_ns)
{
	struct hd44780_board *hd = to_hd44780(board);

	if (!channel)
		hd->dimmer_level = period_ns ? div64_s64(255 * high_ns, period_ns) : 0;
}

static const struct sim_pwm_ops pwm_ops = { .changed = pwm_changed };

static const struct board_ops ops = {
	.glass = glass,
	.stats = stats,
	.control = control,
	.value_by_name = button_by_name,
	.gpio_changed = gpio_changed,
	.gpio_read = gpio_read,
};

static void describe_module(struct board *board, struct hd44780 *lcd)
{
	hd44780_init(lcd, &board->log);
	lcd->kind = board_u32(board, "kind", HD44780_PLAIN);
	lcd->five_volts = board_has(board, "five-volts");
	lcd->columns = board_u32(board, "columns", lcd->columns);
	lcd->rows = board_u32(board, "rows", lcd->rows);
	lcd->split = board_has(board, "split");
	lcd->rom = board_has(board, "rom-a02") ? HD44780_A02 : board_u32(board, "rom", 0);
	lcd->may_read = board_has(board, "may-read");
	lcd->command_ns = board_u32(board, "command-ns", lcd->command_ns);
	lcd->data_ns = board_u32(board, "data-ns", lcd->data_ns);
	lcd->clear_ns = board_u32(board, "clear-ns", lcd->clear_ns);

	hd44780_power_on(lcd, LONG_AGO);
	if (board_has(board, "warm-half-byte")) {
		/* As a program that drew graphics and then shut down would leave a WS0010 */
		lcd->chips[0].function_locked = lcd->kind == HD44780_WS0010;
		lcd->chips[0].graphics = lcd->kind == HD44780_WS0010;
		lcd->chips[0].converter_off = lcd->kind == HD44780_WS0010;
		lcd->chips[0].executed = 100;
		lcd->chips[0].eight_bit = false;
		/* The worst half: the next nibble makes it a clear or a home. */
		lcd->chips[0].second_nibble = true;
		memset(lcd->chips[0].ddram, '#', sizeof(lcd->chips[0].ddram));
	} else if (!board_has(board, "powered-early")) {
		hd44780_power_on(lcd, board->now);
	}
}

static int probe(struct platform_device *pdev)
{
	struct hd44780_board *hd;
	struct board *board;
	int ret;

	hd = devm_kzalloc(&pdev->dev, sizeof(*hd), GFP_KERNEL);
	if (!hd)
		return -ENOMEM;
	board = &hd->board;
	board_init(board, &pdev->dev, &ops);
	describe_module(board, &hd->lcd);
	hd->adapter = ADAPTER_GPIO;
	hd->has_dimmer = board_has(board, "#pwm-cells");
	ret = board_add(board) ?: sim_pwm_add(board, 2, &pwm_ops);
	if (ret)
		return ret;

	if (board_bus_node(board, "i2c"))
		return hd44780_board_add_i2c(hd);

	/* The controller pulls its data lines up. */
	board->pulls = HD44780_DATA;
	return sim_gpio_add(board, LINES);
}

static const struct of_device_id of_match[] = {
	{ .compatible = "auxlcd,sim-hd44780" },
	{ }
};

struct platform_driver board_hd44780_driver = {
	.driver = { .name = "auxlcd-sim-hd44780", .of_match_table = of_match },
	.probe = probe,
};
