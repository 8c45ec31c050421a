# SPDX-License-Identifier: GPL-2.0
"""Text panels and their windows. The driver lays the text out, and lcdctl does the rest."""

import errno
import os
from collections.abc import Sequence
from typing import Literal, Self

from . import _lcdctl
from ._node import RAW_CODES, Node
from ._panel import Panel, PanelInfo

Align = Literal["left", "centre", "center", "right"]

# Control characters are spelt out, as lcdctl and "cat -v" spell them. Only a new line is obeyed.
_SPELLINGS = {code: "^" + chr(code ^ 0x40) for code in (*range(32), 127) if chr(code) != "\n"}
_SPELLINGS |= {code: "M-^" + chr(code - 0x40) for code in range(0x80, 0xa0)} | {ord("\t"): " "}


def _as_text(text: object) -> str:
    return str(text).replace("\r\n", "\n").removesuffix("\r").translate(_SPELLINGS)


class _Screen:
    """A whole text panel, or a window of one."""

    def __init__(self, node: Node, rows: int, columns: int) -> None:
        self._node = node
        self.rows = rows
        self.columns = columns

    def show(self, text: object) -> None:
        """Replace all that is there. Only the cells that differ are sent, so nothing flickers."""
        self._node.send("\f" + _as_text(text))

    def write(self, text: object) -> None:
        """Add text at the cursor. It wraps at the right edge, and scrolls at the bottom."""
        self._node.send(_as_text(text))

    def move(self, row: int, column: int = 1) -> None:
        """Move the cursor."""
        if not (1 <= row <= self.rows and 1 <= column <= self.columns):
            raise ValueError(f"row {row}, column {column} is outside {self.columns}x{self.rows} cells")
        self._node.send(f"\033[{row:d};{column:d}H")

    def clear(self) -> None:
        """Clear all, and move the cursor to the top left."""
        self._node.send("\f")

    def cursor(self, shape: Literal["line", "block"] | None) -> None:
        """Show the cursor as a line or as a blinking block, or hide it with None."""
        if shape not in ("line", "block", None):
            raise ValueError('the cursor is "line", "block" or None')
        self._node.send("\033[L" + ("C" if shape == "line" else "c") + "\033[L" + ("B" if shape == "block" else "b"))

    def sync(self) -> None:
        """Wait until the glass has the text. This raises OSError if the panel does not answer."""
        self._node.sync()

    def close(self) -> None:
        """Wait for the glass, and let go of it. The text stays, unless it is a floating window's."""
        self._node.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


class Window(_Screen):
    """A rectangle of a text panel, with a cursor of its own. TextPanel.window() makes one."""


class TextPanel(_Screen, Panel):
    """A character module or an LB524. Other programs may use it at the same time."""

    def __init__(self, info: PanelInfo) -> None:
        Panel.__init__(self, info)
        _Screen.__init__(self, Node(info), info.height, info.width)

    def read(self) -> list[str]:
        """The rows that the glass shows, whoever wrote them."""
        return self._node.read()

    def line(self, row: int, text: object, *, align: Align | None = None, right: object = None,
             column: int | None = None, width: int | None = None, scroll: bool = False,
             flash: bool = False) -> None:
        """Replace one row, or a part of it, as `lcdctl line` does."""
        self._run(_lcdctl.words("line", _lcdctl.plain(str(text)), row=row, align=align, column=column, width=width,
                                right=None if right is None else _lcdctl.plain(str(right)), scroll=scroll,
                                flash=flash))

    def popup(self, text: object, seconds: float = 3, *, align: Align | None = None, row: int | None = None,
              column: int | None = None, width: int | None = None) -> None:
        """Cover the screen, or a part of it, for a while. This returns at once."""
        self._run(_lcdctl.words("popup", _lcdctl.plain(str(text)), seconds=seconds, align=align, row=row,
                                column=column, width=width))

    def window(self, row: int = 1, column: int = 1, *, rows: int | None = None, columns: int | None = None,
               floating: bool = False) -> Window:
        """Open a window, by default down to the bottom right.

        A floating window covers what is below it until it is closed.
        """
        bottom = self.rows if rows is None else min(row + rows - 1, self.rows)
        right = self.columns if columns is None else min(column + columns - 1, self.columns)
        if not (1 <= row <= bottom and 1 <= column <= right):
            raise ValueError(f"that window has no cell within {self.columns}x{self.rows}")
        if not os.path.exists(f"/sys/class/auxlcd/{self.info.name}/windows"):
            raise OSError(errno.EOPNOTSUPP, f"{self.info.name} has gone, or its driver has no windows; "
                                            "reboot if auxlcd was upgraded")
        node = Node(self.info)
        node.send(f"\033[?{row:d};{column:d};{bottom:d};{right:d}{';0' if floating else ''}w")
        return Window(node, bottom - row + 1, right - column + 1)

    def glyph(self, slot: int, rows: str | Sequence[str | int]) -> str:
        """Define the custom glyph 0 to 7, and return the character that shows it.

        It has up to eight rows. Each is five of "." and "#", or a number with the left dot in bit 4.
        """
        drawn = [row if isinstance(row, str) else f"{row:05b}".replace("0", ".").replace("1", "#")
                 for row in ([rows] if isinstance(rows, str) else rows)]
        self._run(_lcdctl.words("glyph", f"{slot:d}", "-"), "\n".join(drawn).encode(errors="replace"))
        return chr(RAW_CODES + slot)
