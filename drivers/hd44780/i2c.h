/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_HD44780_I2C_H
#define AUXLCD_HD44780_I2C_H

#include <linux/i2c.h>
#include <linux/string.h>

/* A whole 20x4 screen through a backpack, which holds a 100 kHz bus for 30 ms. */
#define HD44780_TRANSFER_BYTES	336

/* Gathers bytes into long writes, whose own pace gives the controller its short waits. */
struct hd44780_i2c {
	struct i2c_client *client;
	u32 byte_ns;		/* the least time that a byte takes on this bus */
	unsigned int room;	/* the longest write that the bus can do */
	int error;		/* if set, bytes are dropped until hd44780_i2c_finish() */
	unsigned int length;
	u8 buffer[HD44780_TRANSFER_BYTES];
};

int hd44780_i2c_init(struct hd44780_i2c *i2c, struct i2c_client *client);
void hd44780_i2c_flush(struct hd44780_i2c *i2c);
void hd44780_i2c_pause(struct hd44780_i2c *i2c, unsigned int us);
int hd44780_i2c_finish(struct hd44780_i2c *i2c);

/* late.c */
int hd44780_i2c_absent(struct i2c_client *client, int error, bool is_port, const char *usual);
int hd44780_late_init(void);
void hd44780_late_exit(void);

static inline void hd44780_i2c_queue(struct hd44780_i2c *i2c, u8 byte)
{
	if (i2c->length == i2c->room)
		hd44780_i2c_flush(i2c);
	i2c->buffer[i2c->length++] = byte;
}

static inline void hd44780_i2c_queue_bytes(struct hd44780_i2c *i2c, const u8 *bytes,
					   unsigned int count)
{
	if (i2c->length + count > i2c->room) {
		while (count--)
			hd44780_i2c_queue(i2c, *bytes++);
		return;
	}
	memcpy(&i2c->buffer[i2c->length], bytes, count);
	i2c->length += count;
}

#endif
