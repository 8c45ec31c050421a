// SPDX-License-Identifier: GPL-2.0
/* LCD-Solution LCDOT-24: up to ten displays on one clock as one panel of the pixel core. */

#include <linux/gpio/consumer.h>
#include <linux/module.h>

#include <auxlcd/property.h>

#include "lcdot24.h"

#define DEFAULT_CONTRAST	60	/* section 5.7: best below half of the clock */
#define MAX_SELECT_LINES	4
#define PIXEL_AREA_WIDTH_UM	14740	/* section 2.1 */
#define PIXEL_AREA_HEIGHT_UM	10520
#define REFRESH_HZ		64	/* section 3.1 */
#define TIMEOUT_MS		2000	/* ten displays behind a decoder at 50 kHz take 0.3 s */

static const struct auxlcd_pixel_ops lcdot_switched_ops = {
	.disable = lcdot_power_down,
	.update = lcdot_update,
	.stand_by = lcdot_stand_by,
};

/* Displays that are always powered need looking after even while blanked. */
static const struct auxlcd_pixel_ops lcdot_unswitched_ops = {
	.update = lcdot_update,
};

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcdot *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(lcd->contrast));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct lcdot *lcd = dev_get_drvdata(dev);
	u32 contrast;
	int ret = kstrtou32(buf, 10, &contrast);

	if (ret)
		return ret;
	if (contrast > LCDOT_MAX_CONTRAST)
		return -ERANGE;
	WRITE_ONCE(lcd->contrast, contrast);
	auxlcd_pixel_redraw(lcd->pixel);
	return count;
}
static DEVICE_ATTR_RW(contrast);

static ssize_t clock_hz_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcdot *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(lcd->clock_hz));
}
static DEVICE_ATTR_RO(clock_hz);

static struct attribute *lcdot_attrs[] = {
	&dev_attr_contrast.attr,
	&dev_attr_clock_hz.attr,
	NULL
};

static const struct attribute_group lcdot_group = {
	.attrs = lcdot_attrs,
};

const struct attribute_group *lcdot_groups[] = {
	&lcdot_group,
	NULL
};

/* Returns 0, or -EINVAL after naming @property and bringing clock_hz into the sheet's range. */
int lcdot_limit_clock(struct lcdot *lcd, const char *property)
{
	u32 hz = lcd->clock_hz;

	lcd->clock_hz = clamp(hz, LCDOT_MIN_CLOCK_HZ, LCDOT_MAX_CLOCK_HZ);
	if (lcd->clock_hz == hz)
		return 0;
	return dev_err_probe(lcd->dev, -EINVAL,
			     "%s gives a clock of %u Hz; it must be from 50 kHz to 4 MHz\n",
			     property, hz);
}

static int get_decoder(struct lcdot *lcd)
{
	struct gpio_descs *select;

	select = devm_gpiod_get_array_optional(lcd->dev, "select", GPIOD_OUT_LOW);
	if (IS_ERR(select))
		return dev_err_probe(lcd->dev, PTR_ERR(select), "cannot get select-gpios\n");
	if (select && (lcd->data_lines > 1 || select->ndescs > MAX_SELECT_LINES))
		return dev_err_probe(lcd->dev, -EINVAL,
				     "select-gpios takes up to %u lines, and one data line\n",
				     MAX_SELECT_LINES);
	lcd->select = select;
	return 0;
}

/* Each bad property is named, and left at its default. */
static int read_properties(struct lcdot *lcd, u32 *columns)
{
	u32 least = lcd->data_lines, most = lcd->data_lines;
	struct device *dev = lcd->dev;
	bool bad = false;

	lcd->contrast = DEFAULT_CONTRAST;
	if (auxlcd_read_number(dev, "lcd-solution,contrast", 0, LCDOT_MAX_CONTRAST, &lcd->contrast))
		bad = true;

	if (lcd->select)
		most = min_t(u32, BIT(lcd->select->ndescs), LCDOT_MAX_DISPLAYS);
	lcd->num_displays = most;
	if (auxlcd_read_number(dev, "lcd-solution,displays", least, most, &lcd->num_displays))
		bad = true;

	if (auxlcd_read_columns(dev, "lcd-solution,columns", lcd->num_displays, columns))
		bad = true;
	return bad ? -EINVAL : 0;
}

static struct auxlcd_pixel *alloc_pixel(struct lcdot *lcd, u32 columns)
{
	const struct auxlcd_pixel_counter counters[] = {
		{ "packets", &lcd->packets },
		{ "resent_packets", &lcd->resent_packets },
		{ "clock_gaps", &lcd->clock_gaps },
	};
	const struct auxlcd_pixel_config config = {
		.name = "lcdot24",
		.ops = auxlcd_supply_is_wired(&lcd->vcc) ? &lcdot_switched_ops :
							   &lcdot_unswitched_ops,
		.data = lcd,
		.module_width = LCDOT_WIDTH,
		.module_height = LCDOT_HEIGHT,
		.columns = columns,
		.rows = lcd->num_displays / columns,
		.module_width_um = PIXEL_AREA_WIDTH_UM,
		.module_height_um = PIXEL_AREA_HEIGHT_UM,
		.refresh_hz = REFRESH_HZ,
		.timeout_ms = TIMEOUT_MS,
		.counters = counters,
		.num_counters = ARRAY_SIZE(counters),
		.backlight = lcdot_backlight,
		.supply = &lcd->vcc,
	};

	return devm_auxlcd_pixel_alloc(lcd->dev, &config);
}

static void lcdot_release(void *data)
{
	struct lcdot *lcd = data;

	cancel_delayed_work_sync(&lcd->repair_work);
	lcdot_power_down(lcd);
	if (lcd->wiring->release)
		lcd->wiring->release(lcd);
}

/* If the clock fails here and the probe goes on, the worker keeps trying to start it. */
static int check_clock(struct lcdot *lcd)
{
	int ret = lcdot_start_clock(lcd);

	if (lcd->wiring_error)
		return 0;
	if (ret)
		return dev_err_probe(lcd->dev, ret, "no clock; check %s\n",
				     lcd->wiring->clock_properties);
	return lcdot_limit_clock(lcd, "the controller, by its rounding,");
}

int lcdot_probe(struct device *dev, struct lcdot *lcd, const struct lcdot_wiring *wiring)
{
	u32 columns;
	int ret;

	lcd->dev = dev;
	lcd->wiring = wiring;
	lcd->data_lines = 1;
	dev_set_drvdata(dev, lcd);

	ret = devm_auxlcd_supply_get(dev, &lcd->vcc, "vcc");
	if (ret)
		return ret;

	ret = wiring->setup(lcd);
	if (ret)
		return ret;

	ret = auxlcd_supply_fatal_error(&lcd->vcc, get_decoder(lcd));
	if (ret)
		return ret;

	ret = auxlcd_supply_fatal_error(&lcd->vcc, read_properties(lcd, &columns));
	if (ret)
		return ret;

	lcd->displays = devm_kcalloc(dev, lcd->num_displays, sizeof(*lcd->displays), GFP_KERNEL);
	if (!lcd->displays)
		return -ENOMEM;

	lcd->pixel = alloc_pixel(lcd, columns);
	if (IS_ERR(lcd->pixel))
		return PTR_ERR(lcd->pixel);

	lcdot_update_init(lcd);
	ret = devm_add_action_or_reset(dev, lcdot_release, lcd);
	if (ret)
		return ret;

	ret = auxlcd_supply_fatal_error(&lcd->vcc, check_clock(lcd));
	if (ret)
		return ret;

	lcdot_register_backlights(lcd);
	return devm_auxlcd_pixel_register(lcd->pixel);
}

void lcdot_shutdown(struct device *dev)
{
	struct lcdot *lcd = dev_get_drvdata(dev);

	auxlcd_pixel_suspend(lcd->pixel);
}

static int lcdot_prepare(struct device *dev)
{
	struct lcdot *lcd = dev_get_drvdata(dev);

	auxlcd_pixel_suspend(lcd->pixel);
	return 0;
}

/* Neither a PWM nor an SPI controller can be trusted to run in a sleeping system. */
static int lcdot_suspend(struct device *dev)
{
	struct lcdot *lcd = dev_get_drvdata(dev);
	int ret = auxlcd_supply_check_off(&lcd->vcc);

	if (!ret && !auxlcd_supply_has_switch(&lcd->vcc))
		lcdot_stop_clock_after_power(lcd);
	return ret;
}

/*
 * Every panel on a shared regulator has its clock before the first switches it on again.
 * If the clock does not start here, the worker reports that and goes on trying.
 */
static int lcdot_resume(struct device *dev)
{
	struct lcdot *lcd = dev_get_drvdata(dev);

	if (!auxlcd_supply_has_switch(&lcd->vcc))
		lcdot_start_clock(lcd);
	return 0;
}

static void lcdot_complete(struct device *dev)
{
	struct lcdot *lcd = dev_get_drvdata(dev);

	auxlcd_pixel_resume(lcd->pixel);
}

const struct dev_pm_ops lcdot_pm_ops = {
	.prepare = pm_sleep_ptr(lcdot_prepare),
	.complete = pm_sleep_ptr(lcdot_complete),
	SYSTEM_SLEEP_PM_OPS(lcdot_suspend, lcdot_resume)
};

const struct of_device_id lcdot_of_match[] = {
	{ .compatible = "lcd-solution,lcdot-24" },
	{ }
};
MODULE_DEVICE_TABLE(of, lcdot_of_match);
