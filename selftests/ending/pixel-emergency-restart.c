// SPDX-License-Identifier: GPL-2.0
/* An emergency restart shuts no device down, and still cuts every enable line. */
#include "lib/ending.h"

int main(void)
{
	bench_begin();
	light_panels_with_enable_lines();
	write_file("/proc/sysrq-trigger", "b");
	fail("the machine is still running");
}
