/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the overlays share. docs/wiring.md lists their parameters, which act on
 * the node labelled "panel".
 */

#include "buses.h"

#define ALT0		4	/* in brcm,function; a Pi 5 understands it too */
#define ALT3		7
#define INPUT		0
#define PULL_UP		2
#define ACTIVE_LOW	1

#define BUS		#address-cells = <1>; #size-cells = <0>

#define TEXT_PARAMETERS							\
	label = <&panel>, "label";					\
	backlight_timeout_ms = <&panel>, "auxlcd,backlight-timeout-ms:0"; \
	clear_at_power_off = <&panel>, "auxlcd,clear-at-power-off?";	\
	repair_ms = <&panel>, "auxlcd,repair-interval-ms:0"

#define PICTURE_PARAMETERS						\
	rotate = <&panel>, "rotation:0";				\
	invert = <&panel>, "invert-pixels?"

#define NKK_PARAMETERS							\
	PICTURE_PARAMETERS;						\
	label = <&panel>, "label";					\
	pin_lp = <&panel>, "lp-gpios:4";				\
	pin_flm = <&panel>, "flm-gpios:4";				\
	pin_vlc = ADD_LINE(vlc-enable-gpios, 0, 4, 8);			\
	modules = <&panel>, "nkk,modules:0";				\
	columns = <&panel>, "nkk,columns:0";				\
	scan_rows = <&panel>, "nkk,scan-rows:0";			\
	row_period_us = <&panel>, "nkk,row-period-us:0";		\
	greyscale = <&panel>, "nkk,greyscale?"

#define NKK_PROPERTIES							\
	compatible = "nkk,smartdisplay-36x24";				\
	label = "nkk36x24";						\
	lp-gpios = <&gpio 23 0>;					\
	flm-gpios = <&gpio 24 0>

/* The second property keeps the kernel from holding the panel back for its LEDs. */
#define BACKLIGHTS(list)	leds = <list>; post-init-providers = <list>

#define LCDOT_PARAMETERS						\
	PICTURE_PARAMETERS;						\
	label = <&panel>, "label";					\
	pin_vcc = ADD_LINE(vcc-enable-gpios, 0, 4, 8);			\
	pin_sel0 = ADD_LINE(select-gpios, 0, 4, 8);			\
	pin_sel1 = ADD_LINE(select-gpios, 12, 16, 20);			\
	pin_sel2 = ADD_LINE(select-gpios, 24, 28, 32);			\
	pin_sel3 = ADD_LINE(select-gpios, 36, 40, 44);			\
	displays = <&panel>, "lcd-solution,displays:0";			\
	columns = <&panel>, "lcd-solution,columns:0";			\
	contrast = <&panel>, "lcd-solution,contrast:0"

/* A parameter that adds a line to a property, given the offsets of its three cells */
#define STRING(text) #text
#define ADD_LINE(property, controller, pin, flags)			\
	<&panel>, STRING(property:controller=), <&gpio>,		\
	<&panel>, STRING(property:pin), <&panel>, STRING(property:flags=0)

/* For a panel that has no chip select, and so must have the bus to itself */
#define SOLE_SPI_BUS				\
	BUS;					\
	status = "okay";			\
	spidev@0 { status = "disabled"; };	\
	spidev@1 { status = "disabled"; }

/* From the kernel's dt-bindings/leds/common.h */
#define WHITE		0
#define RED		1
#define GREEN		2
#define BLUE		3
#define MULTI		8
