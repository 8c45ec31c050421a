// SPDX-License-Identifier: GPL-2.0
/*
 * Buttons on GPIO lines that have no interrupt. Raspberry Pi's kernels lack gpio-keys-polled,
 * and that would take a transfer for each button on a bus that the panel needs; this takes one.
 */
#include <linux/gpio/consumer.h>
#include <linux/input.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pinctrl/consumer.h>
#include <linux/platform_device.h>

#include <auxlcd/property.h>
#include <auxlcd/text.h>

#define KEYS_MAX	16

/* The default interval is longer than a contact bounces, so bouncing needs no other care. */
#define POLL_DEFAULT_MS	20
#define POLL_MIN_MS	5
#define POLL_MAX_MS	1000
#define HELD_REPAIR_MS	1000

struct auxlcd_keys {
	unsigned int count;
	struct gpio_desc *lines[KEYS_MAX];
	u16 codes[KEYS_MAX];
	unsigned long pressed;		/* a bit for each button, as last reported */
	struct fwnode_handle *panel;	/* whose light a press wakes, or NULL */

	struct pinctrl *pins;		/* NULL if the pull-ups cannot be repaired */
	struct pinctrl_state *default_state, *repair_state;
	unsigned long repaired_jiffies;
};

/* While the expander does not answer, no button stays down. */
static unsigned long read_buttons(struct auxlcd_keys *keys)
{
	unsigned long pressed = 0;

	return gpiod_get_array_value_cansleep(keys->count, keys->lines, NULL, &pressed) ? 0 :
											  pressed;
}

/*
 * An expander that has lost its power has lost its pull-ups, and a line without one can read
 * as pressed. So they are repaired before a press is believed, and now and then while it lasts.
 */
static bool pull_ups_need_repair(const struct auxlcd_keys *keys, unsigned long pressed)
{
	if (!keys->pins || !pressed)
		return false;
	return pressed & ~keys->pressed ||
	       time_is_before_jiffies(keys->repaired_jiffies + msecs_to_jiffies(HELD_REPAIR_MS));
}

/* The expander's driver skips a setting that it believes to be in place, so change one first. */
static int repair_pull_ups(struct auxlcd_keys *keys)
{
	keys->repaired_jiffies = jiffies;
	return pinctrl_select_state(keys->pins, keys->repair_state) ?:
	       pinctrl_select_state(keys->pins, keys->default_state);
}

/* The text core is looked up for each press, so that this module never holds it in memory. */
static void wake_panel(const struct auxlcd_keys *keys)
{
	typeof(auxlcd_text_wake_light) *wake_light = symbol_get(auxlcd_text_wake_light);

	if (!wake_light)
		return;
	wake_light(keys->panel);
	symbol_put(auxlcd_text_wake_light);
}

static void auxlcd_keys_poll(struct input_dev *input)
{
	struct auxlcd_keys *keys = input_get_drvdata(input);
	unsigned long pressed = read_buttons(keys);

	if (pull_ups_need_repair(keys, pressed))
		pressed = repair_pull_ups(keys) ? 0 : read_buttons(keys);

	if (keys->panel && (pressed & ~keys->pressed))
		wake_panel(keys);
	keys->pressed = pressed;
	for (unsigned int i = 0; i < keys->count; i++)
		input_report_key(input, keys->codes[i], pressed & BIT(i));
	input_sync(input);
}

static void find_pin_states(struct device *dev, struct auxlcd_keys *keys)
{
	struct pinctrl *pins = devm_pinctrl_get(dev);

	if (IS_ERR_OR_NULL(pins))
		return;
	keys->default_state = pinctrl_lookup_state(pins, PINCTRL_STATE_DEFAULT);
	keys->repair_state = pinctrl_lookup_state(pins, "repair");
	if (!IS_ERR(keys->default_state) && !IS_ERR(keys->repair_state))
		keys->pins = pins;
}

static void auxlcd_keys_put_panel(void *panel)
{
	fwnode_handle_put(panel);
}

static int find_panel(struct device *dev, struct auxlcd_keys *keys)
{
	struct fwnode_handle *panel = fwnode_find_reference(dev_fwnode(dev), "auxlcd,panel", 0);

	if (IS_ERR(panel))
		return 0;
	keys->panel = panel;
	return devm_add_action_or_reset(dev, auxlcd_keys_put_panel, panel);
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

	find_pin_states(dev, keys);
	error = find_panel(dev, keys);
	if (error)
		return error;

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
