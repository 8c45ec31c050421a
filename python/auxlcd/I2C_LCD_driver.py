# SPDX-License-Identifier: GPL-2.0
"""The tutorials' I2C_LCD_driver on an auxlcd panel. A script for it needs only this import:

    from auxlcd import I2C_LCD_driver

People edit ADDRESS in their copy of the original. This one has no such edit, so it takes the only
module on I2C, whatever its address. If there are several, set ADDRESS and I2CBUS before lcd().
"""

from collections.abc import Iterable

from . import _controller
from ._wiring import Wiring, find_panel, i2c_line

_USUAL_BUS = 1
_USUAL_ADDRESS = 0x27

I2CBUS = _USUAL_BUS
ADDRESS = _USUAL_ADDRESS

# The HD44780's instructions, and then the flags of each
LCD_CLEARDISPLAY = _controller.CLEAR
LCD_RETURNHOME = _controller.HOME
LCD_ENTRYMODESET = _controller.ENTRY_MODE
LCD_DISPLAYCONTROL = _controller.DISPLAY_CONTROL
LCD_CURSORSHIFT = _controller.SHIFT
LCD_FUNCTIONSET = _controller.FUNCTION
LCD_SETCGRAMADDR = _controller.GLYPH_ADDRESS
LCD_SETDDRAMADDR = _controller.CELL_ADDRESS

LCD_ENTRYRIGHT, LCD_ENTRYLEFT = 0, 0x02
LCD_ENTRYSHIFTDECREMENT, LCD_ENTRYSHIFTINCREMENT = 0, 0x01
LCD_DISPLAYOFF, LCD_DISPLAYON = 0, 0x04
LCD_CURSOROFF, LCD_CURSORON = 0, 0x02
LCD_BLINKOFF, LCD_BLINKON = 0, 0x01
LCD_CURSORMOVE, LCD_DISPLAYMOVE = 0, 0x08
LCD_MOVELEFT, LCD_MOVERIGHT = 0, 0x04
LCD_4BITMODE, LCD_8BITMODE = 0, 0x10
LCD_1LINE, LCD_2LINE = 0, 0x08
LCD_5x8DOTS, LCD_5x10DOTS = 0, 0x04

# The backpack's pins. The upper four have a nibble of data.
LCD_NOBACKLIGHT, LCD_BACKLIGHT = 0, 0x08
En, Rw, Rs = 0x04, 0x02, 0x01

_ROW_STARTS = {1: 0x00, 2: 0x40, 3: 0x14, 4: 0x54}


class i2c_device:
    """The backpack's port, as far as scripts write to it."""

    def __init__(self, addr: int, port: int | None = None) -> None:
        bus = I2CBUS if port is None else port
        info = find_panel(Wiring(bus, addr), i2c_line("hd44780-i2c", bus, addr),
                          or_any_on_i2c=(bus, addr) == (_USUAL_BUS, _USUAL_ADDRESS))
        self.addr = addr
        self.controller = _controller.Controller(info)
        self._pins = 0
        self._first_nibble: int | None = None

    def write_cmd(self, cmd: int) -> None:
        """Set the pins. The controller takes a nibble as En falls."""
        falls = self._pins & En and not cmd & En and not self._pins & Rw
        if falls and self._first_nibble is None:
            self._first_nibble = self._pins & 0xf0
        elif falls and self._first_nibble is not None:
            take = self.controller.data if self._pins & Rs else self.controller.command
            take(self._first_nibble | self._pins >> 4)
            self._first_nibble = None
        self._pins = cmd & 0xff
        self.controller.light = bool(cmd & LCD_BACKLIGHT)
        self.controller.show()


class lcd:
    """As with the original, each character is sent as its own number, and each write lights the backlight."""

    def __init__(self) -> None:
        self.lcd_device = i2c_device(ADDRESS)
        self._controller = self.lcd_device.controller
        self.lcd_clear()

    def _send(self, instruction: int | None, codes: Iterable[int] = ()) -> None:
        if instruction is not None:
            self._controller.command(instruction & 0xff)
        for code in codes:
            self._controller.data(code)
        self._controller.light = True
        self._controller.show()

    def lcd_strobe(self, data: int) -> None:
        """Pulse En, with these pins."""
        self.lcd_device.write_cmd(data | En | LCD_BACKLIGHT)
        self.lcd_device.write_cmd(data & ~En | LCD_BACKLIGHT)

    def lcd_write_four_bits(self, data: int) -> None:
        """Send one nibble."""
        self.lcd_strobe(data)

    def lcd_write(self, cmd: int, mode: int = 0) -> None:
        """Send an instruction, or a character if the mode is Rs."""
        if mode & Rs:
            self._send(None, [cmd])
        else:
            self._send(cmd)

    def lcd_write_char(self, charvalue: int, mode: int = Rs) -> None:
        """Send a code of the ROM, or one of the glyphs 0 to 7."""
        self.lcd_write(charvalue, mode)

    def lcd_display_string(self, string: str, line: int = 1, pos: int = 0) -> None:
        """Write text in the row 1 to 4, from the column `pos` on, which counts from 0."""
        if line not in _ROW_STARTS:
            raise ValueError("the line must be from 1 to 4")
        self._send(LCD_SETDDRAMADDR + _ROW_STARTS[line] + pos, map(ord, string))

    def lcd_display_string_pos(self, string: str, line: int, pos: int) -> None:
        """The same, under the name that some copies of the original have."""
        self.lcd_display_string(string, line, pos)

    def lcd_clear(self) -> None:
        """Clear the display, and move to the top left."""
        self._send(LCD_CLEARDISPLAY)

    def backlight(self, state: int) -> None:
        """Switch the light on with 1, and off with 0 until the next write."""
        if state in (0, 1):
            self.lcd_device.write_cmd(LCD_BACKLIGHT if state else LCD_NOBACKLIGHT)

    def lcd_load_custom_chars(self, fontdata: Iterable[Iterable[int]]) -> None:
        """Define the glyphs from 0 on, each from eight rows."""
        self._send(LCD_SETCGRAMADDR, (row for glyph in fontdata for row in glyph))
