// SPDX-License-Identifier: GPL-2.0
/* Asks each I2C bus for the addresses that modules use, and lists each chip once. */
#include <unistd.h>

#include "setup.h"

#define FIRST_ADDRESS	0x08
#define ADDRESSES	0x78

struct bus {
	struct bus *next;
	int number;
	const char *why_not;		/* NULL if it was asked */
	bool sees_write_only_chips;
	const char *folder;		/* its real one, which is inside that of its parent */
	const char *mux;		/* the folder of the multiplexer whose channel it is, or "" */
	enum answer answers[ADDRESSES];
};

static struct bus *ask_bus(int number)
{
	struct bus *bus = allocate(1, sizeof(*bus));
	int fd = open_bus(number, &bus->why_not);

	bus->number = number;
	bus->folder = real_path(bus_folder(number));
	bus->mux = real_path(format("%s/mux_device", bus->folder));
	if (fd < 0)
		return bus;
	bus->why_not = NULL;
	bus->sees_write_only_chips = sees_write_only_chips(fd);
	for (int address = FIRST_ADDRESS; address < ADDRESSES; address++)
		if (likely_kind(address) || address == given.address)
			bus->answers[address] = ask_address(fd, address);
	if (bus->answers[kind_named("aip31068")->usual_address] == ANSWERS)
		for (const struct variant *variant = variants; variant->name; variant++)
			if (variant->light_address)
				bus->answers[variant->light_address] = ask_address(fd, variant->light_address);
	close(fd);
	return bus;
}

static bool is_channel_of(const struct bus *bus, const struct bus *parent)
{
	return *bus->mux && !strcmp(bus->folder, format("%s/i2c-%d", parent->folder, bus->number));
}

/*
 * Whether an answer comes from a chip on another bus. A chip in front of a multiplexer answers on
 * every channel too. One behind it also answers in front, while its channel is left connected.
 */
static bool is_echo(const struct bus *buses, const struct bus *bus, int address)
{
	bool answers_in_front = false, answers_on_every_channel = true;

	for (const struct bus *other = buses; other; other = other->next) {
		bool is_silent = !other->why_not && other->answers[address] == NO_ANSWER;

		if (is_silent && is_channel_of(other, bus))
			return true;
		if (other->answers[address] == ANSWERS && is_channel_of(bus, other))
			answers_in_front = true;
		if (is_silent && !strcmp(other->mux, bus->mux))
			answers_on_every_channel = false;
	}
	return answers_in_front && answers_on_every_channel;
}

static bool is_on_bus(const struct bus *buses, const struct bus *bus, int address)
{
	return bus->answers[address] == ANSWERS && !is_echo(buses, bus, address);
}

/* Another device may have a light's address, so this names what it sees, and takes none of two. */
static const struct variant *find_light(const struct bus *buses, const struct bus *bus,
					const struct module_kind *kind)
{
	const struct variant *light = NULL;
	int count = 0;

	for (const struct variant *variant = variants; variant->name; variant++) {
		if (!variant->light_address || !can_be(kind, variant) ||
		    !is_on_bus(buses, bus, variant->light_address))
			continue;
		printf("  0x%02x answers too, and may be its light, as on %s.\n", variant->light_address,
		       variant->look);
		light = variant;
		count++;
	}
	if (count == 1)
		puts("  A trial writes to that chip as well, unless you add --variant plain.");
	if (count > 1)
		puts("  A trial writes to none of those, unless --variant names one.");
	return count == 1 ? light : NULL;
}

/* Prints what is on @bus, and stores its modules at @found. Returns where the next one goes. */
static struct module *list_bus(const struct bus *buses, const struct bus *bus, struct module *found)
{
	printf("Bus %d, %s", bus->number, read_attribute(bus->folder, "name"));
	if (bus->why_not) {
		printf(", was left out: %s\n", bus->why_not);
		return found;
	}
	puts(":");

	for (int address = FIRST_ADDRESS; address < ADDRESSES; address++) {
		struct module module = { bus->number, address, .kind = likely_kind(address),
					 .columns = USUAL_COLUMNS, .rows = USUAL_ROWS };
		bool is_named = address == given.address, answers;

		if (!module.kind && !is_named)
			continue;
		/* The address is also held on the buses in front of the device's own, and behind it. */
		if (bus->answers[address] == HELD_BY_DRIVER && (given.bus >= 0 || exists(device_folder(&module))))
			printf("  0x%02x has a driver already.\n", address);
		answers = is_on_bus(buses, bus, address);
		if (answers)
			printf("  0x%02x answers, and may be %s.\n", address, module.kind ? module.kind->look : "anything");
		if (answers && module.kind)
			module.variants[LIGHT] = find_light(buses, bus, module.kind);

		if (is_named && bus->answers[address] == NO_ANSWER && !bus->sees_write_only_chips)
			answers = true;
		if (answers && (is_named || given.address < 0))
			*found++ = module;
	}
	if (!bus->sees_write_only_chips)
		printf("  A module at 0x3e cannot be seen from here. To try one, add --bus %d --address 0x3e.\n",
		       bus->number);
	return found;
}

struct module *find_modules(void)
{
	struct bus *buses = NULL, **tail = &buses;
	struct module *found, *end;
	size_t count = 0;

	for (char **folder = list_files("/sys/bus/i2c/devices/i2c-[0-9]*"); *folder; folder++) {
		int number = atoi(strrchr(*folder, '-') + 1);

		if (given.bus >= 0 && given.bus != number)
			continue;
		*tail = ask_bus(number);
		tail = &(*tail)->next;
		count++;
	}
	found = allocate(count * ADDRESSES + 1, sizeof(*found));
	end = found;
	for (const struct bus *bus = buses; bus; bus = bus->next)
		end = list_bus(buses, bus, end);
	flush_output();
	return found;
}
