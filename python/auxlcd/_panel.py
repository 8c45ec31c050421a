# SPDX-License-Identifier: GPL-2.0
"""Finding panels, and what all of them can do."""

import errno
import json
import os
from collections.abc import Iterable
from typing import Literal, NamedTuple

from . import _lcdctl
from ._keys import Keys

Colour = str | tuple[int, int, int]
Modules = int | Iterable[int] | None


class PanelInfo(NamedTuple):
    """A panel as `lcdctl list` describes it. Its size is in characters or in dots."""

    name: str
    node: str
    kind: Literal["text", "dots"]
    panel: str
    width: int
    height: int
    modules: int
    label: str

    @property
    def is_virtual(self) -> bool:
        """Whether it has no hardware."""
        return self.panel == "virtual"


def panels() -> list[PanelInfo]:
    """List all panels, the virtual ones last."""
    return [PanelInfo(*(entry[field] for field in PanelInfo._fields))
            for entry in json.loads(_lcdctl.run(["list", "--json"]))]


def find(kind: Literal["text", "dots"], name: str | None) -> PanelInfo:
    """The first panel of this kind, or the one that has this name, label or node."""
    found = [info for info in panels() if info.kind == kind and (
        name is None or name in (info.name, info.label) or os.path.realpath(name) == info.node)]
    if name is not None and len(found) > 1:
        raise OSError(errno.ENOTUNIQ, f"both {found[0].name} and {found[1].name} are called {name}")
    if found:
        return found[0]
    what = "text panel" if kind == "text" else "dot panel"
    if name is not None:
        raise OSError(errno.ENODEV, f'there is no {what} {name}; see "lcdctl list"')
    virtual = "text 20x4" if kind == "text" else "keys 5x3"
    raise OSError(errno.ENODEV, f'no {what} was found; "lcdctl doctor" looks for the cause, and '
                                f'"sudo lcdctl virtual {virtual}" makes one that needs no hardware')


def denied(info: PanelInfo) -> OSError:
    """The exception for a node that we may not open."""
    return OSError(errno.EACCES, "Permission denied; join the group video", info.node)


def module_list(modules: Modules) -> str | None:
    """The value of lcdctl's --module."""
    if modules is None:
        return None
    return ",".join(f"{module:d}" for module in ([modules] if isinstance(modules, int) else modules))


class Panel:
    """What text panels and dot panels have in common."""

    def __init__(self, info: PanelInfo) -> None:
        self.info = info

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.info.name}, {self.info.width}x{self.info.height}>"

    def _run(self, command: list[str], given: bytes = b"") -> None:
        _lcdctl.run(["--panel", self.info.name, *command], given)

    def light(self, colour: Colour | bool | None = None, percent: float | None = None, *,
              module: Modules = None, flash: bool = False) -> None:
        """Switch the light with True or False, or give it a colour, a level or both.

        A colour is a name such as "red", "#rrggbb", or red, green and blue from 0 to 255.
        """
        values = [] if percent is None else [f"{percent:f}%"]
        if isinstance(colour, bool):
            values = (values or ["on"]) if colour else ["off"]
        elif colour is not None:
            values.append(colour if isinstance(colour, str) else ",".join(map(str, colour)))
        self._run(_lcdctl.words("backlight", *values or ["on"], module=module_list(module), flash=flash))

    def sleep(self) -> None:
        """Darken the panel and its lights."""
        self._run(["sleep"])

    def wake(self) -> None:
        """End its sleep, and show whatever was drawn meanwhile."""
        self._run(["wake"])

    def keys(self, *, hold_ms: int | None = None, repeat_ms: int | None = None,
             sleep_after: int | None = None, grab: bool = False, rotary: bool = False) -> Keys:
        """Start listening to the panel's keys. The options are those of `lcdctl keys`."""
        return Keys(_lcdctl.words("keys", panel=self.info.name, json=True, hold=hold_ms, repeat=repeat_ms,
                                  sleep_after=sleep_after, grab=grab, rotary=rotary))
