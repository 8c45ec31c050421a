// SPDX-License-Identifier: GPL-2.0
#include "fuzz.h"
#include "models/hd44780.h"
#include "models/lb524.h"
#include "wire.h"

/* After the models, as its HD44780_BUSY is a macro and theirs is not. */
#include "hd44780/protocol.h"

static struct rule_log broken_rules;
static struct hd44780 hd44780;
static struct lb524 lb524;
static bool is_lb524, eight_bits;
static s64 now;

void wire_start_hd44780(const struct hd44780_module *module)
{
	hd44780_init(&hd44780, &broken_rules);
	hd44780.kind = module->is_ws0010 ? HD44780_WS0010 : HD44780_PLAIN;
	hd44780_power_on(&hd44780, LONG_AGO);
	hd44780.columns = module->columns;
	hd44780.rows = module->rows;
	hd44780.split = module->maybe_split;
	eight_bits = module->eight_bits;
	is_lb524 = false;
	now = 0;
}

static void strobe(const struct hd44780_step *step, u8 data)
{
	u32 pins = data | (step->is_data ? HD44780_RS : 0);

	hd44780_pins(&hd44780, now += US, pins, HD44780_DATA);
	hd44780_pins(&hd44780, now += US, pins | step->controllers * HD44780_E, HD44780_DATA);
	hd44780_pins(&hd44780, now += US, pins, HD44780_DATA);
}

void wire_send_steps(const struct hd44780_step *steps, unsigned int count)
{
	assert(count <= HD44780_STEPS_MAX);
	for (const struct hd44780_step *step = steps; step < steps + count; step++) {
		/* Data lines that are not wired are pulled up. */
		strobe(step, eight_bits ? step->value : step->value | 0x0f);
		if (!eight_bits && !step->one_strobe)
			strobe(step, step->value << 4 | 0x0f);
		now += step->wait_us * US;
	}
}

void wire_start_lb524(void)
{
	lb524_init(&lb524, &broken_rules, LONG_AGO);
	is_lb524 = true;
}

bool wire_is_lb524(void)
{
	return is_lb524;
}

void wire_send_bytes(const u8 *bytes, unsigned int count)
{
	while (count--)
		lb524_receive(&lb524, 0, *bytes++);
	lb524_line_closed(&lb524, 0);
}

const struct glass *wire_glass(void)
{
	static struct glass glass;

	for (int id = 0; id < RULE_COUNT; id++) {
		if (broken_rules.broken[id].count) {
			fprintf(stderr, "broken rule: %s\n", rules[id].name);
			abort();
		}
	}
	if (is_lb524)
		lb524_glass(&lb524, &glass);
	else
		hd44780_glass(&hd44780, &glass);
	return &glass;
}
