// SPDX-License-Identifier: GPL-2.0
/* From characters to clusters of glyphs, by HarfBuzz, in runs of one font, script and direction. */
#include "typeset.h"

/* Below this size, kerning would make letters touch. */
#define KERNED_SIZE	16
/* Below this size, some Arabic letters lose their dots. */
#define SAFE_ARABIC_SIZE 16

struct shaper {
	const struct text *text;
	const struct style *style;
	struct cluster *clusters;
	int count;
	bool kern;
};

void add_ink(struct ink *to, struct ink ink, int x, int y)
{
	ink = (struct ink){ ink.left + x, ink.top + y, ink.right + x, ink.bottom + y };
	if (ink.right <= ink.left)
		return;
	if (to->right > to->left)
		ink = (struct ink){ MIN(to->left, ink.left), MIN(to->top, ink.top),
				    MAX(to->right, ink.right), MAX(to->bottom, ink.bottom) };
	*to = ink;
}

static int to_dots(hb_position_t position)
{
	return (position + 32) >> 6;
}

static hb_buffer_t *shape_run(const struct shaper *shaper, struct font *font, int start, int end)
{
	const hb_feature_t features[] = {
		{ HB_TAG('l', 'i', 'g', 'a'), false, 0, HB_FEATURE_GLOBAL_END },
		{ HB_TAG('k', 'e', 'r', 'n'), shaper->kern, 0, HB_FEATURE_GLOBAL_END },
	};
	const struct text *text = shaper->text;
	static hb_buffer_t *buffer;

	buffer = buffer ?: hb_buffer_create();
	hb_buffer_clear_contents(buffer);
	hb_buffer_set_flags(buffer, HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES);
	hb_buffer_set_direction(buffer, text->levels[start] % 2 ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
	hb_buffer_set_script(buffer, text->scripts[start]);
	hb_buffer_add_utf32(buffer, text->chars, text->length, start, end - start);
	hb_shape(shaping_font(font), buffer, features, ARRAY_SIZE(features));
	/*
	 * For right-to-left text, put the clusters in the text's order. The glyphs of each stay left
	 * to right.
	 */
	if (text->levels[start] % 2)
		hb_buffer_reverse_clusters(buffer);
	return buffer;
}

/*
 * Whether the cluster is an alef with a hamza or a madda, alone or after a lam. It can be read even
 * if that mark touches it, so its marks are not checked.
 */
static bool has_hamza(const uint32_t *cluster)
{
	uint32_t letter = cluster[*cluster == L'ل'];

	return letter && wcschr(L"آأإ", letter);
}

static void add_run(struct shaper *shaper, struct font *font, int start, int end)
{
	hb_buffer_t *buffer = shape_run(shaper, font, start, end);
	unsigned int count;
	const hb_glyph_info_t *infos = hb_buffer_get_glyph_infos(buffer, &count);
	const hb_glyph_position_t *positions = hb_buffer_get_glyph_positions(buffer, NULL);
	struct placed_glyph *placed = allocate(count, sizeof(*placed));
	const struct style *style = shaper->style;
	const uint32_t *chars = shaper->text->chars;
	bool fragile = style->size < SAFE_ARABIC_SIZE && is_arabic(chars[start]) && !options.font &&
		       face_has(style->face, chars[start]);
	struct cluster *cluster = NULL;

	for (unsigned int i = 0; i < count; i++, placed++) {
		if (!cluster || cluster->start < (int)infos[i].cluster) {
			cluster = &shaper->clusters[shaper->count++];
			*cluster = (struct cluster){ infos[i].cluster, .glyphs = placed };
		}
		*placed = (struct placed_glyph){ get_glyph(font, infos[i].codepoint),
						 cluster->advance + to_dots(positions[i].x_offset),
						 -to_dots(positions[i].y_offset) };
		add_ink(&cluster->ink, placed->glyph->ink, placed->x, placed->y);
		cluster->advance += to_dots(positions[i].x_advance);
		cluster->glyph_count++;
		if (fragile && !has_hamza(chars + infos[i].cluster))
			cluster->damaged |= !keeps_marks(style->face, placed->glyph);
	}
}

/* The font for one letter with its marks, or NULL if no installed font has them. */
static struct font *font_for(const struct style *style, const uint32_t *chars, int count)
{
	enum cut cut = style->tight ? CUT_TIGHT : CUT_PLAIN;

	/* DejaVu's Arabic has no hints of its own, and would lose the dots that tell its letters apart. */
	if (is_arabic(chars[0]))
		cut = CUT_AUTOHINTED;
	if (style->digits && face_has_all(style->digits, chars, count))
		return get_font(style->digits, style->size, CUT_TIGHT);
	if (face_has_all(style->face, chars, count))
		return get_font(style->face, style->size, cut);
	return fallback_font(chars, count, style->size);
}

/* The font for each character. Marks get that of their letter if they can, and line ends none. */
static struct font **choose_fonts(const struct text *text, const struct style *style)
{
	struct font **fonts = allocate(text->length + 1, sizeof(*fonts));

	for (int start = 0, end; start < text->length; start = end) {
		const uint32_t *chars = text->chars;
		struct font *font;

		end = start + 1;
		if (chars[start] == '\n')
			continue;
		while (is_mark(chars[end]))
			end++;
		font = font_for(style, chars + start, end - start);
		for (; start < end; start++) {
			fonts[start] = font ?: font_for(style, chars + start, 1);
			if (!fonts[start])
				no_font(chars[start]);
		}
	}
	return fonts;
}

struct cluster *shape_text(const struct text *text, const struct style *style, int *count)
{
	struct font **fonts = choose_fonts(text, style);
	struct shaper shaper = { text, style, allocate(text->length + 1, sizeof(struct cluster)) };

	for (int start = 0, end; start < text->length; start = end) {
		for (end = start + 1; fonts[start] && fonts[end] == fonts[start]; end++)
			if (text->levels[end] != text->levels[start] ||
			    text->scripts[end] != text->scripts[start])
				break;
		/* Other scripts need their "kerning" to join or place letters. */
		shaper.kern = style->size >= KERNED_SIZE || !is_alphabet(text->scripts[start]);
		if (fonts[start])
			add_run(&shaper, fonts[start], start, end);
		else
			shaper.clusters[shaper.count++].start = start;
	}
	shaper.clusters[shaper.count].start = text->length;
	*count = shaper.count;
	return shaper.clusters;
}
