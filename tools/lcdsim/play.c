// SPDX-License-Identifier: GPL-2.0
/* Plays a capture into a panel's model, and sees whether it held enough to judge. */
#include "models/hd44780.h"
#include "models/lb524.h"
#include "models/lcdot24.h"
#include "models/nkk36x24.h"
#include "play.h"

#define LB524_BIT_NS	(1000 * MS / LB524_BAUD)
/* A host that is silent for this long in mid-command has dropped that command. */
#define LB524_DROPPED_NS	(100 * MS)

#define LCDOT_CLK	BIT(0)
#define LCDOT_DATA	BIT(1)
#define LCDOT_VCC	BIT(2)
#define LCDOT_PHASE_MAX_NS	(20 * US)
#define LCDOT_WORD_BITS		12
/* Only a packet's first word is low for ten bits: its start bit, its byte and its parity. */
#define LCDOT_START_ZEROS	10
/* The most low bits that can come before the next packet: those of a whole picture */
#define LCDOT_PACKET_ZEROS	((LCDOT_RAM_SIZE + 3) * LCDOT_START_ZEROS)

#define for_each_sample(sample, run) \
	for (const struct vcd_sample *sample = (run)->vcd.samples; \
	     sample < (run)->vcd.samples + (run)->vcd.count; sample++)

static void assume(struct run *run, const char *note)
{
	run->doubts->assumed[run->doubts->assumed_count++] = note;
}

/* When one of @pins first changes. One of them must do so. */
static s64 first_edge(const struct run *run, u32 pins)
{
	const struct vcd_sample *sample = run->vcd.samples;

	while (!((sample->levels ^ run->vcd.samples[0].levels) & pins))
		sample++;
	return sample->at;
}

void play_hd44780(struct run *run)
{
	/* The controller pulls up the data lines that are not wired. */
	u32 idle = ~run->vcd.found & (HD44780_DATA | HD44780_LED);
	bool eight_lines = !(idle & HD44780_DATA), was_on = false;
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
	for_each_sample(sample, run) {
		hd44780_pins(&lcd, sample->at, sample->levels | idle, 0);
		was_on |= lcd.chips[0].on && !lcd.chips[0].eight_bit;
	}
	hd44780_glass(&lcd, run->glass);

	/* On eight lines, a set-up and a row of ASCII never raise D7. */
	if (eight_lines)
		run->must_move &= ~BIT(7);
	if (lcd.columns * lcd.rows > 80)
		run->must_move |= HD44780_E2;
	if (!lcd.characters)
		run->lacks = "no character was written";
	else if (!eight_lines && !was_on)
		run->lacks = "the panel was not set up for four data lines; start the capture before the driver loads";
}

static void finish_lb524(struct run *run, const struct lb524 *lcd)
{
	lb524_glass(lcd, run->glass);
	if (lcd->bytes == lcd->length)
		run->lacks = "no whole character or command was sent";
}

/* 8N1 at logic level: each bit is read in its middle. */
void play_lb524(struct run *run)
{
	s64 next = 0, end = run->vcd.samples[run->vcd.count - 1].at;
	bool level = run->vcd.samples[0].levels & 1;
	struct lb524 lcd;
	u32 word = 0, bits = 0;

	lb524_init(&lcd, run->log, LONG_AGO);
	if (!level && run->moved)
		lb524_line_break(&lcd, first_edge(run, 1), run->vcd.samples[0].at);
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
	if (end - next > LB524_DROPPED_NS)
		lb524_line_closed(&lcd, end);
	finish_lb524(run, &lcd);
}

void play_lb524_bytes(struct run *run, FILE *file)
{
	struct lb524 lcd;
	s64 now = 0;

	lb524_init(&lcd, run->log, LONG_AGO);
	for (int byte; (byte = getc(file)) != EOF; now += 10 * LB524_BIT_NS)
		lb524_receive(&lcd, now, byte);
	lb524_line_closed(&lcd, now);
	finish_lb524(run, &lcd);
}

/* Whether the display had its clock and its power before the capture began */
static bool lcdot_was_running(const struct run *run)
{
	const struct vcd_sample *first = run->vcd.samples;

	if (!(run->moved & LCDOT_CLK) || run->vcd.found & ~first->levels & LCDOT_VCC)
		return false;
	return first_edge(run, LCDOT_CLK) - first->at <= LCDOT_PHASE_MAX_NS;
}

/*
 * If the capture begins inside a packet, returns when the next packet's start bit begins.
 * Returns LONG_AGO if it begins with a start word or a word's time of rest, or if more comes
 * first than one packet can hold.
 */
static s64 lcdot_end_of_cut_packet(const struct run *run)
{
	u32 before = run->vcd.samples[0].levels, bits = 0, zeros = 0, in_a_row = 0;
	s64 fell_at = LONG_AGO;

	for_each_sample(sample, run) {
		u32 fell = before & ~sample->levels;

		if (fell & LCDOT_CLK) {
			bits++;
			zeros += !(before & LCDOT_DATA);
			in_a_row = before & LCDOT_DATA ? 0 : in_a_row + 1;
		}
		if ((bits == LCDOT_WORD_BITS && !zeros) || zeros - in_a_row > LCDOT_PACKET_ZEROS)
			break;
		if (in_a_row == LCDOT_START_ZEROS)
			return zeros > in_a_row ? fell_at : LONG_AGO;
		if (fell & LCDOT_DATA)
			fell_at = sample->at;
		before = sample->levels;
	}
	return LONG_AGO;
}

void play_lcdot24(struct run *run)
{
	const struct vcd_sample *first = run->vcd.samples;
	bool has_vcc = run->vcd.found & LCDOT_VCC, was_powered = false;
	s64 deaf_until = LONG_AGO;
	struct lcdot lcd;

	lcdot_init(&lcd, run->log);
	lcd.clock = first->levels & LCDOT_CLK;
	if (!has_vcc)
		assume(run, "the capture has no vcc, so the order of power and clock was not judged");
	if (lcdot_was_running(run)) {
		deaf_until = lcdot_end_of_cut_packet(run);
		lcdot_join(&lcd, first->at, deaf_until != LONG_AGO);
	}
	if (deaf_until != LONG_AGO)
		assume(run, "the capture begins in mid-packet, so that packet and the set-up were not judged");

	for_each_sample(sample, run) {
		lcdot_clock(&lcd, sample->at, sample->levels & LCDOT_CLK);
		lcdot_data(&lcd, sample->at, sample->levels & LCDOT_DATA || sample->at < deaf_until);
		lcdot_power(&lcd, sample->at,
			    has_vcc ? sample->levels & LCDOT_VCC : lcd.edge_at != LONG_AGO);
		lcdot_sync(&lcd, sample->at);
		was_powered |= lcd.powered;
	}
	glass_init_modules(run->glass, GLASS_LCDOT24, 1, 1);
	lcdot_draw(&lcd, run->glass, 0);

	if (has_vcc && !was_powered)
		run->must_move |= LCDOT_VCC;
	if (!lcd.packets)
		run->lacks = "no whole packet was sent to a display that had power";
}

/*
 * Without a probe on VLC, it counts as on from the first frame. If FLM is dead, that is after 24
 * rows, and if LP is, from the first edge.
 */
static bool nkk_vlc_is_assumed(const struct run *run, const struct nkk *nkk, u32 levels)
{
	if (run->vcd.found & NKK_VLC)
		return false;
	if (!(run->moved & NKK_LP))
		return levels != run->vcd.samples[0].levels;
	return nkk->frames || nkk->latches >= GLASS_MODULE_HEIGHT;
}

void play_nkk36x24(struct run *run)
{
	const struct vcd_sample *first = run->vcd.samples;
	u32 assumed = 0;
	static struct nkk nkk;

	if (!(run->vcd.found & NKK_VLC))
		assume(run, "the capture has no vlc, so the order of VLC and scan was not judged");
	else if (!(first->levels & NKK_VLC))
		run->must_move |= NKK_VLC;

	nkk_init(&nkk, run->log, run->how->modules);
	nkk.slack_ns = run->vcd.resolution_ns;
	nkk_join(&nkk, first->at, first->levels);
	for_each_sample(sample, run) {
		nkk_pins(&nkk, sample->at, sample->levels | assumed);
		if (!assumed && nkk_vlc_is_assumed(run, &nkk, sample->levels)) {
			assumed = NKK_VLC;
			nkk_pins(&nkk, sample->at, sample->levels | assumed);
		}
		nkk_sync(&nkk, sample->at);
	}
	nkk_glass(&nkk, run->glass, run->how->modules);

	if (!nkk.frames || !nkk.longest_ns)
		run->lacks = "no frame was scanned while VLC was on";
}
