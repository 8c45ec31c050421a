// SPDX-License-Identifier: GPL-2.0
/*
 * A board's PWM controller. As on a Pi, it counts whole ticks of its clock, cannot be read
 * back, and stops a channel that is released without telling the PWM core.
 */
#include <linux/pwm.h>

#include "sim.h"

struct sim_pwm {
	struct board *board;
	const struct sim_pwm_ops *ops;
	u32 tick_ns;
	bool rounds_up;
};

static int apply(struct pwm_chip *chip, struct pwm_device *device, const struct pwm_state *wanted)
{
	struct sim_pwm *pwm = pwmchip_get_drvdata(chip);
	u64 period = rounddown(wanted->period + (pwm->rounds_up ? pwm->tick_ns - 1 : 0),
			       pwm->tick_ns);
	u64 duty = min(period, rounddown(wanted->duty_cycle, pwm->tick_ns));

	if (wanted->enabled && period < 2 * pwm->tick_ns)
		return -EINVAL;

	guard(board)(pwm->board);
	if (board_transfer_fails(pwm->board))
		return -EIO;
	if (wanted->polarity == PWM_POLARITY_INVERSED)
		duty = period - duty;
	pwm->ops->changed(pwm->board, device->hwpwm, wanted->enabled ? period : 0,
			  wanted->enabled ? duty : 0);
	return 0;
}

static void release(struct pwm_chip *chip, struct pwm_device *device)
{
	struct sim_pwm *pwm = pwmchip_get_drvdata(chip);

	guard(board)(pwm->board);
	pwm->ops->changed(pwm->board, device->hwpwm, 0, 0);
}

static const struct pwm_ops stopping_ops = { .apply = apply, .free = release };
static const struct pwm_ops running_ops = { .apply = apply };

int sim_pwm_add(struct board *board, unsigned int channels, const struct sim_pwm_ops *ops)
{
	struct pwm_chip *chip;
	struct sim_pwm *pwm;

	if (!board_has(board, "#pwm-cells"))
		return 0;
	chip = devm_pwmchip_alloc(board->dev, channels, sizeof(*pwm));
	if (IS_ERR(chip))
		return PTR_ERR(chip);

	pwm = pwmchip_get_drvdata(chip);
	pwm->board = board;
	pwm->ops = ops;
	pwm->tick_ns = board_u32(board, "pwm-tick-ns", 20);
	pwm->rounds_up = board_has(board, "pwm-rounds-up");
	chip->ops = board_has(board, "pwm-keeps-running") ? &running_ops : &stopping_ops;
	chip->atomic = true;
	return devm_pwmchip_add(board->dev, chip);
}
