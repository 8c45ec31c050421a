// SPDX-License-Identifier: GPL-2.0
/* The plugin's entry: shares a label's area out between its icon and its text. */
#include <wctype.h>

#include "typeset.h"

#define MAX_CHARACTERS	4096
/* An area that is this many times as wide as high has the icon beside its caption. */
#define WIDE		2
#define SMALLEST_ICON	7
#define LEAST_CAPTION	10

static NORETURN void does_not_fit(const struct label_request *request)
{
	die("the text does not fit on %dx%d dots%s%s; shorten it", request->width, request->height,
	    request->type_size ? format(" in type of %d", request->type_size) : "",
	    request->draw_icon ? " with the icon" : "");
}

static struct block fitting_block(const struct label_request *request, struct text *text, int width,
				  int height)
{
	return (request->shortens ? shortened_block : best_block)(text, width, height);
}

static struct text words_of(const struct label_request *request, const wchar_t *chars)
{
	struct text text = analyse_text(chars);

	text.type_size = request->type_size;
	return text;
}

static struct picture draw_text(const struct label_request *request, struct text *text,
				int width, int height)
{
	struct block block;

	if (!has_ink(text))
		return new_picture(width, height);
	block = fitting_block(request, text, width, height);
	if (!block.count)
		does_not_fit(request);
	return draw_block(text, &block, width, height, request->align);
}

/* The icon is the user's image, or else @symbol. */
static struct picture draw_icon(const struct label_request *request, struct text *symbol,
				int width, int height)
{
	return request->draw_icon ? request->draw_icon(width, height, request->icon_shades) :
				    draw_text(request, symbol, width, height);
}

/*
 * Sets a caption in two fifths of the height, or in as little more as it needs, so that the icon
 * gets the rest. A caption that is shortened takes no more than one line needs.
 */
static struct block caption_block(const struct label_request *request, struct text *caption)
{
	int least = MAX(LEAST_CAPTION, request->height * 2 / 5), end = request->height - SMALLEST_ICON;
	struct block block = { 0 };

	for (int room = least; !block.count && room < end; room += MAX(1, room / 8))
		block = best_block(caption, request->width, room);
	for (int room = least; !block.count && room < end && request->shortens; room += MAX(1, room / 8))
		block = shortened_block(caption, request->width, room);
	return block;
}

/* Returns false if the two do not fit. */
static bool draw_with_icon(const struct label_request *request, struct text *symbol,
			   struct text *caption, struct picture *picture)
{
	int width = request->width, height = request->height, gap = 1 + height / 16;
	struct area text = { height + gap, 0, width - height - gap, height };
	struct picture icon, words;
	struct block block;

	if (width >= WIDE * height && text.width > 0) {
		block = fitting_block(request, caption, text.width, text.height);
	} else {
		block = caption_block(request, caption);
		/*
		 * The caption gets room for descenders even if it has none, so that neighbouring
		 * keys have icons of one size.
		 */
		text.height = MAX(block.least_height, MIN(block.size, height - SMALLEST_ICON - 1));
		text = (struct area){ 0, height - text.height, width, text.height };
	}
	if (!block.count)
		return false;

	if (text.left)
		icon = draw_icon(request, symbol, height, height);
	else
		icon = draw_icon(request, symbol, width, text.top - 1);
	words = draw_block(caption, &block, text.width, text.height, request->align);
	paste(picture, 0, 0, &icon);
	paste(picture, text.left, text.top, &words);
	return true;
}

/* The length of a lone symbol before the words, such as the first character of "⏯ Play", or 0. */
static size_t symbol_length(const wchar_t *chars)
{
	size_t length = 1;

	if (chars[0] < 0x2190 || iswalnum(chars[0]) || iswspace(chars[0]) || is_mark(chars[0]))
		return 0;
	while (is_mark(chars[length]) || is_variation(chars[length]))
		length++;
	return chars[length] == ' ' || chars[length] == '\n' ? length : 0;
}

struct picture draw_label(const struct label_request *request)
{
	wchar_t *chars = printable(request->text, true);
	struct picture picture = new_picture(request->width, request->height);
	size_t split = request->draw_icon ? 0 : symbol_length(chars);
	struct text symbol, caption;

	if (wcslen(chars) > MAX_CHARACTERS && request->shortens)
		wmemcpy(chars + MAX_CHARACTERS - 1, L"…", 2);
	if (wcslen(chars) > MAX_CHARACTERS)
		die("a label has at most %d characters", MAX_CHARACTERS);
	if (options.language && !find_dictionary(options.language))
		die("no dictionary is installed for the language %s; look for a package such as hyphen-%.2s",
		    options.language, options.language);
	limit_font_memory();
	caption = words_of(request, chars + split);
	if (request->draw_icon && !has_ink(&caption))
		return request->draw_icon(request->width, request->height, request->icon_shades);
	if (!request->draw_icon && !split)
		return draw_text(request, &caption, request->width, request->height);

	symbol = analyse_text(wmemcpy(allocate(split + 1, sizeof(*chars)), chars, split));
	if (has_ink(&caption) && draw_with_icon(request, &symbol, &caption, &picture))
		return picture;
	if (request->draw_icon)
		does_not_fit(request);
	caption = words_of(request, chars);
	return draw_text(request, &caption, request->width, request->height);
}
