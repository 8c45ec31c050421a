/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The parameters that move an overlay to another bus. They name buses by their aliases, as
 * a label that a tree lacks would keep the whole overlay from loading, even unused.
 */

/* Point the fragment with this label at a bus. */
#define MOVE_TO(fragment, alias)	<&fragment>, "target?=0", <&fragment>, STRING(target-path=alias)
#define MOVE_TO_PATH(fragment)		<&fragment>, "target?=0", <&fragment>, "target-path"

/* For an overlay whose only fragment on the bus has the label "on_bus" */
#define MOVE_ONE(alias)		MOVE_TO(on_bus, alias)
#define MOVE_ONE_TO_PATH	MOVE_TO_PATH(on_bus)

/*
 * Up to the Pi 4, buses 0 and 10 are two branches of a multiplexer on one controller, and both
 * of those must be on. On a Pi 5 this makes two empty nodes.
 */
#define I2C0_FRAGMENT					\
	fragment@100 {					\
		target-path = "/soc";			\
		__dormant__ {				\
			i2c@7e205000 { status = "okay"; };	\
			i2c0mux { status = "okay"; };	\
		};					\
	}

#define I2C_PARAMETERS_FOR(move, move_to_path)		\
	i2c0 = move(i2c0), <0>, "+100";			\
	i2c_csi_dsi = move(i2c10), <0>, "+100";		\
	i2c1 = move(i2c1), <0>, "-100";			\
	i2c2 = move(i2c2), <0>, "-100";			\
	i2c3 = move(i2c3), <0>, "-100";			\
	i2c4 = move(i2c4), <0>, "-100";			\
	i2c5 = move(i2c5), <0>, "-100";			\
	i2c6 = move(i2c6), <0>, "-100";			\
	i2c-path = move_to_path, <0>, "-100"

#define I2C_PARAMETERS	I2C_PARAMETERS_FOR(MOVE_ONE, MOVE_ONE_TO_PATH)

#define SPI_PARAMETERS			\
	spi1 = MOVE_ONE(spi1);		\
	spi2 = MOVE_ONE(spi2);		\
	spi3 = MOVE_ONE(spi3);		\
	spi4 = MOVE_ONE(spi4);		\
	spi5 = MOVE_ONE(spi5);		\
	spi6 = MOVE_ONE(spi6)
