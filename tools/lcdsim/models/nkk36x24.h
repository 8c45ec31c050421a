/* SPDX-License-Identifier: GPL-2.0 */
/* A chain of NKK 36x24 SmartDisplays. */
#ifndef LCDSIM_NKK36X24_H
#define LCDSIM_NKK36X24_H

#include "glass.h"
#include "rules.h"

#define NKK_SCP		BIT(0)
#define NKK_DIN		BIT(1)
#define NKK_LP		BIT(2)
#define NKK_FLM		BIT(3)
#define NKK_VLC		BIT(4)

#define NKK_CHAIN_BYTES	(GLASS_MAX_MODULES * 5)

struct nkk {
	struct rule_log *log;
	u32 modules;
	s64 slack_ns;		/* how far a time may be off, as in a sampled capture */

	u32 pins;
	s64 scp_fell_at, lp_rose_at, flm_at, latched_at, vlc_at;
	bool long_noted, stall_noted;

	/* The shift registers: a ring of whole bytes, and the bits since */
	u8 ring[NKK_CHAIN_BYTES];
	u32 oldest;
	u8 partial, partial_bits;
	u32 shifted;		/* bits since the last LP */

	/* The eye averages the last three times that each row was driven */
	u8 seen[GLASS_MODULE_HEIGHT][GLASS_DARK][NKK_CHAIN_BYTES];
	u8 newest[GLASS_MODULE_HEIGHT];
	u32 row, rows;		/* the next row, and how many the last frame had */
	u32 flm_rows;		/* how many in a row were latched with FLM high */
	bool joined;		/* the scan may have begun before the model saw it */
	bool uneven;

	/* Measurements; periods count while VLC is on */
	u64 latches, frames;
	u64 uneven_frames;	/* whose rows were not all alike */
	s64 shortest_ns, longest_ns, changed_at;
};

void nkk_init(struct nkk *nkk, struct rule_log *log, u32 modules);
void nkk_join(struct nkk *nkk, s64 now, u32 pins);
void nkk_pins(struct nkk *nkk, s64 now, u32 pins);
void nkk_shift_bytes(struct nkk *nkk, s64 now, const u8 *bytes, u32 count, s64 bit_ns, u32 mode);
void nkk_sync(struct nkk *nkk, s64 now);
void nkk_glass(const struct nkk *nkk, struct glass *glass, u32 across);

#endif
