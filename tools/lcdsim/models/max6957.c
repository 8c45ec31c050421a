// SPDX-License-Identifier: GPL-2.0
/* The MAX6957, as far as it drives LEDs. */
#include "max6957.h"

#define NO_OP		0x00
#define GLOBAL_CURRENT	0x02
#define CONFIGURATION	0x04
#define  RUN		BIT(0)
#define  PER_PORT	BIT(6)
#define DETECT_MASK	0x06
#define DISPLAY_TEST	0x07
#define PORT_MODE	0x09
#define  MODE_LED	0
#define  MODE_OUTPUT	1
#define PORT_CURRENT	0x12
#define ONE_PORT	0x20
#define EIGHT_PORTS	0x40
#define READ_FLAG	0x8000

#define STEP_UA		1500

void max6957_init(struct max6957 *chip, struct rule_log *log)
{
	/* The limit is the absolute maximum of NKK's backlights. */
	*chip = (struct max6957){ .log = log, .limit_ua = 20000 };
	chip->first_pin = MAX6957_FIRST_PORT;
	max6957_power_dip(chip);
}

/* The chip starts shut down, and every port as an input. */
void max6957_power_dip(struct max6957 *chip)
{
	chip->ports_on = 0;
	memset(chip->registers, 0, sizeof(chip->registers));
	memset(chip->registers + PORT_MODE, 0xaa, 7);
}

static u32 port_mode(const struct max6957 *chip, u32 port)
{
	u32 n = port - MAX6957_FIRST_PORT;

	return chip->registers[PORT_MODE + n / 4] >> n % 4 * 2 & 3;
}

u32 max6957_current_ua(const struct max6957 *chip, u32 port)
{
	const u8 *r = chip->registers;
	u32 n = port - MAX6957_FIRST_PORT, step = r[GLOBAL_CURRENT];

	if (port_mode(chip, port) != MODE_LED)
		return 0;
	if (r[DISPLAY_TEST] & 1)
		return 8 * STEP_UA;
	if (!(r[CONFIGURATION] & RUN) || !(chip->ports_on & BIT(port)))
		return 0;
	if (r[CONFIGURATION] & PER_PORT)
		step = r[PORT_CURRENT + n / 2] >> n % 2 * 4;
	return (step % 16 + 1) * STEP_UA;
}

/* Returns the register's value, or -1 if there is no such register. */
static int transact(struct max6957 *chip, u8 address, bool write, u8 value)
{
	u32 port = address % 32, mask = (address >= EIGHT_PORTS ? 0xffU : 1U) << port;

	switch (address) {
	case NO_OP:
		return 0;
	case GLOBAL_CURRENT:
	case CONFIGURATION:
	case DETECT_MASK:
	case DISPLAY_TEST:
	case PORT_MODE ... PORT_MODE + 6:
	case PORT_CURRENT ... ONE_PORT - 1:
		if (write)
			chip->registers[address] = value;
		return chip->registers[address];
	case ONE_PORT + MAX6957_FIRST_PORT ... ONE_PORT + MAX6957_LAST_PORT:
	case EIGHT_PORTS + MAX6957_FIRST_PORT ... EIGHT_PORTS + MAX6957_LAST_PORT:
		if (write)
			chip->ports_on = (chip->ports_on & ~mask) | ((u32)value << port & mask);
		return (chip->ports_on & mask) >> port;
	default:
		return -1;
	}
}

/* One frame between chip selects. Returns what the chip shifted out meanwhile. */
u16 max6957_frame(struct max6957 *chip, s64 now, u16 frame, u32 bits, u32 mode)
{
	u16 out = chip->shift_register;
	u8 address = frame >> 8 & 0x7f;
	int value;

	if (bits != 16 || mode) {
		rule_break(chip->log, MAX6957_FRAME, now, bits);
		return out;
	}

	chip->frames++;
	value = transact(chip, address, !(frame & READ_FLAG), frame);
	if (value < 0)
		rule_break(chip->log, MAX6957_REGISTER, now, address);
	chip->shift_register = frame & READ_FLAG ? (frame & 0xff00) | (u8)value : frame;

	for (u32 port = MAX6957_FIRST_PORT; port <= MAX6957_LAST_PORT; port++) {
		u32 ua = max6957_current_ua(chip, port);

		if (ua > chip->limit_ua)
			rule_break(chip->log, MAX6957_CURRENT, now, ua);
		if (port < chip->first_pin && chip->registers[CONFIGURATION] & RUN &&
		    port_mode(chip, port) != MODE_OUTPUT)
			rule_break(chip->log, MAX6957_ABSENT_PORT, now, port);
	}
	return out;
}
