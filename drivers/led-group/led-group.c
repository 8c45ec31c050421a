// SPDX-License-Identifier: GPL-2.0
/*
 * A backlight whose colours are LEDs of another driver, as one multicolour LED. The
 * kernel's leds-group-multicolor does that too, but Raspberry Pi OS does not build it.
 */

#include <linux/led-class-multicolor.h>
#include <linux/math64.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#define MAX_COLOURS	4

struct led_group {
	struct led_classdev_mc mc;
	struct mc_subled colours[MAX_COLOURS];
	struct led_classdev *members[MAX_COLOURS];
};

static void led_group_set_brightness(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct led_group *group = container_of(cdev, struct led_group, mc.led_cdev);
	u64 full = mul_u32_u32(cdev->max_brightness, cdev->max_brightness);

	for (unsigned int i = 0; i < group->mc.num_colors; i++) {
		/* The LED core does not limit what is written to multi_intensity. */
		u64 level = mul_u32_u32(min(group->colours[i].intensity, cdev->max_brightness),
					brightness);
		struct led_classdev *member = group->members[i];

		led_set_brightness(member,
				   DIV64_U64_ROUND_CLOSEST(level * member->max_brightness, full));
	}
}

static int get_members(struct device *dev, struct led_group *group)
{
	struct led_classdev *cdev = &group->mc.led_cdev;
	int count = device_property_count_u32(dev, "leds");

	if (count < 1 || count > MAX_COLOURS)
		return dev_err_probe(dev, -EINVAL, "leds must name 1 to %u LEDs\n", MAX_COLOURS);

	for (int i = 0; i < count; i++) {
		struct led_classdev *member = devm_of_led_get(dev, i);

		if (IS_ERR(member))
			return dev_err_probe(dev, PTR_ERR(member), "cannot get entry %d of leds\n",
					     i);
		/* Holding an LED does not keep its driver bound, and fw_devlink may be off. */
		if (!device_link_add(dev, member->dev->parent, DL_FLAG_AUTOPROBE_CONSUMER))
			return dev_err_probe(dev, -EINVAL, "cannot link to entry %d of leds\n", i);
		group->members[i] = member;
		group->colours[i].color_index = member->color;
		cdev->max_brightness = max(cdev->max_brightness, member->max_brightness);
	}
	for (int i = 0; i < count; i++)
		group->colours[i].intensity = cdev->max_brightness;
	group->mc.num_colors = count;
	return 0;
}

static int led_group_probe(struct platform_device *pdev)
{
	struct led_init_data init_data = { .fwnode = dev_fwnode(&pdev->dev) };
	struct device *dev = &pdev->dev;
	struct led_classdev *cdev;
	struct led_group *group;
	int ret;

	group = devm_kzalloc(dev, sizeof(*group), GFP_KERNEL);
	if (!group)
		return -ENOMEM;
	ret = get_members(dev, group);
	if (ret)
		return ret;

	group->mc.subled_info = group->colours;
	cdev = &group->mc.led_cdev;
	cdev->color = LED_COLOR_ID_MULTI;
	cdev->brightness_set = led_group_set_brightness;
	if (led_init_default_state_get(init_data.fwnode) == LEDS_DEFSTATE_ON)
		cdev->brightness = cdev->max_brightness;
	led_group_set_brightness(cdev, cdev->brightness);

	ret = devm_led_classdev_multicolor_register_ext(dev, &group->mc, &init_data);
	return ret ? dev_err_probe(dev, ret, "cannot register the LED\n") : 0;
}

static const struct of_device_id led_group_of_match[] = {
	{ .compatible = "auxlcd,led-group" },
	{ }
};
MODULE_DEVICE_TABLE(of, led_group_of_match);

static struct platform_driver led_group_driver = {
	.driver = {
		.name = "auxlcd-led-group",
		.of_match_table = led_group_of_match,
	},
	.probe = led_group_probe,
};
module_platform_driver(led_group_driver);

MODULE_DESCRIPTION("Colour backlights made of single LEDs");
MODULE_LICENSE("GPL");
