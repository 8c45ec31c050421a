// SPDX-License-Identifier: GPL-2.0
/* A module cannot tell its size. That comes from the device tree, or else from the file "size". */
#include <linux/cleanup.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/sysfs.h>

#include <auxlcd/property.h>

#include "hd44780.h"

#define FIRST_ROM_CODE	0x10
#define USUAL_COLUMNS	16
#define USUAL_ROWS	2

struct hd44780_resizer {
	struct hd44780 *lcd;
	struct device_attribute file;
	struct attribute *attrs[2];
	struct attribute_group group;
	struct mutex lock;		/* guards @module */
	struct hd44780_module module;	/* has the size that was last asked for */
};

/* The third and fourth rows then continue the first and second in the controller's memory. */
static bool is_folded(const struct hd44780_module *module)
{
	return module->rows > 2 && module->controllers == 1;
}

static u32 most_columns(const struct hd44780_module *module)
{
	if (module->rows == 1)
		return AUXLCD_MAX_COLUMNS;
	return HD44780_LINE_CELLS / (is_folded(module) ? 2 : 1);
}

/* Most 16x1 modules are two lines of eight, but not all. */
static void guess_line_width(struct hd44780_module *module, bool may_split)
{
	module->maybe_split = may_split && module->rows == 1 && module->columns == 16;
	module->line_width = module->maybe_split ? module->columns / 2 : module->columns;
}

struct auxlcd_text_layout hd44780_layout(const struct hd44780_module *module)
{
	return (struct auxlcd_text_layout){
		.columns = module->columns,
		.rows = module->rows,
		.fold = is_folded(module) ? module->line_width : 0,
		.first_code = FIRST_ROM_CODE,
		.last_code = 0xff,
		.has_glyphs = true,
	};
}

static int read_dimension(struct device *dev, const char *name, u32 max, u32 *value)
{
	int error = auxlcd_read_number(dev, name, 1, max, value);

	if (!error && !*value)
		return dev_err_probe(dev, -EINVAL, "%s is missing\n", name);
	return error;
}

int hd44780_read_size(struct device *dev, struct hd44780_module *module)
{
	static const char line_width[] = "internal-buffer-width";
	int error;

	if (!dev_fwnode(dev)) {
		module->columns = USUAL_COLUMNS;
		module->rows = USUAL_ROWS;
	}
	error = read_dimension(dev, "display-height-chars", AUXLCD_MAX_ROWS, &module->rows);
	if (error)
		return error;
	error = read_dimension(dev, "display-width-chars", AUXLCD_MAX_COLUMNS, &module->columns);
	if (error)
		return error;
	if (module->controllers > 1 && module->rows <= 2)
		return dev_err_probe(dev, -EINVAL,
				     "two enable lines need a display-height-chars above 2\n");
	if (module->columns > most_columns(module))
		return dev_err_probe(dev, -EINVAL,
				     "display-width-chars can be %u at most for %u rows%s\n",
				     most_columns(module), module->rows,
				     is_folded(module) ? " and one enable line" : "");

	guess_line_width(module, !device_property_present(dev, line_width));
	return auxlcd_read_number(dev, line_width,
				  DIV_ROUND_UP(module->columns, module->rows == 1 ? 2 : 1),
				  is_folded(module) ? HD44780_LINE_CELLS - module->columns :
				  AUXLCD_MAX_COLUMNS,
				  &module->line_width);
}

static void hd44780_apply_size(void *panel)
{
	struct hd44780 *lcd = panel;

	lcd->planner.module = lcd->resizer->module;
}

static ssize_t size_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct hd44780_resizer *resizer = container_of(attr, struct hd44780_resizer, file);
	const struct hd44780_module *module = &resizer->lcd->planner.module;

	guard(mutex)(&resizer->lock);
	return sysfs_emit(buf, "%ux%u\n", module->columns, module->rows);
}

static ssize_t size_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct hd44780_resizer *resizer = container_of(attr, struct hd44780_resizer, file);
	struct hd44780_module *module = &resizer->module;
	struct auxlcd_text_layout layout;
	char rest;
	int ret;

	guard(mutex)(&resizer->lock);
	if (sscanf(buf, "%4ux%4u %c", &module->columns, &module->rows, &rest) != 2 ||
	    !module->rows || module->rows > AUXLCD_MAX_ROWS ||
	    !module->columns || module->columns > most_columns(module))
		return -EINVAL;

	guess_line_width(module, true);
	layout = hd44780_layout(module);
	ret = auxlcd_text_set_layout(resizer->lcd->text, &layout, hd44780_apply_size);
	if (ret)
		return ret;
	return auxlcd_text_sync(resizer->lcd->text, false) ?: count;
}

int devm_hd44780_add_size_file(struct hd44780 *lcd)
{
	struct hd44780_resizer *resizer = devm_kzalloc(lcd->dev, sizeof(*resizer), GFP_KERNEL);

	if (!resizer)
		return -ENOMEM;

	lcd->resizer = resizer;
	resizer->lcd = lcd;
	resizer->module = lcd->planner.module;
	resizer->file = (struct device_attribute)__ATTR_RW(size);
	sysfs_attr_init(&resizer->file.attr);
	resizer->attrs[0] = &resizer->file.attr;
	resizer->group.attrs = resizer->attrs;
	mutex_init(&resizer->lock);
	return devm_device_add_group(lcd->dev, &resizer->group);
}
