// SPDX-License-Identifier: GPL-2.0
/* The module's two drivers: one for serdev, and one for the lines that tty.c brings. */
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/serdev.h>

#include "lb524.h"

static int lb524_platform_probe(struct platform_device *pdev)
{
	struct lb524_line **line = dev_get_platdata(&pdev->dev);

	return line ? devm_lb524_add(&pdev->dev, *line) : -ENODEV;
}

static struct platform_driver lb524_platform_driver = {
	.probe = lb524_platform_probe,
	.driver = {
		.name = LB524_DRIVER_NAME,
		.dev_groups = lb524_groups,
		.pm = pm_sleep_ptr(&lb524_pm_ops),
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
	},
};

static int __init lb524_init(void)
{
	int error;

	error = serdev_device_driver_register(&lb524_serdev_driver);
	if (error)
		return error;

	error = platform_driver_register(&lb524_platform_driver);
	if (error)
		serdev_device_driver_unregister(&lb524_serdev_driver);
	return error;
}
module_init(lb524_init);

static void __exit lb524_exit(void)
{
	platform_driver_unregister(&lb524_platform_driver);
	serdev_device_driver_unregister(&lb524_serdev_driver);
}
module_exit(lb524_exit);

MODULE_DESCRIPTION("IEE LB524 serial LCD");
MODULE_LICENSE("GPL");
