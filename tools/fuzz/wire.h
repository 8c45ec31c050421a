/* SPDX-License-Identifier: GPL-2.0 */
/* An ideal wire from the drivers' plans to the panel models, whose names it keeps apart. */
#ifndef FUZZ_WIRE_H
#define FUZZ_WIRE_H

#include "models/glass.h"

struct hd44780_module;
struct hd44780_step;

void wire_start_hd44780(const struct hd44780_module *module);
void wire_send_steps(const struct hd44780_step *steps, unsigned int count);
void wire_start_lb524(void);
bool wire_is_lb524(void);
void wire_send_bytes(const u8 *bytes, unsigned int count);
/* Aborts if a rule has been broken. */
const struct glass *wire_glass(void);

#endif
