// SPDX-License-Identifier: GPL-2.0
/*
 * The I2C interface of the ST7032, the AiP31068 and their like.
 *
 * The controller cannot hold the bus up, so the space between two bytes must cover its
 * time for the first. The faster the bus, the more is put between them: nothing in a run
 * of characters, else a control byte, else a new write, else a pause as well.
 */
#include <linux/time64.h>

#include "control-byte.h"

/* After a control byte without this bit, the rest of the write is of one kind. */
#define CONTROL_ONE_BYTE	BIT(7)
#define CONTROL_DATA		BIT(6)

#define to_control_bus(l) container_of(l, struct hd44780_control_bus, lcd)

static bool is_covered_by(const struct hd44780_control_bus *bus, u32 wait_us, unsigned int bytes)
{
	return wait_us <= bytes * bus->i2c.byte_ns / NSEC_PER_USEC;
}

static bool has_room_for(const struct hd44780_control_bus *bus, unsigned int bytes)
{
	return bus->i2c.length + bytes <= bus->i2c.room;
}

/* A stop, a start and three bytes lie between the last byte and the next write's first. */
static void end_write(struct hd44780_control_bus *bus)
{
	u32 gap_us = (3 * bus->i2c.byte_ns + 2 * bus->i2c.byte_ns / 9) / NSEC_PER_USEC;

	if (bus->owed_us > gap_us)
		hd44780_i2c_pause(&bus->i2c, bus->owed_us - gap_us);
	else
		hd44780_i2c_flush(&bus->i2c);
}

/* Whether nothing will follow @step in its write but characters, if anything at all. */
static bool begins_run(const struct hd44780_control_bus *bus, const struct hd44780_step *step,
		       const struct hd44780_step *end)
{
	if (step + 1 == end || !is_covered_by(bus, step->wait_us, 2) || !has_room_for(bus, 4))
		return true;
	return step[0].is_data && step[1].is_data && is_covered_by(bus, step->wait_us, 1);
}

static int hd44780_control_bus_send(struct hd44780 *lcd, const struct hd44780_step *steps,
				    unsigned int count, bool poll)
{
	struct hd44780_control_bus *bus = to_control_bus(lcd);
	const struct hd44780_step *step = steps, *end = steps + count;

	while (step < end && !bus->i2c.error) {
		bool is_run;

		end_write(bus);
		do {
			is_run = begins_run(bus, step, end);
			hd44780_i2c_queue(&bus->i2c, (is_run ? 0 : CONTROL_ONE_BYTE) |
						     (step->is_data ? CONTROL_DATA : 0));
			hd44780_i2c_queue(&bus->i2c, step++->value);
		} while (!is_run);

		while (step < end && step[-1].is_data && step->is_data &&
		       is_covered_by(bus, step[-1].wait_us, 1) && has_room_for(bus, 1))
			hd44780_i2c_queue(&bus->i2c, step++->value);
		bus->owed_us = step[-1].wait_us;
	}
	return hd44780_i2c_finish(&bus->i2c);
}

static const struct hd44780_wiring hd44780_control_bus_wiring = {
	.send = hd44780_control_bus_send,
};

int hd44780_control_bus_register(struct hd44780_control_bus *bus, struct i2c_client *client)
{
	struct device *dev = &client->dev;
	int error;

	error = hd44780_i2c_init(&bus->i2c, client);
	if (error)
		return dev_err_probe(dev, error, "the bus is SMBus only\n");

	/* The controller cannot be read, but a control byte alone does nothing. */
	hd44780_i2c_queue(&bus->i2c, 0);
	error = hd44780_i2c_finish(&bus->i2c);
	if (error)
		return hd44780_i2c_absent(client, error, false, "0x3e");

	bus->lcd.dev = dev;
	bus->lcd.variant = i2c_get_match_data(client);
	bus->lcd.wiring = &hd44780_control_bus_wiring;
	bus->lcd.step_us = 2 * bus->i2c.byte_ns / NSEC_PER_USEC;
	return hd44780_register(&bus->lcd, true, 1);
}
