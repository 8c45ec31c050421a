// SPDX-License-Identifier: GPL-2.0
/*
 * The IEE LB524 on the text core and, in graph mode, on the pixel core too. The sheet
 * does not say how text and graphics mix, so the glass shows whichever was written last.
 */
#include <linux/cleanup.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/reboot.h>

#include <auxlcd/pixel.h>
#include <auxlcd/property.h>

#include "lb524.h"

/* The sheet gives no time for a reset, so this is a guess. */
#define DEFAULT_RESET_DELAY_MS	100
#define RESET_DELAY_MAX_MS	5000
#define DEFAULT_BLINK_UNITS	(500 / LB524_BLINK_UNIT_MS)

/* Section 6.0: 20 characters at 7.5 mm, and 36 lines of 1.25 mm dots */
#define GLASS_WIDTH_UM		150000
#define GLASS_HEIGHT_UM		45000
/* The power-up, and two whole pictures of 2.25 s */
#define PICTURE_TIMEOUT_MS	7000

static const u8 end_self_test[] = { LB524_ESC, LB524_ESC_END_TEST };

static int send_command(struct lb524 *lcd, const u8 *command)
{
	struct lb524_plan *plan = lb524_port_begin(&lcd->port);

	if (IS_ERR(plan))
		return PTR_ERR(plan);
	lb524_plan_command(plan, command);
	return lb524_port_send(&lcd->port);
}

/* Send one of the two commands that put the module back to its defaults. */
static int send_reset(struct lb524 *lcd, const u8 *command)
{
	int error = send_command(lcd, command);

	lb524_port_hold_off(&lcd->port, lcd->reset_delay_ms);
	lcd->glass_is_known = false;
	lcd->needs_clear = true;
	lcd->needs_reset = error;
	lcd->self_test = false;
	return error;
}

/* Begin a plan for either kind of update, with the settings if they may be wrong. */
static struct lb524_plan *begin_update(struct lb524 *lcd)
{
	int error = lcd->needs_reset ? send_reset(lcd, end_self_test) : 0;
	struct lb524_plan *plan = error ? ERR_PTR(error) : lb524_port_begin(&lcd->port);

	if (IS_ERR(plan))
		return plan;
	if (!lcd->glass_is_known)
		lb524_plan_settings(plan, &lcd->glass, &lcd->settings);
	if (lcd->needs_clear)
		lb524_plan_clear(plan, &lcd->glass);
	return plan;
}

static int end_update(struct lb524 *lcd)
{
	int error = lb524_port_send(&lcd->port);

	lcd->glass_is_known = !error;
	/* Only a clear is sure to remove the dots of a picture that was cut short. */
	lcd->needs_clear = error && lcd->pixel;
	return error;
}

static int draw_picture(struct lb524 *lcd)
{
	struct lb524_plan *plan = begin_update(lcd);

	if (IS_ERR(plan))
		return PTR_ERR(plan);
	lb524_plan_picture(plan, &lcd->glass, lcd->picture);
	return end_update(lcd);
}

static int lb524_start(void *panel)
{
	struct lb524 *lcd = panel;

	guard(mutex)(&lcd->lock);
	/* A self-test that was left running would never end by itself. */
	lcd->needs_reset = true;
	lcd->self_test = false;
	return 0;
}

static int lb524_draw(void *panel, const struct auxlcd_text_frame *frame,
		      const struct auxlcd_text_diff *diff)
{
	const struct auxlcd_text_layout *layout;
	struct lb524 *lcd = panel;
	struct lb524_plan *plan;
	bool repaint;

	guard(mutex)(&lcd->lock);
	layout = lb524_layout(&lcd->settings);
	lcd->text_cursor = frame->y * layout->columns + frame->x;
	if (diff->written)
		lcd->wants_picture = false;
	if (diff->repair)
		lcd->glass_is_known = false;

	if (lcd->self_test)
		return 0;
	if (lcd->wants_picture)
		return draw_picture(lcd);

	repaint = !lcd->glass_is_known || lcd->needs_reset || lcd->glass.has_picture;
	plan = begin_update(lcd);
	if (IS_ERR(plan))
		return PTR_ERR(plan);
	lb524_plan_text(plan, &lcd->glass, layout, frame,
			repaint ? frame->glyphs_used : diff->glyphs);
	return end_update(lcd);
}

static const struct auxlcd_text_ops lb524_text_ops = {
	.name = "lb524",
	.start = lb524_start,
	.draw = lb524_draw,
};

static int lb524_update_picture(void *panel, const struct auxlcd_pixel_frame *frame)
{
	struct lb524 *lcd = panel;

	guard(mutex)(&lcd->lock);
	/* The frames that come at the start and after resume leave text alone. */
	if (frame->drawn || memcmp(lcd->picture, frame->bits, sizeof(lcd->picture)))
		lcd->wants_picture = true;
	memcpy(lcd->picture, frame->bits, sizeof(lcd->picture));

	return lcd->wants_picture && !lcd->self_test ? draw_picture(lcd) : 0;
}

static const struct auxlcd_pixel_ops lb524_pixel_ops = {
	.update = lb524_update_picture,
};

static void switch_font(void *panel)
{
	struct lb524 *lcd = panel;

	guard(mutex)(&lcd->lock);
	lcd->settings.charset = lcd->next_charset;
	lcd->glass_is_known = false;
	lcd->needs_clear = true;
}

int lb524_set_charset(struct lb524 *lcd, u8 charset)
{
	const struct lb524_settings settings = { .charset = charset };
	const struct auxlcd_text_layout *layout = lb524_layout(&settings);
	bool resized;

	guard(mutex)(&lcd->charset_lock);
	scoped_guard(mutex, &lcd->lock) {
		resized = layout != lb524_layout(&lcd->settings);
		lcd->next_charset = charset;
		if (!resized)
			lcd->settings.charset = charset;
	}
	return (resized ? auxlcd_text_set_layout(lcd->text, layout, switch_font) : 0) ?:
	       auxlcd_text_sync(lcd->text, !resized);
}

int lb524_set_blink_units(struct lb524 *lcd, u8 units)
{
	scoped_guard(mutex, &lcd->lock)
		lcd->settings.blink_units = units;
	return auxlcd_text_sync(lcd->text, true);
}

int lb524_set_self_test(struct lb524 *lcd, bool on)
{
	static const u8 begin_self_test[] = { LB524_US, LB524_US_SELF_TEST };
	/* Let the module start first, as that ends any self-test. */
	int error = auxlcd_text_sync(lcd->text, false);

	if (error)
		return error;

	scoped_guard(mutex, &lcd->lock) {
		if (on == lcd->self_test)
			return 0;
		error = on ? send_command(lcd, begin_self_test) : send_reset(lcd, end_self_test);
		lcd->self_test = on && !error;
		lcd->needs_reset = error;
	}
	return error || on ? error : auxlcd_text_sync(lcd->text, true);
}

int lb524_reset(struct lb524 *lcd)
{
	static const u8 reset[] = { LB524_RESET };
	int error;

	scoped_guard(mutex, &lcd->lock)
		error = send_reset(lcd, lcd->self_test ? end_self_test : reset);
	return error ?: auxlcd_text_sync(lcd->text, true);
}

/* Ask the module something. Returns as lb524_port_ask() does. */
int lb524_ask(struct lb524 *lcd, enum lb524_query query, char *text)
{
	int result = auxlcd_text_sync(lcd->text, false);
	const struct auxlcd_text_layout *layout;
	struct lb524_plan *plan;

	if (result)
		return result;

	guard(mutex)(&lcd->lock);
	if (lcd->self_test || !lcd->glass_is_known)
		return -EBUSY;
	plan = lb524_port_begin(&lcd->port);
	if (IS_ERR(plan))
		return PTR_ERR(plan);

	/* While it is hidden, the module's cursor is left wherever writing ended. */
	layout = lb524_layout(&lcd->settings);
	if (query == LB524_QUERY_CURSOR || query == LB524_QUERY_CHARACTER)
		lb524_plan_move(plan, &lcd->glass, layout, lcd->text_cursor);
	result = lb524_port_ask(&lcd->port, query, text);
	/* The sheet does not say whether reading a character moves it. */
	lcd->glass.cursor = -1;
	return result;
}

static void leave_self_test(void *data)
{
	struct lb524 *lcd = data;

	guard(mutex)(&lcd->lock);
	if (lcd->self_test)
		send_reset(lcd, end_self_test);
}

/* The text core stops and restarts its own worker. */
static void stop_drawing(struct lb524 *lcd)
{
	if (lcd->pixel)
		auxlcd_pixel_suspend(lcd->pixel);
	leave_self_test(lcd);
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
	struct auxlcd_pixel *pixel = devm_auxlcd_pixel_alloc(dev, &config);

	if (IS_ERR(pixel))
		return PTR_ERR(pixel);
	lcd->pixel = pixel;
	return devm_auxlcd_pixel_register(pixel);
}

static int lb524_probe(struct serdev_device *serdev)
{
	struct auxlcd_text_config config = { .ops = &lb524_text_ops };
	struct device *dev = &serdev->dev;
	struct lb524 *lcd;
	int error;

	lcd = devm_kzalloc(dev, sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	mutex_init(&lcd->charset_lock);
	mutex_init(&lcd->lock);
	lcd->settings.charset = LB524_CHARSET_EUROPEAN;
	lcd->settings.blink_units = DEFAULT_BLINK_UNITS;
	lcd->reset_delay_ms = DEFAULT_RESET_DELAY_MS;
	lcd->needs_reset = true;

	error = lb524_read_charset(dev, &lcd->settings.charset) ?:
		auxlcd_read_number(dev, "iee,reset-delay-ms", 0, RESET_DELAY_MAX_MS,
				   &lcd->reset_delay_ms) ?:
		devm_lb524_port_open(&lcd->port, serdev) ?:
		devm_add_action_or_reset(dev, leave_self_test, lcd);
	if (!error && device_property_read_bool(dev, "iee,graph-mode"))
		error = devm_add_framebuffer(lcd, dev);
	if (error)
		return error;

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
	return 0;
}

static int lb524_resume(struct device *dev)
{
	struct lb524 *lcd = to_lb524(dev);

	/* The module may have been without power. */
	scoped_guard(mutex, &lcd->lock) {
		lb524_port_hold_off(&lcd->port, LB524_POWER_ON_MS);
		lcd->glass_is_known = false;
	}
	if (lcd->pixel)
		auxlcd_pixel_resume(lcd->pixel);
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(lb524_pm_ops, lb524_suspend, lb524_resume);

static const struct of_device_id lb524_of_match[] = {
	{ .compatible = "iee,lb524" },
	{ }
};
MODULE_DEVICE_TABLE(of, lb524_of_match);

static struct serdev_device_driver lb524_driver = {
	.probe = lb524_probe,
	.driver = {
		.name = "auxlcd-lb524",
		.of_match_table = lb524_of_match,
		.dev_groups = lb524_groups,
		.pm = pm_sleep_ptr(&lb524_pm_ops),
	},
};
module_serdev_device_driver(lb524_driver);

MODULE_DESCRIPTION("IEE LB524 serial LCD");
MODULE_LICENSE("GPL");
