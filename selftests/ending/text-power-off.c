// SPDX-License-Identifier: GPL-2.0
/* At power-off, the panels that ask for it are cleared and darkened, and no others. */
#include <sys/reboot.h>

#include "lib/text.h"

static void show_and_expect(const char *rig, const char *regex)
{
	show(text_up(rig), "Running\033[L*");
	printf("EXPECT final %s: .* %s\n", rig, regex);
	fflush(stdout);
}

int main(void)
{
	bench_begin();
	show_and_expect("hd-20x4", "lit=1 .* first_code=82 ");
	show_and_expect("hd-timeout", "lit=0 .* first_code=32 half_byte=0");

	show_and_expect("hd-i2c", "lit=0 .* first_code=32 half_byte=0");
	write_file(text_attribute("clear_at_power_off"), "1");
	show_and_expect("hd-backlight", "lit=0 .* first_code=32 half_byte=0");
	write_file(text_attribute("clear_at_power_off"), "1");
	show_and_expect("lb-plain", "mid_command=0 first_code=32");
	write_file(text_attribute("clear_at_power_off"), "1");

	reboot(RB_POWER_OFF);
	fail("reboot: %m");
}
