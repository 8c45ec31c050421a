// SPDX-License-Identifier: GPL-2.0
/*
 * Clock and data from an SPI controller. Two messages chase each other for as
 * long as the displays have power, carrying stop bits when there is nothing to
 * say. Whether the clock pauses between them is up to the controller.
 */

#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include <auxlcd/compat.h>

#include "lcdot24.h"

#define CHUNKS		2
#define CHUNKS_PER_S	1000
#define STALL_MS	6	/* if no message ends for this long, the clock is lost */
#define WAIT_MS		500	/* the longest packet takes 27 ms */
#define LEAST_PERCENT	40	/* a Pi 4's SPI slows to this, unreported, when its core idles */
#define STREAM_BYTES	DIV_ROUND_UP((LCDOT_FRAME_BYTES + LCDOT_FRAMING_WORDS) * LCDOT_WORD_BITS, 8)

/* Without a supply switch a lost clock is restarted at once, and after some tries at a pace. */
#define QUICK_RESTARTS	8
#define RESTART_MS	25
#define SOUND_CHUNKS	500	/* so many good messages earn the bus new quick tries */

struct lcdot_chunk {
	struct lcdot_spi *bus;
	struct spi_message message;
	struct spi_transfer transfer;
	u8 *bytes;
	bool ends_stream;
};

enum lcdot_spi_state {
	LCDOT_SPI_STOPPED,	/* the displays have no power, and need no clock */
	LCDOT_SPI_RUNNING,	/* each message that ends is queued again */
	LCDOT_SPI_LOST,		/* a message has failed or is overdue */
};

struct lcdot_spi {
	struct lcdot lcd;
	struct lcdot_chunk chunks[CHUNKS];
	struct hrtimer timer;		/* notices a stall, and restarts a lost clock */
	wait_queue_head_t wait;

	spinlock_t lock;		/* guards the rest */
	enum lcdot_spi_state state;
	int error;			/* why the state is not LCDOT_SPI_RUNNING */
	unsigned int in_flight;
	unsigned int restarts, good_chunks;
	u32 real_hz;
	ktime_t done_time;		/* when the last message ended; 0 until one has */

	u8 stream[STREAM_BYTES];	/* the bits to send in place of stop bits */
	unsigned int stream_length, stream_queued;
	bool sending;			/* some of @stream has yet to go out */
	bool packet_is_cut;		/* a display may be in the middle of a packet */
};

static struct lcdot_spi *to_bus(struct lcdot *lcd)
{
	return container_of(lcd, struct lcdot_spi, lcd);
}

/* Append @count bits to a stream of stop bits. Not every controller can send the low bit first. */
static void add_bits(u8 *stream, unsigned int *length, u32 bits, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++, ++*length)
		if (!(bits & BIT(i)))
			stream[*length / 8] &= ~(0x80 >> *length % 8);
}

static void begin_stream(struct lcdot_spi *bus, unsigned int bits)
{
	bus->stream_length = DIV_ROUND_UP(bits, 8);
	bus->stream_queued = 0;
	bus->sending = bits;
}

/*
 * Nobody knows at which bit a failed message stopped, and stop bits could complete its last word
 * to a forbidden value. Zeros spoil that word. The packet is then ended, as after a slip on PWM.
 */
static void begin_resync(struct lcdot_spi *bus)
{
	const struct lcdot_packet empty = { .data = { bus->stream } };
	unsigned int bits = 0;

	memset(bus->stream, 0xff, sizeof(bus->stream));
	add_bits(bus->stream, &bits, 0, LCDOT_WORD_BITS + 1);
	add_bits(bus->stream, &bits, LCDOT_RESYNC_PATTERN, LCDOT_RESYNC_BITS);
	add_bits(bus->stream, &bits, ~0U, LCDOT_WORD_BITS + 1);
	add_bits(bus->stream, &bits, lcdot_packet_word(&empty, 0, LCDOT_FRAMING_WORDS - 1),
		 LCDOT_WORD_BITS);
	begin_stream(bus, bits);
}

static void lose_clock(struct lcdot_spi *bus, int error)
{
	if (bus->state != LCDOT_SPI_RUNNING)
		return;
	bus->state = LCDOT_SPI_LOST;
	bus->error = error;
	bus->good_chunks = 0;
	bus->packet_is_cut = bus->sending;
	lcdot_clock_lost(&bus->lcd, error);
	wake_up(&bus->wait);
}

/* Displays that keep their power cannot wait for the core's retry. */
static void plan_restart(struct lcdot_spi *bus)
{
	if (bus->state != LCDOT_SPI_LOST || bus->in_flight ||
	    auxlcd_supply_has_switch(&bus->lcd.vcc))
		return;
	if (bus->restarts <= QUICK_RESTARTS)
		bus->restarts++;
	hrtimer_start(&bus->timer, ms_to_ktime(bus->restarts > QUICK_RESTARTS ? RESTART_MS : 0),
		      HRTIMER_MODE_REL);
}

static void lcdot_spi_queue_chunk(struct lcdot_spi *bus, struct lcdot_chunk *chunk)
{
	unsigned int count = min(bus->stream_length - bus->stream_queued, chunk->transfer.len);
	int ret;

	memcpy(chunk->bytes, bus->stream + bus->stream_queued, count);
	memset(chunk->bytes + count, 0xff, chunk->transfer.len - count);
	bus->stream_queued += count;
	chunk->ends_stream = count && bus->stream_queued == bus->stream_length;

	/* The SPI core never clears this, and would fail every later use of the message. */
	chunk->transfer.error = 0;
	ret = spi_async(to_spi_device(bus->lcd.dev), &chunk->message);
	if (ret) {
		lose_clock(bus, ret);
		return;
	}
	bus->in_flight++;
	hrtimer_start(&bus->timer, ms_to_ktime(STALL_MS), HRTIMER_MODE_REL);
}

/* Start the clock, unless it runs or a message from before is still with the controller. */
static void lcdot_spi_start_chunks(struct lcdot_spi *bus)
{
	if (bus->state == LCDOT_SPI_RUNNING || bus->in_flight)
		return;
	bus->state = LCDOT_SPI_RUNNING;
	bus->done_time = 0;
	if (bus->packet_is_cut)
		begin_resync(bus);
	else
		begin_stream(bus, 0);
	for (unsigned int i = 0; i < CHUNKS && bus->state == LCDOT_SPI_RUNNING; i++)
		lcdot_spi_queue_chunk(bus, &bus->chunks[i]);
	plan_restart(bus);
}

static enum hrtimer_restart lcdot_spi_timer(struct hrtimer *timer)
{
	struct lcdot_spi *bus = container_of(timer, struct lcdot_spi, timer);

	scoped_guard(spinlock_irqsave, &bus->lock) {
		if (bus->state == LCDOT_SPI_RUNNING)
			lose_clock(bus, -ETIMEDOUT);
		else if (bus->state == LCDOT_SPI_LOST && !auxlcd_supply_has_switch(&bus->lcd.vcc))
			lcdot_spi_start_chunks(bus);
	}
	return HRTIMER_NORESTART;
}

/* Whatever time the bits of a message do not account for, the clock stood still. */
static void measure_gap(struct lcdot_spi *bus, const struct lcdot_chunk *chunk)
{
	u32 bits_us = chunk->transfer.len * 8 * (u32)USEC_PER_SEC / bus->real_hz;
	ktime_t now = ktime_get();
	s64 gap_us = ktime_us_delta(now, bus->done_time) - bits_us;

	if (bus->done_time && gap_us > LCDOT_MAX_PHASE_US && !bus->lcd.clock_gaps++)
		dev_warn(bus->lcd.dev,
			 "the SPI clock paused or lagged for %lld us, and more than %u us may damage the display; use the PWM wiring\n",
			 gap_us, LCDOT_MAX_PHASE_US);
	bus->done_time = now;
}

/* The other message is next in the controller's queue, and would go on in mid-word. */
static void spoil_cut_word(struct lcdot_spi *bus)
{
	for (unsigned int i = 0; i < CHUNKS && bus->packet_is_cut; i++)
		memset(bus->chunks[i].bytes, 0, bus->chunks[i].transfer.len);
}

static void lcdot_spi_chunk_complete(void *context)
{
	struct lcdot_chunk *chunk = context;
	struct lcdot_spi *bus = chunk->bus;

	scoped_guard(spinlock_irqsave, &bus->lock) {
		bus->in_flight--;
		if (chunk->message.status) {
			lose_clock(bus, chunk->message.status);
			spoil_cut_word(bus);
		}
		if (bus->state == LCDOT_SPI_RUNNING) {
			bus->real_hz = chunk->transfer.effective_speed_hz ?: bus->lcd.clock_hz;
			measure_gap(bus, chunk);
			if (chunk->ends_stream)
				bus->sending = false;
			if (++bus->good_chunks == SOUND_CHUNKS)
				bus->restarts = 0;
			lcdot_spi_queue_chunk(bus, chunk);
		}
		plan_restart(bus);
		wake_up(&bus->wait);
	}
}

/* Returns -EINPROGRESS while the clock has yet to be seen running, or a stream to go out. */
static int lcdot_spi_status(struct lcdot_spi *bus)
{
	int ret = 0;

	spin_lock_irq(&bus->lock);
	/* The clock may have been lost and restarted while the worker slept. */
	if (bus->state != LCDOT_SPI_RUNNING || READ_ONCE(bus->lcd.clock_lost))
		ret = bus->error;
	else if (!bus->done_time || bus->sending)
		ret = -EINPROGRESS;
	spin_unlock_irq(&bus->lock);
	return ret;
}

static int lcdot_spi_await_progress(struct lcdot_spi *bus)
{
	int ret;

	return wait_event_timeout(bus->wait, (ret = lcdot_spi_status(bus)) != -EINPROGRESS,
				  msecs_to_jiffies(WAIT_MS)) ? ret : -ETIMEDOUT;
}

static bool is_drained(struct lcdot_spi *bus)
{
	bool drained;

	spin_lock_irq(&bus->lock);
	drained = !bus->in_flight;
	spin_unlock_irq(&bus->lock);
	return drained;
}

static int lcdot_spi_send(struct lcdot *lcd, const struct lcdot_packet *packet)
{
	struct lcdot_spi *bus = to_bus(lcd);
	u8 stream[STREAM_BYTES];
	unsigned int bits = 0;

	memset(stream, 0xff, sizeof(stream));
	for (unsigned int i = 0; i < lcdot_packet_words(packet); i++)
		add_bits(stream, &bits, lcdot_packet_word(packet, 0, i), LCDOT_WORD_BITS);

	scoped_guard(spinlock_irqsave, &bus->lock) {
		if (lcd->clock_lost)
			return bus->error;
		memcpy(bus->stream, stream, sizeof(stream));
		begin_stream(bus, bits);
	}
	return lcdot_spi_await_progress(bus);
}

static int lcdot_spi_start_clock(struct lcdot *lcd)
{
	struct lcdot_spi *bus = to_bus(lcd);

	if (READ_ONCE(bus->state) != LCDOT_SPI_RUNNING)
		wait_event_timeout(bus->wait, is_drained(bus), msecs_to_jiffies(STALL_MS));

	scoped_guard(spinlock_irqsave, &bus->lock) {
		WRITE_ONCE(lcd->clock_lost, false);
		lcdot_spi_start_chunks(bus);
	}
	return lcd->wiring_error ?: lcdot_spi_await_progress(bus);
}

static void lcdot_spi_stop_clock(struct lcdot *lcd)
{
	struct lcdot_spi *bus = to_bus(lcd);

	scoped_guard(spinlock_irqsave, &bus->lock) {
		bus->state = LCDOT_SPI_STOPPED;
		bus->error = -ETIMEDOUT;
		bus->packet_is_cut = false;
	}
	hrtimer_cancel(&bus->timer);
}

/* A message cannot be recalled. The power is off by now, however long this takes. */
static void lcdot_spi_release(struct lcdot *lcd)
{
	lcdot_spi_stop_clock(lcd);
	wait_event(to_bus(lcd)->wait, is_drained(to_bus(lcd)));
}

static int lcdot_spi_measure_clock(struct lcdot *lcd)
{
	WRITE_ONCE(lcd->clock_hz, to_bus(lcd)->real_hz);
	lcd->least_hz = lcd->clock_hz * LEAST_PERCENT / 100;
	return 0;
}

static int init_chunk(struct lcdot_spi *bus, struct lcdot_chunk *chunk)
{
	struct device *dev = bus->lcd.dev;

	chunk->bus = bus;
	chunk->transfer.len = DIV_ROUND_UP(bus->lcd.clock_hz, 8 * CHUNKS_PER_S);
	chunk->bytes = devm_kzalloc(dev, chunk->transfer.len, GFP_KERNEL);
	if (!chunk->bytes)
		return -ENOMEM;
	chunk->transfer.tx_buf = chunk->bytes;
	spi_message_init_with_transfers(&chunk->message, &chunk->transfer, 1);
	chunk->message.complete = lcdot_spi_chunk_complete;
	chunk->message.context = chunk;
	return devm_spi_optimize_message(dev, to_spi_device(dev), &chunk->message);
}

/*
 * Without mode 1 no word is safe: on a Pi's auxiliary controller, mode 2 adds a falling edge after
 * each message. But stop bits are the same in every mode, so mode 0 can still give a clock.
 */
static int choose_mode(struct lcdot *lcd, struct spi_device *spi)
{
	spi->mode &= ~SPI_MODE_X_MASK;
	if (device_property_read_bool(lcd->dev, "lcd-solution,sample-rising-edge"))
		return 0;
	if (!(spi->controller->mode_bits & SPI_CPHA))
		return dev_err_probe(lcd->dev, -EINVAL,
				     "the SPI controller has no mode 1, like SPI 1 and 2 up to the Raspberry Pi 4; use the PWM wiring\n");
	spi->mode |= SPI_MODE_1;
	return 0;
}

static int lcdot_spi_setup(struct lcdot *lcd)
{
	struct spi_device *spi = to_spi_device(lcd->dev);
	struct lcdot_spi *bus = to_bus(lcd);
	int ret;

	lcd->clock_hz = spi->max_speed_hz;
	ret = auxlcd_supply_fatal_error(&lcd->vcc, lcdot_limit_clock(lcd, "spi-max-frequency"));
	if (ret)
		return ret;
	if (lcd->clock_hz * LEAST_PERCENT / 100 < LCDOT_MIN_CLOCK_HZ)
		dev_warn(lcd->dev,
			 "a Raspberry Pi's SPI slows to %u%% when its core idles, which is under 50 kHz here; raise spi-max-frequency to %u, or set core_freq_min in config.txt\n",
			 LEAST_PERCENT, LCDOT_MIN_CLOCK_HZ * 100 / LEAST_PERCENT);

	lcd->wiring_error = choose_mode(lcd, spi);
	ret = auxlcd_supply_fatal_error(&lcd->vcc, lcd->wiring_error);
	if (ret)
		return ret;

	spi->max_speed_hz = lcd->clock_hz;
	spi->bits_per_word = 8;
	spi->rt = true;
	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(lcd->dev, ret, "the SPI controller refuses the mode\n");

	spin_lock_init(&bus->lock);
	init_waitqueue_head(&bus->wait);
	auxlcd_hrtimer_setup(&bus->timer, lcdot_spi_timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	for (unsigned int i = 0; i < CHUNKS && !ret; i++)
		ret = init_chunk(bus, &bus->chunks[i]);
	return ret;
}

static const struct lcdot_wiring lcdot_spi_wiring = {
	.setup = lcdot_spi_setup,
	.start_clock = lcdot_spi_start_clock,
	.measure_clock = lcdot_spi_measure_clock,
	.stop_clock = lcdot_spi_stop_clock,
	.send = lcdot_spi_send,
	.release = lcdot_spi_release,
	.clock_properties = "the SPI controller",
};

static int lcdot_spi_probe(struct spi_device *spi)
{
	struct lcdot_spi *bus = devm_kzalloc(&spi->dev, sizeof(*bus), GFP_KERNEL);

	return bus ? lcdot_probe(&spi->dev, &bus->lcd, &lcdot_spi_wiring) : -ENOMEM;
}

static void lcdot_spi_shutdown(struct spi_device *spi)
{
	lcdot_shutdown(&spi->dev);
}

static const struct spi_device_id lcdot_spi_ids[] = {
	{ "lcdot-24" },
	{ }
};
MODULE_DEVICE_TABLE(spi, lcdot_spi_ids);

struct spi_driver lcdot_spi_driver = {
	.driver = {
		.name = "auxlcd-lcdot24",
		.of_match_table = lcdot_of_match,
		.dev_groups = lcdot_groups,
		.pm = pm_sleep_ptr(&lcdot_pm_ops),
	},
	.id_table = lcdot_spi_ids,
	.probe = lcdot_spi_probe,
	.shutdown = lcdot_spi_shutdown,
};
