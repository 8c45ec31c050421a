// SPDX-License-Identifier: GPL-2.0
/* A new screen on an LB524: behind "lcdctl attach" on a USB adapter, beside serdev on a UART. */
#include "lib/background.h"
#include "lib/text.h"

#define ROUNDS	8

BENCH_FIXTURE(attach);

struct times {
	double glass_ms, sync_ms;
};

static struct times new_screens(void)
{
	int fd = rig_open(LCD, O_RDWR | O_CLOEXEC);
	struct times mean = { };

	stop_repairs();
	show(fd, "");
	for (int round = 0; round < ROUNDS; round++) {
		char text[82] = "\f";
		s64 begun;

		for (int i = 0; i < 80; i++)
			text[1 + i] = 'A' + (i + round) % 26;
		sleep_ms(100 + round);
		begun = now_ns();
		show(fd, text);
		mean.sync_ms += (now_ns() - begun) / 1e6 / ROUNDS;
		mean.glass_ms += (rig_stat("changed_ns") - begun) / 1e6 / ROUNDS;
		if (rig_glass()->chars[3][19] != text[80])
			fail("the glass is wrong");
	}
	close(fd);
	return mean;
}

TEST_F(attach, a_new_screen)
{
	struct times serdev, attached;
	pid_t pid;

	rig_up("lb-plain");
	serdev = new_screens();
	rig_up("lb-usb");
	pid = attach_lb524("/dev/ttyLB0", "");
	attached = new_screens();
	stop(pid);
	bench_figure("A new screen until the glass shows it, beside serdev", "ms", attached.glass_ms,
		     serdev.glass_ms, 80 * 10 / 9.6, 1.05 * serdev.glass_ms);
	bench_figure("The same until fsync() returns", "ms", attached.sync_ms, serdev.sync_ms, 0,
		     1.05 * serdev.sync_ms);
}

TEST_HARNESS_MAIN
