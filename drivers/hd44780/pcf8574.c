// SPDX-License-Identifier: GPL-2.0
/*
 * An HD44780 behind a PCF8574 I2C backpack.
 *
 * Each byte of a write becomes the state of the eight pins, so one transfer carries a
 * run of characters at four bytes each, and the bus's own pace gives the short waits.
 */
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "hd44780.h"
#include "i2c.h"

#define PINS		8
#define DATA_LINES	4
#define BYTES_PER_STEP	4

/*
 * A wait that would take more idle bytes than this is slept, to leave the bus free. At 100 kHz
 * they cover the home of a repair, which spares that two wake-ups.
 */
#define IDLE_BYTES_MAX	36

struct hd44780_pcf8574 {
	struct hd44780 lcd;
	struct hd44780_i2c i2c;

	/* Each signal's bit in the port; 0 if it is not wired. */
	u8 data[DATA_LINES];
	u8 enables[HD44780_CONTROLLERS_MAX];
	u8 rs, rw, backlight;
	bool backlight_active_low;
	u8 nibbles[BIT(DATA_LINES)];	/* the data lines' bits for each value */
	/* The enable lines' bits for each set of controllers */
	u8 strobes[BIT(HD44780_CONTROLLERS_MAX)];

	u8 light;		/* the backlight's bit as it is now */
	u8 port;		/* the last byte queued */
	bool broke_off;		/* the last write failed, so the port could be anything */
	u32 owed_us;		/* the wait of the last step */
};

#define to_hd44780_pcf8574(l) container_of(l, struct hd44780_pcf8574, lcd)

static int finish(struct hd44780_pcf8574 *bus)
{
	int error = hd44780_i2c_finish(&bus->i2c);

	bus->broke_off = error;
	return error;
}

static void queue(struct hd44780_pcf8574 *bus, u8 port)
{
	bus->port = port | bus->light;
	hd44780_i2c_queue(&bus->i2c, bus->port);
}

static u8 spread(const u8 *pins, unsigned int bits)
{
	u8 port = 0;

	for (; bits; bits >>= 1, pins++)
		if (bits & 1)
			port |= *pins;
	return port;
}

/* Let E fall alone, before the others move. The chip powers up with every pin high. */
static void queue_enables_low(struct hd44780_pcf8574 *bus)
{
	if (bus->broke_off) {
		int port = i2c_smbus_read_byte(bus->i2c.client);

		if (port < 0)
			bus->i2c.error = port;
		else
			queue(bus, port & ~(bus->enables[0] | bus->enables[1] | bus->backlight));
	}
	queue(bus, bus->rs | bus->rw | bus->nibbles[0x0f]);
}

static void queue_step(struct hd44780_pcf8574 *bus, const struct hd44780_step *step)
{
	u8 steady = (step->is_data ? bus->rs : 0) | bus->light;
	u8 high = steady | bus->nibbles[step->value >> 4];
	u8 low = steady | bus->nibbles[step->value & 0x0f];
	u8 enable = bus->strobes[step->controllers];
	const u8 bytes[BYTES_PER_STEP] = { high | enable, high, low | enable, low };

	/* Data may change as E rises, but RS and R/W must have settled. */
	if ((high ^ bus->port) & (bus->rs | bus->rw))
		queue(bus, high);

	if (step->one_strobe) {
		queue(bus, high | enable);
		queue(bus, high);
	} else {
		hd44780_i2c_queue_bytes(&bus->i2c, bytes, sizeof(bytes));
		bus->port = low;
	}
}

static void queue_wait(struct hd44780_pcf8574 *bus)
{
	u32 owed_ns = bus->owed_us * NSEC_PER_USEC, byte_ns = bus->i2c.byte_ns;

	/* The byte that raises E takes one byte's time by itself. */
	if (owed_ns <= byte_ns)
		return;
	if (owed_ns > IDLE_BYTES_MAX * byte_ns) {
		hd44780_i2c_pause(&bus->i2c, bus->owed_us);
		return;
	}
	for (; owed_ns > byte_ns; owed_ns -= byte_ns)
		hd44780_i2c_queue(&bus->i2c, bus->port);
}

static int hd44780_pcf8574_send(struct hd44780 *lcd, const struct hd44780_step *steps,
				unsigned int count, bool poll)
{
	struct hd44780_pcf8574 *bus = to_hd44780_pcf8574(lcd);

	/* A plan that first brings the panel into step cannot rely on the port's last value. */
	if (bus->broke_off || steps->one_strobe)
		queue_enables_low(bus);

	for (unsigned int i = 0; i < count && !bus->i2c.error; i++) {
		const struct hd44780_step *step = &steps[i];

		queue_wait(bus);
		queue_step(bus, step);
		bus->owed_us = step->wait_us;
	}
	return finish(bus);
}

static int hd44780_pcf8574_set_backlight(struct hd44780 *lcd, bool on)
{
	struct hd44780_pcf8574 *bus = to_hd44780_pcf8574(lcd);

	bus->light = on != bus->backlight_active_low ? bus->backlight : 0;
	queue_enables_low(bus);
	return finish(bus);
}

static const struct hd44780_wiring hd44780_pcf8574_wiring = {
	.send = hd44780_pcf8574_send,
	.set_backlight = hd44780_pcf8574_set_backlight,
};

/*
 * Read up to @max pin numbers into @masks, adding them to @taken. Returns their count,
 * which is 0 without the property.
 */
static int read_pins(struct device *dev, const char *name, u8 *masks, int min, int max, u8 *taken)
{
	u32 pins[DATA_LINES];
	int count;

	if (!device_property_present(dev, name))
		return 0;

	count = device_property_count_u32(dev, name);
	if (count < min || count > max || device_property_read_u32_array(dev, name, pins, count))
		return dev_err_probe(dev, -EINVAL, "%s has the wrong number of pins\n", name);

	for (int i = 0; i < count; i++) {
		if (pins[i] >= PINS || (*taken & BIT(pins[i])))
			return dev_err_probe(dev, -EINVAL, "%s: P%u is taken, or does not exist\n",
					     name, pins[i]);
		masks[i] = BIT(pins[i]);
		*taken |= masks[i];
	}
	return count;
}

static int read_pinout(struct hd44780_pcf8574 *bus, struct device *dev)
{
	const struct {
		const char *name;
		u8 *masks;
		int min, max, usual_pin;
		bool optional;
	} signals[] = {
		{ "auxlcd,data-pins", bus->data, DATA_LINES, DATA_LINES, 4 },
		{ "auxlcd,enable-pins", bus->enables, 1, HD44780_CONTROLLERS_MAX, 2 },
		{ "auxlcd,rs-pin", &bus->rs, 1, 1, 0 },
		{ "auxlcd,rw-pin", &bus->rw, 1, 1, 1, true },
		{ "auxlcd,backlight-pin", &bus->backlight, 1, 1, 3, true },
	};
	u8 taken = 0;

	for (int i = 0; i < ARRAY_SIZE(signals); i++) {
		int count = read_pins(dev, signals[i].name, signals[i].masks, signals[i].min,
				      signals[i].max, &taken);

		if (count < 0)
			return count;
	}

	/* Other signals take their usual pins. An optional one is absent if its pin is taken. */
	for (int i = 0; i < ARRAY_SIZE(signals); i++) {
		u8 usual = (BIT(signals[i].min) - 1) << signals[i].usual_pin;

		if (signals[i].masks[0] || (signals[i].optional && (taken & usual)))
			continue;
		if (taken & usual)
			return dev_err_probe(dev, -EINVAL, "%s is needed: its usual pin is taken\n",
					     signals[i].name);
		for (int j = 0; j < signals[i].min; j++)
			signals[i].masks[j] = BIT(signals[i].usual_pin + j);
	}
	for (int nibble = 0; nibble < ARRAY_SIZE(bus->nibbles); nibble++)
		bus->nibbles[nibble] = spread(bus->data, nibble);
	for (int set = 0; set < ARRAY_SIZE(bus->strobes); set++)
		bus->strobes[set] = spread(bus->enables, set);
	bus->backlight_active_low = device_property_read_bool(dev, "auxlcd,backlight-active-low");
	return 0;
}

static int hd44780_pcf8574_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct hd44780_pcf8574 *bus;
	int error;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	error = hd44780_i2c_init(&bus->i2c, client);
	if (error)
		return dev_err_probe(dev, error,
				     "the bus is SMBus only; use hit,hd44780 on nxp,pcf8574\n");

	bus->lcd.dev = dev;
	bus->lcd.variant = i2c_get_match_data(client);
	bus->lcd.wiring = &hd44780_pcf8574_wiring;
	bus->lcd.step_us = BYTES_PER_STEP * bus->i2c.byte_ns / NSEC_PER_USEC;
	error = read_pinout(bus, dev);
	if (error)
		return error;
	bus->lcd.has_backlight = bus->backlight;

	error = hd44780_pcf8574_set_backlight(&bus->lcd, true);
	if (error)
		return hd44780_i2c_absent(client, error, true, "0x27 or 0x3f");

	return hd44780_register(&bus->lcd, false, bus->enables[1] ? 2 : 1);
}

static const struct of_device_id hd44780_pcf8574_of_match[] = {
	{ .compatible = "auxlcd,hd44780-pcf8574" },
	{ .compatible = "auxlcd,ws0010-pcf8574", .data = &hd44780_ws0010 },
	{ }
};
MODULE_DEVICE_TABLE(of, hd44780_pcf8574_of_match);

/* These are the names for new_device. The I2C core also loads modules by them. */
static const struct i2c_device_id hd44780_pcf8574_ids[] = {
	{ "hd44780-pcf8574" },
	{ "ws0010-pcf8574", (kernel_ulong_t)&hd44780_ws0010 },
	{ }
};
MODULE_DEVICE_TABLE(i2c, hd44780_pcf8574_ids);

struct i2c_driver hd44780_pcf8574_driver = {
	.probe = hd44780_pcf8574_probe,
	.id_table = hd44780_pcf8574_ids,
	.driver = {
		.name = "auxlcd-hd44780-pcf8574",
		.of_match_table = hd44780_pcf8574_of_match,
	},
};
