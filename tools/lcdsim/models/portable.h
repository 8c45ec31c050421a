/* SPDX-License-Identifier: GPL-2.0 */
/* The models build in the kernel, for the bench, and on the host, for lcdsim. */
#ifndef LCDSIM_PORTABLE_H
#define LCDSIM_PORTABLE_H

#ifdef __KERNEL__
#include <linux/array_size.h>
#include <linux/bits.h>
#include <linux/string.h>
#include <linux/types.h>
#else
#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s32 s32;
typedef __s64 s64;

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(a) (sizeof(a) / sizeof(*(a)))
#endif
#define BIT(n) (1UL << (n))
#endif

/* Every time in a model is in nanoseconds. */
#define US 1000LL
#define MS 1000000LL
/* The time of something that has not happened: far enough back for any rule. */
#define LONG_AGO (-(1LL << 60))

#endif
