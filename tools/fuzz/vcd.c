// SPDX-License-Identifier: GPL-2.0
/* lcdsim's reader of value change dumps. */
#include "../lcdsim/vcd.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	static const char *const names[VCD_MAX_SIGNALS] = { "e", "rs", NULL, "d4" };
	struct vcd vcd = { };
	FILE *file;

	if (!size)
		return -1;
	file = fmemopen((void *)data, size, "r");
	assert(file);

	if (vcd_read(&vcd, file, names)) {
		for (size_t i = 0; i < vcd.count; i++) {
			assert(!(vcd.samples[i].levels & ~vcd.found));
			assert(vcd.samples[i].at >= (i ? vcd.samples[i - 1].at : 0));
		}
		free(vcd.samples);
	} else {
		assert(vcd.error[0] && memchr(vcd.error, '\0', sizeof(vcd.error)));
	}
	fclose(file);
	return 0;
}
