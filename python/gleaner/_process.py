"""Finds the command, calls it, and turns its failures into exceptions."""

from __future__ import annotations

import functools
import os
import shutil
import subprocess
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

_BAD_USAGE = 2


class GleanerError(Exception):
    """The command failed. The message is its own."""


class InputError(GleanerError):
    """An input cannot be read or used, or an output cannot be written."""


class OptionError(GleanerError, ValueError):
    """An option is unknown, has a bad value, or would have no effect."""


class GleanerWarning(UserWarning):
    """The command finished, and has something to tell that may matter."""


def executable() -> Path:
    """The command that is called: the one in GLEANER_EXECUTABLE, else the wheel's own, else the first on PATH."""
    chosen = os.environ.get("GLEANER_EXECUTABLE")
    return Path(chosen) if chosen else _installed()


def version() -> str:
    """The version of the command."""
    output, _ = call(["--version"])
    return output.split()[1]


def call(arguments: Sequence[str], standard_input: bytes = b"") -> tuple[str, list[str]]:
    """Runs the command, and returns its standard output and the lines of its standard error."""
    pipe = subprocess.PIPE
    try:
        process = subprocess.Popen([executable(), *arguments], stdin=pipe, stdout=pipe, stderr=pipe)
    except OSError as error:
        raise GleanerError(f"cannot start the gleaner command: {error}") from error

    with process:
        try:
            output, errors = process.communicate(standard_input)
        except BaseException:
            # Asked to stop, and not killed, it removes its unfinished output.
            process.terminate()
            process.wait()
            raise

    said = [line for line in errors.decode(errors="replace").splitlines() if line]
    if process.returncode != 0:
        raise _failure(process.returncode, said)
    return output.decode(), said


def flags(options: Mapping[str, object]) -> list[str]:
    """Keywords as options. A last underscore is dropped, so that ``for_`` is ``--for``."""
    arguments = []
    for name, value in options.items():
        flag = "--" + name.rstrip("_").replace("_", "-")
        if value is True:
            arguments.append(flag)
        elif value is not None and value is not False:
            arguments.append(f"{flag}={_text(value)}")
    return arguments


def _text(value: object) -> str:
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(map(_text, value))
    return str(value)


def _failure(status: int, said: list[str]) -> GleanerError:
    causes = [line.removeprefix("gleaner: ") for line in said if line.startswith("gleaner: ")]
    if not causes:
        return GleanerError(" ".join([f"the gleaner command ended with status {status}", *said[-1:]]))
    return {1: InputError, _BAD_USAGE: OptionError}.get(status, GleanerError)(causes[-1])


@functools.cache
def _installed() -> Path:
    # Every scheme of installing puts the scripts into a folder beside one of the package's parents.
    script = "Scripts/gleaner.exe" if os.name == "nt" else "bin/gleaner"
    for folder in Path(__file__).absolute().parents[1:6]:
        if (folder / script).is_file():
            return folder / script
    found = shutil.which("gleaner")
    if found is None:
        raise GleanerError("the gleaner command was not found; install the wheel, or set GLEANER_EXECUTABLE")
    return Path(found)
