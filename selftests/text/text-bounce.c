// SPDX-License-Identifier: GPL-2.0
/* I2C modules whose plug bounces as it goes in, at each byte of their probes in turn. */
#include <linux/input.h>
#include <sys/ioctl.h>

#include "lib/bench.h"
#include "lib/text.h"

#define BUTTONS		"input/event*"
#define COMES_MS	15000
#define LOOK_MS		500
/* The debug kernel is slow, so it tries only some of the bytes. */
#define DEBUG_STRIDE	17

BENCH_FIXTURE(bounce);

FIXTURE_VARIANT(bounce) {
	const char *rig;
	const char *parts[4];	/* a class device of each driver that the module needs */
};

FIXTURE_VARIANT_ADD(bounce, backpack) { "late-backpack", { LCD } };
FIXTURE_VARIANT_ADD(bounce, st7032) { "late-st7032", { LCD } };
FIXTURE_VARIANT_ADD(bounce, grove_v4) { "late-grove-v4", { LCD, "leds/*green*" } };
FIXTURE_VARIANT_ADD(bounce, grove_v5) { "late-grove-v5", { LCD, "leds/*green*" } };
FIXTURE_VARIANT_ADD(bounce, waveshare) { "late-waveshare-mono", { LCD, "leds/*white*" } };
FIXTURE_VARIANT_ADD(bounce, mcp23008) { "late-mcp23008", { LCD } };
FIXTURE_VARIANT_ADD(bounce, plate) { "late-plate", { LCD, "leds/*green*", BUTTONS } };

static bool parts_come(const char *const *parts, int look_ms)
{
	for (int waited = 0; *parts && waited < COMES_MS;) {
		if (rig_sysfs(*parts)) {
			parts++;
			continue;
		}
		sleep_ms(look_ms);
		waited += look_ms;
	}
	if (*parts)
		printf("# there is no %s\n", *parts);
	return !*parts;
}

static bool shows_text_in(u32 light)
{
	int fd = rig_open(LCD, O_WRONLY);

	write_text(fd, "ok");
	close(fd);
	for (int waited = 0; waited < COMES_MS; waited += LOOK_MS) {
		sleep_ms(LOOK_MS);
		if (glass_shows("ok") && rig_glass()->backlight[0] == light)
			return true;
	}
	printf("# saw \"%s\" in %06x\n", glass_text(rig_glass()), rig_glass()->backlight[0]);
	return false;
}

/* A line whose pull-up is lost reads as a second button that is down. */
static bool reports_only_the_button_that_is_down(void)
{
	u8 down[KEY_MAX / 8 + 1], wanted[sizeof(down)] = { [KEY_UP / 8] = 1 << KEY_UP % 8 };
	int fd = rig_open(BUTTONS, O_RDONLY);

	write_file(rig_file("control"), "press up");
	sleep_ms(200);
	if (ioctl(fd, EVIOCGKEY(sizeof(down)), down) < 0)
		fail("EVIOCGKEY: %m");
	close(fd);
	return !memcmp(down, wanted, sizeof(down));
}

static s64 bytes_with_addresses(void)
{
	return rig_stat("bus_bytes") + rig_stat("transfers");
}

/* Plug the module in cleanly. Returns the bytes that pass until it has all its drivers. */
static s64 measure_probes(const char *rig, const char *const *parts, u32 *light)
{
	s64 bytes;

	rig_up(rig);
	bytes = bytes_with_addresses();
	rig_control("absent", 0);
	if (!parts_come(parts, 2))
		fail("%s does not come even without a bounce", rig);
	bytes = bytes_with_addresses() - bytes;
	sleep_ms(2000);
	*light = rig_glass()->backlight[0];
	rig_down(rig);
	return bytes;
}

TEST_F_TIMEOUT(bounce, every_part_comes, 100000)
{
	u32 light;
	s64 bytes = measure_probes(variant->rig, variant->parts, &light);

	printf("# %lld bytes\n", bytes);
	for (int byte = 1; byte <= bytes; byte += debug_kernel() ? DEBUG_STRIDE : 1) {
		/* The plug is in again before the next message, or only after the next look. */
		int out_ms = byte % 2 ? 0 : 300;
		bool works;

		rig_up(variant->rig);
		rig_control("bounce-at-byte", byte);
		rig_control("bounce-ms", out_ms);
		rig_control("absent", 0);
		works = parts_come(variant->parts, LOOK_MS) && shows_text_in(light) &&
			(!variant->parts[2] || reports_only_the_button_that_is_down());
		ASSERT_TRUE(works)
			TH_LOG("after %d ms out, at byte %d", out_ms, byte);
		ASSERT_EQ(1, rig_stat("bounces"));
		rig_down(variant->rig);
	}
}

TEST_HARNESS_MAIN
