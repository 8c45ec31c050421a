// SPDX-License-Identifier: GPL-2.0
/* A board's PWM controller. As on a Pi, it counts whole ticks of its clock. */
#include <linux/pwm.h>

#include "sim.h"

#define CHANNELS_MAX	16

struct sim_pwm {
	struct board *board;
	const struct sim_pwm_ops *ops;
	u32 tick_ns;
	struct pwm_state states[CHANNELS_MAX];
};

static int apply(struct pwm_chip *chip, struct pwm_device *device, const struct pwm_state *wanted)
{
	struct sim_pwm *pwm = pwmchip_get_drvdata(chip);
	struct pwm_state *state = &pwm->states[device->hwpwm];
	u64 period = rounddown(wanted->period, pwm->tick_ns);
	u64 duty = min(period, rounddown(wanted->duty_cycle, pwm->tick_ns));

	if (wanted->enabled && period < 2 * pwm->tick_ns)
		return -EINVAL;

	guard(board)(pwm->board);
	if (board_transfer_fails(pwm->board))
		return -EIO;
	*state = *wanted;
	state->period = period;
	state->duty_cycle = duty;
	if (state->polarity == PWM_POLARITY_INVERSED)
		duty = period - duty;
	pwm->ops->changed(pwm->board, device->hwpwm, state->enabled ? period : 0,
			  state->enabled ? duty : 0);
	return 0;
}

static int get_state(struct pwm_chip *chip, struct pwm_device *device, struct pwm_state *state)
{
	struct sim_pwm *pwm = pwmchip_get_drvdata(chip);

	*state = pwm->states[device->hwpwm];
	return 0;
}

static const struct pwm_ops readable_ops = { .apply = apply, .get_state = get_state };
static const struct pwm_ops write_only_ops = { .apply = apply };

int sim_pwm_add(struct board *board, unsigned int channels, const struct sim_pwm_ops *ops)
{
	struct pwm_chip *chip;
	struct sim_pwm *pwm;

	if (!board_has(board, "#pwm-cells"))
		return 0;
	chip = devm_pwmchip_alloc(board->dev, min(channels, CHANNELS_MAX), sizeof(*pwm));
	if (IS_ERR(chip))
		return PTR_ERR(chip);

	pwm = pwmchip_get_drvdata(chip);
	pwm->board = board;
	pwm->ops = ops;
	pwm->tick_ns = board_u32(board, "pwm-tick-ns", 20);
	chip->ops = board_has(board, "pwm-write-only") ? &write_only_ops : &readable_ops;
	chip->atomic = true;
	return devm_pwmchip_add(board->dev, chip);
}
