/* SPDX-License-Identifier: GPL-2.0 */
/* What a wiring gives the LB524's panel: a serial line at 9600 baud, with no flow control. */
#ifndef AUXLCD_LB524_LINE_H
#define AUXLCD_LB524_LINE_H

#include <linux/completion.h>
#include <linux/spinlock.h>

#include "reply.h"

/* Section 4.6 */
#define LB524_BAUD		9600
#define LB524_BYTE_US		DIV_ROUND_UP(10 * USEC_PER_SEC, LB524_BAUD)

/*
 * The name of both drivers. A wiring in another module registers a platform device of this name,
 * whose platform data is a pointer to its line.
 */
#define LB524_DRIVER_NAME	"auxlcd-lb524"

struct lb524_line;

/* The panel calls one at a time. -ENODEV says that the line has gone for good. */
struct lb524_line_ops {
	/* Returns how many bytes it took without waiting, or an error. */
	ssize_t (*write)(struct lb524_line *line, const u8 *bytes, size_t count);
	/* By now the bytes should have left. Wait for any that are known to be left behind. */
	int (*drain)(struct lb524_line *line, unsigned int patience_ms);
	/* Drop the bytes that have not left. */
	void (*flush)(struct lb524_line *line);
	/* Returns bits such as TIOCM_CTS, or an error. */
	int (*get_modem_lines)(struct lb524_line *line);
};

struct lb524_line {
	const struct lb524_line_ops *ops;
	unsigned int latency_us;	/* the longest that a byte takes to reach an idle wire */
	bool may_be_cut;		/* an earlier line may have gone in mid-command */

	spinlock_t reply_lock;		/* guards @reply against the receiver */
	struct lb524_reply reply;
	struct completion replied;
};

static inline void lb524_line_init(struct lb524_line *line, const struct lb524_line_ops *ops)
{
	line->ops = ops;
	line->reply.complete = true;
	spin_lock_init(&line->reply_lock);
	init_completion(&line->replied);
}

void auxlcd_lb524_receive(struct lb524_line *line, const u8 *bytes, size_t count);

#endif
