// SPDX-License-Identifier: GPL-2.0
/* A panic cuts every enable line, and does what it can where there is only a regulator. */
#include "lib/ending.h"

int main(void)
{
	bench_begin();
	light_and_expect("lcdot-regulator", " vcc=1 clock=1");
	light_and_expect("nkk-regulator", " next_row=24 .* nkk-no-flm=");
	rig_forgive("nkk-row-short");
	rig_forgive("nkk-half-row");
	rig_forgive("nkk-no-flm");
	rig_forgive("nkk-stall");
	light_panels_with_enable_lines();
	write_file("/proc/sysrq-trigger", "c");
	fail("the machine is still running");
}
