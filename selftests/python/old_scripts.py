# SPDX-License-Identifier: GPL-2.0
"""Scripts for RPLCD and I2C_LCD_driver, with the changed import."""

import errno
import os
import subprocess
import time
import warnings

import scripts
from auxlcd import I2C_LCD_driver
from auxlcd.rplcd import BCM, BOARD, CharLCD
from bench import Rig, raises, same

RIGS = {"hd-i2c": (20, 4), "hd-i2c-16x2": (16, 2)}
SEEDS = range(6)


def our_screens(name, seeds):
    warnings.simplefilter("ignore")
    with Rig(name) as rig, open("/dev/lcd0", "rb") as node:
        for case, script in scripts.cases(lambda **named: CharLCD("PCF8574", 0x27, **named), I2C_LCD_driver.lcd,
                                          *RIGS[name], seeds):
            yield case, list(scripts.screens(rig, script, lambda: os.fsync(node.fileno())))


def screens_are_the_originals():
    with open("screens.txt") as file:
        wanted = [line.rstrip("\n") for line in file if not line.startswith("#")]
    got = [f"{name} {case} {scripts.summary(shown)}" for name in RIGS for case, shown in our_screens(name, SEEDS)]
    same(len(wanted), len(got))
    for pair in zip(wanted, got):
        same(*pair)


def errors_give_the_overlays_line():
    with raises(OSError, "dtoverlay=auxlcd-hd44780-i2c,i2c3,addr=0x3f,display_width=16,display_height=2", errno.ENODEV):
        CharLCD("PCF8574", 0x3f, port=3, cols=16, rows=2)
    with raises(OSError, "dtoverlay=auxlcd-hd44780-mcp23008,addr=0x20,mcp23017_b,display_width=20"):
        CharLCD(i2c_expander="MCP23017", address=0x20, expander_params={"gpio_bank": "B"})
    with raises(OSError, "dtoverlay=auxlcd-hd44780,pin_rs=22,pin_en=23,pin_d4=9,pin_d5=25,pin_d6=11,pin_d7=8,"
                         "pin_rw=24,pin_bl=4,bl_active_low,display_width=20"):
        CharLCD(BOARD, 15, 18, 16, [21, 22, 23, 24], pin_backlight=7)
    with raises(OSError, "dtoverlay=auxlcd-hd44780-i2c,addr=0x27"):
        I2C_LCD_driver.lcd()


def a_loop_with_no_pause_rests(rig):
    lcd = I2C_LCD_driver.lcd()
    began = time.monotonic()
    for _ in range(100):
        lcd.lcd_display_string("Time: 12:45:00")
    assert time.monotonic() - began > 0.4
    rig.shows("Time: 12:45:00")


def the_wiring_chooses_the_panel():
    errors_give_the_overlays_line()
    subprocess.run(["lcdctl", "virtual", "text", "20x4"], check=True, stdout=subprocess.DEVNULL)
    CharLCD("PCF8574", 0x3f).write_string("21" + chr(223) + "C")
    with open("/dev/lcd32") as node:
        same("21°C", node.readline().rstrip())

    size = {"cols": 16, "rows": 2}
    with Rig("hd-pins") as pins, Rig("hd-mcp23017-b") as bank_b:
        lcd = CharLCD(numbering_mode=BCM, pin_rs=20, pin_e=21, pins_data=[6, 13, 19, 26], pin_backlight=5, **size)
        lcd.write_string("pins")
        lcd.close()
        assert pins.glass().lights[0]
        CharLCD("MCP23017", 0x20, {"gpio_bank": "B"}, **size).write_string("bank B")
        pins.shows("pins")
        bank_b.shows("bank B")
        assert bank_b.glass().lights[0]
        CharLCD(BOARD, 38, None, 40, [31, 33, 35, 37], **size).write_string("board")
        pins.shows("board")

        with raises(OSError, "no panel at 0x3f on I2C bus 1; lcd0 is with RS on GPIO 20 and E on GPIO 21"):
            CharLCD("PCF8574", 0x3f)
        with warnings.catch_warnings(record=True) as caught:
            CharLCD("MCP23017", 0x20, {"gpio_bank": "B"})
        assert "the script is for 20x4 characters, but lcd1 has 16x2" in str(caught[0].message)
        a_loop_with_no_pause_rests(bank_b)

    with Rig("hd-mcp23017-a") as bank_a:
        CharLCD("MCP23017", 0x20, {"gpio_bank": "A"}, **size).write_string("bank A")
        bank_a.shows("bank A")
