# SPDX-License-Identifier: GPL-2.0
"""An HD44780 as old scripts see it: its instructions, and its 80 cells, of which the glass shows some.

Nothing of this reaches the real controller. After each call, what would now be in sight is written to
the node, as the panel's own character codes.
"""

import time

from ._node import RAW_CODES, Node
from ._panel import PanelInfo

CLEAR = 0x01
HOME = 0x02
ENTRY_MODE = 0x04
DISPLAY_CONTROL = 0x08
SHIFT = 0x10
FUNCTION = 0x20
GLYPH_ADDRESS = 0x40
CELL_ADDRESS = 0x80

CELLS = 80
SECOND_LINE = 0x40

# A script may loop with no pause, since its library was slow. This holds it to about that pace, in
# seconds for each byte. What would have taken less than _BURST goes at once.
_BYTE_SECONDS = 0.0005
_BURST_SECONDS = 0.25

_AS_RAW = {code: RAW_CODES + code for code in range(256)}


class Controller:
    """It starts clear, switched on, and with two lines."""

    def __init__(self, info: PanelInfo) -> None:
        self._node = Node(info)
        self._width, self._height = info.width, info.height
        self._cells = bytearray(b" " * CELLS)
        self._glyphs = bytearray(64)
        self._address = 0
        self._at_glyphs = False
        self._shift = 0
        self._step = 1
        self._shifts_on_entry = False
        self._two_lines = True
        self._tall = False
        self._switches = 0x04
        self.light: bool | None = None

        # What the driver has been told
        self._shown: list[bytes] | None = None
        self._shown_modes = ""
        self._shown_light: bool | None = None
        self._changed_glyphs: set[int] = set()
        self._bytes = 0
        self._due = 0.0

    def _line_length(self) -> int:
        return CELLS // 2 if self._two_lines else CELLS

    def _index(self) -> int | None:
        """Where the address lies among the cells. One between the lines has no cell."""
        line, offset = divmod(self._address, SECOND_LINE) if self._two_lines else (0, self._address)
        return line * self._line_length() + offset if offset < self._line_length() else None

    def _advance(self, step: int) -> None:
        index = self._index()
        if self._at_glyphs or index is None:
            self._address = (self._address + step) % (64 if self._at_glyphs else 128)
            return
        line, offset = divmod((index + step) % CELLS, self._line_length())
        self._address = line * SECOND_LINE + offset

    def command(self, code: int) -> None:
        """Obey an instruction."""
        self._bytes += 1
        if code & CELL_ADDRESS:
            self._address, self._at_glyphs = code & 0x7f, False
        elif code & GLYPH_ADDRESS:
            self._address, self._at_glyphs = code & 0x3f, True
        elif code & FUNCTION:
            self._two_lines, self._tall = bool(code & 0x08), code & 0x0c == 0x04
        elif code & SHIFT and code & 0x08:
            self._shift += -1 if code & 0x04 else 1
        elif code & SHIFT:
            self._advance(1 if code & 0x04 else -1)
        elif code & DISPLAY_CONTROL:
            self._switches = code & 0x07
        elif code & ENTRY_MODE:
            self._step, self._shifts_on_entry = 1 if code & 0x02 else -1, bool(code & 0x01)
        elif code & (HOME | CLEAR):
            self._address, self._at_glyphs, self._shift = 0, False, 0
            if not code & HOME:
                self._cells[:] = b" " * CELLS
                self._step, self._shown = 1, None

    def data(self, code: int) -> None:
        """Store a character, or a row of a glyph."""
        self._bytes += 1
        if self._at_glyphs:
            self._glyphs[self._address] = code & 0x1f
            self._changed_glyphs.add(self._address // 8)
        elif (index := self._index()) is not None:
            self._cells[index] = code & 0xff
        if self._shifts_on_entry and not self._at_glyphs:
            self._shift += self._step
        self._advance(self._step)

    def _window(self, line: int, first: int, count: int) -> list[int]:
        length = self._line_length()
        if line and not self._two_lines:
            return [-1] * count
        return [line * length + (first + self._shift + x) % length for x in range(count)]

    def _in_sight(self) -> list[list[int]]:
        """For each place on the glass, the index of its cell, or -1 if none is driven."""
        width = self._width
        if self._height == 1 and self._two_lines and width == 16:
            # Most modules of 16x1 are wired as two lines of 8.
            return [self._window(0, 0, 8) + self._window(1, 0, 8)]
        return [self._window(y % 2, y // 2 * width, width) if (y // 2 + 1) * width <= CELLS // 2 or y < 2
                else [-1] * width for y in range(self._height)]

    def _cell_codes(self, rows: list[bytes]) -> str:
        """Only the cells that differ are written, so that other programs' text stays."""
        codes = "" if self._shown else "\f"
        for y, (row, old) in enumerate(zip(rows, self._shown or [b" " * self._width] * self._height)):
            changed = [x for x in range(self._width) if row[x] != old[x]] if row != old else []
            if changed:
                text = row[changed[0]:changed[-1] + 1].decode("latin-1")
                codes += f"\033[{y + 1};{changed[0] + 1}H{text.translate(_AS_RAW)}"
        self._shown = rows
        return codes

    def _mode_codes(self, places: list[list[int]]) -> str:
        index = None if self._at_glyphs else self._index()
        cursor = [(y, row.index(index)) for y, row in enumerate(places) if index is not None and index in row]
        switches = self._switches if cursor else self._switches & 0x04
        letters = ["D" if switches & 4 else "d", "C" if switches & 2 else "c", "B" if switches & 1 else "b",
                   *(("n", "F") if self._tall else ("f", "N") if self._height > 1 else ("f",))]
        codes = "".join("\033[L" + letter for letter in letters)
        return codes + (f"\033[{cursor[0][0] + 1};{cursor[0][1] + 1}H" if switches & 3 else "")

    def _keep_pace(self) -> None:
        now = time.monotonic()
        self._due = max(self._due, now - _BURST_SECONDS) + self._bytes * _BYTE_SECONDS
        self._bytes = 0
        if self._due > now:
            time.sleep(self._due - now)

    def show(self) -> None:
        """Write what has changed to the node."""
        places, cells = self._in_sight(), self._cells + b" "
        codes = "".join(f"\033[LG{slot}{self._glyphs[8 * slot:8 * slot + 8].hex()};"
                        for slot in self._changed_glyphs)
        self._changed_glyphs.clear()
        codes += self._cell_codes([bytes(map(cells.__getitem__, row)) for row in places])

        modes = self._mode_codes(places)
        if modes != self._shown_modes or (codes and self._switches & 3):
            codes += modes
        self._shown_modes = modes
        if self.light != self._shown_light:
            codes += "\033[L+" if self.light else "\033[L-"
        self._shown_light = self.light

        self._node.send(codes)
        self._keep_pace()

    def sync(self) -> None:
        """Wait until the glass has it all."""
        self._node.sync()
