// SPDX-License-Identifier: GPL-2.0
/* Power, and bringing each display's registers to what is wanted. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/string.h>

#include "lcdot24.h"

#define POWER_SETTLE_US		10000	/* for the power-on reset, and for VCC to fall; inferred */
#define SEND_ATTEMPTS		8
#define MIN_REPAIR_MS		2000
#define REPAIR_IDLE_FACTOR	640	/* keeps repairs under 0.2% of the time */

static const u8 mux_values[] = { 0x07, 0x00 };	/* table 5.6 */

/* Section 5: power without a clock may damage the LCD, so the clock waits for VCC to fall. */
void lcdot_stop_clock_after_power(struct lcdot *lcd)
{
	fsleep(POWER_SETTLE_US);
	lcd->wiring->stop_clock(lcd);
}

/* Switch VCC off. The clock goes on unless VCC is sure to stay off. */
void lcdot_power_down(void *data)
{
	struct lcdot *lcd = data;
	bool was_powered = lcd->powered;

	lcd->powered = false;
	if (!auxlcd_supply_off(&lcd->vcc))
		return;
	if (was_powered)
		lcdot_stop_clock_after_power(lcd);
	else
		lcd->wiring->stop_clock(lcd);
}

int lcdot_start_clock(struct lcdot *lcd)
{
	int ret = lcd->wiring->start_clock(lcd);

	if (ret || lcd->clock_is_measured)
		return ret;
	ret = lcd->wiring->measure_clock(lcd);
	lcd->clock_is_measured = !ret;
	return ret;
}

static int power_up(struct lcdot *lcd)
{
	int ret;

	ret = lcdot_start_clock(lcd);
	if (ret)
		return ret;
	ret = auxlcd_supply_on(&lcd->vcc);
	if (ret)
		return ret;

	lcd->powered = true;
	lcd->unknown = GENMASK(lcd->num_displays - 1, 0);
	fsleep(POWER_SETTLE_US);
	return 0;
}

/* A wiring calls this, in any context, when its clock has stopped. The worker does the rest. */
void lcdot_clock_lost(struct lcdot *lcd, int error)
{
	auxlcd_supply_cut(&lcd->vcc);
	WRITE_ONCE(lcd->clock_lost, true);
	auxlcd_pixel_fault(lcd->pixel, error);
}

/* A new picture need not wait for the old one to be sent again. */
bool lcdot_should_give_way(struct lcdot *lcd)
{
	return lcd->repeating && auxlcd_pixel_is_outdated(lcd->pixel, lcd->sent_serial);
}

static int send_on_lines(struct lcdot *lcd, const struct lcdot_packet *packet)
{
	lcd->packets++;
	for (unsigned int attempt = 1; ; attempt++) {
		int ret = lcd->wiring->send(lcd, packet);

		if (ret != -EAGAIN)
			return ret;
		if (attempt == SEND_ATTEMPTS)
			return -EIO;
		lcd->resent_packets++;
	}
}

/* @packet's data is by display. Section 6.2: a decoder reaches one display at a time. */
static int send(struct lcdot *lcd, const struct lcdot_packet *packet)
{
	if (!packet->length)
		return 0;
	if (!lcd->select)
		return send_on_lines(lcd, packet);

	for (unsigned long i = 0; i < lcd->num_displays; i++) {
		struct lcdot_packet one = { packet->command, packet->length, { packet->data[i] } };
		int ret;

		if (!packet->data[i])
			continue;
		ret = gpiod_set_array_value_cansleep(lcd->select->ndescs, lcd->select->desc,
						     lcd->select->info, &i);
		if (!ret)
			ret = send_on_lines(lcd, &one);
		if (ret)
			return ret;
	}
	return 0;
}

/* A packet always starts at a register's first byte, but may stop after the last that differs. */
static void add_changes(struct lcdot_packet *packet, unsigned int display, const u8 *wanted,
			const u8 *sent, u8 length, bool unknown)
{
	while (!unknown && length && wanted[length - 1] == sent[length - 1])
		length--;
	if (length) {
		packet->data[display] = wanted;
		packet->length = max(packet->length, length);
	}
}

static int lcdot_send_changes(struct lcdot *lcd)
{
	struct lcdot_packet frequency = { LCDOT_FREQUENCY }, mux = { LCDOT_MUX };
	struct lcdot_packet colour = { LCDOT_COLOUR }, pixels = { LCDOT_PIXELS };
	const struct lcdot_packet *order[] = { &frequency, &mux, &pixels, &colour };

	for (unsigned int i = 0; i < lcd->num_displays; i++) {
		struct lcdot_registers *wanted = &lcd->displays[i].wanted;
		struct lcdot_registers *sent = &lcd->displays[i].sent;
		bool unknown = lcd->unknown & BIT(i);

		add_changes(&frequency, i, &wanted->frequency, &sent->frequency, 1, unknown);
		add_changes(&mux, i, mux_values, mux_values, sizeof(mux_values), unknown);
		add_changes(&pixels, i, wanted->pixels, sent->pixels, LCDOT_FRAME_BYTES, unknown);
		add_changes(&colour, i, &wanted->colour, &sent->colour, 1, unknown);
	}

	for (unsigned int i = 0; i < ARRAY_SIZE(order); i++) {
		int ret = send(lcd, order[i]);

		if (ret)
			return ret;
	}

	for (unsigned int i = 0; i < lcd->num_displays; i++)
		lcd->displays[i].sent = lcd->displays[i].wanted;
	lcd->unknown = 0;
	return 0;
}

/* The link is write-only, so noise or a brown-out is mended by sending all again. */
static void plan_repair(struct lcdot *lcd)
{
	/* A repair is four packets, which hold four register bytes and a frame. */
	const u32 bits = (4 * LCDOT_FRAMING_WORDS + 4 + LCDOT_FRAME_BYTES) * LCDOT_WORD_BITS;
	u32 interval_ms = bits * REPAIR_IDLE_FACTOR * (u32)MSEC_PER_SEC / lcd->clock_hz;

	if (READ_ONCE(lcd->repair_due)) {
		WRITE_ONCE(lcd->repair_due, false);
		lcd->unknown |= lcd->select ? BIT(lcd->next_to_repair) :
					      GENMASK(lcd->num_displays - 1, 0);
		lcd->next_to_repair = (lcd->next_to_repair + 1) % lcd->num_displays;
	}
	schedule_delayed_work(&lcd->repair_work, msecs_to_jiffies(max(interval_ms, MIN_REPAIR_MS)));
}

static void lcdot_repair_work(struct work_struct *work)
{
	struct lcdot *lcd = container_of(work, struct lcdot, repair_work.work);

	WRITE_ONCE(lcd->repair_due, true);
	auxlcd_pixel_redraw(lcd->pixel);
}

/* However fast frames come, leave the CPU free for as long as sending since @start took. */
static void leave_cpu_free(struct lcdot *lcd, ktime_t start)
{
	s64 owed_us = ktime_us_delta(ktime_get(), start) - ktime_us_delta(start, lcd->free_since);

	if (owed_us > 0)
		fsleep(owed_us);
	lcd->free_since = ktime_get();
}

int lcdot_update(void *data, const struct auxlcd_pixel_frame *frame)
{
	struct lcdot *lcd = data;
	ktime_t start;
	u8 frequency;
	int ret;

	if (READ_ONCE(lcd->clock_lost))
		lcdot_power_down(lcd);
	ret = lcd->powered ? 0 : power_up(lcd);
	if (ret)
		goto fail;

	frequency = lcdot_frequency_value(lcd->least_hz, lcd->clock_hz, READ_ONCE(lcd->contrast));
	for (unsigned int i = 0; i < lcd->num_displays; i++) {
		struct lcdot_display *display = &lcd->displays[i];

		display->wanted.frequency = frequency;
		display->wanted.colour = READ_ONCE(display->light.colour);
		lcdot_pack(display->wanted.pixels, frame, i);
	}
	plan_repair(lcd);

	start = ktime_get();
	lcd->repeating = frame->serial == lcd->sent_serial;
	ret = lcdot_send_changes(lcd);
	if (ret == -ECANCELED)
		return -EINPROGRESS;
	if (ret)
		goto fail;
	lcd->sent_serial = frame->serial;

	if (lcd->wiring->spins) {
		auxlcd_pixel_shown(lcd->pixel, frame->serial);
		leave_cpu_free(lcd, start);
	}
	return 0;

fail:
	lcdot_power_down(lcd);
	/* The CPU may have slowed down. Only a display without power can take a new clock. */
	if (auxlcd_supply_has_switch(&lcd->vcc))
		lcd->clock_is_measured = false;
	return ret;
}

/*
 * The panel is blanked, but another user of its regulator can give it power. The driver holds
 * the regulator on while it sends, so that no display starts in the middle of a packet.
 */
int lcdot_stand_by(void *data, const struct auxlcd_pixel_frame *frame)
{
	struct lcdot *lcd = data;
	int ret;

	if (auxlcd_supply_is_off(&lcd->vcc))
		return lcdot_start_clock(lcd);
	ret = lcdot_update(lcd, frame);
	lcdot_power_down(lcd);
	return ret;
}

void lcdot_update_init(struct lcdot *lcd)
{
	INIT_DELAYED_WORK(&lcd->repair_work, lcdot_repair_work);
}
