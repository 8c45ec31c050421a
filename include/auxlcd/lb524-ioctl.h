/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/* The ioctl of the LB524's line discipline. Programs can include this too. */
#ifndef AUXLCD_LB524_IOCTL_H
#define AUXLCD_LB524_IOCTL_H

#include <linux/ioctl.h>
#include <linux/types.h>

/* Each flag stands for the device tree's property of that name. */
#define AUXLCD_LB524_GRAPH_MODE		0x01
#define AUXLCD_LB524_INVERT_PIXELS	0x02
#define AUXLCD_LB524_DTR_CTS		0x04
#define AUXLCD_LB524_DTR_DSR		0x08
#define AUXLCD_LB524_CLEAR_AT_POWER_OFF	0x10

/**
 * struct auxlcd_lb524_settings - what a device tree would say of the module
 * @label: ends in a NUL, as does the next
 * @character_set: such as "greek"
 * @flags: %AUXLCD_LB524_GRAPH_MODE and so on
 * @rotation: of the framebuffer, in degrees
 * @command_delay_us: the pause after each command
 * @reset_delay_ms: the pause after a reset
 * @repair_interval_ms: the time between repairs
 *
 * An empty string or a negative number leaves the default.
 */
struct auxlcd_lb524_settings {
	char label[64];
	char character_set[16];
	__u32 flags;
	__s32 rotation;
	__s32 command_delay_us;
	__s32 reset_delay_ms;
	__s32 repair_interval_ms;
};

/*
 * Makes the panel, which lasts until the port is closed, hangs up or gets another discipline.
 * Returns N, where the panel's device is the platform device auxlcd-lb524.N.auto.
 */
#define AUXLCD_LB524_ATTACH	_IOW(0xbc, 0x10, struct auxlcd_lb524_settings)

#endif
