/* SPDX-License-Identifier: GPL-2.0 */
/* What the overlays of the character modules share. */

#include "common.h"

#define HD44780_PARAMETERS						\
	TEXT_PARAMETERS;						\
	backlight_timeout_ms = <&panel>, "auxlcd,backlight-timeout-ms:0"; \
	display_width = <&panel>, "display-width-chars:0";		\
	display_height = <&panel>, "display-height-chars:0";		\
	rom = <&panel>, "auxlcd,character-rom";				\
	delay_us = <&panel>, "auxlcd,delay-us:0";			\
	clear_delay_us = <&panel>, "auxlcd,clear-delay-us:0"
