// SPDX-License-Identifier: GPL-2.0
/*
 * The PCA9632 and the SGM31323 as those modules wire them, from public drivers. Blinking
 * and the PCA9632's auto-increment are left out. Assumed: the SGM31323 cannot be read, and
 * has the KTD2026's 192 steps.
 */
#include "rgb-chip.h"

enum { PCA_MODE1, PCA_MODE2, PCA_PWM0, PCA_LEDOUT = 8, PCA_REGISTERS = 13 };
enum { SGM_CONTROL, SGM_MODES = 4, SGM_CURRENT0 = 6, SGM_REGISTERS = 9 };

#define PCA_SLEEP	0x10
#define PCA_INVERT	0x10
#define SGM_RESET	0x07
#define SGM_STEPS	192

void rgb_chip_init(struct rgb_chip *chip, struct rule_log *log, enum rgb_chip_kind kind)
{
	*chip = (struct rgb_chip) { .log = log, .kind = kind };
	if (kind == RGB_PCA9632)
		chip->registers[PCA_MODE1] = PCA_SLEEP | 0x01;
}

bool rgb_chip_start(struct rgb_chip *chip, bool read)
{
	chip->has_pointer = false;
	return !read || chip->kind == RGB_PCA9632;
}

void rgb_chip_write(struct rgb_chip *chip, s64 now, u8 byte)
{
	u8 count = chip->kind == RGB_PCA9632 ? PCA_REGISTERS : SGM_REGISTERS;

	if (!chip->has_pointer) {
		chip->has_pointer = true;
		chip->pointer = byte % count;
		if (byte >= count)
			rule_break(chip->log, RGB_CHIP_REGISTER, now, byte);
	} else if (chip->kind == RGB_SGM31323 && chip->pointer == SGM_CONTROL &&
		   (byte & SGM_RESET) == SGM_RESET) {
		memset(chip->registers, 0, sizeof(chip->registers));
	} else {
		chip->registers[chip->pointer] = byte;
	}
}

u8 rgb_chip_read(const struct rgb_chip *chip)
{
	return chip->registers[chip->pointer];
}

static u32 pca9632_level(const struct rgb_chip *chip, int output)
{
	u32 mode = chip->registers[PCA_LEDOUT] >> 2 * output & 3;
	u32 level = mode >= 2 ? chip->registers[PCA_PWM0 + output] : mode * 255;

	if (chip->registers[PCA_MODE1] & PCA_SLEEP)
		return 0;
	return chip->registers[PCA_MODE2] & PCA_INVERT ? 255 - level : level;
}

static u32 sgm31323_level(const struct rgb_chip *chip, int output)
{
	u32 steps = chip->registers[SGM_CURRENT0 + output] + 1;

	if (!(chip->registers[SGM_MODES] >> 2 * output & 3))
		return 0;
	return steps >= SGM_STEPS ? 255 : steps * 255 / SGM_STEPS;
}

u32 rgb_chip_colour(const struct rgb_chip *chip)
{
	u32 colour = 0;

	for (int i = 0; i < 3; i++)
		colour = colour << 8 | (chip->kind == RGB_PCA9632 ? pca9632_level(chip, 2 - i) :
								    sgm31323_level(chip, i));
	return colour;
}
