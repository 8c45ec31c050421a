// SPDX-License-Identifier: GPL-2.0
/* At power-off, the panels that ask for it are cleared and darkened, and no others. */
#include <sys/reboot.h>

#include "lib/text.h"

#define KEPT	"lit=1 .* first_code=82 "
#define BLANK	"lit=0 .* first_code=32 half_byte=0"

static void show_and_expect(const char *rig, bool ask_in_sysfs, const char *regex)
{
	show(text_up(rig), "Running\033[L*");
	if (ask_in_sysfs)
		write_file(text_attribute("clear_at_power_off"), "1");
	printf("EXPECT final %s: .* %s\n", rig, regex);
	fflush(stdout);
}

int main(void)
{
	static const char *const rigs[] = {
		"hd-i2c", "hd-backlight", "hd-grove-v4", "hd-grove-v5", "hd-st7032", "hd-mcp23008",
	};

	bench_begin();
	show_and_expect("hd-20x4", false, KEPT);
	show_and_expect("hd-timeout", false, BLANK);
	for (int i = 0; i < ARRAY_SIZE(rigs); i++)
		show_and_expect(rigs[i], true, BLANK);
	show_and_expect("lb-plain", true, "mid_command=0 first_code=32");

	/* These two come last, so that their lights have not timed out. */
	rig_up("lb-lamp-light");
	printf("EXPECT final lb-lamp-light: .* lit=0 \n");
	show_and_expect("lb-lamp", false, "mid_command=0 first_code=32");
	show_and_expect("hd-plate-asleep", false, BLANK);

	reboot(RB_POWER_OFF);
	fail("reboot: %m");
}
