// SPDX-License-Identifier: GPL-2.0
#ifdef __KERNEL__
#include <linux/sprintf.h>
#else
#include <stdio.h>
#endif

#include "rules.h"

const struct rule rules[RULE_COUNT] = {
	[HD44780_EARLY] = { "hd44780-early", "write within 40 ms of power-on; ns left" },
	[HD44780_BUSY] = { "hd44780-busy", "access while the controller is busy; ns left" },
	[HD44780_CYCLE] = { "hd44780-cycle", "E cycle under 1200 ns" },
	[HD44780_PULSE] = { "hd44780-pulse", "E pulse under 450 ns" },
	[HD44780_ADDRESS_SETUP] = { "hd44780-address-setup", "RS or R/W set-up under 60 ns" },
	[HD44780_ADDRESS_HOLD] = { "hd44780-address-hold",
				   "RS or R/W moved during E or under 20 ns after" },
	[HD44780_DATA_SETUP] = { "hd44780-data-setup", "data set-up under 195 ns" },
	[HD44780_DATA_HOLD] = { "hd44780-data-hold", "data hold under 10 ns" },
	[HD44780_READ_DELAY] = { "hd44780-read-delay", "data read under 360 ns after E rose" },
	[HD44780_READ_UNSAFE] = { "hd44780-read-unsafe", "a read drove 5 V into the host; pins" },
	[HD44780_CONTENTION] = { "hd44780-contention", "host and panel both drive; data lines" },
	[HD44780_NO_SUCH_CELL] = { "hd44780-no-such-cell", "address outside display RAM" },

	[CONTROL_BYTE_BITS] = { "control-byte-bits", "a control byte has other bits set" },
	[CONTROL_BYTE_READ] = { "control-byte-read", "the controller cannot be read" },
	[ST7032_FOLLOWER] = { "st7032-follower", "write within 200 ms of follower on; ns left" },
	[ST7032_BOOSTER] = { "st7032-booster", "booster on at 5 V; instruction" },
	[ST7032_FUNCTION] = { "st7032-function", "double height on two lines; instruction" },
	[MCP230XX_REGISTER] = { "mcp230xx-register", "no such register, or banks split" },
	[RGB_CHIP_REGISTER] = { "rgb-chip-register", "no such register" },

	[LB524_EARLY] = { "lb524-early", "byte within 1.2 s of power-on; ns left" },
	[LB524_FORMAT] = { "lb524-format", "not 9600 baud, 8N1; baud" },
	[LB524_UNDEFINED] = { "lb524-undefined", "code that the sheet does not define" },
	[LB524_PARAMETER] = { "lb524-parameter", "parameter out of range" },
	[LB524_GLYPHS] = { "lb524-glyphs", "a ninth downloaded character; its code" },
	[LB524_UNFINISHED] = { "lb524-unfinished", "line closed in mid-command; first byte" },
	[LB524_BREAK] = { "lb524-break", "a break on the line; ns" },
	[LB524_BUSY] = { "lb524-busy", "byte while the last command still runs; ns left" },

	[LCDOT_NO_CLOCK] = { "lcdot-no-clock", "powered with no clock; ns" },
	[LCDOT_CLOCK_PAUSE] = { "lcdot-clock-pause", "clock phase over 20000 ns", true },
	[LCDOT_CLOCK_RATE] = { "lcdot-clock-rate", "clock outside 50 kHz to 4 MHz; ns" },
	[LCDOT_SETUP] = { "lcdot-setup", "data set-up under 40 ns", true },
	[LCDOT_HOLD] = { "lcdot-hold", "data hold under 10 ns", true },
	[LCDOT_FRAMING] = { "lcdot-framing", "a stop bit is low; word", true },
	[LCDOT_ORDER] = { "lcdot-order", "not start, command, data, end; word" },
	[LCDOT_COMMAND] = { "lcdot-command", "command that the sheet does not define" },
	[LCDOT_LENGTH] = { "lcdot-length", "wrong number of data bytes" },
	[LCDOT_COLOUR] = { "lcdot-colour", "colour that is not in table 5.4" },
	[LCDOT_FREQUENCY] = { "lcdot-frequency", "frequency value not allowed at this clock" },
	[LCDOT_MUX] = { "lcdot-mux", "MUX value that is not in table 5.6" },
	[LCDOT_UNSET] = { "lcdot-unset", "picture before the frequency and MUX registers" },

	[NKK_NO_SCAN] = { "nkk-no-scan", "VLC switched on with no scan; ns since LP" },
	[NKK_STALL] = { "nkk-stall", "one row under VLC for over 10 ms; ns", true },
	[NKK_ROW_LONG] = { "nkk-row-long", "row period over 1.2 ms; ns", true },
	[NKK_ROW_SHORT] = { "nkk-row-short", "row period under 0.7 ms; ns", true },
	[NKK_HALF_ROW] = { "nkk-half-row", "LP on a half-shifted row; bits" },
	[NKK_NO_FLM] = { "nkk-no-flm", "more than 24 rows without FLM" },
	[NKK_FLM_STUCK] = { "nkk-flm-stuck", "FLM high for more than 24 rows" },
	[NKK_LP_WIDTH] = { "nkk-lp-width", "LP pulse under 1000 ns" },
	[NKK_FLM_SETUP] = { "nkk-flm-setup", "FLM moved under 1000 ns before LP fell" },
	[NKK_FLM_HOLD] = { "nkk-flm-hold", "FLM moved under 1000 ns after LP fell" },
	[NKK_CLOCK_RATE] = { "nkk-clock-rate", "SCP over 6 MHz; ns" },
	[NKK_CLOCK_IDLE] = { "nkk-clock-idle", "SCP rests low, or Din moves as it falls" },

	[MAX6957_FRAME] = { "max6957-frame", "frame is not 16 bits in mode 0; bits" },
	[MAX6957_REGISTER] = { "max6957-register", "no such register" },
	[MAX6957_CURRENT] = { "max6957-current", "LED over its limit; uA" },
	[MAX6957_ABSENT_PORT] = { "max6957-absent-port", "a port without a pin is no output" },
};

void rule_break(struct rule_log *log, enum rule_id id, s64 now, s64 value)
{
	if (log->broken[id].count++)
		return;
	log->broken[id].first_at = now;
	log->broken[id].first_value = value;
}

int rule_describe(const struct rule_log *log, enum rule_id id, char *buf, size_t size)
{
	return snprintf(buf, size, "%s: %s: %lld (0x%llx) at %lld ns, %u in all",
			rules[id].name, rules[id].text, log->broken[id].first_value,
			(u64)log->broken[id].first_value, log->broken[id].first_at,
			log->broken[id].count);
}
