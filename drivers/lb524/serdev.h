/* SPDX-License-Identifier: GPL-2.0 */
/* The LB524's serial line. Its user makes one call at a time. */
#ifndef AUXLCD_LB524_SERDEV_H
#define AUXLCD_LB524_SERDEV_H

#include <linux/completion.h>
#include <linux/ktime.h>
#include <linux/serdev.h>
#include <linux/spinlock.h>

#include "protocol.h"
#include "reply.h"

/* Section 5.1: the module takes no data for up to this long after power-up. */
#define LB524_POWER_ON_MS	1200

/* What is known of the module from its DTR. */
enum lb524_presence {
	LB524_NOT_YET_SEEN,
	LB524_NEVER_CAME,	/* and the log says so */
	LB524_PRESENT,
	LB524_AWAY,		/* for so long that it has probably been switched off */
};

struct lb524_port {
	struct serdev_device *serdev;
	const struct lb524_handshake *handshake;	/* NULL if DTR is not wired */
	struct gpio_desc *ready;
	u32 command_delay_us;

	enum lb524_presence presence;
	ktime_t quiet_until;

	/* The plan being sent: the UART has taken @sent bytes, and is owed up to @owed. */
	struct lb524_plan plan;
	unsigned int sent, owed;
	bool stalled;

	spinlock_t reply_lock;		/* guards @reply against the receiver */
	struct lb524_reply reply;
	struct completion replied;
};

int devm_lb524_port_open(struct lb524_port *port, struct serdev_device *serdev);
void lb524_port_hold_off(struct lb524_port *port, unsigned int ms);
struct lb524_plan *lb524_port_begin(struct lb524_port *port);
int lb524_port_send(struct lb524_port *port);
int lb524_port_ask(struct lb524_port *port, enum lb524_query query, char *text);

#endif
