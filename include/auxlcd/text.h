/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The text core: /dev/lcdN for character panels.
 *
 * The core owns the nodes, the terminal and the worker. A panel describes its
 * cells and its ROM, and draws the frames that it is handed.
 */
#ifndef AUXLCD_TEXT_H
#define AUXLCD_TEXT_H

#include <linux/bits.h>
#include <linux/types.h>

struct auxlcd_text;
struct device;
struct fwnode_handle;

#define AUXLCD_MAX_COLUMNS	64
#define AUXLCD_MAX_ROWS		4
#define AUXLCD_GLYPH_SLOTS	8
#define AUXLCD_GLYPH_ROWS	8
#define AUXLCD_GLYPH_COLUMNS	5

/**
 * struct auxlcd_rom_range - consecutive characters that a ROM holds
 * @first: Unicode value of the first
 * @code: the panel's code for the first
 * @count: how many there are; 0 ends a table
 */
struct auxlcd_rom_range {
	u16 first;
	u8 code;
	u8 count;
};

/**
 * struct auxlcd_rom - one of the ROMs that a panel may have
 * @name: for the device tree and sysfs; NULL ends a list
 * @ranges: its characters, as in &auxlcd_text_layout.rom
 */
struct auxlcd_rom {
	const char *name;
	const struct auxlcd_rom_range *ranges;
};

/**
 * struct auxlcd_text_layout - what a panel can show
 * @rom: its characters, the commonest first; must include the space and '?'
 * @columns: width in cells, up to %AUXLCD_MAX_COLUMNS
 * @rows: height in cells, up to %AUXLCD_MAX_ROWS
 * @fold: if rows 2 and 3 continue rows 0 and 1 in the panel's memory, the offset
 *	at which they do, else 0; a display shift moves text along those lines
 * @first_code: lowest ROM code that a user may ask for by number
 * @last_code: highest such code
 * @has_glyphs: there are %AUXLCD_GLYPH_SLOTS custom glyphs
 * @glyph_code: the code that shows the first of them
 * @can_blink: the panel obeys %AUXLCD_CODE_BLINK, so the core need not flash any text for it
 */
struct auxlcd_text_layout {
	const struct auxlcd_rom_range *rom;
	u8 columns;
	u8 rows;
	u8 fold;
	u8 first_code;
	u8 last_code;
	bool has_glyphs;
	u8 glyph_code;
	bool can_blink;
};

/* Flags of a frame. A panel ignores those that it has nothing for. */
#define AUXLCD_DISPLAY_ON	BIT(0)
#define AUXLCD_CURSOR_LINE	BIT(1)
#define AUXLCD_CURSOR_BLOCK	BIT(2)
#define AUXLCD_TWO_LINES	BIT(3)
#define AUXLCD_TALL_FONT	BIT(4)

/* Set in a frame's cell, above the panel's code, if the character blinks. */
#define AUXLCD_CODE_BLINK	0x100

/**
 * struct auxlcd_text_frame - a screen in the panel's own codes
 * @codes: each cell's code, perhaps with %AUXLCD_CODE_BLINK
 * @glyphs: the custom glyphs, top row first, with the left dot in bit 4
 * @glyphs_used: a bit for each of @glyphs that matters
 * @flags: %AUXLCD_DISPLAY_ON and so on
 * @x: the cursor's column, always on the glass
 * @y: the cursor's row, likewise
 * @rom: the index in &auxlcd_text_config.roms of the ROM that the codes are for
 */
struct auxlcd_text_frame {
	u16 codes[AUXLCD_MAX_ROWS][AUXLCD_MAX_COLUMNS];
	u8 glyphs[AUXLCD_GLYPH_SLOTS][AUXLCD_GLYPH_ROWS];
	u8 glyphs_used;
	u8 flags;
	u8 x;
	u8 y;
	u8 rom;
};

/**
 * struct auxlcd_text_diff - what must be sent to get from one frame to the next
 * @cells: for each row, a bit for each column that changed
 * @glyphs: a bit for each custom glyph to load
 * @repair: trust nothing about the panel's state: restore its settings too, but
 *	without blanking it. All cells and used glyphs are marked as changed, in this
 *	frame or, if the panel has a &auxlcd_text_config.cell_us, in those that follow.
 * @written: a user wrote since the last frame, though perhaps the same text
 * @written_ns: ktime_get_ns() at the end of the latest write, or 0 before the first
 *	and in the slices of a repair
 * @confirm: a user waits to hear whether the panel is there. A panel whose bus reports no
 *	errors by itself checks it, even if there is nothing to send.
 */
struct auxlcd_text_diff {
	u64 cells[AUXLCD_MAX_ROWS];
	u8 glyphs;
	bool repair;
	bool written;
	s64 written_ns;
	bool confirm;
};

/**
 * struct auxlcd_text_ops - a kind of character panel
 * @name: shown in sysfs as "panel"
 * @start: initialise a panel that may just have been powered; called after
 *	registration and after resume, and followed by a repair
 * @draw: send a frame, and return when it has been sent
 * @set_backlight: switch the backlight; see &auxlcd_text_config.has_backlight
 *
 * The core calls one at a time, in process context, and none holds up the
 * probe. Each gives 0 or a negative error within a bounded time. After an
 * error the core keeps trying, with a repair.
 */
struct auxlcd_text_ops {
	const char *name;
	int (*start)(void *panel);
	int (*draw)(void *panel, const struct auxlcd_text_frame *frame,
		    const struct auxlcd_text_diff *diff);
	int (*set_backlight)(void *panel, bool on);
};

/**
 * struct auxlcd_text_config - one character panel
 * @ops: its operations
 * @name: optional; takes the place of &auxlcd_text_ops.name
 * @panel: their first argument
 * @layout: what it shows at first
 * @roms: optional; the ROMs that users may choose from, the default first. The choice
 *	takes the place of the layout's.
 * @has_backlight: &auxlcd_text_ops.set_backlight works; otherwise the core looks
 *	for a "backlight" phandle, or for coloured LEDs
 * @cell_us: about how long one cell takes to send. With this, the core sends a periodic
 *	repair in slices, and users' changes in between. 0 keeps a repair whole.
 * @glows: the glass gives its own light, as an OLED does. It is then switched off with the
 *	backlight, and the panel has a backlight device even without @has_backlight.
 * @is_virtual: there is no hardware, so the panel leaves the low numbers and /dev/lcd to others
 */
struct auxlcd_text_config {
	const struct auxlcd_text_ops *ops;
	const char *name;
	void *panel;
	struct auxlcd_text_layout layout;
	const struct auxlcd_rom *roms;
	bool has_backlight;
	unsigned int cell_us;
	bool glows;
	bool is_virtual;
};

/**
 * devm_auxlcd_text_register() - give a panel its /dev/lcdN until it is unbound
 * @parent: the device being probed; the core reads those of its properties that
 *	auxlcd,text-common.yaml describes
 * @config: the panel; copied
 *
 * The core also sees to suspend, resume and shutdown.
 *
 * Return: a handle, or an error pointer.
 */
struct auxlcd_text *devm_auxlcd_text_register(struct device *parent,
					      const struct auxlcd_text_config *config);

/**
 * auxlcd_text_set_layout() - change what a panel can show, and clear its screen
 * @text: the panel
 * @layout: the new layout; copied. If it has no ROM, the present one stays.
 * @apply: switches the panel over; called while no operation runs, so that no
 *	frame of one layout is drawn in the other
 *
 * Return: 0, or -EINTR if the caller was killed while waiting for a writer.
 */
int auxlcd_text_set_layout(struct auxlcd_text *text, const struct auxlcd_text_layout *layout,
			   void (*apply)(void *panel));

/**
 * auxlcd_text_sync() - wait, for a bounded time, until the screen has been drawn
 * @text: the panel
 * @repair: first ask for a repair, because a setting of the panel has changed
 *
 * Must not be called from an operation, or with a lock that one takes.
 *
 * Return: 0, the panel's error, -ETIMEDOUT, -ENODEV or -ERESTARTSYS.
 */
int auxlcd_text_sync(struct auxlcd_text *text, bool repair);

/**
 * auxlcd_text_wake_light() - start a backlight's time-out afresh, as a change on the glass does
 * @panel: the firmware node of a panel, which need not be bound
 *
 * This may sleep.
 */
void auxlcd_text_wake_light(struct fwnode_handle *panel);

#endif
