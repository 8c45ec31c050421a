/* SPDX-License-Identifier: GPL-2.0 */
/* The little of the kernel that the drivers' pure files use, for a host build. */
#ifndef FUZZ_KERNEL_H
#define FUZZ_KERNEL_H

#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "models/portable.h"

#define BIT_ULL(n)	(1ULL << (n))
#define GENMASK_ULL(high, low) (~0ULL << (low) & ~0ULL >> (63 - (high)))
#define min_t(type, a, b) min((type)(a), (type)(b))
#define max_t(type, a, b) max((type)(a), (type)(b))
#define clamp(value, low, high) min(max(value, low), high)
#define in_range(value, start, length) ((u32)(value) - (start) < (length))
#define __packed	__attribute__((__packed__))
#define fallthrough	__attribute__((__fallthrough__))
#define hweight8(byte)	__builtin_popcount((u8)(byte))
#define ffz(word)	__builtin_ctzl(~(unsigned long)(word))

/* Functions, as the kernel's macros evaluate each argument once. */
static inline long min(long a, long b)
{
	return a < b ? a : b;
}

static inline long max(long a, long b)
{
	return a > b ? a : b;
}

static inline u64 div_u64_rem(u64 dividend, u32 divisor, u32 *remainder)
{
	*remainder = dividend % divisor;
	return dividend / divisor;
}

#define min3(a, b, c)	min(min(a, b), c)
#define ERR_PTR(error)	((void *)(long)(error))
#define PTR_ERR(pointer) ((long)(pointer))
#define IS_ERR(pointer)	((unsigned long)(pointer) > -4096UL)
#define kzalloc(size, flags) calloc(1, size)
#define kvzalloc	kzalloc
#define kfree		free
#define kvfree		free

#define div_u64(dividend, divisor) ((u64)(dividend) / (u32)(divisor))

static inline int hex_to_bin(unsigned char c)
{
	if (!isxdigit(c))
		return -1;
	return isdigit(c) ? c - '0' : tolower(c) - 'a' + 10;
}

static inline const void *memchr_inv(const void *start, int byte, size_t count)
{
	for (const u8 *at = start; count; count--, at++)
		if (*at != byte)
			return at;
	return NULL;
}

#endif
