/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The pixel core: gives a small monochrome panel an fbdev and a DRM node, and
 * hands its driver whole frames from one worker.
 *
 *	pixel = devm_auxlcd_pixel_alloc(dev, &config);
 *	... set up whatever the callbacks need ...
 *	return devm_auxlcd_pixel_register(pixel);
 *
 * The core reads the properties label, rotation, invert-pixels and leds, and
 * adds the files that docs/framebuffer.md lists to the device in sysfs. The
 * device's driver data stays the driver's own.
 */
#ifndef AUXLCD_PIXEL_H
#define AUXLCD_PIXEL_H

#include <linux/types.h>

/* A panel that fails is tried again at once, and from then on this often. */
#define AUXLCD_PIXEL_RETRY_MS		500
#define AUXLCD_PIXEL_MAX_COUNTERS	4

struct auxlcd_pixel;
struct auxlcd_supply;
struct device;
struct led_classdev;

/**
 * struct auxlcd_pixel_frame - a whole picture, as the glass is to show it
 * @bits: rows from the top; bit 7 of a byte is its leftmost pixel, 1 is dark,
 *	  and the bits that pad a row are 0
 * @width: pixels in a row
 * @height: rows
 * @pitch: bytes in a row, DIV_ROUND_UP(@width, 8)
 * @planes: bitmaps in @bits, one after another: 1 unless the panel has grey. A
 *	    pixel is set in as many planes as it is dark, from the first on.
 * @serial: names this frame to auxlcd_pixel_shown()
 * @drawn: a program has drawn since the last frame, if only the same picture
 * @drawn_at: when a program last drew, by ktime_get(); 0 if none has
 * @asleep: the panel is asleep, so @bits is all light whatever was drawn
 *
 * Rotation and inversion have been applied.
 */
struct auxlcd_pixel_frame {
	u8 *bits;
	unsigned int width;
	unsigned int height;
	unsigned int pitch;
	unsigned int planes;
	u32 serial;
	bool drawn;
	ktime_t drawn_at;
	bool asleep;
};

/**
 * struct auxlcd_pixel_ops - what the core asks of a panel
 * @enable: optional; power the panel up. An @update follows.
 * @disable: optional; power it down, for blanking, suspend, shutdown or unbind.
 *	     A panel without it is blanked by an all-light frame, and otherwise
 *	     keeps its picture.
 * @update: show @frame, which is valid only during the call. The driver finds
 *	    the changes itself, as only it knows what reached the glass. Returns
 *	    0 once the panel has the frame, or -EINPROGRESS if the driver will
 *	    call auxlcd_pixel_shown() when it has.
 * @stand_by: optional; takes the place of @update while the panel is blanked and
 *	      disabled, but its supply is on or others can switch it on. Keep the
 *	      panel driven, and show @frame, which is all light, if it has power.
 *
 * All run one at a time and may sleep, for a bounded time. Frames that arrive
 * meanwhile are dropped but for the latest. When @enable or @update fails, the
 * core logs it, tells those who wait, and tries again until it works.
 */
struct auxlcd_pixel_ops {
	int (*enable)(void *data);
	void (*disable)(void *data);
	int (*update)(void *data, const struct auxlcd_pixel_frame *frame);
	int (*stand_by)(void *data, const struct auxlcd_pixel_frame *frame);
};

/**
 * struct auxlcd_pixel_counter - a read-only file in statistics/
 * @name: the file's name; "frames" and "faults" are the core's own
 * @value: the number that it shows
 */
struct auxlcd_pixel_counter {
	const char *name;
	unsigned long *value;
};

/**
 * struct auxlcd_pixel_config - a panel: a grid of equal modules
 * @name: the kind of panel, such as "lb524"; at most 8 characters
 * @ops: its callbacks
 * @data: their argument
 * @module_width: pixels across one module
 * @module_height: pixels down one module
 * @columns: modules across; 0 means 1
 * @rows: modules down; 0 means 1
 * @module_width_um: width of one module's pixel area; 0 if unknown
 * @module_height_um: its height
 * @grey_levels: shades from light to dark; 0 means 2
 * @refresh_hz: frames a second, for the video mode; 0 means 1
 * @timeout_ms: how long fsync() and a page flip wait; 0 means a second. Allow
 *		for an @ops->update under way and one more.
 * @counters: optional; further files for statistics/
 * @num_counters: their number, at most AUXLCD_PIXEL_MAX_COUNTERS
 * @backlight: optional; given @data, returns the driver's own LED for a module,
 *	       counted row by row, or NULL. Called from devm_auxlcd_pixel_register() on.
 * @supply: optional; the supply that must not outlast the driver
 * @is_virtual: there is no hardware, so the panel never takes the console
 *
 * The structure and @counters are copied. All else must last until unbind.
 */
struct auxlcd_pixel_config {
	const char *name;
	const struct auxlcd_pixel_ops *ops;
	void *data;
	unsigned int module_width;
	unsigned int module_height;
	unsigned int columns;
	unsigned int rows;
	unsigned int module_width_um;
	unsigned int module_height_um;
	unsigned int grey_levels;
	unsigned int refresh_hz;
	unsigned int timeout_ms;
	const struct auxlcd_pixel_counter *counters;
	unsigned int num_counters;
	struct led_classdev *(*backlight)(void *data, unsigned int module);
	const struct auxlcd_supply *supply;
	bool is_virtual;
};

/**
 * auxlcd_pixel_is_dark() - read one pixel of a frame
 * @frame: the frame
 * @plane: which of its planes
 * @x: column, from the left
 * @y: row, from the top
 *
 * Return: whether the pixel is set.
 */
static inline bool auxlcd_pixel_is_dark(const struct auxlcd_pixel_frame *frame,
					unsigned int plane, unsigned int x, unsigned int y)
{
	return frame->bits[(plane * frame->height + y) * frame->pitch + x / 8] & (0x80 >> x % 8);
}

/**
 * devm_auxlcd_pixel_alloc() - make a panel's core, without calling the panel
 * @dev: the panel's device
 * @config: what the panel is
 *
 * Return: the core, valid until this call is undone at unbind, or an ERR_PTR().
 */
struct auxlcd_pixel *devm_auxlcd_pixel_alloc(struct device *dev,
					     const struct auxlcd_pixel_config *config);

/**
 * devm_auxlcd_pixel_register() - create the device nodes and start the panel
 * @pixel: the core
 *
 * Call it last in probe. It does not wait for the panel: the worker enables it
 * and gives it an all-light frame. At unbind the core disables the panel and
 * makes no further callback; files that are still open get ENODEV. A node that
 * cannot be made is logged and left out, and a backlight is linked when it comes.
 *
 * Return: 0 or a negative error code.
 */
int devm_auxlcd_pixel_register(struct auxlcd_pixel *pixel);

/**
 * auxlcd_pixel_redraw() - have the current frame passed to update() again
 * @pixel: the core
 *
 * Context: Any.
 */
void auxlcd_pixel_redraw(struct auxlcd_pixel *pixel);

/**
 * auxlcd_pixel_retry_in() - have the panel called again sooner than a retry would
 * @pixel: the core
 * @ms: the delay
 *
 * This is for a fault that harms the glass for as long as it lasts. Nothing that
 * a user does may lead to a call.
 *
 * Context: Any.
 */
void auxlcd_pixel_retry_in(struct auxlcd_pixel *pixel, unsigned int ms);

/**
 * auxlcd_pixel_is_outdated() - ask whether a newer frame is waiting
 * @pixel: the core
 * @serial: the serial of the frame in hand
 *
 * Context: Any.
 * Return: true if update() will be called with a later frame.
 */
bool auxlcd_pixel_is_outdated(struct auxlcd_pixel *pixel, u32 serial);

/**
 * auxlcd_pixel_shown() - report that a frame has reached the glass
 * @pixel: the core
 * @serial: the frame's serial; earlier frames count as shown too
 *
 * Context: Any.
 */
void auxlcd_pixel_shown(struct auxlcd_pixel *pixel, u32 serial);

/**
 * auxlcd_pixel_fault() - report a bus error found outside a callback
 * @pixel: the core
 * @error: a negative error code, for those who wait
 *
 * The core treats it as a failed update(): the error stands until a frame is
 * shown again.
 *
 * Context: Any.
 */
void auxlcd_pixel_fault(struct auxlcd_pixel *pixel, int error);

/**
 * auxlcd_pixel_suspend() - disable the panel and stop calling it
 * @pixel: the core
 *
 * Call it from the driver's suspend and shutdown callbacks. A panel with a supply
 * calls it from its prepare callback instead of suspend; see auxlcd_supply_check_off().
 */
void auxlcd_pixel_suspend(struct auxlcd_pixel *pixel);

/**
 * auxlcd_pixel_resume() - undo auxlcd_pixel_suspend() and restore the picture
 * @pixel: the core
 */
void auxlcd_pixel_resume(struct auxlcd_pixel *pixel);

#endif
