# SPDX-License-Identifier: GPL-2.0
"""Dot panels. lcdctl draws all that they show."""

import io
import os
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import IO, Protocol

from . import _lcdctl
from ._panel import Modules, Panel, PanelInfo, denied, module_list
from ._text import Align


class Drawing(Protocol):
    """What this package needs of Pillow's Image, so that it works without Pillow."""

    def convert(self, mode: str, /) -> "Drawing":
        """Return a copy in that mode."""

    def save(self, file: IO[bytes], format: str, /) -> None:
        """Write it as an image file."""


Picture = str | os.PathLike[str] | bytes | Drawing


class DotPanel(Panel):
    """An LCDOT-24, NKK keys, or an LB524 in graph mode.

    `module` is one module's number, several numbers, or None for the whole chain as one picture.
    """

    def __init__(self, info: PanelInfo) -> None:
        super().__init__(info)
        if os.path.exists(info.node) and not os.access(info.node, os.R_OK | os.W_OK):
            raise denied(info)
        self.modules = info.modules
        self._held: list[bytes] | None = None
        self._files = ExitStack()

    def _run(self, command: list[str], given: bytes = b"") -> None:
        if self._held is not None:
            self._held.append(_lcdctl.batch_line(command))
            return
        with self._files:
            super()._run(command, given)

    def _path_of(self, picture: Picture) -> str:
        """A file with the picture, which lasts until lcdctl has run."""
        if isinstance(picture, (str, os.PathLike)):
            return os.path.abspath(picture)
        if not isinstance(picture, bytes):
            png = io.BytesIO()
            picture.convert("RGBA").save(png, "PNG")
            picture = png.getvalue()
        file = self._files.enter_context(tempfile.NamedTemporaryFile(prefix="auxlcd-"))
        file.write(picture)
        file.flush()
        return file.name

    @contextmanager
    def batch(self) -> Iterator[None]:
        """Hold back all that the block draws, and show it together at its end. That is much faster."""
        if self._held is not None:
            yield
            return
        held: list[bytes] = []
        self._held = held
        with self._files:
            try:
                yield
            finally:
                self._held = None
            super()._run(["batch"], b"".join(held))

    def label(self, text: object, module: Modules = None, *, icon: Picture | None = None,
              align: Align | None = None, type_size: int | None = None, shorten: bool = False,
              invert: bool = False, span: bool = False) -> None:
        """Show text as large as it fits, as `lcdctl label` does."""
        self._run(_lcdctl.words("label", _lcdctl.plain(str(text)), module=module_list(module), align=align,
                                icon=None if icon is None else self._path_of(icon), type_size=type_size,
                                shorten=shorten, invert=invert, span=span))

    def image(self, picture: Picture, module: Modules = None, *, fit: str | None = None,
              treatment: str | None = None, invert: bool = False, span: bool = False) -> None:
        """Show an image file, the bytes of one, or an image of Pillow's, as `lcdctl image` does."""
        self._run(_lcdctl.words("image", self._path_of(picture), module=module_list(module), fit=fit,
                                treatment=treatment, invert=invert, span=span))

    def clear(self, module: Modules = None) -> None:
        """Make every dot light."""
        self._run(_lcdctl.words("clear", module=module_list(module)))
