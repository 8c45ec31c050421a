// SPDX-License-Identifier: GPL-2.0
/* The text panels through bad device trees, unbinds, suspend and failing buses. */
#include <pthread.h>
#include <sys/syscall.h>

#include "lib/bench.h"
#include "lib/text.h"

BENCH_FIXTURE(panel);

FIXTURE_VARIANT(panel) {
	const char *rig;
	const char *power_cut;
};

FIXTURE_VARIANT_ADD(panel, gpio) { "hd-20x4", "power-dip" };
FIXTURE_VARIANT_ADD(panel, backpack) { "hd-i2c", "power-dip" };
FIXTURE_VARIANT_ADD(panel, st7032) { "hd-st7032", "power-dip" };
FIXTURE_VARIANT_ADD(panel, grove) { "hd-grove-v5", "power-dip" };
FIXTURE_VARIANT_ADD(panel, mcp23008) { "hd-mcp23008", "power-dip" };
FIXTURE_VARIANT_ADD(panel, plate) { "hd-plate", "power-dip" };
FIXTURE_VARIANT_ADD(panel, ws0010) { "hd-ws0010", "power-dip" };
FIXTURE_VARIANT_ADD(panel, lb524) { "lb-graph", "power-cycle" };

TEST_F(panel, open_files_outlive_an_unbind)
{
	int fds[] = { text_up(variant->rig), open("/dev/lcd", O_RDWR) };
	char byte;

	write_text(fds[0], "last words\033[L*\xc2");
	rig_unbind(LCD);
	EXPECT_TRUE(wait_shown("last words", 0));
	EXPECT_EQ(0, shell("rmmod auxlcd_%s", *variant->rig == 'l' ? "lb524" : "hd44780"));
	EXPECT_NE(0, access("/dev/lcd0", F_OK));
	EXPECT_NE(0, access("/dev/lcd", F_OK));

	/* The old files have nothing to do with the next panel of the same name. */
	ASSERT_EQ(0, shell("drivers"));
	for (int i = 0; i < ARRAY_SIZE(fds); i++) {
		EXPECT_TRUE(write(fds[i], "x", 1) == -1 && errno == ENODEV);
		EXPECT_TRUE(read(fds[i], &byte, 1) == -1 && errno == ENODEV);
		EXPECT_TRUE(fsync(fds[i]) == -1 && errno == ENODEV);
		EXPECT_EQ(0, close(fds[i]));
	}
	write_file("/dev/lcd0", "again");
	EXPECT_TRUE(wait_shown("again", 0));
}

static void *write_until_error(void *fd)
{
	for (int i = 0;; i++)
		if (dprintf(*(int *)fd, "\r%d é\033[L%c", i, "+-*"[i % 3]) < 0 || fsync(*(int *)fd))
			return (void *)(long)errno;
}

TEST_F(panel, unbind_under_blocked_writers)
{
	rig_up(variant->rig);
	/* The first rounds come while the panel is still starting. */
	for (int delay_ms = 1; delay_ms < 200; delay_ms *= 3) {
		int fd = rig_open(LCD, O_WRONLY);
		pthread_t threads[3];
		void *error;

		for (int i = 0; i < ARRAY_SIZE(threads); i++)
			pthread_create(&threads[i], NULL, write_until_error, &fd);
		sleep_ms(delay_ms > 50 && *variant->rig == 'l' ? 1500 : delay_ms);
		rig_unbind(LCD);
		for (int i = 0; i < ARRAY_SIZE(threads); i++) {
			pthread_join(threads[i], &error);
			EXPECT_EQ(ENODEV, (long)error);
		}
		close(fd);
		ASSERT_EQ(0, rig_bind());
	}
}

TEST_F(panel, text_returns_after_suspend)
{
	int fd = text_up(variant->rig);
	u32 light = rig_glass()->backlight[0];

	stop_repairs();
	show(fd, "5 € before");
	rig_control(variant->power_cut, 1);
	suspend_for(1);
	show(fd, "");
	EXPECT_TRUE(wait_shown("5 € before", 0));
	EXPECT_EQ(light, rig_glass()->backlight[0]);

	write_text(fd, "\nduring");
	suspend_for(1);
	show(fd, " after");
	EXPECT_TRUE(wait_shown("5 € before\nduring after", 0));
}

BENCH_FIXTURE(allocation);

FIXTURE_VARIANT(allocation) {
	const char *rig;
};

FIXTURE_VARIANT_ADD(allocation, gpio) { "hd-20x4" };
FIXTURE_VARIANT_ADD(allocation, backpack) { "hd-i2c" };
FIXTURE_VARIANT_ADD(allocation, grove) { "hd-grove-v5" };
FIXTURE_VARIANT_ADD(allocation, lb524) { "lb-plain" };

TEST_F(allocation, each_in_probe_fails_in_turn)
{
	int failures = 0, control, bind;
	char *device, *driver, *name;

	if (!debug_kernel())
		SKIP(return, "needs fault injection");

	close(text_up(variant->rig));
	device = realpath(text_attribute("device"), NULL);
	driver = realpath(text_attribute("device/driver"), NULL);
	name = strrchr(device, '/') + 1;
	rig_unbind(LCD);
	write_file("/sys/kernel/debug/failslab/verbose", "0");
	write_file("/sys/kernel/debug/failslab/ignore-gfp-wait", "N");
	control = open("/proc/thread-self/fail-nth", O_RDWR);
	bind = open(format("%s/bind", driver), O_WRONLY);

	for (int nth = 1; ; nth++) {
		char left[16] = "";
		bool bound;

		write_text(control, format("%d", nth));
		bound = pwrite(bind, name, strlen(name), 0) > 0;
		ASSERT_GT(pread(control, left, sizeof(left) - 1, 0), 0);
		write_text(control, "0");
		if (atoi(left))
			break;

		failures += !bound;
		EXPECT_EQ(bound, !access("/dev/lcd0", F_OK));
		if (bound)
			write_file(format("%s/unbind", driver), name);
	}
	EXPECT_GT(failures, 20);
	write_file("/dev/lcd0", "survived");
	EXPECT_TRUE(wait_shown("survived", 0));
}

BENCH_FIXTURE(bus);

FIXTURE_VARIANT(bus) {
	const char *rig;
	const char *fault;
	int value, error;
};

FIXTURE_VARIANT_ADD(bus, i2c_error) { "hd-i2c", "fail", -1, EREMOTEIO };
FIXTURE_VARIANT_ADD(bus, i2c_stall) { "hd-i2c", "stall", 1, ETIMEDOUT };
FIXTURE_VARIANT_ADD(bus, expander_error) { "hd-expander", "fail", -1, EREMOTEIO };
FIXTURE_VARIANT_ADD(bus, st7032_error) { "hd-st7032", "fail", -1, EREMOTEIO };
FIXTURE_VARIANT_ADD(bus, aip31068_stall) { "hd-aip31068", "stall", 1, ETIMEDOUT };
FIXTURE_VARIANT_ADD(bus, mcp23008_error) { "hd-mcp23008", "fail", -1, EREMOTEIO };
FIXTURE_VARIANT_ADD(bus, plate_error) { "hd-plate", "fail", -1, EREMOTEIO };
FIXTURE_VARIANT_ADD(bus, uart_error) { "lb-plain", "fail", -1, EIO };
FIXTURE_VARIANT_ADD(bus, uart_stall) { "lb-plain", "stall", 1, ETIMEDOUT };

TEST_F(bus, fault_is_reported_and_outlived)
{
	int fd = text_up(variant->rig), error;
	bool is_i2c = *variant->rig == 'h';

	/* A transfer that breaks off leaves the panel out of step. */
	if (is_i2c) {
		rig_forgive("hd44780-busy");
		rig_forgive("hd44780-no-such-cell");
	}
	stop_repairs();
	show(fd, "");

	rig_control(variant->fault, variant->value);
	for (int i = 0; i < 12; i++) {
		write_text(fd, format("\fscreen %d é", i));
		error = fsync(fd) ? errno : 0;
		EXPECT_EQ(variant->error, error);
	}
	EXPECT_GE(text_number("statistics/errors"), 12);
	EXPECT_EQ(1, kernel_said("cannot reach the panel"));

	rig_control(variant->fault, 0);
	EXPECT_TRUE(wait_shown("screen 11 é", 5000));
	show(fd, "");
	if (is_i2c) {
		rig_enforce("hd44780-busy");
		rig_enforce("hd44780-no-such-cell");
	}
	show(fd, "!");
	EXPECT_TRUE(wait_shown("screen 11 é!", 0));
}

BENCH_FIXTURE(text);

TEST_F(text, a_bad_property_is_named)
{
	static const char *const rigs[][2] = {
		{ "hd-bad-data", "data-gpios must" },
		{ "hd-bad-enable", "get enable-gpios" },
		{ "hd-bad-height", "display-height-chars is missing" },
		{ "hd-bad-width", "display-width-chars can be 20 at most" },
		{ "hd-bad-buffer", "internal-buffer-width must" },
		{ "hd-bad-rom", "auxlcd,character-rom must" },
		{ "hd-bad-delay", "auxlcd,delay-us must" },
		{ "hd-bad-busy", "auxlcd,read-busy-flag needs rw-gpios" },
		{ "hd-bad-repair", "auxlcd,repair-interval-ms must" },
		{ "hd-bad-pin", "auxlcd,rs-pin: P8" },
		{ "hd-bad-clash", "auxlcd,enable-pins is needed" },
		{ "hd-bad-address", "check reg" },
		{ "lb-bad-set", "iee,character-set is" },
		{ "lb-bad-delay", "iee,reset-delay-ms must" },
	};

	for (int i = 0; i < ARRAY_SIZE(rigs); i++) {
		rig_up(rigs[i][0]);
		EXPECT_TRUE(!rig_sysfs(LCD) && kernel_said(rigs[i][1]))
			TH_LOG("in %s", rigs[i][0]);
		rig_down(rigs[i][0]);
	}
}

TEST_F(text, probe_is_deferred_until_the_lines_exist)
{
	rig_up("hd-backlight/lcd");
	EXPECT_EQ(NULL, rig_sysfs(LCD));
	rig_up("hd-backlight/board");
	sleep_ms(200);
	write_file(rig_node(LCD), "at last");
	EXPECT_TRUE(wait_shown("at last", 0));
}

TEST_F(text, unbind_with_a_stalled_uart)
{
	int fd = text_up("lb-plain");
	pthread_t writer;
	void *error;

	show(fd, "\r0 é");
	rig_control("stall", 1);
	pthread_create(&writer, NULL, write_until_error, &fd);
	sleep_ms(100);
	rig_unbind(LCD);
	pthread_join(writer, &error);
	EXPECT_TRUE((long)error == ENODEV || (long)error == ETIMEDOUT);
}

/* Each turn of the four data lines, inwards and outwards, fails once. */
TEST_F(text, an_expander_fails_while_the_lines_are_turned_round)
{
	int fd = text_up("hd-busy-sleeping");

	stop_repairs();
	show(fd, "");
	for (int good = 0; good < 10; good++) {
		rig_control("fail-after", good);
		rig_control("fail", 1);
		write_text(fd, format("\fturn %d", good));
		EXPECT_EQ(-1, fsync(fd));
		EXPECT_TRUE(wait_shown(format("turn %d", good), 3000));
		show(fd, "");
	}
}

TEST_F(text, hundred_loads_and_unloads)
{
	static const char *const modules[] = { "auxlcd-text", "auxlcd-hd44780", "auxlcd-lb524" };
	static const char *const rigs[] = { "hd-8x1", "hd-i2c-pins", "lb-plain" };
	int files[ARRAY_SIZE(modules)];

	for (int i = 0; i < ARRAY_SIZE(modules); i++) {
		char *path = shell_output("echo -n /lib/modules/*/auxlcd/%s.ko", modules[i]);

		files[i] = open(path, O_RDONLY);
		rig_up(rigs[i]);
	}

	for (int round = 0; round < 100; round++) {
		ASSERT_EQ(0, syscall(SYS_delete_module, "auxlcd_lb524", 0));
		ASSERT_EQ(0, syscall(SYS_delete_module, "auxlcd_hd44780", 0));
		ASSERT_EQ(0, syscall(SYS_delete_module, "auxlcd_text", 0));
		for (int i = 0; i < ARRAY_SIZE(modules); i++)
			ASSERT_EQ(0, syscall(SYS_finit_module, files[i], "", 0));
		ASSERT_EQ(0, access("/dev/lcd2", F_OK));
	}

	for (int i = 0; i < ARRAY_SIZE(rigs); i++) {
		rig_select(rigs[i]);
		write_file(rig_node(LCD), "well");
		EXPECT_TRUE(wait_shown("well", 0));
	}
}

TEST_HARNESS_MAIN
