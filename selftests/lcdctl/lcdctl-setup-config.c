// SPDX-License-Identifier: GPL-2.0
/* What "lcdctl setup --save" does to each sort of config.txt. */
#include <sys/resource.h>
#include <sys/stat.h>

#include "lib/lcdctl-setup.h"

#define LINE		"dtoverlay=auxlcd-hd44780-i2c"
#define SEEDED_FILES	24

SETUP_FIXTURE(config);

static void put(const char *path, const char *bytes, size_t size)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0644);

	write_all(fd, bytes, size);
	close(fd);
}

static bool holds(const char *path, const char *bytes, size_t size)
{
	put("/tmp/expected", bytes, size);
	return !shell("cmp -s /tmp/expected %s || { diff -a /tmp/expected %s | sed 's/^/# /'; false; }", path, path);
}

static void save_into(const char *bytes, size_t size, const char *flags)
{
	put(CONFIG, bytes, size);
	unlink(BACKUP);
	on_the_header("try-backpack");
	setup(format("--yes --save %s", flags));
	rig_down("try-backpack");
}

static bool becomes(const char *before, const char *flags, const char *after)
{
	save_into(before, strlen(before), flags);
	if (!strcmp(before, after))
		return says("has it already") && holds(CONFIG, before, strlen(before)) && access(BACKUP, F_OK);
	return says("It is in") && holds(CONFIG, after, strlen(after)) && holds(BACKUP, before, strlen(before));
}

static bool is_left(const char *bytes, size_t size, const char *flags, const char *cause)
{
	save_into(bytes, size, flags);
	return says(cause) && status == 1 && holds(CONFIG, bytes, size) && access(BACKUP, F_OK);
}

TEST_F(config, a_marred_file_is_left_untouched)
{
	EXPECT_TRUE(is_left(BYTES("a=1\nx\0y\nb=2\n"), "", "line 2 of " CONFIG " has a NUL byte"));
	EXPECT_TRUE(is_left(BYTES("\xff\xfe" "a\0=\0" "1\0\n\0"), "", "UTF-16"));
	EXPECT_TRUE(is_left(BYTES("\xfe\xff"), "", "UTF-16"));
	put("/boot/firmware/more.txt", BYTES("\0\0\0"));
	EXPECT_TRUE(is_left(BYTES("include more.txt\n"), "", "more.txt has a NUL byte"));
	EXPECT_TRUE(is_left(BYTES("include config.txt\n"), "", "includes itself"));
}

TEST_F(config, the_users_parameters_stay)
{
	EXPECT_TRUE(becomes(LINE ",label=door\n", "", LINE ",label=door\n"));
	EXPECT_TRUE(becomes("  " LINE ":label=front door,addr=39 # mine\nb=2", "--rom a02",
			    "  " LINE ":label=front door,addr=39,rom=a02 # mine\nb=2"));
	/* With --yes, nobody has seen that the defaults are right. */
	EXPECT_TRUE(becomes(LINE ",display_width=20,rom=a02\n", "", LINE ",display_width=20,rom=a02\n"));
	EXPECT_TRUE(becomes(LINE ",display_width=20,display_height=2,label=a\n", "--size 16x2",
			    LINE ",display_height=2,label=a\n"));
}

TEST_F(config, dtparam_lines_below_it_belong_to_it)
{
	EXPECT_TRUE(becomes(LINE "\ndtparam=label=door,display_width=20\n#\ndtparam=rom=a02\n"
			    "dtoverlay=other\ndtparam=rom=x\n", "--size 8x1 --rom a00",
			    LINE ",display_height=1\ndtparam=label=door,display_width=8\n#\n"
			    "dtoverlay=other\ndtparam=rom=x\n"));
	EXPECT_TRUE(becomes(LINE ",addr=0x3f\ndtparam=addr=0x27\n", "", LINE ",addr=0x3f\ndtparam=addr=0x27\n"));
	EXPECT_TRUE(becomes(LINE "\ndtparam=i2c3\n", "", LINE "\ndtparam=i2c3\n" LINE "\n"));
	EXPECT_TRUE(becomes(LINE ",i2c-path=/rigs/try-backpack/board/i2c\n", "",
			    LINE ",i2c-path=/rigs/try-backpack/board/i2c\n"));
}

TEST_F(config, a_line_that_grows_too_long_goes_on_below)
{
	const char *full = format(LINE ",label=%060d", 0);

	EXPECT_TRUE(becomes(format("%s\r\nb=2\r\n", full), "--rom a02",
			    format("%s\r\ndtparam=rom=a02\r\nb=2\r\n", full)));
}

TEST_F(config, a_line_is_not_doubled)
{
	EXPECT_TRUE(is_left(BYTES(LINE "\n" LINE ",label=b\n"), "", "line 1 of " CONFIG " and line 2"));
	EXPECT_TRUE(is_left(BYTES("[gpio4=1]\n" LINE "\n"), "", "may or may not apply"));
	EXPECT_TRUE(is_left(BYTES("dtoverlay=auxlcd-hd44780-mcp23008,addr=0x27\n"), "", "another module"));
	EXPECT_TRUE(becomes("\xef\xbb\xbf" LINE "\n", "--rom a02", "\xef\xbb\xbf" LINE ",rom=a02\n"));
	EXPECT_TRUE(says("byte order mark"));

	put("/boot/firmware/more.txt", BYTES(LINE ",label=door\n"));
	EXPECT_TRUE(becomes("include more.txt\n", "", "include more.txt\n"));
	EXPECT_TRUE(is_left(BYTES("include more.txt\n"), "--rom a02", "line 1 of /boot/firmware/more.txt"));
	EXPECT_TRUE(holds("/boot/firmware/more.txt", BYTES(LINE ",label=door\n")));

	put("/boot/firmware/more.txt", BYTES("[none]\n"));
	EXPECT_TRUE(becomes("include more.txt\n", "", "include more.txt\n[all]\n" LINE "\n"));
}

TEST_F(config, filters_apply_as_the_firmware_decides)
{
	static const struct {
		const char *model, *filters;
		bool applies;
	} cases[] = {
		{ "model-zero-2-w\\0brcm,bcm2837", "[pi3]", false },
		{ "model-zero-2-w\\0brcm,bcm2837", "[pi02]", true },
		{ "model-zero-2-w\\0brcm,bcm2837", "[pi3]\n[pi0w]", true },
		{ "model-zero-w\\0brcm,bcm2835", "[pi02]", false },
		{ "3-model-b-plus\\0brcm,bcm2837", "[pi3]", true },
		{ "2-model-b-rev2\\0brcm,bcm2837", "[pi3]", false },
		{ "4-model-b\\0brcm,bcm2711", "[cm4]", false },
		{ "400\\0brcm,bcm2711", "[pi400]", true },
		{ "5-model-b\\0brcm,bcm2712", "[none]\n[pi5]", false },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const char *before = format("%s\n" LINE "\n", cases[i].filters);

		set_model(format("raspberrypi,%s", cases[i].model));
		EXPECT_TRUE(becomes(before, "", cases[i].applies ? before : format("%s[all]\n" LINE "\n", before)));
	}
}

TEST_F(config, a_link_its_mode_and_its_owner_stay)
{
	ASSERT_EQ(0, shell("cd /boot/firmware; mv config.txt real.txt; ln -s real.txt config.txt; "
			   "chmod 600 real.txt; chown 7:8 real.txt"));
	EXPECT_TRUE(becomes("a=1\n", "", "a=1\n" LINE "\n"));
	EXPECT_STREQ("real.txt\n600 7 8\n600 7 8\n",
		     shell_output("readlink " CONFIG "; stat -Lc '%%a %%u %%g' " CONFIG " " BACKUP));
}

TEST_F(config, a_partition_that_cannot_be_written_keeps_its_file)
{
	put(CONFIG, BYTES("a=1\n"));
	on_the_header("try-backpack");
	ASSERT_EQ(0, shell("mount -o remount,ro /boot/firmware"));
	setup("--yes --save");
	EXPECT_TRUE(says("Read-only file system") && says("remount,rw"));
	rig_down("try-backpack");

	ASSERT_EQ(0, shell("mount -o remount,rw,nr_blocks=2 /boot/firmware"));
	on_the_header("try-backpack");
	setup("--yes --save");
	EXPECT_TRUE(says("No space left"));
	EXPECT_TRUE(holds(CONFIG, BYTES("a=1\n")));
	EXPECT_STREQ("", shell_output("ls /boot/firmware | grep new"));
}

static long largest_child_kib(void)
{
	struct rusage usage;

	getrusage(RUSAGE_CHILDREN, &usage);
	return usage.ru_maxrss;
}

TEST_F(config, a_long_file_needs_little_memory)
{
	static char text[10000 * 32];
	char *end = text;
	long before;

	for (int i = 0; i < 10000; i++)
		end += sprintf(end, "dtoverlay=other,addr=%d\n", i);
	EXPECT_TRUE(becomes("", "", LINE "\n"));
	before = largest_child_kib();
	EXPECT_TRUE(becomes(text, "", format("%s" LINE "\n", text)));
	EXPECT_LT(largest_child_kib() - before, 2048);
}

/* Appends lines that are not the module's, and that leave no filter in force. */
static char *add_other_lines(u64 *seed, char *out, const char *end)
{
	static const char *const lines[] = {
		"", "  ", "# " LINE, "a=1 ", "\tb=2", "[all]", "dtoverlay=", LINE "-not", LINE ",i2c3",
		LINE ",addr=0x26,rom=a00", "dtparam=audio=on", "include absent.txt", "[none]\n" LINE "\n[all]",
		"dtoverlay=other\ndtparam=rom=x", "dtoverlay=,,:", "dtparam=", "include", "=",
	};

	for (int count = next_random(seed) % 12; count--;) {
		if (next_random(seed) % 4) {
			out = stpcpy(out, lines[next_random(seed) % ARRAY_SIZE(lines)]);
		} else {
			*out++ = '#';
			for (int length = next_random(seed) % 200; length--;)
				*out++ = 14 + next_random(seed) % 242;
		}
		out = stpcpy(out, end);
	}
	return out;
}

TEST_F(config, only_its_own_line_changes_in_seeded_files)
{
	for (u64 first = 1; first <= SEEDED_FILES; first++) {
		const char *end = first % 3 ? "\n" : "\r\n";
		char above[4096] = "", below[4096] = "";
		u64 seed = first;

		add_other_lines(&seed, above + sprintf(above, "# seed %llu%s", (unsigned long long)first, end), end);
		add_other_lines(&seed, below, end);
		if (first % 2) {
			EXPECT_TRUE(becomes(format("%s" LINE ",rom=cyrillic,label=a%s%s", above, end, below), "--rom a02",
					    format("%s" LINE ",rom=a02,label=a%s%s", above, end, below)));
		} else {
			EXPECT_TRUE(becomes(format("%s%sz", above, below), "--rom a02",
					    format("%s%sz%s" LINE ",rom=a02%s", above, below, end, end)));
		}
	}
}

TEST_HARNESS_MAIN
