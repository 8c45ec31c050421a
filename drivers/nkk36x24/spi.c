// SPDX-License-Identifier: GPL-2.0
/* SCP and Din on an SPI controller: one message a row. */

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "nkk36x24.h"

#define QUEUE_US	150	/* allowed for a message to start and to be reported done */

struct nkk_spi {
	struct nkk nkk;
	struct spi_message message;
	struct spi_transfer transfer;
	u8 *buffer;
};

static void nkk_spi_complete(void *context)
{
	struct nkk_spi *bus = context;

	nkk_shift_done(&bus->nkk, bus->message.status);
}

static int nkk_spi_shift(struct nkk *nkk, const u8 *row)
{
	struct nkk_spi *bus = container_of(nkk, struct nkk_spi, nkk);

	memcpy(bus->buffer, row, nkk->row_bytes);
	/* The SPI core never clears this, and would fail every later use of the message. */
	bus->transfer.error = 0;
	return spi_async(to_spi_device(nkk->dev), &bus->message) ?: -EINPROGRESS;
}

/* A message cannot be recalled. VLC is off by now, however long this takes. */
static void nkk_spi_drain(void *nkk)
{
	while (nkk_shift_is_busy(nkk))
		fsleep(USEC_PER_MSEC);
}

static int nkk_spi_setup(struct nkk *nkk)
{
	struct nkk_spi *bus = container_of(nkk, struct nkk_spi, nkk);
	struct spi_device *spi = to_spi_device(nkk->dev);
	int ret;

	/* Its reset after each message lowers SCP, which would shift one bit too many. */
	if (device_is_compatible(&spi->controller->dev, "brcm,bcm2835-aux-spi"))
		return dev_err_probe(nkk->dev, -EINVAL,
				     "SPI 1 and 2 of this Raspberry Pi cannot hold SCP high; use another SPI bus, or GPIO lines\n");

	/* Section 4: SCP rests high, and Din is set before SCP is toggled. */
	spi->mode &= ~SPI_MODE_X_MASK;
	spi->mode |= device_property_read_bool(nkk->dev, "nkk,sample-rising-edge") ?
		     SPI_MODE_3 : SPI_MODE_2;
	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, (u32)NKK_MAX_SCP_HZ);
	spi->bits_per_word = 8;
	/* At normal priority, a busy machine makes rows milliseconds late. */
	spi->rt = true;
	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(nkk->dev, ret, "the SPI controller refuses the mode\n");

	bus->buffer = devm_kzalloc(nkk->dev, nkk->row_bytes, GFP_KERNEL);
	if (!bus->buffer)
		return -ENOMEM;
	bus->transfer.tx_buf = bus->buffer;
	bus->transfer.len = nkk->row_bytes;
	spi_message_init_with_transfers(&bus->message, &bus->transfer, 1);
	bus->message.complete = nkk_spi_complete;
	bus->message.context = bus;
	ret = devm_spi_optimize_message(nkk->dev, spi, &bus->message);
	if (ret)
		return dev_err_probe(nkk->dev, ret,
				     "the SPI controller refuses a row; check spi-max-frequency\n");

	nkk->min_row_period_us = QUEUE_US + DIV_ROUND_UP(nkk->row_bytes * 8 * (u32)USEC_PER_SEC,
							 bus->transfer.speed_hz);
	return devm_add_action_or_reset(nkk->dev, nkk_spi_drain, nkk);
}

static const struct nkk_wiring nkk_spi_wiring = {
	.setup = nkk_spi_setup,
	.shift = nkk_spi_shift,
	.remedy = "raise spi-max-frequency, or shorten the chain",
	.lag =
		"the SPI clock is slower than it reports, as a Raspberry Pi's is when its core idles; raise spi-max-frequency, or set core_freq_min in config.txt",
};

static int nkk_spi_probe(struct spi_device *spi)
{
	struct nkk_spi *bus = devm_kzalloc(&spi->dev, sizeof(*bus), GFP_KERNEL);

	return bus ? nkk_probe(&spi->dev, &bus->nkk, &nkk_spi_wiring) : -ENOMEM;
}

static void nkk_spi_shutdown(struct spi_device *spi)
{
	nkk_shutdown(&spi->dev);
}

static const struct spi_device_id nkk_spi_ids[] = {
	{ "smartdisplay-36x24" },
	{ }
};
MODULE_DEVICE_TABLE(spi, nkk_spi_ids);

struct spi_driver nkk_spi_driver = {
	.driver = {
		.name = "auxlcd-nkk36x24",
		.of_match_table = nkk_of_match,
		.dev_groups = nkk_groups,
		.pm = pm_sleep_ptr(&nkk_pm_ops),
	},
	.id_table = nkk_spi_ids,
	.probe = nkk_spi_probe,
	.shutdown = nkk_spi_shutdown,
};
