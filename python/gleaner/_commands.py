"""The commands as functions."""

from __future__ import annotations

import tempfile
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol, TypeVar, overload

from gleaner._alignments import StrPath, from_fasta, like, paths_of, rows_of, to_fasta
from gleaner._process import GleanerWarning, OptionError, call, flags
from gleaner._results import Result, Tables


class _Biopython(Protocol):
    """Either of Biopython's two alignments."""

    @property
    def substitutions(self) -> Any: ...


_Bio = TypeVar("_Bio", bound=_Biopython)
_Source = StrPath | Sequence[StrPath] | Mapping[str, Any] | _Biopython


class _Function(Protocol):
    """What comes back for each kind of input."""

    @overload
    def __call__(self, source: _Source, /, out: StrPath, **options: object) -> Result[Path]: ...
    @overload
    def __call__(self, source: _Bio, /, out: None = None, **options: object) -> Result[_Bio]: ...
    @overload
    def __call__(
        self, source: StrPath | Mapping[str, Any], /, out: None = None, **options: object
    ) -> Result[dict[str, str]]: ...


class _AnyFunction(Protocol):
    def __call__(self, source: Any, /, out: StrPath | None = None, **options: object) -> Result[Any]: ...


def _by_kind(function: _AnyFunction) -> _Function:
    return function


@_by_kind
def clean(source: Any, /, out: StrPath | None = None, **options: object) -> Result[Any]:
    """The default cleaning: masks what is wrong in single rows, and splits the ambiguously aligned regions.

    ``source`` is a path, a dict of names and sequences, or a Biopython alignment. With ``out`` the result is written
    there, and ``source`` may be a folder or a list of paths, whose loci are compared with each other. Without ``out``
    a Biopython alignment comes back as one, and anything else as a dict. Rows with nothing left are not in it.

    The tables are ``ledger`` (what became of each row's residues), ``masked``, ``suspects`` and ``columns``.
    """
    tables = {"ledger": "ledger", "masked": "stretches", "suspects": "suspects", "columns": "map"}
    return _filter("clean", source, out, options, tables)


@_by_kind
def mask(source: Any, /, out: StrPath | None = None, **options: object) -> Result[Any]:
    """Only masks, so that every row and column stays. It is called as ``clean`` is. The table is ``masked``."""
    return _filter("mask", source, out, options, {"masked": "stretches"})


@_by_kind
def trim(source: Any, /, out: StrPath | None = None, **options: object) -> Result[Any]:
    """Only removes columns, by a rule such as ``method="automated1"``. It is called as ``clean`` is.

    For one alignment, the table ``columns`` gives the input column of each column that stays.
    """
    paths = paths_of(source)
    is_folder = out is not None and (Path(out).is_dir() or str(out).endswith(("/", "\\")))
    is_one = not is_folder and (paths is None or (len(paths) == 1 and not Path(paths[0]).is_dir()))
    return _filter("trim", source, out, options, {"columns": "map"} if is_one else {})


@_by_kind
def code(source: Any, /, out: StrPath | None = None, **options: object) -> Result[Any]:
    """Recodes one region as characters, by PICS-Ord unless ``method`` is ``"inaase"`` or ``"indels"``.

    Each row comes back as its string of states. The step matrix of INAASE is only in the NEXUS file ``out``.
    """
    given = _Input.of(source)
    text, said = call(["code", *given.arguments, *flags({**options, "out": out})], given.text)
    if out is not None:
        return _result(Path(out), {}, said)

    if text.startswith("#NEXUS"):
        rows = from_fasta(_as_fasta(text))
    else:
        rows = {name: "".join(states) for name, *states in map(str.split, text.splitlines()[1:])}
    if given.names:
        # PHYLIP changes names with spaces, which is no concern of rows that never reach a file.
        rows = dict(zip(given.names, rows.values(), strict=True))
        said = [line for line in said if "PHYLIP cannot hold" not in line]
    return _result(like(source, rows), {}, said)


@overload
def run(source: StrPath | Sequence[StrPath], /, out: StrPath, **options: object) -> Result[Path]: ...
@overload
def run(source: _Bio, /, out: StrPath, **options: object) -> Result[_Bio]: ...
@overload
def run(source: Mapping[str, Any], /, out: StrPath, **options: object) -> Result[dict[str, str]]: ...
def run(source: Any, /, out: StrPath, **options: object) -> Result[Any]:
    """The main job: writes the result folder ``out``, with its report and the files for the tree programs.

    The alignment that comes back is the treated one, or for paths the folder ``alignments`` of the result. The
    tables are all those of the result, by the names of their files: ``masked``, ``columns``, ``regions`` and so on.
    """
    given = _Input.of(source)
    _, said = call(["run", *given.arguments, *flags({**options, "out": out})], given.text)
    tables = {table.stem: table for table in sorted(Path(out).absolute().glob("*.tsv"))}
    treated = Path(out, "alignments")
    if not given.names:
        return _result(treated, tables, said)
    text = b"".join(file.read_bytes() for file in treated.glob("*.fasta")).decode()
    return _result(like(source, from_fasta(text)), tables, said)


@dataclass(frozen=True)
class _Input:
    """A source as the command takes it. Only rows in memory have names and text."""

    arguments: list[str]
    names: Sequence[str] = ()
    text: bytes = b""

    @staticmethod
    def of(source: object) -> _Input:
        paths = paths_of(source)
        if paths is not None:
            return _Input(paths)
        rows = rows_of(source)
        return _Input(["-", "--format=fasta"], [name for name, _ in rows], to_fasta(rows))


def _filter(
    command: str, source: Any, out: StrPath | None, options: dict[str, object], tables: Mapping[str, str]
) -> Result[Any]:
    """Calls a command that turns an alignment into an alignment. ``tables`` gives each table's option."""
    if out is None and options.get("to") not in (None, "fasta"):
        raise OptionError("to has no effect without out")
    given = _Input.of(source)

    # The command does not wait for the disk in a folder of this name, which it takes for unfinished work.
    with tempfile.TemporaryDirectory(prefix=".gleaner-", suffix=".partial") as folder:
        wanted = {option: options.get(option) or Path(folder, name) for name, option in tables.items()}
        to = {"to": "fasta"} if out is None and command != "mask" else {}
        text, said = call([command, *given.arguments, *flags({**options, **wanted, **to, "out": out})], given.text)
        written = {name: Path(str(wanted[option])).read_bytes() for name, option in tables.items()}
    if out is not None:
        return _result(Path(out), written, said, depth=4)

    # mask writes the format that it read.
    if command == "mask" and not given.names:
        text = _as_fasta(text, options.get("format"))
    return _result(like(source, from_fasta(text)), written, said, depth=4)


def _as_fasta(text: str, stated_format: object = None) -> str:
    return call(["convert", "-", "--to=fasta", *flags({"format": stated_format})], text.encode())[0]


def _result(alignment: Any, tables: Mapping[str, bytes | Path], said: list[str], depth: int = 3) -> Result[Any]:
    """Issues the command's warnings at the line of the caller, which is ``depth`` calls up."""
    for line in said:
        if line.startswith("warning: "):
            warnings.warn(line.removeprefix("warning: "), GleanerWarning, stacklevel=depth)
    return Result(alignment, Tables(tables), said)
