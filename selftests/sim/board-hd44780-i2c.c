// SPDX-License-Identifier: GPL-2.0
/* The character modules on I2C: their backpacks, plates and backlight chips. */
#include "board-hd44780.h"

#define SGM31323_ADDRESS	0x30
#define SN3193_ADDRESS		0x6b
#define MUX_ADDRESS		0x70
#define PLAIN_LIGHT		0xb4e61e

/* The plate's LEDs, which light while their pins are low */
#define CLONE_LIGHT		BIT(5)
#define PLATE_RED		BIT(6)
#define PLATE_GREEN		BIT(7)
#define PLATE_BLUE		BIT(8)

/* The pin of the module that each of an expander's is wired to */
static const u32 mcp23008_wires[16] = {
	0, HD44780_RS, HD44780_E, BIT(4), BIT(5), BIT(6), BIT(7), HD44780_LED,
};

static const u32 mcp23017_wires[16] = {
	[9] = BIT(7), BIT(6), BIT(5), BIT(4), HD44780_E, HD44780_RW, HD44780_RS,
};

/* A PCF8574 pulls low hard and high weakly, so the panel can always win over it. */
static void backpack_write(struct board *board, s64 at, u8 byte)
{
	struct hd44780_board *hd = to_hd44780(board);
	u32 pins = HD44780_DATA;

	for (int i = 0; i < 8; i++)
		pins = (pins & ~BIT(hd->backpack_pins[i])) |
		       (byte >> i & 1) << hd->backpack_pins[i];
	hd44780_pins(&hd->lcd, at, pins, ~pins);
}

static u8 backpack_read(struct board *board, s64 at)
{
	struct hd44780_board *hd = to_hd44780(board);
	u32 pins = hd44780_board_read_pins(hd, at, hd->lcd.pins) & hd->lcd.pins;
	u8 byte = 0;

	for (int i = 0; i < 8; i++)
		byte |= (pins >> hd->backpack_pins[i] & 1) << i;
	return byte;
}

static u32 wire_of(const struct hd44780_board *hd, int line)
{
	if (hd->backpack_line < 0)
		return mcp23017_wires[line];
	return in_range(line, hd->backpack_line, 8) ? mcp23008_wires[line - hd->backpack_line] : 0;
}

/* The controller pulls up every input but E. */
static u32 expander_pins(const struct hd44780_board *hd, u32 *driven)
{
	u16 outputs = mcp230xx_outputs(&hd->expander), latches = mcp230xx_latches(&hd->expander);
	u32 pins = 0x0f;

	*driven = 0;
	for (int i = 0; i < 16; i++) {
		if (outputs & BIT(i)) {
			*driven |= wire_of(hd, i);
			pins |= latches & BIT(i) ? wire_of(hd, i) : 0;
		} else {
			pins |= wire_of(hd, i) & (HD44780_DATA | HD44780_RS | HD44780_RW);
		}
	}
	return pins;
}

static void follow_expander(struct hd44780_board *hd, s64 at)
{
	u32 driven, pins = expander_pins(hd, &driven);

	hd44780_pins(&hd->lcd, at, pins, driven);
}

static bool has_expander(const struct hd44780_board *hd)
{
	return hd->adapter == ADAPTER_MCP23008 || hd->adapter == ADAPTER_MCP23017;
}

/* A byte is on the bus. Returns whether the plug is out, which may begin with this byte. */
static bool is_unplugged(struct hd44780_board *hd)
{
	s64 now = hd->board.now;

	if (hd->bytes_to_bounce && !hd->absent && !--hd->bytes_to_bounce) {
		hd->bounces++;
		hd->back_at = now + hd->bounce_ms * MS;
		hd44780_board_power_dip(hd);
		hd44780_power_dip(&hd->lcd, hd->back_at);
		return true;
	}
	return hd->absent || now < hd->back_at;
}

static bool i2c_acknowledges(struct board *board)
{
	struct hd44780_board *hd = to_hd44780(board);

	if (!hd->talks_to_mux && is_unplugged(hd))
		hd->missed_message = true;
	return !hd->missed_message;
}

static bool i2c_start(struct board *board, u16 address, bool read)
{
	struct hd44780_board *hd = to_hd44780(board);

	hd->missed_message = false;
	hd->talks_to_mux = hd->mux_channel_bit && address == MUX_ADDRESS;
	if (hd->talks_to_mux)
		return true;
	if (is_unplugged(hd) || (hd->mux_channel_bit & ~hd->mux_open))
		return false;
	hd->talks_to_light = hd->light_address && address == hd->light_address;
	if (hd->talks_to_light)
		return rgb_chip_start(&hd->light, read);
	if (address != hd->address)
		return false;

	if (hd->adapter == ADAPTER_CONTROL_BYTE)
		return hd44780_i2c_start(&hd->lcd, board->now, read);
	mcp230xx_start(&hd->expander);
	return true;
}

static void i2c_write(struct board *board, s64 at, u8 byte)
{
	struct hd44780_board *hd = to_hd44780(board);

	hd->written_bytes++;
	if (hd->talks_to_mux) {
		hd->mux_open = byte;
	} else if (hd->talks_to_light) {
		rgb_chip_write(&hd->light, at, byte);
	} else if (hd->adapter == ADAPTER_CONTROL_BYTE) {
		hd44780_i2c_write(&hd->lcd, at, byte);
	} else if (has_expander(hd)) {
		mcp230xx_write(&hd->expander, at, byte);
		follow_expander(hd, at);
	} else {
		backpack_write(board, at, byte);
	}
}

static u8 i2c_read(struct board *board, s64 at)
{
	struct hd44780_board *hd = to_hd44780(board);

	if (hd->talks_to_mux)
		return hd->mux_open;
	if (hd->talks_to_light)
		return rgb_chip_read(&hd->light);
	return has_expander(hd) ? mcp230xx_read(&hd->expander, hd->pressed) :
				  backpack_read(board, at);
}

static const struct sim_i2c_ops i2c_ops = {
	.start = i2c_start,
	.acknowledges = i2c_acknowledges,
	.write = i2c_write,
	.read = i2c_read,
};

/* The expander and the light's chip share the module's supply, and forget their settings too. */
void hd44780_board_power_dip(struct hd44780_board *hd)
{
	hd44780_power_dip(&hd->lcd, hd->board.now);
	rgb_chip_init(&hd->light, &hd->board.log, hd->light.kind);
	if (has_expander(hd)) {
		mcp230xx_init(&hd->expander, &hd->board.log, hd->expander.ports);
		follow_expander(hd, hd->board.now);
	}
}

void hd44780_board_set_absent(struct hd44780_board *hd, bool absent)
{
	hd->absent = absent;
	hd44780_board_power_dip(hd);
	/* The controller needs its time from when the power comes. */
	if (!absent)
		hd44780_power_on(&hd->lcd, hd->board.now);
}

u32 hd44780_board_backlight(const struct hd44780_board *hd)
{
	u16 sinking = mcp230xx_outputs(&hd->expander) & ~mcp230xx_latches(&hd->expander);

	if (hd->has_dimmer)
		return hd->dimmer_level * 0x010101;
	if (hd->light_address)
		return rgb_chip_colour(&hd->light);
	if (hd->is_clone)
		return sinking & CLONE_LIGHT ? PLAIN_LIGHT : 0;
	if (hd->adapter == ADAPTER_MCP23017 && hd->backpack_line < 0)
		return (sinking & PLATE_RED ? 0xff0000 : 0) | (sinking & PLATE_GREEN ? 0xff00 : 0) |
		       (sinking & PLATE_BLUE ? 0xff : 0);
	return hd->lcd.pins & HD44780_LED ? PLAIN_LIGHT : 0;
}

static void wire_pcf8574(struct hd44780_board *hd)
{
	static const u32 usual[8] = { 8, 9, 10, 12, 4, 5, 6, 7 };

	if (of_property_read_u32_array(hd->board.dev->of_node, "backpack-pins", hd->backpack_pins,
				       ARRAY_SIZE(usual)))
		memcpy(hd->backpack_pins, usual, sizeof(usual));
	/* It starts with every port high. */
	hd->lcd.pins = HD44780_DATA;
	for (int i = 0; i < ARRAY_SIZE(usual); i++)
		hd->lcd.pins |= BIT(hd->backpack_pins[i]);
}

int hd44780_board_add_i2c(struct hd44780_board *hd)
{
	static const u16 usual_addresses[] = { 0x27, 0x3e, 0x20, 0x20 };
	struct board *board = &hd->board;
	u32 driven;

	hd->adapter = board_u32(board, "adapter", ADAPTER_PCF8574);
	if (hd->adapter >= ARRAY_SIZE(usual_addresses))
		return -EINVAL;
	hd->backpack_line = board_u32(board, "backpack-line",
				      hd->adapter == ADAPTER_MCP23008 ? 0 : -1);
	hd->address = board_u32(board, "backpack-address", usual_addresses[hd->adapter]);
	hd->absent = board_has(board, "starts-absent");
	hd->is_clone = board_has(board, "clone");
	if (board_has(board, "mux-channel"))
		hd->mux_channel_bit = BIT(board_u32(board, "mux-channel", 0) % 8);
	/* An adapter shares the panel's 5 V. */
	hd->lcd.may_read = true;

	mcp230xx_init(&hd->expander, &board->log, hd->adapter == ADAPTER_MCP23017 ? 2 : 1);
	if (has_expander(hd))
		hd->lcd.pins = expander_pins(hd, &driven);
	else if (hd->adapter == ADAPTER_PCF8574)
		wire_pcf8574(hd);

	hd->light_address = board_u32(board, "light-address", 0);
	rgb_chip_init(&hd->light, &board->log,
		      hd->light_address == SGM31323_ADDRESS ? RGB_SGM31323 :
		      hd->light_address == SN3193_ADDRESS ? RGB_SN3193 : RGB_PCA9632);
	return sim_i2c_add(board, hd->address, &i2c_ops);
}
