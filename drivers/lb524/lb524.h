/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_LB524_H
#define AUXLCD_LB524_H

#include <linux/completion.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/serdev.h>
#include <linux/spinlock.h>

#include "protocol.h"
#include "reply.h"

/* Section 5.1: the module takes no data for up to this long after power-up. */
#define LB524_POWER_ON_MS	1200

/* The serial line. Its user makes one call at a time. */
struct lb524_port {
	struct serdev_device *serdev;
	bool has_dsr;
	u32 command_delay_us;

	bool dsr_was_lost;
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

struct lb524 {
	struct lb524_port port;
	struct auxlcd_text *text;
	struct auxlcd_pixel *pixel;	/* NULL without iee,graph-mode */
	struct notifier_block reboot_notifier;
	u32 reset_delay_ms;

	struct mutex charset_lock;	/* lets one change of character set finish first */
	struct mutex lock;		/* guards the port and all that follows */
	struct lb524_settings settings;
	u8 next_charset;
	struct lb524_glass glass;
	bool glass_is_known;
	bool needs_reset;
	bool needs_clear;
	bool self_test;
	int text_cursor;

	bool wants_picture;		/* the framebuffer was written later than the text */
	u8 picture[LB524_GRAPH_BYTES];
};

static inline struct lb524 *to_lb524(struct device *dev)
{
	struct lb524_port *port = dev_get_drvdata(dev);

	return container_of(port, struct lb524, port);
}

int lb524_read_charset(struct device *dev, u8 *charset);
int lb524_set_charset(struct lb524 *lcd, u8 charset);
int lb524_set_blink_units(struct lb524 *lcd, u8 units);
int lb524_set_self_test(struct lb524 *lcd, bool on);
int lb524_reset(struct lb524 *lcd);
int lb524_ask(struct lb524 *lcd, enum lb524_query query, char *text);

extern const struct attribute_group *lb524_groups[];

#endif
