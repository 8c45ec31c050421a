/* SPDX-License-Identifier: GPL-2.0 */
/* A panel's buttons, as the names of LCDd's keys. */
#ifndef LCDPROC_KEYS_H
#define LCDPROC_KEYS_H

#include <stdbool.h>

/* The next key, or NULL. With @grab, no other program gets the buttons, nor does the console. */
const char *keys_next(int panel, bool grab);
void keys_close(void);

#endif
