/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FUZZ_FUZZ_H
#define FUZZ_FUZZ_H

#include "kernel.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size);

#endif
