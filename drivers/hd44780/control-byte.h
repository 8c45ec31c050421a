/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_HD44780_CONTROL_BYTE_H
#define AUXLCD_HD44780_CONTROL_BYTE_H

#include "hd44780.h"
#include "i2c.h"

/* A controller that speaks I2C itself, with a control byte in place of RS. */
struct hd44780_control_bus {
	struct hd44780 lcd;
	struct hd44780_i2c i2c;
	u32 owed_us;	/* the wait of the last step */
};

/* @bus must be all zeroes, and last as long as @client is bound. */
int hd44780_control_bus_register(struct hd44780_control_bus *bus, struct i2c_client *client);

#endif
