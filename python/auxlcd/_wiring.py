# SPDX-License-Identifier: GPL-2.0
"""Finds the panel that an old script means, by the address or the pins that it names."""

import errno
import glob
import os
import struct
from typing import NamedTuple

from ._panel import PanelInfo, panels

# The GPIO at each pin of a Pi's header that has one
BOARD_PINS = {
    3: 2, 5: 3, 7: 4, 8: 14, 10: 15, 11: 17, 12: 18, 13: 27, 15: 22, 16: 23, 18: 24, 19: 10, 21: 9, 22: 25,
    23: 11, 24: 8, 26: 7, 27: 0, 28: 1, 29: 5, 31: 6, 32: 12, 33: 13, 35: 19, 36: 16, 37: 26, 38: 20, 40: 21,
}


class Wiring(NamedTuple):
    """A bus and an address, or else the GPIO lines of RS and E."""

    bus: int | None = None
    address: int | None = None
    pins: tuple[int, int] | None = None

    def __str__(self) -> str:
        if self.address is not None:
            return f"at {self.address:#04x} on I2C bus {self.bus}"
        return f"with RS on GPIO {self.pins[0]} and E on GPIO {self.pins[1]}" if self.pins else "on another bus"


def _cells(path: str) -> tuple[int, ...]:
    try:
        with open(path, "rb") as file:
            raw = file.read()
    except FileNotFoundError:
        return ()
    return struct.unpack(f">{len(raw) // 4}I", raw)


def _on_i2c(device: str) -> Wiring:
    bus, address = os.path.basename(device).split("-")
    return Wiring(int(bus), int(address, 16))


def wiring_of(info: PanelInfo) -> Wiring:
    """How a panel is wired. One on an expander's lines counts as at the expander's address."""
    device = os.path.realpath(f"/sys/class/auxlcd/{info.name}/device")
    if os.path.realpath(f"{device}/subsystem") == "/sys/bus/i2c":
        return _on_i2c(device)
    rs, enable = _cells(f"{device}/of_node/rs-gpios"), _cells(f"{device}/of_node/enable-gpios")
    if len(rs) < 2 or len(enable) < 2:
        return Wiring()
    for expander in glob.glob("/sys/bus/i2c/devices/[0-9]*-[0-9a-f][0-9a-f][0-9a-f][0-9a-f]"):
        if _cells(f"{expander}/of_node/phandle") == rs[:1]:
            return _on_i2c(expander)
    return Wiring(pins=(rs[1], enable[1]))


def overlay_line(overlay: str, **parameters: str | int | bool | None) -> str:
    """A line for config.txt. True stands for a parameter that has no value."""
    return ",".join([f"dtoverlay=auxlcd-{overlay}", *(
        name if value is True else f"{name}={value}"
        for name, value in parameters.items() if value is not None and value is not False)])


def i2c_line(overlay: str, bus: int, address: int, **parameters: str | int | bool | None) -> str:
    """The same for a module on I2C."""
    named = {"i2c_csi_dsi" if bus == 10 else f"i2c{bus}": bus != 1}
    return overlay_line(overlay, **named, addr=f"{address:#04x}", **parameters)


def find_panel(wanted: Wiring, line: str, *, or_any_on_i2c: bool = False) -> PanelInfo:
    """The real panel that is wired so, or a virtual one if there is no real one. `line` would add it."""
    found = [info for info in panels() if info.kind == "text"]
    real = {info: wiring_of(info) for info in found if not info.is_virtual}
    if found and not real:
        return found[0]

    # A bus's number may differ from what the script expects, so the address alone will do if only one has it.
    on_i2c = [info for info, wiring in real.items() if wiring.address is not None]
    for matches in ([info for info, wiring in real.items() if wiring == wanted],
                    [info for info in on_i2c if real[info].address == wanted.address],
                    on_i2c if or_any_on_i2c else []):
        if len(matches) == 1:
            return matches[0]
    others = "".join(f"; {info.name} is {wiring}" for info, wiring in real.items())
    raise OSError(errno.ENODEV, f"auxlcd has no panel {wanted}{others}. "
                                f"Add this line to /boot/firmware/config.txt, and reboot: {line}")
