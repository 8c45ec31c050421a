// SPDX-License-Identifier: GPL-2.0
/* A reboot right after a write: the text is shown, and no panel is left in mid-command. */
#include <sys/reboot.h>

#include "lib/text.h"

/* The UART takes half of a cursor move. It gets room again just before the reboot. */
static void cut_a_command_short(void)
{
	int fd = text_up("lb-replies");

	puts("EXPECT final lb-replies: .* mid_command=0");
	fflush(stdout);
	rig_control("room", 2);
	write_text(fd, "\033[3;10H*");
	if (!fsync(fd) || rig_stat("mid_command") != 2)
		fail("the command was not cut short");
}

int main(void)
{
	int hd44780, lb524;

	bench_begin();
	hd44780 = text_up("hd-i2c");
	/* A reboot is no power-off. */
	write_file(text_attribute("clear_at_power_off"), "1");
	lb524 = text_up("lb-plain");

	puts("EXPECT final hd-i2c: .* first_code=82 half_byte=0");
	puts("EXPECT final lb-plain: .* mid_command=0 first_code=82");
	fflush(stdout);
	cut_a_command_short();

	/* The first screen keeps the bus busy, so the second is still waiting. */
	for (int i = 0; i < 2; i++) {
		const char *text = i ? "\fRebooting" : "àáâãåæçè\n" TWENTY TWENTY TWENTY;

		write_text(hd44780, text);
		write_text(lb524, text);
		usleep(1000);
	}
	rig_control("room", -1);
	reboot(RB_AUTOBOOT);
	fail("reboot: %m");
}
