// SPDX-License-Identifier: GPL-2.0
/* NKK LCD 36x24 SmartDisplay: a chain of modules as one panel of the pixel core. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/property.h>

#include <auxlcd/property.h>

#include "nkk36x24.h"

#define MAX_MODULES	48	/* section 10 */
#define MIN_ROWS	8	/* the least that fbdev accepts */
#define GREY_PLANES	3	/* odd, so that each plane meets both polarities of the drive */
#define DEFAULT_ROW_US	900	/* leaves 300 us for the timer to be late */
#define LONGEST_ROW_US	(NKK_MAX_ROW_US - 50)
#define PIXEL_WIDTH_UM	385	/* estimates; the notes give no size */
#define PIXEL_HEIGHT_UM	445

static int nkk_enable(void *nkk)
{
	nkk_scan_start(nkk);
	return 0;
}

static void nkk_disable(void *nkk)
{
	nkk_scan_stop(nkk);
}

static int nkk_update(void *data, const struct auxlcd_pixel_frame *frame)
{
	struct nkk *nkk = data;

	nkk_pack(nkk->spare.bytes, frame, nkk->rows);
	nkk_scan_submit(nkk, frame->serial);
	return -EINPROGRESS;
}

/* The scan has had an all-light picture since nkk_disable(). */
static int nkk_stand_by(void *data, const struct auxlcd_pixel_frame *frame)
{
	struct nkk *nkk = data;

	nkk_scan_without_vlc(nkk);
	return READ_ONCE(nkk->bus_error);
}

static const struct auxlcd_pixel_ops nkk_ops = {
	.enable = nkk_enable,
	.disable = nkk_disable,
	.update = nkk_update,
	.stand_by = nkk_stand_by,
};

static ssize_t row_period_us_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct nkk *nkk = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(nkk->row_period_us));
}

static ssize_t row_period_us_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	struct nkk *nkk = dev_get_drvdata(dev);
	u32 period_us;
	int ret = kstrtou32(buf, 10, &period_us);

	if (ret)
		return ret;
	if (period_us < NKK_MIN_ROW_US || period_us > LONGEST_ROW_US ||
	    period_us < nkk->min_row_period_us)
		return -ERANGE;
	WRITE_ONCE(nkk->row_period_us, period_us);
	return count;
}
static DEVICE_ATTR_RW(row_period_us);

static struct attribute *nkk_attrs[] = {
	&dev_attr_row_period_us.attr,
	NULL
};

static const struct attribute_group nkk_group = {
	.attrs = nkk_attrs,
};

const struct attribute_group *nkk_groups[] = {
	&nkk_group,
	NULL
};

struct gpio_desc *nkk_get_line(struct device *dev, const char *name, bool high)
{
	struct gpio_desc *line = devm_gpiod_get(dev, name, high ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);

	if (IS_ERR(line))
		return dev_err_cast_probe(dev, line, "cannot get %s-gpios\n", name);
	if (gpiod_cansleep(line))
		return dev_err_ptr_probe(dev, -EINVAL,
					 "%s-gpios can sleep, but the scan runs in an interrupt; use a pin of the SoC, not an expander\n",
					 name);
	return line;
}

/* Each bad property is named, and left at its default. */
static int read_properties(struct nkk *nkk, u32 *columns)
{
	struct device *dev = nkk->dev;
	bool bad = false;

	nkk->modules = 1;
	if (auxlcd_read_number(dev, "nkk,modules", 1, MAX_MODULES, &nkk->modules))
		bad = true;
	nkk->row_bytes = nkk->modules * NKK_MODULE_BYTES;

	if (auxlcd_read_columns(dev, "nkk,columns", nkk->modules, columns))
		bad = true;

	nkk->rows = NKK_HEIGHT;
	if (auxlcd_read_number(dev, "nkk,scan-rows", MIN_ROWS, NKK_HEIGHT, &nkk->rows))
		bad = true;

	nkk->row_period_us = DEFAULT_ROW_US;
	if (auxlcd_read_number(dev, "nkk,row-period-us", NKK_MIN_ROW_US, LONGEST_ROW_US,
			       &nkk->row_period_us))
		bad = true;

	nkk->planes = device_property_read_bool(dev, "nkk,greyscale") ? GREY_PLANES : 1;
	return bad ? -EINVAL : 0;
}

/* After an error, the scan can still run: with longer rows, or else with LP and FLM alone. */
static int set_up_wiring(struct nkk *nkk)
{
	nkk->wiring_error = nkk->wiring->setup(nkk);
	if (nkk->wiring_error || nkk->min_row_period_us <= nkk->row_period_us)
		return nkk->wiring_error;

	dev_err(nkk->dev,
		"nkk,modules = %u needs a row period of %u us on this wiring, not %u; %s\n",
		nkk->modules, nkk->min_row_period_us, nkk->row_period_us, nkk->wiring->remedy);
	if (nkk->min_row_period_us <= LONGEST_ROW_US)
		nkk->row_period_us = nkk->min_row_period_us;
	else
		nkk->wiring_error = -EINVAL;
	return -EINVAL;
}

static struct auxlcd_pixel *alloc_pixel(struct nkk *nkk, u32 columns)
{
	const struct auxlcd_pixel_counter counters[] = {
		{ "late_rows", &nkk->late.rows },
		{ "worst_row_period_us", &nkk->late.worst_period_us },
		{ "delay_faults", &nkk->late.delay_faults },
	};
	const struct auxlcd_pixel_config config = {
		.name = "nkk36x24",
		.ops = &nkk_ops,
		.data = nkk,
		.module_width = NKK_WIDTH,
		.module_height = nkk->rows,
		.columns = columns,
		.rows = nkk->modules / columns,
		.module_width_um = NKK_WIDTH * PIXEL_WIDTH_UM,
		.module_height_um = nkk->rows * PIXEL_HEIGHT_UM,
		.grey_levels = nkk->planes + 1,
		.refresh_hz = (u32)USEC_PER_SEC / (nkk->rows * nkk->row_period_us),
		.counters = counters,
		.num_counters = ARRAY_SIZE(counters),
		.supply = &nkk->vlc,
	};

	return devm_auxlcd_pixel_alloc(nkk->dev, &config);
}

int nkk_probe(struct device *dev, struct nkk *nkk, const struct nkk_wiring *wiring)
{
	u32 columns;
	int ret;

	nkk->dev = dev;
	nkk->wiring = wiring;
	dev_set_drvdata(dev, nkk);

	ret = nkk_scan_prepare(nkk);
	if (ret)
		return ret;

	ret = auxlcd_supply_fatal_error(&nkk->vlc, read_properties(nkk, &columns));
	if (ret)
		return ret;

	nkk->lp = nkk_get_line(dev, "lp", false);
	if (IS_ERR(nkk->lp))
		return PTR_ERR(nkk->lp);
	nkk->flm = nkk_get_line(dev, "flm", false);
	if (IS_ERR(nkk->flm))
		return PTR_ERR(nkk->flm);

	ret = auxlcd_supply_fatal_error(&nkk->vlc, set_up_wiring(nkk));
	if (ret)
		return ret;

	nkk->pixel = alloc_pixel(nkk, columns);
	if (IS_ERR(nkk->pixel))
		return PTR_ERR(nkk->pixel);

	ret = nkk_scan_init(nkk);
	if (ret)
		return ret;
	return devm_auxlcd_pixel_register(nkk->pixel);
}

void nkk_shutdown(struct device *dev)
{
	struct nkk *nkk = dev_get_drvdata(dev);

	auxlcd_pixel_suspend(nkk->pixel);
	nkk_scan_halt(nkk);
}

/* Section 11: a controller that sleeps must switch VLC off. */
static int nkk_prepare(struct device *dev)
{
	struct nkk *nkk = dev_get_drvdata(dev);

	auxlcd_pixel_suspend(nkk->pixel);
	return 0;
}

static int nkk_suspend(struct device *dev)
{
	struct nkk *nkk = dev_get_drvdata(dev);
	int ret = auxlcd_supply_check_off(&nkk->vlc);

	if (!ret)
		nkk_scan_halt(nkk);
	return ret;
}

/* Every chain on a shared regulator is scanned before the first switches it on again. */
static int nkk_resume(struct device *dev)
{
	struct nkk *nkk = dev_get_drvdata(dev);

	if (!auxlcd_supply_has_switch(&nkk->vlc)) {
		nkk_scan_without_vlc(nkk);
		fsleep(nkk->rows * READ_ONCE(nkk->row_period_us));
	}
	return 0;
}

static void nkk_complete(struct device *dev)
{
	struct nkk *nkk = dev_get_drvdata(dev);

	auxlcd_pixel_resume(nkk->pixel);
}

const struct dev_pm_ops nkk_pm_ops = {
	.prepare = pm_sleep_ptr(nkk_prepare),
	.complete = pm_sleep_ptr(nkk_complete),
	SYSTEM_SLEEP_PM_OPS(nkk_suspend, nkk_resume)
};

const struct of_device_id nkk_of_match[] = {
	{ .compatible = "nkk,smartdisplay-36x24" },
	{ }
};
MODULE_DEVICE_TABLE(of, nkk_of_match);
