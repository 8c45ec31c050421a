// SPDX-License-Identifier: GPL-2.0
/* The HD44780's relatives and their backlight chips, fed the bytes that public drivers send. */
#include "check.h"
#include "models/hd44780.h"
#include "models/mcp230xx.h"
#include "models/rgb-chip.h"

#define BYTES(...)	(const u8[]){ __VA_ARGS__ }, sizeof((const u8[]){ __VA_ARGS__ })
#define BYTE_NS		(90 * US)

static struct hd44780 lcd;
static struct mcp230xx expander;
static struct rgb_chip light;
static struct glass glass;
static s64 now;

static void power_on(enum hd44780_kind kind)
{
	hd44780_init(&lcd, &broken);
	lcd.kind = kind;
	lcd.columns = 16;
	lcd.rows = 2;
	if (kind == HD44780_ST7032)
		lcd.rom = HD44780_ST7032_0D;
	hd44780_power_on(&lcd, 0);
	now = 50 * MS;
}

static u32 shown(int x, int y)
{
	hd44780_glass(&lcd, &glass);
	return glass.chars[y][x];
}

static void i2c(const u8 *bytes, size_t count)
{
	hd44780_i2c_start(&lcd, now += BYTE_NS, false);
	while (count--)
		hd44780_i2c_write(&lcd, now += BYTE_NS, *bytes++);
}

/* A write for each instruction, with the pauses that the drivers make. */
static void instructions(u8 control, const u8 *codes, size_t count)
{
	for (; count--; codes++) {
		i2c(BYTES(control, *codes));
		now += *codes == 0x6c ? 200 * MS : 5 * MS;
	}
}

/* begin(), setContrast(30) and print() of tomozh's arduino_ST7032 */
TEST(st7032_as_the_arduino_library_drives_it)
{
	power_on(HD44780_ST7032);
	instructions(0x00, BYTES(0x38, 0x39, 0x14, 0x6c, 0x38, 0x0c, 0x01, 0x06));
	i2c(BYTES(0x40, 0x82));
	EXPECT_EQ(' ', shown(0, 0));

	instructions(0x00, BYTES(0x39, 0x7e, 0x5d, 0x38));
	EXPECT_EQ(0xe9, shown(0, 0));
	EXPECT_EQ(30, lcd.chips[0].contrast);
	EXPECT_EQ(0, rules_broken());
}

TEST(st7032_hides_glyph_ram_behind_its_second_table)
{
	power_on(HD44780_ST7032);
	i2c(BYTES(0x80, 0x39, 0x80, 0x48, 0x40, 0x1f));
	EXPECT_NE(0x1f, lcd.chips[0].cgram[8]);
	i2c(BYTES(0x80, 0x38, 0x80, 0x48, 0x40, 0x1f));
	EXPECT_EQ(0x1f, lcd.chips[0].cgram[8]);
}

static void st7032_scenario(enum rule_id fault)
{
	power_on(HD44780_ST7032);
	lcd.five_volts = true;
	hd44780_i2c_start(&lcd, now, fault == CONTROL_BYTE_READ);
	i2c(BYTES(fault == CONTROL_BYTE_BITS ? 0x01 : 0x00, fault == ST7032_FUNCTION ? 0x3d : 0x39,
		  fault == ST7032_BOOSTER ? 0x54 : 0x50, 0x6c));
	now += 200 * MS - 3 * BYTE_NS - (fault == ST7032_FOLLOWER);
	i2c(BYTES(0x00, 0x38));
}

static void set_registers(const u8 *pairs, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (i % 2 == 0)
			rgb_chip_start(&light, false);
		rgb_chip_write(&light, now, pairs[i]);
	}
}

/* begin(), setCursor(1, 1), write() and setRGB() of Seeed's rgb_lcd */
TEST(grove_as_its_maker_drives_it)
{
	power_on(HD44780_PLAIN);
	instructions(0x80, BYTES(0x28, 0x28, 0x28, 0x28, 0x0c, 0x01, 0x06, 0xc1));
	i2c(BYTES(0x40, 'G'));
	EXPECT_EQ('G', shown(1, 1));

	rgb_chip_init(&light, &broken, RGB_PCA9632);
	set_registers(BYTES(0x08, 0xff, 0x01, 0x20, 0x04, 0x10, 0x03, 0x20, 0x02, 0x30));
	EXPECT_EQ(0, rgb_chip_colour(&light));
	set_registers(BYTES(0x00, 0x00));
	EXPECT_EQ(0x102030, rgb_chip_colour(&light));

	rgb_chip_init(&light, &broken, RGB_SGM31323);
	set_registers(BYTES(0x00, 0x07, 0x04, 0x15, 0x06, 0xff, 0x07, 0x5f, 0x08, 0x00));
	EXPECT_EQ(0xff7f01, rgb_chip_colour(&light));
	EXPECT_EQ(0, rules_broken());
}

/* What Waveshare's library sends, but for the times of breathing */
TEST(an_sn3193_lights_once_it_is_woken_and_updated)
{
	power_on(HD44780_PLAIN);
	rgb_chip_init(&light, &broken, RGB_SN3193);
	set_registers(BYTES(0x04, 0xff, 0x07, 0x00));
	EXPECT_EQ(0, rgb_chip_colour(&light));
	set_registers(BYTES(0x00, 0x20, 0x02, 0x00, 0x03, 0x00, 0x04, 0x50, 0x07, 0x00, 0x1d, 0x01));
	EXPECT_EQ(0x505050, rgb_chip_colour(&light));
	set_registers(BYTES(0x04, 0x80));
	EXPECT_EQ(0x505050, rgb_chip_colour(&light));
	set_registers(BYTES(0x07, 0x00));
	EXPECT_EQ(0x808080, rgb_chip_colour(&light));
	EXPECT_EQ(0, rules_broken());
}

static void light_scenario(enum rule_id fault)
{
	rgb_chip_init(&light, &broken, RGB_SGM31323);
	set_registers(BYTES(fault == RGB_CHIP_REGISTER ? 9 : 8, 0));
}

static void to_expander(const u8 *bytes, size_t count)
{
	mcp230xx_start(&expander);
	while (count--)
		mcp230xx_write(&expander, now, *bytes++);
}

static void expander_scenario(enum rule_id fault)
{
	mcp230xx_init(&expander, &broken, 1);
	to_expander(BYTES(fault == MCP230XX_REGISTER ? 0x0b : 0x0a, 0));
}

TEST(a_button_needs_its_pull_up)
{
	mcp230xx_init(&expander, &broken, 2);
	to_expander(BYTES(0x00, 0x1f, 0x00));
	to_expander(BYTES(0x12, 0xc0, 0x21));
	EXPECT_EQ(0x21c0, mcp230xx_latches(&expander) & mcp230xx_outputs(&expander));
	to_expander(BYTES(0x12));
	EXPECT_EQ(0xc0, mcp230xx_read(&expander, 0));

	to_expander(BYTES(0x0c, 0x1f));
	to_expander(BYTES(0x12));
	EXPECT_EQ(0xdb, mcp230xx_read(&expander, 0x04));
}

TEST(each_rule)
{
	EXPECT_TRUE(each_rule_breaks("control-byte-", st7032_scenario));
	EXPECT_TRUE(each_rule_breaks("st7032-", st7032_scenario));
	EXPECT_TRUE(each_rule_breaks("rgb-chip-", light_scenario));
	EXPECT_TRUE(each_rule_breaks("mcp230xx-", expander_scenario));
}

/* Each hex digit of @digits is a nibble; those after a colon are data. */
static void nibbles(const char *digits)
{
	u32 rs = 0;

	for (; *digits; digits++) {
		u32 pins = rs | (u32)(*digits - (*digits > '9' ? 'a' - 10 : '0')) << 4 | 0x0f;

		if (*digits == ':')
			rs = HD44780_RS;
		if (*digits == ':' || *digits == ' ')
			continue;
		hd44780_pins(&lcd, now += 7 * MS, pins, HD44780_DATA);
		hd44780_pins(&lcd, now += US, pins | HD44780_E, HD44780_DATA);
		hd44780_pins(&lcd, now += US, pins, HD44780_DATA);
	}
}

/* begin() of Adafruit_CharacterOLED, then that of Marlin's LiquidCrystal_WS0010 */
TEST(ws0010_as_two_libraries_drive_it)
{
	power_on(HD44780_WS0010);
	nibbles("3 8 2 28 08 01 06 02 0c c0 :b1");
	EXPECT_EQ(0xff71, shown(0, 1));

	/* Another font table is ignored here, and the converter is stopped. */
	nibbles("2a");
	EXPECT_EQ(0xff71, shown(0, 1));
	nibbles("13");
	EXPECT_EQ(' ', shown(0, 1));

	nibbles("3 8 2 2a 17 08 01 06 02 0c :b1");
	EXPECT_EQ(0x42f, shown(0, 0));
	EXPECT_EQ(0, rules_broken());
}

TEST(five_zero_nibbles_put_a_ws0010_in_step)
{
	for (int stray = 0; stray < 2; stray++) {
		power_on(HD44780_WS0010);
		nibbles(stray ? "2 28 0c 8" : "2 28 0c");
		nibbles("00000 81 :41");
		EXPECT_EQ('A', shown(1, 0));
	}
}

TEST_HARNESS_MAIN
