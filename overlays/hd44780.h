/* SPDX-License-Identifier: GPL-2.0 */
/* What the overlays of the character modules share. */

#include "common.h"

#define HD44780_PARAMETERS						\
	TEXT_PARAMETERS;						\
	display_width = <&panel>, "display-width-chars:0";		\
	display_height = <&panel>, "display-height-chars:0";		\
	rom = <&panel>, "auxlcd,character-rom";				\
	delay_us = <&panel>, "auxlcd,delay-us:0";			\
	clear_delay_us = <&panel>, "auxlcd,clear-delay-us:0"

#define SIXTEEN_BY_TWO	display-width-chars = <16>; display-height-chars = <2>

/* The parameter ws0010 switches on this fragment, which changes the panel's compatible. */
#define WS0010_FRAGMENT(name)				\
	fragment@9 {					\
		target = <&panel>;			\
		__dormant__ { compatible = name; };	\
	}
#define WS0010_PARAMETER	ws0010 = <0>, "=9"

/* A panel with a colour backlight, and one of the LEDs that follow it */
#define TRIGGER_SOURCE	#trigger-source-cells = <0>
#define BACKLIGHT_LED(colour)				\
	color = <colour>;				\
	function = "backlight";				\
	linux,default-trigger = "auxlcd-backlight";	\
	trigger-sources = <&panel>
