// SPDX-License-Identifier: GPL-2.0
/*
 * An SPI controller that is no more generous than a Pi's: 8-bit words, top bit
 * first, an even divider, and a clock that stands between transfers. A transfer
 * takes its true time and ends in an interrupt, as with DMA. It can run slower
 * than it reports, as when a Pi's core clock falls.
 *
 * With the compatible of a Pi's auxiliary controller, it has that one's habits too, as
 * spi-bcm2835aux.c shows them: no modes 1 and 3, two idle periods after every three bytes,
 * and a reset after each message, which lets the clock fall whatever the mode.
 */
#include <linux/spi/spi.h>

#include "sim.h"

#define SOURCE_TICK_NS	4
#define SLOW_BYTE_NS	(30 * US)
#define STALL_POLL_NS	(1 * MS)
#define AUX_BURST_BYTES	3
#define AUX_IDLE_BITS	2

/* Hand over the next bytes that have gone out without a pause. Returns whether there were any. */
static bool send_burst(struct sim_spi *spi)
{
	struct sim_spi_burst *rest = &spi->rest, burst = *rest;

	burst.count = clamp_t(s64, (spi->board->now - rest->start) / (8 * rest->bit_ns), 0,
			      rest->count);
	if (spi->is_auxiliary)
		burst.count = min(burst.count, AUX_BURST_BYTES - spi->sent % AUX_BURST_BYTES);
	if (!burst.count)
		return false;

	spi->sent += burst.count;
	if (spi->is_auxiliary && !(spi->sent % AUX_BURST_BYTES))
		rest->start += AUX_IDLE_BITS * rest->bit_ns;
	rest->count -= burst.count;
	rest->start += burst.count * 8 * rest->bit_ns;
	rest->tx += burst.count;
	if (rest->rx)
		rest->rx += burst.count;
	burst.last = spi->ends_frame && !rest->count;
	spi->board->bus_bytes += burst.count;
	spi->ops->burst(spi->board, &burst);
	return true;
}

/* Hand over the bytes that are out by now. Returns whether more are to come. */
bool sim_spi_sync(struct sim_spi *spi)
{
	if (!spi->transfer)
		return false;
	if (spi->stalled)
		return true;
	while (send_burst(spi) && spi->is_auxiliary)
		;
	return spi->rest.count;
}

static ktime_t end_time(const struct sim_spi *spi)
{
	s64 byte_ns = 8 * spi->rest.bit_ns;
	u32 count = spi->rest.count;

	if (spi->stalled)
		return spi->board->now + STALL_POLL_NS;
	/* Let a model catch up during a slow last byte, or its time would pause the clock. */
	if (count > 1 && byte_ns >= SLOW_BYTE_NS)
		count--;
	return spi->rest.start + count * byte_ns;
}

static enum hrtimer_restart interrupt(struct hrtimer *timer)
{
	struct sim_spi *spi = container_of(timer, struct sim_spi, timer);

	scoped_guard(board, spi->board) {
		if (!spi->transfer)
			return HRTIMER_NORESTART;
		if (spi->stalled && !spi->board->stalled) {
			spi->stalled = false;
			spi->rest.start = spi->board->now;
		}
		if (sim_spi_sync(spi)) {
			hrtimer_set_expires(timer, end_time(spi));
			return HRTIMER_RESTART;
		}
		if (spi->fails)
			spi->transfer->error |= SPI_TRANS_FAIL_IO;
		spi->transfer = NULL;
	}
	spi_finalize_current_transfer(spi->controller);
	return HRTIMER_NORESTART;
}

static int transfer_one(struct spi_controller *controller, struct spi_device *device,
			struct spi_transfer *transfer)
{
	struct sim_spi *spi = spi_controller_get_devdata(controller);
	s64 bit_ns = roundup(DIV_ROUND_UP(NSEC_PER_SEC, transfer->speed_hz), 2 * SOURCE_TICK_NS);
	ktime_t end;

	transfer->effective_speed_hz = NSEC_PER_SEC / bit_ns;
	scoped_guard(board, spi->board) {
		spi->transfer = transfer;
		spi->sent = 0;
		spi->fails = board_transfer_fails(spi->board);
		spi->stalled = spi->board->stalled;
		spi->ends_frame = !spi->fails &&
				  spi_transfer_is_last(controller, transfer) != transfer->cs_change;
		spi->rest = (struct sim_spi_burst) {
			.chip_select = spi_get_chipselect(device, 0),
			.mode = device->mode & SPI_MODE_X_MASK,
			.start = spi->board->now,
			.bit_ns = bit_ns * 100 / spi->board->spi_percent,
			.tx = transfer->tx_buf,
			.rx = transfer->rx_buf,
			/* A transfer that fails breaks off in the middle. */
			.count = spi->fails ? transfer->len / 4 * 2 : transfer->len,
		};
		end = end_time(spi);
	}
	hrtimer_start(&spi->timer, end, HRTIMER_MODE_ABS_HARD);
	return 1;
}

/* The SPI core has given up on the transfer. */
static void handle_err(struct spi_controller *controller, struct spi_message *message)
{
	struct sim_spi *spi = spi_controller_get_devdata(controller);

	hrtimer_cancel(&spi->timer);
	guard(board)(spi->board);
	spi->transfer = NULL;
}

static int rest_clock(struct spi_controller *controller, bool high)
{
	struct sim_spi *spi = spi_controller_get_devdata(controller);

	guard(board)(spi->board);
	if (spi->ops->clock_rests)
		spi->ops->clock_rests(spi->board, high);
	return 0;
}

static int prepare_auxiliary(struct spi_controller *controller, struct spi_message *message)
{
	return rest_clock(controller, message->spi->mode & SPI_CPOL);
}

static int reset_auxiliary(struct spi_controller *controller, struct spi_message *message)
{
	return rest_clock(controller, false);
}

/* Does nothing if the board has no child node @name. */
int sim_spi_add(struct board *board, struct sim_spi *spi, const char *name,
		const struct sim_spi_ops *ops)
{
	struct device_node *np = board_bus_node(board, name);
	struct spi_controller *controller;

	if (!np)
		return 0;
	controller = devm_spi_alloc_host(board->dev, 0);
	if (!controller)
		return -ENOMEM;

	spi->board = board;
	spi->ops = ops;
	spi->controller = controller;
	auxlcd_hrtimer_setup(&spi->timer, interrupt, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);

	spi_controller_set_devdata(controller, spi);
	device_set_node(&controller->dev, of_fwnode_handle(np));
	controller->bus_num = -1;
	controller->num_chipselect = 8;
	controller->mode_bits = SPI_CPOL | SPI_CPHA | SPI_CS_HIGH | SPI_NO_CS;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->max_speed_hz = NSEC_PER_SEC / (2 * SOURCE_TICK_NS);
	controller->flags = SPI_CONTROLLER_MUST_TX;
	controller->transfer_one = transfer_one;
	controller->handle_err = handle_err;

	spi->is_auxiliary = of_device_is_compatible(np, "brcm,bcm2835-aux-spi");
	if (spi->is_auxiliary) {
		controller->mode_bits &= ~SPI_CPHA;
		controller->prepare_message = prepare_auxiliary;
		controller->unprepare_message = reset_auxiliary;
	}
	return devm_spi_register_controller(board->dev, controller);
}
