/* SPDX-License-Identifier: GPL-2.0 */
/* Reads one-bit signals from a value change dump. */
#ifndef LCDSIM_VCD_H
#define LCDSIM_VCD_H

#include <stdio.h>

#include "models/portable.h"

#define VCD_MAX_SIGNALS	16

struct vcd_sample {
	s64 at;			/* ns */
	u32 levels;		/* bit n is the nth name asked for */
};

struct vcd {
	struct vcd_sample *samples;	/* the first, each change, and the end; for free() */
	size_t count;
	u32 found;		/* which of the names the file has */
	s64 resolution_ns;	/* the largest step that all times are multiples of */
	char error[128];
};

/* Names are matched without regard to case; NULL skips a bit. Returns false with an error. */
bool vcd_read(struct vcd *vcd, FILE *file, const char *const names[VCD_MAX_SIGNALS]);

#endif
