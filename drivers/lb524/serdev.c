// SPDX-License-Identifier: GPL-2.0
/* An LB524 on a UART that the device tree names. */
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/serdev.h>
#include <linux/termios.h>

#include "lb524.h"

struct lb524_serdev {
	struct lb524_line line;
	struct serdev_device *serdev;
	struct serdev_device_ops client_ops;	/* leads back here, as the panel has the drvdata */
};

static struct serdev_device *to_serdev(struct lb524_line *line)
{
	return container_of(line, struct lb524_serdev, line)->serdev;
}

/* serdev_device_write() would not say how far it got before an error. */
static ssize_t lb524_serdev_write(struct lb524_line *line, const u8 *bytes, size_t count)
{
	return serdev_device_write_buf(to_serdev(line), bytes, count);
}

static int lb524_serdev_drain(struct lb524_line *line, unsigned int patience_ms)
{
	unsigned long patience = msecs_to_jiffies(patience_ms), deadline = jiffies + patience;

	serdev_device_wait_until_sent(to_serdev(line), patience);
	return time_after_eq(jiffies, deadline) ? -ETIMEDOUT : 0;
}

static void lb524_serdev_flush(struct lb524_line *line)
{
	serdev_device_write_flush(to_serdev(line));
}

static int lb524_serdev_get_modem_lines(struct lb524_line *line)
{
	return serdev_device_get_tiocm(to_serdev(line));
}

static const struct lb524_line_ops lb524_serdev_line_ops = {
	.write = lb524_serdev_write,
	.drain = lb524_serdev_drain,
	.flush = lb524_serdev_flush,
	.get_modem_lines = lb524_serdev_get_modem_lines,
};

static size_t lb524_serdev_receive(struct serdev_device *serdev, const u8 *bytes, size_t count)
{
	struct lb524_serdev *wiring = container_of(serdev->ops, struct lb524_serdev, client_ops);

	auxlcd_lb524_receive(&wiring->line, bytes, count);
	return count;
}

static int lb524_serdev_probe(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	struct lb524_serdev *wiring;
	int error;

	wiring = devm_kzalloc(dev, sizeof(*wiring), GFP_KERNEL);
	if (!wiring)
		return -ENOMEM;

	lb524_line_init(&wiring->line, &lb524_serdev_line_ops);
	wiring->serdev = serdev;
	wiring->client_ops.receive_buf = lb524_serdev_receive;
	serdev_device_set_client_ops(serdev, &wiring->client_ops);
	error = devm_serdev_device_open(dev, serdev);
	if (error)
		return dev_err_probe(dev, error, "cannot open the UART\n");

	/* The UART's own flow control would stop in mid-command. */
	serdev_device_set_flow_control(serdev, false);
	/* A tty returns the rate that was asked for, whatever it gives. */
	serdev_device_set_baudrate(serdev, LB524_BAUD);
	error = serdev_device_set_parity(serdev, SERDEV_PARITY_NONE);
	if (error && error != -EOPNOTSUPP)
		return dev_err_probe(dev, error, "cannot turn parity off\n");

	/* The module may wait for this before it replies; many UARTs have no such line. */
	serdev_device_set_tiocm(serdev, TIOCM_DTR, 0);
	return devm_lb524_add(dev, &wiring->line);
}

static const struct of_device_id lb524_of_match[] = {
	{ .compatible = "iee,lb524" },
	{ }
};
MODULE_DEVICE_TABLE(of, lb524_of_match);

struct serdev_device_driver lb524_serdev_driver = {
	.probe = lb524_serdev_probe,
	.driver = {
		.name = LB524_DRIVER_NAME,
		.of_match_table = lb524_of_match,
		.dev_groups = lb524_groups,
		.pm = pm_sleep_ptr(&lb524_pm_ops),
	},
};
