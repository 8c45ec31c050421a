// SPDX-License-Identifier: GPL-2.0
/* The IEE LB524 on the text core and, in graph mode, on the pixel core too. */
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/reboot.h>

#include <auxlcd/pixel.h>
#include <auxlcd/property.h>

#include "lb524.h"

/* The sheet gives no time for a reset, so the default delay is a guess. */
#define DEFAULT_RESET_DELAY_MS	100
#define RESET_DELAY_MAX_MS	5000
#define DEFAULT_BLINK_UNITS	(500 / LB524_BLINK_UNIT_MS)

/* Section 6.0: 20 characters at 7.5 mm, and 36 lines of 1.25 mm dots */
#define GLASS_WIDTH_UM		150000
#define GLASS_HEIGHT_UM		45000
/* A wait allows for the power-up, and for two whole pictures of 2.25 s. */
#define PICTURE_TIMEOUT_MS	7000

static const struct auxlcd_text_ops lb524_text_ops = {
	.name = "lb524",
	.start = lb524_start,
	.draw = lb524_draw_text,
};

static const struct auxlcd_pixel_ops lb524_pixel_ops = {
	.update = lb524_draw_picture,
};

static bool has_framebuffer(const struct lb524 *lcd)
{
	return IS_ENABLED(CONFIG_AUXLCD_LB524_GRAPH) && lcd->pixel;
}

/* The text core stops and restarts its own worker. */
static void stop_drawing(struct lb524 *lcd)
{
	if (has_framebuffer(lcd))
		auxlcd_pixel_suspend(lcd->pixel);
	lb524_leave_idle(lcd);
}

/* Not every kernel's serdev has a shutdown callback. */
static int lb524_reboot(struct notifier_block *notifier, unsigned long event, void *data)
{
	stop_drawing(container_of(notifier, struct lb524, reboot_notifier));
	return NOTIFY_DONE;
}

static int devm_add_framebuffer(struct lb524 *lcd, struct device *dev)
{
	const struct auxlcd_pixel_config config = {
		.name = "lb524",
		.ops = &lb524_pixel_ops,
		.data = lcd,
		.module_width = LB524_GRAPH_COLUMNS * BITS_PER_BYTE,
		.module_height = LB524_GRAPH_LINES,
		.module_width_um = GLASS_WIDTH_UM,
		.module_height_um = GLASS_HEIGHT_UM,
		.timeout_ms = PICTURE_TIMEOUT_MS,
	};
	struct auxlcd_pixel *pixel;

	if (!IS_ENABLED(CONFIG_AUXLCD_LB524_GRAPH)) {
		dev_warn(dev, "ignoring iee,graph-mode, which this build lacks\n");
		return 0;
	}

	pixel = devm_auxlcd_pixel_alloc(dev, &config);
	if (IS_ERR(pixel))
		return PTR_ERR(pixel);
	lcd->pixel = pixel;
	return devm_auxlcd_pixel_register(pixel);
}

static int read_properties(struct lb524 *lcd, struct device *dev)
{
	static const char charset[] = "iee,character-set";
	int index = 0;

	if (device_property_present(dev, charset))
		index = device_property_match_property_string(dev, charset, lb524_charsets,
							      ARRAY_SIZE(lb524_charsets));
	if (index < 0)
		return dev_err_probe(dev, -EINVAL, "%s is none of the module's seven\n", charset);
	lcd->settings.charset = LB524_CHARSET_EUROPEAN + index;

	lcd->reset_delay_ms = DEFAULT_RESET_DELAY_MS;
	return auxlcd_read_number(dev, "iee,reset-delay-ms", 0, RESET_DELAY_MAX_MS,
				  &lcd->reset_delay_ms);
}

static void lb524_release(void *lcd)
{
	lb524_leave_idle(lcd);
}

int devm_lb524_add(struct device *dev, struct lb524_line *line)
{
	struct auxlcd_text_config config = { .ops = &lb524_text_ops };
	struct lb524 *lcd;
	int error;

	lcd = devm_kzalloc(dev, sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	dev_set_drvdata(dev, lcd);
	mutex_init(&lcd->charset_lock);
	mutex_init(&lcd->lock);
	lcd->state = LB524_UNKNOWN;
	lcd->settings.blink_units = DEFAULT_BLINK_UNITS;

	error = read_properties(lcd, dev);
	if (error)
		return error;

	error = devm_lb524_port_open(&lcd->port, dev, line, &lcd->lock);
	if (error)
		return error;

	error = devm_add_action_or_reset(dev, lb524_release, lcd);
	if (error)
		return error;

	if (device_property_read_bool(dev, "iee,graph-mode")) {
		error = devm_add_framebuffer(lcd, dev);
		if (error)
			return error;
	}

	config.panel = lcd;
	config.layout = *lb524_layout(&lcd->settings);
	lcd->text = devm_auxlcd_text_register(dev, &config);
	if (IS_ERR(lcd->text))
		return PTR_ERR(lcd->text);

	lcd->reboot_notifier.notifier_call = lb524_reboot;
	return devm_register_reboot_notifier(dev, &lcd->reboot_notifier);
}

static int lb524_suspend(struct device *dev)
{
	stop_drawing(to_lb524(dev));
	lb524_power_leaves(to_lb524(dev));
	return 0;
}

static int lb524_resume(struct device *dev)
{
	struct lb524 *lcd = to_lb524(dev);

	lb524_power_returned(lcd);
	if (has_framebuffer(lcd))
		auxlcd_pixel_resume(lcd->pixel);
	return 0;
}

DEFINE_SIMPLE_DEV_PM_OPS(lb524_pm_ops, lb524_suspend, lb524_resume);
