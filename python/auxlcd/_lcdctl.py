# SPDX-License-Identifier: GPL-2.0
"""Runs lcdctl, and turns its complaints into exceptions. No shell is involved."""

import errno
import os
import shutil
import subprocess
import warnings

Option = str | int | float | bool | None

# What lcdctl says when the fault is the panel's, and not the value's
_CAUSES = {
    "permission denied": errno.EACCES,
    "needs root": errno.EPERM,
    "no room for another floating window": errno.EBUSY,
    "to itself": errno.EBUSY,
    "there is no panel": errno.ENODEV,
    "panel was found": errno.ENODEV,
    "no keys were found": errno.ENODEV,
    "has no backlight": errno.ENODEV,
    "is a plain file": errno.ENODEV,
    "reboot if auxlcd was upgraded": errno.EOPNOTSUPP,
    "install auxlcd again": errno.ENOENT,
}


def program() -> str:
    """Find lcdctl, also under cron, whose PATH lacks /usr/local/bin."""
    path = shutil.which("lcdctl") or shutil.which("lcdctl", path="/usr/local/bin:/usr/bin")
    if not path:
        raise OSError(errno.ENOENT, "lcdctl is missing; install auxlcd's drivers and tools first")
    return path


def plain(text: str) -> str:
    """The text without what no argument can hold: a NUL, or half of a surrogate pair."""
    return text.replace("\0", "^@").encode(errors="replace").decode()


def words(command: str, *arguments: str, **options: Option) -> list[str]:
    """A command line, in which no argument can be taken for an option."""
    result = [command]
    for name, value in options.items():
        option = "--" + name.replace("_", "-")
        if value is True:
            result.append(option)
        elif value is not None and value is not False:
            result.append(f"{option}={value}")
    return [*result, "--", *arguments]


def batch_line(command: list[str]) -> bytes:
    """The same for a batch, with every byte that its quoting could misread written as a number."""
    def quoted(word: str) -> str:
        return "".join(chr(byte) if byte > 31 and byte not in b"'\\" else f"\\x{byte:02x}"
                       for byte in os.fsencode(word))

    return " ".join(f"$'{quoted(word)}'" for word in command).encode("latin-1") + b"\n"


def failure(said: bytes, status: int) -> Exception:
    """The exception for lcdctl's last words."""
    lines = said.decode(errors="replace").splitlines() or [f"lcdctl ended with the status {status}"]
    message = lines[-1].removeprefix("lcdctl: ")
    for phrase, number in _CAUSES.items():
        if phrase in message:
            return OSError(number, message)
    for number in errno.errorcode:
        if message.endswith(": " + os.strerror(number)):
            return OSError(number, message)
    return ValueError(message) if status > 0 else OSError(errno.EINTR, message)


def run(command: list[str], given: bytes = b"") -> bytes:
    """Run a command, with `given` as its input, and return its output."""
    result = subprocess.run([program(), *command], input=given, capture_output=True, check=False)
    if result.returncode:
        raise failure(result.stderr, result.returncode)
    for line in result.stderr.decode(errors="replace").splitlines():
        warnings.warn(line, stacklevel=2)
    return result.stdout
