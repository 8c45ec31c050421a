// SPDX-License-Identifier: GPL-2.0
/*
 * Keeps the module showing what was written last: the sheet does not say how text and
 * graphics mix, so the glass has one or the other.
 */
#include <linux/cleanup.h>
#include <linux/string.h>

#include <auxlcd/pixel.h>

#include "lb524.h"

static const u8 end_self_test[] = { LB524_ESC, LB524_ESC_END_TEST };

/* Lower the state to @state. A self-test ends in a reset, which loses everything anyway. */
static void distrust(struct lb524 *lcd, enum lb524_state state)
{
	if (lcd->state != LB524_TESTING)
		WRITE_ONCE(lcd->state, min(lcd->state, state));
}

/* Returns as lb524_port_begin() does. A module that cannot be reached may have lost its power. */
static struct lb524_plan *begin_plan(struct lb524 *lcd)
{
	struct lb524_plan *plan = lb524_port_begin(&lcd->port);

	if (IS_ERR(plan))
		distrust(lcd, LB524_DOUBTED);
	return plan;
}

static int send_command(struct lb524 *lcd, const u8 *command)
{
	struct lb524_plan *plan = begin_plan(lcd);

	if (IS_ERR(plan))
		return PTR_ERR(plan);
	lb524_plan_command(plan, command);
	return lb524_port_send(&lcd->port);
}

/* Send one of the two commands that put the module back to its defaults. */
static int send_reset(struct lb524 *lcd, const u8 *command)
{
	int error = send_command(lcd, command);

	lb524_port_hold_off(&lcd->port, lcd->reset_delay_ms);
	WRITE_ONCE(lcd->state, error ? LB524_UNKNOWN : LB524_LITTERED);
	return error;
}

/* Begin a plan for either kind of update, with whatever the module's state needs first. */
static struct lb524_plan *lb524_begin_update(struct lb524 *lcd)
{
	struct lb524_plan *plan;

	if (lcd->state == LB524_UNKNOWN) {
		int error = send_reset(lcd, end_self_test);

		if (error)
			return ERR_PTR(error);
	}

	plan = begin_plan(lcd);
	if (IS_ERR(plan))
		return plan;
	if (lcd->state <= LB524_DOUBTED)
		lb524_plan_settings(plan, &lcd->glass, &lcd->settings);
	if (lcd->state <= LB524_LITTERED)
		lb524_plan_clear(plan, &lcd->glass);
	return plan;
}

static int end_update(struct lb524 *lcd)
{
	int error = lb524_port_send(&lcd->port);

	/* Only a clear is sure to remove the dots of a picture that was cut short. */
	if (error)
		distrust(lcd, lcd->pixel ? LB524_LITTERED : LB524_DOUBTED);
	else
		WRITE_ONCE(lcd->state, LB524_KNOWN);
	return error;
}

static bool picture_is_later(const struct lb524 *lcd)
{
	return ktime_after(lcd->picture_time, lcd->text_time);
}

static int lb524_send_picture(struct lb524 *lcd)
{
	struct lb524_plan *plan = lb524_begin_update(lcd);

	if (IS_ERR(plan))
		return PTR_ERR(plan);
	lb524_plan_picture(plan, &lcd->glass, lcd->picture);
	return end_update(lcd);
}

int lb524_start(void *panel)
{
	struct lb524 *lcd = panel;

	guard(mutex)(&lcd->lock);
	/* A self-test that was left running would never end by itself. */
	WRITE_ONCE(lcd->state, LB524_UNKNOWN);
	return 0;
}

int lb524_draw_text(void *panel, const struct auxlcd_text_frame *frame,
		    const struct auxlcd_text_diff *diff)
{
	const struct auxlcd_text_layout *layout;
	struct lb524 *lcd = panel;
	struct lb524_plan *plan;
	bool from_scratch;

	guard(mutex)(&lcd->lock);
	layout = lb524_layout(&lcd->settings);
	lcd->text_cursor = frame->y * layout->columns + frame->x;
	lcd->text_time = ns_to_ktime(diff->written_ns);
	if (diff->repair)
		distrust(lcd, LB524_DOUBTED);

	if (lcd->state == LB524_TESTING)
		return 0;
	if (picture_is_later(lcd))
		return lb524_send_picture(lcd);

	from_scratch = lcd->state != LB524_KNOWN || lcd->glass.has_picture;
	plan = lb524_begin_update(lcd);
	if (IS_ERR(plan))
		return PTR_ERR(plan);
	lb524_plan_text(plan, &lcd->glass, layout, frame,
			from_scratch ? frame->glyphs_used : diff->glyphs);
	return end_update(lcd);
}

int lb524_draw_picture(void *panel, const struct auxlcd_pixel_frame *frame)
{
	struct lb524 *lcd = panel;

	guard(mutex)(&lcd->lock);
	/*
	 * Blanking or inverting counts as drawing. Falling asleep and waking do not, and nor does
	 * the same frame again after resume.
	 */
	if (frame->drawn)
		lcd->picture_time = frame->drawn_at;
	else if (frame->asleep == lcd->picture_asleep &&
		 memcmp(lcd->picture, frame->bits, sizeof(lcd->picture)))
		lcd->picture_time = ktime_get();
	lcd->picture_asleep = frame->asleep;
	memcpy(lcd->picture, frame->bits, sizeof(lcd->picture));

	if (lcd->state == LB524_TESTING || !picture_is_later(lcd))
		return 0;
	return lb524_send_picture(lcd);
}

/* The driver is about to stop. Leave the module neither in a self-test nor in mid-command. */
void lb524_leave_idle(struct lb524 *lcd)
{
	guard(mutex)(&lcd->lock);
	if (lcd->state == LB524_TESTING)
		send_reset(lcd, end_self_test);
	lb524_port_finish(&lcd->port);
}

/* The module may be without power while the system sleeps. */
void lb524_power_leaves(struct lb524 *lcd)
{
	guard(mutex)(&lcd->lock);
	lb524_port_flush(&lcd->port);
}

/* The module may have been without power until now. */
void lb524_power_returned(struct lb524 *lcd)
{
	guard(mutex)(&lcd->lock);
	lb524_port_hold_off(&lcd->port, LB524_POWER_ON_MS);
	distrust(lcd, LB524_DOUBTED);
}

static void lb524_switch_font(void *panel)
{
	struct lb524 *lcd = panel;

	guard(mutex)(&lcd->lock);
	lcd->settings.charset = lcd->next_charset;
	distrust(lcd, LB524_LITTERED);
}

int lb524_set_charset(struct lb524 *lcd, u8 charset)
{
	const struct lb524_settings settings = { .charset = charset };
	const struct auxlcd_text_layout *layout = lb524_layout(&settings);
	bool resized;

	guard(mutex)(&lcd->charset_lock);
	scoped_guard(mutex, &lcd->lock) {
		resized = layout != lb524_layout(&lcd->settings);
		lcd->next_charset = charset;
		if (!resized)
			lcd->settings.charset = charset;
	}
	if (resized) {
		int error = auxlcd_text_set_layout(lcd->text, layout, lb524_switch_font);

		if (error)
			return error;
	}
	return auxlcd_text_sync(lcd->text, !resized);
}

int lb524_set_blink_units(struct lb524 *lcd, u8 units)
{
	scoped_guard(mutex, &lcd->lock)
		lcd->settings.blink_units = units;
	return auxlcd_text_sync(lcd->text, true);
}

/*
 * Repair the glass after a command from sysfs, whose result was @error. The text core keeps
 * trying a repair, so the glass becomes right again even if the UART has just failed.
 */
static int repair_after(struct lb524 *lcd, int error)
{
	int repair_error = auxlcd_text_sync(lcd->text, true);

	return error ?: repair_error;
}

static int begin_self_test(struct lb524 *lcd)
{
	static const u8 self_test[] = { LB524_US, LB524_US_SELF_TEST };
	int error = send_command(lcd, self_test);

	WRITE_ONCE(lcd->state, error ? LB524_UNKNOWN : LB524_TESTING);
	return error;
}

int lb524_set_self_test(struct lb524 *lcd, bool on)
{
	/* Let the module start first, as that ends any self-test. */
	int error = auxlcd_text_sync(lcd->text, false);

	if (error)
		return error;

	scoped_guard(mutex, &lcd->lock) {
		bool testing = lcd->state == LB524_TESTING;

		if (on == testing)
			return 0;
		error = on ? begin_self_test(lcd) : send_reset(lcd, end_self_test);
	}
	return on && !error ? 0 : repair_after(lcd, error);
}

int lb524_reset(struct lb524 *lcd)
{
	static const u8 reset[] = { LB524_RESET };
	int error;

	scoped_guard(mutex, &lcd->lock)
		error = send_reset(lcd, lcd->state == LB524_TESTING ? end_self_test : reset);
	return repair_after(lcd, error);
}

static int send_query(struct lb524 *lcd, enum lb524_query query, char *text)
{
	const struct auxlcd_text_layout *layout;
	struct lb524_plan *plan;
	int result;

	guard(mutex)(&lcd->lock);
	if (lcd->state != LB524_KNOWN)
		return -EBUSY;
	plan = begin_plan(lcd);
	if (IS_ERR(plan))
		return PTR_ERR(plan);

	/* While it is hidden, the module's cursor is left wherever writing ended. */
	layout = lb524_layout(&lcd->settings);
	if (query == LB524_QUERY_CURSOR || query == LB524_QUERY_CHARACTER)
		lb524_plan_move(plan, &lcd->glass, layout, lcd->text_cursor);
	result = lb524_port_ask(&lcd->port, query, text);
	/* The sheet does not say whether reading a character moves it. */
	lcd->glass.cursor = -1;

	/* The sheet says that the software number is displayed, which may mean on the glass. */
	if (query == LB524_QUERY_SOFTWARE)
		distrust(lcd, lcd->glass.has_picture ? LB524_LITTERED : LB524_DOUBTED);
	if (result == -ENOLINK)
		distrust(lcd, LB524_DOUBTED);
	if (lcd->port.unfinished)
		distrust(lcd, LB524_LITTERED);
	return result;
}

/* Ask the module something. Returns as lb524_port_ask() does. */
int lb524_ask(struct lb524 *lcd, enum lb524_query query, char *text)
{
	int result = auxlcd_text_sync(lcd->text, false);

	if (result)
		return result;
	result = send_query(lcd, query, text);
	if (result != -EBUSY && READ_ONCE(lcd->state) != LB524_KNOWN)
		auxlcd_text_sync(lcd->text, true);
	return result;
}
