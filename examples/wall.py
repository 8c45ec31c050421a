#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""A page of keys. A press turns its key on, dark and red, and the next press off again."""

import json
import shlex
import subprocess
import sys

NAMES = ["Play", "Stop", "On air", "Microphone", "🔇 Mute", "Vol +", "Fade to black", "⚙ Setup"]


def quote(text: str) -> str:
    """One word of a batch, in which a line end must not appear as it is."""
    return "$'\\n'".join(shlex.quote(line) for line in text.splitlines() or [""])


def draw(key: int, on: bool) -> str:
    name = NAMES[key] if key < len(NAMES) else f"Cam {key - 7}"
    return (f"label -m {key} {'--invert' if on else ''} -- {quote(name)}\n"
            f"backlight -m {key} {'red' if on else 'white'}\n")


def main() -> None:
    panels = json.loads(subprocess.check_output(["lcdctl", "--json", "list"]))
    wall = max((panel for panel in panels if panel["panel"] == "nkk36x24"),
               key=lambda panel: int(panel["modules"]), default=None)
    if not wall:
        sys.exit("no NKK keys were found")
    lcdctl = ["lcdctl", "--panel", wall["name"]]
    on = [False] * wall["modules"]

    with (subprocess.Popen([*lcdctl, "--json", "keys", "--grab"],
                           stdout=subprocess.PIPE) as keys,
          subprocess.Popen([*lcdctl, "batch"], stdin=subprocess.PIPE, bufsize=0) as batch):
        assert keys.stdout and batch.stdin
        batch.stdin.write("".join(draw(key, False) for key in range(len(on))).encode())
        for event in map(json.loads, keys.stdout):
            key = event["module"]
            if event["event"] == "press" and key < len(on):
                on[key] = not on[key]
                batch.stdin.write(draw(key, on[key]).encode())  # and here, do what the key is for
    sys.exit(1 if keys.returncode or batch.returncode else 0)


if __name__ == "__main__":
    main()
