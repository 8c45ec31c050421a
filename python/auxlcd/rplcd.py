# SPDX-License-Identifier: GPL-2.0
"""RPLCD's CharLCD on an auxlcd panel. A script for RPLCD needs only this import in place of its own:

    from auxlcd.rplcd import CharLCD

docs/python.md lists where the two differ.
"""

import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple, overload

from . import _charmaps, _controller
from ._panel import PanelInfo
from ._wiring import BOARD_PINS, Wiring, find_panel, i2c_line, overlay_line

# The numbering modes, with the values that RPi.GPIO gives them
BOARD = 10
BCM = 11

_CURSORS = {"hide": 0x00, "line": 0x02, "blink": 0x01}
_EXPANDERS = {"PCF8574": "hd44780-i2c", "MCP23008": "hd44780-mcp23008", "MCP23017": "hd44780-mcp23008"}


class LCDConfig(NamedTuple):
    """The size that the script gave."""

    rows: int
    cols: int
    dotsize: int


class _Setup(NamedTuple):
    wiring: Wiring
    line: str
    size: LCDConfig
    charmap: str
    auto_linebreaks: bool
    light: bool | None


def _on_i2c(i2c_expander: str, address: int, expander_params: Mapping[str, str] | None = None, port: int = 1,
            cols: int = 20, rows: int = 4, dotsize: int = 8, charmap: str = "A02", auto_linebreaks: bool = True,
            backlight_enabled: bool = True) -> _Setup:
    if i2c_expander not in _EXPANDERS:
        raise NotImplementedError(f"the expander must be one of {', '.join(_EXPANDERS)}, and not {i2c_expander}")
    bank = (expander_params or {}).get("gpio_bank") if i2c_expander == "MCP23017" else ""
    if bank not in ("A", "B") and i2c_expander == "MCP23017":
        raise ValueError("an MCP23017 needs expander_params={'gpio_bank': 'A'}, or 'B'")
    line = i2c_line(_EXPANDERS[i2c_expander], port, address, mcp23017_a=bank == "A", mcp23017_b=bank == "B",
                    display_width=cols, display_height=rows)
    return _Setup(Wiring(port, address), line, LCDConfig(rows, cols, dotsize), charmap, auto_linebreaks,
                  bool(backlight_enabled))


def _on_gpio(numbering_mode: int | None = None, pin_rs: int | None = None, pin_rw: int | None = None,
             pin_e: int | None = None, pins_data: Sequence[int] | None = None, pin_backlight: int | None = None,
             backlight_mode: str = "active_low", backlight_enabled: bool = True, cols: int = 20, rows: int = 4,
             dotsize: int = 8, charmap: str = "A02", auto_linebreaks: bool = True,
             compat_mode: bool = False) -> _Setup:
    def gpio(pin: int) -> int:
        if numbering_mode == BOARD and pin not in BOARD_PINS:
            raise ValueError(f"pin {pin} of the header is no GPIO")
        return BOARD_PINS[pin] if numbering_mode == BOARD else pin

    if numbering_mode not in (BOARD, BCM):
        raise ValueError("numbering_mode must be GPIO.BOARD or GPIO.BCM")
    if pin_rs is None or pin_e is None:
        raise ValueError("pin_rs and pin_e are needed")
    if pins_data is None or len(pins_data) not in (4, 8):
        raise ValueError("pins_data must have 4 or 8 pins")

    data = {f"pin_d{bit}": gpio(pin) for bit, pin in enumerate(pins_data, 8 - len(pins_data))}
    line = overlay_line(
        "hd44780" if len(pins_data) == 4 else "hd44780-8bit", pin_rs=gpio(pin_rs), pin_en=gpio(pin_e), **data,
        pin_rw=None if pin_rw is None else gpio(pin_rw), pin_bl=None if pin_backlight is None else gpio(pin_backlight),
        bl_active_low=pin_backlight is not None and backlight_mode == "active_low",
        display_width=cols, display_height=rows)
    return _Setup(Wiring(pins=(gpio(pin_rs), gpio(pin_e))), line, LCDConfig(rows, cols, dotsize), charmap,
                  auto_linebreaks, None if pin_backlight is None else bool(backlight_enabled))


def _check_size(size: LCDConfig, info: PanelInfo) -> None:
    is_split_row = (size.cols, size.rows, info.width, info.height) == (8, 2, 16, 1)
    if (size.cols, size.rows) != (info.width, info.height) and not is_split_row:
        warnings.warn(f"the script is for {size.cols}x{size.rows} characters, but {info.name} has "
                      f"{info.width}x{info.height}; change cols and rows, or the panel's size", stacklevel=3)


class CharLCD:
    """It takes the arguments of RPLCD.i2c.CharLCD or of RPLCD.gpio.CharLCD. Positions count from 0."""

    @overload
    def __init__(self, i2c_expander: str, address: int, expander_params: Mapping[str, str] | None = ...,
                 port: int = ..., cols: int = ..., rows: int = ..., dotsize: int = ..., charmap: str = ...,
                 auto_linebreaks: bool = ..., backlight_enabled: bool = ...) -> None: ...

    @overload
    def __init__(self, numbering_mode: int | None = ..., pin_rs: int | None = ..., pin_rw: int | None = ...,
                 pin_e: int | None = ..., pins_data: Sequence[int] | None = ..., pin_backlight: int | None = ...,
                 backlight_mode: str = ..., backlight_enabled: bool = ..., cols: int = ..., rows: int = ...,
                 dotsize: int = ..., charmap: str = ..., auto_linebreaks: bool = ...,
                 compat_mode: bool = ...) -> None: ...

    def __init__(self, *arguments: Any, **named: Any) -> None:
        is_i2c = "i2c_expander" in named or (arguments and isinstance(arguments[0], str))
        setup = _on_i2c(*arguments, **named) if is_i2c else _on_gpio(*arguments, **named)
        assert setup.size.dotsize in (8, 10), "dotsize must be 8 or 10"
        if setup.charmap not in _charmaps.CHARMAPS:
            raise ValueError(f"charmap must be one of {', '.join(_charmaps.CHARMAPS)}")
        info = find_panel(setup.wiring, setup.line)
        _check_size(setup.size, info)

        self.lcd = setup.size
        self.auto_linebreaks = setup.auto_linebreaks
        self.recent_auto_linebreak = False
        self._chart = _charmaps.CHARMAPS[setup.charmap]
        self._position = (0, 0)
        self._align, self._shift_mode, self._cursor_mode, self._is_on = "left", "cursor", "hide", True
        self._controller = _controller.Controller(info)
        self._controller.light = setup.light
        self.command(_controller.FUNCTION | (0x08 if self.lcd.rows in (2, 4) else 0) |
                     (0x04 if self.lcd.dotsize == 10 else 0))
        self.clear()

    def close(self, clear: bool = False) -> None:
        """Wait until the glass has all that was written, after clearing it if asked."""
        if clear:
            self.clear()
        self._controller.sync()

    def _move(self, row: int, column: int) -> None:
        if self.auto_linebreaks and not (row in range(self.lcd.rows) and column in range(self.lcd.cols)):
            raise ValueError(f"the cursor cannot be at {(row, column)} on {self.lcd.rows} rows of {self.lcd.cols}")
        start = (0, _controller.SECOND_LINE, self.lcd.cols, _controller.SECOND_LINE + self.lcd.cols)[row]
        self._position = (row, column)
        self._controller.command(_controller.CELL_ADDRESS | (start + column) & 0x7f)

    @property
    def cursor_pos(self) -> tuple[int, int]:
        """The cursor's row and column."""
        return self._position

    @cursor_pos.setter
    def cursor_pos(self, value: Sequence[int]) -> None:
        if not hasattr(value, "__getitem__") or len(value) != 2:
            raise ValueError("cursor_pos is a row and a column")
        self._move(value[0], value[1])
        self._controller.show()

    def _send_entry_mode(self) -> None:
        self.command(_controller.ENTRY_MODE | (0x02 if self._align == "left" else 0) |
                     (0x01 if self._shift_mode == "display" else 0))

    @property
    def text_align_mode(self) -> str:
        """It is "left" for text that runs to the right, and otherwise "right"."""
        return self._align

    @text_align_mode.setter
    def text_align_mode(self, value: str) -> None:
        if value not in ("left", "right"):
            raise ValueError('text_align_mode is "left" or "right"')
        self._align = value
        self._send_entry_mode()

    @property
    def write_shift_mode(self) -> str:
        """What moves as text is written: the "cursor" or the "display"."""
        return self._shift_mode

    @write_shift_mode.setter
    def write_shift_mode(self, value: str) -> None:
        if value not in ("cursor", "display"):
            raise ValueError('write_shift_mode is "cursor" or "display"')
        self._shift_mode = value
        self._send_entry_mode()

    def _send_display_control(self) -> None:
        self.command(_controller.DISPLAY_CONTROL | (0x04 if self._is_on else 0) | _CURSORS[self._cursor_mode])

    @property
    def display_enabled(self) -> bool:
        """Whether the characters show."""
        return self._is_on

    @display_enabled.setter
    def display_enabled(self, value: bool) -> None:
        self._is_on = bool(value)
        self._send_display_control()

    @property
    def cursor_mode(self) -> str:
        """One of "hide", "line" and "blink"."""
        return self._cursor_mode

    @cursor_mode.setter
    def cursor_mode(self, value: str) -> None:
        if value not in tuple(_CURSORS):
            raise ValueError('cursor_mode is "hide", "line" or "blink"')
        self._cursor_mode = value
        self._send_display_control()

    @property
    def backlight_enabled(self) -> bool:
        """Whether the light is on. On GPIO, this needs pin_backlight."""
        if self._controller.light is None:
            raise ValueError("no pin_backlight was given")
        return self._controller.light

    @backlight_enabled.setter
    def backlight_enabled(self, value: bool) -> None:
        if self._controller.light is None:
            raise ValueError("no pin_backlight was given")
        self._controller.light = bool(value)
        self._controller.show()

    def _put(self, code: int) -> None:
        """RPLCD steps over a cell that it believes to be right, so such a one shifts no display."""
        row, column = self._position
        rows, columns = self.lcd.rows, self.lcd.cols
        step = 1 if self._align == "left" else -1
        is_known = -rows <= row < rows and -columns <= column < columns
        is_there = is_known and self._believed[row][column] == code

        if not is_known and self.auto_linebreaks:
            raise IndexError(f"the cursor at {self._position} is off the display")
        if not is_there:
            self._controller.data(code)
        if is_known:
            self._believed[row][column] = code

        at_edge = column >= columns - 1 if step > 0 else column <= 0
        self.recent_auto_linebreak = bool(self.auto_linebreaks) and at_edge
        if self.recent_auto_linebreak:
            self._move(row + 1 if row < rows - 1 else 0, 0 if step > 0 else columns - 1)
        elif is_there:
            self._move(row, column + step)
        else:
            self._position = (row, column + step)

    def write_string(self, value: str) -> None:
        """Write text. "\\n" moves down a row, and "\\r" to the row's start."""
        codes = _charmaps.encode("".join(value), self._chart)
        ends = {_charmaps.RETURN, _charmaps.NEW_LINE}
        while codes:
            code = codes.pop(0)
            row, column = self._position
            if code >= 0:
                self._put(code)
            elif self.recent_auto_linebreak and {code, *codes[:1]} == ends:
                # The row was full, so the cursor is at the start of the next already.
                del codes[0]
            elif code == _charmaps.NEW_LINE:
                self._move(row + 1 if row < self.lcd.rows - 1 else 0, column)
            else:
                self._move(row, 0 if self._align == "left" else self.lcd.cols - 1)
        self._controller.show()

    def write(self, value: int) -> None:
        """Write one code of the ROM, or one of the glyphs 0 to 7."""
        self._put(value)
        self._controller.show()

    def command(self, value: int) -> None:
        """Obey an instruction of the HD44780. The panel gets only the result."""
        self._controller.command(value & 0xff)
        self._controller.show()

    def clear(self) -> None:
        """Clear the display, and move to the top left."""
        self._believed = [[0x20] * self.lcd.cols for _ in range(self.lcd.rows)]
        self._position = (0, 0)
        self.command(_controller.CLEAR)

    def home(self) -> None:
        """Move to the top left, and undo any shift."""
        self._position = (0, 0)
        self.command(_controller.HOME)

    def shift_display(self, amount: int) -> None:
        """Shift all rows to the right, or to the left if the amount is negative."""
        for _ in range(abs(amount)):
            self._controller.command(_controller.SHIFT | 0x08 | (0x04 if amount > 0 else 0))
        self._controller.show()

    def create_char(self, location: int, bitmap: Sequence[int]) -> None:
        """Define the glyph 0 to 7 from eight rows. chr(location) then shows it."""
        assert 0 <= location <= 7, "the location must be from 0 to 7"
        assert len(bitmap) == 8, "the bitmap must have eight rows"
        self._controller.command(_controller.GLYPH_ADDRESS | location << 3)
        for row in bitmap:
            self._controller.data(row)
        self.cursor_pos = self._position

    def cr(self) -> None:
        """Move to the start of the row."""
        self.write_string("\r")

    def lf(self) -> None:
        """Move down a row."""
        self.write_string("\n")

    def crlf(self) -> None:
        """Move to the start of the next row."""
        self.write_string("\r\n")


@contextmanager
def cursor(lcd: CharLCD, row: int, col: int) -> Iterator[None]:
    """Move the cursor before the block."""
    lcd.cursor_pos = (row, col)
    yield


@contextmanager
def cleared(lcd: CharLCD) -> Iterator[None]:
    """Clear the display before the block."""
    lcd.clear()
    yield
