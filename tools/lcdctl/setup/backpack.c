// SPDX-License-Identifier: GPL-2.0
/*
 * Finds how a PCF8574 backpack is wired. With every port high, RS, R/W and E are high in any
 * pinout, so the panel answers a read. The ports that it then pulls low are its data lines.
 *
 *	pinout	P0   P1   P2   P3     P4   P5   P6   P7
 *	usual	RS   R/W  E    light  DB4  DB5  DB6  DB7
 *	mjkdz	DB4  DB5  DB6  DB7    E    R/W  RS   light
 *	lcdxio	DB4  DB5  DB6  DB7    RS   R/W  E
 *
 * The light's port tells nothing for sure, as its level depends on the board's transistor.
 */
#include <linux/i2c-dev.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "setup.h"

#define P(n)		(1 << (n))
#define ALL_HIGH	0xff
#define P0_TO_P2	(P(0) | P(1) | P(2))
#define P4_TO_P6	(P(4) | P(5) | P(6))
#define ANY_E		(P(2) | P(4) | P(6))

/* An HD44780 needs 40 ms after power-on, and at most a few for any instruction. */
#define READY_MS	40
/* More than an MCP23017 has registers */
#define SAMPLES		24

static int open_chip(const struct module *module)
{
	const char *why_not;
	int fd = open_bus(module->bus, &why_not);

	if (fd < 0)
		die("bus %d cannot be used: %s", module->bus, why_not);
	if (ioctl(fd, I2C_SLAVE, module->address))
		die_errno("0x%02x on bus %d", module->address, module->bus);
	return fd;
}

static int read_port(int fd)
{
	uint8_t port;

	if (read(fd, &port, 1) != 1)
		die_errno("reading the backpack's port");
	return port;
}

static void write_port(int fd, uint8_t port)
{
	if (write(fd, &port, 1) != 1)
		die_errno("writing to the backpack's port");
}

static bool all_high(int port, int pins)
{
	return (port & pins) == pins;
}

/*
 * A PCF8574 starts with every port high, so the panel is answering a read from the start. A fresh
 * panel has a blank to give, whose DB4 and DB6 are low.
 */
static bool is_as_powered_up(int port)
{
	return (all_high(port, P0_TO_P2) && !(port & (P(4) | P(6)))) ||
	       (all_high(port, P4_TO_P6) && !(port & (P(0) | P(2))));
}

/* A PCF8574 gives its port again and again, where an MCP230xx goes through its registers. */
bool is_untouched_backpack(const struct module *module)
{
	int fd = open_chip(module);
	uint8_t bytes[SAMPLES];
	bool repeats = read(fd, bytes, SAMPLES) == SAMPLES && !memcmp(bytes, bytes + 1, SAMPLES - 1);

	close(fd);
	return repeats && is_as_powered_up(bytes[0]);
}

/* This ends the read that is going on. Returns E's port. */
static int find_enable(int fd)
{
	int port = read_port(fd), enable = P(2);

	if (all_high(port, P4_TO_P6) && !all_high(port, P0_TO_P2)) {
		/* If P4 is E, the panel lets go of the data lines. */
		write_port(fd, ALL_HIGH & ~P(4));
		enable = all_high(read_port(fd), P0_TO_P2) ? P(4) : P(6);
	}
	if (enable == P(6))
		write_port(fd, ALL_HIGH & ~(P(4) | P(6)));
	write_port(fd, ALL_HIGH & ~enable);
	return enable;
}

const struct variant *read_pinout(const struct module *module)
{
	int fd = open_chip(module), port = read_port(fd), enable;
	bool was_used = !is_as_powered_up(port);

	if (was_used) {
		/* E falls first, and rises last, whichever port it is. */
		write_port(fd, port & ~ANY_E);
		write_port(fd, ALL_HIGH & ~ANY_E);
		poll(NULL, 0, READY_MS);
		write_port(fd, ALL_HIGH);
	}
	enable = find_enable(fd);
	if (was_used) {
		/* The panel may be in its 4-bit mode, where a read takes two pulses. */
		poll(NULL, 0, READY_MS);
		write_port(fd, ALL_HIGH);
		write_port(fd, ALL_HIGH & ~enable);
	}
	close(fd);

	if (enable == P(2))
		return NULL;
	return variant_named(module->kind, enable == P(4) ? "mjkdz" : "lcdxio");
}
