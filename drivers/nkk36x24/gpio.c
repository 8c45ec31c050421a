// SPDX-License-Identifier: GPL-2.0
/* SCP and Din on GPIO lines, shifted from the scan's timer interrupt. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/platform_device.h>
#include <linux/string.h>

#include "nkk36x24.h"

#define SCP_PHASE_NS	DIV_ROUND_UP(NSEC_PER_SEC / 2, NKK_MAX_SCP_HZ)
#define UNUSED_BITS	(NKK_MODULE_BYTES * 8 - NKK_WIDTH)	/* each module's first bits */
#define TIMING_RUNS	4

struct nkk_gpio {
	struct nkk nkk;
	struct gpio_desc *scp, *din;
	bool din_level;
	bool needs_delay;	/* the lines could outrun SCP's limit */
};

static void set_scp(struct nkk_gpio *wires, bool level)
{
	if (wires->needs_delay)
		ndelay(SCP_PHASE_NS);
	gpiod_set_value(wires->scp, level);
}

/* Din holds across both edges, as the notes do not say which of them counts. */
static void nkk_gpio_shift_module(struct nkk_gpio *wires, const u8 *bytes)
{
	for (unsigned int i = 0; i < NKK_MODULE_BYTES * 8; i++) {
		bool level = bytes[i / 8] & (0x80 >> i % 8);

		if (level != wires->din_level && i >= UNUSED_BITS) {
			gpiod_set_value(wires->din, level);
			wires->din_level = level;
		}
		set_scp(wires, 0);
		set_scp(wires, 1);
	}
}

static int nkk_gpio_shift(struct nkk *nkk, const u8 *row)
{
	/* The chain still holds the row above, which in a label is often the same. */
	if (nkk->row && !memcmp(row, row - nkk->row_bytes, nkk->row_bytes))
		return 0;

	for (unsigned int at = 0; at < nkk->row_bytes; at += NKK_MODULE_BYTES)
		nkk_gpio_shift_module(container_of(nkk, struct nkk_gpio, nkk), row + at);
	return 0;
}

/* Returns the time to shift one module, when every bit differs from the one before. */
static u32 time_module_ns(struct nkk_gpio *wires)
{
	static const u8 worst[NKK_MODULE_BYTES] = { 0xaa, 0xaa, 0xaa, 0xaa, 0xaa };
	u64 best_ns = NSEC_PER_SEC / 100;

	for (unsigned int run = 0; run < TIMING_RUNS; run++) {
		u64 start_ns = ktime_get_ns();

		nkk_gpio_shift_module(wires, worst);
		best_ns = min(best_ns, ktime_get_ns() - start_ns);
	}
	return best_ns;
}

/* A write that changes nothing takes as long as one that does, and breaks no limit. */
static bool lines_are_fast(struct nkk_gpio *wires)
{
	const unsigned int writes = 32;

	for (unsigned int run = 0; run < TIMING_RUNS; run++) {
		u64 start_ns = ktime_get_ns();

		for (unsigned int i = 0; i < writes; i++)
			gpiod_set_value(wires->scp, 1);
		/* The CPU may be running at well under half of its top speed now. */
		if (ktime_get_ns() - start_ns < writes * SCP_PHASE_NS * 5 / 2)
			return true;
	}
	return false;
}

static int nkk_gpio_setup(struct nkk *nkk)
{
	struct nkk_gpio *wires = container_of(nkk, struct nkk_gpio, nkk);

	wires->scp = nkk_get_line(nkk->dev, "scp", true);
	if (IS_ERR(wires->scp))
		return PTR_ERR(wires->scp);
	wires->din = nkk_get_line(nkk->dev, "din", false);
	if (IS_ERR(wires->din))
		return PTR_ERR(wires->din);

	wires->needs_delay = lines_are_fast(wires);
	/* Whatever the picture, interrupts are off for half of the time at most. */
	nkk->min_row_period_us = DIV_ROUND_UP(2 * nkk->modules * time_module_ns(wires), 1000);
	return 0;
}

static const struct nkk_wiring nkk_gpio_wiring = {
	.setup = nkk_gpio_setup,
	.shift = nkk_gpio_shift,
	.remedy = "put the chain on SPI, or shorten it",
	.lag = "the CPU is too slow or too busy to shift it; put the chain on SPI, or shorten it",
};

static int nkk_gpio_probe(struct platform_device *pdev)
{
	struct nkk_gpio *wires = devm_kzalloc(&pdev->dev, sizeof(*wires), GFP_KERNEL);

	return wires ? nkk_probe(&pdev->dev, &wires->nkk, &nkk_gpio_wiring) : -ENOMEM;
}

static void nkk_gpio_shutdown(struct platform_device *pdev)
{
	nkk_shutdown(&pdev->dev);
}

struct platform_driver nkk_gpio_driver = {
	.driver = {
		.name = "auxlcd-nkk36x24",
		.of_match_table = nkk_of_match,
		.dev_groups = nkk_groups,
		.pm = pm_sleep_ptr(&nkk_pm_ops),
	},
	.probe = nkk_gpio_probe,
	.shutdown = nkk_gpio_shutdown,
};
