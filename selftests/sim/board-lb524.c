// SPDX-License-Identifier: GPL-2.0
/*
 * An LB524 on a UART or a USB adapter. GPIO line 0 is its DTR, behind an RS-232 receiver, so low
 * for on.
 */
#include "sim.h"
#include "models/lb524.h"

struct lb524_board {
	struct board board;
	struct lb524 lcd;
	struct sim_adapter *adapter;	/* NULL on a UART */
	bool return_wire;
	s64 room;		/* bytes that the UART will still take; negative for any number */
};

static struct lb524_board *to_lb524(struct board *board)
{
	return container_of(board, struct lb524_board, board);
}

static void uart_byte(struct board *board, struct sim_uart *uart, u8 byte, u32 baud, bool parity)
{
	struct lb524 *lcd = &to_lb524(board)->lcd;

	lb524_line_format(lcd, board->now, baud, parity);
	lb524_receive(lcd, board->now, byte);
	if (to_lb524(board)->return_wire)
		sim_uart_reply(uart, lcd->reply, lcd->reply_length, lcd->reply_urgent);
}

static void uart_closed(struct board *board)
{
	lb524_line_closed(&to_lb524(board)->lcd, board->now);
}

static void uart_break(struct board *board, s64 since)
{
	lb524_line_break(&to_lb524(board)->lcd, board->now, since);
}

static bool uart_dtr(struct board *board)
{
	return lb524_is_ready(&to_lb524(board)->lcd, board->now);
}

static void gpio_changed(struct board *board)
{
}

static u64 gpio_read(struct board *board)
{
	return !uart_dtr(board);
}

static size_t uart_take(struct board *board, size_t count)
{
	struct lb524_board *lb = to_lb524(board);

	if (lb->room >= 0) {
		count = min_t(s64, count, lb->room);
		lb->room -= count;
	}
	return count;
}

static const struct sim_uart_ops uart_ops = {
	.take = uart_take,
	.byte = uart_byte,
	.closed = uart_closed,
	.line_break = uart_break,
	.dtr = uart_dtr,
};

static void adapter_byte(struct board *board, u8 byte, u32 baud, bool parity)
{
	struct lb524_board *lb = to_lb524(board);

	lb524_line_format(&lb->lcd, board->now, baud, parity);
	lb524_receive(&lb->lcd, board->now, byte);
	if (lb->return_wire)
		sim_adapter_reply(lb->adapter, lb->lcd.reply, lb->lcd.reply_length);
}

static const struct sim_adapter_ops adapter_ops = {
	.byte = adapter_byte,
	.dtr = uart_dtr,
};

static void glass(struct board *board, struct glass *out)
{
	guard(board)(board);
	lb524_glass(&to_lb524(board)->lcd, out);
}

static void stats(struct board *board, struct seq_buf *out)
{
	const struct lb524 *lcd = &to_lb524(board)->lcd;

	sim_stat(out, "bytes", lcd->bytes);
	sim_stat(out, "jiffy_waits", board->jiffy_waits);
	sim_stat(out, "clears", lcd->clears);
	sim_stat(out, "resets", lcd->resets);
	sim_stat(out, "ready_ns", lcd->ready_at);
	sim_stat(out, "changed_ns", lcd->changed_at);
	sim_stat(out, "character_set", lcd->character_set);
	sim_stat(out, "entry_mode", lcd->entry_mode);
	sim_stat(out, "blink_rate", lcd->blink_rate);
	sim_stat(out, "self_test", lcd->self_test);
	sim_stat(out, "command", lcd->length ? lcd->command[0] : 0);
	sim_stat(out, "subcommand", lcd->length > 1 ? lcd->command[1] : 0);
	sim_stat(out, "mid_command", lcd->length);
	sim_stat(out, "first_code", lcd->cells[0][0].code);
}

static bool control(struct board *board, const char *key, s64 value)
{
	struct sim_adapter *adapter = to_lb524(board)->adapter;

	if (!strcmp(key, "power-cycle"))
		lb524_power_cycle(&to_lb524(board)->lcd, board->now);
	else if (!strcmp(key, "return-wire"))
		to_lb524(board)->return_wire = value;
	else if (!strcmp(key, "room"))
		to_lb524(board)->room = value;
	else
		return adapter && sim_adapter_control(adapter, key, value);
	return true;
}

static const struct board_ops ops = {
	.glass = glass,
	.stats = stats,
	.control = control,
	.gpio_changed = gpio_changed,
	.gpio_read = gpio_read,
};

static int probe(struct platform_device *pdev)
{
	struct sim_adapter *adapter;
	struct lb524_board *lb;
	struct board *board;
	int ret;

	lb = devm_kzalloc(&pdev->dev, sizeof(*lb), GFP_KERNEL);
	if (!lb)
		return -ENOMEM;
	board = &lb->board;
	board_init(board, &pdev->dev, &ops);
	lb524_init(&lb->lcd, &board->log, board->now);
	lb->return_wire = board_has(board, "return-wire");
	lb->room = -1;
	lb->lcd.command_ns = board_u32(board, "command-ns", 0);
	lb->lcd.prints_software = board_has(board, "prints-software");
	platform_set_drvdata(pdev, lb);

	ret = board_add(board);
	if (!ret && board_has(board, "gpio-controller"))
		ret = sim_gpio_add(board, 1);
	if (ret)
		return ret;
	if (!board_has(board, "usb-adapter"))
		return sim_uart_add(board, &uart_ops);

	adapter = sim_adapter_add(board, &adapter_ops);
	if (IS_ERR(adapter))
		return PTR_ERR(adapter);
	lb->adapter = adapter;
	return 0;
}

/* The module's supply is off while the host sleeps. */
static int resume(struct device *dev)
{
	struct lb524_board *lb = dev_get_drvdata(dev);

	guard(board)(&lb->board);
	lb524_power_up(&lb->lcd, lb->board.now);
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(pm_ops, NULL, resume);

static const struct of_device_id of_match[] = {
	{ .compatible = "auxlcd,sim-lb524" },
	{ }
};

struct platform_driver board_lb524_driver = {
	.driver = { .name = "auxlcd-sim-lb524", .of_match_table = of_match, .pm = &pm_ops },
	.probe = probe,
};
