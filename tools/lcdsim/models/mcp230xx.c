// SPDX-License-Identifier: GPL-2.0
/*
 * The registers of the MCP23008 and MCP23017 as they lie after power-on, without the
 * interrupts. Assumed: an input with no pull-up reads low, which is a pressed button.
 */
#include "mcp230xx.h"

enum { IODIR, IPOL, IOCON = 5, GPPU, GPIO = 9, OLAT, REGISTERS };

#define IOCON_BANK	0x80
#define IOCON_SEQOP	0x20

void mcp230xx_init(struct mcp230xx *chip, struct rule_log *log, u32 ports)
{
	*chip = (struct mcp230xx) { .log = log, .ports = ports };
	memset(chip->registers[IODIR], 0xff, sizeof(chip->registers[IODIR]));
}

static u16 both_ports(const struct mcp230xx *chip, int name)
{
	return chip->registers[name][0] | chip->registers[name][1] << 8;
}

u16 mcp230xx_outputs(const struct mcp230xx *chip)
{
	return ~both_ports(chip, IODIR);
}

u16 mcp230xx_latches(const struct mcp230xx *chip)
{
	return both_ports(chip, OLAT);
}

static void advance(struct mcp230xx *chip)
{
	if (chip->registers[IOCON][0] & IOCON_SEQOP)
		chip->pointer ^= chip->ports - 1;
	else
		chip->pointer = (chip->pointer + 1) % (REGISTERS * chip->ports);
}

void mcp230xx_start(struct mcp230xx *chip)
{
	chip->has_pointer = false;
}

void mcp230xx_write(struct mcp230xx *chip, s64 now, u8 byte)
{
	u32 name = chip->pointer / chip->ports, port = chip->pointer % chip->ports;

	if (!chip->has_pointer) {
		chip->has_pointer = true;
		chip->pointer = byte % (REGISTERS * chip->ports);
		if (chip->pointer != byte)
			rule_break(chip->log, MCP230XX_REGISTER, now, byte);
		return;
	}

	if (name == IOCON && (byte & IOCON_BANK))
		rule_break(chip->log, MCP230XX_REGISTER, now, byte);
	if (name == IOCON)
		memset(chip->registers[IOCON], byte, sizeof(chip->registers[IOCON]));
	else
		chip->registers[name == GPIO ? OLAT : name][port] = byte;
	advance(chip);
}

u8 mcp230xx_read(struct mcp230xx *chip, u16 grounded)
{
	u32 name = chip->pointer / chip->ports, port = chip->pointer % chip->ports;
	u16 outputs = mcp230xx_outputs(chip);
	u16 inputs = (both_ports(chip, GPPU) & ~grounded) ^ both_ports(chip, IPOL);

	advance(chip);
	if (name != GPIO)
		return chip->registers[name][port];
	return ((mcp230xx_latches(chip) & outputs) | (inputs & ~outputs)) >> 8 * port;
}
