/* SPDX-License-Identifier: GPL-2.0 */
/* The rules that the data sheets set, and a record of those that were broken. */
#ifndef LCDSIM_RULES_H
#define LCDSIM_RULES_H

#include "portable.h"

enum rule_id {
	HD44780_EARLY,
	HD44780_BUSY,
	HD44780_CYCLE,
	HD44780_PULSE,
	HD44780_ADDRESS_SETUP,
	HD44780_ADDRESS_HOLD,
	HD44780_DATA_SETUP,
	HD44780_DATA_HOLD,
	HD44780_READ_DELAY,
	HD44780_READ_UNSAFE,
	HD44780_CONTENTION,
	HD44780_NO_SUCH_CELL,

	CONTROL_BYTE_BITS,
	CONTROL_BYTE_READ,
	ST7032_FOLLOWER,
	ST7032_BOOSTER,
	ST7032_FUNCTION,
	MCP230XX_REGISTER,
	RGB_CHIP_REGISTER,

	LB524_EARLY,
	LB524_FORMAT,
	LB524_UNDEFINED,
	LB524_PARAMETER,
	LB524_GLYPHS,
	LB524_UNFINISHED,
	LB524_BREAK,
	LB524_BUSY,

	LCDOT_NO_CLOCK,
	LCDOT_CLOCK_PAUSE,
	LCDOT_CLOCK_RATE,
	LCDOT_SETUP,
	LCDOT_HOLD,
	LCDOT_FRAMING,
	LCDOT_ORDER,
	LCDOT_COMMAND,
	LCDOT_LENGTH,
	LCDOT_COLOUR,
	LCDOT_FREQUENCY,
	LCDOT_MUX,
	LCDOT_UNSET,

	NKK_NO_SCAN,
	NKK_STALL,
	NKK_ROW_LONG,
	NKK_ROW_SHORT,
	NKK_HALF_ROW,
	NKK_NO_FLM,
	NKK_FLM_STUCK,
	NKK_LP_WIDTH,
	NKK_FLM_SETUP,
	NKK_FLM_HOLD,
	NKK_CLOCK_RATE,
	NKK_CLOCK_IDLE,

	MAX6957_FRAME,
	MAX6957_REGISTER,
	MAX6957_CURRENT,
	MAX6957_ABSENT_PORT,

	RULE_COUNT
};

struct rule {
	const char *name;
	const char *text;	/* followed by the value that was seen */
	bool deadline;		/* a machine that is merely slow breaks it too */
};

extern const struct rule rules[RULE_COUNT];

struct rule_log {
	struct {
		u32 count;
		s64 first_at;
		s64 first_value;
	} broken[RULE_COUNT];
};

void rule_break(struct rule_log *log, enum rule_id id, s64 now, s64 value);
int rule_describe(const struct rule_log *log, enum rule_id id, char *buf, size_t size);

/* Break rule @id if @value is below @least. */
static inline void rule_at_least(struct rule_log *log, enum rule_id id, s64 now,
				 s64 value, s64 least)
{
	if (value < least)
		rule_break(log, id, now, value);
}

#endif
