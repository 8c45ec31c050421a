// SPDX-License-Identifier: GPL-2.0
/* Each display's red and green backlight as a multicolour LED. */

#include <linux/led-class-multicolor.h>
#include <linux/property.h>

#include "lcdot24.h"

enum { RED, GREEN };

/* The LED core does not limit what is written to multi_intensity. */
static u8 level(const struct mc_subled *colour, enum led_brightness brightness)
{
	return min(colour->intensity, LCDOT_MAX_BRIGHTNESS) * brightness / LCDOT_MAX_BRIGHTNESS;
}

static void lcdot_set_brightness(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct lcdot_backlight *light = container_of(cdev, struct lcdot_backlight, led.led_cdev);

	WRITE_ONCE(light->colour,
		   lcdot_colour_value(level(&light->red_green[RED], brightness),
				      level(&light->red_green[GREEN], brightness)));
	auxlcd_pixel_redraw(light->lcd->pixel);
}

struct led_classdev *lcdot_backlight(void *data, unsigned int index)
{
	struct lcdot *lcd = data;
	struct led_classdev *cdev = &lcd->displays[index].light.led.led_cdev;

	return cdev->dev ? cdev : NULL;
}

static int register_backlight(struct lcdot *lcd, const char *label, unsigned int index)
{
	struct lcdot_backlight *light = &lcd->displays[index].light;
	struct led_classdev *cdev = &light->led.led_cdev;

	light->lcd = lcd;
	light->red_green[RED].color_index = LED_COLOR_ID_RED;
	light->red_green[GREEN].color_index = LED_COLOR_ID_GREEN;
	light->led.subled_info = light->red_green;
	light->led.num_colors = ARRAY_SIZE(light->red_green);

	snprintf(light->name, sizeof(light->name), "%.32s-%u:multicolor:backlight", label,
		 (u8)index);
	cdev->name = light->name;
	cdev->max_brightness = LCDOT_MAX_BRIGHTNESS;
	cdev->brightness_set = lcdot_set_brightness;

	/* The glass is transmissive, so it starts lit, in the sheet's standard green. */
	light->red_green[GREEN].intensity = LCDOT_MAX_BRIGHTNESS;
	cdev->brightness = LCDOT_MAX_BRIGHTNESS;
	lcdot_set_brightness(cdev, cdev->brightness);

	return devm_led_classdev_multicolor_register(lcd->dev, &light->led);
}

/* A display that gets no LED stays green. */
void lcdot_register_backlights(struct lcdot *lcd)
{
	const char *label = dev_name(lcd->dev);

	device_property_read_string(lcd->dev, "label", &label);
	for (unsigned int i = 0; i < lcd->num_displays; i++) {
		int ret = register_backlight(lcd, label, i);

		if (!ret)
			continue;
		dev_warn(lcd->dev, "going on without backlight %u: %pe\n", i, ERR_PTR(ret));
		lcd->displays[i].light.led.led_cdev.dev = NULL;
	}
}
