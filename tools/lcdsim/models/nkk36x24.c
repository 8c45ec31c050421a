// SPDX-License-Identifier: GPL-2.0
/*
 * NKK's LCD 36x24, from its application notes. Their timing diagram is lost,
 * so these are assumed: Din is taken as SCP falls, a row is latched as LP
 * falls, and LP's width and FLM's set-up and hold are 1 us.
 */
#ifdef __KERNEL__
#include <linux/sched.h>
#endif

#include "nkk36x24.h"

#define ROW_MIN_NS	(700 * US)	/* section 8 */
#define ROW_MAX_NS	(1200 * US)
#define STALL_NS	(10 * MS)	/* the notes say only "a long time" */
#define SCP_PERIOD_NS	166		/* section 4 */
#define LP_WIDTH_NS	1000
#define FLM_SETUP_NS	1000
#define FLM_HOLD_NS	1000

void nkk_init(struct nkk *nkk, struct rule_log *log, u32 modules)
{
	memset(nkk, 0, sizeof(*nkk));
	nkk->log = log;
	nkk->modules = modules;
	nkk->pins = NKK_SCP;
	nkk->scp_fell_at = LONG_AGO;
	nkk->flm_at = LONG_AGO;
	nkk->latched_at = LONG_AGO;
	nkk->row = GLASS_MODULE_HEIGHT;
}

/*
 * The pins are first seen at @now, perhaps in mid-row. So the first row is judged only for being
 * too long, and the first FLM may take a frame to come.
 */
void nkk_join(struct nkk *nkk, s64 now, u32 pins)
{
	nkk->joined = true;
	nkk->pins = pins;
	nkk->lp_rose_at = LONG_AGO;
	nkk->vlc_at = now;
}

static u32 chain_bytes(const struct nkk *nkk)
{
	return nkk->modules * 5;
}

static void push_byte(struct nkk *nkk, u8 byte)
{
	nkk->ring[nkk->oldest] = byte;
	if (++nkk->oldest == chain_bytes(nkk))
		nkk->oldest = 0;
}

static void shift_bit(struct nkk *nkk, bool bit)
{
	nkk->shifted++;
	nkk->partial = nkk->partial << 1 | bit;
	if (++nkk->partial_bits == 8) {
		push_byte(nkk, nkk->partial);
		nkk->partial_bits = 0;
	}
}

/* Bytes from an SPI controller in @mode, top bit first. */
void nkk_shift_bytes(struct nkk *nkk, s64 now, const u8 *bytes, u32 count, s64 bit_ns, u32 mode)
{
	rule_at_least(nkk->log, NKK_CLOCK_RATE, now, bit_ns, SCP_PERIOD_NS);
	if (mode != 2)
		rule_break(nkk->log, NKK_CLOCK_IDLE, now, mode);
	/* After a stray edge, the bytes no longer line up with those of the ring. */
	if (nkk->partial_bits) {
		for (u32 bit = 0; bit < count * 8; bit++)
			shift_bit(nkk, bytes[bit / 8] & 0x80 >> bit % 8);
		return;
	}
	for (u32 i = 0; i < count; i++)
		push_byte(nkk, bytes[i]);
	nkk->shifted += count * 8;
}

/* The bits in the chain, in the order in which they were shifted. */
static void read_chain(const struct nkk *nkk, u8 *out)
{
	u32 size = chain_bytes(nkk), tail = size - nkk->oldest, n = nkk->partial_bits;

	memcpy(out, nkk->ring + nkk->oldest, tail);
	memcpy(out + tail, nkk->ring, nkk->oldest);
	for (u32 i = 0; n && i < size; i++)
		out[i] = out[i] << n |
			 (i + 1 < size ? out[i + 1] >> (8 - n) : nkk->partial & 0xff >> (8 - n));
}

/* Bring the model up to @now: the same row has been driven since the last LP. */
void nkk_sync(struct nkk *nkk, s64 now)
{
	s64 held = now - (nkk->latched_at > nkk->vlc_at ? nkk->latched_at : nkk->vlc_at);

	if (!(nkk->pins & NKK_VLC))
		return;
	if (held > ROW_MAX_NS + nkk->slack_ns && !nkk->long_noted) {
		rule_break(nkk->log, NKK_ROW_LONG, now, held);
		nkk->long_noted = true;
	}
	if (held > STALL_NS && !nkk->stall_noted) {
		rule_break(nkk->log, NKK_STALL, now, held);
		nkk->stall_noted = true;
	}
}

static void lasted(struct nkk *nkk, enum rule_id id, s64 now, s64 since, s64 least)
{
	rule_at_least(nkk->log, id, now, now - since, least - nkk->slack_ns);
}

static void check_row(struct nkk *nkk, s64 now)
{
	bool began_unseen = nkk->joined && !nkk->latches;
	bool awaits_flm = nkk->joined && nkk->latches < GLASS_MODULE_HEIGHT - 1;
	s64 period = now - nkk->latched_at;

	nkk_sync(nkk, now);
	if (nkk->shifted && nkk->shifted < chain_bytes(nkk) * 8 && !began_unseen)
		rule_break(nkk->log, NKK_HALF_ROW, now, nkk->shifted);
	if (nkk->row == GLASS_MODULE_HEIGHT && !(nkk->pins & NKK_FLM) && !awaits_flm)
		rule_break(nkk->log, NKK_NO_FLM, now, 0);
	if (nkk->flm_rows > GLASS_MODULE_HEIGHT)
		rule_break(nkk->log, NKK_FLM_STUCK, now, 0);
	if (nkk->latched_at < nkk->vlc_at)
		return;

	lasted(nkk, NKK_ROW_SHORT, now, nkk->latched_at, ROW_MIN_NS);
	if (!nkk->shortest_ns || period < nkk->shortest_ns)
		nkk->shortest_ns = period;
	if (period > nkk->longest_ns)
		nkk->longest_ns = period;
}

static void drive_row(struct nkk *nkk, s64 now, u32 y)
{
	const u8 *before = nkk->seen[y][nkk->newest[y]];
	u8 *row;

	nkk->newest[y] = (nkk->newest[y] + 1) % GLASS_DARK;
	row = nkk->seen[y][nkk->newest[y]];
	read_chain(nkk, row);
	/* The first four bits of a module reach no dot. */
	for (u32 i = 0; i < chain_bytes(nkk); i += 5)
		row[i] &= 0x0f;
	if (memcmp(row, before, chain_bytes(nkk)))
		nkk->changed_at = now;
	if (memcmp(row, nkk->seen[0][nkk->newest[0]], chain_bytes(nkk)))
		nkk->uneven = true;
}

/* Section 7 */
static void latch(struct nkk *nkk, s64 now)
{
	lasted(nkk, NKK_LP_WIDTH, now, nkk->lp_rose_at, LP_WIDTH_NS);
	lasted(nkk, NKK_FLM_SETUP, now, nkk->flm_at, FLM_SETUP_NS);
	if (!(nkk->pins & NKK_SCP))
		rule_break(nkk->log, NKK_CLOCK_IDLE, now, 0);
	nkk->flm_rows = nkk->pins & NKK_FLM ? nkk->flm_rows + 1 : 0;
	if (nkk->pins & NKK_VLC)
		check_row(nkk, now);

	if (nkk->pins & NKK_FLM) {
		nkk->rows = nkk->row;
		nkk->row = 0;
		nkk->frames++;
		nkk->uneven_frames += nkk->uneven;
		nkk->uneven = false;
	}
	if (nkk->row < GLASS_MODULE_HEIGHT)
		drive_row(nkk, now, nkk->row++);

	nkk->latches++;
	nkk->latched_at = now;
	nkk->shifted = 0;
	nkk->long_noted = false;
	nkk->stall_noted = false;
}

void nkk_pins(struct nkk *nkk, s64 now, u32 pins)
{
	u32 rose = pins & ~nkk->pins, fell = nkk->pins & ~pins;
	bool lp_is_unseen = nkk->joined && now - nkk->vlc_at < ROW_MAX_NS && !nkk->latches;

	if (fell & NKK_SCP) {
		lasted(nkk, NKK_CLOCK_RATE, now, nkk->scp_fell_at, SCP_PERIOD_NS);
		if ((rose | fell) & NKK_DIN && !nkk->slack_ns)
			rule_break(nkk->log, NKK_CLOCK_IDLE, now, 0);
		nkk->scp_fell_at = now;
		shift_bit(nkk, pins & NKK_DIN);
	}
	if (rose & NKK_LP)
		nkk->lp_rose_at = now;
	if (fell & NKK_LP)
		latch(nkk, now);
	if ((rose | fell) & NKK_FLM) {
		lasted(nkk, NKK_FLM_HOLD, now, nkk->latched_at, FLM_HOLD_NS);
		nkk->flm_at = now;
	}
	if (fell & NKK_VLC)
		nkk_sync(nkk, now);
	if (rose & NKK_VLC && now - nkk->latched_at > STALL_NS && !lp_is_unseen)
		rule_break(nkk->log, NKK_NO_SCAN, now, now - nkk->latched_at);
	if ((rose | fell) & NKK_VLC)
		nkk->vlc_at = now;
	nkk->pins = pins;
}

/* Section 7: the last bit shifted is the left pixel of the first module. */
void nkk_glass(const struct nkk *nkk, struct glass *glass, u32 across)
{
	glass_init_modules(glass, GLASS_NKK36X24, nkk->modules, across);
	if (!(nkk->pins & NKK_VLC))
		return;

	for (u32 y = 0; y < nkk->rows; y++) {
#ifdef __KERNEL__
		/* Or looking at a long chain would hold up the thread that feeds it. */
		cond_resched();
#endif
		for (u32 module = 0; module < nkk->modules; module++) {
			u8 *dots = glass_module_row(glass, module, y);

			for (u32 x = 0; x < GLASS_MODULE_WIDTH; x++) {
				u32 bit = (nkk->modules - module) * 40 - 1 - x;

				for (int i = 0; i < GLASS_DARK; i++)
					dots[x] += nkk->seen[y][i][bit / 8] >> (7 - bit % 8) & 1;
			}
		}
	}
}
