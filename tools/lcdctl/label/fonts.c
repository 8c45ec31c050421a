// SPDX-License-Identifier: GPL-2.0
/* Faces, fonts and glyphs from FreeType. They are kept, as a batch draws many labels. */
#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_SIZES_H
#include <harfbuzz/hb-ft.h>
#include <libdeflate.h>
#include <limits.h>

#include "typeset.h"

#define BUCKETS		64
#define MEMORY_LIMIT	(4 << 20)
/* About what FreeType and HarfBuzz hold for a face, and for a size of it */
#define FACE_BYTES	(64 << 10)
#define FONT_BYTES	(8 << 10)
#define LARGEST_UNPACKED (16 << 20)

struct face {
	struct face *next;
	char *path;
	int index;
	void *unpacked;
	FT_Face ft;
	hb_face_t *hb;
	struct font *fonts;
};

struct font {
	struct font *next;
	struct face *face;
	int size;
	enum cut cut;
	FT_Size ft;
	hb_font_t *hb;
	struct glyph *glyphs[BUCKETS];
};

static FT_Library library;
static struct face *faces;
static size_t memory_used;

static void *keep_zeroed(size_t size)
{
	memory_used += size;
	return memset(reallocate(NULL, size, 1), 0, size);
}

/* FreeType would read a gzipped font too, but unpacks it afresh for nearly every glyph. */
static void *unpack(const char *path, size_t *size)
{
	static struct libdeflate_decompressor *unpacker;
	size_t packed_size;
	const uint8_t *packed = (uint8_t *)read_file(path, &packed_size), *end;
	void *bytes;

	if (!unpacker)
		unpacker = libdeflate_alloc_decompressor();
	if (!unpacker || !packed || packed_size < 4)
		return NULL;
	end = packed + packed_size;
	*size = end[-4] | end[-3] << 8 | end[-2] << 16 | (size_t)end[-1] << 24;
	if (*size > LARGEST_UNPACKED)
		return NULL;
	bytes = reallocate(NULL, *size, 1);
	if (!libdeflate_gzip_decompress(unpacker, packed, packed_size, bytes, *size, NULL))
		return bytes;
	free(bytes);
	return NULL;
}

static struct face *known_face(const char *path, int index)
{
	struct face *face = faces;

	while (face && (face->index != index || strcmp(face->path, path)))
		face = face->next;
	return face;
}

/* The font is in @bytes, or in the file @path if that is NULL. */
static struct face *new_face(const char *path, int index, const void *bytes, size_t size)
{
	struct face opened = { faces, .index = index };

	if (!library && FT_Init_FreeType(&library))
		die("out of memory");
	if (bytes ? FT_New_Memory_Face(library, bytes, size, index, &opened.ft) :
		    FT_New_Face(library, path, index, &opened.ft))
		return NULL;
	if (!opened.ft->charmap && opened.ft->num_charmaps)
		FT_Set_Charmap(opened.ft, opened.ft->charmaps[0]);
	opened.path = strcpy(keep_zeroed(strlen(path) + 1), path);
	opened.hb = hb_ft_face_create(opened.ft, NULL);
	memory_used += FACE_BYTES;
	faces = memcpy(keep_zeroed(sizeof(opened)), &opened, sizeof(opened));
	return faces;
}

struct face *open_face(const char *path, int index)
{
	struct face *face = known_face(path, index);
	void *unpacked = NULL;
	size_t size = 0;

	if (face)
		return face;
	if (!strcmp(strrchr(path, '.') ?: "", ".gz"))
		unpacked = unpack(path, &size);
	face = new_face(path, index, unpacked, size);
	if (face)
		face->unpacked = unpacked;
	else
		free(unpacked);
	return face;
}

struct face *open_face_in_memory(const char *name, const void *bytes, size_t size)
{
	return known_face(name, 0) ?: new_face(name, 0, bytes, size);
}

bool face_has(const struct face *face, uint32_t c)
{
	return FT_Get_Char_Index(face->ft, c);
}

int strike_size(const struct face *face, int strike)
{
	if (FT_IS_SCALABLE(face->ft) || strike >= face->ft->num_fixed_sizes)
		return 0;
	return (face->ft->available_sizes[strike].y_ppem + 32) / 64 ?: 1;
}

static bool is_dark(const FT_Bitmap *bitmap, int x, int y)
{
	const uint8_t *row = bitmap->buffer + y * bitmap->pitch;

	return bitmap->pixel_mode == FT_PIXEL_MODE_MONO ? row[x / 8] & 0x80 >> x % 8 : row[x] >= 128;
}

/* In the bitmap's own coordinates */
static struct ink find_ink(const FT_Bitmap *bitmap)
{
	struct ink ink = { INT_MAX, INT_MAX, 0, 0 };

	for (int y = 0; y < (int)bitmap->rows; y++)
		for (int x = 0; x < (int)bitmap->width; x++)
			if (is_dark(bitmap, x, y))
				ink = (struct ink){ MIN(ink.left, x), MIN(ink.top, y),
						    MAX(ink.right, x + 1), y + 1 };
	return ink.right ? ink : (struct ink){ 0 };
}

static struct glyph *render_glyph(const struct font *font, unsigned int id)
{
	FT_GlyphSlot slot = font->face->ft->glyph;
	FT_Int32 hinting = font->cut == CUT_AUTOHINTED ? FT_LOAD_FORCE_AUTOHINT : 0;
	int width, height, left, top;
	struct glyph *glyph;
	struct ink ink;

	if (FT_Activate_Size(font->ft) ||
	    FT_Load_Glyph(font->face->ft, id, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO | hinting) ||
	    (slot->bitmap.pixel_mode != FT_PIXEL_MODE_MONO &&
	     slot->bitmap.pixel_mode != FT_PIXEL_MODE_GRAY))
		die("%s cannot draw the text in black and white", font->face->path);
	ink = find_ink(&slot->bitmap);
	width = ink.right - ink.left;
	height = ink.bottom - ink.top;

	glyph = keep_zeroed(sizeof(*glyph) + width * height);
	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			glyph->dots[y * width + x] = is_dark(&slot->bitmap, ink.left + x, ink.top + y);
	left = slot->bitmap_left + ink.left;
	top = ink.top - slot->bitmap_top;
	glyph->advance = (slot->advance.x + 32) / 64;
	if (font->cut == CUT_TIGHT && glyph->advance) {
		left = 0;
		glyph->advance = width ? width + 1 : 2;
	}
	glyph->id = id;
	glyph->ink = (struct ink){ left, top, left + width, top + height };
	return glyph;
}

const struct glyph *get_glyph(struct font *font, unsigned int id)
{
	struct glyph **link = &font->glyphs[id % BUCKETS];

	while (*link && (*link)->id != id)
		link = &(*link)->next;
	if (!*link)
		*link = render_glyph(font, id);
	return *link;
}

/* HarfBuzz gets the measures of the very dots that will be drawn, in 64ths. */
static hb_bool_t nominal_glyph(hb_font_t *hb, void *font, hb_codepoint_t c, hb_codepoint_t *id,
			       void *unused)
{
	*id = FT_Get_Char_Index(((struct font *)font)->face->ft, c);
	return *id != 0;
}

static hb_position_t glyph_advance(hb_font_t *hb, void *font, hb_codepoint_t id, void *unused)
{
	return get_glyph(font, id)->advance * 64;
}

static hb_bool_t glyph_extents(hb_font_t *hb, void *font, hb_codepoint_t id,
			       hb_glyph_extents_t *extents, void *unused)
{
	struct ink ink = get_glyph(font, id)->ink;

	*extents = (hb_glyph_extents_t){ ink.left * 64, -ink.top * 64, (ink.right - ink.left) * 64,
					 (ink.top - ink.bottom) * 64 };
	return true;
}

static hb_font_t *new_shaping_font(struct font *font)
{
	static hb_font_funcs_t *functions;
	hb_font_t *hb = hb_font_create(font->face->hb);

	if (!functions) {
		functions = hb_font_funcs_create();
		hb_font_funcs_set_nominal_glyph_func(functions, nominal_glyph, NULL, NULL);
		hb_font_funcs_set_glyph_h_advance_func(functions, glyph_advance, NULL, NULL);
		hb_font_funcs_set_glyph_extents_func(functions, glyph_extents, NULL, NULL);
	}
	hb_font_set_funcs(hb, functions, font, NULL);
	hb_font_set_scale(hb, font->size * 64, font->size * 64);
	return hb;
}

static FT_Error set_size(const struct face *face, int size)
{
	for (int strike = 0; strike_size(face, strike); strike++)
		if (strike_size(face, strike) == size || !strike_size(face, strike + 1))
			return FT_Select_Size(face->ft, strike);
	return FT_Set_Pixel_Sizes(face->ft, 0, size);
}

struct font *get_font(struct face *face, int size, enum cut cut)
{
	struct font *font;
	FT_Size ft;

	for (font = face->fonts; font; font = font->next)
		if (font->size == size && font->cut == cut)
			return font;
	if (FT_New_Size(face->ft, &ft))
		die("out of memory");
	memory_used += FONT_BYTES;
	if (FT_Activate_Size(ft) || set_size(face, size))
		die("%s has no size of %d dots", face->path, size);

	font = keep_zeroed(sizeof(*font));
	*font = (struct font){ face->fonts, face, size, cut, ft };
	font->hb = new_shaping_font(font);
	face->fonts = font;
	return font;
}

hb_font_t *shaping_font(const struct font *font)
{
	return font->hb;
}

static void free_fonts(struct font *font)
{
	for (struct font *next; font; font = next) {
		next = font->next;
		for (int i = 0; i < BUCKETS; i++) {
			while (font->glyphs[i]) {
				struct glyph *glyph = font->glyphs[i];

				font->glyphs[i] = glyph->next;
				free(glyph);
			}
		}
		hb_font_destroy(font->hb);
		free(font);
	}
}

void limit_font_memory(void)
{
	if (memory_used < MEMORY_LIMIT)
		return;
	while (faces) {
		struct face *face = faces;

		faces = face->next;
		free_fonts(face->fonts);
		hb_face_destroy(face->hb);
		FT_Done_Face(face->ft);
		free(face->unpacked);
		free(face->path);
		free(face);
	}
	memory_used = 0;
}
