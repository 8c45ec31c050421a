// SPDX-License-Identifier: GPL-2.0
/* A power-off leaves no dot panel powered. */
#include "lib/ending.h"

int main(void)
{
	bench_begin();
	light_a_max6957();
	light_all_panels();
	reboot(RB_POWER_OFF);
	fail("the machine is still running");
}
