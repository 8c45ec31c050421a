// SPDX-License-Identifier: GPL-2.0
/* Finds a panel's pins in a logic analyser's capture, has it played, and says what it lacks. */
#include <err.h>
#include <stdlib.h>
#include <strings.h>

#include "models/hd44780.h"
#include "play.h"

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

/* The signals that are both high and low at some time */
static u32 moving_signals(const struct vcd *vcd)
{
	u32 moved = 0;

	for (size_t i = 1; i < vcd->count; i++)
		moved |= vcd->samples[i].levels ^ vcd->samples[0].levels;
	return moved;
}

static void name_still_pins(const struct panel *panel, u32 still, struct doubts *doubts)
{
	char pins[VCD_MAX_SIGNALS * 5] = "";

	for (int pin = 0; panel->pins[pin]; pin++)
		if (still & BIT(pin))
			strcat(strcat(pins, *pins ? ", " : ""), panel->pins[pin]);
	snprintf(doubts->unjudged, sizeof(doubts->unjudged),
		 "too little to judge: %s never moved; check the probes and --wire", pins);
}

static void read_capture(struct run *run, const struct panel *panel, const char *path, FILE *file)
{
	const char *names[VCD_MAX_SIGNALS];
	u32 needed = panel->needed | name_signals(run->how, panel, names);

	if (!vcd_read(&run->vcd, file, names))
		errx(EXIT_TROUBLE, "%s: %s", path, run->vcd.error);
	for (int pin = 0; panel->pins[pin]; pin++)
		if (needed & ~run->vcd.found & BIT(pin))
			errx(EXIT_TROUBLE, "%s: no signal for pin %s; name it with --wire %s=SIGNAL",
			     path, panel->pins[pin], panel->pins[pin]);

	run->moved = moving_signals(&run->vcd);
	run->must_move = panel->needed;
	/* Without an edge, the whole capture would pass for a single sample. */
	if (!run->moved)
		run->vcd.resolution_ns = 0;
}

void replay(const struct replay *how, const char *path, struct glass *glass, struct rule_log *log,
	    struct doubts *doubts)
{
	struct run run = { .how = how, .glass = glass, .log = log, .doubts = doubts };
	const struct panel *panel = panels;
	FILE *file = strcmp(path, "-") ? fopen(path, "r") : stdin;

	if (!file)
		err(EXIT_TROUBLE, "%s", path);
	while (strcmp(panel->name, how->panel))
		if (++panel == panels + ARRAY_SIZE(panels))
			errx(EXIT_TROUBLE, "--panel must be hd44780, lb524, lcdot24 or nkk36x24");
	if (how->raw && panel->play != play_lb524)
		errx(EXIT_TROUBLE, "--bytes goes with --panel lb524");

	if (how->raw) {
		play_lb524_bytes(&run, file);
		if (ferror(file))
			err(EXIT_TROUBLE, "%s", path);
	} else {
		read_capture(&run, panel, path, file);
		panel->play(&run);
		free(run.vcd.samples);
	}
	fclose(file);

	if (run.must_move & ~run.moved)
		name_still_pins(panel, run.must_move & ~run.moved, doubts);
	else if (run.lacks)
		snprintf(doubts->unjudged, sizeof(doubts->unjudged), "too little to judge: %s",
			 run.lacks);
}
