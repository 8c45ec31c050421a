// SPDX-License-Identifier: GPL-2.0
/* Plays a logic analyser's capture into a panel's model. */
#include <err.h>
#include <stdlib.h>
#include <strings.h>

#include "lcdsim.h"
#include "models/hd44780.h"
#include "models/lb524.h"
#include "models/lcdot24.h"
#include "models/nkk36x24.h"
#include "vcd.h"

#define LB524_BIT_NS	(1000 * MS / LB524_BAUD)

struct run {
	const struct replay *how;
	struct vcd vcd;
	struct glass *glass;
	struct rule_log *log;
};

#define for_each_sample(sample, run) \
	for (const struct vcd_sample *sample = (run)->vcd.samples; \
	     sample < (run)->vcd.samples + (run)->vcd.count; sample++)

static void play_hd44780(struct run *run)
{
	/* The controller pulls up the data lines that are not wired. */
	u32 idle = ~run->vcd.found & (HD44780_DATA | HD44780_LED);
	struct hd44780 lcd;

	hd44780_init(&lcd, run->log);
	lcd.columns = run->how->columns;
	lcd.rows = run->how->rows;
	lcd.split = run->how->split;
	lcd.rom = run->how->rom;
	lcd.may_read = true;
	lcd.slack_ns = run->vcd.resolution_ns;
	lcd.pins = run->vcd.samples[0].levels | idle;
	/* The panel had power long before the capture began. */
	lcd.chips[0].executed = 2;
	lcd.chips[1].executed = 2;
	for_each_sample(sample, run)
		hd44780_pins(&lcd, sample->at, sample->levels | idle, 0);
	hd44780_glass(&lcd, run->glass);
}

/* 8N1 at logic level: each bit is read in its middle. */
static void play_lb524(struct run *run)
{
	s64 next = 0;
	bool level = run->vcd.samples[0].levels & 1;
	struct lb524 lcd;
	u32 word = 0, bits = 0;

	lb524_init(&lcd, run->log, LONG_AGO);
	for_each_sample(sample, run) {
		for (; bits && next <= sample->at; next += LB524_BIT_NS) {
			word = word >> 1 | level << 9;
			if (--bits)
				continue;
			if (level && !(word & 1))
				lb524_receive(&lcd, next, word >> 1);
			else
				lb524_line_format(&lcd, next, 0, false);
		}
		if (!bits && level && !(sample->levels & 1)) {
			bits = 10;
			next = sample->at + LB524_BIT_NS / 2;
		}
		level = sample->levels & 1;
	}
	lb524_glass(&lcd, run->glass);
}

static void play_lb524_bytes(struct run *run, FILE *file)
{
	struct lb524 lcd;
	s64 now = 0;

	lb524_init(&lcd, run->log, LONG_AGO);
	for (int byte; (byte = getc(file)) != EOF; now += 10 * LB524_BIT_NS)
		lb524_receive(&lcd, now, byte);
	lb524_line_closed(&lcd, now);
	lb524_glass(&lcd, run->glass);
}

static void play_lcdot24(struct run *run)
{
	enum { CLK = 1, DATA = 2, VCC = 4 };
	struct lcdot lcd;

	lcdot_init(&lcd, run->log);
	lcd.clock = run->vcd.samples[0].levels & CLK;
	for_each_sample(sample, run) {
		lcdot_clock(&lcd, sample->at, sample->levels & CLK);
		lcdot_data(&lcd, sample->at, sample->levels & DATA);
		lcdot_power(&lcd, sample->at,
			    run->vcd.found & VCC ? sample->levels & VCC : lcd.edge_at != LONG_AGO);
		lcdot_sync(&lcd, sample->at);
	}
	glass_init_modules(run->glass, GLASS_LCDOT24, 1, 1);
	lcdot_draw(&lcd, run->glass, 0);
}

static void play_nkk36x24(struct run *run)
{
	static struct nkk nkk;

	nkk_init(&nkk, run->log, run->how->modules);
	nkk.slack_ns = run->vcd.resolution_ns;
	for_each_sample(sample, run) {
		/* A capture starts in mid-scan, so VLC counts from the first whole frame. */
		u32 vlc = run->vcd.found & NKK_VLC ? sample->levels & NKK_VLC : NKK_VLC;

		nkk_pins(&nkk, sample->at, (sample->levels & ~NKK_VLC) | (nkk.frames ? vlc : 0));
		nkk_sync(&nkk, sample->at);
	}
	nkk_glass(&nkk, run->glass, run->how->modules);
}

static const struct panel {
	const char *name;
	void (*play)(struct run *run);
	u32 needed;
	const char *pins[VCD_MAX_SIGNALS];	/* in the order of the model's bits */
} panels[] = {
	{ "hd44780", play_hd44780, 0xf0 | HD44780_RS | HD44780_E,
	  { "d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7", "rs", "rw", "e", "e2", "led" } },
	{ "lb524", play_lb524, 0x1, { "rx" } },
	{ "lcdot24", play_lcdot24, 0x3, { "clk", "data", "vcc" } },
	{ "nkk36x24", play_nkk36x24, 0xf, { "scp", "din", "lp", "flm", "vlc" } },
};

/* Returns the pins that the user named, which the capture must then have. */
static u32 name_signals(const struct replay *how, const struct panel *panel, const char **names)
{
	u32 named = 0;

	memcpy(names, panel->pins, sizeof(panel->pins));
	for (int i = 0; i < how->wire_count; i++) {
		const char *wire = how->wires[i];
		size_t length = strcspn(wire, "=");
		int pin = 0;

		while (panel->pins[pin] &&
		       (strncasecmp(wire, panel->pins[pin], length) || panel->pins[pin][length]))
			pin++;
		if (!panel->pins[pin] || !wire[length])
			errx(EXIT_TROUBLE, "--wire %s: expected PIN=SIGNAL with a pin of the %s",
			     wire, panel->name);
		names[pin] = wire + length + 1;
		named |= BIT(pin);
	}
	/* Analysers call their channels D0, D1 ...: one that is taken is no data line. */
	for (int pin = 0; panel->pins[pin]; pin++)
		for (int other = 0; panel->pins[other] && !(named & BIT(pin)); other++)
			if (named & BIT(other) && !strcasecmp(names[other], panel->pins[pin]))
				names[pin] = NULL;
	return named;
}

void replay(const struct replay *how, const char *path, struct glass *glass, struct rule_log *log)
{
	struct run run = { .how = how, .glass = glass, .log = log };
	const struct panel *panel = panels;
	const char *names[VCD_MAX_SIGNALS];
	FILE *file = strcmp(path, "-") ? fopen(path, "r") : stdin;
	u32 needed;

	if (!file)
		err(EXIT_TROUBLE, "%s", path);
	while (strcmp(panel->name, how->panel))
		if (++panel == panels + ARRAY_SIZE(panels))
			errx(EXIT_TROUBLE, "--panel must be hd44780, lb524, lcdot24 or nkk36x24");
	if (how->raw && panel->play != play_lb524)
		errx(EXIT_TROUBLE, "--bytes goes with --panel lb524");

	if (how->raw) {
		play_lb524_bytes(&run, file);
		fclose(file);
		return;
	}

	needed = panel->needed | name_signals(how, panel, names);
	if (!vcd_read(&run.vcd, file, names))
		errx(EXIT_TROUBLE, "%s: %s", path, run.vcd.error);
	fclose(file);
	for (int pin = 0; panel->pins[pin]; pin++)
		if (needed & ~run.vcd.found & BIT(pin))
			errx(EXIT_TROUBLE, "%s: no signal for pin %s; name it with --wire %s=SIGNAL",
			     path, panel->pins[pin], panel->pins[pin]);
	panel->play(&run);
	free(run.vcd.samples);
}
