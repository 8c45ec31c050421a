// SPDX-License-Identifier: GPL-2.0
/* The programs in examples/, as a user in the group video runs them. */
#include <sched.h>

#include "lib/lcdctl-wall.h"
#include "lib/text.h"

#define EXAMPLES "/tests/examples/"

BENCH_FIXTURE(examples);

static pid_t start_status(const char *rig)
{
	/* What the unit starts, where the guest has it */
	const char *name = shell_output("sed -n 's|^ExecStart=/usr/share/auxlcd/examples/||p' "
					EXAMPLES "auxlcd-status.service");

	rig_up(rig);
	give_to_video("/dev/lcd0");
	if (unshare(CLONE_NEWNS | CLONE_NEWUTS | CLONE_NEWNET) || sethostname("pi's", 4) ||
	    shell("mount -t tmpfs none /sys/class/thermal && cd /sys/class/thermal && "
		  "mkdir thermal_zone0 && echo 48312 >thermal_zone0/temp && "
		  "echo 0.42 0.21 0.10 1/99 7 >load && mount --bind load /proc/loadavg"))
		fail("the machine's facts cannot be set");
	return start(as_user("pi", format(EXAMPLES "%s", name)));
}

TEST_F(examples, status_on_four_rows)
{
	pid_t status;

	status = start_status("demo-hd44780");
	EXPECT_TRUE(wait_text("pi's\nno network\nLoad 0.42 0.21\nCPU 48.3°C", SHOW_MS));
	ASSERT_EQ(0, shell("ip address add 192.0.2.7/24 dev lo scope global"));
	EXPECT_TRUE(wait_text("pi's\n192.0.2.7\nLoad 0.42 0.21\nCPU 48.3°C", 2 * SHOW_MS));
	stop(status);
}

TEST_F(examples, status_on_two_rows)
{
	pid_t status;

	status = start_status("ctl-16x2");
	EXPECT_TRUE(wait_text("pi's\nno network", SHOW_MS));
	EXPECT_TRUE(wait_text("Load 0.42 0.21\nCPU 48.3°C", 2 * SHOW_MS));
	EXPECT_TRUE(wait_text("pi's\nno network", 2 * SHOW_MS));
	stop(status);
}

/* bash writes this a line at a time. */
TEST_F(examples, a_redraw_from_bash_sends_only_what_changed)
{
	const char *redraw = "bash -c \"printf '\\f%s\\n%s' host 12:00:0$n >/dev/lcd0\"";
	s64 characters;

	close(text_up("hd-20x4"));
	stop_repairs();
	ASSERT_EQ(0, shell("n=1; %s", redraw));
	characters = rig_stat("characters");
	ASSERT_EQ(0, shell("n=2; %s", redraw));
	EXPECT_TRUE(wait_text("host\n12:00:02", 0));
	EXPECT_EQ(characters + 1, rig_stat("characters"));
}

FIXTURE(wall) {};
FIXTURE_VARIANT(wall) { const char *program; };
FIXTURE_VARIANT_ADD(wall, shell) { "wall" };
FIXTURE_VARIANT_ADD(wall, python) { "wall.py" };

FIXTURE_SETUP(wall)
{
	bench_begin();
}

FIXTURE_TEARDOWN_PARENT(wall)
{
	if (!bench_end())
		_metadata->exit_code = KSFT_FAIL;
}

/* Whether @key comes to show what these arguments of lcdctl would give it. */
static bool key_shows(int key, const char *arguments)
{
	static u8 before[GLASS_MAX_DOTS];

	sleep_ms(WAIT_MS);
	memcpy(before, rig_glass()->dots, sizeof(before));
	lcdctl(format("-m %d %s", key, arguments));
	return wait_dots(before, 0);
}

TEST_F(wall, keys_react_to_presses)
{
	pid_t program;

	wall_up();
	give_to_video("/dev/fb0 /dev/input/event* /sys/class/leds/*/brightness "
		      "/sys/class/leds/*/multi_intensity");
	program = start(as_user("pi", format(EXAMPLES "%s", variant->program)));
	wait_for_listener(3);
	ASSERT_TRUE(wait_backlight(KEYS - 1, 0x727272, SHOW_MS));
	EXPECT_TRUE(key_shows(4, "label '🔇 Mute'"));
	for (int key = 0; key < KEYS; key++)
		EXPECT_GT(dark_dots_of_key(key), 50);

	tap(2);
	tap(47);
	EXPECT_TRUE(wait_backlight(47, 0x720000, SHOW_MS));
	EXPECT_TRUE(key_shows(47, "label --invert 'Cam 40'"));
	tap(47);
	EXPECT_TRUE(wait_backlight(47, 0x727272, SHOW_MS));
	EXPECT_TRUE(key_shows(47, "label 'Cam 40'"));
	EXPECT_TRUE(key_shows(2, "label --invert 'On air'"));
	stop(program);
}

TEST_F(wall, all_of_it_ends_when_it_is_killed)
{
	pid_t program;
	int status;

	keys_up("few-keys", 9, 3);
	program = start(format("exec " EXAMPLES "%s", variant->program));
	wait_for_listener(3);
	kill(program, SIGTERM);
	waitpid(program, &status, 0);
	EXPECT_NE(0, status);
	sleep_ms(SHOW_MS);
	EXPECT_STREQ("", shell_output("grep -ls '^l.dctl$' /proc/[0-9]*/comm | while read -r comm; do "
				      "grep -L 'State:.Z' ${comm%%comm}status; done"));
}

TEST_F(wall, fails_when_it_cannot_have_the_keys)
{
	pid_t holder;

	keys_up("few-keys", 9, 3);
	holder = start("lcdctl keys --grab");
	wait_for_listener(3);
	EXPECT_EQ(1, shell(EXAMPLES "%s 2>/dev/null", variant->program));
	sleep_ms(SHOW_MS);
	stop(holder);
}

TEST_HARNESS_MAIN
