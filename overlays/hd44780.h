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

/* The parameter pin_pwm switches these on. GPIO 12 and 13 are channels 0 and 1 on every Pi. */
#define DIMMER_FRAGMENTS						\
	fragment@10 {							\
		target-path = "/";					\
		__dormant__ {						\
			dimmer: auxlcd-dimmer@c {			\
				compatible = "pwm-backlight";		\
				pwms = <&pwm 0 1000000 0>;		\
				brightness-levels = <0 100>;		\
				num-interpolated-steps = <100>;		\
				default-brightness-level = <100>;	\
				pinctrl-names = "default";		\
				pinctrl-0 = <&dimmer_pins>;		\
			};						\
		};							\
	};								\
	fragment@11 {							\
		target = <&gpio>;					\
		__dormant__ {						\
			dimmer_pins: auxlcd-dimmer-pins@c {		\
				brcm,pins = <12>;			\
				brcm,function = <ALT0>;			\
			};						\
		};							\
	};								\
	fragment@12 {							\
		target = <&pwm>;					\
		__dormant__ { status = "okay"; };			\
	};								\
	fragment@13 {							\
		target = <&panel>;					\
		__dormant__ {						\
			backlight = <&dimmer>;				\
			post-init-providers = <&dimmer>;		\
		};							\
	}
#define DIMMER_PARAMETER						\
	pin_pwm = <&dimmer>, "pwms:4{12=0,13=1}", <&dimmer>, "reg:0",	\
		  <&dimmer_pins>, "brcm,pins:0", <&dimmer_pins>, "reg:0", <0>, "+10+11+12+13"

/* A panel with a colour backlight, and one of the LEDs that follow it */
#define TRIGGER_SOURCE	#trigger-source-cells = <0>
#define BACKLIGHT_LED(colour)				\
	color = <colour>;				\
	function = "backlight";				\
	linux,default-trigger = "auxlcd-backlight";	\
	trigger-sources = <&panel>
