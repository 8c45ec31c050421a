# SPDX-License-Identifier: GPL-2.0
"""Scripts for RPLCD and for I2C_LCD_driver, which run alike on the originals and on ours.

Each yields whenever its glass is to be compared. screens.txt has what the originals showed.
"""

import random
import zlib

BELL = (0x04, 0x0e, 0x0e, 0x0e, 0x1f, 0x00, 0x04, 0x00)
PIECES = ["Hello", "21.5", "°C", chr(223), "\r\n", "\n\r", "\n", "\r", " ", "0123456789abcdefghij", "äöü", "→", "€",
          "\0\3", "x\u0304", "\033c", "Ω█~\\"]


def thermometer(lcd):
    lcd.write_string("Temperature\r\n21.5" + chr(223) + "C")
    yield
    lcd.cursor_pos = (1, 0)
    lcd.write_string("19.0")
    lcd.cursor_mode = "line"
    yield
    lcd.close(clear=True)
    yield


def ticker(lcd):
    lcd.auto_linebreaks = False
    lcd.create_char(0, BELL)
    lcd.write_string("\0 A line that is longer than the glass")
    for _ in range(3):
        lcd.shift_display(-7)
        yield
    lcd.home()
    lcd.backlight_enabled = False
    yield


def rplcd_call(lcd, rng):
    rows, columns = lcd.lcd.rows, lcd.lcd.cols
    choice = rng.randrange(26)
    if choice < 9:
        lcd.write_string("".join(rng.choices(PIECES, k=rng.randint(1, 3))))
    elif choice < 13:
        lcd.cursor_pos = (rng.randrange(rows), rng.randrange(columns + 1))
    elif choice < 16:
        rng.choice([lcd.clear, lcd.home, lcd.cr, lcd.lf, lcd.crlf])()
    elif choice < 18:
        lcd.shift_display(rng.randint(-5, 5))
    elif choice < 19:
        lcd.create_char(rng.randrange(8), [rng.randrange(32) for _ in range(8)])
    elif choice < 20:
        lcd.write(rng.randrange(256))
    elif choice < 21:
        lcd.command(rng.choice([0x10, 0x14, 0x18, 0x1c, 0x85, 0xc2]))
    else:
        setattr(lcd, *rng.choice([
            ("text_align_mode", rng.choice(["left", "left", "right"])),
            ("write_shift_mode", rng.choice(["cursor", "cursor", "display"])),
            ("cursor_mode", rng.choice(["hide", "line", "blink"])), ("display_enabled", rng.random() < 0.8),
            ("backlight_enabled", rng.random() < 0.7)]))


def random_rplcd(lcd, seed):
    rng = random.Random(seed)
    for slot in range(8):
        lcd.create_char(slot, [slot + 1] * 8)
    for _ in range(25):
        try:
            rplcd_call(lcd, rng)
            yield tuple(lcd.cursor_pos)
        except (ValueError, IndexError) as error:
            yield type(error).__name__


def tutorial(lcd):
    lcd.lcd_display_string("Hello World!", 1)
    lcd.lcd_display_string("Temp: 21" + chr(223) + "C", 2, 3)
    yield
    lcd.lcd_load_custom_chars([BELL, BELL[::-1]])
    lcd.lcd_write(0x80)
    lcd.lcd_write_char(0)
    lcd.lcd_write_char(1)
    yield
    lcd.backlight(0)
    yield


def random_tutorial(lcd, seed):
    rng = random.Random(seed)
    lcd.lcd_load_custom_chars([[slot + 1] * 8 for slot in range(8)])
    lcd.lcd_clear()
    for _ in range(20):
        choice = rng.randrange(12)
        if choice < 6:
            text = "".join(rng.choices(PIECES, k=rng.randint(1, 2)))
            lcd.lcd_display_string(text, rng.randint(1, 4), rng.randrange(20))
        elif choice < 8:
            lcd.lcd_write(rng.choice([0x01, 0x02, 0x04, 0x06, 0x07, 0x0c, 0x0e, 0x0f, 0x08, 0x10, 0x18, 0x1c, 0xc0]))
        elif choice < 9:
            lcd.lcd_write_char(rng.randrange(256))
        elif choice < 10:
            lcd.backlight(rng.randrange(2))
        elif choice < 11:
            lcd.lcd_write_four_bits(0x41)
            lcd.lcd_write_four_bits(rng.randrange(16) << 4 | 1)
        else:
            lcd.lcd_clear()
        yield


def cases(char_lcd, tutorial_lcd, columns, rows, seeds):
    """Each script's name, with the script. `char_lcd` takes the arguments that follow the port."""
    yield "thermometer", thermometer(char_lcd(cols=columns, rows=rows))
    yield "ticker", ticker(char_lcd(cols=columns, rows=rows))
    yield "tutorial", tutorial(tutorial_lcd())
    for seed in seeds:
        # Many scripts leave the size at 20x4, whatever their glass is.
        size = {"cols": columns, "rows": rows} if seed % 4 else {}
        lcd = char_lcd(charmap=("A00", "A02", "ST0B")[seed % 3], auto_linebreaks=seed % 5 > 0, **size)
        yield f"rplcd-{seed}", random_rplcd(lcd, seed)
        yield f"tutorial-{seed}", random_tutorial(tutorial_lcd(), seed)


def screens(rig, script, settle):
    """What the glass shows at each yield, with its cursor and light."""
    for result in script:
        settle()
        glass = rig.glass()
        cursor = glass.cursor if glass.cursor[0] else None
        yield f"{glass.text!r} cursor={cursor} lit={bool(glass.lights[0])} {result}"


def summary(shown):
    """A checksum of all the screens, and the one in the middle."""
    return f"{zlib.crc32(repr(shown).encode()):08x} {shown[len(shown) // 2]}"
