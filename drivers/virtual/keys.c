// SPDX-License-Identifier: GPL-2.0
/*
 * A virtual wall of keys. Each key has an NKK's dots, a colour light and a switch. A program works
 * a switch by writing its event to the input device, which needs nothing from this driver.
 */
#include <linux/input.h>
#include <linux/led-class-multicolor.h>

#include <auxlcd/pixel.h>

#include "virtual.h"

#define KEY_WIDTH	36
#define KEY_HEIGHT	24
#define REFRESH_HZ	60
#define CHANNELS	3

struct virtual_light {
	struct led_classdev_mc led;
	struct mc_subled channels[CHANNELS];
	char name[64];
};

/* The core's file "glass" and the LEDs' own files are all that this wall shows. */
static int virtual_keys_update(void *data, const struct auxlcd_pixel_frame *frame)
{
	return 0;
}

static void virtual_keys_set_light(struct led_classdev *led, enum led_brightness brightness)
{
}

static const struct auxlcd_pixel_ops virtual_keys_ops = {
	.update = virtual_keys_update,
};

static struct led_classdev *virtual_keys_light(void *data, unsigned int module)
{
	struct virtual_light *lights = data;

	return &lights[module].led.led_cdev;
}

/* The light starts white. */
static int devm_add_light(struct device *dev, struct virtual_light *light, unsigned int module)
{
	struct led_classdev *led = &light->led.led_cdev;

	for (unsigned int i = 0; i < CHANNELS; i++) {
		light->channels[i].color_index = LED_COLOR_ID_RED + i;
		light->channels[i].intensity = LED_FULL;
	}
	light->led.subled_info = light->channels;
	light->led.num_colors = CHANNELS;

	snprintf(light->name, sizeof(light->name), "%.24s-%u:multicolor:backlight", dev_name(dev),
		 module);
	led->name = light->name;
	led->max_brightness = LED_FULL;
	led->brightness = LED_FULL;
	led->brightness_set = virtual_keys_set_light;
	return devm_led_classdev_multicolor_register(dev, &light->led);
}

/* The codes are those that the overlays give a real wall. */
static int devm_add_switches(struct device *dev, unsigned int count)
{
	struct input_dev *input = devm_input_allocate_device(dev);

	if (!input)
		return -ENOMEM;

	input->name = dev_name(dev);
	input->id.bustype = BUS_VIRTUAL;
	for (unsigned int module = 0; module < count; module++)
		input_set_capability(input, EV_KEY, BTN_TRIGGER_HAPPY1 + module);
	return input_register_device(input);
}

int devm_virtual_keys_add(struct device *dev, unsigned int columns, unsigned int rows)
{
	unsigned int count = columns * rows;
	struct virtual_light *lights = devm_kcalloc(dev, count, sizeof(*lights), GFP_KERNEL);
	const struct auxlcd_pixel_config config = {
		.name = "virtual",
		.ops = &virtual_keys_ops,
		.data = lights,
		.module_width = KEY_WIDTH,
		.module_height = KEY_HEIGHT,
		.columns = columns,
		.rows = rows,
		.refresh_hz = REFRESH_HZ,
		.backlight = virtual_keys_light,
		.is_virtual = true,
	};
	struct auxlcd_pixel *pixel;
	int error;

	if (!lights)
		return -ENOMEM;

	for (unsigned int module = 0; module < count; module++) {
		error = devm_add_light(dev, &lights[module], module);
		if (error)
			return error;
	}
	error = devm_add_switches(dev, count);
	if (error)
		return error;

	pixel = devm_auxlcd_pixel_alloc(dev, &config);
	if (IS_ERR(pixel))
		return PTR_ERR(pixel);
	return devm_auxlcd_pixel_register(pixel);
}
