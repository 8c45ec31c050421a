// SPDX-License-Identifier: GPL-2.0
/* The command "rig", as someone in "make shell" uses it. */
#include <linux/input.h>

#include "lib/bench.h"
#include "lib/text.h"

BENCH_FIXTURE(rig);

/* The first key event that @command causes, as its code, or its code negated for a release. */
static int key_after(int fd, const char *command)
{
	struct input_event event;

	if (shell("%s", command))
		fail("%s failed", command);
	sleep_ms(200);
	while (read(fd, &event, sizeof(event)) == sizeof(event))
		if (event.type == EV_KEY)
			return event.value ? event.code : -event.code;
	return 0;
}

TEST_F(rig, each_listed_rig_is_described_and_gives_a_panel)
{
	char *lines = shell_output("rig list");
	int count = 0;

	for (char *line; (line = strsep(&lines, "\n")) && *line; count++) {
		const char *name = strsep(&line, " ");
		unsigned int columns, rows;

		ASSERT_NE(NULL, line);
		rig_up(name);
		EXPECT_TRUE(rig_sysfs(LCD) || rig_sysfs("graphics/fb*"))
			TH_LOG("%s has no panel", name);
		if (sscanf(line, "%ux%u", &columns, &rows) == 2)
			EXPECT_TRUE(columns == text_number("columns") && rows == text_number("rows"))
				TH_LOG("%s has another size", name);
		rig_down(name);
	}
	EXPECT_TRUE(count > 5 && count < 20);
	EXPECT_LT(200, atoi(shell_output("rig list all | wc -l")));
}

TEST_F(rig, buttons_have_names)
{
	static const struct {
		const char *name;
		int code;
	} buttons[] = {
		{ "select", KEY_SELECT }, { "right", KEY_RIGHT }, { "down", KEY_DOWN },
		{ "up", KEY_UP }, { "left", KEY_LEFT }, { "2", KEY_DOWN },
	};
	int fd;

	text_up("hd-plate");
	fd = rig_open("input/event*", O_RDONLY | O_NONBLOCK);
	for (size_t i = 0; i < ARRAY_SIZE(buttons); i++) {
		const char *name = buttons[i].name;

		EXPECT_EQ(buttons[i].code, key_after(fd, format("rig press hd-plate %s", name)));
		EXPECT_EQ(-buttons[i].code, key_after(fd, format("rig release hd-plate %s", name)));
	}
}

TEST_F(rig, mistakes_are_named)
{
	EXPECT_NE(NULL, strstr(shell_output("rig up hd-plat"), "no rig \"hd-plat\""));
	EXPECT_NE(NULL, strstr(shell_output("rig press hd-plate up"), "is not up"));
	rig_up("hd-plate");
	EXPECT_NE(NULL, strstr(shell_output("rig press hd-plate enter"), "no button \"enter\""));
	rig_up("nkk-keys");
	EXPECT_NE(NULL, strstr(shell_output("rig press nkk-keys 4"), "no button \"4\""));
	EXPECT_EQ(2, shell("rig plug hd-plate 2>/dev/null"));
}

TEST_HARNESS_MAIN
