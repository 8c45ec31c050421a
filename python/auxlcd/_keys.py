# SPDX-License-Identifier: GPL-2.0
"""The events of a panel's keys, for a plain loop and for asyncio."""

import json
import os
import select
import subprocess
import weakref
from collections.abc import Callable
from typing import Literal, NamedTuple, Self

from . import _lcdctl


class KeyEvent(NamedTuple):
    """Something that a key did. A key has a module's number, a button's name, or both."""

    event: Literal["press", "release", "hold", "repeat", "turn"]
    module: int | None
    button: str | None


def _end(process: "subprocess.Popen[bytes]") -> None:
    with process:
        process.terminate()


class Keys:
    """Gives each KeyEvent, to `for` or to `async for`, until it is closed."""

    def __init__(self, command: list[str]) -> None:
        # In a session of its own, lcdctl leaves Ctrl-C to this program. It ends when its pipe closes.
        self._process = subprocess.Popen([_lcdctl.program(), *command], stdin=subprocess.DEVNULL, bufsize=0,
                                         stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True)
        self._ending = weakref.finalize(self, _end, self._process)
        self._received = b""
        self._wake_waiter: Callable[[], None] = lambda: None

    def fileno(self) -> int:
        """The pipe that the events come through."""
        assert self._process.stdout
        return self._process.stdout.fileno()

    def close(self) -> None:
        """Stop listening. A loop over the events then ends."""
        self._wake_waiter()
        self._ending()

    def _receive(self) -> None:
        more = os.read(self.fileno(), 4096)
        self._received += more
        if more or not self._ending.alive:
            return
        assert self._process.stderr
        error = _lcdctl.failure(self._process.stderr.read(), self._process.wait())
        self.close()
        raise error

    def _take(self) -> KeyEvent | None:
        if b"\n" not in self._received:
            return None
        line, self._received = self._received.split(b"\n", 1)
        entry = json.loads(line)
        return KeyEvent(entry["event"], entry["module"], entry["button"])

    def get(self, timeout: float | None = None) -> KeyEvent | None:
        """Wait for the next event. The result is None after `timeout` seconds, or once it is closed."""
        while self._ending.alive and b"\n" not in self._received:
            waiter = select.poll()
            waiter.register(self, select.POLLIN)
            if waiter.poll(None if timeout is None else 1000 * timeout) and self._ending.alive:
                self._receive()
            else:
                break
        return self._take()

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> KeyEvent:
        if event := self.get():
            return event
        raise StopIteration

    def __aiter__(self) -> Self:
        return self

    async def __anext__(self) -> KeyEvent:
        # Only a program that uses asyncio should pay for importing it.
        import asyncio

        loop = asyncio.get_running_loop()
        while not (event := self.get(0)):
            if not self._ending.alive:
                raise StopAsyncIteration
            ready, fd = asyncio.Event(), self.fileno()

            def wake() -> None:
                self._wake_waiter = lambda: None
                loop.remove_reader(fd)
                ready.set()

            self._wake_waiter = wake
            loop.add_reader(fd, wake)
            try:
                await ready.wait()
            finally:
                self._wake_waiter()
        return event

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
