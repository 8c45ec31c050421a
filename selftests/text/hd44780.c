// SPDX-License-Identifier: GPL-2.0
/* The HD44780 driver: wirings, geometries, the busy flag and self-repair. */
#include "lib/bench.h"
#include "lib/text.h"

#define SAMPLE		"5 € Größe\nsecond"
#define REPAIR_MS	5000

BENCH_FIXTURE(wiring);

FIXTURE_VARIANT(wiring) {
	const char *rig;
	int columns, rows;
};

#define WIRING(name, rig, columns, rows) \
	FIXTURE_VARIANT_ADD(wiring, name) { "hd-" rig, columns, rows }

WIRING(8x1, "8x1", 8, 1);
WIRING(8x2, "8x2", 8, 2);
WIRING(8x4, "8x4", 8, 4);
WIRING(16x1_split, "16x1-split", 16, 1);
WIRING(16x1_linear, "16x1-linear", 16, 1);
WIRING(16x1_declared, "16x1-declared", 16, 1);
WIRING(16x2, "16x2", 16, 2);
WIRING(16x4, "16x4", 16, 4);
WIRING(20x2, "20x2", 20, 2);
WIRING(20x4, "20x4", 20, 4);
WIRING(24x1, "24x1", 24, 1);
WIRING(24x2, "24x2", 24, 2);
WIRING(24x4, "24x4", 24, 4);
WIRING(40x1, "40x1", 40, 1);
WIRING(40x2, "40x2", 40, 2);
WIRING(40x4, "40x4", 40, 4);
WIRING(buffer_width, "buffer-width", 16, 4);
WIRING(8bit, "8bit", 20, 4);
WIRING(sleeping, "sleeping", 20, 4);
WIRING(slow_clone, "slow-clone", 20, 4);
WIRING(longer_delays, "delays", 20, 4);
WIRING(warm_reboot, "warm", 20, 4);
WIRING(busy_flag_1mhz_clock, "busy-1mhz", 20, 4);
WIRING(least_delay_1mhz_clock, "1mhz-8bit", 20, 4);
WIRING(busy_flag, "busy", 20, 4);
WIRING(busy_flag_8bit, "busy-8bit", 20, 4);
WIRING(busy_flag_40x4, "busy-40x4", 40, 4);
WIRING(busy_flag_sleeping, "busy-sleeping", 20, 4);
WIRING(busy_flag_slow, "busy-slow", 20, 4);
WIRING(backpack, "i2c", 20, 4);
WIRING(backpack_400khz, "i2c-fast", 20, 4);
WIRING(backpack_unstated_speed, "i2c-unstated", 20, 4);
WIRING(backpack_pins, "i2c-pins", 16, 2);
WIRING(backpack_40x4, "i2c-40x4", 40, 4);
WIRING(expander, "expander", 20, 4);

TEST_F(wiring, every_cell_is_where_it_belongs)
{
	int fd = text_up(variant->rig);
	char text[256], *end = text;

	EXPECT_TRUE(wait_shown("", 0));
	/* Each row ends in a drawn glyph, so both controllers need it. */
	for (int y = 0; y < variant->rows; y++) {
		for (int x = 0; x < variant->columns - 1; x++)
			*end++ = '0' + (x + 11 * y) % 43;
		end = stpcpy(end, "é\n");
	}
	show(fd, text);
	EXPECT_TRUE(wait_shown(text, 0));

	show(fd, format("\033[%d;%dH\033[?25h", variant->rows, variant->columns - 1));
	if (strcmp(variant->rig, "hd-16x1-linear")) {
		EXPECT_EQ(GLASS_CURSOR_LINE, rig_glass()->cursor);
		EXPECT_EQ(variant->columns - 2, rig_glass()->cursor_x);
		EXPECT_EQ(variant->rows - 1, rig_glass()->cursor_y);
	}
	EXPECT_EQ(!!strstr(variant->rig, "busy"), !!rig_stat("reads"));
	EXPECT_EQ(0, kernel_said("using delays"));
}

BENCH_FIXTURE(repair);

FIXTURE_VARIANT(repair) {
	const char *rig;
};

FIXTURE_VARIANT_ADD(repair, 4bit) { "hd-20x4" };
FIXTURE_VARIANT_ADD(repair, 8bit) { "hd-8bit" };
FIXTURE_VARIANT_ADD(repair, busy_flag) { "hd-busy" };
FIXTURE_VARIANT_ADD(repair, backpack) { "hd-i2c" };
FIXTURE_VARIANT_ADD(repair, sleeping) { "hd-sleeping" };
FIXTURE_VARIANT_ADD(repair, expander) { "hd-expander" };

TEST_F(repair, mends_each_fault_in_time)
{
	static const struct {
		const char *fault;
		int value;
	} faults[] = {
		{ "stray-pulse", 0x000 }, { "stray-pulse", 0x0f0 }, { "stray-pulse", 0x140 },
		{ "stray-command", 0x01 }, { "stray-command", 0x05 }, { "stray-command", 0x08 },
		{ "stray-command", 0x0f }, { "stray-command", 0x18 }, { "stray-command", 0x20 },
		{ "stray-command", 0x34 }, { "stray-command", 0x48 },
		{ "flip-glyph", 3 }, { "flip-cell", 0x41 }, { "power-dip", 1 },
	};
	int fd = text_up(variant->rig);

	show(fd, SAMPLE);
	for (int i = 0; i < ARRAY_SIZE(faults); i++) {
		const char *wanted = format(SAMPLE "\nstep %d", i);

		/* An update in between turns a hidden fault into a visible one. */
		rig_control(faults[i].fault, faults[i].value);
		show(fd, format("\033[3Hstep %d", i));
		sleep_ms(REPAIR_MS);
		show(fd, "");
		EXPECT_TRUE(wait_shown(wanted, 0) && !rig_glass()->cursor && !rig_stat("tall_font"))
			TH_LOG("after %s %#x", faults[i].fault, faults[i].value);
	}
	EXPECT_EQ(0, kernel_said("using delays"));
}

TEST_F(repair, does_not_flash)
{
	int fd = text_up(variant->rig);
	s64 characters, changes, clears, offs, mode_changes;

	show(fd, SAMPLE);
	characters = rig_stat("characters");
	changes = rig_stat("changes");
	clears = rig_stat("clears");
	offs = rig_stat("offs");
	mode_changes = rig_stat("mode_changes");
	sleep_ms(2 * REPAIR_MS);
	EXPECT_GE(rig_stat("characters"), characters + 2 * 80);
	EXPECT_EQ(changes, rig_stat("changes"));
	EXPECT_EQ(clears, rig_stat("clears"));
	EXPECT_EQ(offs, rig_stat("offs"));
	EXPECT_EQ(mode_changes, rig_stat("mode_changes"));
}

/* Wait for the next periodic repair to begin, and return how many have ended. */
static long await_repair(void)
{
	s64 commands = rig_stat("commands");
	long repairs = text_number("statistics/repairs");

	write_file(text_attribute("repair_interval_ms"), "250");
	while (rig_stat("commands") == commands)
		usleep(500);
	return repairs;
}

static int show_with_a_repair_due(const char *rig, const char *text)
{
	int fd = text_up(rig);

	stop_repairs();
	show(fd, text);
	sleep_ms(300);
	return fd;
}

TEST_F(repair, lets_a_change_go_first)
{
	int fd = show_with_a_repair_due(variant->rig, SAMPLE);
	s64 characters = rig_stat("characters");

	await_repair();
	show(fd, "!");
	EXPECT_LT(rig_stat("characters") - characters, 80);
	EXPECT_TRUE(wait_shown(SAMPLE "!", 0));
	sleep_ms(200);
	EXPECT_GT(rig_stat("characters") - characters, 80);
	EXPECT_TRUE(wait_shown(SAMPLE "!", 0));
}

TEST_F(repair, leaves_a_cursor_mostly_in_its_place)
{
	int looks = 0, in_place = 0;
	long repairs;

	show_with_a_repair_due(variant->rig, SAMPLE "\033[?25h");
	for (repairs = await_repair(); text_number("statistics/repairs") == repairs; looks++) {
		const struct glass *glass = rig_glass();

		in_place += glass->cursor && glass->cursor_x == 6 && glass->cursor_y == 1;
		sleep_ms(3);
	}
	EXPECT_GT(2 * in_place, looks);
}

BENCH_FIXTURE(hd44780);

TEST_F(hd44780, a_steady_writer_does_not_put_off_repair)
{
	int fd = text_up("hd-20x4");

	show(fd, SAMPLE);
	rig_control("power-dip", 1);
	for (int i = 0; i < REPAIR_MS / 100 - 5; i++) {
		write_text(fd, format("\033[4H%d", i % 10));
		sleep_ms(100);
	}
	EXPECT_TRUE(wait_shown(SAMPLE "\n\n4", 0));
}

TEST_F(hd44780, repair_can_be_tuned_or_off)
{
	int fd = text_up("hd-no-repair");
	char *interval = text_attribute("repair_interval_ms");

	show(fd, "abc");
	rig_control("flip-cell", 1);
	sleep_ms(2 * REPAIR_MS);
	EXPECT_TRUE(wait_shown("acc", 0));

	EXPECT_EQ(-EINVAL, try_write_file(interval, "1"));
	EXPECT_EQ(-EINVAL, try_write_file(interval, "-1"));
	write_file(interval, "250");
	EXPECT_TRUE(wait_shown("abc", 500));
	rig_control("flip-cell", 1);
	EXPECT_TRUE(wait_shown("abc", 500));
}

TEST_F(hd44780, a_stuck_busy_flag_falls_back_to_delays)
{
	int fd = text_up("hd-busy");
	s64 reads;

	rig_control("stuck-busy", 1);
	show(fd, SAMPLE);
	EXPECT_TRUE(wait_shown(SAMPLE, 0));
	reads = rig_stat("reads");
	show(fd, "!");
	EXPECT_TRUE(wait_shown(SAMPLE "!", 0));
	EXPECT_EQ(reads, rig_stat("reads"));
	EXPECT_EQ(1, kernel_said("the busy flag does not clear"));
}

TEST_F(hd44780, a_grounded_rw_is_noticed)
{
	int fd = text_up("hd-busy-grounded");

	/* The one attempt to read reached the panel as a write of FF. */
	rig_enforce("hd44780-no-such-cell");
	show(fd, SAMPLE);
	EXPECT_TRUE(wait_shown(SAMPLE, 0));
	EXPECT_EQ(1, kernel_said("the panel cannot be read"));
}

TEST_F(hd44780, a_backpack_sends_a_screen_in_one_transfer)
{
	int fd = text_up("hd-i2c");
	s64 transfers = rig_stat("transfers"), bytes = rig_stat("bus_bytes");

	show(fd, TWENTY TWENTY TWENTY TWENTY);
	EXPECT_EQ(transfers + 1, rig_stat("transfers"));
	EXPECT_LE(rig_stat("bus_bytes") - bytes, 4 * 81 + 2);
}

TEST_HARNESS_MAIN
