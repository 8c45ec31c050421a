// SPDX-License-Identifier: GPL-2.0
/* An I2C controller whose transfers take their true time. */
#include <linux/delay.h>
#include <linux/i2c.h>

#include "sim.h"

struct sim_i2c {
	struct board *board;
	const struct sim_i2c_ops *ops;
	struct i2c_adapter adapter;
	u16 address;
	s64 bit_ns;
};

static void sleep_until(s64 at)
{
	ktime_t until = at;

	do
		set_current_state(TASK_UNINTERRUPTIBLE);
	while (schedule_hrtimeout(&until, HRTIMER_MODE_ABS));
}

static int message(struct sim_i2c *i2c, struct i2c_msg *msg)
{
	struct board *board = i2c->board;
	/* The start condition, and the address with its acknowledge */
	s64 at = ktime_get_ns() + 10 * i2c->bit_ns;
	unsigned int length = msg->len;
	bool answers, fails;

	scoped_guard(board, board) {
		if (i2c->ops->start)
			answers = i2c->ops->start(board, msg->addr, msg->flags & I2C_M_RD);
		else
			answers = msg->addr == i2c->address;
		fails = board_transfer_fails(board) || !answers;
	}
	/* A transfer that fails breaks off in the middle. */
	if (fails)
		length = answers ? length / 2 : 0;
	sleep_until(at + (length * 9 + 1) * i2c->bit_ns);

	guard(board)(board);
	for (unsigned int i = 0; i < length; i++, at += 9 * i2c->bit_ns) {
		bool is_there = !i2c->ops->acknowledges || i2c->ops->acknowledges(board);

		board->bus_bytes++;
		/* The host acknowledges what it reads, so a device that has gone reads as FFh. */
		if (msg->flags & I2C_M_RD)
			msg->buf[i] = is_there ? i2c->ops->read(board, at) : 0xff;
		else if (is_there)
			i2c->ops->write(board, at + 9 * i2c->bit_ns, msg->buf[i]);
		else
			return -EREMOTEIO;
	}
	return fails ? -EREMOTEIO : 0;
}

static int xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct sim_i2c *i2c = container_of(adapter, struct sim_i2c, adapter);
	unsigned long deadline = jiffies + adapter->timeout;
	int ret;

	while (READ_ONCE(i2c->board->stalled)) {
		if (time_after(jiffies, deadline))
			return -ETIMEDOUT;
		msleep(20);
	}
	for (int i = 0; i < count; i++) {
		ret = message(i2c, &msgs[i]);
		if (ret)
			return ret;
	}
	return count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm algorithm = { .xfer = xfer, .functionality = functionality };

int sim_i2c_add(struct board *board, u16 address, const struct sim_i2c_ops *ops)
{
	struct device_node *np = board_bus_node(board, "i2c");
	/* As on a Pi 5, if the node states no speed. */
	u32 hz = I2C_MAX_FAST_MODE_FREQ;
	struct sim_i2c *i2c;

	i2c = devm_kzalloc(board->dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;

	of_property_read_u32(np, "clock-frequency", &hz);
	i2c->board = board;
	i2c->ops = ops;
	i2c->address = address;
	i2c->bit_ns = NSEC_PER_SEC / hz;
	i2c->adapter.owner = THIS_MODULE;
	i2c->adapter.algo = &algorithm;
	i2c->adapter.dev.parent = board->dev;
	i2c->adapter.dev.of_node = np;
	strscpy(i2c->adapter.name, board->name);
	return devm_i2c_add_adapter(board->dev, &i2c->adapter);
}
