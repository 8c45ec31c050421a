// SPDX-License-Identifier: GPL-2.0
/* The LCDOT-24, from its sheet. Section and table numbers are that sheet's. */
#include "lcdot24.h"

/* 5.2 */
#define PHASE_MAX_NS	(20 * US)
#define PHASE_MIN_NS	125
#define PERIOD_MAX_NS	(20 * US)
#define CLOCK_PERIODS	16
#define SETUP_NS	40
#define HOLD_NS		10
/* A pause this long is no longer a late clock but a missing one. */
#define STOPPED_NS	(15 * MS)

/* 5 */
#define START		0x00
#define PIXELS		0x80
#define END		0xaa
#define COLOUR		0xed
#define FREQUENCY	0xee
#define MUX		0xef

/* Table 5.7: the clock for each even value, in units of 10 Hz */
static const u32 table_clock[] = {
	4992, 5304, 5616, 5928, 6240, 6552, 6864, 7176,
	7488, 7800, 8112, 8424, 8736, 9048, 9360, 9672,
	9984, 10610, 11230, 11860, 12480, 13100, 13730, 14350,
	14980, 15600, 16220, 16850, 17470, 18100, 18720, 19340,
	19970, 21220, 22460, 23710, 24960, 26210, 27460, 28700,
	29950, 31200, 32450, 33700, 34940, 36190, 37440, 38690,
	39940, 42430, 44930, 47420, 49920, 52420, 54910, 57410,
	59900, 62400, 64900, 67390, 69890, 72380, 74880, 77380,
	79870, 84860, 89860, 94850, 99840, 104800, 109800, 114800,
	119800, 124800, 129800, 134800, 139800, 144800, 149800, 154800,
	159700, 169700, 179700, 189700, 199700, 209700, 219600, 229600,
	239600, 249600, 259600, 269600, 279600, 289500, 299500, 309500,
	319500, 339500, 359400, 379400, 400000,
};

/* Table 5.4 */
static const struct {
	u8 value;
	u32 rgb;
} colours[] = {
	{ 0x00, 0x000000 }, { 0x03, 0x008000 }, { 0x33, 0x00ff00 },
	{ 0x0c, 0x800000 }, { 0xcc, 0xff0000 }, { 0x0f, 0x808000 },
	{ 0xff, 0xffff00 }, { 0x3f, 0x80ff00 }, { 0xcf, 0xff8000 },
};

static int find_colour(u8 value)
{
	for (size_t i = 0; i < ARRAY_SIZE(colours); i++)
		if (colours[i].value == value)
			return i;
	return -1;
}

/* The last row of table 5.7 that does not exceed @hz. */
static u32 table_row(s64 hz)
{
	u32 row = 0;

	/* By halves, as a host that follows the clock is waiting. */
	for (u32 step = 64; step; step /= 2)
		if (row + step < ARRAY_SIZE(table_clock) && table_clock[row + step] * 10LL <= hz)
			row += step;
	return row;
}

/* 5.7: from the value for a quarter of the clock up to the value for the clock. */
static void check_frequency(struct lcdot *lcd, s64 now)
{
	s64 hz = lcd->period_ns ? 1000 * MS / lcd->period_ns : 0;
	u32 row = lcd->frequency / 2;

	if (lcd->frequency % 2 || row > table_row(hz) || row < table_row(hz / 4))
		rule_break(lcd->log, LCDOT_FREQUENCY, now, lcd->frequency);
}

static void reset(struct lcdot *lcd)
{
	lcd->bits = 0;
	lcd->state = LCDOT_IDLE;
	lcd->colour = 0;
	lcd->frequency_set = false;
	lcd->mux_set = false;
	lcd->set_up_unseen = false;
	/* RAM comes up with anything in it. */
	memset(lcd->ram, 0x5a, sizeof(lcd->ram));
}

void lcdot_init(struct lcdot *lcd, struct rule_log *log)
{
	*lcd = (struct lcdot) {
		.log = log,
		.data = true,
		.data_at = LONG_AGO,
		.edge_at = LONG_AGO,
		.sampled_at = LONG_AGO,
	};
}

/* The display is first seen at @now, with its power on and its clock running. */
void lcdot_join(struct lcdot *lcd, s64 now, bool set_up_unseen)
{
	reset(lcd);
	lcd->powered = true;
	lcd->edge_at = now - PHASE_MIN_NS;
	lcd->set_up_unseen = set_up_unseen;
}

static u32 data_size(u8 command)
{
	switch (command) {
	case PIXELS:
		return LCDOT_RAM_SIZE;
	case COLOUR:
	case FREQUENCY:
		return 1;
	case MUX:
		return 2;
	default:
		return 0;
	}
}

static bool is_set_up(const struct lcdot *lcd)
{
	return lcd->set_up_unseen || (lcd->frequency_set && lcd->mux_set);
}

static void command_byte(struct lcdot *lcd, s64 now, u8 byte)
{
	lcd->state = LCDOT_IN_COMMAND;
	lcd->command = byte;
	lcd->length = 0;
	if (!data_size(byte))
		rule_break(lcd->log, LCDOT_COMMAND, now, byte);
	if (byte == PIXELS && !is_set_up(lcd) && !lcd->upset)
		rule_break(lcd->log, LCDOT_UNSET, now, 0);
}

static void data_byte(struct lcdot *lcd, s64 now, u8 byte)
{
	u32 index = lcd->length++;

	if (index >= data_size(lcd->command)) {
		rule_break(lcd->log, LCDOT_LENGTH, now, lcd->length);
		lcd->changes++;
		return;
	}

	switch (lcd->command) {
	case PIXELS:
		lcd->changes += lcd->ram[index] != byte;
		if (lcd->ram[index] != byte)
			lcd->changed_at = now;
		lcd->ram[index] = byte;
		break;
	case COLOUR:
		lcd->changes += lcd->colour != byte;
		if (find_colour(byte) < 0)
			rule_break(lcd->log, LCDOT_COLOUR, now, byte);
		else
			lcd->colour = byte;
		break;
	case FREQUENCY:
		lcd->changes += lcd->frequency != byte;
		lcd->frequency = byte;
		lcd->frequency_set = true;
		check_frequency(lcd, now);
		break;
	case MUX:	/* table 5.6 */
		if (byte != (index ? 0x00 : 0x07))
			rule_break(lcd->log, LCDOT_MUX, now, byte);
		else if (index)
			lcd->mux_set = true;
		break;
	}
}

static void end_byte(struct lcdot *lcd, s64 now)
{
	if (lcd->command == PIXELS) {
		lcd->frames++;
		lcd->uneven_frames += !!memcmp(lcd->ram, lcd->ram + 1, LCDOT_RAM_SIZE - 1);
	} else if (lcd->length < data_size(lcd->command)) {
		rule_break(lcd->log, LCDOT_LENGTH, now, lcd->length);
	}
	if (lcd->frequency_set && lcd->mux_set)
		lcd->upset = false;
	lcd->packets++;
	lcd->state = LCDOT_IDLE;
}

/* 5.1 and 5.3: a start bit, eight data bits, parity and two stop bits */
static void word(struct lcdot *lcd, s64 now)
{
	u8 byte = lcd->word >> 1;
	bool odd = false;

	for (int bit = 1; bit <= 9; bit++)
		odd ^= lcd->word >> bit & 1;

	lcd->words++;
	if (lcd->word >> 10 != 3) {
		if (!lcd->upset)
			rule_break(lcd->log, LCDOT_FRAMING, now, lcd->word);
	} else if (!odd && byte == START && lcd->state == LCDOT_IDLE) {
		lcd->state = LCDOT_STARTED;
	} else if (odd && lcd->state == LCDOT_STARTED) {
		command_byte(lcd, now, byte);
	} else if (odd && lcd->state == LCDOT_IN_COMMAND) {
		data_byte(lcd, now, byte);
	} else if (!odd && byte == END && lcd->state == LCDOT_IN_COMMAND) {
		end_byte(lcd, now);
	} else if (!lcd->upset) {
		rule_break(lcd->log, LCDOT_ORDER, now, lcd->word);
	}
}

static void sample(struct lcdot *lcd, s64 now)
{
	lcd->sampled_at = now;
	if (!lcd->powered)
		return;

	rule_at_least(lcd->log, LCDOT_SETUP, now, now - lcd->data_at, SETUP_NS);
	if (!lcd->bits) {
		if (lcd->data)
			return;
		lcd->word = 0;
	}
	lcd->word |= lcd->data << lcd->bits;
	if (++lcd->bits == 12) {
		lcd->bits = 0;
		word(lcd, now);
	}
}

/* The clock has not moved since edge_at. */
static void check_pause(struct lcdot *lcd, s64 now)
{
	s64 phase = now - lcd->edge_at;

	if (!lcd->powered || lcd->edge_at == LONG_AGO)
		return;
	if (phase > lcd->longest_phase_ns)
		lcd->longest_phase_ns = phase;
	if (phase > PHASE_MAX_NS && !lcd->pause_noted) {
		rule_break(lcd->log, LCDOT_CLOCK_PAUSE, now, phase);
		lcd->pause_noted = true;
	}
	if (phase > STOPPED_NS && !lcd->stop_noted) {
		rule_break(lcd->log, LCDOT_NO_CLOCK, now, phase);
		lcd->stop_noted = true;
	}
}

static void clock_moved(struct lcdot *lcd, s64 now)
{
	lcd->edge_at = now;
	lcd->pause_noted = false;
	lcd->stop_noted = false;
}

/* Bring the model up to @now. */
void lcdot_sync(struct lcdot *lcd, s64 now)
{
	s64 period = lcd->run_period_ns, next;

	if (!period) {
		check_pause(lcd, now);
		return;
	}

	next = lcd->run_start + (lcd->rising ? 0 : lcd->run_high_ns);
	if (lcd->sampled_at >= next)
		next = lcd->sampled_at + period;
	for (; next <= now; next += period) {
		sample(lcd, next);
		/* Stop bits on an idle line change nothing, so skip to the last. */
		if (!lcd->powered || (lcd->data && !lcd->bits)) {
			lcd->sampled_at += (now - next) / period * period;
			break;
		}
	}
	clock_moved(lcd, now);
}

static void check_running_clock(struct lcdot *lcd, s64 now)
{
	s64 period = lcd->run_period_ns, high = lcd->run_high_ns;

	if (!lcd->powered || !period)
		return;
	if (period > PERIOD_MAX_NS || high < PHASE_MIN_NS || period - high < PHASE_MIN_NS)
		rule_break(lcd->log, LCDOT_CLOCK_RATE, now, period);
	if (lcd->frequency_set)
		check_frequency(lcd, now);
}

/* Start a clock that runs by itself and rises at @now. Without both phases, it stands. */
void lcdot_run_clock(struct lcdot *lcd, s64 now, s64 period_ns, s64 high_ns)
{
	if (high_ns <= 0 || high_ns >= period_ns)
		period_ns = 0;
	if (period_ns == lcd->run_period_ns && high_ns == lcd->run_high_ns)
		return;

	lcdot_sync(lcd, now);
	if (lcd->powered && lcd->run_period_ns && !period_ns) {
		rule_break(lcd->log, LCDOT_NO_CLOCK, now, 0);
		lcd->stop_noted = true;
		lcd->pause_noted = true;
	}
	lcd->run_start = now;
	lcd->run_period_ns = period_ns;
	lcd->run_high_ns = high_ns;
	lcd->period_ns = period_ns;
	check_running_clock(lcd, now);
}

bool lcdot_clock_level(const struct lcdot *lcd, s64 now)
{
	/* Counting from a recent rise keeps the division short on a 32-bit CPU. */
	s64 rise = lcd->sampled_at - (lcd->rising ? 0 : lcd->run_high_ns);

	if (!lcd->run_period_ns)
		return lcd->clock;
	if (rise < lcd->run_start)
		rise = lcd->run_start;
	return (now - rise) % lcd->run_period_ns < lcd->run_high_ns;
}

/* Pauses stretch single periods, so the clock's own is the shortest of some. It may change. */
static void note_period(struct lcdot *lcd, s64 now, s64 period)
{
	if (!lcd->periods++ || period < lcd->shortest_ns)
		lcd->shortest_ns = period;
	if (lcd->periods < CLOCK_PERIODS && lcd->period_ns && period >= lcd->period_ns)
		return;

	lcd->periods %= CLOCK_PERIODS;
	if (lcd->period_ns == lcd->shortest_ns)
		return;
	lcd->period_ns = lcd->shortest_ns;
	if (lcd->powered && lcd->frequency_set)
		check_frequency(lcd, now);
}

/* One edge of a clock that comes edge by edge. */
void lcdot_clock(struct lcdot *lcd, s64 now, bool level)
{
	if (level == lcd->clock)
		return;

	check_pause(lcd, now);
	if (lcd->powered)
		rule_at_least(lcd->log, LCDOT_CLOCK_RATE, now, now - lcd->edge_at, PHASE_MIN_NS);
	clock_moved(lcd, now);
	lcd->clock = level;
	if (level != lcd->rising)
		return;

	if (lcd->sampled_at != LONG_AGO)
		note_period(lcd, now, now - lcd->sampled_at);
	if (lcd->powered && lcd->bits && lcd->period_ns > PERIOD_MAX_NS)
		rule_break(lcd->log, LCDOT_CLOCK_RATE, now, lcd->period_ns);
	sample(lcd, now);
}

void lcdot_data(struct lcdot *lcd, s64 now, bool level)
{
	if (level == lcd->data)
		return;

	lcdot_sync(lcd, now);
	if (lcd->powered)
		rule_at_least(lcd->log, LCDOT_HOLD, now, now - lcd->sampled_at, HOLD_NS);
	lcd->data = level;
	lcd->data_at = now;
}

void lcdot_power(struct lcdot *lcd, s64 now, bool on)
{
	if (on == lcd->powered)
		return;

	lcdot_sync(lcd, now);
	lcd->powered = on;
	lcd->powered_at = now;
	lcd->upset = false;
	reset(lcd);
	if (on && now - lcd->edge_at > STOPPED_NS) {
		rule_break(lcd->log, LCDOT_NO_CLOCK, now, 0);
		lcd->stop_noted = true;
		lcd->pause_noted = true;
	}
	check_running_clock(lcd, now);
}

void lcdot_power_dip(struct lcdot *lcd, s64 now)
{
	lcdot_sync(lcd, now);
	reset(lcd);
	lcd->upset = true;
}

/* Table 5.5: the bits of RAM run from the right of each row to its left. */
void lcdot_draw(const struct lcdot *lcd, struct glass *glass, u32 module)
{
	if (!lcd->powered)
		return;

	glass->backlight[module] = colours[find_colour(lcd->colour)].rgb;
	if (!is_set_up(lcd))
		return;
	for (int bit = 0; bit < LCDOT_RAM_SIZE * 8; bit++)
		if (lcd->ram[bit / 8] >> bit % 8 & 1)
			glass_module_row(glass, module, bit / 36)[35 - bit % 36] = GLASS_DARK;
}
