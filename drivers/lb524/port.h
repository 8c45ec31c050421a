/* SPDX-License-Identifier: GPL-2.0 */
/* Sends plans along an LB524's line. Each call needs the lock that the port was opened with. */
#ifndef AUXLCD_LB524_PORT_H
#define AUXLCD_LB524_PORT_H

#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "line.h"
#include "protocol.h"

/* Section 5.1: the module takes no data for up to this long after power-up. */
#define LB524_POWER_ON_MS	1200

/* What is known of the module from its DTR. */
enum lb524_presence {
	LB524_NOT_YET_SEEN,	/* nobody has looked at DTR yet */
	LB524_NEVER_CAME,	/* DTR has never been on, and the log says so */
	LB524_PRESENT,		/* DTR was on at the last look */
	LB524_AWAY,		/* DTR was off for so long that the power has probably gone */
};

struct lb524_port {
	struct device *dev;
	struct lb524_line *line;
	const struct lb524_handshake *handshake;	/* NULL if DTR is not wired */
	struct gpio_desc *ready;
	struct mutex *lock;	/* guards the rest; @finish_work takes it too */
	u32 command_delay_us;

	enum lb524_presence presence;
	ktime_t quiet_until;

	struct lb524_plan plan;

	/* After a UART error, the UART may still hold bytes, and a command may need its end. */
	bool unfinished;
	u8 filler[LB524_FILLER_BYTES];
	unsigned int filler_sent, filler_length;
	struct delayed_work finish_work;
};

int devm_lb524_port_open(struct lb524_port *port, struct device *dev, struct lb524_line *line,
			 struct mutex *lock);	/* guards the port, and is the panel's */
void lb524_port_hold_off(struct lb524_port *port, unsigned int ms);
int lb524_port_finish(struct lb524_port *port);
void lb524_port_flush(struct lb524_port *port);
struct lb524_plan *lb524_port_begin(struct lb524_port *port);
int lb524_port_send(struct lb524_port *port);
int lb524_port_ask(struct lb524_port *port, enum lb524_query query, char *text);

#endif
