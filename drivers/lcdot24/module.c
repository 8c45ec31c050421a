// SPDX-License-Identifier: GPL-2.0
/* Registers a driver for each wiring of the LCDOT-24. */

#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "lcdot24.h"

static void unregister_pwm_driver(void)
{
	if (IS_ENABLED(CONFIG_AUXLCD_LCDOT24_PWM))
		platform_driver_unregister(&lcdot_pwm_driver);
}

static int __init lcdot_init(void)
{
	int ret = 0;

	if (IS_ENABLED(CONFIG_AUXLCD_LCDOT24_PWM))
		ret = platform_driver_register(&lcdot_pwm_driver);
	if (ret || !IS_ENABLED(CONFIG_AUXLCD_LCDOT24_SPI))
		return ret;

	ret = spi_register_driver(&lcdot_spi_driver);
	if (ret)
		unregister_pwm_driver();
	return ret;
}
module_init(lcdot_init);

static void __exit lcdot_exit(void)
{
	if (IS_ENABLED(CONFIG_AUXLCD_LCDOT24_SPI))
		spi_unregister_driver(&lcdot_spi_driver);
	unregister_pwm_driver();
}
module_exit(lcdot_exit);

MODULE_DESCRIPTION("LCD-Solution LCDOT-24");
MODULE_LICENSE("GPL");
