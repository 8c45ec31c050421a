// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

#include "vcd.h"

#define WORD_SIZE	256
/* Leaves the models room to add and subtract times. */
#define LATEST_NS	(1LL << 58)

struct reader {
	struct vcd *vcd;
	FILE *file;
	const char *const *names;
	char word[WORD_SIZE];
	unsigned long line;
	char ids[VCD_MAX_SIGNALS][WORD_SIZE];
	s64 tick_fs;
	struct vcd_sample now;
	bool started;
	size_t room;
};

static bool refuse(struct reader *r, const char *why)
{
	snprintf(r->vcd->error, sizeof(r->vcd->error), "line %lu: %s", r->line, why);
	return false;
}

/* A word that is too long is cut short. */
static bool next_word(struct reader *r)
{
	size_t length = 0;
	int c;

	while (isspace(c = getc(r->file)))
		r->line += c == '\n';
	for (; c != EOF && !isspace(c); c = getc(r->file))
		if (length < WORD_SIZE - 1)
			r->word[length++] = c;
	ungetc(c, r->file);
	r->word[length] = '\0';
	return length;
}

static bool skip_section(struct reader *r)
{
	while (strcmp(r->word, "$end"))
		if (!next_word(r))
			return refuse(r, "$end is missing");
	return true;
}

static bool read_timescale(struct reader *r)
{
	static const char *const units[] = { "fs", "ps", "ns", "us", "ms", "s" };
	char *unit;
	s64 tick;

	next_word(r);
	tick = strtoll(r->word, &unit, 10);
	if (!*unit && next_word(r))
		unit = r->word;
	if (tick < 1 || tick > 1000)
		return refuse(r, "$timescale needs a number from 1 to 1000");
	for (size_t i = 0; i < ARRAY_SIZE(units); i++) {
		tick *= i ? 1000 : 1;
		if (!strcmp(unit, units[i])) {
			r->tick_fs = tick;
			return skip_section(r);
		}
	}
	return refuse(r, "$timescale has no known unit");
}

/* $var TYPE WIDTH ID NAME $end */
static bool read_variable(struct reader *r)
{
	char fields[4][WORD_SIZE];

	for (int i = 0; i < 4; i++) {
		if (!next_word(r) || !strcmp(r->word, "$end"))
			return refuse(r, "$var needs a type, a width, an id and a name");
		strcpy(fields[i], r->word);
	}
	for (int i = 0; i < VCD_MAX_SIGNALS; i++) {
		if (!r->names[i] || strcasecmp(fields[3], r->names[i]))
			continue;
		if (strcmp(fields[1], "1"))
			return refuse(r, "a signal must be one bit wide");
		strcpy(r->ids[i], fields[2]);
		r->vcd->found |= BIT(i);
	}
	return skip_section(r);
}

static s64 gcd(s64 a, s64 b)
{
	return b ? gcd(b, a % b) : a;
}

static bool keep_sample(struct reader *r, bool even_if_same)
{
	struct vcd *vcd = r->vcd;

	if (!r->started ||
	    (vcd->count && !even_if_same && vcd->samples[vcd->count - 1].levels == r->now.levels))
		return true;
	if (vcd->count == r->room) {
		struct vcd_sample *more;

		r->room = r->room * 2 + 1024;
		more = reallocarray(vcd->samples, r->room, sizeof(*more));
		if (!more)
			return refuse(r, "out of memory");
		vcd->samples = more;
	}
	vcd->samples[vcd->count++] = r->now;
	vcd->resolution_ns = gcd(vcd->resolution_ns, r->now.at - vcd->samples[0].at);
	return true;
}

static bool read_time(struct reader *r)
{
	char *end;
	s64 ticks = strtoll(r->word + 1, &end, 10);
	double ns = (double)ticks * r->tick_fs / 1e6;

	if (!r->tick_fs)
		return refuse(r, "a time comes before $timescale");
	if (*end || !isdigit((u8)r->word[1]) || ns > LATEST_NS)
		return refuse(r, "not a usable time");
	if ((s64)ns < r->now.at)
		return refuse(r, "time runs backwards");
	if (!keep_sample(r, false))
		return false;
	r->now.at = ns;
	return true;
}

/* An unknown or floating signal keeps its level. */
static void set_level(struct reader *r, char value, const char *id)
{
	r->started = true;
	for (int i = 0; i < VCD_MAX_SIGNALS; i++)
		if (r->vcd->found & BIT(i) && (value == '0' || value == '1') &&
		    !strcmp(id, r->ids[i]))
			r->now.levels = (r->now.levels & ~BIT(i)) | (value - '0') << i;
}

static bool read_item(struct reader *r)
{
	char last = r->word[0] ? r->word[strlen(r->word) - 1] : 0;

	if (!strcmp(r->word, "$timescale"))
		return read_timescale(r);
	if (!strcmp(r->word, "$var"))
		return read_variable(r);
	if (!strncmp(r->word, "$dump", 5))
		return true;

	switch (tolower((u8)r->word[0])) {
	case '$':
		return skip_section(r);
	case '#':
		return read_time(r);
	case '0':
	case '1':
	case 'x':
	case 'z':
		set_level(r, r->word[0], r->word + 1);
		return true;
	case 'b':
	case 'r':
		if (!next_word(r))
			return refuse(r, "a value has no id");
		set_level(r, last, r->word);
		return true;
	default:
		return refuse(r, "not a value change dump");
	}
}

bool vcd_read(struct vcd *vcd, FILE *file, const char *const names[VCD_MAX_SIGNALS])
{
	struct reader r = { .vcd = vcd, .file = file, .names = names, .line = 1 };
	bool ok = true;

	*vcd = (struct vcd){ 0 };
	for (bool first = true; ok && next_word(&r); first = false) {
		if (first && !strncmp(r.word, "\xef\xbb\xbf", 3))
			memmove(r.word, r.word + 3, WORD_SIZE - 3);
		ok = read_item(&r);
	}
	if (ok && ferror(file))
		ok = refuse(&r, "the file cannot be read");
	if (ok && !r.started)
		ok = refuse(&r, "the file holds no values");
	if (ok && keep_sample(&r, true))
		return true;

	free(vcd->samples);
	vcd->samples = NULL;
	vcd->count = 0;
	return false;
}
