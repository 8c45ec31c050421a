/* SPDX-License-Identifier: GPL-2.0 */
/* LCD-Solution LCDOT-24: module.c -> pwm.c, spi.c -> panel.c -> update.c -> protocol.c */
#ifndef AUXLCD_LCDOT24_H
#define AUXLCD_LCDOT24_H

#include <linux/device.h>
#include <linux/led-class-multicolor.h>
#include <linux/mod_devicetable.h>
#include <linux/workqueue.h>
#include <uapi/linux/uleds.h>

#include <auxlcd/supply.h>

#include "protocol.h"

struct lcdot;

/**
 * struct lcdot_wiring - how the clock and the data are made
 * @setup: claim the wires; set clock_hz to the rate asked for, and data_lines
 * @start_clock: start the clock, if it is not running, and see that it runs
 * @measure_clock: after a start, before any packet: set clock_hz and least_hz as they really are
 * @stop_clock: stop it; the displays have no power by then
 * @send: send a packet. Returns -EAGAIN if it had to be broken off and may be
 *	  sent again, or -ECANCELED if it was ended for lcdot_should_give_way().
 *	  Any other error means that the clock has stopped.
 * @release: optional; at unbind, end whatever cannot run on without the driver
 * @clock_properties: what a user should check if there is no clock
 * @spins: @send keeps the CPU busy
 */
struct lcdot_wiring {
	int (*setup)(struct lcdot *lcd);
	int (*start_clock)(struct lcdot *lcd);
	int (*measure_clock)(struct lcdot *lcd);
	void (*stop_clock)(struct lcdot *lcd);
	int (*send)(struct lcdot *lcd, const struct lcdot_packet *packet);
	void (*release)(struct lcdot *lcd);
	const char *clock_properties;
	bool spins;
};

struct lcdot_registers {
	u8 frequency;
	u8 colour;
	u8 pixels[LCDOT_FRAME_BYTES];
};

struct lcdot_backlight {
	struct lcdot *lcd;
	struct led_classdev_mc led;
	struct mc_subled red_green[2];
	char name[LED_MAX_NAME_SIZE];
	u8 colour;			/* the register's value; set in any context */
};

struct lcdot_display {
	struct lcdot_registers wanted, sent;
	struct lcdot_backlight light;
};

/* This has no lock: the core's worker does all sending and switching, or else it is stopped. */
struct lcdot {
	struct device *dev;
	struct auxlcd_pixel *pixel;
	const struct lcdot_wiring *wiring;
	struct gpio_descs *select;	/* the decoder's address, if there is one */
	u32 data_lines;
	u32 clock_hz;
	u32 least_hz;			/* the slowest that the clock may really be */
	bool clock_is_measured;
	int wiring_error;		/* if set, there can be a clock but no data */
	u32 contrast;			/* set through sysfs */

	struct auxlcd_supply vcc;
	bool powered;
	bool clock_lost;		/* set by the wiring in any context, until a start */

	u32 num_displays;
	struct lcdot_display *displays;
	unsigned long unknown;		/* displays that may not hold what was sent */
	u32 sent_serial;
	bool repeating;			/* the picture being sent has been sent before */
	ktime_t free_since;

	struct delayed_work repair_work;
	bool repair_due;
	unsigned int next_to_repair;

	unsigned long packets;
	unsigned long resent_packets;
	unsigned long clock_gaps;
};

/* update.c */
void lcdot_update_init(struct lcdot *lcd);
int lcdot_start_clock(struct lcdot *lcd);
int lcdot_update(void *data, const struct auxlcd_pixel_frame *frame);
int lcdot_stand_by(void *data, const struct auxlcd_pixel_frame *frame);
bool lcdot_should_give_way(struct lcdot *lcd);
void lcdot_power_down(void *data);
void lcdot_stop_clock_after_power(struct lcdot *lcd);
void lcdot_clock_lost(struct lcdot *lcd, int error);

/* backlight.c */
struct led_classdev *lcdot_backlight(void *data, unsigned int index);
void lcdot_register_backlights(struct lcdot *lcd);

/* panel.c */
extern const struct attribute_group *lcdot_groups[];
extern const struct of_device_id lcdot_of_match[];
extern const struct dev_pm_ops lcdot_pm_ops;
int lcdot_probe(struct device *dev, struct lcdot *lcd, const struct lcdot_wiring *wiring);
int lcdot_limit_clock(struct lcdot *lcd, const char *property);
void lcdot_shutdown(struct device *dev);

/* pwm.c, spi.c */
extern struct platform_driver lcdot_pwm_driver;
extern struct spi_driver lcdot_spi_driver;

#endif
