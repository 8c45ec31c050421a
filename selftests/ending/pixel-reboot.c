// SPDX-License-Identifier: GPL-2.0
/* A reboot leaves no dot panel powered. */
#include "lib/ending.h"

int main(void)
{
	bench_begin();
	light_two_chains_on_one_rail();
	light_all_panels();
	reboot(RB_AUTOBOOT);
	fail("the machine is still running");
}
