// SPDX-License-Identifier: GPL-2.0
/* Each display's red and green backlight as a multicolour LED. */

#include <linux/led-class-multicolor.h>
#include <linux/property.h>

#include "lcdot24.h"

enum { RED, GREEN, COLOURS };

struct lcdot_backlight {
	struct led_classdev_mc led;
	struct mc_subled colours[COLOURS];
	struct lcdot *lcd;
	struct lcdot_display *display;
};

/* The LED core does not limit what is written to multi_intensity. */
static u8 level(const struct mc_subled *colour, enum led_brightness brightness)
{
	return min(colour->intensity, LCDOT_MAX_BRIGHTNESS) * brightness / LCDOT_MAX_BRIGHTNESS;
}

static void set_brightness(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct lcdot_backlight *light = container_of(cdev, struct lcdot_backlight, led.led_cdev);

	WRITE_ONCE(light->display->colour,
		   lcdot_colour_value(level(&light->colours[RED], brightness),
				      level(&light->colours[GREEN], brightness)));
	auxlcd_pixel_redraw(light->lcd->pixel);
}

static int register_backlight(struct lcdot *lcd, const char *label, unsigned int index)
{
	struct lcdot_backlight *light = devm_kzalloc(lcd->dev, sizeof(*light), GFP_KERNEL);
	struct led_classdev *cdev;

	if (!light)
		return -ENOMEM;
	light->lcd = lcd;
	light->display = &lcd->displays[index];
	light->colours[RED].color_index = LED_COLOR_ID_RED;
	light->colours[GREEN].color_index = LED_COLOR_ID_GREEN;
	light->led.subled_info = light->colours;
	light->led.num_colors = COLOURS;

	cdev = &light->led.led_cdev;
	cdev->name = devm_kasprintf(lcd->dev, GFP_KERNEL, "%.32s-%u:multicolor:backlight", label,
				    index);
	if (!cdev->name)
		return -ENOMEM;
	cdev->max_brightness = LCDOT_MAX_BRIGHTNESS;
	cdev->brightness_set = set_brightness;
	lcd->backlights[index] = cdev;

	/* The glass is transmissive, so it starts lit, in the sheet's standard green. */
	light->colours[GREEN].intensity = LCDOT_MAX_BRIGHTNESS;
	cdev->brightness = LCDOT_MAX_BRIGHTNESS;
	set_brightness(cdev, cdev->brightness);

	return devm_led_classdev_multicolor_register(lcd->dev, &light->led);
}

int lcdot_register_backlights(struct lcdot *lcd)
{
	const char *label = dev_name(lcd->dev);

	device_property_read_string(lcd->dev, "label", &label);
	for (unsigned int i = 0; i < lcd->num_displays; i++) {
		int ret = register_backlight(lcd, label, i);

		if (ret)
			return dev_err_probe(lcd->dev, ret, "cannot register backlight %u\n", i);
	}
	return 0;
}
