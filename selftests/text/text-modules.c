// SPDX-License-Identifier: GPL-2.0
/* The ready-made character modules, from their shipped overlays. */
#include <linux/input.h>
#include <poll.h>

#include "lib/lcdctl-wall.h"
#include "lib/text.h"

#define SAMPLE		"5 € Größe\nstep"

BENCH_FIXTURE(module);

FIXTURE_VARIANT(module) {
	const char *rig, *panel;
};

#define MODULE(name, rig, panel) FIXTURE_VARIANT_ADD(module, name) { "hd-" rig, panel "\n" }

MODULE(st7032, "st7032", "st7032");
MODULE(st7032_5v, "st7032-5v", "st7032");
MODULE(aip31068, "aip31068", "aip31068");
MODULE(aip31068_400khz, "aip31068-400khz", "aip31068");
MODULE(aip31068_1mhz, "aip31068-1mhz", "aip31068");
MODULE(mcp23008, "mcp23008", "hd44780");
MODULE(plate, "plate", "hd44780");
MODULE(ws0010, "ws0010", "hd44780");
MODULE(ws0010_8bit, "ws0010-8bit", "hd44780");
MODULE(ws0010_busy_flag, "ws0010-busy", "hd44780");
MODULE(ws0010_pcf8574, "ws0010-pcf8574", "hd44780");
MODULE(ws0010_mcp23008, "ws0010-mcp23008", "hd44780");
MODULE(ws0010_plate, "ws0010-plate", "hd44780");

TEST_F(module, shows_what_read_gives)
{
	int fd = text_up(variant->rig);
	u64 seed = 3;
	char input[40];

	EXPECT_STREQ(variant->panel, read_file(text_attribute("panel")));
	show(fd, "0123456789abcdeж\nﾃｽﾄ ñ█ ABCDEFGH€");
	EXPECT_TRUE(wait_shown("0123456789abcdeж\nﾃｽﾄ ñ█ ABCDEFGH€", 0));
	for (int round = 0; round < (debug_kernel() ? 3 : 15); round++) {
		show_bytes(fd, input, random_input(&seed, input, sizeof(input)));
		ASSERT_TRUE(wait_shown(text_read(fd), 0));
	}

	show(fd, "\033ca\nb\033[LF\033[Ln");
	EXPECT_TRUE(wait_shown("a", 0));
	show(fd, "\033[LN");
	EXPECT_TRUE(wait_shown("a\nb", 0));
}

static s64 flickers(void)
{
	return rig_stat("changes") + rig_stat("clears") + rig_stat("offs") + rig_stat("mode_changes");
}

TEST_F(module, repairs_itself_without_flicker)
{
	/* 0x39 opens an ST7032's second table, and 0x13 stops a WS0010's converter. */
	static const struct {
		const char *fault;
		int value;
	} faults[] = {
		{ "stray-command", 0x39 }, { "stray-command", 0x13 }, { "stray-command", 0x18 },
		{ "stray-pulse", 0x000 }, { "flip-glyph", 3 }, { "power-dip", 1 },
	};
	int fd = text_up(variant->rig);
	s64 before, characters;

	write_file(text_attribute("repair_interval_ms"), "500");
	show(fd, SAMPLE);
	before = flickers();
	characters = rig_stat("characters");
	sleep_ms(1500);
	EXPECT_GE(rig_stat("characters"), characters + 2 * 32);
	EXPECT_EQ(before, flickers());

	for (int i = 0; i < ARRAY_SIZE(faults); i++) {
		rig_control(faults[i].fault, faults[i].value);
		show(fd, format("\033[2;5H%d", i));
		sleep_ms(800);
		EXPECT_TRUE(wait_shown(format(SAMPLE "%d", i), 200))
			TH_LOG("after %s %#x", faults[i].fault, faults[i].value);
	}
}

BENCH_FIXTURE(colour);

FIXTURE_VARIANT(colour) {
	const char *rig, *driver;
	u32 orange, dim_orange;
};

FIXTURE_VARIANT_ADD(colour, grove_v4) { "hd-grove-v4", "leds_pca963x", 0xff9900, 0x331f00 };
FIXTURE_VARIANT_ADD(colour, grove_v5) { "hd-grove-v5", "auxlcd_sgm31323", 0xff9a00, 0x331f00 };
FIXTURE_VARIANT_ADD(colour, waveshare) { "hd-waveshare", "leds_pca963x", 0xff9900, 0x331f00 };
FIXTURE_VARIANT_ADD(colour, plate) { "hd-plate", "leds_gpio", 0xffff00, 0xffff00 };

/* The LED core sets a colour from a worker. */
static u32 settled_colour(void)
{
	sleep_ms(100);
	return rig_glass()->backlight[0];
}

TEST_F(colour, outlasts_switching_and_the_time_out)
{
	int fd = text_up(variant->rig);

	EXPECT_EQ(0xffffff, settled_colour());
	write_file(text_attribute("device/backlight0/multi_intensity"), "255 153 0");
	EXPECT_EQ(variant->orange, settled_colour());
	write_file(text_attribute("device/backlight0/brightness"), "51");
	EXPECT_EQ(variant->dim_orange, settled_colour());

	show(fd, "\033[L-");
	EXPECT_EQ(0, rig_glass()->backlight[0]);
	show(fd, "\033[L+");
	EXPECT_EQ(variant->dim_orange, rig_glass()->backlight[0]);

	write_file(text_attribute("backlight_timeout_ms"), "500");
	sleep_ms(600);
	EXPECT_EQ(0, settled_colour());
	show(fd, "awake");
	EXPECT_EQ(variant->dim_orange, rig_glass()->backlight[0]);

	write_file(text_attribute("backlight_timeout_ms"), "0");
	EXPECT_EQ(0, shell("lcdctl backlight blue"));
	EXPECT_EQ(0x0000ff, settled_colour());
	suspend_for(1);
	show(fd, "");
	EXPECT_EQ(0x0000ff, settled_colour());
	EXPECT_TRUE(wait_shown("awake", 0));

	rig_unbind(LCD);
	EXPECT_EQ(0, settled_colour());
}

TEST_F(colour, text_does_not_wait_for_the_leds_driver)
{
	int fd;

	if (access(format("/sys/module/%s/initstate", variant->driver), F_OK))
		SKIP(return, "the driver is built in");

	ASSERT_EQ(0, shell("rmmod %s", variant->driver));
	fd = text_up(variant->rig);
	show(fd, "no light");
	EXPECT_TRUE(wait_shown("no light", 0));
	write_file(text_attribute("device/backlight0/multi_intensity"), "0 255 0");

	/* The second time round, the driver has been there and gone. */
	for (int round = 0; round < 2; round++) {
		EXPECT_EQ(0, settled_colour());
		EXPECT_EQ(0, shell("modprobe %s", variant->driver));
		EXPECT_EQ(0x00ff00, settled_colour());
		EXPECT_EQ(0, round ? 0 : shell("rmmod %s", variant->driver));
		show(fd, "!");
	}
	EXPECT_TRUE(wait_shown("no light!!", 0));
}

BENCH_FIXTURE(modules);

TEST_F(modules, one_colour_lights_are_dimmed)
{
	static const char *const rigs[] = { "hd-pwm", "hd-waveshare-mono" };

	for (int i = 0; i < ARRAY_SIZE(rigs); i++) {
		int fd = text_up(rigs[i]);

		show(fd, "dim");
		sleep_ms(300);
		EXPECT_EQ(0xffffff, settled_colour());
		EXPECT_EQ(0, shell("lcdctl backlight 20%%"));
		EXPECT_EQ(0x333333, settled_colour());
		show(fd, "\033[L-");
		EXPECT_EQ(0, settled_colour());
		show(fd, "\033[L+");
		EXPECT_EQ(0x333333, settled_colour());
		EXPECT_TRUE(wait_shown("dim", 0));
		rig_down(rigs[i]);
	}
}

TEST_F(modules, one_colour_lights_outlast_a_power_dip)
{
	static const char *const rigs[] = { "hd-plate-clone", "hd-waveshare-mono" };

	for (int i = 0; i < ARRAY_SIZE(rigs); i++) {
		int fd = text_up(rigs[i]);

		show(fd, "\033[L-lit");
		EXPECT_EQ(0, settled_colour());
		show(fd, "\033[L+");
		EXPECT_NE(0, settled_colour());

		write_file(text_attribute("repair_interval_ms"), "500");
		rig_control("power-dip", 1);
		EXPECT_EQ(0, rig_stat("lit"));
		sleep_ms(1200);
		EXPECT_NE(0, settled_colour())
			TH_LOG("in %s", rigs[i]);
		EXPECT_TRUE(wait_shown("lit", 200));
		rig_down(rigs[i]);
	}
}

TEST_F(modules, ws0010_has_its_own_fourth_font)
{
	int fd = text_up("hd-ws0010-a02");

	show(fd, "Käse für Zoë ½");
	EXPECT_TRUE(wait_text("Käse für Zoë ½", 0));

	/* Sources disagree on where the western font has this sign. */
	write_file(text_attribute("character_rom"), "ws0010-western");
	show(fd, "\f£");
	EXPECT_TRUE(wait_shown("£", 0));
	EXPECT_GT(8, rig_glass()->codes[0][0]);
}

TEST_F(modules, each_panel_has_its_own_colour)
{
	text_up("hd-grove-v5");
	write_file(text_attribute("device/backlight0/multi_intensity"), "255 0 0");
	text_up("hd-plate");
	write_file(text_attribute("device/backlight0/multi_intensity"), "0 0 255");
	EXPECT_EQ(0x0000ff, settled_colour());
	rig_select("hd-grove-v5");
	EXPECT_EQ(0xff0000, settled_colour());
}

TEST_F(modules, st7032_has_its_own_rom_and_a_contrast)
{
	int fd = text_up("hd-st7032");
	char *contrast = text_attribute("device/contrast");
	s64 before;

	show(fd, "ÇüéâäàåçêëèïîìÄÅáíóú£½§Ω");
	EXPECT_TRUE(wait_text("ÇüéâäàåçêëèïîìÄÅ\náíóú£½§Ω", 0));
	EXPECT_EQ(32, rig_stat("contrast"));

	before = flickers();
	write_file(contrast, "63");
	EXPECT_EQ(63, rig_stat("contrast"));
	EXPECT_EQ(before, flickers());
	EXPECT_EQ(-EINVAL, try_write_file(contrast, "64"));
	EXPECT_STREQ("63\n", read_file(contrast));

	/* On a bus that states no speed, too */
	show(text_up("hd-st7032-8x2"), "01234567abcdefg€");
	EXPECT_TRUE(wait_shown("01234567\nabcdefg€", 0));
	EXPECT_EQ(40, rig_stat("contrast"));
	text_up("hd-st7032-5v");
	EXPECT_EQ(9, rig_stat("contrast"));
}

TEST_F(modules, ws0010_switches_its_font_table)
{
	static const char *const rigs[] = { "hd-ws0010-busy", "hd-ws0010-8bit", "hd-ws0010-pcf8574" };

	for (int i = 0; i < ARRAY_SIZE(rigs); i++) {
		int fd = text_up(rigs[i]);

		show(fd, "ﾃｽﾄ");
		EXPECT_TRUE(wait_text("ﾃｽﾄ", 0));
		write_file(text_attribute("character_rom"), "cyrillic");
		show(fd, "\fБГЁЖЗИЙЛПУФЧ");
		EXPECT_TRUE(wait_text("БГЁЖЗИЙЛПУФЧ", 0));
		write_file(text_attribute("character_rom"), "ws0010-western");
		show(fd, "\fÛÙÚÜûùúÔÒÓ");
		EXPECT_TRUE(wait_text("ÛÙÚÜûùúÔÒÓ", 0));
		EXPECT_EQ(0, shell("lcdctl rom | grep -q 'has them all'"));
		rig_down(rigs[i]);
	}
	EXPECT_EQ(0, kernel_said("using delays"));
}

/* The next key event as its code, negative for a release, or 0 if none comes. */
static int next_key(int fd)
{
	struct pollfd waiting = { fd, POLLIN };
	struct input_event event;

	while (poll(&waiting, 1, 100) > 0 && read(fd, &event, sizeof(event)) > 0)
		if (event.type == EV_KEY)
			return event.value ? event.code : -event.code;
	return 0;
}

TEST_F(modules, the_plate_has_five_buttons)
{
	static const int codes[] = { KEY_SELECT, KEY_RIGHT, KEY_DOWN, KEY_UP, KEY_LEFT };
	int fd = text_up("hd-plate"), keys = rig_open("input/event*", O_RDONLY);

	for (int i = 0; i < ARRAY_SIZE(codes); i++) {
		/* The panel keeps the bus busy meanwhile. */
		write_text(fd, format("\f%s%d", i % 2 ? "some text" : "other words", i));
		rig_control("press", i);
		EXPECT_EQ(codes[i], next_key(keys));
		rig_control("release", i);
		EXPECT_EQ(-codes[i], next_key(keys));
	}
	EXPECT_EQ(0, next_key(keys));
	EXPECT_TRUE(wait_shown("other words4", 0));

	rig_control("press", 0);
	EXPECT_EQ(KEY_SELECT, next_key(keys));
	stop_repairs();
	show(fd, "");
	rig_control("fail", -1);
	EXPECT_EQ(-KEY_SELECT, next_key(keys));
	rig_control("fail", 0);
}

TEST_F(modules, lcdctl_names_the_buttons_without_root)
{
	static const char *const names[] = { "select", "right", "down", "up", "left" };
	const char *wanted = "";
	pid_t listener;

	text_up("hd-plate");
	give_to_video(rig_node("input/event*"));
	listener = start(as_user("pi", "exec lcdctl keys >/tmp/buttons"));
	wait_for_listener(1);
	for (int i = 0; i < ARRAY_SIZE(names); i++) {
		tap(i);
		wanted = format("%spress %s\nrelease %s\n", wanted, names[i], names[i]);
	}
	EXPECT_TRUE(wait_file("/tmp/buttons", wanted));
	stop(listener);
}

TEST_F(modules, a_missing_chip_is_named_by_its_address)
{
	static const char *const rigs[][2] = {
		{ "hd-absent-st7032", "no answer at 0x3c" },
		{ "hd-absent-aip31068", "no answer at 0x3f" },
		{ "hd-absent-mcp23008", "-0024: " },
		{ "hd-bad-contrast", "sitronix,contrast must" },
	};

	for (int i = 0; i < ARRAY_SIZE(rigs); i++) {
		rig_up(rigs[i][0]);
		EXPECT_TRUE(!rig_sysfs(LCD) && kernel_said(rigs[i][1]))
			TH_LOG("in %s", rigs[i][0]);
		rig_down(rigs[i][0]);
	}

	show(text_up("hd-absent-light"), "text anyway");
	EXPECT_TRUE(wait_shown("text anyway", 0));
	EXPECT_EQ(1, kernel_said("no answer at 0x30"));
}

TEST_HARNESS_MAIN
