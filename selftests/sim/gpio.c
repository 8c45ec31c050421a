// SPDX-License-Identifier: GPL-2.0
/* A board's GPIO controller, with an interrupt on both edges of each input. */
#include <linux/delay.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/math64.h>
#include <linux/sched/clock.h>

#include "sim.h"

/* About what one write to an expander takes on a 400 kHz I2C bus. */
#define EXPANDER_US	50
/* A host that follows a clock uses its lines at least this often. */
#define ACCESS_GAP_NS	3000

/* ndelay() would round up to a microsecond on 32-bit arm. */
static void spin_ns(u32 ns)
{
	u64 until = sched_clock() + ns;

	while (sched_clock() < until)
		;
}

/*
 * An FIQ, or firmware. Taking the CPU at the host's next access is as good as taking it
 * on the instant. No lock: that host has one CPU, and any time spent here counts against it.
 */
static void steal_cpu(struct board *board)
{
	u32 period_ns = READ_ONCE(board->theft_period_ns), late_ns = 0;
	u64 now = sched_clock();

	if (now < board->theft_at)
		return;
	if (period_ns)
		div_u64_rem(now, period_ns, &late_ns);
	board->theft_at = period_ns ? now - late_ns + period_ns : 0;
	/* One that came while the host was elsewhere is over. */
	if (late_ns < board->theft_ns + ACCESS_GAP_NS)
		spin_ns(board->theft_ns);
}

static noinline void delay_access(struct board *board)
{
	if (board->gpio.can_sleep)
		usleep_range(EXPANDER_US, EXPANDER_US);
	else if (board->gpio_delay_ns)
		spin_ns(board->gpio_delay_ns);
	if (READ_ONCE(board->theft_period_ns) || board->theft_at)
		steal_cpu(board);
}

/* The usual case is kept short, as the benchmark counts it as the driver's time. */
static __always_inline struct board *begin_access(struct gpio_chip *gc)
{
	struct board *board = container_of(gc, struct board, gpio);

	if (gc->can_sleep | board->gpio_delay_ns | board->theft_period_ns | board->theft_at)
		delay_access(board);
	return board;
}

static void update(struct board *board, u64 mask, u64 bits)
{
	board->levels = (board->levels & ~mask) | (bits & mask);
	board->ops->gpio_changed(board);
}

static void set_lines(struct gpio_chip *gc, u64 mask, u64 bits)
{
	struct board *board = begin_access(gc);

	guard(board)(board);
	update(board, mask & board->outputs, bits);
}

static auxlcd_gpio_result_t gpio_set(struct gpio_chip *gc, unsigned int line, int value)
{
	set_lines(gc, BIT_ULL(line), value ? ~0ULL : 0);
	return (auxlcd_gpio_result_t)0;
}

static auxlcd_gpio_result_t gpio_set_multiple(struct gpio_chip *gc, unsigned long *mask,
					      unsigned long *bits)
{
	set_lines(gc, *mask, *bits);
	return (auxlcd_gpio_result_t)0;
}

static u64 get_lines(struct gpio_chip *gc)
{
	struct board *board = begin_access(gc);
	u32 read_ns = READ_ONCE(board->gpio_read_ns);
	u64 levels;

	/* A Pi 5's pins are across PCIe: a read goes there, and its answer comes back. */
	if (read_ns)
		spin_ns(read_ns / 2);
	scoped_guard(board, board)
		levels = board->ops->gpio_read ? board->ops->gpio_read(board) : board->levels;
	if (read_ns)
		spin_ns(read_ns / 2);
	return levels;
}

static int gpio_get(struct gpio_chip *gc, unsigned int line)
{
	return get_lines(gc) >> line & 1;
}

static int gpio_output(struct gpio_chip *gc, unsigned int line, int value)
{
	struct board *board = begin_access(gc);

	guard(board)(board);
	if (gc->can_sleep && board_transfer_fails(board))
		return -EIO;
	board->outputs |= BIT_ULL(line);
	update(board, BIT_ULL(line), value ? ~0ULL : 0);
	return 0;
}

static int gpio_input(struct gpio_chip *gc, unsigned int line)
{
	struct board *board = begin_access(gc);

	guard(board)(board);
	if (gc->can_sleep && board_transfer_fails(board))
		return -EIO;
	board->outputs &= ~BIT_ULL(line);
	update(board, BIT_ULL(line), board->pulls);
	return 0;
}

static int gpio_get_direction(struct gpio_chip *gc, unsigned int line)
{
	struct board *board = container_of(gc, struct board, gpio);

	return board->outputs & BIT_ULL(line) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

/* As on a Pi, a line that nobody holds is an input. */
static void gpio_release(struct gpio_chip *gc, unsigned int line)
{
	gpio_input(gc, line);
}

static void mask_line(struct irq_data *data)
{
	struct gpio_chip *gc = irq_data_get_irq_chip_data(data);
	struct board *board = container_of(gc, struct board, gpio);

	scoped_guard(board, board)
		board->irqs_unmasked &= ~BIT_ULL(data->hwirq);
	gpiochip_disable_irq(gc, data->hwirq);
}

static void unmask_line(struct irq_data *data)
{
	struct gpio_chip *gc = irq_data_get_irq_chip_data(data);
	struct board *board = container_of(gc, struct board, gpio);

	gpiochip_enable_irq(gc, data->hwirq);
	guard(board)(board);
	board->irqs_unmasked |= BIT_ULL(data->hwirq);
}

static int set_irq_type(struct irq_data *data, unsigned int type)
{
	return type == IRQ_TYPE_EDGE_BOTH || type == IRQ_TYPE_LEVEL_LOW ? 0 : -EINVAL;
}

static const struct irq_chip irq_chip = {
	.name = "auxlcd-sim",
	.irq_mask = mask_line,
	.irq_unmask = unmask_line,
	.irq_set_type = set_irq_type,
	.flags = IRQCHIP_IMMUTABLE | IRQCHIP_SKIP_SET_WAKE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

/* The outside world moves a line. Call with the board's lock held. */
void sim_gpio_pull(struct board *board, unsigned int line, bool level)
{
	u64 bit = BIT_ULL(line), before = board->levels;

	board->pulls = level ? board->pulls | bit : board->pulls & ~bit;
	update(board, bit & ~board->outputs, board->pulls);
	board->irqs_pending |= (before ^ board->levels) & board->irqs_unmasked;
}

/* Deliver the interrupts of sim_gpio_pull(), once the lock is dropped. */
void sim_gpio_raise_irqs(struct board *board)
{
	unsigned long pending, line;

	scoped_guard(board, board) {
		pending = board->irqs_pending;
		board->irqs_pending = 0;
	}
	for_each_set_bit(line, &pending, BITS_PER_LONG)
		generic_handle_domain_irq_safe(board->gpio.irq.domain, line);
}

/* Set board->pulls first. */
int sim_gpio_add(struct board *board, unsigned int lines)
{
	struct gpio_chip *gc = &board->gpio;

	board->gpio_delay_ns = board_u32(board, "gpio-delay-ns", 0);
	board->gpio_read_ns = board_u32(board, "gpio-read-ns", 0);
	board->theft_ns = board_u32(board, "theft-ns", 0);
	board->theft_period_ns = board_u32(board, "theft-period-ns", 0);
	scoped_guard(board, board)
		update(board, ~0ULL, board->pulls);

	gc->label = board->name;
	gc->parent = board->dev;
	gc->owner = THIS_MODULE;
	gc->base = -1;
	gc->ngpio = lines;
	gc->can_sleep = board_has(board, "gpio-sleeps");
	gc->free = gpio_release;
	gc->get_direction = gpio_get_direction;
	gc->direction_input = gpio_input;
	gc->direction_output = gpio_output;
	gc->get = gpio_get;
	gc->set = gpio_set;
	/* A Pi's controller moves one line at a time. */
	if (gc->can_sleep)
		gc->set_multiple = gpio_set_multiple;
	gpio_irq_chip_set_chip(&gc->irq, &irq_chip);
	gc->irq.handler = handle_simple_irq;
	gc->irq.threaded = gc->can_sleep;
	return devm_gpiochip_add_data(board->dev, gc, board);
}
