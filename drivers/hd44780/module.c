// SPDX-License-Identifier: GPL-2.0
/* The drivers of the HD44780 family, which share one module. */
#include <linux/module.h>

#include "hd44780.h"
#include "i2c.h"

#ifdef CONFIG_AUXLCD_HD44780_I2C
static struct i2c_driver *const i2c_drivers[] = {
#ifdef CONFIG_AUXLCD_HD44780_PCF8574
	&hd44780_pcf8574_driver,
#endif
#ifdef CONFIG_AUXLCD_HD44780_AIP31068
	&hd44780_aip31068_driver,
#endif
#ifdef CONFIG_AUXLCD_HD44780_ST7032
	&hd44780_st7032_driver,
#endif
	NULL
};

static void unregister_i2c_drivers(void)
{
	for (int i = 0; i2c_drivers[i]; i++)
		i2c_del_driver(i2c_drivers[i]);
	hd44780_late_exit();
}

static int register_i2c_drivers(void)
{
	int error = hd44780_late_init();

	for (int i = 0; !error && i2c_drivers[i]; i++) {
		error = i2c_add_driver(i2c_drivers[i]);
		if (error) {
			while (i--)
				i2c_del_driver(i2c_drivers[i]);
			hd44780_late_exit();
			break;
		}
	}
	return error;
}
#else
static void unregister_i2c_drivers(void) { }
static int register_i2c_drivers(void) { return 0; }
#endif

static int __init hd44780_init(void)
{
	int error = platform_driver_register(&hd44780_gpio_driver);

	if (error)
		return error;

	error = register_i2c_drivers();
	if (error)
		platform_driver_unregister(&hd44780_gpio_driver);
	return error;
}
module_init(hd44780_init);

static void __exit hd44780_exit(void)
{
	unregister_i2c_drivers();
	platform_driver_unregister(&hd44780_gpio_driver);
}
module_exit(hd44780_exit);

MODULE_DESCRIPTION("Character LCDs with an HD44780 or a relative of it");
MODULE_LICENSE("GPL");
