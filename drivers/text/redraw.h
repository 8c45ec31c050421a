/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_REDRAW_H
#define AUXLCD_REDRAW_H

#include "screen.h"

unsigned int auxlcd_redraw_merge(struct auxlcd_screen *wanted, const struct auxlcd_screen *draft);
bool auxlcd_redraw_has_text(const struct auxlcd_screen *screen);
void auxlcd_redraw_end(struct auxlcd_screen *wanted);

#endif
