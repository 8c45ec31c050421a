// SPDX-License-Identifier: GPL-2.0
/* What the wirings on I2C share. */
#include <linux/delay.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include "i2c.h"

#define CLOCKS_PER_BYTE	9
#define PAUSE_SLACK_US	50

static u32 bus_speed_hz(struct i2c_adapter *adapter)
{
	struct i2c_timings timings = { };

	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);
	i2c_parse_fw_timings(&adapter->dev, &timings, false);

	/* Given no speed, some controllers run at 100 kHz, but a Pi 5's runs at 400. */
	if (!timings.bus_freq_hz)
		return I2C_MAX_FAST_MODE_FREQ;
	return clamp(timings.bus_freq_hz, 1000U, I2C_MAX_ULTRA_FAST_MODE_FREQ);
}

/* Gives -EOPNOTSUPP, and leaves the message to the caller, if the bus is SMBus only. */
int hd44780_i2c_init(struct hd44780_i2c *i2c, struct i2c_client *client)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return -EOPNOTSUPP;

	i2c->client = client;
	i2c->byte_ns = CLOCKS_PER_BYTE * (NSEC_PER_SEC / bus_speed_hz(client->adapter));
	i2c->room = HD44780_TRANSFER_BYTES;
	if (quirks)
		i2c->room = min_not_zero(i2c->room, (unsigned int)quirks->max_write_len);
	return 0;
}

/* End the present write. */
void hd44780_i2c_flush(struct hd44780_i2c *i2c)
{
	if (i2c->length && !i2c->error) {
		int sent = i2c_master_send(i2c->client, i2c->buffer, i2c->length);

		if (sent != i2c->length)
			i2c->error = sent < 0 ? sent : -EIO;
	}
	i2c->length = 0;
}

/* End the present write, and leave the bus free for a while. */
void hd44780_i2c_pause(struct hd44780_i2c *i2c, unsigned int us)
{
	hd44780_i2c_flush(i2c);
	/* fsleep() may take twice as long, and a writer may be waiting. */
	if (!i2c->error)
		usleep_range(us, us + PAUSE_SLACK_US);
}

/* End the present write, and return the first error since the last call. */
int hd44780_i2c_finish(struct hd44780_i2c *i2c)
{
	int error;

	hd44780_i2c_flush(i2c);
	error = i2c->error;
	i2c->error = 0;
	return error;
}
