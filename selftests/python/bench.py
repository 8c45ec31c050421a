# SPDX-License-Identifier: GPL-2.0
"""Rigs and their glass, as selftests/lib gives them to C."""

import contextlib
import glob
import os
import struct
import time

SIM = "/sys/kernel/debug/auxlcd-sim"
GLYPH = 0xe000
UNKNOWN = 0xfffd


def write(path, text):
    with open(path, "w") as file:
        file.write(text)


def same(wanted, got):
    assert wanted == got, f"wanted {wanted!r}, and got {got!r}"


@contextlib.contextmanager
def raises(kind, words="", number=None):
    try:
        yield
    except kind as error:
        assert words in str(error), f"{words!r} is not in {str(error)!r}"
        assert number is None or error.errno == number, repr(error)
    else:
        raise AssertionError(f"no {kind.__name__}")


class Glass:
    """struct glass of tools/lcdsim/models/glass.h"""

    LAYOUT = struct.Struct("3I 640s 160s 160x 128s 3I I 192s 2I")

    def __init__(self, raw):
        (_, self.columns, self.height, chars, self.codes, self.glyphs, *self.cursor, _, lights,
         self.width, _) = self.LAYOUT.unpack_from(raw)
        self.chars = memoryview(chars).cast("I")
        self.lights = memoryview(lights).cast("I")
        self.dots = raw[self.LAYOUT.size:]

    def cell(self, at):
        """A custom glyph stands as its rows in hex, and a code of no known look as that code."""
        slot = self.chars[at] - GLYPH
        if 0 <= slot < 16:
            return "{" + self.glyphs[8 * slot:8 * slot + 8].hex() + "}"
        return f"<{self.codes[at]:02x}>" if self.chars[at] == UNKNOWN else chr(self.chars[at])

    @property
    def text(self):
        return "|".join("".join(map(self.cell, range(40 * y, 40 * y + self.columns))).rstrip()
                        for y in range(self.height)).rstrip("|")

    def dark_dots(self, module):
        return sum(36 - self.dots[at:at + 36].count(0) for at in range(36 * module, 24 * self.width, self.width))


class Rig:
    def __init__(self, name):
        self.name = name

    def __enter__(self):
        write(f"{SIM}/rigs", f"up {self.name}")
        return self

    def __exit__(self, *exception):
        with contextlib.suppress(OSError):
            self.control("mains 0")
        write(f"{SIM}/rigs", f"down {self.name}")

    def control(self, words):
        write(f"{SIM}/{self.name}/control", words)

    def folder(self):
        return next(path for path in glob.glob("/sys/class/auxlcd/*") if f"/{self.name}:" in os.path.realpath(path))

    def glass(self, size=2048):
        with open(f"{SIM}/{self.name}/glass", "rb", buffering=0) as file:
            return Glass(file.read(size))

    def shows(self, text):
        for _ in range(100):
            if self.glass().text == text:
                break
            time.sleep(0.03)
        same(text, self.glass().text)

    def tap(self, key):
        for verb in ("press", "release"):
            self.control(f"{verb} {key}")
            time.sleep(0.06)
