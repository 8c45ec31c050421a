// SPDX-License-Identifier: GPL-2.0
#include <arpa/inet.h>

#include "text.h"

#define FONT		"/usr/share/fonts/X11/misc/5x8.pcf.gz"
#define PCF_BITMAPS	0x08
#define PCF_ENCODINGS	0x20
#define RAW_CODES	0xf000

int text_up(const char *rig)
{
	int fd;

	rig_up(rig);
	fd = rig_open(LCD, O_RDWR | O_CLOEXEC);
	show(fd, "");
	return fd;
}

void show_bytes(int fd, const void *bytes, size_t count)
{
	write_all(fd, bytes, count);
	if (fsync(fd))
		fail("fsync: %m");
}

void show(int fd, const char *text)
{
	show_bytes(fd, text, strlen(text));
}

char *text_attribute(const char *name)
{
	return format("%s/%s", rig_sysfs(LCD) ?: "(no panel)", name);
}

long text_number(const char *name)
{
	return atol(read_file(text_attribute(name)));
}

void stop_repairs(void)
{
	write_file(text_attribute("repair_interval_ms"), "0");
}

const char *text_read(int fd)
{
	static char text[1024];
	ssize_t length = pread(fd, text, sizeof(text) - 1, 0);

	if (length <= 0)
		fail("read: %m");
	text[length] = '\0';
	return text;
}

/* A table of the font, whose directory is little-endian and whose tables are not. */
static const void *font_table(u32 type)
{
	static u32 font[128 * 1024];

	if (!font[0]) {
		FILE *pipe = popen("zcat " FONT, "r");

		if (!pipe || !fread(font, 1, sizeof(font), pipe) || pclose(pipe))
			fail("cannot read " FONT);
	}
	for (u32 i = 0; i < font[1]; i++)
		if (font[2 + 4 * i] == type)
			return (const u8 *)font + font[5 + 4 * i];
	fail("the font lacks table %u", type);
}

static bool font_has(u32 character, const u8 *dots)
{
	const u32 *bitmaps = font_table(PCF_BITMAPS);
	const u16 *encodings = font_table(PCF_ENCODINGS);
	const u8 *rows = (const u8 *)&bitmaps[2 + ntohl(bitmaps[1]) + 4];
	/* The font's encodings are whole pages of 256, from the first on. */
	u16 index = character <= 0xffff ? ntohs(encodings[7 + character]) : 0xffff;

	if (index == 0xffff)
		return false;
	rows += ntohl(bitmaps[2 + index]);
	for (int y = 0; y < 8; y++)
		if (rows[4 * y] >> 3 != dots[y])
			return false;
	return true;
}

static u32 next_character(const char **text)
{
	u32 character = (u8)*(*text)++;
	int more = character < 0x80 ? 0 : character < 0xe0 ? 1 : character < 0xf0 ? 2 : 3;

	if (more)
		character &= 0x3f >> more;
	while (more--)
		character = character << 6 | (*(*text)++ & 0x3f);
	return character;
}

static bool are_twins(u32 a, u32 b)
{
	for (const char *pairs = "рpеeμµ\u00a0 \u3000 \u2009 ·･ﾟ°аaоoсcуyхxАAВBЕEКKМMНHОOРPСCТTХXГΓПΠФΦ"; *pairs;) {
		u32 first = next_character(&pairs), second = next_character(&pairs);

		if ((a == first && b == second) || (a == second && b == first))
			return true;
	}
	return false;
}

static bool cell_shows(const struct glass *glass, u32 x, u32 y, u32 character)
{
	u32 seen = glass->chars[y][x];
	bool is_glyph = seen - GLASS_GLYPH < GLASS_MAX_GLYPHS;

	if (character - RAW_CODES < 8)
		return is_glyph && glass->codes[y][x] % 8 == character - RAW_CODES;
	if (character - RAW_CODES < 256)
		return glass->codes[y][x] == character - RAW_CODES;
	if (is_glyph)
		return font_has(character, glass->glyphs[seen - GLASS_GLYPH]) ||
		       (character == 0xb5 && font_has(0x3bc, glass->glyphs[seen - GLASS_GLYPH]));
	return seen == character || are_twins(seen, character);
}

bool glass_shows(const char *text)
{
	const struct glass *glass = rig_glass();

	for (u32 y = 0; y < glass->rows; y++) {
		for (u32 x = 0; x < glass->columns; x++)
			if (!cell_shows(glass, x, y,
					*text && *text != '\n' ? next_character(&text) : ' '))
				return false;
		if (*text && *text++ != '\n')
			return false;
	}
	return !*text;
}

bool wait_shown(const char *text, unsigned int ms)
{
	s64 deadline = now_ns() + ms * MS;

	while (!glass_shows(text)) {
		if (now_ns() >= deadline) {
			wait_text(text, 0);
			return false;
		}
		sleep_ms(50);
	}
	return true;
}

size_t random_input(u64 *seed, char *out, size_t size)
{
	/* No two of these make a new character, and none switches the display off. */
	static const char *const pieces[] = {
		"a", "Zq", " ", "0123456789", "\\", "~", "\n", "\r\n", "\r", "\b", "\t", "\f",
		"é", "Ä", "ö", "ß", "°", "€", "Ж", "и", "р", "λ", "ł", "↑", "→", "█", "▄", "漢", "😀",
		"℃", "ﬃ", "ガ", "は\u309a", "«", "Щедрый", "любимый", "     ", "\n\n\n",
		"e\u0301", "\xfc", "\x05", "\x0b", "\x14", "\x19", "\x1d", "\x1f$", "\x7f",
		"\uf001", "\uf01b", "\uf080", "\uf0f9",
		"\033[H", "\033[2;7H", "\033[9;99H", "\033[A", "\033[3C", "\033[K", "\033[1J",
		"\033[2P", "\033[3@", "\033[1L", "\033[M", "\033M", "\033D", "\0337", "\0338",
		"\033c", "\033[5m", "\033[m", "\033[?25h", "\033[?25l", "\033[?7l", "\033[?7701h",
		"\033[?7702h", "\033]0;title\a", "\033[1;\n", "\033[LL", "\033[LR", "\033[Lx3y1;",
		"\033[Lx70y3;", "\033[LG10a1b1f0e04000b1b;", "\033[LG51f0005;",
	};
	size_t length = 0;

	for (;;) {
		const char *piece = pieces[next_random(seed) % ARRAY_SIZE(pieces)];

		if (length + strlen(piece) > size)
			return length;
		memcpy(out + length, piece, strlen(piece));
		length += strlen(piece);
	}
}
