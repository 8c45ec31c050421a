// SPDX-License-Identifier: GPL-2.0
/*
 * The PCA9632, the SGM31323 and the SN3193 as those modules wire them, from public drivers.
 * Blinking and auto-increment are left out. Assumed: the SGM31323 cannot be read, and has the
 * KTD2026's 192 steps; the SN3193 cannot be read, and starts with its outputs enabled.
 */
#include "rgb-chip.h"

enum { PCA_MODE1, PCA_MODE2, PCA_PWM0, PCA_LEDOUT = 8, PCA_REGISTERS = 13 };
enum { SGM_CONTROL, SGM_MODES = 4, SGM_CURRENT0 = 6, SGM_REGISTERS = 9 };
enum {
	SN_SHUTDOWN, SN_MODE = 2, SN_CURRENT, SN_PWM1, SN_UPDATE = 7, SN_CONTROL = 0x1d,
	SN_RESET = 0x2f, SN_REGISTERS
};

#define PCA_SLEEP	0x10
#define PCA_INVERT	0x10
#define SGM_RESET	0x07
#define SGM_STEPS	192
#define SN_SHUT_DOWN	0x01
#define SN_OUTPUTS_ON	0x20
#define SN_BREATHING	0x20

void rgb_chip_init(struct rgb_chip *chip, struct rule_log *log, enum rgb_chip_kind kind)
{
	*chip = (struct rgb_chip) { .log = log, .kind = kind };
	if (kind == RGB_PCA9632)
		chip->registers[PCA_MODE1] = PCA_SLEEP | 0x01;
	if (kind == RGB_SN3193) {
		chip->registers[SN_SHUTDOWN] = SN_SHUT_DOWN;
		chip->registers[SN_CONTROL] = 0x07;
	}
}

static void sn3193_store(struct rgb_chip *chip, u8 byte)
{
	chip->registers[chip->pointer] = byte;
	if (chip->pointer == SN_UPDATE)
		chip->loaded_level = chip->registers[SN_CONTROL] & 1 ? chip->registers[SN_PWM1] : 0;
	if (chip->pointer == SN_RESET)
		rgb_chip_init(chip, chip->log, RGB_SN3193);
}

bool rgb_chip_start(struct rgb_chip *chip, bool read)
{
	chip->has_pointer = false;
	return !read || chip->kind == RGB_PCA9632;
}

void rgb_chip_write(struct rgb_chip *chip, s64 now, u8 byte)
{
	static const u8 counts[] = { PCA_REGISTERS, SGM_REGISTERS, SN_REGISTERS };
	u8 count = counts[chip->kind];

	if (!chip->has_pointer) {
		chip->has_pointer = true;
		chip->pointer = byte % count;
		if (byte >= count)
			rule_break(chip->log, RGB_CHIP_REGISTER, now, byte);
	} else if (chip->kind == RGB_SN3193) {
		sn3193_store(chip, byte);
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

/* As a share of the highest current, 42 mA. A light that breathes counts as dark. */
static u32 sn3193_level(const struct rgb_chip *chip)
{
	static const u32 half_milliamps[8] = { 84, 20, 10, 60, 35, 35, 35, 35 };

	if ((chip->registers[SN_SHUTDOWN] & (SN_SHUT_DOWN | SN_OUTPUTS_ON)) != SN_OUTPUTS_ON ||
	    chip->registers[SN_MODE] & SN_BREATHING)
		return 0;
	return chip->loaded_level * half_milliamps[chip->registers[SN_CURRENT] >> 2 & 7] / 84;
}

u32 rgb_chip_colour(const struct rgb_chip *chip)
{
	u32 colour = 0;

	if (chip->kind == RGB_SN3193)
		return sn3193_level(chip) * 0x010101;
	for (int i = 0; i < 3; i++)
		colour = colour << 8 | (chip->kind == RGB_PCA9632 ? pca9632_level(chip, 2 - i) :
								    sgm31323_level(chip, i));
	return colour;
}
