// SPDX-License-Identifier: GPL-2.0
/*
 * A user works a panel at random, while faults strike at random moments. After the last fault,
 * the glass must come to show what was last asked for, without being asked again.
 *
 *	faults [--seed N] [--rounds N] [the harness's options]
 *
 * Round n of a run is the same as the first round of a run whose seed is n higher.
 */
#include <pthread.h>
#include <sys/timerfd.h>

#include "lib/bench.h"
#include "lib/dots.h"
#include "lib/text.h"

#define STEPS		10
/* An LCDOT-24 at 50 kHz is repaired every 19 s. */
#define RECOVERY_MS	25000

enum trait {
	DOTS = 1 << 0,		/* has a framebuffer */
	TEXT = 1 << 1,		/* has a terminal */
	SLOW = 1 << 2,		/* is an LB524, whose time-outs and start-up take seconds */
	LIGHT = 1 << 3,		/* has a backlight that the terminal switches */
	LED = 1 << 4,		/* has the LED backlight0 */
	LIVE = 1 << 5,		/* has no supply switch, so nothing protects it while it is unbound */
	RAIL = 1 << 6,		/* shares its regulator with a load */
	LATE = 1 << 7,		/* is plugged in while the faults strike */
};

struct kind {
	const char *rig;
	unsigned int traits;
	const char *faults;	/* controls of the board, and "load" */
	const char *excused;	/* rules that those faults break, whatever a driver does */
};

/* What the user has asked for */
struct user {
	const struct kind *kind;
	u64 seed;
	int lcd, fb;
	bool blanked, inverted, dark, shows_picture;
	char text[20];
	char corner;		/* what a floating window shows in the first cell, or 0 */
	int window;		/* that window's file */
	u8 *dots;
	u32 colour, light;
};

static unsigned long long first_seed = 1, rounds = 1;

static u32 below(u64 *seed, u32 limit)
{
	return next_random(seed) % limit;
}

/* Short pauses are as likely as long ones, so moments fall within bytes and between retries. */
static void pause_at_random(u64 *seed, const struct kind *kind)
{
	u32 longest_us = kind->traits & SLOW ? 2500000 : kind->traits & TEXT ? 800000 : 200000;

	usleep(below(seed, longest_us >> below(seed, 10)));
}

static const char *choose_word(u64 *seed, const char *words)
{
	u32 count = 1;

	for (const char *at = words; *at; at++)
		count += *at == ' ';
	for (u32 skip = below(seed, count); skip; skip--)
		words = strchr(words, ' ') + 1;
	return strndup(words, strcspn(words, " "));
}

struct saboteur {
	const struct kind *kind;
	u64 seed;
	pthread_mutex_t load_lock;	/* keeps the load off while the panel has no driver */
	_Atomic bool stop;
};

static struct saboteur saboteur = { .load_lock = PTHREAD_MUTEX_INITIALIZER };

/* Cause one fault, and mend it if it is of a kind that lasts. */
static void strike(const char *fault)
{
	u64 *seed = &saboteur.seed;

	if (!strcmp(fault, "load")) {
		pthread_mutex_lock(&saboteur.load_lock);
		rig_switch_load("rail", true);
		pause_at_random(seed, saboteur.kind);
		rig_switch_load("rail", false);
		pthread_mutex_unlock(&saboteur.load_lock);
	} else if (!strcmp(fault, "fail")) {
		rig_control("fail-after", below(seed, 2) * below(seed, 12));
		rig_control("fail", below(seed, 2) ? -1 : 1 + (int)below(seed, 4));
		pause_at_random(seed, saboteur.kind);
		rig_control("fail", 0);
	} else if (!strcmp(fault, "bounce")) {
		rig_control("bounce-ms", below(seed, 2) * below(seed, 400));
		rig_control("bounce-at-byte", 1 + below(seed, 60));
		pause_at_random(seed, saboteur.kind);
		rig_control("bounce-at-byte", 0);
	} else if (!strcmp(fault, "fail-modem-lines")) {
		rig_control(fault, 1 + below(seed, 3));
	} else if (!strcmp(fault, "room")) {
		rig_control("room", below(seed, 30));
		pause_at_random(seed, saboteur.kind);
		if (strstr(saboteur.kind->faults, "power-cycle") && below(seed, 2))
			rig_control("power-cycle", 1);
		pause_at_random(seed, saboteur.kind);
		rig_control("room", -1);
	} else if (!strcmp(fault, "stall") || !strcmp(fault, "cut-sense")) {
		rig_control(fault, 1);
		pause_at_random(seed, saboteur.kind);
		rig_control(fault, 0);
	} else {
		rig_control(fault, 0);
	}
}

static void *sabotage(void *unused)
{
	while (*saboteur.kind->faults && !saboteur.stop) {
		strike(choose_word(&saboteur.seed, saboteur.kind->faults));
		pause_at_random(&saboteur.seed, saboteur.kind);
	}
	return NULL;
}

static const char *node_pattern(const struct user *user)
{
	return user->kind->traits & TEXT ? LCD : FB;
}

static char *setting(const struct user *user, const char *name)
{
	return format("%s/device/%s", rig_sysfs(node_pattern(user)), name);
}

static void write_something(struct user *user)
{
	static const char *const words[] = { "café", "5 €", "plain", "à b", "0123456789" };
	unsigned int traits = user->kind->traits;

	user->shows_picture = traits & DOTS && (!(traits & TEXT) || below(&user->seed, 2));
	if (!user->shows_picture) {
		snprintf(user->text, sizeof(user->text), "%s %u",
			 words[below(&user->seed, ARRAY_SIZE(words))], below(&user->seed, 1000));
		write_text(user->lcd, format("\f%s", user->text));
		return;
	}

	free(user->dots);
	user->dots = traits & SLOW ? plain_dots(0) : random_dots(next_random(&user->seed));
	for (int i = 0; i < 20; i++)
		user->dots[below(&user->seed, MODULE_DOTS)] = GLASS_DARK;
	fb_draw(user->fb, user->dots);
}

/* A pop-up that ends by itself, sliding text that is then replaced, and a window that stays open */
static void use_windows(struct user *user)
{
	if (!(user->kind->traits & TEXT))
		return;

	write_text(user->lcd, format("\033[?1;2;2;9;%uw\033[5mpop-up\033[?w", below(&user->seed, 3000)));
	write_text(user->lcd, "\033[?2;3;2;6w\033[?7703hsliding text");
	pause_at_random(&user->seed, user->kind);
	write_text(user->lcd, "\f\033[?w");
	user->corner = 'A' + below(&user->seed, 26);
	write_text(user->window, format("\033[?1;1;1;1;0w%c", user->corner));
	user->shows_picture = false;
}

static void toggle_blanking(struct user *user)
{
	user->blanked = !user->blanked;
	if (user->kind->traits & TEXT) {
		write_text(user->lcd, user->blanked ? "\033[Ld" : "\033[LD");
		user->shows_picture = false;
	} else if (ioctl(user->fb, FBIOBLANK, user->blanked ? FB_BLANK_NORMAL : FB_BLANK_UNBLANK)) {
		fail("FBIOBLANK: %m");
	}
}

static void change_light(struct user *user)
{
	if (user->kind->traits & LIGHT) {
		user->dark = !user->dark;
		write_text(user->lcd, user->dark ? "\033[L-" : "\033[L+");
	} else if (user->kind->traits & LED) {
		bool red = below(&user->seed, 2);
		bool has_blue = strstr(read_file(setting(user, "backlight0/multi_index")), "blue");

		set_led(setting(user, "backlight0"),
			format("%s%s", red ? "255 0" : "0 255", has_blue ? " 0" : ""));
		user->colour = (has_blue ? 0xbf : 0xff) << (red ? 16 : 8);
	}
}

/* A panel that lacks the file, or cannot be reached, gives an error. Both are fine. */
static void change_a_setting(struct user *user)
{
	static const char *const settings[][2] = {
		{ "../repair_interval_ms", "250 1000 3000" },
		{ "../asleep", "0 1" },
		{ "asleep", "0 1" },
		{ "character_set", "european greek cyrillic" },
		{ "blink_interval_ms", "50 3150" },
		{ "self_test", "0 1" },
		{ "reset", "1" },
		{ "contrast", "0 30 63" },
		{ "row_period_us", "750 900 1100" },
	};
	const char *const *chosen;
	char *path;

	if (!(user->kind->traits & TEXT) && below(&user->seed, 2)) {
		user->inverted = !user->inverted;
		write_file(setting(user, "invert"), user->inverted ? "1" : "0");
		return;
	}
	for (int tries = 0; tries < 10; tries++) {
		chosen = settings[below(&user->seed, ARRAY_SIZE(settings))];
		path = *chosen[0] == '.' ? text_attribute(chosen[0] + 3) : setting(user, chosen[0]);
		if (try_write_file(path, choose_word(&user->seed, chosen[1])) != -ENOENT)
			return;
	}
}

static void wait_for_the_glass(struct user *user)
{
	fsync(user->shows_picture ? user->fb : user->lcd);
}

/* The kernel calls a suspend off half-way if an alarm is near. A later alarm ends any sleep. */
static void sleep_the_system(struct user *user)
{
	const struct itimerspec soon = { .it_value.tv_sec = 2 };
	int alarm = timerfd_create(CLOCK_BOOTTIME_ALARM, 0);

	if (!below(&user->seed, 3))
		timerfd_settime(alarm, 0, &soon, NULL);
	try_suspend_for(600);
	close(alarm);
}

static void open_nodes(struct user *user)
{
	*user = (struct user){ user->kind, user->seed, -1, -1, .light = user->light };
	user->window = -1;
	if (user->kind->traits & TEXT) {
		user->lcd = rig_open(LCD, O_RDWR);
		user->window = rig_open(LCD, O_WRONLY);
	}
	if (user->kind->traits & DOTS)
		user->fb = rig_open(FB, O_RDWR);
}

/* A probe fails while the bus does. An I2C module's driver then binds by itself, once it can. */
static bool binds_again(void)
{
	int error = rig_bind();

	return !error || error == -EBUSY;
}

static void rebind(struct user *user)
{
	if (user->kind->traits & LIVE)
		return;
	pthread_mutex_lock(&saboteur.load_lock);
	rig_unbind(node_pattern(user));
	close(user->window);
	close(user->lcd);
	close(user->fb);
	for (int tries = 0; pause_at_random(&user->seed, user->kind), !binds_again(); tries++)
		if (tries == 500)
			fail("the driver does not bind again");
	sleep_ms(user->kind->traits & RAIL ? 10 : 0);
	pthread_mutex_unlock(&saboteur.load_lock);
	open_nodes(user);
	write_something(user);
}

static bool glass_is_right(const struct user *user, u8 *expected)
{
	const struct glass *glass = rig_glass();

	if (user->colour && glass->backlight[0] != user->colour)
		return false;
	if (user->kind->traits & LIGHT && glass->backlight[0] != (user->dark ? 0 : user->light))
		return false;
	if (memcmp(glass->dots, expected, glass->width * glass->height))
		return false;
	if (!(user->kind->traits & TEXT))
		return true;
	if (user->shows_picture || user->blanked)
		return glass_shows("");
	if (!user->corner || !*user->text)
		return glass_shows(user->corner ? format("%c", user->corner) : user->text);
	/* Each text begins with a character of one byte, or with "à". */
	return glass_shows(format("%c%s", user->corner, user->text + (*user->text & 0x80 ? 2 : 1)));
}

static bool glass_becomes_right(const struct user *user)
{
	u8 *expected = plain_dots(0);
	const struct glass *glass = rig_glass();
	size_t count = user->shows_picture ? glass->width * glass->height : 0;

	for (size_t i = 0; i < count; i++)
		expected[i] = user->dots[i] ^ (user->inverted ? GLASS_DARK : 0);
	for (int ms = 0; ms < RECOVERY_MS; ms += 50, sleep_ms(50))
		if (glass_is_right(user, expected))
			return true;

	printf("# wanted text \"%s\"%s%s, light %06x; saw \"%s\", light %06x, %s dots\n# %s",
	       user->text, user->shows_picture ? ", under a picture" : "",
	       user->blanked ? ", blanked" : "", user->colour ?: user->dark ? 0 : user->light,
	       glass_text(rig_glass()), rig_glass()->backlight[0],
	       memcmp(rig_glass()->dots, expected, glass->width * glass->height) ? "wrong" : "right",
	       read_file(rig_file("stats")));
	return false;
}

static void excuse_rules(const struct kind *kind, bool excused)
{
	char *rules = strdup(kind->excused);

	for (const char *rule; (rule = strsep(&rules, " ")) && *rule;)
		rig_control(rule, !excused);
}

/* The plug bounces a few times, at bytes of the probes. Then the module has time to settle. */
static void plug_in(struct user *user)
{
	rig_up(user->kind->rig);
	excuse_rules(user->kind, true);
	rig_control("absent", 0);
	for (int bounces = 1 + below(&user->seed, 4); bounces; bounces--) {
		s64 before = rig_stat("bounces");

		rig_control("bounce-ms", below(&user->seed, 2) * below(&user->seed, 400));
		rig_control("bounce-at-byte", 1 + below(&user->seed, 40));
		for (int ms = 0; rig_stat("bounces") == before; ms += 50, sleep_ms(50))
			if (ms > RECOVERY_MS)
				fail("nothing looks for the module any more");
	}
	sleep_ms(10000);
	if (!rig_glass()->backlight[0])
		fail("the light has not come");
}

static void set_up(struct user *user)
{
	if (user->kind->traits & RAIL)
		rig_up("rail");
	if (user->kind->traits & LATE)
		plug_in(user);
	else
		close(user->kind->traits & TEXT ? text_up(user->kind->rig) : fb_up(user->kind->rig));
	/* A backlight of another driver may come a moment after the panel. */
	sleep_ms(user->kind->traits & LIGHT ? 500 : 0);
	user->light = rig_glass()->backlight[0];
	open_nodes(user);
}

static bool survives_round(const struct kind *kind, u64 seed)
{
	static void (*const actions[])(struct user *) = {
		write_something, write_something, write_something, toggle_blanking, change_light,
		change_a_setting, change_a_setting, wait_for_the_glass, sleep_the_system, rebind,
		use_windows,
	};
	/* Each kind of rig gets a sequence of its own from the same seed. */
	struct user user = { kind, seed };
	pthread_t thread;
	bool right;

	for (const char *at = kind->rig; *at; at++)
		user.seed = next_random(&user.seed) ^ *at;
	set_up(&user);
	excuse_rules(kind, true);
	saboteur.kind = kind;
	saboteur.seed = next_random(&user.seed);
	saboteur.stop = false;
	if (pthread_create(&thread, NULL, sabotage, NULL))
		fail("no thread");

	write_something(&user);
	for (int step = 0; step < STEPS; step++) {
		pause_at_random(&user.seed, kind);
		actions[below(&user.seed, ARRAY_SIZE(actions))](&user);
	}
	/* A dark dot panel would pass for right even if it were dead. */
	if (user.blanked && !(kind->traits & TEXT))
		toggle_blanking(&user);
	try_write_file(text_attribute("asleep"), "0");
	try_write_file(setting(&user, "asleep"), "0");
	saboteur.stop = true;
	pthread_join(thread, NULL);
	if (kind->traits & SLOW && atoi(read_file(setting(&user, "self_test"))))
		try_write_file(setting(&user, "self_test"), "0");

	right = glass_becomes_right(&user);
	close(user.window);
	close(user.lcd);
	close(user.fb);
	return bench_end() && right;
}

FIXTURE(faults) {};
FIXTURE_VARIANT(faults) {
	const char *name;
	struct kind kind;
};

#define KIND(name, ...)	FIXTURE_VARIANT_ADD(faults, name) { #name, { __VA_ARGS__ } }

/* A transfer that breaks off leaves an HD44780 out of step. */
#define ON_I2C		"fail stall power-dip bounce", "hd44780-busy hd44780-no-such-cell"
/* An expander's driver hides a write that is lost, and the next one moves several lines at once. */
#define ON_EXPANDER	ON_I2C " hd44780-address-setup hd44780-address-hold hd44780-data-hold"
KIND(hd44780, "hd-20x4", TEXT | LIGHT, "power-dip", "");
KIND(hd44780_busy_flag, "hd-busy", TEXT, "power-dip", "");
KIND(hd44780_busy_flag_expander, "hd-busy-sleeping", TEXT, "fail power-dip", "");
KIND(ws0010, "hd-ws0010", TEXT, "power-dip", "");
KIND(pcf8574, "hd-i2c", TEXT | LIGHT, ON_I2C);
KIND(pcf8574_as_gpio, "hd-expander", TEXT | LIGHT, ON_EXPANDER);
KIND(st7032, "hd-st7032", TEXT, ON_I2C);
KIND(grove, "hd-grove-v5", TEXT | LIGHT, ON_I2C);
KIND(mcp23008, "hd-mcp23008", TEXT | LIGHT, ON_EXPANDER);
KIND(plate, "hd-plate", TEXT | LIGHT, ON_EXPANDER);
KIND(late_grove, "late-grove-v4", TEXT | LIGHT | LATE, ON_I2C);
KIND(late_plate, "late-plate", TEXT | LIGHT | LATE, ON_EXPANDER);

/* Without a handshake, an LB524 can wake in mid-command. It loses power only in suspend here. */
KIND(lb524, "lb-plain", TEXT | SLOW, "fail stall room", "");
KIND(lb524_graph, "lb-graph", TEXT | DOTS | SLOW, "fail stall room", "");
KIND(lb524_cts, "lb-cts", TEXT | SLOW, "fail stall room power-cycle fail-modem-lines", "");
KIND(lb524_cts_graph, "lb-cts-graph", TEXT | DOTS | SLOW, "fail stall room power-cycle", "");
KIND(lb524_ready_line, "lb-ready", TEXT | SLOW, "fail stall room power-cycle", "");

/* A row waits for its bus. If VLC stays on, the scan goes on with whatever has been shifted. */
KIND(nkk_gpio, "nkk-gpio", DOTS, "", "");
KIND(nkk_keys, "nkk-keys", DOTS | LED, "fail stall led-power-dip", "nkk-row-long");
KIND(nkk_regulator, "nkk-regulator", DOTS, "fail stall", "nkk-row-long");
KIND(nkk_unswitched, "nkk-unswitched", DOTS | LIVE, "fail stall", "nkk-row-long nkk-half-row");
KIND(nkk_shared, "rail-nkk-spi", DOTS | RAIL, "fail stall load", "nkk-row-long nkk-half-row");

/* A packet that breaks off is spoiled and ended. An SPI clock stands for as long as its bus. */
#define CUT_PACKET	"lcdot-framing lcdot-order lcdot-length"
KIND(lcdot_pwm, "lcdot-pwm", DOTS | LED, "fail cut-sense power-dip", "");
KIND(lcdot_spi, "lcdot-spi", DOTS | LED, "fail stall power-dip", "");
KIND(lcdot_unswitched, "live-lcdot-spi", DOTS | LED | LIVE, "fail stall", "lcdot-no-clock " CUT_PACKET);
KIND(lcdot_shared, "rail-lcdot", DOTS | LED | RAIL, "cut-sense load", CUT_PACKET);

FIXTURE_SETUP(faults)
{
	bench_begin();
}

FIXTURE_TEARDOWN_PARENT(faults)
{
	if (!bench_end())
		_metadata->exit_code = KSFT_FAIL;
}

/* The time limit is in guest seconds, and must suit the longest run. */
TEST_F_TIMEOUT(faults, are_survived, 10000000)
{
	for (u64 seed = first_seed; seed < first_seed + rounds; seed++) {
		bool survived = survives_round(&variant->kind, seed);

		ASSERT_TRUE(survived)
			TH_LOG("to repeat this: --seed %llu -v %s", seed, variant->name);
	}
}

int main(int argc, char **argv)
{
	for (; argc > 2 && !strncmp(argv[1], "--", 2); argc -= 2, argv += 2) {
		if (!strcmp(argv[1], "--seed"))
			first_seed = strtoull(argv[2], NULL, 0);
		else if (!strcmp(argv[1], "--rounds"))
			rounds = strtoull(argv[2], NULL, 0);
		else
			fail("usage: faults [--seed N] [--rounds N] [-v KIND]");
	}
	printf("# seed %llu, %llu rounds\n", first_seed, rounds);
	return test_harness_run(argc, argv);
}
