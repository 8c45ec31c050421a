// SPDX-License-Identifier: GPL-2.0
/*
 * The HD44780's instructions. Names and tables are those of the MOP-AL204B's sheet.
 * Nothing here touches a bus: a frame becomes a list of steps for a wiring to send.
 */
#include <linux/minmax.h>
#include <linux/string.h>

#include "protocol.h"

/* Table 7 */
#define CLEAR_DISPLAY		0x01
#define RETURN_HOME		0x02
#define ENTRY_MODE_SET		0x04
#define   ENTRY_INCREMENT	BIT(1)
#define DISPLAY_CONTROL		0x08
#define   CONTROL_DISPLAY	BIT(2)
#define   CONTROL_CURSOR	BIT(1)
#define   CONTROL_BLINK		BIT(0)
#define FUNCTION_SET		0x20
#define   FUNCTION_8_BITS	BIT(4)
#define   FUNCTION_2_LINES	BIT(3)
#define   FUNCTION_5X10		BIT(2)
#define SET_CGRAM_ADDRESS	0x40
#define SET_DDRAM_ADDRESS	0x80

/* "Initialization": the waits after the first and the second function set */
#define FIRST_SYNC_US		4100
#define LATER_SYNC_US		100

/* The WS0010's own. The two lowest bits of its function set choose a font table. */
#define WS0010_ZERO_NIBBLES	5
#define WS0010_CHARACTERS_ON	0x17	/* character mode, with the converter running */

#define UNKNOWN			0xff

static u8 all_controllers(const struct hd44780_planner *planner)
{
	return BIT(planner->module.controllers) - 1;
}

static struct hd44780_step *add(struct hd44780_planner *planner, u8 controllers, u8 value)
{
	struct hd44780_step *step = &planner->steps[planner->count++];

	*step = (struct hd44780_step){
		.value = value,
		.controllers = controllers,
		.wait_us = planner->module.delay_us,
	};
	return step;
}

/* Plan an instruction for every controller. It gets the usual wait if that is longer. */
void hd44780_plan_instruction(struct hd44780_planner *planner, u8 value, u32 wait_us)
{
	struct hd44780_step *step = add(planner, all_controllers(planner), value);

	step->wait_us = max(wait_us, planner->module.delay_us);
}

static void add_strobe(struct hd44780_planner *planner, u8 value, u32 wait_us)
{
	hd44780_plan_instruction(planner, value, wait_us);
	planner->steps[planner->count - 1].one_strobe = true;
}

static bool is_split(const struct hd44780_module *module)
{
	return module->rows == 1 && module->line_width < module->columns;
}

static u8 function_for(const struct hd44780_module *module, u8 flags, u8 rom)
{
	return FUNCTION_SET | (module->eight_bits ? FUNCTION_8_BITS : 0) |
	       ((flags & AUXLCD_TWO_LINES) || is_split(module) ? FUNCTION_2_LINES : 0) |
	       ((flags & AUXLCD_TALL_FONT) && !module->lacks_tall_font ? FUNCTION_5X10 : 0) |
	       (module->is_ws0010 ? rom : 0);
}

static void set_function(struct hd44780_planner *planner, u8 function)
{
	hd44780_plan_instruction(planner, function, 0);
	planner->function = function;
	memset(planner->address, UNKNOWN, sizeof(planner->address));
}

static void add_ws0010_zeroes(struct hd44780_planner *planner)
{
	if (planner->module.is_ws0010 && !planner->module.eight_bits)
		for (int i = 0; i < WS0010_ZERO_NIBBLES; i++)
			add_strobe(planner, 0, 0);
}

/*
 * The sheet's way to a known interface width from any state, half-way through a byte
 * included. The first strobe may complete an instruction, and that may be a slow one.
 */
static void reset_interface(struct hd44780_planner *planner, u8 function)
{
	const struct hd44780_module *module = &planner->module;

	add_ws0010_zeroes(planner);
	add_strobe(planner, function | FUNCTION_8_BITS,
		   max_t(u32, FIRST_SYNC_US, module->clear_delay_us));
	add_strobe(planner, function | FUNCTION_8_BITS, LATER_SYNC_US);
	add_strobe(planner, function | FUNCTION_8_BITS, LATER_SYNC_US);
	if (!module->eight_bits)
		add_strobe(planner, function, LATER_SYNC_US);
}

/*
 * The sheet's way passes through one-line mode, which shows on slow lines. This one
 * does nothing but set addresses in a controller that is in step. On four lines:
 *
 *	nibbles sent	6	3	8	2
 *	in step		63h		82h
 *	out of step	x6h	38h		2xh
 *	in 8-bit mode	6xh	3xh	8xh	2xh
 *
 * No instruction that ends in 6 is slow, or blanks the glass.
 */
static void resynchronise(struct hd44780_planner *planner, u8 function)
{
	add_ws0010_zeroes(planner);
	if (planner->module.eight_bits) {
		/* A controller in 4-bit mode needs two function sets to fall into one byte. */
		add_strobe(planner, SET_DDRAM_ADDRESS, 0);
		for (int i = 0; i < 3; i++)
			add_strobe(planner, function, 0);
	} else {
		add_strobe(planner, SET_CGRAM_ADDRESS | 0x20, 0);
		add_strobe(planner, function | FUNCTION_8_BITS, 0);
		add_strobe(planner, SET_DDRAM_ADDRESS, 0);
		add_strobe(planner, function, 0);
	}
}

/* A WS0010 takes a function set only when the interface's width has just changed. */
static void unlock_ws0010(struct hd44780_planner *planner, u8 function)
{
	u8 other_width = function ^ FUNCTION_8_BITS;

	hd44780_plan_instruction(planner, other_width, 0);
	add_strobe(planner, function, 0);
	if (planner->module.eight_bits)
		add_strobe(planner, function << 4, 0);
}

/* Every setting but the display control. */
static void set_up(struct hd44780_planner *planner, u8 function, bool starting)
{
	const struct hd44780_module *module = &planner->module;

	/* On four lines this shows the wrong font for a moment, so a repair does without it. */
	if (module->is_ws0010 && (starting || module->eight_bits || function != planner->function))
		unlock_ws0010(planner, function);
	set_function(planner, function);
	if (module->is_ws0010)
		hd44780_plan_instruction(planner, WS0010_CHARACTERS_ON, 0);
	if (module->plan_settings)
		module->plan_settings(planner, starting);
	hd44780_plan_instruction(planner, ENTRY_MODE_SET | ENTRY_INCREMENT, 0);
	memset(planner->control, UNKNOWN, sizeof(planner->control));
}

/* Plan the sheet's initialisation, which leaves the display clear and off. */
void hd44780_plan_start(struct hd44780_planner *planner)
{
	const struct hd44780_module *module = &planner->module;
	u8 function = function_for(module, module->rows > 1 ? AUXLCD_TWO_LINES : 0, 0);

	planner->count = 0;
	reset_interface(planner, function);
	set_up(planner, function, true);
	hd44780_plan_instruction(planner, DISPLAY_CONTROL, 0);
	hd44780_plan_instruction(planner, CLEAR_DISPLAY, module->clear_delay_us);
	hd44780_plan_instruction(planner, SET_DDRAM_ADDRESS | HD44780_START_ADDRESS, 0);
}

/* Restore every setting that noise can change, with no instruction that blanks the glass. */
static void repair_settings(struct hd44780_planner *planner, u8 function)
{
	resynchronise(planner, function);
	set_up(planner, function, false);
	/* Only this undoes a display shift. */
	hd44780_plan_instruction(planner, RETURN_HOME, planner->module.clear_delay_us);
}

static void load_glyphs(struct hd44780_planner *planner, const struct auxlcd_text_frame *frame,
			u8 slots)
{
	u8 all = all_controllers(planner);

	for (int slot = 0; slots >> slot; slot++) {
		if (!(slots & BIT(slot)))
			continue;
		if (!slot || !(slots & BIT(slot - 1)))
			add(planner, all, SET_CGRAM_ADDRESS | slot * AUXLCD_GLYPH_ROWS);
		for (int row = 0; row < AUXLCD_GLYPH_ROWS; row++)
			add(planner, all, frame->glyphs[slot][row])->is_data = true;
		memset(planner->address, UNKNOWN, sizeof(planner->address));
	}
}

/* Tables 4 to 6: where the cell at (@x, @y) is kept. Sets @controller and returns the address. */
static u8 locate(const struct hd44780_module *module, u32 x, u32 y, int *controller)
{
	*controller = module->controllers > 1 ? y / 2 : 0;
	if (is_split(module) && x >= module->line_width)
		return HD44780_LINE_2 + x - module->line_width;
	if (y >= 2 && module->controllers == 1)
		x += module->line_width;
	return y % 2 * HD44780_LINE_2 + x;
}

static bool address_exists(const struct hd44780_planner *planner, u8 address)
{
	if (planner->function & FUNCTION_2_LINES)
		return address % HD44780_LINE_2 < HD44780_LINE_CELLS;
	return address < HD44780_LINE_2;
}

/* Where the address counter goes after the last cell of a line, which is at @address. */
static u8 after_line(const struct hd44780_planner *planner, u8 address)
{
	/* Each line runs on into the other, except on the WS0010, whose lines are longer. */
	if (planner->module.is_ws0010 || !(planner->function & FUNCTION_2_LINES))
		return UNKNOWN;
	return address < HD44780_LINE_2 ? HD44780_LINE_2 : 0;
}

static void seek(struct hd44780_planner *planner, int controller, u8 address)
{
	if (planner->address[controller] != address)
		add(planner, BIT(controller), SET_DDRAM_ADDRESS | address);
	planner->address[controller] = address;
}

/* Write those of @count cells that are @changed. They lie side by side from @address on. */
static void write_cells(struct hd44780_planner *planner, int controller, u8 address,
			const u16 *codes, u32 count, u64 changed)
{
	for (; count && changed; count--, changed >>= 1, address++, codes++) {
		if (!(changed & 1) || !address_exists(planner, address))
			continue;
		seek(planner, controller, address);
		add(planner, BIT(controller), *codes & 0xff)->is_data = true;
		planner->address[controller] = address_exists(planner, address + 1) ?
					       address + 1 : after_line(planner, address);
	}
}

static void write_row(struct hd44780_planner *planner, const u16 *codes, u32 y, u64 changed)
{
	const struct hd44780_module *module = &planner->module;
	u32 left = is_split(module) ? module->line_width : module->columns;
	u32 right = module->columns - left;
	int controller;
	u8 address = locate(module, 0, y, &controller);

	write_cells(planner, controller, address, codes, left, changed);
	if (right)
		write_cells(planner, 0, HD44780_LINE_2, codes + left, right, changed >> left);
	if (module->maybe_split)
		write_cells(planner, 0, left, codes + left, right, changed >> left);
}

static void set_cursor_and_display(struct hd44780_planner *planner,
				   const struct auxlcd_text_frame *frame)
{
	u8 cursor = (frame->flags & AUXLCD_CURSOR_LINE ? CONTROL_CURSOR : 0) |
		    (frame->flags & AUXLCD_CURSOR_BLOCK ? CONTROL_BLINK : 0);
	int owner;
	u8 address = locate(&planner->module, frame->x, frame->y, &owner);

	if (cursor && address_exists(planner, address))
		seek(planner, owner, address);

	for (u32 i = 0; i < planner->module.controllers; i++) {
		u8 control = DISPLAY_CONTROL | (i == owner ? cursor : 0) |
			     (frame->flags & AUXLCD_DISPLAY_ON ? CONTROL_DISPLAY : 0);

		if (planner->control[i] != control)
			add(planner, BIT(i), control);
		planner->control[i] = control;
	}
}

void hd44780_plan_frame(struct hd44780_planner *planner, const struct auxlcd_text_frame *frame,
			const struct auxlcd_text_diff *diff)
{
	/* The order of the rows in memory: a whole screen then needs one address at most. */
	static const u8 memory_order[AUXLCD_MAX_ROWS] = { 0, 2, 1, 3 };
	const struct hd44780_module *module = &planner->module;
	u8 function = function_for(module, frame->flags, frame->rom);
	bool remapped = function != planner->function;

	planner->count = 0;
	if (diff->repair || (remapped && module->is_ws0010))
		repair_settings(planner, function);
	else if (remapped)
		set_function(planner, function);

	load_glyphs(planner, frame, diff->glyphs);
	for (int i = 0; i < AUXLCD_MAX_ROWS; i++) {
		u32 y = memory_order[i];

		if (y < module->rows && (remapped || diff->cells[y]))
			write_row(planner, frame->codes[y], y, remapped ? ~0ULL : diff->cells[y]);
	}
	set_cursor_and_display(planner, frame);
}
