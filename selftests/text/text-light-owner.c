// SPDX-License-Identifier: GPL-2.0
/* A text panel's light obeys what the user last asked for, by whichever way, through sleep and time-outs. */
#include <sys/param.h>

#include "lib/bench.h"
#include "lib/text.h"

#define TIMEOUT_MS	4000
#define FLASH_MS	4000
/* The driver sees a write to another driver's backlight within this time. */
#define NOTICE_MS	3100
/* The LED core sets a colour from a worker, and a timed-out dimmer is looked at now and then. */
#define SETTLE_MS	300
#define EVENTS		(debug_kernel() ? 40 : 150)

BENCH_FIXTURE(owner);

FIXTURE_VARIANT(owner) {
	const char *rig;
	int full;		/* its max_brightness */
	bool is_foreign, has_colour;
};

FIXTURE_VARIANT_ADD(owner, gpio) { "hd-20x4", 1 };
FIXTURE_VARIANT_ADD(owner, backpack) { "hd-i2c", 1 };
FIXTURE_VARIANT_ADD(owner, grove) { "hd-grove-v5", 1, .has_colour = true };
FIXTURE_VARIANT_ADD(owner, plate) { "hd-plate", 1, .has_colour = true };
FIXTURE_VARIANT_ADD(owner, dimmer) { "hd-pwm", 100, true };
FIXTURE_VARIANT_ADD(owner, foreign_switch) { "hd-backlight", 1, true };

static int light_up(const char *rig)
{
	int fd = text_up(rig);

	sleep_ms(2 * SETTLE_MS);
	return fd;
}

static void set(const char *file, int value)
{
	write_file(text_attribute(file), format("%d", value));
}

static u32 settled_light(void)
{
	sleep_ms(SETTLE_MS);
	return rig_glass()->backlight[0];
}

TEST_F(owner, a_level_that_is_set_in_sleep_waits_for_the_end_of_it)
{
	light_up(variant->rig);
	set("backlight/brightness", 0);
	set("asleep", 1);
	set("backlight/brightness", variant->full);
	EXPECT_EQ(0, settled_light());
	set("asleep", 0);
	EXPECT_NE(0, rig_glass()->backlight[0]);

	set("asleep", 1);
	set("backlight/brightness", 0);
	set("asleep", 0);
	EXPECT_EQ(0, settled_light());
}

TEST_F(owner, a_level_lights_it_after_an_escape_code_switched_it_off)
{
	show(light_up(variant->rig), "\033[L-");
	set("backlight/brightness", variant->full);
	EXPECT_NE(0, rig_glass()->backlight[0]);
}

TEST_F(owner, a_level_ends_a_time_out_and_starts_the_next)
{
	light_up(variant->rig);
	set("backlight_timeout_ms", 1000);
	sleep_ms(1000);
	ASSERT_EQ(0, settled_light());
	set("backlight/brightness", 1);
	EXPECT_NE(0, settled_light());
	sleep_ms(1000 + (variant->is_foreign ? NOTICE_MS : 0));
	EXPECT_EQ(0, settled_light());
}

TEST_F(owner, switched_off_during_a_time_out_it_stays_off)
{
	int fd;

	if (variant->is_foreign && variant->full == 1)
		SKIP(return, "its file already reads 0, so the write cannot be seen");

	fd = light_up(variant->rig);
	set("backlight_timeout_ms", 1000);
	sleep_ms(1500);
	set("backlight/brightness", 0);
	show(fd, "new");
	EXPECT_EQ(0, settled_light());
}

TEST_F(owner, bl_power_switches_it_and_keeps_the_level)
{
	int fd = light_up(variant->rig);
	u32 lit = settled_light();

	set("backlight/bl_power", 4);
	show(fd, "new");
	sleep_ms(NOTICE_MS);
	EXPECT_EQ(0, settled_light());
	set("backlight/bl_power", 0);
	EXPECT_EQ(lit, settled_light());
	set("backlight/bl_power", 4);
	show(fd, "\033[L+");
	EXPECT_EQ(lit, settled_light());
}

/* The reference: the documented rules, with times in ms. */
struct reference {
	bool on, asleep;
	int level, timeout_ms;
	u32 colour;
	s64 used_at, flash_until;
};

static s64 now_ms(void)
{
	return now_ns() / MS;
}

static bool has_timed_out(const struct reference *ref, s64 at)
{
	return ref->timeout_ms && at >= ref->used_at + ref->timeout_ms;
}

static bool is_lit_at(const struct reference *ref, s64 at)
{
	return !ref->asleep && (at < ref->flash_until || (ref->on && !has_timed_out(ref, at)));
}

enum event { CODE_ON, CODE_OFF, CODE_FLASH, TEXT, LEVEL, COLOUR, SLEEP, WAKE, TIMEOUT, PAUSE, KINDS };

static void write_level(struct reference *ref, const FIXTURE_VARIANT(owner) *variant, int level)
{
	/* Another driver's light cannot report a write of the value that its file has. */
	if (variant->is_foreign &&
	    (level == text_number("backlight/brightness") || now_ms() < ref->flash_until))
		return;
	set("backlight/brightness", level);
	ref->on = level;
	ref->level = level ?: ref->level;
	ref->used_at = now_ms();
	/* That driver tells nobody, so its time-out starts when ours next looks. This has it look. */
	if (variant->is_foreign)
		set("backlight_timeout_ms", ref->timeout_ms);
}

static void cause(enum event event, struct reference *ref, const FIXTURE_VARIANT(owner) *variant,
		  int fd, u32 random)
{
	static int number;

	switch (event) {
	case CODE_ON:
	case CODE_OFF:
		show(fd, event == CODE_ON ? "\033[L+" : "\033[L-");
		ref->on = event == CODE_ON;
		break;
	case CODE_FLASH:
		show(fd, "\033[L*");
		ref->flash_until = now_ms() + FLASH_MS;
		break;
	case TEXT:
		show(fd, format("\r%d", ++number));
		break;
	case LEVEL:
		write_level(ref, variant, (int []){ 0, MAX(variant->full / 5, 1), variant->full }[random % 3]);
		return;
	case COLOUR:
		if (!variant->has_colour)
			return;
		ref->colour = random % 2 ? 0xff0000 : 0x00ffff;
		write_file(text_attribute("device/backlight0/multi_intensity"),
			   random % 2 ? "255 0 0" : "0 255 255");
		break;
	case SLEEP:
	case WAKE:
		ref->asleep = event == SLEEP && random % 2;
		set("asleep", ref->asleep);
		break;
	case TIMEOUT:
		ref->timeout_ms = random % 4 ? TIMEOUT_MS : 0;
		set("backlight_timeout_ms", ref->timeout_ms);
		break;
	default:
		sleep_ms(random % (2 * TIMEOUT_MS));
		return;
	}
	ref->used_at = now_ms();
}

TEST_F(owner, follows_the_reference_through_seeded_events)
{
	struct reference ref = { true, false, variant->full };
	int fd = light_up(variant->rig), judged = 0;
	u64 seed = 27;

	ref.colour = settled_light();
	for (int i = 0; i < EVENTS; i++) {
		enum event event = MIN(next_random(&seed) % (KINDS + 2), PAUSE);
		u32 seen, wanted;

		cause(event, &ref, variant, fd, next_random(&seed));
		seen = settled_light();
		/* Timers run late by up to an eighth, so a light that is just changing is not judged. */
		if (is_lit_at(&ref, now_ms() - 2 * SETTLE_MS) != is_lit_at(&ref, now_ms() + SETTLE_MS) &&
		    now_ms() - ref.used_at > 2 * SETTLE_MS) {
			sleep_ms(3 * SETTLE_MS);
			continue;
		}
		wanted = variant->full > 1 ? 0x010101U * (255 * ref.level / 100) : ref.colour;
		ASSERT_EQ(is_lit_at(&ref, now_ms()) ? wanted : 0, seen)
			TH_LOG("after event %d, of kind %d", i, event);
		judged++;
	}
	EXPECT_GT(judged, EVENTS * 3 / 4);
}

BENCH_FIXTURE(lights);

TEST_F(lights, text_does_not_wait_for_another_panels_stuck_light)
{
	int plate = light_up("bus-plate");

	set("backlight_timeout_ms", 500);
	light_up("hd-grove-v5");
	rig_forgive("hd44780-busy");
	stop_repairs();
	rig_control("stall", 1);
	ASSERT_EQ(0, shell("echo 255 0 0 >%s &", text_attribute("device/backlight0/multi_intensity")));
	sleep_ms(SETTLE_MS);

	rig_select("bus-plate");
	ASSERT_EQ(0, rig_glass()->backlight[0]);
	write_text(plate, "at once");
	sleep_ms(SETTLE_MS);
	EXPECT_TRUE(wait_shown("at once", 0));
	EXPECT_NE(0, rig_glass()->backlight[0]);

	rig_select("hd-grove-v5");
	rig_control("stall", 0);
}

TEST_F(lights, the_glass_has_its_text_before_the_light_comes_on)
{
	int fd = light_up("hd-i2c");

	for (int by_sleep = 0; by_sleep < 2; by_sleep++) {
		const char *text = by_sleep ? "second" : TWENTY TWENTY TWENTY TWENTY;

		if (by_sleep) {
			set("asleep", 1);
			show(fd, format("\f%s", text));
			shell("(sleep 0.1; echo 0 >%s) &", text_attribute("asleep"));
		} else {
			show(fd, "\033[L-");
			write_text(fd, format("\033[L+%s", text));
		}
		while (!rig_glass()->backlight[0])
			usleep(100);
		EXPECT_TRUE(wait_shown(by_sleep ? text : TWENTY "\n" TWENTY "\n" TWENTY "\n" TWENTY, 0));
	}
}

TEST_F(lights, a_colours_error_reaches_whoever_switched_it)
{
	int fd = light_up("hd-grove-v5"), other = rig_open(LCD, O_WRONLY);

	stop_repairs();
	rig_control("fail", -1);
	write_text(fd, "\033[L-");
	EXPECT_EQ(EREMOTEIO, fsync(fd) ? errno : 0);
	EXPECT_EQ(0, fsync(other));
	EXPECT_EQ(-EREMOTEIO, try_write_file(text_attribute("backlight/brightness"), "0"));
	rig_control("fail", 0);
	EXPECT_EQ(0, settled_light());
}

TEST_HARNESS_MAIN
