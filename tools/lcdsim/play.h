/* SPDX-License-Identifier: GPL-2.0 */
/* Plays a capture into the model of one kind of panel. */
#ifndef LCDSIM_PLAY_H
#define LCDSIM_PLAY_H

#include "lcdsim.h"
#include "vcd.h"

struct run {
	const struct replay *how;
	struct vcd vcd;
	u32 moved;		/* the pins that change at some time */
	u32 must_move;		/* those without which nothing passes; a player may adjust it */

	/* What a player leaves */
	struct glass *glass;
	struct rule_log *log;
	struct doubts *doubts;
	const char *lacks;	/* why the capture is too poor to pass, or NULL */
};

void play_hd44780(struct run *run);
void play_lb524(struct run *run);
void play_lb524_bytes(struct run *run, FILE *file);
void play_lcdot24(struct run *run);
void play_nkk36x24(struct run *run);

#endif
