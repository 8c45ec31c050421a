# SPDX-License-Identifier: GPL-2.0
"""The package's own interface."""

import asyncio
import errno
import os
import pathlib
import time

import auxlcd
from bench import Rig, raises, same, write

CORNER = "/tests/images/corner.png"


def text_panels():
    with Rig("hd-plate") as rig, auxlcd.text() as lcd:
        same(("lcd0", 16, 2), (lcd.info.name, lcd.columns, lcd.rows))
        same(lcd.info, auxlcd.text("/dev/lcd0").info)
        lcd.show("21.5°C\r\nsecond")
        lcd.move(2, 8)
        lcd.write(42)
        lcd.cursor("line")
        lcd.sync()
        same(("21.5°C|second 42", [1, 9, 1]), (rig.glass().text, rig.glass().cursor))
        same(["21.5°C".ljust(16), "second 42".ljust(16)], lcd.read())

        lcd.show("\033c\f\x9b\0\ud800")
        rig.shows("^[c^LM-^[^@?")
        lcd.line(1, "--help\033c\0", right="-r")
        rig.shows("--help^[c^@   -r")

        heart = lcd.glyph(2, [0b01010, "#####"])
        lcd.show(f"I {heart} it")
        rig.shows("I {0a1f000000000000} it")

        lcd.show("below")
        with lcd.window(1, 12, rows=1) as clock, lcd.window(1, 2, rows=2, columns=3, floating=True) as above:
            clock.show("12:45")
            above.show("abcdef")
            rig.shows("babcw      12:45| def")
        rig.shows("below      12:45")
        lcd.popup("Volume 40", seconds=0.5, row=2)
        rig.shows("below      12:45|Volume 40")
        rig.shows("below      12:45")

        lcd.light((0, 0, 255))
        same(0x0000ff, rig.glass().lights[0])
        lcd.light(False)
        same(0, rig.glass().lights[0])
        lcd.sleep()
        rig.shows("")
        lcd.wake()
        rig.shows("below      12:45")

        with lcd.keys() as keys:
            same(None, keys.get(0.5))
            rig.tap("up")
            same([("press", None, "up"), ("release", None, "up")], [next(keys), next(keys)])
        same([], list(keys))


async def listen(rig, wall):
    events = []
    with wall.keys(hold_ms=300) as keys:
        loop = asyncio.get_running_loop()
        loop.call_later(0.5, rig.control, "press 1")
        loop.call_later(1.2, keys.close)
        async for event in keys:
            events.append(event)
    return events


def dot_panels_and_keys():
    from PIL import Image

    with Rig("ctl-switches") as switches, Rig("ctl-pair") as rig:
        def dark_dots():
            time.sleep(0.1)
            return [rig.glass(4096).dark_dots(module) for module in range(2)]

        wall = auxlcd.dots("pair")
        wall.image(pathlib.Path(CORNER), 1)
        same([0, 24 * 8], dark_dots())
        drawing = Image.new("1", (36, 24), 1)
        drawing.paste(0, (0, 0, 10, 10))
        wall.image(drawing, range(2))
        same([100, 100], dark_dots())

        wall.label("it's\n$x\\é", 0)
        alone = dark_dots()[0]
        with wall.batch(), open(CORNER, "rb") as file:
            wall.image(file.read(), 0)
            wall.label("it's\n$x\\é", 1)
            wall.light("red", 100, module=1)
            same([alone, 100], dark_dots())
        same([24 * 8, alone], dark_dots())
        same(0xff0000, rig.glass().lights[1])

        with raises(ValueError, "does not fit"):
            wall.label("word " * 40, 0)
        with raises(FileNotFoundError, "none.png"):
            wall.image("none.png")
        with raises(ValueError, "no module 2"):
            wall.clear(2)
        same([24 * 8, alone], dark_dots())
        same([], [name for name in os.listdir("/tmp") if name.startswith("auxlcd-")])

        same([("press", 1, None), ("hold", 1, None)], asyncio.run(listen(switches, wall)))


def errors():
    with raises(OSError, "no text panel was found", errno.ENODEV):
        auxlcd.text()
    with Rig("hd-plate") as rig:
        lcd = auxlcd.text()
        with raises(OSError, "there is no dot panel lcd0", errno.ENODEV):
            auxlcd.dots("lcd0")
        with raises(ValueError, "outside 16x2"):
            lcd.move(3)
        with raises(ValueError, "no row 3"):
            lcd.line(3, "x")

        windows = [lcd.window(floating=True) for _ in range(8)]
        with raises(OSError, "no room for another floating window", errno.EBUSY):
            lcd.window(floating=True)
        with raises(OSError, "no room for another floating window", errno.EBUSY):
            lcd.popup("x")
        windows.clear()

        with lcd.keys(grab=True) as first:
            first.get(0.5)
            with raises(OSError, "to itself", errno.EBUSY):
                lcd.keys(grab=True).get(5)

        os.setresuid(1001, 1001, 0)
        with raises(PermissionError, "join the group video"):
            auxlcd.text()
        with raises(PermissionError, "join the group video"):
            lcd.line(1, "x")
        os.setresuid(0, 0, 0)

        device = os.path.realpath(rig.folder() + "/device")
        write(device + "/driver/unbind", os.path.basename(device))
        with raises(OSError, "The panel has gone", errno.ENODEV):
            lcd.show("x")
