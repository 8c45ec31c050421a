// SPDX-License-Identifier: GPL-2.0
/*
 * The file "glass", for programs that watch a panel. Unlike read() on the node, it only copies the
 * view that was last worked out. So it ends no redraw, and moves no glyph to another slot.
 */
#include <linux/cleanup.h>
#include <linux/fs.h>
#include <linux/slab.h>

#include <auxlcd/compat.h>
#include <auxlcd/glass.h>

#include "panel.h"
#include "sysfs.h"
#include "unicode.h"

static struct auxlcd_glass_cell cell_at(const struct auxlcd_wanted *wanted, int x, int y)
{
	const struct auxlcd_text_layout *layout = &wanted->layout;
	u16 code = wanted->view.frame.codes[y][x];
	u8 slot = (code & 0xff) - layout->glyph_code;
	struct auxlcd_glass_cell cell = { auxlcd_unfold(wanted->view.characters[y][x]) };

	if ((wanted->view.flashing[y] & BIT_ULL(x)) &&
	    auxlcd_wanted_is_dark_phase(wanted, wanted->view_time))
		return (struct auxlcd_glass_cell){ ' ' };

	if (layout->has_glyphs && slot < AUXLCD_GLYPH_SLOTS) {
		cell.flags |= AUXLCD_GLASS_GLYPH;
		cell.slot = slot;
	}
	if (layout->can_blink && (code & AUXLCD_CODE_BLINK))
		cell.flags |= AUXLCD_GLASS_BLINKS;
	return cell;
}

static int copy_view(struct auxlcd_text_glass *glass, struct auxlcd_wanted *wanted)
{
	const struct auxlcd_text_frame *frame = &wanted->view.frame;

	static_assert(ARRAY_SIZE(glass->cells) == AUXLCD_MAX_ROWS);
	static_assert(ARRAY_SIZE(glass->cells[0]) == AUXLCD_MAX_COLUMNS);
	static_assert(AUXLCD_GLASS_ON == AUXLCD_DISPLAY_ON);
	static_assert(AUXLCD_GLASS_CURSOR_LINE == AUXLCD_CURSOR_LINE);
	static_assert(AUXLCD_GLASS_CURSOR_BLOCK == AUXLCD_CURSOR_BLOCK);

	guard(mutex)(&wanted->lock);
	if (wanted->gone)
		return -ENODEV;

	glass->columns = wanted->layout.columns;
	glass->rows = wanted->layout.rows;
	glass->flags = frame->flags & (AUXLCD_DISPLAY_ON | AUXLCD_CURSOR_FLAGS);
	glass->x = frame->x;
	glass->y = frame->y;
	memcpy(glass->glyphs, frame->glyphs, sizeof(glass->glyphs));
	for (int y = 0; y < glass->rows; y++)
		for (int x = 0; x < glass->columns; x++)
			glass->cells[y][x] = cell_at(wanted, x, y);
	return 0;
}

static ssize_t glass_read(struct file *file, struct kobject *kobj, auxlcd_bin_attribute *attr,
			  char *buf, loff_t position, size_t count)
{
	struct auxlcd_text_glass *glass __free(kfree) = kzalloc(sizeof(*glass), GFP_KERNEL);
	struct auxlcd_text *text = to_auxlcd_text(kobj_to_dev(kobj));
	int error;

	if (!glass)
		return -ENOMEM;

	auxlcd_watch_arm(&text->watch);
	error = copy_view(glass, &text->wanted);
	if (error)
		return error;
	if (text->light.kind != AUXLCD_NO_LIGHT)
		glass->flags |= AUXLCD_GLASS_HAS_LIGHT;
	/* A colour that is half copied is followed by a notification. */
	memcpy(glass->light, text->light.shown.levels, sizeof(glass->light));
	return memory_read_from_buffer(buf, count, &position, glass, sizeof(*glass));
}

/* It shows the screen, so only those who may read the node are to have it. */
static BIN_ATTR(glass, 0440, glass_read, NULL, sizeof(struct auxlcd_text_glass));

static auxlcd_bin_attribute *glass_attrs[] = {
	&bin_attr_glass,
	NULL
};

const struct attribute_group auxlcd_text_glass_group = {
	.bin_attrs = glass_attrs,
};
