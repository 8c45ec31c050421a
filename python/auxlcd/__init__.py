# SPDX-License-Identifier: GPL-2.0
"""Text, pictures, lights and keys on the small LCDs that auxlcd drives.

    import auxlcd
    auxlcd.text().show("Hello")

A panel that is missing, busy or not permitted raises OSError, and a value that cannot be shown
raises ValueError. Rows and columns count from 1, and modules from 0.
"""

from ._dots import DotPanel
from ._keys import KeyEvent, Keys
from ._panel import Panel, PanelInfo, find, panels
from ._text import TextPanel, Window

__version__ = "0.4.0"
__all__ = ["DotPanel", "KeyEvent", "Keys", "Panel", "PanelInfo", "TextPanel", "Window",
           "dots", "panels", "text"]


def text(name: str | None = None) -> TextPanel:
    """Open the text panel that has this name, label or node, or else the first."""
    return TextPanel(find("text", name))


def dots(name: str | None = None) -> DotPanel:
    """Open the dot panel that has this name, label or node, or else the first."""
    return DotPanel(find("dots", name))
