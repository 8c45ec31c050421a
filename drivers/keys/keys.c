// SPDX-License-Identifier: GPL-2.0
/*
 * Buttons on GPIO lines that have no interrupt. Raspberry Pi's kernels lack gpio-keys-polled,
 * and that would take a transfer for each button on a bus that the panel needs; this takes one.
 */
#include <linux/bitmap.h>
#include <linux/gpio/consumer.h>
#include <linux/input.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include <auxlcd/property.h>

#define KEYS_MAX	16

/* Longer than a contact bounces, so that needs no other care. */
#define POLL_DEFAULT_MS	20
#define POLL_MIN_MS	5
#define POLL_MAX_MS	1000

struct auxlcd_keys {
	unsigned int count;
	struct gpio_desc *lines[KEYS_MAX];
	u16 codes[KEYS_MAX];
};

static void auxlcd_keys_poll(struct input_dev *input)
{
	struct auxlcd_keys *keys = input_get_drvdata(input);
	DECLARE_BITMAP(pressed, KEYS_MAX) = { };

	/* While the expander does not answer, no button stays down. */
	if (gpiod_get_array_value_cansleep(keys->count, keys->lines, NULL, pressed))
		bitmap_zero(pressed, KEYS_MAX);

	for (unsigned int i = 0; i < keys->count; i++)
		input_report_key(input, keys->codes[i], test_bit(i, pressed));
	input_sync(input);
}

static int add_key(struct device *dev, struct input_dev *input, struct fwnode_handle *node)
{
	struct auxlcd_keys *keys = input_get_drvdata(input);
	struct gpio_desc *line;
	u32 code;

	if (keys->count == KEYS_MAX)
		return dev_err_probe(dev, -EINVAL, "there can be %u buttons at most\n", KEYS_MAX);
	if (fwnode_property_read_u32(node, "linux,code", &code) || !code || code > KEY_MAX)
		return dev_err_probe(dev, -EINVAL, "%pfwP: linux,code must be a key's\n", node);

	line = devm_fwnode_gpiod_get(dev, node, NULL, GPIOD_IN, fwnode_get_name(node));
	if (IS_ERR(line))
		return dev_err_probe(dev, PTR_ERR(line), "%pfwP: cannot get gpios\n", node);

	keys->lines[keys->count] = line;
	keys->codes[keys->count++] = code;
	input_set_capability(input, EV_KEY, code);
	return 0;
}

static int auxlcd_keys_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	u32 interval_ms = POLL_DEFAULT_MS;
	struct auxlcd_keys *keys;
	struct input_dev *input;
	int error;

	keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	input = devm_input_allocate_device(dev);
	if (!keys || !input)
		return -ENOMEM;

	input_set_drvdata(input, keys);
	input->id.bustype = BUS_HOST;
	if (device_property_read_string(dev, "label", &input->name))
		input->name = "auxlcd-keys";

	device_for_each_child_node_scoped(dev, node) {
		error = add_key(dev, input, node);
		if (error)
			return error;
	}
	if (!keys->count)
		return dev_err_probe(dev, -EINVAL, "each button needs a child node\n");

	error = auxlcd_read_number(dev, "poll-interval", POLL_MIN_MS, POLL_MAX_MS, &interval_ms);
	if (error)
		return error;
	error = input_setup_polling(input, auxlcd_keys_poll);
	if (error)
		return error;
	input_set_poll_interval(input, interval_ms);

	return input_register_device(input);
}

static const struct of_device_id auxlcd_keys_of_match[] = {
	{ .compatible = "auxlcd,polled-keys" },
	{ }
};
MODULE_DEVICE_TABLE(of, auxlcd_keys_of_match);

static struct platform_driver auxlcd_keys_driver = {
	.probe = auxlcd_keys_probe,
	.driver = {
		.name = "auxlcd-keys",
		.of_match_table = auxlcd_keys_of_match,
	},
};
module_platform_driver(auxlcd_keys_driver);

MODULE_DESCRIPTION("Polled buttons beside a panel");
MODULE_LICENSE("GPL");
