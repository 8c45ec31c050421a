// SPDX-License-Identifier: GPL-2.0
/*
 * An SPI controller that is no more generous than a Pi's: 8-bit words, top bit
 * first, an even divider, and a clock that stands between transfers. A transfer
 * takes its true time and ends in an interrupt, as with DMA. It can run slower
 * than it reports, as when a Pi's core clock falls.
 */
#include <linux/spi/spi.h>

#include "sim.h"

#define SOURCE_TICK_NS	4
#define SLOW_BYTE_NS	(30 * US)
#define STALL_POLL_NS	(1 * MS)

/* Hand over the bytes that are out by now. Returns whether more are to come. */
bool sim_spi_sync(struct sim_spi *spi)
{
	struct sim_spi_burst *rest = &spi->rest, burst = *rest;

	if (!spi->transfer)
		return false;
	if (spi->stalled)
		return true;
	burst.count = min_t(s64, rest->count, (spi->board->now - rest->start) / (8 * rest->bit_ns));
	if (!burst.count)
		return rest->count;

	rest->count -= burst.count;
	rest->start += burst.count * 8 * rest->bit_ns;
	rest->tx += burst.count;
	if (rest->rx)
		rest->rx += burst.count;
	burst.last = spi->ends_frame && !rest->count;
	spi->board->bus_bytes += burst.count;
	spi->ops->burst(spi->board, &burst);
	return rest->count;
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
	return devm_spi_register_controller(board->dev, controller);
}
