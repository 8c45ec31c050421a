// SPDX-License-Identifier: GPL-2.0
/* An LB524 on a UART. */
#include "sim.h"
#include "models/lb524.h"

struct lb524_board {
	struct board board;
	struct lb524 lcd;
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

static bool uart_dsr(struct board *board)
{
	return board->now >= to_lb524(board)->lcd.ready_at;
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
	.dsr = uart_dsr,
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
	sim_stat(out, "clears", lcd->clears);
	sim_stat(out, "resets", lcd->resets);
	sim_stat(out, "changed_ns", lcd->changed_at);
	sim_stat(out, "character_set", lcd->character_set);
	sim_stat(out, "entry_mode", lcd->entry_mode);
	sim_stat(out, "blink_rate", lcd->blink_rate);
	sim_stat(out, "self_test", lcd->self_test);
	sim_stat(out, "mid_command", lcd->length);
	sim_stat(out, "first_code", lcd->cells[0][0].code);
}

static bool control(struct board *board, const char *key, s64 value)
{
	if (!strcmp(key, "power-cycle"))
		lb524_power_cycle(&to_lb524(board)->lcd, board->now);
	else if (!strcmp(key, "return-wire"))
		to_lb524(board)->return_wire = value;
	else if (!strcmp(key, "room"))
		to_lb524(board)->room = value;
	else
		return false;
	return true;
}

static const struct board_ops ops = { .glass = glass, .stats = stats, .control = control };

static int probe(struct platform_device *pdev)
{
	struct lb524_board *lb;
	struct board *board;

	lb = devm_kzalloc(&pdev->dev, sizeof(*lb), GFP_KERNEL);
	if (!lb)
		return -ENOMEM;
	board = &lb->board;
	board_init(board, &pdev->dev, &ops);
	lb524_init(&lb->lcd, &board->log, board->now);
	lb->return_wire = board_has(board, "return-wire");
	lb->room = -1;
	return board_add(board) ?: sim_uart_add(board, &uart_ops);
}

static const struct of_device_id of_match[] = {
	{ .compatible = "auxlcd,sim-lb524" },
	{ }
};

struct platform_driver board_lb524_driver = {
	.driver = { .name = "auxlcd-sim-lb524", .of_match_table = of_match },
	.probe = probe,
};
