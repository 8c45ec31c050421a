/* SPDX-License-Identifier: GPL-2.0 */
/* A board is a panel's model, wired to simulated bus controllers. */
#ifndef AUXLCD_SIM_H
#define AUXLCD_SIM_H

#include <linux/gpio/driver.h>
#include <linux/jump_label.h>
#include <linux/hrtimer.h>
#include <linux/of.h>
#include <linux/percpu.h>
#include <linux/platform_device.h>
#include <linux/seq_buf.h>
#include <linux/spinlock.h>

#include <auxlcd/compat.h>

#include "models/glass.h"
#include "models/rules.h"

struct board;
struct sim_uart;

/* All of these run under the board's lock, with board->now set. */
struct board_ops {
	/* Bring the models up to now. */
	void (*sync)(struct board *board);
	void (*glass)(struct board *board, struct glass *glass);
	void (*stats)(struct board *board, struct seq_buf *out);
	/* Returns false if there is no such key. */
	bool (*control)(struct board *board, const char *key, s64 value);
	/* Optional: the number for a control's value that is given by name, or -1. */
	int (*value_by_name)(const char *name);
	/* board->levels has changed. */
	void (*gpio_changed)(struct board *board);
	/* The levels that the host reads, where they are not board->levels. */
	u64 (*gpio_read)(struct board *board);
	/* board->rail_is_on has changed; only for boards that take "on-rail". */
	void (*rail_changed)(struct board *board);
};

struct board {
	struct device *dev;
	const char *name;
	const struct board_ops *ops;
	struct list_head node;
	struct dentry *debugfs;

	/* Guards everything below, the models and the buses' state. */
	raw_spinlock_t lock;
	unsigned long irq_flags;
	s64 now;
	s64 sim_ns;		/* spent under the lock */
	struct rule_log log;
	u64 forgiven;		/* rules, by id */
	bool on_rail;		/* the panel gets its power from rail.c */
	bool rail_is_on;

	struct gpio_chip gpio;
	u64 levels;
	u64 outputs;		/* the lines that the host drives */
	u64 pulls;		/* the levels of the others */
	u64 irqs_unmasked, irqs_pending;
	u32 gpio_delay_ns, gpio_read_ns;

	/* What takes the CPU from the host even with interrupts off; see gpio.c */
	u64 theft_at;		/* by sched_clock(); 0 for never */
	u32 theft_ns, theft_period_ns;

	u32 spi_percent;	/* of the rate that the controller reports */

	/* Faults of the board's SPI, I2C or UART controller */
	s64 failures;		/* transfers to come; negative for all */
	u32 successes;		/* transfers that work before those */
	bool stalled;
	u64 transfers, bus_bytes;
	u32 modem_failures;	/* reads of a UART's modem lines to come */
	u32 jiffy_waits;	/* for a UART to drain */
};

/* What the kernel's clock source dropped when this CPU last read it */
DECLARE_PER_CPU(u32, sim_unseen_ns);
DECLARE_STATIC_KEY_FALSE(sim_clock_is_coarse);

/* The true time. Call it with interrupts off. */
static inline s64 sim_now(void)
{
	s64 now;

	if (!static_branch_unlikely(&sim_clock_is_coarse))
		return ktime_get_mono_fast_ns();
	raw_cpu_write(sim_unseen_ns, 0);
	now = ktime_get_mono_fast_ns();
	return now + raw_cpu_read(sim_unseen_ns);
}

static inline void board_lock(struct board *board) __acquires(&board->lock)
{
	unsigned long flags;

	raw_spin_lock_irqsave(&board->lock, flags);
	board->irq_flags = flags;
	board->now = sim_now();
}

static inline void board_unlock(struct board *board) __releases(&board->lock)
{
	unsigned long flags = board->irq_flags;

	board->sim_ns += sim_now() - board->now;
	raw_spin_unlock_irqrestore(&board->lock, flags);
}

DEFINE_GUARD(board, struct board *, board_lock(_T), board_unlock(_T))

/* A transfer starts. Returns whether it is to fail. */
static inline bool board_transfer_fails(struct board *board)
{
	board->transfers++;
	if (board->successes) {
		board->successes--;
		return false;
	}
	if (board->failures > 0)
		return board->failures--;
	return board->failures;
}

static inline bool board_has(struct board *board, const char *property)
{
	return of_property_present(board->dev->of_node, property);
}

static inline u32 board_u32(struct board *board, const char *property, u32 fallback)
{
	of_property_read_u32(board->dev->of_node, property, &fallback);
	return fallback;
}

static inline void sim_stat(struct seq_buf *out, const char *key, s64 value)
{
	seq_buf_printf(out, "%s=%lld ", key, value);
}

/* board.c */
void board_init(struct board *board, struct device *dev, const struct board_ops *ops);
int board_add(struct board *board);
struct device_node *board_bus_node(struct board *board, const char *name);
void boards_set_rail(bool on);
bool boards_rail_is_on(void);
int boards_init(struct dentry *debugfs);
void boards_exit(void);

/* clock.c */
int sim_clock_add(struct board *board);

/* gpio.c */
int sim_gpio_add(struct board *board, unsigned int lines);
void sim_gpio_pull(struct board *board, unsigned int line, bool level);
void sim_gpio_raise_irqs(struct board *board);

/* pwm.c: a channel that is off has no period. */
struct sim_pwm_ops {
	void (*changed)(struct board *board, unsigned int channel, s64 period_ns, s64 high_ns);
};

int sim_pwm_add(struct board *board, unsigned int channels, const struct sim_pwm_ops *ops);

/* spi.c */
struct sim_spi_burst {
	unsigned int chip_select;
	u32 mode;
	s64 start, bit_ns;
	const u8 *tx;
	u8 *rx;			/* may be NULL */
	u32 count;
	bool last;		/* the chip select goes up after it */
};

struct sim_spi_ops {
	void (*burst)(struct board *board, const struct sim_spi_burst *burst);
	/* Optional: an auxiliary controller moves the clock before and after each message. */
	void (*clock_rests)(struct board *board, bool high);
};

struct sim_spi {
	struct board *board;
	const struct sim_spi_ops *ops;
	struct spi_controller *controller;
	struct hrtimer timer;
	bool is_auxiliary;

	/* Under the board's lock */
	struct spi_transfer *transfer;
	struct sim_spi_burst rest;	/* what has not gone out yet */
	u32 sent;			/* bytes of the transfer */
	bool ends_frame, fails, stalled;
};

int sim_spi_add(struct board *board, struct sim_spi *spi, const char *name,
		const struct sim_spi_ops *ops);
bool sim_spi_sync(struct sim_spi *spi);

/* i2c.c: on the child node "i2c", with one device at @address unless there is a start(). */
struct sim_i2c_ops {
	/* Optional: a message begins. Returns whether a device acknowledges. */
	bool (*start)(struct board *board, u16 address, bool read);
	/* Optional: whether the device is still there to acknowledge the next byte. */
	bool (*acknowledges)(struct board *board);
	void (*write)(struct board *board, s64 at, u8 byte);
	u8 (*read)(struct board *board, s64 at);
};

int sim_i2c_add(struct board *board, u16 address, const struct sim_i2c_ops *ops);

/* uart.c: on the child node "serial". */
struct sim_uart_ops {
	/* How many of @count offered bytes the UART takes now. */
	size_t (*take)(struct board *board, size_t count);
	void (*byte)(struct board *board, struct sim_uart *uart, u8 byte, u32 baud, bool parity);
	/* The host has held its transmit line low from @since until now. */
	void (*line_break)(struct board *board, s64 since);
	void (*closed)(struct board *board);
	bool (*dtr)(struct board *board);
};

int sim_uart_add(struct board *board, const struct sim_uart_ops *ops);
void sim_uart_reply(struct sim_uart *uart, const u8 *bytes, unsigned int count, bool urgent);

/* adapter.c: a USB serial adapter, which is a tty and needs no device tree. */
struct sim_adapter_ops {
	void (*byte)(struct board *board, u8 byte, u32 baud, bool parity);
	bool (*dtr)(struct board *board);
};

struct sim_adapter *sim_adapter_add(struct board *board, const struct sim_adapter_ops *ops);
void sim_adapter_reply(struct sim_adapter *adapter, const u8 *bytes, unsigned int count);
bool sim_adapter_control(struct sim_adapter *adapter, const char *key, s64 value);
int sim_adapters_init(void);
void sim_adapters_exit(void);

extern struct platform_driver board_hd44780_driver;
extern struct platform_driver board_lb524_driver;
extern struct platform_driver board_lcdot24_driver;
extern struct platform_driver board_nkk36x24_driver;
extern struct platform_driver sim_rail_driver;
extern struct platform_driver sim_load_driver;

#endif
