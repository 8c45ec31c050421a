// SPDX-License-Identifier: GPL-2.0
/* The models divide 64-bit times as plain C does, for which a 32-bit arm kernel has no code. */
#include <linux/math64.h>

static __used s64 sim_divide(s64 dividend, s64 divisor)
{
	/* Time spent here counts against the driver, whose GPIO call it lengthens. */
	if (!((u64)(dividend | divisor) >> 32))
		return (u32)dividend / (u32)divisor;
	return div64_s64(dividend, divisor);
}

static __used u64 sim_divide_unsigned(u64 dividend, u64 divisor)
{
	return div64_u64(dividend, divisor);
}

/* The ABI wants the quotient in r0 and r1, and the remainder in r2 and r3. */
asm(".macro divmod name, divide\n"
"	.pushsection .text\n"
"	.global	\\name\n"
"	.type	\\name, %function\n"
"\\name:	push	{r4-r8, lr}\n"
"	mov	r4, r0\n"
"	mov	r5, r1\n"
"	mov	r6, r2\n"
"	mov	r7, r3\n"
"	bl	\\divide\n"
"	umull	r2, r3, r0, r6\n"
"	mla	r3, r0, r7, r3\n"
"	mla	r3, r1, r6, r3\n"
"	subs	r2, r4, r2\n"
"	sbc	r3, r5, r3\n"
"	pop	{r4-r8, pc}\n"
"	.popsection\n"
".endm\n"
"divmod __aeabi_ldivmod, sim_divide\n"
"divmod __aeabi_uldivmod, sim_divide_unsigned\n");
