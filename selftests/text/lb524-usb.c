// SPDX-License-Identifier: GPL-2.0
/*
 * An LB524 behind the kernel's own USB stack and ftdi_sio. This guest has two of QEMU's adapters,
 * wired to each other. We attach one, and pass all that the other gets on to the model, and back.
 */
#include "lib/background.h"
#include "lib/text.h"

#define MODEL		"/dev/ttyLB0"
#define SOCKETS		"/sys/bus/usb/devices/1-"
#define SCREEN		"Total\n€12.50"
/* The host carries the bytes between the adapters, and the guest's clock does not wait for it. */
#define PATIENCE_MS	60000

BENCH_FIXTURE(usb);

/* A port's number may change with each plug, but its socket's does not. */
static char *port_in(int socket)
{
	const char *pattern = format(SOCKETS "%d:1.0/ttyUSB*/tty/ttyUSB*", socket);
	glob_t found;

	for (int waited = 0; glob(pattern, 0, NULL, &found); waited += 100, sleep_ms(100))
		if (waited > PATIENCE_MS)
			fail("no adapter comes: %s", shell_output("dmesg | tail"));
	sleep_ms(100);
	return format("/dev/%s", basename(found.gl_pathv[0]));
}

TEST_F(usb, attach_unplug_and_replug)
{
	pid_t relay, pid;

	if (shell("modprobe xhci_pci; modprobe ftdi_sio"))
		SKIP(return, "needs ftdi_sio");
	rig_up("lb-usb");
	relay = start(format("exec 3<>" MODEL " 4<>%s; stty raw -echo <&3; stty raw -echo <&4; "
			     "cat <&3 >&4 & exec cat <&4 >&3", port_in(2)));

	for (int round = 0; round < 2; round++) {
		const char *port = port_in(1);
		int fd, other;

		pid = attach_lb524(port, "--repair-ms 0");
		fd = open("/dev/lcd0", O_RDWR | O_CLOEXEC);
		show(fd, format("\f" SCREEN " %d", round));
		EXPECT_TRUE(wait_shown(format(SCREEN " %d", round), PATIENCE_MS));

		other = open(port, O_RDWR | O_NOCTTY);
		EXPECT_EQ(-1, write(other, "\x17", 1));
		/* Plain text has no command that could be cut. */
		write_text(fd, "\f" TWENTY TWENTY TWENTY);
		sleep_ms(20);
		write_file(SOCKETS "1/authorized", "0");
		EXPECT_EQ(0, wait_for_exit(pid));
		EXPECT_EQ(-1, write(fd, "x", 1));
		EXPECT_EQ(ENODEV, errno);
		close(fd);
		close(other);
		write_file(SOCKETS "1/authorized", "1");
	}
	stop(relay);
}

TEST_HARNESS_MAIN
