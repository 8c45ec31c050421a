/* SPDX-License-Identifier: GPL-2.0 */
/* The chips around a wall of NKK modules. All of this runs under the board's lock. */
#ifndef AUXLCD_SIM_WALL_H
#define AUXLCD_SIM_WALL_H

#include "sim.h"
#include "models/max6957.h"

#define WALL_EXPANDERS		3
#define WALL_LED_CHIPS		6

/* The board's GPIO lines */
#define WALL_INT		5	/* one for each expander */
#define WALL_SCK		12
#define WALL_DIN		13
#define WALL_CS			28	/* one for each MAX6957 */
#define WALL_LINES_END		(WALL_CS + WALL_LED_CHIPS)

struct pca9555 {
	u8 registers[8];
	u8 pointer;
	u16 pressed;
	u16 last_read;		/* the pins, when their port was last read */
};

struct wall {
	struct pca9555 expanders[WALL_EXPANDERS], *addressed;
	bool awaits_pointer;

	u64 levels;		/* as they were */
	u16 frames[WALL_LED_CHIPS];
	u32 frame_bits[WALL_LED_CHIPS];
};

void wall_init(struct wall *wall, struct board *board);
void wall_press(struct wall *wall, struct board *board, u32 module, bool pressed);
bool wall_i2c_start(struct wall *wall, u16 address, bool read);
void wall_i2c_write(struct wall *wall, struct board *board, u8 byte);
u8 wall_i2c_read(struct wall *wall, struct board *board);
/* Shift the bits on the GPIO lines into @chips. */
void wall_lines_changed(struct wall *wall, struct board *board, struct max6957 *chips);

#endif
