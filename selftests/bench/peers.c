// SPDX-License-Identifier: GPL-2.0
/*
 * What people would use in place of auxlcd, on the same 20x4 backpack at 100 kHz: Debian's LCDd
 * with its own hd44780 driver, and Debian's luma.lcd. docs/performance.md explains the method.
 */
#include <arpa/inet.h>
#include <sys/stat.h>

#include "lib/lcdctl-wall.h"
#include "lib/text.h"

#define RIG		"hd-i2c"
#define ROUNDS		5
/* An update fits into this many of LCDd's frames, so each window has the same number of them. */
#define FRAME_MS	125
#define WINDOW_MS	(4 * FRAME_MS)
#define LCDD_PORT	13666

BENCH_FIXTURE(peers);

struct update {
	double time_ms, cpu_ms, bus_bytes;
};

struct costs {
	struct update screen, digit;
	double idle_percent, memory_kib;
};

/* A way to get four rows on the glass through @fd */
typedef void send_rows(int fd, char rows[4][21]);

/* The CPU time of one window, which begins with sending @rows if there are any */
static double window_cpu_ms(send_rows *send, int fd, char rows[4][21])
{
	s64 sim = rig_stat("sim_ns"), cpu = cpu_ns();

	if (rows)
		send(fd, rows);
	sleep_ms(WINDOW_MS);
	cpu = cpu_ns() - cpu;
	return (double)(cpu - (rig_stat("sim_ns") - sim)) / MS;
}

static double idle_window_ms(void)
{
	double samples[ROUNDS];

	sleep_ms(3000);
	for (int round = 0; round < ROUNDS; round++)
		samples[round] = window_cpu_ms(NULL, -1, NULL);
	return median(samples, ROUNDS);
}

static struct update measure_update(send_rows *send, int fd, bool all_new, double idle_ms)
{
	struct update update = { };
	double cpu_samples[ROUNDS];
	s64 first = now_ns();

	for (int round = -1; round < ROUNDS; round++) {
		/* The rounds begin at evenly spaced points of LCDd's frame. */
		s64 began = first + (round + 2LL) * (WINDOW_MS + FRAME_MS + FRAME_MS / ROUNDS) * MS;
		char rows[4][21] = { };
		double cpu_ms;
		s64 bytes;

		for (int y = 0; y < 4; y++)
			for (int x = 0; x < 20; x++)
				rows[y][x] = 'A' + (x + y + (all_new ? round + 1 : 0)) % 26;
		if (!all_new)
			rows[1][10] = '1' + round;
		usleep((began - now_ns()) / US);
		bytes = rig_stat("written_bytes");
		began = now_ns();
		cpu_ms = window_cpu_ms(send, fd, rows);
		if (!wait_text(format("%s\n%s\n%s\n%s", rows[0], rows[1], rows[2], rows[3]), 0))
			fail("the glass is wrong");
		if (round < 0)
			continue;
		update.time_ms += (double)(rig_stat("changed_ns") - began) / MS / ROUNDS;
		cpu_samples[round] = cpu_ms;
		update.bus_bytes += (double)(rig_stat("written_bytes") - bytes) / ROUNDS;
	}
	update.cpu_ms = median(cpu_samples, ROUNDS) - idle_ms;
	if (update.cpu_ms <= 0)
		fail("an update took no more CPU time than idling");
	return update;
}

/* @bare_ms is the CPU time of a window in which nothing drives the panel. */
static struct costs measure(send_rows *send, int fd, double bare_ms)
{
	double idle_ms = idle_window_ms();

	return (struct costs){
		.screen = measure_update(send, fd, true, idle_ms),
		.digit = measure_update(send, fd, false, idle_ms),
		.idle_percent = (idle_ms - bare_ms) * 100 / WINDOW_MS,
	};
}

static double resident_kib(pid_t process)
{
	return atof(shell_output("awk '/^Rss:/ { print $2 }' /proc/%d/smaps_rollup", process));
}

static void send_to_node(int fd, char rows[4][21])
{
	write_text(fd, format("\033[H%s\n%s\n%s\n%s", rows[0], rows[1], rows[2], rows[3]));
}

/* Measures auxlcd, and leaves the backpack with no driver. Returns the number of its bus. */
static int measure_ours(struct costs *costs)
{
	int fd = text_up(RIG), bus = atoi(basename(realpath(text_attribute("device"), NULL)));

	stop_repairs();
	*costs = measure(send_to_node, fd, 0);
	close(fd);
	costs->memory_kib = memory_kib(LCD) +
			    atof(read_file("/sys/module/auxlcd_text/coresize")) / 1024 +
			    atof(read_file("/sys/module/auxlcd_hd44780/coresize")) / 1024;
	rig_unbind(LCD);
	return bus;
}

static void compare_update(const char *work, const struct update *ours, const struct update *peer)
{
	bench_figure(format("%s, until the glass shows it", work), "ms", ours->time_ms, peer->time_ms,
		     0, peer->time_ms / 2);
	bench_figure("its bytes on the bus", "bytes", ours->bus_bytes, peer->bus_bytes, 0, 0);
	bench_figure("its CPU time", "ms", ours->cpu_ms, peer->cpu_ms, 0, peer->cpu_ms / 2);
}

static void compare(const char *name, const struct costs *ours, const struct costs *peer)
{
	compare_update(format("against %s: a new screen", name), &ours->screen, &peer->screen);
	compare_update("one changed digit", &ours->digit, &peer->digit);
	bench_figure("memory", "KiB", ours->memory_kib, peer->memory_kib, 0, peer->memory_kib / 2);
}

static void send_to_lcdd(int fd, char rows[4][21])
{
	const char *commands = "";

	for (int y = 0; y < 4; y++)
		commands = format("%swidget_set s r%d 1 %d %s\n", commands, y, y + 1, rows[y]);
	write_text(fd, commands);
}

static int connect_to_lcdd(void)
{
	struct sockaddr_in address = { AF_INET, htons(LCDD_PORT), { htonl(INADDR_LOOPBACK) } };
	int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);

	if (connect(fd, (struct sockaddr *)&address, sizeof(address)))
		fail("LCDd does not listen: %s", read_file("/tmp/log"));
	write_text(fd, "hello\nscreen_add s\nscreen_set s -heartbeat off\n");
	for (int y = 0; y < 4; y++)
		write_text(fd, format("widget_add s r%d string\n", y));
	sleep_ms(2000);
	return fd;
}

static struct costs measure_lcdd(int bus, double bare_ms)
{
	struct costs costs;
	pid_t server;
	int fd;

	shell("ip link set lo up; echo root:x:0:0::/:/bin/sh >/etc/passwd");
	write_file("/tmp/LCDd.conf", format(
		   "[server]\nDriver=hd44780\nBind=127.0.0.1\nPort=%d\nUser=root\nServerScreen=no\n"
		   "[hd44780]\nFile=%s\nConnectionType=i2c\nDevice=/dev/i2c-%d\nPort=0x27\nSize=20x4\n"
		   "Backlight=yes\nBacklightInvert=yes\ni2c_line_RS=0x01\ni2c_line_RW=0x02\n"
		   "i2c_line_EN=0x04\ni2c_line_BL=0x08\ni2c_line_D4=0x10\ni2c_line_D5=0x20\n"
		   "i2c_line_D6=0x40\ni2c_line_D7=0x80\nDelayBus=no\n",
		   LCDD_PORT, shell_output("printf %%s /usr/lib/*/lcdproc/hd44780.so"), bus));
	server = start("exec /usr/sbin/LCDd -f -c /tmp/LCDd.conf >/tmp/log 2>&1");
	sleep_ms(2000);
	fd = connect_to_lcdd();
	costs = measure(send_to_lcdd, fd, bare_ms);
	costs.memory_kib = resident_kib(server);
	close(fd);
	stop(server);
	return costs;
}

static void send_to_python(int fd, char rows[4][21])
{
	write_text(fd, format("%s %s %s %s\n", rows[0], rows[1], rows[2], rows[3]));
}

/* @set_up makes "lcd", and @show shows "rows" on it. */
static struct costs measure_python(const char *set_up, const char *show, double bare_ms)
{
	struct costs costs;
	pid_t python;
	int fd;

	write_file("/tmp/peer.py", format("%s\nfor line in open('/tmp/rows'):\n    rows = line.split()\n    %s\n",
					  set_up, show));
	mkfifo("/tmp/rows", 0600);
	fd = open("/tmp/rows", O_RDWR | O_CLOEXEC);
	python = start("exec python3 /tmp/peer.py");
	write_text(fd, "ready\n");
	if (!wait_text("ready", 10000))
		fail("this does not start: %s", set_up);
	costs = measure(send_to_python, fd, bare_ms);
	costs.memory_kib = resident_kib(python);
	stop(python);
	close(fd);
	return costs;
}

static void compare_python(const char *name, const struct update *ours, const struct update *luma)
{
	bench_figure(format("against luma.lcd: a new screen from %s", name), "ms", ours->time_ms, luma->time_ms,
		     0, luma->time_ms / 2);
	bench_figure("its CPU time", "ms", ours->cpu_ms, luma->cpu_ms, 0, luma->cpu_ms / 10);
}

TEST_F(peers, lcdd_and_luma)
{
	struct costs ours, peer;
	double bare_ms;
	int bus;

	if (access("/usr/sbin/LCDd", X_OK) || access("/usr/lib/python3/dist-packages/luma", F_OK))
		SKIP(return, "the guest lacks what guest.d/bench-peers.extra names");

	bus = measure_ours(&ours);
	bare_ms = idle_window_ms();
	peer = measure_lcdd(bus, bare_ms);
	compare("LCDd", &ours, &peer);
	bench_figure("LCDd while nothing changes", "% of a core", peer.idle_percent, 0, 0, 0);
	peer = measure_python(format("from luma.core.interface.serial import pcf8574\n"
				     "from luma.lcd.device import hd44780\n"
				     "lcd = hd44780(pcf8574(port=%d, address=0x27), width=20, height=4)", bus),
			      "lcd.text = '\\n'.join(rows)", bare_ms);
	compare("luma.lcd", &ours, &peer);

	ASSERT_EQ(0, rig_bind());
	stop_repairs();
	ours = measure_python("import auxlcd\nlcd = auxlcd.text()", "lcd.show('\\n'.join(rows))", bare_ms);
	compare_python("the Python package", &ours.screen, &peer.screen);
	ours = measure_python("from auxlcd.rplcd import CharLCD\nlcd = CharLCD('PCF8574', 0x27)",
			      "lcd.home(); lcd.write_string(''.join(rows))", bare_ms);
	compare_python("its CharLCD", &ours.screen, &peer.screen);
}

TEST_HARNESS_MAIN
