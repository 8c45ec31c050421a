// SPDX-License-Identifier: GPL-2.0
/*
 * An HD44780 module. GPIO line n is bit n of the model's pins; with an "i2c"
 * node, a PCF8574 backpack drives them instead.
 */
#include "sim.h"
#include "models/hd44780.h"

#define LINES		13

struct hd44780_board {
	struct board board;
	struct hd44780 lcd;
	u32 backpack_pins[8];	/* the line that each of P0 to P7 is wired to */
	bool stuck_busy;
};

static struct hd44780_board *to_hd44780(struct board *board)
{
	return container_of(board, struct hd44780_board, board);
}

static void gpio_changed(struct board *board)
{
	hd44780_pins(&to_hd44780(board)->lcd, board->now, board->levels, board->outputs);
}

/* @pins, with what the panel puts on the data lines. */
static u32 read_pins(struct hd44780_board *hd, s64 at, u32 pins)
{
	u8 data;

	if (!hd44780_read(&hd->lcd, at, &data))
		return pins;
	return (pins & ~HD44780_DATA) | (hd->stuck_busy ? HD44780_DATA : data);
}

static u64 gpio_read(struct board *board)
{
	return read_pins(to_hd44780(board), board->now, board->levels);
}

/* A PCF8574 pulls low hard and high weakly, so the panel can always win over it. */
static void backpack_write(struct board *board, s64 at, u8 byte)
{
	struct hd44780_board *hd = to_hd44780(board);
	u32 pins = HD44780_DATA;

	for (int i = 0; i < 8; i++)
		pins = (pins & ~BIT(hd->backpack_pins[i])) |
		       (byte >> i & 1) << hd->backpack_pins[i];
	hd44780_pins(&hd->lcd, at, pins, ~pins);
}

static u8 backpack_read(struct board *board, s64 at)
{
	struct hd44780_board *hd = to_hd44780(board);
	u32 pins = read_pins(hd, at, hd->lcd.pins) & hd->lcd.pins;
	u8 byte = 0;

	for (int i = 0; i < 8; i++)
		byte |= (pins >> hd->backpack_pins[i] & 1) << i;
	return byte;
}

static const struct sim_i2c_ops backpack_ops = { .write = backpack_write, .read = backpack_read };

static void glass(struct board *board, struct glass *out)
{
	guard(board)(board);
	hd44780_glass(&to_hd44780(board)->lcd, out);
}

static void stats(struct board *board, struct seq_buf *out)
{
	const struct hd44780 *lcd = &to_hd44780(board)->lcd;

	sim_stat(out, "commands", lcd->commands);
	sim_stat(out, "characters", lcd->characters);
	sim_stat(out, "reads", lcd->reads);
	sim_stat(out, "clears", lcd->clears);
	sim_stat(out, "offs", lcd->offs);
	sim_stat(out, "changes", lcd->changes);
	sim_stat(out, "mode_changes", lcd->mode_changes);
	sim_stat(out, "changed_ns", lcd->changed_at);
	sim_stat(out, "on", lcd->chips[0].on);
	sim_stat(out, "lit", !!(lcd->pins & HD44780_LED));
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
		hd44780_power_dip(&hd->lcd, board->now);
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

static const struct board_ops ops = {
	.glass = glass,
	.stats = stats,
	.control = control,
	.gpio_changed = gpio_changed,
	.gpio_read = gpio_read,
};

static void describe_module(struct board *board, struct hd44780 *lcd)
{
	hd44780_init(lcd, &board->log);
	lcd->columns = board_u32(board, "columns", lcd->columns);
	lcd->rows = board_u32(board, "rows", lcd->rows);
	lcd->split = board_has(board, "split");
	lcd->rom = board_has(board, "rom-a02") ? HD44780_A02 : board_u32(board, "rom", 0);
	lcd->may_read = board_has(board, "may-read");
	lcd->command_ns = board_u32(board, "command-ns", lcd->command_ns);
	lcd->data_ns = board_u32(board, "data-ns", lcd->data_ns);
	lcd->clear_ns = board_u32(board, "clear-ns", lcd->clear_ns);

	if (board_has(board, "warm-half-byte")) {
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
	static const u32 usual_backpack[8] = { 8, 9, 10, 12, 4, 5, 6, 7 };
	struct hd44780_board *hd;
	struct board *board;
	int ret;

	hd = devm_kzalloc(&pdev->dev, sizeof(*hd), GFP_KERNEL);
	if (!hd)
		return -ENOMEM;
	board = &hd->board;
	board_init(board, &pdev->dev, &ops);
	describe_module(board, &hd->lcd);
	ret = board_add(board);
	if (ret)
		return ret;

	if (!board_bus_node(board, "i2c")) {
		/* The controller pulls its data lines up. */
		board->pulls = HD44780_DATA;
		return sim_gpio_add(board, LINES);
	}

	if (of_property_read_u32_array(pdev->dev.of_node, "backpack-pins", hd->backpack_pins, 8))
		memcpy(hd->backpack_pins, usual_backpack, sizeof(usual_backpack));
	/* The backpack shares the panel's 5 V, and starts with every port high. */
	hd->lcd.may_read = true;
	hd->lcd.pins = HD44780_DATA;
	for (int i = 0; i < 8; i++)
		hd->lcd.pins |= BIT(hd->backpack_pins[i]);
	return sim_i2c_add(board, board_u32(board, "backpack-address", 0x27), &backpack_ops);
}

static const struct of_device_id of_match[] = {
	{ .compatible = "auxlcd,sim-hd44780" },
	{ }
};

struct platform_driver board_hd44780_driver = {
	.driver = { .name = "auxlcd-sim-hd44780", .of_match_table = of_match },
	.probe = probe,
};
