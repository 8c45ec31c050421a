# SPDX-License-Identifier: GPL-2.0
"""An open file of /dev/lcdN."""

import errno
import io
import os
import stat
import weakref

from ._panel import PanelInfo, denied

# U+F000 plus a code is that very code of the panel, and the first eight are the custom glyphs.
RAW_CODES = 0xf000

_REFUSALS = {
    errno.EBUSY: "The panel has no room for another floating window",
    errno.ENODEV: "The panel has gone",
}


class Node:
    """Each has its own window in the driver. Closing one waits until the glass has its text."""

    def __init__(self, info: PanelInfo) -> None:
        try:
            self._file = io.FileIO(os.open(info.node, os.O_RDWR), "r+")
        except PermissionError:
            raise denied(info) from None
        self._path = info.node
        self.close = weakref.finalize(self, self._file.close)
        if not stat.S_ISCHR(os.fstat(self._file.fileno()).st_mode):
            self.close()
            raise OSError(errno.ENODEV, 'A plain file hides the node; "lcdctl doctor" has the cure', info.node)

    def _named(self, error: OSError) -> OSError:
        return OSError(error.errno, _REFUSALS.get(error.errno or 0, error.strerror), self._path)

    def send(self, codes: str) -> None:
        """Write text and escape codes, as one update."""
        rest = codes.encode(errors="replace")
        try:
            while rest:
                rest = rest[os.write(self._file.fileno(), rest):]
        except OSError as error:
            raise self._named(error) from None

    def read(self) -> list[str]:
        """The rows, as the glass has them."""
        try:
            return os.pread(self._file.fileno(), 4096, 0).decode().split("\n")[:-1]
        except OSError as error:
            raise self._named(error) from None

    def sync(self) -> None:
        """Wait until the glass has what was written."""
        try:
            os.fsync(self._file.fileno())
        except OSError as error:
            raise self._named(error) from None
