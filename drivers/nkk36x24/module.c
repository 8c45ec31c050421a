// SPDX-License-Identifier: GPL-2.0
/* Registers a driver for each wiring of the NKK. */

#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "nkk36x24.h"

static int __init nkk_init(void)
{
	int ret = nkk_workers_start();

	if (ret)
		return ret;

	ret = platform_driver_register(&nkk_gpio_driver);
	if (!ret && IS_ENABLED(CONFIG_AUXLCD_NKK36X24_SPI)) {
		ret = spi_register_driver(&nkk_spi_driver);
		if (ret)
			platform_driver_unregister(&nkk_gpio_driver);
	}
	if (ret)
		nkk_workers_stop();
	return ret;
}
module_init(nkk_init);

static void __exit nkk_exit(void)
{
	if (IS_ENABLED(CONFIG_AUXLCD_NKK36X24_SPI))
		spi_unregister_driver(&nkk_spi_driver);
	platform_driver_unregister(&nkk_gpio_driver);
	nkk_workers_stop();
}
module_exit(nkk_exit);

MODULE_DESCRIPTION("NKK LCD 36x24 SmartDisplay");
MODULE_LICENSE("GPL");
