/* SPDX-License-Identifier: GPL-2.0 */
/* The plugin that romanises, through ICU. That is large, so lcdctl also works without it. */
#ifndef LCDCTL_SCRIPT_H
#define LCDCTL_SCRIPT_H

#include "lcdctl.h"

/* No letter becomes more than this many, as Щ does. */
#define ROMANISED_MAX	4

/* A Greek or Cyrillic word of @length letters, in ASCII. */
wchar_t *romanise(const wchar_t *word, int length);

#endif
