// SPDX-License-Identifier: GPL-2.0
/*
 * Three PCA9555s with a switch to ground on each port, and six MAX6957s on an SPI bus
 * that the host makes on GPIO lines.
 */
#include <linux/spi/spi.h>

#include "wall.h"

#define FIRST_ADDRESS	0x20

/* Each register is a pair: port 0, then port 1. The first pair is the inputs. */
#define OUTPUT		2
#define POLARITY	4
#define DIRECTION	6	/* 1 is an input */

static u16 pair(const struct pca9555 *chip, int first)
{
	return chip->registers[first + 1] << 8 | chip->registers[first];
}

static u16 pins(const struct pca9555 *chip)
{
	return ~chip->pressed & (pair(chip, DIRECTION) | pair(chip, OUTPUT));
}

/* INT is low while an input differs from when its port was last read. Nothing is latched. */
static void update_interrupts(struct wall *wall, struct board *board)
{
	for (int i = 0; i < WALL_EXPANDERS; i++) {
		const struct pca9555 *chip = &wall->expanders[i];

		sim_gpio_pull(board, WALL_INT + i,
			      !((pins(chip) ^ chip->last_read) & pair(chip, DIRECTION)));
	}
}

void wall_init(struct wall *wall, struct board *board)
{
	for (int i = 0; i < WALL_EXPANDERS; i++)
		wall->expanders[i] = (struct pca9555){
			.registers = { [OUTPUT] = 0xff, 0xff, [DIRECTION] = 0xff, 0xff },
			.last_read = 0xffff,
		};
	/* The chip selects have pull-ups. */
	board->pulls |= GENMASK_ULL(WALL_INT + WALL_EXPANDERS - 1, WALL_INT) |
			GENMASK_ULL(WALL_LINES_END - 1, WALL_CS);
	wall->levels = board->pulls;
}

void wall_press(struct wall *wall, struct board *board, u32 module, bool pressed)
{
	struct pca9555 *chip = &wall->expanders[module / 16 % WALL_EXPANDERS];
	u16 port = BIT(module % 16);

	chip->pressed = pressed ? chip->pressed | port : chip->pressed & ~port;
	update_interrupts(wall, board);
}

bool wall_i2c_start(struct wall *wall, u16 address, bool read)
{
	if (address < FIRST_ADDRESS || address >= FIRST_ADDRESS + WALL_EXPANDERS)
		return false;
	wall->addressed = &wall->expanders[address - FIRST_ADDRESS];
	wall->awaits_pointer = !read;
	return true;
}

/* After each byte, the pointer goes to the other register of its pair. */
void wall_i2c_write(struct wall *wall, struct board *board, u8 byte)
{
	struct pca9555 *chip = wall->addressed;

	if (wall->awaits_pointer) {
		chip->pointer = byte % ARRAY_SIZE(chip->registers);
		wall->awaits_pointer = false;
		return;
	}
	chip->registers[chip->pointer] = byte;
	chip->pointer ^= 1;
	update_interrupts(wall, board);
}

u8 wall_i2c_read(struct wall *wall, struct board *board)
{
	struct pca9555 *chip = wall->addressed;
	unsigned int shift = chip->pointer % 2 * 8;
	u8 byte = chip->registers[chip->pointer];

	if (chip->pointer < OUTPUT) {
		byte = (pins(chip) ^ pair(chip, POLARITY)) >> shift;
		chip->last_read ^= (chip->last_read ^ pins(chip)) & 0xff << shift;
		update_interrupts(wall, board);
	}
	chip->pointer ^= 1;
	return byte;
}

/* A chip takes DIN as SCLK rises while it is selected, and acts when the select rises. */
void wall_lines_changed(struct wall *wall, struct board *board, struct max6957 *chips)
{
	u64 levels = board->levels, rose = levels & ~wall->levels;

	wall->levels = levels;
	for (int i = 0; i < WALL_LED_CHIPS; i++) {
		if (rose & BIT_ULL(WALL_SCK) && !(levels & BIT_ULL(WALL_CS + i))) {
			wall->frames[i] = wall->frames[i] << 1 | (levels >> WALL_DIN & 1);
			wall->frame_bits[i]++;
		}
		if (rose & BIT_ULL(WALL_CS + i) && wall->frame_bits[i]) {
			max6957_frame(&chips[i], board->now, wall->frames[i], wall->frame_bits[i],
				      SPI_MODE_0);
			wall->frame_bits[i] = 0;
		}
	}
}
