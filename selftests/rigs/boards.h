/* SPDX-License-Identifier: GPL-2.0 */
/* What the rigs' device trees share. docs/bench.md describes the boards. */

#define ACTIVE_HIGH	0
#define ACTIVE_LOW	1

#define GPIO_CONTROLLER	gpio-controller; #gpio-cells = <2>
#define PWM_CONTROLLER	#pwm-cells = <3>
#define BUS_CONTROLLER	#address-cells = <1>; #size-cells = <0>

/* Lines of auxlcd,sim-hd44780; DB0 to DB7 are 0 to 7 */
#define HD_RS		8
#define HD_RW		9
#define HD_E		10
#define HD_E2		11
#define HD_LED		12

/* Lines of auxlcd,sim-nkk36x24 */
#define NKK_SCP		0
#define NKK_DIN		1
#define NKK_LP		2
#define NKK_FLM		3
#define NKK_VLC		4
#define NKK_SWITCH(module)		(8 + (module))
#define NKK_LED(module, colour)		(16 + 3 * (module) + (colour))

/* Lines of auxlcd,sim-lcdot24 */
#define DOT_DATA(display)	(display)
#define DOT_SENSE	10
#define DOT_VCC		11
#define DOT_SELECT(bit)	(12 + (bit))

/* A regulator that a line of a board switches */
#define SWITCHED_SUPPLY(title, board, line)	\
	compatible = "regulator-fixed";		\
	regulator-name = title;			\
	gpio = <&board line ACTIVE_HIGH>;	\
	enable-active-high
