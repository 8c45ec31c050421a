/* SPDX-License-Identifier: GPL-2.0 */
/* Every difference between the kernels that auxlcd builds on, 6.12 to 7.3. */
#ifndef AUXLCD_COMPAT_H
#define AUXLCD_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 12, 0)
#error "auxlcd needs Linux 6.12 or later"
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
static inline void auxlcd_hrtimer_setup(struct hrtimer *timer,
					enum hrtimer_restart (*function)(struct hrtimer *),
					clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#else
#define auxlcd_hrtimer_setup hrtimer_setup
#endif

/* A GPIO chip's set() and set_multiple() return an error code from 6.17 on. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
#define auxlcd_gpio_result_t void
#else
#define auxlcd_gpio_result_t int
#endif

/* Until 6.14 a DRM driver must have a date; then the member went. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 14, 0)
#define AUXLCD_DRM_DRIVER_DATE .date = "0",
#else
#define AUXLCD_DRM_DRIVER_DATE
#endif

/* The callbacks and groups of sysfs take a binary attribute as constant from 6.16 on. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 16, 0)
#define auxlcd_bin_attribute struct bin_attribute
#else
#define auxlcd_bin_attribute const struct bin_attribute
#endif

/* Using system_unbound_wq logs a warning by 7.3. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
#define auxlcd_unbound_wq system_unbound_wq
#else
#define auxlcd_unbound_wq system_dfl_wq
#endif

/* The structure that an atomic DRM callback gets */
#if LINUX_VERSION_CODE < KERNEL_VERSION(7, 2, 0)
#define auxlcd_drm_commit drm_atomic_state
#else
#define auxlcd_drm_commit drm_atomic_commit
#endif

#endif
